/* lorentz.h: complex vectors, tensors and Weyl spinors, on SIMD lanes.
 *
 * Vectors have upper indices. A tensor is T^01, T^02, T^03, T^23, T^31, T^12. A Dirac spinor is in
 * the chiral representation, and its upper half is left-handed. */
#ifndef SQUALL_AMPLITUDE_LORENTZ_H
#define SQUALL_AMPLITUDE_LORENTZ_H
#include "base/simd.h"

#define UNROLLED _Pragma("GCC unroll 6")

typedef struct {
    vreal re, im;
} vcomplex;

SIMD_INLINE vcomplex c_add(vcomplex a, vcomplex b)
{
    return (vcomplex){a.re + b.re, a.im + b.im};
}

SIMD_INLINE vcomplex c_sub(vcomplex a, vcomplex b)
{
    return (vcomplex){a.re - b.re, a.im - b.im};
}

SIMD_INLINE vcomplex c_negate(vcomplex a)
{
    return (vcomplex){-a.re, -a.im};
}

SIMD_INLINE vcomplex c_times_i(vcomplex a)
{
    return (vcomplex){-a.im, a.re};
}

SIMD_INLINE vcomplex c_scale(vreal f, vcomplex a)
{
    return (vcomplex){f * a.re, f * a.im};
}

SIMD_INLINE vcomplex c_mul(vcomplex a, vcomplex b)
{
    return (vcomplex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* sum + f a, sum + a b and sum - a b, written so that each product fuses with an addition. */
SIMD_INLINE vcomplex c_add_scaled(vcomplex sum, vreal f, vcomplex a)
{
    return (vcomplex){sum.re + f * a.re, sum.im + f * a.im};
}

SIMD_INLINE vcomplex c_add_product(vcomplex sum, vcomplex a, vcomplex b)
{
    return (vcomplex){sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

SIMD_INLINE vcomplex c_sub_product(vcomplex sum, vcomplex a, vcomplex b)
{
    return (vcomplex){sum.re - a.re * b.re + a.im * b.im, sum.im - a.re * b.im - a.im * b.re};
}

SIMD_INLINE vcomplex vector_dot(const vcomplex *a, const vcomplex *b)
{
    return c_sub(c_sub_product(c_mul(a[0], b[0]), a[1], b[1]),
                 c_add_product(c_mul(a[2], b[2]), a[3], b[3]));
}

SIMD_INLINE vcomplex momentum_dot(vvec4 p, const vcomplex *a)
{
    return (vcomplex){vvec4_dot(p, (vvec4){a[0].re, a[1].re, a[2].re, a[3].re}),
                      vvec4_dot(p, (vvec4){a[0].im, a[1].im, a[2].im, a[3].im})};
}

SIMD_INLINE void vector_from_momentum(vcomplex *out, vvec4 p)
{
    out[0] = (vcomplex){.re = p.e};
    out[1] = (vcomplex){.re = p.x};
    out[2] = (vcomplex){.re = p.y};
    out[3] = (vcomplex){.re = p.z};
}

/* A_munu B^munu / 2 */
SIMD_INLINE vcomplex tensor_dot(const vcomplex *a, const vcomplex *b)
{
    return c_sub(c_add_product(c_add_product(c_mul(a[3], b[3]), a[4], b[4]), a[5], b[5]),
                 c_add_product(c_add_product(c_mul(a[0], b[0]), a[1], b[1]), a[2], b[2]));
}

/* Component k of a^mu b^nu - a^nu b^mu. */
SIMD_INLINE vcomplex wedge_component(const vcomplex *a, const vcomplex *b, int k)
{
    const int mu = k < 3 ? 0 : 1 + (k + 1) % 3, nu = k < 3 ? k + 1 : 1 + (k + 2) % 3;
    return c_sub_product(c_mul(a[mu], b[nu]), a[nu], b[mu]);
}

/* Component mu of -T^munu v_nu. */
SIMD_INLINE vcomplex minus_tensor_component(const vcomplex *t, const vcomplex *v, int mu)
{
    if (mu == 0)
        return c_add_product(c_add_product(c_mul(t[0], v[1]), t[1], v[2]), t[2], v[3]);
    const int j = mu % 3, k = (mu + 1) % 3;
    return c_sub_product(c_add_product(c_mul(t[mu - 1], v[0]), v[1 + j], t[3 + k]), v[1 + k],
                         t[3 + j]);
}

typedef struct {
    vcomplex at[2][2];
} spin_matrix;

/* The block of v-slash that acts on a column's half: v.sigma-bar for the upper, v.sigma for the
 * lower. */
SIMD_INLINE spin_matrix slash(const vcomplex *v, int half)
{
    const vcomplex plus = c_add(v[0], v[3]), minus = c_sub(v[0], v[3]);
    const vcomplex down = c_sub(v[1], c_times_i(v[2])), up = c_add(v[1], c_times_i(v[2]));
    if (half == 0)
        return (spin_matrix){{{plus, down}, {up, minus}}};
    return (spin_matrix){{{minus, c_negate(down)}, {c_negate(up), plus}}};
}

/* Adds m times a column to `out`, or a row times m. */
SIMD_INLINE void spinor_add_product(vcomplex *out, const spin_matrix *m, const vcomplex *spinor,
                                    bool row)
{
    UNROLLED
    for (int i = 0; i < 2; i++)
        out[i] = c_add_product(c_add_product(out[i], row ? m->at[0][i] : m->at[i][0], spinor[0]),
                               row ? m->at[1][i] : m->at[i][1], spinor[1]);
}

/* Adds row gamma^mu column to `out`, for a column that is the given half. */
SIMD_INLINE void vector_add_current(vcomplex *out, const vcomplex *row, const vcomplex *column,
                                    int half)
{
    const vcomplex d0 = c_mul(row[0], column[0]), d1 = c_mul(row[1], column[1]);
    const vcomplex above = c_mul(row[0], column[1]), below = c_mul(row[1], column[0]);
    const vcomplex sigma[3] = {c_add(above, below), c_times_i(c_sub(below, above)), c_sub(d0, d1)};
    out[0] = c_add(out[0], c_add(d0, d1));
    UNROLLED
    for (int i = 0; i < 3; i++)
        out[1 + i] = half == 0 ? c_sub(out[1 + i], sigma[i]) : c_add(out[1 + i], sigma[i]);
}

#endif
