/* Process strings, flavour channels, and what is refused. */
#include "support/processes.h"

#include <stdio.h>

static squall_status parse(const char *text, process *parsed)
{
    return process_parse(text, testing_model(), parsed, &testing_error);
}

TEST(decay_products_take_the_place_of_their_mother)
{
    process parsed;
    CHECK_OK(parse("p p > t t~ j, (t > b w+, w+ > e+ ve), t~ > b~ j j", &parsed));
    static const char *const LEGS[] = {"p", "p", "b", "e+", "ve", "b~", "j", "j", "j"};
    CHECK(parsed.n_legs == COUNT_OF(LEGS));
    for (int leg = 0; leg < COUNT_OF(LEGS); leg++)
        assert_string_equal(label_names[process_leg(&parsed, leg)->label], LEGS[leg]);
    CHECK(parsed.particles[2].decayed_pdg == PDG_TOP && parsed.particles[2].legs == 0x1c);
    CHECK_OK(parse("p p > z z, z > l+ l-", &parsed));
    CHECK(parsed.n_legs == 6);
}

TEST(two_names_may_be_written_as_one_word)
{
    static const char *const pairs[][2] = {{"pp>tt~", "p p > t t~"},
                                           {"ppbar -> W+W- jj", "p pbar > w+ w- j j"},
                                           {"e+e- > zh, z -> ta+ta-", "e+ e- > z h, z > ta+ ta-"}};
    for (int i = 0; i < COUNT_OF(pairs); i++) {
        process joined, apart;
        CHECK_OK(parse(pairs[i][0], &joined));
        CHECK_OK(parse(pairs[i][1], &apart));
        CHECK(joined.n_particles == apart.n_particles);
        for (int k = 0; k < apart.n_particles; k++)
            CHECK(joined.particles[k].label == apart.particles[k].label);
    }
    process parsed;
    CHECK_REFUSED(parse("p p > ta vt", &parsed), "unknown particle 'ta'");
    CHECK_REFUSED(parse("p p > tau vt", &parsed), "unknown particle 'tau'");
}

TEST(malformed_processes_are_refused)
{
    process parsed;
    CHECK_REFUSED(parse("p p > muu+ mu-", &parsed), "did you mean 'mu+'");
    CHECK_REFUSED(parse("p > e+ e-", &parsed), "expected two particles");
    CHECK_REFUSED(parse("p p > t t~ QED=0", &parsed), "orders.ew");
    CHECK_REFUSED(parse("p p > t t~, w+ > e+ ve", &parsed), "no w+ left");
    CHECK_REFUSED(parse("p p > t t~, (t > b w+", &parsed), "')' is missing");
    CHECK_REFUSED(parse("p p > j j j j j j j j j j j", &parsed), "more than 10");
}

/* Counts a channel once for each beam that its first leg may come from. */
static void check_counts(const char *card, int channels, int amplitudes)
{
    integrand *f;
    CHECK_OK(processes_integrand(card, &f));
    int n = 0;
    for (int i = 0; i < f->n_parts; i++)
        for (const flavour_channel *c = f->parts[i].source->channels; c; c = c->next)
            n += c->from_beam[0] + c->from_beam[1];
    CHECK_NEAR(n, channels, 0.0);
    CHECK(f->n_parts <= amplitudes);
}

TEST(flavours_are_all_there_and_share_amplitudes)
{
    check_counts(LHC_CARD "process: p p > l+ l-\ncuts: ['m(l+, l-) > 50']", 2 * 5 * 2, 2);
    check_counts(LHC_CARD "process: p p > l+ vl", 2 * 2 * 2, 1);
    check_counts(LHC_CARD "process: p p > e+ ve\nmodel: {ckm: true}", 2 * 6, 6);
    check_counts(LHC_CARD "process: p p > t t~", 1 + 10, 2);
    check_counts(LHC_CARD "process: p p > t t~\nmodel: {massive: [b]}", 1 + 8, 2);
    /* Each of the 121 pairs scatters elastically; g g and q qbar also make 5 other pairs. */
    check_counts(LHC_CARD "process: p p > j j\njets: {pt_min: 20}", 121 + 5 + 10 * 5, 12);
}

