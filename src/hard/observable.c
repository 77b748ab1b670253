#include "hard/observable.h"

#include "base/hash.h"

enum { MAX_BINDINGS = 360 };

squall_status observable_compile_with(arena *memory, const standard_model *model, double sqrt_s,
                                      const char *const *names, int n_names, const char *text,
                                      const expression **out, squall_error *err)
{
    static const char *const CONSTANTS[] = {"sqrt_s", "mZ", "mW", "mH", "mtop", "pi"};
    const double values[] = {sqrt_s,
                             model_mass(model, PDG_Z),
                             model_mass(model, PDG_W),
                             model_mass(model, PDG_HIGGS),
                             model_mass(model, PDG_TOP),
                             PI};
    const expression_vocabulary words = {n_names, COUNT_OF(CONSTANTS), names, CONSTANTS, values};
    return expression_compile(memory, text, &words, out, err);
}

squall_status observable_compile(arena *memory, const standard_model *model, double sqrt_s,
                                 const char *text, uint64_t *named_labels, const expression **out,
                                 squall_error *err)
{
    TRY(observable_compile_with(memory, model, sqrt_s, label_names, LABEL_COUNT, text, out, err));
    for (int i = 0; i < (*out)->n_slots; i++) {
        const expression_slot slot = (*out)->slots[i];
        if (slot.rank > 0 && slot.name >= LABEL_MISSING)
            return error_set(err, SQUALL_ERR_SETTING, "in '%.80s': '%s' is a sum and has no rank",
                             text, label_names[slot.name]);
        *named_labels |= (uint64_t)1 << slot.name;
    }
    return SQUALL_OK;
}

uint32_t observable_term_legs(const expression *formula, const binding *bound, int term)
{
    uint32_t legs = 0;
    for (int slot = 0; slot < formula->n_slots; slot++) {
        if (!(formula->terms[term].slots >> slot & 1))
            continue;
        if (formula->slots[slot].rank > 0 && __builtin_popcount(bound->legs[slot]) > 1)
            return 0;
        if (legs & bound->legs[slot])
            return 0;
        legs |= bound->legs[slot];
    }
    return legs;
}

bool observable_term_counts_legs_once(const expression *formula, const binding *bound, int term)
{
    for (uint32_t left = formula->terms[term].slots; left; left &= left - 1) {
        for (uint32_t later = left & (left - 1); later; later &= later - 1) {
            const int a = __builtin_ctz(left), b = __builtin_ctz(later);
            const expression_slot first = formula->slots[a], second = formula->slots[b];
            const bool ranked_apart = first.name == second.name && first.rank != second.rank;
            if (bound->legs[a] & bound->legs[b] && !ranked_apart)
                return false;
        }
    }
    return true;
}

typedef struct {
    const expression *formula;
    const process *parsed;
    const int *leg_pdg;
    binding current, found[MAX_BINDINGS];
    int n_found;
} binder;

/* Every function is symmetric in its particles, so m(j, j) needs each pair only once. */
static bool same_value(const expression *formula, const binding *a, const binding *b)
{
    for (int term = 0; term < formula->n_terms; term++) {
        uint64_t difference = 0;
        for (int slot = 0; slot < formula->n_slots; slot++)
            if (formula->terms[term].slots >> slot & 1 && a->legs[slot] != b->legs[slot])
                difference += hash_add(0, a->legs[slot]) - hash_add(0, b->legs[slot]);
        if (difference != 0)
            return false;
    }
    return true;
}

static void keep_binding(binder *state)
{
    for (int i = 0; i < state->n_found && i < MAX_BINDINGS; i++)
        if (same_value(state->formula, &state->current, &state->found[i]))
            return;
    state->found[state->n_found++ % MAX_BINDINGS] = state->current;
}

/* `taken` has a bit for each particle of the process that fills an earlier slot. */
static void bind_from(binder *state, int slot, uint32_t taken)
{
    if (slot == state->formula->n_slots) {
        keep_binding(state);
        return;
    }
    const expression_slot wanted = state->formula->slots[slot];
    const bool takes_one = wanted.rank == 0 && wanted.name < LABEL_MISSING;
    uint32_t all = 0;
    for (int i = 2; i < state->parsed->n_particles && state->n_found <= MAX_BINDINGS; i++) {
        const process_particle *entry = &state->parsed->particles[i];
        if (!process_label_holds(state->parsed, wanted.name, process_pdg(entry, state->leg_pdg)))
            continue;
        all |= entry->decayed_pdg ? 0 : entry->legs;
        state->current.legs[slot] = entry->legs;
        if (takes_one && !(taken >> i & 1))
            bind_from(state, slot + 1, taken | 1U << i);
    }
    state->current.legs[slot] = all;
    if (!takes_one && all && __builtin_popcount(all) >= wanted.rank)
        bind_from(state, slot + 1, taken);
}

squall_status observable_bind(arena *memory, const expression *formula, const process *parsed,
                              const int *leg_pdg, observable *out, squall_error *err)
{
    binder state = {.formula = formula, .parsed = parsed, .leg_pdg = leg_pdg};
    bind_from(&state, 0, 0);
    if (state.n_found > MAX_BINDINGS)
        return error_set(err, SQUALL_ERR_SETTING,
                         "'%.80s' fits more than %d combinations of particles", formula->text,
                         MAX_BINDINGS);
    binding *bindings = ARENA_NEW(memory, binding, state.n_found + 1);
    if (!bindings)
        return error_no_memory(err);
    memcpy(bindings, state.found, state.n_found * sizeof(binding));
    *out = (observable){formula, process_final_legs(parsed), state.n_found, bindings};
    return SQUALL_OK;
}
