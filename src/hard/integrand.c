#include "hard/integrand.h"

#include "hard/divergence.h"
#include "model/qcd.h"

#include <string.h>

static const char *const FORMULA_KEYS[N_FORMULAS] = {
    "scales.renormalization", "scales.factorization", "scales.shower", "weights.bias"};

const char *integrand_pdf_name(const settings *config)
{
    if (strcmp(config->pdf, "auto") != 0)
        return config->pdf;
    return strcmp(config->accuracy, "lo") == 0 ? "MSTW2008lo" : "MSTW2008nlo";
}

static squall_status read_formulas(arena *memory, integrand *f, uint64_t *named_labels,
                                   squall_error *err)
{
    const settings *config = f->config;
    const char *const texts[N_FORMULAS] = {config->scale_renormalization,
                                           config->scale_factorization, config->scale_shower,
                                           config->weights_bias};
    for (int i = 0; i < N_FORMULAS; i++) {
        if (!*texts[i] || strcmp(texts[i], "auto") == 0)
            continue;
        if (observable_compile(memory, f->model, f->beams.sqrt_s, texts[i], named_labels,
                               &f->formulas[i], err) != SQUALL_OK)
            return settings_blame(config, FORMULA_KEYS[i], err);
        const expression_term *result = &f->formulas[i]->terms[f->formulas[i]->n_terms - 1];
        if (f->formulas[i]->is_condition ||
            (result->kind == TERM_NUMBER && !(result->number > 0.0 && isfinite(result->number))))
            return settings_refuse(config, FORMULA_KEYS[i], err, "'%.80s' is not a positive number",
                                   texts[i]);
    }
    return SQUALL_OK;
}

static squall_status make_coupling(arena *memory, integrand *f, squall_error *err)
{
    const bool given = !isnan(f->config->alpha_s);
    if (f->pdf && !given)
        return SQUALL_OK;
    const alpha_s_running running = {
        .loops = f->pdf && pdf_describe(f->pdf)->loops == 1 ? 1 : 2,
        .value = given ? f->config->alpha_s : QCD_ALPHA_S_MZ,
        .q2 = square(model_mass(f->model, PDG_Z)),
        .thresholds = {model_mass(f->model, PDG_CHARM), model_mass(f->model, PDG_BOTTOM),
                       max_of(model_mass(f->model, PDG_TOP), model_mass(f->model, PDG_BOTTOM))}};
    pdf_coupling *table = ARENA_NEW(memory, pdf_coupling, 1);
    if (!table)
        return error_no_memory(err);
    f->running = table;
    return coupling_from_running(memory, &running, table, err) == SQUALL_OK
               ? SQUALL_OK
               : settings_blame(f->config, "model.alpha_s", err);
}

static squall_status bind_formulas(arena *memory, const integrand *f, integrand_part *part,
                                   squall_error *err)
{
    for (int i = 0; i < N_FORMULAS; i++) {
        if (!f->formulas[i])
            continue;
        if (observable_bind(memory, f->formulas[i], &f->parsed, part->source->request.pdg,
                            &part->formulas[i], err) != SQUALL_OK)
            return settings_blame(f->config, FORMULA_KEYS[i], err);
        if (part->formulas[i].n_bindings != 1)
            return settings_refuse(f->config, FORMULA_KEYS[i], err, "'%.80s' names %s",
                                   f->formulas[i]->text,
                                   part->formulas[i].n_bindings == 0
                                       ? "a particle that not every event has"
                                       : "several particles; choose by rank, as in pt(j1)");
    }
    return SQUALL_OK;
}

static void sort_by_colour(const process *parsed, integrand_part *part)
{
    for (int i = 2; i < parsed->n_particles; i++) {
        if (parsed->particles[i].mother != NO_MOTHER)
            continue;
        const int pdg = process_pdg(&parsed->particles[i], part->source->request.pdg);
        if (pdg_is_parton(pdg))
            part->coloured[part->n_coloured++] = parsed->particles[i].legs;
        else
            part->colourless |= parsed->particles[i].legs;
    }
}

squall_status integrand_bind(arena *memory, const integrand *f, integrand_part *part,
                             squall_error *err)
{
    if (cuts_bind(memory, &f->rules, &f->parsed, &part->source->request, &part->cuts, err) !=
        SQUALL_OK)
        return settings_blame(f->config, "cuts", err);
    sort_by_colour(&f->parsed, part);
    return bind_formulas(memory, f, part, err);
}

