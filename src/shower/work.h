/* work.h: what the shower's core and its models share: the settings in usable form, the compact
 * arrays of partons and colour lines, and the interface of a model.
 *
 * Colour is written as if every parton were outgoing: an incoming quark holds an anticolour. */
#ifndef SQUALL_SHOWER_WORK_H
#define SQUALL_SHOWER_WORK_H
#include "shower/correction.h"
#include "shower/coupling.h"
#include "shower/ratio_table.h"
#include "shower/weights.h"

enum { SHOWER_MAX_PARTONS = SHOWER_MAX_SOURCES, SHOWER_NONE = -1 };

/* A model numbers its sources of radiation as it likes and keeps their trials in the work's queue.
 * A branching may move any parton, so recoil can be as global as the model needs. */
typedef struct {
    const char *name;
    /* May be NULL. Picks constant data by the settings, which becomes the shower's `variant`. */
    const void *(*choose)(const settings *config);
    void *(*create_work)(arena *memory);
    /* Gives each source of a system a new trial, below log_t and the limits of its partons. */
    void (*schedule)(shower_work *work, int system, double log_t);
    /* The same for the sources that depend on one initiator. */
    void (*renew)(shower_work *work, int system, int side, double log_t);
    /* The veto step. On success it fills in work->branching and remembers the rest. */
    bool (*accept)(shower_work *work, shower_trial trial);
    /* The next trial of a source whose last one was vetoed. */
    double (*retry)(shower_work *work, shower_trial vetoed);
    /* Makes the accepted branching and renews the trials of the sources that it touches. */
    void (*branch)(shower_work *work, shower_trial accepted);
    /* May be NULL. Settles the momenta before they are recorded; false, after counting why, if the
     * event must be made again. */
    bool (*finish)(shower_work *work);
} shower_model;

struct shower {
    const shower_model *model;
    const void *variant;
    const settings *config; /* for what only one model needs */
    const standard_model *physics;
    beam_pair beams;
    const shower_pdf *pdf; /* NULL with lepton beams */
    bool initial_state, final_state, corrections, global_recoil;
    int flavours;
    double start_factor, remnant_energy;
    double log_max;             /* above any branching */
    double quark_mass[PDG_TOP]; /* by code, up to bottom */
    shower_ladder ladder;
    /* Final, then initial. Those of the hard process and its resonances have the scale factors, and
     * are too large by the oversampling of `weights`. */
    shower_coupling hard_coupling[2], secondary_coupling[2];
    shower_screening screening; /* of the hard process's initial-state radiation */
    shower_weights weights;
};

typedef struct {
    vec4 p;
    double m;
    double log_limit; /* it radiates below this ln t; NO_TRIAL if never */
    int pdg;
    int line[2];  /* its colour and anticolour, or SHOWER_NONE */
    int next;     /* in its system's list, where it follows the particle that it descends from */
    int origin;   /* the particle of the record that it continues; SHOWER_NONE if it was emitted */
    int16_t side; /* the beam of an initiator, otherwise SHOWER_NONE */
    bool changed;
} shower_parton;

/* A line that lacks one end is open: it goes on to a junction, or to the decaying resonance. */
typedef struct {
    int end[2]; /* the partons that have it as colour and as anticolour */
    int32_t tag;
    int system;
    int next_open;
} colour_line;

/* One beam's side of a system. */
typedef struct {
    int parton;            /* SHOWER_NONE in a decay */
    const shower_pdf *pdf; /* NULL unless the parton has a density */
    int index; /* in the densities; a quark with no valence part left has its antiquark's */
    double x, x_max;
    double stretch;            /* the densities are taken at x times this */
    double valence, margin;    /* the factor on its valence part, and its inverse */
    axis_point at_x;           /* kept from one look-up to the next */
    const ratio_bound *ratios; /* the table's row; times `margin`, it bounds the ratios */
    /* Where a heavy quark is offered its last branching; NO_TRIAL after that, and for others. */
    double log_forced;
} shower_side;

typedef struct {
    const shower_coupling *final, *initial;
    const shower_screening *screening; /* of the initial one */
} shower_couplings;

typedef struct {
    shower_couplings couplings;
    int first_parton, first_open;
    int in_record; /* the scattering that its particles belong to */
    bool damped, changed;
    int32_t mother_tags[2]; /* of the resonance whose decay this is */
    correction exact;       /* for its first branching */
    shower_side sides[2];
} shower_system;

struct shower_work {
    const shower *shower;
    tally *counts;
    void *of_model;
    event *ev;
    rng_state *rng;
    shower_surroundings surroundings;
    double axis_energy[2], remnant_share;
    shower_screening damping; /* by the surroundings' pt0 */
    double exponential;       /* the next that shower_draw_exponential gives */
    double veto2; /* the hardness that system 0 may not exceed; infinite if it is not vetoed */
    bool overflowed;
    shower_trial offered; /* the trial behind `branching`, until that is made or vetoed */
    shower_branching branching;
    int n_partons, n_lines, n_systems;
    int added[EVENT_MAX_SYSTEMS];
    shower_system systems[EVENT_MAX_SYSTEMS];
    shower_parton partons[SHOWER_MAX_PARTONS];
    colour_line lines[SHOWER_MAX_SOURCES];
    trial_queue queue;
};

/* The last veto, for a branching that has passed its model's: see weights.h. shower_next applies
 * it; a model that makes branchings in a loop of its own does so itself. */
static inline bool shower_weigh(shower_work *work, const shower_branching *offer)
{
    const shower_weights *weights = &work->shower->weights;
    if (weights->oversampling == 1.0 || offer->forced || work->systems[offer->system].damped)
        return true;
    return shower_weights_decide(weights, offer, work->surroundings.plain ? NULL : work->ev,
                                 rng_uniform(work->rng));
}

/* Drawn one call ahead, so that no trial waits for a logarithm. */
static inline double shower_draw_exponential(shower_work *work)
{
    const double drawn = work->exponential;
    work->exponential = -log(rng_uniform(work->rng));
    return drawn;
}

/* Makes the n products of a resonance the only system, number 0. */
void shower_add_decay(shower_work *work, int mother, const int *products, int n);

/* Whether there is room for this many more partons and twice as many lines; if not, the event is
 * marked as lost. */
bool shower_has_room(shower_work *work, int partons);

/* Adds a final parton after the emitter, with the flavours and the colour flow of a branching.
 * `slot` is the emitter's line that radiates a gluon. `quark` is the code of the emitted quark, for
 * a branching that has one. Returns the new parton, whose momentum is left to the caller. */
int shower_emit(shower_work *work, int system, int emitter, int slot, int quark);

#endif
