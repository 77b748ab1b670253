#include "hadron/flavour.h"

enum { N_LIGHT = PDG_STRANGE, MAX_OUTCOMES = 256 };

/* flavour_nearest looks at so many hadrons, and draws no more often than this to find them. */
enum { NEAREST_CANDIDATES = 4, NEAREST_DRAWS = 16 };

int flavour_of_slot(int slot)
{
    if (slot < FLAVOUR_QUARKS)
        return slot + 1;
    const int pair = (slot - FLAVOUR_QUARKS) / 2, spin = (slot - FLAVOUR_QUARKS) % 2;
    const int first = pair / FLAVOUR_QUARKS + 1, second = pair % FLAVOUR_QUARKS + 1;
    return second < first || (second == first && spin == 1) ? diquark_code(first, second, spin) : 0;
}

/* A table under construction. */
typedef struct {
    const flavour_weights *flavours;
    const species_table *particles;
    int n;
    flavour_outcome outcomes[MAX_OUTCOMES];
    double weights[MAX_OUTCOMES];
} draft;

static void draft_add(draft *table, const hadron_states *states, int next_end, double weight)
{
    for (int i = 0; i < states->n && weight > 0.0; i++) {
        const species *kind = species_of(table->particles, states->pdg[i]);
        table->outcomes[table->n] =
            (flavour_outcome){{kind, species_of(table->particles, kind->anti_pdg)}, next_end};
        table->weights[table->n++] = weight * states->weights[i];
    }
}

/* Leaves the draft empty. */
static bool draft_finish(draft *table, arena *memory, flavour_table *out)
{
    const int n = table->n;
    table->n = 0;
    flavour_outcome *outcomes = ARENA_NEW(memory, flavour_outcome, n);
    if (!outcomes)
        return false;
    for (int i = 0; i < n; i++)
        outcomes[i] = table->outcomes[i];
    out->outcomes = outcomes;
    return alias_build(&out->alias, memory, table->weights, n);
}

static double quark_chance(const flavour_weights *weights, int quark)
{
    return multiplets_vacuum_rate(weights, quark) / (2.0 + weights->strange);
}

/* The chance that a quark from the vacuum forms a baryon with the diquark. */
static double baryon_chance(const flavour_weights *weights, int diquark)
{
    double sum = 0.0;
    for (int quark = 1; quark <= N_LIGHT; quark++)
        sum += quark_chance(weights, quark) * multiplets_baryons(weights, quark, diquark).total;
    return sum;
}

/* The diquark's own rate, times the chance of its second baryon. That factor gives both baryons of
 * a pair the same composition, as the symmetry between the two ends of a string demands. */
static double diquark_weight(const flavour_weights *weights, int diquark)
{
    return multiplets_vacuum_rate(weights, diquark) * baryon_chance(weights, diquark);
}

/* The sum of the weights of all baryons that a quark can form. */
static double baryon_sum(const flavour_weights *weights, int quark)
{
    double sum = 0.0;
    for (int i = 0; i < N_LIGHT_DIQUARKS; i++)
        sum += diquark_weight(weights, LIGHT_DIQUARKS[i]) *
               multiplets_baryons(weights, quark, LIGHT_DIQUARKS[i]).total;
    return sum;
}

/* The set rate of diquarks holds for each heavy quark, and for the light ones on average: to fix it
 * for each of these would make the first baryon of a pair unlike the second. */
static double baryon_norm(const flavour_weights *weights, int quark)
{
    if (quark > N_LIGHT)
        return baryon_sum(weights, quark);
    double mean = 0.0;
    for (int light = 1; light <= N_LIGHT; light++)
        mean += quark_chance(weights, light) * baryon_sum(weights, light);
    return mean;
}

