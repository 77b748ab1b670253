/* decaying.h: events of one particle and its antiparticle, for the tests of decays. */
#ifndef SQUALL_TESTS_DECAYING_H
#define SQUALL_TESTS_DECAYING_H
#include "decay/table.h"
#include "run/worker.h"
#include "support/testing.h"

/* The indices of the particle and of its antiparticle. */
enum { DECAYING_FIRST = 4, DECAYING_SECOND };

typedef struct {
    const standard_model *model;
    stage stage;
    void *work;
    tally counts;
    rng_state rng;
    event *ev;
    event_checker *checker;
} decaying;

/* With the stage of resonance decays, set up by the text of a card. */
decaying *decaying_resonances(const char *card);

/* The same with the stage of hadron decays, and lepton beams. */
decaying *decaying_hadrons(const char *card);

/* Makes e+ e- -> particle antiparticle with this mass and momentum, applies the stage, and checks
 * the event. */
const event *decaying_event(decaying *setup, int pdg, double mass, double momentum);

/* The whole chain of a card, with the event check on; and its next event. */
worker *decaying_chain(const char *card);
const event *decaying_next(worker *maker);

/* The last particle in the record with this code; NULL if there is none. */
const particle *decaying_last(const event *ev, int pdg);

int decaying_count_products(const event *ev, const particle *parent);

/* The n-th of them, from 0. */
const particle *decaying_product(const event *ev, const particle *parent, int n);

/* The first of them with this code; NULL if there is none. */
const particle *decaying_find(const event *ev, const particle *parent, int pdg);

/* The cosine of the angle between a and b in the rest frame of `frame`. */
double decaying_cosine(const particle *frame, vec4 a, vec4 b);

/* Checks that `count` out of n agrees with a chance, to four standard errors and a relative
 * `accuracy` of the model. */
#define CHECK_SHARE(count, n, chance, accuracy)                                                    \
    CHECK_NEAR((double)(count) / (n), chance,                                                      \
               4.0 * sqrt((chance) * (1.0 - (chance)) / (n)) + (accuracy) * (chance))

/* The mean of a quantity, to be compared within four standard errors and an absolute `accuracy`. */
typedef struct {
    double n, sum, sum2;
} average;

static inline void average_add(average *a, double x)
{
    a->n += 1.0, a->sum += x, a->sum2 += x * x;
}

#define CHECK_AVERAGE(a, expected, accuracy)                                                       \
    CHECK_NEAR((a).sum / (a).n, expected,                                                          \
               4.0 * sqrt_or_zero((a).sum2 - square((a).sum) / (a).n) / (a).n + (accuracy))

/* Reads and completes a table for the default particles; a refusal is in testing_error. */
squall_status decaying_load_table(decay_table *table, const char *text);

#endif
