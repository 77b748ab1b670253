/* jets.c: jets in hadron collisions, and their shapes. */
#include "analysis/observer.h"
#include "analysis/particle_jets.h"

enum { COUNT, PT, PT_1, RAPIDITY = PT_1 + 4, MASS, HT, PAIR_MASS, PAIR_AZIMUTH, PAIR_CHI };

static const char JET_PT[] = "p_\\perp^\\mathrm{jet}", PT_BINS[] = "30 30 2000 log";

static const observable_row JETS[] = {
    {"n", "Number of jets", "N_\\mathrm{jets}", "", "13 -0.5 12.5", PER_PB,
     "$\\sigma(N_\\mathrm{jets})$ [pb]"},
    {"pt", "All jets", JET_PT, "GeV", PT_BINS, PER_PB, NULL},
    {"pt_1", "Leading jet", JET_PT, "GeV", PT_BINS, PER_PB, NULL},
    {"pt_2", "Second jet", JET_PT, "GeV", PT_BINS, PER_PB, NULL},
    {"pt_3", "Third jet", JET_PT, "GeV", PT_BINS, PER_PB, NULL},
    {"pt_4", "Fourth jet", JET_PT, "GeV", PT_BINS, PER_PB, NULL},
    {"y_1", "Rapidity of the leading jet", "y_\\mathrm{jet}", "", "25 -2.5 2.5", PER_PB, NULL},
    {"mass_1", "Mass of the leading jet", "m_\\mathrm{jet}", "GeV", "24 2 300 log", PER_PB, NULL},
    {"ht", "Scalar sum over jets", "H_\\perp", "GeV", "30 30 6000 log", PER_PB, NULL},
    {"pair_mass", "Mass of the leading jets", "m_{jj}", "GeV", "30 30 8000 log", PER_PB, NULL},
    {"pair_azimuth", "Azimuth between the leading jets", "\\Delta\\phi_{jj}", "", "30 0 3.1416",
     PER_PB, NULL},
    {"pair_chi", "Scattering angle, $\\chi = \\exp|y_1 - y_2|$", "\\chi", "", "15 1 16", PER_PB,
     NULL}};

static void *create_jets(const observation *self, event_view *view, arena *memory)
{
    return particle_jets_share(view, memory, &self->options);
}

/* The second variable of `pt` is the size of the jet's rapidity. */
static double observe_jets(const observer_options *options, void *work, event_view *view,
                           const recorder *out)
{
    particle_jets *found = work;
    const int n = particle_jets_find(found, view, options);
    const jet *jets = found->jets;
    double ht = 0.0;
    record(out, COUNT, n);
    for (int i = 0; i < n; i++) {
        const double pt = pt_of(jets[i].p);
        record_within(out, PT, pt, fabs(rapidity_of(jets[i].p)));
        if (PT_1 + i < RAPIDITY)
            record(out, PT_1 + i, pt);
        ht += pt;
    }
    if (n >= 1) {
        record(out, RAPIDITY, rapidity_of(jets[0].p));
        record(out, MASS, vec4_mass(jets[0].p));
        record(out, HT, ht);
    }
    if (n >= 2) {
        record(out, PAIR_MASS, vec4_mass(vec4_add(jets[0].p, jets[1].p)));
        record(out, PAIR_AZIMUTH, fabs(azimuth_between(jets[0].p, jets[1].p)));
        record(out, PAIR_CHI, exp(fabs(rapidity_of(jets[0].p) - rapidity_of(jets[1].p))));
    }
    return 1.0;
}

const observer JETS_OBSERVER = {"jets",
                                FOR_HADRON_BEAMS,
                                "jet_pt_min=30 jet_y_max=2.5 " PARTICLE_JETS_OPTIONS,
                                COUNT_OF(JETS),
                                JETS,
                                create_jets,
                                observe_jets};

static const observable_row SHAPES[] = {
    {"rho", "Jet shape", "r", "", "8 0 0.4", PER_COUNT, "$\\rho(r)$"}};

static void record_shape(const particle_jets *found, const jet *of, const recorder *out)
{
    const int n = jets_constituents(found->finder, of, found->members);
    double total = 0.0;
    for (int i = 0; i < n; i++)
        total += pt_of(found->inputs[found->members[i]]);
    for (int i = 0; i < n; i++) {
        const vec4 p = found->inputs[found->members[i]];
        record_amount(out, 0, rapidity_distance_between(of->p, p), pt_of(p) / total);
    }
}

/* The share of the scalar pT of a jet's particles that lies at each distance from its axis (ATLAS,
 * arXiv:1101.0070). It counts jets. */
static double observe_shapes(const observer_options *options, void *work, event_view *view,
                             const recorder *out)
{
    particle_jets *found = work;
    const int n = particle_jets_find(found, view, options);
    int counted = 0;
    for (const jet *each = found->jets; each < found->jets + n; each++) {
        if (pt_of(each->p) < options->jet_pt_max) {
            record_shape(found, each, out);
            counted++;
        }
    }
    return counted;
}

const observer JET_SHAPES_OBSERVER = {
    "jet-shapes",
    FOR_HADRON_BEAMS,
    "jet_pt_min=30 jet_pt_max=1e6 jet_y_max=2.5 " PARTICLE_JETS_OPTIONS,
    COUNT_OF(SHAPES),
    SHAPES,
    create_jets,
    observe_shapes};
