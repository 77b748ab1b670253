/* sieve.h: reads a source in sequence, and gives the events that survive merging. */
#ifndef SQUALL_MERGING_SIEVE_H
#define SQUALL_MERGING_SIEVE_H
#include "merging/plan.h"

/* With w an input event's weight and f the factor that merging gives it, 0 if it is vetoed: */
typedef struct {
    double w, w2, wf, w2f, w2f2;
    double read, kept, with_history, incomplete;
    double cross_section, cross_section_error; /* of the input, as its last event has them */
} sieve_sums;

typedef struct {
    const merger *rules;
    event_source input;
    uint64_t seed;
    uint32_t purpose;
    tally counts;
    void *input_work;
    merger_work *merger;
    event *read, *kept;
    uint64_t next_index; /* of the input */
    sieve_sums sums;
    multiplicity_sums *rows;
} sieve;

/* NULL when memory is out. It adds to `rows`, which has one for each number of jets. */
sieve *sieve_create(arena *memory, const merger *rules, const event_source *input, uint64_t seed,
                    multiplicity_sums *rows);

/* Puts the next event that survives into self->kept, and says whether the input had one. */
squall_status sieve_next(sieve *self, bool *found, squall_error *err);

/* Sets the cross section, its error and the unit of weights. */
void sieve_estimate(const sieve_sums *sums, event_info *info);

#endif
