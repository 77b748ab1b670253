#include "decay/phase_space.h"
#include "support/decaying.h"

enum { STEPS = 60, BINS = 6 };

/* The volume of phase space up to a constant, by quadrature over the mass of all but the last. */
static double volume_between(double mass, int n, const double *m, double from, double to);

static double volume(double mass, int n, const double *m)
{
    return n == 2 ? two_body_momentum(mass, m[0], m[1]) / mass : volume_between(mass, n, m, 0, 1);
}

/* The part in which all but the last product have between these shares of the energy released. */
static double volume_between(double mass, int n, const double *m, double from, double to)
{
    double least = 0.0, sum = 0.0;
    for (int i = 0; i < n - 1; i++)
        least += m[i];
    const double released = mass - m[n - 1] - least, step = (to - from) / STEPS;
    for (int k = 0; k < STEPS; k++) {
        const double rest = least + released * (from + (k + 0.5) * step);
        sum += rest * volume(rest, n - 1, m) * two_body_momentum(mass, rest, m[n - 1]) / mass;
    }
    return sum * released * step;
}

static void check_kinematics(double mass, int n, const double *m, const vec4 *p)
{
    vec4 sum = {-mass, 0.0, 0.0, 0.0};
    for (int i = 0; i < n; i++) {
        CHECK_NEAR(vec4_mass2(p[i]), square(m[i]), 1e-10);
        sum = vec4_add(sum, p[i]);
    }
    CHECK_NEAR(fabs(sum.e) + fabs(sum.x) + fabs(sum.y) + fabs(sum.z), 0.0, 1e-10);
}

static void check_recoil_mass(double mass, int n, const double *m)
{
    const int events = 30000;
    rng_state rng = rng_from_seed(n);
    double least = 0.0, cos2 = 0.0;
    for (int i = 0; i < n - 1; i++)
        least += m[i];
    int counts[BINS] = {0};
    for (int i = 0; i < events; i++) {
        vec4 p[DECAY_MAX_BODIES];
        CHECK(decay_flat(mass, n, m, p, &rng));
        check_kinematics(mass, n, m, p);
        const double rest = vec4_mass(vec4_sub((vec4){mass, 0.0, 0.0, 0.0}, p[n - 1]));
        counts[(int)(BINS * (rest - least) / (mass - m[n - 1] - least))]++;
        cos2 += square(p[1].z) / vec4_dot3(p[1], p[1]) / events;
    }
    const double total = volume(mass, n, m);
    for (int k = 0; k < BINS; k++) {
        const double share = volume_between(mass, n, m, (double)k / BINS, (k + 1.0) / BINS) / total;
        CHECK_SHARE(counts[k], events, share, 0.003);
    }
    CHECK_NEAR(cos2, 1.0 / 3.0, 4.0 * 0.3 / sqrt(events));
}

TEST(three_bodies_have_their_dalitz_projections)
{
    check_recoil_mass(1.87, 3, (double[]){0.494, 0.14, 0.0});
    check_recoil_mass(1.87, 3, (double[]){0.0, 0.494, 0.14});
    check_recoil_mass(1.87, 3, (double[]){0.14, 0.0, 0.494});
    check_recoil_mass(0.498, 3, (double[]){0.14, 0.14, 0.135});
}

TEST(more_bodies_have_their_mass_spectra)
{
    check_recoil_mass(1.87, 4, (double[]){0.14, 0.494, 0.0, 0.548});
    check_recoil_mass(1.87, 4, (double[]){0.14, 0.938, 0.14, 0.14});
    check_recoil_mass(1.777, 5, (double[]){0.14, 0.14, 0.494, 0.14, 0.0});
}

/* The energy fraction x of one of n massless particles goes as x (1 - x)^(n - 3). */
TEST(seven_massless_bodies_share_the_energy)
{
    const int n = DECAY_MAX_BODIES, events = 5000;
    const double m[DECAY_MAX_BODIES] = {0};
    rng_state rng = rng_from_seed(1);
    double x2[DECAY_MAX_BODIES] = {0};
    for (int i = 0; i < events; i++) {
        vec4 p[DECAY_MAX_BODIES];
        CHECK(decay_flat(2.0, n, m, p, &rng));
        check_kinematics(2.0, n, m, p);
        for (int k = 0; k < n; k++)
            x2[k] += square(p[k].e) / events;
    }
    for (int k = 0; k < n; k++)
        CHECK_NEAR(x2[k], 6.0 / (n * (n + 1)), 4.0 * 0.12 / sqrt(events));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_bodies_have_their_dalitz_projections),
        cmocka_unit_test(more_bodies_have_their_mass_spectra),
        cmocka_unit_test(seven_massless_bodies_share_the_energy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
