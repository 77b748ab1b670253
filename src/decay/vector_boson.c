#include "decay/vector_boson.h"

#include "model/ckm.h"
#include "model/qcd.h"

double decay_ckm2(int up, int down)
{
    return square(cabs(ckm_element(up, down)));
}

double decay_mass_needed(const standard_model *model, int pdg)
{
    const bool hadronizes = pdg_is_quark(pdg) && pdg != PDG_TOP;
    return model_mass(model, hadronizes ? 100 * pdg + 13 : pdg);
}

/* Gamma / m = G_F M^2 / (6 sqrt(2) pi) times `coupling2`, and for quarks times the colours and the
 * QCD correction of e+ e- -> hadrons to second order. */
static boson_channel make_channel(const standard_model *model, double mass, int fermion,
                                  int partner, double coupling2, double alpha_s)
{
    const double a = alpha_s / PI;
    const double colours = pdg_is_quark(fermion) ? QCD_NC * (1.0 + a + 1.409 * a * a) : 1.0;
    return (boson_channel){
        .pdg = {fermion, -partner},
        .m = {model_mass(model, fermion), model_mass(model, partner)},
        .threshold = decay_mass_needed(model, fermion) + decay_mass_needed(model, partner),
        .left = 1.0,
        .strength = colours * coupling2 * model->g_fermi * mass * mass / (6.0 * sqrt(2.0) * PI)};
}

static void list_w_channels(vector_boson *w, const standard_model *model, double alpha_s)
{
    int n = 0;
    for (int lepton = PDG_ELECTRON; lepton <= PDG_TAU; lepton += 2)
        w->channels[n++] = make_channel(model, w->mass, lepton + 1, lepton, 1.0, alpha_s);
    for (int up = PDG_UP; up <= PDG_TOP; up += 2)
        for (int down = PDG_DOWN; down <= PDG_BOTTOM; down += 2)
            w->channels[n++] =
                make_channel(model, w->mass, up, down, decay_ckm2(up, down), alpha_s);
}

static void list_z_channels(vector_boson *z, const standard_model *model, double alpha_s)
{
    for (int i = 0; i < BOSON_CHANNELS; i++) {
        const int pdg = i < 6 ? PDG_DOWN + i : PDG_ELECTRON + i - 6;
        const double right = -pdg_fermion_charge3(pdg) / 3.0 * model->sin2_theta_w;
        const double left = right + (pdg % 2 == 0 ? 0.5 : -0.5);
        const double size = hypot(left, right);
        z->channels[i] = make_channel(model, z->mass, pdg, pdg, 2.0 * size * size, alpha_s);
        z->channels[i].left = left / size;
        z->channels[i].right = right / size;
    }
}

double vector_boson_mass_factor(const boson_channel *channel, double m)
{
    if (m <= channel->threshold)
        return 0.0;
    const double r0 = channel->m[0] / m, r1 = channel->m[1] / m, x0 = r0 * r0, x1 = r1 * r1;
    return sqrt_or_zero(kallen(1.0, x0, x1)) * (1.0 - 0.5 * (x0 + x1) - 0.5 * square(x0 - x1) +
                                                6.0 * r0 * r1 * channel->left * channel->right);
}

double vector_boson_partial_width(const boson_channel *channel, double m)
{
    return channel->strength * m * vector_boson_mass_factor(channel, m);
}

void vector_boson_init(vector_boson *boson, const standard_model *model, int pdg, double alpha_s)
{
    boson->mass = model_mass(model, pdg);
    if (pdg == PDG_W)
        list_w_channels(boson, model, alpha_s);
    else
        list_z_channels(boson, model, alpha_s);
    double all_strength = 0.0, width = 0.0;
    for (int i = 0; i < BOSON_CHANNELS; i++) {
        all_strength += boson->channels[i].strength;
        width += vector_boson_partial_width(&boson->channels[i], boson->mass);
    }
    boson->open_share = width / (all_strength * boson->mass);
    boson->width = model_width(model, pdg) > 0.0 ? model_width(model, pdg) : width;
    for (int i = 0; i < BOSON_CHANNELS; i++)
        boson->channels[i].share = boson->channels[i].strength / all_strength;
}
