#include "nlo/nlo.h"

#include "nlo/work.h"

#include <string.h>

/* Of the poles of loop and I together, relative to the double pole. A provider has fewer digits
 * than the built-in corrections. */
static const double POLE_TOLERANCE = 1e-5;

static void *create_work(const void *object, arena *memory)
{
    const nlo_plan *plan = object;
    int channels = 0, branchings = 0;
    for (const nlo_part *part = plan->parts; part < plan->parts + plan->f->n_parts; part++) {
        channels = part->n_channels > channels ? part->n_channels : channels;
        branchings = part->n_branchings > branchings ? part->n_branchings : branchings;
    }
    const int pieces = 2 + plan->scheme.folding * (4 * COLLINEAR_POINTS + 2 * branchings) +
                       real_most_terms(plan->catalogue);
    nlo_work *work = ARENA_NEW(memory, nlo_work, 1);
    if (!work || !subtraction_init(&work->dipoles, memory, plan->f, &plan->scheme, plan->catalogue))
        return NULL;
    work->plan = plan;
    work->sources = emission_sources_create(memory, branchings);
    work->pieces = (piece_list){.f = plan->f, .items = ARENA_NEW(memory, piece, pieces)};
    work->weights = ARENA_NEW(memory, batch_real, channels);
    work->sizes = ARENA_NEW(memory, batch_real, channels);
    return work->sources && work->pieces.items && work->weights && work->sizes ? work : NULL;
}

static void add_scaled(nlo_work *work, const batch_real *formulas, const batch_real *factor,
                       double sign, const batch_real *value)
{
    piece *added =
        pieces_add(&work->pieces, work->part->flavours, work->part->part->alpha_s_power, formulas);
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        if (value->lane[lane] != 0.0)
            added->value.lane[lane] = sign * factor->lane[lane] * value->lane[lane];
}

/* At fixed order each dipole has the scales of its own Born. */
static void add_real_pieces(nlo_work *work, const batch_real *factor)
{
    const subtraction *found = &work->dipoles;
    const bool matched = work->plan->scheme.kind != SCHEME_FIXED_ORDER;
    add_scaled(work, found->formulas, factor, 1.0, matched ? &found->remainder : &found->real);
    for (int d = 0; d < work->part->real->n_terms && !matched; d++)
        add_scaled(work, found->terms[d].formulas, factor, -1.0, &found->terms[d].matched);
}

/* A real emission and its counter-events fill different bins even where their weights cancel, so
 * their size has a part of the real weight too, which fades towards the singularities. */
static void sum_channels(nlo_work *work, sampler *s)
{
    const nlo_part *part = work->part;
    const size_t bytes = part->n_channels * sizeof(batch_real);
    const bool grouped = part->real && work->plan->scheme.kind == SCHEME_FIXED_ORDER;
    memset(work->sizes, 0, bytes);
    pieces_sum(&work->pieces, 0, grouped, work->sizes);
    memcpy(work->weights, work->sizes, bytes);
    pieces_sum(&work->pieces, grouped, work->pieces.size, work->weights);
    s->weight = s->size = (batch_real){0};
    for (int c = 0; c < part->n_channels; c++) {
        for (int lane = 0; lane < BATCH_SIZE; lane++) {
            const bool open = part->channels[c]->from_beam[(int)s->frame.mirrored.lane[lane]];
            const double weight = open ? work->weights[c].lane[lane] : 0.0;
            const double apart = open && grouped
                                     ? fabs(work->sizes[c].lane[lane]) *
                                           sqrt_or_zero(work->dipoles.nearness.lane[lane])
                                     : 0.0;
            work->sizes[c].lane[lane] = fabs(weight) + apart;
            s->weight.lane[lane] += weight;
            s->size.lane[lane] += work->sizes[c].lane[lane] * s->formulas[BIAS].lane[lane];
        }
    }
}

static void weigh(void *workspace, sampler *s, rng_state *rng)
{
    nlo_work *work = workspace;
    const nlo_part *part = work->part = &work->plan->parts[s->part - work->plan->f->parts];
    work->pieces.size = 0;
    work->pieces.frame = &s->frame;
    batch_real factor;
    if (part->real) {
        subtraction_evaluate(&work->dipoles, part->real, part->cuts, &s->frame, s->points.p,
                             ALL_LANES, ALL_TERMS);
        memcpy(s->formulas, work->dipoles.formulas, sizeof s->formulas);
        factor = work->dipoles.validity;
    } else {
        SIMD_SELECT(s->f->isa, collision_formulas)(s->f, s->part, s->lab, s->formulas, &factor);
        born_evaluate(work, s->points.p);
    }
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        factor.lane[lane] *= s->volume.lane[lane] * PB_PER_INVERSE_GEV2 /
                             (8.0 * square(s->points.p[0].e.lane[lane]));
    if (part->real)
        add_real_pieces(work, &factor);
    else
        born_add_pieces(work, s, &factor, rng);
    sum_channels(work, s);
}

