/* born.c: the weight of a point of Born kinematics. Its integrals over the radiation are sampled
 * afresh at each point, in strata. */
#include "model/qcd.h"
#include "nlo/work.h"

#include <string.h>

static bool is_coloured(const nlo_work *work, int leg)
{
    return qcd_casimir(work->part->part->source->request.pdg[leg]) > 0.0;
}

void born_evaluate(nlo_work *work, const batch_vec4 *p)
{
    const amplitude *born = work->part->born;
    amplitude_evaluate(born, work->dipoles.amplitudes, p, 0, &work->born);
    for (int a = 0; a < work->plan->f->parsed.n_legs; a++) {
        for (int b = 0; b < a && is_coloured(work, a); b++) {
            if (!is_coloured(work, b))
                continue;
            amplitude_correlate(born, work->dipoles.amplitudes, a, b, NULL, &work->charges[a][b]);
            work->charges[b][a] = work->charges[a][b];
        }
    }
}

colour_point born_colour_point(const nlo_work *work, const batch_vec4 *p, int lane)
{
    const integrand *f = work->plan->f;
    const int *pdg = work->part->part->source->request.pdg;
    colour_point point;
    point.n = 0;
    point.n_incoming = f->pdf ? 2 : 0;
    point.flavours = f->parsed.light_quarks;
    int legs[MAX_LEGS];
    for (int leg = 0; leg < f->parsed.n_legs; leg++) {
        if (!is_coloured(work, leg))
            continue;
        const int a = point.n++;
        legs[a] = leg;
        point.is_gluon[a] = pdg[leg] == PDG_GLUON;
        point.mass2[a] = square(model_hard_mass(f->model, pdg[leg]));
        for (int b = 0; b < a; b++) {
            point.s[a][b] = point.s[b][a] =
                2.0 * vec4_dot(batch_get(&p[leg], lane), batch_get(&p[legs[b]], lane));
            point.charges[a][b] = point.charges[b][a] =
                work->charges[leg][legs[b]].lane[lane] / work->born.lane[lane];
        }
    }
    return point;
}

static void add_to(piece *item, int lane, double factor, scale_dependent coefficient)
{
    item->value.lane[lane] += factor * coefficient.value;
    item->factorization_slope.lane[lane] += factor * coefficient.slope;
}

/* K and P of one leg in one lane. `pieces` has two for each point in x: the leg's own flavour and
 * the others. Below the leg's momentum fraction only the subtraction is left. */
static void add_collinear(const collinear_leg *leg, double factor, int lane, int n_points,
                          rng_state *rng, piece *local, piece *pieces)
{
    const double fraction = local->x[leg->leg].lane[lane], span = -log(fraction),
                 shift = rng_uniform(rng);
    add_to(local, lane, factor, leg->endpoint);
    for (int i = 0; i < n_points; i++, pieces += 2) {
        const double u = (i + shift) / n_points, xbar = -expm1(-span * u * u), x = 1.0 - xbar;
        const double weight = factor * 2.0 * u * span * x / n_points;
        const collinear_kernels kernels = integrated_kernels(leg, x, xbar);
        add_to(&pieces[0], lane, weight, kernels.same);
        add_to(&pieces[1], lane, weight, kernels.changed);
        add_to(local, lane, -weight, kernels.subtracted);
        pieces[0].x[leg->leg].lane[lane] = pieces[1].x[leg->leg].lane[lane] =
            min_of(fraction / x, 1.0);
    }
    const double low = fraction * shift;
    add_to(local, lane, -factor * fraction, integrated_kernels(leg, low, 1.0 - low).subtracted);
}

double born_virtual(const nlo_work *work, const sampler *s, int lane)
{
    const double mu2 = square(s->formulas[RENORMALIZATION_SCALE].lane[lane]);
    vec4 p[MAX_LEGS];
    for (int leg = 0; leg < s->f->parsed.n_legs; leg++)
        p[leg] = batch_get(&s->points.p[leg], lane);
    const colour_point point = born_colour_point(work, s->points.p, lane);
    const int index = work->plan->loops.first + (int)(work->part - work->plan->parts);
    return loop_evaluate(work->plan->loops.set, index, p, mu2).finite +
           integrated_insertion(&point, mu2).finite;
}

/* Its mean is V + I, whatever the share. */
static double sampled_virtual(const nlo_work *work, const sampler *s, int lane, rng_state *rng)
{
    const double share = work->plan->loop_share, usual = work->plan->usual_virtual;
    if (share < 1.0 && rng_uniform(rng) > share)
        return usual;
    return usual + (born_virtual(work, s, lane) - usual) / share;
}

static void add_virtual_and_collinear(nlo_work *work, const sampler *s, const batch_real *factor,
                                      rng_state *rng)
{
    const nlo_part *part = work->part;
    const int power = part->part->alpha_s_power,
              n_points = COLLINEAR_POINTS * work->plan->scheme.folding;
    piece *tree = pieces_add(&work->pieces, part->flavours, power, s->formulas);
    piece *local = pieces_add(&work->pieces, part->flavours, power + 1, s->formulas);
    for (int i = 0; i < 2 * n_points && s->f->pdf; i++) {
        pieces_add(&work->pieces, part->flavours, power + 1, s->formulas);
        pieces_add(&work->pieces, part->changed[i / n_points], power + 1, s->formulas);
    }
    double virtual = 0.0;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        tree->value.lane[lane] = factor->lane[lane] * work->born.lane[lane];
        if (!(tree->value.lane[lane] > 0.0))
            continue;
        const double unit = tree->value.lane[lane] / (2.0 * PI);
        const colour_point point = born_colour_point(work, s->points.p, lane);
        if (lane == 0 || !work->one_point)
            virtual = sampled_virtual(work, s, lane, rng);
        local->value.lane[lane] = unit * virtual;
        local->renormalization_slope.lane[lane] = unit * power * integrated_beta(point.flavours);
        for (int leg = 0; leg < point.n_incoming; leg++) {
            const collinear_leg incoming = integrated_collinear(
                &point, leg, square(s->formulas[FACTORIZATION_SCALE].lane[lane]));
            add_collinear(&incoming, unit, lane, n_points, rng, local,
                          local + 1 + 2 * n_points * leg);
        }
    }
}

