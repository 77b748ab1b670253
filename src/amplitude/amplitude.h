/* amplitude.h: squared tree amplitudes of the Standard Model, by Berends-Giele recursion.
 *
 * A subprocess compiles to a flat list of operations on currents, which runs on a batch of points.
 * Sets of legs are bit masks: leg i is bit i, and legs 0 and 1 are incoming. */
#ifndef SQUALL_AMPLITUDE_AMPLITUDE_H
#define SQUALL_AMPLITUDE_AMPLITUDE_H
#include "base/batch.h"
#include "base/rng.h"
#include "model/model.h"

enum { AMPLITUDE_MAX_LEGS = 12 };

/* A propagator or an external particle, and the legs that lie on one side of it. */
typedef struct {
    uint32_t legs;
    int pdg; /* as if those legs were its decay products; 0 for the contact of a four-point vertex
              */
    double mass, width;
} amplitude_line;

typedef enum { SUM_FASTEST, SUM_EXACT, SUM_SAMPLED } amplitude_sum;

/* For a massless vector: all its states, one helicity, or its momentum as in a Ward identity. */
typedef enum { SPIN_ALL, SPIN_PLUS, SPIN_MINUS, SPIN_MOMENTUM } amplitude_spin;

typedef struct {
    int n_legs;
    int pdg[AMPLITUDE_MAX_LEGS]; /* the physical particles */
    int ew_order;                /* the power of e in the amplitude */
    bool effective_higgs;        /* diagrams with one Higgs-gluon vertex (one e), instead of none */
    /* A decay chain: only diagrams that have each of these propagators (legs and pdg). Identical
     * particles are then not exchanged between decays. */
    int n_resonances;
    amplitude_line resonances[AMPLITUDE_MAX_LEGS];
    amplitude_sum helicities, colours;
    bool correlated; /* for amplitude_correlate, which needs both sums exact */
    amplitude_spin spin[AMPLITUDE_MAX_LEGS];
} amplitude_request;

/* The table of vertices, and scratch space for compiling. For one thread at a time. */
typedef struct amplitude_compiler amplitude_compiler;
typedef struct amplitude amplitude;           /* immutable; threads may share it */
typedef struct amplitude_work amplitude_work; /* one for each thread */

squall_status amplitude_compiler_create(arena *memory, const settings *config,
                                        const standard_model *model, amplitude_compiler **out,
                                        squall_error *err);

/* What can be said of a subprocess without compiling it, in a small part of the time. */
typedef struct {
    uint32_t ew_orders; /* bit k: it has a diagram with e^k, whatever request.ew_order is */
    /* Equal for two requests only if their amplitudes, colour flows and resonances are the same
     * functions of the momenta, leg by leg. 0 if there is no diagram at request.ew_order. */
    uint64_t fingerprint;
} amplitude_survey;

squall_status amplitude_look(amplitude_compiler *compiler, const amplitude_request *request,
                             amplitude_survey *out, squall_error *err);

/* Refuses a request that has no diagram. */
squall_status amplitude_compile(amplitude_compiler *compiler, arena *memory,
                                const amplitude_request *request, const amplitude **out,
                                squall_error *err);

/* A vertex of some diagram. Its three lines' legs are disjoint and together are all the legs. */
typedef struct {
    amplitude_line lines[3];
} amplitude_vertex;

typedef struct {
    int alpha_s_power; /* of the squared amplitude */
    bool sampled;      /* whether a value is an unbiased estimate rather than the exact sum */
    double cost;       /* multiplications for one point, roughly */
    int n_vertices;    /* every vertex of every diagram, once: to build phase space from */
    const amplitude_vertex *vertices;
} amplitude_info;

const amplitude_info *amplitude_describe(const amplitude *process);

/* Room for any of these amplitudes. NULL when memory is out. */
amplitude_work *amplitude_work_create(arena *memory, const amplitude *const *processes, int n,
                                      simd_isa isa);

/* |M|^2 at alpha_s = 1, summed over final and averaged over initial spins and colours, with the
 * factor for identical particles (in a decay chain: for identical particles and identical decays of
 * one mother). p[i] is the physical momentum of leg i, on its shell in every lane.
 * Sampled helicities and colours are a function of `sample` and the lane. With sampled colours the
 * lanes share one choice, so their values are correlated. */
void amplitude_evaluate(const amplitude *process, amplitude_work *work, const batch_vec4 *p,
                        uint64_t sample, batch_real *me2);

/* <M| T_a.T_b |M> for two coloured legs, normalized as |M|^2, at the points of the last evaluation
 * with this workspace. If `direction` is not NULL, leg a is a gluon whose polarization is that real
 * vector, orthogonal to its momentum; two orthonormal ones add up to the sum over its spins. */
void amplitude_correlate(const amplitude *process, const amplitude_work *work, int a, int b,
                         const batch_vec4 *direction, batch_real *out);

/* What a shower needs to know about one point. */
typedef struct {
    int colour[AMPLITUDE_MAX_LEGS][2]; /* tags from 1, as in the event record; 0 for none */
    int helicity[AMPLITUDE_MAX_LEGS];  /* twice that of an outgoing tau; 0 for other legs */
    int n_resonances;                  /* t, W, Z and H near their shells, mothers first */
    amplitude_line resonances[AMPLITUDE_MAX_LEGS];
} amplitude_flow;

/* Draws a leading-colour flow, and resonances that fit it, for one lane of the last evaluation
 * with this workspace, which must have been of this amplitude. Other lanes may follow. */
void amplitude_choose_flow(const amplitude *process, amplitude_work *work, int lane, rng_state *rng,
                           amplitude_flow *out);

#endif
