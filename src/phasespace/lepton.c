#include "phasespace/lepton.h"

static const double EULER_GAMMA = 0.5772156649015329;

lepton_structure lepton_structure_make(double exponent)
{
    const double b = exponent;
    return (lepton_structure){b, 2.0 * b * exp(2.0 * b * (0.75 - EULER_GAMMA)) /
                                     tgamma(1.0 + 2.0 * b)};
}

/* Joehnk's method, Metrika 8 (1964) 5, in logarithms, since the powers may underflow. */
double lepton_draw_share(const lepton_structure *leptons, rng_state *rng)
{
    for (;;) {
        const double first = log(rng_uniform(rng)) / leptons->exponent;
        const double second = log(rng_uniform(rng)) / leptons->exponent;
        if (exp(first) + exp(second) <= 1.0)
            return 1.0 / (1.0 + exp(min_of(first - second, 700.0)));
    }
}

static double loss_integral(const lepton_structure *leptons, double s, double mass2)
{
    return mass2 < s ? pow(log(s / mass2), 2.0 * leptons->exponent) : 0.0;
}

double lepton_draw_mass2(const lepton_structure *leptons, double s, double min, double max,
                         double u)
{
    const double low = loss_integral(leptons, s, max), high = loss_integral(leptons, s, min);
    const double loss = pow(low + u * (high - low), 0.5 / leptons->exponent);
    return min_of(max_of(s * exp(-loss), min), max);
}

double lepton_loss_volume(const lepton_structure *leptons, double s, double min, double max,
                          double loss)
{
    const double power = 2.0 * leptons->exponent;
    return (loss_integral(leptons, s, min) - loss_integral(leptons, s, max)) / power *
           pow(loss, 1.0 - power);
}

/* x D(x) over N b t^(b - 1) */
static double smooth_part(double b, double t)
{
    if (t < 1e-12)
        return 1.0;
    const double x = exp(-t), rest = -expm1(-t);
    return x * pow(rest / t, b - 1.0) *
           (0.5 * (1.0 + x * x) + 0.125 * b * ((1.0 + 3.0 * x * x) * t - 2.0 * rest * rest));
}

double lepton_pair_density(const lepton_structure *leptons, double loss, double rapidity)
{
    const double b = leptons->exponent;
    return leptons->normalization * pow(loss, 2.0 * b - 1.0) *
           smooth_part(b, 0.5 * loss - rapidity) * smooth_part(b, 0.5 * loss + rapidity);
}
