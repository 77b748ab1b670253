#include "strings.h"

static const char *const PIONS_ONLY =
    "hadronization: {string: {a: 0.7, b: 3, sigma: 0}, flavour: {strange: 0, diquark: 0, "
    "vector_light: 0, excited_light: 0, scalar: 0, eta: 0.01, eta_prime: 0.01}, "
    "mixing: {pseudoscalar: 35}}";

/* Each step shortens the string's rapidity range by -ln(1 - z). */
static double mean_rapidity_step(double a, double slope)
{
    double sum = 0.0, norm = 0.0;
    for (int i = 0; i < 20000; i++) {
        const double z = (i + 0.5) / 20000, f = pow(1.0 - z, a) * exp(-slope / z) / z;
        sum -= f * log1p(-z);
        norm += f;
    }
    return sum / norm;
}

TEST(the_plateau_has_the_height_of_an_endless_string)
{
    bench *b = bench_create(PIONS_ONLY);
    bench_set_straight(b, PDG_UP, -PDG_UP, 1000.0, 0.0);
    const double step = 2.0 / 3.0 * mean_rapidity_step(0.7, 3.0 * square(0.13957)) +
                        1.0 / 3.0 * mean_rapidity_step(0.7, 3.0 * square(0.13498));
    const average centre = density(b, 0.0, 4.0, false, 4000);
    CHECK_RELATIVE(average_mean(&centre), 1.0 / step, 0.025);
}

/* Ending the string at the first step that finds no room digs a hole of 8% at the centre. */
TEST(the_plateau_is_flat_where_the_ends_meet)
{
    bench *b = bench_create("");
    bench_set_straight(b, PDG_UP, -PDG_UP, 3000.0, 0.0);
    for (int baryons = 0; baryons < 2; baryons++) {
        const average centre = density(b, 0.0, 1.5, baryons, 10000);
        const average sides = density(b, 3.0, 5.0, baryons, 10000);
        CHECK_RELATIVE(average_mean(&centre), average_mean(&sides), baryons ? 0.1 : 0.025);
    }
}

TEST(hadrons_have_the_transverse_momentum_of_two_quarks)
{
    bench *b = bench_create("hadronization.string.sigma: 0.3");
    bench_set_straight(b, PDG_DOWN, -PDG_DOWN, 1000.0, 0.0);
    average first = {0}, inner = {0};
    for (int e = 0; e < 5000; e++) {
        const particle *made;
        const int n = bench_run(b, &made);
        average_add(&first, vec4_pt2(made[0].p));
        for (int i = 1; i < n - 1; i++)
            average_add(&inner, vec4_pt2(made[i].p));
    }
    CHECK_NEAR(average_mean(&first), 0.09, 4.0 * average_error(&first));
    CHECK_RELATIVE(average_mean(&inner), 0.18, 0.02);
}

TEST(a_bottom_meson_follows_bowlers_function)
{
    bench *b = bench_create("hadronization.string: {a: 0.5, b: 0.8, bowler_b: 1, sigma: 0}");
    bench_set_straight(b, PDG_BOTTOM, -PDG_BOTTOM, 1000.0, 0.0);
    average z = {0};
    for (int e = 0; e < 5000; e++) {
        const particle *made;
        bench_run(b, &made);
        if (made[0].pdg == -513 || made[0].pdg == -523)
            average_add(&z, (made[0].p.e + made[0].p.z) / 1000.0);
    }
    double sum = 0.0, norm = 0.0;
    for (int i = 0; i < 2000; i++) {
        const double x = (i + 0.5) / 2000, power = 1.0 + 0.8 * square(4.8);
        const double f = sqrt(1.0 - x) * exp(-power * log(x) - 0.8 * square(5.32475) / x);
        sum += x * f;
        norm += f;
    }
    CHECK_NEAR(average_mean(&z), sum / norm, 4.0 * average_error(&z));
}

enum { MULTIPLICITY, HARDEST, OUT_OF_PLANE, TOWARDS_GLUON, FIRST_ENERGY, N_OBSERVABLES };

