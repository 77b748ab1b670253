/* kernels.h: the Lorentz structures of rules.c, each adding one term to a current, on SIMD lanes.
 */
#ifndef SQUALL_AMPLITUDE_KERNELS_H
#define SQUALL_AMPLITUDE_KERNELS_H
#include "amplitude/helicity.h"
#include "amplitude/lorentz.h"

/* One operation, for a list of spin triples. Only fermions have complex couplings. */
typedef struct {
    const vcomplex *a, *b;
    vcomplex *out, *negated; /* the second may be NULL */
    const spin_triple *first, *end;
    const vvec4 *pa, *pb;
    bool tensor_a, tensor_b;
    double g, g_im;
} kernel_call;

SIMD_INLINE vcomplex complex_coupling(const kernel_call *k)
{
    return (vcomplex){simd_broadcast(k->g), simd_broadcast(k->g_im)};
}

SIMD_INLINE void kernel_fermion_vector(const kernel_call *k, int chirality, bool row)
{
    const vcomplex g = complex_coupling(k);
    for (const spin_triple *t = k->first; t < k->end; t++) {
        const vcomplex spinor[2] = {c_mul(g, k->a[t->a]), c_mul(g, k->a[t->a + 1])};
        const spin_matrix m = slash(k->b + t->b, chirality);
        spinor_add_product(k->out + t->out, &m, spinor, row);
    }
}

SIMD_INLINE void kernel_fermions_to_vector(const kernel_call *k, int chirality)
{
    const vcomplex g = complex_coupling(k);
    for (const spin_triple *t = k->first; t < k->end; t++) {
        const vcomplex row[2] = {c_mul(g, k->a[t->a]), c_mul(g, k->a[t->a + 1])};
        vector_add_current(k->out + t->out, row, k->b + t->b, chirality);
    }
}

/* A current of n components times a scalar. */
SIMD_INLINE void kernel_times_scalar(const kernel_call *k, int n)
{
    const vreal g = simd_broadcast(k->g);
    for (const spin_triple *t = k->first; t < k->end; t++) {
        const vcomplex s = c_scale(g, k->b[t->b]);
        UNROLLED
        for (int i = 0; i < n; i++)
            k->out[t->out + i] = c_add_product(k->out[t->out + i], s, k->a[t->a + i]);
    }
}

/* Two spinors, vectors or tensors, by their number of components, to a scalar. */
SIMD_INLINE void kernel_contract(const kernel_call *k, int n)
{
    const vreal g = simd_broadcast(k->g);
    for (const spin_triple *t = k->first; t < k->end; t++) {
        const vcomplex *a = k->a + t->a, *b = k->b + t->b;
        const vcomplex product = n == 2   ? c_add_product(c_mul(a[0], b[0]), a[1], b[1])
                                 : n == 4 ? vector_dot(a, b)
                                          : tensor_dot(a, b);
        k->out[t->out] = c_add_scaled(k->out[t->out], g, product);
    }
}

/* The two terms of a commutator of colour matrices share their kinematics. */
SIMD_INLINE void add_to_both(const kernel_call *k, uint32_t at, vreal g, vcomplex term, bool both)
{
    k->out[at] = c_add_scaled(k->out[at], g, term);
    if (both)
        k->negated[at] = c_add_scaled(k->negated[at], -g, term);
}

/* a.b (pb - pa) - (pa + 2 pb).a b + (2 pa + pb).b a */
SIMD_INLINE void kernel_three_vectors(const kernel_call *k, bool both)
{
    const vvec4 sum = vvec4_add(*k->pa, *k->pb), difference = vvec4_sub(*k->pb, *k->pa);
    const vvec4 with_a = vvec4_add(sum, *k->pb), with_b = vvec4_add(sum, *k->pa);
    const vreal along[4] = {difference.e, difference.x, difference.y, difference.z};
    const vreal g = simd_broadcast(k->g);
    for (const spin_triple *t = k->first; t < k->end; t++) {
        const vcomplex *a = k->a + t->a, *b = k->b + t->b;
        const vcomplex ab = vector_dot(a, b);
        const vcomplex pa = momentum_dot(with_a, a), pb = momentum_dot(with_b, b);
        UNROLLED
        for (int mu = 0; mu < 4; mu++) {
            const vcomplex term = c_sub_product(c_scale(along[mu], ab), pa, b[mu]);
            add_to_both(k, t->out + mu, g, c_add_product(term, pb, a[mu]), both);
        }
    }
}

