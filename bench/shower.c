/* The time that the shower alone takes, from reading the hard event to writing its result. */
#include "base/clock.h"
#include "support/showering.h"

#include <stdio.h>

enum { ROUNDS = 20 };

/* Reports the quickest of several rounds, which other programs have disturbed least. */
static void measure(const char *name, shower_bench *bench, const hard_leg *legs, double x,
                    double scale, int n)
{
    const stage production = shower_production_stage(bench->shower);
    bench->rng = rng_from_seed(1);
    showering_event(bench, legs, x, x, scale);
    event *ev = testing_new_event();
    double quickest = INFINITY, particles = 0.0;
    for (int round = 0; round < ROUNDS; round++) {
        const double start = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
        for (int i = 0; i < n; i++) {
            event_assign(ev, bench->ev);
            CHECK(production.apply(bench->work, ev, &bench->rng));
            for (int k = 0; k < ev->n_particles; k++)
                particles += event_is_final(ev, k);
        }
        quickest = min_of(quickest, clock_seconds(CLOCK_THREAD_CPUTIME_ID) - start);
    }
    printf("shower, %-22s %6.2f us an event, with %5.1f final particles\n", name,
           1e6 * quickest / n, particles / (ROUNDS * n));
}

int main(void)
{
    shower_bench *lep = showering_bench("", PDG_ELECTRON, 91.2);
    shower_bench *lhc = showering_bench("", PDG_PROTON, 13000.0);
    const hard_leg *gluons = LEGS({21, 1, 2, 0}, {21, 2, 3, 0}, {21, 1, 4, 0}, {21, 4, 3, 0});
    measure("Z > d dbar:", lep, LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, {1, 1, 0, 0}, {-1, 0, 1, 0}),
            1.0, 91.2, 5000);
    measure("u ubar > Z:", lhc, LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {13, 0, 0, 0}, {-13, 0, 0, 0}),
            0.007, 91.2, 2000);
    measure("g g > g g at 500 GeV:", lhc, gluons, 0.1, 500.0, 400);
    measure("g g > g g at 4 GeV:", lhc, gluons, 0.001, 4.0, 2000);
    return 0;
}
