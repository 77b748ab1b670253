#include "decay/tabulated.h"

#include "decay/phase_space.h"
#include "event/graph.h"

enum { MAX_CHANNEL_TRIALS = 100 };

/* How far below its pole a product may be, in a channel that is closed on shell. */
static const double LEAST_MASS_FRACTION = 0.1;
static const double LEAST_CTAU = 1e-9; /* mm */

typedef struct {
    int n;
    const species *kinds[SPECTRUM_MAX_PRODUCTS];
    double m[SPECTRUM_MAX_PRODUCTS];
} product_list;

static product_list draw_channel(const species_table *table, const spectrum_decays *decays,
                                 rng_state *rng)
{
    const spectrum_channel *channel = decays->channels;
    double left = decays->total * rng_uniform(rng);
    while (channel->next && left > channel->fraction) {
        left -= channel->fraction;
        channel = channel->next;
    }
    product_list products = {.n = channel->n};
    for (int k = 0; k < channel->n; k++) {
        const species *kind = species_of(table, channel->pdg[k]);
        products.kinds[k] = decays->conjugate ? species_of(table, kind->anti_pdg) : kind;
    }
    return products;
}

static double least_mass(const species *kind, bool open_on_shell)
{
    const bool may_be_virtual = !open_on_shell && !pdg_is_hadron(kind->pdg) && kind->width > 0.0;
    return may_be_virtual ? LEAST_MASS_FRACTION * kind->mass : kind->mass_min;
}

/* Broad products follow their Breit-Wigner shapes, times the velocity for two bodies. */
static bool draw_masses(product_list *products, double mass, rng_state *rng)
{
    double poles = 0.0, least = 0.0;
    for (int k = 0; k < products->n; k++)
        poles += products->kinds[k]->mass;
    for (int k = 0; k < products->n; k++)
        least += least_mass(products->kinds[k], poles < mass);
    if (least >= mass)
        return false;
    breit_wigner shapes[SPECTRUM_MAX_PRODUCTS];
    bool broad[SPECTRUM_MAX_PRODUCTS];
    for (int k = 0; k < products->n; k++) {
        const species *kind = products->kinds[k];
        const double low = least_mass(kind, poles < mass);
        const double high = min_of(kind->mass_max, mass - least + low);
        broad[k] = kind->width > 1e-9 * kind->mass;
        shapes[k] = breit_wigner_make(kind->mass, broad[k] ? 0.5 * kind->width : 1.0, low, high);
    }
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        double *m = products->m, sum = 0.0;
        bool varies = false;
        for (int k = 0; k < products->n; k++) {
            m[k] = broad[k] ? breit_wigner_draw(&shapes[k], rng) : products->kinds[k]->mass;
            sum += m[k];
            varies |= broad[k];
        }
        if (!varies)
            return sum < mass;
        if (sum < mass && (products->n > 2 ||
                           2.0 * two_body_momentum(mass, m[0], m[1]) > mass * rng_uniform(rng)))
            return true;
    }
    return false;
}

/* One end of a colour line, with the parent crossed to an outgoing antiparticle. */
static int32_t *line_end(particle *parent, particle *products, int k, int side)
{
    return k < 0 ? &parent->colour[1 - side] : &products[k].colour[side];
}

static void join(event *ev, particle *parent, particle *products, int from, int to)
{
    int32_t *start = line_end(parent, products, from, 0), *end = line_end(parent, products, to, 1);
    *start = *end = from < 0 ? *start : to < 0 ? *end : event_new_colour(ev);
}

/* Triplets and antitriplets are paired in their order. The octets go between the first pair, or
 * else form a ring. Index -1 is the parent. */
