/* Whole showers of many kinds of hard event. */
#include "support/showering.h"

enum { G = PDG_GLUON, T = PDG_TOP, B = PDG_BOTTOM, W = PDG_W, Z = PDG_Z, H = PDG_HIGGS };
#define LEPTONS                                                                                    \
    {11, 0, 0, 0},                                                                                 \
    {                                                                                              \
        -11, 0, 0, 0                                                                               \
    }
#define GLUONS                                                                                     \
    {G, 1, 2, 0},                                                                                  \
    {                                                                                              \
        G, 2, 3, 0                                                                                 \
    }

static const hard_leg *const LEPTON_PROCESSES[] = {
    LEGS(LEPTONS, {1, 1, 0, 0}, {-1, 0, 1, 0}),
    LEGS(LEPTONS, {B, 1, 0, 0}, {-B, 0, 1, 0}),
    LEGS(LEPTONS, {Z, 0, 0, 0}, {4, 1, 0, 2}, {-4, 0, 1, 2}),
    LEGS(LEPTONS, {Z, 0, 0, 0}, {2, 1, 0, 2}, {G, 2, 1, 2}, {-2, 0, 2, 2}),
    LEGS(LEPTONS, {T, 1, 0, 0}, {-T, 0, 1, 0}),
    LEGS(LEPTONS, {T, 1, 0, 0}, {-T, 0, 1, 0}, {B, 1, 0, 2}, {-11, 0, 0, 2}, {12, 0, 0, 2},
         {-B, 0, 1, 3}, {-W, 0, 0, 3}, {3, 2, 0, 8}, {-4, 0, 2, 8}),
    LEGS(LEPTONS, {H, 0, 0, 0}, {H, 0, 0, 0}, {G, 1, 2, 2}, {G, 2, 1, 2}, {B, 3, 0, 3},
         {-B, 0, 3, 3}),
    LEGS(LEPTONS, {2101, 0, 1, 0}, {2, 1, 0, 0}, {-2101, 2, 0, 0}, {-2, 0, 2, 0}),
};

static const hard_leg *const HADRON_PROCESSES[] = {
    LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {13, 0, 0, 0}, {-13, 0, 0, 0}),
    LEGS({-B, 0, 1, 0}, {B, 1, 0, 0}, {H, 0, 0, 0}),
    LEGS({4, 1, 0, 0}, {-3, 0, 1, 0}, {W, 0, 0, 0}, {2, 2, 0, 2}, {-1, 0, 2, 2}),
    LEGS({G, 1, 2, 0}, {G, 2, 1, 0}, {H, 0, 0, 0}, {G, 3, 4, 2}, {G, 4, 3, 2}),
    LEGS(GLUONS, {G, 1, 4, 0}, {G, 4, 3, 0}),
    LEGS(GLUONS, {G, 1, 4, 0}, {B, 4, 0, 0}, {-B, 0, 5, 0}, {G, 5, 3, 0}, {22, 0, 0, 0}),
    LEGS({2, 1, 0, 0}, {G, 2, 1, 0}, {2, 2, 0, 0}, {22, 0, 0, 0}),
    LEGS(GLUONS, {T, 1, 0, 0}, {-T, 0, 3, 0}, {B, 1, 0, 2}, {W, 0, 0, 2}, {2, 4, 0, 5},
         {-1, 0, 4, 5}),
    LEGS({2, 1, 0, 0}, {B, 2, 0, 0}, {1, 1, 0, 0}, {T, 2, 0, 0}, {B, 2, 0, 3}, {W, 0, 0, 3}),
    LEGS({G, 1, 2, 0}, {22, 0, 0, 0}, {4, 1, 0, 0}, {-4, 0, 2, 0}),
};

/* The event check also sees that every decay conserves momentum, and so every resonance its mass.
 */
