#include "amplitude/colour.h"

#include "model/qcd.h"

enum { INDEX_BITS = 14 };
static const float ONE = (float)QCD_NC; /* in the units of operation.factor */

struct colour_dresser {
    program made;
    int max_states, max_operations;
    bool overflowed;
    const skeleton *graph;
    const colour_choice *choice;
    dressed_current *open; /* the current that is being dressed */
    /* Open addressing over the open current's states. A slot counts only if it has its stamp. */
    uint64_t stamp;
    struct {
        uint64_t stamp;
        int state;
    } index[1 << INDEX_BITS];
};

colour_dresser *colour_dresser_create(arena *memory, int max_currents, int max_states,
                                      int max_operations)
{
    colour_dresser *d = ARENA_NEW(memory, colour_dresser, 1);
    if (!d)
        return NULL;
    d->max_states = max_states;
    d->max_operations = max_operations;
    d->made.currents = ARENA_NEW(memory, dressed_current, max_currents);
    d->made.states = ARENA_NEW(memory, colour_state, max_states);
    d->made.operations = ARENA_NEW(memory, operation, max_operations);
    return d->made.currents && d->made.states && d->made.operations ? d : NULL;
}

colour_flow flow_reversed(colour_flow flow, int n_legs)
{
    colour_flow reversed = 0;
    for (int leg = 0; leg < n_legs; leg++)
        if (flow_next(flow, leg) >= 0)
            reversed |= flow_link(flow_next(flow, leg), leg);
    return reversed;
}

static bool same_state(const colour_state *x, const colour_state *y)
{
    return x->joined == y->joined && x->left == y->left && x->right == y->right;
}

/* The open current's state like this one, made if it is new; -1 if there is no room. */
static int state_index(colour_dresser *d, colour_state wanted)
{
    const uint64_t key =
        wanted.joined << 16 ^ (uint64_t)((wanted.left + 1) << 8 | (wanted.right + 1));
    uint64_t slot = key * 0x9E3779B97F4A7C15U >> (64 - INDEX_BITS);
    for (; d->index[slot].stamp == d->stamp; slot = (slot + 1) % (1U << INDEX_BITS)) {
        colour_state *known = &d->made.states[d->index[slot].state];
        if (same_state(known, &wanted)) {
            known->leading |= wanted.leading;
            return d->index[slot].state;
        }
    }
    d->overflowed |= d->made.n_states == d->max_states || d->open->n_states > 1 << (INDEX_BITS - 1);
    if (d->overflowed)
        return -1;
    d->index[slot].stamp = d->stamp;
    d->index[slot].state = d->made.n_states;
    d->open->n_states++;
    d->made.states[d->made.n_states] = wanted;
    return d->made.n_states++;
}

/* A gluon that is joined to itself vanishes, as the trace of a generator. */
static bool join(const colour_dresser *d, int right, int left, colour_flow *joined)
{
    if (!d->choice->symbolic)
        return right == left;
    *joined |= flow_link(right, left);
    return right != left;
}

/* The matrix product x y, in which a state without ends is the unit; false if it vanishes. */
static bool multiply(const colour_dresser *d, const colour_state *x, const colour_state *y,
                     colour_state *product)
{
    *product =
        (colour_state){.joined = x->joined | y->joined,
                       .left = x->right != NO_END || x->left != NO_END ? x->left : y->left,
                       .right = y->left != NO_END || y->right != NO_END ? y->right : x->right,
                       .leading = x->leading && y->leading};
    return x->right == NO_END || y->left == NO_END || join(d, x->right, y->left, &product->joined);
}

static void emit(colour_dresser *d, operation op)
{
    d->overflowed |= d->made.n_operations == d->max_operations;
    if (!d->overflowed)
        d->made.operations[d->made.n_operations++] = op;
}

static void emit_into(colour_dresser *d, operation op, colour_state state, float factor)
{
    op.out = state_index(d, state);
    op.factor = factor;
    emit(d, op);
}

static void dress_commutator(colour_dresser *d, operation op, colour_state x, colour_state y)
{
    if (x.left == NO_END || y.left == NO_END)
        return;
    colour_state xy, yx;
    const bool has_xy = multiply(d, &x, &y, &xy), has_yx = multiply(d, &y, &x, &yx);
    if (has_xy && has_yx ? same_state(&xy, &yx) : !has_xy && !has_yx)
        return;
    op.out = has_xy ? state_index(d, xy) : -1;
    op.negated = has_yx ? state_index(d, yx) : -1;
    emit(d, op);
}

/* The other side of an amputated current is traceless, so only a propagator needs the -1/N part. */
static void dress_gluon(colour_dresser *d, operation op, colour_state row, colour_state column,
                        bool amputated)
{
    emit_into(d, op,
              (colour_state){.joined = row.joined | column.joined,
                             .left = column.left,
                             .right = row.right,
                             .leading = row.leading && column.leading},
              ONE);
    colour_state closed;
    if (!amputated && !d->choice->leading_only && multiply(d, &row, &column, &closed)) {
        closed.leading = false;
        emit_into(d, op, closed, -1.0F);
    }
}

