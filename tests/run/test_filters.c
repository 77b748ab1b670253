/* Filters and callbacks, against events that are counted by hand in a sample without them. */
#include "support/generating.h"

#include <squall/batch.h>
#include <squall/steering.h>

#include <stdio.h>
#include <string.h>

#define LEP "beams: e+ e-\nenergy: 91.2\nprocess: e+ e- > j j\nintegration.precision: 0.02\n"

typedef struct {
    squall_run_summary summary;
    squall_columns rows;
    squall_batch *batch;
} sample;

/* Frees the generator. */
static sample sample_of(squall_generator *generator, uint64_t count)
{
    sample made = {.batch = squall_batch_create(SQUALL_BATCH_HISTORY)};
    CHECK_OK(squall_generator_fill(generator, made.batch, count,
                                   &(squall_run_options){.threads = 1}, &made.summary,
                                   &testing_error));
    made.rows = squall_batch_columns(made.batch);
    squall_generator_free(generator);
    return made;
}

static double pt_at(const squall_columns *rows, int64_t k)
{
    return hypot(rows->px[k], rows->py[k]);
}

/* The final or decayed particles of a code, or of its opposite too, above a pT. */
static int count(const squall_columns *rows, int64_t i, int pdg, bool either, double pt)
{
    int n = 0;
    for (int64_t k = rows->offsets[i]; k < rows->offsets[i + 1]; k++)
        n += (rows->pdg[k] == pdg || (either && rows->pdg[k] == -pdg)) && rows->status[k] <= 2 &&
             pt_at(rows, k) > pt;
    return n;
}

static bool meets(const squall_columns *rows, int64_t i, int which)
{
    const bool by_hand[] = {count(rows, i, 321, true, 2.0) >= 2,
                            count(rows, i, 321, true, 2.0) >= 2,
                            count(rows, i, 3122, false, 1.0) > 0,
                            count(rows, i, 413, false, 0.0) > 0 && !count(rows, i, 13, true, 0.0),
                            count(rows, i, 211, false, 5.0) && count(rows, i, -211, false, 5.0)};
    return by_hand[which];
}

static const char *const CONDITIONS[] = {"'2 x pt(|K+|) > 2'", "'pt(|321|[2]) > 2'",
                                         "'pt(Lambda) > 1'", "[D*+, no mu]",
                                         "'min(pt(pi+), pt(pi-)) > 5'"};

/* The first trial of an index is the event without a filter, so the verdicts must agree one by one.
 */
TEST(a_filter_keeps_just_the_events_that_meet_it)
{
    enum { N = 60 };
    const sample plain = sample_of(generating_create(LEP), N);
    for (int which = 0; which < COUNT_OF(CONDITIONS); which++) {
        const sample kept =
            sample_of(generating_create(LEP "filter.hadrons: %s", CONDITIONS[which]), N);
        int same = 0;
        for (int i = 0; i < N; i++) {
            const bool unchanged = plain.rows.e[plain.rows.offsets[i + 1] - 1] ==
                                   kept.rows.e[kept.rows.offsets[i + 1] - 1];
            CHECK(meets(&kept.rows, i, which) && unchanged == meets(&plain.rows, i, which));
            same += unchanged;
        }
        CHECK(same > 0 && same < N);
        squall_batch_free(kept.batch);
    }
    squall_batch_free(plain.batch);
}

/* Of the events with a hard Lambda, the weighted share that has a b quark. */
static double bottom_share(const squall_columns *rows, double *selected)
{
    double bottom = *selected = 0.0;
    for (int64_t i = 0; i < rows->n_events; i++) {
        const double weight = meets(rows, i, 2) ? rows->weights[i] : 0.0;
        *selected += weight;
        bottom += abs(rows->pdg[rows->offsets[i] + 4]) == 5 ? weight : 0.0;
    }
    return bottom / *selected;
}

/* The share is about 0.12, known to 4%. Without the weights of the repeats it would be a third
 * less. */
TEST(repeated_hadronization_leaves_the_cross_section_alone)
{
    const sample plain = sample_of(generating_create(LEP), 5000);
    const sample kept =
        sample_of(generating_create(LEP "filter: {hadrons: %s, repeat: 8}", CONDITIONS[2]), 600);
    double selected, weights;
    const double bottom = bottom_share(&plain.rows, &selected);
    CHECK_NEAR(bottom_share(&kept.rows, &weights), bottom, 0.09);
    CHECK(weights > 1.3 * 600);
    const double expected = plain.summary.cross_section.value * selected / 5000;
    CHECK_RELATIVE(kept.summary.cross_section.value, expected, 0.17);
    CHECK_RELATIVE(kept.summary.cross_section.error, 0.035 * expected, 0.4);
    squall_batch_free(plain.batch);
    squall_batch_free(kept.batch);
}

static squall_run_summary run_into(squall_generator *generator, const char *path)
{
    squall_run_summary summary;
    CHECK_OK(squall_generator_run(
        generator, &(squall_run_options){.threads = 1, .n_outputs = 1, .outputs = &path}, &summary,
        &testing_error));
    squall_generator_free(generator);
    return summary;
}

static squall_cross_section cross_section_of(squall_generator *generator)
{
    squall_cross_section sigma;
    CHECK_OK(squall_generator_cross_section(generator, &sigma, &testing_error));
    squall_generator_free(generator);
    return sigma;
}

