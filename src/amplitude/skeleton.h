/* skeleton.h: the currents of a subprocess and the steps between them, before spin and colour.
 *
 * Every diagram is cut at its most central line. One side is an ordinary current, of half the legs
 * at most; the other is a current without its propagator, made of two smaller ones. Their
 * contraction is a step into the last current, the root, which is the amplitude. This needs far
 * fewer currents than building up to all legs but one. */
#ifndef SQUALL_AMPLITUDE_SKELETON_H
#define SQUALL_AMPLITUDE_SKELETON_H
#include "amplitude/amplitude.h"
#include "amplitude/rules.h"

typedef struct {
    uint32_t legs;
    field kind; /* as incoming; the width is that of this propagator */
    int anti_pdg;
    bool amputated; /* true of the root too */
    int first_step, n_steps;
} current;

typedef struct {
    int a, b; /* currents, in the kernel's order */
    kernel_kind kernel;
    coupling g[2]; /* with the sign for exchanging fermions */
    double strength;
} step;

/* Current i is leg i for i below n_legs; inputs come before what they make. */
typedef struct {
    int n_legs, n_currents, n_steps;
    current *currents;
    step *steps;
} skeleton;

typedef struct skeleton_builder skeleton_builder;

skeleton_builder *skeleton_builder_create(arena *memory, const feynman_rules *rules);

/* Finds the electroweak orders that have a diagram, as a bit mask, and the skeleton of the order
 * asked for, which has no currents if there is none. */
squall_status skeleton_build(skeleton_builder *builder, arena *memory,
                             const amplitude_request *request, skeleton *out, uint32_t *ew_orders,
                             squall_error *err);

static inline int legs_count(uint32_t legs)
{
    return __builtin_popcount(legs);
}

/* The side of a line that holds only outgoing legs, or 0 if the line is spacelike. */
static inline uint32_t legs_outgoing_side(uint32_t legs, int n_legs)
{
    const uint32_t incoming = legs & 3U;
    return incoming == 0 ? legs : incoming == 3 ? ~legs & ((1U << n_legs) - 1) : 0;
}

/* The line of a current, with the legs of one of its sides. */
static inline amplitude_line current_line(const current *c, uint32_t side)
{
    return (amplitude_line){side, side == c->legs ? c->anti_pdg : c->kind.pdg, c->kind.mass,
                            c->kind.width};
}

#endif
