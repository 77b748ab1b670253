/* Backward evolution against DGLAP evolution, with the statistics that the unit test lacks. */
#include "support/backward_flow.h"

#include <stdio.h>

static const char *const NAMES[FLOW_CLASSES] = {"g", "u, d", "light sea", "c, b"};

/* A share passes within 4 standard errors and this part of its change between the scales. */
static int compare(const char *model, bool isolated, double high, double low, int n,
                   double tolerance)
{
    const pdf_set *pdf = showering_bench("", PDG_PROTON, 100.0)->pdf;
    const momentum_shares start = flow_of_densities(pdf, high), end = flow_of_densities(pdf, low);
    const momentum_shares found = flow_of_shower(model, isolated, high, low, n);
    int failures = 0;
    for (int k = 0; k < FLOW_CLASSES * FLOW_BINS; k++) {
        const int kind = k / FLOW_BINS, bin = k % FLOW_BINS;
        const double expected = end.at[kind][bin], change = expected - start.at[kind][bin];
        const bool passed = fabs(found.at[kind][bin] - expected) <=
                            4.0 * sqrt(expected / n) + tolerance * max_of(fabs(change), 0.02);
        failures += !passed;
        printf("%s %s, %s, %g to %g GeV, %s at %g < x < %g: %.4f becomes %.4f; DGLAP has %.4f\n",
               passed ? "ok    " : "FAILED", model, isolated ? "single steps" : "whole shower",
               high, low, NAMES[kind], FLOW_EDGES[bin], FLOW_EDGES[bin + 1], start.at[kind][bin],
               found.at[kind][bin], expected);
    }
    return failures;
}

int main(void)
{
    static const char *const MODELS[] = {"dipole", "nll"};
    int failures = 0;
    for (int i = 0; i < COUNT_OF(MODELS); i++)
        failures += compare(MODELS[i], true, 100.0, 1.25, 1000000, 0.01) +
                    compare(MODELS[i], false, 100.0, 2.0, 300000, 0.25);
    return failures > 0;
}
