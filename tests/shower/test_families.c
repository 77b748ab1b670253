/* The first emission of the soft-kt, pt and antenna showers against their papers' formulae,
 * integrated over invariants that the showers do not use, and against the limits of QCD. */
#include "model/qcd.h"
#include "support/sudakov.h"

#include <stdio.h>

enum { G = PDG_GLUON, POINTS = 46368 };
typedef enum { SOFT_KT, PT, VINCIA, ARIADNE, FAMILIES } family;

static shower_bench *bench_of(family model, int beam, double sqrt_s)
{
    static const char *const NAMES[] = {"soft-kt", "pt", "antenna",
                                        "antenna\n  antenna: {functions: ariadne}"};
    char card[512];
    snprintf(card, sizeof card, SUDAKOV_CARD "  flavours: 3\n  model: %s", NAMES[model]);
    return showering_bench(card, beam, sqrt_s);
}

static void enter(branching_table *table, int emitted, double t, double density)
{
    if (t > table->t_min && t < table->t_max && density > 0.0)
        sudakov_enter(table, false, emitted, t, density * sudakov_coupling(t));
}

static branching_table start(shower_bench *bench, const hard_leg *legs, double x1, double x2,
                             double pt_min, double pt_max)
{
    showering_event(bench, legs, x1, x2, pt_max);
    bench->ev->info.radiation_limited = true;
    return (branching_table){.t_min = square(pt_min), .t_max = square(pt_max), .pooled = true};
}

static const hard_leg QUARKS[] = {{11, 0, 0, 0}, {-11, 0, 0, 0}, {1, 1, 0, 0}, {-1, 0, 1, 0}, {0}};
static const hard_leg GLUONS[] = {{11, 0, 0, 0}, {-11, 0, 0, 0}, {G, 1, 2, 0}, {G, 2, 1, 0}, {0}};

/* Both ends of all lines, per unit of a = s_ij / s and b = s_jk / s. */
static void add_final(family model, bool gluons, double s, double a, double b, double weight,
                      branching_table *table)
{
    const double c = 1.0 - a - b, casimir = gluons ? QCD_CA : QCD_CF;
    const double z = model == PT ? (1.0 - b) / (1.0 + a) : 1.0 - b;
    const double t = model == PT ? s * z * (1.0 - z) * a : s * a * b;
    const int n = gluons && model == ARIADNE ? 3 : 2;
    double gluon = (pow(1.0 - a, n) + pow(1.0 - b, n)) / (a * b), pair = 2.0 * (b * b + c * c) / a;
    if (model == SOFT_KT) {
        gluon = 2.0 * (2.0 * b / (b * b + a * b) + (gluons ? z * b - 2.0 : -1.0 - z)) / a;
        pair = 2.0 * (z * z + b * b) / a;
    } else if (model == PT) {
        gluon = 2.0 * (1.0 + pow(z, gluons ? 3 : 2)) / ((1.0 - z) * a * (1.0 + a));
        pair = 2.0 * (z * z + square(1.0 - z)) / (a * (1.0 + a));
    } else if (model == VINCIA && gluons) {
        gluon = 2.0 * c / (a * b) + a * (1.0 - a) / b + b * (1.0 - b) / a;
    }
    enter(table, G, t, weight * casimir * gluon);
    enter(table, 1, t, gluons ? weight * 3.0 * QCD_TR * pair : 0.0);
}

TEST(two_final_partons)
{
    for (int k = 0; k < 2 * FAMILIES; k++) {
        shower_bench *bench = bench_of(k / 2, PDG_ELECTRON, 40.0);
        branching_table table = start(bench, k % 2 ? GLUONS : QUARKS, 1.0, 1.0, 2.0, 20.0);
        for (int i = 0; i < POINTS; i++) {
            double v[2], bar[2];
            const double weight = sudakov_point(i, POINTS, v, bar) / POINTS;
            add_final(k / 2, k % 2, 1600.0, v[0] * v[1], v[0] * bar[1], weight * v[0], &table);
        }
        sudakov_compare(bench, &table, NULL);
    }
}

static double ratio(const shower_bench *bench, int before, int after, double x, double rise,
                    double t)
{
    if (x * rise >= 1.0 - 2.0 / bench->beams.sqrt_s || t < 1.0)
        return 0.0;
    return max_of(pdf_xf(bench->pdf, pdf_index(after), x * rise, t), 0.0) /
           pdf_xf(bench->pdf, pdf_index(before), x, t);
}

/* u ubar > Z, radiating from one side, per unit of x = M^2 / s_ab and v = s_aj / s_ab. */
static void add_initial(const shower_bench *bench, family model, const double beam_x[2], int side,
                        double x, double v, double weight, branching_table *table)
{
    const double w = 1.0 - x - v, s = beam_x[0] * beam_x[1] * square(bench->beams.sqrt_s) / x;
    const double t = model == PT ? (1.0 - x) * v * s : v * w * s, z = model == PT ? x : 1.0 - w;
    const int own = side == 0 ? 2 : -2;
    double rise = 1.0 / x, pair = z * z + square(1.0 - z);
    double gluon = model == PT ? (1.0 + z * z) / (1.0 - z) : 2.0 * w / (w * w + v * w) - 1.0 - z;
    if (model == VINCIA) {
        rise = sqrt((1.0 - v) / ((1.0 - w) * x));
        weight *= ratio(bench, -own, -own, beam_x[1 - side], 1.0 / (x * rise), t);
        gluon = 0.5 * (square(1.0 - v) + square(1.0 - w)) / w; /* half of the whole antenna */
        pair = w * w + x * x;
    }
    enter(table, G, t, weight / v * QCD_CF * gluon * ratio(bench, own, own, beam_x[side], rise, t));
    enter(table, 2, t, weight / v * QCD_TR * pair * ratio(bench, own, G, beam_x[side], rise, t));
}

