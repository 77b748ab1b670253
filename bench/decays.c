/* The time that the decays of hadronic Z events take, and that of loading their table. */
#include "base/clock.h"
#include "hadron/hadron.h"
#include "support/decaying.h"
#include "support/showering.h"

#include <stdio.h>

enum { EVENTS = 200, REPEATS = 100 };

/* Showered and hadronized. */
static void make_events(int quark, event *const events[EVENTS])
{
    shower_bench *lep = showering_bench("", PDG_ELECTRON, 91.2);
    const stage production = shower_production_stage(lep->shower);
    hadronizer hadrons;
    CHECK_OK(hadronizer_create(testing_memory(), testing_settings(""), testing_model(), &hadrons,
                               &testing_error));
    tally counts = {0};
    void *work = hadrons.stage.create_work(hadrons.stage.object, testing_memory(), &counts);
    showering_event(lep, LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, {quark, 1, 0, 0}, {-quark, 0, 1, 0}),
                    1.0, 1.0, 91.2);
    for (int i = 0; i < EVENTS; i++) {
        event_assign(events[i], lep->ev);
        CHECK(production.apply(lep->work, events[i], &lep->rng));
        CHECK(hadrons.stage.apply(work, events[i], &lep->rng));
    }
}

/* Microseconds an event, with the copying of the record. */
static double measure(decaying *setup, int quark, event *const events[EVENTS])
{
    make_events(quark, events);
    long decays = 0;
    const double start = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
    for (int n = 0; n < EVENTS * REPEATS; n++) {
        event_assign(setup->ev, events[n % EVENTS]);
        CHECK(setup->stage.apply(setup->work, setup->ev, &setup->rng));
        decays += setup->ev->n_vertices - events[n % EVENTS]->n_vertices;
    }
    const double time = 1e6 * (clock_seconds(CLOCK_THREAD_CPUTIME_ID) - start) / (EVENTS * REPEATS);
    printf("decays, Z > %c %cbar: %5.2f us an event, with %4.1f decays\n", " duscb"[quark],
           " duscb"[quark], time, (double)decays / (EVENTS * REPEATS));
    return time;
}

int main(void)
{
    const double start = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
    decaying *setup = decaying_hadrons("");
    printf("decays, start-up with the model and the hadronizer: %.1f ms\n",
           1e3 * (clock_seconds(CLOCK_THREAD_CPUTIME_ID) - start));
    event *events[EVENTS];
    for (int i = 0; i < EVENTS; i++)
        events[i] = testing_new_event();
    double mean = 0.0;
    for (int quark = PDG_DOWN; quark <= PDG_BOTTOM; quark++)
        mean += (quark % 2 ? 0.22 : 0.17) * measure(setup, quark, events);
    printf("decays, hadronic Z:  %5.2f us an event\n", mean);
    return 0;
}
