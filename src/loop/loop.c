#include "loop/built_in.h"

typedef struct {
    loop_topology shape;
    built_in_function *built_in;
} loop_entry;

struct loop_set {
    loop_entry *entries;
};

static built_in_function *find_built_in(const loop_topology *shape)
{
    built_in_function *(*const matchers[])(const loop_topology *) = {form_factor_match};
    built_in_function *found = NULL;
    for (int i = 0; i < COUNT_OF(matchers) && !found; i++)
        found = matchers[i](shape);
    return found;
}

squall_status loop_create(arena *memory, const settings *config, const standard_model *model,
                          const loop_subprocess *subprocesses, int n, const loop_set **out,
                          squall_error *err)
{
    loop_set *loops = ARENA_NEW(memory, loop_set, 1);
    loop_entry *entries = ARENA_NEW(memory, loop_entry, n);
    if (!loops || !entries)
        return error_no_memory(err);
    for (int i = 0; i < n; i++) {
        entries[i].shape = topology_of(model, &subprocesses[i]);
        entries[i].built_in = find_built_in(&entries[i].shape);
        if (!entries[i].built_in)
            return settings_refuse(config, "accuracy", err,
                                   "no one-loop correction is built in for %s",
                                   topology_name(&entries[i].shape).text);
    }
    loops->entries = entries;
    *out = loops;
    return SQUALL_OK;
}

loop_value loop_evaluate(const loop_set *loops, int subprocess, const vec4 *p, double mu2)
{
    const loop_entry *entry = &loops->entries[subprocess];
    vec4 k[AMPLITUDE_MAX_LEGS];
    for (int i = 0; i < entry->shape.n_legs; i++)
        k[i] = i < 2 ? vec4_scale(-1.0, p[i]) : p[i];
    return entry->built_in(&entry->shape, k, mu2);
}
