/* Analyses of events that are built here, so that every entry is known. */
#include "analysis/analysis.h"
#include "results/document.h"
#include "support/testing.h"

#include <string.h>

static const char *const WEIGHTS[] = {"Weight", "other"};
static const double SIGMA = 10.0;

typedef struct {
    int pdg;
    double pt, eta, phi;
} made_particle;

/* Two muons, a photon beside the first, a jet of two pions, a jet of one kaon, and a neutrino. */
static const made_particle BUSY[] = {{13, 40, 0, 0},     {-13, 45, 0, PI},   {22, 5, 0, 0.05},
                                     {211, 30, 1, 1.5},  {-211, 40, 1, 1.5}, {321, 35, -1, -1.5},
                                     {14, 12, 0.5, 2.0}, {0, 0, 0, 0}};
static const made_particle QUIET[] = {{211, 1, 0.3, 0}, {-211, 2, 4.0, 1}, {0, 0, 0, 0}};

static squall_status create(const char *card, const analysis_set **out)
{
    static beam_pair beams;
    beams = testing_beams(PDG_PROTON, PDG_PROTON, 13000.0);
    return analysis_set_create(testing_memory(), testing_settings(card), testing_model(), &beams,
                               out, &testing_error);
}

static void observe(analysis_work *work, weighted_sums *sums, const made_particle *list,
                    double nominal, double other)
{
    static event *ev;
    ev = ev ? ev : testing_new_event();
    const beam_pair beams = testing_beams(PDG_PROTON, PDG_PROTON, 13000.0);
    event_begin(ev, &beams, 0);
    for (; list->pdg; list++) {
        const vec4 direction = {cosh(list->eta), cos(list->phi), sin(list->phi), sinh(list->eta)};
        event_add(ev, list->pdg, vec4_scale(list->pt, direction), 0.0,
                  pdg_is_hadron(list->pdg) ? ROLE_HADRON : ROLE_OUTGOING, NO_VERTEX);
    }
    ev->weights[0] = nominal;
    ev->weights[1] = other;
    analysis_observe(work, ev, sums);
}

/* The busy event has 3/4 of the nominal weight, so 7.5 pb, and 5 pb with the other weight. */
static results analyse(const char *card)
{
    const analysis_set *set;
    CHECK_OK(create(card, &set));
    analysis_work *work = analysis_work_create(set, testing_memory());
    weighted_sums *block = analysis_sums_create(set, 2, testing_memory());
    weighted_sums *total = analysis_sums_create(set, 2, testing_memory());
    observe(work, block, BUSY, 3.0, 2.0);
    weighted_sums_take(total, block);
    observe(work, block, QUIET, 1.0, -1.0);
    weighted_sums_take(total, block);
    results all;
    CHECK_OK(
        analysis_finish(set, total, WEIGHTS, SIGMA, 0.1, testing_memory(), &all, &testing_error));
    return all;
}

static const series *find(const results *all, const char *path)
{
    const series *found = results_find(all, path, false);
    CHECK(found);
    return found;
}

static void check_entries(const char *keys, double entries, double mean)
{
    const results all = analyse(
        document_format(testing_memory(), "histograms: {name: h, bins: [1, -1e3, 1e3], %s}", keys));
    const series_sums sums = find(&all, "/user/h")->sums[1];
    CHECK_NEAR(sums.entries, entries, 0.0);
    if (entries > 0)
        CHECK_NEAR(sums.wx / sums.w, mean, 1e-2);
}

TEST(expressions_see_dressed_leptons_jets_and_tracks)
{
    check_entries("x: pt(mu-)", 1, 45.0);
    check_entries("x: m(mu+, mu-)", 1, 90.0);
    check_entries("x: pt(j1)", 1, 70.0);
    check_entries("x: pt(j3)", 0, 0.0);
    check_entries("x: pt(j)", 2, 52.5);
    check_entries("x: 'deta(j, j)'", 1, 2.0);
    check_entries("x: pt(j), jet_pt_min: 50", 1, 70.0);
    check_entries("x: count(j)", 2, 1.5);
    check_entries("x: HT, cuts: pt(l1) > 0", 1, 195.0);
    check_entries("x: pt(missing), cuts: ['dphi(l, l) > 3', pt(j) > 30]", 1, 12.0);
    check_entries("x: pt(missing), cuts: ['dphi(l, l) > 3', pt(j) > 40]", 0, 0.0);
    check_entries("x: count(track), eta_max: 2.5", 2, 0.75 * 5 + 0.25);
}

