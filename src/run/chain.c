#include "run/chain.h"

#include "decay/decay.h"
#include "decay/hard_leptons.h"
#include "decay/resonance.h"
#include "decay/stable.h"
#include "decay/tabulated.h"
#include "event/bare.h"
#include "event/masses.h"
#include "hadron/hadron.h"
#include "hard/hard.h"
#include "io/lhe_source.h"
#include "nlo/nlo.h"
#include "pdf/pdf.h"
#include "run/external_source.h"
#include "run/forced_decays.h"
#include "run/idle_settings.h"
#include "run/merged_files.h"
#include "shower/photons/stage.h"
#include "shower/shower.h"
#include "shower/weights.h"
#include "underlying/reconnection.h"
#include "underlying/remnant.h"
#include "underlying/soft_source.h"
#include "underlying/underlying.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    chain *links;
    arena *memory;
    const settings *config;
    const standard_model *model;
    const beam_pair *beams;
    const pdf_set *hard_pdf, *soft_pdf; /* NULL where not needed */
    const shower *radiation;
    integrand born;                  /* without parts unless the hard process is Squall's own */
    integrand *core;                 /* of a process that is to be merged */
    const interactions *scatterings; /* NULL where not needed */
    bool soft;                       /* the process is a class of collisions, such as inelastic */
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
    if (*out)
        return SQUALL_OK;
    if (b->hard_pdf && strcmp(name, integrand_pdf_name(b->config)) == 0)
        *out = b->hard_pdf;
    else if (pdf_load(b->memory, name, out, b->err) != SQUALL_OK)
        return settings_blame(b->config, key, b->err);
    return SQUALL_OK;
}

/* Refuses the settings of a hard process that is not Squall's to make. */
static squall_status refuse_hard_settings(const builder *b, const char *why)
{
    static const char *const KEYS[] = {"orders",  "scales",     "jets",     "cuts",
                                       "pdf",     "accuracy",   "matching", "isolation",
                                       "weights", "integration"};
    for (int i = 0; i < COUNT_OF(KEYS); i++)
        if (settings_ask(b->config, KEYS[i]))
            return settings_refuse(b->config, KEYS[i], b->err, "has no effect %s", why);
    return SQUALL_OK;
}

static squall_status add_file_source(builder *b)
{
    static const char WHY[] = "with `lhe`, since the file fixes the hard events";
    static const char *const KEYS[] = {"beams", "energy", "process", "beam_radiation",
                                       "beam_radiation_min_mass"};
    for (int i = 0; i < COUNT_OF(KEYS); i++)
        if (settings_ask(b->config, KEYS[i]))
            return settings_refuse(b->config, KEYS[i], b->err, "has no effect %s", WHY);
    TRY(refuse_hard_settings(b, WHY));
    TRY(lhe_source_create(b->memory, b->config, b->model, &b->links->source, b->err));
    b->model = b->links->model = lhe_source_model(&b->links->source);
    return analysis_set_create(b->memory, b->config, b->model, &b->links->source.beams,
                               &b->links->analyses, b->err);
}

/* What the stages of partons need, and the source of soft collisions too. */
static squall_status create_parton_models(builder *b)
{
    TRY(load_pdf(b, "soft_pdf", b->config->soft_pdf, &b->soft_pdf));
    b->links->soft_pdf = b->soft_pdf;
    TRY(shower_create(b->memory, b->config, b->model, b->beams, b->soft_pdf, &b->radiation,
                      b->err));
    scatterings_order order = SCATTERINGS_NONE;
    TRY(underlying_choose_order(b->config, b->beams, &order, b->err));
    if (order == SCATTERINGS_NONE && !b->soft)
        return SQUALL_OK;
    return underlying_create(b->memory, b->config, b->model, b->beams, b->soft_pdf, b->radiation,
                             &b->scatterings, b->err);
}

