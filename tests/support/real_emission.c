#include "support/real_emission.h"

#include "model/alpha_s.h"
#include "model/qcd.h"
#include "shower/correction.h"
#include "support/sudakov.h"

#include <stdio.h>

enum { G = PDG_GLUON, T = PDG_TOP, H = PDG_HIGGS, POINTS = 10946, LIGHT_FLAVOURS = 3 };
static const double BEAM_X = 0.01;

const char *const REAL_PROCESS_NAMES[REAL_PROCESSES] = {"Z > q qbar", "e+ e- > t tbar", "H > g g",
                                                        "t > b W",    "s sbar > Z",     "g g > H"};

/* The strange sea is nearly the same for quarks and antiquarks, so both beams are alike. */
static const struct {
    double mass;
    hard_leg legs[7];
} BORN[REAL_PROCESSES] = {
    {500.0, {{11, 0, 0, 0}, {-11, 0, 0, 0}, {PDG_Z, 0, 0, 0}, {1, 1, 0, 2}, {-1, 0, 1, 2}}},
    {700.0, {{11, 0, 0, 0}, {-11, 0, 0, 0}, {T, 1, 0, 0}, {-T, 0, 1, 0}}},
    {500.0, {{11, 0, 0, 0}, {-11, 0, 0, 0}, {H, 0, 0, 0}, {G, 1, 2, 2}, {G, 2, 1, 2}}},
    {173.0, {{11, 0, 0, 0}, {-11, 0, 0, 0}, {T, 1, 0, 0}, {5, 1, 0, 2}, {PDG_W, 0, 0, 2}}},
    {1000.0, {{3, 1, 0, 0}, {-3, 0, 1, 0}, {PDG_Z, 0, 0, 0}}},
    {1000.0, {{G, 1, 2, 0}, {G, 2, 1, 0}, {H, 0, 0, 0}}}};

typedef struct {
    const real_request *request;
    const shower_bench *bench;
    bool production;
    double mass, m1, m2; /* of the Born process and of its two partons */
    correction exact;
} setup;

/* a and b are twice the emitted parton's products with the two others, over the largest squared
 * mass. -1 below the cut-off. */
static int bin_of(const setup *own, bool quark, double a, double b, double pt)
{
    if (!(pt > own->request->cutoff * own->mass))
        return -1;
    const int angle = 3.0 * a < b ? 0 : 3.0 * b < a ? 2 : 1;
    return (2 * quark + (a + b > own->request->soft_edge)) * REAL_ANGLES + angle;
}

/* The least transverse momentum of one of the three about another; NaN outside the phase space. */
static double decay_pt(const setup *own, double a, double b)
{
    const double m = own->mass, shift = (square(own->m1) - square(own->m2)) / (m * m);
    const double p1 = square(0.5 * m * (1.0 - b + shift)) - square(own->m1);
    const double p2 = square(0.5 * m * (1.0 - a - shift)) - square(own->m2);
    const double p3 = square(0.5 * m * (a + b));
    const bool inside = b < 1.0 + shift && a < 1.0 - shift && p1 > 0.0 && p2 > 0.0;
    return inside ? 0.5 * sqrt(-kallen(p1, p2, p3) / max_of(max_of(p1, p2), p3)) : (double)NAN;
}

static void enter(const setup *own, double *bins, bool quark, double a, double b, double weight)
{
    const double pt =
        own->production ? own->mass * sqrt(a * b / (1.0 - a - b)) : decay_pt(own, a, b);
    const int bin = bin_of(own, quark, a, b, pt);
    if (bin >= 0)
        bins[bin] += weight;
}

/* The matrix elements with masses are those that the tests of the corrections prove. */
static double massive_density(const setup *own, double a, double b)
{
    const double s = square(own->mass), m1 = square(own->m1), m2 = square(own->m2);
    const dipole_point at = {DIPOLE_FF, a * s, b * s, s * (1.0 - a - b) - m1 - m2, m1, 0.0, m2, m1};
    const double whole = own->request->process == REAL_TOP_DECAY ? 1.0 : (a + b) / b;
    return correction_kernel(&own->exact, &at, SPLIT_Q_TO_QG) * whole / a * s /
           sqrt(kallen(s, m1, m2));
}

