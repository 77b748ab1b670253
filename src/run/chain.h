/* chain.h: the source and the list of stages that the settings ask for. */
#ifndef SQUALL_RUN_CHAIN_H
#define SQUALL_RUN_CHAIN_H
#include "analysis/analysis.h"
#include "event/stage.h"
#include "merging/merging.h"
#include "pdf/pdf.h"

enum { CHAIN_MAX_STAGES = 32 };

/* The mean branching fraction of an event's forced decays: see forced_decays.h. */
typedef struct {
    double mean, error;
} forced_share;

enum { FORCED_HARD, FORCED_LATE }; /* of t, W, Z and H; of hadrons and leptons */

typedef struct {
    const settings *config;
    const standard_model *model;
    const pdf_set *hard_pdf, *soft_pdf; /* NULL where not needed */
    event_source source;
    const merging *merged; /* NULL without merging */
    forced_share forced[2];
    const analysis_set *analyses;
    const char *keeps_tops; /* the setting by which top quarks would reach hadronization, or NULL */
    int n_stages;
    int n_hard_stages; /* the first so many complete the hard event */
    stage stages[CHAIN_MAX_STAGES];
} chain;

squall_status chain_build(chain *links, arena *memory, const settings *config, int threads,
                          squall_error *err);

/* For settings that differ from those of `like` in `energy` alone. It lends its densities and its
 * stages of hadrons. */
squall_status chain_build_like(chain *links, const chain *like, arena *memory,
                               const settings *config, int threads, squall_error *err);

/* Refuses a chain that can make hard events, but can finish none. */
squall_status chain_check_finishing(const chain *links, squall_error *err);

enum { CHAIN_TITLE_ROOM = 256 };

/* Such as "p p → e⁺ e⁻ at 13 TeV". */
void chain_title(const chain *links, char title[CHAIN_TITLE_ROOM]);

#endif
