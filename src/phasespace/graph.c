/* Builds the clusters and steps from the vertices of the diagrams, smaller sets of legs first. */
#include "phasespace/graph.h"

#include <stdlib.h>
#include <string.h>

enum { INCOMING = 3 };

/* GeV^2: keeps a pole that no cut shields away from the edge of its range. */
static const double POLE_DISTANCE = 1.0;

/* A resonance has long tails if its range reaches further than so many times mass times width. */
static const double SHORT_REACH = 60.0;

/* A vertex, seen from leg 0. */
typedef struct {
    phasespace_line towards_first; /* the line that leads to leg 0 */
    phasespace_line parts[2];      /* leg 1, if it is in either, is in the second */
} branching;

typedef struct {
    const phasespace_problem *problem;
    phasespace *space;
    branching *branchings;
    int cluster_room, step_room;
    bool out_of_memory;
} builder;

void phasespace_close_ranges(mass2_range *ranges, int n_final)
{
    for (uint32_t set = 1; set < 1U << n_final; set++) {
        double by_pairs = 0.0;
        for (uint32_t part = (set - 1) & set; part; part = (part - 1) & set) {
            const double least = square(sqrt(ranges[part].min) + sqrt(ranges[set ^ part].min));
            ranges[set].min = max_of(ranges[set].min, least);
            const int size = __builtin_popcount(part), n = __builtin_popcount(set);
            by_pairs += size == 2 ? ranges[part].min : size == 1 ? (2 - n) * ranges[part].min : 0.0;
        }
        ranges[set].min = max_of(ranges[set].min, by_pairs);
    }
}

static branching orient(const phasespace_vertex *vertex)
{
    int first = 0;
    while (first < 2 && !(vertex->lines[first].legs & 1))
        first++;
    const phasespace_line a = vertex->lines[(first + 1) % 3], b = vertex->lines[(first + 2) % 3];
    const bool swap = a.legs & 2 || (!(b.legs & 2) && a.legs > b.legs);
    return (branching){vertex->lines[first], {swap ? b : a, swap ? a : b}};
}

static uint32_t final_legs(const phasespace_problem *problem)
{
    return (1U << problem->n_legs) - 1 - INCOMING;
}

/* A falling continuum. With partons the whole final state falls faster than any part of it. */
static mass_shape continuum_shape(const phasespace_problem *problem, uint32_t legs, double pole)
{
    const mass2_range range = problem->ranges[legs >> 2];
    mass_shape shape = {range.min, min_of(range.max, problem->s), 0.0, 0.0, false};
    if (legs == final_legs(problem) && range.min > POLE_DISTANCE) {
        shape.centre = range.min;
        shape.width = (problem->n_legs - 3) * max_of(range.min, POLE_DISTANCE);
    } else {
        shape.centre = min_of(pole <= range.min ? pole : 0.0, range.min - POLE_DISTANCE);
    }
    return shape;
}

static mass_shape line_shape(const phasespace_problem *problem, uint32_t legs, phasespace_line line)
{
    const double m2 = square(line.mass), width = line.mass * line.width;
    const mass_shape shape = continuum_shape(problem, legs, m2);
    const bool can_resonate = m2 > shape.min * (1.0 + 1e-9) && m2 < 2.0 * shape.max;
    if (width > 0.0 && can_resonate && shape.min < shape.max)
        return (mass_shape){shape.min, shape.max, m2, width,
                            max_of(shape.max - m2, m2 - shape.min) > SHORT_REACH * width};
    return shape;
}

/* Doubles an array when it is full. */
static void *make_room(builder *build, void *array, int used, int *room, size_t size)
{
    if (used < *room)
        return array;
    void *larger = realloc(array, 2 * (size_t)*room * size);
    build->out_of_memory |= !larger;
    *room *= larger ? 2 : 1;
    return larger ? larger : array;
}

static bool same_shape(mass_shape a, mass_shape b)
{
    return a.centre == b.centre && a.width == b.width;
}

static int find_cluster(const phasespace *space, uint32_t legs, bool is_ladder, mass_shape shape)
{
    for (int i = space->n_clusters - 1; i >= 0; i--) {
        const cluster *known = &space->clusters[i];
        if (known->legs == legs && known->is_ladder == is_ladder &&
            (is_ladder || known->n_steps == 0 || same_shape(known->shape, shape)))
            return i;
    }
    return -1;
}

