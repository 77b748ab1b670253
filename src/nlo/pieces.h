/* pieces.h: a weight as a sum of pieces, each a coefficient times a coupling and densities of its
 * own. The same pieces give the nominal weight of every flavour channel, and its variations. */
#ifndef SQUALL_NLO_PIECES_H
#define SQUALL_NLO_PIECES_H
#include "hard/collision.h"
#include "hard/variations.h"

/* Flavours whose densities count towards a channel. */
typedef struct flavour_choice {
    int channel;
    int pdg[MAX_LEGS];
    const struct flavour_choice *next;
} flavour_choice;

/* Puts one at the head of a list; false when memory is out. */
bool flavour_choice_add(arena *memory, const flavour_choice **list, int channel, const int *pdg);

/* The first of a list that is for this channel; NULL if there is none. */
static inline const flavour_choice *flavour_choice_find(const flavour_choice *list, int channel)
{
    while (list && list->channel != channel)
        list = list->next;
    return list;
}

typedef struct {
    const flavour_choice *flavours;
    int alpha_s_power;
    batch_real value;
    batch_real renormalization_slope, factorization_slope; /* of the value, in ln mu^2 */
    batch_real x[2], renormalization_scale, factorization_scale;
} piece;

typedef struct {
    const integrand *f;
    const collision_frame *frame;
    int size;
    piece *items;
} piece_list;

/* A piece of value 0 at the frame's momentum fractions. The list must have room. */
piece *pieces_add(piece_list *list, const flavour_choice *flavours, int alpha_s_power,
                  const batch_real formulas[N_FORMULAS]);

/* Adds the nominal weights of the pieces from `first` to below `end` to sums[channel]. */
void pieces_sum(const piece_list *list, int first, int end, batch_real *sums);

/* The same for one lane and channel, under a variation. */
double pieces_vary(const piece_list *list, int first, int end, int lane, int channel,
                   const variation *change);

#endif
