/* dilogarithm.h: Li_2(x) = -(the integral of ln(1 - t) / t from 0 to x). */
#ifndef SQUALL_BASE_DILOGARITHM_H
#define SQUALL_BASE_DILOGARITHM_H

/* To about 1e-15; the real part for x > 1. */
double dilogarithm(double x);

#endif
