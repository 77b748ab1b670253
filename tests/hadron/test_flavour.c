#include "hadron/flavour.h"
#include "support/testing.h"

enum { DRAWS = 200000 };

static const flavour_selector *selector_of(const char *card, double diquark)
{
    flavour_weights weights = flavour_weights_of(testing_settings(card));
    weights.diquark = diquark;
    const flavour_selector *selector =
        flavour_selector_create(testing_memory(), &weights, testing_model());
    CHECK(selector);
    return selector;
}

/* No suppressions and no L = 1, so that ratios have simple closed forms. */
static const flavour_selector *plain_selector(double diquark)
{
    const char *card =
        "hadronization.flavour: {strange: 0.3, strange_heavy: 1, strange_diquark: 1, "
        "spin1_diquark: 1, decuplet: 1, vector_light: 1, vector_strange: 1.5, "
        "vector_charm: 1, excited_light: 0, excited_strange: 0, excited_charm: 2, "
        "scalar: 0, eta: 1, eta_prime: 1}\n"
        "hadronization.mixing: {pseudoscalar: 0, vector: 35.2644}";
    return selector_of(card, diquark);
}

#define CHECK_SHARE(count, share)                                                                  \
    CHECK_NEAR((double)(count) / DRAWS, share, 4.0 * sqrt((share) / DRAWS))

static int count_breaks(const flavour_selector *selector, int end, int pdg)
{
    rng_state rng = rng_from_seed(pdg);
    int count = 0;
    for (int i = 0; i < DRAWS; i++)
        count += flavour_break(selector, (int[]){end}, &rng)->pdg == pdg;
    return count;
}

static int count_pairs(const flavour_selector *selector, int first, int second, int pdg)
{
    rng_state rng = rng_from_seed(pdg);
    int count = 0;
    for (int i = 0; i < DRAWS; i++)
        count += flavour_combine(selector, first, second, &rng)->pdg == pdg;
    return count;
}

TEST(mesons_have_the_set_ratios)
{
    const flavour_selector *selector = plain_selector(0.0);
    const double light = 1.0 / 2.3, strange = 0.3 * light;
    CHECK_SHARE(count_breaks(selector, PDG_UP, 211), light / 2.0);
    CHECK_SHARE(count_breaks(selector, -PDG_UP, -213), light / 2.0);
    CHECK_SHARE(count_breaks(selector, PDG_DOWN, 311), strange / 2.5);
    CHECK_SHARE(count_breaks(selector, PDG_STRANGE, -323), light * 1.5 / 2.5);
    CHECK_SHARE(count_breaks(selector, PDG_CHARM, 433), strange / 4.0);
    CHECK_SHARE(count_breaks(selector, PDG_CHARM, 425), light * 0.5 * 5.0 / 12.0);
    CHECK_SHARE(count_breaks(selector, PDG_CHARM, 10411), light * 0.5 / 12.0);
}

/* With no mixing the eta is (u ubar + d dbar - 2 s sbar) / sqrt(6); ideally the phi is s sbar. */
TEST(neutral_mesons_mix)
{
    const flavour_selector *selector = plain_selector(0.1);
    CHECK_SHARE(count_pairs(selector, PDG_UP, -PDG_UP, 111), 0.5 / 2.0);
    CHECK_SHARE(count_pairs(selector, PDG_UP, -PDG_UP, 221), 0.5 / 6.0);
    CHECK_SHARE(count_pairs(selector, -PDG_DOWN, PDG_DOWN, 331), 0.5 / 3.0);
    CHECK_SHARE(count_pairs(selector, PDG_STRANGE, -PDG_STRANGE, 221), 0.4 * 2.0 / 3.0);
    CHECK_SHARE(count_pairs(selector, PDG_STRANGE, -PDG_STRANGE, 333), 0.6);
    CHECK_SHARE(count_pairs(selector, PDG_UP, -PDG_UP, 223), 0.5 / 2.0);
}

/* With all quarks and spins alike, every state of the 56 of SU(6) must be equally likely. */
TEST(unbroken_su6_fills_the_56_evenly)
{
    const flavour_weights weights = {.decuplet = 1.0};
    static const int BARYONS[] = {2212, 2112, 3122, 3212, 3222, 3312, 2224, 2114, 3214, 3324, 3334};
    for (int b = 0; b < COUNT_OF(BARYONS); b++) {
        double sum = 0.0;
        for (int i = 0; i < 3 * N_LIGHT_DIQUARKS; i++) {
            const int diquark = LIGHT_DIQUARKS[i / 3];
            const hadron_states states = multiplets_baryons(&weights, 1 + i % 3, diquark);
            for (int k = 0; k < states.n; k++)
                sum += states.pdg[k] == BARYONS[b] ? 2 * (diquark % 10) * states.weights[k] : 0.0;
        }
        CHECK_RELATIVE(sum / (BARYONS[b] % 10), 1.0, 1e-12);
    }
}

