/* model.h: the Standard Model's particles and electroweak parameters, in the G_F scheme. */
#ifndef SQUALL_MODEL_MODEL_H
#define SQUALL_MODEL_MODEL_H
#include "config/settings.h"
#include "model/spectrum.h"

typedef struct {
    species_table particles; /* t, W, Z and H have the card's masses and widths */
    double g_fermi;
    double sin2_theta_w; /* 1 - mW^2 / mZ^2 */
    double alpha_em;     /* sqrt(2) G_F mW^2 sin^2(theta_w) / pi */
    int light_quarks;    /* how many are massless in hard matrix elements: 3 to 5 */
    bool massive_tau;
    /* What has come with a Les Houches file, and its text; or NULL. */
    const spectrum *spectrum;
    const char *slha;
} standard_model;

squall_status model_create(arena *memory, const settings *config, const standard_model **out,
                           squall_error *err);

/* The same in place, for a caller that goes on to add a spectrum. The model starts as zeros. */
squall_status model_fill(standard_model *model, const settings *config, squall_error *err);

/* The mass that showers, hadronization and decays give a particle. */
static inline double model_mass(const standard_model *model, int pdg)
{
    return species_of(&model->particles, pdg)->mass;
}

static inline double model_width(const standard_model *model, int pdg)
{
    return species_of(&model->particles, pdg)->width;
}

/* The mass in hard matrix elements, where most fermions have none. */
static inline double model_hard_mass(const standard_model *model, int pdg)
{
    const bool massive = pdg_is_quark(pdg)    ? abs(pdg) > model->light_quarks
                         : pdg_is_lepton(pdg) ? abs(pdg) == PDG_TAU && model->massive_tau
                                              : abs(pdg) >= PDG_Z;
    return massive ? model_mass(model, pdg) : 0.0;
}

/* The mass in a fermion's coupling to the Higgs boson, in hard matrix elements. */
double model_yukawa_mass(const standard_model *model, int pdg);

#endif