/* Densities are per unit of a, b and alpha_s / (2 pi). Of three gluons, the softest is emitted. */
static void add_decay(const setup *own, double a, double b, double weight, double *bins)
{
    const double c = 1.0 - a - b;
    if (own->request->process == REAL_Z_TO_QUARKS) {
        enter(own, bins, false, a, b, weight * QCD_CF * (square(1 - a) + square(1 - b)) / (a * b));
    } else if (own->request->process == REAL_HIGGS_TO_GLUONS) {
        const double powers = 1.0 + pow(a, 4) + pow(b, 4) + pow(c, 4);
        enter(own, bins, false, a, b,
              c > a && c > b ? weight * QCD_CA * powers / (a * b * c) : 0.0);
        enter(own, bins, true, a, b, weight * 2.0 * LIGHT_FLAVOURS * QCD_TR * (b * b + c * c) / a);
    } else if (decay_pt(own, a, b) > 0.0) {
        enter(own, bins, false, a, b, weight * massive_density(own, a, b));
    }
}

/* The scale of the densities is of higher order, but they feel the real coupling: so it is put
 * near the model's, q~^2 inside the cones of `angular` and otherwise the virtuality. */
static double density_ratio(const setup *own, int before, int after, double near, double far)
{
    const double x = 1.0 - near - far, s = square(own->mass) / x;
    const bool by_angle = own->request->model[0] == 'a' && near < x * far;
    const double t = by_angle ? s * near / far : s * near;
    if (BEAM_X / x > 0.99)
        return 0.0;
    return pdf_xf(own->bench->pdf, pdf_index(after), BEAM_X / x, t) /
           pdf_xf(own->bench->pdf, pdf_index(before), BEAM_X, t);
}

/* A quark is entered twice, since either beam may have given it. */
static void add_production(const setup *own, double a, double b, double weight, double *bins)
{
    const double x = 1.0 - a - b;
    const bool higgs = own->request->process == REAL_GLUON_FUSION;
    const int born = higgs ? G : 3;
    const double gluon = higgs ? QCD_CA * (1.0 + pow(x, 4) + pow(a, 4) + pow(b, 4)) / (x * a * b)
                               : QCD_CF * (square(1.0 - a) + square(1.0 - b)) / (a * b);
    enter(own, bins, false, a, b,
          weight * gluon * density_ratio(own, born, born, min_of(a, b), max_of(a, b)));
    double quark =
        higgs ? 0.0 : QCD_TR * (1.0 + a * a - 2.0 * x * b) / a * density_ratio(own, born, G, a, b);
    for (int pdg = -LIGHT_FLAVOURS; pdg <= LIGHT_FLAVOURS && higgs; pdg++)
        quark += pdg ? QCD_CF * (1.0 + b * b) / (x * a) * density_ratio(own, G, pdg, a, b) : 0.0;
    enter(own, bins, true, a, b, weight * quark);
    enter(own, bins, true, b, a, weight * quark);
}

static void integrate(const setup *own, double events, double *bins)
{
    const alpha_s_running running = {1, own->request->alpha_s, square(91.1876), {1.5, 4.8, 173.0}};
    /* In production a b is x times the squared pT over the mass, and x goes down to BEAM_X. */
    const double least = square(own->request->cutoff) * (own->production ? BEAM_X : 0.25);
    for (int i = 0; i < POINTS; i++) {
        const double turns = (i + 0.5) * 0.6180339887498949;
        const double root = (i + 0.5) / POINTS, sum = root * root;
        const double odds = pow(least, 2.0 * (turns - floor(turns)) - 1.0);
        const double a = sum * odds / (1.0 + odds), b = sum / (1.0 + odds);
        const double pt2 = max_of(a * b, least) * square(own->mass);
        const double weight = events * alpha_s_solve(&running, pt2) / (2.0 * PI) * 4.0 *
                              -log(least) * a * b / (root * POINTS);
        (own->production ? add_production : add_decay)(own, a, b, weight, bins);
    }
}

