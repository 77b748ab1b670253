/* pdf.h: the parton densities of the proton. A set never changes, so threads may share it.
 * Densities may be zero or negative, at large x even in a leading-order set. */
#ifndef SQUALL_PDF_PDF_H
#define SQUALL_PDF_PDF_H
#include "base/arena.h"
#include "base/error.h"
#include "model/pdg.h"
#include "pdf/axis.h"

/* Densities come as an array over the five antiquarks, the gluon and the five quarks. */
enum { PDF_GLUON = 5, PDF_PARTONS = 11, PDF_ROOM = 12 };

static inline int pdf_index(int pdg)
{
    return pdg == PDG_GLUON ? PDF_GLUON : PDF_GLUON + pdg;
}

static inline int pdf_anti_index(int index)
{
    return 2 * PDF_GLUON - index;
}

/* Where to look in the proton's densities for a parton of this beam, proton or antiproton. */
static inline int pdf_beam_index(int beam_pdg, int pdg)
{
    return beam_pdg > 0 ? pdf_index(pdg) : pdf_anti_index(pdf_index(pdg));
}

typedef struct pdf_set pdf_set;

typedef struct {
    const char *name;
    int member, n_members;
    int lhapdf_id; /* of this member; 0 if unknown */
    int loops;     /* of its coupling */
    double x_min, q2_min, q2_max;
    double charm_threshold, bottom_threshold; /* GeV; infinite if the set lacks the quark */
} pdf_info;

/* `name` is a built-in set, an LHAPDF name[/member], or the path of a set or of one member. */
squall_status pdf_load(arena *memory, const char *name, const pdf_set **out, squall_error *err);

/* Another member of the set that `loaded` belongs to, in a lean form for variations: half the
 * memory, with values rounded to seven digits. Points located in `loaded` serve it too. */
squall_status pdf_load_member(arena *memory, const pdf_set *loaded, int member, const pdf_set **out,
                              squall_error *err);

const pdf_info *pdf_describe(const pdf_set *pdf);

/* x f(x, q2) of all partons, for 0 < x <= 1, continued beyond the grid as LHAPDF does. */
void pdf_xf_all(const pdf_set *pdf, double x, double q2, double xf[PDF_ROOM]);

/* The same for the one parton at `index`. */
double pdf_xf(const pdf_set *pdf, int index, double x, double q2);

/* A look-up in two steps, for callers that keep x or q2 over several calls: locating takes the
 * logarithm, finds the cell and weighs its knots, which is most of the cost of one density.
 * A point from another set gives the right answer too, but saves nothing. */
axis_point pdf_locate_x(const pdf_set *pdf, double x);
axis_point pdf_locate_q2(const pdf_set *pdf, double q2);
void pdf_xf_all_at(const pdf_set *pdf, const axis_point *x, const axis_point *q2,
                   double xf[PDF_ROOM]);
double pdf_xf_at(const pdf_set *pdf, int index, const axis_point *x, const axis_point *q2);

/* The coupling that belongs to the set. */
double pdf_alpha_s(const pdf_set *pdf, double q2);

#endif
