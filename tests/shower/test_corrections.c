/* The corrected kernels against matrix elements that are computed here, with explicit Dirac
 * matrices, or taken from the literature in its own variables. */
#include "base/rescale.h"
#include "model/qcd.h"
#include "shower/correction.h"
#include "support/testing.h"

#include <complex.h>

typedef struct {
    double complex at[4][4];
} matrix;

static matrix product(matrix a, matrix b)
{
    matrix c = {0};
    for (int i = 0; i < 64; i++)
        c.at[i / 16][i / 4 % 4] += a.at[i / 16][i % 4] * b.at[i % 4][i / 4 % 4];
    return c;
}

static matrix combine(double f, matrix a, double g, matrix b)
{
    for (int i = 0; i < 16; i++)
        a.at[i / 4][i % 4] = f * a.at[i / 4][i % 4] + g * b.at[i / 4][i % 4];
    return a;
}

/* pslash + m, in the chiral representation. */
static matrix slash(vec4 p, double m)
{
    const double complex t = p.x + I * p.y;
    return (matrix){{{m, 0, p.e - p.z, -conj(t)},
                     {0, m, -t, p.e + p.z},
                     {p.e + p.z, conj(t), m, 0},
                     {t, p.e - p.z, 0, m}}};
}

/* The sum over spins of |ubar(p1) vertex v(p2)|^2. */
static double spin_sum(matrix vertex, vec4 p1, double m1, vec4 p2, double m2)
{
    matrix bar;
    for (int i = 0; i < 16; i++)
        bar.at[i / 4][i % 4] = conj(vertex.at[(i % 4) ^ 2][(i / 4) ^ 2]);
    const matrix all = product(product(slash(p1, m1), vertex), product(slash(p2, -m2), bar));
    return creal(all.at[0][0] + all.at[1][1] + all.at[2][2] + all.at[3][3]);
}

typedef struct {
    bool scalar;
    double vector, axial; /* couplings */
    double m1, m2;
} current;

/* For boson -> p1 p2, with a gluon if it has energy, over g^2 C_F. An incoming top has p2 < 0. */
static double squared_amplitude(const current *c, vec4 p1, vec4 p2, vec4 gluon)
{
    static const vec4 basis[4] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    vec4 boson = vec4_add(vec4_add(p1, p2), gluon);
    boson = vec4_scale(copysign(1.0, boson.e), boson);
    const double left = c->vector + c->axial, right = c->vector - c->axial;
    const matrix chiral = {{{left, 0, 0, 0}, {0, left, 0, 0}, {0, 0, right, 0}, {0, 0, 0, right}}};
    const matrix first = slash(vec4_add(p1, gluon), c->m1);
    const matrix second = slash(vec4_scale(-1.0, vec4_add(p2, gluon)), c->m2);
    double sum = 0.0;
    for (int k = 1; k <= (c->scalar ? 1 : 3); k++) {
        const vec4 polarization = vec4_boost_from_rest(basis[k], boson, vec4_mass(boson));
        const matrix vertex = c->scalar ? chiral : product(slash(polarization, 0.0), chiral);
        if (gluon.e == 0.0)
            sum += spin_sum(vertex, p1, c->m1, p2, c->m2);
        for (int mu = 0; mu < 4 && gluon.e > 0.0; mu++) {
            const matrix emit = slash(basis[mu], 0.0);
            const matrix both =
                combine(0.5 / vec4_dot(p1, gluon), product(product(emit, first), vertex),
                        0.5 / vec4_dot(p2, gluon), product(product(vertex, second), emit));
            sum += (mu == 0 ? -1.0 : 1.0) * spin_sum(both, p1, c->m1, p2, c->m2);
        }
    }
    return sum;
}

/* p[0], p[1] and, for n = 3, a gluon p[2], from a mother at rest. */
static void random_decay(rng_state *rng, double mass, double m0, double m1, int n, vec4 p[3])
{
    p[0] = rng_isotropic(rng, 1.0, rng_uniform(rng));
    p[2] = rng_isotropic(rng, 0.0, n == 3 ? rng_uniform(rng) : 0.0);
    p[1] = vec4_on_shell(vec4_combine(-1.0, p[0], -1.0, p[2]), m1);
    CHECK(rescale_to_mass(p, (double[]){m0, m1, 0.0}, n, mass));
}

/* One dipole of the correction, in the normalization of squared_amplitude. */
static double corrected_dipole(correction exact, vec4 i, double mi, vec4 gluon, vec4 k, double mk)
{
    dipole_point at = {.type = DIPOLE_FF, .mi2 = mi * mi, .mk2 = mk * mk, .mij2 = mi * mi};
    dipole_measure(&at, &(dipole_triple){i, gluon, k});
    return 2.0 * correction_kernel(&exact, &at, SPLIT_Q_TO_QG) / (QCD_CF * at.s_ij);
}

