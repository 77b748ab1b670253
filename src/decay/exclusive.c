#include "decay/exclusive.h"

#include "decay/dalitz_weight.h"
#include "decay/tau.h"

/* The pole of the photon's form factor in vector-meson dominance. */
static const double RHO_MASS = 0.775, RHO_WIDTH = 0.149;
enum { PAIR_SCAN_POINTS = 64 };

/* The growth of phase space with the energy released: exact for two bodies, and that of slow
 * products for more. Squared. */
static double phase_space2(double mass, int n, const double *m)
{
    if (n == 2)
        return square(two_body_momentum(mass, m[0], m[1]));
    double released = mass, power = 1.0;
    for (int i = 0; i < n; i++)
        released -= m[i];
    for (int i = 0; i < 3 * n - 5; i++)
        power *= max_of(released, 0.0);
    return power;
}

/* Breit-Wigner shapes, times the phase space that they leave. A product that only fits in its lower
 * tail is drawn from there; for the others the faster draw from the whole range is efficient. */
static bool draw_masses(const decay_mode *mode, double mass, double *m, rng_state *rng)
{
    const int n = mode->n;
    breit_wigner tails[DECAY_MAX_BODIES];
    for (int i = 0; i < n; i++) {
        const species *kind = mode->products[i];
        const double most = kind->mass_min + mass - mode->threshold;
        tails[i] = (breit_wigner){0};
        if (most < kind->mass)
            tails[i] = breit_wigner_make(kind->mass, 0.5 * kind->width, kind->mass_min, most);
        m[i] = kind->mass_min;
    }
    const double bound2 = phase_space2(mass, n, m);
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        for (int i = 0; i < n; i++)
            m[i] = tails[i].angles > 0.0 ? breit_wigner_draw(&tails[i], rng)
                                         : species_draw_mass(mode->products[i], rng);
        if (square(rng_uniform(rng)) * bound2 < phase_space2(mass, n, m))
            return true;
    }
    return false;
}

static bool accept(double weight, rng_state *rng, tally *counts)
{
    if (weight > 1.0 + 1e-9)
        tally_count(counts, "decays: a matrix element exceeds its bound");
    return rng_uniform(rng) < weight;
}

static bool draw_weighted_point(const decay_mode *mode, double mass, decay_products *out,
                                rng_state *rng, tally *counts)
{
    const dalitz_box box = dalitz_box_make(mass, out->m);
    const double inverse_bound = 1.0 / dalitz_weight_bound(mode, &box);
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        dalitz_point point;
        if (dalitz_try(&box, &point, rng) &&
            accept(dalitz_weight(mode, &box, &point) * inverse_bound, rng, counts)) {
            dalitz_momenta(&box, &point, out->p, rng);
            return true;
        }
    }
    return false;
}

/* The squared mass of a Dalitz pair (Kroll and Wada, Phys. Rev. 98 (1955) 1355) goes as
 *
 *     dq^2 / q^2  beta (1 + 2 m^2 / q^2)  p^3  |F(q^2)|^2,
 *
 * with beta the leptons' speed in the pair and p the pair's momentum. This is all but dq^2 / q^2.
 */
static double pair_weight(double mass, const double m[3], double q2)
{
    const double x = square(m[1] + m[2]) / q2;
    const double p = two_body_momentum(mass, m[0], sqrt(q2)) / two_body_momentum(mass, m[0], 0.0);
    const double pole2 = square(RHO_MASS), damping = square(RHO_MASS * RHO_WIDTH);
    const double form2 = (square(pole2) + damping) / (square(pole2 - q2) + damping);
    return sqrt_or_zero(1.0 - x) * (1.0 + 0.5 * x) * p * p * p * form2;
}

/* It exceeds 1 only where the pair reaches towards the rho. */
double decay_pair_weight_bound(const decay_mode *mode, double mass)
{
    const double m[3] = {mode->products[0]->mass_min, mode->products[1]->mass,
                         mode->products[2]->mass};
    double most = 1.0;
    for (int k = 1; k <= PAIR_SCAN_POINTS; k++)
        most = max_of(most, 1.02 * pair_weight(mass, m, square(RHO_MASS * k / PAIR_SCAN_POINTS)));
    return most;
}

/* 0 on failure. */
static double draw_pair_mass(const decay_mode *mode, double mass, const double m[3], rng_state *rng,
                             tally *counts)
{
    const double least2 = square(m[1] + m[2]), range = log(square(mass - m[0]) / least2);
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        const double q2 = least2 * exp(range * rng_uniform(rng));
        if (accept(pair_weight(mass, m, q2) / mode->bound, rng, counts))
            return sqrt(q2);
    }
    return 0.0;
}

/* The virtual photon is transverse: its leptons go as 2 - beta^2 sin^2 to its flight. */
static bool draw_dalitz_pair(const decay_mode *mode, double mass, decay_products *out,
                             rng_state *rng, tally *counts)
{
    const double q = draw_pair_mass(mode, mass, out->m, rng, counts);
    if (q == 0.0)
        return false;
    decay_two_body(mass, (double[]){out->m[0], q}, out->p, rng);
    const vec4 photon = out->p[1];
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        vec4 pair[2];
        decay_two_body(q, out->m + 1, pair, rng);
        const double along2 = square(vec4_dot3(pair[0], photon)) / vec4_dot3(photon, photon);
        const double across2 = vec4_dot3(pair[0], pair[0]) - along2;
        if (rng_uniform(rng) > 0.5 * across2 / square(pair[0].e)) {
            for (int i = 0; i < 2; i++)
                out->p[1 + i] = decay_boost(pair[i], out->m[1 + i], photon, q);
            return true;
        }
    }
    return false;
}

bool decay_momenta(const decay_mode *mode, double mass, decay_products *out, rng_state *rng,
                   tally *counts)
{
    if (out->n == 1) {
        out->p[0] = (vec4){mass, 0.0, 0.0, 0.0};
        return true;
    }
    if (mode->shape == SHAPE_FLAT || decay_shape_is_tau(mode->shape))
        return decay_flat(mass, out->n, out->m, out->p, rng);
    if (mode->shape == SHAPE_DALITZ_PAIR)
        return draw_dalitz_pair(mode, mass, out, rng, counts);
    return draw_weighted_point(mode, mass, out, rng, counts);
}

bool decay_any_exclusive(const decay_mode *mode, double mass, decay_products *out, rng_state *rng,
                         tally *counts)
{
    out->n = mode->n;
    for (int i = 0; i < mode->n; i++) {
        out->kinds[i] = mode->products[i];
        out->m[i] = mode->products[i]->mass;
    }
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        if ((mode->broad && !draw_masses(mode, mass, out->m, rng)) ||
            !decay_momenta(mode, mass, out, rng, counts))
            return false;
        if (!decay_shape_is_tau(mode->shape) ||
            accept(tau_weight(mode, mass, out) / mode->bound, rng, counts))
            return true;
    }
    return false;
}
