/* provider.h: a one-loop provider's shared library, through the BLHA2 interface. */
#ifndef SQUALL_LOOP_PROVIDER_H
#define SQUALL_LOOP_PROVIDER_H
#include "loop/contract.h"

/* The provider's coupling, at every scale. It drops out of a loop_value. */
#define PROVIDER_ALPHA_S 0.118

typedef void olp_evaluate(int *label, double *momenta, double *mu, double *result,
                          double *accuracy);

typedef struct {
    olp_evaluate *evaluate;
    double accuracy;
} loop_provider;

/* Loads loop.provider, gives it the model's parameters, and fills in the items' labels. */
squall_status provider_start(const settings *config, contract_item *items, int n,
                             loop_provider *out, squall_error *err);

/* As loop_evaluate, and the provider's squared tree amplitude. Any thread may call it. */
loop_value provider_evaluate(const loop_provider *provider, const contract_item *item,
                             const vec4 *p, double mu2, double *born);

#endif