/* The least mismatch of a batch, since a provider may be unstable at a point. */
static double pole_mismatch(nlo_work *work, const sampler *s, int index)
{
    double least = INFINITY;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        vec4 p[MAX_LEGS];
        for (int leg = 0; leg < s->f->parsed.n_legs; leg++)
            p[leg] = batch_get(&s->points.p[leg], lane);
        const colour_point point = born_colour_point(work, s->points.p, lane);
        const double mu2 = square(s->points.p[0].e.lane[lane]);
        const loop_value virtual = loop_evaluate(work->plan->loops.set,
                                                 work->plan->loops.first + index, p, mu2),
                         insertion = integrated_insertion(&point, mu2);
        least = fmin(least, (fabs(virtual.double_pole + insertion.double_pole) +
                             fabs(virtual.single_pole + insertion.single_pole)) /
                                (1.0 + fabs(insertion.double_pole)));
    }
    return least;
}

static squall_status check_poles(const nlo_plan *plan, arena *scratch, squall_error *err)
{
    sampler *s = sampler_create(scratch, plan->f);
    if (!s)
        return error_no_memory(err);
    for (int i = 0; i < plan->n_born; i++) {
        rng_state rng = rng_from_seed(0);
        sampler_start(s, &plan->f->parts[i], 1 << 16);
        const double mismatch =
            sampler_next(s, &rng) > 0 ? pole_mismatch(s->method_work, s, i) : 0.0;
        if (mismatch > POLE_TOLERANCE)
            return settings_refuse(
                plan->f->config, "accuracy", err,
                "the poles of the one-loop correction miss those of the subtraction "
                "by %.2g; do the provider's flavours, masses and orders fit the card?",
                mismatch);
    }
    return SQUALL_OK;
}

bool nlo_is_fixed_order(const settings *config)
{
    return strcmp(config->accuracy, "nlo") == 0 && strcmp(config->matching_scheme, "none") == 0;
}

squall_status nlo_extend(arena *memory, integrand *f, squall_error *err)
{
    if (strcmp(f->config->accuracy, "lo") == 0) {
        const char *key = settings_ask(f->config, "loop") ? "loop" : "matching";
        return settings_ask(f->config, key)
                   ? settings_refuse(f->config, key, err, "has no effect without accuracy: nlo")
                   : SQUALL_OK;
    }
    nlo_loops loops;
    TRY(nlo_loops_create(memory, &f, 1, &loops, err));
    return nlo_extend_with(memory, f, loops, err);
}

/* What is wrong with the card is said before a provider is asked for. */
squall_status nlo_loops_create(arena *memory, integrand *const *trees, int n, nlo_loops *out,
                               squall_error *err)
{
    int size = 0;
    for (int k = 0; k < n; k++) {
        nlo_scheme scheme;
        TRY(scheme_read(trees[k], &scheme, err));
        out[k].first = size;
        size += trees[k]->n_parts;
    }
    loop_subprocess *list = ARENA_NEW(memory, loop_subprocess, size);
    if (!list)
        return error_no_memory(err);
    for (int k = 0; k < n; k++)
        for (int i = 0; i < trees[k]->n_parts; i++)
            list[out[k].first + i] =
                (loop_subprocess){&trees[k]->parts[i].source->request,
                                  amplitude_describe(trees[k]->parts[i].amplitude)};
    TRY(loop_create(memory, trees[0]->config, trees[0]->model, list, size, &out[0].set, err));
    for (int k = 1; k < n; k++)
        out[k].set = out[0].set;
    return SQUALL_OK;
}

squall_status nlo_extend_with(arena *memory, integrand *f, nlo_loops loops, squall_error *err)
{
    nlo_plan *plan;
    return nlo_plan_create(memory, f, loops, &plan, err);
}

squall_status nlo_plan_create(arena *memory, integrand *f, nlo_loops loops, nlo_plan **out,
                              squall_error *err)
{
    nlo_plan *plan = *out = ARENA_NEW(memory, nlo_plan, 1);
    integrand_method *method = ARENA_NEW(memory, integrand_method, 1);
    if (!plan || !method)
        return error_no_memory(err);
    plan->f = f;
    plan->loops = loops;
    plan->loop_share = 1.0;
    TRY(scheme_read(f, &plan->scheme, err));
    TRY(parts_create(memory, f, plan, err));
    *method =
        (integrand_method){plan, create_work, weigh, events_record,
                           plan->scheme.kind == SCHEME_FIXED_ORDER ? events_record_partner : NULL};
    f->method = method;
    arena scratch = {0};
    const squall_status status = check_poles(plan, &scratch, err);
    arena_free(&scratch);
    return status;
}