TEST(lepton_collisions_pass_the_check_and_keep_their_overestimates)
{
    static const double energies[] = {347.0, 500.0, 3000.0};
    for (int e = 0; e < COUNT_OF(energies); e++) {
        shower_bench *bench = showering_bench("", PDG_ELECTRON, energies[e]);
        for (int k = 0; k < COUNT_OF(LEPTON_PROCESSES); k++) {
            int gained = 0;
            for (int i = 0; i < 300; i++) {
                showering_event(bench, LEPTON_PROCESSES[k], 1.0, 1.0, 100.0);
                gained -= testing_count_final(bench->ev);
                showering_run(bench);
                gained += testing_count_final(bench->ev);
            }
            CHECK(k == 4 && e == 0 ? gained < 10 : gained > 100); /* slow tops hardly radiate */
        }
        CHECK(tally_total(&bench->counts, "shower") == 0);
    }
}

static void shower_hadron_processes(shower_bench *bench, double mass, int n)
{
    const double widest = log(bench->beams.sqrt_s / mass);
    for (int k = 0; k < COUNT_OF(HADRON_PROCESSES); k++) {
        for (int i = 0; i < n; i++) {
            const double y = (widest - 0.4) * (2.0 * rng_uniform(&bench->rng) - 1.0);
            showering_event(bench, HADRON_PROCESSES[k], exp(y - widest), exp(-y - widest),
                            mass / 2);
            showering_run(bench);
            for (int side = 0; side < 2; side++) {
                const particle *initiator =
                    &bench->ev->particles[bench->ev->systems[0].initiator[side]];
                CHECK(initiator->born == NO_VERTEX && vec4_pt2(initiator->p) == 0.0);
                CHECK(initiator->p.e < 0.5 * bench->beams.sqrt_s - 1.0);
                CHECK(abs(initiator->pdg) < PDG_CHARM || initiator->pdg >= G);
            }
        }
    }
}

TEST(hadron_collisions_pass_the_check_and_end_on_light_partons)
{
    static const char *const cards[] = {"", "shower: {recoil: global}", ""};
    static const double energies[] = {1960.0, 13000.0, 100000.0};
    for (int e = 0; e < COUNT_OF(energies); e++) {
        shower_bench *bench = showering_bench(cards[e], PDG_PROTON, energies[e]);
        shower_hadron_processes(bench, 400.0, 200);
        CHECK(tally_total(&bench->counts, "splitting function") == 0);
        CHECK(tally_total(&bench->counts, "shower") < 5);
    }
}

TEST(the_other_showers_of_colour_lines_do_so_too)
{
    static const char *const cards[] = {"shower: {model: soft-kt}", "shower: {model: pt}",
                                        "shower: {model: antenna}", "shower: {model: nll}",
                                        "shower: {model: antenna, antenna: {functions: ariadne}}"};
    for (int c = 0; c < COUNT_OF(cards); c++) {
        shower_bench *leptons = showering_bench(cards[c], PDG_ELECTRON, 500.0);
        for (int i = 0; i < 100 * COUNT_OF(LEPTON_PROCESSES); i++) {
            showering_event(leptons, LEPTON_PROCESSES[i / 100], 1.0, 1.0, 100.0);
            showering_run(leptons);
        }
        shower_bench *hadrons = showering_bench(cards[c], PDG_PROTON, 13000.0);
        shower_hadron_processes(hadrons, 400.0, 100);
        CHECK(tally_total(&leptons->counts, "shower") +
                  tally_total(&hadrons->counts, "splitting") ==
              0);
    }
}

TEST(light_systems_far_forward_keep_their_digits)
{
    shower_bench *benches[3] = {showering_bench("", PDG_PROTON, 100000.0),
                                showering_bench("shower: {model: nll}", PDG_PROTON, 100000.0),
                                showering_bench("shower: {recoil: global}", PDG_PROTON, 100000.0)};
    for (int i = 0; i < 6000; i++) {
        shower_bench *bench = benches[i / 2 % 3];
        showering_event(bench, HADRON_PROCESSES[i % 2 ? 0 : 4], 0.2, 1e-8, 2.2);
        showering_run(bench);
    }
}

