/* Times one exactly summed subprocess on each instruction set.
 * Usage: amplitude_timing PROCESS. Prints JSON: a point, and for each set |M|^2 and its CPU
 * seconds. */
#include "support/amplitudes.h"

#include <stdio.h>
#include <time.h>

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    amplitude_compiler *compiler = amplitudes_compiler("");
    const amplitude_request request = amplitudes_request(compiler, argv[1]);
    rng_state rng = rng_from_seed(1);
    vec4 p[AMPLITUDE_MAX_LEGS];
    amplitudes_random_point(&request, 1000.0, &rng, p);
    printf("{\"momenta\": [");
    for (int i = 0; i < request.n_legs; i++)
        printf("%s[%.17g, %.17g, %.17g, %.17g]", i ? ", " : "", p[i].e, p[i].x, p[i].y, p[i].z);
    printf("], \"sets\": {");
    for (simd_isa isa = SIMD_SCALAR; isa < SIMD_ISA_COUNT && simd_is_available(isa); isa++) {
        const test_amplitude compiled =
            amplitudes_compile(compiler, testing_memory(), &request, isa);
        const double value = amplitudes_at(&compiled, p, 0) *
                             pow(0.118, amplitude_describe(compiled.process)->alpha_s_power);
        const double start = cpu_seconds();
        long points = 0;
        for (; cpu_seconds() < start + 0.5; points += BATCH_SIZE)
            amplitudes_at(&compiled, p, 0);
        printf("%s\"%s\": [%.17g, %g]", isa ? ", " : "", simd_name(isa), value,
               (cpu_seconds() - start) / (double)points);
    }
    puts("}}");
    return 0;
}
