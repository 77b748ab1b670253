/* options.h: the choices that a declaration can make for an observer. Each takes some of them. */
#ifndef SQUALL_ANALYSIS_OPTIONS_H
#define SQUALL_ANALYSIS_OPTIONS_H
#include "base/error.h"

#include <stdbool.h>

enum { OPTIONS_MAX_CODES = 12 };

enum { PARTICLES_ALL, PARTICLES_VISIBLE, PARTICLES_CHARGED, PARTICLE_CHOICES };
enum { ALGORITHM_DURHAM, ALGORITHM_JADE };
enum { QUARKS_ALL, QUARKS_LIGHT, QUARKS_CHARM, QUARKS_BOTTOM };
enum { LEPTONS_BOTH, LEPTONS_ELECTRONS, LEPTONS_MUONS };
enum { LEADER_TRACK, LEADER_Z };
enum { COLLISIONS_ALL, COLLISIONS_NOT_SINGLE_DIFFRACTIVE };
enum { STAGE_WEAK, STAGE_FIRST };
/* Without neutrinos; also without muons; and with the neutrinos of hadron and tau decays. */
enum { JET_INPUT_VISIBLE, JET_INPUT_CALORIMETER, JET_INPUT_ALL };

typedef struct {
    double size, codes[OPTIONS_MAX_CODES]; /* without their signs */
} code_list;

/* All are numbers, so that two sets can be compared as a row of them. */
typedef struct {
    double particles, algorithm, quarks, leptons, leader, collisions, stage, jet_input;
    double n_min, x_min, pt_min, eta_max, y_max, ctau_min, lead_min;
    double lepton_pt_min, second_pt_min, lepton_eta_max, mass_min, mass_max, dressing;
    double radius, jet_pt_min, jet_pt_max, jet_y_max, input_eta_max, separation, balance;
    code_list species, over;
} observer_options;

squall_status options_set(observer_options *options, const char *key, const char *value,
                          squall_error *err);

bool options_equal(const observer_options *a, const observer_options *b);

static inline bool options_list_holds(const code_list *list, int pdg)
{
    for (int i = 0; i < list->size; i++)
        if (list->codes[i] == (pdg < 0 ? -pdg : pdg))
            return true;
    return false;
}

#endif
