/* loop.h: one-loop QCD corrections to tree-level subprocesses, built in or from a provider. */
#ifndef SQUALL_LOOP_LOOP_H
#define SQUALL_LOOP_LOOP_H
#include "amplitude/amplitude.h"

/* 2 Re(tree* loop) / |tree|^2, summed over spins and colours, in units of
 * alpha_s(mu) / (2 pi) (4 pi)^eps / Gamma(1 - eps). In conventional dimensional regularization,
 * with the MSbar coupling of the model's light quarks and on-shell masses. */
typedef struct {
    double double_pole, single_pole, finite;
} loop_value;

typedef struct {
    const amplitude_request *request;
    const amplitude_info *tree;
} loop_subprocess;

typedef struct loop_set loop_set; /* threads may share it */

/* Refuses, and says what to do, if some subprocess has no correction. */
squall_status loop_create(arena *memory, const settings *config, const standard_model *model,
                          const loop_subprocess *subprocesses, int n, const loop_set **out,
                          squall_error *err);

/* Whether the correction comes from a provider, and so is slow. */
bool loop_is_provided(const loop_set *loops, int subprocess);

/* For the physical momenta p[leg], in any frame, and the squared renormalization scale. NaN at a
 * point where a provider fails. */
loop_value loop_evaluate(const loop_set *loops, int subprocess, const vec4 *p, double mu2);

#endif
