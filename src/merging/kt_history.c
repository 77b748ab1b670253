#include "merging/kt_history.h"

/* Dead ends are rare, so a search that has met so many has no core to find. */
enum { MOST_VISITS = 200 };

/* Both beams are equally far; this puts the one that a parton follows first. */
static const double TIE = 1e-9;

typedef struct {
    kt_finder *finder;
    const event *source;
    history *out;
    int visits;
} search;

/* The outgoing parton that splits into these two, the first being the emitter; 0 if none does. */
static int mother_of(int emitter, int emitted)
{
    return emitted == PDG_GLUON ? emitter : emitter == -emitted ? PDG_GLUON : 0;
}

/* Whether the colours fit a branching; sets its slot. */
static bool fits_colours(const parton_state *state, clustering *step)
{
    const int i = step->emitter, j = step->emitted, emitted = state->particles[j].pdg;
    if (emitted != PDG_GLUON)
        return (state_partner(state, j, emitted < 0) == i) ==
               (state->particles[i].pdg == PDG_GLUON);
    step->slot = state_partner(state, j, 0) == i;
    return state_partner(state, j, 1 - step->slot) == i && state_partner(state, j, step->slot) != i;
}

/* Whether a parton runs along this beam, as seen from the rest of the final state. */
static bool follows_beam(const parton_state *state, int j, int side)
{
    const vec4 p = state->particles[j].p;
    vec4 rest = {0};
    for (int k = 2; k < state->n; k++)
        rest = k == j ? rest : vec4_add(rest, state->particles[k].p);
    return (p.z * rest.e > rest.z * p.e) == (side == 0);
}

/* Sets the flavour and the scale of a step whose partons are set. False if they have no vertex. */
static bool measure_step(const history_rules *rules, const parton_state *state, clustering *step)
{
    const jet_measure *measure = rules->measure;
    const shower_particle *i = &state->particles[step->emitter];
    const shower_particle *j = &state->particles[step->emitted];
    if (step->emitter == step->emitted || !measure_counts(measure, i->pdg))
        return false;
    const int own = state_crossed(step->emitter, i->pdg);
    const vec4 a = measure_view(measure, i->p), b = measure_view(measure, j->p);
    if (step->emitter < 2) {
        const int mother = own == PDG_GLUON ? j->pdg : mother_of(own, j->pdg);
        step->pdg_before = state_crossed(step->emitter, mother);
        step->at.type = DIPOLE_II;
        step->t = measure_to_beams(measure, b) *
                  (follows_beam(state, step->emitted, step->emitter) ? 1.0 : 1.0 + TIE);
        return mother != 0;
    }
    step->pdg_before = mother_of(own, j->pdg);
    const bool softer = measure_is_durham(measure) ? b.e <= a.e : vec4_pt2(b) <= vec4_pt2(a);
    if (step->pdg_before == 0 || (step->pdg_before == PDG_GLUON && !softer))
        return false;
    step->t = measure_between(measure, a, b);
    return true;
}

static int list_steps(const kt_finder *finder, const parton_state *state, clustering *out)
{
    const history_rules *rules = finder->rules;
    int n = 0;
    for (int j = 2; j < state->n; j++) {
        if (!state_is_light(state->particles[j].pdg, rules->clusterings.flavours))
            continue;
        for (int i = 0; i < state->n && n < CLUSTERINGS_MAX; i++) {
            out[n] = (clustering){.emitter = i, .emitted = j};
            n += measure_step(rules, state, &out[n]) &&
                 (!finder->by_colour || fits_colours(state, &out[n]));
        }
    }
    return n;
}

static void join(const kt_finder *finder, const parton_state *after, const clustering *step,
                 parton_state *before)
{
    state_assign(before, after);
    shower_particle *emitter = &before->particles[step->emitter];
    const shower_particle *emitted = &after->particles[step->emitted];
    if (finder->by_colour)
        clustering_join_colours(emitter, emitted, step->slot);
    emitter->m = step->pdg_before == emitter->pdg ? emitter->m : 0.0;
    emitter->pdg = step->pdg_before;
    if (step->emitter >= 2) {
        emitter->p = vec4_add(emitter->p, emitted->p);
    } else {
        const vec4 n = after->particles[1 - step->emitter].p;
        emitter->p =
            vec4_scale(1.0 - vec4_dot(emitted->p, n) / vec4_dot(emitter->p, n), emitter->p);
    }
    state_remove(before, step->emitted);
}

/* Boosts away the transverse momentum that the beams have taken, at the same mass and rapidity. */
static void balance(parton_state *core)
{
    vec4 total = {0};
    for (int k = 2; k < core->n; k++)
        total = vec4_add(total, core->particles[k].p);
    const double shrink = sqrt_or_zero(vec4_mass2(total) / (vec4_mass2(total) + vec4_pt2(total)));
    const vec4 along = {shrink * total.e, 0.0, 0.0, shrink * total.z};
    for (int k = 2; k < core->n; k++)
        core->particles[k].p = vec4_boost_between(core->particles[k].p, total, along);
    const double plus = 0.5 * (along.e + along.z), minus = 0.5 * (along.e - along.z);
    core->particles[0].p = (vec4){plus, 0.0, 0.0, plus};
    core->particles[1].p = (vec4){minus, 0.0, 0.0, -minus};
}

static bool reach_core(search *all)
{
    parton_state *core = &all->finder->states[0];
    if (all->out->n > 0)
        balance(core);
    if (all->out->kind == HISTORY_COMPLETE)
        return core_evaluate(all->finder->cores, all->source, core, false, &all->out->core);
    all->out->core = core_of_other(all->finder->cores, core);
    return true;
}

/* Clusters from state n on. */
static bool cluster_from(search *all, int n)
{
    if (n == 0)
        return reach_core(all);
    const history_rules *rules = all->finder->rules;
    parton_state *state = &all->finder->states[n];
    if (all->out->kind == HISTORY_COMPLETE &&
        !core_is_in_reach(rules->core, state_count_quarks(state), n))
        return false;
    clustering steps[CLUSTERINGS_MAX];
    for (int left = list_steps(all->finder, state, steps);
         left > 0 && all->visits++ < MOST_VISITS;) {
        clustering *nearest = steps;
        for (clustering *step = steps; step < steps + left; step++)
            nearest = step->t < nearest->t ? step : nearest;
        all->out->steps[n] = *nearest;
        *nearest = steps[--left];
        join(all->finder, state, &all->out->steps[n], state - 1);
        if (cluster_from(all, n - 1))
            return true;
    }
    return false;
}

void kt_history_find(kt_finder *finder, const event *source, const parton_state *state, int jets,
                     history *out)
{
    out->kind = HISTORY_COMPLETE;
    for (out->n = jets;; out->kind = HISTORY_INCOMPLETE) {
        state_assign(&finder->states[out->n], state);
        if (cluster_from(&(search){finder, source, out, 0}, out->n))
            break;
        out->n -= out->n > 0;
    }
    for (int i = 0; i <= out->n; i++)
        out->states[i] = &finder->states[i];
    history_set_scales(out, square(out->core.start));
}
