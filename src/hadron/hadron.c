#include "hadron/hadron.h"

#include "hadron/cluster/cluster_model.h"
#include "hadron/independent/independent_model.h"
#include "hadron/small_system.h"
#include "hadron/string/string_model.h"

#include <stdio.h>
#include <string.h>

static const hadron_model *const MODELS[] = {&STRING_MODEL, &CLUSTER_MODEL, &INDEPENDENT_MODEL};

/* How often a decay's partons are given to the model before they become the lightest pair. */
enum { DECAY_TRIES = 10 };

static const char RECORD_FULL[] = "hadronization: the record is full";

typedef struct {
    const hadron_model *model;
    const void *object;
    const flavour_selector *flavours;
} ready_model;

typedef struct {
    ready_model events, decays;
} hadronization;

typedef struct {
    const hadronization *setup;
    void *model_work, *decay_work;
    tally *counts;
    singlet_tracer *tracer;
    hadron_list hadrons;
    const singlet *too_light[EVENT_MAX_PARTICLES];
    parton decay_partons[EVENT_MAX_PARTICLES];
} workspace;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    const hadronization *setup = object;
    workspace *work = ARENA_NEW(memory, workspace, 1);
    if (!work)
        return NULL;
    work->setup = setup;
    work->counts = counts;
    work->tracer = singlet_tracer_create(memory);
    work->model_work = setup->events.model->create_work(setup->events.object, memory, counts);
    work->decay_work = setup->decays.model == setup->events.model
                           ? work->model_work
                           : setup->decays.model->create_work(setup->decays.object, memory, counts);
    return work->tracer && work->model_work && work->decay_work ? work : NULL;
}

/* Ends the singlet's partons at a new vertex, where the hadrons are born. Returns that vertex. */
static int record(event *ev, const singlet *system, const hadron_list *hadrons)
{
    const int at = event_add_vertex(ev, VERTEX_HADRONIZATION);
    for (int i = 0; i < system->all.n; i++)
        ev->particles[system->all.partons[i].index].ends = at;
    const uint16_t origin = ev->particles[system->all.partons[0].index].system;
    for (int i = 0; i < hadrons->n; i++) {
        const hadron *made = &hadrons->items[i];
        const int index = event_add(ev, made->pdg, made->p, made->m, ROLE_HADRON, at);
        ev->particles[index].system = origin;
    }
    return at;
}

static bool collapse(workspace *work, event *ev, const singlet *system, const small_system *small,
                     bool any_recoiler, rng_state *rng)
{
    vec4 recoiled;
    const int index =
        small_system_collapse(small, ev, any_recoiler, &work->hadrons, &recoiled, rng);
    if (index < 0)
        return false;
    const particle_role role =
        pdg_is_hadron(ev->particles[index].pdg) ? ROLE_HADRON : ROLE_RECOILED;
    const int copy = event_continue(ev, index, record(ev, system, &work->hadrons), role);
    ev->particles[copy].p = recoiled;
    return true;
}

/* Leptons and photons recoil only as a last resort, since their momenta are measured so well. */
static bool hadronize_small(workspace *work, event *ev, const singlet *system, bool last_resort,
                            rng_state *rng)
{
    small_system small;
    if (!small_system_of(&small, system, work->setup->events.flavours, rng))
        return false;
    if (collapse(work, ev, system, &small, false, rng))
        return true;
    if (small_system_to_lightest_pair(&small, &work->hadrons, rng) ||
        small_system_radiate(&small, &work->hadrons, rng)) {
        record(ev, system, &work->hadrons);
        return true;
    }
    return last_resort && collapse(work, ev, system, &small, true, rng);
}

/* In two rounds, since one system may need the hadrons of another to recoil against. */
static bool hadronize_all_small(workspace *work, event *ev, int n, rng_state *rng)
{
    for (int round = 0; round < 2; round++) {
        int left = 0;
        for (int i = 0; i < n; i++)
            if (!hadronize_small(work, ev, work->too_light[i], round == 1, rng))
                work->too_light[left++] = work->too_light[i];
        n = left;
    }
    return n == 0;
}

static bool fail(const workspace *work, const char *cause)
{
    tally_count(work->counts, cause);
    return false;
}

