/* start.c: the start-up of NLO merging. */
#include "hard/hard.h"
#include "hard/integrate.h"
#include "merging/nlo/work.h"

/* Any K factor gives NLO accuracy, so a rough one will do. */
static const double K_FACTOR_PRECISION = 0.01;

enum { MOST_SURVEY_DRAWS = 1000 };

static const nlo_merging_scheme *const SCHEMES[] = {&meps_nlo_scheme, &nl3_scheme, &unlops_scheme,
                                                    &fxfx_scheme};

static squall_status check_settings(const nlo_merging *self, const integrand *core,
                                    squall_error *err)
{
    const settings *config = core->config;
    const int most = self->rules->jets;
    if (self->jets + 1 + most > MERGING_MAX_JETS)
        return settings_refuse(config, "merging.nlo_jets", err,
                               "with merging.jets: %d it can be %d at most", most,
                               MERGING_MAX_JETS - most - 1);
    if (strcmp(config->matching_scheme, "mcatnlo") != 0)
        return settings_refuse(config, "matching.scheme", err,
                               "%s merges MC@NLO calculations, so it needs mcatnlo",
                               self->scheme->name);
    if (!config->matching_positive)
        return settings_refuse(config, "matching.positive", err,
                               "merging needs H events of one sign, so it must be true");
    if (self->scheme == &fxfx_scheme && !core->pdf)
        return settings_refuse(
            config, "merging.scheme", err,
            "fxfx needs hadron beams: its matching loses too many Durham jets to "
            "stay near NLO; take meps-nlo");
    const bool cuts_jets = settings_given(config, "jets") || core->named_labels >> LABEL_JET & 1;
    if (self->jets > 0 && self->rules->core.n_jets > 0 && cuts_jets)
        return settings_refuse(config, "merging.nlo_jets", err,
                               "must be 0 where cuts or scales name the process's own jets: with "
                               "extra jets those apply to partons, which is not safe at NLO");
    return SQUALL_OK;
}

/* NLO fixes the rate of jets, so their Sudakov factors must have that rate too, and not a tuned
 * one, or the cross section drifts with the cut. The merging weight gets a shower of its own, with
 * the coupling and densities of the first emission: those of the hard process, in the CMW scheme.
 */
static squall_status create_trial_shower(arena *memory, const integrand *f, const shower **out,
                                         squall_error *err)
{
    settings *config = ARENA_NEW(memory, settings, 1);
    if (!config)
        return error_no_memory(err);
    *config = *f->config;
    config->shower_initial_alpha_s = config->shower_final_alpha_s =
        integrand_alpha_s(f, f->pdf, square(model_mass(f->model, PDG_Z)));
    config->shower_loops = f->pdf && pdf_describe(f->pdf)->loops == 1 ? 1 : 2;
    config->shower_cmw = true;
    config->shower_initial_factor = config->shower_final_factor = 1.0;
    config->shower_initial_nonsingular = config->shower_final_nonsingular = 0.0;
    config->shower_screening = 0.0;
    return shower_create(memory, config, f->model, &f->beams, f->pdf, out, err);
}

squall_status nlo_merging_create(arena *memory, mixture *self, integrand *const *trees,
                                 integrand **remainders, int *n, squall_error *err)
{
    merger *rules = &self->plan->rules;
    TRY(create_trial_shower(memory, trees[0], &rules->rules.radiation, err));
    nlo_merging *made = self->nlo = ARENA_NEW(memory, nlo_merging, 1);
    if (!made)
        return error_no_memory(err);
    const int64_t asked = self->config->merging_nlo_jets;
    *made = (nlo_merging){.scheme = SCHEMES[0],
                          .rules = rules,
                          .qcd_rules = rules->rules,
                          .jets = asked < 0 ? 1 : (int)asked,
                          .k_factor = 1.0};
    made->qcd_rules.electroweak = false;
    for (int i = 1; i < COUNT_OF(SCHEMES); i++)
        if (strcmp(SCHEMES[i]->name, rules->scheme->name) == 0)
            made->scheme = SCHEMES[i];
    TRY(check_settings(made, trees[0], err));
    for (int k = 0; k <= made->jets + 1 && k <= rules->jets; k++)
        if (!core_init(&made->trees[k], memory, trees[k]))
            return error_no_memory(err);
    if (nlo_loops_create(memory, trees, made->jets + 1, made->loops, err) != SQUALL_OK)
        return error_prefix(err, "with merging.nlo_jets: %d, ", made->jets);
    for (*n = 0; *n <= made->jets; ++*n) {
        extra_jets measure = self->plan->generation;
        measure.count = *n;
        const further_jet further = *n < rules->jets ? made->scheme->further : FURTHER_JET_KEPT;
        TRY(nlo_local_create(memory, trees[*n], made->loops[*n], measure, further,
                             &made->locals[*n], err));
        remainders[*n] = nlo_local_remainder(made->locals[*n]);
    }
    return SQUALL_OK;
}

static squall_status measure_k_factor(arena *memory, const mixture *self, int threads,
                                      squall_error *err)
{
    const settings *config = self->config;
    const integrand *core = self->plan->rules.core.f;
    integrand *f;
    event_source inclusive;
    TRY(integrand_create(memory, config, core->model, &core->beams, core->pdf, &f, err));
    TRY(nlo_extend_with(memory, f, self->nlo->loops[0], err));
    f->merged_precision = K_FACTOR_PRECISION;
    TRY(hard_source_create(memory, f, threads, &inclusive, err));
    self->nlo->k_factor = inclusive.cross_section / self->items[0].events.cross_section;
    return SQUALL_OK;
}

static squall_status survey_loops(arena *scratch, const mixture *self, squall_error *err)
{
    tally ignored = {0};
    mixture_work *work = mixture_work_create(self, scratch, &ignored);
    if (!work)
        return error_no_memory(err);
    merger_work *base = work->merger;
    for (int k = 0; k <= self->nlo->jets; k++) {
        const event_source *events = &self->items[k].events;
        rng_state rng = rng_stream(integrate_seed(base->self->core.f), (uint64_t)k,
                                   rng_purpose("survey of loops"), 0);
        for (int i = 0; i < MOST_SURVEY_DRAWS; i++) {
            event_begin(work->drawn, &events->beams, 0);
            if (!events->generate(work->of_items[k], work->drawn, &rng))
                continue;
            merger_read(base, work->drawn);
            work->nlo->source = work->drawn;
            const history alone = {.states = {&base->state}};
            work->nlo->born.terms = (reweighting){.past = &alone, .jets = k};
            if (work_load_born(work->nlo) &&
                nlo_local_survey(self->nlo->locals[k], work->nlo->locals[k]))
                break;
        }
    }
    return SQUALL_OK;
}

squall_status nlo_merging_complete(arena *memory, mixture *self, int threads, squall_error *err)
{
    if (self->nlo->scheme->has_k_factor)
        TRY(measure_k_factor(memory, self, threads, err));
    arena scratch = {0};
    const squall_status status = survey_loops(&scratch, self, err);
    arena_free(&scratch);
    return status;
}
