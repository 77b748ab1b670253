#include "shower/weights.h"

#include <stdio.h>
#include <strings.h>

/* The variance of a weight grows with 1 / (1 - a), and the time with 1 / a. */
static const double LEAST_OVERSAMPLING = 2.0;

enum { STANDARD_SIZE = 8, NAME_ROOM = 256 };

static const char *const VARIED[] = {"shower.scale_factor.final", "shower.scale_factor.initial",
                                     "shower.nonsingular.final", "shower.nonsingular.initial"};

typedef struct {
    shower_weights *weights;
    arena *memory;
    const settings *config;
    const standard_model *model;
    squall_error *err;
} builder;

static squall_status describe(const builder *b, const settings *config, bool nominal,
                              shower_variation *out)
{
    *out = (shower_variation){
        .nonsingular = {config->shower_final_nonsingular, config->shower_initial_nonsingular}};
    for (int initial = 0; initial < 2; initial++) {
        const shower_coupling_recipe recipe = shower_coupling_recipe_of(config, b->model, initial);
        if (!nominal &&
            recipe.factor == shower_coupling_recipe_of(b->config, b->model, initial).factor)
            continue;
        shower_coupling *coupling = ARENA_NEW(b->memory, shower_coupling, 1);
        if (!coupling)
            return error_no_memory(b->err);
        shower_coupling_build(coupling, b->weights->ladder, &recipe, 1.0);
        out->coupling[initial] = coupling;
    }
    return SQUALL_OK;
}

/* Applies one KEY=VALUE, where the key may leave out "shower.", and appends it to the name. */
static squall_status vary(const builder *b, settings *varied, char *change, char name[NAME_ROOM])
{
    char *value = strchr(change, '=');
    if (value)
        *value++ = '\0';
    for (int i = 0; value && i < COUNT_OF(VARIED); i++) {
        if (strcasecmp(change, VARIED[i]) != 0 &&
            strcasecmp(change, strchr(VARIED[i], '.') + 1) != 0)
            continue;
        const size_t length = strlen(name);
        snprintf(name + length, NAME_ROOM - length, "%s%s=%s", length ? "__" : "", VARIED[i],
                 value);
        const char *text = value;
        return settings_assign(varied, VARIED[i], (text_list){1, &text}, "in a variation", b->err);
    }
    return error_set(
        b->err, SQUALL_ERR_SETTING,
        "'%s' is neither 'standard' nor one of scale_factor.initial, scale_factor.final, "
        "nonsingular.initial and nonsingular.final followed by =VALUE without spaces",
        change);
}

static squall_status add_variation(const builder *b, const char *text)
{
    shower_weights *self = b->weights;
    char name[NAME_ROOM] = "", *rest, *changes = arena_text(b->memory, text, strlen(text));
    if (!changes)
        return error_no_memory(b->err);
    settings varied = *b->config;
    for (char *change = strtok_r(changes, " ", &rest); change; change = strtok_r(NULL, " ", &rest))
        TRY(vary(b, &varied, change, name));
    if (!*name)
        return error_set(b->err, SQUALL_ERR_SETTING, "a variation is empty");
    for (int i = 0; i < self->size; i++)
        if (strcmp(self->names[i], name) == 0)
            return error_set(b->err, SQUALL_ERR_SETTING, "%s is given twice", name);
    self->names[self->size] = arena_text(b->memory, name, strlen(name));
    if (!self->names[self->size])
        return error_no_memory(b->err);
    return describe(b, &varied, false, &self->items[self->size++]);
}

static squall_status add_standard(const builder *b)
{
    const double of_final = b->config->shower_final_factor,
                 of_initial = b->config->shower_initial_factor;
    const double values[STANDARD_SIZE] = {
        0.5 * of_final, 2.0 * of_final, 0.5 * of_initial, 2.0 * of_initial, -2.0, 2.0, -2.0, 2.0};
    for (int i = 0; i < STANDARD_SIZE; i++) {
        char text[NAME_ROOM];
        snprintf(text, sizeof text, "%s=%g", VARIED[i / 2], values[i]);
        TRY(add_variation(b, text));
    }
    return SQUALL_OK;
}

