#include "report/event_tree.h"

#include "event/graph.h"

static const double BEAM_GAP = 0.05; /* radians to either side of each beam */
static const double BEAM_RADIUS = 0.44, SHOWER_RADIUS = 0.36, PRIMARY_RADIUS = 0.79;

enum { LAST_REMNANT_RANK = 4 };

typedef struct {
    const event *ev;
    event_graph *graph;
    event_tree *tree;
    int *roots, n_roots;
} builder;

static int nearest_mother(const builder *b, int i)
{
    const particle *particles = b->ev->particles;
    int nearest = -1;
    double highest = -INFINITY;
    for (int k = b->graph->first_in[particles[i].born]; k >= 0; k = b->graph->next_in[k]) {
        const vec4 p = particles[k].p;
        const double along = vec4_dot3(p, particles[i].p) / (vec4_length(p) + 1e-30);
        if (!event_tree_is_incoming(&particles[k]) && along > highest) {
            highest = along;
            nearest = k;
        }
    }
    return nearest;
}

static event_stage stage_of(const event *ev, int i, const tree_branch *parent)
{
    const particle *entry = &ev->particles[i];
    if (entry->role == ROLE_HADRON || entry->role == ROLE_DECAY_PRODUCT)
        return entry->role == ROLE_HADRON ? STAGE_HADRON : STAGE_DECAY;
    if (parent ? parent->stage == STAGE_REMNANT : event_born_in(ev, i, VERTEX_BEAM))
        return STAGE_REMNANT;
    if (entry->system > 0)
        return STAGE_SECONDARY;
    if (!event_born_in(ev, i, VERTEX_SHOWER))
        return STAGE_HARD;
    if (parent && entry->pdg == ev->particles[parent->last_copy].pdg &&
        event_ends_in(ev, i, VERTEX_RESONANCE))
        return STAGE_HARD;
    return parent ? STAGE_FINAL_SHOWER : STAGE_INITIAL_SHOWER;
}

static void attach(builder *b, int i)
{
    const event *ev = b->ev;
    tree_branch *branches = b->tree->branches, *own = &branches[i];
    int parent = nearest_mother(b, i);
    while (parent >= 0 && !branches[parent].drawn)
        parent = branches[parent].parent;
    own->parent = parent;
    const int at = ev->particles[i].born;
    const bool only_product = b->graph->first_out[at] == i && b->graph->next_out[i] < 0;
    if (parent >= 0 && (event_born_in(ev, i, VERTEX_RECOIL) ||
                        (only_product && !event_born_in(ev, i, VERTEX_HADRONIZATION)))) {
        branches[parent].last_copy = i;
        return;
    }
    own->drawn = true;
    own->stage = stage_of(ev, i, parent >= 0 ? &branches[parent] : NULL);
    int *end = parent >= 0 ? &branches[parent].first_child : &b->roots[b->n_roots++];
    while (parent >= 0 && *end >= 0)
        end = &branches[*end].next_sibling;
    *end = i;
}

static void measure(event_tree *tree, int i)
{
    tree_branch *own = &tree->branches[i];
    for (int k = own->first_child; k >= 0; k = tree->branches[k].next_sibling) {
        const tree_branch *child = &tree->branches[k];
        measure(tree, k);
        own->weight += child->weight;
        if ((child->stage >= STAGE_HADRON) == (own->stage >= STAGE_HADRON) &&
            child->height >= own->height)
            own->height = child->height + 1;
    }
    tree->n_leaves += own->first_child < 0;
    own->weight = max_of(own->weight, 1.0);
}

/* Those of the hard process that have few descendants get some room for their names. */
static void widen(const event *ev, event_tree *tree, int i)
{
    tree_branch *branches = tree->branches;
    const particle *entry = &ev->particles[i];
    const bool named = branches[i].stage == STAGE_HARD ||
                       (branches[i].stage < STAGE_HADRON && pdg_is_lepton(entry->pdg));
    const double more = (named ? 0.012 * tree->n_leaves : 0.0);
    for (int k = i; k >= 0 && branches[i].drawn; k = branches[k].parent)
        branches[k].weight += more;
}

