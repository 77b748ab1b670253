#include "support/backward_flow.h"

#include "base/alias.h"

#include <stdio.h>

const double FLOW_EDGES[FLOW_BINS + 1] = {0.0, 0.03, 0.15, 0.4, 1.0};

/* Even in ln(x / (1 - x)). Below the first is 0.3% of the momentum. */
enum { CELLS = 2000 };
static const double LOWEST = -12.0, HIGHEST = 4.0;

static double x_at(double cell)
{
    return 1.0 / (1.0 + exp(-LOWEST - (HIGHEST - LOWEST) * cell / CELLS));
}

static int pdg_at(int index)
{
    return index == PDF_GLUON ? PDG_GLUON : index - PDF_GLUON;
}

static void enter(momentum_shares *shares, int pdg, double x, double weight)
{
    const int kind = pdg == PDG_GLUON                   ? FLOW_GLUON
                     : abs(pdg) >= PDG_CHARM            ? FLOW_HEAVY
                     : pdg == PDG_UP || pdg == PDG_DOWN ? FLOW_UP_DOWN
                                                        : FLOW_SEA;
    int bin = 0;
    while (bin < FLOW_BINS - 1 && x > FLOW_EDGES[bin + 1])
        bin++;
    shares->at[kind][bin] += weight;
}

static double momentum_in(const pdf_set *pdf, int k, double scale)
{
    const int cell = k / PDF_PARTONS;
    const double xf = pdf_xf(pdf, k % PDF_PARTONS, x_at(cell + 0.5), square(scale));
    return max_of(xf, 0.0) * (x_at(cell + 1) - x_at(cell));
}

momentum_shares flow_of_densities(const pdf_set *pdf, double scale)
{
    momentum_shares shares = {0};
    for (int k = 0; k < CELLS * PDF_PARTONS; k++) {
        const int cell = k / PDF_PARTONS;
        enter(&shares, pdg_at(k % PDF_PARTONS), x_at(cell + 0.5), momentum_in(pdf, k, scale));
    }
    return shares;
}

/* Scattering on a photon of high energy makes dipoles that are far heavier than the scale. */
static void scatter(shower_bench *bench, int pdg, double x, double scale)
{
    const int colour = pdg > 0, anticolour = pdg < 0 || pdg == PDG_GLUON ? 2 : 0;
    showering_event(bench,
                    LEGS({pdg, colour, anticolour, 0}, {PDG_PHOTON, 0, 0, 0},
                         {pdg, colour, anticolour, 0}, {PDG_PHOTON, 0, 0, 0}),
                    x, 1.0, scale);
}

static shower_initiator evolve(shower_bench *bench, shower_initiator parton, double high,
                               double low, bool isolated)
{
    for (;;) {
        scatter(bench, parton.pdg, parton.x, high);
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        if (!isolated)
            shower_evolve(bench->work, square(low));
        const shower_branching *next = shower_next(bench->work, square(low));
        if (!next)
            return shower_initiator_of(bench->work, 0, 0);
        high = sqrt(next->t);
        shower_branch(bench->work);
        parton = shower_initiator_of(bench->work, 0, 0);
    }
}

#define COUPLING                                                                                   \
    "alpha_s: {initial: 0.13939, final: 0.13939, loops: 1, cmw: false}, "                          \
    "screening: 0, scale_factor: {initial: 1, final: 1}, cutoff: {initial: 1.2, final: 1.2}"

momentum_shares flow_of_shower(const char *model, bool isolated, double high, double low, int n)
{
    char card[256];
    snprintf(card, sizeof card, "shower: {model: %s, final_state: %s, " COUPLING "}", model,
             isolated ? "false" : "true");
    shower_bench *bench = showering_bench(card, PDG_PROTON, 3e4);
    static double weights[CELLS * PDF_PARTONS];
    for (int k = 0; k < COUNT_OF(weights); k++)
        weights[k] = momentum_in(bench->pdf, k, high);
    alias_table table;
    CHECK(alias_build(&table, testing_memory(), weights, COUNT_OF(weights)));

    momentum_shares shares = {0};
    for (int i = 0; i < n; i++) {
        const int k = alias_draw(&table, &bench->rng), cell = k / PDF_PARTONS;
        const shower_initiator drawn = {pdg_at(k % PDF_PARTONS),
                                        x_at(cell + rng_uniform(&bench->rng))};
        const shower_initiator found = evolve(bench, drawn, high, low, isolated);
        enter(&shares, found.pdg, found.x, 1.0 / n);
    }
    return shares;
}
