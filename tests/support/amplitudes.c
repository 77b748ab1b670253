#include "support/amplitudes.h"

#include "base/rescale.h"

#include <string.h>

amplitude_compiler *amplitudes_compiler(const char *card)
{
    const settings *config = testing_settings(card);
    const standard_model *model;
    amplitude_compiler *compiler;
    CHECK_OK(model_create(testing_memory(), config, &model, &testing_error));
    CHECK_OK(amplitude_compiler_create(testing_memory(), config, model, &compiler, &testing_error));
    return compiler;
}

void amplitudes_find_order(amplitude_compiler *compiler, amplitude_request *request)
{
    amplitude_survey survey = {0};
    for (int effective = 0; effective < 2 && survey.ew_orders == 0; effective++) {
        request->effective_higgs = effective;
        CHECK_OK(amplitude_look(compiler, request, &survey, &testing_error));
    }
    request->ew_order = __builtin_ffs((int)survey.ew_orders) - 1;
}

amplitude_request amplitudes_request(amplitude_compiler *compiler, const char *process)
{
    amplitude_request request = {.helicities = SUM_EXACT, .colours = SUM_EXACT};
    char *rest, *words = arena_text(testing_memory(), process, strlen(process));
    for (char *word = strtok_r(words, " >", &rest); word; word = strtok_r(NULL, " >", &rest)) {
        const species *kind = species_named(&testing_model()->particles, word);
        CHECK(kind);
        request.pdg[request.n_legs++] = kind->pdg;
    }
    amplitudes_find_order(compiler, &request);
    return request;
}

test_amplitude amplitudes_compile(amplitude_compiler *compiler, arena *memory,
                                  const amplitude_request *request, simd_isa isa)
{
    test_amplitude compiled = {.n_legs = request->n_legs};
    CHECK_OK(amplitude_compile(compiler, memory, request, &compiled.process, &testing_error));
    compiled.work = amplitude_work_create(memory, &compiled.process, 1, isa);
    CHECK(compiled.work);
    return compiled;
}

simd_isa amplitudes_widest_isa(void)
{
    simd_isa isa;
    CHECK(simd_choose("auto", &isa));
    return isa;
}

void amplitudes_random_point(const amplitude_request *request, double sqrt_s, rng_state *rng,
                             vec4 *p)
{
    const int n = request->n_legs;
    double m[AMPLITUDE_MAX_LEGS] = {0};
    vec4 sum = {0};
    for (int i = 0; i < n; i++) {
        m[i] = model_hard_mass(testing_model(), request->pdg[i]);
        const double e = 0.3 + rng_uniform(rng);
        p[i] = i < 2 ? (vec4){1.0, 0.0, 0.0, 1.0 - 2.0 * i} : rng_isotropic(rng, e, e);
        sum = i < 2 ? sum : vec4_add(sum, p[i]);
    }
    for (int i = 2; i < n; i++)
        p[i] = vec4_boost_to_rest(p[i], sum, vec4_mass(sum));
    CHECK(rescale_to_mass(p, m, 2, sqrt_s) && rescale_to_mass(p + 2, m + 2, n - 2, sqrt_s));
}

double amplitudes_at(const test_amplitude *compiled, const vec4 *p, uint64_t sample)
{
    batch_vec4 batch[AMPLITUDE_MAX_LEGS];
    for (int i = 0; i < compiled->n_legs; i++)
        for (int lane = 0; lane < BATCH_SIZE; lane++)
            batch_set(&batch[i], lane, p[i]);
    batch_real me2;
    amplitude_evaluate(compiled->process, compiled->work, batch, sample, &me2);
    double sum = 0.0;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        sum += me2.lane[lane];
    return sum / BATCH_SIZE;
}
