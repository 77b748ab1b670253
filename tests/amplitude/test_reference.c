#include "support/amplitudes.h"
#include "support/closed_forms.h"
#include "support/reference.h"

#include <stdio.h>
#include <string.h>

static const double ALPHA_S = 0.118;

static amplitude_compiler *compiler_for(json given)
{
    static const char *const KEYS[] = {"model.width.Z", "model.width.W", "model.width.t",
                                       "model.width.H", "model.ckm"};
    char card[256] = "";
    for (int i = 0; i < COUNT_OF(KEYS); i++)
        if (json_has(given, KEYS[i]))
            snprintf(card + strlen(card), sizeof card - strlen(card), "%s: %s\n", KEYS[i],
                     json_text(json_get(given, KEYS[i])));
    return amplitudes_compiler(card);
}

static vec4 momentum_of(json numbers)
{
    return (vec4){json_number(json_at(numbers, 0)), json_number(json_at(numbers, 1)),
                  json_number(json_at(numbers, 2)), json_number(json_at(numbers, 3))};
}

/* The points take turns in the lanes. */
static void check_points(const test_amplitude *compiled, json points, const char *name)
{
    batch_vec4 p[AMPLITUDE_MAX_LEGS];
    batch_real me2;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const json momenta = json_get(json_at(points, lane % json_size(points)), "momenta");
        for (int i = 0; i < compiled->n_legs; i++)
            batch_set(&p[i], lane, momentum_of(json_at(momenta, i)));
    }
    amplitude_evaluate(compiled->process, compiled->work, p, 0, &me2);
    const double coupling = pow(ALPHA_S, amplitude_describe(compiled->process)->alpha_s_power);
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const double expected =
            json_number(json_get(json_at(points, lane % json_size(points)), "me2"));
        testing_near(__FILE__, __LINE__, name, me2.lane[lane] * coupling, expected,
                     1e-8 * expected);
    }
}

static void check_file(const char *file, int least)
{
    const json processes = json_get(reference_open(file), "processes");
    CHECK(json_size(processes) >= least);
    for (int k = 0; k < json_size(processes); k++) {
        const json given = json_get(json_at(processes, k), "settings");
        const char *name = json_text(json_get(given, "process"));
        amplitude_compiler *compiler = compiler_for(given);
        amplitude_request request = amplitudes_request(compiler, name);
        if (json_has(given, "orders.ew")) {
            const int order = (int)json_number(json_get(given, "orders.ew"));
            request.effective_higgs |= order < request.ew_order;
            request.ew_order = order;
        }
        arena memory = {0};
        for (simd_isa isa = SIMD_SCALAR; isa < SIMD_ISA_COUNT; isa++) {
            if (!simd_is_available(isa))
                continue;
            const test_amplitude compiled = amplitudes_compile(compiler, &memory, &request, isa);
            check_points(&compiled, json_get(json_at(processes, k), "points"), name);
        }
        arena_free(&memory);
    }
}

TEST(madgraph_points_on_each_instruction_set)
{
    check_file("tree_me.json", 34);
    check_file("tree_me_more.json", 8);
}

static double closed_form_of(const int *pdg, double s, double t, double u)
{
    const double g4 = square(4.0 * PI), m2 = square(model_mass(testing_model(), PDG_TOP));
    if (pdg_is_lepton(pdg[0]) || pdg_is_lepton(pdg[2]))
        return pdg[0] == -pdg[1] ? closed_form_neutral_current(testing_model(), pdg, s, t, u)
                                 : closed_form_charged_current(testing_model(), pdg, s, t, u);
    if (pdg[2] != PDG_TOP)
        return g4 * closed_form_qcd(pdg, s, t, u);
    return g4 * (pdg[0] == PDG_GLUON ? closed_form_gg_to_heavy : closed_form_qqbar_to_heavy)(s, t,
                                                                                             u, m2);
}

TEST(closed_forms_agree)
{
    static const char *const PROCESSES[] = {
        "g g > g g",    "g g > u u~",    "u u~ > g g",   "u g > u g",      "g d~ > d~ g",
        "u d > u d",    "u u > u u",     "u u~ > u u~",  "d~ d > s s~",    "g g > t t~",
        "u u~ > t t~",  "e+ e- > d d~",  "e- e+ > t t~", "e+ e- > vm vm~", "u~ u > mu+ mu-",
        "u d~ > e+ ve", "u~ d > vm~ mu-"};
    amplitude_compiler *compiler = amplitudes_compiler("");
    rng_state rng = rng_from_seed(3);
    for (int k = 0; k < COUNT_OF(PROCESSES); k++) {
        const amplitude_request request = amplitudes_request(compiler, PROCESSES[k]);
        const test_amplitude compiled =
            amplitudes_compile(compiler, testing_memory(), &request, SIMD_BASELINE);
        vec4 p[4];
        amplitudes_random_point(&request, 400.0, &rng, p);
        const double expected =
            closed_form_of(request.pdg, square(400.0), vec4_mass2(vec4_sub(p[0], p[2])),
                           vec4_mass2(vec4_sub(p[0], p[3])));
        testing_near(__FILE__, __LINE__, PROCESSES[k], amplitudes_at(&compiled, p, 0), expected,
                     1e-10 * expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(madgraph_points_on_each_instruction_set),
        cmocka_unit_test(closed_forms_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
