/* Cross sections and events of hard processes against closed forms and limits. */
#include "support/closed_forms.h"
#include "support/processes.h"

#include <stdio.h>

static event_source source_of(const char *card)
{
    event_source source;
    CHECK_OK(processes_source(card, 1, &source));
    return source;
}

static void check_agrees(estimate found, const event_source *source, double expected)
{
    const double relative = source->cross_section_error / source->cross_section;
    CHECK(found.error < 0.1 * fabs(expected));
    CHECK_NEAR(found.value, expected, 4.0 * hypot(found.error, relative * expected));
}

static double one(const event *ev)
{
    (void)ev;
    return 1.0;
}

static double is_forward(const event *ev)
{
    const vec4 muon = processes_momentum(ev, PDG_MUON);
    return muon.z > 0.5 * muon.e;
}

/* e- e+ > mu- mu+ at 500 GeV, between two cosines. */
static double muon_pairs(double from, double to)
{
    const int n = 200, pdg[] = {11, -11, 13, -13};
    const double s = square(500.0);
    double sum = 0.0;
    for (int i = 0; i < n; i++) {
        const double t = -0.5 * s * (1.0 - to + (to - from) * (i + 0.5) / n);
        sum += closed_form_neutral_current(testing_model(), pdg, s, t, -s - t);
    }
    return PB_PER_INVERSE_GEV2 * sum * (to - from) / n / (32.0 * PI * s);
}

#define MUON_CARD "beams: e- e+\nenergy: 500\nprocess: e+ e- > mu+ mu-\n"

TEST(every_kind_of_weighting_gives_the_same_distribution)
{
    static const char *const CARDS[] = {MUON_CARD, MUON_CARD "weights: {unweighted: false}",
                                        MUON_CARD "weights: {excess: 0.3}",
                                        MUON_CARD "weights: {bias: 'exp(2 * theta(mu-))'}"};
    for (int i = 0; i < COUNT_OF(CARDS); i++) {
        const event_source source = source_of(CARDS[i]);
        CHECK(source.cross_section_error <= 0.002 * source.cross_section);
        check_agrees((estimate){source.cross_section, 0.0}, &source, muon_pairs(-1.0, 1.0));
        const event_source ways[] = {source, processes_singly(source)};
        for (const event_source *way = ways; way < ways + COUNT_OF(ways); way++) {
            check_agrees(processes_integrate(way, 8000, 0, one), way, muon_pairs(-1.0, 1.0));
            check_agrees(processes_integrate(way, 8000, 0, is_forward), way, muon_pairs(0.5, 1.0));
        }
    }
}

/* A grid that closes in on a narrow window must not lose sight of its edges. */
TEST(a_narrow_cut_keeps_its_cross_section_and_its_edges)
{
    static const double WINDOWS[][2] = {{-0.01, 0.01}, {2.0, 2.05}, {-0.5001, -0.4999}};
    for (int i = 0; i < 4 * COUNT_OF(WINDOWS); i++) {
        const double *eta = WINDOWS[i % COUNT_OF(WINDOWS)];
        char card[256];
        snprintf(card, sizeof card,
                 MUON_CARD "cuts: ['%g < eta(mu-) < %g']\nintegration.precision: 0.01\nseed: %d",
                 eta[0], eta[1], i + 1);
        const event_source source = source_of(card);
        check_agrees((estimate){source.cross_section, 0.0}, &source,
                     muon_pairs(tanh(eta[0]), tanh(eta[1])));
        void *work = processes_work(&source);
        double outer = 0.0; /* the weight in the outer fifth of the window */
        for (int n = 0; n < 1000; n++) {
            const event *ev = processes_event(&source, work, n);
            const vec4 p = processes_momentum(ev, PDG_MUON);
            const double place = (atanh(p.z / p.e) - eta[0]) / (eta[1] - eta[0]);
            outer += fabs(place - 0.5) > 0.4 ? ev->weights[0] : 0.0;
        }
        CHECK_NEAR(outer, 200.0, 4.0 * 13.0);
    }
}

/* The luminosity of g g times the closed form, by the midpoint rule in log(tau), y and cos. */
static double top_pairs_by_quadrature(const pdf_set *pdf, double renormalization,
                                      double factorization)
{
    enum { N = 40 };
    const double m2 = square(173.0), s = square(13000.0), span = log(s / (4.0 * m2));
    double sum = 0.0;
    for (int i = 0; i < N; i++) {
        const double u = (i + 0.5) / N, hat = 4.0 * m2 * exp(span * u * u);
        const double beta = sqrt(1.0 - 4.0 * m2 / hat), reach = log(s / hat);
        double luminosity = 0.0, parton = 0.0;
        for (int k = 0; k < N; k++) {
            const double v = (k + 0.5) / N, t = m2 - 0.5 * hat * (1.0 - beta * (2.0 * v - 1.0));
            luminosity += pdf_xf(pdf, PDF_GLUON, exp(-reach * v), square(factorization)) *
                          pdf_xf(pdf, PDF_GLUON, exp(reach * (v - 1.0)), square(factorization));
            parton += closed_form_gg_to_heavy(hat, t, 2.0 * m2 - hat - t, m2);
        }
        sum += 2.0 * u * span * reach * luminosity * parton * beta / (16.0 * PI * hat);
    }
    const double g2 = 4.0 * PI * pdf_alpha_s(pdf, square(renormalization));
    return PB_PER_INVERSE_GEV2 * g2 * g2 * sum / (N * N * N);
}