static void observe(bench *b, int first, const vec4 *p, int n, average results[N_OBSERVABLES])
{
    bench_set_string(b, first, first == PDG_GLUON ? first : -first, p, n);
    for (int e = 0; e < 4000; e++) {
        const particle *made;
        double values[N_OBSERVABLES] = {bench_run(b, &made)};
        for (int i = 0; i < values[MULTIPLICITY]; i++) {
            values[HARDEST] = max_of(values[HARDEST], made[i].p.e);
            values[OUT_OF_PLANE] += fabs(made[i].p.y);
            values[TOWARDS_GLUON] += made[i].p.x > 0.9 * made[i].p.e;
        }
        values[FIRST_ENERGY] = made[0].p.e;
        for (int k = 0; k < N_OBSERVABLES; k++)
            average_add(&results[k], values[k]);
    }
}

static void check_alike(const average *a, const average *b, int n)
{
    for (int k = 0; k < n; k++)
        CHECK_NEAR(average_mean(&a[k]), average_mean(&b[k]),
                   4.0 * hypot(average_error(&a[k]), average_error(&b[k])));
}

TEST(collinear_splittings_and_soft_gluons_change_nothing)
{
    const vec4 q = {0, -6, 0, 20}, g = {0, 12, 0, 0}, qbar = {0, -6, 0, -20};
    const vec4 soft = {0, 1e-4, 2e-4, -1e-4}, other_soft = {0, -2e-4, -1e-4, 1e-4};
    const vec4 g1 = {0, 1, 1e-4, 0}, g2 = {0, 7, -1e-4, 0}, g3 = {0, 4, 0, 0};
    bench *b = bench_create("");
    static const int ENDS[] = {PDG_UP, PDG_BOTTOM, PDG_GLUON};
    for (int i = 0; i < COUNT_OF(ENDS); i++) {
        average plain[N_OBSERVABLES] = {0}, split[N_OBSERVABLES] = {0}, added[N_OBSERVABLES] = {0};
        observe(b, ENDS[i], (vec4[]){q, g, qbar}, 3, plain);
        observe(b, ENDS[i], (vec4[]){q, g1, g2, g3, qbar}, 5, split);
        observe(b, ENDS[i], (vec4[]){q, soft, g, other_soft, qbar}, 5, added);
        check_alike(plain, split, N_OBSERVABLES);
        check_alike(plain, added, N_OBSERVABLES);
    }
}

TEST(a_gluon_along_its_quark_changes_nothing)
{
    bench *b = bench_create("");
    average plain[N_OBSERVABLES] = {0}, split[N_OBSERVABLES] = {0};
    observe(b, PDG_UP, (vec4[]){{0, 0, 0, 20}, {0, 0, 0, -20}}, 2, plain);
    observe(b, PDG_UP, (vec4[]){{0, 0, 0, 5}, {0, 0, 0, 15}, {0, 0, 0, -20}}, 3, split);
    check_alike(plain, split, N_OBSERVABLES);
}

/* The break that opens the loop is one more if breaks come at random in rapidity, and none if they
 * come evenly. They are in between. */
TEST(two_gluons_span_two_strings)
{
    bench *b = bench_create("");
    bench_set_straight(b, PDG_UP, -PDG_UP, 1000.0, 0.0);
    const average single = density(b, 0.0, 3.0, false, 5000);
    bench_set_straight(b, PDG_GLUON, PDG_GLUON, 2000.0, 0.0);
    const average both = density(b, 0.0, 3.0, false, 5000);
    const double first_break = 0.5 / log(square(1000.0));
    CHECK_RELATIVE(average_mean(&both), 2.0 * average_mean(&single) + first_break, 0.025);
}

TEST(an_open_colour_line_is_refused_with_its_cause)
{
    bench *b = bench_create("");
    bench_set_straight(b, PDG_UP, -PDG_UP, 20.0, 0.0);
    b->partons->particles[FIRST_PARTON].colour[0] = 1000;
    CHECK(!bench_try(b));
    CHECK(tally_total(&b->counts, "colour line has no end") == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_plateau_has_the_height_of_an_endless_string),
        cmocka_unit_test(the_plateau_is_flat_where_the_ends_meet),
        cmocka_unit_test(hadrons_have_the_transverse_momentum_of_two_quarks),
        cmocka_unit_test(a_bottom_meson_follows_bowlers_function),
        cmocka_unit_test(collinear_splittings_and_soft_gluons_change_nothing),
        cmocka_unit_test(a_gluon_along_its_quark_changes_nothing),
        cmocka_unit_test(two_gluons_span_two_strings),
        cmocka_unit_test(an_open_colour_line_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
