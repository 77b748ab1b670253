#include "decay/table.h"
#include "decay/valence.h"
#include "support/decaying.h"

static decay_table table;

static squall_status load(const char *text)
{
    table = (decay_table){0};
    return decaying_load_table(&table, text);
}

static const species *named(const char *name)
{
    const species *kind = species_named(&testing_model()->particles, name);
    CHECK(kind);
    return kind;
}

/* Of the modes whose first two products are these. */
static double fraction(const char *parent, const char *first, const char *second)
{
    const decay_list *list = &table.lists[named(parent)->index];
    double sum = 0.0;
    for (int i = 0; i < list->n_modes; i++)
        if (list->modes[i].products[0] == named(first) &&
            list->modes[i].products[1] == named(second))
            sum += list->modes[i].fraction;
    return sum;
}

TEST(conjugates_mirrors_and_lepton_families_are_added)
{
    CHECK_OK(load("K*+ K*0:\n 60 K0 pi+\n rest K+ pi0 # a comment\n"
                  "h1(1170): 100 rho+ pi-\n"
                  "pi+: 50 l+ vl\n"
                  "Xi_c*+ Xi_c*0: 100 Xi_c0 pi+"));
    CHECK_NEAR(fraction("K*-", "K~0", "pi-"), 0.6, 1e-12);
    CHECK_NEAR(fraction("K*0", "K+", "pi-"), 0.6, 1e-12);
    CHECK_NEAR(fraction("K*~0", "K~0", "pi0"), 0.4, 1e-12);
    CHECK_NEAR(fraction("h1(1170)", "rho-", "pi+"), 0.5, 1e-12);
    CHECK_NEAR(fraction("pi-", "mu-", "vm~"), 0.5, 1e-12);
    CHECK_NEAR(fraction("Xi_c*~0", "Xi_c~-", "pi+"), 1.0, 1e-12);
}

TEST(the_spectator_is_what_the_decaying_quark_leaves)
{
    CHECK_OK(load("c: 100 [s q] e+ ve | V-A\nb: 100 [c q] [d u~] | V-A\n"
                  "Bc+:\n 70 like c\n 30 like b~\nOmega_b-: 100 like b\nXi_c+: 100 like c"));
    CHECK_NEAR(fraction("Bc+", "s", "b~"), 0.7, 1e-12);
    CHECK_NEAR(fraction("Bc-", "c", "c~"), 0.3, 1e-12);
    CHECK_NEAR(fraction("Omega_b~+", "c~", "ss_1~"), 1.0, 1e-12);
    CHECK_NEAR(fraction("Xi_c+", "s", "su_0"), 1.0, 1e-12);
}

TEST(a_faulty_table_is_refused_with_its_cause)
{
    const char *const cases[][2] = {{"\nrho0: 100 pi+ pi0", "decays.txt:2: for rho0, charge"},
                                    {"Lambda: 100 pi+ pi-", "baryon number"},
                                    {"pi+: 100 mu+ ve", "lepton number"},
                                    {"rho0: 90 pi+ pi-", "add up to 90%"},
                                    {"rho0:", "add up to 0%"},
                                    {"rho0:\n101 pi+ pi-\nrest pi0 a", "not positive"},
                                    {"eta: 100 K+ K-", "too heavy"},
                                    {"rho0: 100 K+ K-", "no open mode"},
                                    {"rho0: 100 pi+ pie", "'pie'"},
                                    {"rho0: 1o0 pi+ pi-", "not a number"},
                                    {"rho0: 100", "1 to 7 products"},
                                    {"100 pi+ pi-", "before any parent"},
                                    {"rho+: 100 pi+ pi0\nrho-: 100 pi- pi0", "twice"},
                                    {"K*+ rho0: 100 K0 pi+", "isospin mirror"},
                                    {"rho0: 100 pi+ pi- | vector", "for other products"},
                                    {"D0: 100 K- e+ ve | pole", "wrong parameters"},
                                    {"D0: 100 K- ve e+ | pole 2", "order"},
                                    {"D0: 100 [s u] [d~ q]", "colour singlets"},
                                    {"D0: 100 [c q] [d u~]", "c or b quark in the parent"},
                                    {"D0: 100 like c", "no modes above"},
                                    {"eta: 100 pi0", "parent's mass"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        CHECK_REFUSED(load(cases[i][0]), cases[i][1]);
}

static int quark_number(const species *kind, int quark)
{
    return valence_count(kind->pdg, quark) - valence_count(kind->pdg, -quark);
}

static bool is_neutral_kaon(const species *kind)
{
    return kind->pdg == 310 || kind->pdg == 130;
}

TEST(prompt_decays_keep_every_flavour)
{
    const species_table *particles = &testing_model()->particles;
    CHECK_OK(load(data_decays));
    for (int i = 0; i < particles->size; i++) {
        const species *parent = &particles->entries[i];
        for (int k = 0; k < table.lists[i].n_modes && parent->ctau == 0.0; k++) {
            const decay_mode *mode = &table.lists[i].modes[k];
            for (int quark = PDG_DOWN; quark <= PDG_BOTTOM && !is_neutral_kaon(mode->products[0]);
                 quark++) {
                int number = quark_number(parent, quark);
                for (int j = 0; j < mode->n; j++)
                    number -= quark_number(mode->products[j], quark);
                if (number != 0)
                    testing_fail("data/decays.txt", mode->line, "quark %d is not conserved", quark);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conjugates_mirrors_and_lepton_families_are_added),
        cmocka_unit_test(the_spectator_is_what_the_decaying_quark_leaves),
        cmocka_unit_test(a_faulty_table_is_refused_with_its_cause),
        cmocka_unit_test(prompt_decays_keep_every_flavour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
