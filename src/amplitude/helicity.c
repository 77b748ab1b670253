#include "amplitude/helicity.h"

static const int COMPONENTS[] = {[SHAPE_SCALAR] = 1,
                                 [SHAPE_COLUMN] = 2,
                                 [SHAPE_ROW] = 2,
                                 [SHAPE_VECTOR] = 4,
                                 [SHAPE_TENSOR] = 6};
static const uint32_t HALF = 1U << KEY_HALF_SHIFT;

static bool is_fermion(const current *c)
{
    return c->kind.shape == SHAPE_COLUMN || c->kind.shape == SHAPE_ROW;
}

/* A mass mixes the halves, so such a current holds both or neither. */
static bool needs_both_halves(const current *c)
{
    return is_fermion(c) && c->kind.mass > 0.0 && !c->amputated;
}

/* The chirality with which a step joins two entries, or -1 if it does not; and the key that they
 * make. A vector joins opposite halves and a scalar equal ones. A massless propagator turns one
 * half into the other in place, and the key names the half after it. */
static int combine(const step *link, const current *made, uint32_t a, uint32_t b, uint32_t *key)
{
    const int half_a = (a & HALF) != 0, half_b = (b & HALF) != 0;
    int chirality = 0, half = 0;
    if (link->kernel == KERNEL_COLUMN_V || link->kernel == KERNEL_ROW_V) {
        chirality = link->kernel == KERNEL_COLUMN_V ? half_a : !half_a;
        half = !half_a;
    } else if (link->kernel == KERNEL_FS_F) {
        chirality = half = half_a;
    } else if (link->kernel == KERNEL_FF_V || link->kernel == KERNEL_FF_S) {
        if ((half_a == half_b) != (link->kernel == KERNEL_FF_S))
            return -1;
        chirality = half_b;
    }
    if (is_fermion(made) && made->kind.mass == 0.0 && !made->amputated)
        half = !half;
    *key = ((a | b) & ~HALF) | (half ? HALF : 0);
    return link->g[chirality].re != 0.0 || link->g[chirality].im != 0.0 ? chirality : -1;
}

