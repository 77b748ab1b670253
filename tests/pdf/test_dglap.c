#include "pdf/builtin.h"
#include "support/reference.h"
#include "support/testing.h"

#include <complex.h>

static const pdf_set *mstw(int loops)
{
    static const pdf_set *sets[2];
    const char *name = loops == 1 ? "MSTW2008lo" : "MSTW2008nlo";
    if (!sets[loops - 1])
        CHECK_OK(pdf_load(testing_memory(), name, &sets[loops - 1], &testing_error));
    return sets[loops - 1];
}

static double plus(const double *xf, int quark)
{
    return xf[pdf_index(quark)] + xf[pdf_index(-quark)];
}

static double minus(const double *xf, int quark)
{
    return xf[pdf_index(quark)] - xf[pdf_index(-quark)];
}

/* The toy input of the Les Houches benchmark, hep-ph/0204316. */
static dglap_input toy_input(const void *parameters __attribute__((unused)), double x)
{
    const double up = 5.1072 * pow(x, 0.8) * pow(1 - x, 3);
    const double down = 3.06432 * pow(x, 0.8) * pow(1 - x, 4);
    const double dbar = 0.1939875 * pow(x, -0.1) * pow(1 - x, 6), ubar = dbar * (1 - x);
    return (dglap_input){.sum = {down + 2 * dbar, up + 2 * ubar, 0.4 * (ubar + dbar)},
                         .difference = {down, up, 0},
                         .gluon = 1.7 * pow(x, -0.1) * pow(1 - x, 5)};
}

static void check_benchmark(const char *table, int loops, double bottom_mass)
{
    const dglap_problem problem = {.name = table,
                                   .running = {loops, 0.35, 2.0, {sqrt(2), bottom_mass, INFINITY}},
                                   .input = toy_input};
    const pdf_set *pdf;
    CHECK_OK(dglap_solve(testing_memory(), &problem, &pdf, &testing_error));
    const json file = reference_open("dglap_benchmark.json");
    const json values = json_get(json_get(json_get(file, "tables"), table), "values");
    const char *columns[] = {"xu_v",    "xd_v",    "xL_minus", "xL_plus",
                             "xs_plus", "xc_plus", "xb_plus",  "xg"};
    for (int i = 0; i < 11; i++) {
        const double x = json_number(json_at(json_get(file, "x"), i));
        double xf[PDF_ROOM];
        pdf_xf_all(pdf, x, 1e4, xf);
        const double dbar = xf[pdf_index(-1)], ubar = xf[pdf_index(-2)];
        const double ours[] = {minus(xf, 2), minus(xf, 1), dbar - ubar, 2 * (ubar + dbar),
                               plus(xf, 3),  plus(xf, 4),  plus(xf, 5), xf[PDF_GLUON]};
        for (int c = 0; c < COUNT_OF(columns); c++) {
            const double expected = json_number(json_at(json_get(values, columns[c]), i));
            CHECK_RELATIVE(ours[c], expected, x <= 0.7 ? 1e-3 : 1e-2);
        }
    }
}

TEST(evolution_meets_the_les_houches_benchmark)
{
    check_benchmark("lo_variable_nf", 1, 4.5);
    check_benchmark("nlo_variable_nf", 2, 4.5);
    check_benchmark("lo_fixed_nf4", 1, INFINITY);
    check_benchmark("nlo_fixed_nf4", 2, INFINITY);
}

/* Six of the 324 published values are 1.0 to 1.3% from the exact evolution of the published input:
 * see the test in Mellin space below for one of them. */
static double published_tolerance(int loops, int row, int column)
{
    static const int outliers[][3] = {{1, 17, 8}, {2, 0, 6},  {2, 5, 4},
                                      {2, 6, 6},  {2, 11, 8}, {2, 17, 8}};
    for (int i = 0; i < COUNT_OF(outliers); i++)
        if (outliers[i][0] == loops && outliers[i][1] == row && outliers[i][2] == column)
            return 1.4e-2;
    return 1e-2;
}

static void check_published(const char *order, const pdf_set *pdf)
{
    const json fit = json_get(reference_open("mstw2008.json"), order),
               rows = json_get(fit, "evolved");
    CHECK(json_size(rows) == 18);
    for (int i = 0; i < json_size(rows); i++) {
        const json row = json_at(rows, i);
        double xf[PDF_ROOM];
        pdf_xf_all(pdf, json_number(json_get(row, "x")), json_number(json_get(row, "Q2")), xf);
        const double *q = xf + PDF_GLUON;
        const double ours[] = {q[0], q[1],         q[2],         q[3],        q[4],
                               q[5], minus(xf, 1), minus(xf, 2), minus(xf, 3)};
        for (int c = 0; c < COUNT_OF(ours); c++)
            CHECK_RELATIVE(ours[c], json_number(json_at(json_get(row, "xf"), c)),
                           published_tolerance(pdf_describe(pdf)->loops, i, c));
    }
    CHECK_NEAR(pdf_alpha_s(pdf, square(91.1876)),
               json_number(json_get(json_get(fit, "input"), "alpha_s_mz")), 1e-5);
}

TEST(built_in_sets_meet_the_published_grids)
{
    check_published("lo", mstw(1));
    check_published("nlo", mstw(2));
}

