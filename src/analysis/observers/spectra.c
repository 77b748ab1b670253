/* spectra.c: momenta and multiplicities in e+e- annihilation: of the charged particles, and of
 * given species with their antiparticles, decayed or not. Events need two charged particles. */
#include "analysis/observer.h"

enum { X_P, XI, MOMENTUM, X_E, MEAN, MULTIPLICITY };

static const observable_row OBSERVABLES[] = {
    {"x_p", "Scaled momentum", "x_p", "", "30 0.004 1 log", PER_COUNT, NULL},
    {"xi", "Logarithm of the scaled momentum", "\\xi_p", "", "30 0 6", PER_COUNT, NULL},
    {"p", "Momentum", "p", "GeV", "30 0.2 50 log", PER_COUNT, NULL},
    {"x_e", "Scaled energy", "x_E", "", "25 0 1", PER_COUNT, NULL},
    {"mean", "Mean multiplicity", "\\sqrt{s}", "GeV", NULL, PER_BIN_SUM, "$\\langle n\\rangle$"},
    {"multiplicity", "Multiplicity", "n", "", "30 1 61", PER_COUNT, NULL}};

/* False if its scaled momentum is below x_min. */
static bool record_particle(const event_view *view, vec4 p, double x_min, const recorder *out)
{
    const double length = vec4_length(p), x = length / view->beam_momentum;
    if (x < x_min)
        return false;
    record(out, X_P, x);
    if (out->histograms[XI] && x > 0.0)
        record(out, XI, -log(x));
    record(out, MOMENTUM, length);
    record(out, X_E, p.e / (0.5 * view->sqrt_s));
    return true;
}

static double record_count(const event_view *view, int n, const recorder *out)
{
    record_amount(out, MEAN, view->sqrt_s, n);
    record(out, MULTIPLICITY, n);
    return 1.0;
}

static double observe_charged(const observer_options *options, void *work, event_view *view,
                              const recorder *out)
{
    (void)work;
    const particle_set *charged = view_particles(view, PARTICLES_CHARGED);
    if (charged->n < 2 || !view_has_quarks(view, options))
        return 0.0;
    for (int i = 0; i < charged->n; i++)
        record_particle(view, charged->p[i], 0.0, out);
    return record_count(view, charged->n, out);
}

static double observe_species(const observer_options *options, void *work, event_view *view,
                              const recorder *out)
{
    (void)work;
    if (view_particles(view, PARTICLES_CHARGED)->n < 2 || !view_has_quarks(view, options))
        return 0.0;
    int n = 0;
    for (int k = 0; k < options->species.size; k++)
        for (int i = view_first_of(view, (int)options->species.codes[k]); i >= 0;
             i = view->next_of_species[i])
            n += record_particle(view, view->ev->particles[i].p, options->x_min, out);
    return record_count(view, n, out);
}

const observer SPECTRA_OBSERVER = {
    "spectra", FOR_LEPTON_BEAMS, "quarks=all", COUNT_OF(OBSERVABLES), OBSERVABLES,
    NULL,      observe_charged};

const observer IDENTIFIED_OBSERVER = {
    "identified",          FOR_LEPTON_BEAMS, "species=211 x_min=0 quarks=all",
    COUNT_OF(OBSERVABLES), OBSERVABLES,      NULL,
    observe_species};