/* The place of a key, or where it would go. */
static int place_of(const current_spins *spins, uint32_t key)
{
    int low = 0, high = spins->n_entries;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (spins->keys[middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int find_key(const current_spins *spins, uint32_t key)
{
    const int place = place_of(spins, key);
    return place < spins->n_entries && spins->keys[place] == key ? place : -1;
}

static void insert_key(current_spins *spins, uint32_t key)
{
    const int place = place_of(spins, key);
    if (place < spins->n_entries && spins->keys[place] == key)
        return;
    for (int i = spins->n_entries++; i > place; i--)
        spins->keys[i] = spins->keys[i - 1];
    spins->keys[place] = key;
}

static void insert_entry(current_spins *spins, const current *c, uint32_t key)
{
    insert_key(spins, key);
    if (needs_both_halves(c))
        insert_key(spins, key ^ HALF);
}

static bool reserve_keys(current_spins *spins, arena *memory, const skeleton *graph,
                         const unsigned *states)
{
    for (int c = 0; c < graph->n_currents; c++) {
        size_t most = is_fermion(&graph->currents[c]) ? 2 : 1;
        for (int leg = 0; leg < graph->n_legs; leg++)
            if (graph->currents[c].legs >> leg & 1)
                most *= (size_t)__builtin_popcount(states[leg]);
        spins[c].keys = ARENA_NEW(memory, uint32_t, most);
        if (!spins[c].keys)
            return false;
    }
    return true;
}

/* A massless column in state s is half 1 - s, and a row half s. */
static void add_leg_entries(current_spins *spins, const current *c, int leg, unsigned states)
{
    for (uint32_t state = 0; state <= STATE_SPECIAL; state++) {
        const bool lower = is_fermion(c) && (c->kind.shape == SHAPE_ROW) == (state == STATE_PLUS);
        if (states >> state & 1)
            insert_entry(spins, c, state << 2 * leg | (lower ? HALF : 0));
    }
}

static void find_possible(current_spins *possible, const skeleton *graph, int c)
{
    const current *made = &graph->currents[c];
    for (int s = made->first_step; s < made->first_step + made->n_steps; s++) {
        const step *link = &graph->steps[s];
        const current_spins *a = &possible[link->a], *b = &possible[link->b];
        uint32_t key;
        for (int i = 0; i < a->n_entries; i++)
            for (int j = 0; j < b->n_entries; j++)
                if (combine(link, made, a->keys[i], b->keys[j], &key) >= 0)
                    insert_entry(&possible[c], made, key);
    }
}

/* Keeps the entries of the inputs that feed a kept entry of current c, and counts the triples. */
static void keep_inputs(spin_layout *out, const current_spins *possible, const skeleton *graph,
                        int c)
{
    const current *made = &graph->currents[c];
    for (int s = made->first_step; s < made->first_step + made->n_steps; s++) {
        const step *link = &graph->steps[s];
        const current_spins *a = &possible[link->a], *b = &possible[link->b];
        for (int i = 0; i < a->n_entries; i++) {
            for (int j = 0; j < b->n_entries; j++) {
                uint32_t key;
                const int chirality = combine(link, made, a->keys[i], b->keys[j], &key);
                if (chirality < 0 || find_key(&out->currents[c], key) < 0)
                    continue;
                out->steps[s].n[chirality]++;
                insert_entry(&out->currents[link->a], &graph->currents[link->a], a->keys[i]);
                insert_entry(&out->currents[link->b], &graph->currents[link->b], b->keys[j]);
            }
        }
    }
}

static spin_triple *list_triples(spin_layout *out, const skeleton *graph, int c, int s,
                                 spin_triple *room)
{
    const current *made = &graph->currents[c];
    const step *link = &graph->steps[s];
    const current_spins *a = &out->currents[link->a], *b = &out->currents[link->b];
    const int size_a = COMPONENTS[graph->currents[link->a].kind.shape];
    const int size_b = COMPONENTS[graph->currents[link->b].kind.shape];
    for (int chirality = 0; chirality < 2; chirality++) {
        out->steps[s].triples[chirality] = room;
        for (int i = 0; i < a->n_entries; i++) {
            for (int j = 0; j < b->n_entries; j++) {
                uint32_t key;
                const bool joined = combine(link, made, a->keys[i], b->keys[j], &key) == chirality;
                const int k = joined ? find_key(&out->currents[c], key) : -1;
                if (k >= 0)
                    *room++ =
                        (spin_triple){i * size_a, j * size_b, k * COMPONENTS[made->kind.shape]};
            }
        }
    }
    return room;
}

static bool list_all_triples(spin_layout *out, arena *memory, const skeleton *graph)
{
    size_t total = 0;
    for (int s = 0; s < graph->n_steps; s++)
        total += (size_t)out->steps[s].n[0] + (size_t)out->steps[s].n[1];
    spin_triple *room = ARENA_NEW(memory, spin_triple, total);
    for (int c = 0; room && c < graph->n_currents; c++) {
        const current *made = &graph->currents[c];
        current_spins *spins = &out->currents[c];
        spins->n_upper = place_of(spins, HALF);
        spins->size = spins->n_entries * COMPONENTS[made->kind.shape];
        for (int s = made->first_step; s < made->first_step + made->n_steps; s++)
            room = list_triples(out, graph, c, s, room);
    }
    return room != NULL;
}

bool helicity_lay_out(spin_layout *out, arena *memory, const skeleton *graph,
                      const unsigned *states)
{
    arena scratch = {0};
    current_spins *possible = ARENA_NEW(&scratch, current_spins, graph->n_currents);
    out->currents = ARENA_NEW(memory, current_spins, graph->n_currents);
    out->steps = ARENA_NEW(memory, step_spins, graph->n_steps);
    const bool allocated = possible && out->currents && out->steps &&
                           reserve_keys(possible, &scratch, graph, states) &&
                           reserve_keys(out->currents, memory, graph, states);
    if (allocated) {
        const int root = graph->n_currents - 1;
        for (int leg = 0; leg < graph->n_legs; leg++)
            add_leg_entries(&possible[leg], &graph->currents[leg], leg, states[leg]);
        for (int c = graph->n_legs; c <= root; c++)
            find_possible(possible, graph, c);
        for (int i = 0; i < possible[root].n_entries; i++)
            insert_key(&out->currents[root], possible[root].keys[i]);
        for (int c = root; c >= graph->n_legs; c--)
            keep_inputs(out, possible, graph, c);
    }
    arena_free(&scratch);
    return allocated && list_all_triples(out, memory, graph);
}
