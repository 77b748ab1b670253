#include "fixture.h"
#include "pdf/batch.h"

/* The plain twin: Hermite's cubic in ln(knots) with the slopes that LHAPDF takes, or a line. */
static double twin_curve(const double *knots, const double *f, int n, double at, bool linear)
{
    int i = 0;
    while (i + 2 < n && at >= knots[i + 1])
        i++;
    const double width = log(knots[i + 1] / knots[i]), t = log(at / knots[i]) / width;
    const double rise = f[i + 1] - f[i];
    double left = rise, right = rise;
    if (!linear && i > 0)
        left = 0.5 * (rise + width * (f[i] - f[i - 1]) / log(knots[i] / knots[i - 1]));
    if (!linear && i + 2 < n)
        right = 0.5 * (rise + width * (f[i + 2] - f[i + 1]) / log(knots[i + 2] / knots[i + 1]));
    return f[i] + rise * t * t * (3 - 2 * t) + t * (1 - t) * (left * (1 - t) - right * t);
}

static double twin(int pdg, double x, double q)
{
    const int s = (q >= 1.5) + (q >= 5), first = fixture_subgrids[s];
    const int n = fixture_subgrids[s + 1] - first;
    double along_q[FIXTURE_QS] = {0}, along_x[FIXTURE_XS];
    for (int j = 0; j < n; j++) {
        for (int i = 0; i < FIXTURE_XS; i++)
            along_x[i] = fixture_value(0, pdg, i, first + j);
        along_q[j] = twin_curve(fixture_x, along_x, FIXTURE_XS, x, n == 2);
    }
    return twin_curve(fixture_q + first, along_q, n, q, n == 2);
}

/* From the given range; one time in four, a knot. */
static double draw(rng_state *rng, double low, double high, const double *knots, int n)
{
    return rng_below(rng, 4) ? low * pow(high / low, rng_uniform(rng)) : knots[rng_below(rng, n)];
}

TEST(every_look_up_equals_the_plain_twin)
{
    const pdf_set *pdf = fixture_load(fixture_write(FIXTURE_TABLE));
    const pdf_set *other = fixture_load("MSTW2008lo");
    rng_state rng = rng_from_seed(1);
    for (int n = 0; n < 2000; n++) {
        const double x = draw(&rng, 1e-5, 1, fixture_x, FIXTURE_XS);
        const double q = draw(&rng, 1, 1000, fixture_q, FIXTURE_QS);
        const axis_point at_x = pdf_locate_x(pdf, x), at_q2 = pdf_locate_q2(pdf, q * q);
        const axis_point foreign = pdf_locate_x(other, x);
        double all[PDF_ROOM];
        pdf_xf_all(pdf, x, q * q, all);
        for (int k = 0; k < PDF_PARTONS; k++) {
            const int pdg = k == PDF_GLUON ? 21 : k - PDF_GLUON;
            const bool present = pdg == 21 || pdg == 1 || pdg == 4 || pdg == -4;
            const double expected = present ? twin(pdg, x, q) : 0.0;
            const double tolerance = 1e-10 * (1 + fabs(expected));
            CHECK_NEAR(all[k], expected, tolerance);
            CHECK_NEAR(pdf_xf(pdf, k, x, q * q), expected, tolerance);
            CHECK_NEAR(pdf_xf_at(pdf, k, &at_x, &at_q2), expected, tolerance);
            CHECK_NEAR(pdf_xf_at(pdf, k, &foreign, &at_q2), expected, tolerance);
        }
    }
}

TEST(densities_continue_beyond_the_grid)
{
    const pdf_set *pdf = fixture_load(fixture_write(FIXTURE_TABLE));
    const double edge = twin(21, 1e-5, 40), next = twin(21, 3e-4, 40);
    CHECK_RELATIVE(pdf_xf(pdf, PDF_GLUON, 1e-5 / 30, 1600), edge * edge / next, 1e-12);
    CHECK(fixture_value(0, 1, 1, 9) < 0); /* so this one is continued as a line */
    CHECK_RELATIVE(pdf_xf(pdf, pdf_index(1), 3e-4, 1e8),
                   2 * fixture_value(0, 1, 1, 9) - fixture_value(0, 1, 1, 8), 1e-12);
    const double lowest = twin(21, 0.01, 1),
                 slope = (twin(21, 0.01, sqrt(1.01)) / lowest - 1) * 100;
    CHECK_RELATIVE(pdf_xf(pdf, PDF_GLUON, 0.01, 0.25), lowest * pow(0.25, slope / 4 + 0.75), 1e-12);
    CHECK(pdf_xf(pdf, PDF_GLUON, 1.0001, 100) == 0);
    CHECK(isnan(pdf_xf(pdf, PDF_GLUON, NAN, 100)) && isnan(pdf_xf(pdf, PDF_GLUON, 0.1, -1)));

    pdf = fixture_load(fixture_write(FIXTURE_TABLE "Extrapolator: nearest\n"));
    CHECK_RELATIVE(pdf_xf(pdf, PDF_GLUON, 1e-9, 1e9), fixture_value(0, 21, 0, 9), 1e-12);
}