/* Puts the emitted parton last, and the others in the order of the Born process. */
static void order_products(const particle *products[3], real_process process, rng_state *rng)
{
    const particle *ordered[3] = {products[0], products[2], products[1]};
    if (process == REAL_HIGGS_TO_GLUONS) {
        int gluons = 0, last = 0;
        for (int i = 0; i < 3; i++)
            gluons += products[i]->pdg == G;
        for (int i = 0; i < 3; i++)
            if (gluons == 3 ? products[i]->p.e < products[last]->p.e
                            : products[i]->pdg > 0 && products[i]->pdg != G)
                last = i;
        const bool swap = gluons == 3 ? rng_below(rng, 2) : products[(last + 1) % 3]->pdg == G;
        ordered[0] = products[(last + 1 + swap) % 3];
        ordered[1] = products[(last + 2 - swap) % 3];
        ordered[2] = products[last];
    } else {
        for (int i = 0; i < 3; i++) {
            const int pdg = products[i]->pdg;
            ordered[pdg == G ? 2 : pdg < 0 || pdg == PDG_W] = products[i];
        }
    }
    for (int i = 0; i < 3; i++)
        products[i] = ordered[i];
}

/* Returns whether the event has no emission. */
static bool observe(const setup *own, const event *ev, rng_state *rng, double *bins)
{
    const particle *out[3];
    int n = 0;
    for (int i = 2; i < ev->n_particles; i++)
        if (event_is_final(ev, i) && n++ < 3)
            out[n - 1] = &ev->particles[i];
    if (n != (own->production ? 2 : 3))
        return n == (own->production ? 1 : 2);
    double s = square(own->mass);
    if (own->production) {
        out[2] = out[out[0]->m > 0.5 * own->mass];
        out[0] = &ev->particles[ev->systems[0].initiator[0]];
        out[1] = &ev->particles[ev->systems[0].initiator[1]];
        s = 2.0 * vec4_dot(out[0]->p, out[1]->p);
    } else {
        order_products(out, own->request->process, rng);
    }
    if (out[2]->m == 0.0)
        enter(own, bins, out[2]->pdg != G, 2.0 * vec4_dot(out[0]->p, out[2]->p) / s,
              2.0 * vec4_dot(out[1]->p, out[2]->p) / s, 1.0);
    return false;
}

static shower_bench *make_bench(const real_request *request, bool production, double mass)
{
    char card[512];
    snprintf(card, sizeof card,
             "shower:\n  screening: 0\n  flavours: %d\n  correction: %s\n  final_state: %s\n"
             "  alpha_s: {initial: %g, final: %g, loops: 1, cmw: false}\n"
             "  cutoff: {initial: %g, final: %g}\n  model: %s",
             LIGHT_FLAVOURS, request->corrected ? "true" : "false", production ? "false" : "true",
             request->alpha_s, request->alpha_s, request->cutoff * mass, request->cutoff * mass,
             request->model);
    return production ? showering_bench(card, PDG_PROTON, mass / BEAM_X)
                      : showering_bench(card, PDG_ELECTRON, mass);
}

real_comparison real_emission_compare(const real_request *request)
{
    const real_process process = request->process;
    setup own = {request, .production = process >= REAL_DRELL_YAN, .mass = BORN[process].mass};
    shower_bench *bench = make_bench(request, own.production, own.mass);
    own.bench = bench;
    const double x = own.production ? BEAM_X : 1.0;
    showering_event(bench, BORN[process].legs, x, x, own.mass);
    const event *born = bench->ev;
    const int last = born->n_particles - 1;
    own.m1 = born->particles[last - 1].m;
    own.m2 = born->particles[last].m;
    own.exact = process == REAL_TOP_DECAY
                    ? (correction){.kind = CORRECT_TOP_DECAY}
                    : correction_of_scattering(testing_model(), born, born->systems,
                                               (const int[]){last - 1, last}, 2);

    const bool in_decay = !own.production && process != REAL_TOP_PAIR;
    const stage step = (in_decay ? shower_resonance_stage : shower_production_stage)(bench->shower);
    real_comparison result = {0};
    event *ev = testing_new_event();
    int quiet = 0;
    for (int i = 0; i < request->events; i++) {
        event_assign(ev, born);
        CHECK(step.apply(bench->work, ev, &bench->rng));
        quiet += observe(&own, ev, &bench->rng, result.seen);
    }
    integrate(&own, quiet, result.expected);
    result.troubles = tally_total(&bench->counts, "shower");
    return result;
}
