#include "decay/pattern.h"

#include <stdarg.h>
#include <stdio.h>

/* Fractions that add up to 1 within this leave nothing to other modes. */
static const double SUM_TOLERANCE = 1.5e-3;

squall_status pattern_blame(const pattern_list *list, const decay_pattern *pattern,
                            squall_error *err)
{
    err->status = SQUALL_ERR_SETTING;
    error_prefix(err, "'%.100s': ", pattern->text);
    settings_blame(list->config, list->key, err);
    return SQUALL_ERR_SETTING;
}

squall_status pattern_refuse(const pattern_list *list, const decay_pattern *pattern,
                             squall_error *err, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(err->message, sizeof err->message, format, args);
    va_end(args);
    return pattern_blame(list, pattern, err);
}

static bool names_parent(const pattern_list *list, int pdg)
{
    for (int k = 0; k < list->n; k++)
        if (list->items[k].parent->pdg == pdg)
            return true;
    return false;
}

bool patterns_cover(const pattern_list *list, const species *parent)
{
    return names_parent(list, parent->pdg) || names_parent(list, parent->anti_pdg);
}

bool pattern_applies(const pattern_list *list, const decay_pattern *pattern, const species *parent)
{
    return pattern->parent == parent ||
           (pattern->parent->pdg == parent->anti_pdg && !names_parent(list, parent->pdg));
}

static bool term_fits(const pattern_term *term, const species *product, bool conjugate)
{
    if (!product || term->class == TERM_SPECTATOR)
        return !product && term->class == TERM_SPECTATOR;
    const int pdg = conjugate ? product->anti_pdg : product->pdg;
    if (term->class == TERM_JET)
        return pdg_is_light_parton(pdg);
    const int first = term->kind->pdg, step = first > 0 ? 2 : -2;
    return pdg == first || (term->class != TERM_SPECIES && pdg == first + step) ||
           (term->class == TERM_NEUTRINO && pdg == first + 2 * step);
}

/* Gives the terms from `next` on a product each, from those that are not taken. */
static bool assign(const decay_pattern *pattern, int next, const species *const *products, int n,
                   unsigned taken, bool conjugate)
{
    if (next == pattern->n)
        return true;
    for (int i = 0; i < n; i++)
        if (!(taken >> i & 1) && term_fits(&pattern->terms[next], products[i], conjugate) &&
            assign(pattern, next + 1, products, n, taken | 1U << i, conjugate))
            return true;
    return false;
}

bool pattern_match(const pattern_list *list, decay_pattern *pattern, const species *parent,
                   const species *const *products, int n)
{
    if (!pattern_applies(list, pattern, parent) || (n != pattern->n && !pattern->inclusive))
        return false;
    const int named = pattern->parent->pdg;
    const bool fits = (named == parent->pdg && assign(pattern, 0, products, n, 0, false)) ||
                      (named == parent->anti_pdg && assign(pattern, 0, products, n, 0, true));
    pattern->matched |= fits;
    return fits;
}

squall_status pattern_claim(const pattern_list *list, int k, int *owner, squall_error *err)
{
    if (*owner != NO_PATTERN && *owner != k)
        return pattern_refuse(list, &list->items[k], err, "it overlaps with '%.100s'",
                              list->items[*owner].text);
    *owner = k;
    return SQUALL_OK;
}

static double sum_of(const int *owners, const double *widths, int n, int owner)
{
    double sum = 0.0;
    for (int i = 0; i < n; i++)
        sum += owners[i] == owner ? widths[i] : 0.0;
    return sum;
}

static void scale_to(const int *owners, double *widths, int n, int owner, double wanted)
{
    const double sum = sum_of(owners, widths, n, owner);
    for (int i = 0; i < n; i++)
        if (owners[i] == owner && sum > 0.0)
            widths[i] *= wanted / sum;
}

squall_status patterns_share_out(const pattern_list *list, const species *parent, const int *owners,
                                 double *widths, int n, squall_error *err)
{
    double total = 0.0, given = 0.0;
    for (int i = 0; i < n; i++)
        total += widths[i];
    for (int k = 0; k < list->n; k++) {
        const decay_pattern *pattern = &list->items[k];
        if (!pattern_applies(list, pattern, parent))
            continue;
        if (!(sum_of(owners, widths, n, k) > 0.0))
            return pattern_refuse(list, pattern, err, "%s has no open mode of this kind",
                                  pattern->parent->name);
        scale_to(owners, widths, n, k, pattern->fraction * total);
        given += pattern->fraction;
    }
    const bool complete = fabs(given - 1.0) <= SUM_TOLERANCE;
    if (!complete && (given > 1.0 || !(sum_of(owners, widths, n, NO_PATTERN) > 0.0)))
        return settings_refuse(list->config, list->key, err, "the fractions of %s add up to %g%%%s",
                               parent->name, 100.0 * given,
                               given > 1.0 ? "; end each mode with one, as in '= 25%'"
                                           : ", and it has no other modes");
    scale_to(owners, widths, n, NO_PATTERN, complete ? 0.0 : (1.0 - given) * total);
    return SQUALL_OK;
}