TEST(heavy_baryons_keep_the_spin_of_their_diquark)
{
    const flavour_selector *selector = plain_selector(0.1);
    CHECK(count_pairs(selector, PDG_CHARM, 2101, 4122) == DRAWS);
    CHECK_SHARE(count_pairs(selector, -2103, -PDG_BOTTOM, -5212), 1.0 / 3.0);
    CHECK_SHARE(count_pairs(selector, PDG_CHARM, 3203, 4324), 2.0 / 3.0);
    CHECK_SHARE(count_pairs(selector, PDG_DOWN, 4201, 4122), 1.0 / 4.0);
}

TEST(diquarks_have_the_set_rate)
{
    const flavour_selector *selector = plain_selector(0.1);
    rng_state rng = rng_from_seed(1);
    int light = 0, heavy = 0;
    for (int i = 0; i < DRAWS; i++) {
        const int quark = flavour_draw_quark(selector, &rng);
        light += pdg_is_baryon(flavour_break(selector, (int[]){quark}, &rng)->pdg);
        heavy += pdg_is_baryon(flavour_break(selector, (int[]){PDG_CHARM + i % 2}, &rng)->pdg);
    }
    CHECK_SHARE(light, 0.1 / 1.1);
    CHECK_SHARE(heavy, 0.1 / 1.1);
}

/* Follows a chain of breaks, and counts the mesons between baryons and the species on each side. */
TEST(popcorn_puts_one_meson_between_two_baryons_that_are_alike)
{
    const flavour_selector *selector =
        selector_of("hadronization.flavour: {popcorn: 0.6, popcorn_strange: 1}", 0.1);
    static const int KINDS[] = {2212, 3122, 3222, 3312, 2224};
    double sides[COUNT_OF(KINDS)][2] = {{0}};
    rng_state rng = rng_from_seed(3);
    int with_meson = 0;
    for (int pair = 0; pair < DRAWS; pair++) {
        int end = flavour_draw_quark(selector, &rng), mesons = 0;
        const species *baryons[2];
        do
            baryons[0] = flavour_break(selector, &end, &rng);
        while (!flavour_is_diquark(end));
        while (!pdg_is_baryon((baryons[1] = flavour_break(selector, &end, &rng))->pdg))
            mesons++;
        CHECK(mesons <= 1 && baryons[0]->pdg > 0 && baryons[1]->pdg < 0);
        with_meson += mesons;
        for (int i = 0; i < 2 * COUNT_OF(KINDS); i++)
            sides[i / 2][i % 2] += abs(baryons[i % 2]->pdg) == KINDS[i / 2];
    }
    CHECK_SHARE(with_meson, 0.6);
    /* Each break is normalised by itself, which leaves differences of a percent or two. */
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        CHECK_NEAR(sides[i][0], sides[i][1], 0.03 * sides[i][1] + 4.0 * sqrt(2.0 * sides[i][1]));
}

TEST(every_break_keeps_charge_and_baryon_number)
{
    const species_table *table = &testing_model()->particles;
    const flavour_selector *selector = selector_of("", 0.1);
    rng_state rng = rng_from_seed(2);
    for (int i = 0; i < table->size; i++) {
        const species *end = &table->entries[i];
        for (int k = 0; k < 2000 && abs(end->colour) == 3 && abs(end->pdg) != PDG_TOP; k++) {
            int next = end->pdg;
            const species *made = flavour_break(selector, &next, &rng);
            if (flavour_is_closed(next))
                next -= next < 0 ? -FLAVOUR_CLOSED : FLAVOUR_CLOSED;
            CHECK(made->charge3 + species_of(table, next)->charge3 == end->charge3);
            CHECK(pdg_baryon3(made->pdg) + pdg_baryon3(next) == pdg_baryon3(end->pdg));
            CHECK(species_of(table, next)->colour == end->colour);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mesons_have_the_set_ratios),
        cmocka_unit_test(neutral_mesons_mix),
        cmocka_unit_test(unbroken_su6_fills_the_56_evenly),
        cmocka_unit_test(heavy_baryons_keep_the_spin_of_their_diquark),
        cmocka_unit_test(diquarks_have_the_set_rate),
        cmocka_unit_test(popcorn_puts_one_meson_between_two_baryons_that_are_alike),
        cmocka_unit_test(every_break_keeps_charge_and_baryon_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
