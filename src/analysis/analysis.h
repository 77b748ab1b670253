/* analysis.h: the histograms that a card asks for, filled on many threads:
 *
 *     any thread:     analysis_observe(work, ev, block) for each event of a block
 *     one at a time:  weighted_sums_take(total, block), in the order of the blocks
 *     at the end:     analysis_finish(set, total, ...) */
#ifndef SQUALL_ANALYSIS_ANALYSIS_H
#define SQUALL_ANALYSIS_ANALYSIS_H
#include "analysis/sums.h"
#include "event/event.h"
#include "results/results.h"

typedef struct analysis_set analysis_set;   /* never changes, so threads share it */
typedef struct analysis_work analysis_work; /* for one thread */

/* From the settings `analyses` and `histograms`. With neither, it takes the analyses that suit the
 * beams and the process. The model and the beams must outlast it. */
squall_status analysis_set_create(arena *memory, const settings *config,
                                  const standard_model *model, const beam_pair *beams,
                                  const analysis_set **out, squall_error *err);

/* Both give NULL when memory is out. */
analysis_work *analysis_work_create(const analysis_set *set, arena *memory);
weighted_sums *analysis_sums_create(const analysis_set *set, int n_weights, arena *memory);

void analysis_observe(analysis_work *work, const event *ev, weighted_sums *sums);

/* The histograms for every weight, and the measurements whose bins they have. The cross section, in
 * pb, is that of the nominal weight. */
squall_status analysis_finish(const analysis_set *set, const weighted_sums *sums,
                              const char *const *weight_names, double cross_section,
                              double cross_section_error, arena *memory, results *out,
                              squall_error *err);

/* The built-in analyses and measurements in turn; false past the last. */
bool analysis_describe(int index, char *name, char *summary, size_t room);

#endif
