/* What tells the hadronization models apart, and what they share: preconfinement, the string effect
 * and the rapidity plateau. arXiv:1411.4085, section 6. */
#include "support/generating.h"

#include <stdio.h>

enum { N_EVENTS = 20000, MASS_BINS = 200, RAPIDITY_BINS = 4 };

static const char *const MODELS[] = {"string", "cluster", "independent"};
static int failures;

static const char *verdict(bool passed)
{
    failures += !passed;
    return passed ? "ok    " : "FAILED";
}

static bool is_charged(const event *ev, int i)
{
    return event_is_final(ev, i) &&
           species_of(&testing_model()->particles, ev->particles[i].pdg)->charge3 != 0;
}

/* The share of the primary clusters below each tenth of a GeV. A cluster is the coloured particles
 * that end at one hadronization vertex. */
static void cluster_masses(double energy, double below[MASS_BINS])
{
    static vec4 sums[EVENT_MAX_VERTICES];
    squall_generator *generator =
        generating_create("beams: e+ e-\nenergy: %g\nprocess: e+ e- > d d~\n"
                          "hadronization.model: cluster\ndecays.hadrons: false",
                          energy);
    double total = 0.0, counts[MASS_BINS] = {0};
    for (int e = 0; e < N_EVENTS; e++) {
        const event *ev = generating_event(generator, e);
        for (int v = 0; v < ev->n_vertices; v++)
            sums[v] = (vec4){0};
        for (int i = 2; i < ev->n_particles; i++) {
            const particle *entry = &ev->particles[i];
            if (event_ends_in(ev, i, VERTEX_HADRONIZATION) && !pdg_is_hadron(entry->pdg))
                sums[entry->ends] = vec4_add(sums[entry->ends], entry->p);
        }
        for (int v = 0; v < ev->n_vertices; v++) {
            const int bin = (int)(10.0 * vec4_mass(sums[v]));
            total += sums[v].e > 0.0;
            if (sums[v].e > 0.0 && bin < MASS_BINS)
                counts[bin]++;
        }
    }
    squall_generator_free(generator);
    for (int bin = 0; bin < MASS_BINS; bin++)
        below[bin] = (bin > 0 ? below[bin - 1] : 0.0) + counts[bin] / total;
}

static double median_mass(const double below[MASS_BINS])
{
    int bin = 1;
    while (below[bin] < 0.5)
        bin++;
    return 0.1 * (bin + (0.5 - below[bin - 1]) / (below[bin] - below[bin - 1]));
}

static void check_preconfinement(void)
{
    static const double ENERGIES[] = {35.0, 91.2, 1000.0};
    double below[COUNT_OF(ENERGIES)][MASS_BINS], distance = 0.0;
    for (int i = 0; i < COUNT_OF(ENERGIES); i++) {
        cluster_masses(ENERGIES[i], below[i]);
        printf("       clusters at %g GeV: median mass %.2f GeV, %.1f%% above 10 GeV\n",
               ENERGIES[i], median_mass(below[i]), 100.0 * (1.0 - below[i][99]));
        for (int k = 0; k < i; k++)
            for (int bin = 0; bin < MASS_BINS; bin++)
                distance = max_of(distance, fabs(below[i][bin] - below[k][bin]));
    }
    printf("%s their cumulative spectra differ by %.3f at most\n", verdict(distance < 0.05),
           distance);
}

static const particle *outgoing(const event *ev, int pdg)
{
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].role == ROLE_OUTGOING && ev->particles[i].pdg == pdg)
            return &ev->particles[i];
    testing_fail(__FILE__, __LINE__, "no outgoing %d", pdg);
}

static vec4 direction_of(vec4 p)
{
    return vec4_scale(1.0 / vec4_length(p), p);
}

/* The charged particles whose projections lie in the middle 40% of the angle between two partons.
 */
static int count_valley(const event *ev, int first, int second)
{
    const vec4 x = direction_of(outgoing(ev, first)->p), to = direction_of(outgoing(ev, second)->p);
    const vec4 y = direction_of(vec4_combine(1.0, to, -vec4_dot3(to, x), x));
    const double opening = acos(vec4_dot3(to, x));
    int n = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        const vec4 p = ev->particles[i].p;
        n += is_charged(ev, i) &&
             fabs(atan2(vec4_dot3(p, y), vec4_dot3(p, x)) / opening - 0.5) < 0.2;
    }
    return n;
}

