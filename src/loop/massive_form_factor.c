/* Massless leptons that annihilate to heavy quarks, as in e+ e- > t t~.
 * Jersak, Laermann and Zerwas, Phys. Rev. D25 (1982) 1218. */
#include "loop/built_in.h"
#include "loop/massive_pair.h"
#include "model/electroweak.h"

#include <complex.h>

/* The sums over the lepton's chirality of |V|^2, |A|^2 and V A*, for the quark's vector and axial
 * couplings with the propagators. A is positive where the quark's chirality is the lepton's. */
typedef struct {
    double vector, axial;
    double complex mixed;
} coupling_products;

static coupling_products couplings_of(const loop_topology *shape, double s)
{
    const int lepton = abs(shape->pdg[0]), quark = abs(shape->pdg[2]);
    coupling_products sum = {0};
    for (int left = 0; left < 2; left++) {
        double complex v = 0.0, a = 0.0;
        for (int i = 0; i < shape->n_carriers; i++) {
            const amplitude_line *boson = &shape->carriers[i];
            const double complex source =
                electroweak_coupling(shape->model, boson->pdg, lepton, left) /
                (s - square(boson->mass) + boson->mass * boson->width * I);
            const double same = electroweak_coupling(shape->model, boson->pdg, quark, left);
            const double other = electroweak_coupling(shape->model, boson->pdg, quark, !left);
            v += source * (same + other);
            a += source * (same - other);
        }
        sum.vector += creal(v * conj(v));
        sum.axial += creal(a * conj(a));
        sum.mixed += v * conj(a);
    }
    return sum;
}

/* The form factors are in units of C_F alpha_s / (4 pi): magnetic F1 + F2, electric
 * F1 + F2 s / (4 m^2), and axial F1 - F2. The squared tree has the common factor 1 + 2 Re F1. */
static loop_value massive_form_factor(const loop_topology *shape, const vec4 *k, double mu2)
{
    const int lepton = shape->pdg[0] < 0 ? 0 : 1, quark = shape->quarks.leg[0];
    const double m2 = square(model_hard_mass(shape->model, shape->pdg[quark]));
    const double s = 2.0 * vec4_dot(k[0], k[1]);
    const massive_pair p = massive_pair_of(s / m2);
    const double complex f2 = 4.0 / (p.s * p.beta) * (p.log_x + PI * I);
    loop_value f1 = {0.0, 1.0, -3.0 * p.beta * p.log_x - creal(f2)};
    laurent_add_multiple(&f1, 4.0 - 2.0 * p.s, massive_pair_triangle(&p));
    laurent_add_multiple(&f1, 1.0, MASSIVE_PAIR_FIELDS);

    const coupling_products c = couplings_of(shape, s);
    const double beta_cos = 2.0 * vec4_dot(vec4_sub(k[lepton], k[!lepton]), k[quark]) / s;
    const double cos2 = square(beta_cos / p.beta);
    const double axial = c.axial * square(p.beta) * (1.0 + cos2);
    const double born = c.vector * (1.0 + cos2 + 4.0 / p.s * (1.0 - cos2)) + axial +
                        4.0 * beta_cos * creal(c.mixed);
    f1.finite +=
        (creal(f2) * (2.0 * c.vector - axial) - 4.0 * beta_cos * cimag(c.mixed) * cimag(f2)) / born;

    loop_value v = {0};
    laurent_add_multiple(&v, QCD_CF, laurent_at_scale(f1, mu2 / m2));
    return v;
}

built_in_function *massive_form_factor_match(const loop_topology *shape)
{
    const bool leptons = topology_is_massless_lepton(shape, 0) && shape->pdg[1] == -shape->pdg[0];
    const bool quarks =
        shape->n_legs == 4 && shape->massive_quarks && shape->pdg[3] == -shape->pdg[2];
    return leptons && quarks && shape->n_carriers > 0 ? massive_form_factor : NULL;
}
