/* recursion_simd.c: runs a program: legs, vertices and propagators, then the sum over colours. */
#include "amplitude/colour_matrix.h"
#include "amplitude/external.h"
#include "amplitude/kernels.h"
#include "model/qcd.h"

static void load_leg(const recursion_pass *pass, int leg, int lane)
{
    const dressed_current *dressed = &pass->code->currents[leg];
    vcomplex *out = (vcomplex *)pass->values + dressed->base;
    const vvec4 p = vvec4_load(&pass->p[leg], lane);
    ((vvec4 *)pass->momenta)[leg] = leg < 2 ? p : vvec4_sub((vvec4){0}, p);
    const vcomplex phase = {simd_load(&pass->mixing[leg][0], lane),
                            simd_load(&pass->mixing[leg][1], lane)};
    external_fill(out, pass->process, leg, p, phase);
    const int size = pass->process->spins.currents[leg].size;
    for (int i = 0; i < size && dressed->n_states > 1; i++)
        out[size + i] = c_scale(simd_broadcast(-1.0 / QCD_NC), out[i]);
}

static void apply_operations(const recursion_pass *pass, const dressed_current *dressed)
{
    const skeleton *graph = &pass->process->graph;
    const colour_state *states = pass->code->states;
    const vvec4 *momenta = pass->momenta;
    vcomplex *values = pass->values;
    const operation *op = pass->code->operations + dressed->first_operation;
    for (const operation *end = op + dressed->n_operations; op < end; op++) {
        const step *link = &graph->steps[op->step];
        const step_spins *spins = &pass->process->spins.steps[op->step];
        const double factor = op->factor * (1.0 / QCD_NC);
        for (int chirality = 0; chirality < 2; chirality++) {
            if (spins->n[chirality] == 0)
                continue;
            const kernel_call call = {
                .a = values + states[op->a].base,
                .b = values + states[op->b].base,
                .out = values + states[op->out].base,
                .negated = op->negated >= 0 ? values + states[op->negated].base : NULL,
                .first = spins->triples[chirality],
                .end = spins->triples[chirality] + spins->n[chirality],
                .pa = &momenta[link->a],
                .pb = &momenta[link->b],
                .tensor_a = graph->currents[link->a].kind.shape == SHAPE_TENSOR,
                .tensor_b = graph->currents[link->b].kind.shape == SHAPE_TENSOR,
                .g = factor * link->g[chirality].re,
                .g_im = factor * link->g[chirality].im};
            kernel_apply(&call, link->kernel, chirality);
        }
    }
}

/* -(p-slash + m) d on a column and (p-slash - m) d on a row, for one colour state. */
SIMD_INLINE void propagate_fermion(vcomplex *values, const current_spins *spins,
                                   const spin_matrix to_half[2], vcomplex mass_term, bool massive,
                                   bool row)
{
    for (int k = 0; k < (massive ? spins->n_upper : spins->n_entries); k++) {
        vcomplex *entry = values + 2 * k;
        if (!massive) {
            const vcomplex old[2] = {entry[0], entry[1]};
            entry[0] = entry[1] = (vcomplex){0};
            spinor_add_product(entry, &to_half[k >= spins->n_upper], old, row);
            continue;
        }
        vcomplex *lower = entry + 2 * spins->n_upper;
        const vcomplex old[2][2] = {{entry[0], entry[1]}, {lower[0], lower[1]}};
        UNROLLED
        for (int i = 0; i < 2; i++) {
            entry[i] = c_mul(mass_term, old[0][i]);
            lower[i] = c_mul(mass_term, old[1][i]);
        }
        spinor_add_product(entry, &to_half[0], old[1], row);
        spinor_add_product(lower, &to_half[1], old[0], row);
    }
}

static void propagate_fermions(vcomplex *values, const vcomplex *end, const field *kind,
                               const current_spins *spins, vvec4 p, vcomplex d)
{
    const bool row = kind->shape == SHAPE_ROW;
    const vcomplex signed_d = row ? d : c_negate(d);
    const vcomplex scaled[4] = {c_scale(p.e, signed_d), c_scale(p.x, signed_d),
                                c_scale(p.y, signed_d), c_scale(p.z, signed_d)};
    const spin_matrix to_half[2] = {slash(scaled, !row), slash(scaled, row)};
    const vcomplex mass_term = c_scale(simd_broadcast(-kind->mass), d);
    for (; values < end; values += spins->size)
        row ? propagate_fermion(values, spins, to_half, mass_term, kind->mass > 0.0, true)
            : propagate_fermion(values, spins, to_half, mass_term, kind->mass > 0.0, false);
}

/* (g^munu - p^mu p^nu / m^2) d */
static void propagate_massive_vectors(vcomplex *values, const vcomplex *end, double mass, vvec4 p,
                                      vcomplex d)
{
    const vreal momentum[4] = {p.e, p.x, p.y, p.z};
    for (; values < end; values += 4) {
        const vcomplex along =
            c_scale(simd_broadcast(-1.0 / (mass * mass)), momentum_dot(p, values));
        UNROLLED
        for (int mu = 0; mu < 4; mu++)
            values[mu] = c_mul(d, c_add_scaled(values[mu], momentum[mu], along));
    }
}

