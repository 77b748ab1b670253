#include "model/model.h"

#include "base/maths.h"

squall_status model_create(arena *memory, const settings *config, const standard_model **out,
                           squall_error *err)
{
    if (config->mass_w >= config->mass_z)
        return settings_refuse(config, "model.mass", err,
                               "the W (%g GeV) must be lighter than the Z (%g GeV)", config->mass_w,
                               config->mass_z);
    standard_model *model = ARENA_NEW(memory, standard_model, 1);
    if (!model)
        return error_no_memory(err);
    TRY(species_table_load(&model->particles, err));
    species_set_mass(&model->particles, PDG_TOP, config->mass_t, config->width_t);
    species_set_mass(&model->particles, PDG_Z, config->mass_z, config->width_z);
    species_set_mass(&model->particles, PDG_W, config->mass_w, config->width_w);
    species_set_mass(&model->particles, PDG_HIGGS, config->mass_h, config->width_h);
    model->g_fermi = config->g_fermi;
    model->sin2_theta_w = 1.0 - square(config->mass_w / config->mass_z);
    model->alpha_em =
        sqrt(2.0) * model->g_fermi * square(config->mass_w) * model->sin2_theta_w / PI;
    *out = model;
    return SQUALL_OK;
}
