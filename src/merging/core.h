/* core.h: the process without extra jets, in which a history ends: whether a state is one of its
 * channels, how likely that is, and its scales. */
#ifndef SQUALL_MERGING_CORE_H
#define SQUALL_MERGING_CORE_H
#include "hard/integrand.h"
#include "merging/state.h"

typedef struct core_channel core_channel;

typedef struct {
    const integrand *f;
    /* As state_resonance_bit has them: the resonances that it decays; and those that stay whole,
     * which are the same, or for a file all that it names. */
    uint32_t decayed, whole;
    int n_jets;                     /* its light partons, other than those of decays */
    int fewest_quarks, most_quarks; /* as state_count_quarks counts them */
    int alpha_s_power;
    int n_channels;
    core_channel *channels;
} core_process;

/* False when memory is out. */
bool core_init(core_process *core, arena *memory, const integrand *f);

/* Whether so many QCD clusterings can bring a state of so many quarks to those of some channel. */
bool core_is_in_reach(const core_process *core, int quarks, int steps);

typedef struct {
    double weight;                         /* |M|^2 at alpha_s = 1 */
    double renormalization, factorization; /* GeV */
    double start;                          /* GeV: the scale that the plain shower would be given */
    bool limited;                          /* see event_info.radiation_limited */
} core_point;

/* For one thread. */
typedef struct {
    const core_process *core;
    amplitude_work *amplitudes;
    event *scratch;
} core_work;

/* False when memory is out. */
bool core_work_init(core_work *work, arena *memory, const core_process *core);

/* False if the state, read from `source`, is no channel of the process. The weight is 1 unless
 * `weighed`, for which the particles must be on their shells. */
bool core_evaluate(core_work *work, const event *source, const parton_state *state, bool weighed,
                   core_point *out);

/* The flavours of the state's channel, or NULL if it has none; with the momenta of its legs, and
 * whether leg 0 comes from the second beam. */
const int *core_locate(const core_process *core, const event *source, const parton_state *state,
                       bool *mirrored, vec4 *lab);

/* The default scales, for a state that is not a channel. */
core_point core_of_other(core_work *work, const parton_state *state);

#endif