TEST(top_pairs_and_their_scale_weights_agree_with_a_quadrature)
{
    const event_source source =
        source_of(LHC_CARD "process: g g > t t~\npdf: MSTW2008lo\nweights: {scales: 7-point}\n"
                           "scales: {renormalization: 200, factorization: 100}");
    const pdf_set *pdf;
    CHECK_OK(pdf_load(testing_memory(), "MSTW2008lo", &pdf, &testing_error));
    check_agrees((estimate){source.cross_section, 0.0}, &source,
                 top_pairs_by_quadrature(pdf, 200.0, 100.0));
    CHECK(source.n_weights == 7);
    assert_string_equal(source.weight_names[3], "MUR=0.5__MUF=1__LHAPDF=21000");
    check_agrees(processes_integrate(&source, 2000, 3, one), &source,
                 top_pairs_by_quadrature(pdf, 100.0, 100.0));
    assert_string_equal(source.weight_names[6], "MUR=1__MUF=2__LHAPDF=21000");
    check_agrees(processes_integrate(&source, 2000, 6, one), &source,
                 top_pairs_by_quadrature(pdf, 200.0, 200.0));
}

/* Jezabek and Kuhn, Nucl. Phys. B314 (1989) 1, without the mass of the b. */
static double top_width(void)
{
    const double ratio = square(80.379 / 173.0);
    return testing_model()->g_fermi * pow(173.0, 3) / (8.0 * PI * sqrt(2.0)) * square(1.0 - ratio) *
           (1.0 + 2.0 * ratio);
}

/* The share of a Breit-Wigner peak within 15 widths. */
#define IN_WINDOW (2.0 / PI * atan(30.0))

TEST(a_narrow_decay_multiplies_by_its_branching_fraction)
{
    const event_source whole = source_of(ILC_CARD "process: e+ e- > t t~");
    const event_source chain =
        source_of(ILC_CARD "process: e+ e- > t t~, t > b w+\nmodel: {width: {t: 0.01}}");
    check_agrees((estimate){chain.cross_section, chain.cross_section_error}, &whole,
                 whole.cross_section * top_width() / 0.01 * IN_WINDOW);
}

TEST(a_massive_bottom_couples_to_the_higgs_boson_by_its_running_mass)
{
    const double width =
        3.0 * testing_model()->g_fermi * 125.0 * square(2.79) / (4.0 * PI * sqrt(2.0)) *
        pow(1.0 - square(2.0 * model_mass(testing_model(), PDG_BOTTOM) / 125.0), 1.5);
    const event_source whole = source_of(ILC_CARD "process: e+ e- > z h");
    const event_source chain =
        source_of(ILC_CARD "process: e+ e- > z h, h > b b~\nmodel: {massive: [b]}");
    check_agrees((estimate){chain.cross_section, chain.cross_section_error}, &whole,
                 whole.cross_section * width / 0.00407 * IN_WINDOW);
}

/* The cosine between the leptons, each in its top's rest frame. */
static double lepton_cosine(const event *ev)
{
    const vec4 tops[2] = {processes_momentum(ev, PDG_TOP), processes_momentum(ev, -PDG_TOP)};
    const vec4 total = vec4_add(tops[0], tops[1]);
    vec4 leptons[2] = {processes_momentum(ev, -PDG_ELECTRON), processes_momentum(ev, PDG_MUON)};
    for (int i = 0; i < 2; i++)
        leptons[i] = vec4_boost_to_rest(vec4_boost_to_rest(leptons[i], total, vec4_mass(total)),
                                        vec4_boost_to_rest(tops[i], total, vec4_mass(total)),
                                        vec4_mass(tops[i]));
    return vec4_dot3(leptons[0], leptons[1]) / (leptons[0].e * leptons[1].e);
}

/* The cosine goes as 1 - D cos, with D = -1 in a spin singlet: hep-ph/0403035. */
TEST(gluons_at_threshold_make_tops_in_a_spin_singlet)
{
    const event_source source = source_of(
        LHC_CARD "process: g g > t t~, t > b e+ ve, t~ > b~ mu- vm~\ncuts: ['m(t, t~) < 347']\n"
                 "model: {width: {t: 0.01}}\nintegration: {precision: 0.03}");
    const estimate mean = processes_integrate(&source, 1500, 0, lepton_cosine);
    CHECK_NEAR(mean.value / source.cross_section, 1.0 / 3.0, 4.0 * 0.013);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_weighting_gives_the_same_distribution),
        cmocka_unit_test(a_narrow_cut_keeps_its_cross_section_and_its_edges),
        cmocka_unit_test(top_pairs_and_their_scale_weights_agree_with_a_quadrature),
        cmocka_unit_test(a_narrow_decay_multiplies_by_its_branching_fraction),
        cmocka_unit_test(a_massive_bottom_couples_to_the_higgs_boson_by_its_running_mass),
        cmocka_unit_test(gluons_at_threshold_make_tops_in_a_spin_singlet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
