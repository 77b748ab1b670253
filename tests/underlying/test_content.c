#include "support/testing.h"
#include "underlying/content.h"

static hadron_content *new_content(int pdg)
{
    static const pdf_set *pdf;
    if (!pdf)
        CHECK_OK(pdf_load(testing_memory(), "MSTW2008lo", &pdf, &testing_error));
    hadron_structure *hadron = ARENA_NEW(testing_memory(), hadron_structure, 1);
    hadron_content *content = ARENA_NEW(testing_memory(), hadron_content, 1);
    CHECK(hadron && content);
    structure_init(hadron, pdg, pdf, testing_settings(""));
    content_begin(content, hadron);
    return content;
}

typedef struct {
    double momentum, net[PDG_TOP]; /* quarks minus antiquarks, by code */
} sum_rules;

static sum_rules integrate(const hadron_content *content)
{
    enum { STEPS = 400 };
    const double step = -log(1e-6) / STEPS;
    const int beam = content->hadron->pdg;
    const axis_point q2 = structure_locate_q2(content->hadron, STRUCTURE_SUM_RULE_Q2);
    sum_rules sums = {0};
    for (int i = 0; i < STEPS; i++) {
        const double x = content->left.x * exp(-(i + 0.5) * step);
        double xf[PDF_ROOM];
        content_xf_all(content, x, &q2, xf);
        for (int k = 0; k < PDF_PARTONS; k++)
            sums.momentum += x * xf[k] * step;
        for (int pdg = PDG_DOWN; pdg < PDG_TOP; pdg++)
            sums.net[pdg] +=
                (xf[pdf_beam_index(beam, pdg)] - xf[pdf_beam_index(beam, -pdg)]) * step;
    }
    return sums;
}

/* Whatever is taken, and however it is classed, the rest has the missing momentum and flavour. */
TEST(what_is_left_obeys_the_sum_rules)
{
    static const int PARTONS[] = {21, 2, 2, 1, -2, -1, 3, -3};
    rng_state rng = rng_from_seed(1);
    for (int sign = -1; sign <= 1; sign += 2) {
        hadron_content *content = new_content(sign * PDG_PROTON);
        int codes[8] = {0};
        double xs[8] = {0};
        for (int step = 0; step < 60; step++) {
            const int place = step < 8 ? step : rng_below(&rng, 8);
            codes[place] = PARTONS[rng_below(&rng, 8)];
            xs[place] = 0.1 * pow(0.1, rng_uniform(&rng));
            content_take(content, place, codes[place], xs[place], STRUCTURE_SUM_RULE_Q2, &rng);

            sum_rules expected = {1.0, {0.0, sign, 2.0 * sign}};
            for (int k = 0; k < content->n_taken; k++) {
                expected.momentum -= xs[k];
                if (codes[k] != PDG_GLUON)
                    expected.net[abs(codes[k])] -= codes[k] > 0 ? 1.0 : -1.0;
            }
            const sum_rules found = integrate(content);
            CHECK_NEAR(found.momentum, expected.momentum, 0.003);
            for (int pdg = PDG_DOWN; pdg < PDG_TOP; pdg++)
                CHECK_NEAR(found.net[pdg], expected.net[pdg], 0.03);
        }
    }
}

/* What backward evolution is told must be what the scatterings see, while there is no companion. */
TEST(the_valence_factor_is_that_of_the_densities)
{
    hadron_content *content = new_content(PDG_PROTON);
    rng_state rng = rng_from_seed(3);
    const axis_point q2 = structure_locate_q2(content->hadron, 10.0);
    double before[PDF_ROOM], after[PDF_ROOM];
    content_xf_all(content, 0.2, &q2, before);
    content_take(content, 0, PDG_UP, 0.7, 10.0, &rng);
    CHECK(content->taken[0].kind == TAKEN_VALENCE);
    content_xf_all(content, 0.2 * 0.3, &q2, after);
    for (int quark = PDG_DOWN; quark <= PDG_UP; quark++) {
        const int i = pdf_index(quark), k = pdf_index(-quark);
        CHECK_RELATIVE(content_valence_factor(content, NO_PARTON, quark) * (before[i] - before[k]) /
                           before[PDF_GLUON],
                       (after[i] - after[k]) / after[PDF_GLUON], 1e-9);
        CHECK(content_valence_factor(content, 0, quark) == 1.0);
    }
}

TEST(drawn_companions_follow_their_density)
{
    const companion_table *table = &new_content(PDG_PROTON)->hadron->companions;
    rng_state rng = rng_from_seed(2);
    const double sea[] = {0.003, 0.1, 0.9};
    for (int k = 0; k < COUNT_OF(sea); k++) {
        const companion shape = companion_of(table, sea[k]);
        const int n = 50000;
        double sum = 0.0, sum2 = 0.0;
        for (int i = 0; i < n; i++) {
            const double x = companion_draw_x(&shape, &rng);
            sum += x, sum2 += x * x;
        }
        CHECK_NEAR(sum / n, shape.mean_x, 4.0 * sqrt(sum2) / n);
    }
    /* For a soft sea quark the integral of z^2 + (1 - z)^2 is all that is left. */
    CHECK_NEAR(companion_of(table, 1e-7).norm, 1.5, 0.003);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_left_obeys_the_sum_rules),
        cmocka_unit_test(the_valence_factor_is_that_of_the_densities),
        cmocka_unit_test(drawn_companions_follow_their_density),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
