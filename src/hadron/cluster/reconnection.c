#include "hadron/cluster/reconnection.h"

#include "hadron/tracer.h"
#include "underlying/late.h"

typedef struct {
    vec4 p;
    int particle, born, system;
} cluster_end;

typedef struct {
    cluster_end triplet, antitriplet;
    double m;
} pairing;

struct cluster_reconnection_work {
    bool late[EVENT_MAX_VERTICES];
    int32_t by_anticolour[TRACER_MAX_TAG]; /* stale entries are recognised */
    pairing clusters[EVENT_MAX_PARTICLES / 2];
};

cluster_reconnection_work *cluster_reconnection_work_create(arena *memory)
{
    return ARENA_NEW(memory, cluster_reconnection_work, 1);
}

static cluster_end end_of(const event *ev, int i)
{
    const particle *entry = &ev->particles[i];
    return (cluster_end){entry->p, i, entry->born, entry->system};
}

static double mass2_of(const cluster_end *first, const cluster_end *second)
{
    return vec4_mass2(vec4_add(first->p, second->p));
}

/* Lists, in random order, the clusters of two constituents that may take part. */
static int list_clusters(cluster_reconnection_work *work, const event *ev, int first,
                         rng_state *rng)
{
    for (int i = first; i < ev->n_particles; i++)
        work->by_anticolour[ev->particles[i].colour[1]] = i;
    int n = 0;
    for (int i = first; i < ev->n_particles; i++) {
        const int32_t tag = ev->particles[i].colour[0];
        const int k = work->by_anticolour[tag];
        if (tag == 0 || k < first || k >= ev->n_particles || ev->particles[k].colour[1] != tag ||
            work->late[ev->particles[i].born] || work->late[ev->particles[k].born])
            continue;
        pairing found = {end_of(ev, i), end_of(ev, k), 0.0};
        found.m = sqrt_or_zero(mass2_of(&found.triplet, &found.antitriplet));
        const int place = rng_below(rng, n + 1);
        work->clusters[n++] = work->clusters[place];
        work->clusters[place] = found;
    }
    return n;
}

/* By how much an exchange lowers the sum of the masses; not positive if it is not to happen. */
static double gain_of(const pairing *a, const pairing *b)
{
    const double sum = a->m + b->m, first2 = mass2_of(&a->triplet, &b->antitriplet);
    if (first2 >= sum * sum)
        return 0.0;
    const int system = a->triplet.system;
    if (a->triplet.born == b->antitriplet.born || b->triplet.born == a->antitriplet.born ||
        (a->antitriplet.system == system && b->triplet.system == system &&
         b->antitriplet.system == system))
        return 0.0;
    return sum - sqrt_or_zero(first2) - sqrt_or_zero(mass2_of(&b->triplet, &a->antitriplet));
}

static void exchange(pairing *a, pairing *b)
{
    const cluster_end given = a->antitriplet;
    a->antitriplet = b->antitriplet;
    b->antitriplet = given;
    a->m = sqrt_or_zero(mass2_of(&a->triplet, &a->antitriplet));
    b->m = sqrt_or_zero(mass2_of(&b->triplet, &b->antitriplet));
}

void cluster_reconnect(const cluster_reconnection *model, cluster_reconnection_work *work,
                       event *ev, int first, rng_state *rng)
{
    if (model->chance == 0.0 || ev->n_systems < 2)
        return;
    late_vertices_mark(ev, model->particles, model->least_width, work->late);
    pairing *clusters = work->clusters;
    const int n = list_clusters(work, ev, first, rng);
    for (int i = 0; i < n; i++) {
        const int met = (int)(model->chance * (n - 1) + rng_uniform(rng));
        pairing *best = NULL;
        double best_gain = 0.0;
        for (int k = i + 1; k <= i + met; k++) {
            pairing *other = &clusters[k < n ? k : k - n];
            const double gain = gain_of(&clusters[i], other);
            if (gain > best_gain) {
                best_gain = gain;
                best = other;
            }
        }
        if (best)
            exchange(&clusters[i], best);
    }
    for (int i = 0; i < n; i++)
        ev->particles[clusters[i].antitriplet.particle].colour[1] =
            ev->particles[clusters[i].triplet.particle].colour[0];
}