static double end_radius(const event *ev, const tree_branch *own)
{
    const double from = own->start.radius;
    if (own->stage == STAGE_HADRON)
        return PRIMARY_RADIUS;
    if (own->stage == STAGE_DECAY)
        return from + min_of((1.0 - from) / (own->height + 1), 0.105);
    if (own->height > 0)
        return from +
               (TREE_PARTON_RADIUS - from) / (own->height + (from < SHOWER_RADIUS ? 0.9 : 1.0));
    return event_ends_in(ev, own->last_copy, VERTEX_HADRONIZATION) ||
                   ev->particles[own->last_copy].colour[0] ||
                   ev->particles[own->last_copy].colour[1]
               ? TREE_PARTON_RADIUS
               : PRIMARY_RADIUS;
}

/* The branch gets the angles from `from` to `from + span`. */
static void place(const event *ev, event_tree *tree, int i, polar start, double from, double span)
{
    tree_branch *own = &tree->branches[i];
    own->start = start;
    own->end = (polar){end_radius(ev, own), from + 0.5 * span};
    if (own->stage == STAGE_HADRON && own->parent >= 0)
        own->start = (polar){TREE_HADRON_RADIUS, 0.2 * start.angle + 0.8 * own->end.angle};
    double below = 0.0;
    for (int k = own->first_child; k >= 0; k = tree->branches[k].next_sibling)
        below += tree->branches[k].weight;
    from += 0.5 * span * (1.0 - below / own->weight);
    for (int k = own->first_child; k >= 0; k = tree->branches[k].next_sibling) {
        const double share = span * tree->branches[k].weight / own->weight;
        place(ev, tree, k, own->end, from, share);
        from += share;
    }
}

/* The beam that a root's vertex descends from. */
static int side_of(const builder *b, int i)
{
    while (i >= 2 && b->ev->particles[i].born != NO_VERTEX)
        i = b->graph->first_in[b->ev->particles[i].born];
    return i == 1;
}

/* Clockwise from the first beam: its remnants, the hard process between the radiation of the two
 * sides, the other remnants, and the secondary scatterings. */
static int rank_of(const builder *b, int i)
{
    const particle *entry = &b->ev->particles[i];
    const int side = side_of(b, i);
    const int within = event_born_in(b->ev, i, VERTEX_SCATTERING) ? 1 : 2 * side;
    if (event_born_in(b->ev, i, VERTEX_BEAM))
        return side ? LAST_REMNANT_RANK : 0;
    return entry->system == 0 ? 1 + within : 3 * (entry->system + 1) + 2 - within;
}

static void sort_roots(builder *b)
{
    for (int i = 1; i < b->n_roots; i++) {
        const int root = b->roots[i];
        int k = i;
        for (; k > 0 && rank_of(b, b->roots[k - 1]) > rank_of(b, root); k--)
            b->roots[k] = b->roots[k - 1];
        b->roots[k] = root;
    }
}

/* A resonance that is all that the collision makes takes its place in the middle. */
static void centre_lone_root(builder *b)
{
    tree_branch *branches = b->tree->branches, *lone = &branches[b->roots[0]];
    if (b->n_roots != 1 || lone->first_child < 0)
        return;
    b->tree->central_pdg = b->ev->particles[b->roots[0]].pdg;
    lone->drawn = false;
    b->n_roots = 0;
    for (int k = lone->first_child; k >= 0; k = branches[k].next_sibling) {
        branches[k].parent = -1;
        b->roots[b->n_roots++] = k;
    }
}

/* The number of roots that go above the beams: about half, and if that is near, all but the
 * secondary scatterings. */
