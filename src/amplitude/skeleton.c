#include "amplitude/skeleton.h"

enum { MAX_DRAFT_CURRENTS = 1 << 17, MAX_DRAFT_STEPS = 1 << 21 };

/* Drafts are of every order, and many lead nowhere. */
typedef struct {
    uint32_t legs;
    int field, ew_order;
    bool effective;
    int n_needed_steps;
    int kept; /* its index in the skeleton; -1 if it is not needed */
} draft_current;

typedef struct {
    int a, b, out;      /* out is -1 for the root */
    const fusion *rule; /* NULL for the root */
} draft_step;

struct skeleton_builder {
    const feynman_rules *rules;
    const amplitude_request *request;
    uint32_t all_legs, fermion_legs;
    bool overflowed;
    int n_currents, n_steps;
    draft_current *currents;
    draft_step *steps;
    struct {
        int first, end;
    } of_legs[1 << AMPLITUDE_MAX_LEGS];
};

skeleton_builder *skeleton_builder_create(arena *memory, const feynman_rules *rules)
{
    skeleton_builder *b = ARENA_NEW(memory, skeleton_builder, 1);
    if (!b)
        return NULL;
    b->rules = rules;
    b->currents = ARENA_NEW(memory, draft_current, MAX_DRAFT_CURRENTS);
    b->steps = ARENA_NEW(memory, draft_step, MAX_DRAFT_STEPS);
    return b->currents && b->steps ? b : NULL;
}

/* Orders sets of legs, by size first. The central line of a diagram is the one whose smaller side
 * ranks highest. */
static uint32_t rank_of(uint32_t legs)
{
    return (uint32_t)legs_count(legs) << AMPLITUDE_MAX_LEGS | legs;
}

static bool is_amputated(const skeleton_builder *b, uint32_t legs)
{
    return rank_of(legs) > rank_of(b->all_legs ^ legs);
}

/* A tree in which no line cuts across a set of legs has a line for that set. */
static bool cuts_a_decay(const skeleton_builder *b, uint32_t legs)
{
    for (int r = 0; r < b->request->n_resonances; r++) {
        const uint32_t decay = b->request->resonances[r].legs, shared = legs & decay;
        if (shared != 0 && shared != legs && shared != decay && (legs | decay) != b->all_legs)
            return true;
    }
    return false;
}

static bool fits_decays(const skeleton_builder *b, uint32_t legs, int index)
{
    const field *fields = b->rules->fields;
    for (int r = 0; r < b->request->n_resonances; r++) {
        const amplitude_line *wanted = &b->request->resonances[r];
        if (wanted->legs == legs && wanted->pdg != fields[fields[index].anti].pdg)
            return false;
        if (wanted->legs == (b->all_legs ^ legs) && wanted->pdg != fields[index].pdg)
            return false;
    }
    return true;
}

static void add_step(skeleton_builder *b, draft_step made)
{
    b->overflowed |= b->n_steps == MAX_DRAFT_STEPS;
    if (!b->overflowed)
        b->steps[b->n_steps++] = made;
}

/* Among the currents of the set of legs that is being built. */
static int find_or_add_current(skeleton_builder *b, draft_current wanted)
{
    for (int i = b->of_legs[wanted.legs].first; i < b->n_currents; i++)
        if (b->currents[i].field == wanted.field && b->currents[i].ew_order == wanted.ew_order &&
            b->currents[i].effective == wanted.effective)
            return i;
    b->overflowed |= b->n_currents == MAX_DRAFT_CURRENTS;
    if (b->overflowed)
        return 0;
    b->currents[b->n_currents] = wanted;
    return b->n_currents++;
}

static void fuse(skeleton_builder *b, int i, int j)
{
    const draft_current x = b->currents[i], y = b->currents[j];
    for (int k = 0; k < b->rules->n_fusions[x.field][y.field]; k++) {
        const fusion *rule = &b->rules->fusions[x.field][y.field][k];
        const int effective = x.effective + y.effective + rule->effective;
        if (effective > b->request->effective_higgs || !fits_decays(b, x.legs | y.legs, rule->out))
            continue;
        const int out = find_or_add_current(
            b, (draft_current){x.legs | y.legs, rule->out, x.ew_order + y.ew_order + rule->ew_order,
                               effective, 0, -1});
        add_step(b, (draft_step){rule->swapped ? j : i, rule->swapped ? i : j, out, rule});
    }
}

