/* decay.c: the radiation of a decaying quark of mass m, in its rest frame. Its colour partner is
 * the heir, the product that has its colour, and z is a light-cone fraction with respect to that.
 *
 * A branching has Q^2 = zbar q~^2 and pT^2 = zbar^2 (q~^2 - m^2), and the evolution goes up from
 * q~ = m to the heir's cone: hep-ph/0310083, and Hamilton and Richardson, hep-ph/0612236. */
#include "model/qcd.h"
#include "shower/angular/angular.h"
#include "shower/jet/tree.h"

/* The next branching above *log_t. The overestimate is 2 C_F / zbar down to the least zbar that the
 * cut-off allows anywhere. */
static bool next_branching(jet_shower *jets, const jet_line *mother, double *log_t,
                           angular_history *history, jet_branching *out)
{
    shower_work *work = jets->work;
    const double m2 = square(mother->m), widest = mother->cone[0];
    const double depth = 0.5 * log((widest - m2) / jets->cutoff2[0]);
    const double strength = 2.0 * QCD_CF * jet_headroom(mother);
    const double rate = jets->largest_coupling[0] * strength * depth;
    while (rate > 0.0 && (*log_t += shower_draw_exponential(work) / rate) < mother->log_t) {
        const double t = exp(*log_t), zbar = exp(-depth * rng_uniform(work->rng)), z = 1.0 - zbar;
        *out = (jet_branching){.kind = SPLIT_Q_TO_QG,
                               .slot = mother->pdg < 0,
                               .t = t,
                               .z = z,
                               .zbar = zbar,
                               .virtuality = zbar * t,
                               .angle = t,
                               .pt2 = square(zbar) * (t - m2)};
        if (!(out->pt2 > jets->cutoff2[0] && out->pt2 < mother->limit2 &&
              out->virtuality < mother->max_virtuality))
            continue;
        out->exact = mother->corrected && out->pt2 > history->hardest2;
        const double kernel = out->exact ? angular_exact_decay(jets, &history->pair, out)
                                         : QCD_CF * (1.0 + z * z - 2.0 * z * m2 / t) / zbar;
        if (jet_passes(jets, kernel * jet_coupling_share(jets, false, out->pt2), strength / zbar,
                       rng_uniform(work->rng), JET_KERNEL_EXCEEDED) &&
            jet_weigh(jets, mother, out, out->pt2)) {
            history->hardest2 = max_of(history->hardest2, out->pt2);
            return true;
        }
    }
    return false;
}

/* Its log_t is where the evolution ends. Of its code, only the sign matters. */
static jet_line mother_line(const jet_shower *jets, const jet_group *group)
{
    const jet_momentum heir = group->members[group->heir];
    const double m2 = square(group->mass), cone = angular_cone(m2, heir.m2, group->mass * heir.p.e);
    const double others2 = m2 + heir.m2 - 2.0 * group->mass * heir.p.e;
    return (jet_line){.pdg = jets->system->mother_tags[0] ? PDG_TOP : -PDG_TOP,
                      .side = SHOWER_NONE,
                      .by_angle = true,
                      .corrected = jet_corrects_decay(jets),
                      .m = group->mass,
                      .log_t = log(cone),
                      .limit2 = group->legs[group->heir].line.limit2,
                      .max_virtuality = m2 - square(sqrt(heir.m2) + sqrt_or_zero(others2)),
                      .cone = {cone, cone}};
}

/* Appends the gluon's jet to the steps, and takes it from the quark. */
static bool emit(jet_shower *jets, const jet_line *mother, const jet_branching *branching, vec4 n,
                 jet_momentum *quark)
{
    if (jets->n_steps == JET_MAX_STEPS)
        return false;
    const double z = branching->z, zbar = branching->zbar, cone = square(zbar) * branching->angle;
    jet_line gluon = {.pdg = PDG_GLUON,
                      .side = SHOWER_NONE,
                      .by_angle = true,
                      .limit2 = mother->limit2,
                      .max_virtuality = INFINITY,
                      .cone = {cone, cone}};
    angular_start(&gluon);
    const int node = angular_evolve(jets, gluon, NULL);
    if (node == SHOWER_NONE)
        return false;
    const double jet2 = jets->nodes[node].m2;
    const double m2[2] = {z * quark->m2 - (branching->pt2 + z * jet2) / zbar, jet2};
    const vec4 p = jet_split(*quark, n, m2, zbar, jets->work->rng);
    jets->steps[jets->n_steps++] =
        (jet_step){.branching = *branching, .tree = angular_tree(jets, node, &gluon, p, n)};
    *quark = (jet_momentum){vec4_sub(quark->p, p), m2[0]};
    return m2[0] > 0.0;
}

/* The other products keep their mass and direction, and the heir takes the transverse recoil. Along
 * the axis that is a decay into two transverse masses. */
static bool find_recoil(const jet_shower *jets, const jet_group *group, jet_momentum quark,
                        angular_recoil *out)
{
    const vec4 heir = group->rescaled[group->heir];
    const double momentum = vec4_length(heir), energy = group->mass - heir.e;
    const double others2 = max_of((energy - momentum) * (energy + momentum), 0.0);
    const double along = vec4_dot3(quark.p, out->axis);
    const double s = square(quark.p.e) - square(along);
    const double heir_mt2 = jets->nodes[group->legs[group->heir].tree.node].m2 + s - quark.m2;
    if (!(s > square(sqrt(others2) + sqrt_or_zero(heir_mt2))))
        return false;
    const double plus = (quark.p.e + along) *
                        (s + others2 - heir_mt2 + sqrt_or_zero(kallen(s, others2, heir_mt2))) /
                        (2.0 * s);
    out->factor = plus / (energy + momentum);
    vec4 others = vec4_scale(0.5 * (plus - others2 / plus), out->axis);
    others.e = 0.5 * (plus + others2 / plus);
    out->heir = vec4_sub(quark.p, others);
    return plus * plus > others2;
}

bool angular_decay_radiate(jet_shower *jets, const jet_group *group, angular_recoil *out)
{
    const jet_line mother = mother_line(jets, group);
    angular_history history = {.hardest2 = 0.0};
    if (mother.corrected)
        history.pair = jet_pair_of(group, group->heir);
    vec4 n = vec4_direction(group->rescaled[group->heir]);
    out->axis = vec4_scale(-1.0, n);
    n.e = 1.0;
    jet_momentum quark = {{.e = group->mass}, square(group->mass)};
    const double log_least = log(quark.m2);
    double log_t = log_least;
    for (jet_branching next; next_branching(jets, &mother, &log_t, &history, &next);) {
        if (!emit(jets, &mother, &next, n, &quark))
            return false;
        log_t = max_of(log_t + 2.0 * log(next.z), log_least);
    }
    return jets->n_steps == 0 || find_recoil(jets, group, quark, out);
}

void angular_decay_recoil(jet_shower *jets, const jet_group *group, const angular_recoil *recoil)
{
    shower_work *work = jets->work;
    const int heir = group->legs[group->heir].parton;
    for (int i = jets->system->first_parton; i < work->n_partons; i++)
        work->partons[i].p = jet_boost_along(work->partons[i].p, recoil->axis, recoil->factor);
    work->partons[heir].p = recoil->heir;
    for (int i = 0; i < jets->n_steps; i++)
        jet_grow_step(jets, heir, &jets->steps[i]);
}
