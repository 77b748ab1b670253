#include "strings.h"

static const int PAIRS[][2] = {{2, -2},   {2, -1},     {3, -2},       {3, -3}, {4, -1},
                               {4, -4},   {5, -3},     {5, -4},       {5, -5}, {2, 2101},
                               {4, 2203}, {-3303, -5}, {-2101, 2203}, {21, 21}};

static double end_masses(const int ends[2])
{
    return model_mass(testing_model(), ends[0]) + model_mass(testing_model(), ends[1]);
}

MODEL_TEST(systems_of_any_mass_hadronize_beside_a_string)
{
    bench *b = bench_create(*state);
    for (int i = 0; i < COUNT_OF(PAIRS); i++) {
        for (int e = 0; e < 600; e++) {
            bench_begin(b);
            bench_add_straight(b, PAIRS[i][0], PAIRS[i][1], end_masses(PAIRS[i]) + 0.1 + 0.005 * e);
            bench_add_straight(b, PDG_UP, -PDG_UP, 100.0);
            bench_close(b, e % 2 ? 10.0 : 0.0);
            bench_run(b, (const particle *[]){NULL});
        }
    }
}

/* Such as c cbar at 3.5 GeV and b bbar at 10 GeV, which are below the threshold of open flavour. */
MODEL_TEST(a_quark_pair_alone_hadronizes_from_its_threshold_on)
{
    bench *b = bench_create(*state);
    for (int quark = PDG_DOWN; quark <= PDG_BOTTOM; quark++) {
        const double least = max_of(0.6, 2.0 * model_mass(testing_model(), quark) + 1e-3);
        for (int e = 0; e < 1000; e++) {
            bench_set_straight(b, quark, -quark, least + 0.003 * e, 0.0);
            CHECK(bench_run(b, (const particle *[]){NULL}) >= 2);
        }
    }
}

TEST(a_light_heavy_pair_becomes_one_meson_and_a_hadron_recoils)
{
    bench *b = bench_create("");
    bench_begin(b);
    bench_add_straight(b, PDG_CHARM, -PDG_BOTTOM, 6.35);
    bench_add_straight(b, PDG_UP, -PDG_UP, 100.0);
    bench_close(b, 0.0);
    for (int e = 0; e < 200; e++) {
        const particle *made;
        const int n = bench_run(b, &made);
        const particle *meson = &made[n - 2], *recoiler = &made[n - 1];
        CHECK(meson->pdg % 1000 / 10 == 54 && meson->born == recoiler->born);
        CHECK(meson->born == b->hadrons->particles[FIRST_PARTON].ends);
    }
}

TEST(a_photon_recoils_if_nothing_else_can)
{
    bench *b = bench_create("");
    bench_begin(b);
    bench_add_straight(b, PDG_UP, -PDG_STRANGE, 0.3);
    bench_add(b, PDG_PHOTON, (vec4){0, 10, 0, 0}, 0, 0);
    bench_close(b, 0.0);
    const particle *made;
    CHECK(bench_run(b, &made) == 2 && made[1].pdg == PDG_PHOTON);

    bench_set_straight(b, PDG_UP, -PDG_STRANGE, 0.3, 0.0);
    CHECK(!bench_try(b));
    CHECK(tally_total(&b->counts, "nothing can recoil") == 1);
}

static int fragment_for_decay(bench *b, particle *hadrons, int room)
{
    return b->hadronizer.fragment(b->work, &b->partons->particles[FIRST_PARTON], 2, hadrons, room,
                                  &b->rng);
}

TEST(decays_get_two_or_more_hadrons_or_none)
{
    bench *b = bench_create("hadronization.model: none");
    particle hadrons[32];
    for (int e = 0; e < 3000; e++) {
        const double m = 0.28 + 0.002 * e;
        bench_set_straight(b, PDG_UP, -PDG_DOWN, m, 1.0);
        const int n = fragment_for_decay(b, hadrons, COUNT_OF(hadrons));
        CHECK(n >= 2);
        vec4 left = vec4_scale(2.0, b->partons->particles[2].p);
        int charge3 = 0;
        for (int i = 0; i < n; i++) {
            left = vec4_sub(left, hadrons[i].p);
            charge3 += species_of(&testing_model()->particles, hadrons[i].pdg)->charge3;
        }
        CHECK(charge3 == 3 && fabs(left.e) + vec4_length(left) < 1e-12 * m);
    }
    CHECK(fragment_for_decay(b, hadrons, 1) == 0);
    bench_set_straight(b, PDG_UP, -PDG_DOWN, 0.27, 0.0);
    CHECK(fragment_for_decay(b, hadrons, COUNT_OF(hadrons)) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_EACH_MODEL(systems_of_any_mass_hadronize_beside_a_string),
        FOR_EACH_MODEL(a_quark_pair_alone_hadronizes_from_its_threshold_on),
        cmocka_unit_test(a_light_heavy_pair_becomes_one_meson_and_a_hadron_recoils),
        cmocka_unit_test(a_photon_recoils_if_nothing_else_can),
        cmocka_unit_test(decays_get_two_or_more_hadrons_or_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
