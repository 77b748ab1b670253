/* Identities that hold for any amplitude, on processes drawn at random. */
#include "amplitude/compiled.h"
#include "support/amplitudes.h"

static const char NO_WIDTHS[] = "model: {ckm: true, width: {Z: 0, W: 0, t: 0, H: 0}}";

static int anti(int pdg)
{
    return species_of(&testing_model()->particles, pdg)->anti_pdg;
}

/* Four to seven legs, at any of the orders that they have. With `vector`, the last is g or a. */
static amplitude_request random_process(amplitude_compiler *compiler, rng_state *rng, bool vector)
{
    static const int POOL[] = {21, 21, 21, 22, 23, 24, 24, 25, 1, 2, 2, 3, 5, 6, 11, 12};
    for (;;) {
        amplitude_request request = {.n_legs = 4 + rng_below(rng, 4),
                                     .helicities = SUM_EXACT,
                                     .colours = SUM_EXACT,
                                     .effective_higgs = rng_below(rng, 3) == 0};
        int charge = 0, baryon = 0;
        for (int leg = 0; leg < request.n_legs; leg++) {
            int pdg = POOL[rng_below(rng, COUNT_OF(POOL))];
            pdg = rng_below(rng, 2) ? pdg : anti(pdg);
            request.pdg[leg] = pdg =
                vector && leg == request.n_legs - 1 ? 21 + rng_below(rng, 2) : pdg;
            charge += (leg < 2 ? -1 : 1) * species_of(&testing_model()->particles, pdg)->charge3;
            baryon += (leg < 2 ? -1 : 1) * pdg_baryon3(pdg);
        }
        amplitude_survey survey = {0};
        if (charge == 0 && baryon == 0)
            CHECK_OK(amplitude_look(compiler, &request, &survey, &testing_error));
        request.ew_order = rng_below(rng, 6);
        if (survey.ew_orders >> request.ew_order & 1)
            return request;
    }
}

static double value_at(amplitude_compiler *compiler, const amplitude_request *request,
                       const vec4 *p)
{
    arena memory = {0};
    const test_amplitude compiled =
        amplitudes_compile(compiler, &memory, request, amplitudes_widest_isa());
    const double value = amplitudes_at(&compiled, p, 0);
    arena_free(&memory);
    return value;
}

/* Some orders vanish although they have diagrams, and leave only rounding errors, far below this.
 */
static double vanishing(const amplitude_request *request)
{
    return 1e-20 * pow(1500.0, 8 - 2 * request->n_legs);
}

TEST(ward_identities)
{
    amplitude_compiler *compiler = amplitudes_compiler(NO_WIDTHS);
    rng_state rng = rng_from_seed(1);
    int nonzero = 0;
    for (int trial = 0; trial < 100; trial++) {
        amplitude_request request = random_process(compiler, &rng, true);
        vec4 p[AMPLITUDE_MAX_LEGS];
        amplitudes_random_point(&request, 1500.0, &rng, p);
        const double physical = value_at(compiler, &request, p);
        request.spin[request.n_legs - 1] = SPIN_MOMENTUM;
        const double gauge = value_at(compiler, &request, p) / square(p[request.n_legs - 1].e);
        if (physical > vanishing(&request)) {
            CHECK_NEAR(gauge / physical, 0.0, 1e-16);
            nonzero++;
        }
    }
    CHECK(nonzero > 80);
}

TEST(lorentz_invariance)
{
    amplitude_compiler *compiler = amplitudes_compiler("model.ckm: true");
    amplitude_compiler *without_widths = amplitudes_compiler(NO_WIDTHS);
    rng_state rng = rng_from_seed(2);
    for (int trial = 0; trial < 100; trial++) {
        const amplitude_request request = random_process(compiler, &rng, false);
        vec4 p[AMPLITUDE_MAX_LEGS];
        amplitudes_random_point(&request, 1500.0, &rng, p);
        /* Fixed widths break gauge invariance, and the gauge of g and a depends on the frame. */
        bool gauge_legs = false;
        for (int leg = 0; leg < request.n_legs; leg++)
            gauge_legs |= request.pdg[leg] == PDG_GLUON || request.pdg[leg] == PDG_PHOTON;
        amplitude_compiler *used = gauge_legs ? without_widths : compiler;
        const double before = value_at(used, &request, p);
        const vec4 frame = rng_isotropic(&rng, sqrt(5.0), 2.0);
        for (int leg = 0; leg < request.n_legs; leg++)
            p[leg] = vec4_boost_from_rest(p[leg], frame, 1.0);
        CHECK_NEAR(value_at(used, &request, p), before, 1e-8 * before + vanishing(&request));
    }
}

