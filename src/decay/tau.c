/* The currents of two and three pions, with their parameters, are those of Kuhn and Santamaria,
 * Z. Phys. C48 (1990) 445; that of K pi is from Finkemeier and Mirkes, hep-ph/9503474. */
#include "decay/tau.h"

#include "base/rescale.h"

#include <complex.h>

/* A ground state and its first excitation. */
typedef struct {
    double mass[2], width[2], excited_share;
} resonance_tower;

static const resonance_tower RHO = {{0.773, 1.370}, {0.145, 0.510}, -0.145};
static const resonance_tower KSTAR = {{0.892, 1.412}, {0.050, 0.227}, -0.135};
static const double A1_MASS = 1.251, A1_WIDTH = 0.599, PION_MASS = 0.1396;

/* The greatest weight that a search finds, times this margin, bounds a current's weight. */
enum { SEARCH_POINTS = 250 };
static const double SEARCH_MARGIN = 1.25;

typedef struct {
    vec4 re, im;
} hadron_current;

static void add_term(hadron_current *j, double complex f, vec4 v)
{
    j->re = vec4_combine(1.0, j->re, creal(f), v);
    j->im = vec4_combine(1.0, j->im, cimag(f), v);
}

/* M^2 / (M^2 - s - i damping) */
static double complex line_shape(double mass, double s, double damping)
{
    const double off = mass * mass - s;
    return mass * mass / (off * off + damping * damping) * (off + I * damping);
}

/* The widths are those of a P-wave decay to masses a and b. */
static double complex form_factor(const resonance_tower *tower, double s, double a, double b)
{
    const double m = sqrt_or_zero(s), p = two_body_momentum(m, a, b);
    double complex sum = 0.0;
    for (int i = 0; i < 2; i++) {
        const double on_shell = two_body_momentum(tower->mass[i], a, b);
        const double ratio = on_shell > 0.0 ? p / on_shell : 1.0;
        const double damping = square(tower->mass[i]) / m * tower->width[i] * ratio * ratio * ratio;
        sum += (i ? tower->excited_share : 1.0) * line_shape(tower->mass[i], s, damping);
    }
    return sum;
}

/* The growth of the a1's width with its squared mass. */
static double a1_phase_space(double s)
{
    if (s > square(RHO.mass[0] + PION_MASS))
        return 1.623 * s + 10.38 - 9.32 / s + 0.65 / (s * s);
    const double x = max_of(s - 9.0 * square(PION_MASS), 0.0);
    return 4.1 * x * x * x * (1.0 - 3.3 * x + 5.8 * x * x);
}

/* The part of v that has spin 1 in the rest frame of q. */
static vec4 transverse(vec4 v, vec4 q)
{
    return vec4_combine(1.0, v, -vec4_dot(v, q) / vec4_mass2(q), q);
}

/* Of three pions, the last is the odd one. */
static hadron_current make_current(const decay_mode *mode, const vec4 *p, const double *m)
{
    hadron_current j = {0};
    vec4 q = vec4_add(p[1], p[2]);
    if (mode->shape != SHAPE_TAU_A1) {
        const double s = vec4_mass2(q);
        add_term(&j,
                 mode->shape == SHAPE_TAU_RHO ? form_factor(&RHO, s, PION_MASS, PION_MASS)
                                              : form_factor(&KSTAR, s, m[1], m[2]),
                 transverse(vec4_sub(p[1], p[2]), q));
        return j;
    }
    q = vec4_add(q, p[3]);
    const double s = vec4_mass2(q);
    const double damping = A1_MASS * A1_WIDTH * a1_phase_space(s) / a1_phase_space(square(A1_MASS));
    const double complex a1 = line_shape(A1_MASS, s, damping);
    for (int i = 1; i <= 2; i++)
        add_term(&j, a1 * form_factor(&RHO, vec4_mass2(vec4_add(p[i], p[3])), m[i], m[3]),
                 transverse(vec4_sub(p[i], p[3]), q));
    return j;
}

/* A tau- of spin s decays as v.e + v.s, with v = 2 Re (J.N) J* - (J*.J) N - 2 eps(Re J, Im J, N)
 * for the neutrino's momentum N. A tau+ has the same for reversed momenta. */
