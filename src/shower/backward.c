#include "shower/backward.h"

#include "dipole/kernel.h"
#include "dipole/ordering.h"
#include "model/qcd.h"

static double valence_left(const shower_work *work, int system, int side, int index)
{
    const shower_surroundings *around = &work->surroundings;
    const int quark = index - PDF_GLUON;
    return around->valence && (quark == PDG_DOWN || quark == PDG_UP)
               ? around->valence(around->context, system, side, quark)
               : 1.0;
}

static double forced_scale(const shower *self, const shower_side *state, double log_limit)
{
    if (abs(state->index - PDF_GLUON) < PDG_CHARM)
        return NO_TRIAL;
    const double threshold = log(state->pdf->lowest_t[state->index]);
    return min_of(max_of(threshold, self->hard_coupling[1].log_cutoff), log_limit);
}

void backward_update(shower_work *work, int system, int side)
{
    shower_side *state = &work->systems[system].sides[side];
    const shower_parton *parton = &work->partons[state->parton];
    state->x = parton->p.e / work->axis_energy[side];
    if (!state->pdf)
        return;
    const int before = state->index;
    state->index = pdf_beam_index(work->shower->beams.pdg[side], parton->pdg);
    if (state->index != before)
        state->log_forced = forced_scale(work->shower, state, parton->log_limit);
    state->x_max = backward_x_max(work, system, side);
    state->stretch =
        work->surroundings.unsqueezed ? 1.0 : 1.0 / (state->x_max + work->remnant_share);
    state->valence = valence_left(work, system, side, state->index);
    if (state->valence == 0.0) {
        state->index = pdf_anti_index(state->index);
        state->valence = 1.0;
    }
    state->margin = 1.0 / state->valence;
    state->ratios = ratio_table_row(state->pdf, state->index, state->x * state->stretch);
}

static double thinned(double quark, double antiquark, double valence)
{
    return quark - (1.0 - valence) * max_of(quark - max_of(antiquark, 0.0), 0.0);
}

static double density(const shower_side *state, const axis_point *x, const axis_point *q2)
{
    const pdf_set *set = state->pdf->set;
    const double xf = pdf_xf_at(set, state->index, x, q2);
    if (state->valence == 1.0)
        return xf;
    return thinned(xf, pdf_xf_at(set, pdf_anti_index(state->index), x, q2), state->valence);
}

static double own_density(shower_side *state, const axis_point *q2, double floor)
{
    const double x = state->x * state->stretch;
    if (state->at_x.value != x)
        state->at_x = pdf_locate_x(state->pdf->set, x);
    return max_of(density(state, &state->at_x, q2), floor);
}

static axis_point locate_scale(const shower_side *state, double t)
{
    return pdf_locate_q2(state->pdf->set, max_of(t, state->pdf->lowest_t[state->index]));
}

double backward_ratio(shower_side *state, bool from_gluon, double x_new, double t, double floor)
{
    const pdf_set *set = state->pdf->set;
    const axis_point q2 = locate_scale(state, t), x = pdf_locate_x(set, x_new * state->stretch);
    const double xf = from_gluon ? pdf_xf_at(set, PDF_GLUON, &x, &q2) : density(state, &x, &q2);
    return max_of(xf, 0.0) / own_density(state, &q2, floor);
}

/* Fewer valence quarks only lower this ratio, so it can follow the surroundings as they are now. */
double backward_quark_ratio(shower_work *work, int system, int side, double x_new, double t,
                            double floor, double least, int *quark)
{
    shower_side *state = &work->systems[system].sides[side];
    const pdf_set *set = state->pdf->set;
    const axis_point q2 = locate_scale(state, t), x = pdf_locate_x(set, x_new * state->stretch);
    double xf[PDF_ROOM];
    pdf_xf_all_at(set, &x, &q2, xf);
    xf[PDF_GLUON] = 0.0;
    for (int i = pdf_index(PDG_DOWN); i <= pdf_index(PDG_UP); i++)
        xf[i] = thinned(xf[i], xf[pdf_anti_index(i)], valence_left(work, system, side, i));
    for (int heavy = PDG_CHARM; heavy <= PDG_BOTTOM; heavy++)
        if (t <= state->pdf->lowest_t[PDF_GLUON + heavy])
            xf[PDF_GLUON + heavy] = xf[PDF_GLUON - heavy] = 0.0;
    const double sum = ratio_table_sources(xf, PDF_GLUON);
    const double ratio = sum / own_density(state, &q2, floor);
    if (least < ratio) {
        const int flavour = rng_pick(work->rng, xf, PDF_PARTONS, sum) - PDF_GLUON;
        *quark = work->shower->beams.pdg[side] > 0 ? flavour : -flavour;
    }
    return ratio;
}

double backward_gluon_shape(const shower *self, const shower_side *state, double x_new, double t)
{
    const pdf_set *set = state->pdf->set;
    const double x = state->x * state->stretch;
    const double log_t = min_of(max_of(log(t), self->ladder.edges[0]), self->log_max);
    const ratio_bound bound =
        ratio_table_row(state->pdf, PDF_GLUON, x)[ladder_window(&self->ladder, log_t)];
    return pdf_xf(set, PDF_GLUON, x_new * state->stretch, t) /
           (bound.same * max_of(pdf_xf(set, PDF_GLUON, x, t), bound.floor));
}

bool backward_force_gluon(shower_work *work, int system, int side, double q2, double t,
                          dipole_point *at)
{
    const shower_side *state = &work->systems[system].sides[side];
    const double x_max = backward_x_max(work, system, side);
    t = max_of(t, state->pdf->lowest_t[state->index]);
    const double range = 1.0 - state->x / x_max, most = QCD_TR * q2 / (q2 + t);
    *at = (dipole_point){.type = DIPOLE_II};
    for (int i = 0; i < BACKWARD_FORCED_TRIES && state->x < x_max; i++) {
        double x;
        const double jacobian = dipole_place_initial(at, q2, t, range * rng_uniform(work->rng), &x);
        const double weight = jacobian * dipole_kernel(at, SPLIT_G_TO_QQ);
        const double chance = most * rng_uniform(work->rng), x_new = state->x / x;
        if (x_new < x_max && chance < weight &&
            chance < weight * backward_gluon_shape(work->shower, state, x_new, t))
            return true;
    }
    tally_count(work->counts, BACKWARD_NO_ROOM);
    return false;
}
