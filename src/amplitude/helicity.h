/* helicity.h: the spin states that each current holds, and which of them each step combines.
 *
 * A current has an entry for each combination of its legs' states that can contribute, so that what
 * helicities share is computed once. A fermion's entry is one Weyl half: 0 is the upper one. */
#ifndef SQUALL_AMPLITUDE_HELICITY_H
#define SQUALL_AMPLITUDE_HELICITY_H
#include "amplitude/skeleton.h"

/* The states of a leg. A fermion has the first two. */
typedef enum {
    STATE_MINUS,
    STATE_PLUS,
    STATE_LONGITUDINAL,
    STATE_SPECIAL /* of a massless vector: a random mixture, or its momentum */
} leg_state;

/* An entry's key has two bits for the state of each leg, and the half above them. */
enum { KEY_HALF_SHIFT = 2 * AMPLITUDE_MAX_LEGS };

typedef struct {
    int n_entries, n_upper; /* the upper halves come first */
    int size;               /* complex numbers in all */
    uint32_t *keys;         /* rising */
} current_spins;

/* Offsets into two inputs and an output, in complex numbers. */
typedef struct {
    uint32_t a, b, out;
} spin_triple;

/* One list for each chirality of the fermions; bosons use the first. */
typedef struct {
    int n[2];
    spin_triple *triples[2];
} step_spins;

typedef struct {
    current_spins *currents;
    step_spins *steps;
} spin_layout;

/* `states[leg]` has a bit for each leg_state that is wanted. False when memory is out. */
bool helicity_lay_out(spin_layout *out, arena *memory, const skeleton *graph,
                      const unsigned *states);

#endif
