/* decay_event.c: the decays of one event's hadrons and leptons, and of their products. */
#include "decay/alignment.h"
#include "decay/decayer.h"
#include "decay/exclusive.h"
#include "decay/radiation.h"
#include "decay/table_control.h"
#include "decay/tau.h"
#include "decay/tau_spin.h"

enum { NO_MOTHER = -1, MAX_FAILED_MODES = 100 };

/* Every particle is written to the queue, so that there is no branch to mispredict. */
static void enqueue(decay_work *work, pending entry)
{
    queue *waiting = &work->queues[work->shared->queue_of[entry.kind->index]];
    waiting->entries[waiting->size] = entry;
    waiting->size += work->shared->unstable[entry.kind->index];
}

/* After a proper time of `lifetimes` mean lives, a neutral B has become its antiparticle with the
 * chance sin^2(x lifetimes / 2). Returns what it is then. */
static const species *oscillate(const decayer *shared, const species *kind, double lifetimes,
                                rng_state *rng)
{
    const double x =
        shared->table.lists[kind->index].mixing * kind->ctau * (1.0 / MM_PER_PICOSECOND);
    if (x == 0.0 || !shared->mixes || rng_uniform(rng) >= square(sin(0.5 * x * lifetimes)))
        return kind;
    return species_of(shared->particles, kind->anti_pdg);
}

/* A mode that is closed at this mass leaves its share to the others. NULL if all are. */
static const decay_mode *draw_products(decay_work *work, const decay_list *list,
                                       const alias_table *choice, double mass, decay_products *out,
                                       rng_state *rng)
{
    int failures = 0;
    for (int trial = 0; trial < DECAY_MAX_TRIALS && failures < MAX_FAILED_MODES; trial++) {
        const decay_mode *mode = &list->modes[alias_draw(choice, rng)];
        if (mass <= mode->threshold)
            continue;
        if (mode->partons ? decay_partonic(&work->partonic, list, mode, mass, out, rng)
                          : decay_exclusive(mode, mass, out, rng, work->partonic.counts))
            return mode;
        tally_count(work->partonic.counts, "decays: a mode gave no products and was drawn again");
        failures++;
    }
    return NULL;
}

static int add_vertex(event *ev, const particle *parent, double proper_length)
{
    const vec4 birth = parent->born == NO_VERTEX ? (vec4){0} : ev->vertices[parent->born].position;
    const int at = event_add_vertex(ev, VERTEX_DECAY);
    ev->vertices[at].position = vec4_combine(1.0, birth, proper_length / parent->m, parent->p);
    return at;
}

/* Returns the antiparticle, which decays where it is born. */
static int add_oscillation(event *ev, int i, double proper_length)
{
    const int at = add_vertex(ev, &ev->particles[i], proper_length);
    const int mixed = event_continue(ev, i, at, ROLE_DECAY_PRODUCT);
    ev->particles[mixed].pdg *= -1;
    return mixed;
}

static void add_products(decay_work *work, event *ev, int mother, const decay_mode *mode,
                         const decay_products *products, double longitudinal)
{
    const particle parent = ev->particles[mother];
    for (int k = 0; k < products->n; k++) {
        const species *kind = products->kinds[k];
        const vec4 p = decay_boost(products->p[k], products->m[k], parent.p, parent.m);
        const int i = event_add(ev, kind->pdg, p, products->m[k], ROLE_DECAY_PRODUCT, parent.ends);
        ev->particles[i].system = parent.system;
        enqueue(work, (pending){kind, i, k == mode->aligned ? mother : NO_MOTHER, longitudinal});
    }
}

/* Turns the products as the parent's spin demands. Returns the chance that an aligned product has
 * helicity 0. */
static double apply_spin(const decay_work *work, const event *ev, const pending *entry,
                         const decay_mode *mode, decay_products *products, rng_state *rng)
{
    const particle *parent = &ev->particles[entry->index];
    double longitudinal =
        mode->aligned == NO_PRODUCT ? 0.0 : decay_longitudinal_share(mode, parent->m, products);
    if (entry->mother != NO_MOTHER && mode->analyser != ANALYSER_NONE) {
        const vec4 axis = vec4_boost_to_rest(ev->particles[entry->mother].p, parent->p, parent->m);
        decay_align(mode, entry->longitudinal, axis, products, rng);
    }
    if (abs(parent->pdg) == PDG_TAU && work->shared->tau_spin &&
        (parent->pair || parent->role == ROLE_DECAY_PRODUCT))
        tau_orient(mode, parent->m, work->polarimeters[entry->index], products, &longitudinal, rng);
    return longitudinal;
}

