/* leptons.h: prompt electrons and muons, which come from no hadron or tau, and their pairs. */
#ifndef SQUALL_ANALYSIS_LEPTONS_H
#define SQUALL_ANALYSIS_LEPTONS_H
#include "analysis/view.h"

enum { LEPTONS_MAX = 64 };

/* A second_pt_min of 0 stands for lepton_pt_min. */
#define LEPTONS_Z_OPTIONS                                                                          \
    "leptons=both lepton_pt_min=25 second_pt_min=0 lepton_eta_max=2.5 mass_min=66 mass_max=116 "   \
    "dressing=0.1"

typedef struct {
    vec4 p; /* with the prompt photons within `dressing` that are nearer to it than to another */
    int pdg, index;
} dressed_lepton;

typedef struct {
    view_cache cache;
    double dressing;
    int n;
    dressed_lepton leptons[LEPTONS_MAX];
    vec4 missing; /* the sum of the prompt neutrinos */
    int n_used;   /* the record's leptons and photons that are in `leptons` */
    int *used;    /* their indices, rising */
} prompt_leptons;

/* NULL when memory is out. */
prompt_leptons *leptons_share(event_view *view, arena *memory, double dressing);

/* Brings them up to date with the view's event. */
const prompt_leptons *leptons_find(prompt_leptons *found, event_view *view);

/* Whether it is of the options' `leptons`, within lepton_eta_max and above this pT. */
bool leptons_accept(const dressed_lepton *lepton, const observer_options *options, double pt_min);

/* The accepted pair of one flavour and opposite charges whose mass is in the options' range, and
 * nearest to that of the Z; the harder first. False if there is none. */
bool leptons_z_pair(const prompt_leptons *found, const event_view *view,
                    const observer_options *options, dressed_lepton pair[2]);

#endif
