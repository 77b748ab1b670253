#include "hadron/flavour.h"

enum { N_LIGHT = PDG_STRANGE, MAX_OUTCOMES = 96 };

static const int LIGHT_DIQUARKS[] = {1103, 2101, 2103, 2203, 3101, 3103, 3201, 3203, 3303};

/* A table under construction. */
typedef struct {
    const settings *config;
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

static double quark_chance(const settings *config, int quark)
{
    return (quark == PDG_STRANGE ? config->flavour_strange : 1.0) / (2.0 + config->flavour_strange);
}

/* The diquark's own rate, times the chance that the quark of the next break forms a baryon with
 * it. That factor gives both baryons of a pair the same composition, as the symmetry between the
 * two ends of a string demands. */
static double diquark_weight(const settings *config, int diquark)
{
    const int strange =
        (diquark_heavier(diquark) == PDG_STRANGE) + (diquark_lighter(diquark) == PDG_STRANGE);
    const double spin1 = strange ? config->flavour_spin1_strange : config->flavour_spin1_diquark;
    double next_baryon = 0.0;
    for (int quark = 1; quark <= N_LIGHT; quark++)
        next_baryon +=
            quark_chance(config, quark) * multiplets_baryons(config, quark, diquark).total;
    return pow(config->flavour_strange * config->flavour_strange_diquark, strange) *
           (diquark_spin(diquark) ? 3.0 * spin1 : 1.0) * next_baryon;
}

/* Mesons and baryons, each normalised to keep their ratio whatever the suppressions within. */
static void add_quark_breaks(draft *table, int quark)
{
    const settings *config = table->config;
    hadron_states mesons[N_LIGHT], baryons[COUNT_OF(LIGHT_DIQUARKS)];
    double all_mesons = 0.0, all_baryons = 0.0;
    for (int i = 0; i < N_LIGHT; i++) {
        mesons[i] = multiplets_mesons(config, quark, i + 1);
        all_mesons += quark_chance(config, i + 1) * mesons[i].total;
    }
    for (int i = 0; i < COUNT_OF(LIGHT_DIQUARKS); i++) {
        baryons[i] = multiplets_baryons(config, quark, LIGHT_DIQUARKS[i]);
        all_baryons += diquark_weight(config, LIGHT_DIQUARKS[i]) * baryons[i].total;
    }
    for (int i = 0; i < N_LIGHT; i++)
        draft_add(table, &mesons[i], i + 1, quark_chance(config, i + 1) / all_mesons);
    for (int i = 0; i < COUNT_OF(LIGHT_DIQUARKS); i++)
        draft_add(table, &baryons[i], -LIGHT_DIQUARKS[i],
                  config->flavour_diquark * diquark_weight(config, LIGHT_DIQUARKS[i]) /
                      all_baryons);
}

static void add_diquark_breaks(draft *table, int diquark)
{
    for (int quark = 1; quark <= N_LIGHT; quark++) {
        const hadron_states baryons = multiplets_baryons(table->config, quark, diquark);
        draft_add(table, &baryons, -quark, quark_chance(table->config, quark));
    }
}

/* The breaks of one end, and the hadrons that it forms with each quark. */
static bool tabulate_end(flavour_selector *selector, draft *table, arena *memory, int end)
{
    const bool diquark = flavour_is_diquark(end);
    (diquark ? add_diquark_breaks : add_quark_breaks)(table, end);
    if (!draft_finish(table, memory, &selector->breaks[flavour_slot(end)]))
        return false;
    for (int quark = 1; quark <= FLAVOUR_QUARKS; quark++) {
        const hadron_states states =
            (diquark ? multiplets_baryons : multiplets_mesons)(table->config, quark, end);
        draft_add(table, &states, 0, 1.0);
        if (!draft_finish(table, memory, &selector->pairs[quark - 1][flavour_slot(end)]))
            return false;
    }
    return true;
}

const flavour_selector *flavour_selector_create(arena *memory, const settings *config,
                                                const standard_model *model)
{
    flavour_selector *selector = ARENA_NEW(memory, flavour_selector, 1);
    const double quarks[N_LIGHT] = {1.0, 1.0, config->flavour_strange};
    if (!selector || !alias_build(&selector->quarks, memory, quarks, N_LIGHT))
        return NULL;
    selector->spin1_odds[0] = 3.0 * config->flavour_spin1_diquark;
    selector->spin1_odds[1] = 3.0 * config->flavour_spin1_strange;

    draft table = {.config = config, .particles = &model->particles};
    for (int first = 1; first <= FLAVOUR_QUARKS; first++) {
        if (!tabulate_end(selector, &table, memory, first))
            return NULL;
        for (int second = 1; second <= first; second++)
            for (int spin = first == second; spin <= 1; spin++)
                if (!tabulate_end(selector, &table, memory, diquark_code(first, second, spin)))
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

int flavour_draw_diquark(const flavour_selector *selector, int first, int second, rng_state *rng)
{
    const double odds = selector->spin1_odds[abs(first) > PDG_UP || abs(second) > PDG_UP];
    const bool spin1 = first == second || rng_uniform(rng) * (1.0 + odds) < odds;
    const int code = diquark_code(abs(first), abs(second), spin1);
    return first < 0 ? -code : code;
}
