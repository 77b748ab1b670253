#include "hard/closed_form.h"

#include "model/qcd.h"

#include <complex.h>

static double with_two_gluons(const int pdg[4], double s, double t, double u)
{
    if (pdg[0] == PDG_GLUON && pdg[1] == PDG_GLUON)
        return pdg[2] == -pdg[3] ? closed_form_gg_to_qqbar(s, t, u) : 0.0;
    if (pdg[2] == PDG_GLUON && pdg[3] == PDG_GLUON)
        return pdg[0] == -pdg[1] ? closed_form_qqbar_to_gg(s, t, u) : 0.0;
    if (pdg[0] == pdg[2] && pdg[1] == pdg[3])
        return closed_form_qg_to_qg(s, t, u);
    return pdg[0] == pdg[3] && pdg[1] == pdg[2] ? closed_form_qg_to_qg(s, u, t) : 0.0;
}

static double with_four_quarks(const int pdg[4], double s, double t, double u)
{
    const bool straight = pdg[0] == pdg[2] && pdg[1] == pdg[3];
    const bool crossed = pdg[0] == pdg[3] && pdg[1] == pdg[2];
    const bool annihilates = pdg[0] == -pdg[1] && pdg[2] == -pdg[3];
    if (straight && crossed)
        return closed_form_qq_identical(s, t, u);
    if (!straight && !crossed)
        return annihilates ? closed_form_qqbar_to_other(s, t, u) : 0.0;
    const double exchange = straight ? t : u, other = straight ? u : t;
    return annihilates ? closed_form_qqbar_to_same(s, exchange, other)
                       : closed_form_qq_different(s, exchange, other);
}

double closed_form_qcd(const int pdg[4], double s, double t, double u)
{
    int gluons = 0;
    for (int i = 0; i < 4; i++)
        gluons += pdg[i] == PDG_GLUON;
    if (gluons == 4)
        return closed_form_gg_to_gg(s, t, u);
    if (gluons == 2)
        return with_two_gluons(pdg, s, t, u);
    return gluons == 0 ? with_four_quarks(pdg, s, t, u) : 0.0;
}

/* Combridge, Nucl. Phys. B151 (1979) 429, with tau1 = (m2 - t) / s and rho = 4 m2 / s. */
double closed_form_gg_to_heavy(double s, double t, double u, double m2)
{
    const double tau1 = (m2 - t) / s, tau2 = (m2 - u) / s, rho = 4.0 * m2 / s;
    return (1.0 / (6.0 * tau1 * tau2) - 0.375) *
           (tau1 * tau1 + tau2 * tau2 + rho - rho * rho / (4.0 * tau1 * tau2));
}

double closed_form_qqbar_to_heavy(double s, double t, double u, double m2)
{
    return 4.0 / 9.0 * (square(m2 - t) + square(m2 - u) + 2.0 * m2 * s) / (s * s);
}

/* Colour flows are found with all legs crossed to the final state. */
typedef struct {
    int quarks[2], antiquarks[2], gluons[4];
    int n_quarks, n_antiquarks, n_gluons;
} crossed_legs;

static crossed_legs cross_legs(const int pdg[4])
{
    crossed_legs legs = {0};
    for (int i = 0; i < 4; i++) {
        if (pdg[i] == PDG_GLUON)
            legs.gluons[legs.n_gluons++] = i;
        else if ((pdg[i] > 0) == (i >= 2))
            legs.quarks[legs.n_quarks++ % 2] = i;
        else
            legs.antiquarks[legs.n_antiquarks++ % 2] = i;
    }
    return legs;
}

/* A line from the crossed colour of one leg to the crossed anticolour of another. */
static void join(int tags[4][2], int from, int to, int tag)
{
    tags[from][from < 2] = tag;
    tags[to][to >= 2] = tag;
}

/* In these, invariant[i ^ j] is the squared Mandelstam variable of legs i and j. The square of a
 * planar amplitude goes as the square of the invariant in which it has no pole. */
static int four_gluon_flow(const double invariant[4], rng_state *rng, int tags[4][2])
{
    const double total = invariant[1] + invariant[2] + invariant[3];
    const int opposite = 1 + rng_pick(rng, invariant + 1, 3, total);
    const int next = 1 + (opposite + rng_below(rng, 2)) % 3;
    const int ring[4] = {0, next, opposite, next ^ opposite};
    for (int i = 0; i < 4; i++)
        join(tags, ring[i], ring[(i + 1) % 4], i + 1);
    return 4;
}

