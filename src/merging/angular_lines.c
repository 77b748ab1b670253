/* The paper builds the event again from its core, forcing the hard branchings. We leave the hard
 * partons where they are and insert each truncated gluon among them, on the colour line that its
 * internal line has, with a recoil that all the descendants of that line share. */
#include "merging/angular_lines.h"

#include "dipole/map.h"
#include "dipole/ordering.h"
#include "dipole/recoil.h"
#include "merging/merger.h"
#include "shower/angular/truncated.h"

/* Particle k of state i, until step `end` makes it branch; that is past the last if none does. */
typedef struct {
    int i, k, end;
    truncated_line evolution;
} history_line;

/* In the final state z is the share of the light-cone momentum along the pair in the rest frame of
 * the whole, and q~^2 = (pT^2 + zbar^2 m^2) / (z zbar)^2. In the initial state q~^2 is
 * pT^2 / zbar^2. Returns pT^2. */
static double measure_node(const history *past, int i, angular_node *node)
{
    const clustering *step = &past->steps[i];
    const shower_particle *all = past->states[i]->particles;
    const vec4 a = all[step->emitter].p, b = all[step->emitted].p;
    if (step->emitter < 2) {
        const vec4 n = all[1 - step->emitter].p;
        node->z = 1.0 - vec4_dot(b, n) / vec4_dot(a, n);
        node->t = vec4_pt2(b) / square(1.0 - node->z);
        return vec4_pt2(b);
    }
    const shower_particle *beams = past->states[past->n]->particles;
    const vec4 total = vec4_add(beams[0].p, beams[1].p), pair = vec4_add(a, b);
    const double product = vec4_dot(pair, total), pair2 = vec4_mass2(pair);
    const double root = sqrt_or_zero(square(product) - pair2 * vec4_mass2(total));
    const vec4 n = vec4_combine(1.0, total, -vec4_mass2(total) / (product + root), pair);
    const double z = node->z = vec4_dot(a, n) / vec4_dot(pair, n), zbar = 1.0 - z;
    const double pt2 = max_of(z * zbar * pair2 - zbar * vec4_mass2(a) - z * vec4_mass2(b), 0.0);
    node->t = (pt2 + square(zbar * all[step->emitter].m)) / square(z * zbar);
    return pt2;
}

static void measure_core(const parton_state *core, angular_lines *lines)
{
    for (int k = 0; k < core->n; k++) {
        const shower_particle *own = &core->particles[k];
        double *cone = lines->core_cones[k];
        for (int slot = 0; slot < 2; slot++) {
            const int far = state_partner(core, k, slot);
            cone[slot] = far == STATE_NONE ? 0.0
                                           : truncated_cone(own->p, own->m, core->particles[far].p,
                                                            core->particles[far].m);
        }
        if (own->pdg != PDG_GLUON)
            cone[0] = cone[1] = max_of(cone[0], cone[1]);
    }
}

void angular_lines_measure(merger_work *work)
{
    history *past = &work->past;
    measure_core(past->states[0], &work->lines);
    double densities_at = square(past->core.factorization);
    for (int i = 1; i <= past->n; i++) {
        angular_node *node = &work->lines.nodes[i];
        past->steps[i].t = measure_node(past, i, node);
        past->t[i] = densities_at = past->steps[i].emitter < 2 ? node->t : densities_at;
    }
}

static int origin_of(const history *past, int i, int k)
{
    return past->states[i]->particles[k].origin;
}

static history_line line_of(const history *past, int i, int k, double cone0, double cone1)
{
    history_line line = {i, k, i + 1, {k + 2, {cone0, cone1}, max_of(cone0, cone1)}};
    while (line.end <= past->n &&
           origin_of(past, line.end, past->steps[line.end].emitter) != origin_of(past, i, k))
        line.end++;
    return line;
}

/* A bit for each particle of the matrix element that a final line ends in. */
static uint32_t descendants(const merger_work *work, const history_line *line)
{
    const history *past = &work->past;
    uint32_t set = 1U << state_find(&work->state, origin_of(past, line->i, line->k));
    for (int i = line->i + 1; i <= past->n; i++)
        if (set >> state_find(&work->state, origin_of(past, i, past->steps[i].emitter)) & 1)
            set |= 1U << state_find(&work->state, origin_of(past, i, past->steps[i].emitted));
    return set;
}

static bool recoil_in_final_state(parton_state *state, uint32_t members, int far,
                                  const truncated_branching *made, rng_state *rng, vec4 *gluon)
{
    dipole_pair pair = {.spectator = state->particles[far].p};
    for (uint32_t left = members; left; left &= left - 1)
        pair.emitter = vec4_add(pair.emitter, state->particles[__builtin_ctz(left)].p);
    const double m2 = vec4_mass2(pair.emitter);
    dipole_point at = {.type = dipole_type_of(false, far < 2),
                       .mi2 = m2,
                       .mk2 = square(state->particles[far].m),
                       .mij2 = m2};
    double cos_phi, sin_phi;
    rng_azimuth(rng, &cos_phi, &sin_phi);
    dipole_triple p;
    const double q2 = 2.0 * vec4_dot(pair.emitter, pair.spectator);
    if (!(m2 > 0.0 && dipole_place_final(&at, q2, made->pt2, made->zbar) > 0.0) ||
        !dipole_split(&pair, &at, cos_phi, sin_phi, &p))
        return false;
    for (uint32_t left = members; left; left &= left - 1) {
        vec4 *own = &state->particles[__builtin_ctz(left)].p;
        *own = vec4_boost_between(*own, pair.emitter, p.i);
    }
    state->particles[far].p = p.k;
    *gluon = p.j;
    return true;
}

