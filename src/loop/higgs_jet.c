/* A Higgs boson and three partons, with an infinitely heavy top. Schmidt, hep-ph/9701448.
 * Each helicity amplitude is its tree times a function of the invariants. */
#include "loop/built_in.h"
#include "loop/laurent.h"
#include "loop/ratio.h"

/* The pairs of three partons, each by the one that it leaves out. */
static void pairs_of(vec4 a, vec4 b, vec4 c, loop_ratio pair[3])
{
    const double s[] = {2.0 * vec4_dot(b, c), 2.0 * vec4_dot(c, a), 2.0 * vec4_dot(a, b)};
    const double m2 = s[0] + s[1] + s[2];
    for (int i = 0; i < 3; i++)
        pair[i] = ratio_of(s[i], m2);
}

static loop_value three_gluons(const loop_topology *shape, const vec4 *k, double mu2)
{
    const int *g = shape->gluons.leg, nf = shape->model->light_quarks;
    loop_ratio pair[3];
    pairs_of(k[g[0]], k[g[1]], k[g[2]], pair);

    /* The squared trees go as 1 with equal helicities, and as r^4 of the pair that has them. */
    loop_value v = {.finite = HIGGS_GLUON_MATCHING};
    double born = 1.0, rational = 0.0;
    for (int i = 0; i < 3; i++) {
        const loop_ratio *a = &pair[(i + 1) % 3], *b = &pair[(i + 2) % 3];
        laurent_add(&v, -QCD_NC, 0.0, pair[i].s, mu2);
        v.finite -= QCD_NC * creal(ratio_box(a, b));
        born += square(square(pair[i].r));
        rational += a->r * b->r * (1.0 + square(pair[i].r));
    }
    v.finite += (QCD_NC - nf) / 3.0 * rational / born;
    laurent_renormalize(&v, 3, nf);
    return v;
}

static loop_value quarks_and_gluon(const loop_topology *shape, const vec4 *k, double mu2)
{
    const int nf = shape->model->light_quarks;
    loop_ratio pair[3];
    pairs_of(k[shape->quarks.leg[0]], k[shape->antiquarks.leg[0]], k[shape->gluons.leg[0]], pair);
    const loop_ratio *a = &pair[0], *b = &pair[1], *quarks = &pair[2];

    /* The squared trees go as a^2 and b^2, and have the terms -quarks / (2 a) and the same with b.
     */
    const double rational = -0.5 * quarks->r * (a->r + b->r) / (square(a->r) + square(b->r));
    const double leading =
        40.0 / 9.0 - creal(ratio_box(a, quarks) + ratio_box(b, quarks)) + rational;
    const double subleading = 4.0 + creal(ratio_box(a, b)) + rational;
    loop_value v = {.finite = HIGGS_GLUON_MATCHING + QCD_NC * leading + subleading / QCD_NC -
                              10.0 / 9.0 * nf};
    laurent_add(&v, -QCD_NC, 0.0, a->s, mu2);
    laurent_add(&v, -QCD_NC, 0.0, b->s, mu2);
    laurent_add(&v, 1.0 / QCD_NC, 13.0 / 6.0 * QCD_NC + 1.5 / QCD_NC - 2.0 / 3.0 * nf, quarks->s,
                mu2);
    laurent_renormalize(&v, 3, nf);
    return v;
}

built_in_function *higgs_jet_match(const loop_topology *shape)
{
    if (!topology_is_higgs_current(shape))
        return NULL;
    return topology_has(shape, 0, 3)   ? three_gluons
           : topology_has(shape, 1, 1) ? quarks_and_gluon
                                       : NULL;
}
