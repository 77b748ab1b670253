#include "decay/decay.h"

#include "decay/exclusive.h"
#include "decay/partonic.h"
#include "decay/stable.h"

static const double MAX_CTAU_HADRON_BEAMS = 10.0, MAX_CTAU_LEPTON_BEAMS = 100.0;
enum { NO_MOTHER = -1, PDG_PI0 = 111, MAX_FAILED_MODES = 100 };

typedef struct {
    const species_table *particles;
    hadronizer hadrons;
    partonic_parameters parameters;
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
    queue queues[2]; /* the second for pi0 */
} decay_work;

/* Every particle is written to the queue, so that there is no branch to mispredict. */
static void enqueue(decay_work *work, pending entry)
{
    queue *waiting = &work->queues[entry.kind->pdg == PDG_PI0];
    waiting->entries[waiting->size] = entry;
    waiting->size += work->shared->unstable[entry.kind->index];
}

/* After a proper time of `lifetimes` mean lives, a neutral B has become its antiparticle with the
 * chance sin^2(x lifetimes / 2). It keeps its code, and decays as what it has become. */
static const decay_list *oscillate(const decayer *shared, const species *kind, double lifetimes,
                                   rng_state *rng)
{
    const decay_list *list = &shared->table.lists[kind->index];
    if (list->mixing == 0.0 || rng_uniform(rng) >= square(sin(0.5 * list->mixing * lifetimes)))
        return list;
    return &shared->table.lists[species_of(shared->particles, kind->anti_pdg)->index];
}

/* A mode that is closed at this mass leaves its share to the others. NULL if all are. */
static const decay_mode *draw_products(decay_work *work, const decay_list *list, double mass,
                                       decay_products *out, rng_state *rng)
{
    int failures = 0;
    for (int trial = 0; trial < DECAY_MAX_TRIALS && failures < MAX_FAILED_MODES; trial++) {
        const decay_mode *mode = &list->modes[alias_draw(&list->choice, rng)];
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

static void add_products(decay_work *work, event *ev, int mother, const decay_mode *mode,
                         const decay_products *products)
{
    const particle parent = ev->particles[mother];
    for (int k = 0; k < products->n; k++) {
        const species *kind = products->kinds[k];
        const vec4 p = decay_boost(products->p[k], products->m[k], parent.p, parent.m);
        pending entry = {
            kind, event_add(ev, kind->pdg, p, products->m[k], ROLE_DECAY_PRODUCT, parent.ends),
            NO_MOTHER, 0.0};
        ev->particles[entry.index].system = parent.system;
        if (k == mode->aligned) {
            entry.mother = mother;
            entry.longitudinal = decay_longitudinal_share(mode, parent.m, products);
        }
        enqueue(work, entry);
    }
}

static void decay_one(decay_work *work, event *ev, const pending *entry, rng_state *rng)
{
    particle *parent = &ev->particles[entry->index];
    const species *kind = entry->kind;
    const double lifetimes = kind->ctau > 0.0 ? -log(rng_uniform(rng)) : 0.0;
    const decay_list *list = oscillate(work->shared, kind, lifetimes, rng);
    decay_products products;
    const decay_mode *mode = draw_products(work, list, parent->m, &products, rng);
    if (!mode) {
        tally_count(work->partonic.counts, "decays: a particle is too light to decay and stays");
        return;
    }
    if (entry->mother != NO_MOTHER && mode->analyser != ANALYSER_NONE) {
        const vec4 axis = vec4_boost_to_rest(ev->particles[entry->mother].p, parent->p, parent->m);
        decay_align(mode, entry->longitudinal, axis, &products, rng);
    }
    parent->ends = add_vertex(ev, parent, lifetimes * kind->ctau);
    add_products(work, ev, entry->index, mode, &products);
}

static bool decay_all(void *workspace, event *ev, rng_state *rng)
{
    decay_work *work = workspace;
    work->queues[0].size = work->queues[1].size = 0;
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
    return work->queues[0].entries && work->queues[1].entries && work->partonic.hadron_work ? work
                                                                                            : NULL;
}

static squall_status choose_unstable(decayer *shared, const settings *config,
                                     const beam_pair *beams, squall_error *err)
{
    double max_ctau = config->decay_max_ctau;
    if (isnan(max_ctau))
        max_ctau = beams_are_hadrons(beams) ? MAX_CTAU_HADRON_BEAMS : MAX_CTAU_LEPTON_BEAMS;
    bool kept[SPECIES_MAX] = {0};
    TRY(decay_mark_stable(config, shared->particles, kept, err));
    for (int i = 0; i < shared->particles->size; i++)
        shared->unstable[i] = shared->table.lists[i].n_modes > 0 && !kept[i] &&
                              shared->particles->entries[i].ctau <= max_ctau;
    return SQUALL_OK;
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
    TRY(decay_table_load(&shared->table, data_decays, shared->particles, memory, err));
    TRY(choose_unstable(shared, config, beams, err));
    *out = (stage){"decays", shared, create_work, decay_all};
    return SQUALL_OK;
}
