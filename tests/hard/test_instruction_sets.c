/* From the same random numbers, every instruction set finds the same weights. */
#include "hard/sampler.h"
#include "support/processes.h"

static double sum_of_weights(integrand *f, simd_isa isa)
{
    f->isa = isa;
    sampler *s = sampler_create(testing_memory(), f);
    CHECK(s);
    rng_state rng = rng_from_seed(5);
    double sum = 0.0;
    for (int i = 0; i < f->n_parts; i++) {
        sampler_start(s, &f->parts[i], 50 * (int64_t)BATCH_SIZE);
        for (int n; (n = sampler_next(s, &rng)) > 0;)
            for (int lane = 0; lane < n; lane++)
                sum += s->size.lane[lane] > 0.0 ? fabs(log(s->size.lane[lane])) : 0.0;
    }
    return sum;
}

TEST(weights_are_equal_up_to_rounding)
{
    static const char *const CARDS[] = {
        ILC_CARD "process: e+ e- > w+ w-",
        LEP_CARD "process: e+ e- > j j j j\njets: {y_cut: 0.01}",
        LHC_CARD "process: p p > h",
        LHC_CARD "process: p p > j j j\njets: {pt_min: 30, eta_max: 3}\nweights: {bias: pt(j2)}",
        LHC_CARD "process: p p > t t~, t > b e+ ve\nscales: {renormalization: HT/2}",
        LHC_CARD "process: p p > a j j\njets: {pt_min: 30}\nisolation: {radius: 1}\n"
                 "cuts: ['pt(a) > 20', 'dphi(a, j1) > 1 or not abs(y(j2)) < 1']",
        "beams: p pbar\nenergy: [900, 500]\nprocess: p p > e+ ve j\njets: {pt_min: 20}"};
    for (int i = 0; i < COUNT_OF(CARDS); i++) {
        integrand *f;
        CHECK_OK(processes_integrand(CARDS[i], &f));
        const double expected = sum_of_weights(f, SIMD_SCALAR);
        CHECK(expected > 0.0);
        for (simd_isa isa = SIMD_BASELINE; isa < SIMD_ISA_COUNT; isa++)
            if (simd_is_available(isa))
                CHECK_RELATIVE(sum_of_weights(f, isa), expected, 1e-7);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(weights_are_equal_up_to_rounding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
