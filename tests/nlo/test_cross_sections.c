/* NLO cross sections and matched events against known results. */
#include "hard/hard.h"
#include "nlo/work.h"
#include "support/processes.h"

#include <stdio.h>

static event_source source_of(const char *card, const char *more)
{
    char text[512];
    snprintf(text, sizeof text, "%s\n%s", card, more);
    event_source source;
    CHECK_OK(processes_source(text, 1, &source));
    return source;
}

static void check_ratio(const event_source *above, const event_source *below, double expected)
{
    const double error = hypot(above->cross_section_error / above->cross_section,
                               below->cross_section_error / below->cross_section);
    CHECK_RELATIVE(above->cross_section / below->cross_section, expected, 4.0 * error);
}

static const char *const SCHEMES[] = {
    "matching: {scheme: none}",    "matching: {scheme: none, alpha: 0.3}",
    "matching: {scheme: mcatnlo}", "matching: {scheme: mcatnlo, positive: false, folding: 2}",
    "matching: {scheme: powheg}",  "matching: {scheme: powheg, damping: 20}"};

/* At a large coupling the correction is many times the error. */
#define HADRONS_CARD                                                                               \
    LEP_CARD "process: e+ e- > j j\nmodel: {alpha_s: 0.2}\nintegration: {precision: 0.002}\n"

TEST(hadrons_gain_alpha_s_over_pi_in_every_scheme)
{
    const event_source born = source_of(HADRONS_CARD, "");
    for (int i = 0; i < COUNT_OF(SCHEMES); i++) {
        const event_source source = source_of(HADRONS_CARD "accuracy: nlo", SCHEMES[i]);
        check_ratio(&source, &born, 1.0 + 0.2 / PI);
    }
}

/* What stands for the loop is far from it, so the points that have the loop must make up for much.
 */
TEST(loops_may_be_left_out_at_most_points)
{
    const event_source born = source_of(HADRONS_CARD, "");
    integrand *f;
    nlo_plan *plan;
    nlo_loops loops;
    const beam_pair beams = born.beams;
    CHECK_OK(integrand_create(testing_memory(), testing_settings(HADRONS_CARD "accuracy: nlo\n"),
                              testing_model(), &beams, NULL, &f, &testing_error));
    CHECK_OK(nlo_loops_create(testing_memory(), &f, 1, &loops, &testing_error));
    CHECK_OK(nlo_plan_create(testing_memory(), f, loops, &plan, &testing_error));
    plan->loop_share = 0.2;
    plan->usual_virtual = -5.0;
    event_source source;
    CHECK_OK(hard_source_create(testing_memory(), f, 1, &source, &testing_error));
    check_ratio(&source, &born, 1.0 + 0.2 / PI);
}

/* Schwinger's interpolation between threshold and high energy, which is good to 1% of the
 * correction, for the vector current: the Z is made too heavy to matter. */
#define MASSIVE_CARD                                                                               \
    "beams: e+ e-\nenergy: 40\nprocess: e+ e- > t t~\nintegration: {precision: 0.001}\n"           \
    "model: {mass: {t: 15, Z: 5000, W: 4000}, alpha_s: 0.04}\nscales: {renormalization: mZ}\n"

TEST(a_massive_pair_has_the_correction_of_schwinger)
{
    const double v = sqrt(1.0 - square(30.0 / 40.0));
    const double correction =
        4.0 / 3.0 * 0.04 * (PI / (2.0 * v) - (3.0 + v) / 4.0 * (PI / 2.0 - 3.0 / (4.0 * PI)));
    const event_source born = source_of(MASSIVE_CARD, "");
    for (int i = 0; i < COUNT_OF(SCHEMES); i++) {
        const event_source source = source_of(MASSIVE_CARD "accuracy: nlo", SCHEMES[i]);
        check_ratio(&source, &born, 1.0 + correction);
    }
}

/* With z = m^2 / s, the MSbar coefficients of Altarelli, Ellis and Martinelli, Nucl. Phys. B157
 * (1979) 461, at the scale m. Returns the ratio to the Born for p p > w+, without mixing. */
