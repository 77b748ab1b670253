#include "dipole/kernel.h"
#include "model/qcd.h"
#include "support/testing.h"

static const double FRACTIONS[] = {0.03, 0.3, 0.5, 0.85};

static double p_qq(double z)
{
    return QCD_CF * (1.0 + z * z) / (1.0 - z);
}

static double p_gg(double z)
{
    return 2.0 * QCD_CA * square(1.0 - z + z * z) / (z * (1.0 - z));
}

static double p_qg(double z)
{
    return QCD_TR * (z * z + square(1.0 - z));
}

static dipole_point collinear_point(dipole_type type, double z, double mk2)
{
    const double q2 = 1e9;
    return (dipole_point){.type = type,
                          .s_ij = 1.0,
                          .s_jk = (1.0 - z) * q2,
                          .s_ik = type < DIPOLE_IF ? z * q2 : q2,
                          .mk2 = type % 2 == 0 ? mk2 : 0.0};
}

TEST(collinear_limits_are_the_dglap_kernels)
{
    for (int i = 0; i < 32; i++) {
        const dipole_type type = (dipole_type)(i / 8);
        const double z = FRACTIONS[i % 4], mk2 = i % 8 < 4 ? 0.0 : 1e9;
        const dipole_point at = collinear_point(type, z, mk2);
        const dipole_point exchanged = collinear_point(type, 1.0 - z, mk2);
        const double other_half = type < DIPOLE_IF ? dipole_kernel(&exchanged, SPLIT_G_TO_GG) : 0.0;
        CHECK_RELATIVE(dipole_kernel(&at, SPLIT_Q_TO_QG), p_qq(z), 1e-6);
        CHECK_RELATIVE(dipole_kernel(&at, SPLIT_G_TO_GG) + other_half, p_gg(z), 1e-6);
        CHECK_RELATIVE(dipole_kernel(&at, SPLIT_G_TO_QQ), p_qg(z), 1e-6);
        if (type >= DIPOLE_IF)
            CHECK_RELATIVE(dipole_kernel(&at, SPLIT_Q_TO_GQ), p_qq(1.0 - z), 1e-6);
    }
}

/* Catani, Dittmaier and Trocsanyi, hep-ph/0011222. */
TEST(quasi_collinear_limits_have_their_mass_terms)
{
    for (int i = 0; i < 8; i++) {
        const double z = FRACTIONS[i % 4], m2 = 0.02;
        dipole_point at = collinear_point(i < 4 ? DIPOLE_FF : DIPOLE_FI, z, 1e9);
        at.mi2 = at.mij2 = m2;
        CHECK_RELATIVE(dipole_kernel(&at, SPLIT_Q_TO_QG) + QCD_CF * dipole_soft_transfer(&at),
                       p_qq(z) - QCD_CF * 2.0 * m2 / at.s_ij, 1e-6);
        at.mj2 = m2;
        at.mij2 = 0.0;
        CHECK_RELATIVE(dipole_kernel(&at, SPLIT_G_TO_QQ),
                       p_qg(z) + QCD_TR * 2.0 * m2 / (at.s_ij + 2.0 * m2), 1e-6);
    }
}

/* Minus half the square of the current a / a.g - b / b.g. */
static double eikonal(vec4 a, vec4 b, vec4 g)
{
    return -0.5 * vec4_mass2(vec4_combine(1.0 / vec4_dot(a, g), a, -1.0 / vec4_dot(b, g), b));
}

TEST(two_opposite_dipoles_give_the_eikonal_and_the_transfer_makes_each_positive)
{
    rng_state rng = rng_from_seed(5);
    for (int i = 0; i < 4000; i++) {
        const bool initial[2] = {i & 1, i & 2};
        const double m[2] = {!initial[0] && i & 4 ? 30.0 : 0.0, !initial[1] && i & 8 ? 80.0 : 0.0};
        const vec4 p[2] = {vec4_on_shell(rng_isotropic(&rng, 0.0, 50.0), m[0]),
                           vec4_on_shell(rng_isotropic(&rng, 0.0, 20.0), m[1])};
        const vec4 g = rng_isotropic(&rng, 1e-11, 1e-11);
        const double expected = eikonal(p[0], p[1], g);
        double sum = 0.0, transferred = 0.0;
        for (int a = 0; a < 2; a++) {
            dipole_point at = {.type = dipole_type_of(initial[a], initial[1 - a]),
                               .mi2 = square(m[a]),
                               .mk2 = square(m[1 - a]),
                               .mij2 = square(m[a])};
            dipole_measure(&at, &(dipole_triple){p[a], g, p[1 - a]});
            const double kernel = m[a] == 0.0 && i & 16
                                      ? dipole_kernel(&at, SPLIT_G_TO_GG) / QCD_CA
                                      : dipole_kernel(&at, SPLIT_Q_TO_QG) / QCD_CF;
            sum += kernel / at.s_ij;
            transferred += dipole_soft_transfer(&at) / at.s_ij;
            CHECK(kernel + dipole_soft_transfer(&at) > 0.0);
        }
        CHECK_RELATIVE(sum, expected, 1e-5);
        CHECK_NEAR(transferred, 0.0, 1e-10 * expected);
    }
}

TEST(a_decay_dipole_radiates_like_the_mother_and_the_daughter)
{
    rng_state rng = rng_from_seed(6);
    for (int i = 0; i < 1000; i++) {
        const vec4 b = vec4_on_shell(rng_isotropic(&rng, 0.0, 30.0), 20.0);
        const vec4 w = vec4_on_shell(rng_isotropic(&rng, 0.0, 60.0), 80.0);
        const vec4 g = rng_isotropic(&rng, 1e-11, 1e-11);
        dipole_point at = {.type = DIPOLE_FF, .mi2 = 400.0, .mk2 = 6400.0, .mij2 = 400.0};
        dipole_measure(&at, &(dipole_triple){b, g, w});
        const double kernel = dipole_kernel(&at, SPLIT_Q_TO_QG) / QCD_CF + dipole_soft_decay(&at);
        CHECK_RELATIVE(kernel / at.s_ij, eikonal(b, vec4_add(b, w), g), 1e-4);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(collinear_limits_are_the_dglap_kernels),
        cmocka_unit_test(quasi_collinear_limits_have_their_mass_terms),
        cmocka_unit_test(
            two_opposite_dipoles_give_the_eikonal_and_the_transfer_makes_each_positive),
        cmocka_unit_test(a_decay_dipole_radiates_like_the_mother_and_the_daughter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
