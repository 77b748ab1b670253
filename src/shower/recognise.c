/* recognise.c: which processes and decays have a matrix-element correction. */
#include "shower/correction.h"

static bool is_vector(int pdg)
{
    return pdg == PDG_PHOTON || pdg == PDG_Z || abs(pdg) == PDG_W;
}

static bool is_quark_pair(int first, int second)
{
    return pdg_is_quark(first) && pdg_is_quark(second) && first * second < 0;
}

/* A fermion's vector coupling to the Z, in units of its axial one. */
static double vector_coupling(const standard_model *model, int pdg)
{
    return 1.0 - 4.0 / 3.0 * abs(pdg_fermion_charge3(pdg)) * model->sin2_theta_w;
}

/* For a pair of charged leptons that annihilates through the photon and the Z. */
static double annihilation_axial_share(const standard_model *model, int quark, double s)
{
    const double mz = model_mass(model, PDG_Z), off_shell = s - mz * mz;
    const double strength = s / (16.0 * model->sin2_theta_w * (1.0 - model->sin2_theta_w));
    const double denominator = square(off_shell) + square(mz * model_width(model, PDG_Z));
    const double charge = abs(pdg_fermion_charge3(quark)) / 3.0;
    const double of_lepton = vector_coupling(model, PDG_ELECTRON);
    const double of_quark = vector_coupling(model, quark);
    /* Both times the denominator, which may vanish. */
    const double axial = (1.0 + square(of_lepton)) * square(strength);
    const double vector = square(charge) * denominator + axial * square(of_quark) +
                          2.0 * charge * of_lepton * of_quark * strength * off_shell;
    return axial / (axial + vector);
}

/* Whether the outgoing particles come from one vector current: a boson, a pair of leptons, or a
 * boson that has radiated a Higgs boson. */
static bool is_drell_yan(int first, int second, int n)
{
    if (n == 1)
        return is_vector(first);
    if (pdg_is_lepton(first) && pdg_is_lepton(second))
        return true;
    const int boson = first == PDG_HIGGS ? second : second == PDG_HIGGS ? first : 0;
    return is_vector(boson) && boson != PDG_PHOTON;
}

correction correction_of_scattering(const standard_model *model, const event *ev,
                                    const scattering *system, const int *outgoing, int n)
{
    if (n < 1 || n > 2)
        return (correction){.kind = CORRECT_NOTHING};
    const particle *a = &ev->particles[system->incoming[0]];
    const particle *b = &ev->particles[system->incoming[1]];
    const int first = ev->particles[outgoing[0]].pdg, second = ev->particles[outgoing[n - 1]].pdg;
    const bool higgs = n == 1 && first == PDG_HIGGS;
    if (pdg_is_lepton(a->pdg) && b->pdg == -a->pdg && pdg_is_quark(first) && second == -first)
        return (correction){CORRECT_VECTOR_TO_QUARKS,
                            annihilation_axial_share(model, first, 2.0 * vec4_dot(a->p, b->p))};
    if (is_quark_pair(a->pdg, b->pdg) && (higgs || is_drell_yan(first, second, n)))
        return (correction){.kind = higgs ? CORRECT_QUARKS_TO_HIGGS : CORRECT_QUARKS_TO_VECTOR};
    const bool gluons = a->pdg == PDG_GLUON && b->pdg == PDG_GLUON;
    return (correction){.kind = gluons && higgs ? CORRECT_GLUONS_TO_HIGGS : CORRECT_NOTHING};
}

correction correction_of_decay(const standard_model *model, const event *ev, int mother,
                               const int *products, int n)
{
    if (n != 2)
        return (correction){.kind = CORRECT_NOTHING};
    const int pdg = abs(ev->particles[mother].pdg);
    const int first = ev->particles[products[0]].pdg, second = ev->particles[products[1]].pdg;
    if (pdg == PDG_TOP && (abs(first) == PDG_W || abs(second) == PDG_W))
        return (correction){.kind = CORRECT_TOP_DECAY};
    if (pdg == PDG_HIGGS && first == PDG_GLUON && second == PDG_GLUON)
        return (correction){.kind = CORRECT_HIGGS_TO_GLUONS};
    if (!is_quark_pair(first, second))
        return (correction){.kind = CORRECT_NOTHING};
    if (!is_vector(pdg))
        return (correction){.kind = pdg == PDG_HIGGS ? CORRECT_HIGGS_TO_QUARKS : CORRECT_NOTHING};
    const double of_z = 1.0 / (1.0 + square(vector_coupling(model, first)));
    return (correction){CORRECT_VECTOR_TO_QUARKS, pdg == PDG_Z ? of_z : pdg == PDG_W ? 0.5 : 0.0};
}
