/* bosons.c: Z and W bosons from their dressed leptons, and the jets beside a Z. */
#include "analysis/observer.h"
#include "analysis/particle_jets.h"

static const char PT_BINS[] = "30 1 300 log";

static void *create_leptons(const observation *self, event_view *view, arena *memory)
{
    return leptons_share(view, memory, self->options.dressing);
}

enum { Z_PT, Z_PHI_STAR, Z_RAPIDITY, Z_MASS, Z_LEPTON_PT, Z_LEPTON_ETA };

static const observable_row Z_OBSERVABLES[] = {
    {"pt", "Transverse momentum of the lepton pair", "p_\\perp^{\\ell\\ell}", "GeV", PT_BINS,
     PER_PB, NULL},
    {"phi_star", "Acoplanarity of the lepton pair", "\\phi^*_\\eta", "", "30 0.003 3 log", PER_PB,
     NULL},
    {"y", "Rapidity of the lepton pair", "|y_{\\ell\\ell}|", "", "25 0 2.5", PER_PB, NULL},
    {"mass", "Mass of the lepton pair", "m_{\\ell\\ell}", "GeV", "50 66 116", PER_PB, NULL},
    {"lepton_pt", "Transverse momentum of the leptons", "p_\\perp^\\ell", "GeV", "40 20 100",
     PER_PB, NULL},
    {"lepton_eta", "Pseudorapidity of the leptons", "\\eta_\\ell", "", "25 -2.5 2.5", PER_PB,
     NULL}};

/* phi* is that of Banfi et al., arXiv:1009.1580. */
static double observe_z(const observer_options *options, void *work, event_view *view,
                        const recorder *out)
{
    dressed_lepton pair[2];
    if (!leptons_z_pair(leptons_find(work, view), view, options, pair))
        return 0.0;
    const vec4 a = pair[0].p, b = pair[1].p, z = vec4_add(a, b);
    const double acoplanarity = PI - fabs(azimuth_between(a, b));
    record(out, Z_PT, pt_of(z));
    record(out, Z_PHI_STAR, tan(0.5 * acoplanarity) / cosh(0.5 * (eta_of(a) - eta_of(b))));
    record(out, Z_RAPIDITY, fabs(rapidity_of(z)));
    record(out, Z_MASS, vec4_mass(z));
    for (int k = 0; k < 2; k++) {
        record(out, Z_LEPTON_PT, pt_of(pair[k].p));
        record(out, Z_LEPTON_ETA, eta_of(pair[k].p));
    }
    return 1.0;
}

const observer Z_BOSON_OBSERVER = {
    "z-boson",     FOR_HADRON_BEAMS, LEPTONS_Z_OPTIONS, COUNT_OF(Z_OBSERVABLES),
    Z_OBSERVABLES, create_leptons,   observe_z};

enum { W_PT, W_MT, W_MISSING, W_LEPTON_PT, W_LEPTON_ETA, W_ASYMMETRY };

static const observable_row W_OBSERVABLES[] = {
    {"pt", "Transverse momentum of lepton and neutrino", "p_\\perp^{\\ell\\nu}", "GeV", PT_BINS,
     PER_PB, NULL},
    {"mt", "Transverse mass", "m_\\perp", "GeV", "40 40 120", PER_PB, NULL},
    {"missing_pt", "Missing transverse momentum", "p_\\perp^\\mathrm{miss}", "GeV", "40 20 100",
     PER_PB, NULL},
    {"lepton_pt", "Transverse momentum of the lepton", "p_\\perp^\\ell", "GeV", "40 20 100", PER_PB,
     NULL},
    {"lepton_eta", "Pseudorapidity of the lepton", "\\eta_\\ell", "", "25 -2.5 2.5", PER_PB, NULL},
    {"asymmetry", "Charge asymmetry", "|\\eta_\\ell|", "", "10 0 2.5", PER_BIN_SUM,
     "$(\\sigma_+ - \\sigma_-)/(\\sigma_+ + \\sigma_-)$"}};

/* One accepted lepton, prompt neutrinos above pt_min, and a transverse mass above mass_min. */
static double observe_w(const observer_options *options, void *work, event_view *view,
                        const recorder *out)
{
    const prompt_leptons *found = leptons_find(work, view);
    const dressed_lepton *lepton = NULL;
    for (const dressed_lepton *each = found->leptons; each < found->leptons + found->n; each++) {
        if (!leptons_accept(each, options, options->lepton_pt_min))
            continue;
        if (lepton)
            return 0.0;
        lepton = each;
    }
    const double missing = pt_of(found->missing);
    if (!lepton || missing <= options->pt_min)
        return 0.0;
    const vec4 w = vec4_add(lepton->p, found->missing);
    const double mt = sqrt_or_zero(square(pt_of(lepton->p) + missing) - vec4_pt2(w));
    if (mt < options->mass_min)
        return 0.0;
    record(out, W_PT, pt_of(w));
    record(out, W_MT, mt);
    record(out, W_MISSING, missing);
    record(out, W_LEPTON_PT, pt_of(lepton->p));
    record(out, W_LEPTON_ETA, eta_of(lepton->p));
    record_amount(out, W_ASYMMETRY, fabs(eta_of(lepton->p)), lepton->pdg < 0 ? 1.0 : -1.0);
    return 1.0;
}

