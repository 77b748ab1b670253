/* maths.h: constants and small functions that all the physics uses. Units are GeV and mm. */
#ifndef SQUALL_BASE_MATHS_H
#define SQUALL_BASE_MATHS_H
#include <math.h>

#define PI 3.14159265358979323846
#define ZETA3 1.2020569031595943
#define PB_PER_INVERSE_GEV2 3.893793721e8
#define MB_PER_INVERSE_GEV2 (1e-9 * PB_PER_INVERSE_GEV2)
#define MM_PER_PICOSECOND 0.299792458
#define HBAR_C_GEV_MM 1.973269804e-13

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline double square(double x)
{
    return x * x;
}

/* Unlike fmin and fmax these compile to one instruction; they make no promise about NaN. */
static inline double min_of(double a, double b)
{
    return a < b ? a : b;
}

static inline double max_of(double a, double b)
{
    return a > b ? a : b;
}

/* The root of a quantity that only rounding can make negative. */
static inline double sqrt_or_zero(double x)
{
    return x > 0.0 ? sqrt(x) : 0.0;
}

/* Kallen's function of three squared masses, without a square root. */
static inline double kallen(double a, double b, double c)
{
    return square(a - b - c) - 4.0 * b * c;
}

/* The momentum of either product of m -> m1 m2 in the rest frame; 0 below threshold. */
static inline double two_body_momentum(double m, double m1, double m2)
{
    if (m <= m1 + m2)
        return 0.0;
    return sqrt((m - m1 - m2) * (m + m1 + m2) * (m - m1 + m2) * (m + m1 - m2)) * (0.5 / m);
}

#endif
