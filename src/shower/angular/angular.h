/* angular.h: the inside of the angular-ordered shower, after hep-ph/0310083 and section 6 of the
 * Herwig++ manual, arXiv:0803.0883. The evolution variable is q~^2, and z a light-cone fraction.
 *
 * Fortran Herwig's variable is E^2 xi with xi = p_i.p_j / (E_i E_j), and its z a fraction of the
 * energy in the frame where the jet's cone is a hemisphere, xi < 1 (Marchesini and Webber, Nucl.
 * Phys. B 310 (1988) 461). That is q~^2 = 2 E^2 xi, so only the meaning of z differs. */
#ifndef SQUALL_SHOWER_ANGULAR_ANGULAR_H
#define SQUALL_SHOWER_ANGULAR_ANGULAR_H
#include "shower/jet/exact.h"
#include "shower/jet/line.h"

typedef enum { ANGULAR_KEEPS_PT, ANGULAR_KEEPS_PRODUCT, ANGULAR_ENERGIES } angular_scheme;

static inline angular_scheme angular_scheme_of(const jet_shower *jets)
{
    return *(const angular_scheme *)jets->work->shower->variant;
}

/* The symmetric choice of the papers, for any two partners with this product of momenta: in the
 * soft limit their cones meet and do not overlap. */
static inline double angular_cone(double own2, double partner2, double product)
{
    return own2 + product + sqrt_or_zero(product * product - own2 * partner2);
}

/* What the soft correction needs along the line of a parton of the hard process. It applies to each
 * branching that is the hardest so far: Seymour, hep-ph/9410414. */
typedef struct {
    jet_pair pair; /* in production, only its total2 */
    double hardest2;
} angular_history;

/* Starts a line at its wider cone. */
void angular_start(jet_line *line);

/* The next branching of a final or an incoming parton, inside its cones, below its limit on pT and
 * with ln q~^2 above log_floor. False if there is none; with a lower floor the line can then go on.
 * `history` is only used if the line is corrected. */
bool angular_next(jet_shower *jets, jet_line *line, double log_floor, angular_history *history,
                  jet_branching *out);

/* Evolves a final parton that has been started, and all its descendants. Returns the root of the
 * tree, or SHOWER_NONE if its masses and fractions contradict each other. */
int angular_evolve(jet_shower *jets, jet_line line, angular_history *history);

/* The tree of a jet with momentum p whose fractions refer to the light-like n. */
jet_tree angular_tree(const jet_shower *jets, int node, const jet_line *line, vec4 p, vec4 n);

/* The light-cone fraction of what an initiator emits, and its derivative with respect to zbar. */
double angular_initial_share(const jet_shower *jets, double energy, const jet_branching *branching,
                             double *slope);

bool angular_final_state(jet_shower *jets, jet_group *group);
bool angular_initial_state(jet_shower *jets, const jet_line lines[2]);

/* What a decaying quark's radiation does to its products. */
typedef struct {
    vec4 axis;     /* opposite to the heir */
    double factor; /* the boost along it of all other products */
    vec4 heir;
} angular_recoil;

/* Lets the decaying quark radiate into the steps, given the group's rescaled momenta. False if its
 * products do not fit in what is left. */
bool angular_decay_radiate(jet_shower *jets, const jet_group *group, angular_recoil *out);

/* Applies that to the partons, before the legs have grown. */
void angular_decay_recoil(jet_shower *jets, const jet_group *group, const angular_recoil *recoil);

/* The soft correction: the kernel that gives the real matrix element, for a product of a decay, for
 * an initiator, and for a decaying top quark. `fraction` is that of spacelike_accept. */
double angular_exact_final(const jet_shower *jets, const jet_pair *pair,
                           const jet_branching *branching);
double angular_exact_initial(const jet_shower *jets, double mass2, const jet_branching *branching,
                             double *fraction);
double angular_exact_decay(const jet_shower *jets, const jet_pair *pair,
                           const jet_branching *branching);

/* Whether no parton's cone reaches a real emission. */
bool angular_is_dead(const jet_shower *jets, const dipole_point *at, splitting kind);

/* The hard correction: may add a parton to the system there, which then needs no other. */
void angular_fill_dead_zone(jet_shower *jets);

#endif
