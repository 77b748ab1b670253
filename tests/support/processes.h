/* processes.h: hard processes from the text of a card, and averages over their events. */
#ifndef SQUALL_TESTS_PROCESSES_H
#define SQUALL_TESTS_PROCESSES_H
#include "hard/hard.h"
#include "hard/integrand.h"
#include "support/testing.h"

#define LEP_CARD "beams: e+ e-\nenergy: 91.2\n"
#define ILC_CARD "beams: e+ e-\nenergy: 500\n"
#define LHC_CARD "beams: p p\nenergy: 13000\n"

/* Both leave their message in testing_error. */
squall_status processes_integrand(const char *card, integrand **out);
squall_status processes_source(const char *card, int threads, event_source *out);

/* The same source, which draws no sets. */
event_source processes_singly(event_source source);

void *processes_work(const event_source *source);

/* For the indices 0, 1, 2 and so on, in turn. The event lasts until the next call. */
const event *processes_event(const event_source *source, void *work, int index);

typedef struct {
    double value, error;
} estimate;

/* The integral in pb of a function of the event, from n events of the source and one of their
 * weights. The error leaves out that of the source's integration. */
estimate processes_integrate(const event_source *source, int n, int weight,
                             double (*function)(const event *ev));

/* The first particle of this code that the hard process has made. */
vec4 processes_momentum(const event *ev, int pdg);

#endif
