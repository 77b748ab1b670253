/* splitting_scales.c: the differential jet rates of the partons of the hard scattering after their
 * shower, which show a merging cut if anything does. The nth scale is where the kt algorithm, or
 * with lepton beams Durham's, goes from n jets to n - 1, not counting a lepton collision's two. */
#include "analysis/observer.h"
#include "jets/jets.h"

#include <string.h>

enum { SCALES = 4, MOST_PARTONS = 4096 };

static const char BINS[] = "33 1.25 2560 log";

static const observable_row OBSERVABLES[SCALES] = {
    {"first", "First splitting scale", "\\sqrt{d_1}", "GeV", BINS, PER_PB, NULL},
    {"second", "Second splitting scale", "\\sqrt{d_2}", "GeV", BINS, PER_PB, NULL},
    {"third", "Third splitting scale", "\\sqrt{d_3}", "GeV", BINS, PER_PB, NULL},
    {"fourth", "Fourth splitting scale", "\\sqrt{d_4}", "GeV", BINS, PER_PB, NULL}};

typedef struct {
    jet_finder *finders[2]; /* for lepton and for hadron beams */
    vec4 partons[MOST_PARTONS];
    bool in_decay[EVENT_MAX_VERTICES];
} scales_work;

static void *create_work(const observation *self, event_view *view, arena *memory)
{
    (void)view;
    scales_work *work = ARENA_NEW(memory, scales_work, 1);
    if (!work)
        return NULL;
    work->finders[0] = jets_create(memory, (jet_definition){JETS_DURHAM, 1.0}, MOST_PARTONS);
    work->finders[1] =
        jets_create(memory, (jet_definition){JETS_KT, self->options.radius}, MOST_PARTONS);
    return work->finders[0] && work->finders[1] ? work : NULL;
}

/* With hadron beams, the partons of decays are left out. */
static int gather_partons(scales_work *work, const event *ev, bool hadrons)
{
    memset(work->in_decay, 0, ev->n_vertices * sizeof *work->in_decay);
    int n = 0;
    for (int i = 2; i < ev->n_particles && n < MOST_PARTONS; i++) {
        const particle *entry = &ev->particles[i];
        if (entry->system != 0 || (entry->role != ROLE_OUTGOING && entry->role != ROLE_SHOWERED) ||
            !pdg_is_light_parton(entry->pdg))
            continue;
        const bool in_decay = event_born_in(ev, i, VERTEX_RESONANCE) || work->in_decay[entry->born];
        if (event_ends_in(ev, i, VERTEX_SHOWER))
            work->in_decay[entry->ends] = in_decay;
        else if (!(hadrons && in_decay))
            work->partons[n++] = entry->p;
    }
    return n;
}

/* The second variable is the number of extra jets in a merged event's matrix element, up to 4. */
static double observe(const observer_options *options, void *memory, event_view *view,
                      const recorder *out)
{
    (void)options;
    scales_work *work = memory;
    const event *ev = view->ev;
    const bool hadrons = pdg_is_hadron(ev->particles[0].pdg);
    const int n = gather_partons(work, ev, hadrons);
    double energy = 0.0;
    for (int i = 0; i < n; i++)
        energy += work->partons[i].e;
    jet_finder *finder = work->finders[hadrons];
    jets_cluster(finder, work->partons, n);
    for (int k = 0; k < SCALES; k++) {
        const double scale = sqrt(jets_merging_scale(finder, hadrons ? k : k + 2));
        record_within(out, k, hadrons ? scale : energy * scale,
                      min_of(ev->info.merging.jets, SCALES));
    }
    return 1.0;
}

const observer SPLITTING_SCALES_OBSERVER = {"splitting-scales", FOR_ANY_BEAMS, "radius=1", SCALES,
                                            OBSERVABLES,        create_work,   observe};
