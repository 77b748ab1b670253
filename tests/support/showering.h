/* showering.h: a shower on a bench, and hard events to give it. */
#ifndef SQUALL_TESTS_SHOWERING_H
#define SQUALL_TESTS_SHOWERING_H
#include "shower/shower.h"
#include "support/testing.h"

typedef struct {
    const settings *config;
    beam_pair beams;
    const pdf_set *pdf;
    const shower *shower;
    shower_work *work;
    tally counts;
    event *ev;
    rng_state rng;
} shower_bench;

/* `beam` is PDG_PROTON for p p, or PDG_ELECTRON for e- e+. The densities are MSTW2008lo. */
shower_bench *showering_bench(const char *card, int beam, double sqrt_s);

typedef struct {
    int pdg;
    int colour, anticolour; /* small numbers, which become fresh tags */
    int mother;             /* the place of a resonance in the list; 0 for the scattering */
} hard_leg;

/* A list of legs has the two incoming ones first and ends with a code of 0. */
#define LEGS(...) ((const hard_leg[]){__VA_ARGS__, {0}})

/* Adds a scattering with random angles to the bench's event. A single outgoing particle takes the
 * whole mass; all others have the model's. */
void showering_add_system(shower_bench *bench, const hard_leg *legs, double x1, double x2,
                          double scale);

/* The same in a new event. */
void showering_event(shower_bench *bench, const hard_leg *legs, double x1, double x2, double scale);

/* Runs both stages and the event check. */
void showering_run(shower_bench *bench);

#endif
