/* Whole events from the angular and virtuality showers. */
#include "support/showering.h"

#include <stdio.h>

enum { G = PDG_GLUON, T = PDG_TOP, B = PDG_BOTTOM, W = PDG_W, Z = PDG_Z, H = PDG_HIGGS };

/* The first two are the defaults. */
static const char *const MODELS[] = {"angular", "virtuality", "angular, angular: {scheme: pt}",
                                     "angular, angular: {scheme: energy-angle}",
                                     "virtuality, virtuality: {angular_veto: false}"};

static shower_bench *bench_of(int model, const char *more, int beam, double sqrt_s)
{
    char card[256];
    snprintf(card, sizeof card, "shower: {model: %s%s%s}", MODELS[model], *more ? ", " : "", more);
    return showering_bench(card, beam, sqrt_s);
}

#define FROM_LEPTONS(...) LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, __VA_ARGS__)
static const hard_leg *const QUARKS = FROM_LEPTONS({1, 1, 0, 0}, {-1, 0, 1, 0});
static const hard_leg *const GLUONS = FROM_LEPTONS({G, 1, 2, 0}, {G, 2, 1, 0});
static const hard_leg *const DRELL_YAN = LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {Z, 0, 0, 0});
static const hard_leg *const DIJETS = LEGS({G, 1, 2, 0}, {G, 2, 3, 0}, {G, 1, 4, 0}, {G, 4, 3, 0});

/* The number of partons that the shower adds to the bench's event. */
static int run(shower_bench *bench)
{
    const int before = testing_count_final(bench->ev);
    showering_run(bench);
    return testing_count_final(bench->ev) - before;
}

TEST(decays_of_all_kinds_pass_the_check)
{
    const hard_leg *const processes[] = {
        FROM_LEPTONS({B, 1, 0, 0}, {-B, 0, 1, 0}),
        FROM_LEPTONS({Z, 0, 0, 0}, {2, 1, 0, 2}, {G, 2, 1, 2}, {-2, 0, 2, 2}),
        FROM_LEPTONS({T, 1, 0, 0}, {-T, 0, 1, 0}, {B, 1, 0, 2}, {-11, 0, 0, 2}, {12, 0, 0, 2},
                     {-B, 0, 1, 3}, {-W, 0, 0, 3}, {3, 2, 0, 8}, {-4, 0, 2, 8}),
        FROM_LEPTONS({T, 1, 0, 0}, {-T, 0, 1, 0}, {B, 2, 0, 2}, {G, 1, 2, 2}, {W, 0, 0, 2}),
        FROM_LEPTONS({H, 0, 0, 0}, {H, 0, 0, 0}, {G, 1, 2, 2}, {G, 2, 1, 2}, {B, 3, 0, 3},
                     {-B, 0, 3, 3}),
        FROM_LEPTONS({2101, 0, 1, 0}, {2, 1, 0, 0}, {-2101, 2, 0, 0}, {-2, 0, 2, 0})};
    for (int model = 0; model < COUNT_OF(MODELS); model++) {
        shower_bench *bench = bench_of(model, "", PDG_ELECTRON, model % 2 ? 500.0 : 3000.0);
        for (int k = 0; k < COUNT_OF(processes); k++) {
            int gained = 0;
            for (int i = 0; i < 100; i++) {
                showering_event(bench, processes[k], 1.0, 1.0, 100.0);
                gained += run(bench);
            }
            CHECK(gained > 100);
        }
        CHECK(tally_total(&bench->counts, "shower") == 0);
    }
}

TEST(scatterings_pass_the_check_and_end_on_light_partons)
{
    const hard_leg *const processes[] = {
        DRELL_YAN,
        DIJETS,
        LEGS({-B, 0, 1, 0}, {B, 1, 0, 0}, {H, 0, 0, 0}),
        LEGS({G, 1, 2, 0}, {G, 2, 1, 0}, {H, 0, 0, 0}),
        LEGS({4, 1, 0, 0}, {G, 2, 1, 0}, {4, 2, 0, 0}, {22, 0, 0, 0}),
        LEGS({2, 1, 0, 0}, {B, 2, 0, 0}, {1, 1, 0, 0}, {T, 2, 0, 0}, {B, 2, 0, 3}, {W, 0, 0, 3}),
        LEGS({G, 1, 2, 0}, {G, 2, 3, 0}, {G, 1, 3, 0}, {B, 1, 0, 2}, {-B, 0, 3, 2}),
        LEGS({G, 1, 2, 0}, {22, 0, 0, 0}, {4, 1, 0, 0}, {-4, 0, 2, 0})};
    for (int model = 0; model < COUNT_OF(MODELS); model++) {
        shower_bench *bench = bench_of(model, "", PDG_PROTON, 13000.0);
        const double widest = log(13000.0 / 400.0);
        for (int i = 0; i < 100 * COUNT_OF(processes); i++) {
            const double y = (widest - 0.4) * (2.0 * rng_uniform(&bench->rng) - 1.0);
            showering_event(bench, processes[i / 100], exp(y - widest), exp(-y - widest), 200.0);
            showering_run(bench);
            const scattering *system = bench->ev->systems;
            for (int side = 0; side < 2; side++) {
                const particle *initiator = &bench->ev->particles[system->initiator[side]];
                CHECK(vec4_pt2(initiator->p) == 0.0 && initiator->p.e < 6499.0);
                CHECK(abs(initiator->pdg) < PDG_CHARM || initiator->pdg >= G);
                CHECK(initiator->pdg != 22 || system->initiator[side] == system->incoming[side]);
            }
        }
        CHECK(tally_total(&bench->counts, "shower") ==
              tally_total(&bench->counts, "ratio of densities"));
        CHECK(tally_total(&bench->counts, "shower") < 5);
    }
}

