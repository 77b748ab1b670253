/* b_fragmentation.c: the share of the beam energy that hadrons with a b quark carry: those that
 * decay weakly, or those that hadronization made. It counts hadrons. */
#include "analysis/observer.h"

enum { X_B, MEAN };

static const observable_row OBSERVABLES[] = {
    {"x_b", "Scaled energy of b hadrons", "x_B", "", "25 0 1", PER_COUNT, NULL},
    {"mean", "Mean scaled energy of b hadrons", "\\sqrt{s}", "GeV", NULL, PER_BIN_SUM,
     "$\\langle x_B\\rangle$"}};

static double observe(const observer_options *options, void *work, event_view *view,
                      const recorder *out)
{
    (void)work;
    const event *ev = view->ev;
    int n = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        if (!is_b_hadron(ev->particles[i].pdg) ||
            !(options->stage == STAGE_WEAK ? view_is_last_b_hadron(view, i)
                                           : !event_born_in(ev, i, VERTEX_DECAY)))
            continue;
        const double x = ev->particles[i].p.e / (0.5 * view->sqrt_s);
        record(out, X_B, x);
        record_amount(out, MEAN, view->sqrt_s, x);
        n++;
    }
    return n;
}

const observer B_FRAGMENTATION_OBSERVER = {"b-fragmentation",
                                           FOR_LEPTON_BEAMS,
                                           "stage=weak",
                                           COUNT_OF(OBSERVABLES),
                                           OBSERVABLES,
                                           NULL,
                                           observe};
