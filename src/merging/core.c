/* A channel is known by its incoming partons and a sum over its final legs, each with the named
 * resonance that it comes from. */
#include "merging/core.h"

#include "base/hash.h"
#include "hard/collision.h"
#include "hard/record.h"

struct core_channel {
    const integrand_part *part;
    const flavour_channel *flavours;
    uint64_t keys[MAX_LEGS], sum;
};

typedef struct {
    int n;
    uint64_t keys[MAX_LEGS], sum;
    vec4 p[MAX_LEGS];
} leaf_list;

static uint64_t key_of(int pdg, int ancestor)
{
    return hash_add(hash_add(0, (uint64_t)pdg), (uint64_t)ancestor);
}

static void describe_channel(core_process *core, const integrand_part *part,
                             const flavour_channel *flavours)
{
    const process *parsed = &core->f->parsed;
    core_channel *channel = &core->channels[core->n_channels++];
    *channel = (core_channel){.part = part, .flavours = flavours};
    int quarks = 0;
    core->n_jets = 0;
    for (int i = 0; i < parsed->n_particles; i++) {
        const process_particle *entry = &parsed->particles[i];
        if (entry->mother != NO_MOTHER)
            continue;
        const int pdg = process_pdg(entry, flavours->pdg);
        quarks += pdg_is_quark(pdg);
        if (i < 2)
            continue;
        core->n_jets += process_is_parton(parsed, pdg);
        core->whole |= entry->decayed_pdg || !part->space ? state_resonance_bit(pdg) : 0;
        core->decayed |= entry->decayed_pdg ? state_resonance_bit(pdg) : 0;
        for (uint32_t left = entry->legs; left; left &= left - 1) {
            const int leg = __builtin_ctz(left);
            channel->sum += channel->keys[leg] = key_of(flavours->pdg[leg], entry->decayed_pdg);
        }
    }
    core->fewest_quarks = quarks < core->fewest_quarks ? quarks : core->fewest_quarks;
    core->most_quarks = quarks > core->most_quarks ? quarks : core->most_quarks;
}

bool core_init(core_process *core, arena *memory, const integrand *f)
{
    int n = 0;
    for (int i = 0; i < f->n_parts; i++)
        for (const flavour_channel *c = f->parts[i].source->channels; c; c = c->next)
            n++;
    *core = (core_process){.f = f,
                           .fewest_quarks = MAX_LEGS,
                           .alpha_s_power = f->parts[0].alpha_s_power,
                           .channels = ARENA_NEW(memory, core_channel, n)};
    for (int i = 0; i < f->n_parts && core->channels; i++)
        for (const flavour_channel *c = f->parts[i].source->channels; c; c = c->next)
            if (f->parts[i].cuts.alternative == 0)
                describe_channel(core, &f->parts[i], c);
    return core->channels != NULL;
}

bool core_is_in_reach(const core_process *core, int quarks, int steps)
{
    return quarks >= core->fewest_quarks && quarks - 2 * steps <= core->most_quarks;
}

bool core_work_init(core_work *work, arena *memory, const core_process *core)
{
    const integrand *f = core->f;
    const amplitude **amplitudes = ARENA_NEW(memory, const amplitude *, f->n_parts);
    if (!amplitudes)
        return false;
    for (int i = 0; i < f->n_parts; i++)
        amplitudes[i] = f->parts[i].amplitude;
    *work = (core_work){core, amplitude_work_create(memory, amplitudes, f->n_parts, f->isa),
                        event_create(memory)};
    return work->amplitudes && work->scratch;
}

static void add_leaf(leaf_list *leaves, int pdg, int ancestor, vec4 p)
{
    if (leaves->n < MAX_LEGS) {
        leaves->sum += leaves->keys[leaves->n] = key_of(pdg, ancestor);
        leaves->p[leaves->n] = p;
    }
    leaves->n++;
}

/* Adds what particle i of the record decays to in the end, moved along with `top`. */
static void add_products(leaf_list *leaves, const event *source, int i, int ancestor,
                         const shower_particle *top)
{
    for (int k = 2; k < source->n_particles; k++) {
        const particle *product = &source->particles[k];
        if (product->born != source->particles[i].ends)
            continue;
        if (event_ends_in(source, k, VERTEX_RESONANCE))
            add_products(leaves, source, k, ancestor, top);
        else
            add_leaf(leaves, product->pdg, ancestor,
                     vec4_boost_between(product->p, source->particles[top->origin].p, top->p));
    }
}

static void list_leaves(const core_process *core, const event *source, const parton_state *state,
                        leaf_list *leaves)
{
    leaves->n = 0;
    leaves->sum = 0;
    for (int k = 2; k < state->n; k++) {
        const shower_particle *entry = &state->particles[k];
        const uint32_t bit = state_resonance_bit(entry->pdg);
        const bool is_leg = core->whole & ~core->decayed & bit;
        if (is_leg || !event_ends_in(source, entry->origin, VERTEX_RESONANCE))
            add_leaf(leaves, entry->pdg, 0, entry->p);
        else
            add_products(leaves, source, entry->origin, core->decayed & bit ? entry->pdg : 0,
                         entry);
    }
}

