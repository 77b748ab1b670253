/* structure.h: a hadron before anything is taken out of it, and a collision of two. */
#ifndef SQUALL_UNDERLYING_STRUCTURE_H
#define SQUALL_UNDERLYING_STRUCTURE_H
#include "config/settings.h"
#include "pdf/pdf.h"
#include "underlying/companion.h"

enum { PDG_POMERON = 990 };

/* The scale, in GeV^2, at which the momentum sum rule of multi-parton densities is exact. */
#define STRUCTURE_SUM_RULE_Q2 4.0

/* Arrays over valence flavours are in the order d, u. */
typedef struct {
    int pdg; /* a proton, an antiproton or a pomeron, which has no valence quarks */
    const pdf_set *pdf;
    double x_min, q2_min;
    int n_valence[2];
    double valence_x[2];  /* the mean momentum fraction of one such quark */
    double inverse_sea_x; /* 1 over the share of the gluons and the sea */
    companion_table companions;
} hadron_structure;

/* A parton of momentum fraction x has x * axis[side]. The first hadron runs along +z. */
typedef struct {
    const hadron_structure *hadron[2];
    vec4 axis[2];
} collision;

void structure_init(hadron_structure *hadron, int pdg, const pdf_set *pdf, const settings *config);

static inline axis_point structure_locate_q2(const hadron_structure *hadron, double q2)
{
    return pdf_locate_q2(hadron->pdf, max_of(q2, hadron->q2_min));
}

/* The densities of the particle (not the antiparticle): never negative, and frozen below the set's
 * range, since the softest scatterings reach far beyond where any set can be continued. */
static inline void structure_xf_all(const hadron_structure *hadron, double x, const axis_point *q2,
                                    double xf[PDF_ROOM])
{
    const axis_point at_x = pdf_locate_x(hadron->pdf, max_of(x, hadron->x_min));
    pdf_xf_all_at(hadron->pdf, &at_x, q2, xf);
    for (int i = 0; i < PDF_ROOM; i++)
        xf[i] = max_of(xf[i], 0.0);
}

/* The same for the quark at `index`, and for its antiquark. */
void structure_xf_pair(const hadron_structure *hadron, int index, double x, double q2,
                       double xf[2]);

static inline double collision_s(const collision *beams)
{
    return 4.0 * beams->axis[0].e * beams->axis[1].e;
}

#endif
