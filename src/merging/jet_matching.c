#include "merging/jet_matching.h"

static const double CONE_REACH = 1.5; /* in radii */

typedef struct {
    int n;
    vec4 p[STATE_MAX_PARTICLES]; /* by falling transverse momentum */
} parton_list;

static void insert(parton_list *partons, vec4 p)
{
    if (partons->n == STATE_MAX_PARTICLES)
        return;
    int place = partons->n++;
    for (; place > 0 && vec4_pt2(partons->p[place - 1]) < vec4_pt2(p); place--)
        partons->p[place] = partons->p[place - 1];
    partons->p[place] = p;
}

/* Whether a heavy quark continues one of the matrix element, and is not from a gluon. */
static bool continues_heavy_quark(const event *ev, int i, int hard_vertex)
{
    const particle *quark = &ev->particles[i];
    for (int k = 2; k < i; k++)
        if (ev->particles[k].born == hard_vertex && ev->particles[k].ends == quark->born)
            return ev->particles[k].pdg == quark->pdg;
    return quark->born == hard_vertex;
}

static void gather(resolver *jets, const event *ev, parton_list *partons)
{
    const jet_measure *measure = jets->measure;
    const int hard_vertex = ev->particles[ev->systems[0].incoming[0]].ends;
    jets->n = partons->n = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        if (entry->system != 0 || !state_is_light(entry->pdg, PDG_TOP))
            continue;
        const bool counts = measure_counts(measure, entry->pdg);
        if (entry->born == hard_vertex && counts)
            insert(partons, measure_view(measure, entry->p));
        if (event_is_outgoing(ev, i) && (counts || !continues_heavy_quark(ev, i, hard_vertex)))
            resolver_add(jets, entry->p);
    }
}

/* Gives each parton, the hardest first, the nearest cone that is left, and moves those to the
 * front. False if one is not within `reach`. */
static bool assign_cones(const parton_list *partons, jet *jets, int n, double reach)
{
    for (int i = 0; i < partons->n; i++) {
        int nearest = -1;
        double least = reach;
        for (int k = i; k < n; k++) {
            const double distance = measure_angle2(partons->p[i], jets[k].p);
            nearest = distance < least ? k : nearest;
            least = min_of(least, distance);
        }
        if (nearest < 0)
            return false;
        const jet taken = jets[nearest];
        jets[nearest] = jets[i];
        jets[i] = taken;
    }
    return true;
}

/* The highest multiplicity may have more jets, if they are softer than all that are matched. */
static bool match_cones(const resolver *self, const parton_list *partons, const merging_info *info)
{
    jet jets[RESOLUTION_MAX_PARTONS];
    const int n = jets_inclusive(self->finder, info->cut, jets);
    if ((n > partons->n && !info->highest) ||
        !assign_cones(partons, jets, n, square(CONE_REACH * self->measure->jets.radius)))
        return false;
    for (int i = 0; i < partons->n; i++)
        for (int k = partons->n; k < n; k++)
            if (vec4_pt2(jets[k].p) > vec4_pt2(jets[i].p))
                return false;
    return true;
}

static double softest_parton(const jet_measure *measure, const parton_list *partons)
{
    if (!measure_is_durham(measure))
        return partons->n > 0 ? vec4_pt2(partons->p[partons->n - 1]) : 0.0;
    double least = INFINITY;
    for (int a = 0; a < partons->n; a++)
        for (int b = 0; b < a; b++)
            least = min_of(least, measure_between(measure, partons->p[a], partons->p[b]));
    return least;
}

/* Whether the algorithm would join each parton, the hardest first, to a jet that is left, and not
 * to a beam. `reach` alone does not do: a parton below the cut is that near to most jets, also to
 * one that the shower has made. With lepton beams the jets that are taken stand in for the beams.
 */
static bool join_own_jets(const jet_measure *measure, const parton_list *partons, const jet *jets,
                          double reach)
{
    bool taken[STATE_MAX_PARTICLES] = {false};
    for (int i = 0; i < partons->n; i++) {
        int nearest = -1;
        double least = min_of(reach, measure_to_beams(measure, partons->p[i]));
        for (int k = 0; k < partons->n; k++) {
            if (taken[k] && !measure_is_durham(measure))
                continue;
            const double distance = measure_between(measure, partons->p[i], jets[k].p);
            nearest = distance < least ? k : nearest;
            least = min_of(least, distance);
        }
        if (nearest < 0 || taken[nearest])
            return false;
        taken[nearest] = true;
    }
    return true;
}

/* The highest multiplicity is clustered on to its number of partons, and matched at the scale of
 * the softest of them. */
static bool match_kt_jets(const resolver *self, const parton_list *partons,
                          const merging_info *info)
{
    const double cut2 = square(info->cut);
    const int n = resolver_count(self, cut2);
    if (n < partons->n || (n > partons->n && !info->highest))
        return false;
    jet jets[RESOLUTION_MAX_PARTONS];
    jets_exclusive(self->finder, partons->n, jets);
    return join_own_jets(self->measure, partons, jets,
                         info->highest ? max_of(cut2, softest_parton(self->measure, partons))
                                       : cut2);
}

/* An event at NLO may have one parton more than it has jets. */
static void cluster_partons(const resolver *self, int count, parton_list *partons)
{
    jet jets[STATE_MAX_PARTICLES];
    jets_cluster(self->finder, partons->p, partons->n);
    const int n = jets_exclusive(self->finder, count, jets);
    partons->n = 0;
    for (int i = 0; i < n; i++)
        insert(partons, jets[i].p);
}

bool jet_matching_passes(resolver *jets, const event *ev)
{
    parton_list partons;
    gather(jets, ev, &partons);
    if (partons.n > ev->info.merging.resolved)
        cluster_partons(jets, ev->info.merging.resolved, &partons);
    resolver_cluster(jets);
    return jets->measure->jets.algorithm == JETS_ANTI_KT
               ? match_cones(jets, &partons, &ev->info.merging)
               : match_kt_jets(jets, &partons, &ev->info.merging);
}
