/* api_generator.c: the public calls on a generator and its single events. */
#include "base/hash.h"
#include "config/card.h"
#include "config/tune.h"
#include "io/lhe_source.h"
#include "run/api.h"
#include "run/external_source.h"
#include "run/forced_decays.h"
#include "run/plain_numbers.h"

#include <inttypes.h>

const char *squall_version(void)
{
    return SQUALL_VERSION;
}

/* Unlike processors would round differently, and a node may have another copy of the card. */
static squall_status check_rank(const settings *config, arena *memory, squall_error *err)
{
    const char *card = card_record(config, 0, memory);
    const uint64_t own = card ? hash_add_bytes(0, card, strlen(card)) : 0;
    uint64_t of_root = own;
    ranks_share(config->ranks, 0, &of_root, sizeof of_root);
    if (own != of_root)
        return error_set(err, SQUALL_ERR_SETTING,
                         "the settings or the instruction set differ from those of rank 0; on "
                         "unlike machines, name one with `simd`");
    if (*config->lhe && lhe_source_has_pipe(config))
        return settings_refuse(config, "lhe", err,
                               "every rank reads the input, so it must be a regular file");
    return SQUALL_OK;
}

static squall_status build(squall_generator *generator, const settings *values,
                           const squall_ranks *ranks, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    settings *config = &generator->config;
    TRY(settings_copy(config, values, &generator->memory, err));
    TRY(tune_apply(config, err));
    if (ranks && ranks->size > 1) {
        generator->ranks = *ranks;
        config->ranks = &generator->ranks;
        TRY(ranks_agree(ranks, check_rank(config, &generator->memory, err), err));
    }
    TRY(chain_build(&generator->links, &generator->memory, config, generator->threads, err));
    event_source *source = &generator->links.source;
    source->notice = card_notice(config, source->notice, &generator->memory);
    return selection_create(&generator->rules, &generator->links, &generator->memory, err);
}

squall_status squall_generator_create_shared(const squall_settings *config, int threads,
                                             const squall_ranks *ranks, squall_generator **out,
                                             squall_error *err)
{
    *out = NULL;
    squall_generator *generator = calloc(1, sizeof *generator);
    if (!generator)
        return error_no_memory(err);
    generator->now = generator;
    generator->threads = threads > 0 ? threads : squall_available_cores();
    const squall_status status = build(generator, &config->values, ranks, err);
    if (status == SQUALL_OK)
        *out = generator;
    else
        squall_generator_free(generator);
    return status;
}

squall_status squall_generator_create(const squall_settings *config, int threads,
                                      squall_generator **out, squall_error *err)
{
    return squall_generator_create_shared(config, threads, NULL, out, err);
}

void generator_drop_workspaces(squall_generator *generator)
{
    arena_free(&generator->work.memory);
    arena_free(&generator->work.batch_memory);
    generator->work = (generator_workspaces){0};
}

void squall_generator_free(squall_generator *generator)
{
    if (!generator)
        return;
    for (int i = 0; i < GENERATOR_MAX_ENERGIES; i++)
        squall_generator_free(generator->others[i]);
    generator_drop_workspaces(generator);
    arena_free(&generator->texts);
    arena_free(&generator->memory);
    free(generator);
}

worker *generator_worker(squall_generator *generator)
{
    generator_workspaces *work = &generator->work;
    if (!work->single)
        work->single = worker_create_selecting(&generator->links, &generator->rules,
                                               WORKER_FINISHED, &work->memory);
    return work->single;
}

squall_status generator_deliver(squall_generator *generator, bool completed,
                                const squall_event **out, squall_error *err)
{
    const worker *maker = generator->work.single;
    if (!completed && !maker->vetoed)
        return error_set(err, SQUALL_ERR_PHYSICS, "event %" PRIu64 " could not be completed",
                         maker->from_source->info.index);
    if (maker->vetoed)
        event_scale_weights(maker->finished, 0.0);
    generator->latest = (squall_event){maker->finished, maker->vetoed};
    *out = &generator->latest;
    return SQUALL_OK;
}

static squall_status source_cross_section(squall_generator *generator, squall_cross_section *out,
                                          squall_error *err)
{
    const event_source *source = &generator->links.source;
    *out = (squall_cross_section){source->cross_section, source->cross_section_error};
    if (!source->load)
        return SQUALL_OK;
    worker *reader = generator_worker(generator);
    if (!reader)
        return error_no_memory(err);
    rng_state unused = rng_from_seed(0);
    for (uint64_t index = 0;; index++) {
        int count = 1;
        TRY(worker_load(reader, index, &count, err));
        if (count == 0)
            return SQUALL_OK;
        event *ev = reader->from_source;
        event_begin(ev, &source->beams, index);
        if (source->generate(reader->source_work, ev, &unused))
            *out = (squall_cross_section){ev->info.cross_section, ev->info.cross_section_error};
    }
}

