#include "merging/state.h"

#include "event/resonance_tree.h"

static bool append(parton_state *state, const event *ev, int i)
{
    if (state->n == STATE_MAX_PARTICLES)
        return false;
    const particle *entry = &ev->particles[i];
    const bool incoming = state->n < 2;
    state->particles[state->n++] = (shower_particle){
        entry->p, entry->m, entry->pdg, {entry->colour[incoming], entry->colour[!incoming]}, i};
    return true;
}

static bool is_opened(const event *ev, int i, uint32_t whole)
{
    const particle *mother = &ev->particles[i];
    if (!event_ends_in(ev, i, VERTEX_RESONANCE) || particle_has_colour(mother))
        return false;
    const vec4 total = vec4_add(ev->particles[0].p, ev->particles[1].p);
    if (whole & state_resonance_bit(mother->pdg) && mother->m < (1.0 - 1e-6) * vec4_mass(total))
        return false;
    for (int k = 2; k < ev->n_particles; k++)
        if (ev->particles[k].born == mother->ends && particle_has_colour(&ev->particles[k]))
            return true;
    return false;
}

static bool read_products(parton_state *state, const event *ev, int at, uint32_t whole)
{
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].born == at &&
            !(is_opened(ev, i, whole) ? read_products(state, ev, ev->particles[i].ends, whole)
                                      : append(state, ev, i)))
            return false;
    return true;
}

bool state_read(parton_state *state, const event *ev, uint32_t whole)
{
    const int *incoming = ev->systems[0].incoming;
    state->n = 0;
    state->last_colour = ev->last_colour;
    append(state, ev, incoming[0]);
    append(state, ev, incoming[1]);
    return read_products(state, ev, ev->particles[incoming[0]].ends, whole);
}

void state_write_bare(const parton_state *state, const beam_pair *beams, event *ev)
{
    event_begin(ev, beams, 0);
    ev->last_colour = state->last_colour;
    int at = NO_VERTEX;
    for (int k = 0; k < state->n; k++) {
        const shower_particle *entry = &state->particles[k];
        const bool incoming = k < 2;
        const int i = event_add(ev, entry->pdg, entry->p, entry->m,
                                incoming ? ROLE_INCOMING : ROLE_OUTGOING, at);
        for (int slot = 0; slot < 2; slot++)
            ev->particles[i].colour[slot ^ incoming] = entry->tags[slot];
        if (k == 1)
            at = event_add_scattering(ev, i - 1, i, 0.0);
    }
}

/* Gives particle `to` of `ev` the decay chain of particle `from` of the source. */
static void copy_decay(const event *source, int from, event *ev, int to)
{
    if (!event_ends_in(source, from, VERTEX_RESONANCE))
        return;
    const int at = ev->particles[to].ends = event_add_vertex(ev, VERTEX_RESONANCE);
    ev->particles[to].role = ROLE_RESONANCE;
    for (int i = 2; i < source->n_particles; i++) {
        if (source->particles[i].born != source->particles[from].ends)
            continue;
        const int copy = event_add(ev, 0, (vec4){0}, 0.0, ROLE_OUTGOING, at);
        ev->particles[copy] = source->particles[i];
        ev->particles[copy].born = at;
        copy_decay(source, i, ev, copy);
    }
}

void state_write(const parton_state *state, const beam_pair *beams, const event *source, event *ev)
{
    state_write_bare(state, beams, ev);
    ev->info = source->info;
    ev->n_weights = source->n_weights;
    memcpy(ev->weights, source->weights, source->n_weights * sizeof *ev->weights);
    for (int k = 2; k < state->n; k++) {
        const int origin = state->particles[k].origin;
        if (origin == STATE_NONE)
            continue;
        ev->particles[k + 2].helicity = source->particles[origin].helicity;
        copy_decay(source, origin, ev, k + 2);
    }
    resonance_carry_all(ev);
}

bool state_fits_beams(const parton_state *state, const beam_pair *beams)
{
    static const double GREATEST_X = 0.98;
    for (int side = 0; side < 2 && beams_are_hadrons(beams); side++)
        if (!(beams_fraction(beams, side, state->particles[side].p) < GREATEST_X))
            return false;
    return true;
}

int state_partner(const parton_state *state, int k, int slot)
{
    const int32_t tag = state->particles[k].tags[slot];
    for (int other = 0; other < state->n && tag != 0; other++)
        if (state->particles[other].tags[1 - slot] == tag)
            return other;
    return STATE_NONE;
}

int state_find(const parton_state *state, int origin)
{
    for (int k = 0; k < state->n; k++)
        if (state->particles[k].origin == origin)
            return k;
    return STATE_NONE;
}

int state_count_quarks(const parton_state *state)
{
    int n = 0;
    for (int k = 0; k < state->n; k++)
        n += pdg_is_quark(state->particles[k].pdg);
    return n;
}