/* Mesons and baryons, each normalised to keep their ratio whatever the suppressions within. */
static void add_quark_breaks(draft *table, int quark)
{
    const flavour_weights *weights = table->flavours;
    hadron_states mesons[N_LIGHT];
    double rates[N_LIGHT], all_mesons = 0.0;
    for (int i = 0; i < N_LIGHT; i++) {
        mesons[i] = multiplets_mesons(weights, quark, i + 1);
        rates[i] = quark_chance(weights, i + 1) / multiplets_meson_sum(weights, quark, i + 1);
        if (quark > N_LIGHT && i + 1 == PDG_STRANGE)
            rates[i] *= weights->strange_heavy;
        all_mesons += rates[i] * mesons[i].total;
    }
    for (int i = 0; i < N_LIGHT; i++)
        draft_add(table, &mesons[i], i + 1, rates[i] / all_mesons);
    const double scale = weights->diquark / baryon_norm(weights, quark);
    for (int i = 0; i < N_LIGHT_DIQUARKS; i++) {
        const hadron_states baryons = multiplets_baryons(weights, quark, LIGHT_DIQUARKS[i]);
        draft_add(table, &baryons, -LIGHT_DIQUARKS[i],
                  scale * diquark_weight(weights, LIGHT_DIQUARKS[i]));
    }
}

static void add_baryon_breaks(draft *table, int diquark, double chance)
{
    const double scale = chance / baryon_chance(table->flavours, diquark);
    for (int quark = 1; quark <= N_LIGHT; quark++) {
        const hadron_states baryons = multiplets_baryons(table->flavours, quark, diquark);
        draft_add(table, &baryons, -quark, scale * quark_chance(table->flavours, quark));
    }
}

/* How often a given quark of a diquark between two baryons has the flavour `kept` and the other one
 * the flavour `fresh`, with the given spin. */
static double popcorn_rate(const flavour_weights *weights, int kept, int fresh, int spin)
{
    if (kept == fresh && spin == 0)
        return 0.0;
    const int diquark = diquark_code(kept, fresh, spin);
    return (kept == fresh ? 1.0 : 0.5) * diquark_weight(weights, diquark) *
           baryon_chance(weights, diquark);
}

/* The quark `lost` goes into a meson, and the rest of the diquark is drawn afresh as the vacuum has
 * it beside the quark `kept`. Such a step is as likely as its reverse, so the two baryons stay
 * alike. Returns the chance of all that it adds. */
static double add_popcorn_breaks(draft *table, int kept, int lost)
{
    const flavour_weights *weights = table->flavours;
    double rates[2 * N_LIGHT], all_rates = 0.0, added = 0.0;
    for (int i = 0; i < 2 * N_LIGHT; i++)
        all_rates += rates[i] = popcorn_rate(weights, kept, 1 + i / 2, i % 2);
    for (int i = 0; i < 2 * N_LIGHT && all_rates > 0.0; i++) {
        const int fresh = 1 + i / 2, strange = (lost == PDG_STRANGE) + (fresh == PDG_STRANGE);
        const double chance =
            0.5 * weights->popcorn * pow(weights->popcorn_strange, strange) * rates[i] / all_rates;
        const hadron_states mesons = multiplets_mesons(weights, lost, fresh);
        draft_add(table, &mesons, flavour_closed(diquark_code(kept, fresh, i % 2)),
                  chance / mesons.total);
        added += chance;
    }
    return added;
}

static bool tabulate_diquark_breaks(flavour_selector *selector, draft *table, arena *memory,
                                    int diquark)
{
    const int first = diquark_heavier(diquark), second = diquark_lighter(diquark);
    double popcorn = 0.0;
    if (first <= N_LIGHT) {
        popcorn += add_popcorn_breaks(table, first, second);
        popcorn += add_popcorn_breaks(table, second, first);
    }
    add_baryon_breaks(table, diquark, 1.0 - popcorn);
    if (!draft_finish(table, memory, &selector->breaks[0][flavour_slot(diquark)]))
        return false;
    add_baryon_breaks(table, diquark, 1.0);
    return draft_finish(table, memory, &selector->breaks[1][flavour_slot(diquark)]);
}

