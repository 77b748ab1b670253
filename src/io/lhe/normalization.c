/* The weight strategies are those of Boos et al., hep-ph/0109068. Strategies 1 and 2 ask the reader
 * to unweight; keeping the chance of acceptance as a weight gives the same distributions and wastes
 * no event. */
#include "io/lhe/normalization.h"

static bool goes_by_weights(const lhe_header *header, const lhe_summary *first)
{
    const bool in_pb = header->strategy == 1 || header->strategy == 4;
    const bool averaged = in_pb && (!header->weights_not_averaged || first->trials > 0.0);
    return averaged || !header->has_cross_section;
}

/* In strategy 2 a weight means something only beside the largest one of its own process. */
static double weight_factor(const lhe_header *header, int process_id)
{
    for (int i = 0; i < header->n_processes && header->strategy == 2; i++)
        if (header->processes[i].id == process_id && header->processes[i].max_weight > 0.0)
            return header->max_weight / header->processes[i].max_weight;
    return 1.0;
}

/* Equal weights have no scatter, but are no better known than the integral that set them. */
static double error_of_mean(const lhe_normalization *sums)
{
    const double mean = sums->sum / sums->trials;
    const double variance = sums->sum_squares / sums->trials - square(mean);
    return max_of(sqrt_or_zero(variance / sums->trials), sums->stated_error);
}

lhe_estimate lhe_normalization_add(lhe_normalization *sums, const lhe_header *header,
                                   const lhe_summary *summary)
{
    if (sums->events == 0.0)
        sums->from_weights = goes_by_weights(header, summary);
    const double factor = sums->from_weights ? 1.0 : weight_factor(header, summary->process_id);
    const double weight = factor * summary->weight;
    sums->events += 1.0;
    sums->trials += summary->trials > 0.0 ? summary->trials : 1.0;
    sums->sum += weight;
    sums->sum_abs += fabs(weight);
    sums->sum_squares += square(weight);
    if (header->has_cross_section) {
        sums->stated += (header->cross_section - sums->stated) / sums->events;
        sums->stated_error += (header->cross_section_error - sums->stated_error) / sums->events;
    }
    if (sums->from_weights)
        return (lhe_estimate){sums->sum / sums->trials, error_of_mean(sums),
                              sums->events / sums->trials, factor};
    const double sum = sums->sum > 0.0 ? sums->sum : sums->sum_abs;
    return (lhe_estimate){sums->stated, sums->stated_error,
                          sum > 0.0 ? sums->stated * sums->events / sum : 0.0, factor};
}
