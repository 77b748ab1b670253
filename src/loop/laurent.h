/* laurent.h: the poles in epsilon that all one-loop corrections are made of. Real parts only. */
#ifndef SQUALL_LOOP_LAURENT_H
#define SQUALL_LOOP_LAURENT_H
#include "loop/loop.h"
#include "model/qcd.h"

/* The Higgs-gluon vertex of a heavy top has the factor 1 + 11 alpha_s / (4 pi). */
#define HIGGS_GLUON_MATCHING (5.0 * QCD_CA - 3.0 * QCD_CF)

/* Adds (a / eps^2 + b / eps) (mu^2 / (-s - i0))^eps. */
static inline void laurent_add(loop_value *sum, double a, double b, double s, double mu2)
{
    const double l = log(mu2 / fabs(s));
    sum->double_pole += a;
    sum->single_pole += a * l + b;
    sum->finite += 0.5 * a * (l * l - (s > 0.0 ? PI * PI : 0.0)) + b * l;
}

static inline void laurent_add_multiple(loop_value *sum, double factor, loop_value term)
{
    sum->double_pole += factor * term.double_pole;
    sum->single_pole += factor * term.single_pole;
    sum->finite += factor * term.finite;
}

/* Times ratio^eps. */
static inline loop_value laurent_at_scale(loop_value v, double ratio)
{
    loop_value moved = {.finite = v.finite};
    laurent_add(&moved, v.double_pole, v.single_pole, -1.0, ratio);
    return moved;
}

/* Adds the MSbar counterterm of a squared tree amplitude with this power of alpha_s. */
static inline void laurent_renormalize(loop_value *sum, int alpha_s_power, int light_quarks)
{
    sum->single_pole -= alpha_s_power * (11.0 * QCD_CA - 4.0 * QCD_TR * light_quarks) / 6.0;
}

#endif