static int find_products(const builder *build, phasespace_line line)
{
    return find_cluster(build->space, line.legs, false,
                        line_shape(build->problem, line.legs, line));
}

/* Adds a step to the cluster that is being made, whose steps begin at `first`. */
static void add_step(builder *build, int first, step added)
{
    phasespace *space = build->space;
    if (added.parts[0] < 0 || added.parts[1] < 0)
        return;
    for (int i = first; i < space->n_steps; i++) {
        const step *old = &space->steps[i];
        if (old->parts[0] == added.parts[0] && old->parts[1] == added.parts[1] &&
            old->exchanged_mass2 == added.exchanged_mass2 && old->mirrored == added.mirrored &&
            old->is_soft == added.is_soft)
            return;
    }
    space->steps = make_room(build, space->steps, space->n_steps, &build->step_room, sizeof(step));
    added.parent = space->n_clusters;
    if (!build->out_of_memory)
        space->steps[space->n_steps++] = added;
}

static void add_cluster(builder *build, uint32_t legs, bool is_ladder, mass_shape shape, int first)
{
    phasespace *space = build->space;
    if (first == space->n_steps && (is_ladder || __builtin_popcount(legs) > 1))
        return;
    space->clusters =
        make_room(build, space->clusters, space->n_clusters, &build->cluster_room, sizeof(cluster));
    if (!build->out_of_memory)
        space->clusters[space->n_clusters++] =
            (cluster){legs, is_ladder, shape, first, space->n_steps - first};
}

static bool is_decay_of(const branching *b, uint32_t legs)
{
    return (b->parts[0].legs | b->parts[1].legs) == legs;
}

static bool is_resonant(const phasespace *space, int index)
{
    return index >= 0 && space->clusters[index].shape.width > 0.0;
}

/* The mass of the first part is drawn first, with the wider range: a resonance is put there. */
static void add_decays(builder *build, uint32_t legs, mass_shape shape)
{
    const int first = build->space->n_steps;
    for (int i = 0; i < build->problem->n_vertices; i++) {
        const branching *b = &build->branchings[i];
        if (!is_decay_of(b, legs) ||
            !same_shape(shape, line_shape(build->problem, legs, b->towards_first)))
            continue;
        const int parts[2] = {find_products(build, b->parts[0]), find_products(build, b->parts[1])};
        const int swap =
            is_resonant(build->space, parts[1]) && !is_resonant(build->space, parts[0]);
        add_step(build, first, (step){.parts = {parts[swap], parts[!swap]}});
    }
    add_cluster(build, legs, false, shape, first);
}

/* Below a rung the ladder goes on, or ends in a particle that leg 1 emits. */
static void add_rungs(builder *build, int first, const branching *rung)
{
    const uint32_t rest = rung->parts[1].legs & ~2U;
    step added = {.is_rung = true, .exchanged_mass2 = square(rung->parts[1].mass)};
    added.parts[0] = find_products(build, rung->parts[0]);
    added.parts[1] = find_cluster(build->space, rest, true, (mass_shape){0});
    add_step(build, first, added);
    for (int i = 0; i < build->problem->n_vertices; i++) {
        const branching *end = &build->branchings[i];
        if (end->parts[1].legs == 2 && end->parts[0].legs == rest &&
            end->towards_first.mass == rung->parts[1].mass) {
            added.parts[1] = find_products(build, end->parts[0]);
            add_step(build, first, added);
        }
    }
}

static void add_clusters_of(builder *build, uint32_t legs)
{
    const phasespace_problem *problem = build->problem;
    if (__builtin_popcount(legs) == 1) {
        const double m2 = problem->ranges[legs >> 2].min;
        add_cluster(build, legs, false, (mass_shape){m2, m2, -1.0, 0.0, false},
                    build->space->n_steps);
        return;
    }
    for (int i = 0; i < problem->n_vertices; i++) {
        if (!is_decay_of(&build->branchings[i], legs))
            continue;
        const mass_shape shape = line_shape(problem, legs, build->branchings[i].towards_first);
        if (find_cluster(build->space, legs, false, shape) < 0)
            add_decays(build, legs, shape);
    }
    const int first = build->space->n_steps;
    for (int i = 0; i < problem->n_vertices; i++)
        if (is_decay_of(&build->branchings[i], legs | 2))
            add_rungs(build, first, &build->branchings[i]);
    add_cluster(build, legs, true, continuum_shape(problem, legs, 0.0), first);
}

