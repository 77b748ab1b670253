/* particle_jets.h: anti-kT jets of the final particles, without the prompt leptons. */
#ifndef SQUALL_ANALYSIS_PARTICLE_JETS_H
#define SQUALL_ANALYSIS_PARTICLE_JETS_H
#include "analysis/leptons.h"
#include "jets/jets.h"

#define PARTICLE_JETS_OPTIONS "radius=0.4 jet_input=visible input_eta_max=4.9"

typedef struct {
    view_cache cache;
    prompt_leptons *leptons;
    jet_finder *finder;
    double pt_min; /* the lowest that has been asked for */
    vec4 *inputs;
    jet *jets;
    int *members; /* room for the constituents of a jet */
} particle_jets;

/* NULL when memory is out. */
particle_jets *particle_jets_share(event_view *view, arena *memory,
                                   const observer_options *options);

/* Those within jet_pt_min and jet_y_max, by falling pT. They are in found->jets until the next
 * call. */
int particle_jets_find(particle_jets *found, event_view *view, const observer_options *options);

#endif
