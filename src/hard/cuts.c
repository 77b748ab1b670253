#include "hard/cuts.h"

#include <string.h>

static squall_status read_jets(const settings *config, const beam_pair *beams, cut_rules *rules,
                               squall_error *err)
{
    const bool has_y_cut = settings_given(config, "jets.y_cut");
    const bool durham = strcmp(config->jets_algorithm, "durham") == 0 ||
                        (strcmp(config->jets_algorithm, "auto") == 0 && has_y_cut);
    if (durham && beams_are_hadrons(beams))
        return settings_refuse(config, "jets", err,
                               "Durham jets need lepton beams; give jets.pt_min instead");
    if (durham && settings_given(config, "jets.radius"))
        return settings_refuse(config, "jets.radius", err, "Durham jets have y_cut instead");
    if (!durham && has_y_cut)
        return settings_refuse(config, "jets.y_cut", err, "is for the algorithm durham alone");
    rules->pt_min = config->jets_pt_min;
    rules->tanh_eta_max = isnan(config->jets_eta_max) ? INFINITY : tanh(config->jets_eta_max);
    rules->radius = !durham && settings_given(config, "jets") ? config->jets_radius : 0.0;
    rules->cosh_radius = cosh(rules->radius);
    rules->y_cut = config->jets_y_cut;
    return SQUALL_OK;
}

static squall_status soften_conditions(arena *memory, cut_rules *rules, squall_error *err)
{
    for (int k = 0; k < rules->n_conditions; k++) {
        const int own = expression_alternatives(rules->conditions[k]);
        if (own > rules->n_alternatives)
            rules->n_alternatives = own < CUTS_MAX_ALTERNATIVES ? own : CUTS_MAX_ALTERNATIVES;
    }
    const int n = rules->n_alternatives * rules->n_conditions;
    rules->softened = ARENA_NEW(memory, expression, n + 1);
    if (!rules->softened)
        return error_no_memory(err);
    for (int i = 0; i < n; i++)
        rules->softened[i] =
            expression_soften(rules->conditions[i % rules->n_conditions], i / rules->n_conditions);
    return SQUALL_OK;
}

squall_status cuts_read(arena *memory, const settings *config, const standard_model *model,
                        const beam_pair *beams, uint64_t *named_labels, cut_rules *out,
                        squall_error *err)
{
    *out = (cut_rules){.isolation_radius = config->isolation_radius,
                       .isolation_fraction = config->isolation_fraction,
                       .isolation_exponent = config->isolation_exponent,
                       .decay_window = config->integration_window,
                       .n_conditions = config->cuts.size,
                       .conditions = ARENA_NEW(memory, const expression *, config->cuts.size + 1)};
    if (!out->conditions)
        return error_no_memory(err);
    if (settings_given(config, "isolation") && !settings_given(config, "isolation.radius"))
        return settings_refuse(config, "isolation", err, "needs isolation.radius, such as 0.4");
    for (int i = 0; i < out->n_conditions; i++) {
        const char *text = config->cuts.items[i];
        if (observable_compile(memory, model, beams->sqrt_s, text, named_labels,
                               &out->conditions[i], err) != SQUALL_OK) {
            if (strchr(text, '(') && !strchr(text, ')'))
                error_prefix(err, "a cut that has a comma needs quotes; ");
            return settings_blame(config, "cuts", err);
        }
        if (!out->conditions[i]->is_condition)
            return settings_refuse(config, "cuts", err,
                                   "'%.80s' is not a condition, such as pt(j) > 30", text);
    }
    TRY(soften_conditions(memory, out, err));
    return read_jets(config, beams, out, err);
}

/* Gives the first places to the jets that the card speaks of, whatever their flavours, and hides
 * the others from its names. */
static void set_extra_jets_apart(const process *parsed, int pdg[MAX_LEGS], cut_set *cuts)
{
    enum { NAMELESS = 99 };
    for (int i = 2; i < parsed->n_particles; i++) {
        const int own = process_pdg(&parsed->particles[i], pdg);
        if (parsed->particles[i].mother == NO_MOTHER && pdg_is_parton(own))
            cuts->coloured[cuts->n_coloured++] = parsed->particles[i].legs;
    }
    cuts->all_jets = cuts->jets;
    for (int leg = parsed->n_legs - 1, hidden = 0; leg >= 2; leg--) {
        if (!(cuts->all_jets >> leg & 1))
            continue;
        const bool extra = hidden++ < cuts->rules->extra.count;
        pdg[leg] = extra ? NAMELESS : PDG_GLUON;
        cuts->jets &= ~((uint32_t)extra << leg);
    }
}

