/* With y_i = 2 p_i.k / s, y = 2 p_0.p_1 / s and mu_i = m_i^2 / s, a photon k is emitted with
 *
 *     dP = alpha / (2 pi sqrt(lambda)) dy_0 dy_1 [(Q_0 y_1 - Q_1 y_0) / (y_0 + y_1)]^2
 *          [2 y / (y_0 y_1) - 2 mu_0 / y_0^2 - 2 mu_1 / y_1^2 + y_1 / y_0 + y_0 / y_1].
 *
 * That is the eikonal of the two ends and their source, with all masses, and a hard collinear term
 * for each lepton. For light leptons it is the whole matrix element of Z > l l gamma and of
 * W > l nu gamma (Berends and Kleiss, Z. Phys. C27 (1985) 365); that of H > l l gamma has 2 more in
 * the last bracket. Emissions are ordered in t = y_0 y_1 s. */
#include "shower/photons/radiate.h"

#include "model/qed.h"

/* Towards a neutral end the radiation falls as (y_1 / y_0)^2, so this cut loses nothing. */
static const double LEAST_NEUTRAL_RATIO = 1e-4;

/* An overestimate that is flat in ln t and in ln(y_1 / y_0). */
typedef struct {
    double s, mu[2];
    double first_log_ratio, log_ratios;
    double least_t;
    double charge2; /* bounds the square of the charges' bracket */
    double rate;    /* of trials in ln t */
} photon_range;

/* The ratio y_1 / y_0 is greatest for a soft photon along the lepton, and least along the partner.
 */
static photon_range make_range(const photon_dipole *dipole, double s, double least_energy)
{
    photon_range range = {.s = s, .mu = {square(dipole->m[0]) / s, square(dipole->m[1]) / s}};
    const double *mu = range.mu, root = sqrt_or_zero(kallen(1.0, mu[0], mu[1]));
    const double product = 0.25 * (1.0 + mu[0] - mu[1] + root) * (1.0 - mu[0] + mu[1] + root);
    const double most = product / mu[0];
    const double least = max_of(mu[1] / product, dipole->charge[1] ? 0.0 : LEAST_NEUTRAL_RATIO);
    range.first_log_ratio = log(least);
    range.log_ratios = log(most / least);
    range.least_t = square(least_energy) * min_of(1.0, min_of(least, 1.0 / most));
    range.charge2 = max_of(square(dipole->charge[0]), square(dipole->charge[1]));
    if (root > 0.0)
        range.rate = QED_ALPHA * range.charge2 * range.log_ratios / (2.0 * PI * root);
    return range;
}

/* Positive inside phase space, where it is 4 |p_i x k|^2 / s^2 in the rest frame. */
static double gram(const double mu[2], const double y[2])
{
    return (1.0 - mu[0] - mu[1] - y[0] - y[1]) * y[0] * y[1] - mu[0] * square(y[1]) -
           mu[1] * square(y[0]);
}

static double acceptance(const photon_dipole *dipole, const photon_range *range, const double y[2])
{
    const double *mu = range->mu, eikonal = gram(mu, y) / (y[0] * y[1]);
    if (!(eikonal > 0.0))
        return 0.0;
    double hard = square(y[1]) / (1.0 - mu[1]) + (dipole->scalar ? 2.0 * y[0] * y[1] : 0.0);
    if (dipole->partner_is_lepton)
        hard += square(y[0]) / (1.0 - mu[0]);
    const double charge = (dipole->charge[0] * y[1] - dipole->charge[1] * y[0]) / (y[0] + y[1]);
    return square(charge) / range->charge2 * (eikonal + 0.5 * hard);
}

/* One end keeps its direction in the rest frame, with a chance that goes as its squared momentum.
 * This keeps the angular distribution of a vector boson (Kleiss, Phys. Lett. B180 (1986) 400). */
static vec4 emit(photon_dipole *dipole, const photon_range *range, const double y[2],
                 rng_state *rng)
{
    const double *mu = range->mu, mass = sqrt(range->s);
    double e[2], p2[2];
    for (int i = 0; i < 2; i++) {
        e[i] = 0.5 * mass * (1.0 + mu[i] - mu[1 - i] - y[1 - i]);
        p2[i] = max_of(square(e[i]) - square(dipole->m[i]), 0.0);
    }
    const int kept = rng_uniform(rng) * (p2[0] + p2[1]) < p2[1];
    const vec4 total = vec4_add(dipole->p[0], dipole->p[1]);
    const vec4 along = vec4_direction(vec4_boost_to_rest(dipole->p[kept], total, mass));
    const vec4 across = vec4_across(rng_isotropic(rng, 0.0, 1.0), along);
    const double size = sqrt(p2[kept]), energy = 0.5 * mass * (y[0] + y[1]);

    vec4 photon = vec4_combine((e[kept] * energy - 0.5 * y[kept] * range->s) / size, along,
                               0.5 * range->s * sqrt(gram(mu, y)) / size, across);
    photon.e = energy;
    vec4 ends[2];
    ends[kept] = vec4_scale(size, along);
    ends[1 - kept] = vec4_combine(-1.0, ends[kept], -1.0, photon);
    for (int i = 0; i < 2; i++) {
        ends[i].e = e[i];
        dipole->p[i] = vec4_on_shell(vec4_boost_from_rest(ends[i], total, mass), dipole->m[i]);
    }
    return vec4_on_shell(vec4_boost_from_rest(photon, total, mass), 0.0);
}

int photons_radiate(photon_dipole *dipole, double scale, double least_energy, vec4 *photons,
                    int room, rng_state *rng)
{
    const double s = vec4_mass2(vec4_add(dipole->p[0], dipole->p[1]));
    if (s <= square(dipole->m[0] + dipole->m[1] + least_energy))
        return 0;
    photon_range range = make_range(dipole, s, least_energy);
    double t = min_of(square(scale), 0.25 * s);
    int n = 0;
    while (n < room && range.rate > 0.0) {
        t *= exp(log(rng_uniform(rng)) / range.rate);
        if (t < range.least_t)
            break;
        const double mean = sqrt(t / range.s);
        const double tilt =
            exp(0.5 * (range.first_log_ratio + range.log_ratios * rng_uniform(rng)));
        const double y[2] = {mean / tilt, mean * tilt};
        if (square(y[0] + y[1]) * range.s < 4.0 * square(least_energy) ||
            rng_uniform(rng) >= acceptance(dipole, &range, y))
            continue;
        photons[n++] = emit(dipole, &range, y, rng);
        range = make_range(dipole, range.s * (1.0 - y[0] - y[1]), least_energy);
    }
    return n;
}