/* Stirling's series, after a shift to where it is good. */
static double complex log_gamma(double complex z)
{
    double complex shift = 0;
    for (; creal(z) < 12; z += 1)
        shift += clog(z);
    return (z - 0.5) * clog(z) - z + 0.5 * log(2 * PI) + (1 - 1 / (30 * z * z)) / (12 * z) - shift;
}

static double complex beta(double complex a, double b)
{
    return cexp(log_gamma(a) + log_gamma(b) - log_gamma(a + b));
}

/* The leading-order s - sbar at Q = 1 TeV, where each moment has gained a known factor. */
static double strange_asymmetry_from_moments(double x)
{
    const double scales[] = {1, 1.4, 4.75, 1000};
    double inverse = 1 / 0.68183, time = 0, sum = 0;
    for (int nf = 3; nf <= 5; nf++) {
        const double b0 = (33 - 2 * nf) / (12 * PI), before = inverse;
        inverse += 2 * b0 * log(scales[nf - 2] / scales[nf - 3]);
        time += log(inverse / before) / (2 * PI * b0);
    }
    const double complex step = 0.01 * cexp(0.75 * PI * I);
    for (int i = 0; i < 6000; i++) {
        const double complex n = 4 + (i + 0.5) * step;
        const double complex harmonic = (log_gamma(n + 1.001) - log_gamma(n + 0.999)) / 0.002;
        const double complex dimension = 1.5 + 1 / (n * (n + 1)) - 2 * (harmonic + 0.5772156649);
        const double complex input = beta(n - 0.8, 11.285) - beta(n + 0.2, 11.285) / 0.017414;
        sum += cimag(step * input * cexp((1 - n) * log(x) + 4.0 / 3.0 * dimension * time));
    }
    return -0.011523 * sum / PI;
}

TEST(evolution_agrees_with_the_solution_in_mellin_space)
{
    double xf[PDF_ROOM];
    pdf_xf_all(mstw(1), 0.5, 1e6, xf);
    CHECK_RELATIVE(minus(xf, 3), strange_asymmetry_from_moments(0.5), 2e-4);
}

/* Per unit of ln x: the number of valence quarks of a flavour, or for 0 all momentum. */
static double integrand(const pdf_set *pdf, int quark, double x, double q2)
{
    double xf[PDF_ROOM], momentum = 0;
    pdf_xf_all(pdf, x, q2, xf);
    for (int k = 0; k < PDF_PARTONS; k++)
        momentum += x * xf[k];
    return quark ? minus(xf, quark) : momentum;
}

/* Below the grid the integrand is taken to be a power of x. */
static double integral(const pdf_set *pdf, int quark, double q2)
{
    const int n = 1000;
    const double step = log(1e9) / n, edge = integrand(pdf, quark, 1e-9, q2);
    double sum = edge * log(2) / log(integrand(pdf, quark, 2e-9, q2) / edge);
    for (int i = 0; i < n; i++)
        sum += step * integrand(pdf, quark, exp(-(i + 0.5) * step), q2);
    return sum;
}

TEST(sum_rules_hold_at_all_scales)
{
    const double expected[] = {1, 1, 2, 0};
    for (int loops = 1; loops <= 2; loops++) {
        for (int quark = 0; quark <= 3; quark++) {
            /* The leading-order gluon, as x^-0.84, has over 2e-4 of the momentum below the grid. */
            const double tolerance = loops == 1 && quark == 0 ? 3e-4 : 1e-4;
            for (int i = 0; i < 8; i++)
                CHECK_NEAR(integral(mstw(loops), quark, pow(1.5, i * i)), expected[quark],
                           tolerance);
        }
    }
}

TEST(heavy_quarks_start_from_zero_at_their_thresholds)
{
    for (int quark = 4; quark <= 5; quark++) {
        const double m2 = square(builtin_sets[0].running.thresholds[quark - 4]);
        CHECK(pdf_xf(mstw(1), pdf_index(quark), 0.01, 0.999 * m2) == 0);
        CHECK(pdf_xf(mstw(1), pdf_index(quark), 0.01, m2) == 0);
        for (int i = 0; i < 200; i++)
            CHECK(pdf_xf(mstw(1), pdf_index(-quark), 0.95 * pow(0.9, i), 1.0001 * m2) > 0);
    }
}

TEST(the_tabulated_coupling_is_the_exact_one)
{
    for (int loops = 1; loops <= 2; loops++) {
        for (int i = 0; i < 200; i++) {
            const double q2 = pow(1.13, i);
            CHECK_RELATIVE(pdf_alpha_s(mstw(loops), q2),
                           alpha_s_solve(&builtin_sets[loops - 1].running, q2), 2e-7);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(evolution_meets_the_les_houches_benchmark),
        cmocka_unit_test(built_in_sets_meet_the_published_grids),
        cmocka_unit_test(evolution_agrees_with_the_solution_in_mellin_space),
        cmocka_unit_test(sum_rules_hold_at_all_scales),
        cmocka_unit_test(heavy_quarks_start_from_zero_at_their_thresholds),
        cmocka_unit_test(the_tabulated_coupling_is_the_exact_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
