#include "hard/record.h"

static double density_of(const sampler *s, int lane, int leg, int pdg)
{
    return s->f->pdf ? s->xf[leg][pdf_index(pdg)].lane[lane] : 1.0;
}

static const flavour_channel *choose_channel(const sampler *s, int lane, rng_state *rng)
{
    const int beam = (int)s->points.mirrored.lane[lane];
    const double energy = 2.0 * s->points.p[0].e.lane[lane];
    double left = s->luminosity.lane[lane] * rng_uniform(rng);
    const flavour_channel *chosen = s->part->source->channels, *c = chosen;
    do {
        const double size =
            fabs(density_of(s, lane, 0, c->pdg[0]) * density_of(s, lane, 1, c->pdg[1]));
        if (c->from_beam[beam] && energy > c->threshold && size > 0.0) {
            chosen = c;
            left -= size;
        }
    } while (left > 0.0 && (c = c->next) != NULL);
    return chosen;
}

/* Keeps mothers first. */
static void insert_resonance(amplitude_flow *flow, amplitude_line resonance)
{
    for (int i = 0; i < flow->n_resonances; i++)
        if (flow->resonances[i].legs == resonance.legs)
            return;
    int i = 0;
    while (i < flow->n_resonances && flow->resonances[i].legs & ~resonance.legs)
        i++;
    for (int k = flow->n_resonances++; k > i; k--)
        flow->resonances[k] = flow->resonances[k - 1];
    flow->resonances[i] = resonance;
}

/* The process's own decays are recorded however far they are from their shells. So is the Z or W of
 * a plain annihilation into light fermions, whose shower is that of a decay. */
static void complete_resonances(hard_point *point)
{
    const integrand_part *part = point->part;
    amplitude_flow *flow = &point->flow;
    const amplitude_request *request = &part->source->request;
    for (int i = 0; i < request->n_resonances; i++)
        insert_resonance(flow, request->resonances[i]);
    if (part->annihilation.pdg && point->n_legs == request->n_legs)
        insert_resonance(flow, part->annihilation);
}

/* Adds an outgoing particle made of these legs, with the colour lines that they leave open. */
static int add_outgoing(const integrand *f, const hard_point *point, uint32_t legs, int pdg,
                        int born, event *ev)
{
    vec4 p = {0};
    uint32_t tags[2] = {0, 0};
    for (uint32_t left = legs; left; left &= left - 1) {
        const int leg = __builtin_ctz(left);
        p = vec4_add(p, point->lab[leg]);
        for (int side = 0; side < 2; side++)
            tags[side] |= 1U << point->flow.colour[leg][side] & ~1U;
    }
    const bool is_leg = (legs & (legs - 1)) == 0;
    const double m = is_leg ? model_hard_mass(f->model, pdg) : vec4_mass(p);
    const int i =
        event_add(ev, pdg, vec4_on_shell(p, m), m, is_leg ? ROLE_OUTGOING : ROLE_RESONANCE, born);
    ev->particles[i].helicity = is_leg ? (float)point->flow.helicity[__builtin_ctz(legs)] : 0.0F;
    for (int side = 0; side < 2; side++) {
        const uint32_t open = tags[side] & ~tags[1 - side];
        ev->particles[i].colour[side] = open ? ev->last_colour + __builtin_ctz(open) : 0;
    }
    return i;
}

static int add_incoming(const hard_point *point, event *ev)
{
    const int first = ev->n_particles;
    for (int side = 0; side < 2; side++) {
        const int leg = side ^ point->mirrored;
        const int i =
            event_add(ev, point->pdg[leg], point->lab[leg], 0.0, ROLE_INCOMING, NO_VERTEX);
        for (int k = 0; k < 2; k++)
            ev->particles[i].colour[k] =
                point->flow.colour[leg][k] ? ev->last_colour + point->flow.colour[leg][k] : 0;
        ev->info.xf[side] = point->xf[leg];
    }
    return event_add_scattering(ev, first, first + 1, 0.0);
}

/* The least transverse momentum of a light parton born at a vertex, relative to another coloured
 * particle there: by the Durham measure in their mother's frame, or, if that is NULL, by the
 * longitudinally invariant one, which counts the beams too. Infinite if there is none. */
static double softest_parton(const event *ev, int at, const vec4 *mother, int *n_coloured)
{
    const particle *coloured[MAX_LEGS];
    double size[MAX_LEGS], least2 = INFINITY;
    int n = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        if (entry->born != at || !particle_has_colour(entry))
            continue;
        size[n] =
            mother ? vec4_dot(entry->p, *mother) : sqrt(vec4_pt2(entry->p) + square(entry->m));
        if (entry->m == 0.0 && !mother)
            least2 = min_of(least2, square(size[n]));
        for (int k = 0; k < n; k++)
            if (entry->m == 0.0 || coloured[k]->m == 0.0)
                least2 = min_of(least2, 2.0 * vec4_dot(entry->p, coloured[k]->p) *
                                            min_of(size[k], size[n]) / max_of(size[k], size[n]));
        coloured[n++] = entry;
    }
    *n_coloured = n;
    return sqrt_or_zero(least2);
}