static bool apply(void *memory, event *ev, rng_state *rng)
{
    workspace *work = memory;
    const hadron_model *model = work->setup->events.model;
    const singlet *singlets;
    int n_singlets, n_light = 0;
    const char *fault = singlet_trace(work->tracer, ev, &singlets, &n_singlets);
    if (!fault && model->regroup) {
        model->regroup(work->model_work, ev, singlets, n_singlets, rng);
        fault =
            ev->overflowed ? RECORD_FULL : singlet_trace(work->tracer, ev, &singlets, &n_singlets);
    }
    if (fault)
        return fail(work, fault);
    for (int i = 0; i < n_singlets; i++) {
        const fragment_result result =
            model->fragment(work->model_work, &singlets[i], &work->hadrons, rng);
        if (result == FRAGMENT_FAILED)
            return fail(work, "hadronization: a colour singlet could not be fragmented");
        if (result == FRAGMENT_DONE)
            record(ev, &singlets[i], &work->hadrons);
        else
            work->too_light[n_light++] = &singlets[i];
    }
    if (!hadronize_all_small(work, ev, n_light, rng))
        return fail(work, "hadronization: a colour singlet is too light and nothing can recoil");
    return !ev->overflowed || fail(work, RECORD_FULL);
}

static bool fragment_in_decay(workspace *work, const singlet *system, rng_state *rng)
{
    const ready_model *string = &work->setup->decays;
    fragment_result result = FRAGMENT_TOO_LIGHT;
    for (int i = 0; i < DECAY_TRIES && result == FRAGMENT_TOO_LIGHT; i++)
        result = string->model->fragment(work->decay_work, system, &work->hadrons, rng);
    if (result != FRAGMENT_TOO_LIGHT)
        return result == FRAGMENT_DONE;
    small_system small;
    return small_system_of(&small, system, string->flavours, rng) &&
           small_system_to_lightest_pair(&small, &work->hadrons, rng);
}

static int fragment(void *memory, const particle *partons, int n, particle *hadrons, int room,
                    rng_state *rng)
{
    workspace *work = memory;
    for (int i = 0; i < n; i++)
        work->decay_partons[i] =
            (parton){partons[i].p, partons[i].m, partons[i].pdg, i, ROLE_DECAY_PRODUCT};
    const strand all = {work->decay_partons, n};
    const singlet system = {partons[0].pdg == PDG_GLUON ? SINGLET_LOOP : SINGLET_OPEN, all,
                            strand_momentum(all), NULL, false};
    if (!fragment_in_decay(work, &system, rng) || work->hadrons.n > room)
        return 0;
    for (int i = 0; i < work->hadrons.n; i++) {
        const hadron *made = &work->hadrons.items[i];
        hadrons[i].pdg = made->pdg;
        hadrons[i].p = made->p;
        hadrons[i].m = made->m;
    }
    return work->hadrons.n;
}

static const hadron_model *model_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(MODELS); i++)
        if (strcmp(MODELS[i]->name, name) == 0)
            return MODELS[i];
    return &STRING_MODEL;
}

/* A setting of another model would have no effect. */
static squall_status refuse_foreign_settings(const settings *config, const hadron_model *model,
                                             squall_error *err)
{
    static const char WHY[] = "has no effect with hadronization.model: %s%s";
    for (int i = 0; i < COUNT_OF(MODELS); i++) {
        char key[64];
        snprintf(key, sizeof key, "hadronization.%s", MODELS[i]->name);
        if (MODELS[i] != model && settings_given(config, key))
            return settings_refuse(config, key, err, WHY, config->hadronization_model, "");
    }
    if (model->flavour_weights != flavour_weights_of &&
        settings_given(config, "hadronization.flavour"))
        return settings_refuse(config, "hadronization.flavour", err, WHY, model->name,
                               ", which has flavour weights of its own");
    static const char RECONNECTION[] = "hadronization.cluster.reconnection";
    if (settings_given(config, RECONNECTION) && strcmp(config->reconnection_model, "none") == 0)
        return settings_refuse(config, RECONNECTION, err,
                               "has no effect with reconnection.model: none");
    return SQUALL_OK;
}

/* False when memory is out. */
static bool make_ready(ready_model *out, const hadron_model *model, arena *memory,
                       const settings *config, const standard_model *particles)
{
    const flavour_weights weights = model->flavour_weights(config);
    out->model = model;
    out->flavours = flavour_selector_create(memory, &weights, particles);
    out->object = out->flavours ? model->create(memory, config, particles, out->flavours) : NULL;
    return out->object != NULL;
}

squall_status hadronizer_create(arena *memory, const settings *config, const standard_model *model,
                                hadronizer *out, squall_error *err)
{
    const hadron_model *chosen = model_named(config->hadronization_model);
    TRY(refuse_foreign_settings(config, chosen, err));
    hadronization *setup = ARENA_NEW(memory, hadronization, 1);
    if (!setup || !make_ready(&setup->events, chosen, memory, config, model))
        return error_no_memory(err);
    setup->decays = setup->events;
    if (chosen != &STRING_MODEL &&
        !make_ready(&setup->decays, &STRING_MODEL, memory, config, model))
        return error_no_memory(err);
    *out = (hadronizer){{"hadronization", setup, create_work, apply}, fragment};
    return SQUALL_OK;
}
