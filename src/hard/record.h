/* record.h: puts a point that has been accepted into the event record. */
#ifndef SQUALL_HARD_RECORD_H
#define SQUALL_HARD_RECORD_H
#include "event/event.h"
#include "hard/sampler.h"

typedef struct {
    const integrand_part *part; /* for its decays */
    int n_legs;
    const int *pdg;
    vec4 lab[MAX_LEGS];
    bool mirrored;
    amplitude_flow flow;
    double xf[2]; /* by leg */
    double renormalization_scale, factorization_scale, alpha_s;
    double shower_scale; /* 0 for the default */
} hard_point;

/* Adds it as system 0, with the scales and densities in ev->info. */
void record_point(const integrand *f, hard_point *point, event *ev);

/* GeV: where the shower of a hard event starts unless the card says otherwise. The event has at
 * most MAX_LEGS coloured particles. */
double record_default_start(const beam_pair *beams, const event *ev, double factorization_scale);

/* The point of one lane of the sampler's last batch at leading order, with the flavours, colour
 * flow and resonances that it draws for it. */
void record_draw_tree(sampler *s, int lane, rng_state *rng, hard_point *point);

#endif