/* Les Houches files may show an intermediate gluon as a resonance. */
TEST(a_gluon_that_has_decayed_keeps_its_products)
{
    shower_bench *benches[2] = {showering_bench("", PDG_PROTON, 13000.0),
                                showering_bench("shower: {model: nll}", PDG_PROTON, 13000.0)};
    for (int i = 0; i < 600; i++) {
        shower_bench *bench = benches[i % 2];
        showering_event(bench, LEGS(GLUONS, {G, 1, 3, 0}, {B, 1, 0, 2}, {-B, 0, 3, 2}), 0.02, 0.02,
                        100.0);
        showering_run(bench);
    }
}

static void shower_junctions(const char *card)
{
    shower_bench *bench = showering_bench(card, PDG_ELECTRON, 200.0);
    int gained = 0;
    for (int i = 0; i < 300; i++) {
        showering_event(bench,
                        LEGS(LEPTONS, {1, 1, 0, 0}, {2, 2, 0, 0}, {B, 3, 0, 0}, {-1, 0, 4, 0},
                             {-2, 0, 5, 0}, {-B, 0, 6, 0}),
                        1.0, 1.0, 50.0);
        event *ev = bench->ev;
        const int32_t last = ev->last_colour;
        ev->junctions[0] = (junction){1, {last - 5, last - 4, last - 3}};
        ev->junctions[1] = (junction){-1, {last - 2, last - 1, last}};
        ev->n_junctions = 2;
        showering_run(bench);
        gained += testing_count_final(ev) - 6;
    }
    CHECK(gained > 6 * 300);
}

TEST(lines_that_end_on_junctions_radiate)
{
    shower_junctions("");
    shower_junctions("shower: {model: nll}");
}

/* The hardest first branching among many showers of the bench's event. */
static double hardest_pt(shower_bench *bench)
{
    double hardest = 0.0;
    for (int i = 0; i < 3000; i++) {
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        const shower_branching *first = shower_next(bench->work, 0.0);
        hardest = max_of(hardest, first ? sqrt(first->t) : 0.0);
    }
    return hardest;
}

TEST(showers_start_where_the_event_says)
{
    shower_bench *bench = showering_bench("shower: {scale_factor: {start: 0.5}}", PDG_PROTON, 13e3);
    showering_event(bench, HADRON_PROCESSES[0], 0.007, 0.007, 20.0);
    CHECK(hardest_pt(bench) > 100.0);
    bench->ev->info.radiation_limited = true;
    CHECK_NEAR(hardest_pt(bench), 19.8, 0.2);
    bench->ev->particles[2].scale = 50.0F;
    CHECK_NEAR(hardest_pt(bench), 19.8, 0.2);
    bench->ev->particles[2].scale = bench->ev->particles[3].scale = 5.0F;
    CHECK_NEAR(hardest_pt(bench), 4.95, 0.05);

    showering_event(bench, HADRON_PROCESSES[4], 0.02, 0.02, 20.0);
    CHECK_NEAR(hardest_pt(bench), 9.9, 0.1);
    bench->ev->particles[4].scale = 15.0F;
    CHECK_NEAR(hardest_pt(bench), 14.8, 0.2);
}

TEST(switches_turn_radiation_off)
{
    static const char *const cards[] = {"shower: {initial_state: false}",
                                        "shower: {final_state: false}", "shower: {model: none}"};
    for (int k = 0; k < COUNT_OF(cards); k++) {
        shower_bench *bench = showering_bench(cards[k], PDG_PROTON, 13e3);
        int seen[2] = {0};
        for (int i = 0; i < 50; i++) {
            showering_event(bench, HADRON_PROCESSES[4], 0.02, 0.02, 100.0);
            shower_begin(bench->work, bench->ev, &bench->rng, NULL);
            shower_add_system(bench->work, 0, false);
            for (const shower_branching *next; (next = shower_next(bench->work, 0.0));) {
                seen[next->initial]++;
                shower_branch(bench->work);
            }
            CHECK(shower_finish(bench->work));
            CHECK_EVENT(bench->ev);
        }
        CHECK((seen[0] > 0) == (k == 0) && (seen[1] > 0) == (k == 1));
    }
}

