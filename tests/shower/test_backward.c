#include "support/backward_flow.h"

/* Between these scales the share of gluons at small x falls from 0.26 to 0.11, that of u and d at
 * large x rises from 0.04 to 0.11, and the bottom quarks go. */
static void compare_with_dglap(const char *model)
{
    const int n = 15000;
    const momentum_shares found = flow_of_shower(model, true, 30.0, 2.0, n);
    const momentum_shares expected =
        flow_of_densities(showering_bench("", PDG_PROTON, 100.0)->pdf, 2.0);
    for (int kind = 0; kind < FLOW_CLASSES; kind++)
        for (int bin = 0; bin < FLOW_BINS; bin++)
            CHECK_NEAR(found.at[kind][bin], expected.at[kind][bin],
                       4.0 * sqrt(expected.at[kind][bin] / n));
}

TEST(backward_evolution_undoes_dglap_evolution)
{
    compare_with_dglap("dipole");
    compare_with_dglap("nll");
}

static double valence_factor(void *context, int system, int side, int quark)
{
    (void)system, (void)side, (void)quark;
    return *(const double *)context;
}

/* How often the first initiator ends as a gluon. */
static double gluon_share(shower_bench *bench, int quark, const shower_surroundings *surroundings)
{
    const int n = 4000, colour = quark > 0, anticolour = quark < 0;
    int gluons = 0;
    for (int i = 0; i < n; i++) {
        showering_event(bench,
                        LEGS({quark, colour, anticolour, 0}, {22, 0, 0, 0},
                             {quark, colour, anticolour, 0}, {22, 0, 0, 0}),
                        0.1, 0.1, 20.0);
        shower_begin(bench->work, bench->ev, &bench->rng, surroundings);
        shower_add_system(bench->work, 0, false);
        shower_evolve(bench->work, 0.0);
        gluons += shower_initiator_of(bench->work, 0, 0).pdg == PDG_GLUON;
    }
    return (double)gluons / n;
}

TEST(a_quark_without_its_valence_part_evolves_like_an_antiquark)
{
    shower_bench *bench = showering_bench("", PDG_PROTON, 1000.0);
    double factor = 0.0;
    const shower_surroundings thinned = {.context = &factor, .valence = valence_factor};
    const double of_antiquark = gluon_share(bench, -PDG_UP, &thinned);
    CHECK_NEAR(gluon_share(bench, PDG_UP, &thinned), of_antiquark, 0.04);
    const double whole = gluon_share(bench, PDG_UP, NULL);
    CHECK(whole < 0.5 * of_antiquark);
    factor = 0.3;
    const double between = gluon_share(bench, PDG_UP, &thinned);
    CHECK(between > whole + 0.04 && between < of_antiquark - 0.04);
    CHECK(tally_total(&bench->counts, "shower") == 0);
}

TEST(overestimates_hold_up_to_the_end_of_the_beam)
{
    static const int quarks[] = {1, -1, 2, -2, 3, 4, -5};
    shower_bench *bench = showering_bench("", PDG_PROTON, 13000.0);
    for (int i = 0; i < 7000; i++) {
        const int quark = quarks[i % 7], colour = quark > 0, anticolour = quark < 0;
        const double x = 0.97 * rng_uniform(&bench->rng), y = pow(1e-3, rng_uniform(&bench->rng));
        showering_event(bench,
                        LEGS({quark, colour, anticolour, 0}, {21, 2, 3, 0},
                             {quark, 2 * colour, 3 * anticolour, 0},
                             {21, colour ? 1 : 2, colour ? 3 : 1, 0}),
                        max_of(x, 0.01), 0.97 * y, 20.0);
        showering_run(bench);
    }
    CHECK(tally_total(&bench->counts, "overestimate") == 0);
}

/* The share of events whose second branching is harder than the first. */
static double share_out_of_order(const char *card, const hard_leg *legs)
{
    const int n = 2000;
    shower_bench *bench = showering_bench(card, PDG_PROTON, 13000.0);
    int harder = 0;
    for (int i = 0; i < n; i++) {
        showering_event(bench, legs, 0.03, 0.03, 200.0);
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        const shower_branching *next = shower_next(bench->work, 25.0);
        if (!next || next->side < 0)
            continue;
        const shower_branching first = *next;
        shower_branch(bench->work);
        const double x = 0.03 / shower_initiator_of(bench->work, 0, first.side).x;
        next = shower_next(bench->work, first.t);
        CHECK(!next || next->t < first.t / x);
        harder += next != NULL;
    }
    return (double)harder / n;
}

TEST(only_a_colour_singlet_restarts_above_its_first_branching)
{
    const hard_leg *singlet = LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {PDG_Z, 0, 0, 0});
    const hard_leg *tops = LEGS({21, 1, 2, 0}, {21, 2, 3, 0}, {6, 1, 0, 0}, {-6, 0, 3, 0});
    CHECK(share_out_of_order("", singlet) > 0.02);
    CHECK(share_out_of_order("", tops) == 0.0);
    CHECK(share_out_of_order("shower: {model: soft-kt}", singlet) == 0.0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(backward_evolution_undoes_dglap_evolution),
        cmocka_unit_test(only_a_colour_singlet_restarts_above_its_first_branching),
        cmocka_unit_test(a_quark_without_its_valence_part_evolves_like_an_antiquark),
        cmocka_unit_test(overestimates_hold_up_to_the_end_of_the_beam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
