#include "shower/nll/map.h"

static bool turn(double plus, double minus, double m2, double cos_phi, double sin_phi,
                 nll_cone *out)
{
    const double kt2 = plus * minus - m2;
    if (!(plus > 0.0 && kt2 > 0.0))
        return false;
    const double kt = sqrt(kt2);
    *out = (nll_cone){plus, minus, kt * cos_phi, kt * sin_phi};
    return true;
}

/* The vector on the axis follows from its square and its product with the rest; the emitted
 * parton, from its products with those two. */
bool nll_split_final(const dipole_point *at, double rest_minus, double follow, double cos_phi,
                     double sin_phi, nll_daughters *out)
{
    const double axis2 = at->mi2 + follow * (at->s_ij + follow * at->mj2);
    const double with_rest = at->s_ik + follow * at->s_jk;
    const double with_emitted = at->s_ij + 2.0 * follow * at->mj2;
    const double root = sqrt_or_zero(square(with_rest) - 4.0 * axis2 * at->mk2);
    if (!(root > 0.0))
        return false;
    const double inverse = 1.0 / root, per_rest = 1.0 / rest_minus;
    const double plus = 0.5 * (with_rest + root) * per_rest, minus = axis2 / plus;
    if (!turn((at->s_jk * plus - with_emitted * at->mk2 * per_rest) * inverse,
              (with_emitted * rest_minus - at->s_jk * minus) * inverse, at->mj2, cos_phi, sin_phi,
              &out->emitted))
        return false;
    nll_cone *emitter = &out->emitter;
    *emitter = (nll_cone){plus - follow * out->emitted.plus, 0.0, -follow * out->emitted.x,
                          -follow * out->emitted.y};
    emitter->minus = (at->mi2 + square(emitter->x) + square(emitter->y)) / emitter->plus;
    out->moved = (nll_cone){at->mk2 * per_rest + emitter->plus + out->emitted.plus,
                            rest_minus + emitter->minus + out->emitted.minus,
                            emitter->x + out->emitted.x, emitter->y + out->emitted.y};
    return emitter->plus > 0.0;
}

bool nll_split_initial(const dipole_point *at, double mass, double cos_phi, double sin_phi,
                       nll_daughters *out)
{
    out->emitter = (nll_cone){.plus = at->s_ik / mass};
    nll_cone *j = &out->emitted;
    if (!turn(at->s_jk / mass, mass * at->s_ij / at->s_ik, at->mj2, cos_phi, sin_phi, j))
        return false;
    out->moved = (nll_cone){out->emitter.plus - j->plus, mass - j->minus, -j->x, -j->y};
    return true;
}
