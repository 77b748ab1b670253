#include "support/testing.h"

static const species *find(int pdg)
{
    return species_find(&testing_model()->particles, pdg);
}

static void check_state(int pdg, int charge3)
{
    CHECK(find(pdg));
    assert_int_equal(find(pdg)->charge3, charge3);
    assert_int_equal(find(pdg)->spin_states, pdg % 10);
    assert_int_equal(find(find(pdg)->anti_pdg)->charge3, -charge3);
}

TEST(every_flavour_has_its_mesons)
{
    const int multiplets[] = {1, 3, 5, 10001, 10003, 20003};
    for (int a = PDG_DOWN; a <= PDG_BOTTOM; a++) {
        for (int b = PDG_DOWN; b <= a; b++) {
            const int charge3 = pdg_fermion_charge3(a) - pdg_fermion_charge3(b);
            for (int i = 0; i < COUNT_OF(multiplets); i++)
                check_state(100 * a + 10 * b + multiplets[i], abs(charge3));
        }
    }
}

TEST(every_flavour_has_its_diquarks_and_baryons)
{
    for (int a = PDG_DOWN; a <= PDG_BOTTOM; a++) {
        for (int b = PDG_DOWN; b <= a; b++) {
            const int pair3 = pdg_fermion_charge3(a) + pdg_fermion_charge3(b);
            check_state(1000 * a + 100 * b + 3, pair3);
            if (a != b)
                check_state(1000 * a + 100 * b + 1, pair3);
            for (int c = PDG_DOWN; c <= b; c++) {
                const int charge3 = pair3 + pdg_fermion_charge3(c);
                check_state(1000 * a + 100 * b + 10 * c + 4, charge3);
                if (a != c)
                    check_state(1000 * a + 100 * b + 10 * c + 2, charge3);
                if (a != b && b != c)
                    check_state(1000 * a + 100 * c + 10 * b + 2, charge3);
            }
        }
    }
}

TEST(drawn_masses_follow_the_breit_wigner)
{
    const int n = 100000;
    const species *rho = find(113);
    rng_state rng = rng_from_seed(1);
    int in_peak = 0;
    for (int i = 0; i < n; i++) {
        const double m = species_draw_mass(rho, &rng);
        CHECK(m >= rho->mass_min && m <= rho->mass_max);
        in_peak += fabs(m - rho->mass) < 0.5 * rho->width;
    }
    /* The range is three widths to either side. */
    CHECK_NEAR((double)in_peak / n, atan(1.0) / atan(6.0), 4.0 * 0.5 / sqrt(n));
    CHECK(species_draw_mass(find(211), &rng) == find(211)->mass);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_flavour_has_its_mesons),
        cmocka_unit_test(every_flavour_has_its_diquarks_and_baryons),
        cmocka_unit_test(drawn_masses_follow_the_breit_wigner),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
