/* Colours and flavours are handled as if all partons were outgoing. A final g -> q qbar and an
 * initial q -> g q are then one case. */
#include "merging/clustering.h"

#include "dipole/kernel.h"
#include "dipole/map.h"
#include "dipole/ordering.h"
#include "model/qcd.h"

/* Where a kernel is negative the shower does not radiate, but matrix elements do. */
static const double LEAST_KERNEL = 1e-3;

typedef struct {
    const parton_state *state;
    const clustering_rules *rules;
    clustering *out;
    int n;
} listing;

static bool spreads_recoil(const clustering_rules *rules, const dipole_point *at)
{
    return rules->global_recoil && at->type == DIPOLE_IF;
}

/* The momenta of the three as the map left them, before any recoil was spread. The spectator's mass
 * shell says how much the emitter has grown. */
static dipole_triple local_momenta(const parton_state *state, const clustering *step,
                                   const clustering_rules *rules)
{
    const shower_particle *all = state->particles;
    dipole_triple p = {all[step->emitter].p, all[step->emitted].p, all[step->spectator].p};
    if (!spreads_recoil(rules, &step->at))
        return p;
    dipole_pair before;
    dipole_gather_recoil(&p, step->at.mk2, all[1 - step->emitter].p, &before);
    const vec4 rest = vec4_sub(before.spectator, p.j);
    const double growth =
        (vec4_dot(before.spectator, p.j) - 0.5 * step->at.mj2) / vec4_dot(before.emitter, rest);
    p.i = vec4_scale(1.0 + growth, before.emitter);
    p.k = vec4_combine(1.0, rest, growth, before.emitter);
    return p;
}

/* What an initial emitter's s_jk gains when the emitted quark gets its mass. */
static double mass_shift(const dipole_point *at)
{
    return at->type == DIPOLE_II ? at->mj2 : -at->mj2;
}

/* The inverse of dipole_place_final and dipole_place_initial. */
static void find_variables(clustering *step)
{
    const dipole_point *at = &step->at;
    if (at->type >= DIPOLE_IF) {
        step->zbar =
            (at->s_jk - mass_shift(at)) / (at->type == DIPOLE_II ? at->s_ik : at->s_ij + at->s_ik);
        step->t = at->s_ij * step->zbar;
        return;
    }
    const double sum = at->s_ik + at->s_jk, pair2 = at->s_ij + at->mi2 + at->mj2;
    const double v = sqrt_or_zero(1.0 - 4.0 * pair2 * at->mk2 / square(sum));
    step->zbar = (at->s_jk / sum - (1.0 - v) * (0.5 * at->s_ij + at->mj2) / pair2) / v;
    const double z = 1.0 - step->zbar;
    step->t = z * step->zbar * at->s_ij - square(step->zbar) * at->mi2 - square(z) * at->mj2;
}

static double weight_of(const clustering *step, splitting kind)
{
    const dipole_point *at = &step->at;
    const bool gluon = step->pdg_before == PDG_GLUON;
    double kernel = dipole_kernel(at, kind);
    if (kind <= SPLIT_G_TO_GG && at->mi2 + at->mk2 > 0.0)
        kernel += (gluon ? QCD_CA : QCD_CF) * dipole_soft_transfer(at);
    return (gluon ? 0.5 : 1.0) * max_of(kernel, LEAST_KERNEL) /
           ((1.0 - dipole_xbar(at)) * dipole_virtuality(at));
}

static bool leaves_singlet(const parton_state *state, const clustering *step)
{
    for (int k = 2; k < state->n; k++)
        if (k != step->emitted && state_is_coloured(&state->particles[k]))
            return false;
    return true;
}

/* Completes and keeps a clustering whose partons and flavours are set, if it has a phase space. */
static void offer(listing *list, clustering step, splitting kind)
{
    if (step.emitter == STATE_NONE || step.spectator == STATE_NONE ||
        step.spectator == step.emitter || step.spectator == step.emitted ||
        list->n == CLUSTERINGS_MAX)
        return;
    const shower_particle *all = list->state->particles;
    const double mi2 = square(all[step.emitter].m);
    step.at = (dipole_point){.type = dipole_type_of(step.emitter < 2, step.spectator < 2),
                             .mi2 = mi2,
                             .mj2 = square(all[step.emitted].m),
                             .mk2 = square(all[step.spectator].m),
                             .mij2 = step.pdg_before == all[step.emitter].pdg ? mi2 : 0.0};
    const dipole_triple p = local_momenta(list->state, &step, list->rules);
    dipole_measure(&step.at, &p);
    const double xbar = dipole_xbar(&step.at);
    if (!(xbar >= 0.0 && xbar < 1.0))
        return;
    find_variables(&step);
    if (step.electroweak)
        step.t = max_of(step.t, step.at.mj2);
    if (!list->rules->is_matched && leaves_singlet(list->state, &step))
        step.rise = dipole_restart_factor(&step.at) - 1.0;
    step.weight = weight_of(&step, kind);
    if (step.t > 0.0 && step.weight > 0.0 && isfinite(step.weight))
        list->out[list->n++] = step;
}

