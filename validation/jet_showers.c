/* The first emission of the angular and virtuality showers, from the momenta that they leave,
 * against the real matrix element in all of phase space. */
#include "support/real_emission.h"

#include <stdio.h>

enum { EVENTS = 1000000 };

/* For what is of higher order at these couplings: second emissions, and the scales. */
static const double HIGHER_ORDERS = 0.04;
static const double ALPHA_S[REAL_PROCESSES] = {0.01, 0.01, 0.004, 0.01, 0.005, 0.002};

static bool compare(const char *name, const char *model, real_process process)
{
    const real_comparison result = real_emission_compare(
        &(real_request){model, process, true, ALPHA_S[process], 0.05, 0.5, EVENTS});
    double seen = 0.0, expected = 0.0;
    bool passed = result.troubles == 0;
    printf("%-13s %-15s", name, REAL_PROCESS_NAMES[process]);
    for (int bin = 0; bin < REAL_BINS; bin++) {
        const double mean = result.expected[bin];
        seen += result.seen[bin];
        expected += mean;
        passed &= fabs(result.seen[bin] - mean) <= 4.0 * sqrt(mean + 1.0) + HIGHER_ORDERS * mean;
        if (mean > 100.0)
            printf(" %.2f", result.seen[bin] / mean);
    }
    passed &= fabs(seen - expected) <= 3.0 * sqrt(expected) + HIGHER_ORDERS * expected;
    printf(", in all %.3f +- %.3f, %d troubles: %s\n", seen / expected, 1.0 / sqrt(expected),
           (int)result.troubles, passed ? "ok" : "FAILED");
    return passed;
}

int main(void)
{
    static const char *const MODELS[][2] = {
        {"angular", "angular"},
        {"energy-angle", "angular\n  angular: {scheme: energy-angle}"},
        {"virtuality", "virtuality"}};
    bool passed = true;
    printf("shower over matrix element, by energy and angle\n");
    for (int i = 0; i < COUNT_OF(MODELS); i++)
        for (real_process process = 0; process < REAL_PROCESSES; process++)
            passed &= compare(MODELS[i][0], MODELS[i][1], process);
    return !passed;
}
