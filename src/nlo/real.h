/* real.h: real-emission subprocesses and their subtraction terms, each compiled once. */
#ifndef SQUALL_NLO_REAL_H
#define SQUALL_NLO_REAL_H
#include "dipole/dipole.h"
#include "hard/integrand.h"

/* A dipole. Its Born has the real legs, with the last one in the place of j. */
typedef struct {
    int i, j, k;
    int emitter, spectator; /* the Born's legs */
    splitting kind;
    dipole_point masses; /* and the type */
    double casimir;      /* of the emitter */
    double symmetry;     /* the Born's number of identical orderings, over the real process's */
    const amplitude *born;
} real_term;

typedef struct {
    int n_legs, n_terms;
    const amplitude *amplitude;
    real_term *terms;
} real_process;

typedef struct real_catalogue real_catalogue;

/* For the decays and the order of the integrand's process. NULL when memory is out. */
real_catalogue *real_catalogue_create(arena *memory, const integrand *f);

/* Each gives the same object for flavours that share their amplitude. */
squall_status real_find(real_catalogue *all, const int *pdg, const real_process **out,
                        squall_error *err);
squall_status real_find_born(real_catalogue *all, const int *pdg, const amplitude **out,
                             squall_error *err);

/* Room to evaluate all that has been found. NULL when memory is out. */
amplitude_work *real_amplitude_work(const real_catalogue *all, arena *memory);
int real_most_terms(const real_catalogue *all);

/* The flavours of a term's Born, given the n_legs real ones. */
void real_born_flavours(const real_term *term, int n_legs, const int *real_pdg, int *pdg);

#endif
