#include "decay/tau_spin.h"

#include "event/lepton_pairs.h"

static vec4 seen_from(const particle *tau, vec4 p)
{
    return vec4_boost_to_rest(p, tau->p, tau->m);
}

/* From the density 1 + slope x, for x between -1 and 1. */
static double draw_cosine(double slope, rng_state *rng)
{
    const double x = 2.0 * rng_uniform(rng) - 1.0;
    return 2.0 * rng_uniform(rng) < 1.0 + slope * x ? x : -x;
}

/* `polarization` is a vector no longer than 1. */
static vec4 draw_polarimeter(vec4 polarization, rng_state *rng)
{
    const vec4 h = rng_isotropic(rng, 0.0, 1.0);
    return 2.0 * rng_uniform(rng) < 1.0 + vec4_dot3(h, polarization) ? h : vec4_scale(-1.0, h);
}

/* The z axis of both taus is the flight of the tau- in the pair's rest frame, and the x axis lies
 * in the plane of that and the beams (the axis of Collins and Soper). */
static void pair_axes(const particle *taus[2], vec4 z[2], vec4 x[2])
{
    const vec4 total = vec4_add(taus[0]->p, taus[1]->p);
    vec4 beams = {total.z, 0.0, 0.0, total.e};
    if (vec4_pt2(taus[0]->p) + vec4_pt2(taus[1]->p) < 1e-12 * square(total.e))
        beams = (vec4){0.0, 1.0, 0.0, 0.0};
    for (int i = 0; i < 2; i++) {
        z[i] = vec4_scale(i ? 1.0 : -1.0, vec4_direction(seen_from(taus[i], taus[1 - i]->p)));
        x[i] = vec4_across(seen_from(taus[i], beams), z[i]);
    }
}

/* Two polarimeters go as 1 + P (h_z + h'_z) + C_z h_z h'_z + C_x h_x h'_x + C_y h_y h'_y. The first
 * three terms come from the mean spins along z, which the caller has drawn. */
static void draw_pair(const event *ev, const int ends[2], const double spin_z[2],
                      const spin_correlation *spins, vec4 *polarimeters, rng_state *rng)
{
    const double c[2] = {draw_cosine(spin_z[0], rng), draw_cosine(spin_z[1], rng)};
    const double s[2] = {sqrt(1.0 - c[0] * c[0]), sqrt(1.0 - c[1] * c[1])};
    const double base = 1.0 + spins->polarization * (c[0] + c[1]) + spins->along * c[0] * c[1];
    double cos_phi[2], sin_phi[2];
    for (int i = 0; i < 2; i++)
        rng_azimuth(rng, &cos_phi[i], &sin_phi[i]);
    const double across =
        s[0] * s[1] *
        (spins->in_plane * cos_phi[0] * cos_phi[1] + spins->normal * sin_phi[0] * sin_phi[1]);
    if (2.0 * base * rng_uniform(rng) >= base + across)
        cos_phi[1] = -cos_phi[1], sin_phi[1] = -sin_phi[1];

    vec4 z[2], x[2];
    pair_axes((const particle *[]){&ev->particles[ends[0]], &ev->particles[ends[1]]}, z, x);
    for (int i = 0; i < 2; i++) {
        const vec4 sideways = vec4_combine(cos_phi[i], x[i], sin_phi[i], vec4_cross(z[i], x[i]));
        polarimeters[ends[i]] = vec4_combine(c[i], z[i], s[i], sideways);
    }
}

void tau_spin_of_hard_event(const event *ev, vec4 *polarimeters, rng_state *rng)
{
    for (int k = 0; k < ev->n_lepton_pairs; k++) {
        int ends[2];
        lepton_pair_ends(ev, k, ends);
        const particle *first = &ev->particles[ends[0]], *second = &ev->particles[ends[1]];
        if (second->pdg == -PDG_TAU) {
            draw_pair(ev, ends, (double[]){first->helicity, -second->helicity},
                      &ev->lepton_pairs[k].spins, polarimeters, rng);
        } else if (abs(first->pdg) == PDG_TAU) {
            const vec4 backwards = vec4_direction(seen_from(first, second->p));
            polarimeters[ends[0]] = draw_polarimeter(vec4_scale(-first->helicity, backwards), rng);
        }
    }
}

