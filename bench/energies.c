/* What a change of the beam energy costs, beside the start of a generator. */
#include "support/generating.h"

#include <squall/steering.h>

#include <stdio.h>
#include <string.h>
#include <time.h>

enum { ENERGIES = 10, CHANGES = 100000 };

static double milliseconds(void)
{
    return 1e3 * (double)clock() / CLOCKS_PER_SEC;
}

static double time_changes(squall_generator *generator, double sqrt_s, int n)
{
    const double start = milliseconds();
    for (int i = 0; i < n; i++) {
        const double energy = 0.5 * sqrt_s * (0.999 - 0.001 * (i % ENERGIES));
        CHECK_OK(squall_generator_set_energy(generator, energy, energy, &testing_error));
    }
    return (milliseconds() - start) / n;
}

int main(void)
{
    static const char *const CASES[][3] = {{"e+ e-", "91.2", "external"},
                                           {"e+ e-", "91.2", "e+ e- > j j"},
                                           {"p p", "13000", "non-diffractive"},
                                           {"p p", "13000", "p p > t t~"},
                                           {"p p", "13000", "inelastic"}};
    printf("%-6s %-16s %10s %14s %14s\n", "beams", "process", "start, ms", "new energy, ms",
           "known one, us");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const double start = milliseconds(), sqrt_s = strtod(CASES[i][1], NULL);
        squall_generator *generator = generating_create(
            "beams: %s\nenergy: %s\nprocess: %s\n%s", CASES[i][0], CASES[i][1], CASES[i][2],
            strchr(CASES[i][2], '>') ? "integration.cache: none" : "");
        const double created = milliseconds() - start;
        const double fresh = time_changes(generator, sqrt_s, ENERGIES);
        printf("%-6s %-16s %10.1f %14.1f %14.3f\n", CASES[i][0], CASES[i][2], created, fresh,
               1e3 * time_changes(generator, sqrt_s, CHANGES));
        squall_generator_free(generator);
    }
    return 0;
}
