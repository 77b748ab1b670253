/* correlation_simd.c: colour- and spin-correlated squares of the amplitudes that a pass has kept.
 */
#include "amplitude/external.h"

/* A transverse vector v is the sum over helicities of -(v.e*) e. The sign drops out of squares. */
static void expand_direction(vvec4 p, vvec4 v, vcomplex coefficients[2])
{
    leg_spinors leg;
    make_spinors(&leg, p);
    for (int state = STATE_MINUS; state <= STATE_PLUS; state++) {
        vcomplex e[4];
        vector_state(e, &leg, state, SPIN_ALL, 0.0, (vcomplex){0});
        coefficients[state] = momentum_dot(v, e);
        coefficients[state].im = -coefficients[state].im;
    }
}

SIMD_INLINE vcomplex kept(const amplitude_work *work, int index, int lane)
{
    return (vcomplex){simd_load(&work->amplitudes[index][0], lane),
                      simd_load(&work->amplitudes[index][1], lane)};
}

SIMD_INLINE vreal quadratic_form(const double *matrix, const vcomplex *values, int n)
{
    vreal sum = {0};
    for (int row = 0; row < n; row++, matrix += n) {
        vcomplex half = c_scale(simd_broadcast(0.5 * matrix[row]), values[row]);
        for (int column = 0; column < row; column++)
            half = c_add_scaled(half, simd_broadcast(matrix[column]), values[column]);
        sum += half.re * values[row].re + half.im * values[row].im;
    }
    return 2.0 * sum;
}

void SIMD_NAME(correlation_run)(const amplitude *process, const amplitude_work *work, int a, int b,
                                const batch_vec4 *direction, batch_real *out)
{
    const current_spins *root = &process->spins.currents[process->graph.n_currents - 1];
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        vcomplex coefficients[2] = {0}, values[MAX_CORRELATED_FLOWS];
        if (direction)
            expand_direction(vvec4_load(&work->p[a], lane), vvec4_load(direction, lane),
                             coefficients);
        vreal sum = {0};
        for (int h = 0; h < root->n_entries; h++) {
            const int other = direction ? process->flipped[a][h] : -1;
            const int state = (int)(root->keys[h] >> 2 * a & 1);
            if (other > h)
                continue;
            for (int flow = 0; flow < process->n_flows; flow++) {
                values[flow] = kept(work, flow * root->n_entries + h, lane);
                if (direction)
                    values[flow] = c_mul(coefficients[state], values[flow]);
                if (other >= 0)
                    values[flow] = c_add(values[flow],
                                         c_mul(coefficients[1 - state],
                                               kept(work, flow * root->n_entries + other, lane)));
            }
            sum += quadratic_form(process->correlators[a][b], values, process->n_flows);
        }
        simd_store(out, lane, process->factor * sum);
    }
}
