#include "decay/decay.h"

#include "decay/decayer.h"
#include "decay/stable.h"
#include "decay/table_control.h"

#include <string.h>

static const double MAX_CTAU_HADRON_BEAMS = 10.0, MAX_CTAU_LEPTON_BEAMS = 100.0;
enum { PDG_PI0 = 111 };

static void *create_work(const void *object, arena *memory, tally *counts)
{
    const decayer *shared = object;
    const stage *hadron_stage = &shared->hadrons.stage;
    decay_work *work = ARENA_NEW(memory, decay_work, 1);
    if (!work)
        return NULL;
    work->shared = shared;
    for (int i = 0; i < N_QUEUES; i++) {
        work->queues[i].entries =
            ARENA_NEW(memory, pending, EVENT_MAX_PARTICLES + DECAY_MAX_PRODUCTS);
        if (!work->queues[i].entries)
            return NULL;
    }
    work->partonic = (partonic_work){
        .particles = shared->particles,
        .parameters = shared->parameters,
        .hadrons = &shared->hadrons,
        .hadron_work = hadron_stage->create_work(hadron_stage->object, memory, counts),
        .counts = counts};
    work->polarimeters = ARENA_NEW(memory, vec4, EVENT_MAX_PARTICLES);
    return work->partonic.hadron_work && work->polarimeters ? work : NULL;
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

static void assign_queues(decayer *shared, const species *signal)
{
    shared->queue_of[species_of(shared->particles, PDG_PI0)->index] = QUEUE_PI0;
    shared->has_signal = signal != NULL;
    if (signal) {
        shared->queue_of[signal->index] = QUEUE_CANDIDATES;
        shared->queue_of[species_of(shared->particles, signal->anti_pdg)->index] = QUEUE_CANDIDATES;
    }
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
    assign_queues(shared, patterns.signal);
    *out = (stage){"decays", shared, create_work, decay_event};
    return SQUALL_OK;
}
