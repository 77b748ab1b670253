#include "hadron/cluster/channels.h"
#include "strings.h"

enum { DRAWS = 100000 };

/* Every spin state has the same weight, and the eta has no u or d quarks. */
static const channel_tables *plain_channels(double diquark)
{
    const flavour_weights weights = {.strange = 0.5,
                                     .diquark = diquark,
                                     .strange_diquark = 1.0,
                                     .spin1_diquark = 1.0,
                                     .decuplet = 1.0,
                                     .vector = {3.0, 3.0, 3.0, 3.0},
                                     .eta = 1e-9,
                                     .eta_prime = 1e-9,
                                     .mixing_vector = 35.2644};
    channel_tables *tables = ARENA_NEW(testing_memory(), channel_tables, 1);
    CHECK(tables &&
          channels_build(tables, testing_memory(), &weights, &testing_model()->particles));
    return tables;
}

/* Draws of a channel, over its two-body phase space. */
static double rate_of(const channel_tables *tables, const int ends[2], double m, int first,
                      int second)
{
    rng_state rng = rng_from_seed(1);
    int count = 0;
    for (int i = 0; i < DRAWS; i++) {
        hadron pair[2];
        channels_draw(tables, ends[0], ends[1], m, pair, &rng);
        CHECK(pair[0].m + pair[1].m < m);
        count += pair[0].pdg == first && pair[1].pdg == second;
    }
    CHECK(count > 1500);
    return count / two_body_momentum(m, model_mass(testing_model(), first),
                                     model_mass(testing_model(), second));
}

TEST(decays_follow_phase_space_spin_and_flavour)
{
    const channel_tables *tables = plain_channels(0.0);
    const int ends[2] = {PDG_CHARM, -PDG_UP}, conjugate[2] = {PDG_UP, -PDG_CHARM};
    const double m = 2.75, unit = rate_of(tables, ends, m, 411, -211);
    CHECK_RELATIVE(rate_of(tables, ends, m, 413, -211), 3.0 * unit, 0.06);
    CHECK_RELATIVE(rate_of(tables, ends, m, 411, -213), 3.0 * unit, 0.06);
    CHECK_RELATIVE(rate_of(tables, ends, m, 421, 111), 0.5 * unit, 0.08);
    CHECK_RELATIVE(rate_of(tables, ends, m, 431, -321), 0.5 * unit, 0.08);
    CHECK_RELATIVE(rate_of(tables, conjugate, m, 211, -413), 3.0 * unit, 0.06);
}

/* Exchanging u and d turns one channel into the other. */
TEST(baryon_pairs_keep_isospin)
{
    const channel_tables *tables = plain_channels(100.0);
    const double protons = rate_of(tables, (int[]){PDG_UP, -PDG_UP}, 2.05, 2212, -2212);
    const double neutrons = rate_of(tables, (int[]){-PDG_DOWN, PDG_DOWN}, 2.05, -2112, 2112);
    CHECK_RELATIVE(protons, neutrons, 0.04);
}

TEST(gluons_split_and_each_colour_line_is_a_cluster)
{
    bench *b = bench_create("hadronization: {model: cluster, cluster: {gluon_mass: 0.8}}");
    const vec4 p[] = {{0, 0, 0, 20}, {0, 5, 0, 3}, {0, -5, 2, 0}, {0, 0, -2, -23}};
    bench_set_string(b, PDG_CHARM, -PDG_CHARM, p, COUNT_OF(p));
    for (int e = 0; e < 300; e++) {
        const particle *made;
        bench_run(b, &made);
        /* The constituents are c, then quark and antiquark of each gluon, then the c antiquark. */
        for (int i = 1; i < 5; i += 2) {
            CHECK(made[i].pdg == -made[i + 1].pdg && made[i].pdg <= PDG_UP);
            CHECK_NEAR(vec4_mass(vec4_add(made[i].p, made[i + 1].p)), 0.8, 1e-9);
        }
        CHECK(made[0].ends == made[2].ends && made[1].ends == made[4].ends);
        CHECK(made[3].ends == made[5].ends && made[0].ends != made[1].ends);
    }
}

static int hadrons_of_first_cluster(bench *b)
{
    const particle *made;
    int count = 0;
    for (int i = bench_run(b, &made) - 1; i >= 0; i--)
        count += made[i].born == made[0].ends && vec4_pt2(made[i].p) < 4.0;
    return count;
}

/* B pi needs 5.42 GeV. The string beside it lies along x, so its recoiling hadron is not counted.
 */
TEST(a_light_cluster_becomes_one_hadron)
{
    bench *b = bench_create("hadronization: {model: cluster, cluster: {single_bottom: 0.2}}");
    for (int hadrons = 1; hadrons <= 2; hadrons++) {
        bench_begin(b);
        bench_add_straight(b, PDG_BOTTOM, -PDG_UP, hadrons == 1 ? 5.6 : 5.65);
        bench_add_string(b, PDG_DOWN, -PDG_DOWN, (vec4[]){{0, 100, 0, 0}, {0, 100, 2, 0}}, 2);
        bench_close(b, 0.0);
        for (int e = 0; e < 100; e++)
            CHECK(hadrons_of_first_cluster(b) == hadrons);
    }
}

/* Two heavy clusters along z, with the quark of each beside the antiquark of the other. */
static double reconnected_share(const char *card, int second_system)
{
    bench *b = bench_create(card);
    bench_begin(b);
    bench_add_string(b, PDG_UP, -PDG_UP, (vec4[]){{0, 1, 0, 20}, {0, 1, 0, -20}}, 2);
    bench_add_string(b, PDG_DOWN, -PDG_DOWN, (vec4[]){{0, -1, 0, -20}, {0, -1, 0, 20}}, 2);
    bench_close(b, 0.0);
    for (int i = 2; i < 4; i++)
        b->partons->particles[FIRST_PARTON + i].system = (uint16_t)second_system;
    b->partons->n_systems = 2;
    int count = 0;
    for (int e = 0; e < 2000; e++) {
        CHECK(bench_try(b));
        const particle *made = &b->hadrons->particles[b->partons->n_particles];
        count += made[0].ends == made[3].ends;
    }
    return count / 2000.0;
}

/* Each of the two has its chance to meet the other. */
TEST(crossed_clusters_of_two_scatterings_reconnect)
{
    const char *card = "hadronization: {model: cluster, cluster: {reconnection: 0.3}}";
    CHECK_NEAR(reconnected_share(card, 1), 1.0 - square(0.7), 0.045);
    CHECK(reconnected_share(card, 0) == 0.0);
    CHECK(reconnected_share("hadronization.model: cluster\nreconnection.model: none", 1) == 0.0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decays_follow_phase_space_spin_and_flavour),
        cmocka_unit_test(baryon_pairs_keep_isospin),
        cmocka_unit_test(gluons_split_and_each_colour_line_is_a_cluster),
        cmocka_unit_test(a_light_cluster_becomes_one_hadron),
        cmocka_unit_test(crossed_clusters_of_two_scatterings_reconnect),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
