/* jet.h: what the showers that evolve one parton at a time share: `angular` and `virtuality`.
 *
 * They are not ordered in transverse momentum, so a system showers completely when it is added and
 * leaves no trial in the queue. Each parton becomes a jet, first as a tree of masses and fractions.
 * The momenta follow at the end, from the masses of all the jets.
 *
 * A branching has the virtuality Q^2 = |q^2 - m^2| and the angular variable q~^2, which is
 * Q^2 / (z zbar) in the final state and Q^2 / zbar in the initial state; zbar = 1 - z. */
#ifndef SQUALL_SHOWER_JET_JET_H
#define SQUALL_SHOWER_JET_JET_H
#include "shower/jet/kinematics.h"
#include "shower/work.h"

enum { JET_MAX_LEGS = 512, JET_MAX_STEPS = 256, JET_MAX_NODES = SHOWER_MAX_PARTONS };

/* A parton as it evolves, from one branching to the next. */
typedef struct {
    int pdg;
    int side;       /* the beam of an initiator, otherwise SHOWER_NONE */
    bool by_angle;  /* the evolution variable t is q~^2, and not Q^2 */
    bool corrected; /* its kernels may be exact ones, which need CORRECTION_HEADROOM */
    double m;
    double log_t;          /* how far it has come down */
    double limit2;         /* the pT^2 that it may not exceed; 0 if it does not radiate */
    double kt_limit2;      /* if not 0, likewise for shower_kt2 in the final state, */
    double spread;         /* which takes this */
    double max_virtuality; /* that there is room for, in the final state */
    double widest;         /* if not 0, no branching ordered in Q^2 is accepted above this q~^2 */
    double cone[2];        /* the q~^2 of its colour partners; a quark has the same twice */
    double energy;         /* in the frame where z is a fraction of the energy, if it is */
} jet_line;

/* The first daughter has the fraction z and goes on as the line; the second is emitted. */
typedef struct {
    splitting kind;
    int slot;   /* the emitter's colour line that takes part */
    int quark;  /* the emitted one, or 0 for a gluon */
    bool exact; /* its kernel is from the real matrix element */
    double t, z, zbar;
    double virtuality, angle; /* Q^2 and q~^2 */
    double m2[2];             /* of the daughters, on their shells */
    double pt2;
    double bound;    /* the overestimate of the kernel that it was drawn from, */
    double coupling; /* and in the final state that of the coupling */
} jet_branching;

typedef struct {
    double m2;
    int daughters; /* the first of two that follow each other; SHOWER_NONE for a leaf */
    int slot, quark;
    double share; /* the second daughter's light-cone fraction */
} jet_node;

/* A tree with its momentum. Fractions are of the product with the jet_reference of `partner`. */
typedef struct {
    int node;
    vec4 p;
    jet_momentum partner;
} jet_tree;

/* A jet that an incoming parton has emitted. */
typedef struct {
    int side;
    jet_branching branching;
    jet_line emitted;
    double share; /* the jet's light-cone fraction */
    jet_tree tree;
} jet_step;

typedef struct {
    int parton;
    jet_line line;
    jet_tree tree; /* its partner is at first the colour partner with the wider cone */
} jet_leg;

/* Final partons that share the recoil of their jets' masses, in their rest frame: a colour singlet,
 * or all whose lines leave the final state. The latter have the other particles as one more member,
 * so that leptons and singlets keep their masses. */
typedef struct {
    int n_legs, size; /* the size counts that further member */
    int heir;         /* the leg that has the colour of a decaying quark, or SHOWER_NONE */
    double mass;
    jet_leg legs[JET_MAX_LEGS];
    jet_momentum members[JET_MAX_LEGS + 1]; /* before the shower */
    vec4 rescaled[JET_MAX_LEGS + 1];
} jet_group;

typedef struct {
    shower_work *work;
    shower_system *system;
    int index;
    double cutoff2[2], largest_coupling[2]; /* final, then initial */
    jet_frame frame;                        /* the final state's, in which its partons are held */
    vec4 initiators[2];                     /* after the initial-state shower */
    int n_nodes, n_steps;
    int labels[JET_MAX_LEGS]; /* of the particles' groups */
    jet_group group;
    jet_step steps[JET_MAX_STEPS]; /* going away from the hard process */
    jet_node nodes[JET_MAX_NODES];
} jet_shower;

typedef struct {
    bool by_angle;
    /* The q~^2 of a colour partner's direction; the momenta are in their group's frame. */
    double (*cone)(jet_momentum own, jet_momentum partner);
    /* Each makes one attempt, and returns false if its jets do not fit. The first leaves its result
     * in the partons. The second leaves it in `steps`, `initiators` and `frame`. */
    bool (*final_state)(jet_shower *jets, jet_group *group);
    bool (*initial_state)(jet_shower *jets, const jet_line lines[2]);
} jet_model;

/* For a shower_model, whose own work must begin with a jet_shower. */
void jet_renew_nothing(shower_work *work, int system, int side, double log_t);

/* Turns to the system that has just been added. */
jet_shower *jet_begin(shower_work *work, int system);

/* The line of one of its partons, ordered in virtuality and with open cones. */
jet_line jet_line_of(const jet_shower *jets, int parton);

/* Showers that system. */
void jet_run(jet_shower *jets, const jet_model *model);

#endif
