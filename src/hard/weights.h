/* weights.h: what is learnt from a sample of weighted points. */
#ifndef SQUALL_HARD_WEIGHTS_H
#define SQUALL_HARD_WEIGHTS_H
#include "base/batch.h"

#include <stdint.h>

/* Lanes may share a sampled colour, so the variance is found from the sums of whole batches. */
typedef struct {
    double sum, batch_sum2;
} weight_moments;

enum { WEIGHT_BINS_PER_OCTAVE = 8, WEIGHT_BINS = 32 * WEIGHT_BINS_PER_OCTAVE };

typedef struct {
    int64_t trials, passed, nonzero, invalid, pairs_in_batches;
    weight_moments weight, size;
    /* The sizes above 0, in bins from 2^-8 to 2^24 of a typical one; the end bins take the rest. */
    int64_t first_bin;
    double counts[WEIGHT_BINS], sums[WEIGHT_BINS];
} weight_sample;

void weights_start(weight_sample *sample, double typical_size);

/* Notes the first n lanes. Trials are counted by the caller. */
void weights_add(weight_sample *sample, int n, const batch_real *weight, const batch_real *size);

/* Of two samples that started alike. */
void weights_merge(weight_sample *sample, const weight_sample *more);

static inline double weights_mean(const weight_sample *sample, const weight_moments *of)
{
    return sample->trials > 0 ? of->sum / (double)sample->trials : 0.0;
}

/* The standard deviation for one trial. */
double weights_spread(const weight_sample *sample, const weight_moments *of);

/* The lowest maximum for unweighting such that sizes exceed it by no more than the part `excess` of
 * their sum. Sets *clipped_mean to the mean over all trials of min(size, maximum). */
double weights_maximum(const weight_sample *sample, double excess, double *clipped_mean);

#endif