static amplitude_line find_annihilation(const amplitude_request *request,
                                        const amplitude_info *info)
{
    const amplitude_line none = {0};
    amplitude_line boson = none;
    if (request->n_legs != 4 || abs(request->pdg[2]) >= PDG_GLUON ||
        abs(request->pdg[2]) == PDG_TOP)
        return none;
    for (int i = 0; i < 3 * info->n_vertices; i++) {
        const amplitude_line line = info->vertices[i / 3].lines[i % 3];
        if (__builtin_popcount(line.legs) == 2 && line.legs != 3 && line.legs != 12)
            return none;
        if (line.legs == 12 && line.mass > 0.0)
            boson = line;
    }
    return boson;
}

static bool has_room(const mass2_range *ranges, int n_final, bool with_partons, double s)
{
    const uint32_t whole = (1U << n_final) - 1;
    for (uint32_t set = 1; set <= whole; set++)
        if (!(ranges[set].min < ranges[set].max))
            return false;
    return with_partons || ranges[whole].max >= s;
}

squall_status integrand_make_phase_space(arena *memory, const integrand *f, integrand_part *part,
                                         const mass2_range *ranges, double least_pt,
                                         squall_error *err)
{
    const amplitude_info *info = amplitude_describe(part->amplitude);
    phasespace_vertex *vertices = calloc(info->n_vertices, sizeof *vertices);
    if (!vertices)
        return error_no_memory(err);
    for (int i = 0; i < info->n_vertices; i++) {
        for (int k = 0; k < 3; k++) {
            const amplitude_line line = info->vertices[i].lines[k];
            vertices[i].lines[k] = (phasespace_line){line.legs, line.mass, line.width};
        }
    }
    phasespace_problem problem = {.n_legs = part->source->request.n_legs,
                                  .s = square(f->beams.sqrt_s),
                                  .with_partons = f->pdf || f->beams.radiation_exponent > 0.0,
                                  .lepton_exponent = f->beams.radiation_exponent,
                                  .soft_scale2 = square(least_pt),
                                  .ranges = ranges,
                                  .n_vertices = info->n_vertices,
                                  .vertices = vertices};
    for (const flavour_channel *channel = part->source->channels; channel; channel = channel->next)
        problem.with_mirror |= channel->from_beam[1];
    part->space = phasespace_create(memory, &problem);
    free(vertices);
    return part->space ? SQUALL_OK : error_no_memory(err);
}

/* Leaves the part without a phase space if the cuts leave it no room. */
static squall_status make_part(arena *memory, const integrand *f, integrand_part *part,
                               divergence_report *report, squall_error *err)
{
    const amplitude_request *request = &part->source->request;
    TRY(integrand_bind(memory, f, part, err));
    mass2_range ranges[1 << (MAX_LEGS - 2)];
    double least_pt;
    cuts_limits(&part->cuts, f->model, &f->beams, ranges, &least_pt);
    if (!has_room(ranges, request->n_legs - 2, f->pdf || f->beams.radiation_exponent > 0.0,
                  square(f->beams.sqrt_s)))
        return SQUALL_OK;
    TRY(amplitude_compile(f->compiler, memory, request, &part->amplitude, err));
    part->alpha_s_power = amplitude_describe(part->amplitude)->alpha_s_power;
    part->annihilation = find_annihilation(request, amplitude_describe(part->amplitude));
    divergence_check(f, part, ranges, report);
    return integrand_make_phase_space(memory, f, part, ranges, least_pt, err);
}

/* A cut that no subprocess feels is a mistake in the card. */
static squall_status check_cuts_apply(const integrand *f, squall_error *err)
{
    for (int k = 0; k < f->rules.n_conditions; k++) {
        int bindings = 0;
        for (int i = 0; i < f->n_parts; i++)
            bindings += f->parts[i].cuts.conditions[k].n_bindings;
        if (bindings == 0)
            return settings_refuse(f->config, "cuts", err, "'%.80s' names %s",
                                   f->rules.conditions[k]->text,
                                   f->rules.extra.count > 0
                                       ? "jets by their flavour, which merging cannot follow; use j"
                                       : "particles that the process does not have");
    }
    return SQUALL_OK;
}

static squall_status reserve_parts(arena *memory, integrand *f, const subprocess *first, int each,
                                   squall_error *err)
{
    int n = 0;
    for (const subprocess *source = first; source; source = source->next)
        n += each;
    f->parts = ARENA_NEW(memory, integrand_part, n);
    return f->parts ? SQUALL_OK : error_no_memory(err);
}

/* One set of grids cannot serve regions that lie far apart, so each alternative of the conditions
 * gets a part. Not at NLO, whose dipoles need one Born part for each subprocess. */
static int parts_of_a_subprocess(const integrand *f)
{
    const bool is_lo = strcmp(f->config->accuracy, "lo") == 0;
    return is_lo && f->rules.n_alternatives > 1 ? f->rules.n_alternatives : 1;
}

