#include "underlying/closed_form.h"

/* Colour flows are found with all legs crossed to the final state. */
typedef struct {
    int quarks[2], antiquarks[2], gluons[4];
    int n_quarks, n_antiquarks, n_gluons;
} crossed_legs;

static crossed_legs cross_legs(const int pdg[4])
{
    crossed_legs legs = {0};
    for (int i = 0; i < 4; i++) {
        if (pdg[i] == PDG_GLUON)
            legs.gluons[legs.n_gluons++] = i;
        else if ((pdg[i] > 0) == (i >= 2))
            legs.quarks[legs.n_quarks++ % 2] = i;
        else
            legs.antiquarks[legs.n_antiquarks++ % 2] = i;
    }
    return legs;
}

/* A line from the crossed colour of one leg to the crossed anticolour of another. */
static void join(int tags[4][2], int from, int to, int tag)
{
    tags[from][from < 2] = tag;
    tags[to][to >= 2] = tag;
}

/* In these, invariant[i ^ j] is the squared Mandelstam variable of legs i and j. The square of a
 * planar amplitude goes as the square of the invariant in which it has no pole. */
static int four_gluon_flow(const double invariant[4], rng_state *rng, int tags[4][2])
{
    const double total = invariant[1] + invariant[2] + invariant[3];
    const int opposite = 1 + rng_pick(rng, invariant + 1, 3, total);
    const int next = 1 + (opposite + rng_below(rng, 2)) % 3;
    const int ring[4] = {0, next, opposite, next ^ opposite};
    for (int i = 0; i < 4; i++)
        join(tags, ring[i], ring[(i + 1) % 4], i + 1);
    return 4;
}

static int two_gluon_flow(const crossed_legs *legs, const double invariant[4], rng_state *rng,
                          int tags[4][2])
{
    const int quark = legs->quarks[0];
    const double to_first = invariant[quark ^ legs->gluons[0]];
    const double to_second = invariant[quark ^ legs->gluons[1]];
    const int near = (to_first + to_second) * rng_uniform(rng) < to_first;
    join(tags, quark, legs->gluons[near], 1);
    join(tags, legs->gluons[near], legs->gluons[1 - near], 2);
    join(tags, legs->gluons[1 - near], legs->antiquarks[0], 3);
    return 3;
}

/* The gluon that a quark line emits hands its colour to the other line. */
static int four_quark_flow(const int pdg[4], const crossed_legs *legs, const double invariant[4],
                           rng_state *rng, int tags[4][2])
{
    const int quark = legs->quarks[0];
    const double total = invariant[1] + invariant[2] + invariant[3];
    double weights[2];
    for (int k = 0; k < 2; k++) {
        const int partner = legs->antiquarks[k];
        const bool same_line = abs(pdg[quark]) == abs(pdg[partner]);
        weights[k] = same_line ? total / invariant[quark ^ partner] - 1.0 : 0.0;
    }
    const int partner = rng_pick(rng, weights, 2, weights[0] + weights[1]);
    join(tags, quark, legs->antiquarks[1 - partner], 1);
    join(tags, legs->quarks[1], legs->antiquarks[partner], 2);
    return 2;
}

int closed_form_colours(const int pdg[4], double s, double t, double u, rng_state *rng,
                        int tags[4][2])
{
    for (int i = 0; i < 4; i++)
        tags[i][0] = tags[i][1] = 0;
    const double invariant[4] = {0.0, s * s, t * t, u * u};
    const crossed_legs legs = cross_legs(pdg);
    if (legs.n_gluons == 4)
        return four_gluon_flow(invariant, rng, tags);
    if (legs.n_gluons == 2)
        return two_gluon_flow(&legs, invariant, rng, tags);
    return four_quark_flow(pdg, &legs, invariant, rng, tags);
}
