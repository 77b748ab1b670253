#include "merging/plan.h"

static const double HADRON_CUT = 20.0, LEPTON_CUT_SHARE = 1.0 / 18.0;
static const double KT_RADIUS = 1.0, CONE_RADIUS = 0.4;

/* How far below its cut MLM's matrix elements reach. Too little leaves out the jets that the shower
 * lifts over the cut. Too much counts those twice that it makes beside a softer parton, which is
 * likelier with lepton beams, where the few units of rapidity are all near a jet. */
static const double GENERATION_SHARE = 1.0 / 2.0, LEPTON_GENERATION_SHARE = 5.0 / 6.0;

static squall_status check_shower(const settings *config, const merging_scheme *scheme,
                                  bool hadrons, squall_error *err)
{
    if (strcmp(config->shower_model, "none") == 0)
        return settings_refuse(config, "shower.model", err, "merging needs a shower");
    if (!config->shower_final_state || (hadrons && !config->shower_initial_state))
        return settings_refuse(
            config, config->shower_final_state ? "shower.initial_state" : "shower.final_state", err,
            "merging needs the whole shower, since matrix elements have all the radiation");
    if (scheme->shower && strcmp(scheme->shower, config->shower_model) != 0)
        return settings_refuse(config, "merging.scheme", err,
                               "%s needs shower.model: %s, since %s; mlm and ckkw work with %s",
                               scheme->name, scheme->shower, scheme->reason, config->shower_model);
    return SQUALL_OK;
}

