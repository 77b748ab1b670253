/* The veto algorithm against quadrature. If every branching is vetoed, those that are offered form
 * a Poisson process whose mean is the Sudakov exponent; the first of them is the first emission. */
#include "model/qcd.h"
#include "support/sudakov.h"

enum { G = PDG_GLUON, T = PDG_TOP, B = PDG_BOTTOM };
enum { POINTS = 75025 };
#define LEPTONS                                                                                    \
    {11, 0, 0, 0},                                                                                 \
    {                                                                                              \
        -11, 0, 0, 0                                                                               \
    }

static void compare_event(shower_bench *bench, const hard_leg *legs, double x1, double x2,
                          double pt_min, double pt_max)
{
    showering_event(bench, legs, x1, x2, pt_max);
    bench->ev->info.radiation_limited = true;
    branching_table exponents = {.t_min = square(pt_min), .t_max = square(pt_max)};
    sudakov_integrate(bench, POINTS, &exponents);
    sudakov_compare(bench, &exponents, NULL);
}

TEST(final_final_dipoles)
{
    shower_bench *bench = showering_bench(SUDAKOV_CARD, PDG_ELECTRON, 40.0);
    compare_event(bench, LEGS(LEPTONS, {1, 1, 0, 0}, {-1, 0, 1, 0}), 1.0, 1.0, 0.95, 20.0);
    compare_event(bench, LEGS(LEPTONS, {G, 1, 2, 0}, {G, 2, 1, 0}), 1.0, 1.0, 0.95, 20.0);
}

TEST(final_final_dipoles_with_masses)
{
    compare_event(showering_bench(SUDAKOV_CARD, PDG_ELECTRON, 30.0),
                  LEGS(LEPTONS, {B, 1, 0, 0}, {G, 2, 1, 0}, {-4, 0, 2, 0}), 1.0, 1.0, 0.95, 12.0);
    compare_event(showering_bench(SUDAKOV_CARD, PDG_ELECTRON, 500.0),
                  LEGS(LEPTONS, {T, 1, 0, 0}, {-T, 0, 1, 0}), 1.0, 1.0, 3.0, 120.0);
}

TEST(initial_initial_dipoles)
{
    shower_bench *bench = showering_bench(SUDAKOV_CARD, PDG_PROTON, 2000.0);
    compare_event(bench, LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {PDG_Z, 0, 0, 0}), 0.3, 0.002, 1.3,
                  90.0);
    compare_event(bench, LEGS({G, 1, 2, 0}, {G, 2, 1, 0}, {PDG_HIGGS, 0, 0, 0}), 0.1, 0.01, 3.0,
                  90.0);
    compare_event(bench, LEGS({B, 1, 0, 0}, {-4, 0, 1, 0}, {-PDG_W, 0, 0, 0}), 0.05, 0.03, 5.5,
                  90.0);
}

TEST(dipoles_between_initial_and_final_state)
{
    shower_bench *bench = showering_bench(SUDAKOV_CARD "  recoil: local", PDG_PROTON, 2000.0);
    compare_event(bench, LEGS({1, 1, 0, 0}, {-3, 0, 2, 0}, {1, 1, 0, 0}, {-3, 0, 2, 0}), 0.02, 0.05,
                  1.3, 40.0);
    compare_event(bench, LEGS({2, 1, 0, 0}, {G, 2, 3, 0}, {2, 2, 0, 0}, {G, 1, 3, 0}), 0.2, 0.005,
                  3.0, 40.0);
}

TEST(dipoles_between_initial_and_final_state_with_masses)
{
    compare_event(showering_bench(SUDAKOV_CARD "  recoil: local", PDG_PROTON, 13000.0),
                  LEGS({G, 1, 2, 0}, {G, 2, 3, 0}, {T, 1, 0, 0}, {-T, 0, 3, 0}), 0.05, 0.05, 10.0,
                  250.0);
}

/* The nll shower orders a corrected emission by the same t. */
static void compare_with_nll(shower_bench *bench, const branching_table *exponents)
{
    sudakov_compare(bench, exponents, NULL);
    shower_bench *other =
        showering_bench(SUDAKOV_CARD "  model: nll", bench->beams.pdg[0], bench->beams.sqrt_s);
    other->ev = bench->ev;
    sudakov_compare(other, exponents, NULL);
}

/* (x1^2 + x2^2) / ((1 - x1) (1 - x2)). Either quark emits, the one nearer to the gluon more often.
 */
