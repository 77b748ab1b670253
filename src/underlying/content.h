/* content.h: what has been taken out of a hadron, and the densities of the partons that are left.
 *
 * Sjostrand and Skands, hep-ph/0402078: all densities are squeezed into the momentum that remains;
 * valence densities are scaled to the number of valence quarks that remain; each sea quark that was
 * taken leaves a companion; and the gluon and the sea are scaled so that the momenta add up. */
#ifndef SQUALL_UNDERLYING_CONTENT_H
#define SQUALL_UNDERLYING_CONTENT_H
#include "event/event.h"
#include "underlying/structure.h"

enum { NO_PARTON = -1 };

typedef enum { TAKEN_NEUTRAL, TAKEN_VALENCE, TAKEN_SEA } taken_kind;

typedef struct {
    taken_kind kind;
    int index; /* of its flavour in the densities of the particle (not the antiparticle) */
    double x;
    int partner;    /* of a sea quark: its companion, if that was taken too, or NO_PARTON */
    companion left; /* of a sea quark: the companion's density */
} taken_parton;

typedef struct {
    double x;           /* the momentum fraction */
    int n_valence[2];   /* d, u */
    double companion_x; /* the companions' mean share of x */
} content_left;

typedef struct {
    const hadron_structure *hadron;
    content_left left;
    int n_taken, n_unpaired;
    taken_parton taken[EVENT_MAX_SYSTEMS];
    int unpaired[EVENT_MAX_SYSTEMS]; /* the sea quarks whose companions are still inside */
} hadron_content;

void content_begin(hadron_content *content, const hadron_structure *hadron);

/* Takes out a parton, and decides from the densities at q2 whether a quark is valence, sea or a
 * companion. `place` is n_taken for a new one; an earlier one is put back first. Anything but a
 * quark up to b takes momentum only. */
void content_take(hadron_content *content, int place, int pdg, double x, double q2, rng_state *rng);

/* The momentum fraction that is left if parton `skip`, or NO_PARTON, is put back. */
static inline double content_room(const hadron_content *content, int skip)
{
    return content->left.x + (skip == NO_PARTON ? 0.0 : content->taken[skip].x);
}

/* x f(x, q2) of all partons that are left, at their pdf_beam_index. */
void content_xf_all(const hadron_content *content, double x, const axis_point *q2,
                    double xf[PDF_ROOM]);

/* The factor on the gluon and the sea that makes the momenta add up. */
double content_sea_factor(const hadron_content *content);

/* For backward evolution of parton `skip`: the factor on the valence part of d or u, relative to
 * that on the gluon and the sea. Companions do not evolve with the scale, so it leaves them out. */
double content_valence_factor(const hadron_content *content, int skip, int quark);

#endif