static int split_roots(const builder *b)
{
    double total = 0.0, above = 0.0;
    for (int k = 0; k < b->n_roots; k++)
        total += b->tree->branches[b->roots[k]].weight;
    int n = 0;
    for (; n < b->n_roots && rank_of(b, b->roots[n]) <= LAST_REMNANT_RANK; n++)
        above += b->tree->branches[b->roots[n]].weight;
    if (fabs(above / total - 0.5) < 0.2)
        return n;
    above = 0.0;
    n = 0;
    while (n < b->n_roots && above + 0.5 * b->tree->branches[b->roots[n]].weight <= 0.5 * total)
        above += b->tree->branches[b->roots[n++]].weight;
    return n;
}

/* Shares out half a circle. With `final` unset it only notes the angle of each root. */
static void place_half(builder *b, int first, int end, double from, bool final)
{
    double total = 0.0;
    for (int k = first; k < end; k++)
        total += b->tree->branches[b->roots[k]].weight;
    from -= BEAM_GAP;
    for (int k = first; k < end; k++) {
        const int i = b->roots[k];
        const double span = -(PI - 2.0 * BEAM_GAP) * b->tree->branches[i].weight / total;
        b->tree->branches[i].end.angle = from + 0.5 * span;
        if (final)
            place(b->ev, b->tree, i, b->tree->vertices[b->ev->particles[i].born], from, span);
        from += span;
    }
}

/* The hard scattering is in the middle, and its showers lie between it and the beams. Other
 * vertices lie toward their products. */
static void place_vertex(builder *b, int at)
{
    const int entering = b->graph->first_in[at];
    const vertex_kind kind = b->ev->vertices[at].kind;
    double x = 0.0, y = 0.0;
    for (int i = b->graph->first_out[at]; i >= 0; i = b->graph->next_out[i]) {
        const tree_branch *product = &b->tree->branches[i];
        x += product->weight * cos(product->end.angle);
        y += product->weight * sin(product->end.angle);
    }
    const double beam_angle = side_of(b, entering) ? 0.0 : PI;
    polar *place = &b->tree->vertices[at];
    if (kind == VERTEX_BEAM)
        *place = (polar){BEAM_RADIUS, beam_angle};
    else if (b->ev->particles[entering].system == 0)
        *place = (polar){kind == VERTEX_SCATTERING ? 0.0 : 0.5 * BEAM_RADIUS, beam_angle};
    else
        *place = (polar){kind == VERTEX_SCATTERING ? 0.3 : 0.38, atan2(y, x)};
}

bool event_tree_build(arena *memory, const event *ev, event_tree *out)
{
    *out = (event_tree){ARENA_NEW(memory, tree_branch, ev->n_particles),
                        ARENA_NEW(memory, polar, ev->n_vertices + 1), 0, 0};
    builder b = {ev, ARENA_NEW(memory, event_graph, 1), out,
                 ARENA_NEW(memory, int, ev->n_particles), 0};
    if (!out->branches || !out->vertices || !b.graph || !b.roots || !event_graph_build(b.graph, ev))
        return false;
    for (int i = 0; i < ev->n_particles; i++)
        out->branches[i] =
            (tree_branch){.parent = -1, .first_child = -1, .next_sibling = -1, .last_copy = i};
    for (int v = 0; v < ev->n_vertices; v++)
        for (int i = b.graph->first_out[b.graph->order[v]]; i >= 0; i = b.graph->next_out[i])
            if (!event_tree_is_incoming(&ev->particles[i]))
                attach(&b, i);
    for (int k = 0; k < b.n_roots; k++)
        measure(out, b.roots[k]);
    for (int i = 0; i < ev->n_particles; i++)
        widen(ev, out, i);
    sort_roots(&b);
    centre_lone_root(&b);
    const int split = split_roots(&b);
    for (int pass = 0; pass < 2; pass++) {
        place_half(&b, 0, split, PI, pass);
        place_half(&b, split, b.n_roots, 0.0, pass);
        for (int at = 0; at < ev->n_vertices && pass == 0; at++)
            if (b.graph->first_in[at] >= 0 &&
                event_tree_is_incoming(&ev->particles[b.graph->first_in[at]]))
                place_vertex(&b, at);
    }
    return true;
}
