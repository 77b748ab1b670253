/* colour.h: dressing a skeleton with colour flows, which makes the list of operations.
 *
 * In the colour-flow basis (Maltoni, Paul, Stelzer and Willenbrock, hep-ph/0209271) a current is a
 * product of matrices with a left and a right end: a column quark has only the left one, a row only
 * the right. A gluon made from quarks also has a part without ends, -1/N times the unit matrix.
 *
 * For the exact sum an end is the number of a leg, and a state remembers which ends were joined, so
 * the states of the root are all the flows. Otherwise an end is a given colour, only equal colours
 * join, and the root has one state at most. */
#ifndef SQUALL_AMPLITUDE_COLOUR_H
#define SQUALL_AMPLITUDE_COLOUR_H
#include "amplitude/helicity.h"

enum { NO_END = -1 };

/* Four bits for each leg: 1 + the leg whose left end its right end is joined to, or 0. */
typedef uint64_t colour_flow;

static inline int flow_next(colour_flow flow, int leg)
{
    return (int)(flow >> 4 * leg & 15) - 1;
}

static inline colour_flow flow_link(int right, int left)
{
    return (colour_flow)(left + 1) << 4 * right;
}

static inline bool colour_has_left(const current *c)
{
    return c->kind.colour == 3 || c->kind.colour == 8;
}

static inline bool colour_has_right(const current *c)
{
    return c->kind.colour == -3 || c->kind.colour == 8;
}

typedef struct {
    colour_flow joined;
    int left, right;
    bool leading; /* some diagram reaches it without a factor 1/N */
    bool needed;
    uint32_t base; /* of its entries in the workspace, in complex numbers */
} colour_state;

/* States `out` gains factor times the step's result, and `negated`, unless it is -1, loses it. */
typedef struct {
    int step, a, b, out, negated;
    float factor; /* in units of 1/N, so that it is exact */
} operation;

typedef struct {
    int first_state, n_states;
    int first_operation, n_operations;
    uint32_t base, size; /* of its needed states together */
} dressed_current;

typedef struct {
    dressed_current *currents;
    colour_state *states;
    operation *operations;
    int n_states, n_operations;
    uint32_t size; /* complex numbers in the workspace */
} program;

typedef struct {
    bool symbolic;
    bool leading_only;
    bool fold_reflections; /* of a trace and its reverse, keep one */
    int left[AMPLITUDE_MAX_LEGS], right[AMPLITUDE_MAX_LEGS]; /* given colours, unless symbolic */
} colour_choice;

/* Room to dress one skeleton at a time. */
typedef struct colour_dresser colour_dresser;

colour_dresser *colour_dresser_create(arena *memory, int max_currents, int max_states,
                                      int max_operations);

/* The most states and operations that given colours can need for each current and step. */
enum { COLOUR_STATES_PER_CURRENT = 10, COLOUR_OPERATIONS_PER_STEP = 100 };

/* The program lasts until the dresser's next use; NULL if it does not fit. Allocates nothing. */
const program *colour_dress(colour_dresser *dresser, const skeleton *graph,
                            const spin_layout *spins, const colour_choice *choice);

/* The flow with every line reversed. */
colour_flow flow_reversed(colour_flow flow, int n_legs);

#endif