/* With photons alone, muons follow 1 + cos^2, whose integral up to 1/2 is 13/32 of the whole. */
TEST(files_have_the_filtered_cross_section)
{
#define MUONS "beams: e+ e-\nenergy: 10\nprocess: e+ e- > mu+ mu-\nevents: 400\n"
#define CENTRAL "filter.hard: abs(cos(theta(mu-))) < 0.5\n"
    const double all = cross_section_of(generating_create(MUONS)).value;
    const char *plain = testing_path("plain.lhe"), *kept = testing_path("kept.lhe");
    const squall_run_summary summary = run_into(generating_create(MUONS CENTRAL), kept);
    CHECK_RELATIVE(summary.cross_section.value, all * 13.0 / 32.0, 0.035);
    CHECK_RELATIVE(cross_section_of(generating_create(MUONS CENTRAL)).value,
                   summary.cross_section.value, 1e-12);
    CHECK_RELATIVE(cross_section_of(generating_create("lhe: %s", kept)).value,
                   summary.cross_section.value, 1e-4);

    run_into(generating_create(MUONS), plain);
    const squall_run_summary dropped =
        run_into(generating_create("lhe: %s\n" CENTRAL, plain), kept);
    CHECK(dropped.trials == 400 && dropped.failed_events == 0);
    CHECK_NEAR((double)dropped.events, 400 * 13.0 / 32.0, 40);
    CHECK_RELATIVE(dropped.cross_section.value, all * (double)dropped.events / 400, 1e-4);
    CHECK_RELATIVE(cross_section_of(generating_create("lhe: %s", kept)).value,
                   dropped.cross_section.value, 1e-4);
}

static double note_stage(void *context, const squall_event *ev)
{
    int *seen = context; /* partons, and decays */
    seen[0] = seen[1] = 0;
    for (int i = 0; i < squall_event_particle_count(ev); i++) {
        const squall_particle one = squall_event_particle(ev, i);
        seen[0] += one.status == 1 && (one.colour || one.anticolour);
        seen[1] += one.status == 2;
    }
    return 2.0;
}

static double give_nan(void *context, const squall_event *ev)
{
    (void)context, (void)ev;
    return NAN;
}

TEST(callbacks_see_each_stage_and_reweight)
{
    const double plain = cross_section_of(generating_create(LEP)).value;
    squall_generator *generator = generating_create(LEP "filter.trials: 100");
    const double weight = generating_event(generator, 0)->weights[0];
    int seen[SQUALL_STAGES][2];
    for (squall_stage at = 0; at < SQUALL_STAGES; at++)
        CHECK_OK(squall_generator_on_stage(generator, at, note_stage, seen[at], &testing_error));
    CHECK(generating_event(generator, 0)->weights[0] == 32.0 * weight);
    CHECK(seen[SQUALL_STAGE_HARD][0] == 2 && seen[SQUALL_STAGE_SHOWERED][0] == 2); /* in a Z */
    CHECK(seen[SQUALL_STAGE_PARTONS][0] > 2 && seen[SQUALL_STAGE_HADRONS][0] == 0);
    CHECK(seen[SQUALL_STAGE_HADRONS][1] == 0 && seen[SQUALL_STAGE_FINAL][1] > 0);
    squall_cross_section sigma;
    CHECK_OK(squall_generator_cross_section(generator, &sigma, &testing_error));
    CHECK_RELATIVE(sigma.value, 32.0 * plain, 1e-12);
    const squall_event *ev;
    CHECK_OK(squall_generator_on_stage(generator, 1, give_nan, NULL, &testing_error));
    CHECK_REFUSED(squall_generator_event(generator, 0, &ev, &testing_error), "not finite");
    squall_generator_free(generator);
}

TEST(mistakes_are_named)
{
    static const char *const CASES[][2] = {
        {"hadrons: 'pt(Jpsi) > 3'", "did you mean 'J/psi'"},
        {"hadrons: 'pt(b) > 3'", "b is a parton"},
        {"partons: psi(2S)", "no psi(2S) before hadronization"},
        {"hadrons: pt(mu)", "not a comparison"},
        {"hadrons: '2 x pt(mu1) > 3'", "no rank"},
        {"hadrons: 'pt(mu > 3'", "unknown particle"},
        {"partons: g, repeat: 5", "needs filter.hadrons"},
        {"hadrons: mu, jets: {radius: 1}", "no filter names j"},
        {"hard: 'pt(j) > 50', patience: 20", "none of 20 trials"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char card[256];
        snprintf(card, sizeof card, LEP "filter: {%s}", CASES[i][0]);
        squall_settings *config = squall_settings_create();
        CHECK_OK(squall_settings_read_text(config, card, &testing_error));
        squall_generator *generator;
        const squall_event *ev;
        squall_status status = squall_generator_create(config, 1, &generator, &testing_error);
        if (status == SQUALL_OK)
            status = squall_generator_event(generator, 0, &ev, &testing_error);
        CHECK_REFUSED(status, CASES[i][1]);
        squall_generator_free(generator);
        squall_settings_free(config);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_filter_keeps_just_the_events_that_meet_it),
        cmocka_unit_test(repeated_hadronization_leaves_the_cross_section_alone),
        cmocka_unit_test(files_have_the_filtered_cross_section),
        cmocka_unit_test(callbacks_see_each_stage_and_reweight),
        cmocka_unit_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
