/* api_matrix_element.c: the public calls on matrix elements. */
#include "hard/matrix_element.h"
#include "run/api.h"
#include "run/plain_numbers.h"

struct squall_matrix_element {
    arena memory;
    matrix_element evaluator;
};

squall_status squall_matrix_element_create(const squall_settings *config,
                                           squall_matrix_element **out, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    squall_matrix_element *me = calloc(1, sizeof *me);
    const squall_status status =
        me ? matrix_element_create(&me->evaluator, &me->memory, &config->values, err)
           : error_no_memory(err);
    *out = status == SQUALL_OK ? me : NULL;
    if (status != SQUALL_OK)
        squall_matrix_element_free(me);
    return status;
}

void squall_matrix_element_free(squall_matrix_element *me)
{
    if (me)
        arena_free(&me->memory);
    free(me);
}

int squall_matrix_element_legs(const squall_matrix_element *me)
{
    return me->evaluator.n_legs;
}

squall_status squall_matrix_element_evaluate(squall_matrix_element *me, const double *points,
                                             int n_points, double *values, int *done,
                                             squall_error *err)
{
    return matrix_element_evaluate(&me->evaluator, points, n_points, values, done, err);
}
