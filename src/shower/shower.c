/* shower.c: making a shower from the settings. */
#include "shower/angular/model.h"
#include "shower/antenna/model.h"
#include "shower/dipole/model.h"
#include "shower/nll/model.h"
#include "shower/pt/model.h"
#include "shower/soft_kt/model.h"
#include "shower/virtuality/model.h"
#include "shower/work.h"

#include <stdio.h>

static const shower_model *const MODELS[] = {&dipole_shower,    &antenna_shower, &pt_shower,
                                             &soft_kt_shower,   &nll_shower,     &angular_shower,
                                             &virtuality_shower};

/* NULL for `none`. */
static const shower_model *model_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(MODELS); i++)
        if (strcmp(MODELS[i]->name, name) == 0)
            return MODELS[i];
    return NULL;
}

/* The settings of one model alone stand under shower.MODEL. */
static squall_status refuse_other_models(const shower *self, squall_error *err)
{
    const settings *config = self->config;
    for (int i = 0; i < COUNT_OF(MODELS); i++) {
        char group[64];
        snprintf(group, sizeof group, "shower.%s", MODELS[i]->name);
        if (MODELS[i] != self->model && settings_given(config, group))
            return settings_refuse(config, group, err, "has no effect with shower.model: %s",
                                   config->shower_model);
    }
    if (settings_given(config, "shower.recoil") && self->model != &dipole_shower &&
        self->model != &soft_kt_shower)
        return settings_refuse(config, "shower.recoil", err,
                               "only the models dipole and soft-kt have this choice");
    return SQUALL_OK;
}

static squall_status build_couplings(shower *self, const settings *config, squall_error *err)
{
    for (int initial = 0; initial < 2; initial++) {
        if (!(initial ? self->initial_state : self->final_state))
            continue;
        const shower_coupling_recipe recipe =
            shower_coupling_recipe_of(config, self->physics, initial);
        shower_coupling_recipe unscaled = recipe;
        unscaled.factor = 1.0;
        if (!shower_coupling_build(&self->secondary_coupling[initial], &self->ladder, &unscaled,
                                   1.0))
            return settings_refuse(
                config, initial ? "shower.cutoff.initial" : "shower.cutoff.final", err,
                "with alpha_s(mZ) = %g, %g GeV is too near the Landau pole: raise the cut-off",
                recipe.running.value, exp(0.5 * recipe.log_cutoff));
        shower_coupling_build(&self->hard_coupling[initial], &self->ladder, &recipe,
                              self->weights.oversampling);
    }
    shower_screening_build(&self->screening, &self->hard_coupling[1], &self->ladder,
                           square(config->shower_screening));
    return SQUALL_OK;
}

squall_status shower_create(arena *memory, const settings *config, const standard_model *model,
                            const beam_pair *beams, const pdf_set *pdf, const shower **out,
                            squall_error *err)
{
    shower *self = ARENA_NEW(memory, shower, 1);
    if (!self)
        return error_no_memory(err);
    self->model = model_named(config->shower_model);
    self->config = config;
    TRY(refuse_other_models(self, err));
    self->variant = self->model && self->model->choose ? self->model->choose(config) : NULL;
    self->physics = model;
    self->beams = *beams;
    self->initial_state = self->model && pdf && config->shower_initial_state;
    self->final_state = self->model && config->shower_final_state;
    self->corrections = config->shower_correction;
    self->global_recoil = strcmp(config->shower_recoil, "global") == 0;
    self->flavours = (int)config->shower_flavours;
    self->start_factor = config->shower_start_factor;
    self->remnant_energy = config->shower_remnant_energy;
    for (int quark = PDG_DOWN; quark <= PDG_BOTTOM; quark++)
        self->quark_mass[quark] = model_mass(model, quark);

    const double log_cutoffs[2] = {2.0 * log(config->shower_initial_cutoff),
                                   2.0 * log(config->shower_final_cutoff)};
    ladder_build(&self->ladder, log_cutoffs, 2.0 * log(beams->sqrt_s));
    self->log_max = min_of(2.0 * log(beams->sqrt_s), self->ladder.edges[self->ladder.n_windows]);
    TRY(shower_weights_create(&self->weights, memory, config, model, &self->ladder, err));
    TRY(build_couplings(self, config, err));
    self->pdf = pdf ? shower_pdf_create(memory, self, pdf) : NULL;
    if (pdf && !self->pdf)
        return error_no_memory(err);
    *out = self;
    return SQUALL_OK;
}

const shower_pdf *shower_pdf_create(arena *memory, const shower *self, const pdf_set *pdf)
{
    if (self->pdf && self->pdf->set == pdf)
        return self->pdf;
    return ratio_table_create(memory, pdf, &self->ladder, self->quark_mass);
}

text_list shower_weight_names(const shower *self)
{
    return (text_list){self->weights.size, self->weights.names};
}
