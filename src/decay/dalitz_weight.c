#include "decay/dalitz_weight.h"

/* The sum of P.p_i and of the dot product of the other two momenta, the same at every point. */
static double dot_sum(const dalitz_box *box, int i)
{
    const double *m = box->m;
    return 0.5 * (square(box->mass) - m[0] * m[0] - m[1] * m[1] - m[2] * m[2]) + m[i] * m[i];
}

/* The dot product of the two momenta other than p_i. */
static double dot_of_others(const dalitz_box *box, const dalitz_point *point, int i)
{
    return dot_sum(box, i) - box->mass * point->e[i];
}

/* The decay of a point-like fermion, such as (mu.nubar_e) (e.nu_mu). */
static double v_minus_a(const decay_mode *mode, const dalitz_box *box, const dalitz_point *point)
{
    const int i = (unsigned char)mode->with_parent;
    return box->mass * point->e[i] * dot_of_others(box, point, i);
}

/* The lepton tensor contracted with the current u = f P + g p_0 of two spinless mesons:
 * 2 (u.l) (u.nu) - u^2 (l.nu). */
static double scalar_current(const dalitz_box *box, const dalitz_point *point, double f, double g)
{
    const double fm = f * box->mass;
    const double with_lepton = fm * point->e[1] + g * dot_of_others(box, point, 2);
    const double with_neutrino = fm * point->e[2] + g * dot_of_others(box, point, 1);
    const double u2 = fm * fm + square(g * box->m[0]) + 2.0 * fm * g * point->e[0];
    return 2.0 * with_lepton * with_neutrino - u2 * dot_of_others(box, point, 0);
}

/* The current f_+(q^2) (P + p), with a single pole. */
static double pole(const decay_mode *mode, const dalitz_box *box, const dalitz_point *point)
{
    const double q2 = box->mass * (box->mass - 2.0 * point->e[0]) + square(box->m[0]);
    return scalar_current(box, point, 1.0, 1.0) / square(1.0 - q2 / square(mode->parameters[0]));
}

/* The limit of heavy quarks (Isgur and Wise, Phys. Lett. B237 (1990) 527), with w = v.v' and the
 * form factor xi = (2 / (w + 1))^2. A baryon has xi^2 times the weight of a free quark. The
 * pseudoscalar and the vector meson together have (w + 1) / 2 times that, and the pseudoscalar has
 * the current xi (v + v'). */
static double heavy_quark(const decay_mode *mode, const dalitz_box *box, const dalitz_point *point)
{
    const double half_sum = 0.5 * (point->e[0] / box->m[0] + 1.0),
                 xi2 = 1.0 / square(square(half_sum));
    const double quark = v_minus_a(mode, box, point);
    const int spin_states = mode->products[0]->spin_states;
    if (spin_states == 2)
        return xi2 * quark;
    const double scalar =
        scalar_current(box, point, box->m[0], box->mass) / (16.0 * box->mass * box->m[0]);
    return xi2 * (spin_states == 1 ? scalar : half_sum * quark - scalar);
}

/* A vector meson of helicity 0 has the current xi (v' - v) sqrt((w + 1) / (w - 1)). */
double dalitz_longitudinal_share(const decay_mode *mode, const dalitz_box *box,
                                 const dalitz_point *point)
{
    const double m = box->m[0], w = point->e[0] / m, xi = 4.0 / square(w + 1.0);
    const double longitudinal = scalar_current(box, point, -m, box->mass) / (16.0 * box->mass * m);
    return xi * xi * longitudinal * (w + 1.0) / ((w - 1.0) * heavy_quark(mode, box, point));
}

/* 1 + a Y + b Y^2, with Y = 3 T / Q - 1 for the kinetic energy T of the last product. */
static double slopes(const decay_mode *mode, const dalitz_box *box, const dalitz_point *point)
{
    const double released = box->mass - box->m[0] - box->m[1] - box->m[2];
    const double y = 3.0 * (point->e[2] - box->m[2]) / released - 1.0;
    return 1.0 + y * (mode->parameters[0] + y * mode->parameters[1]);
}

double dalitz_weight(const decay_mode *mode, const dalitz_box *box, const dalitz_point *point)
{
    switch (mode->shape) {
    case SHAPE_VECTOR:
        return point->cross2;
    case SHAPE_SLOPES:
        return slopes(mode, box, point);
    case SHAPE_POLE:
        return pole(mode, box, point);
    case SHAPE_HEAVY_QUARK:
        return heavy_quark(mode, box, point);
    default:
        return v_minus_a(mode, box, point);
    }
}

/* x (sum - x) for x = P.p_i, which may stop short of the parabola's top. */
static double v_minus_a_bound(const decay_mode *mode, const dalitz_box *box)
{
    const int i = (unsigned char)mode->with_parent;
    const double sum = dot_sum(box, i);
    const double x = min_of(0.5 * sum, sum - box->m[(i + 1) % 3] * box->m[(i + 2) % 3]);
    return x * (sum - x);
}

double dalitz_weight_bound(const decay_mode *mode, const dalitz_box *box)
{
    const double *m = box->m;
    switch (mode->shape) {
    case SHAPE_VECTOR: /* at the centre of the plot, were all products as light as the lightest */
        return 0.75 * square(square(box->mass / 3.0) - square(min_of(m[0], min_of(m[1], m[2]))));
    case SHAPE_SLOPES:
        return 1.0 + fabs(mode->parameters[0]) + fabs(mode->parameters[1]);
    case SHAPE_POLE: /* at q^2 = 0, for a pole at the vector meson; a muon's mass adds up to 3% */
        return 1.05 * 0.5 * square(square(box->mass) - square(m[0]));
    default:
        return v_minus_a_bound(mode, box);
    }
}
