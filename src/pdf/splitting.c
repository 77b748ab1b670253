/* The two-loop functions are those of Curci, Furmanski and Petronzio, Nucl. Phys. B175 (1980) 27
 * and Phys. Lett. B97 (1980) 437, arranged as in Ellis, Stirling and Webber, "QCD and Collider
 * Physics", chapter 4. */
#include "pdf/splitting.h"

#include "base/dilogarithm.h"
#include "base/maths.h"
#include "model/qcd.h"

static const double cf = QCD_CF, ca = QCD_CA, zeta2 = PI * PI / 6.0;

/* What the formulae share. */
typedef struct {
    double z, zbar; /* zbar = 1 - z */
    double l0, l1;  /* their logarithms */
    double s2;
    double tf; /* T_R nf */
} terms;

/* The one-loop shapes. They take 1 - z too, and are also needed at -z. */
static double p_qq(double z, double zbar)
{
    return 2.0 / zbar - 1.0 - z;
}

static double p_qg(double z, double zbar)
{
    return z * z + zbar * zbar;
}

static double p_gq(double z, double zbar)
{
    return (1.0 + zbar * zbar) / z;
}

static double p_gg(double z, double zbar)
{
    return 1.0 / zbar + 1.0 / z - 2.0 + z * zbar;
}

static double valence_quark(const terms *t)
{
    const double z = t->z, zbar = t->zbar, l0 = t->l0, p = p_qq(z, zbar);
    const double with_cf = -(2.0 * t->l1 + 1.5) * l0 * p - (1.5 + 3.5 * z) * l0 -
                           0.5 * (1.0 + z) * l0 * l0 - 5.0 * zbar;
    const double with_ca = (0.5 * l0 * l0 + 11.0 / 6.0 * l0 + 67.0 / 18.0 - zeta2) * p +
                           (1.0 + z) * l0 + 20.0 / 3.0 * zbar;
    const double with_tf = -(2.0 / 3.0 * l0 + 10.0 / 9.0) * p - 4.0 / 3.0 * zbar;
    return cf * (cf * with_cf + ca * with_ca + t->tf * with_tf);
}

static double valence_antiquark(const terms *t)
{
    const double z = t->z;
    return cf * (2.0 * cf - ca) * (p_qq(-z, 1.0 + z) * t->s2 + (1.0 + z) * t->l0 + 2.0 * t->zbar);
}

static double pure_singlet(const terms *t)
{
    const double z = t->z, l0 = t->l0;
    return 2.0 * cf * t->tf *
           (20.0 / (9.0 * z) - 2.0 + 6.0 * z - 56.0 / 9.0 * z * z +
            (1.0 + 5.0 * z + 8.0 / 3.0 * z * z) * l0 - (1.0 + z) * l0 * l0);
}

static double quark_from_gluon(const terms *t)
{
    const double z = t->z, l0 = t->l0, l1 = t->l1, p = p_qg(z, t->zbar);
    const double with_cf = 4.0 - 9.0 * z - (1.0 - 4.0 * z) * l0 - (1.0 - 2.0 * z) * l0 * l0 +
                           4.0 * l1 +
                           (2.0 * square(l1 - l0) - 4.0 * (l1 - l0) - 4.0 * zeta2 + 10.0) * p;
    const double with_ca =
        182.0 / 9.0 + 14.0 / 9.0 * z + 40.0 / (9.0 * z) + (136.0 * z - 38.0) / 3.0 * l0 - 4.0 * l1 -
        (2.0 + 8.0 * z) * l0 * l0 + 2.0 * p_qg(-z, 1.0 + z) * t->s2 +
        (-l0 * l0 + 44.0 / 3.0 * l0 - 2.0 * l1 * l1 + 4.0 * l1 + 2.0 * zeta2 - 218.0 / 9.0) * p;
    return t->tf * (cf * with_cf + ca * with_ca);
}

static double gluon_from_quark(const terms *t)
{
    const double z = t->z, l0 = t->l0, l1 = t->l1, p = p_gq(z, t->zbar);
    const double with_cf = -2.5 - 3.5 * z + (2.0 + 3.5 * z) * l0 - (1.0 - 0.5 * z) * l0 * l0 -
                           2.0 * z * l1 - (3.0 + l1) * l1 * p;
    const double with_ca =
        28.0 / 9.0 + 65.0 / 18.0 * z + 44.0 / 9.0 * z * z -
        (12.0 + 5.0 * z + 8.0 / 3.0 * z * z) * l0 + (4.0 + z) * l0 * l0 + 2.0 * z * l1 +
        p_gq(-z, 1.0 + z) * t->s2 +
        (-2.0 * l0 * l1 + 0.5 * l0 * l0 + 11.0 / 3.0 * l1 + l1 * l1 - zeta2 + 0.5) * p;
    const double with_tf = -4.0 / 3.0 * z - (20.0 / 9.0 + 4.0 / 3.0 * l1) * p;
    return cf * (cf * with_cf + ca * with_ca + t->tf * with_tf);
}

