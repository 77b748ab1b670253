/* rest_frame.h: kinematics in the rest frame of a singlet, a cluster or a jet. Leaving such a frame
 * is a linear map, so momentum that is conserved in it stays so however large the boost. */
#ifndef SQUALL_HADRON_REST_FRAME_H
#define SQUALL_HADRON_REST_FRAME_H
#include "base/rescale.h"
#include "base/rng.h"

typedef struct {
    vec4 p;
    double m;
    vec4 x, y, z;
} rest_frame;

/* The rest frame of p, whose mass is m, with its z axis along `axis` as that is seen there. If the
 * axis is at rest there, any direction will do. */
static inline rest_frame rest_frame_of(vec4 p, double m, vec4 axis, rng_state *rng)
{
    rest_frame frame = {.p = p, .m = m};
    const vec4 seen = vec4_boost_to_rest(axis, p, m);
    const double length2 = vec4_dot3(seen, seen);
    frame.z =
        length2 > 1e-20 ? vec4_scale(1.0 / sqrt(length2), seen) : rng_isotropic(rng, 0.0, 1.0);
    vec4_axes_across(frame.z, &frame.x, &frame.y);
    return frame;
}

/* A momentum of mass m, given in the frame. */
static inline vec4 rest_frame_leave(const rest_frame *frame, vec4 p, double m)
{
    vec4 turned = vec4_combine(1.0, vec4_combine(p.x, frame->x, p.y, frame->y), p.z, frame->z);
    turned.e = p.e;
    return vec4_on_shell(vec4_boost_from_rest(turned, frame->p, frame->m), m);
}

/* Gives n momenta, whose sum is `total`, the masses m[i] by scaling their three-momenta alike in
 * their rest frame. False, with the momenta spoilt, if the masses do not fit. */
static inline bool rest_frame_reshuffle(vec4 *p, const double *m, int n, vec4 total)
{
    const double mass = vec4_mass(total);
    if (!(mass > 0.0))
        return false;
    for (int i = 0; i < n; i++)
        p[i] = vec4_boost_to_rest(p[i], total, mass);
    if (!rescale_to_mass(p, m, n, mass))
        return false;
    for (int i = 0; i < n; i++)
        p[i] = vec4_on_shell(vec4_boost_from_rest(p[i], total, mass), m[i]);
    return true;
}

#endif
