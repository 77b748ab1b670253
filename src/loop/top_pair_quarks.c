/* Written by scripts/top_pair/write.py; change the derivation there, not this file. */
#include "loop/top_pair.h"

double top_pair_quarks(double s, const double *t, const double *u, int nf, top_terms *c)
{
    c->s[TOP_TRIANGLE_MASSLESS] = 8.0 / 3 * (-22 * u[1] + 15 * u[2] - 22 * t[1] + 25 * t[2]) / (s);
    c->s[TOP_TRIANGLE_GLUON_PAIR] =
        8.0 / 3 *
        (-448 * u[1] + 52 * u[2] + 66 * u[3] + 13 * u[4] - 128 * t[1] - 360 * t[1] * u[1] +
         66 * t[1] * u[2] + 26 * t[1] * u[3] + 452 * t[2] + 186 * t[2] * u[1] + 36 * t[2] * u[2] +
         186 * t[3] + 46 * t[3] * u[1] + 23 * t[4]) /
        (s * square(s - 4));
    c->s[TOP_TRIANGLE_TOP_PAIR] =
        -16.0 / 3 * (2 + u[1] + t[1]) * (-2 * u[1] + u[2] - 2 * t[1] + t[2]) / (square(s));
    c->s[TOP_BUBBLE_MASSLESS] =
        8.0 / 3 *
            (-768 * u[1] + 144 * u[2] + 146 * u[3] + 29 * u[4] - 768 * t[1] - 480 * t[1] * u[1] +
             302 * t[1] * u[2] + 76 * t[1] * u[3] + 144 * t[2] + 262 * t[2] * u[1] +
             84 * t[2] * u[2] + 106 * t[3] + 56 * t[3] * u[1] + 19 * t[4]) /
            (square(s) * square(s - 4)) -
        32.0 / 3 * nf * (-2 * u[1] + u[2] - 2 * t[1] + t[2]) / (square(s));
    c->s[TOP_BUBBLE_MASSIVE] =
        -8.0 / 3 *
        (64 * u[1] - 32 * u[2] - 6 * u[3] + u[4] + 64 * t[1] - 18 * t[1] * u[2] + 2 * t[1] * u[3] -
         32 * t[2] - 18 * t[2] * u[1] + 2 * t[2] * u[2] - 6 * t[3] + 2 * t[3] * u[1] + t[4]) /
        (square(s) * s * (s - 4));
    c->s[TOP_POLE] = 368.0 / 3 * (-2 * u[1] + u[2] - 2 * t[1] + t[2]) / (square(s)) -
                     32.0 / 3 * nf * (-2 * u[1] + u[2] - 2 * t[1] + t[2]) / (square(s));
    c->s[TOP_RATIONAL] =
        16.0 / 9 *
            (-192 * u[1] - 928 * u[2] + 322 * u[3] + 149 * u[4] - 192 * t[1] - 2048 * t[1] * u[1] -
             58 * t[1] * u[2] + 298 * t[1] * u[3] - 928 * t[2] - 58 * t[2] * u[1] +
             298 * t[2] * u[2] + 322 * t[3] + 298 * t[3] * u[1] + 149 * t[4]) /
            (square(s) * s * (s - 4)) -
        160.0 / 9 * nf * (-2 * u[1] + u[2] - 2 * t[1] + t[2]) / (square(s));
    c->t[TOP_BOX_GLUONS] = -56.0 / 3 * t[1] * (-2 * u[1] + u[2] - 2 * t[1] + 3 * t[2]) / (s);
    c->u[TOP_BOX_GLUONS] = -16.0 / 3 * u[1] * (-2 * u[1] + 3 * u[2] - 2 * t[1] + t[2]) / (s);
    c->t[TOP_TRIANGLE_GLUONS] = 112.0 / 3 * t[1] * (-2 + u[1] - t[1]) / (s);
    c->u[TOP_TRIANGLE_GLUONS] = -32.0 / 3 * u[1] * (2 + u[1] - t[1]) / (s);
    c->t[TOP_BUBBLE] = 112.0 / 3 * (2 * u[1] + 2 * t[1] + t[1] * u[1]) / (s * t[1]);
    c->u[TOP_BUBBLE] = 32.0 / 3 * (2 * u[1] + 2 * t[1] + t[1] * u[1]) / (s * u[1]);
    return 16 * (-2 * u[1] + u[2] - 2 * t[1] + t[2]) / (square(s));
}
