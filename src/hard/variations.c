#include "hard/variations.h"

#include <stdio.h>
#include <string.h>

/* The 3-point set is the first three, and so on. */
static const double SCALE_FACTORS[][2] = {{1, 1}, {0.5, 0.5}, {2, 2},   {0.5, 1}, {1, 0.5},
                                          {2, 1}, {1, 2},     {0.5, 2}, {2, 0.5}};

/* As arXiv:2203.08230 names them. A set without an LHAPDF number has its members counted instead.
 */
static const char *name_of(arena *memory, const variation *item, const pdf_set *nominal)
{
    char name[80];
    int length =
        snprintf(name, sizeof name, "MUR=%g__MUF=%g", item->renormalization, item->factorization);
    const pdf_info *info = item->pdf ? pdf_describe(item->pdf) : NULL;
    if (info && info->lhapdf_id)
        length += snprintf(name + length, sizeof name - length, "__LHAPDF=%d", info->lhapdf_id);
    else if (info && item->pdf != nominal)
        length += snprintf(name + length, sizeof name - length, "__MEMBER=%d", info->member);
    return arena_text(memory, name, length);
}

static squall_status count_members(const integrand *f, int *n, squall_error *err)
{
    *n = f->config->weights_pdf && f->pdf ? pdf_describe(f->pdf)->n_members : 0;
    if (f->config->weights_pdf && *n < 2)
        return settings_refuse(f->config, "weights.pdf", err,
                               "needs hadron beams and a PDF set that has several members");
    if (*n > EVENT_MAX_WEIGHTS - COUNT_OF(SCALE_FACTORS))
        return settings_refuse(f->config, "weights.pdf", err, "%d members are too many", *n);
    return SQUALL_OK;
}

squall_status variations_create(arena *memory, const integrand *f, variation_list *out,
                                squall_error *err)
{
    const char *scales = f->config->weights_scales;
    const int n_scales = strcmp(scales, "none") == 0 ? 1 : scales[0] - '0';
    int n_members;
    TRY(count_members(f, &n_members, err));
    *out = (variation_list){.items = ARENA_NEW(memory, variation, n_scales + n_members),
                            .names = ARENA_NEW(memory, const char *, n_scales + n_members)};
    if (!out->items || !out->names)
        return error_no_memory(err);
    for (int i = 0; i < n_scales; i++)
        out->items[out->size++] = (variation){SCALE_FACTORS[i][0], SCALE_FACTORS[i][1], f->pdf};
    for (int member = 0; member < n_members; member++) {
        if (member == pdf_describe(f->pdf)->member)
            continue;
        out->items[out->size] = (variation){1.0, 1.0, NULL};
        if (pdf_load_member(memory, f->pdf, member, &out->items[out->size++].pdf, err) != SQUALL_OK)
            return settings_blame(f->config, "weights.pdf", err);
    }
    for (int i = 0; i < out->size; i++) {
        out->names[i] = i == 0 ? "Weight" : name_of(memory, &out->items[i], f->pdf);
        if (!out->names[i])
            return error_no_memory(err);
    }
    return SQUALL_OK;
}

void variations_apply(const variation_list *list, const integrand *f, int alpha_s_power, event *ev)
{
    ev->n_weights = list->size;
    if (list->size == 1)
        return;
    axis_point x[2], q2;
    int index[2] = {0, 0};
    for (int side = 0; side < 2 && f->pdf; side++) {
        const particle *parton = &ev->particles[ev->systems[0].incoming[side]];
        x[side] = pdf_locate_x(f->pdf, beams_fraction(&f->beams, side, parton->p));
        index[side] = pdf_beam_index(f->beams.pdg[side], parton->pdg);
    }
    for (int i = 1; i < list->size; i++) {
        const variation *item = &list->items[i];
        double weight = ev->weights[0];
        if (alpha_s_power > 0) {
            const double mu2 = variations_q2(item->renormalization, ev->info.renormalization_scale);
            const double ratio = integrand_alpha_s(f, item->pdf, mu2) / ev->info.alpha_s;
            for (int k = 0; k < alpha_s_power; k++)
                weight *= ratio;
        }
        if (f->pdf && (i == 1 || item->factorization != item[-1].factorization))
            q2 = pdf_locate_q2(f->pdf, variations_q2(item->factorization, ev->info.scale));
        for (int side = 0; side < 2 && f->pdf; side++)
            weight *= pdf_xf_at(item->pdf, index[side], &x[side], &q2) / ev->info.xf[side];
        ev->weights[i] = weight;
    }
}
