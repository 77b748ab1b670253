/* What all models must do, and what tells them apart. */
#include "strings.h"

/* Gluons of all energies and angles, between all kinds of end, at rest and at rapidity 9. */
MODEL_TEST(tangled_strings_conserve_everything)
{
    static const int ENDS[] = {1, 2, 3, 4, 5, -2101, -2203, -3201};
    bench *b = bench_create(*state);
    const int events = 6000;
    for (int e = 0; e < events; e++) {
        vec4 p[30];
        const int n = 2 + rng_below(&b->rng, COUNT_OF(p) - 1);
        for (int i = 0; i < n; i++) {
            p[i] = rng_isotropic(&b->rng, 0.0, exp(6.0 * rng_uniform(&b->rng)));
            if (i > 1 && rng_below(&b->rng, 2))
                p[i] = vec4_combine(rng_uniform(&b->rng), p[i - 1], 0.01, p[i]);
        }
        const int first = ENDS[rng_below(&b->rng, 8)], last = -ENDS[rng_below(&b->rng, 8)];
        bench_begin(b);
        bench_add_string(b, e % 5 ? first : PDG_GLUON, e % 5 ? last : PDG_GLUON, p, n);
        bench_add_straight(b, PDG_DOWN, -PDG_DOWN, 10.0);
        bench_close(b, e % 2 ? 9.0 : 0.0);
        bench_run(b, (const particle *[]){NULL});
    }
    CHECK(tally_total(&b->counts, "started again") < events / 100);
}

/* In a symmetric three-jet event: the hadrons between gluon and quark, over those between the
 * quarks. */
static double valley_ratio(const char *card)
{
    bench *b = bench_create(card);
    const double c = 30.0 * cos(2.0 * PI / 3.0), s = 30.0 * sin(2.0 * PI / 3.0);
    bench_set_string(b, PDG_UP, -PDG_UP, (vec4[]){{0, c, 0, s}, {0, 30, 0, 0}, {0, c, 0, -s}}, 3);
    double valleys[3] = {0};
    for (int e = 0; e < 5000; e++) {
        const particle *made;
        for (int i = bench_run(b, &made) - 1; i >= 0; i--) {
            const double turn = 1.5 + 1.5 * atan2(-made[i].p.z, -made[i].p.x) / PI;
            if (fabs(turn - floor(turn) - 0.5) < 0.2)
                valleys[(int)turn]++;
        }
    }
    CHECK_NEAR(valleys[0], valleys[2], 4.0 * sqrt(2.0 * valleys[0]));
    return 0.5 * (valleys[0] + valleys[2]) / valleys[1];
}

/* JADE and the LEP experiments see about twice the particles there, after decays. */
TEST(the_string_effect_needs_the_colour_flow)
{
    CHECK(valley_ratio("hadronization.model: string") > 2.0);
    CHECK(valley_ratio("hadronization.model: cluster") > 2.0);
    CHECK_NEAR(valley_ratio("hadronization.model: independent"), 1.0, 0.15);
}

MODEL_TEST(the_plateau_is_flat_and_widens_with_log_s)
{
    bench *b = bench_create(*state);
    bench_set_straight(b, PDG_UP, -PDG_UP, 300.0, 0.0);
    const average narrow = density(b, 0.0, 20.0, false, 3000);
    bench_set_straight(b, PDG_UP, -PDG_UP, 30000.0, 0.0);
    const average wide = density(b, 0.0, 20.0, false, 3000);
    const average inner = density(b, 0.0, 2.0, false, 3000),
                  outer = density(b, 3.0, 6.0, false, 3000);
    CHECK_RELATIVE(average_mean(&inner), average_mean(&outer), 0.07);
    CHECK_RELATIVE(40.0 * (average_mean(&wide) - average_mean(&narrow)),
                   average_mean(&outer) * log(1e4), 0.05);
}

static squall_status create(const char *card)
{
    return hadronizer_create(testing_memory(), testing_settings(card), testing_model(),
                             &(hadronizer){0}, &testing_error);
}

TEST(settings_of_another_model_are_refused)
{
    CHECK_REFUSED(create("hadronization: {model: cluster, string: {a: 1}}"), "no effect");
    CHECK_REFUSED(create("hadronization: {model: cluster, flavour: {eta: 1}}"), "of its own");
    CHECK_REFUSED(create("hadronization.cluster.eta: 1"), "hadronization.model: string");
    CHECK_REFUSED(create("hadronization: {model: cluster, cluster: {reconnection: 1}}\n"
                         "reconnection.model: none"),
                  "reconnection.model");
    CHECK_OK(create("hadronization: {model: independent, flavour: {eta: 1}}"));
    CHECK_OK(create("hadronization: {model: cluster, mixing: {vector: 30}}"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_EACH_MODEL(tangled_strings_conserve_everything),
        cmocka_unit_test(the_string_effect_needs_the_colour_flow),
        FOR_EACH_MODEL(the_plateau_is_flat_and_widens_with_log_s),
        cmocka_unit_test(settings_of_another_model_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
