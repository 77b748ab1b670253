/* shower.h: parton showers, whatever their model: two ready stages, and the steps that they are
 * made of, for callers that interleave scatterings with the evolution or veto its branchings.
 *
 *     shower_begin(work, ev, rng, NULL);
 *     shower_add_system(work, 0, false);
 *     while (shower_next(work, 0.0))
 *         shower_branch(work);
 *     return shower_finish(work);
 *
 * All systems share one evolution in t, a squared transverse momentum in GeV^2. It falls, except
 * as dipole_restart_factor says. No step's cost grows with the number of systems faster than its
 * logarithm. */
#ifndef SQUALL_SHOWER_SHOWER_H
#define SQUALL_SHOWER_SHOWER_H
#include "event/stage.h"
#include "pdf/pdf.h"

typedef struct shower shower;           /* never changes, so threads may share it */
typedef struct shower_work shower_work; /* one for each thread */
typedef struct shower_pdf shower_pdf;

/* `pdf` is NULL with lepton beams. With the model `none` every call below works, and nothing
 * radiates. */
squall_status shower_create(arena *memory, const settings *config, const standard_model *model,
                            const beam_pair *beams, const pdf_set *pdf, const shower **out,
                            squall_error *err);

/* The names of the weights that `shower.variations` asks for. */
text_list shower_weight_names(const shower *self);

/* Appends those weights to the event's, which must be done before any shower runs. */
stage shower_weights_stage(const shower *self);

/* Showers all scatterings in the record. Decay products stay behind: see resonance_tree.h. */
stage shower_production_stage(const shower *self);

/* From the top down, carries each resonance's products along and showers them at fixed mass. */
stage shower_resonance_stage(const shower *self);

/* A set of densities with the tables that backward evolution needs; NULL when memory is out. */
const shower_pdf *shower_pdf_create(arena *memory, const shower *self, const pdf_set *pdf);

/* What the rest of a hadron collision does to initial-state radiation. An initiator sees x f(x) at
 * x / room, with part of the valence quarks: as of its last change, or of shower_refresh. */
typedef struct {
    void *context;
    /* The momentum fraction of a beam that the other systems leave to this one, its own initiator
     * included. Every branching stops short of it by what the remnant needs. NULL stands for 1. */
    double (*room)(void *context, int system, int side);
    /* The factor, from 0 to 1, on the valence part of a proton's d or u. NULL stands for 1. */
    double (*valence)(void *context, int system, int side, int quark);
    bool unsqueezed; /* the densities are taken at x, whatever the room */
    /* GeV. Initial-state radiation of a damped system is screened at this, not `shower.screening`.
     */
    double pt0;
    /* The densities of damped systems, side by side; NULL for the shower's own. */
    const shower_pdf *damped_pdf[2];
    /* In place of the beams' two axes, for a collision of something else along z; may be NULL. */
    const vec4 *axis;
    bool plain; /* no branching is enhanced and no weight is touched, as in a trial shower */
} shower_surroundings;

/* The parton that a system takes from a beam at this point of the evolution. */
typedef struct {
    int pdg;
    double x;
} shower_initiator;

/* A branching that has passed the veto algorithm, and has not been made yet. */
typedef struct {
    double t;
    int system;
    bool initial;    /* the emitter is an initiator */
    int side;        /* the initiator that it changes, as emitter or by recoil; -1 for neither */
    bool both_sides; /* it changes the other initiator as well */
    int emitted;     /* the code of the new final parton, */
    vec4 p_emitted;  /* and its momentum */
    double mu2;      /* where its coupling was taken, screening included */
    double softness; /* its pT^2 over the squared mass of its dipole; 0 if its kernel was exact */
    bool forced;     /* a heavy initiator had to become a gluon, whatever the coupling */
} shower_branching;

/* NULL when memory is out. */
shower_work *shower_work_create(const shower *self, arena *memory, tally *counts);

/* Starts with no systems. The arguments must last until shower_finish. `surroundings` may be NULL.
 */
void shower_begin(shower_work *work, event *ev, rng_state *rng,
                  const shower_surroundings *surroundings);

/* Lets ev->systems[system] radiate from its own scale down, at any point of the evolution. Its
 * outgoing particles are those born where its incoming ones end, and its colour lines are closed
 * in itself or on junctions. `damped` asks for the surroundings' pt0. */
void shower_add_system(shower_work *work, int system, bool damped);

/* Evolves down to the next branching of any system, or returns NULL if there is none above t_min;
 * the evolution can then go on with a lower t_min. Calling again without shower_branch vetoes the
 * branching. Each model has its own cut-off, so t_min may be 0. */
const shower_branching *shower_next(shower_work *work, double t_min);

/* Makes the branching that shower_next has just returned. */
void shower_branch(shower_work *work);

/* Makes all branchings above t_min. */
void shower_evolve(shower_work *work, double t_min);

shower_initiator shower_initiator_of(const shower_work *work, int system, int side);

/* Lets one initiator see its surroundings anew. The evolution must have come down to t. */
void shower_refresh(shower_work *work, int system, int side, double t);

/* Writes the result to the record, which until now the shower has changed only by taking colour
 * tags, and sets each system's initiators. One that has not changed stays the incoming particle
 * itself. Charm and bottom initiators have become gluons, unless initial-state radiation is off or
 * the beam had no room for that. False, after counting why, if the event must be made again. */
bool shower_finish(shower_work *work);

#endif