TEST(light_systems_far_forward_keep_their_digits)
{
    for (int model = 0; model < 2; model++) {
        shower_bench *bench = bench_of(model, "", PDG_PROTON, 100000.0);
        for (int i = 0; i < 2000; i++) {
            showering_event(bench, i % 2 ? DRELL_YAN : DIJETS, i & 2 ? 0.2 : 1e-8,
                            i & 2 ? 1e-8 : 0.2, 2.2);
            showering_run(bench);
        }
    }
}

TEST(lines_that_end_on_junctions_radiate)
{
    for (int model = 0; model < 2; model++) {
        shower_bench *bench = bench_of(model, "", PDG_ELECTRON, 200.0);
        int gained = 0;
        for (int i = 0; i < 100; i++) {
            showering_event(bench,
                            FROM_LEPTONS({1, 1, 0, 0}, {2, 2, 0, 0}, {B, 3, 0, 0}, {-1, 0, 4, 0},
                                         {-2, 0, 5, 0}, {-B, 0, 6, 0}),
                            1.0, 1.0, 50.0);
            event *ev = bench->ev;
            for (int k = 0; k < 6; k++)
                ev->junctions[k / 3].tags[k % 3] = ev->last_colour - 5 + k;
            ev->junctions[0].sign = 1;
            ev->junctions[1].sign = -1;
            ev->n_junctions = 2;
            gained += run(bench);
        }
        CHECK(gained > 4 * 100);
    }
}

/* Of the final particles that are leptons, or else of those that descend from particles 4 and 5. */
static double mass_of(const event *ev, bool leptons)
{
    vec4 sum = {0};
    for (int i = 2; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        const bool from_pair = i == 4 || i == 5 || entry->born == ev->particles[4].ends ||
                               entry->born == ev->particles[5].ends;
        if (event_is_final(ev, i) && (leptons ? pdg_is_lepton(entry->pdg) : from_pair))
            sum = vec4_add(sum, entry->p);
    }
    return vec4_mass(sum);
}

TEST(singlets_and_leptons_keep_their_masses_with_no_resonance_in_the_record)
{
    for (int model = 0; model < 2; model++) {
        shower_bench *bench = bench_of(model, "", PDG_PROTON, 13000.0);
        for (int i = 0; i < 100; i++) {
            showering_event(bench,
                            LEGS({2, 1, 0, 0}, {G, 2, 1, 0}, {1, 3, 0, 0}, {-1, 0, 3, 0},
                                 {2, 2, 0, 0}, {13, 0, 0, 0}, {-13, 0, 0, 0}),
                            0.05, 0.02, 100.0);
            const double before[2] = {mass_of(bench->ev, false), mass_of(bench->ev, true)};
            showering_run(bench);
            CHECK_RELATIVE(mass_of(bench->ev, false), before[0], 1e-8);
            CHECK_RELATIVE(mass_of(bench->ev, true), before[1], 1e-8);
        }
    }
}

/* The largest transverse momentum of a lone gluon: to the beams, or to the nearer of two quarks'
 * opposite directions. */
static double hardest_gluon(shower_bench *bench)
{
    event *born = bench->ev;
    bench->ev = testing_new_event();
    double hardest = 0.0;
    for (int i = 0; i < 6000; i++) {
        event_assign(bench->ev, born);
        const event *ev = bench->ev;
        if (run(bench) != 1)
            continue;
        vec4 gluon = {0}, direction = {.z = 1.0};
        for (int k = 2; k < ev->n_particles; k++) {
            const particle *entry = &ev->particles[k];
            if (event_is_final(ev, k) && entry->pdg == G)
                gluon = entry->p;
            else if (event_is_final(ev, k) && !bench->pdf && entry->p.e > direction.e)
                direction = entry->p;
        }
        const vec4 across = vec4_cross(gluon, vec4_direction(direction));
        if (gluon.e < direction.e || bench->pdf)
            hardest = max_of(hardest, vec4_length(across));
    }
    bench->ev = born;
    return hardest;
}

