/* phase_space.h: masses and momenta of decay products, in the rest frame of their parent. */
#ifndef SQUALL_DECAY_PHASE_SPACE_H
#define SQUALL_DECAY_PHASE_SPACE_H
#include "base/rng.h"

#include <stdbool.h>

/* The most bodies of flat phase space, and the bound on every rejection loop of the decays. */
enum { DECAY_MAX_BODIES = 7, DECAY_MAX_TRIALS = 100000 };

/* An isotropic decay, above threshold. */
static inline void decay_two_body(double mass, const double m[2], vec4 p[2], rng_state *rng)
{
    const double e = 0.5 * mass + (m[0] - m[1]) * (m[0] + m[1]) * (0.5 / mass);
    p[0] = rng_isotropic(rng, e, two_body_momentum(mass, m[0], m[1]));
    p[1] = (vec4){mass - e, -p[0].x, -p[0].y, -p[0].z};
}

/* From the parent's rest frame to the frame of its momentum. The energy is recomputed, since the
 * boost leaves few digits of it to a light product that is emitted backwards. */
static inline vec4 decay_boost(vec4 p, double m, vec4 parent, double mass)
{
    /* vec4_boost_from_rest, with one division that all of a parent's products share. */
    const double f =
        (p.e * (parent.e + mass) + vec4_dot3(parent, p)) * (1.0 / (mass * (parent.e + mass)));
    return vec4_on_shell(vec4_combine(1.0, p, f, parent), m);
}

/* Three-body phase space is flat in two energies. The box holds the energy of the heaviest product
 * and of one other, so that the allowed region fills about half of it or more. */
typedef struct {
    double mass, m[3];
    int order[3];
    double span[2];
} dalitz_box;

typedef struct {
    double e[3];
    double cross2; /* |p_0 x p_1|^2, which vanishes on the boundary */
} dalitz_point;

dalitz_box dalitz_box_make(double mass, const double m[3]);

/* A uniform point of the box; false if it is outside the allowed region. */
static inline bool dalitz_try(const dalitz_box *box, dalitz_point *point, rng_state *rng)
{
    const int a = box->order[0], b = box->order[1], c = box->order[2];
    const double ea = box->m[a] + box->span[0] * rng_uniform(rng);
    const double eb = box->m[b] + box->span[1] * rng_uniform(rng);
    const double ec = box->mass - ea - eb;
    const double pa2 = ea * ea - square(box->m[a]), pb2 = eb * eb - square(box->m[b]);
    point->e[a] = ea, point->e[b] = eb, point->e[c] = ec;
    point->cross2 = -0.25 * kallen(ec * ec - square(box->m[c]), pa2, pb2);
    return (point->cross2 > 0.0) & (ec > 0.0);
}

/* The momenta of a point, in a random orientation. */
void dalitz_momenta(const dalitz_box *box, const dalitz_point *point, vec4 p[3], rng_state *rng);

/* Unweighted flat phase space for 2 to DECAY_MAX_BODIES products, above threshold. False only if
 * DECAY_MAX_TRIALS were not enough. */
bool decay_flat(double mass, int n, const double *m, vec4 *p, rng_state *rng);

/* The smallest rotation of n momenta that takes one unit vector to another. */
void decay_turn(vec4 *p, int n, vec4 from, vec4 to);

/* The distribution 1 / ((x - peak)^2 + half_width^2) over an interval, which may be far out in
 * the tail. x is a mass, or a squared mass with half_width = M Gamma. */
typedef struct {
    double peak, half_width;
    double first_angle, angles; /* angles / pi is the interval's share of the whole line */
} breit_wigner;

breit_wigner breit_wigner_make(double peak, double half_width, double low, double high);

/* The value below which this share of the interval lies. */
static inline double breit_wigner_at(const breit_wigner *shape, double share)
{
    return shape->peak - shape->half_width / tan(shape->first_angle + shape->angles * share);
}

static inline double breit_wigner_draw(const breit_wigner *shape, rng_state *rng)
{
    return breit_wigner_at(shape, rng_uniform(rng));
}

#endif