static void list_gluon(listing *list, int j)
{
    for (int slot = 0; slot < 2; slot++) {
        const int i = state_partner(list->state, j, 1 - slot);
        if (i == STATE_NONE)
            continue;
        const int pdg = list->state->particles[i].pdg;
        offer(list,
              (clustering){i, j, state_partner(list->state, j, slot), slot, pdg,
                           .electroweak = false},
              pdg == PDG_GLUON ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG);
    }
}

/* A final gluon emits the quark whose line leads to the spectator; an initial one, either. */
static void list_quark(listing *list, int j)
{
    const parton_state *state = list->state;
    const int quark = state->particles[j].pdg, slot = quark < 0;
    const int neighbour = state_partner(state, j, slot);
    for (int i = 0; i < state->n; i++) {
        const int pdg = state->particles[i].pdg;
        if (i < 2 && pdg == PDG_GLUON && i == neighbour)
            offer(list,
                  (clustering){i, j, state_partner(state, i, slot), slot, -quark,
                               .electroweak = false},
                  SPLIT_G_TO_QQ);
        if (state_crossed(i, pdg) != -quark || i == neighbour)
            continue;
        offer(list, (clustering){i, j, neighbour, slot, PDG_GLUON, .electroweak = false},
              i < 2 ? SPLIT_Q_TO_GQ : SPLIT_G_TO_QQ);
        if (i < 2)
            offer(list,
                  (clustering){i, j, state_partner(state, i, 1 - slot), 1 - slot, PDG_GLUON,
                               .electroweak = false},
                  SPLIT_Q_TO_GQ);
    }
}

/* The outgoing quark that becomes this one by emitting the boson; 0 if there is none. */
static int before_boson(int quark, int boson)
{
    if (abs(boson) != PDG_W)
        return quark;
    const int doublet = quark + (quark > 0 ? 1 : -1) * (abs(quark) % 2 ? 1 : -1);
    const int charge3 = pdg_fermion_charge3(doublet) - pdg_fermion_charge3(quark);
    return charge3 * boson > 0 && abs(doublet) != PDG_TOP ? doublet : 0;
}

static void list_boson(listing *list, int j)
{
    const parton_state *state = list->state;
    for (int i = 0; i < state->n; i++) {
        const int quark = state_crossed(i, state->particles[i].pdg), slot = quark < 0;
        if (abs(quark) > list->rules->flavours)
            continue;
        const int before = state_crossed(i, before_boson(quark, state->particles[j].pdg));
        if (before != 0)
            offer(list,
                  (clustering){i, j, state_partner(state, i, slot), slot, before,
                               .electroweak = true},
                  SPLIT_Q_TO_QG);
    }
}

int clustering_list(const parton_state *state, const clustering_rules *rules, int j,
                    clustering *out, int n)
{
    listing list = {state, rules, out, n};
    const int pdg = state->particles[j].pdg;
    if (pdg == PDG_GLUON)
        list_gluon(&list, j);
    else if (pdg_is_quark(pdg))
        list_quark(&list, j);
    else
        list_boson(&list, j);
    return list.n;
}

void clustering_join_colours(shower_particle *emitter, const shower_particle *emitted, int slot)
{
    if (emitted->pdg == PDG_GLUON) {
        emitter->tags[slot] = emitted->tags[slot];
    } else if (pdg_is_quark(emitted->pdg)) {
        const int own = emitted->pdg < 0;
        if (emitter->pdg == PDG_GLUON)
            emitter->tags[1 - own] = 0;
        else
            emitter->tags[own] = emitted->tags[own];
    }
}

