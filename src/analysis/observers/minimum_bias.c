/* minimum_bias.c: soft hadron collisions: charged particles (as ATLAS, arXiv:1012.5104), yields of
 * given species (CMS, arXiv:1102.4282) and forward rapidity gaps (ATLAS, arXiv:1201.2808). */
#include "analysis/observer.h"
#include "underlying/soft_source.h"

enum { ETA, PT, MULTIPLICITY, MEAN_PT };

static const observable_row TRACKS[] = {
    {"eta", "Pseudorapidity of charged particles", "\\eta", "", "25 -2.5 2.5", PER_COUNT,
     "$1/N_\\mathrm{ev}\\ \\mathrm{d}N_\\mathrm{ch}/\\mathrm{d}\\eta$"},
    {"pt", "Transverse momentum of charged particles", "p_\\perp", "GeV", "30 0.5 20 log",
     PER_COUNT,
     "$1/(2\\pi p_\\perp N_\\mathrm{ev})\\ \\mathrm{d}^2N_\\mathrm{ch}/\\mathrm{d}\\eta\\,"
     "\\mathrm{d}p_\\perp$ [GeV$^{-2}$]"},
    {"multiplicity", "Charged multiplicity", "n_\\mathrm{ch}", "", "40 0.5 120.5", PER_COUNT, NULL},
    {"mean_pt", "Mean transverse momentum", "n_\\mathrm{ch}", "", "40 0.5 120.5", PER_BIN_SUM,
     "$\\langle p_\\perp\\rangle$ [GeV]"}};

static double observe_tracks(const observer_options *options, void *work, event_view *view,
                             const recorder *out)
{
    (void)work;
    const int n = view_tracks(view, options);
    if (n < options->n_min)
        return 0.0;
    double pt_sum = 0.0;
    for (const track *each = view->tracks; each < view->tracks + n; each++) {
        record(out, ETA, eta_of(each->p));
        record_amount(out, PT, each->pt, 1.0 / (4.0 * PI * options->eta_max * each->pt));
        pt_sum += each->pt;
    }
    record(out, MULTIPLICITY, n);
    record_ratio(out, MEAN_PT, n, pt_sum, n);
    return 1.0;
}

const observer MINIMUM_BIAS_OBSERVER = {
    "minimum-bias",   FOR_HADRON_BEAMS, "pt_min=0.5 eta_max=2.5 n_min=1 ctau_min=0 species=",
    COUNT_OF(TRACKS), TRACKS,           NULL,
    observe_tracks};

enum { YIELD_Y, YIELD_PT, RATIO_Y, RATIO_PT };

static const observable_row YIELDS[] = {
    {"y", "Rapidity", "|y|", "", "10 0 2", PER_COUNT, "$1/N\\ \\mathrm{d}N/\\mathrm{d}y$"},
    {"pt", "Transverse momentum", "p_\\perp", "GeV", "30 0 6", PER_COUNT, NULL},
    {"ratio_y", "Ratio of yields", "|y|", "", "10 0 2", PER_BIN_SUM, "ratio"},
    {"ratio_pt", "Ratio of yields", "p_\\perp", "GeV", "15 0 6", PER_BIN_SUM, "ratio"}};

/* `above` is 1 for the species themselves and 0 for those that they are divided by. */
static void record_species(const observer_options *options, const code_list *list, double above,
                           event_view *view, const recorder *out)
{
    for (int k = 0; k < list->size; k++) {
        for (int i = view_first_of(view, (int)list->codes[k]); i >= 0;
             i = view->next_of_species[i]) {
            const vec4 p = view->ev->particles[i].p;
            const double y = fabs(rapidity_of(p)), pt = pt_of(p);
            if (y >= options->y_max)
                continue;
            if (above > 0.0) {
                record_amount(out, YIELD_Y, y, 0.5);
                record(out, YIELD_PT, pt);
            }
            record_ratio(out, RATIO_Y, y, above, 1.0 - above);
            record_ratio(out, RATIO_PT, pt, above, 1.0 - above);
        }
    }
}

static double observe_yields(const observer_options *options, void *work, event_view *view,
                             const recorder *out)
{
    (void)work;
    const int kind = view->ev->info.process_id - SOFT_FIRST_PROCESS_ID;
    if (options->collisions == COLLISIONS_NOT_SINGLE_DIFFRACTIVE &&
        (kind == FIRST_DISSOCIATES || kind == SECOND_DISSOCIATES))
        return 0.0;
    record_species(options, &options->species, 1.0, view, out);
    record_species(options, &options->over, 0.0, view, out);
    return 1.0;
}

const observer HADRON_YIELDS_OBSERVER = {
    "hadron-yields",  FOR_HADRON_BEAMS, "species=310 over=211 y_max=2 collisions=all",
    COUNT_OF(YIELDS), YIELDS,           NULL,
    observe_yields};

static const observable_row GAPS[] = {
    {"gap", "Forward rapidity gap", "\\Delta\\eta_\\mathrm{F}", "", "20 0 8", PER_PB, NULL}};

/* The larger of the two empty stretches that start at the edges of the detector. */
static double observe_gap(const observer_options *options, void *work, event_view *view,
                          const recorder *out)
{
    (void)work;
    const particle_set *all = view_particles(view, PARTICLES_ALL);
    const double edge = sinh(options->eta_max);
    double lowest = edge, highest = -edge; /* pz / pT */
    for (int i = 0; i < all->n; i++) {
        const double pt = pt_of(all->p[i]), slope = all->p[i].z / pt;
        if (pt > options->pt_min && fabs(slope) < edge) {
            lowest = min_of(lowest, slope);
            highest = max_of(highest, slope);
        }
    }
    record(out, 0, options->eta_max + asinh(max_of(lowest, -highest)));
    return 1.0;
}

const observer RAPIDITY_GAPS_OBSERVER = {
    "rapidity-gaps", FOR_HADRON_BEAMS, "pt_min=0.2 eta_max=4.9", COUNT_OF(GAPS), GAPS, NULL,
    observe_gap};
