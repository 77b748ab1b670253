/* method.h: a way to weigh and record points other than the tree level's. It gets the integration,
 * the cache and the unweighting as they are. */
#ifndef SQUALL_HARD_METHOD_H
#define SQUALL_HARD_METHOD_H
#include "hard/sampler.h"
#include "hard/variations.h"

struct integrand_method {
    const void *object;
    void *(*create_work)(const void *object, arena *memory); /* NULL when memory is out */
    /* Sets the sampler's weight, size and formulas from its points and their volume. */
    void (*weigh)(void *work, sampler *s, rng_state *rng);
    /* Adds one lane of the last batch to the event, with its weights in units of its size without
     * the bias. */
    void (*record)(void *work, sampler *s, int lane, const variation_list *variations,
                   rng_state *rng, event *ev);
    /* Likewise for the next event of its group; NULL if there are no groups. */
    void (*record_partner)(void *work, sampler *s, const variation_list *variations, rng_state *rng,
                           event *ev);
};

#endif
