/* variations.h: further weights for other scales and other members of the PDF set. */
#ifndef SQUALL_HARD_VARIATIONS_H
#define SQUALL_HARD_VARIATIONS_H
#include "event/event.h"
#include "hard/integrand.h"

typedef struct {
    double renormalization, factorization; /* factors on the scales */
    const pdf_set *pdf;
} variation;

/* The first is the nominal weight. */
typedef struct {
    int size;
    variation *items;
    const char **names;
} variation_list;

squall_status variations_create(arena *memory, const integrand *f, variation_list *out,
                                squall_error *err);

static inline double variations_q2(double factor, double scale)
{
    return square(max_of(factor * scale, LEAST_SCALE));
}

/* Adds them to a hard event that has its nominal weight. */
void variations_apply(const variation_list *list, const integrand *f, int alpha_s_power, event *ev);

#endif