TEST(two_initiators)
{
    const double x[2] = {0.2, 0.01};
    for (family model = SOFT_KT; model <= VINCIA; model++) {
        shower_bench *bench = bench_of(model, PDG_PROTON, 2000.0);
        branching_table table = start(bench, LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {PDG_Z, 0, 0, 0}),
                                      x[0], x[1], 3.0, 90.0);
        for (int i = 0; i < 2 * POINTS; i++) {
            double v[2], bar[2];
            const double weight = sudakov_point(i / 2, POINTS, v, bar) / POINTS;
            add_initial(bench, model, x, i % 2, v[0], bar[0] * v[1], weight * bar[0], &table);
        }
        sudakov_compare(bench, &table, NULL);
    }
}

/* q gamma > q gamma, per unit of x and u = s_aj / (s_aj + s_ak). */
static void add_mixed(const shower_bench *bench, family model, double q2, double x, double u,
                      double weight, branching_table *table)
{
    const double xbar = 1.0 - x, t = u * xbar * q2 / x, pole = 2.0 / (xbar + u);
    const double gluon = model == VINCIA
                             ? 2.0 * x * (1.0 - u) / (u * xbar) + xbar / u + u / xbar
                             : max_of(pole - 1.0 - x, 0.0) / u + max_of(pole - 2.0 + u, 0.0) / xbar;
    enter(table, G, t, weight * QCD_CF * gluon * ratio(bench, 1, 1, 0.05, 1.0 / x, t));
    enter(table, 1, t,
          weight * QCD_TR * (x * x + xbar * xbar) / u * ratio(bench, 1, G, 0.05, 1.0 / x, t));
}

TEST(an_initiator_and_a_final_parton)
{
    for (family model = SOFT_KT; model <= VINCIA; model += VINCIA - SOFT_KT) {
        shower_bench *bench = bench_of(model, PDG_PROTON, 2000.0);
        branching_table table =
            start(bench, LEGS({1, 1, 0, 0}, {22, 0, 0, 0}, {1, 1, 0, 0}, {22, 0, 0, 0}), 0.05, 0.05,
                  3.0, 60.0);
        const double q2 = 2.0 * vec4_dot(bench->ev->particles[2].p, bench->ev->particles[4].p);
        for (int i = 0; i < POINTS; i++) {
            double v[2], bar[2];
            const double weight = sudakov_point(i, POINTS, v, bar) / POINTS;
            add_mixed(bench, model, q2, v[0], v[1], weight, &table);
        }
        sudakov_compare(bench, &table, NULL);
    }
}

/* Far below Q, the exact matrix elements give 2 C_F (ln(Q^2 / t) - 3/2) branchings per unit of ln t
 * for two quarks, and 2 C_A (ln(Q^2 / t) - 11/6) + 4/3 T_R n_f for two gluons. */
TEST(soft_and_collinear_limits)
{
    for (int k = 0; k < 2 * FAMILIES; k++) {
        shower_bench *bench = bench_of(k / 2, PDG_ELECTRON, 2000.0);
        branching_table table = start(bench, k % 2 ? GLUONS : QUARKS, 1.0, 1.0, 6.0, 10.0);
        const double step = log(table.t_max / table.t_min) / 64.0;
        for (int i = 0; i < 64; i++) {
            const double t = table.t_min * exp((i + 0.5) * step), soft = log(4e6 / t);
            enter(&table, G, t,
                  2.0 * step * (k % 2 ? QCD_CA * (soft - 11.0 / 6.0) : QCD_CF * (soft - 1.5)));
            enter(&table, 1, t, k % 2 ? step * 4.0 * QCD_TR : 0.0);
        }
        sudakov_compare(bench, &table, NULL);
    }
}

TEST(a_setting_of_another_model_is_refused)
{
    const beam_pair beams = testing_beams(PDG_ELECTRON, -PDG_ELECTRON, 91.0);
    const shower *made;
    CHECK_REFUSED(shower_create(testing_memory(),
                                testing_settings("shower: {antenna: {functions: ariadne}}"),
                                testing_model(), &beams, NULL, &made, &testing_error),
                  "no effect with shower.model: dipole");
    CHECK_REFUSED(shower_create(testing_memory(),
                                testing_settings("shower: {model: pt, recoil: global}"),
                                testing_model(), &beams, NULL, &made, &testing_error),
                  "shower.recoil");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_final_partons),
        cmocka_unit_test(two_initiators),
        cmocka_unit_test(an_initiator_and_a_final_parton),
        cmocka_unit_test(soft_and_collinear_limits),
        cmocka_unit_test(a_setting_of_another_model_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