/* A tensor contact has the propagator 1, and a scalar one -1. */
static void propagate(vcomplex *values, const vcomplex *end, const field *kind,
                      const current_spins *spins, vvec4 p)
{
    if (kind->shape == SHAPE_TENSOR)
        return;
    vcomplex d = {.re = simd_broadcast(1.0)}; /* 1 / (p^2 - m^2 + i m Gamma) */
    if (kind->pdg != 0) {
        const vreal offshell = vvec4_dot(p, p) - kind->mass * kind->mass;
        const double damping = kind->mass * kind->width;
        const vreal inverse = 1.0 / (offshell * offshell + damping * damping);
        d = (vcomplex){offshell * inverse, -damping * inverse};
    }
    if (kind->shape == SHAPE_SCALAR)
        for (; values < end; values++)
            *values = c_mul(c_negate(d), *values);
    else if (kind->shape != SHAPE_VECTOR)
        propagate_fermions(values, end, kind, spins, p, d);
    else if (kind->mass > 0.0)
        propagate_massive_vectors(values, end, kind->mass, p, d);
    else
        for (; values < end; values++)
            *values = c_scale(d.re, *values);
}

static void build_current(const recursion_pass *pass, int c)
{
    const current *made = &pass->process->graph.currents[c];
    const dressed_current *dressed = &pass->code->currents[c];
    if (dressed->n_operations == 0)
        return;
    vvec4 *momenta = pass->momenta;
    const step *any =
        &pass->process->graph.steps[pass->code->operations[dressed->first_operation].step];
    momenta[c] = vvec4_add(momenta[any->a], momenta[any->b]);
    vcomplex *values = (vcomplex *)pass->values + dressed->base;
    memset(values, 0, dressed->size * sizeof *values);
    apply_operations(pass, dressed);
    if (!made->amputated)
        propagate(values, values + dressed->size, &made->kind, &pass->process->spins.currents[c],
                  momenta[c]);
}

/* The quadratic form, for one helicity; the flows' amplitudes are `stride` apart. */
static vreal sum_colours(const double *matrix, const vcomplex *amplitudes, int n_flows, int stride)
{
    vreal sum = {0};
    for (int top = 0; top < n_flows; top += MATRIX_BLOCK) {
        const int columns = top + MATRIX_BLOCK < n_flows ? top + MATRIX_BLOCK : n_flows;
        vcomplex rows[MATRIX_BLOCK] = {0};
        for (int column = 0; column < columns; column++, matrix += MATRIX_BLOCK) {
            UNROLLED
            for (int i = 0; i < MATRIX_BLOCK; i++)
                rows[i] =
                    c_add_scaled(rows[i], simd_broadcast(matrix[i]), amplitudes[column * stride]);
        }
        UNROLLED
        for (int i = 0; i < MATRIX_BLOCK; i++) {
            const vcomplex own = amplitudes[(top + i < n_flows ? top + i : top) * stride];
            sum += own.re * rows[i].re + own.im * rows[i].im;
        }
    }
    return sum;
}

static void square_amplitudes(const recursion_pass *pass, int lane)
{
    const int root = pass->process->graph.n_currents - 1;
    const int n_helicities = pass->process->spins.currents[root].size;
    const int n_flows = pass->colour_matrix ? pass->process->n_flows : 1;
    const vcomplex *amplitudes = (vcomplex *)pass->values + pass->code->currents[root].base;
    vreal weight = {0}, sum = {0};
    for (int flow = 0; flow < n_flows; flow++) {
        weight = (vreal){0};
        for (int h = 0; h < n_helicities; h++) {
            const vcomplex a = amplitudes[flow * n_helicities + h];
            weight += a.re * a.re + a.im * a.im;
        }
        if (pass->colour_matrix)
            simd_store(&pass->flow_weights[flow], lane, weight);
    }
    for (int h = 0; h < n_helicities && pass->helicity_weights; h++)
        simd_store(&pass->helicity_weights[h], lane,
                   amplitudes[h].re * amplitudes[h].re + amplitudes[h].im * amplitudes[h].im);
    const bool kept = pass->colour_matrix && pass->process->request.correlated;
    for (int i = 0; i < n_flows * n_helicities && kept; i++) {
        simd_store(&pass->amplitudes[i][0], lane, amplitudes[i].re);
        simd_store(&pass->amplitudes[i][1], lane, amplitudes[i].im);
    }
    for (int h = 0; h < n_helicities && pass->colour_matrix; h++)
        sum += sum_colours(pass->colour_matrix, amplitudes + h, n_flows, n_helicities);
    simd_store(pass->sum, lane, pass->colour_matrix ? sum : weight);
}

void SIMD_NAME(recursion_run)(const recursion_pass *pass)
{
    const skeleton *graph = &pass->process->graph;
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        for (int leg = 0; leg < graph->n_legs; leg++)
            load_leg(pass, leg, lane);
        for (int c = graph->n_legs; c < graph->n_currents; c++)
            build_current(pass, c);
        square_amplitudes(pass, lane);
    }
}
