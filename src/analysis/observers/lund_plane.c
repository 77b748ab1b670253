/* lund_plane.c: the primary Lund plane (Dreyer, Salam and Soyez, arXiv:1807.04758) of the charged
 * particles in the two leading jets, as ATLAS measures it in arXiv:2004.03540. Those of a jet, less
 * the muons, are clustered into one by Cambridge/Aachen, and the harder branch is followed back. It
 * counts jets. */
#include "analysis/observer.h"
#include "analysis/particle_jets.h"

enum { ANGLE, SHARE };

static const char DENSITY[] = "$1/N_\\mathrm{jets}\\ \\mathrm{d}^2N/\\mathrm{d}\\ln(R/\\Delta R)\\,"
                              "\\mathrm{d}\\ln(1/z)$";

/* Each has the other as its second variable. */
static const observable_row OBSERVABLES[] = {
    {"angle", "Lund plane by angle", "\\ln(R/\\Delta R)", "", "13 0 4.3333", PER_COUNT, DENSITY},
    {"share", "Lund plane by momentum share", "\\ln(1/z)", "", "19 0.6931 5.961", PER_COUNT,
     DENSITY}};

typedef struct {
    particle_jets *jets;
    jet_finder *angular;
    jet *tops;
} lund_work;

static void *create_work(const observation *self, event_view *view, arena *memory)
{
    lund_work *work = ARENA_NEW(memory, lund_work, 1);
    if (!work)
        return NULL;
    const jet_definition definition = {JETS_CAMBRIDGE, 2.0 * self->options.radius};
    *work = (lund_work){particle_jets_share(view, memory, &self->options),
                        jets_create(memory, definition, EVENT_MAX_PARTICLES),
                        ARENA_NEW(memory, jet, EVENT_MAX_PARTICLES)};
    return work->jets && work->angular && work->tops ? work : NULL;
}

static void record_jet(lund_work *work, vec4 axis, double radius, event_view *view, int n_tracks,
                       const recorder *out)
{
    int n = 0;
    for (const track *each = view->tracks; each < view->tracks + n_tracks; each++)
        if ((radius > 0.5 * PI || axis.x * each->p.x + axis.y * each->p.y > 0.0) &&
            distance_between(axis, each->p) < radius && abs(each->kind->pdg) != PDG_MUON)
            view->scratch[n++] = each->p;
    jets_cluster(work->angular, view->scratch, n);
    if (jets_inclusive(work->angular, 0.0, work->tops) == 0)
        return;
    jet branches[2] = {work->tops[0]};
    while (jets_parents(work->angular, branches[0], branches)) {
        const double angle = log(radius / rapidity_distance_between(branches[0].p, branches[1].p));
        const double share = log(1.0 + pt_of(branches[0].p) / pt_of(branches[1].p));
        record_within(out, ANGLE, angle, share);
        record_within(out, SHARE, share, angle);
    }
}

/* The leading jet is above lead_min, and at most `balance` times as hard as the second. */
static double observe(const observer_options *options, void *memory, event_view *view,
                      const recorder *out)
{
    lund_work *work = memory;
    const int found = particle_jets_find(work->jets, view, options);
    vec4 axes[2];
    int n = 0;
    for (int i = 0; i < found && n < 2; i++)
        if (fabs(eta_of(work->jets->jets[i].p)) < options->eta_max)
            axes[n++] = work->jets->jets[i].p;
    if (n < 2 || pt_of(axes[0]) < options->lead_min ||
        pt_of(axes[0]) > options->balance * pt_of(axes[1]))
        return 0.0;
    const observer_options tracking = {.pt_min = options->pt_min,
                                       .eta_max = options->eta_max + options->radius};
    const int n_tracks = view_tracks(view, &tracking);
    for (int k = 0; k < 2; k++)
        record_jet(work, axes[k], options->radius, view, n_tracks, out);
    return 2.0;
}

const observer LUND_PLANE_OBSERVER = {"lund-plane",
                                      FOR_HADRON_BEAMS,
                                      "lead_min=675 balance=1.5 eta_max=2.1 pt_min=0.5 "
                                      "jet_pt_min=30 jet_y_max=100 " PARTICLE_JETS_OPTIONS,
                                      COUNT_OF(OBSERVABLES),
                                      OBSERVABLES,
                                      create_work,
                                      observe};
