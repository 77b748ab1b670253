/* Hadrons per hadronic Z decay, against the averages of the Particle Data Group as Rivet's
 * PDG_HADRON_MULTIPLICITIES has them, and the mean scaled energy of weakly decaying b hadrons.
 * Each yield includes the antiparticle. Arguments, if any, are the texts of cards to check in place
 * of the defaults. */
#include "support/generating.h"

#include <stdio.h>

enum { N_EVENTS = 200000, MAX_CODES = 3 };

static const double TOLERANCE = 0.15, MEAN_CHARGED = 20.8, CHARGED_TOLERANCE = 0.03;
static const double MEAN_X_B = 0.71, X_B_TOLERANCE = 0.02;

/* The mean of the spectrum of D*+ in Rivet's ALEPH_1999_I507422, which starts at this x. */
static const double MEAN_X_D_STAR = 0.391, LEAST_X_D_STAR = 0.1;
enum { D_STAR = 413 };

typedef struct {
    const char *name;
    int codes[MAX_CODES];
    double value, error;
    bool required;
} yield;

static const yield YIELDS[] = {{"pi+", {211}, 17.02, 0.19, true},
                               {"pi0", {111}, 9.42, 0.32, true},
                               {"K+", {321}, 2.228, 0.059, true},
                               {"K0", {130, 310}, 2.049, 0.026, true},
                               {"eta", {221}, 1.049, 0.08, true},
                               {"rho0", {113}, 1.231, 0.098, true},
                               {"rho+", {213}, 2.4, 0.43, true},
                               {"K*+", {323}, 0.715, 0.059, true},
                               {"K*0", {313}, 0.738, 0.024, true},
                               {"phi", {333}, 0.0963, 0.0032, true},
                               {"p", {2212}, 1.05, 0.032, true},
                               {"Lambda", {3122}, 0.3915, 0.0065, true},
                               {"Xi-", {3312}, 0.0258, 0.001, true},
                               {"D0", {421}, 0.454, 0.03, true},
                               {"D+", {411}, 0.175, 0.016, true},
                               {"D*+", {413}, 0.1937, 0.0057, true},
                               {"B+ and B0", {511, 521}, 0.33, 0.052, true},
                               {"B+", {521}, 0.178, 0.006, true},
                               {"eta'", {331}, 0.152, 0.02, false},
                               {"omega", {223}, 1.016, 0.065, false},
                               {"f0(980)", {9010221}, 0.146, 0.012, false},
                               {"f2", {225}, 0.166, 0.02, false},
                               {"f1(1285)", {20223}, 0.165, 0.051, false},
                               {"K2*0", {315}, 0.084, 0.022, false},
                               {"Ds", {431}, 0.131, 0.021, false},
                               {"Bs", {531}, 0.057, 0.013, false},
                               {"B*", {513, 523, 533}, 0.288, 0.026, false},
                               {"Sigma+ and Sigma-", {3222, 3112}, 0.174, 0.009, false},
                               {"Delta++", {2224}, 0.085, 0.014, false},
                               {"Sigma*+ and Sigma*-", {3224, 3114}, 0.0462, 0.0028, false},
                               {"Xi*0", {3324}, 0.0055, 0.0005, false},
                               {"Omega", {3334}, 0.0016, 0.0003, false},
                               {"Lambda_c", {4122}, 0.078, 0.017, false},
                               {"Lambda_b", {5122}, 0.031, 0.016, false}};

typedef struct {
    double weight, charged, b_hadrons, b_energy, d_stars, d_star_energy, yields[COUNT_OF(YIELDS)];
} sums;

static bool has_b_quark(int pdg)
{
    return pdg_is_hadron(pdg) && abs(pdg) / (pdg_is_baryon(pdg) ? 1000 : 100) % 10 == PDG_BOTTOM;
}

/* Its products follow a decayed hadron in the record. */
static bool has_daughter(const event *ev, int i, bool itself)
{
    const particle *parent = &ev->particles[i];
    for (int k = i + 1; k < ev->n_particles && parent->ends != NO_VERTEX; k++) {
        const particle *other = &ev->particles[k];
        if (other->born == parent->ends &&
            (itself ? abs(other->pdg) == abs(parent->pdg) : has_b_quark(other->pdg)))
            return true;
    }
    return false;
}

static void add_event(sums *total, const event *ev)
{
    const double weight = ev->weights[0];
    total->weight += weight;
    for (int i = 2; i < ev->n_particles; i++) {
        const int pdg = ev->particles[i].pdg;
        if (event_status(ev, i) > 2 || (has_b_quark(pdg) && has_daughter(ev, i, true)))
            continue;
        if (event_is_final(ev, i) && species_of(&testing_model()->particles, pdg)->charge3 != 0)
            total->charged += weight;
        const double x = ev->particles[i].p.e / ev->particles[0].p.e;
        if (abs(pdg) == D_STAR && x > LEAST_X_D_STAR) {
            total->d_stars += weight;
            total->d_star_energy += weight * x;
        }
        if (has_b_quark(pdg) && !has_daughter(ev, i, false)) {
            total->b_hadrons += weight;
            total->b_energy += weight * x;
        }
        for (int row = 0; row < COUNT_OF(YIELDS); row++)
            for (int k = 0; k < MAX_CODES; k++)
                total->yields[row] += YIELDS[row].codes[k] == abs(pdg) ? weight : 0.0;
    }
}

static int report(const char *name, double value, double measured, double allowed, bool required)
{
    const bool failed = required && fabs(value - measured) > allowed;
    printf("%-6s %-20s %8.4g, measured %8.4g: %+5.1f%%\n",
           failed     ? "FAILED"
           : required ? "ok"
                      : "",
           name, value, measured, 100.0 * (value / measured - 1.0));
    return failed;
}

static int check(const char *card, bool required)
{
    printf("%s\n", card);
    squall_generator *generator =
        generating_create("beams: e+ e-\nenergy: 91.2\nprocess: e+ e- > j j\n%s", card);
    sums total = {0};
    for (int i = 0; i < N_EVENTS; i++)
        add_event(&total, generating_event(generator, i));
    squall_generator_free(generator);

    int failures = report("charged particles", total.charged / total.weight, MEAN_CHARGED,
                          CHARGED_TOLERANCE * MEAN_CHARGED, true);
    failures += report("x of weak b hadrons", total.b_energy / total.b_hadrons, MEAN_X_B,
                       X_B_TOLERANCE * MEAN_X_B, required);
    report("x of D*+", total.d_star_energy / total.d_stars, MEAN_X_D_STAR, 0.0, false);
    for (int row = 0; row < COUNT_OF(YIELDS); row++) {
        const yield *data = &YIELDS[row];
        failures +=
            report(data->name, total.yields[row] / total.weight, data->value,
                   max_of(TOLERANCE * data->value, 2.0 * data->error), required && data->required);
    }
    return failures;
}

int main(int argc, char **argv)
{
    int failures = 0;
    for (int i = 1; i < argc; i++)
        failures += check(argv[i], true);
    if (argc == 1) {
        failures += check("hadronization.model: string", true);
        failures += check("hadronization.model: cluster", true);
        failures += check("hadronization.model: independent", false);
    }
    return failures > 0;
}
