#include "shower/backward.h"

/* The largest excess, and its margin for how it changes with the scale. */
static const double MOST_EXCESS = 1e3, EXCESS_HEADROOM = 1.5;

/* For what other systems do after the overestimates are set: they take momentum, and their sea
 * quarks leave companions. */
static const double SAME_MARGIN = 1.15, CHANGE_MARGIN = 2.0;

static void all_densities(const backward_view *view, double x, double t, double xf[PDF_ROOM])
{
    const shower_surroundings *around = &view->work->surroundings;
    if (around->densities)
        around->densities(around->context, view->system, view->side, x, t, xf);
    else
        pdf_xf_all(view->state->pdf->set, x / view->room, t, xf);
}

/* By how much the surroundings have thinned out u or d, whose valence part may be gone. */
static double measure_excess(const backward_view *view, double t)
{
    const shower_side *state = view->state;
    const bool light = abs(state->index - PDF_GLUON) <= PDG_UP && state->index != PDF_GLUON;
    if (!view->work->surroundings.densities || !light || state->x >= view->x_max)
        return 1.0;
    const double q2 = max_of(t, state->pdf->lowest_t[state->index]);
    double plain[PDF_ROOM], seen[PDF_ROOM];
    pdf_xf_all(state->pdf->set, state->x / view->room, q2, plain);
    all_densities(view, state->x, q2, seen);
    const double above = plain[state->index] * seen[PDF_GLUON];
    const double below = seen[state->index] * plain[PDF_GLUON];
    if (!(above > below))
        return 1.0;
    return below * MOST_EXCESS > above ? 1.0 + EXCESS_HEADROOM * (above / below - 1.0)
                                       : MOST_EXCESS;
}

static double forced_scale(const shower *self, const shower_side *state, double log_limit)
{
    if (abs(state->index - PDF_GLUON) < PDG_CHARM)
        return NO_TRIAL;
    const double threshold = log(state->pdf->lowest_t[state->index]);
    return min_of(max_of(threshold, self->initial_coupling.log_cutoff), log_limit);
}

void backward_update(shower_work *work, int system, int side, double t)
{
    const backward_view view = backward_view_of(work, system, side);
    shower_side *state = view.state;
    const shower_parton *parton = &work->partons[state->parton];
    state->x = parton->p.e / work->axis_energy[side];
    if (!state->pdf)
        return;
    const int before = state->index;
    state->index = pdf_beam_index(work->shower->beams.pdg[side], parton->pdg);
    if (state->index != before)
        state->log_forced = forced_scale(work->shower, state, parton->log_limit);
    state->least_z = -1.0;
    state->same_margin = state->change_margin = 1.0;
    if (!work->surroundings.room && !work->surroundings.densities)
        return;
    const double excess = measure_excess(&view, t);
    state->same_margin = state->index == PDF_GLUON ? 1.0 : SAME_MARGIN * excess;
    state->change_margin = CHANGE_MARGIN * excess;
}

static double own_density(const backward_view *view, const axis_point *q2, double floor)
{
    shower_side *state = view->state;
    const double x = state->x / view->room;
    if (state->at_x.value != x)
        state->at_x = pdf_locate_x(state->pdf->set, x);
    return max_of(pdf_xf_at(state->pdf->set, state->index, &state->at_x, q2), floor);
}

static double replaced_density(const backward_view *view, int index, double x, double q2,
                               double floor)
{
    double xf[PDF_ROOM];
    all_densities(view, x, q2, xf);
    return max_of(xf[index], floor);
}

double backward_ratio(const backward_view *view, int index, double x_new, double t, double floor)
{
    const shower_side *state = view->state;
    const pdf_set *set = state->pdf->set;
    const double q2 = max_of(t, state->pdf->lowest_t[state->index]);
    const shower_surroundings *around = &view->work->surroundings;
    if (around->densities && !(around->plain_gluon && state->index == PDF_GLUON))
        return replaced_density(view, index, x_new, q2, 0.0) /
               replaced_density(view, state->index, state->x, q2, floor);
    const axis_point at_q2 = pdf_locate_q2(set, q2), at_x = pdf_locate_x(set, x_new / view->room);
    return max_of(pdf_xf_at(set, index, &at_x, &at_q2), 0.0) / own_density(view, &at_q2, floor);
}

double backward_quark_ratio(const backward_view *view, double x_new, double t, double floor,
                            double least, int *quark)
{
    const shower_side *state = view->state;
    const pdf_set *set = state->pdf->set;
    const double q2 = max_of(t, state->pdf->lowest_t[PDF_GLUON]);
    double xf[PDF_ROOM], own;
    if (view->work->surroundings.densities) {
        all_densities(view, x_new, q2, xf);
        own = replaced_density(view, PDF_GLUON, state->x, q2, floor);
    } else {
        const axis_point at_q2 = pdf_locate_q2(set, q2);
        const axis_point at_x = pdf_locate_x(set, x_new / view->room);
        pdf_xf_all_at(set, &at_x, &at_q2, xf);
        own = own_density(view, &at_q2, floor);
    }
    xf[PDF_GLUON] = 0.0;
    for (int heavy = PDG_CHARM; heavy <= PDG_BOTTOM; heavy++)
        if (t <= state->pdf->lowest_t[PDF_GLUON + heavy])
            xf[PDF_GLUON + heavy] = xf[PDF_GLUON - heavy] = 0.0;
    const double sum = ratio_table_sources(xf, PDF_GLUON), ratio = sum / own;
    if (least < ratio) {
        const int flavour = rng_pick(view->work->rng, xf, PDF_PARTONS, sum) - PDF_GLUON;
        *quark = view->work->shower->beams.pdg[view->side] > 0 ? flavour : -flavour;
    }
    return ratio;
}

double backward_gluon_shape(const backward_view *view, double x_new, double t)
{
    const shower_side *state = view->state;
    const shower *self = view->work->shower;
    const double log_t = min_of(max_of(log(t), self->ladder.edges[0]), self->log_max);
    const ratio_bound bound = ratio_table_row(
        state->pdf, PDF_GLUON, state->x / view->room)[ladder_window(&self->ladder, log_t)];
    return replaced_density(view, PDF_GLUON, x_new, t, 0.0) /
           (bound.same * replaced_density(view, PDF_GLUON, state->x, t, bound.floor));
}