/* Three partons at nearly 120 degrees, with no shower, whose soft gluons have a like effect. */
static void check_string_effect(const char *model, bool expected)
{
    squall_generator *generator = generating_create(
        "beams: e+ e-\nenergy: 91.2\nprocess: e+ e- > u u~ g\nshower.model: none\n"
        "jets: {algorithm: durham, y_cut: 0.3}\nintegration.precision: 0.05\n"
        "hadronization.model: %s",
        model);
    double beside_gluon = 0.0, between_quarks = 0.0;
    for (int e = 0; e < N_EVENTS; e++) {
        const event *ev = generating_event(generator, e);
        beside_gluon +=
            0.5 * (count_valley(ev, PDG_UP, PDG_GLUON) + count_valley(ev, -PDG_UP, PDG_GLUON));
        between_quarks += count_valley(ev, PDG_UP, -PDG_UP);
    }
    squall_generator_free(generator);
    const double ratio = beside_gluon / between_quarks;
    printf("%s %s: %.2f times as many particles between quark and gluon as between the quarks\n",
           verdict(expected ? ratio > 1.5 : fabs(ratio - 1.0) < 0.1), model, ratio);
}

/* Charged particles of a bare quark pair, in all and per unit of |y| along it. */
static double plateau(const char *model, double energy, double density[RAPIDITY_BINS])
{
    squall_generator *generator =
        generating_create("beams: e+ e-\nenergy: %g\nprocess: e+ e- > u u~\nshower.model: none\n"
                          "hadronization.model: %s",
                          energy, model);
    double total = 0.0;
    for (int e = 0; e < N_EVENTS; e++) {
        const event *ev = generating_event(generator, e);
        const vec4 axis = direction_of(outgoing(ev, PDG_UP)->p);
        for (int i = 2; i < ev->n_particles; i++) {
            if (!is_charged(ev, i))
                continue;
            const double y =
                atanh(fabs(vec4_dot3(ev->particles[i].p, axis)) / ev->particles[i].p.e);
            total += 1.0 / N_EVENTS;
            if (y < RAPIDITY_BINS)
                density[(int)y] += 0.5 / N_EVENTS;
        }
    }
    squall_generator_free(generator);
    return total;
}

/* A plateau of height h that widens by one unit of rapidity with log s adds h particles. */
static void check_plateau(const char *model)
{
    static const double ENERGIES[] = {100.0, 1000.0, 10000.0};
    double density[COUNT_OF(ENERGIES)][RAPIDITY_BINS] = {{0}}, total[COUNT_OF(ENERGIES)];
    for (int i = 0; i < COUNT_OF(ENERGIES); i++)
        total[i] = plateau(model, ENERGIES[i], density[i]);
    double height = 0.0, roughness = 0.0;
    for (int bin = 0; bin < RAPIDITY_BINS; bin++)
        height += density[2][bin] / RAPIDITY_BINS;
    for (int i = 1; i < COUNT_OF(ENERGIES); i++)
        for (int bin = 0; bin < RAPIDITY_BINS; bin++)
            roughness = max_of(roughness, fabs(density[i][bin] / height - 1.0));
    printf(
        "%s %s: %.2f charged per unit of rapidity, flat to %.1f%% for |y| < %d at 1 and 10 TeV\n",
        verdict(roughness < 0.1), model, height, 100.0 * roughness, RAPIDITY_BINS);
    for (int i = 1; i < COUNT_OF(ENERGIES); i++) {
        const double slope = (total[i] - total[i - 1]) / log(square(ENERGIES[i] / ENERGIES[i - 1]));
        printf("%s %s: %.2f more per unit of log s from %g to %g GeV\n",
               verdict(fabs(slope / height - 1.0) < 0.1), model, slope, ENERGIES[i - 1],
               ENERGIES[i]);
    }
}

int main(void)
{
    check_preconfinement();
    for (int i = 0; i < COUNT_OF(MODELS); i++)
        check_string_effect(MODELS[i], i < 2);
    for (int i = 0; i < COUNT_OF(MODELS); i++)
        check_plateau(MODELS[i]);
    return failures > 0;
}
