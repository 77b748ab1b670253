#include "hard/weights.h"

#include <string.h>

/* A bin is the exponent of a double and the first three bits of its fraction. */
enum { BIN_SHIFT = 49, BINS_BELOW_TYPICAL = 8 * WEIGHT_BINS_PER_OCTAVE };

static int64_t bin_of(double size)
{
    int64_t bits;
    memcpy(&bits, &size, sizeof bits);
    return bits >> BIN_SHIFT;
}

static double lower_edge(int64_t bin)
{
    const uint64_t bits = bin > 0 ? (uint64_t)bin * ((uint64_t)1 << BIN_SHIFT) : 0;
    double edge;
    memcpy(&edge, &bits, sizeof edge);
    return edge;
}

void weights_start(weight_sample *sample, double typical_size)
{
    *sample = (weight_sample){.first_bin = bin_of(typical_size) - BINS_BELOW_TYPICAL};
}

static void add_moments(weight_moments *moments, const batch_real *values)
{
    double sum = 0.0;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        sum += values->lane[lane];
    moments->sum += sum;
    moments->batch_sum2 += sum * sum;
}

void weights_add(weight_sample *sample, int n, const batch_real *weight, const batch_real *size)
{
    sample->passed += n;
    sample->pairs_in_batches += n * (n - 1);
    add_moments(&sample->weight, weight);
    add_moments(&sample->size, size);
    for (int lane = 0; lane < n; lane++) {
        if (size->lane[lane] == 0.0)
            continue;
        int64_t bin = bin_of(size->lane[lane]) - sample->first_bin;
        bin = bin < 0 ? 0 : bin >= WEIGHT_BINS ? WEIGHT_BINS - 1 : bin;
        sample->nonzero++;
        sample->counts[bin] += 1.0;
        sample->sums[bin] += size->lane[lane];
    }
}

void weights_merge(weight_sample *sample, const weight_sample *more)
{
    sample->trials += more->trials;
    sample->passed += more->passed;
    sample->nonzero += more->nonzero;
    sample->invalid += more->invalid;
    sample->pairs_in_batches += more->pairs_in_batches;
    sample->weight.sum += more->weight.sum;
    sample->weight.batch_sum2 += more->weight.batch_sum2;
    sample->size.sum += more->size.sum;
    sample->size.batch_sum2 += more->size.batch_sum2;
    for (int bin = 0; bin < WEIGHT_BINS; bin++) {
        sample->counts[bin] += more->counts[bin];
        sample->sums[bin] += more->sums[bin];
    }
}

double weights_spread(const weight_sample *sample, const weight_moments *of)
{
    if (sample->passed == 0)
        return 0.0;
    const double of_passed = of->sum / (double)sample->passed;
    const double sum2 = of->batch_sum2 - (double)sample->pairs_in_batches * square(of_passed);
    return sqrt_or_zero(sum2 / (double)sample->trials - square(weights_mean(sample, of)));
}

double weights_maximum(const weight_sample *sample, double excess, double *clipped_mean)
{
    int edge = WEIGHT_BINS - 1;
    double count = sample->counts[edge], sum = sample->sums[edge]; /* of sizes above the edge */
    for (; edge > 1; edge--) {
        const double next_count = count + sample->counts[edge - 1];
        const double next_sum = sum + sample->sums[edge - 1];
        if (next_sum - next_count * lower_edge(sample->first_bin + edge - 1) >
            excess * sample->size.sum)
            break;
        count = next_count;
        sum = next_sum;
    }
    const double maximum = lower_edge(sample->first_bin + edge);
    *clipped_mean = (sample->size.sum - sum + count * maximum) / (double)sample->trials;
    return maximum;
}
