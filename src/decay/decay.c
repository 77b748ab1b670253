#include "decay/decay.h"

#include "decay/alignment.h"
#include "decay/exclusive.h"
#include "decay/partonic.h"
#include "decay/radiation.h"
#include "decay/stable.h"
#include "decay/table_control.h"
#include "decay/tau.h"
#include "decay/tau_spin.h"

#include <string.h>

static const double MAX_CTAU_HADRON_BEAMS = 10.0, MAX_CTAU_LEPTON_BEAMS = 100.0;
enum { NO_MOTHER = -1, PDG_PI0 = 111, MAX_FAILED_MODES = 100 };

typedef struct {
    const species_table *particles;
    hadronizer hadrons;
    partonic_parameters parameters;
    const species *photon; /* NULL if leptons do not radiate */
    double photon_cutoff;
    bool tau_spin, mixes, mixing_vertex;
    bool unstable[SPECIES_MAX];
    decay_table table;
} decayer;

/* A particle that is waiting to decay. */
typedef struct {
    const species *kind;
    int index;
    int mother;          /* if its spin is aligned with its flight from there; or NO_MOTHER */
    double longitudinal; /* the chance of helicity 0, if it is aligned */
} pending;

typedef struct {
    pending *entries;
    int size;
} queue;

/* Half of all decays are of pi0. They wait until the end, when they take the same branches one
 * after another. */
typedef struct {
    const decayer *shared;
    partonic_work partonic;
    queue queues[2];    /* the second for pi0 */
    vec4 *polarimeters; /* of the taus, by their place in the record */
} decay_work;

/* Every particle is written to the queue, so that there is no branch to mispredict. */
static void enqueue(decay_work *work, pending entry)
{
    queue *waiting = &work->queues[entry.kind->pdg == PDG_PI0];
    waiting->entries[waiting->size] = entry;
    waiting->size += work->shared->unstable[entry.kind->index];
}

/* After a proper time of `lifetimes` mean lives, a neutral B has become its antiparticle with the
 * chance sin^2(x lifetimes / 2). Returns what it is then. */
static const species *oscillate(const decayer *shared, const species *kind, double lifetimes,
                                rng_state *rng)
{
    const double x =
        shared->table.lists[kind->index].mixing * kind->ctau * (1.0 / MM_PER_PICOSECOND);
    if (x == 0.0 || !shared->mixes || rng_uniform(rng) >= square(sin(0.5 * x * lifetimes)))
        return kind;
    return species_of(shared->particles, kind->anti_pdg);
}

/* A mode that is closed at this mass leaves its share to the others. NULL if all are. */
static const decay_mode *draw_products(decay_work *work, const decay_list *list,
                                       const alias_table *choice, double mass, decay_products *out,
                                       rng_state *rng)
{
    int failures = 0;
    for (int trial = 0; trial < DECAY_MAX_TRIALS && failures < MAX_FAILED_MODES; trial++) {
        const decay_mode *mode = &list->modes[alias_draw(choice, rng)];
        if (mass <= mode->threshold)
            continue;
        if (mode->partons ? decay_partonic(&work->partonic, list, mode, mass, out, rng)
                          : decay_exclusive(mode, mass, out, rng, work->partonic.counts))
            return mode;
        tally_count(work->partonic.counts, "decays: a mode gave no products and was drawn again");
        failures++;
    }
    return NULL;
}

static int add_vertex(event *ev, const particle *parent, double proper_length)
{
    const vec4 birth = parent->born == NO_VERTEX ? (vec4){0} : ev->vertices[parent->born].position;
    const int at = event_add_vertex(ev, VERTEX_DECAY);
    ev->vertices[at].position = vec4_combine(1.0, birth, proper_length / parent->m, parent->p);
    return at;
}

/* Returns the antiparticle, which decays where it is born. */
static int add_oscillation(event *ev, int i, double proper_length)
{
    const int at = add_vertex(ev, &ev->particles[i], proper_length);
    const int mixed = event_continue(ev, i, at, ROLE_DECAY_PRODUCT);
    ev->particles[mixed].pdg *= -1;
    return mixed;
}

