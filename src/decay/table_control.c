#include "decay/table_control.h"

#include "decay/valence.h"

#include <stdio.h>
#include <string.h>

enum { MAX_SUGGESTIONS = 4, FIRST_INTERNAL_CODE = 9900000 };

static bool mode_fits(const pattern_list *patterns, decay_pattern *pattern, const species *parent,
                      const decay_mode *mode)
{
    const species *products[DECAY_MAX_BODIES];
    for (int i = 0; i < mode->n; i++)
        products[i] = mode->partons && i == mode->partons->spectator ? NULL : mode->products[i];
    return pattern_match(patterns, pattern, parent, products, mode->n);
}

static bool has_partons(const decay_list *list)
{
    for (int i = 0; i < list->n_modes; i++)
        for (int k = 0; k < list->modes[i].n; k++)
            if (!list->modes[i].products[k] || list->modes[i].products[k]->colour != 1)
                return true;
    return false;
}

/* X would miss the hadrons that partons make, which are of all kinds but quarkonia. */
static squall_status check_inclusive(const pattern_list *patterns, const decay_pattern *pattern,
                                     const decay_list *list, squall_error *err)
{
    for (int i = 0; i < pattern->n && pattern->inclusive && has_partons(list); i++) {
        const species *kind = pattern->terms[i].kind;
        if (!kind || !pdg_is_hadron(kind->pdg))
            continue;
        if (kind->pdg != kind->anti_pdg || valence_count(kind->pdg, PDG_CHARM) == 0)
            return pattern_refuse(
                patterns, pattern, err,
                "%s also comes from decays through partons, which X cannot select", kind->name);
    }
    return SQUALL_OK;
}

/* A list that is being replaced. */
typedef struct {
    const pattern_list *patterns;
    const species *parent;
    singlet_catalogue *catalogue;
    decay_list list;
    int owners[DECAY_MAX_MODES];
} replacement;

static squall_status check_product(const species *kind, squall_error *err)
{
    if (kind && (decay_is_resonance(kind->pdg) || kind->pdg == PDG_GLUON ||
                 abs(kind->pdg) > FIRST_INTERNAL_CODE))
        return error_set(err, SQUALL_ERR_SETTING, "a hadron or lepton cannot decay to %s",
                         kind->name);
    return SQUALL_OK;
}

/* A tau's polarisation must not get lost in a mode that names no matrix element. */
static void choose_tau_shape(decay_mode *mode)
{
    int hadrons = 0, leptons = 0, vectors = 0;
    for (int i = 0; i < mode->n; i++) {
        const species *kind = mode->products[i];
        hadrons += kind && pdg_is_hadron(kind->pdg);
        vectors += kind && kind->spin_states == 3;
        leptons += kind && pdg_is_lepton(kind->pdg);
        if (kind && abs(kind->pdg) == PDG_NU_TAU) {
            mode->products[i] = mode->products[0];
            mode->products[0] = kind;
        }
    }
    if (mode->n == 3 && leptons == 3)
        mode->shape = SHAPE_V_MINUS_A;
    if (leptons == 1 && hadrons == mode->n - 1 && (hadrons > 1 || vectors > 0))
        mode->shape = SHAPE_TAU;
}

/* With generic leptons of one family, and perhaps charge-conjugated. */
static squall_status make_mode(const replacement *r, const decay_pattern *pattern, int family,
                               bool conjugate, decay_mode *mode, squall_error *err)
{
    const species_table *particles = r->patterns->particles;
    *mode = pattern->shape;
    mode->n = (uint8_t)pattern->n;
    mode->fraction = 1.0;
    for (int i = 0; i < pattern->n; i++) {
        const pattern_term *term = &pattern->terms[i];
        if (term->class == TERM_JET || pattern->inclusive)
            return error_set(err, SQUALL_ERR_SETTING, "a new mode has neither j nor X");
        TRY(check_product(term->kind, err));
        const species *kind = term->kind;
        if (kind && term->class != TERM_SPECIES)
            kind = species_of(particles, kind->pdg + (kind->pdg > 0 ? 2 : -2) * family);
        mode->products[i] = kind && conjugate ? species_of(particles, kind->anti_pdg) : kind;
    }
    if (mode->n < 2)
        return error_set(err, SQUALL_ERR_SETTING, "a new mode has two products or more");
    if (abs(r->parent->pdg) == PDG_TAU && !pattern->has_shape)
        choose_tau_shape(mode);
    decay_mode trial = *mode;
    TRY(decay_mode_complete(&trial, r->parent, r->catalogue, err));
    return trial.threshold < r->parent->mass_max
               ? SQUALL_OK
               : error_set(err, SQUALL_ERR_SETTING, "the products are too heavy");
}