/* Exchanging two legs gives another recursion for the same amplitude. */
TEST(order_of_legs_does_not_matter)
{
    amplitude_compiler *compiler = amplitudes_compiler("model.ckm: true");
    rng_state rng = rng_from_seed(3);
    for (int trial = 0; trial < 60; trial++) {
        const amplitude_request request = random_process(compiler, &rng, false);
        amplitude_request reversed = request;
        vec4 p[AMPLITUDE_MAX_LEGS], q[AMPLITUDE_MAX_LEGS];
        amplitudes_random_point(&request, 1500.0, &rng, p);
        for (int leg = 0; leg < request.n_legs; leg++) {
            const int other = leg < 2 ? 1 - leg : request.n_legs + 1 - leg;
            reversed.pdg[other] = request.pdg[leg];
            q[other] = p[leg];
        }
        const double expected = value_at(compiler, &request, p);
        CHECK_NEAR(value_at(compiler, &reversed, q), expected,
                   1e-9 * expected + vanishing(&request));
    }
}

static double states_of(int pdg)
{
    const species *kind = species_of(&testing_model()->particles, pdg);
    const bool two = pdg == PDG_GLUON || pdg == PDG_PHOTON;
    return (two ? 2.0 : kind->spin_states) * abs(kind->colour);
}

/* Crossing takes one leg to negative energy, which real wave functions do not reach. Taking all
 * legs across is physical: the reversed reaction has the same square, here for 2 > 2. The crossing
 * of single legs is tested by the closed forms, which are crossings of each other. */
TEST(crossing_all_legs_reverses_the_reaction)
{
    amplitude_compiler *compiler = amplitudes_compiler(NO_WIDTHS);
    rng_state rng = rng_from_seed(4);
    for (int trial = 0; trial < 40;) {
        const amplitude_request request = random_process(compiler, &rng, false);
        if (request.n_legs != 4)
            continue;
        trial++;
        amplitude_request crossed = request;
        vec4 p[AMPLITUDE_MAX_LEGS], q[AMPLITUDE_MAX_LEGS];
        amplitudes_random_point(&request, 1500.0, &rng, p);
        for (int leg = 0; leg < 4; leg++) {
            crossed.pdg[leg ^ 2] = anti(request.pdg[leg]);
            q[leg ^ 2] = p[leg];
        }
        const int *pdg = request.pdg;
        const double forward = value_at(compiler, &request, p) * states_of(pdg[0]) *
                               states_of(pdg[1]) * (pdg[2] == pdg[3] ? 2 : 1);
        const double backward = value_at(compiler, &crossed, q) * states_of(pdg[2]) *
                                states_of(pdg[3]) * (pdg[0] == pdg[1] ? 2 : 1);
        CHECK_NEAR(backward, forward, 1e-9 * forward + vanishing(&request));
    }
}

/* |A(1, ..., n)|^2 = g^(2n - 4) s_ij^4 / (s_12 s_23 ... s_n1), where i and j have negative
 * helicity, for tr(t^a t^b) = delta^ab. Parke and Taylor, Phys. Rev. Lett. 56 (1986) 2459. */
TEST(parke_taylor_up_to_ten_gluons)
{
    amplitude_compiler *compiler = amplitudes_compiler("");
    rng_state rng = rng_from_seed(5);
    for (int n = 4; n <= 10; n++) {
        amplitude_request request = {.n_legs = n, .colours = SUM_SAMPLED};
        const int i = rng_below(&rng, n), j = (i + 1 + rng_below(&rng, n - 1)) % n;
        colour_flow ring = 0;
        for (int leg = 0; leg < n; leg++) {
            request.pdg[leg] = PDG_GLUON;
            request.spin[leg] = leg == i || leg == j ? SPIN_MINUS : SPIN_PLUS;
            ring |= flow_link(leg, (leg + 1) % n);
        }
        vec4 p[AMPLITUDE_MAX_LEGS];
        amplitudes_random_point(&request, 10.0, &rng, p);
        double expected = pow(4.0 * PI, n - 2) * pow(2.0 * vec4_dot(p[i], p[j]), 4);
        for (int leg = 0; leg < n; leg++)
            expected /= 2.0 * vec4_dot(p[leg], p[(leg + 1) % n]);

        arena memory = {0};
        const test_amplitude compiled =
            amplitudes_compile(compiler, &memory, &request, SIMD_BASELINE);
        amplitudes_at(&compiled, p, 0);
        batch_real ordered;
        amplitude_evaluate_flow(compiled.process, compiled.work, ring, &ordered);
        CHECK_RELATIVE(ordered.lane[0], expected, 1e-9);
        arena_free(&memory);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ward_identities),
        cmocka_unit_test(lorentz_invariance),
        cmocka_unit_test(order_of_legs_does_not_matter),
        cmocka_unit_test(crossing_all_legs_reverses_the_reaction),
        cmocka_unit_test(parke_taylor_up_to_ten_gluons),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