static void dress_trace(colour_dresser *d, operation op, colour_state x, colour_state y)
{
    colour_state product;
    if (!multiply(d, &x, &y, &product))
        return;
    const bool unit = product.left == NO_END;
    if (!unit && !join(d, product.right, product.left, &product.joined))
        return;
    product.left = product.right = NO_END;
    emit_into(d, op, product, unit ? ONE * ONE : ONE);
}

static void dress_step(colour_dresser *d, const current *made, int s)
{
    const step *link = &d->graph->steps[s];
    const int colour_a = d->graph->currents[link->a].kind.colour;
    const bool octets = colour_a == 8 && d->graph->currents[link->b].kind.colour == 8;
    const dressed_current *a = &d->made.currents[link->a], *b = &d->made.currents[link->b];
    for (int i = a->first_state; i < a->first_state + a->n_states; i++) {
        for (int j = b->first_state; j < b->first_state + b->n_states; j++) {
            const colour_state x = d->made.states[i], y = d->made.states[j];
            const operation op = {s, i, j, -1, -1, ONE};
            colour_state product;
            if (octets && made->kind.colour == 8)
                dress_commutator(d, op, x, y);
            else if (octets)
                dress_trace(d, op, x, y);
            else if (colour_a == -3 && made->kind.colour == 8)
                dress_gluon(d, op, x, y, made->amputated);
            else if (colour_a == 3 ? multiply(d, &y, &x, &product) : multiply(d, &x, &y, &product))
                emit_into(d, op, product, ONE);
        }
    }
}

/* A gluon of equal colour and anticolour has a second state, which is -1/N times the first. */
static void dress_leg(colour_dresser *d, int leg)
{
    const current *c = &d->graph->currents[leg];
    const colour_choice *choice = d->choice;
    const int left = choice->symbolic ? leg : choice->left[leg];
    const int right = choice->symbolic ? leg : choice->right[leg];
    state_index(d, (colour_state){.left = colour_has_left(c) ? left : NO_END,
                                  .right = colour_has_right(c) ? right : NO_END,
                                  .leading = true});
    if (c->kind.colour == 8 && !choice->symbolic && !choice->leading_only && left == right)
        state_index(d, (colour_state){.left = NO_END, .right = NO_END});
}

/* Goes back from the root, and points each operation's unneeded outputs to -1. */
static void mark_needed(colour_dresser *d)
{
    program *made = &d->made;
    const dressed_current *root = &made->currents[d->graph->n_currents - 1];
    for (int i = root->first_state; i < made->n_states; i++) {
        const colour_flow flow = made->states[i].joined;
        made->states[i].needed =
            !d->choice->fold_reflections || flow < flow_reversed(flow, d->graph->n_legs);
    }
    for (int k = made->n_operations - 1; k >= 0; k--) {
        operation *op = &made->operations[k];
        if (op->negated >= 0 && !made->states[op->negated].needed)
            op->negated = -1;
        if (op->out < 0 || !made->states[op->out].needed)
            *op = (operation){op->step, op->a, op->b, op->negated, -1, -op->factor};
        if (op->out >= 0)
            made->states[op->a].needed = made->states[op->b].needed = true;
    }
}

static void place_needed(colour_dresser *d, const spin_layout *spins)
{
    program *made = &d->made;
    made->n_operations = 0;
    made->size = 0;
    for (int c = 0; c < d->graph->n_currents; c++) {
        dressed_current *dressed = &made->currents[c];
        dressed->base = made->size;
        for (int i = dressed->first_state; i < dressed->first_state + dressed->n_states; i++) {
            made->states[i].needed |= c < d->graph->n_legs;
            made->states[i].base = made->size;
            made->size += made->states[i].needed ? (uint32_t)spins->currents[c].size : 0;
        }
        dressed->size = made->size - dressed->base;

        const int first = dressed->first_operation, end = first + dressed->n_operations;
        dressed->first_operation = made->n_operations;
        for (int k = first; k < end; k++)
            if (made->operations[k].out >= 0)
                made->operations[made->n_operations++] = made->operations[k];
        dressed->n_operations = made->n_operations - dressed->first_operation;
    }
}

const program *colour_dress(colour_dresser *dresser, const skeleton *graph,
                            const spin_layout *spins, const colour_choice *choice)
{
    colour_dresser *d = dresser;
    d->graph = graph;
    d->choice = choice;
    d->overflowed = false;
    d->made.n_states = d->made.n_operations = 0;
    for (int c = 0; c < graph->n_currents && !d->overflowed; c++) {
        const current *made = &graph->currents[c];
        d->stamp++;
        d->open = &d->made.currents[c];
        *d->open = (dressed_current){.first_state = d->made.n_states,
                                     .first_operation = d->made.n_operations};
        if (c < graph->n_legs)
            dress_leg(d, c);
        for (int s = made->first_step; s < made->first_step + made->n_steps; s++)
            if (spins->steps[s].n[0] + spins->steps[s].n[1] > 0)
                dress_step(d, made, s);
        d->open->n_operations = d->made.n_operations - d->open->first_operation;
    }
    if (d->overflowed)
        return NULL;
    mark_needed(d);
    place_needed(d, spins);
    return &d->made;
}
