/* What is drawn at random: helicities, colours, flows and resonances; and decay chains. */
#include "support/amplitudes.h"
#include "support/closed_forms.h"

static test_amplitude compile(amplitude_compiler *compiler, const amplitude_request *request)
{
    return amplitudes_compile(compiler, testing_memory(), request, amplitudes_widest_isa());
}

TEST(samples_average_to_the_sum)
{
    static const char *const PROCESSES[] = {"g g > g g g", "u u~ > u u~ g", "g g > t t~ g",
                                            "g g > h g g", "u g > e+ e- u a"};
    amplitude_compiler *compiler = amplitudes_compiler("model.width: {Z: 0}");
    rng_state rng = rng_from_seed(1);
    for (int k = 0; k < 2 * COUNT_OF(PROCESSES); k++) {
        amplitude_request request = amplitudes_request(compiler, PROCESSES[k / 2]);
        vec4 p[AMPLITUDE_MAX_LEGS];
        amplitudes_random_point(&request, 800.0, &rng, p);
        const test_amplitude exact = compile(compiler, &request);
        request.helicities = SUM_SAMPLED;
        request.colours = k % 2 ? SUM_SAMPLED : SUM_EXACT;
        const test_amplitude sampled = compile(compiler, &request);
        CHECK(amplitude_describe(sampled.process)->sampled &&
              !amplitude_describe(exact.process)->sampled);

        const int n = k % 2 ? 6000 : 500;
        const double expected = amplitudes_at(&exact, p, 0);
        double sum = 0.0, sum2 = 0.0;
        for (int sample = 0; sample < n; sample++) {
            const double ratio = amplitudes_at(&sampled, p, sample) / expected;
            sum += ratio;
            sum2 += ratio * ratio;
        }
        const double error = sqrt((sum2 / n - square(sum / n)) / n);
        CHECK(error < 0.04);
        CHECK_NEAR(sum / n, 1.0, 4.0 * error + 1e-9);
    }
}

/* Which leg's colour line each leg's colour continues in, as one number. */
static int flow_code(int tags[][2])
{
    int code = 0;
    for (int leg = 0; leg < 4; leg++)
        for (int other = 0; other < 4; other++)
            if (tags[leg][leg < 2] != 0 && tags[leg][leg < 2] == tags[other][other >= 2])
                code += other << 2 * leg;
    return code;
}

TEST(flows_come_as_in_the_closed_forms)
{
    static const char *const PROCESSES[] = {"g g > g g", "u g > u g", "u d > u d", "g g > d d~"};
    amplitude_compiler *compiler = amplitudes_compiler("");
    rng_state rng = rng_from_seed(2);
    for (int k = 0; k < COUNT_OF(PROCESSES); k++) {
        const amplitude_request request = amplitudes_request(compiler, PROCESSES[k]);
        const test_amplitude compiled = compile(compiler, &request);
        vec4 p[4];
        amplitudes_random_point(&request, 100.0, &rng, p);
        amplitudes_at(&compiled, p, 0);
        const double t = -2.0 * vec4_dot(p[0], p[2]);
        int ours[256] = {0}, theirs[256] = {0}, tags[4][2];
        for (int i = 0; i < 20000; i++) {
            amplitude_flow flow;
            amplitude_choose_flow(compiled.process, compiled.work, i % BATCH_SIZE, &rng, &flow);
            ours[flow_code(flow.colour)]++;
            closed_form_colours(request.pdg, 1e4, t, -1e4 - t, &rng, tags);
            theirs[flow_code(tags)]++;
        }
        for (int code = 0; code < 256; code++)
            CHECK_NEAR(ours[code], theirs[code], 4.0 * sqrt(ours[code] + theirs[code]));
    }
}

TEST(sampled_colours_give_closed_flows)
{
    amplitude_compiler *compiler = amplitudes_compiler("");
    amplitude_request request = amplitudes_request(compiler, "u g > u d d~ g");
    request.colours = SUM_SAMPLED;
    const test_amplitude compiled = compile(compiler, &request);
    rng_state rng = rng_from_seed(3);
    vec4 p[AMPLITUDE_MAX_LEGS];
    amplitudes_random_point(&request, 100.0, &rng, p);
    for (int sample = 0; sample < 200; sample++) {
        if (amplitudes_at(&compiled, p, sample) == 0.0)
            continue;
        amplitude_flow flow;
        amplitude_choose_flow(compiled.process, compiled.work, 0, &rng, &flow);
        int balance[8] = {0};
        for (int leg = 0; leg < request.n_legs; leg++) {
            CHECK((flow.colour[leg][0] != 0) == (request.pdg[leg] > 0));
            CHECK(flow.colour[leg][0] != flow.colour[leg][1]);
            balance[flow.colour[leg][0]] += leg < 2 ? -1 : 1;
            balance[flow.colour[leg][1]] -= leg < 2 ? -1 : 1;
        }
        for (int tag = 1; tag < 8; tag++)
            CHECK(balance[tag] == 0);
    }
}

static void decay(vec4 mother, double m1, double m2, rng_state *rng, vec4 *first, vec4 *second)
{
    const double m = vec4_mass(mother), size = two_body_momentum(m, m1, m2);
    *first = vec4_boost_from_rest(rng_isotropic(rng, hypot(size, m1), size), mother, m);
    *second = vec4_sub(mother, *first);
}