squall_status cuts_bind(arena *memory, const cut_rules *rules, const process *parsed,
                        const amplitude_request *request, cut_set *out, squall_error *err)
{
    *out = (cut_set){.rules = rules,
                     .request = request,
                     .conditions = ARENA_NEW(memory, observable, rules->n_conditions + 1)};
    if (!out->conditions)
        return error_no_memory(err);
    for (int leg = 2; leg < request->n_legs; leg++) {
        const uint32_t bit = 1U << leg;
        out->partons |= process_is_parton(parsed, request->pdg[leg]) ? bit : 0;
        if (process_leg(parsed, leg)->mother == NO_MOTHER) {
            out->jets |= out->partons & bit;
            out->photons |= request->pdg[leg] == PDG_PHOTON ? bit : 0;
        }
    }
    int pdg[MAX_LEGS];
    memcpy(pdg, request->pdg, sizeof pdg);
    if (rules->extra.count > 0)
        set_extra_jets_apart(parsed, pdg, out);
    for (int i = 0; i < rules->n_conditions; i++)
        TRY(observable_bind(memory, rules->conditions[i], parsed, pdg, &out->conditions[i], err));
    return SQUALL_OK;
}

/* What the cuts demand of a set of final legs, besides its mass. */
typedef struct {
    double pt, delta_r, mt;
} demand;

static void narrow(mass2_range *range, double min, double max)
{
    range->min = max_of(range->min, min);
    range->max = min_of(range->max, max);
}

/* GeV: the mass of the whole if a term is at least `least`, whichever legs it reads. The k-th
 * hardest particle has k - 1 harder ones beside it, and any pt has as much against it. */
static double implied_total_mass(const expression *formula, const binding *bound, int term,
                                 double least)
{
    const expression_term *read = &formula->terms[term];
    if (!observable_term_counts_legs_once(formula, bound, term))
        return 0.0;
    if (read->kind == TERM_PT && __builtin_popcount(read->slots) == 1)
        return least * max_of(formula->slots[__builtin_ctz(read->slots)].rank, 2.0);
    if (read->kind == TERM_PT)
        return 2.0 * least;
    const bool is_a_mass = read->kind == TERM_MASS || read->kind == TERM_MT ||
                           read->kind == TERM_MT_PAIR || read->kind == TERM_HT;
    return is_a_mass ? least : 0.0;
}

/* Nothing is learnt about the `ranked` legs, since the condition sees them in another order. */
static void note_condition(const observable *condition, uint32_t ranked, mass2_range *ranges,
                           demand *demands)
{
    const expression *formula = condition->formula;
    demand *whole = &demands[condition->final_legs >> 2];
    /* The least mass of a single leg is its mass, which no cut may change. */
    const bool is_alone = __builtin_popcount(condition->final_legs) == 1;
    for (int term = 0; term < formula->n_terms; term++) {
        const term_kind kind = formula->terms[term].kind;
        double min, max;
        expression_range(formula, term, &min, &max);
        for (int i = 0; i < condition->n_bindings; i++) {
            const binding *bound = &condition->bindings[i];
            if (!is_alone)
                whole->mt = max_of(whole->mt, implied_total_mass(formula, bound, term, min));
            const uint32_t set = observable_term_legs(formula, bound, term) >> 2;
            if (set & ranked >> 2)
                continue;
            if (kind == TERM_MASS && set & (set - 1))
                narrow(&ranges[set], square(max_of(min, 0.0)), square(max_of(max, 0.0)));
            if (kind == TERM_MT_PAIR && set)
                narrow(&ranges[set], square(max_of(min, 0.0)), INFINITY);
            if (kind == TERM_PT && set)
                demands[set].pt = max_of(demands[set].pt, min);
            if (kind == TERM_DELTA_R && set)
                demands[set].delta_r = max_of(demands[set].delta_r, min);
        }
    }
}

/* Two massless particles have s = 2 pt1 pt2 (cosh deta - cos dphi), least at deta = 0; and s is no
 * less than their Durham distance 2 min(E^2) (1 - cos theta). */
