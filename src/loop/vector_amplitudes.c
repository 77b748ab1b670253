#include "loop/vector_amplitudes.h"

#include "model/qcd.h"

#define A(i, j) (h->angle->of[i][j])
#define B(i, j) (h->bracket->of[i][j])

static double complex over(double complex z)
{
    return conj(z) / (square(creal(z)) + square(cimag(z)));
}

typedef struct {
    double complex l0, l1;
} bubble_functions;

/* L0(r) / s and L1(r) / s^2, with L0 = ln r / (1 - r) and L1 = (L0 + 1) / (1 - r). */
static bubble_functions bubbles(double r, double complex log_r, double s)
{
    const double complex l0 = log_r / (1.0 - r);
    return (bubble_functions){l0 / s, (l0 + 1.0) / ((1.0 - r) * s * s)};
}

static bubble_functions inverse_bubbles(const loop_ratio *ratio)
{
    return bubbles(1.0 / ratio->r, -ratio->log, ratio->s);
}

/* F^cc + F^sc with the gluon between the quarks. */
static double complex leading_colour(const vector_helicities *h)
{
    const int q = h->quark, a = h->antiquark, g = h->gluon, m = h->antilepton, l = h->lepton;
    const bubble_functions f = bubbles(h->antiquark_gluon->r, h->antiquark_gluon->log, h->q2);
    const double complex chain = A(a, q) * B(q, l) * A(l, m);
    return (A(a, m) * A(a, m) * ratio_box(h->quark_gluon, h->antiquark_gluon) -
            A(a, m) * chain * f.l0 + 0.5 * chain * chain * f.l1) *
           over(A(q, g) * A(g, a) * A(m, l));
}

/* The same with the gluon outside them. */
static double complex subleading_colour(const vector_helicities *h)
{
    const int q = h->quark, a = h->antiquark, g = h->gluon, m = h->antilepton, l = h->lepton;
    const double complex box_quark = ratio_box(h->quark_antiquark, h->quark_gluon);
    const double complex box_antiquark = ratio_box(h->quark_antiquark, h->antiquark_gluon);
    const bubble_functions f = bubbles(h->antiquark_gluon->r, h->antiquark_gluon->log, h->q2);
    const bubble_functions f_gluon = inverse_bubbles(h->antiquark_gluon);
    const bubble_functions f_pair = inverse_bubbles(h->quark_antiquark);
    const double complex qg = over(A(q, g)), ag = over(A(a, g)), chain = A(q, m) * B(q, g);

    const double complex cut_constructible =
        A(a, m) * ag *
            (A(a, m) * box_quark + (A(q, a) * A(g, m) - A(q, m) * A(a, g)) * qg * box_antiquark) +
        2.0 * chain * A(a, m) * f.l0;
    const double complex scalar =
        A(a, g) * (A(q, m) * A(q, m) * qg * qg * box_antiquark - 0.5 * chain * chain * f_gluon.l1 -
                   A(q, m) * chain * qg * f_gluon.l0) +
        A(a, q) * B(q, g) * A(m, g) * (A(q, m) * qg * f_pair.l0 - A(m, l) * B(g, l) * f_pair.l1);
    const double complex rational = -0.5 * B(g, l) * (B(q, g) * B(a, l) + B(a, g) * B(q, l)) *
                                    over(B(q, a) * B(a, g) * B(m, l));
    return qg * ((cut_constructible + scalar) * over(A(m, l)) + rational);
}

vector_amplitudes vector_amplitudes_of(const vector_helicities *h)
{
    const int q = h->quark, a = h->antiquark, g = h->gluon, m = h->antilepton, l = h->lepton;
    return (vector_amplitudes){.tree = -A(a, m) * A(a, m) * over(A(q, g) * A(g, a) * A(m, l)),
                               .finite = QCD_NC * leading_colour(h) + subleading_colour(h) / QCD_NC,
                               .axial = -2.0 * B(l, g) * B(g, q) * A(a, m) / h->q2};
}
