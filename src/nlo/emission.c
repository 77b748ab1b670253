/* emission.c: the hardest emission of a Born point, with the rate D / B, by the veto algorithm.
 *
 * A trial must first pass the dipole's kernel and the ratio of densities, which are cheap, and then
 * the amplitudes. Where that last ratio is negative, as it is for some dipoles beyond leading
 * colour, or above 1, the event gains a weight (Hoeche, Krauss, Schoenherr and Siegert,
 * arXiv:1111.1220; with the least spread after Olsson, Plaetzer and Sjoedahl, arXiv:1912.02436). */
#include "dipole/kernel.h"
#include "model/qcd.h"
#include "nlo/work.h"

#include <string.h>

/* Overestimates are constant in windows of this width in ln t. */
static const double WINDOW = 1.5;

/* 2 zbar / (zbar^2 + kappa^2) is below this over zbar + kappa. */
static const double SOFT_BOUND = 2.42;

/* The ratio of densities is bounded from a few points in x with this margin, and is held below the
 * limit, which only a density near zero reaches. */
static const double RATIO_MARGIN = 1.3, RATIO_LIMIT = 300.0;

enum { RATIO_POINTS = 4 };

/* The kernel's overestimate is soft / (zbar + kappa) + flat + inverse / z. */
struct emission_source {
    radiation r;
    double soft, flat, inverse;
    double amplitudes; /* bounds D over the kernel */
    double cutoff2;
    /* In the present window: */
    double kappa, ratio, integrals[3], rate;
};

typedef struct {
    nlo_work *work;
    const sampler *s;
    rng_state *rng;
    const int *pdg;
    int n_sources;
    double least_q2[2]; /* of each leg's densities */
} evolution;

emission_source *emission_sources_create(arena *memory, int n)
{
    return ARENA_NEW(memory, emission_source, n + 1);
}

/* With the two-loop soft term, for the process's number of light flavours at every scale. */
static double coupling_at(const integrand *f, double t)
{
    const double alpha_s = integrand_alpha_s(f, f->pdf, t) / (2.0 * PI);
    return alpha_s * (1.0 + qcd_soft_correction(f->parsed.light_quarks) * alpha_s);
}

static double amplitude_bound(const evolution *e, const real_term *term)
{
    const nlo_work *work = e->work;
    const double colour = -work->charges[term->i][term->k].lane[work->lane] /
                          (work->born.lane[work->lane] * term->casimir);
    const double with_spin =
        fabs(colour) + (e->pdg[term->i] == PDG_GLUON ? max_of(fabs(colour), 0.2) : 0.0);
    return with_spin * max_of(1.0 + work->plan->scheme.most_excess, colour < 0.0 ? 2.0 : 1.0);
}

static void add_source(evolution *e, const branching *way)
{
    const real_term *term = way->term;
    const settings *config = e->s->f->config;
    const bool initial = term->i < 2,
               soft = term->kind == SPLIT_Q_TO_QG || term->kind == SPLIT_G_TO_GG;
    const double cutoff = initial ? config->shower_initial_cutoff : config->shower_final_cutoff;
    const double casimir = term->kind == SPLIT_G_TO_GG ? QCD_CA : QCD_CF;
    e->work->sources[e->n_sources++] =
        (emission_source){.r = radiate_begin(way, &e->s->frame, e->s->points.p, e->work->lane),
                          .soft = soft ? SOFT_BOUND * casimir : 0.0,
                          .flat = term->kind == SPLIT_G_TO_QQ ? QCD_TR : 0.0,
                          .inverse = initial && e->pdg[term->i] == PDG_GLUON ? 2.0 * casimir : 0.0,
                          .amplitudes = amplitude_bound(e, term),
                          .cutoff2 = square(max_of(cutoff, LEAST_SCALE))};
}

