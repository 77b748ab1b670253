#include "underlying/underlying.h"

#include "underlying/regge.h"

#include <string.h>

typedef struct {
    const interactions *scatterings;
    beam_pair beams;
    bool soft;
} underlying_stage;

typedef struct {
    const underlying_stage *self;
    interactions_work *scatterings;
} underlying_work;

squall_status underlying_choose_order(const settings *config, const beam_pair *beams,
                                      scatterings_order *order, squall_error *err)
{
    const bool given = settings_given(config, "underlying_event.model");
    const bool hadrons = beams_are_hadrons(beams);
    const bool usual = hadrons && strcmp(config->shower_model, "none") != 0;
    *order = SCATTERINGS_NONE;
    if (strcmp(config->underlying_model, "none") == 0 || !(given || usual))
        return SQUALL_OK;
    if (!hadrons)
        return settings_refuse(config, "underlying_event.model", err,
                               "lepton beams have no underlying event");
    *order = strcmp(config->underlying_model, "sequential") == 0 ? SCATTERINGS_SEQUENTIAL
                                                                 : SCATTERINGS_INTERLEAVED;
    return SQUALL_OK;
}

squall_status underlying_create(arena *memory, const settings *config, const standard_model *model,
                                const beam_pair *beams, const pdf_set *pdf, const shower *radiation,
                                const interactions **out, squall_error *err)
{
    hadron_structure *hadrons = ARENA_NEW(memory, hadron_structure, 2);
    if (!hadrons)
        return error_no_memory(err);
    for (int side = 0; side < 2; side++)
        structure_init(&hadrons[side], beams->pdg[side], pdf, config);
    regge soft;
    TRY(regge_init(&soft, config, beams, err));
    interactions_request request = {.hadrons = {&hadrons[0], &hadrons[1]},
                                    .lowest_energy = beams->sqrt_s,
                                    .highest_energy = beams->sqrt_s,
                                    .cross_section_mb = soft.cross_section_mb[NON_DIFFRACTIVE],
                                    .radiation = radiation};
    TRY(underlying_choose_order(config, beams, &request.order, err));
    return interactions_create(memory, config, model, &request, out, err);
}

/* Whether a secondary scattering above the hard scale would count the same final state twice. */
static bool could_be_a_secondary(const event *ev)
{
    const int at = ev->particles[ev->systems[0].incoming[0]].ends;
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].born == at && pdg_is_light_parton(ev->particles[i].pdg))
            return true;
    return false;
}

static bool apply(void *opaque, event *ev, rng_state *rng)
{
    const underlying_work *work = opaque;
    if (ev->has_remnants)
        return true;
    const beam_pair *beams = &work->self->beams;
    const bool limited = ev->info.radiation_limited || could_be_a_secondary(ev);
    const double scale = ev->info.secondary_scale > 0.0 ? ev->info.secondary_scale
                         : limited                      ? ev->systems[0].scale
                                                        : beams->sqrt_s;
    interactions_begin(work->scatterings, beams->axis);
    return interactions_complete(work->scatterings, ev, scale, work->self->soft, rng);
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    underlying_work *work = ARENA_NEW(memory, underlying_work, 1);
    if (!work)
        return NULL;
    work->self = object;
    work->scatterings = interactions_work_create(work->self->scatterings, memory, counts);
    return work->scatterings ? work : NULL;
}

squall_status underlying_stage_create(arena *memory, const interactions *scatterings,
                                      const beam_pair *beams, bool soft, stage *out,
                                      squall_error *err)
{
    underlying_stage *self = ARENA_NEW(memory, underlying_stage, 1);
    if (!self)
        return error_no_memory(err);
    *self = (underlying_stage){scatterings, *beams, soft};
    *out = (stage){"underlying event", self, create_work, apply};
    return SQUALL_OK;
}
