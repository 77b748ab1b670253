/* |M|^2 of u u~ > g g at one point. */
#include <squall/squall.h>

#include <stdio.h>

int main(void)
{
    static const double POINT[] = {50, 0, 0, 50, 50, 0, 0, -50, 50, 30, 0, 40, 50, -30, 0, -40};
    squall_error err = {SQUALL_ERR_MEMORY, "out of memory"};
    squall_settings *settings = squall_settings_create();
    squall_matrix_element *me = NULL;
    double value;
    int done;
    const bool failed = !settings || squall_settings_set(settings, "process", "u u~ > g g", &err) ||
                        squall_matrix_element_create(settings, &me, &err) ||
                        squall_matrix_element_evaluate(me, POINT, 1, &value, &done, &err);
    if (failed)
        fprintf(stderr, "%s\n", err.message);
    else
        printf("|M|^2 = %.6f\n", value);
    squall_matrix_element_free(me);
    squall_settings_free(settings);
    return failed;
}
