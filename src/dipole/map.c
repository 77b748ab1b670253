#include "dipole/map.h"

/* The two are collinear along w in the frame that moves with their common velocity across w, so we
 * boost a circle around w from there. No direction is special, and back-to-back is as good as any.
 * The circle is the mirror image of one around the nearer half of the z axis. */
vec4 dipole_transverse(vec4 a, vec4 b, double gram, double kt, double cos_phi, double sin_phi)
{
    vec4 w = vec4_combine(a.e, b, -b.e, a);
    const double w2 = vec4_dot3(w, w), gamma = sqrt(w2 / gram);
    w = vec4_scale(1.0 / sqrt(w2), w);
    const double sign = copysign(1.0, w.z), kx = kt * cos_phi, ky = kt * sin_phi;
    const double f = (kx * w.x + ky * w.y) / (1.0 + sign * w.z);
    const vec4 circle = {0.0, kx - f * w.x, ky - f * w.y, -f * (sign + w.z)};
    const vec4 velocity = vec4_scale(1.0 / a.e, vec4_combine(1.0, a, -vec4_dot3(a, w), w));
    const double energy = gamma * vec4_dot3(velocity, circle);
    vec4 k = vec4_combine(1.0, circle, energy * gamma / (gamma + 1.0), velocity);
    k.e = energy;
    return k;
}

/* A momentum that is shared between j and a partner, and the parton that it is measured against. */
typedef struct {
    vec4 sum, reference;
    double sum2, reference2;
    double product;                      /* sum.reference */
    double j_sum, j_reference, j_square; /* the products of j with these and itself */
} sharing;

static bool share(const sharing *s, double cos_phi, double sin_phi, vec4 *j, vec4 *partner)
{
    const double gram = square(s->product) - s->sum2 * s->reference2, inverse = 1.0 / gram;
    const double of_sum = (s->product * s->j_reference - s->reference2 * s->j_sum) * inverse;
    const double of_reference = (s->product * s->j_sum - s->sum2 * s->j_reference) * inverse;
    const double kt2 = of_sum * s->j_sum + of_reference * s->j_reference - s->j_square;
    if (!(gram > 0.0 && kt2 >= 0.0))
        return false;
    *j = vec4_add(vec4_combine(of_sum, s->sum, of_reference, s->reference),
                  dipole_transverse(s->sum, s->reference, gram, sqrt(kt2), cos_phi, sin_phi));
    *partner = vec4_sub(s->sum, *j);
    return true;
}

/* A final spectator keeps its direction in the rest frame of `total` while the rest changes its
 * squared mass and its product with the spectator, from index 0 to index 1. */
static vec4 rescale_spectator(vec4 k, vec4 total, double mk2, const double rest2[2],
                              const double product[2])
{
    if (mk2 == 0.0)
        return vec4_scale(product[1] / product[0], k);
    const double ratio =
        sqrt_or_zero((square(product[1]) - rest2[1] * mk2) / (square(product[0]) - rest2[0] * mk2));
    const double total2 = rest2[0] + mk2 + 2.0 * product[0];
    return vec4_combine(ratio, k, (product[1] + mk2 - ratio * (product[0] + mk2)) / total2, total);
}

static bool split_final(const dipole_pair *before, const dipole_point *at, double cos_phi,
                        double sin_phi, dipole_triple *after)
{
    sharing s = {.sum2 = at->s_ij + at->mi2 + at->mj2,
                 .reference2 = at->mk2,
                 .product = 0.5 * (at->s_ik + at->s_jk),
                 .j_sum = 0.5 * at->s_ij + at->mj2,
                 .j_reference = 0.5 * at->s_jk,
                 .j_square = at->mj2};
    const double change = 0.5 * dipole_virtuality(at);
    if (at->type == DIPOLE_FF) {
        const vec4 total = vec4_add(before->emitter, before->spectator);
        after->k =
            rescale_spectator(before->spectator, total, at->mk2, (double[]){at->mij2, s.sum2},
                              (double[]){s.product + change, s.product});
        s.sum = vec4_sub(total, after->k);
    } else {
        const vec4 extra = vec4_scale(change / (s.product - change), before->spectator);
        after->k = vec4_add(before->spectator, extra);
        s.sum = vec4_add(before->emitter, extra);
    }
    s.reference = after->k;
    return share(&s, cos_phi, sin_phi, &after->j, &after->i);
}

static bool split_initial_final(const dipole_pair *before, const dipole_point *at, double cos_phi,
                                double sin_phi, dipole_triple *after)
{
    const double xbar = dipole_xbar(at);
    const vec4 extra = vec4_scale(xbar / (1.0 - xbar), before->emitter);
    after->i = vec4_add(before->emitter, extra);
    const sharing s = {.sum = vec4_add(before->spectator, extra),
                       .reference = after->i,
                       .sum2 = at->s_jk + at->mj2 + at->mk2,
                       .product = 0.5 * (at->s_ij + at->s_ik),
                       .j_sum = 0.5 * at->s_jk + at->mj2,
                       .j_reference = 0.5 * at->s_ij,
                       .j_square = at->mj2};
    return share(&s, cos_phi, sin_phi, &after->j, &after->k);
}

static bool split_initial_initial(const dipole_pair *before, const dipole_point *at, double cos_phi,
                                  double sin_phi, dipole_triple *after)
{
    const double of_i = at->s_jk / at->s_ik, of_k = at->s_ij / at->s_ik;
    const double kt2 = of_i * at->s_ij - at->mj2;
    if (!(kt2 >= 0.0))
        return false;
    const double kt = sqrt(kt2);
    after->i = vec4_scale(1.0 / (1.0 - dipole_xbar(at)), before->emitter);
    after->k = before->spectator;
    after->j = vec4_add(vec4_combine(of_i, after->i, of_k, after->k),
                        (vec4){0.0, kt * cos_phi, kt * sin_phi, 0.0});
    return true;
}

bool dipole_split(const dipole_pair *before, const dipole_point *at, double cos_phi, double sin_phi,
                  dipole_triple *after)
{
    if (at->type == DIPOLE_II)
        return split_initial_initial(before, at, cos_phi, sin_phi, after);
    if (at->type == DIPOLE_IF)
        return split_initial_final(before, at, cos_phi, sin_phi, after);
    return split_final(before, at, cos_phi, sin_phi, after);
}

static dipole_pair join_final_final(const dipole_triple *after, const dipole_point *at)
{
    const vec4 total = vec4_add(vec4_add(after->i, after->j), after->k);
    const double product = 0.5 * (at->s_ik + at->s_jk);
    const vec4 spectator = rescale_spectator(
        after->k, total, at->mk2, (double[]){at->s_ij + at->mi2 + at->mj2, at->mij2},
        (double[]){product, product + 0.5 * dipole_virtuality(at)});
    return (dipole_pair){vec4_sub(total, spectator), spectator};
}

dipole_pair dipole_join(const dipole_triple *after, const dipole_point *at)
{
    const double xbar = dipole_xbar(at);
    switch (at->type) {
    case DIPOLE_FI:
        return (dipole_pair){vec4_combine(1.0, vec4_add(after->i, after->j), -xbar, after->k),
                             vec4_scale(1.0 - xbar, after->k)};
    case DIPOLE_IF:
        return (dipole_pair){vec4_scale(1.0 - xbar, after->i),
                             vec4_combine(1.0, vec4_add(after->j, after->k), -xbar, after->i)};
    case DIPOLE_II:
        return (dipole_pair){vec4_scale(1.0 - xbar, after->i), after->k};
    default:
        return join_final_final(after, at);
    }
}
