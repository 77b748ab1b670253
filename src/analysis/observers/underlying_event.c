/* underlying_event.c: charged particles by their azimuth to the hardest of them, or to a Z boson:
 * toward it within 60 degrees, away beyond 120, and on the two transverse sides between (CDF, Phys.
 * Rev. D65 (2002) 092002). The maximum is the side with the greater sum of pT, or for the density
 * of particles the one with more (ATLAS, arXiv:1701.05390). Densities are per unit of
 * pseudorapidity and azimuth. */
#include "analysis/leptons.h"
#include "analysis/observer.h"

enum { TOWARD, AWAY, TRANSVERSE, MAXIMUM, MINIMUM, REGIONS };
enum { DENSITY, PT_DENSITY, MEAN_PT, MEAN_PT_BY_N, PER_REGION };
enum {
    DIFFERENCE_DENSITY = REGIONS * PER_REGION,
    DIFFERENCE_PT_DENSITY,
    MAXIMUM_BY_TRANSVERSE,
    MINIMUM_BY_TRANSVERSE,
    LEAD,
    AZIMUTH,
    AZIMUTH_PT
};

static const char X_LEAD[] = "p_\\perp^\\mathrm{lead}", LEAD_BINS[] = "20 1 41";
static const char X_N[] = "n_\\mathrm{ch}", N_BINS[] = "30 0.5 30.5";
static const char Y_N[] = "$\\langle N_\\mathrm{ch}/\\delta\\eta\\,\\delta\\phi\\rangle$";
static const char Y_SUM[] = "$\\langle\\sum p_\\perp/\\delta\\eta\\,\\delta\\phi\\rangle$ [GeV]";
static const char Y_MEAN[] = "$\\langle p_\\perp\\rangle$ [GeV]";

#define REGION(name, title)                                                                         \
    {name "_n", title ": particles", X_LEAD, "GeV", LEAD_BINS, PER_BIN_SUM, Y_N},                   \
        {name "_sum", title ": transverse momentum", X_LEAD, "GeV", LEAD_BINS, PER_BIN_SUM, Y_SUM}, \
        {name "_mean", title ": mean momentum", X_LEAD, "GeV", LEAD_BINS, PER_BIN_SUM, Y_MEAN},     \
    {                                                                                               \
        name "_mean_by_n", title ": mean momentum", X_N, "", N_BINS, PER_BIN_SUM, Y_MEAN            \
    }

static const observable_row OBSERVABLES[] = {
    REGION("toward", "Toward region"),
    REGION("away", "Away region"),
    REGION("transverse", "Transverse region"),
    REGION("max", "Busier transverse side"),
    REGION("min", "Quieter transverse side"),
    {"difference_n", "Difference of the sides: particles", X_LEAD, "GeV", LEAD_BINS, PER_BIN_SUM,
     Y_N},
    {"difference_sum", "Difference of the sides: transverse momentum", X_LEAD, "GeV", LEAD_BINS,
     PER_BIN_SUM, Y_SUM},
    {"max_mean_by_transverse", "Busier side, by the multiplicity of both", X_N, "", N_BINS,
     PER_BIN_SUM, Y_MEAN},
    {"min_mean_by_transverse", "Quieter side, by the multiplicity of both", X_N, "", N_BINS,
     PER_BIN_SUM, Y_MEAN},
    {"lead", "Leading transverse momentum", X_LEAD, "GeV", LEAD_BINS, PER_COUNT, NULL},
    {"azimuth_n", "Particles by azimuth", "|\\Delta\\phi|", "rad", "30 0 3.1416", PER_COUNT, Y_N},
    {"azimuth_sum", "Transverse momentum by azimuth", "|\\Delta\\phi|", "rad", "30 0 3.1416",
     PER_COUNT, Y_SUM},
    {"degrees_n", "Particles by azimuth", "|\\Delta\\phi|", "degrees", "30 0 180", PER_COUNT, Y_N},
    {"degrees_sum", "Transverse momentum by azimuth", "|\\Delta\\phi|", "degrees", "30 0 180",
     PER_COUNT, Y_SUM}};

enum { DEGREES = AZIMUTH_PT + 1, DEGREES_PT };

typedef struct {
    double n, pt;
} activity;

static void *create_work(const observation *self, event_view *view, arena *memory)
{
    return leptons_share(view, memory, self->options.dressing);
}

/* Leaves the tracks in the view, without the leptons of a Z. Returns how many, or -1 if there is no
 * leader. */
