/* model.h: the Standard Model's particles and electroweak parameters, in the G_F scheme. */
#ifndef SQUALL_MODEL_MODEL_H
#define SQUALL_MODEL_MODEL_H
#include "config/settings.h"
#include "model/species.h"

typedef struct {
    species_table particles; /* t, W, Z and H have the card's masses and widths */
    double g_fermi;
    double sin2_theta_w; /* 1 - mW^2 / mZ^2 */
    double alpha_em;     /* sqrt(2) G_F mW^2 sin^2(theta_w) / pi */
} standard_model;

squall_status model_create(arena *memory, const settings *config, const standard_model **out,
                           squall_error *err);

/* The mass that showers, hadronization and decays give a particle. */
static inline double model_mass(const standard_model *model, int pdg)
{
    return species_of(&model->particles, pdg)->mass;
}

static inline double model_width(const standard_model *model, int pdg)
{
    return species_of(&model->particles, pdg)->width;
}

/* The mass in hard matrix elements, where all leptons and the quarks up to b have none. */
static inline double model_hard_mass(const standard_model *model, int pdg)
{
    return abs(pdg) == PDG_TOP || abs(pdg) >= PDG_Z ? model_mass(model, pdg) : 0.0;
}

#endif
