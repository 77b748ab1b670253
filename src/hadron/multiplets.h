/* multiplets.h: the hadrons that given quarks can form, and the weight of each. For start-up. */
#ifndef SQUALL_HADRON_MULTIPLETS_H
#define SQUALL_HADRON_MULTIPLETS_H
#include "config/settings.h"

/* Mesons by their heaviest quark: u or d, s, c, b. */
enum { MESON_FAMILIES = 4 };

/* The parameters of the choice of flavours. The settings hadronization.flavour.* describe them. */
typedef struct {
    double strange, strange_heavy, diquark, strange_diquark, spin1_diquark, spin1_strange, decuplet;
    double popcorn, popcorn_strange;
    double vector[MESON_FAMILIES], excited[MESON_FAMILIES];
    double excited_spin0, scalar, eta, eta_prime, mixing_pseudoscalar, mixing_vector;
} flavour_weights;

flavour_weights flavour_weights_of(const settings *config);

enum { MULTIPLETS_MAX_STATES = 20 }; /* three neutral mesons in each of six nonets, and two */

typedef struct {
    int n;
    int pdg[MULTIPLETS_MAX_STATES];
    double weights[MULTIPLETS_MAX_STATES];
    double total;
} hadron_states;

/* For a quark and an antiquark, both given as positive codes. The pseudoscalars have the weight
 * 1, less what the suppression of eta and eta' takes away. */
hadron_states multiplets_mesons(const flavour_weights *weights, int quark, int antiquark);

/* The sum of those weights before that suppression. */
double multiplets_meson_sum(const flavour_weights *weights, int quark, int antiquark);

/* The weights are the chances that the three quarks are in a state of the symmetric 56 of SU(6). */
hadron_states multiplets_baryons(const flavour_weights *weights, int quark, int diquark);

/* The rate of a quark or a light diquark from the vacuum, relative to u or to ud of spin 0. */
double multiplets_vacuum_rate(const flavour_weights *weights, int flavour);

enum { N_LIGHT_DIQUARKS = 9 };
extern const int LIGHT_DIQUARKS[N_LIGHT_DIQUARKS];

static inline int diquark_code(int first, int second, int spin)
{
    return (first > second ? 1000 * first + 100 * second : 1000 * second + 100 * first) + 2 * spin +
           1;
}

static inline int diquark_heavier(int diquark)
{
    return diquark / 1000;
}

static inline int diquark_lighter(int diquark)
{
    return diquark / 100 % 10;
}

static inline int diquark_spin(int diquark)
{
    return diquark % 10 / 2;
}

#endif
