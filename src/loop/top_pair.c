/* q q~ > t t~ and g g > t t~. The coefficients are derived in scripts/top_pair; the real parts of
 * the integrals are those of Beenakker, Kuijf, van Neerven and Smith, Phys. Rev. D40 (1989) 54,
 * appendix A, in the normalization of Ellis and Zanderighi, arXiv:0712.1851. */
#include "loop/top_pair.h"

#include "loop/built_in.h"
#include "loop/massive_pair.h"

#include <string.h>

typedef struct {
    massive_pair pair;
    double log_s, dilog_minus_x;
} top_functions;

static void add_channel(loop_value *sum, const double *c, const top_functions *f, double t)
{
    const massive_pair *p = &f->pair;
    const double l = log(-t), dilog = dilogarithm(1.0 + t);
    const double tops = 2.0 * p->log_x * (log1p(p->x) - p->log_1_minus_x - l) +
                        2.0 * (f->dilog_minus_x - p->dilog_x) - 3.0 * ZETA2;
    laurent_add_multiple(sum, c[TOP_BOX_GLUONS] / (p->s * t),
                         (loop_value){2.0, -2.0 * l - f->log_s, 2.0 * l * f->log_s - 3.0 * ZETA2});
    laurent_add_multiple(sum, c[TOP_BOX_TOPS] / (p->s * t * p->beta),
                         (loop_value){0.0, p->log_x, tops});
    laurent_add_multiple(sum, c[TOP_TRIANGLE_GLUONS] / t,
                         (loop_value){0.5, -l, l * l + dilog + 0.5 * ZETA2});
    sum->finite += c[TOP_TRIANGLE_TOPS] / t * (ZETA2 - dilog) - c[TOP_BUBBLE] * t / (1.0 + t) * l;
}

static void add_symmetric(loop_value *sum, const double *c, const top_functions *f, double t,
                          double u)
{
    const massive_pair *p = &f->pair;
    const double lt = log(-t), lu = log(-u), half_log2 = 0.5 * square(p->log_x);
    laurent_add_multiple(sum, c[TOP_BOX_MIXED] / (t * u),
                         (loop_value){1.0, -lt - lu, 2.0 * lt * lu - 3.0 * ZETA2});
    laurent_add(sum, c[TOP_TRIANGLE_MASSLESS] / p->s, 0.0, p->s, 1.0);
    laurent_add_multiple(sum, c[TOP_TRIANGLE_TOP_PAIR], massive_pair_triangle(p));
    sum->single_pole += c[TOP_POLE];
    sum->finite += c[TOP_TRIANGLE_MASSIVE] / p->s * (half_log2 - 3.0 * ZETA2) +
                   c[TOP_TRIANGLE_GLUON_PAIR] / (p->s * p->beta) *
                       (2.0 * f->dilog_minus_x + half_log2 + ZETA2) +
                   c[TOP_BUBBLE_MASSIVE] * p->beta * p->log_x - c[TOP_BUBBLE_MASSLESS] * f->log_s +
                   c[TOP_RATIONAL];
}

/* Returns the squared tree. */
static double coefficients(bool gluons, double t, double u, int nf, top_terms *c)
{
    double t_to[TOP_POWERS] = {1.0}, u_to[TOP_POWERS] = {1.0};
    for (int n = 1; n < TOP_POWERS; n++) {
        t_to[n] = t_to[n - 1] * t;
        u_to[n] = u_to[n - 1] * u;
    }
    if (!gluons)
        return top_pair_quarks(-t - u, t_to, u_to, nf, c);
    top_pair_gluons(-t - u, u_to, t_to, nf, c);
    memcpy(c->u, c->t, sizeof c->u);
    return top_pair_gluons(-t - u, t_to, u_to, nf, c);
}

static loop_value top_pair(const loop_topology *shape, const vec4 *k, double mu2)
{
    const bool gluons = shape->gluons.size > 0;
    const int quark = shape->pdg[0] < 0 ? 0 : 1, top = shape->pdg[2] > 0 ? 2 : 3;
    const int nf = shape->model->light_quarks;
    const double m2 = square(model_mass(shape->model, PDG_TOP));
    const double t = 2.0 * vec4_dot(k[quark], k[top]) / m2,
                 u = 2.0 * vec4_dot(k[!quark], k[top]) / m2;

    top_terms c = {0};
    const double born = coefficients(gluons, t, u, nf, &c);
    const massive_pair pair = massive_pair_of(-t - u);
    const top_functions f = {pair, log(pair.s), dilogarithm(-pair.x)};
    loop_value bare = {0};
    add_symmetric(&bare, c.s, &f, t, u);
    add_channel(&bare, c.t, &f, t);
    add_channel(&bare, c.u, &f, u);

    /* The top's loop is taken out of the coupling; the fields of two gluons would put it back. */
    loop_value v = {.single_pole = gluons ? 0.0 : 4.0 / 3.0 * QCD_TR};
    laurent_add_multiple(&v, 1.0 / born, bare);
    laurent_add_multiple(&v, QCD_CF, MASSIVE_PAIR_FIELDS);
    v = laurent_at_scale(v, mu2 / m2);
    laurent_renormalize(&v, 2, nf);
    return v;
}

built_in_function *top_pair_match(const loop_topology *shape)
{
    const bool tops =
        shape->n_legs == 4 && abs(shape->pdg[2]) == PDG_TOP && shape->pdg[3] == -shape->pdg[2];
    const bool qcd =
        shape->ew_order == 0 && !shape->effective_higgs && abs(shape->pdg[0]) != PDG_TOP;
    /* A massive b would need loops of its own. */
    return tops && qcd && shape->model->light_quarks == 5 ? top_pair : NULL;
}
