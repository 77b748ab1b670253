/* interactions.h: the multiple scatterings of one kind of collision, with their showers.
 *
 * Scatterings come in falling pT by the veto algorithm, at the rate k O(b) d sigma / sigma_hard.
 * Interleaved, they compete with the branchings of all showers for the beams' momentum (Sjostrand
 * and Skands, hep-ph/0408302). */
#ifndef SQUALL_UNDERLYING_INTERACTIONS_H
#define SQUALL_UNDERLYING_INTERACTIONS_H
#include "shower/shower.h"
#include "underlying/overlap.h"
#include "underlying/scatter_table.h"

typedef struct interactions interactions;           /* never changes, so threads may share it */
typedef struct interactions_work interactions_work; /* one for each thread */

typedef enum {
    SCATTERINGS_NONE,
    SCATTERINGS_SEQUENTIAL,
    SCATTERINGS_INTERLEAVED
} scatterings_order;

typedef struct {
    const hadron_structure *hadrons[2];
    double lowest_energy, highest_energy; /* sqrt(s) in GeV; equal for the beams themselves */
    double cross_section_mb;              /* of collisions that have at least one scattering */
    scatterings_order order;
    const shower *radiation;
    const shower_pdf *shower_pdfs[2]; /* NULL where they are the shower's own */
} interactions_request;

squall_status interactions_create(arena *memory, const settings *config,
                                  const standard_model *model, const interactions_request *request,
                                  const interactions **out, squall_error *err);

/* sigma_hard, the screened QCD cross section, in mb. */
double interactions_hard_cross_section(const interactions *self, double sqrt_s);

/* NULL when memory is out. */
interactions_work *interactions_work_create(const interactions *self, arena *memory, tally *counts);

/* Starts a collision whose partons run along these axes; returns it, valid until the next. */
const collision *interactions_begin(interactions_work *work, const vec4 axes[2]);

/* Adds the hardest scattering of a collision that has any, to a record without systems.
 * False, after counting why, if none is found. */
bool interactions_add_first(interactions_work *work, event *ev, rng_state *rng);

/* Showers system 0, and adds the other scatterings with their showers. Those start at `limit`, in
 * GeV, and the impact parameter is drawn given that there are none above it. `screened` says that
 * system 0 is itself one of them. False, after counting why, if the event must be made again. */
bool interactions_complete(interactions_work *work, event *ev, double limit, bool screened,
                           rng_state *rng);

#endif
