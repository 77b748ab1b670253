/* observer.h: an observer selects events and computes some observables of them. It knows nothing
 * of bins: declarations (booking.h) hang any number of histograms on each observable. */
#ifndef SQUALL_ANALYSIS_OBSERVER_H
#define SQUALL_ANALYSIS_OBSERVER_H
#include "analysis/binning.h"
#include "analysis/options.h"
#include "analysis/sums.h"
#include "analysis/view.h"

/* What a histogram is divided by. The first four are also divided by the widths of their bins. */
typedef enum {
    PER_COUNT,   /* what its observer counts: selected events, jets or hadrons */
    PER_PB,      /* the luminosity, which gives a cross section */
    PER_AREA,    /* its own sum, with what is outside its bins */
    PER_RANGE,   /* its own sum, without that */
    PER_BIN_SUM, /* the sum of b in each bin, which gives a mean */
} normalization;

typedef struct {
    const char *name, *title;
    const char *symbol, *unit; /* of x; the symbol is TeX */
    const char *bins;          /* by default, as for binning_from_range; NULL: one, at sqrt(s) */
    normalization per;
    const char *y_label; /* NULL for the usual one of a distribution */
} observable_row;

typedef struct histogram histogram;
struct histogram {
    histogram *next;       /* in the order of the results */
    histogram *next_alike; /* of the same observable */
    const char *path;
    series_look look;
    binning axis;
    int first_bin, count_bin; /* in the row of all bins: its underflow, and its observer's count */
    normalization per;
    double scale;
    double window[2]; /* for an observable with a second variable: the range that is taken */
};

typedef struct {
    event_sums *sums;
    histogram *const *histograms; /* the first of each observable, or NULL */
} recorder;

typedef enum { FOR_ANY_BEAMS, FOR_LEPTON_BEAMS, FOR_HADRON_BEAMS } observer_beams;

typedef struct observer observer;

/* An observer with its options. */
typedef struct observation observation;
struct observation {
    observation *next;
    const observer *kind;
    observer_options options;
    const void *formulae; /* of a user's histogram */
    histogram **histograms;
    int count_bin;
};

struct observer {
    const char *name;
    observer_beams beams;
    const char *options; /* those that it takes, with their defaults */
    int n_observables;
    const observable_row *observables;
    /* May be NULL. Gives NULL when memory is out. */
    void *(*create_work)(const observation *self, event_view *view, arena *memory);
    /* Returns what the event adds to the count: 0 if it is not selected. */
    double (*observe)(const observer_options *options, void *work, event_view *view,
                      const recorder *out);
};

extern const observer EVENT_SHAPES_OBSERVER, PARTICLE_FLOW_OBSERVER, JET_RATES_OBSERVER,
    SPECTRA_OBSERVER, IDENTIFIED_OBSERVER, B_FRAGMENTATION_OBSERVER, MINIMUM_BIAS_OBSERVER,
    RAPIDITY_GAPS_OBSERVER, HADRON_YIELDS_OBSERVER, UNDERLYING_EVENT_OBSERVER, Z_BOSON_OBSERVER,
    W_BOSON_OBSERVER, Z_JETS_OBSERVER, RESONANCES_OBSERVER, JETS_OBSERVER, JET_SHAPES_OBSERVER,
    LUND_PLANE_OBSERVER, SPLITTING_SCALES_OBSERVER, FORMULA_OBSERVER;

/* Whether any observable from `first` to `last` has a histogram. */
static inline bool recorder_wants_any(const recorder *out, int first, int last)
{
    while (first < last && !out->histograms[first])
        first++;
    return out->histograms[first] != NULL;
}

/* Adds a to the bin of x, and b to what it is divided by if it is a mean. */
static inline void record_ratio(const recorder *out, int observable, double x, double a, double b)
{
    for (const histogram *h = out->histograms[observable]; h; h = h->next_alike)
        event_sums_add(out->sums, h->first_bin + binning_find(&h->axis, x), x, a, b);
}

static inline void record_amount(const recorder *out, int observable, double x, double amount)
{
    record_ratio(out, observable, x, amount, 1.0);
}

static inline void record(const recorder *out, int observable, double x)
{
    record_ratio(out, observable, x, 1.0, 1.0);
}

/* Only for the histograms whose window holds the second variable. */
static inline void record_within(const recorder *out, int observable, double x, double second)
{
    for (const histogram *h = out->histograms[observable]; h; h = h->next_alike)
        if (second >= h->window[0] && second < h->window[1])
            event_sums_add(out->sums, h->first_bin + binning_find(&h->axis, x), x, 1.0, 1.0);
}

/* For the share of events in which x lies between two values: visits the centre of every bin. */
static inline void record_interval(const recorder *out, int observable, double low, double high)
{
    for (const histogram *h = out->histograms[observable]; h; h = h->next_alike) {
        for (int bin = 1; bin <= h->axis.n; bin++) {
            const double x = h->axis.places[bin].x;
            event_sums_add(out->sums, h->first_bin + bin, 0.0, x >= low && x < high, 1.0);
        }
    }
}

#endif
