/* phasespace.h: the phase space of 2 > n scattering, sampled in steps that follow the diagrams.
 *
 * Each step splits a set of final legs in two, as a decay or as a rung of a t-channel ladder
 * (Byckling and Kajantie, Nucl. Phys. B9 (1969) 568). Channels share their steps, so the density of
 * all of them together comes from one recursion (Gleisberg and Hoeche, arXiv:0808.3674). Each step
 * has an adaptive probability and its own Vegas grids.
 *
 * Sets of legs are bit masks: leg i is bit i, and legs 0 and 1 are incoming. */
#ifndef SQUALL_PHASESPACE_PHASESPACE_H
#define SQUALL_PHASESPACE_PHASESPACE_H
#include "base/arena.h"
#include "base/batch.h"
#include "base/rng.h"

enum { PHASESPACE_MAX_LEGS = 12 };

/* A propagator or an external particle, and the legs on its far side. */
typedef struct {
    uint32_t legs;
    double mass, width;
} phasespace_line;

typedef struct {
    phasespace_line lines[3];
} phasespace_vertex;

typedef struct {
    double min, max;
} mass2_range;

typedef struct {
    int n_legs;
    double s;          /* of the beams */
    bool with_partons; /* the incoming legs have momentum fractions, instead of all the energy */
    bool with_mirror;  /* leg 0 may come from either beam */
    /* For partons that are radiating leptons: see lepton.h. Otherwise 0. */
    double lepton_exponent;
    double soft_scale2; /* below this the cuts leave little of a t-channel pole */
    /* For each set of final legs, at [legs >> 2]: see phasespace_close_ranges. */
    const mass2_range *ranges;
    int n_vertices;
    const phasespace_vertex *vertices;
} phasespace_problem;

/* Given the squared masses of single legs and what cuts demand of larger sets, raises every lower
 * limit to what those of its subsets imply. */
void phasespace_close_ranges(mass2_range *ranges, int n_final);

typedef struct phasespace phasespace;           /* changed by phasespace_adapt alone */
typedef struct phasespace_work phasespace_work; /* one for each thread */

/* The limits leave room for the final state. NULL when memory is out. */
phasespace *phasespace_create(arena *memory, const phasespace_problem *problem);

int phasespace_step_count(const phasespace *space);

/* Room for spaces of up to this many steps. NULL when memory is out. */
phasespace_work *phasespace_work_create(arena *memory, int n_steps, simd_isa isa);

typedef struct {
    /* Of the rest frame, as seen from that of the beams and in the direction of leg 0. */
    batch_real rapidity;
    batch_real mirrored;               /* 1 if leg 0 comes from the second beam, otherwise 0 */
    batch_vec4 p[PHASESPACE_MAX_LEGS]; /* in their rest frame, with leg 0 along +z */
} phasespace_points;

/* Independent points, each by its own choice of steps. */
void phasespace_generate(const phasespace *space, phasespace_work *work, rng_state *rng,
                         phasespace_points *points);

/* The inverse density of the points in the measure (dx1 / x1) (dx2 / x2) dPhi_n, or dPhi_n alone
 * without partons, where dPhi_n = (2 pi)^4 delta^4(...) prod d^3p / ((2 pi)^3 2 E).
 * For radiating leptons the measure is D(x1) dx1 D(x2) dx2 dPhi_n. */
void phasespace_weigh(const phasespace *space, phasespace_work *work,
                      const phasespace_points *points, batch_real *weight);

/* Adaptation: begin; after each phasespace_weigh, learn the values of integrand times weight;
 * adapt. A first look at the integrand is `rough`: it seeks the integrand's own shape, which needs
 * fewer points than seeking the least variance (Kleiss and Pittau, hep-ph/9405257). */
void phasespace_begin_learning(const phasespace *space, phasespace_work *work, bool rough);
void phasespace_learn(const phasespace *space, phasespace_work *work, const batch_real *values);
void phasespace_adapt(phasespace *space, const phasespace_work *work);

/* All that adaptation changes, as plain bytes, to be saved and restored. */
void *phasespace_state(phasespace *space, size_t *size);

#endif
