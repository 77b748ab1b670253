/* cluster_simd.c: making the history. Lanes are the objects among which a neighbour is sought.
 *
 * A particle answers for the pairs in which it has the lesser weight, so it needs only its nearest
 * neighbour in angle (Cacciari and Salam, hep-ph/0512210). A merged object answers for all its
 * pairs. A step can then only raise the distances of others, so each is renewed when it has become
 * the least and its partner turns out to be gone (Muellner, arXiv:1109.2378). */
#include "base/simd.h"
#include "jets/finder.h"

#include <stdlib.h>

enum { FEWEST_FOR_STRIPS = 32, STRIPS_PER_RADIUS = 4 };

static const double STRIPPED_RAPIDITY = 7.0; /* the outermost strips take all that is beyond */

#define OF_SLOT(batches, slot, field)                                                              \
    ((batches)[(slot) / BATCH_SIZE].field.lane[(slot) % BATCH_SIZE])

static bool is_durham(const jet_finder *finder)
{
    return finder->definition.algorithm == JETS_DURHAM;
}

typedef struct {
    vreal at[3], weight;
} places;

/* Spacelike momenta count as massless. Those along the beam are far from all, and each other. */
SIMD_INLINE places place(jet_algorithm algorithm, vvec4 p)
{
    const vreal pt2 = p.x * p.x + p.y * p.y, one = simd_broadcast(1.0);
    if (algorithm == JETS_DURHAM) {
        const vreal p2 = pt2 + p.z * p.z, inverse = 1.0 / simd_sqrt(simd_select(p2 > 0.0, p2, one));
        return (places){{p.x * inverse, p.y * inverse, simd_select(p2 > 0.0, p.z * inverse, one)},
                        p.e * p.e};
    }
    const vreal z = simd_abs(p.z), plus = p.e + z, mt2 = simd_max(plus * (p.e - z), pt2);
    const vreal y = simd_select(mt2 > 0.0, 0.5 * simd_log(plus * plus / mt2), 1e5 + z);
    const vreal weight = algorithm == JETS_KT          ? pt2
                         : algorithm == JETS_CAMBRIDGE ? one
                                                       : 1.0 / simd_max(pt2, 1e-200 * one);
    return (places){{simd_select(p.z < 0.0, -y, y), simd_atan2(p.y, p.x), 0.0 * one}, weight};
}

static int strip_of(const jet_finder *finder, double rapidity)
{
    const double position = (rapidity + STRIPPED_RAPIDITY) * finder->strips_per_rapidity;
    return (int)min_of(max_of(position, 0.0), finder->n_strips - 1);
}

static void place_particles(jet_finder *finder, const vec4 *particles, int n)
{
    for (int first = 0; first < n; first += SIMD_WIDTH) {
        vvec4 p = {0};
        for (int k = 0; k < SIMD_WIDTH; k++) {
            const vec4 one = particles[first + k < n ? first + k : first];
            p.e[k] = one.e, p.x[k] = one.x, p.y[k] = one.y, p.z[k] = one.z;
        }
        const places found = place(finder->definition.algorithm, p);
        jet_batch *batch = &finder->unsorted[first / BATCH_SIZE];
        for (int axis = 0; axis < 3; axis++)
            simd_store(&batch->at[axis], first % BATCH_SIZE, found.at[axis]);
        simd_store(&batch->weight, first % BATCH_SIZE, found.weight);
    }
}

static void sort_into_slots(jet_finder *finder, int n)
{
    const bool stripped = n >= FEWEST_FOR_STRIPS && !is_durham(finder);
    const double wanted = 2.0 * STRIPPED_RAPIDITY * STRIPS_PER_RADIUS / finder->definition.radius;
    finder->n_strips = stripped ? (int)max_of(min_of(wanted, JETS_MAX_STRIPS), 1.0) : 1;
    finder->strips_per_rapidity = finder->n_strips / (2.0 * STRIPPED_RAPIDITY);
    finder->reach = STRIPS_PER_RADIUS;
    int *ends = finder->first_slot;
    memset(ends, 0, (finder->n_strips + 1) * sizeof *ends);
    for (int i = 0; i < n; i++)
        ends[strip_of(finder, OF_SLOT(finder->unsorted, i, at[0]))]++;
    for (int strip = 0; strip < finder->n_strips; strip++)
        ends[strip + 1] += ends[strip];
    for (int i = n - 1; i >= 0; i--) {
        const int strip = strip_of(finder, OF_SLOT(finder->unsorted, i, at[0])),
                  slot = --ends[strip];
        finder->slots[slot] = (jet_slot){.node = i, .strip = strip};
        for (int axis = 0; axis < 3; axis++)
            OF_SLOT(finder->batches, slot, at[axis]) = OF_SLOT(finder->unsorted, i, at[axis]);
        OF_SLOT(finder->batches, slot, weight) = OF_SLOT(finder->unsorted, i, weight);
    }
    for (int slot = n; slot % BATCH_SIZE != 0; slot++)
        OF_SLOT(finder->batches, slot, at[0]) = INFINITY;
}

