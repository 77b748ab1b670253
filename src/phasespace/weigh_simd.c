/* The density of a point under all trees together: each step's maps are inverted once, and a
 * cluster's density is the sum over its steps, times the densities of their parts. */
#include "phasespace/mapping.h"

static void add_up(const cluster *sum, const phasespace_points *points, cluster_values *values)
{
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vvec4 p = vvec4_sum(points->p, sum->legs, lane);
        const vreal least = simd_broadcast(sum->shape.min);
        const vreal s = sum->n_steps > 0 ? simd_max(vvec4_dot(p, p), least) : least;
        const vreal plus = simd_select(p.z < 0.0, (s + vvec4_pt2(p)) / (p.e - p.z), p.e + p.z);
        simd_store(&values->p.plus, lane, plus);
        simd_store(&values->p.x, lane, p.x);
        simd_store(&values->p.y, lane, p.y);
        simd_store(&values->p.mass2, lane, s);
        simd_store(&values->mass, lane, simd_sqrt(s));
        simd_store(&values->inside, lane, simd_broadcast(sum->n_steps == 0));
    }
}

SIMD_INLINE vshape broadcast_shape(mass_shape shape)
{
    return (vshape){simd_broadcast(shape.min), simd_broadcast(shape.max),
                    simd_broadcast(shape.centre), simd_broadcast(shape.width),
                    simd_broadcast(shape.long_tails) > 0.0};
}

/* Returns ds / du and sets u. */
SIMD_INLINE vreal invert_mass2(vshape shape, vreal limit, vreal s, vreal *u)
{
    const vreal x = s - shape.centre;
    if (shape.width[0] > 0.0) {
        const vreal low = shape_integral(shape, shape.min), tail = shape_tail(shape, x);
        const vreal range = shape_integral(shape, limit) - low;
        *u = (simd_select(x < 0.0, tail - 1.0, 1.0 - tail) - low) / range;
        return (shape.long_tails[0] ? 4.0 : 1.0) * range * (shape.width + simd_abs(x)) / tail;
    }
    const vreal inverse = 1.0 / (shape.min - shape.centre);
    const vreal range = simd_log((limit - shape.centre) * inverse);
    *u = simd_log(x * inverse) / range;
    return range * x;
}

/* Returns the volume of phase space for a unit of the step's variables, and sets those. */
SIMD_INLINE vreal invert_step(const phasespace *space, const step *split,
                              const cluster_values *values, vreal total_mass, int lane,
                              vreal u[STEP_VARIABLES])
{
    const cluster_values *parent = &values[split->parent];
    const cluster_values *parts[2] = {&values[split->parts[0]], &values[split->parts[1]]};
    const vreal mass = simd_load(&parent->mass, lane), plus = simd_load(&parent->p.plus, lane);
    const vreal s[2] = {simd_load(&parts[0]->p.mass2, lane), simd_load(&parts[1]->p.mass2, lane)};
    const vfractions z = fractions_of(simd_load(&parent->p.mass2, lane), s[0], s[1]);
    vreal volume = z.range * (1.0 / (8.0 * PI));

    for (int side = 0; side < 2; side++) {
        if (!(split->adaptive >> side & 1))
            continue;
        const vshape shape = broadcast_shape(space->clusters[split->parts[side]].shape);
        const vreal other = side == 0
                                ? simd_broadcast(sqrt(space->clusters[split->parts[1]].shape.min))
                                : simd_load(&parts[0]->mass, lane);
        volume *=
            (0.5 / PI) * invert_mass2(shape, shape_limit(shape, mass, other), s[side], &u[side]);
    }

    const vreal fraction = simd_load(&parts[1]->p.plus, lane) / plus;
    u[POLAR] = simd_max((fraction - z.least[1]) / z.range, (vreal){0});
    if (split->is_rung) {
        const vreal offset = rung_offset(
            z, plus * total_mass, s[1], simd_broadcast(split->exchanged_mass2), space->soft_scale2);
        const vreal inverse = 1.0 / offset, range = simd_log(1.0 + inverse);
        volume *= range * (u[POLAR] + offset);
        u[POLAR] = simd_log(1.0 + u[POLAR] * inverse) / range;
    }
    if (split->adaptive >> AZIMUTH & 1) {
        const vvec4 axis = {.x = simd_load(&parent->p.x, lane), .y = simd_load(&parent->p.y, lane)};
        const vvec4 k = {.x = simd_load(&parts[1]->p.x, lane) - fraction * axis.x,
                         .y = simd_load(&parts[1]->p.y, lane) - fraction * axis.y};
        u[AZIMUTH] = vvec4_delta_phi(axis, k) * (1.0 / PI);
    }
    return volume;
}

