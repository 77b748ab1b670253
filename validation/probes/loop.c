/* Prints a subprocess's one-loop correction at random points, as a line of JSON for each.
 * Usage: CARD_TEXT PROCESS POINTS. The points depend on the process alone. */
#include "base/rescale.h"
#include "support/loops.h"

#include <stdio.h>
#include <time.h>

int main(int argc, char **argv)
{
    test_loop made;
    if (argc != 4 || loops_try(argv[1], argv[2], &made) != SQUALL_OK) {
        fprintf(stderr, "%s\n",
                argc != 4 ? "usage: CARD_TEXT PROCESS POINTS" : testing_error.message);
        return 2;
    }
    const int n = made.request.n_legs;
    double m[AMPLITUDE_MAX_LEGS] = {0}, threshold = 0.0;
    for (int i = 2; i < n; i++)
        threshold += m[i] = model_hard_mass(made.model, made.request.pdg[i]);
    rng_state rng = rng_from_seed(1);
    for (long left = strtol(argv[3], NULL, 10); left > 0; left--) {
        vec4 p[AMPLITUDE_MAX_LEGS];
        const double sqrt_s = threshold + 20.0 * pow(100.0, rng_uniform(&rng));
        const double mu2 = square(sqrt_s * (0.1 + rng_uniform(&rng)));
        amplitudes_random_point(&made.request, 2000.0, &rng, p);
        CHECK(rescale_to_mass(p, m, 2, sqrt_s) && rescale_to_mass(p + 2, m + 2, n - 2, sqrt_s));
        struct timespec start, end;
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
        const loop_value v = loop_evaluate(made.loops, 0, p, mu2);
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
        printf("{\"momenta\": [");
        for (int i = 0; i < n; i++)
            printf("%s[%.17g, %.17g, %.17g, %.17g]", i ? ", " : "", p[i].e, p[i].x, p[i].y, p[i].z);
        printf("], \"mu2\": %.17g, \"loop\": [%.12g, %.12g, %.12g], \"seconds\": %.3g}\n", mu2,
               v.double_pole, v.single_pole, v.finite,
               (double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec));
    }
    return 0;
}
