/* radiate.h: from a Born point to a real one, along one dipole. */
#ifndef SQUALL_NLO_RADIATE_H
#define SQUALL_NLO_RADIATE_H
#include "nlo/parts.h"

typedef struct {
    const branching *way;
    double q2;       /* twice the product of the Born's emitter and spectator */
    double fraction; /* of its beam, that the Born's leg way->leg has; 0 if there is none */
    dipole_point at;
    double x; /* that leg's momentum before, over after */
} radiation;

radiation radiate_begin(const branching *way, const collision_frame *frame, const batch_vec4 *born,
                        int lane);

/* Sets `at` and x. Returns the Jacobian of ordering.h: 0 outside the phase space or the beam. */
double radiate_place(radiation *r, double t, double zbar);

/* Writes one lane of the real momenta. False if rounding has left no room. */
bool radiate_momenta(const radiation *r, const batch_vec4 *born, int lane, rng_state *rng,
                     batch_vec4 *real);

#endif