/* The densities of a leg at a momentum fraction, over that of its own flavour at its own. */
static void density_ratios(const evolution *e, int leg, double x, double t, double ratios[PDF_ROOM])
{
    const integrand *f = e->s->f;
    const int lane = e->work->lane, beam = collision_beam(f, &e->s->frame, leg, lane);
    const double q2 = max_of(t, e->least_q2[leg]);
    const double own =
        pdf_xf(f->pdf, pdf_beam_index(beam, e->pdg[leg]), e->s->frame.x[leg].lane[lane], q2);
    double xf[PDF_ROOM];
    pdf_xf_all(f->pdf, x, q2, xf);
    for (int i = 0; i < PDF_PARTONS; i++)
        ratios[i] =
            min_of(max_of(xf[beam > 0 ? i : pdf_anti_index(i)], 0.0) / max_of(fabs(own), 1e-30),
                   RATIO_LIMIT);
}

/* Sums over the flavours that a branching may end in, and stops at the one that reaches `enough`.
 */
static double sum_flavours(const evolution *e, const branching *way, const double *ratios,
                           double enough, const int **pdg)
{
    double sum = 0.0;
    for (const flavour_choice *c = way->flavours; c && sum < enough; c = c->next) {
        if (c->channel != e->work->channel)
            continue;
        sum += way->leg >= 0 ? ratios[pdf_index(c->pdg[way->leg])] : 1.0;
        *pdg = c->pdg;
    }
    return sum;
}

static void bound_ratios(const evolution *e, int leg, double low, double high,
                         double bounds[PDF_ROOM])
{
    const double x = e->s->frame.x[leg].lane[e->work->lane], root = cbrt(x);
    const double points[RATIO_POINTS] = {x, root * root, root, max_of(x, 0.15)};
    memset(bounds, 0, PDF_ROOM * sizeof *bounds);
    for (int i = 0; i < 2 * RATIO_POINTS; i++) {
        double ratios[PDF_ROOM];
        density_ratios(e, leg, points[i / 2], i % 2 ? low : high, ratios);
        for (int k = 0; k < PDF_PARTONS; k++)
            bounds[k] = max_of(bounds[k], RATIO_MARGIN * ratios[k]);
    }
}

/* Returns the sum of the sources' rates in ln t, without the coupling. */
static double open_window(evolution *e, double low, double high)
{
    double bounds[2][PDF_ROOM] = {{0}}, total = 0.0;
    for (int leg = 0; leg < 2 && e->s->f->pdf; leg++)
        bound_ratios(e, leg, low, high, bounds[leg]);
    for (emission_source *source = e->work->sources; source < e->work->sources + e->n_sources;
         source++) {
        const branching *way = source->r.way;
        const int *unused;
        source->ratio = sum_flavours(e, way, bounds[way->leg > 0], INFINITY, &unused);
        source->kappa = sqrt(min_of(low / source->r.q2, 1.0));
        source->integrals[0] = source->soft > 0.0 ? source->soft * log1p(1.0 / source->kappa) : 0.0;
        source->integrals[1] = source->flat;
        source->integrals[2] =
            source->inverse > 0.0 ? -source->inverse * log(source->r.fraction) : 0.0;
        const double sum = source->integrals[0] + source->integrals[1] + source->integrals[2];
        source->rate = high > source->cutoff2 ? source->amplitudes * source->ratio * sum : 0.0;
        total += source->rate;
    }
    return total;
}

static double draw_zbar(const emission_source *source, rng_state *rng)
{
    const double *integrals = source->integrals;
    const int shape = rng_pick(rng, integrals, 3, integrals[0] + integrals[1] + integrals[2]);
    const double u = rng_uniform(rng);
    return shape == 0   ? source->kappa * expm1(u * log1p(1.0 / source->kappa))
           : shape == 1 ? u
                        : 1.0 - pow(source->r.fraction, u);
}

static bool weighted_veto(double ratio, rng_state *rng, double *weight)
{
    const double size = fabs(ratio) + fabs(1.0 - ratio);
    const bool accepted = size * rng_uniform(rng) < fabs(ratio);
    if (ratio < 0.0 || ratio > 1.0)
        *weight *= copysign(size, accepted ? ratio : 1.0 - ratio);
    return accepted;
}

