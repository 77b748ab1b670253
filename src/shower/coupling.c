#include "shower/coupling.h"

#include "model/qcd.h"

static double exact_coupling(const alpha_s_running *running, double q2, bool cmw)
{
    const double coupling = alpha_s_solve(running, q2) / (2.0 * PI);
    const double k = qcd_soft_correction(alpha_s_flavours(running, q2));
    return cmw ? coupling * (1.0 + k * coupling) : coupling;
}

shower_coupling_recipe shower_coupling_recipe_of(const settings *config,
                                                 const standard_model *model, bool initial)
{
    return (shower_coupling_recipe){
        .running = {.loops = (int)config->shower_loops,
                    .value =
                        initial ? config->shower_initial_alpha_s : config->shower_final_alpha_s,
                    .q2 = square(model_mass(model, PDG_Z)),
                    .thresholds = {model_mass(model, PDG_CHARM), model_mass(model, PDG_BOTTOM),
                                   model_mass(model, PDG_TOP)}},
        .factor = initial ? config->shower_initial_factor : config->shower_final_factor,
        .log_cutoff =
            2.0 * log(initial ? config->shower_initial_cutoff : config->shower_final_cutoff),
        .cmw = config->shower_cmw};
}

bool shower_coupling_build(shower_coupling *coupling, const shower_ladder *ladder,
                           const shower_coupling_recipe *recipe, double multiple)
{
    const double log_cutoff = coupling->log_cutoff = recipe->log_cutoff;
    const double lowest =
        exp(ladder->edges[0] + floor(ladder_position(ladder, log_cutoff)) / LADDER_DENSITY);
    for (int step = 0; step < COUNT_OF(coupling->values); step++) {
        const double t = max_of(exp(ladder->edges[0] + (double)step / LADDER_DENSITY), lowest);
        const double q2 = max_of(square(recipe->factor) * t, lowest);
        coupling->values[step] = multiple * exact_coupling(&recipe->running, q2, recipe->cmw);
    }
    if (!(2.0 * PI * coupling->values[0] < multiple * QCD_LARGEST_ALPHA_S))
        return false;
    for (int w = 0; w < ladder->n_windows; w++)
        coupling->bounds[w] = ladder->edges[w + 1] > log_cutoff
                                  ? shower_coupling_at(coupling, ladder, ladder->edges[w])
                                  : 0.0;
    return true;
}

static double coupling_of(const shower_coupling *coupling, const shower_ladder *ladder, double t)
{
    return shower_coupling_at(coupling, ladder, min_of(log(t), ladder->edges[ladder->n_windows]));
}

double shower_coupling_ratio(const shower_coupling *coupling, const shower_ladder *ladder,
                             double higher, double t)
{
    return coupling_of(coupling, ladder, higher) / coupling_of(coupling, ladder, t);
}

double shower_coupling_screened(const shower_coupling *coupling, const shower_ladder *ladder,
                                double t, double t0)
{
    return coupling_of(coupling, ladder, t + t0) * t / (t + t0);
}

void shower_screening_build(shower_screening *screening, const shower_coupling *coupling,
                            const shower_ladder *ladder, double t0)
{
    screening->t0 = t0;
    for (int w = 0; w < ladder->n_windows; w++) {
        const double low = exp(ladder->edges[w]), high = exp(ladder->edges[w + 1]);
        screening->bounds[w] = coupling->bounds[w] > 0.0
                                   ? coupling_of(coupling, ladder, low + t0) * high / (high + t0)
                                   : 0.0;
    }
}