static void note_pairs(const cut_set *cuts, double s, const demand *demands, mass2_range *ranges)
{
    const extra_jets *extra = &cuts->rules->extra;
    const uint32_t jets = (cuts->jets | cuts->all_jets) >> 2;
    const uint32_t end = 1U << (cuts->request->n_legs - 2);
    const double radius = extra->count > 0 ? extra->radius : cuts->rules->radius;
    const double durham = extra->count == 0 ? cuts->rules->y_cut * s
                          : extra->durham   ? square(extra->cut)
                                            : 0.0;
    for (uint32_t a = 1; a < end; a *= 2) {
        for (uint32_t b = 2 * a; b < end; b *= 2) {
            const bool both_jets = jets & a && jets & b;
            const double delta_r =
                min_of(max_of(demands[a | b].delta_r, both_jets ? radius : 0.0), PI);
            if (ranges[a].min == 0.0 && ranges[b].min == 0.0)
                narrow(&ranges[a | b],
                       max_of(2.0 * demands[a].pt * demands[b].pt * (1.0 - cos(delta_r)),
                              both_jets ? durham : 0.0),
                       INFINITY);
        }
    }
}

/* Transverse masses add up to no more than that of their sum, and the whole has no pt. */
static double least_total_mass(const mass2_range *ranges, demand *demands, uint32_t whole)
{
    for (uint32_t set = 1; set <= whole; set++) {
        demands[set].mt = max_of(demands[set].mt, sqrt(ranges[set].min + square(demands[set].pt)));
        for (uint32_t part = (set - 1) & set; part; part = (part - 1) & set)
            demands[set].mt = max_of(demands[set].mt, demands[part].mt + demands[set ^ part].mt);
    }
    return demands[whole].mt;
}

static void note_cuts(const cut_set *cuts, const standard_model *model, const beam_pair *beams,
                      mass2_range *ranges, demand *demands)
{
    const amplitude_request *request = cuts->request;
    const uint32_t whole = (1U << (request->n_legs - 2)) - 1;
    for (uint32_t set = 0; set <= whole; set++)
        ranges[set] = (mass2_range){0.0, square(beams->sqrt_s)};
    for (int leg = 2; leg < request->n_legs; leg++) {
        ranges[1U << leg >> 2].min = square(model_hard_mass(model, request->pdg[leg]));
        demands[1U << leg >> 2].pt = cuts_least_pt(cuts, 1U << leg);
    }
    if (cuts->all_jets)
        narrow(&ranges[whole], square(__builtin_popcount(cuts->jets) * cuts->rules->pt_min),
               INFINITY);
    for (int i = 0; i < request->n_resonances; i++) {
        const mass2_range window = cuts_decay_window(cuts->rules, request->resonances[i]);
        narrow(&ranges[request->resonances[i].legs >> 2], window.min, window.max);
    }
    for (int i = 0; i < cuts->rules->n_conditions; i++)
        note_condition(&cuts->conditions[i], cuts->all_jets, ranges, demands);
}

void cuts_mass_limits(const cut_set *cuts, const standard_model *model, const beam_pair *beams,
                      mass2_range *ranges)
{
    demand demands[1 << (MAX_LEGS - 2)] = {0};
    note_cuts(cuts, model, beams, ranges, demands);
}

void cuts_limits(const cut_set *cuts, const standard_model *model, const beam_pair *beams,
                 mass2_range *ranges, double *least_pt)
{
    const uint32_t whole = (1U << (cuts->request->n_legs - 2)) - 1;
    demand demands[1 << (MAX_LEGS - 2)] = {0};
    note_cuts(cuts, model, beams, ranges, demands);
    note_pairs(cuts, square(beams->sqrt_s), demands, ranges);
    phasespace_close_ranges(ranges, cuts->request->n_legs - 2);

    *least_pt = 0.0;
    for (uint32_t set = 1; set < whole; set++) {
        demands[set].pt = max_of(demands[set].pt, demands[whole ^ set].pt);
        if (demands[set].pt > 0.0 && (*least_pt == 0.0 || demands[set].pt < *least_pt))
            *least_pt = demands[set].pt;
    }
    narrow(&ranges[whole], square(beams->least_mass), INFINITY);
    narrow(&ranges[whole], square(least_total_mass(ranges, demands, whole)), INFINITY);
}