static squall_status add_soft_source(builder *b)
{
    b->soft = true;
    TRY(soft_source_check(b->config, b->beams, b->err));
    TRY(refuse_hard_settings(b, "without a hard process"));
    TRY(shower_weights_refuse(b->config, "without a hard process", b->err));
    if (settings_ask_merging(b->config))
        return settings_refuse(b->config, "merging", b->err, "needs a hard process");
    TRY(create_parton_models(b));
    return soft_source_create(b->memory, b->config, b->model, b->beams, b->soft_pdf, b->radiation,
                              b->scatterings, &b->links->source, b->err);
}

static squall_status add_own_source(builder *b, int threads)
{
    beam_pair *beams = ARENA_NEW(b->memory, beam_pair, 1);
    if (!beams)
        return error_no_memory(b->err);
    TRY(beams_from_settings(beams, b->model, b->config, b->err));
    b->beams = beams;
    TRY(analysis_set_create(b->memory, b->config, b->model, beams, &b->links->analyses, b->err));
    if (external_source_is_meant(b->config)) {
        b->links->source = external_source(beams);
        return refuse_hard_settings(b, "when the caller gives the hard events");
    }
    if (soft_source_is_meant(b->config))
        return add_soft_source(b);
    TRY(load_pdf(b, "pdf", integrand_pdf_name(b->config), &b->hard_pdf));
    b->links->hard_pdf = b->hard_pdf;
    integrand *f;
    TRY(integrand_create(b->memory, b->config, b->model, beams, b->hard_pdf, &f, b->err));
    b->born = *f;
    if (!settings_ask_merging(b->config) || strcmp(b->config->accuracy, "lo") == 0)
        TRY(nlo_extend(b->memory, f, b->err));
    if (!settings_ask_merging(b->config))
        return hard_source_create(b->memory, f, threads, &b->links->source, b->err);
    b->core = f;
    b->links->source.beams = *beams;
    return SQUALL_OK;
}

/* A merged source runs trial showers, so it comes after the shower. */
static squall_status add_merging(builder *b, int threads)
{
    chain *links = b->links;
    if (b->core)
        return merging_of_process(b->memory, b->core, b->radiation, threads, &links->source,
                                  &links->merged, b->err);
    return merged_files_create(b->memory, b->config, b->model, b->soft_pdf, b->radiation,
                               &links->source, &links->merged, b->err);
}

static squall_status add_parton_stages(builder *b)
{
    const settings *config = b->config;
    const bool showered = is_on(config->shower_model);
    stage underlying;
    if (b->scatterings)
        TRY(underlying_stage_create(b->memory, b->scatterings, b->beams, b->soft, &underlying,
                                    b->err));
    if (b->links->merged)
        TRY(merging_stage_create(b->memory, b->links->merged, b->scatterings ? &underlying : NULL,
                                 next_stage(b), b->err));
    else if (b->scatterings)
        *next_stage(b) = underlying;
    else if (showered)
        *next_stage(b) = shower_production_stage(b->radiation);
    TRY(remnant_stage_create(b->memory, config, b->model, b->beams, b->soft_pdf, next_stage(b),
                             b->err));
    if (showered && !b->soft)
        *next_stage(b) = shower_resonance_stage(b->radiation);
    if (photons_are_showered(config) && !b->soft)
        *next_stage(b) = photons_stage(config);
    if (b->scatterings && is_on(config->reconnection_model))
        TRY(reconnection_stage_create(b->memory, config, b->model, next_stage(b), b->err));
    return SQUALL_OK;
}

static squall_status add_shower_weights(builder *b)
{
    const text_list added = shower_weight_names(b->radiation);
    event_source *source = &b->links->source;
    if (added.size == 0)
        return SQUALL_OK;
    if (source->n_weights + added.size > EVENT_MAX_WEIGHTS)
        return settings_refuse(b->config, "shower.variations", b->err,
                               "an event can have %d weights at most", EVENT_MAX_WEIGHTS);
    const char **names = ARENA_NEW(b->memory, const char *, source->n_weights + added.size);
    if (!names)
        return error_no_memory(b->err);
    for (int i = 0; i < source->n_weights + added.size; i++)
        names[i] =
            i < source->n_weights ? source->weight_names[i] : added.items[i - source->n_weights];
    source->weight_names = names;
    source->n_weights += added.size;
    *next_stage(b) = shower_weights_stage(b->radiation);
    return SQUALL_OK;
}

