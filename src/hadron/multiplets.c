#include "hadron/multiplets.h"

#include "base/maths.h"
#include "model/pdg.h"

/* What a nonet adds to the code made of the two flavours. */
enum {
    PSEUDOSCALAR = 1,
    VECTOR = 3,
    SCALAR = 10001,
    AXIAL_SPIN0 = 10003,
    AXIAL_SPIN1 = 20003,
    TENSOR = 5
};

enum { A0_ZERO = 9000111, A0_PLUS = 9000211, F0 = 9010221 };

const int LIGHT_DIQUARKS[N_LIGHT_DIQUARKS] = {1103, 2101, 2103, 2203, 3101, 3103, 3201, 3203, 3303};

flavour_weights flavour_weights_of(const settings *config)
{
    return (flavour_weights){
        .strange = config->flavour_strange,
        .strange_heavy = config->flavour_strange_heavy,
        .diquark = config->flavour_diquark,
        .strange_diquark = config->flavour_strange_diquark,
        .spin1_diquark = config->flavour_spin1_diquark,
        .spin1_strange = config->flavour_spin1_strange,
        .decuplet = config->flavour_decuplet,
        .popcorn = config->flavour_popcorn,
        .popcorn_strange = config->flavour_popcorn_strange,
        .vector = {config->flavour_vector_light, config->flavour_vector_strange,
                   config->flavour_vector_charm, config->flavour_vector_bottom},
        .excited = {config->flavour_excited_light, config->flavour_excited_strange,
                    config->flavour_excited_charm, config->flavour_excited_bottom},
        .excited_spin0 = config->flavour_excited_spin0,
        .scalar = config->flavour_scalar,
        .eta = config->flavour_eta,
        .eta_prime = config->flavour_eta_prime,
        .mixing_pseudoscalar = config->mixing_pseudoscalar,
        .mixing_vector = config->mixing_vector};
}

double multiplets_vacuum_rate(const flavour_weights *weights, int flavour)
{
    if (flavour <= PDG_STRANGE)
        return flavour == PDG_STRANGE ? weights->strange : 1.0;
    const int strange =
        (diquark_heavier(flavour) == PDG_STRANGE) + (diquark_lighter(flavour) == PDG_STRANGE);
    const double spin1 = strange ? weights->spin1_strange : weights->spin1_diquark;
    return pow(weights->strange * weights->strange_diquark, strange) *
           (diquark_spin(flavour) ? 3.0 * spin1 : 1.0);
}

static void add_state(hadron_states *states, int pdg, double weight)
{
    if (weight > 0.0) {
        states->pdg[states->n] = pdg;
        states->weights[states->n++] = weight;
        states->total += weight;
    }
}

/* The share of s sbar in the lighter isoscalar of a nonet, from the octet-singlet angle as the
 * Review of Particle Physics defines it. The L = 1 nonets are taken as ideally mixed. */
static double hidden_strangeness(const flavour_weights *weights, int nonet)
{
    const double ideal = atan(sqrt(0.5)), radians = PI / 180.0;
    if (nonet == PSEUDOSCALAR)
        return square(cos(weights->mixing_pseudoscalar * radians - ideal));
    if (nonet == VECTOR)
        return square(sin(weights->mixing_vector * radians - ideal));
    return 0.0;
}

static void add_light_neutrals(hadron_states *states, const flavour_weights *weights, int quark,
                               int nonet, double weight)
{
    const double strange = hidden_strangeness(weights, nonet);
    const double lighter = quark == PDG_STRANGE ? strange : 0.5 * (1.0 - strange);
    const double heavier = quark == PDG_STRANGE ? 1.0 - strange : 0.5 * strange;
    const bool etas = nonet == PSEUDOSCALAR;
    add_state(states, 110 + nonet, quark == PDG_STRANGE ? 0.0 : 0.5 * weight);
    add_state(states, 220 + nonet, weight * lighter * (etas ? weights->eta : 1.0));
    add_state(states, 330 + nonet, weight * heavier * (etas ? weights->eta_prime : 1.0));
}

static void add_nonet(hadron_states *states, const flavour_weights *weights, int quark,
                      int antiquark, int nonet, double weight)
{
    const int heavy = quark > antiquark ? quark : antiquark, light = quark + antiquark - heavy;
    const int code = 100 * heavy + 10 * light + nonet;
    if (heavy != light) /* positive if the heavier constituent has positive charge */
        add_state(states, (heavy % 2 == 0) == (heavy == quark) ? code : -code, weight);
    else if (heavy > PDG_STRANGE)
        add_state(states, code, weight);
    else
        add_light_neutrals(states, weights, quark, nonet, weight);
}