static void add_products(decay_work *work, event *ev, int mother, const decay_mode *mode,
                         const decay_products *products, double longitudinal)
{
    const particle parent = ev->particles[mother];
    for (int k = 0; k < products->n; k++) {
        const species *kind = products->kinds[k];
        const vec4 p = decay_boost(products->p[k], products->m[k], parent.p, parent.m);
        const int i = event_add(ev, kind->pdg, p, products->m[k], ROLE_DECAY_PRODUCT, parent.ends);
        ev->particles[i].system = parent.system;
        enqueue(work, (pending){kind, i, k == mode->aligned ? mother : NO_MOTHER, longitudinal});
    }
}

/* Turns the products as the parent's spin demands. Returns the chance that an aligned product has
 * helicity 0. */
static double apply_spin(const decay_work *work, const event *ev, const pending *entry,
                         const decay_mode *mode, decay_products *products, rng_state *rng)
{
    const particle *parent = &ev->particles[entry->index];
    double longitudinal =
        mode->aligned == NO_PRODUCT ? 0.0 : decay_longitudinal_share(mode, parent->m, products);
    if (entry->mother != NO_MOTHER && mode->analyser != ANALYSER_NONE) {
        const vec4 axis = vec4_boost_to_rest(ev->particles[entry->mother].p, parent->p, parent->m);
        decay_align(mode, entry->longitudinal, axis, products, rng);
    }
    if (abs(parent->pdg) == PDG_TAU && work->shared->tau_spin &&
        (parent->pair || parent->role == ROLE_DECAY_PRODUCT))
        tau_orient(mode, parent->m, work->polarimeters[entry->index], products, &longitudinal, rng);
    return longitudinal;
}

/* Weights the event for the forced decay of particle i, and returns what to draw from: all modes,
 * if the forced ones are closed and the weight is 0. */
static const alias_table *force(const decay_list *list, event *ev, int i)
{
    const double share = decay_forced_share(list, ev->particles[i].m);
    event_scale_weights(ev, share);
    return share > 0.0 ? &list->forced : &list->choice;
}

static void decay_one(decay_work *work, event *ev, const pending *entry, rng_state *rng)
{
    const decayer *shared = work->shared;
    int i = entry->index;
    const double lifetimes = entry->kind->ctau > 0.0 ? -log(rng_uniform(rng)) : 0.0;
    const species *kind = oscillate(shared, entry->kind, lifetimes, rng);
    const decay_list *list = &shared->table.lists[kind->index];
    const alias_table *choice = list->forced.size ? force(list, ev, i) : &list->choice;
    decay_products products;
    const decay_mode *mode = draw_products(work, list, choice, ev->particles[i].m, &products, rng);
    if (!mode) {
        tally_count(work->partonic.counts, "decays: a particle is too light to decay and stays");
        return;
    }
    const double longitudinal = apply_spin(work, ev, entry, mode, &products, rng);
    if (mode->has_leptons && shared->photon)
        decay_radiate(&products, shared->photon, shared->photon_cutoff, rng);

    double flight = lifetimes * kind->ctau;
    if (kind != entry->kind && shared->mixing_vertex) {
        i = add_oscillation(ev, i, flight);
        flight = 0.0;
    }
    const int first = ev->n_particles;
    ev->particles[i].ends = add_vertex(ev, &ev->particles[i], flight);
    add_products(work, ev, i, mode, &products, longitudinal);
    if (mode->has_taus)
        tau_spin_of_decay(ev, &ev->particles[i], mode, first, work->polarimeters, rng);
}

