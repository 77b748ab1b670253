/* Lepton beams that radiate. */
#include "model/qed.h"
#include "support/generating.h"
#include "support/processes.h"

#include <complex.h>

static const double ELECTRON_MASS = 0.000510999, Z_MASS = 91.1876, Z_WIDTH = 2.4952;

static double cross_section(double energy, const char *more)
{
    squall_generator *generator = generating_create(
        "beams: e+ e-\nenergy: %.10g\nprocess: e+ e- > vm vm~\nintegration.precision: 0.001\n%s",
        energy, more);
    squall_cross_section sigma;
    CHECK_OK(squall_generator_cross_section(generator, &sigma, &testing_error));
    squall_generator_free(generator);
    return sigma.value;
}

/* Muon neutrinos come from the Z alone. */
static double line_shape(double s)
{
    return s / (square(s - square(Z_MASS)) + square(Z_MASS * Z_WIDTH));
}

/* 1 + 1/2 + ... + 1/n, continued to complex n. */
static double complex harmonic(double complex n)
{
    enum { SHIFT = 40 };
    const double euler = 0.5772156649;
    const double complex far = n + SHIFT;
    double complex sum = euler + clog(far) + 0.5 / far - 1.0 / (12.0 * far * far);
    for (int k = 1; k <= SHIFT; k++)
        sum -= 1.0 / (n + k);
    return sum;
}

/* The density of z = s'/s = exp(-t) with the leading logarithms of both beams to all orders. Its
 * moments are exponentials of those of the splitting function, and are inverted on Talbot's
 * contour. */
static double radiator(double t, double beta)
{
    enum { N = 16 };
    const double radius = 0.4 * N / t;
    double sum = 0.0;
    for (int k = 0; k < N; k++) {
        const double angle = (k + 0.5) * PI / N, cot = 1.0 / tan(angle);
        const double complex n = radius * angle * (cot + I);
        const double complex exponent = beta * (0.75 + 0.5 / (n * (n + 1.0)) - harmonic(n));
        sum += creal(cexp(t * n + exponent) * (1.0 + I * (angle + (angle * cot - 1.0) * cot)));
    }
    return sum * radius / N;
}

/* The line shape under the radiator, over the bare one. */
static double radiator_ratio(double s, double most_lost)
{
    enum { N = 2000 };
    const double beta = 2.0 * QED_ALPHA / PI * (log(s / square(ELECTRON_MASS)) - 1.0);
    const double step = pow(-log1p(-most_lost), beta) / N;
    double sum = 0.0;
    for (int i = 0; i < N; i++) {
        const double u = (i + 0.5) * step, t = pow(u, 1.0 / beta), z = exp(-t);
        sum += radiator(t, beta) * line_shape(s * z) * z * t / (beta * u);
    }
    return sum * step / line_shape(s);
}

/* On the peak a quarter is lost, and at 160 GeV the return to the Z multiplies the rate. */
TEST(the_line_shape_is_that_of_the_radiator)
{
    static const double energies[] = {89.0, 91.2, 160.0};
    for (int i = 0; i < COUNT_OF(energies); i++) {
        const double ratio =
            cross_section(energies[i], "beam_radiation: true") / cross_section(energies[i], "");
        CHECK_RELATIVE(ratio, radiator_ratio(square(energies[i]), 0.99), 0.005);
    }
    CHECK_NEAR(radiator_ratio(square(91.2), 0.99), 0.73, 0.01);
}

TEST(photons_along_both_beams_take_what_the_collision_lacks)
{
    enum { N = 2000 };
    squall_generator *generator =
        generating_create("beams: e+ e-\nenergy: [90, 70]\nprocess: e+ e- > vm vm~\n"
                          "beam_radiation: true\nbeam_radiation_min_mass: 80\ncheck: true");
    int hard_photons[2] = {0, 0};
    for (int index = 0; index < N; index++) {
        const event *ev = generating_event(generator, index);
        CHECK(ev->has_remnants);
        CHECK(vec4_mass(vec4_add(ev->particles[2].p, ev->particles[3].p)) > 80.0 - 1e-9);
        for (int i = 0; i < ev->n_particles; i++) {
            const vec4 p = ev->particles[i].p;
            if (ev->particles[i].pdg == PDG_PHOTON)
                hard_photons[p.z < 0.0] += p.e > 0.5 * ev->particles[p.z < 0.0].p.e;
        }
    }
    CHECK(hard_photons[0] > N / 4);
    CHECK_NEAR(hard_photons[0], hard_photons[1], 4.0 * sqrt(hard_photons[0] + hard_photons[1]));
    squall_generator_free(generator);
}

TEST(radiation_is_refused_where_it_would_have_no_effect)
{
    integrand *f;
    CHECK_REFUSED(processes_integrand(LHC_CARD "process: p p > z\nbeam_radiation: true", &f),
                  "only lepton beams");
    CHECK_REFUSED(processes_integrand(LEP_CARD "accuracy: nlo\nbeam_radiation: true", &f),
                  "leading order only");
    CHECK_REFUSED(processes_integrand(LEP_CARD "merging.jets: 1\nbeam_radiation: true", &f),
                  "without merging");
    CHECK_OK(processes_integrand(
        LEP_CARD "process: e+ e- > j j\nmerging.scheme: none\nbeam_radiation: true", &f));
    CHECK_REFUSED(processes_integrand(ILC_CARD "process: e+ e- > vm vm~\nbeam_radiation: true\n"
                                               "model.width.Z: 0",
                                      &f),
                  "diverges");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_line_shape_is_that_of_the_radiator),
        cmocka_unit_test(photons_along_both_beams_take_what_the_collision_lacks),
        cmocka_unit_test(radiation_is_refused_where_it_would_have_no_effect),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