static squall_status make_parts(arena *memory, integrand *f, const subprocess *first,
                                squall_error *err)
{
    const int each = parts_of_a_subprocess(f);
    TRY(reserve_parts(memory, f, first, each, err));
    /* A process that lacks jet cuts may have very many parts, and the first says enough. */
    divergence_report report = {0};
    for (const subprocess *source = first; source && !report.jets; source = source->next) {
        for (int k = 0; k < each; k++) {
            integrand_part *part = &f->parts[f->n_parts];
            *part = (integrand_part){.source = source};
            TRY(make_part(memory, f, part, &report, err));
            part->cuts.is_split = each > 1;
            part->cuts.alternative = k;
            f->n_parts += part->space != NULL;
        }
    }
    TRY(divergence_verdict(f->config, &report, err));
    if (f->n_parts == 0)
        return settings_refuse(f->config, "process", err,
                               "the masses and cuts leave no phase space at sqrt(s) = %g GeV",
                               f->beams.sqrt_s);
    return check_cuts_apply(f, err);
}

static squall_status read_card(arena *memory, const settings *config, const standard_model *model,
                               const beam_pair *beams, const pdf_set *pdf, integrand **out,
                               squall_error *err)
{
    integrand *f = *out = ARENA_NEW(memory, integrand, 1);
    if (!f)
        return error_no_memory(err);
    *f = (integrand){.config = config, .model = model, .beams = *beams, .pdf = pdf};
    if (!simd_choose(config->simd, &f->isa))
        return settings_refuse(config, "simd", err, "this processor lacks %s", config->simd);
    if (process_parse(config->process, model, &f->parsed, err) != SQUALL_OK)
        return settings_blame(config, "process", err);
    if (f->parsed.n_legs == 3 && !pdf)
        return settings_refuse(config, "process", err,
                               "lepton beams cannot make one particle alone; give its decay, as in "
                               "e+ e- > z, z > mu+ mu-");
    TRY(cuts_read(memory, config, model, beams, &f->named_labels, &f->rules, err));
    TRY(read_formulas(memory, f, &f->named_labels, err));
    TRY(make_coupling(memory, f, err));
    return amplitude_compiler_create(memory, config, model, &f->compiler, err);
}

static squall_status list_subprocesses(arena *memory, const integrand *f,
                                       const amplitude_request *order, subprocess **first,
                                       squall_error *err)
{
    const subprocess_context context = {f->config, f->model, &f->parsed, f->compiler, order};
    return subprocess_list(memory, &context, &f->beams, f->named_labels | 1 << LABEL_JET, first,
                           err);
}

squall_status integrand_create(arena *memory, const settings *config, const standard_model *model,
                               const beam_pair *beams, const pdf_set *pdf, integrand **out,
                               squall_error *err)
{
    TRY(read_card(memory, config, model, beams, pdf, out, err));
    subprocess *first;
    TRY(list_subprocesses(memory, *out, NULL, &first, err));
    return make_parts(memory, *out, first, err);
}

squall_status integrand_create_bare(arena *memory, const settings *config,
                                    const standard_model *model, const beam_pair *beams,
                                    const pdf_set *pdf, integrand **out, squall_error *err)
{
    TRY(read_card(memory, config, model, beams, pdf, out, err));
    integrand *f = *out;
    subprocess *first;
    TRY(list_subprocesses(memory, f, NULL, &first, err));
    TRY(reserve_parts(memory, f, first, 1, err));
    for (const subprocess *source = first; source; source = source->next) {
        integrand_part *part = &f->parts[f->n_parts++];
        part->source = source;
        TRY(integrand_bind(memory, f, part, err));
        TRY(amplitude_compile(f->compiler, memory, &source->request, &part->amplitude, err));
        part->alpha_s_power = amplitude_describe(part->amplitude)->alpha_s_power;
    }
    return SQUALL_OK;
}

squall_status integrand_add_jets(arena *memory, const integrand *core, extra_jets extra,
                                 integrand **out, squall_error *err)
{
    integrand *f = *out = ARENA_NEW(memory, integrand, 1);
    if (!f)
        return error_no_memory(err);
    *f = *core;
    f->n_parts = 0;
    f->method = NULL;
    f->rules.extra = extra;
    for (int i = 0; i < BIAS; i++)
        f->formulas[i] = NULL;
    for (int i = 0; i < extra.count; i++)
        process_add_jet(&f->parsed);
    subprocess *first;
    TRY(list_subprocesses(memory, f, &core->parts[0].source->request, &first, err));
    return make_parts(memory, f, first, err);
}