static double drell_yan_factor(const pdf_set *pdf)
{
    enum { N = 200 };
    const double m2 = square(80.379), tau = m2 / square(13000.0), span = -log(tau);
    double at_one = 0.0, sum = 0.0;
    for (int i = -1; i < N; i++) {
        const double u = i < 0 ? 0.0 : (i + 0.5) / N, z = exp(-span * u * u), reach = log(z / tau);
        double quarks = 0.0, gluons = 0.0;
        for (int k = 0; k < N; k++) {
            double a[PDF_ROOM], b[PDF_ROOM];
            pdf_xf_all(pdf, exp(-reach * (k + 0.5) / N), m2, a);
            pdf_xf_all(pdf, exp(-reach * (N - k - 0.5) / N), m2, b);
            for (int up = PDG_UP; up <= PDG_CHARM; up += 2) {
                quarks += reach * a[pdf_index(up)] * b[pdf_index(1 - up)];
                gluons += reach * a[PDF_GLUON] * (b[pdf_index(up)] + b[pdf_index(1 - up)]);
            }
        }
        if (i < 0) {
            at_one = quarks;
            continue;
        }
        const double zbar = 1.0 - z, l = log(zbar * zbar / z);
        const double of_quarks =
            (2.0 * (1.0 + z * z) * l * quarks - 8.0 * log(zbar) * at_one) / zbar;
        const double of_gluons = (z * z + zbar * zbar) * l + 0.5 + 3.0 * z - 3.5 * z * z;
        sum += 2.0 * u * span * z / N * (4.0 / 3.0 * of_quarks + 0.5 * of_gluons * gluons);
    }
    const double endpoint = 4.0 / 3.0 * (2.0 / 3.0 * PI * PI - 8.0 + 4.0 * square(log1p(-tau)));
    return 1.0 + pdf_alpha_s(pdf, m2) / (2.0 * PI) * (endpoint + sum / at_one);
}

#define W_CARD LHC_CARD "process: p p > w+\npdf: MSTW2008nlo\nintegration: {precision: 0.005}\n"

TEST(w_production_has_the_analytic_factor_in_every_scheme)
{
    const pdf_set *pdf;
    CHECK_OK(pdf_load(testing_memory(), "MSTW2008nlo", &pdf, &testing_error));
    const double expected = drell_yan_factor(pdf);
    const event_source born = source_of(W_CARD, "");
    for (int i = 0; i < COUNT_OF(SCHEMES); i++) {
        const event_source source = source_of(W_CARD "accuracy: nlo", SCHEMES[i]);
        check_ratio(&source, &born, expected);
    }
}

static double one(const event *ev)
{
    (void)ev;
    return 1.0;
}

#define HIGGS_CARD LHC_CARD "process: p p > h\naccuracy: nlo\nintegration: {precision: 0.005}\n"

TEST(a_scale_weight_gives_the_cross_section_at_that_scale)
{
    const event_source varied = source_of(HIGGS_CARD, "weights: {scales: 9-point}");
    const event_source direct =
        source_of(HIGGS_CARD, "scales: {renormalization: 62.5, factorization: 250}");
    const estimate found = processes_integrate(&varied, 3000, 7, one);
    CHECK(direct.cross_section > 1.15 * varied.cross_section);
    CHECK_NEAR(found.value, direct.cross_section,
               4.0 * hypot(found.error, 0.007 * direct.cross_section));
}

static double has_hard_w(const event *ev)
{
    return vec4_pt2(processes_momentum(ev, PDG_W)) > square(90.0);
}

/* Above the shower's starting scale, MC@NLO has the real emission alone. */
TEST(mcatnlo_has_the_tree_level_tail)
{
    static const char SCALES[] = "scales: {renormalization: 80, factorization: 80}";
    const event_source tail =
        source_of(LHC_CARD "pdf: MSTW2008nlo\nprocess: p p > w+ j\ncuts: ['pt(w+) > 90']", SCALES);
    const event_source matched =
        source_of(W_CARD "accuracy: nlo\nweights: {bias: 1 + (pt(w+) / 10)^2}", SCALES);
    const estimate found = processes_integrate(&matched, 3000, 0, has_hard_w);
    CHECK(found.error < 0.04 * tail.cross_section);
    CHECK_NEAR(found.value, tail.cross_section,
               4.0 * hypot(found.error, 0.02 * tail.cross_section));
}

/* Thrust is the largest energy fraction of three massless partons. */
static double has_low_thrust(const event *ev)
{
    double thrust = 0.0;
    for (int i = 2; i < ev->n_particles; i++)
        if (event_is_final(ev, i))
            thrust = max_of(thrust, 2.0 * ev->particles[i].p.e / 91.2);
    return thrust < 0.9;
}

/* The first order of thrust, from Ellis, Stirling and Webber, eq. (3.44). At a small coupling the
 * Sudakov factor and the running are small corrections. */