TEST(scales_are_vetoes_on_the_transverse_momentum)
{
    for (int k = 0; k < 4; k++) {
        const bool hadrons = k / 2;
        shower_bench *bench = bench_of(k % 2, "screening: 0, cutoff: {initial: 4, final: 4}",
                                       hadrons ? PDG_PROTON : PDG_ELECTRON, hadrons ? 2e3 : 200.0);
        const double x = hadrons ? 0.1 : 1.0;
        showering_event(bench, hadrons ? DRELL_YAN : QUARKS, x, x, 20.0);
        event *ev = bench->ev;
        CHECK(hardest_gluon(bench) > 40.0);
        ev->info.radiation_limited = true;
        CHECK_NEAR(hardest_gluon(bench), 19.0, 1.0);
        ev->info.radiation_vetoed = true;
        CHECK_NEAR(hardest_gluon(bench), 19.0, 1.0);
        ev->particles[hadrons ? 2 : 4].scale = ev->particles[hadrons ? 3 : 5].scale = 10.0F;
        CHECK_NEAR(hardest_gluon(bench), 9.5, 0.5);
    }
}

typedef struct {
    double mean, error;
} estimate;

/* The number of partons that a shower adds, with the event's last weight. */
static estimate multiplicity(shower_bench *bench, const hard_leg *legs, int events)
{
    const stage append = shower_weights_stage(bench->shower);
    void *appending = append.create_work(append.object, testing_memory(), &bench->counts);
    const double x = bench->pdf ? 0.05 : 1.0;
    double sum = 0.0, squares = 0.0;
    for (int i = 0; i < events; i++) {
        showering_event(bench, legs, x, x, x * bench->beams.sqrt_s);
        CHECK(append.apply(appending, bench->ev, &bench->rng));
        const int gained = run(bench);
        const double term = gained * bench->ev->weights[bench->ev->n_weights - 1];
        sum += term;
        squares += term * term;
    }
    return (estimate){sum / events, sqrt(squares - sum * sum / events) / events};
}

static double pull(estimate a, estimate b)
{
    return (a.mean - b.mean) / hypot(a.error, b.error);
}

TEST(switches_turn_radiation_and_the_veto_off)
{
    for (int model = 0; model < 2; model++) {
        shower_bench *final = bench_of(model, "initial_state: false", PDG_PROTON, 2000.0);
        CHECK(multiplicity(final, DRELL_YAN, 50).mean == 0.0);
        CHECK(multiplicity(final, DIJETS, 50).mean > 2.0);
        shower_bench *initial = bench_of(model, "final_state: false", PDG_PROTON, 2000.0);
        CHECK(multiplicity(initial, DRELL_YAN, 50).mean > 0.5);
        CHECK(multiplicity(initial, LEGS({22, 0, 0, 0}, {22, 0, 0, 0}, {G, 1, 2, 0}, {G, 2, 1, 0}),
                           50)
                  .mean == 0.0);
        shower_bench *gluonic = bench_of(model, "flavours: 0", PDG_ELECTRON, 1000.0);
        for (int i = 0; i < 20; i++) {
            multiplicity(gluonic, GLUONS, 1);
            for (int k = 4; k < gluonic->ev->n_particles; k++)
                CHECK(gluonic->ev->particles[k].pdg == G);
        }
    }
    CHECK(pull(multiplicity(bench_of(4, "", PDG_ELECTRON, 1000.0), GLUONS, 200),
               multiplicity(bench_of(1, "", PDG_ELECTRON, 1000.0), GLUONS, 200)) > 8.0);
}

TEST(a_variation_reproduces_a_run_with_its_setting)
{
    static const char *const CARDS[] = {
        "cutoff: {initial: 3, final: 3}",
        "cutoff: {initial: 3, final: 3}, scale_factor: {initial: 3, final: 3}",
        ("cutoff: {initial: 3, final: 3}, variations: ['scale_factor.initial=3 "
         "scale_factor.final=3']")};
    for (int k = 0; k < 4; k++) {
        estimate found[COUNT_OF(CARDS)];
        for (int i = 0; i < COUNT_OF(CARDS); i++)
            found[i] =
                k < 2 ? multiplicity(bench_of(k, CARDS[i], PDG_ELECTRON, 200.0), QUARKS, 4000)
                      : multiplicity(bench_of(k - 2, CARDS[i], PDG_PROTON, 2e3), DRELL_YAN, 4000);
        CHECK_NEAR(pull(found[2], found[1]), 0.0, 3.5);
        CHECK(pull(found[0], found[2]) > 5.0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decays_of_all_kinds_pass_the_check),
        cmocka_unit_test(scatterings_pass_the_check_and_end_on_light_partons),
        cmocka_unit_test(light_systems_far_forward_keep_their_digits),
        cmocka_unit_test(lines_that_end_on_junctions_radiate),
        cmocka_unit_test(singlets_and_leptons_keep_their_masses_with_no_resonance_in_the_record),
        cmocka_unit_test(scales_are_vetoes_on_the_transverse_momentum),
        cmocka_unit_test(switches_turn_radiation_and_the_veto_off),
        cmocka_unit_test(a_variation_reproduces_a_run_with_its_setting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
