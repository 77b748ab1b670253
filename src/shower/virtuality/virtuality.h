/* virtuality.h: the inside of the virtuality-ordered shower. The evolution variable is Q^2.
 *
 * In the final state z is a fraction of the energy in the frame of the parton's group: Bengtsson
 * and Sjostrand, Nucl. Phys. B 289 (1987) 810. In the initial state it is the ratio of the squared
 * masses of the colliding pair before and after: Sjostrand, Phys. Lett. B 157 (1985) 321. Coherence
 * is a veto on branchings whose angle exceeds that of the one before, or of the colour partner. */
#ifndef SQUALL_SHOWER_VIRTUALITY_VIRTUALITY_H
#define SQUALL_SHOWER_VIRTUALITY_VIRTUALITY_H
#include "shower/jet/exact.h"
#include "shower/jet/line.h"

static inline bool virtuality_vetoes(const jet_shower *jets)
{
    return *(const bool *)jets->work->shower->variant;
}

/* A final parton and the branching that it offers. Its energy is not known until the partons beside
 * it have their masses, so it evolves with the line's, plus slope Q^2. */
typedef struct {
    jet_line line;
    double slope;
    jet_pair pair; /* if the line is corrected */
    bool branches;
    jet_branching next;
    double m2; /* with that branching */
} virtual_parton;

typedef struct {
    jet_shower jets; /* first, so that either pointer gives the other */
    virtual_parton legs[JET_MAX_LEGS];
} virtuality_work;

/* Starts a parton whose mass can be at most `heaviest`, and finds its first offer. */
void virtuality_start(jet_shower *jets, virtual_parton *parton, double heaviest);

/* Vetoes the offer, and finds the next. */
void virtuality_advance(jet_shower *jets, virtual_parton *parton);

/* Makes the branching that is offered, which the energy must allow, and the whole tree below it.
 * The node must have the parton's mass. */
void virtuality_open(jet_shower *jets, int node, const virtual_parton *parton, double energy);

bool virtuality_final_state(jet_shower *jets, jet_group *group);
bool virtuality_initial_state(jet_shower *jets, const jet_line lines[2]);

/* Whether an initiator's trial passes, where the colliding pair now has the squared mass s. */
bool virtuality_accept_initial(jet_shower *jets, const jet_line *line, double s,
                               jet_branching *next);

#endif