TEST(first_emissions_have_the_thrust_of_the_matrix_element)
{
    const double alpha_s = 0.02;
    double expected = 0.0;
    for (int i = 0; i < 100; i++) {
        const double t = 2.0 / 3.0 + (0.9 - 2.0 / 3.0) * (i + 0.5) / 100;
        const double shape = 2.0 * (3.0 * t * t - 3.0 * t + 2.0) / (t * (1.0 - t)) *
                                 log((2.0 * t - 1.0) / (1.0 - t)) -
                             3.0 * (3.0 * t - 2.0) * (2.0 - t) / (1.0 - t);
        expected += 4.0 / 3.0 * alpha_s / (2.0 * PI) * shape * (0.9 - 2.0 / 3.0) / 100;
    }
    for (int i = 2; i < COUNT_OF(SCHEMES); i += 2) {
        const event_source source =
            source_of(LEP_CARD "process: e+ e- > j j\naccuracy: nlo\nmodel: {alpha_s: "
                               "0.02}\nshower: {cutoff: {final: 5}}",
                      SCHEMES[i]);
        const estimate found = processes_integrate(&source, 40000, 0, has_low_thrust);
        CHECK_RELATIVE(found.value / source.cross_section, expected,
                       0.05 + 4.0 * found.error / found.value);
    }
}

static void check_poles(const char *card)
{
    integrand *f;
    CHECK_OK(processes_integrand(card, &f));
    const nlo_plan *plan = f->method->object;
    sampler *s = sampler_create(testing_memory(), f);
    rng_state rng = rng_from_seed(7);
    for (int i = 0; i < plan->n_born; i++) {
        sampler_start(s, &f->parts[i], 1024);
        CHECK(sampler_next(s, &rng) > 0);
        vec4 p[MAX_LEGS];
        for (int leg = 0; leg < f->parsed.n_legs; leg++)
            p[leg] = batch_get(&s->points.p[leg], 0);
        const colour_point point = born_colour_point(s->method_work, s->points.p, 0);
        const loop_value virtual = loop_evaluate(plan->loops.set, i, p, 1234.0),
                         insertion = integrated_insertion(&point, 1234.0);
        CHECK_NEAR(virtual.double_pole, -insertion.double_pole, 1e-8);
        CHECK_NEAR(virtual.single_pole, -insertion.single_pole, 1e-8);
    }
}

TEST(poles_cancel)
{
    check_poles(HADRONS_CARD "accuracy: nlo");
    check_poles(HIGGS_CARD);
    check_poles(LHC_CARD "process: p p > t t~\naccuracy: nlo");
    check_poles(ILC_CARD "process: e+ e- > t t~\naccuracy: nlo");
    check_poles(LHC_CARD "process: p p > h j\njets: {pt_min: 30}\naccuracy: nlo");
    check_poles(LHC_CARD "process: p p > e+ ve j\njets: {pt_min: 30}\naccuracy: nlo");
    check_poles(LHC_CARD "process: p p > z h\naccuracy: nlo");
}

TEST(what_is_not_safe_at_nlo_is_refused)
{
    static const char *const CASES[][2] = {
        {LHC_CARD "accuracy: nlo\nprocess: u u~ > z", "write p or j"},
        {LHC_CARD "accuracy: nlo\nprocess: p p > z, z > j j", "no coloured particle"},
        {LEP_CARD "accuracy: nlo\nprocess: e+ e- > mu+ mu-", "NLO is in QCD"},
        {LHC_CARD "accuracy: nlo\nprocess: p p > z j\ncuts: ['pt(j) > 30']", "need `jets`"},
        {LHC_CARD "accuracy: nlo\nprocess: p p > e+ e-\ncuts: ['pt(l) > 25']", "m(e+, e-) > 10"},
        {HIGGS_CARD "matching: {damping: 100}", "has no effect"},
        {W_CARD "matching: {scheme: powheg}", "without accuracy: nlo"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        integrand *f;
        CHECK_REFUSED(processes_integrand(CASES[i][0], &f), CASES[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hadrons_gain_alpha_s_over_pi_in_every_scheme),
        cmocka_unit_test(loops_may_be_left_out_at_most_points),
        cmocka_unit_test(a_massive_pair_has_the_correction_of_schwinger),
        cmocka_unit_test(w_production_has_the_analytic_factor_in_every_scheme),
        cmocka_unit_test(a_scale_weight_gives_the_cross_section_at_that_scale),
        cmocka_unit_test(mcatnlo_has_the_tree_level_tail),
        cmocka_unit_test(first_emissions_have_the_thrust_of_the_matrix_element),
        cmocka_unit_test(poles_cancel),
        cmocka_unit_test(what_is_not_safe_at_nlo_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
