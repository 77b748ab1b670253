#include "merging/nlo/expansion.h"

#include "merging/sudakov.h"

/* The step in ln q^2, each way, of the derivative of a density. */
static const double STEP = 0.2;

/* The last state is followed down to this part of the cut. A softer branching is not a jet. */
static const double SOFTEST_JET = 0.25;

enum { VARIATION_TRIALS = 2 };

double expansion_unit(const integrand *f, const parton_state *state, int power, fixed_scales scales,
                      const variation *varied)
{
    const double r2 = variations_q2(varied->renormalization, scales.renormalization);
    const double f2 = variations_q2(varied->factorization, scales.factorization);
    double product = pow(integrand_alpha_s(f, varied->pdf, r2), power);
    for (int side = 0; side < 2 && f->pdf; side++)
        product *= reweight_density(f, varied->pdf, state, side, f2);
    return product;
}

/* At one loop 1 - alpha_s(mu^2) / alpha_s(t) is alpha_s(mu^2) beta_0 ln(mu^2 / t), with the flavour
 * thresholds. The shower's coupling adds the term of its scheme. */
static double of_couplings(const expansion *self, const variation *varied, double alpha_s)
{
    const history_rules *rules = self->terms.rules;
    const history *past = self->terms.past;
    const integrand *f = rules->core->f;
    const double of_core = integrand_alpha_s(
        f, varied->pdf, variations_q2(varied->renormalization, past->core.renormalization));
    double sum =
        (rules->core->alpha_s_power + self->terms.jets - past->n) * (1.0 - alpha_s / of_core);
    for (const clustering *step = past->steps + 1; step <= past->steps + past->n; step++) {
        const double t = variations_q2(varied->renormalization, sqrt(step->t));
        sum += (shower_alpha_s(rules->radiation, step->at.type >= DIPOLE_IF, t) - alpha_s) /
               integrand_alpha_s(f, varied->pdf, t);
    }
    return sum;
}

/* d ln f / d ln q^2 of both incoming partons: the DGLAP kernels, as the set has solved them. */
static double slope_of(const integrand *f, const pdf_set *pdf, const parton_state *state, double q2)
{
    double sum = 0.0;
    for (int side = 0; side < 2; side++) {
        const double above = reweight_density(f, pdf, state, side, q2 * exp(STEP));
        const double below = reweight_density(f, pdf, state, side, q2 * exp(-STEP));
        sum += above > 0.0 && below > 0.0 ? log(above / below) / (2.0 * STEP) : 0.0;
    }
    return sum;
}

static double of_densities(const expansion *self, const variation *varied, double alpha_s)
{
    const integrand *f = self->terms.rules->core->f;
    const history *past = self->terms.past;
    const double fixed = self->terms.density_scale;
    const double mu2 = variations_q2(varied->factorization, self->scales.factorization);
    double above =
        variations_q2(varied->factorization, fixed > 0.0 ? fixed : past->core.factorization);
    double sum = 0.0;
    for (int i = fixed > 0.0 ? past->n : 0; i <= past->n; i++) {
        const double below = i < past->n ? past->t[i + 1] : mu2;
        if (above != below)
            sum += log(above / below) * slope_of(f, varied->pdf, past->states[i], mu2);
        above = below;
    }
    return sum * alpha_s / integrand_alpha_s(f, varied->pdf, mu2);
}

double expansion_first_order(const expansion *self, const variation *varied)
{
    const double alpha_s =
        integrand_alpha_s(self->terms.rules->core->f, varied->pdf,
                          variations_q2(varied->renormalization, self->scales.renormalization));
    return of_couplings(self, varied, alpha_s) +
           (varied->pdf ? of_densities(self, varied, alpha_s) : 0.0) - alpha_s * self->emissions;
}

static double density_ratio(const pdf_set *pdf, int beam, const shower_initiator ends[2], double q2)
{
    return pdf_xf(pdf, pdf_beam_index(beam, ends[1].pdg), ends[1].x, q2) /
           pdf_xf(pdf, pdf_beam_index(beam, ends[0].pdg), ends[0].x, q2);
}

/* Makes the branching, and returns its rate at fixed order, without the coupling, over the
 * shower's.
 */
