/* merger.h: what merging does to one event of a matrix element, wherever that comes from:
 *
 *     weight = merger_weigh(work, source, jets, rng);    its history, couplings and densities
 *     if (merger_survives(work, rng))                    the trial showers
 *         merger_write(work, false, ev);
 *
 * The caller may unweight between the first two steps. A scheme is a row of functions on top. */
#ifndef SQUALL_MERGING_MERGER_H
#define SQUALL_MERGING_MERGER_H
#include "merging/angular_lines.h"
#include "merging/reweight.h"
#include "merging/veto.h"

typedef struct {
    const char *name;
    const char *shower, *reason; /* the one model that it works with, and why; NULL for any */
    veto_kind veto;
    bool subtracts; /* each event is also taken away from the multiplicity below */
    /* Finds the history, and returns the scheme's own factor on the weight: 0 drops the event. */
    double (*weigh)(merger_work *work, rng_state *rng);
    /* May be NULL. The showers of the states before the last; false vetoes the event. */
    bool (*survives)(merger_work *work, rng_state *rng);
    /* May be NULL. Changes where the partons of the written event start to radiate. */
    void (*set_starts)(const merger_work *work, event *ev);
    bool at_nlo; /* the rest of it is in merging/nlo */
} merging_scheme;

/* NULL if there is none of that name. */
const merging_scheme *scheme_named(const char *name);

/* It never changes, so threads may share it. */
typedef struct {
    const merging_scheme *scheme;
    beam_pair beams;
    int jets;   /* of the highest multiplicity */
    double cut; /* GeV */
    jet_measure measure, veto_measure;
    /* Without an integrand if the events have been reweighted already, as MadGraph's for MLM. */
    core_process core;
    history_rules rules;
    variation_list variations; /* of size 1 if the events have their own */
} merger;

struct merger_work {
    const merger *self;
    tally *counts;
    shower_work *showers;
    event *trial;
    core_work cores;
    history_finder *histories;
    kt_finder kt;
    angular_lines lines;
    resolver jets;
    jet_veto veto;

    /* Of the event at hand: */
    parton_state state; /* as it is to be written: truncated showers may add to it */
    int resolved;       /* its partons that the measure counts, before that */
    history past;
    reweighting terms;
    double cut, start; /* as in merging_info */
    /* GeV: if not 0, `state` has the first emission of NLO, and its shower starts here. */
    double matched_start;
    double reweighted; /* the nominal factor of couplings and densities */
};

/* NULL when memory is out. */
merger_work *merger_work_create(const merger *self, arena *memory, tally *counts);

/* Takes up an event, which must last until it is written. Returns the number of its extra jets,
 * which may be negative; or INT_MAX if it has too many particles. */
int merger_read(merger_work *work, const event *source);

/* The factor on its weight, apart from the trial showers; 0 if it has no place in the sample. */
double merger_weigh(merger_work *work, int jets, rng_state *rng);

bool merger_survives(merger_work *work, rng_state *rng);

/* The part of that which is the veto on the shower of `state` itself. */
bool merger_last_state_survives(merger_work *work, rng_state *rng);

/* The steps back, more than so many, to the nearest state that is above the cut or is the core; 0
 * if there is none. */
int merger_steps_beyond(merger_work *work, int steps);

/* How many jets the event has when it is subtracted; -1 if it cannot be. */
int merger_jets_below(merger_work *work);

/* Makes `ev` the hard event, or the one to subtract. Its weights are the source's, with the
 * variations; the caller scales them by the factor from merger_weigh. */
void merger_write(merger_work *work, bool subtracted, event *ev);

/* The same for the state so many steps back along the history, without the variations. */
void merger_write_state(merger_work *work, int below, event *ev);

/* For schemes: starts a trial shower on work->trial. */
void merger_begin_shower(merger_work *work, rng_state *rng);

/* The same on `state`, as state i of the history would have it. */
void merger_begin_trial(merger_work *work, const parton_state *state, int i, rng_state *rng);

#endif