TEST(resonances_are_those_on_their_shells)
{
    amplitude_compiler *compiler = amplitudes_compiler("");
    const amplitude_request request = amplitudes_request(compiler, "e+ e- > b b~ mu+ vm e- ve~");
    const test_amplitude compiled = compile(compiler, &request);
    rng_state rng = rng_from_seed(4);
    vec4 p[8] = {{250, 0, 0, 250}, {250, 0, 0, -250}}, top[2], w[2];
    decay((vec4){500, 0, 0, 0}, 173.0, 173.0, &rng, &top[0], &top[1]);
    for (int side = 0; side < 2; side++) {
        decay(top[side], 0.0, 80.379, &rng, &p[2 + side], &w[side]);
        decay(w[side], 0.0, 0.0, &rng, &p[4 + 2 * side], &p[5 + 2 * side]);
    }
    amplitudes_at(&compiled, p, 0);
    int complete = 0;
    for (int i = 0; i < 100; i++) {
        amplitude_flow flow;
        amplitude_choose_flow(compiled.process, compiled.work, 0, &rng, &flow);
        int found = 0;
        for (int r = 0; r < flow.n_resonances; r++) {
            const amplitude_line line = flow.resonances[r];
            found += r < 2 ? line.legs == (line.pdg == PDG_TOP ? 0x34U : 0xC8U)
                           : line.legs == (line.pdg == PDG_W ? 0x30U : 0xC0U);
        }
        complete += found == 4;
    }
    CHECK(complete >= 98);
}

/* Averaged over the decay's angles, a chain is production times decay times the propagator:
 * |M|^2 -> |M(ZH)|^2 * 16 pi m Gamma(Z > mu mu) / (m Gamma)^2. The six directions of an octahedron
 * give that average exactly, since |M|^2 is quadratic in them. */
TEST(a_decay_chain_factorizes)
{
    amplitude_compiler *compiler = amplitudes_compiler("");
    const amplitude_request production = amplitudes_request(compiler, "u u~ > h z");
    amplitude_request chain = amplitudes_request(compiler, "u u~ > h mu+ mu-");
    chain.resonances[chain.n_resonances++] = (amplitude_line){.legs = 0x18, .pdg = PDG_Z};
    const test_amplitude undecayed = compile(compiler, &production),
                         decayed = compile(compiler, &chain);
    rng_state rng = rng_from_seed(5);
    vec4 p[5];
    amplitudes_random_point(&production, 1000.0, &rng, p);

    const standard_model *model = testing_model();
    const double m = model_mass(model, PDG_Z), width = model_width(model, PDG_Z);
    const double partial = model->g_fermi * pow(m, 3) / (24.0 * sqrt(2.0) * PI) *
                           (1.0 + square(1.0 - 4.0 * model->sin2_theta_w));
    const double expected =
        amplitudes_at(&undecayed, p, 0) * 16.0 * PI * partial / (m * square(width));
    /* The Z that makes the pair has a width only where no Z is external. */
    const double damping = 1.0 + square(m * width / (1e6 - m * m));
    const vec4 z = p[3];
    double mean = 0.0;
    for (int i = 0; i < 6; i++) {
        const double along = i % 2 ? 0.5 * m : -0.5 * m;
        const vec4 at_rest = {0.5 * m, along * (i / 2 == 0), along * (i / 2 == 1),
                              along * (i / 2 == 2)};
        p[3] = vec4_boost_from_rest(at_rest, z, m);
        p[4] = vec4_sub(z, p[3]);
        mean += amplitudes_at(&decayed, p, 0) / 6.0;
    }
    CHECK_RELATIVE(mean, expected / damping, 1e-9);
}

TEST(identical_decays_count_once)
{
    amplitude_compiler *compiler = amplitudes_compiler("");
    rng_state rng = rng_from_seed(6);
    amplitude_request chains[2] = {amplitudes_request(compiler, "u u~ > e+ e- e+ e-"),
                                   amplitudes_request(compiler, "u u~ > e+ e- mu+ mu-")};
    vec4 p[6];
    amplitudes_random_point(&chains[0], 300.0, &rng, p);
    double values[2];
    for (int k = 0; k < 2; k++) {
        chains[k].n_resonances = 2;
        chains[k].resonances[0] = (amplitude_line){.legs = 0x0C, .pdg = PDG_Z};
        chains[k].resonances[1] = (amplitude_line){.legs = 0x30, .pdg = PDG_Z};
        const test_amplitude compiled = compile(compiler, &chains[k]);
        values[k] = amplitudes_at(&compiled, p, 0);
    }
    CHECK_RELATIVE(values[0], 0.5 * values[1], 1e-12);
}

static uint64_t fingerprint(amplitude_compiler *compiler, const char *process)
{
    const amplitude_request request = amplitudes_request(compiler, process);
    amplitude_survey survey;
    CHECK_OK(amplitude_look(compiler, &request, &survey, &testing_error));
    return survey.fingerprint;
}

TEST(fingerprints_tell_amplitudes_apart)
{
    amplitude_compiler *c = amplitudes_compiler("");
    CHECK(fingerprint(c, "u d > u d g") == fingerprint(c, "b c > b c g"));
    CHECK(fingerprint(c, "u g > e+ e- u") == fingerprint(c, "c g > mu+ mu- c"));
    CHECK(fingerprint(c, "u g > e+ e- u") != fingerprint(c, "d g > e+ e- d"));
    CHECK(fingerprint(c, "u d > u d g") != fingerprint(c, "u u > u u g"));
    CHECK(fingerprint(c, "d d~ > w+ w-") != fingerprint(c, "b b~ > w+ w-"));
    CHECK(fingerprint(c, "u u > d d") == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_average_to_the_sum),
        cmocka_unit_test(flows_come_as_in_the_closed_forms),
        cmocka_unit_test(sampled_colours_give_closed_flows),
        cmocka_unit_test(resonances_are_those_on_their_shells),
        cmocka_unit_test(a_decay_chain_factorizes),
        cmocka_unit_test(identical_decays_count_once),
        cmocka_unit_test(fingerprints_tell_amplitudes_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
