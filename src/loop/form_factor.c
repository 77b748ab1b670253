/* Subprocesses with two massless coloured legs at one vertex: the correction is a common factor. */
#include "loop/built_in.h"
#include "loop/laurent.h"

/* C_F (mu^2 / -s)^eps (-2 / eps^2 - 3 / eps - 8), for vector and axial currents alike. */
static loop_value quark_form_factor(const loop_topology *shape, const vec4 *k, double mu2)
{
    const double s = 2.0 * vec4_dot(k[shape->quarks.leg[0]], k[shape->antiquarks.leg[0]]);
    loop_value sum = {.finite = -8.0 * QCD_CF};
    laurent_add(&sum, -2.0 * QCD_CF, -3.0 * QCD_CF, s, mu2);
    return sum;
}

static loop_value gluon_form_factor(const loop_topology *shape, const vec4 *k, double mu2)
{
    const double s = 2.0 * vec4_dot(k[shape->gluons.leg[0]], k[shape->gluons.leg[1]]);
    loop_value sum = {.finite = HIGGS_GLUON_MATCHING};
    laurent_add(&sum, -2.0 * QCD_CA, 0.0, s, mu2);
    laurent_renormalize(&sum, 2, shape->model->light_quarks);
    return sum;
}

built_in_function *form_factor_match(const loop_topology *shape)
{
    if (topology_has(shape, 1, 0) && topology_is_vector_current(shape))
        return quark_form_factor;
    if (topology_has(shape, 0, 2) && topology_is_higgs_current(shape))
        return gluon_form_factor;
    return NULL;
}