static double gluon_from_gluon(const terms *t)
{
    const double z = t->z, zbar = t->zbar, l0 = t->l0, p = p_gg(z, zbar);
    const double with_cf_tf = -16.0 + 8.0 * z + 20.0 / 3.0 * z * z + 4.0 / (3.0 * z) -
                              (6.0 + 10.0 * z) * l0 - 2.0 * (1.0 + z) * l0 * l0;
    const double with_ca_tf =
        2.0 * zbar + 26.0 / 9.0 * (z * z - 1.0 / z) - 4.0 / 3.0 * (1.0 + z) * l0 - 20.0 / 9.0 * p;
    const double with_ca_ca = 13.5 * zbar + 67.0 / 9.0 * (z * z - 1.0 / z) -
                              (25.0 - 11.0 * z + 44.0 * z * z) / 3.0 * l0 +
                              4.0 * (1.0 + z) * l0 * l0 + 2.0 * p_gg(-z, 1.0 + z) * t->s2 +
                              (67.0 / 9.0 - 4.0 * l0 * t->l1 + l0 * l0 - 2.0 * zeta2) * p;
    return t->tf * (cf * with_cf_tf + ca * with_ca_tf) + ca * ca * with_ca_ca;
}

void splitting_values(int loop, int nf, double y, double p[SPLITTING_KINDS])
{
    const double z = exp(-y), zbar = -expm1(-y), tf = QCD_TR * nf;
    if (loop == 1) {
        p[SPLITTING_PLUS] = p[SPLITTING_MINUS] = cf * p_qq(z, zbar);
        p[SPLITTING_PURE_SINGLET] = 0.0;
        p[SPLITTING_QUARK_FROM_GLUON] = 2.0 * tf * p_qg(z, zbar);
        p[SPLITTING_GLUON_FROM_QUARK] = cf * p_gq(z, zbar);
        p[SPLITTING_GLUON_FROM_GLUON] = 2.0 * ca * p_gg(z, zbar);
        return;
    }
    const double s2 = -2.0 * dilogarithm(-z) + 0.5 * y * y + 2.0 * y * log1p(z) - zeta2;
    const terms t = {.z = z, .zbar = zbar, .l0 = -y, .l1 = log(zbar), .s2 = s2, .tf = tf};
    p[SPLITTING_PLUS] = valence_quark(&t) + valence_antiquark(&t);
    p[SPLITTING_MINUS] = valence_quark(&t) - valence_antiquark(&t);
    p[SPLITTING_PURE_SINGLET] = pure_singlet(&t);
    p[SPLITTING_QUARK_FROM_GLUON] = quark_from_gluon(&t);
    p[SPLITTING_GLUON_FROM_QUARK] = gluon_from_quark(&t);
    p[SPLITTING_GLUON_FROM_GLUON] = gluon_from_gluon(&t);
}

void splitting_endpoint(int loop, int nf, double pole[SPLITTING_KINDS],
                        double delta[SPLITTING_KINDS])
{
    const double tf = QCD_TR * nf;
    double cusp = 1.0, quark = 1.5 * cf, gluon = (11.0 * ca - 4.0 * tf) / 6.0;
    if (loop == 2) {
        cusp = qcd_soft_correction(nf);
        quark = cf * (cf * (3.0 / 8.0 - 3.0 * zeta2 + 6.0 * ZETA3) +
                      ca * (17.0 / 24.0 + 11.0 / 3.0 * zeta2 - 3.0 * ZETA3) -
                      tf * (1.0 / 6.0 + 4.0 / 3.0 * zeta2));
        gluon = ca * ca * (8.0 / 3.0 + 3.0 * ZETA3) - tf * (cf + 4.0 / 3.0 * ca);
    }
    for (int kind = 0; kind < SPLITTING_KINDS; kind++)
        pole[kind] = delta[kind] = 0.0;
    pole[SPLITTING_PLUS] = pole[SPLITTING_MINUS] = 2.0 * cf * cusp;
    delta[SPLITTING_PLUS] = delta[SPLITTING_MINUS] = quark;
    pole[SPLITTING_GLUON_FROM_GLUON] = 2.0 * ca * cusp;
    delta[SPLITTING_GLUON_FROM_GLUON] = gluon;
}
