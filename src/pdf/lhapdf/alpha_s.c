#include "pdf/lhapdf/alpha_s.h"

#include "base/maths.h"

#include <stdio.h>

/* Reads PREFIXCharm, PREFIXBottom and PREFIXTop, where they are given. */
static squall_status read_heavy(const metadata *keys, const char *prefix, double masses[3],
                                squall_error *err)
{
    static const char *const quarks[] = {"Charm", "Bottom", "Top"};
    for (int i = 0; i < COUNT_OF(quarks); i++) {
        char key[32];
        snprintf(key, sizeof key, "%s%s", prefix, quarks[i]);
        TRY(metadata_real(keys, key, &masses[i], err));
    }
    return SQUALL_OK;
}

squall_status lhapdf_thresholds(const metadata *keys, double thresholds[3], squall_error *err)
{
    TRY(read_heavy(keys, "M", thresholds, err));
    return read_heavy(keys, "Threshold", thresholds, err);
}

/* The thresholds of the coupling: infinite beyond NumFlavors, and 0 up to it in a fixed scheme. */
static squall_status read_scheme(const metadata *keys, double thresholds[3], squall_error *err)
{
    static const char *const prefixes[] = {"M", "AlphaS_M", "Threshold", "AlphaS_Threshold"};
    for (int i = 0; i < COUNT_OF(prefixes); i++)
        TRY(read_heavy(keys, prefixes[i], thresholds, err));
    int flavours = 5;
    TRY(metadata_integer(keys, "NumFlavors", 3, 6, &flavours, err));
    TRY(metadata_integer(keys, "AlphaS_NumFlavors", 3, 6, &flavours, err));
    const bool own = metadata_has(keys, "AlphaS_FlavorScheme");
    const bool fixed = metadata_is(keys, own ? "AlphaS_FlavorScheme" : "FlavorScheme", "fixed");
    for (int i = 0; i < 3; i++)
        thresholds[i] = i + 4 > flavours ? INFINITY : fixed ? 0.0 : thresholds[i];
    if (thresholds[0] > thresholds[1] || thresholds[1] > thresholds[2])
        return metadata_refuse(keys, "MBottom", "between the charm and top masses", err);
    return SQUALL_OK;
}

static squall_status read_table(arena *memory, const metadata *keys, pdf_coupling *out,
                                squall_error *err)
{
    double *q2, *values;
    int size, n_values;
    TRY(metadata_reals(keys, "AlphaS_Qs", &q2, &size, err));
    TRY(metadata_reals(keys, "AlphaS_Vals", &values, &n_values, err));
    bool good = n_values == size;
    for (int i = 0; good && i < size; i++) {
        q2[i] *= fabs(q2[i]);
        good = values[i] > 0.0;
    }
    if (!good)
        return metadata_refuse(keys, "AlphaS_Vals", "a positive value for each of AlphaS_Qs", err);
    /* A threshold at either end leaves a segment of one knot, which nothing falls into. */
    const int first = size > 2 && q2[0] == q2[1];
    size -= first + (size > 2 && q2[size - 2] == q2[size - 1]);
    if (!axis_knots_are_valid(q2 + first, size))
        return metadata_refuse(keys, "AlphaS_Qs", "2 or more scales, positive and rising", err);
    return coupling_from_table(memory, q2 + first, values + first, size, AXIS_HERMITE, out, err);
}

static squall_status read_series(const metadata *keys, int loops, pdf_coupling *out,
                                 squall_error *err)
{
    static const char *const names[] = {"AlphaS_Lambda3", "AlphaS_Lambda4", "AlphaS_Lambda5"};
    *out = (pdf_coupling){.series.loops = loops};
    lambda_series *series = &out->series;
    TRY(read_scheme(keys, series->thresholds, err));
    /* Flavour numbers below the first Lambda and above the last are not used, and one in between
     * takes the Lambda of the number before it. */
    int lowest = -1, highest = -1;
    for (int i = 0; i < COUNT_OF(names); i++) {
        TRY(metadata_real(keys, names[i], &series->lambdas[i], err));
        if (series->lambdas[i] > 0.0) {
            lowest = lowest < 0 ? i : lowest;
            highest = i;
        } else if (i > 0) {
            series->lambdas[i] = series->lambdas[i - 1];
        }
    }
    if (lowest < 0)
        return metadata_refuse(keys, names[2], "positive for an analytic coupling", err);
    for (int i = 0; i < 3; i++)
        series->thresholds[i] = i < lowest ? 0.0 : i >= highest ? INFINITY : series->thresholds[i];
    return SQUALL_OK;
}