/* Draws t and z over the dipole's whole phase space, thinning out towards its singularities as
 * D - S does: below the angle `knee`, roughly. Returns the weight for dt / t dz with the Jacobian.
 */
static double draw_radiation(radiation *r, double knee, double u, double v)
{
    const bool initial = r->at.type >= DIPOLE_IF;
    const double span = initial ? -log(r->fraction) : 0.0;
    const double zbar = initial ? -expm1(-span * u * u) : u * u * (3.0 - 2.0 * u), z = 1.0 - zbar;
    const double dz = initial ? 2.0 * u * span * z : 6.0 * u * (1.0 - u);
    const double reach = r->at.type == DIPOLE_FF   ? z
                         : r->at.type == DIPOLE_FI ? z * (1.0 / r->fraction - 1.0)
                         : r->at.type == DIPOLE_IF ? 1.0 / z
                                                   : z / r->fraction - 1.0;
    const double range = log1p(sqrt_or_zero(reach) / knee), root = knee * expm1(range * v);
    const double jacobian = radiate_place(r, r->q2 * zbar * root * root, zbar);
    return jacobian > 0.0 ? jacobian * dz * 2.0 * range * (knee + root) / root : 0.0;
}

/* D - S of one dipole. In matched events D has the scales of the real point, as it has in H. */
static void add_radiation(nlo_work *work, const sampler *s, const branching *way,
                          const batch_real *factor, const batch_real u[2], rng_state *rng)
{
    const int n = s->f->parsed.n_legs, power = work->part->part->alpha_s_power + 1;
    batch_vec4 real[MAX_LEGS];
    memcpy(real, s->points.p, n * sizeof *real);
    real[n] = real[n - 1];
    batch_real weight = {0}, x[2] = {s->frame.x[0], s->frame.x[1]};
    unsigned lanes = 0;
    const double knee = work->plan->scheme.shuns_negative && way->real->n_terms > 2 ? 0.1 : 1.0;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        radiation r = radiate_begin(way, &s->frame, s->points.p, lane);
        weight.lane[lane] = factor->lane[lane] / (2.0 * PI) *
                            draw_radiation(&r, knee, u[0].lane[lane], u[1].lane[lane]);
        if (!(weight.lane[lane] > 0.0) || !radiate_momenta(&r, s->points.p, lane, rng, real))
            continue;
        lanes |= 1U << lane;
        if (way->leg >= 0)
            x[way->leg].lane[lane] /= r.x;
    }
    subtraction_evaluate(&work->dipoles, way->real, work->part->cuts, &s->frame, real, lanes,
                         way->index);
    const term_values *term = &work->dipoles.terms[way->index];
    const bool matched = work->plan->scheme.kind != SCHEME_FIXED_ORDER;
    piece *lost = pieces_add(&work->pieces, way->flavours, power, s->formulas);
    piece *gained =
        matched ? pieces_add(&work->pieces, way->flavours, power, work->dipoles.formulas) : lost;
    for (int leg = 0; leg < 2; leg++)
        lost->x[leg] = gained->x[leg] = x[leg];
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        if (term->subtracted.lane[lane] == 0.0)
            continue;
        const double scale = weight.lane[lane] * term->to_kernel.lane[lane];
        lost->value.lane[lane] = -scale * term->subtracted.lane[lane];
        gained->value.lane[lane] += scale * term->matched.lane[lane];
    }
}

/* Points of a lattice in the unit square, shifted at random for each lane. Lanes that hold one
 * point share one lattice. */
static void add_all_radiation(nlo_work *work, const sampler *s, const batch_real *factor,
                              rng_state *rng)
{
    const double GOLDEN = 0.6180339887498949;
    const int folds = work->plan->scheme.folding;
    const int sharing = work->one_point ? BATCH_SIZE : 1, points = folds * sharing;
    batch_real share, shifts[2], u[2];
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        share.lane[lane] = factor->lane[lane] / folds;
        for (int i = 0; i < 2; i++)
            shifts[i].lane[lane] = lane % sharing ? shifts[i].lane[0] : rng_uniform(rng);
    }
    int count = 0;
    for (const branching *way = work->part->branchings; way; way = way->next, count++) {
        if (work->one_point && !flavour_choice_find(way->flavours, work->channel))
            continue;
        for (int fold = 0; fold < folds; fold++) {
            for (int lane = 0; lane < BATCH_SIZE; lane++) {
                const int k = fold * sharing + lane % sharing;
                u[0].lane[lane] =
                    (k + fmod(shifts[0].lane[lane] + count * sqrt(2.0), 1.0)) / points;
                u[1].lane[lane] = fmod(shifts[1].lane[lane] + (count * points + k) * GOLDEN, 1.0);
            }
            add_radiation(work, s, way, &share, u, rng);
        }
    }
}

void born_add_pieces(nlo_work *work, const sampler *s, const batch_real *factor, rng_state *rng)
{
    const nlo_scheme *scheme = &work->plan->scheme;
    add_virtual_and_collinear(work, s, factor, rng);
    if (scheme->kind != SCHEME_FIXED_ORDER || scheme->alpha < 1.0)
        add_all_radiation(work, s, factor, rng);
}
