#include "hadron/string/junction_frame.h"

enum { MAX_ITERATIONS = 60 };

/* The search ends when a step changes the velocity by less than this. */
static const double VELOCITY_TOLERANCE = 3e-3;

/* The least speed that a leg is taken to have, which keeps a quark at rest from giving 0 / 0. */
static const double MIN_SPEED = 1e-3;

/* The momenta of a leg, each weighted by exp(-E / reach), with E the energy between it and the
 * junction. The weight is averaged over the parton's own energy, which makes it collinear safe. */
static vec4 pull_of(strand leg, vec4 velocity, double reach)
{
    vec4 pull = {0};
    double weight = 1.0;
    for (int i = leg.n - 1; i >= 0 && weight > 1e-6; i--) {
        const double depth = max_of(vec4_dot(velocity, leg.partons[i].p) / reach, 1e-9);
        const double lost = -weight * expm1(-depth);
        pull = vec4_combine(1.0, pull, lost / depth, leg.partons[i].p);
        weight -= lost;
    }
    return pull;
}

static vec4 normalised(vec4 p)
{
    return vec4_scale(1.0 / vec4_mass(p), p);
}

/* Three unit vectors at 120 degrees add up to nothing, so the velocity is along the sum of the
 * pulls, each divided by the size of its three-momentum. Iterating this is Weiszfeld's method for
 * the Fermat point, in the space of velocities. */
junction_frame junction_frame_find(const strand legs[3], double reach)
{
    vec4 total = {0};
    for (int i = 0; i < 3; i++)
        total = vec4_add(total, strand_momentum(legs[i]));
    junction_frame frame = {.velocity = normalised(total)};
    for (int round = 1;; round++) {
        vec4 sum = {0};
        for (int i = 0; i < 3; i++) {
            const vec4 pull = pull_of(legs[i], frame.velocity, reach);
            const double energy = vec4_dot(pull, frame.velocity);
            const double size =
                sqrt(max_of(square(energy) - vec4_mass2(pull), square(MIN_SPEED * energy)));
            frame.directions[i] = vec4_combine(1.0 / size, pull, -energy / size, frame.velocity);
            sum = vec4_combine(1.0, sum, 1.0 / size, pull);
        }
        const vec4 next = normalised(sum);
        const double change2 = -vec4_mass2(vec4_sub(next, frame.velocity));
        if (round == MAX_ITERATIONS || change2 < square(VELOCITY_TOLERANCE))
            return frame;
        frame.velocity = next;
    }
}
