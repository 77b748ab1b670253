#include "merging/veto.h"

#include "merging/jet_matching.h"

static void load_partons(jet_veto *veto, const shower_work *work)
{
    const int n = shower_list_particles(work, veto->particles, VETO_MAX_PARTICLES);
    resolver_load(&veto->jets, veto->particles, n < VETO_MAX_PARTICLES ? n : VETO_MAX_PARTICLES);
}

static bool has_more_jets(jet_veto *veto)
{
    resolver_cluster(&veto->jets);
    return resolver_count(&veto->jets, square(veto->info->cut)) > veto->info->resolved;
}

/* Whether the emitted parton is of a flavour that matrix elements add, and hard enough. */
static bool may_be_jet(const jet_veto *veto, const shower_branching *branching)
{
    const jet_measure *measure = veto->jets.measure;
    const vec4 p = measure_view(measure, branching->p_emitted);
    return state_is_light(branching->emitted, measure->flavours) &&
           (measure_is_durham(measure) ? 4.0 * square(p.e) : vec4_pt2(p)) > square(veto->info->cut);
}

static bool stops_at_first(shower_guard *guard, const shower_work *work,
                           const shower_branching *made)
{
    jet_veto *veto = (jet_veto *)guard;
    if (veto->settled)
        return false;
    veto->settled = true;
    veto->ceiling = made->t;
    if (!may_be_jet(veto, made))
        return false;
    load_partons(veto, work);
    return has_more_jets(veto);
}

/* The emitted parton must be apart from all but itself: soft radiation that lifts a jet over the
 * cut is no business of the matrix elements. */
static bool stops_at_any(shower_guard *guard, const shower_work *work, const shower_branching *made)
{
    jet_veto *veto = (jet_veto *)guard;
    if (!may_be_jet(veto, made))
        return false;
    load_partons(veto, work);
    const jet_measure *measure = veto->jets.measure;
    const vec4 emitted = measure_view(measure, made->p_emitted);
    int near = 0;
    for (int k = 0; k < veto->jets.n; k++)
        near += measure_between(measure, emitted, veto->jets.p[k]) <= square(veto->info->cut);
    return near <= 1 && has_more_jets(veto);
}

/* The evolution has no memory, so a branching is undone by starting again with all above it
 * forbidden. */
static bool is_above_ceiling(shower_guard *guard, const shower_work *work,
                             const shower_branching *offer)
{
    (void)work;
    const jet_veto *veto = (const jet_veto *)guard;
    return !veto->settled && offer->t >= veto->ceiling;
}

/* The partons have not moved yet. A final emitter is the nearest one, less what it emits. */
static bool would_be_jet(shower_guard *guard, const shower_work *work,
                         const shower_branching *offer)
{
    jet_veto *veto = (jet_veto *)guard;
    if (!may_be_jet(veto, offer))
        return false;
    load_partons(veto, work);
    const jet_measure *measure = veto->jets.measure;
    const vec4 emitted = measure_view(measure, offer->p_emitted);
    const vec4 *nearest = NULL;
    double least = INFINITY;
    for (const vec4 *p = veto->jets.p; p < veto->jets.p + veto->jets.n; p++) {
        const double distance = measure_between(measure, emitted, *p);
        nearest = distance < least ? p : nearest;
        least = min_of(least, distance);
    }
    if (nearest && !offer->initial && nearest->e > emitted.e)
        least = measure_between(measure, emitted, vec4_on_shell(vec4_sub(*nearest, emitted), 0.0));
    return least > square(veto->info->cut);
}

bool veto_init(jet_veto *veto, arena *memory, veto_kind kind, const jet_measure *measure)
{
    static const shower_guard GUARDS[] = {
        [VETO_FIRST] = {.stops = stops_at_first},
        [VETO_ANY] = {.stops = stops_at_any},
        [VETO_UNMATCHED] = {0},
        [SKIP_FIRST] = {.forbids = is_above_ceiling, .stops = stops_at_first},
        [SKIP_ANY] = {.forbids = would_be_jet}};
    veto->guard = GUARDS[kind];
    veto->kind = kind;
    return resolver_init(&veto->jets, memory, measure);
}

void veto_watch(jet_veto *veto, event *ev, bool again)
{
    veto->info = &ev->info.merging;
    veto->guard.stopped = veto->settled = false;
    veto->ceiling = again ? veto->ceiling : (double)INFINITY;
    if (veto->kind == SKIP_ANY) {
        veto->guard.initial_limit2 = square(veto->info->cut);
        veto->guard.final_limit2 = square(veto->info->cut * measure_radius(veto->jets.measure));
        veto->guard.durham = measure_is_durham(veto->jets.measure);
    }
    ev->info.merging.guard = veto->info->cut > 0.0 ? &veto->guard : NULL;
}

bool veto_passes(jet_veto *veto, event *ev)
{
    ev->info.merging.guard = NULL;
    if (veto->kind == VETO_UNMATCHED && veto->info->cut > 0.0)
        return jet_matching_passes(&veto->jets, ev);
    return !veto->guard.stopped;
}
