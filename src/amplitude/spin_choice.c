/* spin_choice.c: the helicities of the taus at an accepted point. */
#include "amplitude/compiled.h"

void amplitude_choose_helicities(const amplitude *process, amplitude_work *work, int lane,
                                 colour_flow flow, rng_state *rng, amplitude_flow *out)
{
    batch_real total;
    work->wants_helicities = true;
    amplitude_evaluate_flow(process, work, flow, &total);
    work->wants_helicities = false;

    const current_spins *root = &process->spins.currents[process->graph.n_currents - 1];
    double left = total.lane[lane] * rng_uniform(rng);
    for (int h = 0; h < root->n_entries && left > 0.0; h++) {
        left -= work->helicity_weights[h].lane[lane];
        for (int leg = 2; leg < process->graph.n_legs && left <= 0.0; leg++) {
            const int pdg = process->request.pdg[leg];
            const bool plus = (root->keys[h] >> 2 * leg & 3) == STATE_PLUS;
            if (abs(pdg) == PDG_TAU)
                out->helicity[leg] = plus == (pdg > 0) ? -1 : 1;
        }
    }
}
