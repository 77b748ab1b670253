/* work.h: one thread's workspace at NLO, and the steps that use it. */
#ifndef SQUALL_NLO_WORK_H
#define SQUALL_NLO_WORK_H
#include "hard/method.h"
#include "nlo/integrated.h"
#include "nlo/radiate.h"

/* The points in x for K and P, for each leg and fold. */
enum { COLLINEAR_POINTS = 4 };

typedef struct emission_source emission_source;

typedef struct {
    const nlo_plan *plan;
    subtraction dipoles;
    emission_source *sources;
    bool one_point; /* all lanes hold the same Born point, and only `channel` is wanted */

    /* Of the last batch: */
    const nlo_part *part;
    piece_list pieces;
    batch_real *weights, *sizes;                  /* by channel */
    batch_real born, charges[MAX_LEGS][MAX_LEGS]; /* |M|^2 and <T_a.T_b>, for Born kinematics */

    /* Of the last event: */
    int lane, channel, next_piece, group_size, group_index;
} nlo_work;

/* nlo.c: nlo_extend_with, which gives its plan. */
squall_status nlo_plan_create(arena *memory, integrand *f, nlo_loops loops, nlo_plan **out,
                              squall_error *err);

/* born.c: sets `born` and `charges`; describes one lane of them. */
void born_evaluate(nlo_work *work, const batch_vec4 *p);
colour_point born_colour_point(const nlo_work *work, const batch_vec4 *p, int lane);

/* born.c: V + I of one lane, in units of the Born times alpha_s / (2 pi). */
double born_virtual(const nlo_work *work, const sampler *s, int lane);

/* born.c: adds the pieces of Bbar, given the factor from |M|^2 to pb; after born_evaluate. */
void born_add_pieces(nlo_work *work, const sampler *s, const batch_real *factor, rng_state *rng);

typedef struct {
    const branching *way; /* NULL if there is none above the cut-off */
    const int *pdg;
    double t, x;
    double weight;
    batch_vec4 p[MAX_LEGS]; /* in the event's lane */
} first_emission;

/* emission.c: room for so many branchings, NULL when memory is out; and the hardest emission of the
 * last event's lane and channel. */
emission_source *emission_sources_create(arena *memory, int n);
void emission_generate(nlo_work *work, const sampler *s, rng_state *rng, first_emission *out);

/* events.c: the same, and records the S event without its weights. */
void events_record_emission(nlo_work *work, const sampler *s, rng_state *rng, first_emission *first,
                            event *ev);

/* events.c: the two ways to record of method.h. */
void events_record(void *work, sampler *s, int lane, const variation_list *variations,
                   rng_state *rng, event *ev);
void events_record_partner(void *work, sampler *s, const variation_list *variations, rng_state *rng,
                           event *ev);

#endif