static bool decay_all(void *workspace, event *ev, rng_state *rng)
{
    decay_work *work = workspace;
    work->queues[0].size = work->queues[1].size = 0;
    tau_spin_of_hard_event(ev, work->polarimeters, rng);
    for (int i = 2; i < ev->n_particles; i++) {
        const species *kind = event_is_final(ev, i)
                                  ? species_find(work->shared->particles, ev->particles[i].pdg)
                                  : NULL;
        if (kind)
            enqueue(work, (pending){kind, i, NO_MOTHER, 0.0});
    }
    for (const queue *waiting = work->queues; waiting < work->queues + 2; waiting++)
        for (int next = 0; next < waiting->size && !ev->overflowed; next++)
            decay_one(work, ev, &waiting->entries[next], rng);
    return true;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    const decayer *shared = object;
    const stage *hadron_stage = &shared->hadrons.stage;
    decay_work *work = ARENA_NEW(memory, decay_work, 1);
    if (!work)
        return NULL;
    work->shared = shared;
    for (int i = 0; i < 2; i++)
        work->queues[i].entries =
            ARENA_NEW(memory, pending, EVENT_MAX_PARTICLES + DECAY_MAX_PRODUCTS);
    work->partonic = (partonic_work){
        .particles = shared->particles,
        .parameters = shared->parameters,
        .hadrons = &shared->hadrons,
        .hadron_work = hadron_stage->create_work(hadron_stage->object, memory, counts),
        .counts = counts};
    work->polarimeters = ARENA_NEW(memory, vec4, EVENT_MAX_PARTICLES);
    const bool complete = work->queues[0].entries && work->queues[1].entries &&
                          work->partonic.hadron_work && work->polarimeters;
    return complete ? work : NULL;
}

static squall_status refuse_long_lived(const pattern_list *list, double max_ctau, squall_error *err)
{
    for (const decay_pattern *pattern = list->items; pattern < list->items + list->n; pattern++)
        if (pattern->parent->ctau > max_ctau)
            return pattern_refuse(list, pattern, err,
                                  "%s is left undecayed, since its c tau of %g mm is above "
                                  "decays.max_ctau, %g mm",
                                  pattern->parent->name, pattern->parent->ctau, max_ctau);
    return SQUALL_OK;
}

static squall_status choose_unstable(decayer *shared, const settings *config,
                                     const beam_pair *beams, const decay_patterns *patterns,
                                     squall_error *err)
{
    double max_ctau = config->decay_max_ctau;
    if (isnan(max_ctau))
        max_ctau = beams_are_hadrons(beams) ? MAX_CTAU_HADRON_BEAMS : MAX_CTAU_LEPTON_BEAMS;
    bool kept[SPECIES_MAX] = {0};
    TRY(decay_mark_stable(config, shared->particles, kept, err));
    for (int i = 0; i < shared->particles->size; i++)
        shared->unstable[i] = shared->table.lists[i].n_modes > 0 && !kept[i] &&
                              shared->particles->entries[i].ctau <= max_ctau;
    TRY(refuse_long_lived(&patterns->force, max_ctau, err));
    return refuse_long_lived(&patterns->replace, max_ctau, err);
}

squall_status decay_stage_create(arena *memory, const settings *config, const standard_model *model,
                                 const beam_pair *beams, const hadronizer *hadrons, stage *out,
                                 squall_error *err)
{
    decayer *shared = ARENA_NEW(memory, decayer, 1);
    if (!shared)
        return error_no_memory(err);
    shared->particles = &model->particles;
    shared->hadrons = *hadrons;
    shared->parameters =
        (partonic_parameters){config->decay_fermi_momentum, config->decay_spectator_mass,
                              config->decay_vector_weight, config->decay_fragment_above};
    shared->photon = config->decay_photons ? species_of(shared->particles, PDG_PHOTON) : NULL;
    shared->photon_cutoff = config->decay_photon_cutoff;
    shared->tau_spin = config->tau_spin;
    shared->mixes = strcmp(config->decay_mixing, "none") != 0;
    shared->mixing_vertex = strcmp(config->decay_mixing, "vertex") == 0;
    decay_patterns patterns;
    TRY(patterns_read(&patterns, memory, config, shared->particles, err));
    TRY(decay_table_create(&shared->table, &patterns, memory, err));
    TRY(choose_unstable(shared, config, beams, &patterns, err));
    *out = (stage){"decays", shared, create_work, decay_all};
    return SQUALL_OK;
}
