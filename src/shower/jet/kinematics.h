/* kinematics.h: frames, and the one splitting of a momentum that all jets are built from. */
#ifndef SQUALL_SHOWER_JET_KINEMATICS_H
#define SQUALL_SHOWER_JET_KINEMATICS_H
#include "base/rng.h"

/* The square is carried along, since computing it from a fast momentum loses digits. */
typedef struct {
    vec4 p;
    double m2;
} jet_momentum;

/* A rest frame that is reached by a boost along z and then one across: that of Collins and Soper.
 */
typedef struct {
    double mass;
    vec4 across;  /* the momentum after the first boost */
    double along; /* its E + pz before that boost, over that after it */
} jet_frame;

/* Uses the transverse and the larger light-cone component of `total`. */
jet_frame jet_frame_of(vec4 total, double mass);

vec4 jet_frame_enter(const jet_frame *frame, jet_momentum q);
vec4 jet_frame_leave(const jet_frame *frame, jet_momentum q);

/* Multiplies E + pz by the factor, and divides E - pz by it. */
vec4 jet_boost_along_z(jet_momentum q, double factor);

/* The same along any unit vector. */
vec4 jet_boost_along(vec4 p, vec4 direction, double factor);

/* The light-like vector that points along `other` in the rest frame of the two. */
static inline vec4 jet_reference(jet_momentum q, jet_momentum other)
{
    if (other.m2 == 0.0)
        return other.p;
    const double product = vec4_dot(q.p, other.p);
    const double root = sqrt_or_zero(product * product - q.m2 * other.m2);
    return vec4_combine(1.0, other.p, -other.m2 / (product + root), q.p);
}

/* Of two daughters about their mother, where the second has the light-cone fraction `share`. */
static inline double jet_pt2(double mother2, const double m2[2], double share)
{
    return share * ((1.0 - share) * mother2 - m2[0]) - (1.0 - share) * m2[1];
}

/* The mother's square that gives the daughters this transverse momentum. */
static inline double jet_mother2(double pt2, const double m2[2], double share)
{
    return (pt2 + share * m2[0] + (1.0 - share) * m2[1]) / (share * (1.0 - share));
}

/* The light-cone fractions that the second daughter can have: middle + half_width cos(theta), for
 * its angle in the mother's rest frame. Where the mother has the velocity beta, its fraction of the
 * energy is middle + beta half_width cos(theta). */
typedef struct {
    double middle, half_width;
} jet_range;

static inline jet_range jet_range_of(double mother2, const double m2[2])
{
    const double half = 0.5 / mother2;
    return (jet_range){half * (mother2 + m2[1] - m2[0]),
                       half * sqrt_or_zero(kallen(mother2, m2[0], m2[1]))};
}

static inline double jet_velocity(double m2, double energy)
{
    return sqrt_or_zero(1.0 - m2 / (energy * energy));
}

/* The second daughter of q, which has the fraction `share` of q.n and a random azimuth. Any of the
 * squares may be negative; jet_pt2 of them must not be. */
vec4 jet_split(jet_momentum q, vec4 n, const double m2[2], double share, rng_state *rng);

#endif
