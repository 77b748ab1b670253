/* api_generator.c: the public calls on a generator and its single events. */
#include "config/tune.h"
#include "run/api.h"
#include "run/forced_decays.h"

#include <inttypes.h>

const char *squall_version(void)
{
    return SQUALL_VERSION;
}

squall_status squall_generator_create(const squall_settings *config, int threads,
                                      squall_generator **out, squall_error *err)
{
    *out = NULL;
    squall_generator *generator = calloc(1, sizeof *generator);
    if (!generator)
        return error_no_memory(err);
    squall_status status =
        settings_copy(&generator->config, &config->values, &generator->memory, err);
    if (status == SQUALL_OK)
        status = tune_apply(&generator->config, err);
    if (status == SQUALL_OK)
        status = chain_build(&generator->links, &generator->memory, &generator->config,
                             threads > 0 ? threads : squall_available_cores(), err);
    if (status == SQUALL_OK)
        *out = generator;
    else
        squall_generator_free(generator);
    return status;
}

void squall_generator_free(squall_generator *generator)
{
    if (generator)
        arena_free(&generator->memory);
    free(generator);
}

static worker *own_worker(squall_generator *generator)
{
    if (!generator->own_worker)
        generator->own_worker =
            worker_create(&generator->links, WORKER_FINISHED, &generator->memory);
    return generator->own_worker;
}

static squall_status source_cross_section(squall_generator *generator, squall_cross_section *out,
                                          squall_error *err)
{
    const event_source *source = &generator->links.source;
    *out = (squall_cross_section){source->cross_section, source->cross_section_error};
    if (!source->load)
        return SQUALL_OK;
    worker *reader = own_worker(generator);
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
    TRY(source_cross_section(generator, out, err));
    for (int i = FORCED_HARD; i <= FORCED_LATE; i++)
        forced_decays_scale(&generator->links.forced[i], &out->value, &out->error);
    return SQUALL_OK;
}

const char *squall_generator_notice(const squall_generator *generator)
{
    return generator->links.source.notice;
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
    worker *maker = own_worker(generator);
    if (!maker)
        return error_no_memory(err);
    int count = 1;
    TRY(worker_load(maker, index, &count, err));
    if (count == 0)
        return SQUALL_OK;
    bool completed;
    TRY(worker_make(maker, index, &completed, err));
    if (!completed)
        return error_set(err, SQUALL_ERR_PHYSICS, "event %" PRIu64 " could not be completed",
                         index);
    generator->latest.record = maker->finished;
    *out = &generator->latest;
    return SQUALL_OK;
}

squall_status squall_generator_counter_event(squall_generator *generator, const squall_event **out,
                                             squall_error *err)
{
    *out = NULL;
    worker *maker = own_worker(generator);
    if (!maker)
        return error_no_memory(err);
    if (!worker_has_partner(maker))
        return SQUALL_OK;
    TRY(worker_make_partner(maker, err));
    *out = &generator->latest;
    return SQUALL_OK;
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
