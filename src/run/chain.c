#include "run/chain.h"

#include "decay/decay.h"
#include "decay/resonance.h"
#include "event/masses.h"
#include "hadron/hadron.h"
// #include "hard/hard.h"
#include "io/lhe_source.h"
#include "pdf/pdf.h"
#include "shower/shower.h"
// #include "underlying/remnant.h"

#include <string.h>

typedef struct {
    chain *links;
    arena *memory;
    const settings *config;
    const standard_model *model;
    const beam_pair *beams;
    const pdf_set *hard_pdf, *soft_pdf; /* NULL where not needed */
    squall_error *err;
} builder;

static stage *next_stage(builder *b)
{
    return &b->links->stages[b->links->n_stages++];
}

static bool is_on(const char *model_name)
{
    return strcmp(model_name, "none") != 0;
}

static squall_status load_pdf(builder *b, const char *key, const char *name, const pdf_set **out)
{
    if (!beams_are_hadrons(b->beams))
        return settings_given(b->config, key)
                   ? settings_refuse(b->config, key, b->err,
                                     "lepton beams have no parton densities")
                   : SQUALL_OK;
    if (b->hard_pdf && strcmp(name, b->config->pdf) == 0)
        *out = b->hard_pdf;
    else if (pdf_load(b->memory, name, out, b->err) != SQUALL_OK)
        return settings_blame(b->config, key, b->err);
    return SQUALL_OK;
}

static squall_status add_file_source(builder *b)
{
    static const char *const FIXED_BY_FILE[] = {"beams",  "energy",  "process", "orders",
                                                "scales", "jets",    "cuts",    "integration",
                                                "pdf",    "accuracy"};
    for (int i = 0; i < COUNT_OF(FIXED_BY_FILE); i++)
        if (settings_given(b->config, FIXED_BY_FILE[i]))
            return settings_refuse(
                b->config, FIXED_BY_FILE[i], b->err,
                "has no effect with `lhe`, since the file fixes the hard events");
    return lhe_source_create(b->memory, b->config, b->model, &b->links->source, b->err);
}

static squall_status add_own_source(builder *b, int threads)
{
    beam_pair *beams = ARENA_NEW(b->memory, beam_pair, 1);
    if (!beams)
        return error_no_memory(b->err);
    TRY(beams_from_settings(beams, b->model, b->config, b->err));
    b->beams = beams;
    TRY(load_pdf(b, "pdf", b->config->pdf, &b->hard_pdf));
    // return hard_source_create(b->memory, b->config, b->model, beams, b->hard_pdf, threads,
    // &b->links->source, b->err);

    return error_set(b->err, SQUALL_ERR_SETTING, "no hard process on %d threads", threads);
}

static squall_status add_parton_stages(builder *b)
{
    const settings *config = b->config;
    const shower *radiation = NULL;
    if (is_on(config->shower_model)) {
        TRY(shower_create(b->memory, config, b->model, b->beams, b->soft_pdf, &radiation, b->err));
        *next_stage(b) = shower_production_stage(radiation);
    }
    // TRY(remnant_stage_create(b->memory, config, b->model, b->beams, b->soft_pdf, next_stage(b),
    // b->err));
    if (radiation)
        *next_stage(b) = shower_resonance_stage(radiation);
    return SQUALL_OK;
}

static squall_status add_hadron_stages(builder *b)
{
    const settings *config = b->config;
    (void)config;
    hadronizer *hadrons = ARENA_NEW(b->memory, hadronizer, 1);
    if (!hadrons)
        return error_no_memory(b->err);
    TRY(hadronizer_create(b->memory, config, b->model, hadrons, b->err));
    if (is_on(config->hadronization_model))
        *next_stage(b) = hadrons->stage;
    if (config->decay_hadrons)
    TRY(decay_stage_create(b->memory, config, b->model, b->beams, hadrons, next_stage(b),
    // b->err));
    return SQUALL_OK;
}

squall_status chain_build(chain *links, arena *memory, const settings *config, int threads,
                          squall_error *err)
{
    *links = (chain){.config = config};
    TRY(model_create(memory, config, &links->model, err));
    builder b = {
        .links = links, .memory = memory, .config = config, .model = links->model, .err = err};
    TRY(*config->lhe ? add_file_source(&b) : add_own_source(&b, threads));
    b.beams = &links->source.beams;
    TRY(load_pdf(&b, "soft_pdf", config->soft_pdf, &b.soft_pdf));

    if (config->decay_resonances)
        TRY(resonance_stage_create(memory, config, b.model, next_stage(&b), err));
    links->n_hard_stages = links->n_stages;
    *next_stage(&b) = masses_stage(b.model);
    TRY(add_parton_stages(&b));
    return add_hadron_stages(&b);
}
