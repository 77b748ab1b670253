/* angular_lines.h: a kt history as the lines of an angular-ordered shower, and their truncated,
 * vetoed evolution: Hamilton, Richardson and Tully, arXiv:0905.3072. */
#ifndef SQUALL_MERGING_ANGULAR_LINES_H
#define SQUALL_MERGING_ANGULAR_LINES_H
#include "merging/kt_history.h"

typedef struct merger_work merger_work;

typedef struct {
    double t, z; /* q~^2, and the emitter's fraction */
} angular_node;

/* For one thread. */
typedef struct {
    angular_node nodes[HISTORY_MAX_STEPS + 1];
    double core_cones[STATE_MAX_PARTICLES][2];
    double cones[STATE_MAX_PARTICLES][2]; /* of the particles of the event as it is written */
} angular_lines;

/* Gives each step of the history, which keeps colours, its q~ and z, and sets the scales of its
 * couplings and densities to those that the shower has there. */
void angular_lines_measure(merger_work *work);

/* Evolves every line from where it begins to where it branches. False if one makes a jet. The
 * softer gluons of internal lines are added to work->state. */
bool angular_lines_evolve(merger_work *work, rng_state *rng);

#endif