static vec4 spin_vector(const decay_mode *mode, const decay_products *products)
{
    const double sign = products->kinds[0]->pdg > 0 ? 1.0 : -1.0;
    vec4 p[4] = {0};
    for (int i = 0; i < mode->n; i++) {
        p[i] = vec4_scale(sign, products->p[i]);
        p[i].e = products->p[i].e;
    }
    const hadron_current j = make_current(mode, p, products->m);
    const vec4 a = j.re, b = j.im, n = p[0];
    vec4 v = vec4_combine(2.0 * vec4_dot(a, n), a, 2.0 * vec4_dot(b, n), b);
    v = vec4_combine(1.0, v, -vec4_mass2(a) - vec4_mass2(b), n);
    vec4 odd = vec4_combine(a.e, vec4_cross(b, n), b.e, vec4_cross(n, a));
    odd = vec4_combine(1.0, odd, n.e, vec4_cross(a, b));
    odd.e = vec4_dot3(n, vec4_cross(a, b));
    return vec4_combine(1.0, v, -2.0, odd);
}

/* The squared mass of the hadrons, over the tau's. */
static double hadron_share(double mass, const decay_products *products)
{
    return 1.0 - 2.0 * products->p[0].e / mass;
}

/* Any hadrons of spin 1 go as (1 - x) (1 + 2 x) (Tsai, Phys. Rev. D 4 (1971) 2821). */
double tau_weight(const decay_mode *mode, double mass, const decay_products *products)
{
    if (mode->shape != SHAPE_TAU)
        return spin_vector(mode, products).e;
    const double x = hadron_share(mass, products);
    return (1.0 - x) * (1.0 + 2.0 * x);
}

/* A random search, first over all phase space and then in ever smaller steps from the best point.
 */
double tau_weight_bound(const decay_mode *mode, double mass)
{
    if (mode->shape == SHAPE_TAU)
        return 9.0 / 8.0;
    decay_products best = {.n = mode->n};
    for (int i = 0; i < mode->n; i++) {
        best.kinds[i] = mode->products[i];
        best.m[i] = mode->products[i]->mass;
    }
    rng_state rng = rng_from_seed(0);
    double most = 0.0;
    for (int k = 0; k < 2 * SEARCH_POINTS; k++) {
        decay_products trial = best;
        const double step = 0.1 * mass * square(2.0 - (double)k / SEARCH_POINTS);
        for (int i = 0; i < mode->n && k >= SEARCH_POINTS; i++)
            trial.p[i] = vec4_add(best.p[i], rng_isotropic(&rng, 0.0, step));
        const bool valid = k < SEARCH_POINTS ? decay_flat(mass, mode->n, trial.m, trial.p, &rng)
                                             : rescale_to_mass(trial.p, trial.m, mode->n, mass);
        const double weight = valid ? tau_weight(mode, mass, &trial) : 0.0;
        if (weight > most) {
            most = weight;
            best = trial;
        }
    }
    return SEARCH_MARGIN * most;
}

/* The polarimeter of a tau- is along the antineutrino of a leptonic decay, and along hadrons of
 * helicity 0. It is against those of helicity -1, which have the share 2 x / (1 + 2 x). */
void tau_orient(const decay_mode *mode, double mass, vec4 polarimeter, decay_products *products,
                double *longitudinal, rng_state *rng)
{
    if (mode->partons || abs(products->kinds[0]->pdg) != PDG_NU_TAU)
        return;
    const double sign = products->kinds[0]->pdg > 0 ? 1.0 : -1.0;
    vec4 own = vec4_scale(-sign, products->p[0]);
    if (mode->shape == SHAPE_V_MINUS_A) {
        own = vec4_scale(sign, products->p[mode->with_parent]);
    } else if (mode->shape == SHAPE_TAU) {
        *longitudinal = rng_uniform(rng) * (1.0 + 2.0 * hadron_share(mass, products)) < 1.0;
        own = vec4_scale(*longitudinal > 0.0 ? 1.0 : -1.0, own);
    } else if (decay_shape_is_tau(mode->shape)) {
        own = spin_vector(mode, products);
    } else if (mode->n > 2 || products->kinds[1]->spin_states != 1) {
        return;
    }
    decay_turn(products->p, products->n, vec4_direction(own), polarimeter);
}