static int two_gluon_flow(const crossed_legs *legs, const double invariant[4], rng_state *rng,
                          int tags[4][2])
{
    const int quark = legs->quarks[0];
    const double to_first = invariant[quark ^ legs->gluons[0]];
    const double to_second = invariant[quark ^ legs->gluons[1]];
    const int near = (to_first + to_second) * rng_uniform(rng) < to_first;
    join(tags, quark, legs->gluons[near], 1);
    join(tags, legs->gluons[near], legs->gluons[1 - near], 2);
    join(tags, legs->gluons[1 - near], legs->antiquarks[0], 3);
    return 3;
}

/* The gluon that a quark line emits hands its colour to the other line. */
static int four_quark_flow(const int pdg[4], const crossed_legs *legs, const double invariant[4],
                           rng_state *rng, int tags[4][2])
{
    const int quark = legs->quarks[0];
    const double total = invariant[1] + invariant[2] + invariant[3];
    double weights[2];
    for (int k = 0; k < 2; k++) {
        const int partner = legs->antiquarks[k];
        const bool same_line = abs(pdg[quark]) == abs(pdg[partner]);
        weights[k] = same_line ? total / invariant[quark ^ partner] - 1.0 : 0.0;
    }
    const int partner = rng_pick(rng, weights, 2, weights[0] + weights[1]);
    join(tags, quark, legs->antiquarks[1 - partner], 1);
    join(tags, legs->quarks[1], legs->antiquarks[partner], 2);
    return 2;
}

int closed_form_colours(const int pdg[4], double s, double t, double u, rng_state *rng,
                        int tags[4][2])
{
    for (int i = 0; i < 4; i++)
        tags[i][0] = tags[i][1] = 0;
    const double invariant[4] = {0.0, s * s, t * t, u * u};
    const crossed_legs legs = cross_legs(pdg);
    if (legs.n_gluons == 4)
        return four_gluon_flow(invariant, rng, tags);
    if (legs.n_gluons == 2)
        return two_gluon_flow(&legs, invariant, rng, tags);
    return four_quark_flow(pdg, &legs, invariant, rng, tags);
}

/* The sum over final and average over initial colours of an annihilation into a singlet. */
static double singlet_colour_factor(const int pdg[4])
{
    return (pdg_is_quark(pdg[0]) ? 1.0 / QCD_NC : 1.0) * (pdg_is_quark(pdg[2]) ? QCD_NC : 1.0);
}

static double complex propagator(const standard_model *model, int pdg, double s)
{
    const double m = model_mass(model, pdg);
    return 1.0 / (s - m * m + I * (m * model_width(model, pdg)));
}

/* In units of e, for hand 0 (left) or 1 (right). */
static double z_coupling(const standard_model *model, int fermion, int hand)
{
    const double sin2 = model->sin2_theta_w;
    const double isospin = hand == 1 ? 0.0 : fermion % 2 == 0 ? 0.5 : -0.5;
    return (isospin - sin2 * pdg_fermion_charge3(fermion) / 3.0) / sqrt(sin2 * (1.0 - sin2));
}

static double norm(double complex z)
{
    return square(creal(z)) + square(cimag(z));
}

double closed_form_neutral_current(const standard_model *model, const int pdg[4], double s,
                                   double t, double u)
{
    const int in = abs(pdg[0]), out = abs(pdg[2]);
    const double m2 = square(model_hard_mass(model, out));
    const bool aligned = (pdg[0] > 0) == (pdg[2] > 0);
    const double same_hands = square((aligned ? u : t) - m2);
    const double opposite_hands = square((aligned ? t : u) - m2);
    const double photon = pdg_fermion_charge3(in) * pdg_fermion_charge3(out) / (9.0 * s);
    const double complex z = propagator(model, PDG_Z, s);
    double sum = 0.0;
    for (int hand = 0; hand < 2; hand++) {
        const double complex current = z * z_coupling(model, in, hand);
        const double complex same = photon + current * z_coupling(model, out, hand);
        const double complex opposite = photon + current * z_coupling(model, out, 1 - hand);
        sum += norm(same) * same_hands + norm(opposite) * opposite_hands +
               2.0 * m2 * s * creal(same * conj(opposite));
    }
    return square(4.0 * PI * model->alpha_em) * singlet_colour_factor(pdg) * sum;
}

double closed_form_charged_current(const standard_model *model, const int pdg[4], double s,
                                   double t, double u)
{
    const bool aligned = (pdg[0] > 0) == (pdg[2] > 0);
    return square(2.0 * PI * model->alpha_em / model->sin2_theta_w) * singlet_colour_factor(pdg) *
           square(aligned ? u : t) * norm(propagator(model, PDG_W, s));
}