/* a0(980) and f0(980) belong to no nonet of the quark model, but are seen in the ratio of an
 * isovector and an isoscalar of u and d quarks. */
static void add_light_scalars(hadron_states *states, int quark, int antiquark, double weight)
{
    if (quark != antiquark) {
        add_state(states, quark == PDG_UP ? A0_PLUS : -A0_PLUS, weight);
    } else {
        add_state(states, A0_ZERO, 0.5 * weight);
        add_state(states, F0, 0.5 * weight);
    }
}

static int meson_family(int quark, int antiquark)
{
    const int heavy = quark > antiquark ? quark : antiquark;
    return heavy <= PDG_UP ? 0 : heavy - PDG_UP;
}

double multiplets_meson_sum(const flavour_weights *weights, int quark, int antiquark)
{
    const int family = meson_family(quark, antiquark);
    return 1.0 + weights->vector[family] + weights->excited[family] +
           (family == 0 ? weights->scalar : 0.0);
}

hadron_states multiplets_mesons(const flavour_weights *weights, int quark, int antiquark)
{
    const int family = meson_family(quark, antiquark);
    hadron_states states = {0};
    add_nonet(&states, weights, quark, antiquark, PSEUDOSCALAR, 1.0);
    add_nonet(&states, weights, quark, antiquark, VECTOR, weights->vector[family]);
    /* L = 1 has nine spin states with S = 1 and three with S = 0; a code ends in 2 J + 1. */
    static const int SPIN1[] = {SCALAR, AXIAL_SPIN1, TENSOR};
    const double spin0 = family == 0 ? weights->excited_spin0 : 1.0;
    const double each = weights->excited[family] / (9.0 + 3.0 * spin0);
    for (int i = 0; i < COUNT_OF(SPIN1); i++)
        add_nonet(&states, weights, quark, antiquark, SPIN1[i], each * (SPIN1[i] % 10));
    add_nonet(&states, weights, quark, antiquark, AXIAL_SPIN0, each * 3.0 * spin0);
    if (family == 0)
        add_light_scalars(&states, quark, antiquark, weights->scalar);
    return states;
}

/* By the diquark's spin and by how many of its quarks have the third one's flavour.
 * Andersson, Gustafson and Sjostrand, Nucl. Phys. B197 (1982) 45. */
static void su6_weights(int quark, int diquark, double *octet, double *decuplet)
{
    const int shared = (quark == diquark_heavier(diquark)) + (quark == diquark_lighter(diquark));
    static const double OCTET[2][3] = {{1.0 / 3.0, 1.0 / 2.0}, {1.0 / 9.0, 1.0 / 18.0, 0.0}};
    static const double DECUPLET[2][3] = {{0.0}, {2.0 / 9.0, 4.0 / 9.0, 2.0 / 3.0}};
    *octet = OCTET[diquark_spin(diquark)][shared];
    *decuplet = DECUPLET[diquark_spin(diquark)][shared];
}

/* With three different flavours, the chance that the two lighter quarks have spin 0, as in the
 * Lambda, rather than spin 1, as in the Sigma. */
static double lambda_share(int quark, int diquark)
{
    const bool spin1 = diquark_spin(diquark) == 1;
    if (quark > diquark_heavier(diquark))
        return spin1 ? 0.0 : 1.0;
    return spin1 ? 0.75 : 0.25;
}

hadron_states multiplets_baryons(const flavour_weights *weights, int quark, int diquark)
{
    const int first = diquark_heavier(diquark), second = diquark_lighter(diquark);
    const int heavy = quark > first ? quark : first, light = quark < second ? quark : second;
    const int middle = quark + first + second - heavy - light;
    const double lambda = heavy > middle && middle > light ? lambda_share(quark, diquark) : 0.0;
    double octet, decuplet;
    su6_weights(quark, diquark, &octet, &decuplet);

    hadron_states states = {0};
    add_state(&states, 1000 * heavy + 100 * light + 10 * middle + 2, octet * lambda);
    add_state(&states, 1000 * heavy + 100 * middle + 10 * light + 2, octet * (1.0 - lambda));
    add_state(&states, 1000 * heavy + 100 * middle + 10 * light + 4, decuplet * weights->decuplet);
    return states;
}
