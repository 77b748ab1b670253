/* Histories grow from the hard event toward the core, all at once and a step at a time. Where more
 * than HISTORY_WIDTH would go on, that many are drawn by priority sampling, which keeps the
 * expected weight of each (Duffield, Lund and Thorup, J. ACM 54 (2007) 32). */
#include "merging/history.h"

/* The factor on the weight for a step that is out of order: small enough to make it a last resort,
 * and large enough that the longest history stays in the range of a double. */
static const double DISORDER = 1e-20;

typedef struct {
    clustering step; /* that makes its parent of it */
    int parent;
    double weight, priority;
    bool has_boson;
} lineage;

typedef struct {
    lineage line;
    parton_state state;
} node;

typedef struct {
    int size;
    node nodes[HISTORY_WIDTH];
} level;

typedef struct {
    bool electroweak;
    int depth;
    level levels[HISTORY_MAX_STEPS + 1];
} search;

struct history_finder {
    const history_rules *rules;
    core_work *cores;
    shower_work *showers;
    rng_state *rng;
    search searches[2];
    int n_ranked;
    lineage ranked[HISTORY_WIDTH + 1]; /* by falling priority */
    clustering candidates[CLUSTERINGS_MAX];
};

history_finder *history_finder_create(arena *memory, const history_rules *rules, core_work *cores,
                                      shower_work *showers)
{
    history_finder *finder = ARENA_NEW(memory, history_finder, 1);
    if (finder) {
        finder->rules = rules;
        finder->cores = cores;
        finder->showers = showers;
    }
    return finder;
}

static void rank(history_finder *finder, const lineage *line)
{
    int place = finder->n_ranked;
    if (place <= HISTORY_WIDTH)
        finder->n_ranked++;
    else if (line->priority <= finder->ranked[--place].priority)
        return;
    for (; place > 0 && finder->ranked[place - 1].priority < line->priority; place--)
        finder->ranked[place] = finder->ranked[place - 1];
    finder->ranked[place] = *line;
}

/* Whether the rest of the search can still reach a core after this step. */
static bool has_future(const history_finder *finder, const search *all, const node *parent,
                       const clustering *step, int steps_left)
{
    if (all->electroweak)
        return steps_left > 0 || step->electroweak || !parent->line.has_boson;
    const bool joins_quarks =
        step->pdg_before == PDG_GLUON && parent->state.particles[step->emitted].pdg != PDG_GLUON;
    return core_is_in_reach(finder->rules->core,
                            state_count_quarks(&parent->state) - 2 * joins_quarks, steps_left);
}

static void rank_children(history_finder *finder, const search *all, int depth, int index)
{
    const node *parent = &all->levels[depth].nodes[index];
    const parton_state *state = &parent->state;
    const clustering_rules *rules = &finder->rules->clusterings;
    int n = 0;
    for (int j = 2; j < state->n; j++)
        if (state_is_light(state->particles[j].pdg, rules->flavours) ||
            (all->electroweak && !state_is_coloured(&state->particles[j])))
            n = clustering_list(state, rules, j, finder->candidates, n);
    for (const clustering *step = finder->candidates; step < finder->candidates + n; step++) {
        if (!has_future(finder, all, parent, step, all->depth - depth - 1))
            continue;
        const double order = clustering_t_after(step) < parent->line.step.t ? DISORDER : 1.0;
        const double weight = parent->line.weight * step->weight * order;
        rank(finder, &(lineage){*step, index, weight, weight / rng_uniform(finder->rng),
                                parent->line.has_boson && !step->electroweak});
    }
}

/* Fills the levels below the first. Returns the deepest that is not empty. */
static int descend(history_finder *finder, search *all)
{
    for (int depth = 0; depth < all->depth; depth++) {
        const level *from = &all->levels[depth];
        level *to = &all->levels[depth + 1];
        finder->n_ranked = 0;
        for (int i = 0; i < from->size; i++)
            rank_children(finder, all, depth, i);
        const bool full = finder->n_ranked > HISTORY_WIDTH;
        const double threshold = full ? finder->ranked[HISTORY_WIDTH].priority : 0.0;
        to->size = finder->n_ranked - full;
        if (to->size == 0)
            return depth;
        for (int i = 0; i < to->size; i++) {
            node *child = &to->nodes[i];
            child->line = finder->ranked[i];
            child->line.weight = max_of(child->line.weight, threshold);
            clustering_undo(&from->nodes[child->line.parent].state, &child->line.step,
                            &finder->rules->clusterings, &child->state);
        }
    }
    return all->depth;
}

static parton_state *begin_search(search *all, const parton_state *state, int depth,
                                  bool electroweak)
{
    all->electroweak = electroweak;
    all->depth = depth;
    all->levels[0].size = 1;
    node *root = &all->levels[0].nodes[0];
    root->line = (lineage){.weight = 1.0, .has_boson = electroweak};
    state_assign(&root->state, state);
    return &root->state;
}

/* The t at which the shower starts on a core. It may be above the core's scale, so the shower is
 * asked where that matters. */