const observer W_BOSON_OBSERVER = {
    "w-boson",
    FOR_HADRON_BEAMS,
    "leptons=both lepton_pt_min=25 lepton_eta_max=2.5 pt_min=25 mass_min=40 dressing=0.1",
    COUNT_OF(W_OBSERVABLES),
    W_OBSERVABLES,
    create_leptons,
    observe_w};

enum {
    EXACTLY,
    AT_LEAST,
    RATIO,
    ONLY_PT,
    LEAD_PT_1,
    LEAD_Y = LEAD_PT_1 + 4,
    HT,
    AZIMUTH,
    JET_MASS
};

static const char N_JETS[] = "N_\\mathrm{jets}", N_BINS[] = "8 -0.5 7.5";
static const char JET_PT[] = "p_\\perp^\\mathrm{jet}", JET_BINS[] = "16 30 600 log";

static const observable_row JET_OBSERVABLES[] = {
    {"n", "Number of jets", N_JETS, "", N_BINS, PER_PB, "$\\sigma(N_\\mathrm{jets})$ [pb]"},
    {"n_inclusive", "Least number of jets", N_JETS, "", N_BINS, PER_PB,
     "$\\sigma(\\geq N_\\mathrm{jets})$ [pb]"},
    {"n_ratio", "Chance of one more jet", N_JETS, "", "7 -0.5 6.5", PER_BIN_SUM,
     "$\\sigma(\\geq N_\\mathrm{jets}+1)/\\sigma(\\geq N_\\mathrm{jets})$"},
    {"only_pt", "The only jet", JET_PT, "GeV", JET_BINS, PER_PB, NULL},
    {"lead_pt", "Leading jet", JET_PT, "GeV", JET_BINS, PER_PB, NULL},
    {"lead_pt_2", "Leading jet of two or more", JET_PT, "GeV", JET_BINS, PER_PB, NULL},
    {"lead_pt_3", "Leading jet of three or more", JET_PT, "GeV", JET_BINS, PER_PB, NULL},
    {"lead_pt_4", "Leading jet of four or more", JET_PT, "GeV", JET_BINS, PER_PB, NULL},
    {"lead_y", "Rapidity of the leading jet", "|y_\\mathrm{jet}|", "", "10 0 2.5", PER_PB, NULL},
    {"ht", "Scalar sum over leptons and jets", "H_\\perp", "GeV", "16 80 1400 log", PER_PB, NULL},
    {"azimuth", "Azimuth between the leading jets", "\\Delta\\phi_{jj}", "", "15 0 3.1416", PER_PB,
     NULL},
    {"jet_mass", "Mass of the leading jets", "m_{jj}", "GeV", "20 25 1025", PER_PB, NULL}};

static void *create_jets(const observation *self, event_view *view, arena *memory)
{
    return particle_jets_share(view, memory, &self->options);
}

/* As ATLAS, arXiv:1702.05725: no jet may be within `separation` of either lepton. */
static double observe_z_jets(const observer_options *options, void *work, event_view *view,
                             const recorder *out)
{
    particle_jets *found = work;
    dressed_lepton pair[2];
    if (!leptons_z_pair(leptons_find(found->leptons, view), view, options, pair))
        return 0.0;
    const int n = particle_jets_find(found, view, options);
    const jet *jets = found->jets;
    double ht = pt_of(pair[0].p) + pt_of(pair[1].p);
    for (int i = 0; i < n; i++) {
        if (distance_between(jets[i].p, pair[0].p) < options->separation ||
            distance_between(jets[i].p, pair[1].p) < options->separation)
            return 0.0;
        ht += pt_of(jets[i].p);
    }
    record(out, EXACTLY, n);
    for (int k = 0; k <= n; k++) {
        record(out, AT_LEAST, k);
        record_amount(out, RATIO, k, n > k);
        if (k >= 1 && LEAD_PT_1 + k - 1 < LEAD_Y)
            record(out, LEAD_PT_1 + k - 1, pt_of(jets[0].p));
    }
    if (n == 1)
        record(out, ONLY_PT, pt_of(jets[0].p));
    if (n >= 1) {
        record(out, LEAD_Y, fabs(rapidity_of(jets[0].p)));
        record(out, HT, ht);
    }
    if (n >= 2) {
        record(out, AZIMUTH, fabs(azimuth_between(jets[0].p, jets[1].p)));
        record(out, JET_MASS, vec4_mass(vec4_add(jets[0].p, jets[1].p)));
    }
    return 1.0;
}

const observer Z_JETS_OBSERVER = {
    "z-jets",
    FOR_HADRON_BEAMS,
    "leptons=both lepton_pt_min=25 lepton_eta_max=2.5 mass_min=66 mass_max=116 jet_pt_min=30 "
    "jet_y_max=2.5 separation=0.4 " PARTICLE_JETS_OPTIONS,
    COUNT_OF(JET_OBSERVABLES),
    JET_OBSERVABLES,
    create_jets,
    observe_z_jets};
