#include "hadron/independent/jet.h"
#include "strings.h"

static average mean_z(const jet_parameters *model, int end)
{
    rng_state rng = rng_from_seed(1);
    average z = {0};
    for (int i = 0; i < 100000; i++)
        average_add(&z, jet_draw_z(model, end, &rng));
    return z;
}

TEST(z_follows_field_and_feynman_or_peterson)
{
    const jet_parameters model = {.a = 0.77, .epsilon = {0.05, 0.004}};
    const average light = mean_z(&model, -PDG_STRANGE);
    CHECK_NEAR(average_mean(&light), 0.23 / 2.0 + 0.77 / 4.0, 4.0 * average_error(&light));
    for (int heavy = 0; heavy < 2; heavy++) {
        double sum = 0.0, norm = 0.0;
        for (int i = 0; i < 10000; i++) {
            const double z = (i + 0.5) / 10000;
            const double f = 1.0 / (z * square(1.0 - 1.0 / z - model.epsilon[heavy] / (1.0 - z)));
            sum += z * f;
            norm += f;
        }
        const average z = mean_z(&model, PDG_CHARM + heavy);
        CHECK_NEAR(average_mean(&z), sum / norm, 4.0 * average_error(&z));
    }
}

/* Each hadron shortens the jet by -ln(1 - z) in rapidity, whose mean is 1 - 2 a / 3. */
TEST(the_plateau_has_the_height_of_an_endless_jet)
{
    bench *b = bench_create("hadronization: {model: independent, independent: {a: 0.77}}");
    bench_set_straight(b, PDG_UP, -PDG_UP, 10000.0, 0.0);
    const average height = density(b, 2.0, 5.0, false, 4000);
    CHECK_RELATIVE(average_mean(&height), 1.0 / (1.0 - 2.0 * 0.77 / 3.0), 0.02);
}

/* The hadrons of a jet come in the order of its parton, and add up to that parton's direction. */
TEST(restoring_momentum_keeps_the_direction_of_a_jet)
{
    bench *b = bench_create("hadronization.model: independent");
    bench_set_string(b, PDG_UP, -PDG_UP, (vec4[]){{0, 0, 0, 40}, {0, 20, 0, -15}, {0, -20, 0, -25}},
                     3);
    for (int e = 0; e < 1000; e++) {
        const particle *made;
        const int n = bench_run(b, &made);
        vec4 sum = made[0].p;
        for (int i = 1; i < n && vec4_pt2(sum) > 1e-20; i++)
            sum = vec4_add(sum, made[i].p);
        CHECK(vec4_pt2(sum) < 1e-20 && sum.z > 20.0 && sum.z < 40.0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(z_follows_field_and_feynman_or_peterson),
        cmocka_unit_test(the_plateau_has_the_height_of_an_endless_jet),
        cmocka_unit_test(restoring_momentum_keeps_the_direction_of_a_jet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