/* A decay that has radiated in the matrix element may not radiate harder in the shower. */
static void limit_decay_shower(event *ev, const particle *mother)
{
    int n_coloured;
    const double scale = softest_parton(ev, mother->ends, &mother->p, &n_coloured);
    bool has_gluon = false;
    for (int i = 2; i < ev->n_particles; i++)
        has_gluon |= ev->particles[i].born == mother->ends && ev->particles[i].pdg == PDG_GLUON;
    if (n_coloured < 4 && !(has_gluon && (n_coloured > 2 || mother->pdg != PDG_HIGGS)))
        return;
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].born == mother->ends)
            ev->particles[i].scale = (float)scale;
}

double record_default_start(const beam_pair *beams, const event *ev, double factorization_scale)
{
    const vec4 total = vec4_add(beams->axis[0], beams->axis[1]);
    int n_coloured;
    const double softest = softest_parton(ev, ev->particles[ev->systems[0].incoming[0]].ends,
                                          beams_are_hadrons(beams) ? NULL : &total, &n_coloured);
    return isfinite(softest) ? softest : factorization_scale;
}

static void set_scales(const integrand *f, const hard_point *point, event *ev)
{
    ev->info.scale = point->factorization_scale;
    ev->info.renormalization_scale = point->renormalization_scale;
    ev->info.alpha_s = point->alpha_s;
    ev->info.alpha_em = f->model->alpha_em;

    ev->info.radiation_limited = point->shower_scale > 0.0;
    ev->systems[0].scale = ev->info.radiation_limited
                               ? point->shower_scale
                               : record_default_start(&f->beams, ev, ev->info.scale);
    for (int i = 2; i < ev->n_particles; i++)
        if (event_ends_in(ev, i, VERTEX_RESONANCE))
            limit_decay_shower(ev, &ev->particles[i]);
}

void record_point(const integrand *f, hard_point *point, event *ev)
{
    complete_resonances(point);
    const amplitude_flow *flow = &point->flow;
    const int scattering_vertex = add_incoming(point, ev);
    int born[MAX_LEGS], n_lines = 0;
    for (int leg = 0; leg < MAX_LEGS; leg++)
        born[leg] = scattering_vertex;
    for (int k = 0; k < flow->n_resonances; k++) {
        const amplitude_line line = flow->resonances[k];
        const int i =
            add_outgoing(f, point, line.legs, line.pdg, born[__builtin_ctz(line.legs)], ev);
        ev->particles[i].ends = event_add_vertex(ev, VERTEX_RESONANCE);
        for (uint32_t left = line.legs; left; left &= left - 1)
            born[__builtin_ctz(left)] = ev->particles[i].ends;
    }
    for (int leg = 2; leg < point->n_legs; leg++)
        add_outgoing(f, point, 1U << leg, point->pdg[leg], born[leg], ev);
    for (int leg = 0; leg < point->n_legs; leg++)
        for (int side = 0; side < 2; side++)
            n_lines = flow->colour[leg][side] > n_lines ? flow->colour[leg][side] : n_lines;
    ev->last_colour += n_lines;
    set_scales(f, point, ev);
}

void record_draw_tree(sampler *s, int lane, rng_state *rng, hard_point *point)
{
    const integrand *f = s->f;
    *point = (hard_point){
        .part = s->part,
        .n_legs = f->parsed.n_legs,
        .pdg = choose_channel(s, lane, rng)->pdg,
        .mirrored = s->points.mirrored.lane[lane] > 0.0,
        .renormalization_scale = s->formulas[RENORMALIZATION_SCALE].lane[lane],
        .factorization_scale = s->formulas[FACTORIZATION_SCALE].lane[lane],
        .alpha_s = s->alpha_s.lane[lane],
        .shower_scale = f->formulas[SHOWER_SCALE] ? s->formulas[SHOWER_SCALE].lane[lane] : 0.0};
    for (int leg = 0; leg < point->n_legs; leg++)
        point->lab[leg] = batch_get(&s->lab[leg], lane);
    for (int leg = 0; leg < 2 && f->pdf; leg++)
        point->xf[leg] = density_of(s, lane, leg, point->pdg[leg]);
    amplitude_choose_flow(s->part->amplitude, s->amplitudes, lane, rng, &point->flow);
}