static squall_status add_variations(const builder *b)
{
    const text_list asked = b->config->shower_variations;
    shower_weights *self = b->weights;
    self->items = ARENA_NEW(b->memory, shower_variation, STANDARD_SIZE * asked.size + 1);
    self->names = ARENA_NEW(b->memory, const char *, STANDARD_SIZE *asked.size + 1);
    if (!self->items || !self->names)
        return error_no_memory(b->err);
    for (int i = 0; i < asked.size; i++)
        TRY(strcasecmp(asked.items[i], "standard") == 0 ? add_standard(b)
                                                        : add_variation(b, asked.items[i]));
    return SQUALL_OK;
}

squall_status shower_weights_refuse(const settings *config, const char *why, squall_error *err)
{
    static const char *const KEYS[] = {"shower.variations", "shower.enhance", "shower.nonsingular",
                                       "shower.scale_factor"};
    for (int i = 0; i < COUNT_OF(KEYS); i++)
        if (settings_given(config, KEYS[i]))
            return settings_refuse(config, KEYS[i], err, "has no effect %s", why);
    return SQUALL_OK;
}

squall_status shower_weights_create(shower_weights *self, arena *memory, const settings *config,
                                    const standard_model *model, const shower_ladder *ladder,
                                    squall_error *err)
{
    *self = (shower_weights){.oversampling = 1.0,
                             .enhancement = {1.0, 1.0, 1.0, 1.0, config->shower_enhance_charm,
                                             config->shower_enhance_bottom},
                             .ladder = ladder};
    if (strcmp(config->shower_model, "none") == 0)
        return shower_weights_refuse(config, "with shower.model: none", err);
    const builder b = {self, memory, config, model, err};
    if (add_variations(&b) != SQUALL_OK)
        return settings_blame(config, "shower.variations", err);
    const double most = max_of(config->shower_enhance_charm, config->shower_enhance_bottom);
    if (self->size == 0 && most == 1.0 && config->shower_final_nonsingular == 0.0 &&
        config->shower_initial_nonsingular == 0.0)
        return SQUALL_OK;
    self->oversampling = LEAST_OVERSAMPLING * most;
    return describe(&b, config, true, &self->nominal);
}

bool shower_weights_decide(const shower_weights *self, const shower_branching *offer, event *ev,
                           double chance)
{
    const int state = offer->initial;
    const double softness = min_of(offer->softness, 0.25), share = 1.0 / self->oversampling;
    const double nominal = share * (1.0 + self->nominal.nonsingular[state] * softness);
    if (!ev)
        return chance < nominal;
    const bool pair = !offer->initial && offer->emitted != PDG_GLUON;
    const double used = nominal * (pair ? self->enhancement[abs(offer->emitted)] : 1.0);
    const bool kept = chance < used;
    const double base = kept ? 0.0 : 1.0, inverse = 1.0 / (used - base);
    const int first = ev->n_weights - self->size;
    for (int i = 0; i < first && used != nominal; i++)
        ev->weights[i] *= (nominal - base) * inverse;
    if (self->size == 0)
        return kept;

    const shower_ladder *ladder = self->ladder;
    const double log_mu2 =
        max_of(min_of(log(offer->mu2), ladder->edges[ladder->n_windows]), ladder->edges[0]);
    const double unit = 1.0 / shower_coupling_at(self->nominal.coupling[state], ladder, log_mu2);
    for (int i = 0; i < self->size; i++) {
        const shower_variation *item = &self->items[i];
        double varied = share * (1.0 + item->nonsingular[state] * softness);
        if (item->coupling[state])
            varied *= unit * shower_coupling_at(item->coupling[state], ladder, log_mu2);
        ev->weights[first + i] *= (varied - base) * inverse;
    }
    return kept;
}