/* A point on the solution of the equation, with the number of flavours it belongs to. */
typedef struct {
    double value, q2;
    int nf;
} running_point;

static running_point run_to(running_point from, double q2, int nf, const alpha_s_running *running)
{
    while (from.nf != nf) {
        const int light = nf < from.nf ? from.nf - 1 : from.nf;
        const double threshold = square(running->thresholds[light - 3]);
        const double value =
            beta_run(from.value, log(threshold / from.q2), from.nf, running->loops);
        const double ratio = beta_decoupling(value, light, running->loops);
        from = nf < from.nf ? (running_point){value * ratio, threshold, light}
                            : (running_point){value / ratio, threshold, light + 1};
    }
    return (running_point){beta_run(from.value, log(q2 / from.q2), nf, running->loops), q2, nf};
}

/* Fills the table from the top down. Returns the first knot from which the coupling is finite
 * and every segment is long enough. */
static int tabulate(const alpha_s_running *running, const double *q2, int size, double *values)
{
    running_point point = {running->value, running->q2, alpha_s_flavours(running, running->q2)};
    int first = size, segment_end = size - 1;
    for (int i = size - 1; i >= 0; i--) {
        if (i + 1 < size && q2[i] == q2[i + 1])
            segment_end = i;
        const double inside = sqrt(q2[i] * q2[i == segment_end ? i - 1 : i + 1]);
        point = run_to(point, q2[i], alpha_s_flavours(running, inside), running);
        if (!isfinite(point.value))
            break;
        values[i] = point.value;
        first = i + AXIS_STENCIL - 1 <= segment_end ? i : first;
    }
    return first;
}

static squall_status solve_equation(arena *memory, const metadata *keys, int loops,
                                    pdf_coupling *out, squall_error *err)
{
    const bool own = metadata_has(keys, "AlphaS_Reference");
    const char *value_key = own ? "AlphaS_Reference" : "AlphaS_MZ";
    const char *scale_key = own ? "AlphaS_MassReference" : "MZ";
    alpha_s_running running = {.loops = loops};
    double scale = 0.0;
    TRY(read_scheme(keys, running.thresholds, err));
    TRY(metadata_real(keys, value_key, &running.value, err));
    TRY(metadata_real(keys, scale_key, &scale, err));
    if (scale < 0.5 || scale > 1e6)
        return metadata_refuse(keys, scale_key, "a scale from 0.5 to 1e6 GeV", err);
    running.q2 = square(scale);
    double q2[COUPLING_MAX_KNOTS], values[COUPLING_MAX_KNOTS];
    const int size = coupling_knots(0.25, 1e12, running.thresholds, 0.01, q2);
    const int first = running.value > 0.0 ? tabulate(&running, q2, size, values) : size;
    if (first == size)
        return metadata_refuse(keys, value_key, "a coupling between 0 and 2", err);
    return coupling_from_table(memory, q2 + first, values + first, size - first, AXIS_LAGRANGE, out,
                               err);
}

/* Beside a table AlphaS_OrderQCD is 0 at leading order; otherwise LHAPDF takes it as the number of
 * loops, with 0 for a constant. */
squall_status lhapdf_coupling(arena *memory, const metadata *keys, pdf_coupling *out, int *loops,
                              squall_error *err)
{
    const bool has_table = metadata_is(keys, "AlphaS_Type", "ipol");
    int order = has_table ? 1 : BETA_MAX_LOOPS;
    if (has_table)
        TRY(metadata_integer(keys, "OrderQCD", 0, 5, &order, err));
    TRY(metadata_integer(keys, "AlphaS_OrderQCD", 0, 5, &order, err));
    if (has_table) {
        *loops = order + 1;
        return read_table(memory, keys, out, err);
    }
    order = order < BETA_MAX_LOOPS ? order : BETA_MAX_LOOPS;
    *loops = order > 0 ? order : 1;
    const bool analytic = metadata_is(keys, "AlphaS_Type", "analytic");
    if (!analytic && !metadata_is(keys, "AlphaS_Type", "ode"))
        return metadata_refuse(keys, "AlphaS_Type", "ipol, ode or analytic", err);
    return analytic && order > 0 ? read_series(keys, order, out, err)
                                 : solve_equation(memory, keys, order, out, err);
}