static squall_status refuse_idle_settings(const settings *config, const merging_scheme *scheme,
                                          bool hadrons, squall_error *err)
{
    const bool mlm = scheme->veto == VETO_UNMATCHED, file = *config->lhe;
    const struct {
        const char *key, *why;
        bool idle;
    } cases[] = {{"merging.matching", "is for the scheme mlm alone", !mlm || scheme->at_nlo},
                 {"merging.generation_cut", "is for the schemes mlm and fxfx alone", !mlm},
                 {"merging.nlo_jets", "is for the schemes that merge at NLO", !scheme->at_nlo},
                 {"merging.nlo_jets", "has no effect with `lhe`", file},
                 {"merging.generation_cut", "has no effect with `lhe`", file},
                 {"merging.enhance", "has no effect with `lhe`", file},
                 {"merging.process", "is for `lhe`; here `process` is the core", !file},
                 {"merging.radius", "Durham's measure, for lepton beams, has no radius", !hadrons},
                 {"merging.matching", "cones need hadron beams",
                  !hadrons && strcmp(config->merging_matching, "cone") == 0}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        if (cases[i].idle && settings_given(config, cases[i].key))
            return settings_refuse(config, cases[i].key, err, "%s", cases[i].why);
    return SQUALL_OK;
}

static squall_status check_accuracy(const settings *config, const merging_scheme *scheme,
                                    squall_error *err)
{
    if (*config->lhe && scheme->at_nlo && scheme->veto != VETO_UNMATCHED)
        return settings_refuse(
            config, "merging.scheme", err,
            "%s needs Squall's own matrix elements; files at NLO are merged by fxfx", scheme->name);
    if (*config->lhe || scheme->at_nlo == (strcmp(config->accuracy, "nlo") == 0))
        return SQUALL_OK;
    return settings_refuse(config, "merging.scheme", err,
                           scheme->at_nlo ? "%s merges at NLO; it needs accuracy: nlo"
                                          : "%s merges at leading order; it needs accuracy: lo, "
                                            "or take meps-nlo, unlops, nl3 or fxfx",
                           scheme->name);
}

/* The card's value, or else the header's, or else the usual one. */
static double first_of(double given, double from_header, double usual)
{
    return !isnan(given) ? given : from_header > 0.0 ? from_header : usual;
}

static void read_measures(const settings *config, const plan_defaults *defaults, int flavours,
                          merger *rules)
{
    const bool hadrons = beams_are_hadrons(&rules->beams);
    const bool cone = strcmp(config->merging_matching, "cone") == 0;
    const double radius =
        first_of(config->merging_radius, defaults->radius, cone ? CONE_RADIUS : KT_RADIUS);
    rules->cut = first_of(config->merging_cut, defaults->cut,
                          hadrons ? HADRON_CUT : LEPTON_CUT_SHARE * rules->beams.sqrt_s);
    rules->measure = (jet_measure){
        &rules->beams, {hadrons ? JETS_KT : JETS_DURHAM, cone ? KT_RADIUS : radius}, flavours};
    rules->veto_measure = rules->measure;
    if (cone)
        rules->veto_measure.jets = (jet_definition){JETS_ANTI_KT, radius};
}

static squall_status read_generation_cuts(const settings *config, merging *plan, squall_error *err)
{
    const merger *rules = &plan->rules;
    const bool narrow = measure_is_durham(&rules->measure) && !rules->scheme->at_nlo;
    const double share = narrow ? LEPTON_GENERATION_SHARE : GENERATION_SHARE;
    const double usual = rules->scheme->veto == VETO_UNMATCHED ? share : 1.0;
    plan->generation =
        (extra_jets){.cut = first_of(config->merging_generation_cut, 0.0, usual * rules->cut),
                     .radius = rules->veto_measure.jets.radius,
                     .durham = measure_is_durham(&rules->measure),
                     .cone = rules->veto_measure.jets.algorithm == JETS_ANTI_KT};
    if (plan->generation.cut > rules->cut)
        return settings_refuse(config, "merging.generation_cut", err,
                               "is above merging.cut, %g GeV, which would leave a gap", rules->cut);
    const double cutoff = max_of(config->shower_final_cutoff,
                                 plan->generation.durham ? 0.0 : config->shower_initial_cutoff);
    if (plan->generation.cut <= cutoff)
        return settings_refuse(config, "merging.cut", err,
                               "matrix elements would reach down to %g GeV, which is not above the "
                               "shower's cut-off of %g GeV",
                               plan->generation.cut, cutoff);
    return SQUALL_OK;
}

squall_status plan_create(arena *memory, const settings *config, const standard_model *model,
                          const beam_pair *beams, const shower *radiation,
                          const plan_defaults *defaults, merging **out, squall_error *err)
{
    merging *plan = *out = ARENA_NEW(memory, merging, 1);
    if (!plan)
        return error_no_memory(err);
    merger *rules = &plan->rules;
    const char *usual = strcmp(config->accuracy, "nlo") == 0 ? "meps-nlo" : defaults->scheme;
    const bool is_usual = usual && !settings_given(config, "merging.scheme");
    rules->scheme = scheme_named(is_usual ? usual : config->merging_scheme);
    rules->beams = *beams;
    plan->radiation = radiation;
    TRY(check_accuracy(config, rules->scheme, err));
    TRY(check_shower(config, rules->scheme, beams_are_hadrons(beams), err));
    TRY(refuse_idle_settings(config, rules->scheme, beams_are_hadrons(beams), err));
    if (config->merging_jets < 0 && defaults->jets == 0)
        return settings_refuse(config, "merging.jets", err,
                               "not set; say how many more jets than the process has come from "
                               "matrix elements, such as 2");
    rules->jets = config->merging_jets < 0 ? defaults->jets : (int)config->merging_jets;
    if (config->merging_nlo_jets > rules->jets)
        return settings_refuse(config, "merging.nlo_jets", err, "is above merging.jets, %d",
                               rules->jets);
    const int flavours = defaults->flavours > 0 ? defaults->flavours : model->light_quarks;
    read_measures(config, defaults, flavours, rules);
    rules->rules =
        (history_rules){.core = &rules->core,
                        .measure = &rules->measure,
                        .radiation = radiation,
                        .clusterings = {flavours, strcmp(config->shower_recoil, "global") == 0,
                                        rules->scheme->at_nlo},
                        .electroweak = beams_are_hadrons(beams) && !rules->scheme->subtracts};
    return read_generation_cuts(config, plan, err);
}

int merging_shares(const merging *self, merging_share rows[MERGING_MAX_JETS + 1])
{
    double total = 0.0;
    for (int k = 0; k <= self->rules.jets; k++)
        total += self->sums[k].weight;
    for (int k = 0; k <= self->rules.jets; k++) {
        const multiplicity_sums *sums = &self->sums[k];
        rows[k] =
            (merging_share){total != 0.0 ? sums->weight / total : 0.0,
                            sums->kept > 0.0 ? sums->kept / sums->tried : 0.0, sums->start_seconds,
                            sums->kept > 0.0 ? sums->seconds / sums->kept : 0.0};
    }
    return self->rules.jets + 1;
}
