#include "report/ruler.h"

#include "base/maths.h"

#include <stdio.h>
#include <stdlib.h>

double ruler_place(const ruler *axis, double value)
{
    double share = (value - axis->low) / (axis->high - axis->low);
    if (axis->logarithmic)
        share =
            value > 0.0 ? (log(value) - log(axis->low)) / (log(axis->high) - log(axis->low)) : -1.0;
    return axis->from + min_of(max_of(share, -0.1), 1.1) * (axis->to - axis->from);
}

static void label_power(ruler_tick *tick, double factor, int power)
{
    if (factor == 1.0)
        snprintf(tick->label, sizeof tick->label, "$10^{%d}$", power);
    else
        snprintf(tick->label, sizeof tick->label, "$%.6g\\times10^{%d}$", factor, power);
}

static int linear_ticks(const ruler *axis, int labels, ruler_tick *ticks)
{
    const double rough = (axis->high - axis->low) / labels, unit = pow(10.0, floor(log10(rough)));
    const double factor = rough > 7.0 * unit   ? 10
                          : rough > 3.2 * unit ? 5
                          : rough > 1.4 * unit ? 2
                                               : 1;
    const int parts = factor == 2 ? 4 : 5;
    const double step = factor * unit / parts, first = ceil(axis->low / step - 1e-6);
    const int power = (int)floor(log10(max_of(fabs(axis->low), fabs(axis->high))));
    const int decimals = (int)max_of(-floor(log10(factor * unit) + 1e-9), 0.0);
    int n = 0;
    for (; n < RULER_MAX_TICKS && (first + n) * step <= axis->high + 1e-6 * step; n++) {
        ruler_tick *tick = &ticks[n];
        *tick = (ruler_tick){(first + n) * step + 0.0, fmod(first + n, parts) == 0.0, ""};
        if (tick->major && (power > 4 || power < -3) && tick->value != 0.0)
            label_power(tick, tick->value / pow(10.0, power), power);
        else if (tick->major)
            snprintf(tick->label, sizeof tick->label, "$%.*f$", tick->value != 0.0 ? decimals : 0,
                     tick->value);
    }
    return n;
}

static int logarithmic_ticks(const ruler *axis, int labels, ruler_tick *ticks)
{
    const double decades = log10(axis->high) - log10(axis->low);
    const int every = (int)ceil(decades / (labels + 2)), most = decades > 10.0 ? 1 : 9;
    const bool plain = axis->low > 0.005 && axis->high < 5000.0;
    int n = 0;
    for (int power = (int)floor(log10(axis->low)); power <= log10(axis->high) + 1e-6; power++) {
        for (int digit = 1; digit <= most && n < RULER_MAX_TICKS; digit++) {
            const double value = digit * pow(10.0, power);
            if (value < axis->low * (1.0 - 1e-6) || value > axis->high * (1.0 + 1e-6))
                continue;
            ruler_tick *tick = &ticks[n++];
            *tick = (ruler_tick){value, digit == 1, ""};
            if (digit == 1 ? power % every != 0 : decades > 1.9 || (digit != 2 && digit != 5))
                continue;
            if (plain || power == 0 || power == 1)
                snprintf(tick->label, sizeof tick->label, "%g", value);
            else
                label_power(tick, digit, power);
        }
    }
    return n;
}

int ruler_ticks(const ruler *axis, int labels, ruler_tick ticks[RULER_MAX_TICKS])
{
    return axis->logarithmic && axis->high > 4.0 * axis->low
               ? logarithmic_ticks(axis, labels, ticks)
               : linear_ticks(axis, labels, ticks);
}
