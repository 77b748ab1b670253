/* The vectorised cuts against the jet finder and plain definitions, on flat points. */
#include "jets/jets.h"
#include "phasespace/rambo.h"
#include "support/processes.h"

enum { N_FINAL = 4 };

/* The first subprocess has a part for each alternative, and no point is in two of them. */
static unsigned passing_lanes(const integrand *f, simd_isa isa, const batch_vec4 *p)
{
    unsigned any = 0;
    for (int i = 0; i < f->n_parts && f->parts[i].source == f->parts[0].source; i++) {
        const unsigned own = SIMD_SELECT(isa, cuts_apply)(&f->parts[i].cuts, p);
        batch_real nearness;
        SIMD_SELECT(isa, cuts_nearness)(&f->parts[i].cuts, p, &nearness);
        for (unsigned left = own; left; left &= left - 1)
            CHECK(nearness.lane[__builtin_ctz(left)] >= EXPRESSION_VERGE);
        CHECK(!(any & own));
        any |= own;
    }
    return any;
}

static void compare(const char *card, bool (*passes)(const vec4 *final))
{
    integrand *f;
    CHECK_OK(processes_integrand(card, &f));
    rng_state rng = rng_from_seed(4);
    int passed = 0, n = 0;
    for (; n < 4000; n += BATCH_SIZE) {
        batch_vec4 p[MAX_LEGS];
        unsigned expected = 0;
        for (int lane = 0; lane < BATCH_SIZE; lane++) {
            vec4 final[N_FINAL];
            rambo(N_FINAL, (double[N_FINAL]){0}, 500.0, &rng, final);
            batch_set(&p[0], lane, (vec4){250.0, 0.0, 0.0, 250.0});
            batch_set(&p[1], lane, (vec4){250.0, 0.0, 0.0, -250.0});
            for (int i = 0; i < N_FINAL; i++)
                batch_set(&p[2 + i], lane, final[i]);
            expected |= (unsigned)passes(final) << lane;
        }
        for (simd_isa isa = 0; isa < SIMD_ISA_COUNT; isa++)
            CHECK(!simd_is_available(isa) || passing_lanes(f, isa, p) == expected);
        passed += __builtin_popcount(expected);
    }
    CHECK(passed > 0.05 * n && passed < 0.95 * n);
}

static double pt(vec4 p)
{
    return sqrt(vec4_pt2(p));
}

static double eta(vec4 p)
{
    return asinh(p.z / pt(p));
}

static jet_finder *finder;

static bool four_central_jets(const vec4 *final)
{
    jet found[N_FINAL];
    jets_cluster(finder, final, N_FINAL);
    bool passes = jets_inclusive(finder, 30.0, found) == N_FINAL;
    for (int i = 0; i < N_FINAL && passes; i++)
        passes = fabs(eta(found[i].p)) < 1.8;
    return passes;
}

static bool four_durham_jets(const vec4 *final)
{
    jets_cluster(finder, final, N_FINAL);
    return jets_merging_scale(finder, N_FINAL - 1) > 0.02;
}

TEST(partons_pass_when_the_finder_makes_a_jet_of_each)
{
    for (jet_algorithm algorithm = JETS_KT; algorithm <= JETS_ANTI_KT; algorithm++) {
        finder = jets_create(testing_memory(), (jet_definition){algorithm, 1.0}, N_FINAL);
        compare(LHC_CARD "process: g g > g g g g\njets: {pt_min: 30, radius: 1, eta_max: 1.8}",
                four_central_jets);
    }
    finder = jets_create(testing_memory(), (jet_definition){JETS_DURHAM, 0.0}, N_FINAL);
    compare(ILC_CARD "process: e+ e- > u u~ g g\njets: {y_cut: 0.02}", four_durham_jets);
}

/* Legs are e+ e- j j. */
static bool meets_conditions(const vec4 *final)
{
    bool passes = max_of(pt(final[2]), pt(final[3])) > 90.0 &&
                  min_of(pt(final[2]), pt(final[3])) > 10.0 &&
                  vec4_mass(vec4_add(final[0], final[1])) > 66.0;
    for (int lepton = 0; lepton < 2; lepton++)
        for (int parton = 2; parton < 4; parton++)
            passes &= vec4_mass(vec4_add(final[lepton], final[parton])) > 80.0;
    return passes && vec4_mass(vec4_add(final[2], final[3])) > 20.0;
}

TEST(a_condition_holds_for_every_particle_of_its_name_or_for_one_rank)
{
    compare(LHC_CARD "process: g g > e+ e- u u~\ncuts: ['pt(j1) > 90', 'pt(j) > 10', "
                     "'m(e+, e-) > 66', 'm(l, j) > 80', 'm(j, j) > 20']",
            meets_conditions);
}

static bool meets_an_alternative(const vec4 *final)
{
    const double first = pt(final[0]), second = pt(final[1]);
    return (first > 150.0 || second > 150.0) && (first < 40.0 || first > 120.0 || second < 40.0);
}

TEST(the_alternatives_of_a_condition_divide_its_points)
{
    compare(ILC_CARD "process: e+ e- > z h ve ve~\ncuts: ['(pt(z) > 150 or pt(h) > 150) and "
                     "not (40 < pt(z) < 120 and pt(h) > 40)']",
            meets_an_alternative);
}

/* Frixione's condition, which is tightest at the partons. The photon is leg 2. */
static bool is_isolated(const vec4 *final)
{
    double distance[N_FINAL];
    for (int i = 1; i < N_FINAL; i++)
        distance[i] = hypot(eta(final[i]) - eta(final[0]),
                            acos((final[i].x * final[0].x + final[i].y * final[0].y) /
                                 (pt(final[i]) * pt(final[0]))));
    bool passes = pt(final[0]) > 5.0;
    for (int k = 1; k < N_FINAL; k++) {
        double inside = 0.0;
        for (int i = 1; i < N_FINAL; i++)
            inside += distance[i] <= distance[k] ? pt(final[i]) : 0.0;
        const double limit = pt(final[0]) * square((1.0 - cos(distance[k])) / (1.0 - cos(2.0)));
        passes &= pt(final[k]) > 5.0 && (distance[k] > 2.0 || inside < 3.0 * limit);
    }
    return passes;
}

TEST(photons_are_isolated_smoothly)
{
    compare(LHC_CARD "process: u u~ > a g g g\njets: {pt_min: 5, radius: 0.001}\n"
                     "cuts: ['pt(a) > 5']\nisolation: {radius: 2, fraction: 3, exponent: 2}",
            is_isolated);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(partons_pass_when_the_finder_makes_a_jet_of_each),
        cmocka_unit_test(a_condition_holds_for_every_particle_of_its_name_or_for_one_rank),
        cmocka_unit_test(the_alternatives_of_a_condition_divide_its_points),
        cmocka_unit_test(photons_are_isolated_smoothly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
