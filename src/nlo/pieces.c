#include "nlo/pieces.h"

#include <string.h>

bool flavour_choice_add(arena *memory, const flavour_choice **list, int channel, const int *pdg)
{
    flavour_choice *added = ARENA_NEW(memory, flavour_choice, 1);
    if (!added)
        return false;
    *added = (flavour_choice){.channel = channel, .next = *list};
    memcpy(added->pdg, pdg, sizeof added->pdg);
    *list = added;
    return true;
}

piece *pieces_add(piece_list *list, const flavour_choice *flavours, int alpha_s_power,
                  const batch_real formulas[N_FORMULAS])
{
    piece *added = &list->items[list->size++];
    *added = (piece){.flavours = flavours,
                     .alpha_s_power = alpha_s_power,
                     .x = {list->frame->x[0], list->frame->x[1]},
                     .renormalization_scale = formulas[RENORMALIZATION_SCALE],
                     .factorization_scale = formulas[FACTORIZATION_SCALE]};
    return added;
}

static bool differ(const batch_real *a, const batch_real *b)
{
    bool any = false;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        any |= fabs(a->lane[lane] - b->lane[lane]) > 1e-12 * a->lane[lane];
    return any;
}

/* Most pieces share a look-up with one of the last two. */
typedef struct {
    int newest;
    const piece *owners[2];
    batch_real xf[2][PDF_ROOM];
} recent_densities;

static const batch_real *densities_of(const piece_list *list, const piece *item, int leg,
                                      recent_densities *recent)
{
    for (int i = 0; i < 2; i++) {
        const piece *owner = recent->owners[i];
        if (owner && !differ(&owner->x[leg], &item->x[leg]) &&
            !differ(&owner->factorization_scale, &item->factorization_scale))
            return recent->xf[recent->newest = i];
    }
    const int i = recent->newest = 1 - recent->newest;
    recent->owners[i] = item;
    collision_densities(list->f, list->frame, leg, &item->x[leg], &item->factorization_scale,
                        recent->xf[i]);
    return recent->xf[i];
}

void pieces_sum(const piece_list *list, int first, int end, batch_real *sums)
{
    recent_densities recent[2];
    for (int leg = 0; leg < 2; leg++) {
        recent[leg].newest = 0;
        recent[leg].owners[0] = recent[leg].owners[1] = NULL;
    }
    batch_real alpha_s = {0};
    for (const piece *item = list->items + first; item < list->items + end; item++) {
        if (item == list->items + first ||
            differ(&item->renormalization_scale, &item[-1].renormalization_scale))
            collision_coupling(list->f, &item->renormalization_scale, &alpha_s);
        batch_real value = item->value;
        for (int i = 0; i < item->alpha_s_power; i++)
            for (int lane = 0; lane < BATCH_SIZE; lane++)
                value.lane[lane] *= alpha_s.lane[lane];
        const batch_real *xf[2] = {NULL, NULL};
        for (int leg = 0; leg < 2 && list->f->pdf; leg++)
            xf[leg] = densities_of(list, item, leg, &recent[leg]);
        for (const flavour_choice *choice = item->flavours; choice; choice = choice->next) {
            batch_real term = value;
            for (int leg = 0; leg < 2 && xf[leg]; leg++)
                for (int lane = 0; lane < BATCH_SIZE; lane++)
                    term.lane[lane] *= xf[leg][pdf_index(choice->pdg[leg])].lane[lane];
            for (int lane = 0; lane < BATCH_SIZE; lane++)
                sums[choice->channel].lane[lane] += term.lane[lane];
        }
    }
}

static double luminosity_of(const piece_list *list, const piece *item, int lane, int channel,
                            const pdf_set *pdf, double q2)
{
    double xf[2][PDF_ROOM], sum = 0.0;
    bool looked_up = !pdf;
    for (const flavour_choice *choice = item->flavours; choice; choice = choice->next) {
        if (choice->channel != channel)
            continue;
        double product = 1.0;
        for (int leg = 0; leg < 2 && pdf; leg++) {
            if (!looked_up)
                pdf_xf_all(pdf, item->x[leg].lane[lane], q2, xf[leg]);
            product *= xf[leg][pdf_beam_index(collision_beam(list->f, list->frame, leg, lane),
                                              choice->pdg[leg])];
        }
        looked_up = true;
        sum += product;
    }
    return sum;
}

double pieces_vary(const piece_list *list, int first, int end, int lane, int channel,
                   const variation *change)
{
    double sum = 0.0;
    for (const piece *item = list->items + first; item < list->items + end; item++) {
        if (item->value.lane[lane] == 0.0)
            continue;
        const double mu_r = item->renormalization_scale.lane[lane],
                     mu_f = item->factorization_scale.lane[lane];
        const double r2 = variations_q2(change->renormalization, mu_r),
                     f2 = variations_q2(change->factorization, mu_f);
        const double value = item->value.lane[lane] +
                             item->renormalization_slope.lane[lane] * log(r2 / square(mu_r)) +
                             item->factorization_slope.lane[lane] * log(f2 / square(mu_f));
        sum += value * pow(integrand_alpha_s(list->f, change->pdf, r2), item->alpha_s_power) *
               luminosity_of(list, item, lane, channel, change->pdf, f2);
    }
    return sum;
}