void clustering_undo(const parton_state *after, const clustering *step,
                     const clustering_rules *rules, parton_state *before)
{
    const shower_particle *all = after->particles;
    const dipole_triple p = {all[step->emitter].p, all[step->emitted].p, all[step->spectator].p};
    state_assign(before, after);
    dipole_pair pair = dipole_join(&p, &step->at);
    if (step->at.type == DIPOLE_II || spreads_recoil(rules, &step->at)) {
        const dipole_recoil recoil =
            step->at.type == DIPOLE_II
                ? dipole_recoil_of_join(&p, &step->at)
                : dipole_gather_recoil(&p, step->at.mk2, all[1 - step->emitter].p, &pair);
        state_recoil(before, &recoil);
    }
    shower_particle *emitter = &before->particles[step->emitter];
    clustering_join_colours(emitter, &all[step->emitted], step->slot);
    emitter->p = pair.emitter;
    emitter->m = step->at.mij2 > 0.0 ? emitter->m : 0.0;
    emitter->pdg = step->pdg_before;
    before->particles[step->spectator].p = pair.spectator;
    state_remove(before, step->emitted);
}

static void split_colours(shower_particle *emitter, shower_particle *emitted, int slot,
                          int32_t fresh)
{
    const int own = emitted->pdg < 0;
    emitted->tags[0] = emitted->tags[1] = 0;
    if (emitted->pdg == PDG_GLUON) {
        emitted->tags[slot] = emitter->tags[slot];
        emitted->tags[1 - slot] = emitter->tags[slot] = fresh;
    } else if (emitter->pdg == PDG_GLUON) {
        emitted->tags[own] = emitter->tags[own];
        emitter->tags[own] = 0;
    } else {
        emitted->tags[own] = emitter->tags[1 - own] = fresh;
    }
}

static int index_before(const clustering *step, int index_after)
{
    return index_after - (index_after > step->emitted);
}

/* The emitted momentum is linear in the cosine and the sine, so three splits give both. */
static bool find_azimuth(const parton_state *before, const parton_state *after,
                         const clustering *step, double *cos_phi, double *sin_phi)
{
    const dipole_pair pair = {before->particles[index_before(step, step->emitter)].p,
                              before->particles[index_before(step, step->spectator)].p};
    dipole_triple centre, first, second;
    if (!dipole_split(&pair, &step->at, 0.0, 0.0, &centre) ||
        !dipole_split(&pair, &step->at, 1.0, 0.0, &first) ||
        !dipole_split(&pair, &step->at, 0.0, 1.0, &second))
        return false;
    const vec4 across = vec4_sub(after->particles[step->emitted].p, centre.j);
    const double x = -vec4_dot(across, vec4_sub(first.j, centre.j));
    const double y = -vec4_dot(across, vec4_sub(second.j, centre.j));
    const double size = hypot(x, y);
    *cos_phi = x / size;
    *sin_phi = y / size;
    return size > 0.0;
}

static bool place(const clustering *step, const dipole_pair *pair, dipole_point *at)
{
    const double q2 = 2.0 * vec4_dot(pair->emitter, pair->spectator);
    if (at->type < DIPOLE_IF)
        return dipole_place_final(at, q2, step->t, step->zbar) > 0.0;
    double x;
    const double jacobian = dipole_place_initial(at, q2, step->t, step->zbar, &x);
    at->s_jk += mass_shift(at);
    return jacobian > 0.0;
}

bool clustering_redo(const parton_state *before, const parton_state *after, const clustering *step,
                     const clustering_rules *rules, parton_state *state)
{
    const shower_particle *made = &after->particles[step->emitter];
    const int i = state_find(state, made->origin);
    if (step->electroweak || state->particles[i].pdg != step->pdg_before ||
        state->n == STATE_MAX_PARTICLES)
        return false;
    const int k = state_partner(state, i, step->slot);
    shower_particle *all = state->particles;
    const dipole_pair pair = {all[i].p, all[k].p};
    dipole_point at = step->at;
    at.type = dipole_type_of(i < 2, k < 2);
    at.mk2 = square(all[k].m);
    double cos_phi, sin_phi;
    dipole_triple p;
    if (!find_azimuth(before, after, step, &cos_phi, &sin_phi) || !place(step, &pair, &at) ||
        !dipole_split(&pair, &at, cos_phi, sin_phi, &p))
        return false;
    if (at.type == DIPOLE_II || spreads_recoil(rules, &at)) {
        const dipole_recoil recoil = at.type == DIPOLE_II
                                         ? dipole_recoil_of_split(&p, &at)
                                         : dipole_spread_recoil(&pair, &at, all[1 - i].p, &p);
        state_recoil(state, &recoil);
    }
    shower_particle *emitted = &all[state->n++];
    *emitted = after->particles[step->emitted];
    split_colours(&all[i], emitted, step->slot, ++state->last_colour);
    all[i].pdg = made->pdg;
    all[i].m = made->m;
    all[i].p = p.i;
    emitted->p = p.j;
    all[k].p = p.k;
    return true;
}
