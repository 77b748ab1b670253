/* clustering.h: one branching of the dipole shower, read backward and forward again. */
#ifndef SQUALL_MERGING_CLUSTERING_H
#define SQUALL_MERGING_CLUSTERING_H
#include "dipole/dipole.h"
#include "merging/state.h"

typedef struct {
    int flavours;       /* of the quarks that may have been emitted */
    bool global_recoil; /* as the setting shower.recoil */
    bool is_matched;    /* emissions are those of NLO matching, which never restart higher up */
} clustering_rules;

typedef struct {
    int emitter, emitted, spectator; /* in the state after the branching */
    int slot;       /* of the emitter's line to the spectator, before the branching */
    int pdg_before; /* of the emitter */
    bool electroweak;
    dipole_point at;
    double t, zbar; /* see dipole/ordering.h */
    double rise;    /* the shower goes on from t (1 + rise): see dipole_restart_factor */
    double weight;  /* the dipole's share of |M|^2 over that of the Born, without couplings */
} clustering;

static inline double clustering_t_after(const clustering *step)
{
    return step->t * (1.0 + step->rise);
}

enum { CLUSTERINGS_MAX = 6 * STATE_MAX_PARTICLES };

/* The ways in which the shower can have emitted particle j, appended to the n in `out`, up to
 * CLUSTERINGS_MAX; returns the new number. j is a light parton, or a photon, Z or W, which a light
 * quark is then taken to have emitted as it would a gluon. */
int clustering_list(const parton_state *state, const clustering_rules *rules, int j,
                    clustering *out, int n);

/* The line that joins the two ends there, and the emitter takes the emitted parton's others. */
void clustering_join_colours(shower_particle *emitter, const shower_particle *emitted, int slot);

void clustering_undo(const parton_state *after, const clustering *step,
                     const clustering_rules *rules, parton_state *before);

/* Makes a QCD branching again, with the same t, z and azimuth, in `state`: the one `before` it, or
 * one that other branchings have made of that. False, with the state spoilt, if the emitter has
 * changed its flavour or there is no phase space. */
bool clustering_redo(const parton_state *before, const parton_state *after, const clustering *step,
                     const clustering_rules *rules, parton_state *state);

#endif