/* `coupling` is the true one over its overestimate. */
static bool try_source(evolution *e, emission_source *source, double t, double coupling,
                       first_emission *out)
{
    nlo_work *work = e->work;
    const branching *way = source->r.way;
    const double zbar = draw_zbar(source, e->rng);
    const double jacobian = t > source->cutoff2 ? radiate_place(&source->r, t, zbar) : 0.0;
    if (!(jacobian > 0.0))
        return false;
    double ratios[PDF_ROOM] = {0};
    if (way->leg >= 0)
        density_ratios(e, way->leg, source->r.fraction / source->r.x, t, ratios);
    const double ratio = sum_flavours(e, way, ratios, INFINITY, &out->pdg);
    const double kernel = fabs(dipole_kernel(&source->r.at, way->term->kind));
    const double bound =
        source->soft / (zbar + source->kappa) + source->flat + source->inverse / (1.0 - zbar);
    const double cheap = coupling * jacobian * kernel * ratio / (bound * source->ratio);
    if (!(cheap > rng_uniform(e->rng)) ||
        !radiate_momenta(&source->r, e->s->points.p, work->lane, e->rng, out->p))
        return false;

    subtraction_evaluate(&work->dipoles, way->real, work->part->cuts, &e->s->frame, out->p,
                         1U << work->lane, way->index);
    const term_values *term = &work->dipoles.terms[way->index];
    if (term->matched.lane[work->lane] == 0.0)
        return false;
    const double exact = term->matched.lane[work->lane] * term->to_kernel.lane[work->lane] /
                         work->born.lane[work->lane];
    if (!weighted_veto(max_of(cheap, 1.0) * exact / (kernel * source->amplitudes), e->rng,
                       &out->weight))
        return false;
    sum_flavours(e, way, ratios, ratio * rng_uniform(e->rng), &out->pdg);
    out->way = way;
    out->t = t;
    out->x = source->r.x;
    return true;
}

static bool evolve_window(evolution *e, double low, double high, first_emission *out)
{
    const double total = open_window(e, low, high), coupling = coupling_at(e->s->f, low);
    for (double t = high; total > 0.0;) {
        t *= pow(rng_uniform(e->rng), 1.0 / (coupling * total));
        if (!(t > low))
            break;
        emission_source *source = e->work->sources, *last = source + e->n_sources - 1;
        for (double left = total * rng_uniform(e->rng); source < last && left > source->rate;
             source++)
            left -= source->rate;
        if (try_source(e, source, t, coupling_at(e->s->f, t) / coupling, out))
            return true;
    }
    return false;
}

/* The density of charm or bottom vanishes at its threshold, so it is not followed that far. */
static double least_q2_of(const integrand *f, int pdg)
{
    const pdf_info *info = pdf_describe(f->pdf);
    const double threshold = abs(pdg) == PDG_CHARM    ? info->charm_threshold
                             : abs(pdg) == PDG_BOTTOM ? info->bottom_threshold
                                                      : 0.0;
    return max_of(info->q2_min, isfinite(threshold) ? square(1.5 * threshold) : 0.0);
}

void emission_generate(nlo_work *work, const sampler *s, rng_state *rng, first_emission *out)
{
    const integrand *f = s->f;
    evolution e = {work, s, rng, work->part->channels[work->channel]->pdg, 0, {0.0, 0.0}};
    for (int leg = 0; leg < 2 && f->pdf; leg++)
        e.least_q2[leg] = least_q2_of(f, e.pdg[leg]);
    double end = INFINITY;
    for (const branching *way = work->part->branchings; way; way = way->next) {
        if (flavour_choice_find(way->flavours, work->channel)) {
            add_source(&e, way);
            end = min_of(end, work->sources[e.n_sources - 1].cutoff2);
        }
    }
    out->way = NULL;
    out->weight = 1.0;
    for (int leg = 0; leg <= f->parsed.n_legs; leg++)
        out->p[leg] = s->points.p[leg < f->parsed.n_legs ? leg : 2];
    double high = square(0.5 * f->beams.sqrt_s);
    if (work->plan->scheme.kind == SCHEME_MCATNLO)
        high = min_of(high, square(s->formulas[SHOWER_SCALE].lane[work->lane]));
    while (high > end) {
        const double low = max_of(high * exp(-WINDOW), end);
        if (evolve_window(&e, low, high, out))
            return;
        high = low;
    }
    out->t = high;
}
