/* All lanes of a batch hold the one point, and share the sampling of its radiation. */
#include "nlo/local.h"

#include "nlo/work.h"

#include <string.h>

enum { SURVEY_POINTS = 64 };

/* The spread, in units of the Born, that leaving out loops may add to Bbar: about what sampling the
 * radiation leaves. And the least share of points at which a loop is evaluated. */
static const double LOOP_NOISE = 0.15, LEAST_LOOP_SHARE = 0.02;

struct nlo_local {
    integrand whole, remainder;
    nlo_plan *plan;
    further_jet further;
    double surveyed, sum, sum2, coupling; /* sums over the survey's points */
};

struct nlo_local_work {
    const nlo_local *self;
    sampler *point;
    nlo_work *terms;
};

squall_status nlo_local_create(arena *memory, const integrand *tree, nlo_loops loops,
                               extra_jets measure, further_jet further, nlo_local **out,
                               squall_error *err)
{
    nlo_local *self = *out = ARENA_NEW(memory, nlo_local, 1);
    if (!self)
        return error_no_memory(err);
    self->further = further;
    self->whole = *tree;
    self->whole.rules.extra = measure;
    self->whole.rules.extra.exclusive = further != FURTHER_JET_KEPT;
    TRY(nlo_plan_create(memory, &self->whole, loops, &self->plan, err));
    self->remainder = self->whole;
    self->remainder.parts += self->plan->n_born;
    self->remainder.n_parts -= self->plan->n_born;
    return SQUALL_OK;
}

integrand *nlo_local_remainder(nlo_local *self)
{
    return &self->remainder;
}

nlo_local_work *nlo_local_work_create(const nlo_local *self, arena *memory)
{
    nlo_local_work *work = ARENA_NEW(memory, nlo_local_work, 1);
    sampler *point = ARENA_NEW(memory, sampler, 1);
    nlo_work *terms = self->whole.method->create_work(self->plan, memory);
    if (!work || !point || !terms)
        return NULL;
    point->f = &self->whole;
    terms->one_point = true;
    *work = (nlo_local_work){self, point, terms};
    return work;
}

static bool find_channel(nlo_work *terms, int first, int end, const int *pdg, int n_legs)
{
    for (const nlo_part *part = terms->plan->parts + first; part < terms->plan->parts + end; part++)
        for (int c = 0; c < part->n_channels; c++)
            if (memcmp(part->channels[c]->pdg, pdg, n_legs * sizeof *pdg) == 0) {
                terms->part = part;
                terms->channel = c;
                return true;
            }
    return false;
}

/* The inverse of collision_boost. */
static void place(sampler *s, const leg_point *point, int n_legs)
{
    const double boost = sqrt(point->lab[0].e / point->lab[1].e), sign = point->mirrored ? -1 : 1;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        s->frame.boost.lane[lane] = boost;
        s->frame.mirrored.lane[lane] = point->mirrored;
        for (int leg = 0; leg < 2; leg++)
            s->frame.x[leg].lane[lane] =
                beams_fraction(&s->f->beams, leg ^ point->mirrored, point->lab[leg]);
    }
    for (int leg = 0; leg < n_legs; leg++) {
        const vec4 p = point->lab[leg];
        const double plus = 0.5 / boost * (p.e + sign * p.z),
                     minus = 0.5 * boost * (p.e - sign * p.z);
        for (int lane = 0; lane < BATCH_SIZE; lane++) {
            batch_set(&s->lab[leg], lane, p);
            batch_set(&s->points.p[leg], lane, (vec4){plus + minus, p.x, sign * p.y, plus - minus});
        }
    }
}

static fixed_scales scales_of(const batch_real *formulas)
{
    return (fixed_scales){formulas[RENORMALIZATION_SCALE].lane[0],
                          formulas[FACTORIZATION_SCALE].lane[0]};
}