/* A parent that is its own antiparticle gets the conjugate mode too. */
static squall_status add_modes(replacement *r, int k, squall_error *err)
{
    decay_pattern *pattern = &r->patterns->items[k];
    int families = 1;
    for (int i = 0; i < pattern->n; i++)
        if (pattern->terms[i].class == TERM_LEPTON || pattern->terms[i].class == TERM_NEUTRINO)
            families = 2;
    for (int variant = 0; variant < 2 * families; variant++) {
        const bool conjugate = variant % 2;
        if (pattern->parent->pdg != (conjugate ? r->parent->anti_pdg : r->parent->pdg))
            continue;
        if (r->list.n_modes == DECAY_MAX_MODES)
            return pattern_refuse(r->patterns, pattern, err, "there are too many modes");
        decay_mode *mode = &r->list.modes[r->list.n_modes];
        if (make_mode(r, pattern, variant / 2, conjugate, mode, err) != SQUALL_OK)
            return pattern_blame(r->patterns, pattern, err);
        r->owners[r->list.n_modes++] = k;
    }
    return SQUALL_OK;
}

/* Modes that fit the pattern serve it, unless it brings a matrix element of its own. */
static squall_status claim_modes(replacement *r, int k, squall_error *err)
{
    decay_pattern *pattern = &r->patterns->items[k];
    TRY(check_inclusive(r->patterns, pattern, &r->list, err));
    bool served = false;
    for (int i = 0; i < r->list.n_modes; i++) {
        decay_mode *mode = &r->list.modes[i];
        if (!mode_fits(r->patterns, pattern, r->parent, mode))
            continue;
        TRY(pattern_claim(r->patterns, k, &r->owners[i], err));
        served = !pattern->has_shape;
        mode->fraction = served ? mode->fraction : 0.0;
    }
    return served ? SQUALL_OK : add_modes(r, k, err);
}

static squall_status replace_modes(decay_list *list, const species *parent,
                                   const pattern_list *patterns, singlet_catalogue *catalogue,
                                   squall_error *err)
{
    replacement r = {patterns, parent, catalogue, *list, {0}};
    r.list.modes = ARENA_NEW(catalogue->memory, decay_mode, DECAY_MAX_MODES);
    if (!r.list.modes)
        return error_no_memory(err);
    for (int i = 0; i < list->n_modes; i++) {
        r.list.modes[i] = list->modes[i];
        r.owners[i] = NO_PATTERN;
    }
    for (int k = 0; k < patterns->n; k++)
        if (pattern_applies(patterns, &patterns->items[k], parent))
            TRY(claim_modes(&r, k, err));

    double fractions[DECAY_MAX_MODES] = {0};
    for (int i = 0; i < r.list.n_modes; i++)
        fractions[i] = r.list.modes[i].fraction;
    TRY(patterns_share_out(patterns, parent, r.owners, fractions, r.list.n_modes, err));
    *list = (decay_list){.modes = r.list.modes, .mixing = list->mixing};
    for (int i = 0; i < r.list.n_modes; i++) {
        r.list.modes[i].fraction = fractions[i];
        if (fractions[i] > 0.0)
            list->modes[list->n_modes++] = r.list.modes[i];
    }
    return SQUALL_OK;
}

static double likeness(const decay_pattern *pattern, const decay_mode *mode)
{
    double shared = 0.0;
    for (int i = 0; i < pattern->n; i++)
        for (int k = 0; k < mode->n; k++)
            shared += pattern->terms[i].kind == mode->products[k] ? 1.0 / mode->n : 0.0;
    return mode->partons ? 0.0 : shared + 0.01 * mode->fraction;
}

