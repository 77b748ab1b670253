/* stages.c: the showers of production and of resonance decays, as links of the chain. */
#include "event/resonance_tree.h"
#include "shower/work.h"

static void *create_work(const void *object, arena *memory, tally *counts)
{
    return shower_work_create(object, memory, counts);
}

/* As when leptons annihilate into a Z, whose shower is that of its decay. */
static bool production_is_colourless(const event *ev)
{
    for (int i = 2; i < ev->n_particles; i++)
        if (particle_has_colour(&ev->particles[i]) && !event_born_in(ev, i, VERTEX_RESONANCE))
            return false;
    return true;
}

static bool shower_production(void *work, event *ev, rng_state *rng)
{
    if (production_is_colourless(ev))
        return true;
    shower_begin(work, ev, rng, NULL);
    for (int system = 0; system < ev->n_systems; system++)
        shower_add_system(work, system, false);
    shower_evolve(work, 0.0);
    return shower_finish(work);
}

static bool any_coloured(const event *ev, const int *products, int n)
{
    for (int i = 0; i < n; i++)
        if (particle_has_colour(&ev->particles[products[i]]))
            return true;
    return false;
}

static bool shower_decay(shower_work *work, event *ev, rng_state *rng, int mother)
{
    resonance_carry_products(ev, mother);
    int products[RESONANCE_MAX_PRODUCTS];
    const int n = resonance_products(ev, ev->particles[mother].ends, products);
    if (!any_coloured(ev, products, n))
        return true;
    shower_begin(work, ev, rng, NULL);
    shower_add_decay(work, mother, products, n);
    shower_evolve(work, 0.0);
    return shower_finish(work);
}

/* The decays that follow from that of `mother` are those of its products, or of the copies that its
 * shower has just made of them. */
static bool shower_chain(shower_work *work, event *ev, rng_state *rng, int mother)
{
    const int at = ev->particles[mother].ends, first_new = ev->n_particles;
    if (!shower_decay(work, ev, rng, mother))
        return false;
    for (int i = 2, end = ev->n_particles; i < end; i++)
        if ((i >= first_new || ev->particles[i].born == at) &&
            event_ends_in(ev, i, VERTEX_RESONANCE) && !shower_chain(work, ev, rng, i))
            return false;
    return true;
}

static bool shower_resonances(void *work, event *ev, rng_state *rng)
{
    for (int i = 2, end = ev->n_particles; i < end; i++)
        if (event_ends_in(ev, i, VERTEX_RESONANCE) && !event_born_in(ev, i, VERTEX_RESONANCE) &&
            !shower_chain(work, ev, rng, i))
            return false;
    return true;
}

static void *refer_to_weights(const void *object, arena *memory, tally *counts)
{
    (void)counts;
    const shower_weights **work = ARENA_NEW(memory, const shower_weights *, 1);
    if (work)
        *work = &((const shower *)object)->weights;
    return work;
}

static bool append_weights(void *work, event *ev, rng_state *rng)
{
    (void)rng;
    for (int i = 0; i < (*(const shower_weights **)work)->size; i++)
        ev->weights[ev->n_weights++] = ev->weights[0];
    return true;
}

stage shower_weights_stage(const shower *self)
{
    return (stage){"shower weights", self, refer_to_weights, append_weights};
}

stage shower_production_stage(const shower *self)
{
    return (stage){"shower", self, create_work, shower_production};
}

stage shower_resonance_stage(const shower *self)
{
    return (stage){"resonance shower", self, create_work, shower_resonances};
}