static void build_currents_of(skeleton_builder *b, uint32_t legs)
{
    const uint32_t limit = rank_of(b->all_legs ^ legs), lowest = legs & -legs;
    b->of_legs[legs].first = b->n_currents;
    for (uint32_t part = cuts_a_decay(b, legs) ? 0 : legs ^ lowest; part;
         part = (part - 1) & (legs ^ lowest)) {
        const uint32_t rest = legs ^ part;
        if (rank_of(part) > limit || rank_of(rest) > limit)
            continue;
        for (int i = b->of_legs[rest].first; i < b->of_legs[rest].end; i++)
            for (int j = b->of_legs[part].first; j < b->of_legs[part].end; j++)
                fuse(b, i, j);
    }
    b->of_legs[legs].end = b->n_currents;
}

static squall_status add_legs(skeleton_builder *b, squall_error *err)
{
    b->fermion_legs = 0;
    for (int leg = 0; leg < b->request->n_legs; leg++) {
        int index = rules_field_of(b->rules, b->request->pdg[leg]);
        if (index < 0)
            return error_set(err, SQUALL_ERR_SETTING, "particle %d has no Feynman rules",
                             b->request->pdg[leg]);
        index = leg < 2 ? index : b->rules->fields[index].anti;
        const field_shape shape = b->rules->fields[index].shape;
        b->fermion_legs |= (uint32_t)(shape == SHAPE_COLUMN || shape == SHAPE_ROW) << leg;
        b->currents[leg] = (draft_current){.legs = 1U << leg, .field = index, .kept = -1};
        b->of_legs[1U << leg].first = leg;
        b->of_legs[1U << leg].end = leg + 1;
    }
    b->n_currents = b->request->n_legs;
    return SQUALL_OK;
}

/* Adds the steps into the root for one cut; returns the orders that the cut has. */
static uint32_t join_sides(skeleton_builder *b, uint32_t legs)
{
    const uint32_t other = b->all_legs ^ legs;
    uint32_t orders = 0;
    for (int i = b->of_legs[legs].first; i < b->of_legs[legs].end; i++) {
        for (int j = b->of_legs[other].first; j < b->of_legs[other].end; j++) {
            const draft_current *x = &b->currents[i], *y = &b->currents[j];
            const field *kind = &b->rules->fields[x->field];
            if (kind->anti != y->field ||
                x->effective + y->effective != b->request->effective_higgs)
                continue;
            orders |= 1U << (x->ew_order + y->ew_order);
            const bool row_first = kind->shape != SHAPE_COLUMN;
            if (x->ew_order + y->ew_order == b->request->ew_order)
                add_step(b, (draft_step){row_first ? i : j, row_first ? j : i, -1, NULL});
        }
    }
    return orders;
}

/* Counts what the root needs, and numbers it. */
static void mark_needed(skeleton_builder *b, skeleton *out)
{
    for (int s = b->n_steps - 1; s >= 0; s--) {
        const draft_step *made = &b->steps[s];
        if (made->out >= 0 && b->currents[made->out].kept < 0)
            continue;
        b->currents[made->a].kept = b->currents[made->b].kept = 0;
        if (made->out >= 0)
            b->currents[made->out].n_needed_steps++;
        out->n_steps++;
    }
    for (int i = 0; i < b->n_currents; i++)
        if (b->currents[i].kept == 0)
            b->currents[i].kept = out->n_currents++;
    out->n_currents += out->n_steps > 0;
}

/* A width would spoil gauge invariance for a species that is also external, so that species has
 * none, except where its propagator can reach the pole. */
static double width_of(const skeleton_builder *b, uint32_t legs, const field *kind)
{
    const uint32_t products = legs_outgoing_side(legs, b->request->n_legs);
    bool external = false;
    double threshold = 0.0;
    for (int leg = 0; leg < b->request->n_legs; leg++) {
        external |= abs(b->request->pdg[leg]) == abs(kind->pdg);
        if (products >> leg & 1)
            threshold += b->rules->fields[b->currents[leg].field].mass;
    }
    return !external || (products != 0 && threshold < kind->mass) ? kind->width : 0.0;
}

