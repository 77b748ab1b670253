/* matrix_element.h: the squared matrix element of a card's process at given momenta. */
#ifndef SQUALL_HARD_MATRIX_ELEMENT_H
#define SQUALL_HARD_MATRIX_ELEMENT_H
#include "amplitude/amplitude.h"

typedef struct {
    int n_legs;
    double mass[AMPLITUDE_MAX_LEGS];
    double couplings; /* the power of alpha_s */
    const amplitude *compiled;
    amplitude_work *work;
} matrix_element;

/* Spins and colours are summed exactly, and alpha_s is model.alpha_s. Needs no beams. */
squall_status matrix_element_create(matrix_element *me, arena *memory, const settings *config,
                                    squall_error *err);

/* Each point is E, px, py, pz of every leg. Stops at a point that is off its shells or does not
 * balance; *done is the number of values written. */
squall_status matrix_element_evaluate(matrix_element *me, const double *points, int n_points,
                                      double *values, int *done, squall_error *err);

#endif
