/* Inclusive properties of tau, charm and bottom decays, against the Review of Particle Physics.
 * They depend on the decay table as a whole and, for B mesons, on the parameters of the string,
 * which a card given as the argument may change.
 *
 * D0 -> eta' X is left out: its measured exclusive modes add up to more than its inclusive rate. */
#include "support/decaying.h"

#include <stdio.h>

enum { N_EVENTS = 400000 };
enum {
    K0S = 310,
    K0L = 130,
    K_PLUS = 321,
    D_PLUS = 411,
    D0 = 421,
    DS = 431,
    B0 = 511,
    B_PLUS = 521
};

/* What is counted among the parent's descendants. */
typedef enum {
    YIELD,   /* particles with one of the codes, and their antiparticles */
    SIGNED,  /* without the antiparticles */
    DIRECT,  /* like YIELD, but only daughters */
    CHARGED, /* final charged particles */
    PRONGS   /* decays with as many of those as the first code says */
} yield_kind;

typedef struct {
    const char *name;
    int codes[2];
    yield_kind kind;
    double value, error;
} measurement;

typedef struct {
    const char *name, *card;
    int parents[2];   /* in equal parts */
    double tolerance; /* relative; two standard errors of a measurement pass in any case */
    measurement rows[24];
} sample;

static const sample SAMPLES[] = {
    {"tau",
     "decays: {max_ctau: 10, stable: pi0}",
     {15, 15},
     0.01,
     {{"one prong", {1}, PRONGS, 0.8524, 0.0006}, {"three prongs", {3}, PRONGS, 0.1455, 0.0006}}},
    {"D0",
     "",
     {D0, D0},
     0.1,
     {{"e+ X", {11}, DIRECT, 0.0649, 0.0011},
      {"charged multiplicity (Mark III)", {0}, CHARGED, 2.56, 0.05},
      {"two prongs", {2}, PRONGS, 0.71, 0.06},
      {"K-", {-K_PLUS}, SIGNED, 0.547, 0.028},
      {"K+", {K_PLUS}, SIGNED, 0.034, 0.004},
      {"K0", {K0S, K0L}, YIELD, 0.47, 0.04},
      {"eta", {221}, YIELD, 0.095, 0.009},
      {"phi", {333}, YIELD, 0.0108, 0.0004}}},
    {"D+",
     "",
     {D_PLUS, D_PLUS},
     0.1,
     {{"e+ X", {11}, DIRECT, 0.1607, 0.003},
      {"charged multiplicity (Mark III)", {0}, CHARGED, 2.38, 0.06},
      {"K-", {-K_PLUS}, SIGNED, 0.257, 0.014},
      {"K+", {K_PLUS}, SIGNED, 0.059, 0.008},
      {"K0", {K0S, K0L}, YIELD, 0.61, 0.05},
      {"eta", {221}, YIELD, 0.063, 0.007},
      {"eta'", {331}, YIELD, 0.0104, 0.0018},
      {"phi", {333}, YIELD, 0.0112, 0.0004}}},
    {"Ds",
     "",
     {DS, DS},
     0.1,
     {{"e+ X", {11}, DIRECT, 0.0633, 0.0015},
      {"charged multiplicity (Mark III)", {0}, CHARGED, 2.69, 0.33},
      {"K-", {-K_PLUS}, SIGNED, 0.187, 0.005},
      {"K+", {K_PLUS}, SIGNED, 0.289, 0.007},
      {"K0S", {K0S}, YIELD, 0.19, 0.011},
      {"eta", {221}, YIELD, 0.299, 0.028},
      {"eta'", {331}, YIELD, 0.103, 0.014},
      {"phi", {333}, YIELD, 0.157, 0.01}}},
    {"Lambda_c",
     "",
     {4122, 4122},
     0.1,
     {{"e+ X", {11}, DIRECT, 0.0395, 0.0035}, {"Lambda", {3122}, YIELD, 0.382, 0.029}}},
    {"B0", "", {B0, B0}, 0.1, {{"e+ X", {11}, DIRECT, 0.1033, 0.0028}}},
    {"B+", "", {B_PLUS, B_PLUS}, 0.1, {{"e+ X", {11}, DIRECT, 0.1099, 0.0028}}},
    {"Bs (Belle, arXiv:2411.14032)",
     "",
     {531, 531},
     0.1,
     {{"Ds", {DS}, YIELD, 0.634, 0.05},
      {"D0", {D0}, YIELD, 0.239, 0.045},
      {"D+", {D_PLUS}, YIELD, 0.126, 0.048}}},
    {"B0 and B+",
     "",
     {B0, B_PLUS},
     0.1,
     {{"charged multiplicity (CLEO)", {0}, CHARGED, 5.36, 0.08},
      {"D0", {D0}, YIELD, 0.616, 0.029},
      {"D+", {D_PLUS}, YIELD, 0.231, 0.012},
      {"D0 (BaBar, recoil)", {D0}, YIELD, 0.716, 0.03},
      {"D+ (BaBar, recoil)", {D_PLUS}, YIELD, 0.258, 0.019},
      {"D*+", {413}, YIELD, 0.225, 0.015},
      {"D*0", {423}, YIELD, 0.26, 0.027},
      {"Ds", {DS}, YIELD, 0.083, 0.008},
      {"Lambda_c", {4122}, YIELD, 0.036, 0.004},
      {"J/psi", {443}, YIELD, 0.01094, 0.00032},
      {"psi(2S)", {100443}, YIELD, 0.00307, 0.00021},
      {"K+", {K_PLUS}, YIELD, 0.789, 0.025},
      {"K0", {K0S, K0L}, YIELD, 0.64, 0.04},
      {"pi+, with those from K0S and Lambda (ARGUS)", {211}, YIELD, 4.105, 0.08},
      {"pi0", {111}, YIELD, 2.35, 0.11},
      {"eta", {221}, YIELD, 0.176, 0.016},
      {"phi", {333}, YIELD, 0.0343, 0.0012},
      {"p", {PDG_PROTON}, YIELD, 0.08, 0.004},
      {"Lambda", {3122}, YIELD, 0.04, 0.005}}},
};

