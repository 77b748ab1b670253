/* kinematics.h: the angles and lengths that detectors speak of. */
#ifndef SQUALL_ANALYSIS_KINEMATICS_H
#define SQUALL_ANALYSIS_KINEMATICS_H
#include "base/vec4.h"

static inline double pt_of(vec4 p)
{
    return sqrt(vec4_pt2(p));
}

/* Along the beam both rapidities are large, but finite. */
static inline double eta_of(vec4 p)
{
    return copysign(log((vec4_length(p) + fabs(p.z) + 1e-100) / (pt_of(p) + 1e-100)), p.z);
}

static inline double rapidity_along(double e, double p_parallel)
{
    return 0.5 * log(max_of(e + p_parallel, 1e-100) / max_of(e - p_parallel, 1e-100));
}

static inline double rapidity_of(vec4 p)
{
    return rapidity_along(p.e, p.z);
}

/* From -pi to pi. */
static inline double azimuth_between(vec4 from, vec4 to)
{
    return atan2(from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y);
}

/* In pseudorapidity and azimuth. */
static inline double distance_between(vec4 a, vec4 b)
{
    return sqrt(square(eta_of(a) - eta_of(b)) + square(azimuth_between(a, b)));
}

static inline double rapidity_distance_between(vec4 a, vec4 b)
{
    return sqrt(square(rapidity_of(a) - rapidity_of(b)) + square(azimuth_between(a, b)));
}

#endif
