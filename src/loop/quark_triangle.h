/* quark_triangle.h: the quark loop between an axial current, a real gluon and a virtual one. */
#ifndef SQUALL_LOOP_QUARK_TRIANGLE_H
#define SQUALL_LOOP_QUARK_TRIANGLE_H
#include <complex.h>

/* The integral of a1 a3 / (m^2 - s a1 a3 - q2 a2 a3 - i0) over a1 + a2 + a3 = 1, for a gluon of
 * virtuality s and a current of virtuality q2. It tends to 1 / (24 m^2) for a heavy quark. */
double complex quark_triangle(double mass, double s, double q2);

#endif
