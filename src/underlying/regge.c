#include "underlying/regge.h"

/* Donnachie and Landshoff: sigma = X s^epsilon + Y s^-eta, in mb with s in GeV^2. */
static const double POMERON_TERM = 21.70, EPSILON = 0.0808;
static const double REGGEON_TERM_PP = 56.08, REGGEON_TERM_PPBAR = 98.39, ETA = 0.4525;

/* Schuler and Sjostrand: the proton's own slope and the constant in the elastic one, in 1 / GeV^2;
 * the s at which the pomeron's couplings are taken in diffraction; and the least excitation, of
 * two pions. */
static const double PROTON_SLOPE = 2.3, ELASTIC_SLOPE_OFFSET = -4.2;
static const double COUPLING_S = 400.0;
static const double LEAST_EXCITATION = 0.28;

/* The range of t in p p > m[0] m[1]: from `nearest` to 0, down by `span`. */
typedef struct {
    double nearest, span;
} t_range;

static t_range range_of_t(const regge *self, const double m[2])
{
    const double mass = sqrt(self->s), own2 = square(self->proton_mass);
    const double span = 4.0 * two_body_momentum(mass, self->proton_mass, self->proton_mass) *
                        two_body_momentum(mass, m[0], m[1]);
    const double m2[2] = {square(m[0]), square(m[1])};
    const double farthest = -0.5 * (self->s - 2.0 * own2 - m2[0] - m2[1] + span);
    const double product = (m2[0] - own2) * (m2[1] - own2) + own2 * square(m2[0] - m2[1]) / self->s;
    return (t_range){product / farthest, span};
}

/* B in exp(B t). */
static double slope_of(const regge *self, collision_class kind, const double m[2])
{
    const double shrinkage = 2.0 * self->pomeron_slope;
    if (kind == ELASTIC)
        return self->elastic_slope;
    if (kind == BOTH_DISSOCIATE)
        return shrinkage * log(exp(4.0) + self->s / (self->pomeron_slope * square(m[0] * m[1])));
    return 2.0 * PROTON_SLOPE + shrinkage * log(self->s / square(max_of(m[0], m[1])));
}

/* What multiplies dM^2 / M^2 for one system: the pomeron's intercept, and the resonance region. */
static double mass_factor(const regge *self, double m)
{
    return pow(m * m / COUPLING_S, -self->mass_power) *
           (1.0 + self->resonance_strength / (1.0 + m * m / self->resonance_mass2));
}

/* The diffractive cross section per log M^2 of each system, integrated over t, without couplings.
 * Its factors close phase space and keep two systems apart. */
static double mass_density(const regge *self, collision_class kind, const double m[2])
{
    const double s = self->s, heavier = max_of(m[0], m[1]);
    if (square(m[0] + m[1]) >= s)
        return 0.0;
    double factor = mass_factor(self, heavier);
    if (kind == BOTH_DISSOCIATE)
        factor *= mass_factor(self, min_of(m[0], m[1])) * (1.0 - square(m[0] + m[1]) / s) /
                  (1.0 + square(m[0] * m[1] / self->proton_mass) / s);
    else
        factor *= 1.0 - square(heavier) / s;
    const double slope = slope_of(self, kind, m);
    const t_range t = range_of_t(self, m);
    return factor * exp(slope * t.nearest) * -expm1(-slope * t.span) / slope;
}

static double log_mass_span(const regge *self, collision_class kind)
{
    return log((kind == BOTH_DISSOCIATE ? sqrt(self->s) : self->heaviest_single_mass) /
               self->lightest_mass);
}