static double start_of(history_finder *finder, const node *end, const core_point *core)
{
    if (core->limited || end->line.step.t < square(core->start))
        return square(core->start);
    event *ev = finder->cores->scratch;
    state_write_bare(&end->state, &finder->rules->core->f->beams, ev);
    ev->systems[0].scale = core->start;
    shower_begin(finder->showers, ev, finder->rng, &(shower_surroundings){.plain = true});
    shower_add_system(finder->showers, 0, false);
    return shower_start_of(finder->showers);
}

/* False if the node cannot end a history of this kind. A QCD scattering is weighed by its poles. */
static bool weigh_end(history_finder *finder, const event *source, const node *end,
                      history_kind kind, bool weighed, core_point *core)
{
    if (kind == HISTORY_COMPLETE)
        return core_evaluate(finder->cores, source, &end->state, weighed, core);
    *core = core_of_other(finder->cores, &end->state);
    const shower_particle *all = end->state.particles;
    if (kind == HISTORY_ELECTROWEAK)
        core->weight = square(vec4_dot(all[0].p, all[1].p) / square(core->factorization));
    return true;
}

double history_start(const history *past, int i)
{
    if (i == 0)
        return past->core.start;
    const clustering *step = &past->steps[i];
    return sqrt(max_of(step->t, min_of(clustering_t_after(step), past->t[i - 1])));
}

void history_set_scales(history *out, double core_start)
{
    out->ordered = true;
    for (int i = out->n; i >= 0; i--) {
        const double own = i > 0 ? out->steps[i].t : core_start;
        const double factor = i > 0 ? 1.0 + out->steps[i].rise : 1.0;
        const double later = i < out->n ? out->t[i + 1] : 0.0;
        out->ordered &= own * factor >= later;
        out->t[i] = max_of(own, later / factor);
    }
}

/* Draws among the nodes of one level. False if none can end a history of this kind. */
static bool choose(history_finder *finder, const event *source, const search *all, int depth,
                   history_kind kind, history *out)
{
    const level *ends = &all->levels[depth];
    const node *chosen = NULL;
    double total = 0.0, chosen_start = 0.0;
    for (const node *end = ends->nodes; end < ends->nodes + ends->size; end++) {
        core_point core;
        if (end->line.weight < DISORDER * total ||
            !weigh_end(finder, source, end, kind, ends->size > 1, &core))
            continue;
        const double start = start_of(finder, end, &core);
        const double weight =
            end->line.weight * core.weight * (end->line.step.t > start ? DISORDER : 1.0);
        total += weight;
        if (!chosen || total * rng_uniform(finder->rng) < weight) {
            chosen = end;
            chosen_start = start;
            out->core = core;
        }
    }
    if (!chosen)
        return false;
    out->kind = kind;
    out->n = depth;
    for (int i = 0; i <= depth; i++) {
        out->states[i] = &chosen->state;
        if (i < depth) {
            out->steps[i + 1] = chosen->line.step;
            chosen = &all->levels[depth - i - 1].nodes[chosen->line.parent];
        }
    }
    history_set_scales(out, chosen_start);
    return true;
}

/* Makes one particle of the colourless ones, if they are a photon, Z or W or a pair of leptons. */
static bool gather_boson(parton_state *state)
{
    int found[2], n = 0;
    for (int k = 2; k < state->n; k++)
        if (!state_is_coloured(&state->particles[k]) && n++ < 2)
            found[n - 1] = k;
    if (n == 0 || n > 2)
        return false;
    shower_particle *boson = &state->particles[found[0]];
    if (n == 1)
        return abs(boson->pdg) >= PDG_PHOTON && abs(boson->pdg) <= PDG_W;
    const shower_particle *second = &state->particles[found[1]];
    if (!pdg_is_lepton(boson->pdg) || !pdg_is_lepton(second->pdg))
        return false;
    const int charge3 = pdg_fermion_charge3(boson->pdg) + pdg_fermion_charge3(second->pdg);
    boson->pdg = charge3 == 0 ? PDG_Z : charge3 > 0 ? PDG_W : -PDG_W;
    boson->p = vec4_add(boson->p, second->p);
    boson->m = vec4_mass(boson->p);
    state_remove(state, found[1]);
    return true;
}

static void try_electroweak(history_finder *finder, const event *source, const parton_state *state,
                            history *out)
{
    search *all = &finder->searches[1];
    parton_state *root = begin_search(all, state, 0, true);
    if (!gather_boson(root))
        return;
    all->depth = root->n - 4;
    history found;
    if (all->depth >= 1 && all->depth <= HISTORY_MAX_STEPS && descend(finder, all) == all->depth &&
        choose(finder, source, all, all->depth, HISTORY_ELECTROWEAK, &found) && found.ordered)
        *out = found;
}

void history_draw(history_finder *finder, const event *source, const parton_state *state, int jets,
                  rng_state *rng, history *out)
{
    finder->rng = rng;
    search *all = &finder->searches[0];
    begin_search(all, state, jets, false);
    const int reached = descend(finder, all);
    if (reached < jets || !choose(finder, source, all, jets, HISTORY_COMPLETE, out))
        choose(finder, source, all, reached - (reached == jets && jets > 0), HISTORY_INCOMPLETE,
               out);
    if (finder->rules->electroweak && (!out->ordered || out->kind == HISTORY_INCOMPLETE))
        try_electroweak(finder, source, state, out);
}