static void check_refusal(const char *card, const char *words)
{
    integrand *f;
    CHECK_REFUSED(processes_integrand(card, &f), words);
}

TEST(a_process_that_would_never_start_is_refused_at_once)
{
    integrand *f;
    CHECK_REFUSED(
        processes_integrand(LHC_CARD "process: p p > j j j j j j j j\njets.pt_min: 30", &f),
        "too many for a process of this size");
    CHECK_REFUSED(
        processes_integrand(LHC_CARD "process: p p > j j j j j j j j j j\njets.pt_min: 30", &f),
        "too many for a process of this size");
}

TEST(a_process_without_diagrams_says_so)
{
    check_refusal(LHC_CARD "process: p p > e+ mu-", "does not conserve charge or flavour");
    check_refusal(LHC_CARD "process: p p > z h, h > b b~", "model.massive");
    check_refusal(LHC_CARD "process: p p > h h", "no diagram");
    check_refusal(LHC_CARD "process: g g > z z", "no diagram");
    check_refusal(LHC_CARD "process: p p > t t~\norders: {ew: 1}", "lowest order is 0");
    check_refusal(LEP_CARD "process: e+ e- > t t~", "cannot make the final state");
    check_refusal(LEP_CARD "process: p p > j j", "cannot come from the beams");
    check_refusal(LHC_CARD "process: p p > t t~\ncuts: ['pt(e-) > 5']", "does not have");
}

TEST(a_divergent_process_is_told_the_cuts_that_cure_it)
{
    static const char *const CASES[][2] = {
        {LHC_CARD "process: p p > j j", "jets: {pt_min: 20, radius: 0.4}"},
        {LHC_CARD "process: p p > t t~ j", "jets: {pt_min: 20, radius: 0.4}"},
        {LHC_CARD "process: p p > e+ e-", "cuts: [\"m(e+, e-) > 10\"]"},
        {LHC_CARD "process: p p > e+ ve a", "cuts: [\"pt(a) > 10\", \"m(e+, a) > 10\"]"},
        {LHC_CARD "process: p p > a j j\njets: {pt_min: 20}\ncuts: ['pt(a) > 20']",
         "isolation: {radius: 0.4}"},
        {LHC_CARD "process: p p > t t~ b b~",
         "cuts: [\"m(b, b~) > 10\", \"pt(b~) > 10\", \"pt(b) > 10\"]"},
        {LEP_CARD "process: e+ e- > j j j", "jets: {y_cut: 0.01}"},
        {ILC_CARD "process: e+ e- > b b~ mu+ vm e- ve~",
         "cuts: [\"m(b, b~) > 10\", \"pt(e-) > 10\"]"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        check_refusal(CASES[i][0], CASES[i][1]);
        char cured[256];
        snprintf(cured, sizeof cured, "%s\n%s", CASES[i][0], CASES[i][1]);
        integrand *f;
        CHECK_OK(processes_integrand(cured, &f));
    }
    check_refusal(LHC_CARD "process: p p > z j j\ncuts: ['pt(j1) > 50']", "diverges");
}

TEST(a_finite_process_needs_no_cut)
{
    static const char *const CARDS[] = {LHC_CARD "process: p p > t j",
                                        LHC_CARD "process: p p > h j j",
                                        LHC_CARD "process: p p > t t~ b b~\nmodel: {massive: [b]}",
                                        LHC_CARD "process: p p > w+ j\ncuts: ['pt(w+) > 100']",
                                        ILC_CARD "process: e+ e- > e+ e- h"};
    for (int i = 0; i < COUNT_OF(CARDS); i++) {
        integrand *f;
        CHECK_OK(processes_integrand(CARDS[i], &f));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decay_products_take_the_place_of_their_mother),
        cmocka_unit_test(two_names_may_be_written_as_one_word),
        cmocka_unit_test(malformed_processes_are_refused),
        cmocka_unit_test(flavours_are_all_there_and_share_amplitudes),
        cmocka_unit_test(a_process_that_would_never_start_is_refused_at_once),
        cmocka_unit_test(a_process_without_diagrams_says_so),
        cmocka_unit_test(a_divergent_process_is_told_the_cuts_that_cure_it),
        cmocka_unit_test(a_finite_process_needs_no_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
