/* cluster.c: making the history. The least distance is always between an object and its nearest
 * neighbour in angle (Cacciari and Salam, hep-ph/0512210), and a step changes few neighbours. */
#include "jets/finder.h"

#include <stdbool.h>

enum { MAX_ROWS = 64, MAX_COLUMNS = 32, FEWEST_TO_TILE = 32, MAX_AROUND = 9 };

static const double tiled_rapidity = 7.0; /* the outermost rows take all that is beyond */

static bool is_durham(const jet_finder *finder)
{
    return finder->definition.algorithm == JETS_DURHAM;
}

jet_finder *jets_create(arena *memory, jet_definition definition, int capacity)
{
    jet_finder *finder = ARENA_NEW(memory, jet_finder, 1);
    if (!finder)
        return NULL;
    finder->definition = definition;
    /* Two directions are at most a squared chord of 4 apart, so Durham's beam comes last. */
    finder->beam_gap = is_durham(finder) ? 8.0 : square(definition.radius);
    finder->nodes = ARENA_NEW(memory, jet_node, 2 * (size_t)capacity);
    finder->scales = ARENA_NEW(memory, double, capacity);
    finder->objects = ARENA_NEW(memory, jet_object, capacity);
    finder->left = ARENA_NEW(memory, jet_object *, capacity);
    finder->distances = ARENA_NEW(memory, double, capacity);
    finder->tiles =
        ARENA_NEW(memory, jet_object *, capacity < FEWEST_TO_TILE ? 1 : MAX_ROWS * MAX_COLUMNS);
    const bool complete = finder->nodes && finder->scales && finder->objects && finder->left &&
                          finder->distances && finder->tiles;
    return complete ? finder : NULL;
}

/* Spacelike momenta count as massless. Those along the beam are far from all, and each other. */
static double rapidity(vec4 p)
{
    const double plus = p.e + fabs(p.z), mt2 = max_of(plus * (p.e - fabs(p.z)), vec4_pt2(p));
    return copysign(mt2 > 0.0 ? 0.5 * log(plus * plus / mt2) : 1e5 + fabs(p.z), p.z);
}

static void place(const jet_finder *finder, int node, jet_object *object)
{
    const vec4 p = finder->nodes[node].p;
    object->node = node;
    if (is_durham(finder)) {
        const double p2 = vec4_dot3(p, p), inverse = p2 > 0.0 ? 1.0 / sqrt(p2) : 0.0;
        object->at[0] = p.x * inverse;
        object->at[1] = p.y * inverse;
        object->at[2] = p2 > 0.0 ? p.z * inverse : 1.0;
        object->weight = p.e * p.e;
        return;
    }
    const jet_algorithm algorithm = finder->definition.algorithm;
    const double pt2 = vec4_pt2(p);
    object->at[0] = rapidity(p);
    object->at[1] = atan2(p.y, p.x);
    object->weight = algorithm == JETS_KT          ? pt2
                     : algorithm == JETS_CAMBRIDGE ? 1.0
                                                   : 1.0 / max_of(pt2, 1e-200);
}

static inline double separation(bool durham, const jet_object *a, const jet_object *b)
{
    const double first = a->at[0] - b->at[0], second = fabs(a->at[1] - b->at[1]);
    if (durham)
        return square(first) + square(second) + square(a->at[2] - b->at[2]);
    return square(first) + square(min_of(second, 2.0 * PI - second));
}

static void lay_tiles(jet_finder *finder)
{
    finder->rows = finder->columns = 1;
    if (finder->n >= FEWEST_TO_TILE && !is_durham(finder)) {
        double low = 0.0, high = 0.0;
        for (int i = 0; i < finder->n; i++) {
            low = max_of(min_of(finder->objects[i].at[0], low), -tiled_rapidity);
            high = min_of(max_of(finder->objects[i].at[0], high), tiled_rapidity);
        }
        const double width = max_of(finder->definition.radius, (high - low) / (MAX_ROWS - 1));
        const int columns = (int)min_of(2.0 * PI / width, MAX_COLUMNS);
        finder->rapidity_min = low;
        finder->rows_per_rapidity = 1.0 / width;
        finder->rows = 1 + (int)((high - low) / width);
        finder->columns = columns > 3 ? columns : 1;
    }
    for (int i = 0; i < finder->rows * finder->columns; i++)
        finder->tiles[i] = NULL;
}

static int clamped_index(double position, int size)
{
    return (int)min_of(max_of(position, 0.0), size - 1);
}

static int tile_of(const jet_finder *finder, const jet_object *object)
{
    if (finder->rows * finder->columns == 1)
        return 0;
    const double row = (object->at[0] - finder->rapidity_min) * finder->rows_per_rapidity;
    const double column = (object->at[1] * (0.5 / PI) + 0.5) * finder->columns;
    return clamped_index(row, finder->rows) * finder->columns +
           clamped_index(column, finder->columns);
}

static void enter_tile(jet_finder *finder, jet_object *object)
{
    object->tile = tile_of(finder, object);
    object->next = finder->tiles[object->tile];
    finder->tiles[object->tile] = object;
}

