/* external.h: the wave functions of the legs, on SIMD lanes.
 *
 * All are built from the Weyl-van der Waerden spinors of the momentum p and of a light-like
 * reference n = (1, 0, 0, -sign p_z), for which p.n never vanishes. A fermion is
 * (p-slash +- m) u(n) / sqrt(2 p.n), and a transverse vector <n|gamma|p] / (sqrt(2) |<n p>|). */
#ifndef SQUALL_AMPLITUDE_EXTERNAL_H
#define SQUALL_AMPLITUDE_EXTERNAL_H
#include "amplitude/compiled.h"
#include "amplitude/lorentz.h"

typedef struct {
    vvec4 p;
    vreal forward; /* 1 where p_z > 0, else 0 */
    vreal norm;    /* 1 / sqrt(p.n) */
    /* By state s: half s of u(n) / sqrt(2), and half 1 - s of the spinor of p that it gives. */
    vcomplex reference[2][2], spinor[2][2];
} leg_spinors;

SIMD_INLINE void make_spinors(leg_spinors *leg, vvec4 p)
{
    const vreal zero = {0};
    leg->p = p;
    leg->forward = simd_select(p.z > 0.0, zero + 1.0, zero);
    leg->norm = 1.0 / simd_sqrt(p.e + simd_abs(p.z));
    vcomplex scaled[4];
    vector_from_momentum(scaled, vvec4_scale(leg->norm, p));
    UNROLLED
    for (int s = 0; s < 2; s++) {
        leg->reference[s][s] = (vcomplex){leg->forward, zero};
        leg->reference[s][1 - s] = (vcomplex){1.0 - leg->forward, zero};
        const spin_matrix m = slash(scaled, s);
        UNROLLED
        for (int i = 0; i < 2; i++)
            leg->spinor[s][i] =
                c_add_scaled(c_scale(leg->forward, m.at[i][s]), 1.0 - leg->forward, m.at[i][1 - s]);
    }
}

/* `mass` is negative for an antifermion. A row is the conjugate, with the halves exchanged. */
SIMD_INLINE void fermion_state(vcomplex *out, const leg_spinors *leg, int state, int half, bool row,
                               double mass)
{
    const bool large = (half != state) != row;
    for (int i = 0; i < 2; i++) {
        out[i] =
            large ? leg->spinor[state][i] : c_scale(mass * leg->norm, leg->reference[state][i]);
        out[i].im = row ? -out[i].im : out[i].im;
    }
}

SIMD_INLINE void add_transverse_state(vcomplex *out, const leg_spinors *leg, int state,
                                      vcomplex factor)
{
    const vcomplex f = c_scale(sqrt(0.5) * leg->norm, factor);
    const vcomplex row[2] = {c_scale(leg->reference[1 - state][0].re, f),
                             c_scale(leg->reference[1 - state][1].re, f)};
    vector_add_current(out, row, leg->spinor[state], 1 - state);
}

SIMD_INLINE void longitudinal_state(vcomplex *out, const leg_spinors *leg, double mass)
{
    const vreal along_n = mass * leg->norm * leg->norm;
    vvec4 e = vvec4_scale(simd_broadcast(1.0 / mass), leg->p);
    e.e -= along_n;
    e.z += along_n * (2.0 * leg->forward - 1.0);
    vector_from_momentum(out, e);
}

/* Fixed widths break gauge invariance a little, so the gauge matters at that level. This one is
 * the same in all directions, and is MadGraph's too. */
SIMD_INLINE void remove_time_component(vcomplex *e, vvec4 p)
{
    const vcomplex shift = c_scale(-1.0 / p.e, e[0]);
    e[0] = (vcomplex){0};
    e[1] = c_add_scaled(e[1], p.x, shift);
    e[2] = c_add_scaled(e[2], p.y, shift);
    e[3] = c_add_scaled(e[3], p.z, shift);
}

/* The mixture e_- + exp(i phi) e_+ gives the sum over both helicities on average over phi. */
SIMD_INLINE void vector_state(vcomplex *out, const leg_spinors *leg, int state, amplitude_spin spin,
                              double mass, vcomplex phase)
{
    const vcomplex one = {.re = simd_broadcast(1.0)};
    if (state == STATE_LONGITUDINAL) {
        longitudinal_state(out, leg, mass);
    } else if (spin == SPIN_MOMENTUM) {
        vector_from_momentum(out, leg->p);
    } else {
        vector_from_momentum(out, (vvec4){0});
        if (state != STATE_PLUS)
            add_transverse_state(out, leg, STATE_MINUS, one);
        if (state != STATE_MINUS)
            add_transverse_state(out, leg, STATE_PLUS, state == STATE_SPECIAL ? phase : one);
        if (mass == 0.0)
            remove_time_component(out, leg->p);
    }
}

/* Fills all the entries of leg i. */
static inline void external_fill(vcomplex *out, const amplitude *process, int i, vvec4 p,
                                 vcomplex phase)
{
    const field *kind = &process->graph.currents[i].kind;
    const current_spins *spins = &process->spins.currents[i];
    leg_spinors leg;
    make_spinors(&leg, p);
    for (int k = 0; k < spins->n_entries; k++) {
        const int state = (int)(spins->keys[k] >> 2 * i & 3);
        if (kind->shape == SHAPE_SCALAR)
            out[k] = (vcomplex){.re = simd_broadcast(1.0)};
        else if (kind->shape == SHAPE_VECTOR)
            vector_state(out + 4 * k, &leg, state, process->request.spin[i], kind->mass, phase);
        else
            fermion_state(out + 2 * k, &leg, state & 1, k >= spins->n_upper,
                          kind->shape == SHAPE_ROW,
                          process->request.pdg[i] > 0 ? kind->mass : -kind->mass);
    }
}

#endif
