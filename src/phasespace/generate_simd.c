/* Each lane draws its own tree of steps. All trees have as many steps, so the lanes then go through
 * their first steps together, then their second ones, and so on. */
#include "phasespace/mapping.h"

enum { MAX_STEPS = PHASESPACE_MAX_LEGS - 3 };

typedef struct {
    batch_real min, max, centre, width, long_tails;
} batch_shape;

/* Momenta are kept in places: first the legs, then the parents of the steps in turn. */
typedef struct {
    batch_shape shapes[2];
    batch_real variables[STEP_VARIABLES];
    batch_real exchanged_mass2; /* negative unless it is a rung */
    int places[2][BATCH_SIZE];
} step_plan;

static void set_shape(batch_shape *to, int lane, mass_shape shape)
{
    to->min.lane[lane] = shape.min;
    to->max.lane[lane] = shape.max;
    to->centre.lane[lane] = shape.centre;
    to->width.lane[lane] = shape.width;
    to->long_tails.lane[lane] = shape.long_tails;
}

SIMD_INLINE vshape load_shape(const batch_shape *from, int lane)
{
    return (vshape){simd_load(&from->min, lane), simd_load(&from->max, lane),
                    simd_load(&from->centre, lane), simd_load(&from->width, lane),
                    simd_load(&from->long_tails, lane) > 0.0};
}

SIMD_INLINE int choose_step(const phasespace *space, const cluster *parent, rng_state *rng)
{
    int chosen = parent->first_step;
    if (parent->n_steps == 1)
        return chosen;
    double left = rng_uniform(rng);
    for (int i = 0; i < parent->n_steps - 1; i++) {
        left -= space->tunings[parent->first_step + i].probability;
        chosen += left > 0.0;
    }
    return chosen;
}

/* Two variables come from each random word. The azimuth runs from -1 to 1, in units of pi. */
SIMD_INLINE void draw_variables(const step_tuning *tuning, rng_state *rng, int lane,
                                batch_real *variables)
{
    const uint64_t bits[2] = {rng_bits(rng), rng_bits(rng)};
    for (int k = 0; k < STEP_VARIABLES; k++) {
        const uint32_t half = (uint32_t)(bits[k / 2] >> (k % 2 * 32));
        variables[k].lane[lane] = vegas_map(&tuning->grids[k], (double)(half | 1) * 0x1p-32);
    }
    variables[AZIMUTH].lane[lane] *= 1.0 - (double)(bits[1] >> 31 & 2);
}

/* The variable of the rapidity is the second lepton's share of the loss. A soft entry narrows the
 * range of the mass to the value that it draws. */
static void plan_leptons(const phasespace *space, bool soft, rng_state *rng, int lane,
                         step_plan *entry)
{
    entry->variables[ENTRY_RAPIDITY].lane[lane] = lepton_draw_share(&space->leptons, rng);
    if (!soft)
        return;
    batch_shape *shape = &entry->shapes[0];
    shape->min.lane[lane] = shape->max.lane[lane] = lepton_draw_mass2(
        &space->leptons, space->s, shape->min.lane[lane], shape->max.lane[lane], rng_uniform(rng));
}

static void plan_lane(const phasespace *space, rng_state *rng, int lane, step_plan *entry,
                      step_plan *plans, batch_real *mirrored)
{
    const int chosen_entry = choose_step(space, &space->clusters[space->n_clusters - 1], rng);
    const cluster *parents[MAX_STEPS + 1] = {&space->clusters[space->steps[chosen_entry].parts[0]]};
    mirrored->lane[lane] = space->steps[chosen_entry].mirrored;
    set_shape(&entry->shapes[0], lane, parents[0]->shape);
    draw_variables(&space->tunings[chosen_entry], rng, lane, entry->variables);
    if (space->leptons.exponent > 0.0)
        plan_leptons(space, space->steps[chosen_entry].is_soft, rng, lane, entry);
    for (int k = 0, n = space->n_legs > 3; k < n; k++) {
        const int chosen = choose_step(space, parents[k], rng);
        const step *split = &space->steps[chosen];
        draw_variables(&space->tunings[chosen], rng, lane, plans[k].variables);
        plans[k].exchanged_mass2.lane[lane] = split->is_rung ? split->exchanged_mass2 : -1.0;
        for (int side = 0; side < 2; side++) {
            const cluster *part = &space->clusters[split->parts[side]];
            set_shape(&plans[k].shapes[side], lane, part->shape);
            plans[k].places[side][lane] =
                part->n_steps > 0 ? space->n_legs + n : __builtin_ctz(part->legs);
            parents[n] = part;
            n += part->n_steps > 0;
        }
    }
}

SIMD_INLINE vreal draw_mass2(vshape shape, vreal limit, vreal u)
{
    const vmask varies = shape.min < limit;
    if (!simd_any(varies))
        return shape.min;
    const vreal low = shape_integral(shape, shape.min), high = shape_integral(shape, limit);
    const vreal s = shape_inverse(shape, low + u * (high - low));
    return simd_select(varies, simd_min(simd_max(s, shape.min), limit), shape.min);
}