static bool descends(const event *ev, int i, const bool *from_first)
{
    return event_born_in(ev, i, VERTEX_DECAY) && from_first[ev->particles[i].born];
}

static double measure(const decaying *setup, const measurement *row, const bool *from_first)
{
    const event *ev = setup->ev;
    int count = 0;
    for (int i = DECAYING_SECOND + 1; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        if (!descends(ev, i, from_first) ||
            (row->kind == DIRECT && entry->born != ev->particles[DECAYING_FIRST].ends))
            continue;
        const int code = row->kind == SIGNED ? entry->pdg : abs(entry->pdg);
        if (row->kind == CHARGED || row->kind == PRONGS)
            count += event_is_final(ev, i) && species_of(&setup->model->particles, code)->charge3;
        else
            count += code == row->codes[0] || code == row->codes[1];
    }
    return row->kind == PRONGS ? count == row->codes[0] : count;
}

static int run_sample(const sample *set, const char *card)
{
    char text[1024];
    snprintf(text, sizeof text, "%s\n%s", set->card, card);
    decaying *setup = decaying_hadrons(text);
    double sums[COUNT_OF(set->rows)] = {0};
    static bool from_first[EVENT_MAX_VERTICES];
    const int events = set->tolerance < 0.05 ? 10 * N_EVENTS : N_EVENTS;
    for (int n = 0; n < events; n++) {
        const int pdg = set->parents[n % 2];
        const event *ev = decaying_event(setup, pdg, model_mass(setup->model, pdg), 1.0);
        for (int i = DECAYING_FIRST; i < ev->n_particles; i++)
            if (!event_is_final(ev, i))
                from_first[ev->particles[i].ends] =
                    i == DECAYING_FIRST || descends(ev, i, from_first);
        for (int k = 0; set->rows[k].name; k++)
            sums[k] += measure(setup, &set->rows[k], from_first);
    }
    int failures = 0;
    for (int k = 0; set->rows[k].name; k++) {
        const measurement *row = &set->rows[k];
        const double mean = sums[k] / events;
        const bool passed =
            fabs(mean - row->value) <= max_of(set->tolerance * row->value, 2.0 * row->error);
        printf("%s %s: %s %.4g, measured %.4g +- %.2g (%+.1f%%)\n", passed ? "ok    " : "FAILED",
               set->name, row->name, mean, row->value, row->error,
               100.0 * (mean / row->value - 1.0));
        failures += !passed;
    }
    for (int i = 0; i < setup->counts.size; i++)
        printf("       %s: %ld times '%s'\n", set->name, (long)setup->counts.counts[i],
               setup->counts.causes[i]);
    return failures;
}

int main(int argc, char **argv)
{
    int failures = 0;
    for (int i = 0; i < COUNT_OF(SAMPLES); i++)
        failures += run_sample(&SAMPLES[i], argc > 1 ? argv[1] : "");
    return failures > 0;
}