static double integrate_masses(const regge *self, collision_class kind)
{
    enum { STEPS = 100 };
    const bool both = kind == BOTH_DISSOCIATE;
    const double step = log_mass_span(self, kind) / STEPS;
    double sum = 0.0;
    for (int i = 0; i < STEPS; i++) {
        for (int k = 0; k < (both ? STEPS : 1); k++) {
            const double m[2] = {self->lightest_mass * exp((i + 0.5) * step),
                                 both ? self->lightest_mass * exp((k + 0.5) * step)
                                      : self->proton_mass};
            sum += mass_density(self, kind, m);
        }
    }
    return sum * (both ? square(2.0 * step) : 2.0 * step);
}

squall_status regge_init(regge *self, const settings *config, const beam_pair *beams,
                         squall_error *err)
{
    const double s = square(beams->sqrt_s), growth = pow(s, EPSILON);
    const double reggeon = beams->pdg[0] == beams->pdg[1] ? REGGEON_TERM_PP : REGGEON_TERM_PPBAR;
    *self = (regge){.s = s,
                    .proton_mass = beams->mass[0],
                    .lightest_mass = beams->mass[0] + LEAST_EXCITATION,
                    .heaviest_single_mass = sqrt(config->diffraction_xi_max * s),
                    .elastic_slope = 4.0 * (PROTON_SLOPE + growth) + ELASTIC_SLOPE_OFFSET,
                    .pomeron_slope = config->pomeron_slope,
                    .mass_power = config->diffraction_mass_power,
                    .resonance_strength = config->diffraction_resonance_strength,
                    .resonance_mass2 = square(config->diffraction_resonance_mass),
                    .total_mb = POMERON_TERM * growth + reggeon * pow(s, -ETA)};

    const double optical = 1.0 / (16.0 * PI * MB_PER_INVERSE_GEV2);
    const double proton = sqrt(POMERON_TERM * pow(COUPLING_S, EPSILON));
    const double vertex = config->triple_pomeron * proton;
    double *mb = self->cross_section_mb;
    mb[ELASTIC] = optical * square(self->total_mb) / self->elastic_slope;
    mb[FIRST_DISSOCIATES] = mb[SECOND_DISSOCIATES] =
        optical * vertex * square(proton) * integrate_masses(self, FIRST_DISSOCIATES);
    mb[BOTH_DISSOCIATE] = optical * square(vertex) * integrate_masses(self, BOTH_DISSOCIATE);
    mb[NON_DIFFRACTIVE] =
        self->total_mb - mb[ELASTIC] - 2.0 * mb[FIRST_DISSOCIATES] - mb[BOTH_DISSOCIATE];
    if (mb[NON_DIFFRACTIVE] <= 0.0)
        return settings_refuse(config, "diffraction.triple_pomeron", err,
                               "diffraction takes up all of the %.1f mb that are inelastic",
                               self->total_mb - mb[ELASTIC]);
    return SQUALL_OK;
}

static bool draw_masses(const regge *self, collision_class kind, double m[2], rng_state *rng)
{
    enum { MAX_DRAWS = 100000 };
    const double factor = mass_factor(self, self->lightest_mass);
    const double bound = kind == BOTH_DISSOCIATE ? square(factor) / (8.0 * self->pomeron_slope)
                                                 : factor / (2.0 * PROTON_SLOPE);
    const double span = log_mass_span(self, kind);
    for (int i = 0; i < MAX_DRAWS; i++) {
        for (int side = 0; side < 2; side++)
            if (regge_dissociates(kind, side))
                m[side] = self->lightest_mass * exp(span * rng_uniform(rng));
        if (bound * rng_uniform(rng) < mass_density(self, kind, m))
            return true;
    }
    return false;
}

bool regge_draw(const regge *self, collision_class kind, regge_exchange *out, rng_state *rng)
{
    out->m[0] = out->m[1] = self->proton_mass;
    if (kind != ELASTIC && !draw_masses(self, kind, out->m, rng))
        return false;
    const double range = slope_of(self, kind, out->m) * range_of_t(self, out->m).span;
    out->one_minus_cos = -2.0 * log1p(rng_uniform(rng) * expm1(-range)) / range;
    return true;
}
