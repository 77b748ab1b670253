/* coupling.h: alpha_s / (2 pi) as a function of the evolution variable, and its overestimates. */
#ifndef SQUALL_SHOWER_COUPLING_H
#define SQUALL_SHOWER_COUPLING_H
#include "model/alpha_s.h"
#include "model/model.h"
#include "shower/ladder.h"

#include <stdbool.h>

typedef struct {
    double log_cutoff;
    double values[LADDER_STEPS + 2];
    double bounds[LADDER_MAX_WINDOWS]; /* 0 below the cut-off */
} shower_coupling;

/* The coupling is taken at the scale factor * sqrt(t), but not below the cut-off. `cmw` multiplies
 * it by 1 + K alpha_s / 2 pi: Catani, Webber and Marchesini, Nucl. Phys. B 349 (1991) 635. */
typedef struct {
    alpha_s_running running;
    double factor, log_cutoff;
    bool cmw;
} shower_coupling_recipe;

shower_coupling_recipe shower_coupling_recipe_of(const settings *config,
                                                 const standard_model *model, bool initial);

/* Tabulates `multiple` times the coupling. False if the cut-off is so near the Landau pole that
 * alpha_s exceeds 3 there. */
bool shower_coupling_build(shower_coupling *coupling, const shower_ladder *ladder,
                           const shower_coupling_recipe *recipe, double multiple);

static inline double shower_coupling_at(const shower_coupling *coupling,
                                        const shower_ladder *ladder, double log_t)
{
    const double position = ladder_position(ladder, log_t);
    const int step = (int)position;
    const double *near = coupling->values + step;
    return near[0] + (position - step) * (near[1] - near[0]);
}

/* The coupling at a higher scale over that at t. */
double shower_coupling_ratio(const shower_coupling *coupling, const shower_ladder *ladder,
                             double higher, double t);

/* Soft gluons do not resolve the colour of a parton inside a hadron: the coupling becomes that at
 * t + t0, times t / (t + t0) (Sjostrand and Skands, hep-ph/0408302). */
typedef struct {
    double t0;
    double bounds[LADDER_MAX_WINDOWS];
} shower_screening;

void shower_screening_build(shower_screening *screening, const shower_coupling *coupling,
                            const shower_ladder *ladder, double t0);

double shower_coupling_screened(const shower_coupling *coupling, const shower_ladder *ladder,
                                double t, double t0);

#endif
