#include "merging/resolution.h"

vec4 measure_view(const jet_measure *measure, vec4 p)
{
    const beam_pair *beams = measure->beams;
    if (!measure_is_durham(measure) || beams->axis[0].e == beams->axis[1].e)
        return p;
    return vec4_boost_to_rest(p, vec4_add(beams->axis[0], beams->axis[1]), beams->sqrt_s);
}

double measure_angle2(vec4 a, vec4 b)
{
    const double rapidity = 0.5 * log((a.e + a.z) * (b.e - b.z) / ((a.e - a.z) * (b.e + b.z)));
    return square(rapidity) + square(atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y));
}

double measure_between(const jet_measure *measure, vec4 a, vec4 b)
{
    if (!measure_is_durham(measure))
        return min_of(vec4_pt2(a), vec4_pt2(b)) * measure_angle2(a, b) /
               square(measure->jets.radius);
    const vec4 chord = vec4_sub(vec4_direction(a), vec4_direction(b));
    return square(min_of(a.e, b.e)) * vec4_dot3(chord, chord);
}

bool resolver_init(resolver *self, arena *memory, const jet_measure *measure)
{
    self->measure = measure;
    self->finder = jets_create(memory, measure->jets, RESOLUTION_MAX_PARTONS);
    return self->finder != NULL;
}

void resolver_load(resolver *self, const shower_particle *particles, int n)
{
    self->n = 0;
    for (int k = 2; k < n; k++)
        if (measure_counts(self->measure, particles[k].pdg))
            resolver_add(self, particles[k].p);
}

void resolver_cluster(resolver *self)
{
    double energy = 0.0;
    for (int k = 0; k < self->n; k++)
        energy += self->p[k].e;
    self->unit = measure_is_durham(self->measure) ? square(energy) : 1.0;
    jets_cluster(self->finder, self->p, self->n);
}

int resolver_count(const resolver *self, double cut2)
{
    return jets_count_resolved(self->finder, cut2 / self->unit);
}

double resolver_least(resolver *self, const parton_state *state)
{
    resolver_load(self, state->particles, state->n);
    double least = INFINITY;
    for (int a = 0; a < self->n; a++) {
        least = min_of(least, measure_to_beams(self->measure, self->p[a]));
        for (int b = 0; b < a; b++)
            least = min_of(least, measure_between(self->measure, self->p[a], self->p[b]));
    }
    return least;
}
