/* integrate.h: adapts the phase space of every subprocess, and then integrates with it frozen.
 *
 * Work is cut into tasks that have their own random streams and are summed in a fixed order, so the
 * result does not depend on the number of threads or ranks. */
#ifndef SQUALL_HARD_INTEGRATE_H
#define SQUALL_HARD_INTEGRATE_H
#include "hard/integrand.h"
#include "hard/weights.h"

double integrate_precision(const integrand *f);
uint64_t integrate_seed(const integrand *f);

/* Fills in a sample for each part, from the frozen phase space alone. Fails if no point passes the
 * cuts or if the sum does not settle. */
squall_status integrate(integrand *f, int threads, weight_sample *samples, squall_error *err);

/* Gives all ranks a part's phase space as the owner of a task has it: see base/ranks.h. */
void integrate_share_space(integrand *f, int part, int owner_task);

/* pb */
double integrate_total(const weight_sample *samples, int n, double *error);

#endif