TEST(boson_decays_to_massive_quarks_are_exact)
{
    static const current currents[] = {{false, 1.0, 0.0, 0.0, 0.0},
                                       {false, 0.6, 0.8, 20.0, 20.0},
                                       {false, 1.0, 1.0, 5.0, 40.0},
                                       {true, 1.0, 0.0, 25.0, 25.0}};
    rng_state rng = rng_from_seed(1);
    for (int i = 0; i < 80; i++) {
        const current *c = &currents[i % 4];
        const correction exact = {c->scalar ? CORRECT_HIGGS_TO_QUARKS : CORRECT_VECTOR_TO_QUARKS,
                                  square(c->axial) / (square(c->vector) + square(c->axial))};
        vec4 born[3], p[3];
        random_decay(&rng, 90.0, c->m1, c->m2, 2, born);
        random_decay(&rng, 90.0, c->m1, c->m2, 3, p);
        const double expected = squared_amplitude(c, p[0], p[1], p[2]) /
                                squared_amplitude(c, born[0], born[1], born[2]);
        CHECK_RELATIVE(corrected_dipole(exact, p[0], c->m1, p[2], p[1], c->m2) +
                           corrected_dipole(exact, p[1], c->m2, p[2], p[0], c->m1),
                       expected, 1e-9);
    }
}

TEST(top_decay_is_exact)
{
    const current c = {false, 1.0, 1.0, 4.8, 173.0};
    const vec4 crossed_top = {-173.0, 0.0, 0.0, 0.0};
    rng_state rng = rng_from_seed(2);
    for (int i = 0; i < 20; i++) {
        vec4 born[3], p[3];
        random_decay(&rng, 173.0, 4.8, 80.4, 2, born);
        random_decay(&rng, 173.0, 4.8, 80.4, 3, p);
        const double expected = squared_amplitude(&c, p[0], crossed_top, p[2]) /
                                squared_amplitude(&c, born[0], crossed_top, born[2]);
        const correction exact = {.kind = CORRECT_TOP_DECAY};
        CHECK_RELATIVE(corrected_dipole(exact, p[0], 4.8, p[2], p[1], 80.4), expected, 1e-9);
    }
}

/* Ellis, Hinchliffe, Soldate and van der Bij, Nucl. Phys. B 297 (1988) 221, crossed. */
TEST(higgs_decay_to_three_gluons_is_exact)
{
    const double s[3] = {0.2, 0.5, 0.3};
    const correction exact = {.kind = CORRECT_HIGGS_TO_GLUONS};
    double sum = 0.0;
    for (int i = 0; i < 6; i++) {
        const dipole_point at = {.s_ij = s[i / 2],
                                 .s_jk = s[(i / 2 + 1 + i % 2) % 3],
                                 .s_ik = s[(i / 2 + 2 - i % 2) % 3]};
        sum += correction_kernel(&exact, &at, SPLIT_G_TO_GG) / at.s_ij;
    }
    const double powers = 1.0 + pow(s[0], 4) + pow(s[1], 4) + pow(s[2], 4);
    CHECK_RELATIVE(sum, QCD_CA * powers / (s[0] * s[1] * s[2]), 1e-12);
}

/* The dipole of the parton with the propagator t, over 8 pi alpha_s. */
static double production_dipole(correction_kind process, splitting kind, double s, double t,
                                double u)
{
    const dipole_point at = {.type = DIPOLE_II, .s_ij = -t, .s_jk = -u, .s_ik = s};
    return correction_kernel(&(correction){.kind = process}, &at, kind) * s / (-t * (s + t + u));
}

/* The textbook matrix elements for a boson and one parton, each over its Born. */
TEST(singlet_production_is_exact)
{
    const double s = 7.0, t = -1.3, u = -2.9, m2 = s + t + u, m4 = m2 * m2;
    const struct {
        correction_kind process;
        splitting kind;
        double expected;
    } cases[] = {{CORRECT_QUARKS_TO_VECTOR, SPLIT_Q_TO_QG,
                  QCD_CF * (t * t + u * u + 2 * m2 * s) / (t * u * m2)},
                 {CORRECT_QUARKS_TO_VECTOR, SPLIT_G_TO_QQ,
                  QCD_TR * (s * s + t * t + 2 * m2 * u) / (-s * t * m2)},
                 {CORRECT_QUARKS_TO_HIGGS, SPLIT_Q_TO_QG, QCD_CF * (s * s + m4) / (t * u * m2)},
                 {CORRECT_QUARKS_TO_HIGGS, SPLIT_G_TO_QQ, QCD_TR * (u * u + m4) / (-s * t * m2)},
                 {CORRECT_GLUONS_TO_HIGGS, SPLIT_Q_TO_GQ, QCD_CF * (s * s + u * u) / (-t * m4)},
                 {CORRECT_GLUONS_TO_HIGGS, SPLIT_G_TO_GG,
                  QCD_CA * (m4 * m4 + pow(s, 4) + pow(t, 4) + pow(u, 4)) / (s * t * u * m4)}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        double sum = production_dipole(cases[i].process, cases[i].kind, s, t, u);
        if (cases[i].kind == SPLIT_Q_TO_QG || cases[i].kind == SPLIT_G_TO_GG)
            sum += production_dipole(cases[i].process, cases[i].kind, s, u, t);
        CHECK_RELATIVE(sum, cases[i].expected, 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boson_decays_to_massive_quarks_are_exact),
        cmocka_unit_test(top_decay_is_exact),
        cmocka_unit_test(higgs_decay_to_three_gluons_is_exact),
        cmocka_unit_test(singlet_production_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