static void leave_tile(jet_finder *finder, const jet_object *object)
{
    jet_object **link = &finder->tiles[object->tile];
    while (*link && *link != object)
        link = &(*link)->next;
    *link = object->next;
}

/* The first objects of a tile and of those adjacent to it; returns their number. */
static inline int lists_around(const jet_finder *finder, int tile, jet_object *lists[MAX_AROUND])
{
    const int columns = finder->columns, size = finder->rows * columns;
    lists[0] = finder->tiles[0];
    if (size == 1)
        return 1;
    const int column = tile % columns;
    const int before = column > 0 ? -1 : columns - 1, after = column + 1 < columns ? 1 : -column;
    int n = 0;
    for (int middle = tile - columns; middle <= tile + columns; middle += columns) {
        if (middle < 0 || middle >= size)
            continue;
        lists[n++] = finder->tiles[middle];
        if (columns > 1) {
            lists[n++] = finder->tiles[middle + before];
            lists[n++] = finder->tiles[middle + after];
        }
    }
    return n;
}

/* The object's own weight will do: if its neighbour's is less, so is that one's distance. */
static void set_nearest(jet_finder *finder, jet_object *object, jet_object *nearest, double gap)
{
    object->nearest = nearest;
    object->gap = gap;
    finder->distances[object->rank] = object->weight * gap;
}

/* A newcomer also becomes the neighbour of those to whom it is nearer than their own. */
static inline void find_nearest(jet_finder *finder, jet_object *object, bool newcomer)
{
    jet_object *lists[MAX_AROUND], *nearest = NULL;
    double least = finder->beam_gap;
    const bool durham = is_durham(finder);
    for (int i = lists_around(finder, object->tile, lists); i-- > 0;) {
        for (jet_object *other = lists[i]; other; other = other->next) {
            if (other == object)
                continue;
            const double gap = separation(durham, object, other);
            if (newcomer && gap < other->gap)
                set_nearest(finder, other, object, gap);
            nearest = gap < least ? other : nearest;
            least = min_of(gap, least);
        }
    }
    set_nearest(finder, object, nearest, least);
}

static void arrive(jet_finder *finder, jet_object *object)
{
    object->rank = finder->n_left++;
    finder->left[object->rank] = object;
    enter_tile(finder, object);
    find_nearest(finder, object, true);
}

static void depart(jet_finder *finder, const jet_object *object, int child, int step)
{
    finder->nodes[object->node].child = child;
    finder->nodes[object->node].gone = step + 1;
    jet_object *last = finder->left[--finder->n_left];
    finder->distances[object->rank] = finder->distances[last->rank];
    finder->left[object->rank] = last;
    last->rank = object->rank;
    leave_tile(finder, object);
}

static void replace_as_neighbour(jet_finder *finder, const jet_object *gone)
{
    jet_object *lists[MAX_AROUND];
    for (int i = lists_around(finder, gone->tile, lists); i-- > 0;)
        for (jet_object *other = lists[i]; other; other = other->next)
            if (other->nearest == gone)
                find_nearest(finder, other, false);
}

static void merge(jet_finder *finder, jet_object *a, jet_object *b, int step)
{
    const int child = finder->n_nodes++;
    finder->nodes[child] =
        (jet_node){.p = vec4_add(finder->nodes[a->node].p, finder->nodes[b->node].p),
                   .parents = {a->node, b->node},
                   .born = step + 1};
    depart(finder, a, child, step);
    depart(finder, b, child, step);
    replace_as_neighbour(finder, a);
    replace_as_neighbour(finder, b);
    place(finder, child, a);
    arrive(finder, a);
}

static int rank_of_least(const double *distances, int n)
{
    int rank = 0;
    double least = distances[0];
    for (int i = 1; i < n; i++) {
        if (__builtin_expect(distances[i] < least, 0)) {
            least = distances[i];
            rank = i;
        }
    }
    return rank;
}

void jets_cluster(jet_finder *finder, const vec4 *particles, int n)
{
    finder->n = finder->n_nodes = n;
    finder->n_left = 0;
    double energy = 0.0;
    for (int i = 0; i < n; i++) {
        finder->nodes[i] = (jet_node){.p = particles[i], .parents = {JETS_NONE, JETS_NONE}};
        place(finder, i, &finder->objects[i]);
        energy += particles[i].e;
    }
    lay_tiles(finder);
    for (int i = 0; i < n; i++)
        arrive(finder, &finder->objects[i]);

    const double unit = is_durham(finder) ? square(energy) : finder->beam_gap;
    for (int step = 0; step < n; step++) {
        const int rank = rank_of_least(finder->distances, finder->n_left);
        jet_object *object = finder->left[rank];
        finder->scales[step] = finder->distances[rank] / unit;
        if (object->nearest)
            merge(finder, object, object->nearest, step);
        else
            depart(finder, object, JETS_NONE, step); /* with no neighbour, it is nobody's */
    }
}