/* The stages that complete a hard event, and ready it for the showers. */
static squall_status add_hard_stages(builder *b)
{
    TRY(add_shower_weights(b));
    if (b->config->decay_resonances)
        TRY(resonance_stage_create(b->memory, b->config, b->model, next_stage(b), b->err));
    if (b->config->decay_force.size > 0)
        *next_stage(b) = forced_decays_stage(&b->links->forced[FORCED_HARD]);
    TRY(hard_leptons_stage_create(b->memory, b->config, b->model, next_stage(b), b->err));
    b->links->n_hard_stages = b->links->n_stages;
    *next_stage(b) = masses_stage(b->model);
    return SQUALL_OK;
}

static squall_status add_hadron_stages(builder *b, const chain *like)
{
    const settings *config = b->config;
    for (const stage *one = like->stages; one < like->stages + like->n_stages; one++)
        if (strcmp(one->name, "hadronization") == 0 || strcmp(one->name, "decays") == 0)
            *next_stage(b) = *one;
    if (like->n_stages > 0)
        return SQUALL_OK;
    hadronizer *hadrons = ARENA_NEW(b->memory, hadronizer, 1);
    if (!hadrons)
        return error_no_memory(b->err);
    TRY(hadronizer_create(b->memory, config, b->model, hadrons, b->err));
    if (is_on(config->hadronization_model))
        *next_stage(b) = hadrons->stage;
    if (config->decay_hadrons)
        TRY(decay_stage_create(b->memory, config, b->model, b->beams, hadrons, next_stage(b),
                               b->err));
    return SQUALL_OK;
}

static bool leaves_top(const integrand *f)
{
    for (int i = 0; i < f->n_parts; i++)
        for (int leg = 2; leg < f->parsed.n_legs; leg++)
            if (abs(f->parts[i].source->request.pdg[leg]) == PDG_TOP)
                return true;
    return false;
}

static squall_status find_stable_tops(builder *b)
{
    const settings *config = b->config;
    if (!leaves_top(&b->born) || !is_on(config->hadronization_model))
        return SQUALL_OK;
    bool stable[SPECIES_MAX] = {false};
    TRY(decay_mark_stable(config, &b->model->particles, stable, b->err));
    if (!config->decay_resonances)
        b->links->keeps_tops = "decays.resonances";
    else if (stable[species_of(&b->model->particles, PDG_TOP)->index])
        b->links->keeps_tops = "decays.stable";
    return SQUALL_OK;
}

/* At fixed order a real emission cancels against its counter-events only as long as nothing moves
 * their partons. Resonances may decay, since all events of a group have the same random numbers. */
static squall_status refuse_later_stages(const builder *b)
{
    const settings *config = b->config;
    const struct {
        const char *key, *model;
    } stages[] = {{"shower", config->shower_model},
                  {"underlying_event", config->underlying_model},
                  {"reconnection", config->reconnection_model},
                  {"hadronization", config->hadronization_model},
                  {"remnants", ""},
                  {"merging", config->merging_scheme},
                  {"decays.force", ""}};
    for (int i = 0; i < COUNT_OF(stages); i++)
        if (settings_ask(config, stages[i].key) && is_on(stages[i].model))
            return settings_refuse(config, stages[i].key, b->err,
                                   "has no effect with matching.scheme: none, whose events are "
                                   "partons at fixed order");
    return SQUALL_OK;
}