/* Sets *mirrored to the side of leg 0. */
static const core_channel *find_channel(const core_process *core, const parton_state *state,
                                        const leaf_list *leaves, int *mirrored)
{
    for (int c = 0; c < core->n_channels && leaves->n == core->f->parsed.n_legs - 2; c++) {
        const core_channel *channel = &core->channels[c];
        for (*mirrored = 0; *mirrored < 2 && channel->sum == leaves->sum; ++*mirrored)
            if (channel->flavours->from_beam[*mirrored] &&
                channel->flavours->pdg[0] == state->particles[*mirrored].pdg &&
                channel->flavours->pdg[1] == state->particles[1 - *mirrored].pdg)
                return channel;
    }
    return NULL;
}

static void broadcast(batch_vec4 *to, vec4 p)
{
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        batch_set(to, lane, p);
}

static void fill_legs(const core_channel *channel, const leaf_list *leaves, batch_vec4 *p)
{
    uint32_t taken = 0;
    for (int leg = 2; leg < leaves->n + 2; leg++) {
        int k = 0;
        while (k < leaves->n - 1 && (taken >> k & 1 || leaves->keys[k] != channel->keys[leg]))
            k++;
        taken |= 1U << k;
        broadcast(&p[leg], leaves->p[k]);
    }
}

static double default_start(core_work *work, const parton_state *state, double factorization)
{
    if (state->n - 2 > MAX_LEGS)
        return factorization;
    const beam_pair *beams = &work->core->f->beams;
    state_write_bare(state, beams, work->scratch);
    return record_default_start(beams, work->scratch, factorization);
}

/* NULL if the state has none. */
static const core_channel *fill_channel(const core_process *core, const event *source,
                                        const parton_state *state, int *mirrored, batch_vec4 *p)
{
    leaf_list leaves;
    list_leaves(core, source, state, &leaves);
    const core_channel *channel = find_channel(core, state, &leaves, mirrored);
    if (!channel)
        return NULL;
    for (int leg = 0; leg < 2; leg++)
        broadcast(&p[leg], state->particles[leg ^ *mirrored].p);
    fill_legs(channel, &leaves, p);
    return channel;
}

const int *core_locate(const core_process *core, const event *source, const parton_state *state,
                       bool *mirrored, vec4 *lab)
{
    batch_vec4 p[MAX_LEGS];
    int side = 0;
    const core_channel *channel = fill_channel(core, source, state, &side, p);
    for (int leg = 0; channel && leg < core->f->parsed.n_legs; leg++)
        lab[leg] = batch_get(&p[leg], 0);
    *mirrored = side;
    return channel ? channel->flavours->pdg : NULL;
}

bool core_evaluate(core_work *work, const event *source, const parton_state *state, bool weighed,
                   core_point *out)
{
    const integrand *f = work->core->f;
    batch_vec4 p[MAX_LEGS];
    int mirrored = 0;
    const core_channel *channel = fill_channel(work->core, source, state, &mirrored, p);
    if (!channel)
        return false;

    batch_real formulas[N_FORMULAS], validity, me2 = {{1.0}};
    SIMD_SELECT(f->isa, collision_formulas)(f, channel->part, p, formulas, &validity);
    if (weighed)
        amplitude_evaluate(channel->part->amplitude, work->amplitudes, p, 0, &me2);
    *out = (core_point){.weight = me2.lane[0] > 0.0 && isfinite(me2.lane[0]) ? me2.lane[0] : 1.0,
                        .renormalization = formulas[RENORMALIZATION_SCALE].lane[0],
                        .factorization = formulas[FACTORIZATION_SCALE].lane[0],
                        .limited = f->formulas[SHOWER_SCALE] != NULL};
    out->start = out->limited ? formulas[SHOWER_SCALE].lane[0]
                              : default_start(work, state, out->factorization);
    return true;
}

core_point core_of_other(core_work *work, const parton_state *state)
{
    const integrand *f = work->core->f;
    vec4 colourless = {0};
    double sum = 0.0;
    for (int k = 2; k <= state->n; k++) {
        const vec4 p = k < state->n ? state->particles[k].p : colourless;
        if (k < state->n && !state_is_coloured(&state->particles[k]))
            colourless = vec4_add(colourless, p);
        else
            sum += sqrt_or_zero((p.e - p.z) * (p.e + p.z));
    }
    const double scale = f->pdf ? max_of(0.5 * sum, LEAST_SCALE) : f->beams.sqrt_s;
    return (core_point){1.0, scale, scale, default_start(work, state, scale), true};
}
