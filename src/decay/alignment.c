#include "decay/alignment.h"

#include "decay/dalitz_weight.h"

double decay_longitudinal_share(const decay_mode *mode, double mass, const decay_products *products)
{
    if (mode->shape == SHAPE_TAU)
        return 1.0 / (1.0 + 2.0 * square(products->m[mode->aligned] / mass));
    if (mode->shape != SHAPE_HEAVY_QUARK)
        return mode->transverse ? 0.0 : 1.0;
    const dalitz_box box = dalitz_box_make(mass, products->m);
    const dalitz_point point = {.e = {products->p[0].e, products->p[1].e, products->p[2].e}};
    return dalitz_longitudinal_share(mode, &box, &point);
}

/* Two spinless products, and the normal to three, go as cos^2 for helicity 0 and as sin^2 / 2
 * otherwise. Products whose helicities differ by 1, such as a pion and a photon or two light
 * leptons, go as 1 minus that. */
void decay_align(const decay_mode *mode, double longitudinal, vec4 axis, decay_products *out,
                 rng_state *rng)
{
    const bool plane = mode->analyser == ANALYSER_PLANE;
    const vec4 own = plane ? vec4_cross(out->p[0], out->p[1]) : out->p[0];
    const double size2 = vec4_dot3(own, own), norm2 = size2 * vec4_dot3(axis, axis);
    vec4 wanted = own;
    for (int trial = 0; trial < DECAY_MAX_TRIALS && norm2 > 0.0; trial++) {
        const double cos2 = square(vec4_dot3(wanted, axis)) / norm2;
        const double scalars = longitudinal * cos2 + 0.5 * (1.0 - longitudinal) * (1.0 - cos2);
        if (rng_uniform(rng) < (mode->analyser == ANALYSER_TRANSVERSE ? 1.0 - scalars : scalars))
            break;
        wanted = rng_isotropic(rng, own.e, sqrt(size2));
    }
    if (plane) {
        decay_turn(out->p, out->n, vec4_direction(own), vec4_direction(wanted));
        return;
    }
    out->p[0] = wanted;
    out->p[1] = (vec4){out->p[1].e, -wanted.x, -wanted.y, -wanted.z};
}
