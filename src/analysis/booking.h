/* booking.h: the histograms of a run, while they are being declared. For this folder only. */
#ifndef SQUALL_ANALYSIS_BOOKING_H
#define SQUALL_ANALYSIS_BOOKING_H
#include "analysis/analysis.h"
#include "analysis/observer.h"
#include "analysis/words.h"

enum { ALL_EVENTS_BIN = 0 };

struct analysis_set {
    const standard_model *model;
    const beam_pair *beams;
    simd_isa isa;
    int n_bins, n_observations;
    observation *observations;
    histogram *first, *last;
    results measurements; /* those that the histograms take their bins from */
};

typedef struct {
    arena *memory;
    arena scratch; /* for what does not outlast the booking */
    const settings *config;
    analysis_set *set;
    squall_error *err;
} booker;

/* What a declaration says of one histogram. */
typedef struct {
    const char *analysis, *name;
    const observer *kind;
    int observable;
    const words *keys;    /* the observer's options, and the keys of a histogram */
    const series *data;   /* a measurement whose bins it takes, or NULL */
    const void *formulae; /* of a user's histogram */
} histogram_request;

/* NULL, with the error set, for an unknown name. */
const observer *booking_find_observer(booker *book, const char *name);

/* Whether the key is one of the observer's options. */
bool booking_takes(const observer *kind, const char *key);

/* Leaves the histogram in book->set->last. */
squall_status booking_add(booker *book, const histogram_request *request);

/* The entries of the settings `analyses` and `histograms`. */
squall_status catalogue_book(booker *book, const char *entry);
squall_status formula_book(booker *book, const char *entry);

#endif
