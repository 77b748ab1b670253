/* cascade_widths.c: the branches of t, W, Z and H, and their widths. */
#include "decay/cascade_widths.h"

#include "decay/higgs_widths.h"

static const int HIGGS_PRODUCTS[HIGGS_CHANNELS][2] = {
    {PDG_BOTTOM, -PDG_BOTTOM}, {PDG_W, -PDG_W},     {PDG_Z, PDG_Z},
    {PDG_GLUON, PDG_GLUON},    {PDG_TAU, -PDG_TAU}, {PDG_CHARM, -PDG_CHARM},
    {PDG_PHOTON, PDG_PHOTON},  {PDG_PHOTON, PDG_Z}, {PDG_MUON, -PDG_MUON},
    {PDG_TOP, -PDG_TOP}};

enum { NODES = 64 };

static cascade_branch make_branch(int parent, const int *products, int n)
{
    cascade_branch branch = {.parent = parent};
    for (int i = 0; i < n; i++) {
        if (products[i] == PDG_Z || abs(products[i]) == PDG_W)
            branch.bosons[branch.n_bosons++] = products[i];
        else
            branch.others[branch.n_others++] = products[i];
    }
    return branch;
}

int cascade_branches(int parent, cascade_branch branches[HIGGS_CHANNELS])
{
    const int sign = parent > 0 ? 1 : -1;
    const int n = parent == PDG_HIGGS ? HIGGS_CHANNELS : abs(parent) == PDG_TOP ? 3 : 1;
    for (int i = 0; i < n; i++) {
        const int from_top[2] = {sign * (PDG_BOTTOM - 2 * i), sign * PDG_W};
        if (n == 1)
            branches[i] = make_branch(parent, &parent, 1);
        else
            branches[i] =
                make_branch(parent, parent == PDG_HIGGS ? HIGGS_PRODUCTS[i] : from_top, 2);
    }
    return n;
}

/* The share of a boson's line below the mass `most`, over the chance that its channels are accepted
 * on the mass shell. */
static double line_share(const vector_boson *boson, double most)
{
    return vector_boson_line(boson, most).angles / (PI * boson->open_share);
}

double cascade_bound(const cascade_model *physics, const cascade_branch *branch, double mass)
{
    const standard_model *model = physics->model;
    const int first = branch->others[0];
    if (branch->parent != PDG_HIGGS)
        return branch->n_others ? decay_ckm2(PDG_TOP, abs(first)) : 1.0;
    if (branch->n_bosons == 2) {
        /* Either boson may be the lighter one, which has at most half the mass. */
        const vector_boson *boson = cascade_boson(physics, branch->bosons[0]);
        return 2.0 * higgs_width_pair(model, branch->bosons[0], mass) * line_share(boson, mass) *
               line_share(boson, 0.5 * mass);
    }
    if (branch->n_bosons == 1)
        return higgs_width_z_photon(model, mass) * line_share(&physics->z, mass);
    if (first == PDG_GLUON)
        return higgs_width_gluons(model, &physics->running, mass);
    if (first == PDG_PHOTON)
        return higgs_width_photons(model, mass);
    const bool open = mass > 2.0 * decay_mass_needed(model, first);
    return open ? higgs_width_fermions(model, &physics->running, first, mass) : 0.0;
}

/* The width of t > q W at each mass of the W is from Jezabek and Kuhn, Nucl. Phys. B314 (1989) 1.
 */
double cascade_single_factor(const cascade_model *physics, const cascade_branch *branch,
                             double mass, double boson_mass)
{
    const double x = square(boson_mass / mass);
    if (branch->parent == PDG_HIGGS)
        return (1.0 - x) * (1.0 - x) * (1.0 - x);
    const double quark = model_mass(physics->model, branch->others[0]), xq = square(quark / mass);
    return 2.0 * two_body_momentum(mass, quark, boson_mass) / mass *
           (square(1.0 - xq) + x * (1.0 + xq - 2.0 * x));
}

/* The mass at node k of a line, and its weight. The nodes crowd towards the tails. */
static double node_mass(const breit_wigner *line, int k, double *weight)
{
    const double phase = PI * (k + 0.5) / NODES;
    *weight = sin(phase) * sin(0.5 * PI / NODES);
    return sqrt_or_zero(breit_wigner_at(line, 0.5 * (1.0 - cos(phase))));
}

static void add_channels(const vector_boson *boson, double m, double weight, double *sums)
{
    for (int i = 0; i < BOSON_CHANNELS; i++)
        sums[i] += weight * vector_boson_mass_factor(&boson->channels[i], m);
}

/* Adds the chances for one mass of the heavier boson, which is either of the two. */
static void add_pair(const vector_boson *boson, double mass, double heavy, double weight,
                     double *acceptances)
{
    const breit_wigner line = vector_boson_line(boson, min_of(heavy, mass - heavy));
    double first[BOSON_CHANNELS] = {0}, second[BOSON_CHANNELS] = {0};
    add_channels(boson, heavy, weight * line.angles / vector_boson_line(boson, 0.5 * mass).angles,
                 first);
    for (int k = 0; k < NODES; k++) {
        double share;
        const double light = node_mass(&line, k, &share);
        add_channels(boson, light,
                     share * higgs_pair_factor(square(heavy / mass), square(light / mass)), second);
    }
    for (int leaf = 0; leaf < BOSON_CHANNELS * BOSON_CHANNELS; leaf++) {
        const int i = cascade_channel_index(leaf, 0), k = cascade_channel_index(leaf, 1);
        acceptances[leaf] += 0.5 * (first[i] * second[k] + first[k] * second[i]);
    }
}

void cascade_acceptances(const cascade_model *physics, const cascade_branch *branch, double mass,
                         double *acceptances)
{
    for (int leaf = 0; leaf < cascade_leaves(branch); leaf++)
        acceptances[leaf] = branch->n_bosons == 0;
    if (branch->n_bosons == 0)
        return;
    const vector_boson *boson = cascade_boson(physics, branch->bosons[0]);
    if (branch->bosons[0] == branch->parent) {
        add_channels(boson, mass, 1.0, acceptances);
        return;
    }
    const breit_wigner line = vector_boson_line(boson, mass);
    for (int k = 0; k < NODES; k++) {
        double weight;
        const double m = node_mass(&line, k, &weight);
        if (branch->n_bosons == 2)
            add_pair(boson, mass, m, weight, acceptances);
        else
            add_channels(boson, m, weight * cascade_single_factor(physics, branch, mass, m),
                         acceptances);
    }
}
