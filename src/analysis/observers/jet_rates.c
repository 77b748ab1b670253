/* jet_rates.c: the resolution y at which an e+e- event turns from n jets into n + 1, and the share
 * of events that have n jets at a given resolution. Clustering stops at the first step above it. */
#include "analysis/observer.h"
#include "analysis/resolution.h"

enum { MOST_JETS = 6 };
enum { Y23, Y34, Y45, Y56, LOG_Y23, RATE_2 };

static const char CUT[] = "y_\\mathrm{cut}", CUTS[] = "28 1e-4 0.316 log";

static const observable_row OBSERVABLES[] = {
    {"y23", "From two jets to three", "y_{23}", "", "32 3.16e-5 0.316 log", PER_COUNT, NULL},
    {"y34", "From three jets to four", "y_{34}", "", "32 1e-5 0.1 log", PER_COUNT, NULL},
    {"y45", "From four jets to five", "y_{45}", "", "28 1e-5 0.0316 log", PER_COUNT, NULL},
    {"y56", "From five jets to six", "y_{56}", "", "24 1e-5 0.01 log", PER_COUNT, NULL},
    {"log_y23", "From two jets to three", "(-\\ln y_{23})", "", "25 1 11", PER_COUNT, NULL},
    {"rate_2", "Two-jet rate", CUT, "", CUTS, PER_BIN_SUM, "$R_2$"},
    {"rate_3", "Three-jet rate", CUT, "", CUTS, PER_BIN_SUM, "$R_3$"},
    {"rate_4", "Four-jet rate", CUT, "", CUTS, PER_BIN_SUM, "$R_4$"},
    {"rate_5", "Five-jet rate", CUT, "", CUTS, PER_BIN_SUM, "$R_5$"},
    {"rate_6", "Rate of six jets or more", CUT, "", CUTS, PER_BIN_SUM, "$R_{\\geq 6}$"}};

typedef struct {
    view_cache cache;
    resolution_finder *find;
    resolution_batch *objects;
    double *scales; /* [k]: the highest y of the steps down to k jets */
} rates_work;

static void *create_work(const observation *self, event_view *view, arena *memory)
{
    const double key[4] = {self->options.particles, self->options.algorithm};
    rates_work *work = view_share(view, memory, OBSERVABLES, key, sizeof *work);
    if (!work || work->scales)
        return work;
    work->find = SIMD_SELECT(view->isa, resolution_find);
    work->objects = ARENA_NEW(memory, resolution_batch, EVENT_MAX_PARTICLES / BATCH_SIZE + 1);
    work->scales = ARENA_NEW(memory, double, EVENT_MAX_PARTICLES);
    return work->scales && work->objects ? work : NULL;
}

static void cluster(rates_work *work, const particle_set *set, bool jade)
{
    work->find(set->p, set->n, jade, work->objects, work->scales);
    double highest = 0.0;
    for (int k = set->n > MOST_JETS ? set->n - 1 : MOST_JETS; k >= 2; k--) {
        if (k < set->n)
            highest = max_of(highest, work->scales[k]);
        work->scales[k] = highest;
    }
}

static double observe(const observer_options *options, void *memory, event_view *view,
                      const recorder *out)
{
    rates_work *work = memory;
    const particle_set *set = view_particles(view, (int)options->particles);
    if (set->n < 2 || set->n < options->n_min)
        return 0.0;
    if (view_renew(view, &work->cache))
        cluster(work, set, options->algorithm == ALGORITHM_JADE);
    const double *y = work->scales;
    for (int k = 2; k < MOST_JETS; k++)
        record(out, Y23 + k - 2, y[k]);
    if (y[2] > 0.0)
        record(out, LOG_Y23, -log(y[2]));
    for (int k = 2; k <= MOST_JETS; k++)
        record_interval(out, RATE_2 + k - 2, k < MOST_JETS ? y[k] : 0.0,
                        k > 2 ? y[k - 1] : INFINITY);
    return 1.0;
}

const observer JET_RATES_OBSERVER = {"jet-rates",
                                     FOR_LEPTON_BEAMS,
                                     "algorithm=durham particles=all n_min=2",
                                     COUNT_OF(OBSERVABLES),
                                     OBSERVABLES,
                                     create_work,
                                     observe};
