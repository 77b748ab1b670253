#include "loop/born_check.h"
#include "loop/built_in.h"

typedef struct {
    loop_topology shape;
    built_in_function *built_in; /* or else: */
    const contract_item *ordered;
} loop_entry;

struct loop_set {
    loop_entry *entries;
    loop_provider provider;
};

static built_in_function *find_built_in(const loop_topology *shape)
{
    built_in_function *(*const matchers[])(const loop_topology *) = {
        form_factor_match, vector_jet_match, higgs_jet_match, massive_form_factor_match,
        top_pair_match};
    built_in_function *found = NULL;
    for (int i = 0; i < COUNT_OF(matchers) && !found; i++)
        found = matchers[i](shape);
    return found;
}

static squall_status check_trees(arena *scratch, const settings *config, const loop_set *loops,
                                 const loop_subprocess *subprocesses, int n, squall_error *err)
{
    amplitude_compiler *compiler;
    TRY(amplitude_compiler_create(scratch, config, loops->entries[0].shape.model, &compiler, err));
    for (int i = 0; i < n; i++)
        if (loops->entries[i].ordered)
            TRY(born_check(scratch, compiler, config->loop_born_tolerance, &loops->provider,
                           loops->entries[i].ordered, subprocesses[i].request, err));
    return SQUALL_OK;
}

static squall_status place_order(const settings *config, contract_item *items, int n,
                                 loop_provider *provider, squall_error *err)
{
    for (int i = 0; i < n; i++)
        if (items[i].shape->decay_chain)
            return settings_refuse(
                config, "accuracy", err,
                "no one-loop correction is built in for the decay chain %s, and a provider cannot "
                "give one: leave the decays out of `process`, and Squall makes them afterwards",
                topology_name(items[i].shape).text);
    if (config->loop_order[0] &&
        contract_order(config->loop_order, config, items, n, err) != SQUALL_OK)
        return settings_blame(config, "loop.order", err);
    if (!config->loop_provider[0] && !config->loop_built_in)
        return settings_refuse(config, "loop.built_in", err, "false needs a loop.provider");
    if (!config->loop_provider[0])
        return settings_refuse(
            config, "accuracy", err,
            "no one-loop correction is built in for %s: set loop.provider to a BLHA2 library, "
            "which `providers/madloop/build.py CARD` makes (see docs/loops.md)",
            topology_name(items[0].shape).text);
    if (provider_start(config, items, n, provider, err) != SQUALL_OK)
        return settings_blame(config, "loop.provider", err);
    return SQUALL_OK;
}

squall_status loop_create(arena *memory, const settings *config, const standard_model *model,
                          const loop_subprocess *subprocesses, int n, const loop_set **out,
                          squall_error *err)
{
    loop_set *loops = ARENA_NEW(memory, loop_set, 1);
    loop_entry *entries = ARENA_NEW(memory, loop_entry, n);
    contract_item *items = ARENA_NEW(memory, contract_item, n);
    if (!loops || !entries || !items)
        return error_no_memory(err);
    int n_ordered = 0;
    for (int i = 0; i < n; i++) {
        entries[i].shape = topology_of(model, &subprocesses[i]);
        entries[i].built_in = config->loop_built_in ? find_built_in(&entries[i].shape) : NULL;
        if (!entries[i].built_in) {
            items[n_ordered].shape = &entries[i].shape;
            entries[i].ordered = &items[n_ordered++];
        }
    }
    loops->entries = entries;
    *out = loops;
    if (n_ordered == 0)
        return SQUALL_OK;

    TRY(place_order(config, items, n_ordered, &loops->provider, err));
    arena scratch = {0};
    const squall_status status = check_trees(&scratch, config, loops, subprocesses, n, err);
    arena_free(&scratch);
    return status == SQUALL_OK ? status : settings_blame(config, "loop.provider", err);
}

bool loop_is_provided(const loop_set *loops, int subprocess)
{
    return loops->entries[subprocess].ordered != NULL;
}

loop_value loop_evaluate(const loop_set *loops, int subprocess, const vec4 *p, double mu2)
{
    const loop_entry *entry = &loops->entries[subprocess];
    if (entry->ordered) {
        double born;
        return provider_evaluate(&loops->provider, entry->ordered, p, mu2, &born);
    }
    vec4 k[AMPLITUDE_MAX_LEGS];
    for (int i = 0; i < entry->shape.n_legs; i++)
        k[i] = i < 2 ? vec4_scale(-1.0, p[i]) : p[i];
    return entry->built_in(&entry->shape, k, mu2);
}