SIMD_INLINE void kernel_vectors_to_tensor(const kernel_call *k, bool both)
{
    const vreal g = simd_broadcast(k->g);
    for (const spin_triple *t = k->first; t < k->end; t++) {
        UNROLLED
        for (int i = 0; i < 6; i++)
            add_to_both(k, t->out + i, g, wedge_component(k->a + t->a, k->b + t->b, i), both);
    }
}

SIMD_INLINE void kernel_vector_tensor(const kernel_call *k, bool both)
{
    const vreal minus_g = simd_broadcast(-k->g);
    for (const spin_triple *t = k->first; t < k->end; t++) {
        UNROLLED
        for (int mu = 0; mu < 4; mu++)
            add_to_both(k, t->out + mu, minus_g,
                        minus_tensor_component(k->b + t->b, k->a + t->a, mu), both);
    }
}

/* The field strength is -i times this: p ^ e for a vector, and a tensor as it is. */
SIMD_INLINE void field_strength(vcomplex *out, const vcomplex *in, bool is_tensor, vvec4 p)
{
    vcomplex momentum[4];
    vector_from_momentum(momentum, p);
    UNROLLED
    for (int i = 0; i < 6; i++)
        out[i] = is_tensor ? in[i] : wedge_component(momentum, in, i);
}

static inline void kernel_higgs_gluon(const kernel_call *k, kernel_kind kernel)
{
    const vreal g = simd_broadcast(k->g);
    vcomplex total[4], first[6], second[6];
    vector_from_momentum(total, vvec4_add(*k->pa, *k->pb));
    for (const spin_triple *t = k->first; t < k->end; t++) {
        vcomplex *out = k->out + t->out;
        field_strength(first, k->a + t->a, k->tensor_a, *k->pa);
        if (kernel == KERNEL_GG_S) {
            field_strength(second, k->b + t->b, k->tensor_b, *k->pb);
            out[0] = c_add_scaled(out[0], g, tensor_dot(first, second));
        } else if (kernel == KERNEL_GS_T) {
            for (int i = 0; i < 6; i++)
                out[i] = c_add_product(out[i], c_scale(g, k->b[t->b]), first[i]);
        } else {
            UNROLLED
            for (int mu = 0; mu < 4; mu++)
                out[mu] = c_sub_product(out[mu], c_scale(g, k->b[t->b]),
                                        minus_tensor_component(first, total, mu));
        }
    }
}

/* Each branch has constant arguments, so that it compiles to a loop of its own. */
SIMD_INLINE void kernel_apply(const kernel_call *k, kernel_kind kernel, int chirality)
{
    switch (kernel) {
    case KERNEL_COLUMN_V:
        chirality ? kernel_fermion_vector(k, 1, false) : kernel_fermion_vector(k, 0, false);
        break;
    case KERNEL_ROW_V:
        chirality ? kernel_fermion_vector(k, 1, true) : kernel_fermion_vector(k, 0, true);
        break;
    case KERNEL_FF_V:
        chirality ? kernel_fermions_to_vector(k, 1) : kernel_fermions_to_vector(k, 0);
        break;
    case KERNEL_VV_V:
        k->negated ? kernel_three_vectors(k, true) : kernel_three_vectors(k, false);
        break;
    case KERNEL_VV_T:
        k->negated ? kernel_vectors_to_tensor(k, true) : kernel_vectors_to_tensor(k, false);
        break;
    case KERNEL_VT_V:
        k->negated ? kernel_vector_tensor(k, true) : kernel_vector_tensor(k, false);
        break;
    case KERNEL_SS_S:
        kernel_times_scalar(k, 1);
        break;
    case KERNEL_FS_F:
        kernel_times_scalar(k, 2);
        break;
    case KERNEL_VS_V:
        kernel_times_scalar(k, 4);
        break;
    case KERNEL_FF_S:
        kernel_contract(k, 2);
        break;
    case KERNEL_VV_S:
        kernel_contract(k, 4);
        break;
    case KERNEL_TT_S:
        kernel_contract(k, 6);
        break;
    default:
        kernel_higgs_gluon(k, kernel);
    }
}

#endif