/* Each current holds its fermions in the order of the legs. */
static double exchange_sign(uint32_t first, uint32_t second)
{
    int exchanges = 0;
    for (; first; first &= first - 1)
        exchanges += legs_count(second & ((first & -first) - 1));
    return exchanges % 2 ? -1.0 : 1.0;
}

static step finish_step(const skeleton_builder *b, const draft_step *made)
{
    static const kernel_kind CONTRACTION[] = {KERNEL_SS_S, KERNEL_FF_S, KERNEL_FF_S, KERNEL_VV_S,
                                              KERNEL_TT_S};
    const draft_current *x = &b->currents[made->a], *y = &b->currents[made->b];
    const fusion plain = {.kernel = CONTRACTION[b->rules->fields[x->field].shape],
                          .g = {{1.0, 0.0}, {1.0, 0.0}},
                          .strength = 1.0};
    const fusion *rule = made->rule ? made->rule : &plain;
    const double sign = exchange_sign(x->legs & b->fermion_legs, y->legs & b->fermion_legs);
    return (step){x->kept,
                  y->kept,
                  rule->kernel,
                  {{sign * rule->g[0].re, sign * rule->g[0].im},
                   {sign * rule->g[1].re, sign * rule->g[1].im}},
                  rule->strength};
}

static void copy_needed(const skeleton_builder *b, skeleton *out)
{
    const field *fields = b->rules->fields;
    int n_steps = 0;
    for (int i = 0; i < b->n_currents; i++) {
        const draft_current *draft = &b->currents[i];
        if (draft->kept < 0)
            continue;
        field kind = fields[draft->field];
        kind.width = width_of(b, draft->legs, &kind);
        out->currents[draft->kept] = (current){
            draft->legs, kind, fields[kind.anti].pdg, is_amputated(b, draft->legs), n_steps, 0};
        n_steps += draft->n_needed_steps;
    }
    const int root = out->n_currents - 1;
    out->currents[root] = (current){b->all_legs,
                                    {.shape = SHAPE_SCALAR, .colour = 1},
                                    .amputated = true,
                                    .first_step = n_steps};
    for (int s = 0; s < b->n_steps; s++) {
        const int target = b->steps[s].out < 0 ? root : b->currents[b->steps[s].out].kept;
        if (target >= 0) {
            current *made = &out->currents[target];
            out->steps[made->first_step + made->n_steps++] = finish_step(b, &b->steps[s]);
        }
    }
}

squall_status skeleton_build(skeleton_builder *builder, arena *memory,
                             const amplitude_request *request, skeleton *out, uint32_t *ew_orders,
                             squall_error *err)
{
    skeleton_builder *b = builder;
    *out = (skeleton){.n_legs = request->n_legs};
    *ew_orders = 0;
    if (request->n_legs < 3 || request->n_legs > AMPLITUDE_MAX_LEGS)
        return error_set(err, SQUALL_ERR_SETTING, "a process has 3 to %d particles, not %d",
                         AMPLITUDE_MAX_LEGS, request->n_legs);
    b->request = request;
    b->all_legs = (1U << request->n_legs) - 1;
    b->n_steps = 0;
    b->overflowed = false;
    TRY(add_legs(b, err));
    for (uint32_t legs = 3; legs < b->all_legs; legs++)
        if (legs_count(legs) > 1)
            build_currents_of(b, legs);
    for (uint32_t legs = 1; legs < b->all_legs; legs++)
        if (!is_amputated(b, legs))
            *ew_orders |= join_sides(b, legs);
    if (b->overflowed)
        return error_set(err, SQUALL_ERR_SETTING, "the process has too many diagrams");

    mark_needed(b, out);
    if (out->n_currents == 0)
        return SQUALL_OK;
    out->currents = ARENA_NEW(memory, current, out->n_currents);
    out->steps = ARENA_NEW(memory, step, out->n_steps);
    if (!out->currents || !out->steps)
        return error_no_memory(err);
    copy_needed(b, out);
    return SQUALL_OK;
}