squall_status squall_generator_cross_section(squall_generator *generator, squall_cross_section *out,
                                             squall_error *err)
{
    USE_PLAIN_NUMBERS;
    generator = generator->now;
    if (external_source_is_meant(&generator->config))
        return settings_refuse(&generator->config, "process", err,
                               "only the caller knows the cross section of external events");
    TRY(selection_measure(&generator->rules, &generator->links, generator->threads, err));
    TRY(source_cross_section(generator, out, err));
    if (generator->rules.active) {
        const forced_share share = share_of(&generator->rules.sums);
        forced_decays_scale(&share, &out->value, &out->error);
    }
    for (int i = FORCED_HARD; i <= FORCED_LATE; i++)
        forced_decays_scale(&generator->links.forced[i], &out->value, &out->error);
    return SQUALL_OK;
}

const char *squall_generator_notice(const squall_generator *generator)
{
    return generator->now->links.source.notice;
}

const char *squall_generator_weight_name(const squall_generator *generator, int index)
{
    const event_source *source = &generator->links.source;
    return index >= 0 && index < source->n_weights ? source->weight_names[index] : NULL;
}

const char *squall_generator_particle_name(const squall_generator *generator, int pdg)
{
    const species *kind = species_find(&generator->links.model->particles, pdg);
    return kind ? kind->name : NULL;
}

squall_status squall_generator_event(squall_generator *generator, uint64_t index,
                                     const squall_event **out, squall_error *err)
{
    *out = NULL;
    generator = generator->now;
    worker *maker = generator_worker(generator);
    if (!maker)
        return error_no_memory(err);
    int count = 1;
    TRY(worker_load(maker, index, &count, err));
    if (count == 0)
        return SQUALL_OK;
    bool completed;
    TRY(worker_make(maker, index, &completed, err));
    return generator_deliver(generator, completed, out, err);
}

squall_status squall_generator_counter_event(squall_generator *generator, const squall_event **out,
                                             squall_error *err)
{
    *out = NULL;
    generator = generator->now;
    worker *maker = generator_worker(generator);
    if (!maker)
        return error_no_memory(err);
    if (!worker_has_partner(maker))
        return SQUALL_OK;
    TRY(worker_make_partner(maker, err));
    *out = &generator->latest;
    return SQUALL_OK;
}

uint64_t squall_event_index(const squall_event *ev)
{
    return ev->record->info.index;
}

bool squall_event_vetoed(const squall_event *ev)
{
    return ev->vetoed;
}

int squall_event_particle_count(const squall_event *ev)
{
    return ev->record->n_particles;
}

int squall_event_vertex_count(const squall_event *ev)
{
    return ev->record->n_vertices;
}

int squall_event_weight_count(const squall_event *ev)
{
    return ev->record->n_weights;
}

squall_particle squall_event_particle(const squall_event *ev, int index)
{
    const particle *entry = &ev->record->particles[index];
    return (squall_particle){.pdg = entry->pdg,
                             .status = event_status(ev->record, index),
                             .px = entry->p.x,
                             .py = entry->p.y,
                             .pz = entry->p.z,
                             .e = entry->p.e,
                             .m = entry->m,
                             .colour = entry->colour[0],
                             .anticolour = entry->colour[1],
                             .born = entry->born,
                             .ends = entry->ends};
}

squall_vertex squall_event_vertex(const squall_event *ev, int index)
{
    const vec4 position = ev->record->vertices[index].position;
    return (squall_vertex){.x = position.x, .y = position.y, .z = position.z, .ct = position.e};
}

double squall_event_weight(const squall_event *ev, int index)
{
    return ev->record->weights[index];
}

void squall_event_copy(const squall_event *ev, squall_particle *particles, squall_vertex *vertices,
                       double *weights)
{
    for (int i = 0; particles && i < ev->record->n_particles; i++)
        particles[i] = squall_event_particle(ev, i);
    for (int i = 0; vertices && i < ev->record->n_vertices; i++)
        vertices[i] = squall_event_vertex(ev, i);
    for (int i = 0; weights && i < ev->record->n_weights; i++)
        weights[i] = squall_event_weight(ev, i);
}