static void connect_colours(event *ev, particle *parent, int parent_colour, particle *products,
                            const product_list *list)
{
    enum { TRIPLET, ANTITRIPLET, OCTET };
    int members[3][SPECTRUM_MAX_PRODUCTS + 1] = {{0}}, n[3] = {0};
    for (int k = -1; k < list->n; k++) {
        const int colour = k < 0 ? parent_colour : list->kinds[k]->colour;
        const int kind = colour == 8 ? OCTET : (colour == 3) == (k >= 0) ? TRIPLET : ANTITRIPLET;
        if (colour != 1)
            members[kind][n[kind]++] = k;
    }
    if (n[TRIPLET] + n[OCTET] == 0)
        return;
    const bool ring = n[TRIPLET] == 0;
    int last = members[ring ? OCTET : TRIPLET][0];
    for (int k = ring; k < n[OCTET]; last = members[OCTET][k++])
        join(ev, parent, products, last, members[OCTET][k]);
    join(ev, parent, products, last, members[ring ? OCTET : ANTITRIPLET][0]);
    for (int k = 1; k < n[TRIPLET]; k++)
        join(ev, parent, products, members[TRIPLET][k], members[ANTITRIPLET][k]);
}

bool tabulated_decay(const standard_model *model, event *ev, int i, rng_state *rng)
{
    const species_table *table = &model->particles;
    particle *parent = &ev->particles[i];
    for (int trial = 0; trial < MAX_CHANNEL_TRIALS; trial++) {
        product_list list =
            draw_channel(table, spectrum_of(model->spectrum, table, parent->pdg), rng);
        vec4 p[SPECTRUM_MAX_PRODUCTS];
        if (!draw_masses(&list, parent->m, rng) || !decay_flat(parent->m, list.n, list.m, p, rng))
            continue;
        parent->ends = event_add_vertex(ev, VERTEX_RESONANCE);
        particle *products = &ev->particles[ev->n_particles];
        for (int k = 0; k < list.n; k++)
            event_add(ev, list.kinds[k]->pdg, decay_boost(p[k], list.m[k], parent->p, parent->m),
                      list.m[k], ROLE_OUTGOING, parent->ends);
        if (!ev->overflowed)
            connect_colours(ev, parent, species_of(table, parent->pdg)->colour, products, &list);
        return true;
    }
    return false;
}

static bool flies(const species *kind)
{
    return kind->is_new && kind->colour == 1 && kind->ctau > LEAST_CTAU && isfinite(kind->ctau);
}

bool tabulated_any_flies(const standard_model *model)
{
    for (int i = 0; i < model->particles.size; i++)
        if (flies(&model->particles.entries[i]))
            return true;
    return false;
}

typedef struct {
    const species_table *table;
    event_graph graph;
    vec4 shift[EVENT_MAX_VERTICES];
} flight_work;

static void *create_work(const void *model, arena *memory, tally *counts)
{
    (void)counts;
    flight_work *work = ARENA_NEW(memory, flight_work, 1);
    if (work)
        work->table = &((const standard_model *)model)->particles;
    return work;
}

/* A vertex moves with the latest of the particles that enter it. */
static bool displace(void *workspace, event *ev, rng_state *rng)
{
    flight_work *work = workspace;
    const event_graph *graph = &work->graph;
    if (!event_graph_build(&work->graph, ev))
        return false;
    for (int k = 0; k < ev->n_vertices; k++) {
        const int v = graph->order[k];
        vec4 shift = {0};
        for (int i = graph->first_in[v]; i >= 0; i = graph->next_in[i]) {
            const particle *entry = &ev->particles[i];
            const species *kind = species_of(work->table, entry->pdg);
            if (entry->born != NO_VERTEX && work->shift[entry->born].e > shift.e)
                shift = work->shift[entry->born];
            if (ev->vertices[v].kind == VERTEX_RESONANCE && flies(kind))
                shift = vec4_combine(1.0, shift, -kind->ctau * log(rng_uniform(rng)) / entry->m,
                                     entry->p);
        }
        work->shift[v] = shift;
        ev->vertices[v].position = vec4_add(ev->vertices[v].position, shift);
    }
    return true;
}

stage tabulated_flight_stage(const standard_model *model)
{
    return (stage){"flight", model, create_work, displace};
}
