#include "run/statistics.h"

void statistics_add_event(run_statistics *sums, const event *ev, const standard_model *model)
{
    int final = 0, charged = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        const int is_final = ev->particles[i].ends == NO_VERTEX;
        final += is_final;
        charged += is_final & (species_of(&model->particles, ev->particles[i].pdg)->charge3 != 0);
    }
    sums->group += ev->weights[0];
    if (ev->info.group_index + 1 < ev->info.group_size)
        return;
    sums->events++;
    sums->negative += sums->group < 0.0;
    sums->weights += sums->group;
    sums->weights2 += square(sums->group);
    sums->final += sums->group * final;
    sums->charged += sums->group * charged;
    sums->group = 0.0;
    sums->cross_section =
        (squall_cross_section){ev->info.cross_section, ev->info.cross_section_error};
}

void statistics_append(run_statistics *sums, const run_statistics *later)
{
    sums->events += later->events;
    sums->failed += later->failed;
    sums->negative += later->negative;
    sums->weights += later->weights;
    sums->weights2 += later->weights2;
    sums->final += later->final;
    sums->charged += later->charged;
    share_append(&sums->selected, &later->selected);
    if (later->events > 0)
        sums->cross_section = later->cross_section;
}

static double ratio(double above, double below)
{
    return below != 0.0 ? above / below : 0.0;
}

void statistics_summarize(const run_statistics *sums, squall_run_summary *summary)
{
    summary->events = sums->events;
    summary->failed_events = sums->failed;
    summary->cross_section = sums->cross_section;
    summary->negative_weight_fraction = ratio((double)sums->negative, (double)sums->events);
    summary->effective_events = ratio(square(sums->weights), sums->weights2);
    summary->mean_final = ratio(sums->final, sums->weights);
    summary->mean_charged = ratio(sums->charged, sums->weights);
}

double statistics_add_up(const run_statistics *sums, double mean_weight, squall_cross_section *out)
{
    const share_sums *selected = &sums->selected;
    const bool is_selected = selected->trials > 0;
    const double n = (double)(is_selected ? selected->trials : sums->events);
    const double sum = is_selected ? selected->after : sums->weights;
    const double sum2 = is_selected ? selected->after2 : sums->weights2;
    const double factor = 1.0 / (n * mean_weight);
    const squall_cross_section whole = sums->cross_section;
    const double scatter = fabs(factor * whole.value) * sqrt_or_zero(sum2 - square(sum) / n);
    *out = (squall_cross_section){factor * sum * whole.value,
                                  hypot(factor * sum * whole.error, scatter)};
    return scatter;
}