/* The same for an entry of radiating leptons. */
SIMD_INLINE vreal invert_leptons(const phasespace *space, const step *entry,
                                 const phasespace_points *points, int lane, vreal u[STEP_VARIABLES])
{
    const mass_shape range = space->clusters[entry->parts[0]].shape;
    const vreal energy = simd_load(&points->p[0].e, lane), s = 4.0 * energy * energy;
    const vshape shape = broadcast_shape(range);
    vreal volume = invert_mass2(shape, shape.max, s, &u[ENTRY_MASS]) / s;
    for (int i = 0; i < SIMD_WIDTH; i++) {
        const double loss = lepton_loss(space->s, s[i]);
        if (entry->is_soft)
            volume[i] = lepton_loss_volume(&space->leptons, space->s, range.min, range.max, loss);
        volume[i] *= lepton_pair_density(&space->leptons, loss, points->rapidity.lane[lane + i]);
    }
    return volume;
}

/* The same for any entry; 0 for a point that has the beams the other way round. */
SIMD_INLINE vreal invert_entry(const phasespace *space, const step *entry,
                               const phasespace_points *points, int lane, vreal u[STEP_VARIABLES])
{
    if (space->leptons.exponent > 0.0)
        return invert_leptons(space, entry, points, lane, u);
    vreal volume = simd_broadcast(1.0);
    if (space->with_partons) {
        const vreal energy = simd_load(&points->p[0].e, lane), s = 4.0 * energy * energy;
        const vshape shape = broadcast_shape(space->clusters[entry->parts[0]].shape);
        const vreal range = simd_log(space->s / s);
        u[ENTRY_RAPIDITY] = 0.5 + simd_load(&points->rapidity, lane) / range;
        volume = range / s;
        volume *= space->n_legs > 3 ? invert_mass2(shape, shape.max, s, &u[ENTRY_MASS])
                                    : simd_broadcast(2.0 * PI);
    }
    return volume * simd_indicator(simd_load(&points->mirrored, lane) == (double)entry->mirrored);
}

/* Multiplies by dx / du of a grid. Counting the edges below each lane needs no branches. */
SIMD_INLINE void apply_grid(const vegas_grid *grid, const batch_real *x, int32_t *found,
                            batch_real *volume)
{
    float position[BATCH_SIZE];
    int32_t bins[BATCH_SIZE] = {0};
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        position[lane] = (float)x->lane[lane];
#pragma GCC unroll 31
    for (int edge = 1; edge < VEGAS_BINS; edge++)
        for (int lane = 0; lane < BATCH_SIZE; lane++)
            bins[lane] += position[lane] >= grid->edges[edge];
    memcpy(found, bins, sizeof bins);
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        volume->lane[lane] *=
            VEGAS_BINS * ((double)grid->edges[bins[lane] + 1] - grid->edges[bins[lane]]);
}

static void weigh_step(const phasespace *space, int index, const phasespace_points *points,
                       phasespace_work *work)
{
    const step *split = &space->steps[index];
    const step_tuning *tuning = &space->tunings[index];
    step_values *result = &work->steps[index];
    const bool is_entry = split->parent == space->n_clusters - 1;
    batch_real volume, variables[STEP_VARIABLES];
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        vreal u[STEP_VARIABLES] = {0};
        const vreal total_mass = 2.0 * simd_load(&points->p[0].e, lane);
        simd_store(&volume, lane,
                   is_entry ? invert_entry(space, split, points, lane, u)
                            : invert_step(space, split, work->clusters, total_mass, lane, u));
        for (int k = 0; k < STEP_VARIABLES; k++)
            simd_store(&variables[k], lane, u[k]);
    }
    for (int k = 0; k < STEP_VARIABLES; k++)
        if (split->adaptive >> k & 1)
            apply_grid(&tuning->grids[k], &variables[k], result->bins[k], &volume);

    batch_real *sum = &work->clusters[split->parent].inside;
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal size = simd_load(&volume, lane);
        const vreal density = simd_select(size > 0.0, tuning->probability / size, (vreal){0});
        simd_store(&result->density, lane, density);
        vreal term = density * simd_load(&work->clusters[split->parts[0]].inside, lane);
        if (!is_entry)
            term *= simd_load(&work->clusters[split->parts[1]].inside, lane);
        simd_store(sum, lane, simd_load(sum, lane) + term);
    }
}

void SIMD_NAME(phasespace_weigh)(const phasespace *space, phasespace_work *work,
                                 const phasespace_points *points, batch_real *weight)
{
    const int last = space->n_clusters - 1;
    for (int i = 0; i < last; i++)
        add_up(&space->clusters[i], points, &work->clusters[i]);
    work->clusters[last].inside = (batch_real){0};
    for (int i = 0; i < space->n_steps; i++)
        weigh_step(space, i, points, work);
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal density = simd_load(&work->clusters[last].inside, lane);
        simd_store(weight, lane, simd_select(density > 0.0, 1.0 / density, (vreal){0}));
    }
}