/* Finds a slot's partner, and returns their distance. The last bits of each distance are replaced
 * by the slot, so that one minimum gives both. */
SIMD_INLINE double search(jet_finder *finder, int slot, bool durham, bool merged)
{
    const jet_batch *batches = finder->batches;
    const double own[3] = {OF_SLOT(batches, slot, at[0]), OF_SLOT(batches, slot, at[1]),
                           OF_SLOT(batches, slot, at[2])};
    const vreal weight = simd_broadcast(OF_SLOT(batches, slot, weight));
    const int strip = strip_of(finder, own[0]), low = strip - finder->reach,
              high = strip + finder->reach + 1;
    const int first = finder->first_slot[low > 0 ? low : 0] / SIMD_WIDTH * SIMD_WIDTH;
    const int end = finder->first_slot[high < finder->n_strips ? high : finder->n_strips];
    const double to_beam = weight[0] * finder->beam_gap;
    const int64_t last_bits = finder->leaves - 1;
    vreal least = simd_broadcast(to_beam);
    int64_t index __attribute__((vector_size(sizeof(vreal)))) = {0};
    for (int k = 0; k < SIMD_WIDTH; k++)
        index[k] = first + k;
    for (unsigned i = first; i < (unsigned)end; i += SIMD_WIDTH, index += SIMD_WIDTH) {
        const jet_batch *batch = &batches[i / BATCH_SIZE];
        const int lane = (int)(i % BATCH_SIZE);
        const vreal a = simd_load(&batch->at[0], lane) - own[0];
        const vreal b = simd_abs(simd_load(&batch->at[1], lane) - own[1]);
        const vreal c = durham ? simd_load(&batch->at[2], lane) - own[2] : PI - simd_abs(b - PI);
        const vreal gap = durham ? a * a + b * b + c * c : a * a + c * c;
        const vreal distance =
            gap * (merged ? simd_min(simd_load(&batch->weight, lane), weight) : weight);
        const vreal marked = (vreal)(((vmask)distance & ~last_bits) | index);
        least = simd_min(simd_select(index == slot, weight * INFINITY, marked), least);
    }
    double found = least[0];
    for (int k = 1; k < SIMD_WIDTH; k++)
        found = min_of(least[k], found);
    jet_slot *entry = &finder->slots[slot];
    entry->partner =
        found < to_beam ? (int)(((vmask)simd_broadcast(found))[0] & last_bits) : JETS_NONE;
    entry->partner_node =
        entry->partner == JETS_NONE ? JETS_NONE : finder->slots[entry->partner].node;
    return found;
}

static double find_partner(jet_finder *finder, int slot)
{
    if (is_durham(finder))
        return search(finder, slot, true, true);
    return finder->slots[slot].node < finder->n ? search(finder, slot, false, false)
                                                : search(finder, slot, false, true);
}

static void set_distance(jet_finder *finder, int slot, double distance)
{
    jet_candidate winner = {distance, slot}, *tree = finder->tournament;
    int node = finder->leaves + slot;
    for (; node > 1; node >>= 1) {
        tree[node] = winner;
        const jet_candidate rival = tree[node ^ 1];
        winner.slot ^= (winner.slot ^ rival.slot) & -(int)(rival.distance < winner.distance);
        winner.distance = min_of(rival.distance, winner.distance);
    }
    tree[node] = winner;
}

