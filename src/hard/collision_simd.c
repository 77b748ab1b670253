#include "base/collider_simd.h"
#include "hard/collision.h"

void SIMD_NAME(collision_locate)(const integrand *f, const phasespace_points *points,
                                 collision_frame *frame)
{
    const beam_pair *beams = &f->beams;
    frame->mirrored = points->mirrored;
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vmask mirrored = simd_load(&points->mirrored, lane) > 0.0;
        const vreal shift = f->pdf || beams->radiation_exponent > 0.0
                                ? simd_exp(simd_load(&points->rapidity, lane))
                                : simd_broadcast(1.0);
        const vreal root_tau = simd_load(&points->p[0].e, lane) * (2.0 / beams->sqrt_s);
        simd_store(&frame->x[0], lane, root_tau * shift);
        simd_store(&frame->x[1], lane, root_tau / shift);
        const vreal beam_energy = simd_select(mirrored, simd_broadcast(beams->axis[1].e),
                                              simd_broadcast(beams->axis[0].e));
        simd_store(&frame->boost, lane, shift * beam_energy * (2.0 / beams->sqrt_s));
    }
}

void SIMD_NAME(collision_boost)(const collision_frame *frame, const batch_vec4 *p, int n,
                                batch_vec4 *lab)
{
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal boost = simd_load(&frame->boost, lane);
        const vreal forward = 0.5 * boost, backward = 0.5 / boost;
        const vreal sign = 1.0 - 2.0 * simd_load(&frame->mirrored, lane);
        for (int leg = 0; leg < n; leg++) {
            const vvec4 q = vvec4_load(&p[leg], lane);
            const vreal plus = forward * (q.e + q.z), minus = backward * (q.e - q.z);
            vvec4_store(&lab[leg], lane,
                        (vvec4){plus + minus, q.x, sign * q.y, sign * (plus - minus)});
        }
    }
}

static vreal default_scale(const integrand *f, const integrand_part *part, const batch_vec4 *lab,
                           int lane)
{
    if (f->beams.radiation_exponent > 0.0)
        return simd_sqrt(4.0 * simd_load(&lab[0].e, lane) * simd_load(&lab[1].e, lane));
    if (!f->pdf)
        return simd_broadcast(f->beams.sqrt_s);
    const vvec4 colourless = vvec4_sum(lab, part->colourless, lane);
    if (part->n_coloured == 0)
        return simd_sqrt_or_zero(vvec4_dot(colourless, colourless));
    vreal sum = vvec4_mt(colourless);
    for (int i = 0; i < part->n_coloured; i++)
        sum += vvec4_mt(vvec4_sum(lab, part->coloured[i], lane));
    return 0.5 * sum;
}

void SIMD_NAME(collision_formulas)(const integrand *f, const integrand_part *part,
                                   const batch_vec4 *lab, batch_real formulas[N_FORMULAS],
                                   batch_real *validity)
{
    for (int i = 0; i < N_FORMULAS; i++)
        if (part->formulas[i].formula)
            SIMD_NAME(observable_evaluate)(&part->formulas[i], 0, lab, &formulas[i]);
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vreal usual = default_scale(f, part, lab, lane), least = simd_broadcast(LEAST_SCALE);
        vmask valid = simd_everywhere();
        for (int i = 0; i < N_FORMULAS; i++) {
            const vreal fallback = i == BIAS ? simd_broadcast(1.0) : usual;
            const vreal value =
                part->formulas[i].formula ? simd_load(&formulas[i], lane) : fallback;
            valid &= (value > 0.0) & (value < (double)INFINITY);
            simd_store(&formulas[i], lane,
                       i < SHOWER_SCALE ? simd_select(valid, simd_max(value, least), least)
                                        : value);
        }
        simd_store(validity, lane, simd_select(valid, simd_broadcast(1.0), simd_broadcast(NAN)));
    }
}