/* `share` is the line's momentum over that of the matrix element's incoming parton. */
static bool recoil_against_beam(parton_state *state, int side, double share,
                                const truncated_branching *made, rng_state *rng, vec4 *gluon)
{
    const dipole_pair pair = {state->particles[side].p, state->particles[1 - side].p};
    const double added = share * made->zbar / (1.0 - made->zbar);
    dipole_point at = {.type = DIPOLE_II};
    double x, cos_phi, sin_phi;
    rng_azimuth(rng, &cos_phi, &sin_phi);
    dipole_place_initial(&at, 2.0 * vec4_dot(pair.emitter, pair.spectator), made->pt2,
                         added / (1.0 + added), &x);
    dipole_triple p;
    if (!dipole_split(&pair, &at, cos_phi, sin_phi, &p))
        return false;
    const dipole_recoil recoil = dipole_recoil_of_split(&p, &at);
    state_recoil(state, &recoil);
    state->particles[side].p = p.i;
    *gluon = p.j;
    return true;
}

/* Leaves out a gluon for which there is no room. */
static void insert_gluon(merger_work *work, const history_line *line,
                         const truncated_branching *made, rng_state *rng)
{
    const parton_state *hard = work->past.states[work->past.n];
    const shower_particle *emitter = &work->past.states[line->i]->particles[line->k];
    int near = 0;
    while (hard->particles[near].tags[made->slot] != emitter->tags[made->slot])
        near++;
    parton_state state;
    state_assign(&state, &work->state);
    shower_particle gluon = {.pdg = PDG_GLUON, .origin = STATE_NONE};
    const bool fits =
        line->k < 2
            ? recoil_against_beam(&state, line->k, emitter->p.e / state.particles[line->k].p.e,
                                  made, rng, &gluon.p)
            : recoil_in_final_state(&state, descendants(work, line),
                                    state_partner(hard, near, made->slot), made, rng, &gluon.p);
    if (!fits || state.n == STATE_MAX_PARTICLES || !state_fits_beams(&state, &work->self->beams))
        return;
    int32_t *tag = &state.particles[near].tags[made->slot];
    gluon.tags[made->slot] = *tag;
    gluon.tags[1 - made->slot] = *tag = ++state.last_colour;
    work->lines.cones[state.n][0] = work->lines.cones[state.n][1] = square(made->zbar) * made->t;
    state.particles[state.n++] = gluon;
    state_assign(&work->state, &state);
}

static bool makes_jet(const merger_work *work, const history_line *line,
                      const truncated_branching *made)
{
    if (line->k < 2)
        return made->pt2 > square(work->cut);
    const jet_measure *measure = &work->self->measure;
    const vec4 p = measure_view(measure, work->past.states[line->i]->particles[line->k].p);
    return shower_kt2(made->pt2, made->zbar,
                      measure_is_durham(measure) ? 0.25 / square(p.e) : 0.0) >
           square(work->cut * measure_radius(measure));
}

/* An external line is evolved only as far as it can make a jet: the rest is its own shower's. A
 * truncated branching keeps the flavour, and leaves the hard one inside the line's cone. */
static bool evolve_line(merger_work *work, history_line line, rng_state *rng)
{
    const history *past = &work->past;
    const bool initial = line.k < 2, internal = line.end <= past->n;
    if (!internal)
        memcpy(work->lines.cones[state_find(&work->state, origin_of(past, line.i, line.k))],
               line.evolution.cone, sizeof line.evolution.cone);
    const double floor =
        internal ? work->lines.nodes[line.end].t
                 : square(work->cut * min_of(measure_radius(&work->self->measure), 1.0));
    for (truncated_branching made; truncated_next(work->showers, &line.evolution, floor, &made);) {
        if (makes_jet(work, &line, &made))
            return false;
        const double after = initial ? made.t : square(1.0 - made.zbar) * made.t;
        if (internal && !made.changes_flavour && after > floor) {
            insert_gluon(work, &line, &made, rng);
            line.evolution.t = after;
        }
    }
    return true;
}

static void load_state(merger_work *work, int i, shower_guard *idle, rng_state *rng)
{
    state_write_bare(work->past.states[i], &work->self->beams, work->trial);
    work->trial->systems[0].scale = work->start;
    work->trial->info.radiation_limited = true;
    work->trial->info.merging.guard = idle;
    merger_begin_shower(work, rng);
}

bool angular_lines_evolve(merger_work *work, rng_state *rng)
{
    const history *past = &work->past;
    shower_guard idle = {.idle = true};
    bool survives = true;
    load_state(work, 0, &idle, rng);
    for (int k = 0; k < past->states[0]->n && survives; k++) {
        const double *cone = work->lines.core_cones[k];
        survives = evolve_line(work, line_of(past, 0, k, cone[0], cone[1]), rng);
    }
    for (int i = 1; i <= past->n && survives; i++) {
        const clustering *step = &past->steps[i];
        const angular_node node = work->lines.nodes[i];
        const double emitter = step->emitter < 2 ? node.t : square(node.z) * node.t;
        const double emitted = square(1.0 - node.z) * node.t;
        load_state(work, i, &idle, rng);
        survives = evolve_line(work, line_of(past, i, step->emitter, emitter, emitter), rng) &&
                   evolve_line(work, line_of(past, i, step->emitted, emitted, emitted), rng);
    }
    work->trial->info.merging.guard = NULL;
    return survives;
}
