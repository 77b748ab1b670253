#include "jets/finder.h"

jet_finder *jets_create(arena *memory, jet_definition definition, int capacity)
{
    jet_finder *finder = ARENA_NEW(memory, jet_finder, 1);
    if (!finder)
        return NULL;
    simd_isa widest;
    simd_choose("auto", &widest);
    finder->definition = definition;
    finder->make_history = SIMD_SELECT(widest, jets_make_history);
    /* Two directions are at most a squared chord of 4 apart, so Durham's beam comes last. */
    finder->beam_gap = definition.algorithm == JETS_DURHAM ? 8.0 : square(definition.radius);
    finder->nodes = ARENA_NEW(memory, jet_node, 2 * (size_t)capacity);
    finder->scales = ARENA_NEW(memory, double, capacity);
    finder->batches = ARENA_NEW(memory, jet_batch, capacity / BATCH_SIZE + 1);
    finder->unsorted = ARENA_NEW(memory, jet_batch, capacity / BATCH_SIZE + 1);
    finder->slots = ARENA_NEW(memory, jet_slot, capacity);
    finder->tournament = ARENA_NEW(memory, jet_candidate, 4 * (size_t)capacity + 2);
    const bool complete = finder->nodes && finder->scales && finder->batches && finder->unsorted &&
                          finder->slots && finder->tournament;
    return complete ? finder : NULL;
}

void jets_cluster(jet_finder *finder, const vec4 *particles, int n)
{
    finder->make_history(finder, particles, n, 0.0);
}

void jets_cluster_above(jet_finder *finder, const vec4 *particles, int n, double pt_min)
{
    finder->make_history(finder, particles, n, pt_min);
}
