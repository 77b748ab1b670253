#include "event/event.h"

#include <string.h>

event *event_create(arena *memory)
{
    event *ev = ARENA_NEW(memory, event, 1);
    if (!ev)
        return NULL;
    ev->particles = ARENA_NEW(memory, particle, EVENT_MAX_PARTICLES);
    ev->vertices = ARENA_NEW(memory, vertex, EVENT_MAX_VERTICES);
    ev->systems = ARENA_NEW(memory, scattering, EVENT_MAX_SYSTEMS);
    ev->weights = ARENA_NEW(memory, double, EVENT_MAX_WEIGHTS);
    return ev->particles && ev->vertices && ev->systems && ev->weights ? ev : NULL;
}

void event_begin(event *ev, const beam_pair *beams, uint64_t index)
{
    ev->info = (event_info){.index = index};
    ev->n_particles = ev->n_vertices = ev->n_systems = ev->n_junctions = ev->n_lepton_pairs = 0;
    ev->n_weights = 1;
    ev->weights[0] = 1.0;
    ev->last_colour = EVENT_FIRST_COLOUR - 1;
    ev->has_remnants = ev->overflowed = false;
    for (int side = 0; side < 2; side++)
        event_add(ev, beams->pdg[side], beams->p[side], beams->mass[side], ROLE_BEAM, NO_VERTEX);
}

void event_assign(event *to, const event *from)
{
    const event room = *to;
    *to = *from;
    to->particles = memcpy(room.particles, from->particles, from->n_particles * sizeof(particle));
    to->vertices = memcpy(room.vertices, from->vertices, from->n_vertices * sizeof(vertex));
    to->systems = memcpy(room.systems, from->systems, from->n_systems * sizeof(scattering));
    to->weights = memcpy(room.weights, from->weights, from->n_weights * sizeof(double));
}

int event_continue(event *ev, int i, int at, particle_role role)
{
    particle copy = ev->particles[i];
    copy.born = at;
    copy.role = (uint8_t)role;
    ev->particles[i].ends = at;
    const int index = event_add(ev, copy.pdg, copy.p, copy.m, role, at);
    ev->particles[index] = copy;
    return index;
}

int event_add_scattering(event *ev, int first, int second, double scale)
{
    if (ev->n_systems == EVENT_MAX_SYSTEMS) {
        ev->overflowed = true;
        ev->n_systems--;
    }
    const int at = event_add_vertex(ev, VERTEX_SCATTERING);
    ev->particles[first].ends = ev->particles[second].ends = at;
    ev->particles[first].system = ev->particles[second].system = (uint16_t)ev->n_systems;
    ev->systems[ev->n_systems++] = (scattering){{first, second}, {first, second}, scale};
    return at;
}