TEST(a_cut_off_at_the_landau_pole_is_refused)
{
    const beam_pair beams = testing_beams(11, -11, 91.0);
    const shower *made;
    CHECK_REFUSED(shower_create(testing_memory(),
                                testing_settings("shower: {cutoff: {final: 0.3}}"), testing_model(),
                                &beams, NULL, &made, &testing_error),
                  "Landau pole");
}

enum { N_SYSTEMS = 30 };
typedef struct {
    double x[N_SYSTEMS][2];
} beam_shares;

static double room_left(void *context, int system, int side)
{
    const beam_shares *shares = context;
    double room = 1.0;
    for (int other = 0; other < N_SYSTEMS; other++)
        room -= other != system ? shares->x[other][side] : 0.0;
    return room;
}

/* Evolves down to t_min, and learns of the initiators from the branchings alone. */
static void evolve_and_follow(shower_bench *bench, beam_shares *shares, double t_max, double t_min)
{
    for (const shower_branching *next; (next = shower_next(bench->work, t_min));) {
        CHECK(next->t <= t_max * (1.0 + 1e-12) && next->t > t_min);
        t_max = next->t;
        shower_branch(bench->work);
        if (next->side >= 0)
            shares->x[next->system][next->side] =
                shower_initiator_of(bench->work, next->system, next->side).x;
    }
}

TEST(interleaved_systems_are_ordered_and_share_the_beams)
{
    shower_bench *bench = showering_bench("", PDG_PROTON, 13e3);
    for (int i = 0; i < 40; i++) {
        beam_shares shares = {0};
        event_begin(bench->ev, &bench->beams, 0);
        shower_begin(bench->work, bench->ev, &bench->rng,
                     &(shower_surroundings){.context = &shares, .room = room_left, .pt0 = 2.0});
        for (int s = 0; s < N_SYSTEMS; s++) {
            const double scale = 30.0 / (s + 1), next = s + 1 < N_SYSTEMS ? 30.0 / (s + 2) : 0.0;
            for (int side = 0; side < 2; side++)
                shares.x[s][side] = 0.01 * room_left(&shares, s, side);
            showering_add_system(bench, HADRON_PROCESSES[4], shares.x[s][0], shares.x[s][1], scale);
            shower_add_system(bench->work, s, s > 0);
            evolve_and_follow(bench, &shares, square(scale), square(next));
        }
        CHECK(shower_finish(bench->work));
        CHECK_EVENT(bench->ev);
        for (int side = 0; side < 2; side++) {
            CHECK(room_left(&shares, -1, side) > 0.0);
            for (int s = 0; s < N_SYSTEMS; s++) {
                const vec4 p = bench->ev->particles[bench->ev->systems[s].initiator[side]].p;
                CHECK_RELATIVE(beams_fraction(&bench->beams, side, p), shares.x[s][side], 1e-12);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lepton_collisions_pass_the_check_and_keep_their_overestimates),
        cmocka_unit_test(hadron_collisions_pass_the_check_and_end_on_light_partons),
        cmocka_unit_test(the_other_showers_of_colour_lines_do_so_too),
        cmocka_unit_test(light_systems_far_forward_keep_their_digits),
        cmocka_unit_test(a_gluon_that_has_decayed_keeps_its_products),
        cmocka_unit_test(lines_that_end_on_junctions_radiate),
        cmocka_unit_test(showers_start_where_the_event_says),
        cmocka_unit_test(switches_turn_radiation_off),
        cmocka_unit_test(a_cut_off_at_the_landau_pole_is_refused),
        cmocka_unit_test(interleaved_systems_are_ordered_and_share_the_beams),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
