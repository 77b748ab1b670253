#include "merging/reweight.h"

double reweight_couplings(const reweighting *what, const variation *varied)
{
    const integrand *f = what->rules->core->f;
    const history *past = what->past;
    const event_info *info = &what->source->info;
    const double running =
        integrand_alpha_s(f, f->pdf, variations_q2(1.0, info->renormalization_scale));
    const double used = info->alpha_s > 0.0 ? info->alpha_s : running;
    int of_core = what->rules->core->alpha_s_power + what->jets;
    double weight = 1.0;
    for (const clustering *step = past->steps + 1; step <= past->steps + past->n; step++) {
        if (step->electroweak)
            continue;
        weight *= shower_alpha_s(what->rules->radiation, step->at.type >= DIPOLE_IF,
                                 square(varied->renormalization) * step->t) /
                  used;
        of_core--;
    }
    if (of_core <= 0)
        return weight;
    const double q2 = variations_q2(varied->renormalization, past->core.renormalization);
    return weight * pow(integrand_alpha_s(f, varied->pdf, q2) / running, of_core);
}

double reweight_density(const integrand *f, const pdf_set *pdf, const parton_state *state, int side,
                        double q2)
{
    const shower_particle *parton = &state->particles[side];
    const double least = max_of(2.0 * model_mass(f->model, parton->pdg), LEAST_SCALE);
    return pdf_xf(pdf, pdf_beam_index(f->beams.pdg[side], parton->pdg),
                  beams_fraction(&f->beams, side, parton->p), max_of(q2, square(least)));
}

/* Where a density is not positive the shower has no say, and the ratio is left out. */
static double side_ratio(const reweighting *what, const variation *varied, int side)
{
    const integrand *f = what->rules->core->f;
    const history *past = what->past;
    const bool fixed = what->density_scale > 0.0;
    double q2 = variations_q2(varied->factorization,
                              fixed ? what->density_scale : past->core.factorization);
    double weight = 1.0;
    for (int i = 0; i < past->n && !fixed; i++) {
        const double above = reweight_density(f, varied->pdf, past->states[i], side, q2);
        q2 = past->t[i + 1];
        const double below = reweight_density(f, varied->pdf, past->states[i], side, q2);
        weight *= above > 0.0 && below > 0.0 ? above / below : 1.0;
    }
    const parton_state *last = past->states[past->n];
    const double used = reweight_density(f, f->pdf, last, side, square(what->source->info.scale));
    return used != 0.0 ? weight * reweight_density(f, varied->pdf, last, side, q2) / used : weight;
}

double reweight_densities(const reweighting *what, const variation *varied)
{
    return varied->pdf ? side_ratio(what, varied, 0) * side_ratio(what, varied, 1) : 1.0;
}
