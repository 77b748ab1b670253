/* closed_form.h: squared matrix elements of QCD 2 > 2 scatterings, and their colour flows.
 *
 * All are summed over final and averaged over initial spins and colours, and include the factor 1/2
 * for identical final particles, so d sigma / dt = |M|^2 / (16 pi s^2) over the whole range of t.
 * Legs 0 and 1 come in, 2 and 3 go out: t = (p0 - p2)^2 and u = (p0 - p3)^2. */
#ifndef SQUALL_UNDERLYING_CLOSED_FORM_H
#define SQUALL_UNDERLYING_CLOSED_FORM_H
#include "base/rng.h"
#include "model/pdg.h"

/* Massless QCD, divided by (4 pi alpha_s)^2, for one final flavour. Combridge, Kripfganz and Ranft,
 * Phys. Lett. B70 (1977) 234. Where a leg passes through, leg 0 becomes leg 2. */

static inline double closed_form_gg_to_gg(double s, double t, double u)
{
    return 2.25 * (3.0 - t * u / (s * s) - s * u / (t * t) - s * t / (u * u));
}

static inline double closed_form_gg_to_qqbar(double s, double t, double u)
{
    return (t * t + u * u) * (1.0 / (6.0 * t * u) - 0.375 / (s * s));
}

static inline double closed_form_qqbar_to_gg(double s, double t, double u)
{
    return 32.0 / 9.0 * closed_form_gg_to_qqbar(s, t, u);
}

/* Also for an antiquark, and for g q > g q. */
static inline double closed_form_qg_to_qg(double s, double t, double u)
{
    return (s * s + u * u) * (1.0 / (t * t) - 4.0 / (9.0 * s * u));
}

/* Two different flavours, each a quark or an antiquark. */
static inline double closed_form_qq_different(double s, double t, double u)
{
    return 4.0 / 9.0 * (s * s + u * u) / (t * t);
}

static inline double closed_form_qq_identical(double s, double t, double u)
{
    return 0.5 * (closed_form_qq_different(s, t, u) + closed_form_qq_different(s, u, t)) -
           4.0 / 27.0 * s * s / (t * u);
}

static inline double closed_form_qqbar_to_other(double s, double t, double u)
{
    return 4.0 / 9.0 * (t * t + u * u) / (s * s);
}

static inline double closed_form_qqbar_to_same(double s, double t, double u)
{
    return closed_form_qq_different(s, t, u) + closed_form_qqbar_to_other(s, t, u) -
           8.0 / 27.0 * u * u / (s * t);
}

/* Draws a colour flow in proportion to its square at leading colour, for any of these scatterings.
 * tags[leg] becomes the colour and anticolour as the event record has them: 0 for none, otherwise 1
 * to the number of lines, which is returned. For heavy quarks, pass t - m2 and u - m2. */
int closed_form_colours(const int pdg[4], double s, double t, double u, rng_state *rng,
                        int tags[4][2]);

#endif
