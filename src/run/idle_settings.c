#include "run/idle_settings.h"

#include "config/table.h"
#include "nlo/nlo.h"
#include "shower/photons/stage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *keys, *except; /* keys or groups, parted by blanks */
    bool idle;
    const char *why;
} idle_case;

static bool is_none(const char *choice)
{
    return strcmp(choice, "none") == 0;
}

static bool is_among(const char *key, const char *groups)
{
    for (size_t length; *groups; groups += length + (groups[length] == ' ')) {
        length = strcspn(groups, " ");
        if (strncmp(key, groups, length) == 0 && (key[length] == '\0' || key[length] == '.'))
            return true;
    }
    return false;
}

/* One line with the settings of this case that no earlier case has named. */
static void print_case(FILE *out, const settings *config, const idle_case *one,
                       bool named[SETTING_COUNT])
{
    int n = 0;
    for (int i = 0; i < SETTING_COUNT; i++) {
        const char *key = setting_table[i].key;
        if (named[i] || !is_among(key, one->keys) || is_among(key, one->except) ||
            !settings_ask(config, key))
            continue;
        named[i] = true;
        fprintf(out, "%s%s", n++ > 0 ? ", " : "\n", key);
    }
    if (n > 0)
        fprintf(out, " %s no effect %s", n > 1 ? "have" : "has", one->why);
}

/* Whether the cuts of the process have anything to act on. */
typedef struct {
    bool jets, isolation;
} cut_targets;

static cut_targets targets_of(const integrand *f)
{
    /* Radiation and merging bring more partons, from which a photon must be isolated too. */
    const bool nlo = strcmp(f->config->accuracy, "nlo") == 0;
    const bool more_partons = nlo || settings_ask_merging(f->config);
    cut_targets found = {.jets = nlo && f->named_labels >> LABEL_JET & 1};
    for (int i = 0; i < f->n_parts; i++) {
        const cut_set *cuts = &f->parts[i].cuts;
        found.jets |= cuts->jets != 0;
        found.isolation |= cuts->photons && (cuts->partons || more_partons);
    }
    return found;
}

#define INITIAL_STATE                                                                              \
    "shower.alpha_s.initial shower.scale_factor.initial shower.screening shower.recoil "           \
    "shower.pt.rapidity_order"
#define SWING "reconnection.states reconnection.mass reconnection.boost"

static void print_cases(FILE *out, const run_outline *run)
{
    const settings *config = run->config;
    const bool fixed_order = nlo_is_fixed_order(config), lo = strcmp(config->accuracy, "lo") == 0;
    const bool showered = !is_none(config->shower_model);
    const bool clusters = strcmp(config->hadronization_model, "cluster") == 0;
    const cut_targets cuts = run->process ? targets_of(run->process) : (cut_targets){true, true};
    /* Hadrons from outside may decay through strings even where no parton hadronizes. */
    const bool strings_in_decays = config->decay_hadrons && !run->process && !run->soft;
    const idle_case cases[] = {
        {"shower underlying_event reconnection remnants diffraction hadronization soft_pdf", "",
         fixed_order, "with matching.scheme: none, whose events are partons at fixed order"},
        {"underlying_event remnants diffraction shower.initial_state "
         "shower.remnant_energy " INITIAL_STATE " " SWING,
         "", !run->hadron_beams, "with lepton beams"},
        /* The first emission at NLO ends at the shower's cut-offs, even without a shower. */
        {"shower", "shower.photons shower.cutoff", !showered, "with shower.model: none"},
        {"shower.cutoff.initial shower.cutoff.final", "", !showered && lo,
         "with shower.model: none"},
        {INITIAL_STATE, "", !config->shower_initial_state, "with shower.initial_state: false"},
        {"shower.alpha_s.final shower.scale_factor.final", "", !config->shower_final_state,
         "with shower.final_state: false"},
        /* These shape the shower's trial emissions, so single events change but no distribution. */
        {"shower.cutoff.initial shower.nonsingular.initial", "", !run->hadron_beams,
         "with lepton beams, except on the random numbers"},
        {"shower.nonsingular.initial", "", !config->shower_initial_state,
         "with shower.initial_state: false, except on the random numbers"},
        {"shower.nonsingular.final", "", !config->shower_final_state,
         "with shower.final_state: false, except on the random numbers"},
        {"shower.cutoff.photons", "", !photons_are_showered(config), "while shower.photons is off"},
        {"underlying_event " SWING, "", !run->scatterings, "without an underlying event"},
        {"reconnection.least_width", "", !run->scatterings && !clusters,
         "without an underlying event"},
        {"reconnection", "", is_none(config->reconnection_model), "with reconnection.model: none"},
        /* The others set the non-diffractive cross section, and so the number of scatterings. */
        {"diffraction.quark_kick_mass diffraction.partonic_mass "
         "diffraction.pomeron_proton_cross_section",
         "", !run->soft, "with a hard process"},
        {"diffraction", "", !run->scatterings, "with a hard process and no underlying event"},
        {"hadronization", "", is_none(config->hadronization_model) && !strings_in_decays,
         "with hadronization.model: none"},
        {"merging", "", is_none(config->merging_scheme), "with merging.scheme: none"},
        {"jets", "", !cuts.jets,
         "on a process with no light parton outside decays; to select events by their jets, use "
         "filter.hadrons"},
        {"isolation", "", !cuts.isolation,
         "unless the hard process has both a light parton and a photon outside decays"},
        {"isolation", "", config->isolation_radius == 0.0, "with isolation.radius: 0"}};
    bool named[SETTING_COUNT] = {false};
    for (int i = 0; i < COUNT_OF(cases); i++)
        if (cases[i].idle)
            print_case(out, config, &cases[i], named);
    /* This one value does more than leave a thing out: it promises unshowered partons. */
    if (lo && showered && is_none(config->matching_scheme))
        fputs(
            "\nmatching.scheme: none has no effect without accuracy: nlo; the events are showered",
            out);
}

squall_status idle_settings_warn(const run_outline *run, arena *memory, const char **notice,
                                 squall_error *err)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return error_no_memory(err);
    fputs(*notice ? *notice : "", out);
    print_cases(out, run);
    const char *all = fclose(out) == 0 ? arena_text(memory, text, size) : NULL;
    free(text);
    if (!all)
        return error_no_memory(err);
    *notice = size > 0 ? all + (*all == '\n') : NULL;
    return SQUALL_OK;
}