static void add_entries(builder *build)
{
    const phasespace *space = build->space;
    const int first = space->n_steps;
    for (int i = 0; i < space->n_clusters; i++)
        for (int mirrored = 0; mirrored <= build->problem->with_mirror; mirrored++)
            if (space->clusters[i].legs == final_legs(build->problem))
                add_step(build, first, (step){.parts = {i, i}, .mirrored = mirrored});
    for (int i = 0; i < space->n_clusters && space->leptons.exponent > 0.0; i++)
        if (space->clusters[i].legs == final_legs(build->problem))
            add_step(build, first, (step){.parts = {i, i}, .is_soft = true});
    add_cluster(build, ~0U, false, (mass_shape){0}, first);
}

static unsigned adaptive_variables(const phasespace *space, const step *split)
{
    const cluster *parent = &space->clusters[split->parent];
    const bool composite[2] = {space->clusters[split->parts[0]].n_steps > 0,
                               space->clusters[split->parts[1]].n_steps > 0};
    if (split->parent == space->n_clusters - 1 && space->leptons.exponent > 0.0)
        return split->is_soft ? 0 : 1U << ENTRY_MASS;
    if (split->parent == space->n_clusters - 1)
        return (space->with_partons && composite[0]) << ENTRY_MASS | space->with_partons
                                                                         << ENTRY_RAPIDITY;
    const bool has_pt = __builtin_popcount(parent->legs) < space->n_legs - 2;
    return composite[0] << FIRST_MASS | composite[1] << SECOND_MASS | 1U << POLAR |
           has_pt << AZIMUTH;
}

/* Moves the graph into the arena, with even probabilities and flat grids. */
static phasespace *keep(arena *memory, const phasespace *built)
{
    phasespace *space = ARENA_NEW(memory, phasespace, 1);
    cluster *clusters = ARENA_NEW(memory, cluster, built->n_clusters);
    step *steps = ARENA_NEW(memory, step, built->n_steps);
    step_tuning *tunings = ARENA_NEW(memory, step_tuning, built->n_steps);
    if (!space || !clusters || !steps || !tunings)
        return NULL;
    *space = *built;
    space->clusters = memcpy(clusters, built->clusters, built->n_clusters * sizeof(cluster));
    space->steps = memcpy(steps, built->steps, built->n_steps * sizeof(step));
    space->tunings = tunings;
    for (int i = 0; i < space->n_steps; i++) {
        steps[i].adaptive = adaptive_variables(space, &steps[i]);
        tunings[i].probability = 1.0 / clusters[steps[i].parent].n_steps;
        for (int k = 0; k < STEP_VARIABLES; k++)
            vegas_reset(&tunings[i].grids[k]);
    }
    return space;
}

phasespace *phasespace_create(arena *memory, const phasespace_problem *problem)
{
    enum { FIRST_ROOM = 64 };
    phasespace draft = {.n_legs = problem->n_legs,
                        .s = problem->s,
                        .soft_scale2 = max_of(problem->soft_scale2, POLE_DISTANCE),
                        .with_partons = problem->with_partons,
                        .leptons = lepton_structure_make(problem->lepton_exponent),
                        .clusters = calloc(FIRST_ROOM, sizeof(cluster)),
                        .steps = calloc(FIRST_ROOM, sizeof(step))};
    branching *branchings = calloc(problem->n_vertices, sizeof(branching));
    builder build = {problem, &draft, branchings, FIRST_ROOM, FIRST_ROOM, false};
    phasespace *space = NULL;
    if (draft.clusters && draft.steps && branchings) {
        for (int i = 0; i < problem->n_vertices; i++)
            branchings[i] = orient(&problem->vertices[i]);
        for (uint32_t legs = 4; legs <= final_legs(problem); legs += 4)
            add_clusters_of(&build, legs);
        add_entries(&build);
        space = build.out_of_memory ? NULL : keep(memory, &draft);
    }
    free(branchings);
    free(draft.clusters);
    free(draft.steps);
    return space;
}
