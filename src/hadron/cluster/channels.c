#include "hadron/cluster/channels.h"

enum {
    N_LIGHT = PDG_STRANGE,
    MAX_CHANNELS = (N_LIGHT + N_LIGHT_DIQUARKS) * MULTIPLETS_MAX_STATES * MULTIPLETS_MAX_STATES,
    MASS_TRIES = 20
};

typedef struct {
    const species *kinds[2];
    double threshold, weight;
} channel;

typedef struct {
    const flavour_weights *weights;
    const species_table *particles;
    int n;
    channel *channels;
} draft;

/* The hadrons of a triplet and an antitriplet, given by positive codes and not both diquarks. */
static hadron_states states_of(const flavour_weights *weights, int triplet, int antitriplet)
{
    if (flavour_is_diquark(antitriplet))
        return multiplets_baryons(weights, triplet, antitriplet);
    if (!flavour_is_diquark(triplet))
        return multiplets_mesons(weights, triplet, antitriplet);
    hadron_states antibaryons = multiplets_baryons(weights, antitriplet, triplet);
    for (int i = 0; i < antibaryons.n; i++)
        antibaryons.pdg[i] = -antibaryons.pdg[i];
    return antibaryons;
}

static void add_channels(draft *table, int triplet, int antitriplet, int vacuum, double rate)
{
    const hadron_states first = states_of(table->weights, triplet, vacuum);
    const hadron_states second = states_of(table->weights, vacuum, antitriplet);
    rate *= multiplets_vacuum_rate(table->weights, vacuum);
    for (int i = 0; i < first.n * second.n && rate > 0.0; i++) {
        const int a = i / second.n, b = i % second.n;
        channel *added = &table->channels[table->n++];
        added->kinds[0] = species_of(table->particles, first.pdg[a]);
        added->kinds[1] = species_of(table->particles, second.pdg[b]);
        added->threshold = added->kinds[0]->mass + added->kinds[1]->mass;
        added->weight = rate * first.weights[a] * second.weights[b];
    }
}

/* Ties are broken, so that the order does not depend on the C library. */
static int by_threshold(const void *first, const void *second)
{
    const channel *a = first, *b = second;
    if (a->threshold != b->threshold)
        return a->threshold < b->threshold ? -1 : 1;
    for (int i = 0; i < 2; i++)
        if (a->kinds[i] != b->kinds[i])
            return a->kinds[i]->index - b->kinds[i]->index;
    return (a->weight > b->weight) - (a->weight < b->weight);
}

static bool tabulate(channel_table *out, draft *table, arena *memory, int triplet, int antitriplet)
{
    table->n = 0;
    for (int quark = 1; quark <= N_LIGHT; quark++)
        add_channels(table, triplet, antitriplet, quark, 1.0);
    for (int i = 0; i < N_LIGHT_DIQUARKS && !flavour_is_diquark(antitriplet); i++)
        add_channels(table, triplet, antitriplet, LIGHT_DIQUARKS[i], table->weights->diquark);
    qsort(table->channels, (size_t)table->n, sizeof(channel), by_threshold);

    *out = (channel_table){table->n, ARENA_NEW(memory, double, table->n),
                           ARENA_NEW(memory, double, table->n),
                           ARENA_NEW(memory, channel_hadrons, table->n)};
    if (!out->thresholds || !out->cumulative || !out->hadrons)
        return false;
    double sum = 0.0;
    for (int i = 0; i < table->n; i++) {
        out->thresholds[i] = table->channels[i].threshold;
        out->cumulative[i] = sum += table->channels[i].weight;
        for (int side = 0; side < 2; side++)
            out->hadrons[i].kinds[side] = table->channels[i].kinds[side];
    }
    return true;
}

bool channels_build(channel_tables *tables, arena *memory, const flavour_weights *weights,
                    const species_table *particles)
{
    draft table = {weights, particles, 0, ARENA_NEW(memory, channel, MAX_CHANNELS)};
    if (!table.channels)
        return false;
    for (int i = 0; i < FLAVOUR_SLOTS; i++) {
        for (int k = i; k < FLAVOUR_SLOTS; k++) {
            const int triplet = flavour_of_slot(i), antitriplet = flavour_of_slot(k);
            if (triplet != 0 && antitriplet != 0 &&
                !tabulate(&tables->of[i][k], &table, memory, triplet, antitriplet))
                return false;
        }
    }
    return true;
}

/* How many of n rising values are below x. It has no branch that could be mispredicted. */
static int count_below(const double *values, int n, double x)
{
    const double *first = values;
    for (; n > 1; n -= n / 2)
        first += (n / 2) * (first[n / 2 - 1] < x);
    return (int)(first - values) + (*first < x);
}

/* (2 m p)^2 = (m^2 - (m1 + m2)^2) (m^2 - (m1 - m2)^2), and the lowest threshold bounds that. */
static const channel_hadrons *draw_channel(const channel_table *table, double m, rng_state *rng)
{
    const int open = count_below(table->thresholds, table->n, m);
    const double bound = (m - table->thresholds[0]) * (m + table->thresholds[0]) * m * m;
    for (;;) {
        const double point = rng_uniform(rng) * table->cumulative[open - 1];
        const int i = count_below(table->cumulative, open, point);
        const channel_hadrons *drawn = &table->hadrons[i];
        const double sum = table->thresholds[i],
                     gap = drawn->kinds[0]->mass - drawn->kinds[1]->mass;
        if (square(rng_uniform(rng)) * bound < (m - sum) * (m + sum) * (m * m - gap * gap))
            return drawn;
    }
}

void channels_draw(const channel_tables *tables, int first, int second, double m, hadron pair[2],
                   rng_state *rng)
{
    const int a = flavour_slot(first), b = flavour_slot(second);
    const bool swapped = a > b, anti = !flavour_is_triplet(swapped ? second : first);
    const species *const *kinds =
        draw_channel(swapped ? &tables->of[b][a] : &tables->of[a][b], m, rng)->kinds;
    double masses[2];
    for (int i = 0;; i++) {
        for (int side = 0; side < 2; side++)
            masses[side] = i < MASS_TRIES ? species_draw_mass(kinds[side], rng) : kinds[side]->mass;
        if (masses[0] + masses[1] < m)
            break;
    }
    for (int side = 0; side < 2; side++) {
        pair[side ^ swapped].m = masses[side];
        pair[side ^ swapped].pdg = anti ? kinds[side]->anti_pdg : kinds[side]->pdg;
    }
}
