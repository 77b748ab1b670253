/* parts.h: the parts of an integrand at NLO: those of Born kinematics, then those of real. */
#ifndef SQUALL_NLO_PARTS_H
#define SQUALL_NLO_PARTS_H
#include "nlo/nlo.h"
#include "nlo/pieces.h"
#include "nlo/subtraction.h"

/* A dipole as seen from the Born: its real process has the Born's legs and the emission last. */
typedef struct branching {
    const real_process *real;
    int index; /* of its term */
    const real_term *term;
    int leg;                        /* the incoming one whose momentum changes, or -1 */
    const flavour_choice *flavours; /* of the real process */
    struct branching *next;
} branching;

typedef struct {
    const integrand_part *part;
    int n_channels;
    const flavour_channel **channels;
    const flavour_choice *flavours; /* one for each channel */
    const resolver *cuts;

    const real_process *real; /* NULL for Born kinematics, which has the rest */
    const amplitude *born;
    const flavour_choice *changed[2]; /* where a leg's flavour comes from another */
    int n_branchings;
    branching *branchings;
} nlo_part;

typedef struct {
    const integrand *f;
    nlo_scheme scheme;
    real_catalogue *catalogue;
    nlo_loops loops;
    /* The share of Born points at which the loop is evaluated, and what stands for V + I at the
     * others, in units of the Born times alpha_s / (2 pi). */
    double loop_share, usual_virtual;
    int n_born;
    nlo_part *parts; /* as in the integrand */
} nlo_plan;

/* Describes the integrand's parts, and adds those of the real emission to it. */
squall_status parts_create(arena *memory, integrand *f, nlo_plan *plan, squall_error *err);

#endif