static double make_branching(const expansion *self, shower_work *showers,
                             const shower_branching *offer)
{
    const history_rules *rules = self->terms.rules;
    const integrand *f = rules->core->f;
    shower_initiator ends[2] = {0};
    if (offer->side >= 0)
        ends[0] = shower_initiator_of(showers, 0, offer->side);
    shower_branch(showers);
    double ratio = 1.0;
    if (offer->side >= 0) {
        const int beam = f->beams.pdg[offer->side];
        ends[1] = shower_initiator_of(showers, 0, offer->side);
        ratio = density_ratio(f->pdf, beam, ends, square(self->scales.factorization)) /
                density_ratio(f->pdf, beam, ends, offer->t);
    }
    if (offer->forced || !(ratio > 0.0 && isfinite(ratio)))
        return 0.0;
    return ratio / shower_alpha_s(rules->radiation, offer->initial, offer->t);
}

typedef struct {
    int state, trials;
    double t_min;
    bool jets_only;
    merging_info jets; /* what a jet is */
    /* Sums over the trials: */
    int counted, began_with_one;
    double emissions;
    double *factors; /* as in expansion_vary, or NULL */
} tracked_state;

/* Over a Poisson process of rate m r, the product of 1 - (c - 1) / m has the mean exp(r - c r). */
static void vary_emission(const merger *rules, const shower_branching *made, tracked_state *track)
{
    const shower *radiation = rules->rules.radiation;
    const double nominal = shower_alpha_s(radiation, made->initial, made->t);
    for (int v = 1; v < rules->variations.size; v++) {
        const double t = square(rules->variations.items[v].renormalization) * made->t;
        const double change = shower_alpha_s(radiation, made->initial, t) / nominal;
        track->factors[v] *= 1.0 - (change - 1.0) / track->trials;
    }
}

/* The evolution has no memory, so a branching is undone by starting again and passing over all
 * that is above it. */
static void run_trial(const expansion *self, merger_work *work, tracked_state *track,
                      rng_state *rng)
{
    for (double ceiling = INFINITY;;) {
        merger_begin_trial(work, self->terms.past->states[track->state], track->state, rng);
        const shower_branching *offer;
        do
            offer = shower_next(work->showers, track->t_min);
        while (offer && offer->t >= ceiling);
        if (!offer)
            return;
        const shower_branching made = *offer;
        const double weight = make_branching(self, work->showers, &made);
        work->trial->info.merging = track->jets;
        veto_watch(&work->veto, work->trial, false);
        if (!track->jets_only || work->veto.guard.stops(&work->veto.guard, work->showers, &made)) {
            track->counted++;
            track->began_with_one += ceiling == (double)INFINITY;
            track->emissions += weight;
            if (track->factors)
                vary_emission(work->self, &made, track);
        }
        ceiling = made.t;
    }
}

static tracked_state track_state(const expansion *self, merger_work *work, int i, int trials,
                                 double *factors, rng_state *rng)
{
    const history *past = self->terms.past;
    const double cut = work->self->cut;
    const bool last = i == past->n;
    tracked_state track = {.state = i,
                           .trials = trials,
                           .t_min = last ? square(SOFTEST_JET * cut) : past->t[i + 1],
                           .jets_only = last || work->veto.kind == VETO_ANY};
    track.factors = factors;
    if (!last && !history_has_room(past, i))
        return track;
    resolver_load(&work->jets, past->states[i]->particles, past->states[i]->n);
    resolver_cluster(&work->jets);
    track.jets = (merging_info){.cut = cut, .resolved = resolver_count(&work->jets, square(cut))};
    for (int k = 0; k < trials; k++)
        run_trial(self, work, &track, rng);
    return track;
}

/* If m trials have counted k in all, (1 - 1 / m)^k is the best estimate that one has none. */
void expansion_count(expansion *self, merger_work *work, bool exclusive, int trials, rng_state *rng)
{
    const history *past = self->terms.past;
    self->probability = 1.0;
    self->emissions = 0.0;
    for (int i = 0; i < past->n + exclusive; i++) {
        const tracked_state track = track_state(self, work, i, trials, NULL, rng);
        self->probability *= i == past->n ? 1.0 - (double)track.began_with_one / trials
                                          : pow(1.0 - 1.0 / trials, track.counted);
        self->emissions += track.emissions / trials;
    }
}

void expansion_vary(const expansion *self, merger_work *work, int first, bool exclusive,
                    rng_state *rng, double *factors)
{
    for (int i = first; i < self->terms.past->n + exclusive; i++)
        track_state(self, work, i, VARIATION_TRIALS, factors, rng);
}

void expansion_integrate(expansion *self)
{
    const history *past = self->terms.past;
    const double low = sqrt(past->t[past->n]);
    self->probability = sudakov_of_history(self->terms.rules->radiation, past, low);
    self->emissions = -log(sudakov_of_history(NULL, past, low));
}