static bool tabulate_breaks(flavour_selector *selector, draft *table, arena *memory, int end)
{
    if (flavour_is_diquark(end))
        return tabulate_diquark_breaks(selector, table, memory, end);
    add_quark_breaks(table, end);
    return draft_finish(table, memory, &selector->breaks[0][flavour_slot(end)]);
}

/* The hadrons that an end forms with each quark. */
static bool tabulate_pairs(flavour_selector *selector, draft *table, arena *memory, int end)
{
    for (int quark = 1; quark <= FLAVOUR_QUARKS; quark++) {
        const hadron_states states = flavour_is_diquark(end)
                                         ? multiplets_baryons(table->flavours, quark, end)
                                         : multiplets_mesons(table->flavours, quark, end);
        draft_add(table, &states, 0, 1.0);
        if (!draft_finish(table, memory, &selector->pairs[quark - 1][flavour_slot(end)]))
            return false;
    }
    return true;
}

const flavour_selector *flavour_selector_create(arena *memory, const flavour_weights *weights,
                                                const standard_model *model)
{
    flavour_selector *selector = ARENA_NEW(memory, flavour_selector, 1);
    const double quarks[N_LIGHT] = {1.0, 1.0, weights->strange};
    if (!selector || !alias_build(&selector->quarks, memory, quarks, N_LIGHT))
        return NULL;
    selector->weights = *weights;

    draft table = {.flavours = weights, .particles = &model->particles};
    for (int slot = 0; slot < FLAVOUR_SLOTS; slot++) {
        const int end = flavour_of_slot(slot);
        if (end != 0 && !(tabulate_breaks(selector, &table, memory, end) &&
                          tabulate_pairs(selector, &table, memory, end)))
            return NULL;
    }
    return selector;
}

/* The table of two ends, and whether its hadrons are to be turned into their antiparticles. */
static const flavour_table *pair_table(const flavour_selector *selector, int first, int second,
                                       bool *anti)
{
    const int quark = flavour_is_diquark(first) ? second : first;
    *anti = quark < 0;
    return &selector->pairs[abs(quark) - 1][flavour_slot(first + second - quark)];
}

const species *flavour_combine(const flavour_selector *selector, int first, int second,
                               rng_state *rng)
{
    bool anti;
    const flavour_table *table = pair_table(selector, first, second, &anti);
    return table->outcomes[alias_draw(&table->alias, rng)].hadron[anti];
}

const species *flavour_lightest(const flavour_selector *selector, int first, int second)
{
    bool anti;
    const flavour_table *table = pair_table(selector, first, second, &anti);
    const species *lightest = table->outcomes[0].hadron[anti];
    for (int i = 1; i < table->alias.size; i++)
        if (table->outcomes[i].hadron[anti]->mass < lightest->mass)
            lightest = table->outcomes[i].hadron[anti];
    return lightest;
}

const species *flavour_nearest(const flavour_selector *selector, int first, int second, double m,
                               double limit, rng_state *rng)
{
    const species *best = NULL;
    for (int i = 0, seen = 0; i < NEAREST_DRAWS && seen < NEAREST_CANDIDATES; i++) {
        const species *kind = flavour_combine(selector, first, second, rng);
        if (kind->mass >= limit)
            continue;
        seen++;
        if (!best || fabs(kind->mass - m) < fabs(best->mass - m))
            best = kind;
    }
    return best ? best : flavour_lightest(selector, first, second);
}

int flavour_draw_diquark(const flavour_selector *selector, int first, int second, rng_state *rng)
{
    const bool light = abs(first) <= PDG_UP && abs(second) <= PDG_UP;
    const double odds =
        3.0 * (light ? selector->weights.spin1_diquark : selector->weights.spin1_strange);
    const bool spin1 = first == second || rng_uniform(rng) * (1.0 + odds) < odds;
    const int code = diquark_code(abs(first), abs(second), spin1);
    return first < 0 ? -code : code;
}
