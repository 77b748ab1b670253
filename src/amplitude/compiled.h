/* compiled.h: what a compiled amplitude and its workspace hold. */
#ifndef SQUALL_AMPLITUDE_COMPILED_H
#define SQUALL_AMPLITUDE_COMPILED_H
#include "amplitude/colour.h"

struct amplitude {
    amplitude_info info;
    amplitude_request request;
    skeleton graph;
    spin_layout spins;
    double factor; /* averages and symmetries */
    bool sampled_helicities, has_resonances, has_taus;

    /* For the exact sum over colours. With sampled colours there is no matrix. */
    program all_flows;
    int n_flows;
    const colour_flow *flows;
    const bool *leading;
    const double *colour_matrix;
    bool folded;

    /* If correlated: T_a.T_b between all flows, and for each helicity of the root the one with the
     * other state of a gluon, or -1. */
    const double *correlators[AMPLITUDE_MAX_LEGS][AMPLITUDE_MAX_LEGS];
    const int *flipped[AMPLITUDE_MAX_LEGS];
};

/* One pass of a program over a batch. */
typedef struct {
    const amplitude *process;
    const program *code;
    const batch_vec4 *p;
    const batch_real (*mixing)[2]; /* for each leg, the phase between its sampled helicities */
    const double *colour_matrix;   /* NULL if the root has one state */
    void *momenta, *values;        /* room for each current's momentum and each complex number */
    batch_real *flow_weights;      /* out, with a matrix: each flow's square, over all helicities */
    batch_real *helicity_weights;  /* out, unless NULL: the first flow's square for each */
    batch_real *sum;               /* out */
    batch_real (*amplitudes)[2];   /* out, if correlated: by flow, then helicity */
} recursion_pass;

typedef void recursion_function(const recursion_pass *pass);
SIMD_DECLARE(recursion_function, recursion_run);

enum { MAX_CORRELATED_FLOWS = 128 };

/* Fills in `correlators` and `flipped`. */
squall_status correlation_prepare(amplitude *process, arena *memory, squall_error *err);

typedef void correlation_function(const amplitude *process, const amplitude_work *work, int a,
                                  int b, const batch_vec4 *direction, batch_real *out);
SIMD_DECLARE(correlation_function, correlation_run);

struct amplitude_work {
    recursion_function *run;
    correlation_function *correlate;
    batch_real (*amplitudes)[2];
    colour_dresser *dresser;
    void *momenta, *values;
    batch_real *flow_weights, *helicity_weights;
    bool wants_helicities;
    double *state_weights;

    /* Of the last evaluation. */
    batch_vec4 p[AMPLITUDE_MAX_LEGS];
    batch_real mixing[AMPLITUDE_MAX_LEGS][2];
    colour_choice colours;

    /* What the dresser holds, if that is the program of one flow; otherwise `process` is NULL. */
    struct {
        const amplitude *process;
        colour_flow flow;
        const program *code;
    } dressed;
};

/* The leading-colour program of one flow, which lasts until the workspace's next use. */
const program *amplitude_dress_flow(const amplitude *process, amplitude_work *work,
                                    colour_flow flow);

/* The square of one flow's amplitude, with no factor, at the points of the last evaluation. */
void amplitude_evaluate_flow(const amplitude *process, amplitude_work *work, colour_flow flow,
                             batch_real *square);

/* Draws the helicities of the taus by the squared amplitudes of one flow. */
void amplitude_choose_helicities(const amplitude *process, amplitude_work *work, int lane,
                                 colour_flow flow, rng_state *rng, amplitude_flow *out);

#endif