static squall_status add_fixed_order_stages(builder *b)
{
    if (b->config->decay_resonances)
        TRY(resonance_stage_create(b->memory, b->config, b->model, next_stage(b), b->err));
    b->links->n_hard_stages = b->links->n_stages;
    *next_stage(b) = bare_stage();
    return SQUALL_OK;
}

static squall_status add_stages(builder *b, const chain *like, int threads)
{
    if (!b->soft) {
        TRY(create_parton_models(b));
        if (settings_ask_merging(b->config))
            TRY(add_merging(b, threads));
        TRY(add_hard_stages(b));
    }
    TRY(add_parton_stages(b));
    TRY(add_hadron_stages(b, like));
    TRY(find_stable_tops(b));
    if (tabulated_any_flies(b->model))
        *next_stage(b) = tabulated_flight_stage(b->model);
    if (b->config->decay_force.size > 0)
        *next_stage(b) = forced_decays_stage(&b->links->forced[FORCED_LATE]);
    return SQUALL_OK;
}

squall_status chain_build(chain *links, arena *memory, const settings *config, int threads,
                          squall_error *err)
{
    return chain_build_like(links, &(chain){0}, memory, config, threads, err);
}

squall_status chain_build_like(chain *links, const chain *like, arena *memory,
                               const settings *config, int threads, squall_error *err)
{
    *links = (chain){.config = config};
    TRY(model_create(memory, config, &links->model, err));
    builder b = {
        .links = links, .memory = memory, .config = config, .model = links->model, .err = err};
    b.hard_pdf = like->hard_pdf;
    b.soft_pdf = like->soft_pdf;
    if (nlo_is_fixed_order(config))
        TRY(refuse_later_stages(&b));
    TRY(*config->lhe ? add_file_source(&b) : add_own_source(&b, threads));
    b.beams = &links->source.beams;
    TRY(nlo_is_fixed_order(config) ? add_fixed_order_stages(&b) : add_stages(&b, like, threads));
    TRY(forced_decays_measure(links, memory, err));
    const run_outline outline = {.config = config,
                                 .process = b.born.n_parts > 0 ? &b.born : NULL,
                                 .hadron_beams = beams_are_hadrons(b.beams),
                                 .soft = b.soft,
                                 .scatterings = b.scatterings != NULL};
    return idle_settings_warn(&outline, memory, &links->source.notice, err);
}

squall_status chain_check_finishing(const chain *links, squall_error *err)
{
    if (!links->keeps_tops)
        return SQUALL_OK;
    return settings_refuse(links->config, links->keeps_tops, err,
                           "leaves top quarks undecayed, and they cannot be hadronized; add "
                           "hadronization.model=none, or write only a .lhe file");
}

void chain_title(const chain *links, char title[CHAIN_TITLE_ROOM])
{
    static const char *const SIGNS[][2] = {{">", "→"},        {"+", "⁺"},  {"-", "⁻"},
                                           {"~", "\xCC\x84"}, {"mu", "μ"}, {"ta", "τ"}};
    const char *subject = *links->config->lhe ? links->config->lhe : links->config->process;
    const bool is_reaction = strchr(links->config->process, '>') != NULL;
    const double energy = links->source.beams.sqrt_s;
    int length = 0;
    while (*subject && length < CHAIN_TITLE_ROOM - 40) {
        int k = is_reaction ? 0 : COUNT_OF(SIGNS);
        while (k < COUNT_OF(SIGNS) && strncmp(subject, SIGNS[k][0], strlen(SIGNS[k][0])) != 0)
            k++;
        const bool replaced = k < COUNT_OF(SIGNS);
        length +=
            snprintf(title + length, 8, "%.*s", replaced ? 7 : 1, replaced ? SIGNS[k][1] : subject);
        subject += replaced ? strlen(SIGNS[k][0]) : 1;
    }
    snprintf(title + length, CHAIN_TITLE_ROOM - length, " at %.6g %s",
             energy < 1e3 ? energy : 1e-3 * energy, energy < 1e3 ? "GeV" : "TeV");
}