/* The same for a parent that has forced modes. If those are closed, it takes any. */
static const decay_mode *draw_forced(decay_work *work, const decay_list *list, double mass,
                                     decay_products *out, rng_state *rng)
{
    const double share = decay_forced_share(list, mass);
    const alias_table *choice = work->forcing && share > 0.0 ? &list->forced : &list->choice;
    const decay_mode *mode = draw_products(work, list, choice, mass, out, rng);
    work->share *= mode && mode->forced ? share : 0.0;
    return mode;
}

static void decay_one(decay_work *work, event *ev, const pending *entry, rng_state *rng)
{
    const decayer *shared = work->shared;
    int i = entry->index;
    const double lifetimes = entry->kind->ctau > 0.0 ? -log(rng_uniform(rng)) : 0.0;
    const species *kind = oscillate(shared, entry->kind, lifetimes, rng);
    const decay_list *list = &shared->table.lists[kind->index];
    const double mass = ev->particles[i].m;
    decay_products products;
    const decay_mode *mode = list->forced.size
                                 ? draw_forced(work, list, mass, &products, rng)
                                 : draw_products(work, list, &list->choice, mass, &products, rng);
    if (!mode) {
        tally_count(work->partonic.counts, "decays: a particle is too light to decay and stays");
        return;
    }
    const double longitudinal = apply_spin(work, ev, entry, mode, &products, rng);
    if (mode->has_leptons && shared->photon)
        decay_radiate(&products, shared->photon, shared->photon_cutoff, rng);

    double flight = lifetimes * kind->ctau;
    if (kind != entry->kind && shared->mixing_vertex) {
        i = add_oscillation(ev, i, flight);
        flight = 0.0;
    }
    const int first = ev->n_particles;
    ev->particles[i].ends = add_vertex(ev, &ev->particles[i], flight);
    add_products(work, ev, i, mode, &products, longitudinal);
    if (mode->has_taus)
        tau_spin_of_decay(ev, &ev->particles[i], mode, first, work->polarimeters, rng);
}

static void decay_waiting(decay_work *work, event *ev, rng_state *rng)
{
    for (queue *waiting = work->queues; waiting < work->queues + QUEUE_CANDIDATES; waiting++)
        while (waiting->done < waiting->size && !ev->overflowed)
            decay_one(work, ev, &waiting->entries[waiting->done++], rng);
}

/* One of n candidates is forced, and the others decay freely. Any of those that ends in the forced
 * modes could have been the chosen one, so the event's weight is n over the sum of their inverse
 * branching fractions. Returns that. */
static double decay_candidates(decay_work *work, event *ev, rng_state *rng)
{
    const queue *candidates = &work->queues[QUEUE_CANDIDATES];
    const int n = candidates->size, chosen = rng_below(rng, n);
    double inverse_shares = 0.0;
    bool is_signal = false;
    for (int k = 0; k < candidates->size && !ev->overflowed; k++) {
        work->forcing = k == chosen;
        work->share = 1.0;
        decay_one(work, ev, &candidates->entries[k], rng);
        decay_waiting(work, ev, rng);
        inverse_shares += work->share > 0.0 && k < n ? 1.0 / work->share : 0.0;
        is_signal |= work->forcing && work->share > 0.0;
    }
    return is_signal ? n / inverse_shares : 0.0;
}

bool decay_event(void *workspace, event *ev, rng_state *rng)
{
    decay_work *work = workspace;
    for (int i = 0; i < N_QUEUES; i++)
        work->queues[i].size = work->queues[i].done = 0;
    tau_spin_of_hard_event(ev, work->polarimeters, rng);
    for (int i = 2; i < ev->n_particles; i++) {
        const species *kind = event_is_final(ev, i)
                                  ? species_find(work->shared->particles, ev->particles[i].pdg)
                                  : NULL;
        if (kind)
            enqueue(work, (pending){kind, i, NO_MOTHER, 0.0});
    }
    work->forcing = !work->shared->has_signal;
    work->share = 1.0;
    decay_waiting(work, ev, rng);
    event_scale_weights(ev, work->forcing ? work->share : decay_candidates(work, ev, rng));
    return true;
}