static squall_status refuse_unknown(const pattern_list *patterns, const decay_pattern *pattern,
                                    const decay_list *list, squall_error *err)
{
    char nearest[MAX_SUGGESTIONS * (DECAY_MAX_BODIES + 1) * sizeof pattern->parent->name] = "";
    bool shown[DECAY_MAX_MODES] = {0};
    for (int n = 0; n < MAX_SUGGESTIONS; n++) {
        int best = -1;
        for (int i = 0; i < list->n_modes; i++)
            if (!shown[i] && likeness(pattern, &list->modes[i]) >
                                 (best < 0 ? 0.0 : likeness(pattern, &list->modes[best])))
                best = i;
        for (int k = 0; best >= 0 && k < list->modes[best].n; k++) {
            const size_t used = strlen(nearest);
            snprintf(nearest + used, sizeof nearest - used, "%s %s",
                     k > 0   ? ""
                     : n > 0 ? ","
                             : "; the nearest are",
                     list->modes[best].products[k]->name);
            shown[best] = true;
        }
    }
    return pattern_refuse(patterns, pattern, err,
                          "%s has no such mode%s. To add it, give it a fraction in decays.replace",
                          pattern->parent->name, nearest);
}

static squall_status force_modes(decay_list *list, const species *parent,
                                 const pattern_list *patterns, arena *memory, squall_error *err)
{
    double fractions[DECAY_MAX_MODES] = {0};
    for (int k = 0; k < patterns->n; k++) {
        decay_pattern *pattern = &patterns->items[k];
        if (!pattern_applies(patterns, pattern, parent))
            continue;
        TRY(check_inclusive(patterns, pattern, list, err));
        pattern->matched = false;
        for (int i = 0; i < list->n_modes; i++) {
            list->modes[i].forced |= mode_fits(patterns, pattern, parent, &list->modes[i]);
            fractions[i] = list->modes[i].forced ? list->modes[i].fraction : 0.0;
        }
        if (!pattern->matched)
            return refuse_unknown(patterns, pattern, list, err);
    }
    return alias_build(&list->forced, memory, fractions, list->n_modes) ? SQUALL_OK
                                                                        : error_no_memory(err);
}

/* The table holds by itself, so that what no longer fits is the card's doing. */
static squall_status blame_card(const settings *config, squall_error *err)
{
    if (err->status == SQUALL_ERR_MEMORY)
        return err->status;
    err->status = SQUALL_ERR_SETTING;
    return settings_blame(config, config->decay_masses.size ? "decays.mass" : "decays.replace",
                          err);
}

squall_status decay_table_create(decay_table *table, decay_patterns *patterns, arena *memory,
                                 squall_error *err)
{
    const species_table *particles = patterns->force.particles;
    const settings *config = patterns->force.config;
    singlet_catalogue catalogue = {.particles = particles, .memory = memory};
    TRY(decay_table_read(table, data_decays, particles, memory, err));
    for (int i = 0; i < particles->size; i++) {
        const species *kind = &particles->entries[i];
        if (!decay_is_resonance(kind->pdg) && patterns_cover(&patterns->replace, kind))
            TRY(replace_modes(&table->lists[i], kind, &patterns->replace, &catalogue, err));
    }
    if (decay_table_complete(table, &catalogue, config->decay_masses.size > 0, err) != SQUALL_OK)
        return blame_card(config, err);
    for (int i = 0; i < particles->size; i++) {
        const species *kind = &particles->entries[i];
        if (!decay_is_resonance(kind->pdg) && patterns_cover(&patterns->force, kind))
            TRY(force_modes(&table->lists[i], kind, &patterns->force, memory, err));
    }
    return SQUALL_OK;
}

double decay_forced_share(const decay_list *list, double mass)
{
    double open = 0.0, forced = 0.0;
    for (const decay_mode *mode = list->modes; mode < list->modes + list->n_modes; mode++) {
        const double fraction = mass > mode->threshold ? mode->fraction : 0.0;
        open += fraction;
        forced += mode->forced ? fraction : 0.0;
    }
    return forced > 0.0 ? forced / open : 0.0;
}
