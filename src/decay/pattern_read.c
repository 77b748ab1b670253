/* pattern_read.c: from the words of a card to patterns. */
#include "config/quantity.h"
#include "decay/pattern.h"
#include "decay/stable.h"
#include "decay/table.h"
#include "model/species_settings.h"

#include <string.h>

enum { MAX_SHAPE_WORDS = 4 };
static const char BLANKS[] = " \t[]";

static const struct {
    const char *name;
    term_class class;
    int pdg;
} CLASSES[] = {{"l-", TERM_LEPTON, PDG_ELECTRON},
               {"l+", TERM_LEPTON, -PDG_ELECTRON},
               {"vl", TERM_NEUTRINO, PDG_NU_E},
               {"vl~", TERM_NEUTRINO, -PDG_NU_E},
               {"j", TERM_JET, 0},
               {"q", TERM_SPECTATOR, 0}};

static squall_status refuse(squall_error *err, const char *message)
{
    error_set(err, SQUALL_ERR_SETTING, "%s", message);
    return SQUALL_ERR_SETTING;
}

/* Ends the text at a sign, and returns what follows that; NULL if the sign is not there. */
static char *cut_at(char *text, char sign)
{
    char *at = strchr(text, sign);
    if (at)
        *at++ = '\0';
    return at;
}

static squall_status read_term(const species_table *particles, const char *word, pattern_term *term,
                               squall_error *err)
{
    for (int i = 0; i < COUNT_OF(CLASSES); i++) {
        if (strcmp(word, CLASSES[i].name) == 0) {
            *term = (pattern_term){CLASSES[i].class, species_find(particles, CLASSES[i].pdg)};
            return SQUALL_OK;
        }
    }
    term->class = TERM_SPECIES;
    return species_look_up(particles, word, &term->kind, err);
}

static squall_status read_products(const species_table *particles, char *text,
                                   decay_pattern *pattern, squall_error *err)
{
    char *rest;
    for (char *word = strtok_r(text, BLANKS, &rest); word; word = strtok_r(NULL, BLANKS, &rest)) {
        if (strcmp(word, "X") == 0)
            pattern->inclusive = true;
        else if (pattern->n == DECAY_MAX_BODIES)
            return error_set(err, SQUALL_ERR_SETTING, "a mode has at most %d products",
                             DECAY_MAX_BODIES);
        else
            TRY(read_term(particles, word, &pattern->terms[pattern->n++], err));
    }
    return pattern->n > 0 ? SQUALL_OK : refuse(err, "it names no products");
}

static squall_status read_shape(char *text, decay_pattern *pattern, squall_error *err)
{
    char *rest, *words[MAX_SHAPE_WORDS];
    int n = 0;
    while (n < MAX_SHAPE_WORDS && (words[n] = strtok_r(n ? NULL : text, BLANKS, &rest)) != NULL)
        n++;
    pattern->has_shape = true;
    if (decay_is_resonance(pattern->parent->pdg))
        return refuse(err, "the matrix elements of t, W, Z and H cannot be changed");
    return decay_shape_read(words, n, &pattern->shape, err);
}

static squall_status read_fraction(char *text, double *fraction, squall_error *err)
{
    const char *after_percent = cut_at(text, '%');
    if (!quantity_parse(text, "", fraction) ||
        (after_percent && after_percent[strspn(after_percent, BLANKS)] != '\0'))
        return refuse(err, "a fraction is written like '= 0.25' or '= 25%'");
    *fraction *= after_percent ? 0.01 : 1.0;
    return *fraction >= 0.0 && *fraction <= 1.0
               ? SQUALL_OK
               : refuse(err, "a fraction lies between 0 and 1, or 0% and 100%");
}

static squall_status read_pattern(const species_table *particles, char *text, bool replaces,
                                  decay_pattern *pattern, squall_error *err)
{
    char *products = cut_at(text, '>'), *rest;
    if (products && products - text > 2 && products[-2] == '-' && strchr("+- ", products[-3]))
        products[-2] = '\0'; /* the arrow is -> */
    const char *parent = strtok_r(text, BLANKS, &rest);
    if (!products || !parent || strtok_r(NULL, BLANKS, &rest) || strchr(products, '>'))
        return refuse(err, "expected one decay, like 'z > mu+ mu-'; several make a list, [A, B]");
    TRY(species_look_up(particles, parent, &pattern->parent, err));
    char *fraction = cut_at(products, '='), *shape = cut_at(products, '|');
    if (!replaces && (fraction || shape))
        return refuse(err, "fractions and matrix elements belong in decays.replace");
    pattern->fraction = 1.0;
    if (fraction)
        TRY(read_fraction(fraction, &pattern->fraction, err));
    if (shape)
        TRY(read_shape(shape, pattern, err));
    return read_products(particles, products, pattern, err);
}

static squall_status check_parent(const settings *config, const species *parent, const bool *stable,
                                  squall_error *err)
{
    const bool resonance = decay_is_resonance(parent->pdg);
    if (!resonance && (parent->colour != 1 || !isfinite(parent->ctau)))
        return error_set(err, SQUALL_ERR_SETTING, "%s does not decay", parent->name);
    if (stable[parent->index])
        return error_set(err, SQUALL_ERR_SETTING, "%s is in decays.stable", parent->name);
    if (resonance ? !config->decay_resonances : !config->decay_hadrons)
        return error_set(err, SQUALL_ERR_SETTING, "decays.%s is off",
                         resonance ? "resonances" : "hadrons");
    return SQUALL_OK;
}

static squall_status read_list(pattern_list *list, arena *memory, text_list texts, bool replaces,
                               squall_error *err)
{
    bool stable[SPECIES_MAX] = {0};
    TRY(decay_mark_stable(list->config, list->particles, stable, err));
    list->items = ARENA_NEW(memory, decay_pattern, texts.size);
    if (!list->items)
        return error_no_memory(err);
    for (; list->n < texts.size; list->n++) {
        decay_pattern *pattern = &list->items[list->n];
        pattern->text = texts.items[list->n];
        char *text = arena_text(memory, pattern->text, strlen(pattern->text));
        if (!text)
            return error_no_memory(err);
        if (read_pattern(list->particles, text, replaces, pattern, err) != SQUALL_OK ||
            check_parent(list->config, pattern->parent, stable, err) != SQUALL_OK)
            return pattern_blame(list, pattern, err);
    }
    return SQUALL_OK;
}

static squall_status read_signal(decay_patterns *out, const settings *config, squall_error *err)
{
    out->signal = NULL;
    if (*config->decay_signal == '\0')
        return SQUALL_OK;
    if (species_look_up(out->force.particles, config->decay_signal, &out->signal, err) != SQUALL_OK)
        return settings_blame(config, "decays.signal", err);
    if (decay_is_resonance(out->signal->pdg))
        return settings_refuse(config, "decays.signal", err,
                               "is for hadrons and taus; of two W bosons, force w+ and w- apart");
    if (!patterns_cover(&out->force, out->signal))
        return settings_refuse(config, "decays.signal", err, "%s has no modes in decays.force",
                               out->signal->name);
    return SQUALL_OK;
}

squall_status patterns_read(decay_patterns *out, arena *memory, const settings *config,
                            const species_table *particles, squall_error *err)
{
    out->force = (pattern_list){.config = config, .key = "decays.force", .particles = particles};
    out->replace =
        (pattern_list){.config = config, .key = "decays.replace", .particles = particles};
    TRY(read_list(&out->force, memory, config->decay_force, false, err));
    TRY(read_list(&out->replace, memory, config->decay_replace, true, err));
    return read_signal(out, config, err);
}