static void enter(const phasespace *space, const step_plan *entry, cluster_momenta *total,
                  phasespace_points *points)
{
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        vreal s = simd_broadcast(space->s), rapidity = {0};
        if (space->with_partons) {
            const vshape shape = load_shape(&entry->shapes[0], lane);
            s = draw_mass2(shape, shape.max, simd_load(&entry->variables[ENTRY_MASS], lane));
            rapidity =
                (simd_load(&entry->variables[ENTRY_RAPIDITY], lane) - 0.5) * simd_log(space->s / s);
        }
        simd_store(&points->rapidity, lane, rapidity);
        const vreal mass = simd_sqrt(s), half = 0.5 * mass;
        vvec4_store(&points->p[0], lane, (vvec4){.e = half, .z = half});
        vvec4_store(&points->p[1], lane, (vvec4){.e = half, .z = -half});
        simd_store(&total->plus, lane, mass);
        simd_store(&total->x, lane, (vreal){0});
        simd_store(&total->y, lane, (vreal){0});
        simd_store(&total->mass2, lane, s);
    }
}

/* The relative transverse momentum, at an azimuth that is counted from the parent's own. */
SIMD_INLINE void turn(vreal size, vreal azimuth, vreal x, vreal y, vreal *kx, vreal *ky)
{
    const vreal half_sine = simd_sin(0.5 * PI * azimuth), half_sine2 = half_sine * half_sine;
    const vreal cosine = 1.0 - 2.0 * half_sine2;
    const vreal sine = 2.0 * half_sine * simd_sqrt_or_zero(1.0 - half_sine2);
    x += simd_indicator((x == 0.0) & (y == 0.0));
    const vreal factor = size / simd_sqrt(x * x + y * y);
    *kx = factor * (cosine * x - sine * y);
    *ky = factor * (cosine * y + sine * x);
}

SIMD_INLINE void split_lanes(const phasespace *space, const step_plan *plan, vreal total_mass,
                             const cluster_momenta *parent, int lane, cluster_momenta *places)
{
    const vreal s = simd_load(&parent->mass2, lane), mass = simd_sqrt(s);
    const vreal plus = simd_load(&parent->plus, lane);
    const vreal x = simd_load(&parent->x, lane), y = simd_load(&parent->y, lane);
    const vshape first = load_shape(&plan->shapes[0], lane);
    const vshape second = load_shape(&plan->shapes[1], lane);
    const vreal s0 = draw_mass2(first, shape_limit(first, mass, simd_sqrt(second.min)),
                                simd_load(&plan->variables[FIRST_MASS], lane));
    const vreal s1 = draw_mass2(second, shape_limit(second, mass, simd_sqrt(s0)),
                                simd_load(&plan->variables[SECOND_MASS], lane));

    const vfractions z = fractions_of(s, s0, s1);
    const vreal exchanged = simd_load(&plan->exchanged_mass2, lane);
    vreal v = simd_load(&plan->variables[POLAR], lane);
    if (simd_any(exchanged >= 0.0)) {
        const vreal offset = rung_offset(z, plus * total_mass, s1, exchanged, space->soft_scale2);
        const vreal peaked = offset * (simd_pow(1.0 + 1.0 / offset, v) - 1.0);
        v = simd_select((exchanged >= 0.0) & (peaked > 0.0) & (peaked < 1.0), peaked, v);
    }
    vreal kx, ky;
    turn(mass * z.range * simd_sqrt(v * (1.0 - v)), simd_load(&plan->variables[AZIMUTH], lane), x,
         y, &kx, &ky);

    for (int side = 0; side < 2; side++) {
        const vreal fraction = z.least[side] + z.range * (side ? v : 1.0 - v);
        const vreal part_plus = fraction * plus, part_mass2 = side ? s1 : s0;
        const vreal part_x = fraction * x + (side ? kx : -kx);
        const vreal part_y = fraction * y + (side ? ky : -ky);
        for (int i = 0; i < SIMD_WIDTH; i++) {
            cluster_momenta *part = &places[plan->places[side][lane + i]];
            part->plus.lane[lane + i] = part_plus[i];
            part->x.lane[lane + i] = part_x[i];
            part->y.lane[lane + i] = part_y[i];
            part->mass2.lane[lane + i] = part_mass2[i];
        }
    }
}

static void to_cartesian(const cluster_momenta *from, batch_vec4 *to)
{
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal plus = simd_load(&from->plus, lane);
        const vreal x = simd_load(&from->x, lane), y = simd_load(&from->y, lane);
        const vreal minus = (simd_load(&from->mass2, lane) + x * x + y * y) / plus;
        vvec4_store(to, lane, (vvec4){0.5 * (plus + minus), x, y, 0.5 * (plus - minus)});
    }
}

void SIMD_NAME(phasespace_generate)(const phasespace *space, rng_state *rng,
                                    phasespace_points *points)
{
    const int n = space->n_legs;
    step_plan entry, plans[MAX_STEPS];
    rng_state stream = *rng;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        plan_lane(space, &stream, lane, &entry, plans, &points->mirrored);
    *rng = stream;

    cluster_momenta places[PHASESPACE_MAX_LEGS + MAX_STEPS];
    cluster_momenta *total = &places[n > 3 ? n : 2];
    enter(space, &entry, total, points);
    for (int k = 0; k < n - 3; k++)
        for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH)
            split_lanes(space, &plans[k], simd_load(&total->plus, lane), &places[n + k], lane,
                        places);
    for (int leg = 2; leg < n; leg++)
        to_cartesian(&places[leg], &points->p[leg]);
}
