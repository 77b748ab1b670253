#include "model/model.h"

#include "base/maths.h"
#include "model/species_settings.h"

#include <string.h>

/* GeV: the running masses at 125 GeV, from arXiv:1610.07922. */
static const double CHARM_YUKAWA_MASS = 0.62, BOTTOM_YUKAWA_MASS = 2.79;

double model_yukawa_mass(const standard_model *model, int pdg)
{
    const double mass = model_hard_mass(model, pdg);
    return mass > 0.0 && abs(pdg) == PDG_CHARM    ? CHARM_YUKAWA_MASS
           : mass > 0.0 && abs(pdg) == PDG_BOTTOM ? BOTTOM_YUKAWA_MASS
                                                  : mass;
}

static squall_status choose_massive(const settings *config, standard_model *model,
                                    squall_error *err)
{
    bool bottom = false, charm = false;
    for (int i = 0; i < config->massive.size; i++) {
        const char *name = config->massive.items[i];
        bool *chosen = strcmp(name, "b") == 0                                ? &bottom
                       : strcmp(name, "c") == 0                              ? &charm
                       : strcmp(name, "ta") == 0 || strcmp(name, "tau") == 0 ? &model->massive_tau
                                                                             : NULL;
        if (!chosen)
            return settings_refuse(config, "model.massive", err, "'%.40s' is not b, c or ta", name);
        *chosen = true;
    }
    if (charm && !bottom)
        return settings_refuse(config, "model.massive", err, "a massive c needs a massive b too");
    model->light_quarks = PDG_BOTTOM - bottom - charm;
    return SQUALL_OK;
}

squall_status model_fill(standard_model *model, const settings *config, squall_error *err)
{
    if (config->mass_w >= config->mass_z)
        return settings_refuse(config, "model.mass", err,
                               "the W (%g GeV) must be lighter than the Z (%g GeV)", config->mass_w,
                               config->mass_z);
    TRY(species_table_load(&model->particles, err));
    TRY(species_apply_settings(&model->particles, config, err));
    species_set_mass(&model->particles, PDG_TOP, config->mass_t, config->width_t);
    species_set_mass(&model->particles, PDG_Z, config->mass_z, config->width_z);
    species_set_mass(&model->particles, PDG_W, config->mass_w, config->width_w);
    species_set_mass(&model->particles, PDG_HIGGS, config->mass_h, config->width_h);
    TRY(choose_massive(config, model, err));
    model->g_fermi = config->g_fermi;
    model->sin2_theta_w = 1.0 - square(config->mass_w / config->mass_z);
    model->alpha_em =
        sqrt(2.0) * model->g_fermi * square(config->mass_w) * model->sin2_theta_w / PI;
    return SQUALL_OK;
}

squall_status model_create(arena *memory, const settings *config, const standard_model **out,
                           squall_error *err)
{
    static const char *const FOR_FILES[] = {"slha", "lhe_samples"};
    for (int i = 0; i < COUNT_OF(FOR_FILES) && !*config->lhe; i++)
        if (settings_ask(config, FOR_FILES[i]))
            return settings_refuse(config, FOR_FILES[i], err, "has no effect without `lhe`");
    standard_model *model = ARENA_NEW(memory, standard_model, 1);
    *out = model;
    return model ? model_fill(model, config, err) : error_no_memory(err);
}