static void start_tournament(jet_finder *finder, int n)
{
    jet_candidate *tree = finder->tournament;
    for (finder->leaves = 1; finder->leaves < n;)
        finder->leaves *= 2;
    for (int slot = 0; slot < finder->leaves; slot++)
        tree[finder->leaves + slot] =
            (jet_candidate){slot < n ? find_partner(finder, slot) : (double)INFINITY, slot};
    for (size_t node = finder->leaves - 1; node >= 1; node--)
        tree[node] = tree[2 * node + (tree[2 * node + 1].distance < tree[2 * node].distance)];
}

static void count_in_flow(jet_finder *finder, vec4 p, double sign)
{
    const double parts[4] = {p.x, -p.x, p.y, -p.y};
    for (int k = 0; k < 4; k++)
        finder->flow[k] += sign * max_of(parts[k], 0.0);
}

/* Whether any choice of the objects that are left could have this pT, with room for rounding. */
static bool may_reach(const jet_finder *finder, double pt)
{
    const double *flow = finder->flow;
    return square(max_of(flow[0], flow[1])) + square(max_of(flow[2], flow[3])) >= 0.99 * pt * pt;
}

static void retire(jet_finder *finder, int slot, int child, int step)
{
    jet_node *node = &finder->nodes[finder->slots[slot].node];
    count_in_flow(finder, node->p, -1.0);
    node->child = child;
    node->gone = step + 1;
}

static void vacate(jet_finder *finder, int slot)
{
    finder->slots[slot].node = JETS_NONE;
    OF_SLOT(finder->batches, slot, at[0]) = INFINITY;
    set_distance(finder, slot, INFINITY);
}

/* The sum takes the slot of the parent whose strip is nearer to its own. */
static void merge(jet_finder *finder, int a, int b, int step)
{
    const int child = finder->n_nodes++,
              parents[2] = {finder->slots[a].node, finder->slots[b].node};
    const vec4 p = vec4_add(finder->nodes[parents[0]].p, finder->nodes[parents[1]].p);
    finder->nodes[child] =
        (jet_node){.p = p, .parents = {parents[0], parents[1]}, .born = step + 1};
    count_in_flow(finder, p, 1.0);
    retire(finder, a, child, step);
    retire(finder, b, child, step);
    const places found =
        place(finder->definition.algorithm, (vvec4){simd_broadcast(p.e), simd_broadcast(p.x),
                                                    simd_broadcast(p.y), simd_broadcast(p.z)});
    const int strip = strip_of(finder, found.at[0][0]);
    const int slot =
        abs(finder->slots[a].strip - strip) <= abs(finder->slots[b].strip - strip) ? a : b;
    const int reach = STRIPS_PER_RADIUS + abs(finder->slots[slot].strip - strip);
    finder->reach = reach > finder->reach ? reach : finder->reach;
    vacate(finder, a + b - slot);
    finder->slots[slot].node = child;
    for (int axis = 0; axis < 3; axis++)
        OF_SLOT(finder->batches, slot, at[axis]) = found.at[axis][0];
    OF_SLOT(finder->batches, slot, weight) = found.weight[0];
    set_distance(finder, slot, find_partner(finder, slot));
}

void SIMD_NAME(jets_make_history)(jet_finder *finder, const vec4 *particles, int n, double pt_min)
{
    finder->n = finder->n_nodes = n;
    memset(finder->flow, 0, sizeof finder->flow);
    double energy = 0.0;
    for (int i = 0; i < n; i++) {
        finder->nodes[i] = (jet_node){.p = particles[i], .parents = {JETS_NONE, JETS_NONE}};
        energy += particles[i].e;
        count_in_flow(finder, particles[i], 1.0);
    }
    place_particles(finder, particles, n);
    sort_into_slots(finder, n);
    start_tournament(finder, n);

    const double unit = is_durham(finder) ? square(energy) : finder->beam_gap;
    for (int step = 0; step < n && may_reach(finder, pt_min);) {
        const jet_candidate least = finder->tournament[1];
        const jet_slot *entry = &finder->slots[least.slot];
        if (entry->partner != JETS_NONE &&
            finder->slots[entry->partner].node != entry->partner_node) {
            set_distance(finder, least.slot, find_partner(finder, least.slot));
            continue;
        }
        finder->scales[step] = least.distance / unit;
        if (entry->partner != JETS_NONE) {
            merge(finder, least.slot, entry->partner, step++);
        } else {
            retire(finder, least.slot, JETS_NONE, step++);
            vacate(finder, least.slot);
        }
    }
}