bool nlo_local_load(nlo_local_work *work, const leg_point *point, fixed_scales *scales)
{
    sampler *s = work->point;
    nlo_work *terms = work->terms;
    const int n_legs = s->f->parsed.n_legs;
    if (!find_channel(terms, 0, terms->plan->n_born, point->pdg, n_legs))
        return false;
    s->part = terms->part->part;
    place(s, point, n_legs);
    batch_real validity;
    SIMD_SELECT(s->f->isa, collision_formulas)(s->f, s->part, s->lab, s->formulas, &validity);
    if (validity.lane[0] != 1.0 || !SIMD_SELECT(s->f->isa, cuts_apply)(&s->part->cuts, s->lab))
        return false;
    merged_jets_set_start(&terms->dipoles.merged, s->part, s->points.p, 1, s->formulas);
    *scales = scales_of(s->formulas);
    terms->dipoles.exclusive = work->self->further == FURTHER_JET_EXCLUDED;
    born_evaluate(terms, s->points.p);
    return terms->born.lane[0] > 0.0;
}

void nlo_local_correct(nlo_local_work *work, rng_state *rng)
{
    nlo_work *terms = work->terms;
    terms->pieces.size = 0;
    terms->pieces.frame = &work->point->frame;
    batch_real factor;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        factor.lane[lane] = 1.0;
    born_add_pieces(terms, work->point, &factor, rng);
}

/* Piece 0 is the Born. */
double nlo_local_correction(const nlo_local_work *work, const variation *varied)
{
    const nlo_work *terms = work->terms;
    double sum = 0.0;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        sum += pieces_vary(&terms->pieces, 1, terms->pieces.size, lane, terms->channel, varied);
    const double born = pieces_vary(&terms->pieces, 0, 1, 0, terms->channel, varied);
    return born != 0.0 ? sum / (BATCH_SIZE * born) : 0.0;
}

local_emission nlo_local_emit(nlo_local_work *work, rng_state *rng, event *ev)
{
    nlo_work *terms = work->terms;
    first_emission first;
    events_record_emission(terms, work->point, rng, &first, ev);
    const jet_lanes jets =
        merged_jets_count(&terms->dipoles.merged, terms->part->part, first.p, first.way != NULL);
    return (local_emission){first.weight, jets.further != 0};
}

double nlo_local_hard_share(nlo_local_work *work, const leg_point *real, fixed_scales *scales)
{
    sampler *s = work->point;
    nlo_work *terms = work->terms;
    const int n_legs = s->f->parsed.n_legs + 1;
    if (!find_channel(terms, terms->plan->n_born, s->f->n_parts, real->pdg, n_legs))
        return 1.0;
    place(s, real, n_legs);
    subtraction *found = &terms->dipoles;
    found->exclusive = false;
    subtraction_evaluate(found, terms->part->real, terms->part->cuts, &s->frame, s->points.p, 1,
                         ALL_TERMS);
    *scales = scales_of(found->formulas);
    return found->real.lane[0] > 0.0 ? found->remainder.lane[0] / found->real.lane[0] : 1.0;
}

/* Evaluated at the share p of the points, a term of spread s adds the variance s^2 (1 / p - 1). */
bool nlo_local_survey(nlo_local *self, nlo_local_work *work)
{
    bool provided = false;
    for (int i = 0; i < self->plan->n_born; i++)
        provided |= loop_is_provided(self->plan->loops.set, self->plan->loops.first + i);
    if (!provided)
        return true;
    const sampler *s = work->point;
    const double value = born_virtual(work->terms, s, 0);
    if (!isfinite(value))
        return false;
    self->sum += value;
    self->sum2 += square(value);
    self->coupling +=
        integrand_alpha_s(s->f, s->f->pdf, square(s->formulas[RENORMALIZATION_SCALE].lane[0]));
    if (++self->surveyed < SURVEY_POINTS)
        return false;
    const double mean = self->sum / self->surveyed;
    const double variance = square(self->coupling / (2.0 * PI * self->surveyed)) *
                            (self->sum2 / self->surveyed - square(mean));
    self->plan->usual_virtual = mean;
    self->plan->loop_share = max_of(variance / (variance + square(LOOP_NOISE)), LEAST_LOOP_SHARE);
    return true;
}