/* The lepton tensor, contracted with the real current u, is this vector times the tau's momentum.
 */
static vec4 current_vector(vec4 u, vec4 neutrino)
{
    return vec4_combine(2.0 * vec4_dot(u, neutrino), u, -vec4_mass2(u), neutrino);
}

/* The matrix elements of dalitz_weight.c are T.p for the tau's momentum p. Returns T. */
static vec4 weak_vector(const particle *parent, const decay_mode *mode, vec4 tau, vec4 neutrino)
{
    const vec4 leptons = vec4_add(tau, neutrino), hadrons = vec4_sub(parent->p, leptons);
    if (mode->n == 2)
        return current_vector(leptons, neutrino);
    if (mode->shape == SHAPE_POLE)
        return current_vector(vec4_add(parent->p, hadrons), neutrino);
    const vec4 quark = vec4_scale(vec4_dot(parent->p, neutrino), hadrons);
    if (mode->shape != SHAPE_HEAVY_QUARK || mode->products[0]->spin_states == 2)
        return quark;
    const double m = vec4_mass(hadrons), masses = parent->m * m;
    const vec4 scalar = current_vector(vec4_combine(m, parent->p, parent->m, hadrons), neutrino);
    if (mode->products[0]->spin_states == 1)
        return scalar;
    return vec4_combine(0.5 * (vec4_dot(parent->p, hadrons) / masses + 1.0), quark,
                        -1.0 / (16.0 * masses), scalar);
}

/* From an unpolarised quarkonium of spin 1, in which the state with no spin along the axis has the
 * weight 4 m^2 / M^2; or from a pseudoscalar meson. */
static spin_correlation meson_spins(const particle *parent, const particle *tau)
{
    if (abs(parent->pdg) % 10 != 3)
        return abs(parent->pdg) < 1000 ? (spin_correlation){0.0, -1.0, -1.0, -1.0}
                                       : SPINS_OF_SCALAR;
    const double r = 2.0 * square(tau->m / parent->m);
    return (spin_correlation){0.0, (1.0 - r) / (1.0 + r), r / (1.0 + r), r / (1.0 + r)};
}

static int find_product(const event *ev, int first, int pdg)
{
    for (int i = first; i < ev->n_particles; i++)
        if (ev->particles[i].pdg == pdg)
            return i;
    return NO_PRODUCT;
}

void tau_spin_of_decay(const event *ev, const particle *parent, const decay_mode *mode, int first,
                       vec4 *polarimeters, rng_state *rng)
{
    const int taus[2] = {find_product(ev, first, PDG_TAU), find_product(ev, first, -PDG_TAU)};
    if (mode->n == 2 && taus[0] != NO_PRODUCT && taus[1] != NO_PRODUCT) {
        const spin_correlation spins = meson_spins(parent, &ev->particles[taus[0]]);
        const double up = rng_below(rng, 2) ? 1.0 : -1.0;
        draw_pair(ev, taus, (double[]){up, up * spins.along}, &spins, polarimeters, rng);
        return;
    }
    for (int i = first; i < ev->n_particles; i++) {
        const particle *tau = &ev->particles[i];
        if (abs(tau->pdg) != PDG_TAU)
            continue;
        const int sign = tau->pdg > 0 ? 1 : -1;
        const int neutrino = find_product(ev, first, -sign * PDG_NU_TAU);
        vec4 t = {.e = 1.0};
        /* The spin enters as p - m s in place of p, and as p + m s for a tau+. */
        if (neutrino != NO_PRODUCT)
            t = seen_from(tau, weak_vector(parent, mode, tau->p, ev->particles[neutrino].p));
        polarimeters[i] = draw_polarimeter(vec4_scale(sign / t.e, t), rng);
    }
}