TEST(the_corrected_first_emission_of_a_quark_pair)
{
    shower_bench *bench = showering_bench(SUDAKOV_CARD, PDG_ELECTRON, 91.0);
    showering_event(bench, LEGS(LEPTONS, {2, 1, 0, 0}, {-2, 0, 1, 0}), 1.0, 1.0, 10.0);
    branching_table exponents = {.t_min = 25.0, .t_max = square(45.5)};
    for (int i = 0; i < POINTS; i++) {
        double v[2], bar[2];
        const double weight = sudakov_point(i, POINTS, v, bar) / POINTS * bar[0];
        const double x2 = bar[0], x1 = 1.0 - bar[0] * v[1], x3 = 2.0 - x1 - x2;
        const double t = square(91.0) * v[0] * v[1] * bar[1];
        const double exact = QCD_CF * (x1 * x1 + x2 * x2) / ((1.0 - x1) * (1.0 - x2));
        if (t > exponents.t_min)
            sudakov_enter(&exponents, false, G, t,
                          2.0 * weight * sudakov_coupling(t) * exact * (1.0 - x1) / x3);
    }
    compare_with_nll(bench, &exponents);
}

/* The pT spectrum of u ubar > Z g and of g q > Z q, in a boson's 1 - M^2 / s and angle. */
TEST(the_corrected_first_emission_of_drell_yan)
{
    const double x[2] = {0.02, 0.002}, m2 = x[0] * x[1] * square(13000.0);
    shower_bench *bench = showering_bench(SUDAKOV_CARD, PDG_PROTON, 13000.0);
    showering_event(bench, LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {13, 0, 0, 0}, {-13, 0, 0, 0}), x[0],
                    x[1], 10.0);
    branching_table exponents = {.t_min = 100.0, .t_max = square(400.0)};
    for (int i = 0; i < 2 * POINTS; i++) {
        double v[2], bar[2];
        const double weight = sudakov_point(i / 2, POINTS, v, bar) / POINTS * bar[0];
        const double s = m2 / v[0], t = -s * bar[0] * v[1], u = m2 - s - t, pt2 = t * u / s;
        const int side = i % 2, own = pdf_index(side == 0 ? 2 : -2);
        if (pt2 < exponents.t_min || x[side] / v[0] >= 1.0)
            continue;
        double xf[PDF_ROOM];
        pdf_xf_all(bench->pdf, x[side] / v[0], pt2, xf);
        const double common =
            weight * sudakov_coupling(pt2) / pdf_xf(bench->pdf, own, x[side], pt2);
        sudakov_enter(&exponents, true, G, pt2,
                      common * xf[own] * QCD_CF * (t * t + u * u + 2 * m2 * s) / (t * (t + u)));
        sudakov_enter(&exponents, true, 2, pt2,
                      common * xf[PDF_GLUON] * QCD_TR * (s * s + t * t + 2 * m2 * u) / (-s * t));
    }
    compare_with_nll(bench, &exponents);
}

static double half_a_beam(void *context, int system, int side)
{
    (void)context, (void)system, (void)side;
    return 0.5;
}

/* Half a beam of twice the energy is the same as a whole one; damping shifts t by pt0^2. */
TEST(surroundings_squeeze_the_densities_and_damp_the_radiation)
{
    const hard_leg *legs = LEGS({G, 1, 2, 0}, {G, 2, 1, 0}, {PDG_HIGGS, 0, 0, 0});
    const char *card = SUDAKOV_CARD "  correction: false";
    shower_bench *whole = showering_bench(card, PDG_PROTON, 500.0);
    showering_event(whole, legs, 0.3, 0.02, 3.0);
    branching_table exponents = {.t_min = 7.0, .t_max = 9.0};
    sudakov_integrate(whole, 4 * POINTS, &exponents);
    for (int k = 0; k < SUDAKOV_FLAVOURS * SUDAKOV_BINS; k++) {
        const double t = 7.0 * pow(9.0 / 7.0, (k % SUDAKOV_BINS + 0.5) / SUDAKOV_BINS);
        exponents.counts[1][k / SUDAKOV_BINS][k % SUDAKOV_BINS] *=
            sudakov_coupling(t + 4.0) / sudakov_coupling(t) * t / (t + 4.0);
    }
    shower_bench *half = showering_bench(card, PDG_PROTON, 1000.0);
    showering_event(half, legs, 0.15, 0.01, 3.0);
    sudakov_compare(half, &exponents, &(shower_surroundings){.room = half_a_beam, .pt0 = 2.0});

    shower_bench *screened =
        showering_bench(SUDAKOV_SCREENED_CARD("2") "  correction: false", PDG_PROTON, 500.0);
    showering_event(screened, legs, 0.3, 0.02, 3.0);
    sudakov_compare(screened, &exponents, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(final_final_dipoles),
        cmocka_unit_test(final_final_dipoles_with_masses),
        cmocka_unit_test(initial_initial_dipoles),
        cmocka_unit_test(dipoles_between_initial_and_final_state),
        cmocka_unit_test(dipoles_between_initial_and_final_state_with_masses),
        cmocka_unit_test(the_corrected_first_emission_of_a_quark_pair),
        cmocka_unit_test(the_corrected_first_emission_of_drell_yan),
        cmocka_unit_test(surroundings_squeeze_the_densities_and_damp_the_radiation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