static int find_leader(const observer_options *options, prompt_leptons *leptons, event_view *view,
                       vec4 *leader)
{
    dressed_lepton pair[2] = {{.index = -1}, {.index = -1}};
    if (options->leader == LEADER_Z &&
        !leptons_z_pair(leptons_find(leptons, view), view, options, pair))
        return -1;
    const int n = view_tracks(view, options);
    track *tracks = view->tracks;
    int kept = 0, hardest = 0;
    if (options->leader == LEADER_TRACK) {
        for (int i = 0; i < n; i++)
            hardest = tracks[i].pt > tracks[hardest].pt ? i : hardest;
        *leader = tracks[hardest].p;
        return n > 0 ? n : -1;
    }
    for (int i = 0; i < n; i++)
        if (tracks[i].index != pair[0].index && tracks[i].index != pair[1].index)
            tracks[kept++] = tracks[i];
    *leader = vec4_add(pair[0].p, pair[1].p);
    return kept;
}

/* A leading track is in the toward region, but not in the distributions of azimuth. */
static void record_azimuths(const track *tracks, int n, vec4 leader, double eta_max,
                            const recorder *out)
{
    const double per_eta = 1.0 / (4.0 * eta_max), to_degrees = 180.0 / PI;
    for (const track *each = tracks; each < tracks + n; each++) {
        if (each->p.x == leader.x && each->p.y == leader.y)
            continue;
        const double angle = fabs(azimuth_between(leader, each->p));
        record_amount(out, AZIMUTH, angle, per_eta);
        record_amount(out, AZIMUTH_PT, angle, per_eta * each->pt);
        record_amount(out, DEGREES, to_degrees * angle, to_degrees * per_eta);
        record_amount(out, DEGREES_PT, to_degrees * angle, to_degrees * per_eta * each->pt);
    }
}

static void record_regions(activity *regions, double lead, double eta_max, const recorder *out)
{
    const double side_area = 2.0 * eta_max * PI / 3.0;
    const activity a = regions[MAXIMUM], b = regions[MINIMUM];
    regions[TRANSVERSE] = (activity){a.n + b.n, a.pt + b.pt};
    regions[MAXIMUM] = a.pt > b.pt ? a : b;
    regions[MINIMUM] = a.pt > b.pt ? b : a;
    for (int k = 0; k < REGIONS; k++) {
        const activity own = regions[k];
        const double area = k < MAXIMUM ? 2.0 * side_area : side_area;
        const double n = k == MAXIMUM ? max_of(a.n, b.n) : k == MINIMUM ? min_of(a.n, b.n) : own.n;
        record_amount(out, k * PER_REGION + DENSITY, lead, n / area);
        record_amount(out, k * PER_REGION + PT_DENSITY, lead, own.pt / area);
        if (own.n == 0.0)
            continue;
        record_amount(out, k * PER_REGION + MEAN_PT, lead, own.pt / own.n);
        record_amount(out, k * PER_REGION + MEAN_PT_BY_N, own.n, own.pt / own.n);
        if (k >= MAXIMUM)
            record_amount(out, MAXIMUM_BY_TRANSVERSE + k - MAXIMUM, a.n + b.n, own.pt / own.n);
    }
    record_amount(out, DIFFERENCE_DENSITY, lead, fabs(a.n - b.n) / side_area);
    record_amount(out, DIFFERENCE_PT_DENSITY, lead, fabs(a.pt - b.pt) / side_area);
}

static double observe(const observer_options *options, void *work, event_view *view,
                      const recorder *out)
{
    vec4 leader = {0};
    const int n = find_leader(options, work, view, &leader);
    const double lead = pt_of(leader);
    if (n < 0 || lead < options->lead_min)
        return 0.0;
    activity regions[REGIONS] = {{0}};
    for (const track *each = view->tracks; each < view->tracks + n; each++) {
        const double along = leader.x * each->p.x + leader.y * each->p.y;
        const int side = leader.x * each->p.y > leader.y * each->p.x ? MAXIMUM : MINIMUM;
        const int end = along > 0.0 ? TOWARD : AWAY;
        activity *region = &regions[fabs(along) > 0.5 * lead * each->pt ? end : side];
        *region = (activity){region->n + 1.0, region->pt + each->pt};
    }
    record_regions(regions, lead, options->eta_max, out);
    record(out, LEAD, lead);
    if (recorder_wants_any(out, AZIMUTH, DEGREES_PT))
        record_azimuths(view->tracks, n, leader, options->eta_max, out);
    return 1.0;
}

const observer UNDERLYING_EVENT_OBSERVER = {
    "underlying-event",
    FOR_HADRON_BEAMS,
    "leader=track lead_min=1 pt_min=0.5 eta_max=2.5 ctau_min=0 " LEPTONS_Z_OPTIONS,
    COUNT_OF(OBSERVABLES),
    OBSERVABLES,
    create_work,
    observe};