TEST(every_weight_has_its_cross_section)
{
    const results all = analyse("histograms: {name: h, x: pt(j), edges: [0, 100]}");
    const series *nominal = find(&all, "/user/h"), *other = nominal->next;
    CHECK_NEAR(nominal->points->y, 2 * 7.5 / 100, 1e-12);
    CHECK_NEAR(nominal->points->up, nominal->points->y, 1e-12); /* two entries, but one event */
    CHECK(strcmp(other->weight, "other") == 0);
    CHECK_NEAR(other->points->y, 2 * 5.0 / 100, 1e-12);
    CHECK_NEAR(all.totals[1].cross_section, 2.5, 1e-12);
}

TEST(a_measurement_gives_its_bins_with_their_gaps)
{
    testing_file("M.yoda",
                 "BEGIN YODA_SCATTER2D_V2 /REF/M/n\n---\n1 .5 .5 7 1 1\n5 1 1 8 1 1\n"
                 "END YODA_SCATTER2D_V2\n"
                 "BEGIN YODA_SCATTER2D_V2 /REF/M/mean\n---\n5 5 5 7 1 1\nEND YODA_SCATTER2D_V2\n");
    const char *file =
        testing_file("m.txt", "measurement M\nenergy 13000\nuse minimum-bias\n"
                              "n multiplicity\nmean mean_pt\nenergy 900\nother eta\n");
    const results all = analyse(document_format(
        testing_memory(), "analyses: %s\nreference_data: %s", file, testing_path("")));
    const series *n = find(&all, "/M/n");
    CHECK(n->n_points == 2 && !n->sums);
    CHECK_NEAR(n->points[0].y, 0.25, 1e-12);
    CHECK_NEAR(n->points[1].y, 0.75 / 2, 1e-12);
    CHECK_NEAR(find(&all, "/M/mean")->points->y, (3 * 190.0 + 1) / (3 * 5 + 1), 1e-9);
    CHECK_NEAR(results_find(&all, "/M/n", true)->points[1].y, 8.0, 0.0);
}

TEST(every_analysis_for_hadron_beams_books_and_runs)
{
    const results all = analyse(
        "analyses: [minimum-bias, underlying-event, hadron-yields, rapidity-gaps, z-boson, w-boson,"
        " z-jets, top, bosons, jets, jet-shapes, lund-plane, {analysis: jets, name: b, jet_pt_min: "
        "50}]");
    CHECK_NEAR(find(&all, "/z-jets/n")->points[2].y, 7.5, 1e-12);
    CHECK_NEAR(find(&all, "/b/n")->points[1].y, 7.5, 1e-12);
    CHECK_NEAR(find(&all, "/z-boson/mass")->sums[24].wx + find(&all, "/z-boson/mass")->sums[25].wx,
               7.5 * 90.0, 0.1);
}

TEST(faults_are_named)
{
    static const char *const CASES[][2] = {
        {"analyses: minimum-bais", "did you mean 'minimum-bias'"},
        {"analyses: event-shapes", "for lepton beams"},
        {"analyses: [jets, jets]", "twice"},
        {"analyses: {analysis: jets, raduis: 1}", "no option 'raduis'"},
        {"analyses: {analysis: jets, radius: -1}", "from 0.01 to 3"},
        {"analyses: ATLAS_2012_I1084540", "7000 GeV, not 13000"},
        {"analyses: CMS_2015_I1384119\nreference_data: /nowhere", "no CMS_2015_I1384119.yoda"},
        {"histograms: {x: pt(j)}", "needs `bins`"},
        {"histograms: {x: pt(jj), bins: [1, 0, 1]}", "did you mean 'j'"},
        {"histograms: {x: pt(j), bins: [5, 0, 1, log]}", "cannot run from 0"},
        {"histograms: {x: pt(j), edges: [0, 2, 1]}", "must rise"},
        {"histograms: {x: pt(j), bins: [1, 0, 1], cuts: pt(j)}", "not a comparison"},
        {"histograms: {x: pt(j), bins: [1, 0, 1], name: a b}", "a name starts"}};
    const analysis_set *set;
    for (int i = 0; i < COUNT_OF(CASES); i++)
        CHECK_REFUSED(create(CASES[i][0], &set), CASES[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expressions_see_dressed_leptons_jets_and_tracks),
        cmocka_unit_test(every_weight_has_its_cross_section),
        cmocka_unit_test(a_measurement_gives_its_bins_with_their_gaps),
        cmocka_unit_test(every_analysis_for_hadron_beams_books_and_runs),
        cmocka_unit_test(faults_are_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
