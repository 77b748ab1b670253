/* plan.h: the inside of a merged run, as its settings describe it. */
#ifndef SQUALL_MERGING_PLAN_H
#define SQUALL_MERGING_PLAN_H
#include "merging/merger.h"
#include "merging/merging.h"

/* What is known of one multiplicity, in any units that all share. */
typedef struct {
    double weight;      /* that the sample has with so many jets */
    double tried, kept; /* events of its matrix element */
    double start_seconds, seconds;
} multiplicity_sums;

struct merging {
    merger rules;
    const shower *radiation; /* of the events; at NLO `rules` has another for its weights */
    extra_jets generation;   /* the cuts on matrix elements; its count is not set */
    multiplicity_sums sums[MERGING_MAX_JETS + 1];
};

/* What a file's header gives to settings that the card leaves open; 0 or NULL where nothing. */
typedef struct {
    const char *scheme;
    int jets, flavours;
    double cut, radius;
} plan_defaults;

/* Reads and checks the settings. The core process and the variations are left to the caller. */
squall_status plan_create(arena *memory, const settings *config, const standard_model *model,
                          const beam_pair *beams, const shower *radiation,
                          const plan_defaults *defaults, merging **out, squall_error *err);

#endif