TEST(positivity_is_forced_for_the_partons_of_the_set)
{
    const pdf_set *pdf = fixture_load(fixture_write(FIXTURE_TABLE "ForcePositive: 2\n"));
    double xf[PDF_ROOM];
    pdf_xf_all(pdf, 3e-4, 1e6, xf);
    CHECK(xf[pdf_index(1)] == 1e-10 && xf[pdf_index(2)] == 0);
    CHECK(pdf_xf(pdf, pdf_index(1), 3e-4, 1e6) == 1e-10);
}

TEST(a_lean_member_equals_the_full_one_to_seven_digits)
{
    const pdf_set *central = fixture_load(fixture_write(FIXTURE_TABLE)), *lean;
    const pdf_set *full = fixture_load(testing_path("toy_0001.dat"));
    CHECK_OK(pdf_load_member(testing_memory(), central, 1, &lean, &testing_error));
    rng_state rng = rng_from_seed(2);
    for (int n = 0; n < 500; n++) {
        const double x = draw(&rng, 1e-6, 0.01, fixture_x, 3);
        const double q2 = square(draw(&rng, 0.9, 2000, fixture_q, FIXTURE_QS));
        const axis_point at_x = pdf_locate_x(central, x), at_q2 = pdf_locate_q2(central, q2);
        double xf[PDF_ROOM];
        pdf_xf_all_at(lean, &at_x, &at_q2, xf);
        CHECK_RELATIVE(xf[PDF_GLUON], pdf_xf(full, PDF_GLUON, x, q2), 1e-6);
    }
    CHECK_RELATIVE(pdf_xf(lean, PDF_GLUON, 0.01, 64), fixture_value(1, 21, 2, 6), 1e-7);
}

static void check_batch(const pdf_set *pdf, simd_isa isa, rng_state *rng)
{
    batch_real x, q2, xf[PDF_ROOM], alpha_s;
    for (int i = 0; i < BATCH_SIZE; i++) {
        x.lane[i] = draw(rng, 1e-6, 1.5, fixture_x, FIXTURE_XS);
        q2.lane[i] = square(draw(rng, 0.6, 2000, fixture_q, FIXTURE_QS));
    }
    x.lane[0] = q2.lane[0] = rng_below(rng, 2) ? NAN : -1.0; /* a dead lane harms no other */
    SIMD_SELECT(isa, pdf_xf_batch)(pdf, &x, &q2, xf);
    SIMD_SELECT(isa, pdf_alpha_s_batch)(pdf, &q2, &alpha_s);
    for (int i = 1; i < BATCH_SIZE; i++) {
        for (int k = 0; k < PDF_PARTONS; k++) {
            const double expected = pdf_xf(pdf, k, x.lane[i], q2.lane[i]);
            CHECK_NEAR(xf[k].lane[i], expected, 1e-11 * (1 + fabs(expected)));
        }
        CHECK_RELATIVE(alpha_s.lane[i], pdf_alpha_s(pdf, q2.lane[i]), 1e-14);
    }
}

TEST(batches_equal_single_look_ups_on_each_instruction_set)
{
    const char *series = "ForcePositive: 1\nAlphaS_Lambda5: 0.2\nAlphaS_OrderQCD: 2\n";
    const pdf_set *sets[4] = {fixture_load("MSTW2008lo")};
    sets[1] = fixture_load(fixture_write(FIXTURE_TABLE));
    sets[2] = fixture_load(fixture_write(series));
    CHECK_OK(pdf_load_member(testing_memory(), sets[2], 1, &sets[3], &testing_error));
    rng_state rng = rng_from_seed(3);
    for (simd_isa isa = 0; isa < SIMD_ISA_COUNT; isa++)
        for (int n = 0; n < 400 && simd_is_available(isa); n++)
            check_batch(sets[n % 4], isa, &rng);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_look_up_equals_the_plain_twin),
        cmocka_unit_test(densities_continue_beyond_the_grid),
        cmocka_unit_test(positivity_is_forced_for_the_partons_of_the_set),
        cmocka_unit_test(a_lean_member_equals_the_full_one_to_seven_digits),
        cmocka_unit_test(batches_equal_single_look_ups_on_each_instruction_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
