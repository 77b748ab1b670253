#include "analysis/view.h"

#include <string.h>

event_view *view_create(arena *memory, const standard_model *model, const beam_pair *beams,
                        simd_isa isa)
{
    event_view *view = ARENA_NEW(memory, event_view, 1);
    if (!view)
        return NULL;
    view->species = &model->particles;
    view->isa = isa;
    view->sqrt_s = beams->sqrt_s;
    view->beam_momentum = 0.5 * (vec4_length(beams->p[0]) + vec4_length(beams->p[1]));
    view->next_of_species = ARENA_NEW(memory, int, EVENT_MAX_PARTICLES);
    view->tracks = ARENA_NEW(memory, track, EVENT_MAX_PARTICLES);
    view->scratch = ARENA_NEW(memory, vec4, EVENT_MAX_PARTICLES);
    bool complete = view->next_of_species && view->tracks && view->scratch;
    for (particle_set *set = view->sets; set < view->sets + PARTICLE_CHOICES; set++) {
        set->p = ARENA_NEW(memory, vec4, EVENT_MAX_PARTICLES);
        set->index = ARENA_NEW(memory, int, EVENT_MAX_PARTICLES);
        complete &= set->p && set->index;
    }
    return complete ? view : NULL;
}

void view_begin(event_view *view, const event *ev)
{
    view->ev = ev;
    view->stamp++;
    view->has_species = false;
    for (particle_set *set = view->sets; set < view->sets + PARTICLE_CHOICES; set++)
        set->ready = set->has_thrust = set->has_sphericity = false;
}

void *view_share(event_view *view, arena *memory, const void *owner, const double key[4],
                 size_t size)
{
    for (view_cache *cache = view->caches; cache; cache = cache->next)
        if (cache->owner == owner && cache->key[0] == key[0] && cache->key[1] == key[1] &&
            cache->key[2] == key[2] && cache->key[3] == key[3])
            return cache;
    view_cache *cache = arena_alloc(memory, 1, size);
    if (cache) {
        *cache = (view_cache){view->caches, owner, {key[0], key[1], key[2], key[3]}, 0};
        view->caches = cache;
    }
    return cache;
}

const particle_set *view_particles(event_view *view, int choice)
{
    particle_set *set = &view->sets[choice];
    if (set->ready)
        return set;
    const particle *particles = view->ev->particles;
    int n = 0, kept = 0;
    for (int i = 2; i < view->ev->n_particles; i++) {
        set->index[n] = i;
        n += particles[i].ends == NO_VERTEX;
    }
    for (int k = 0; k < n; k++) {
        const particle *entry = &particles[set->index[k]];
        set->p[kept] = entry->p;
        set->index[kept] = set->index[k];
        kept += choice == PARTICLES_CHARGED
                    ? species_of(view->species, entry->pdg)->charge3 != 0
                    : choice == PARTICLES_ALL || !pdg_is_neutrino(entry->pdg);
    }
    set->n = kept;
    set->ready = true;
    return set;
}

const event_axes *view_thrust(event_view *view, int choice)
{
    particle_set *set = &view->sets[choice];
    view_particles(view, choice);
    if (!set->has_thrust)
        set->thrust = shapes_thrust(set->p, set->n, view->scratch);
    set->has_thrust = true;
    return &set->thrust;
}

const event_axes *view_sphericity(event_view *view, int choice)
{
    particle_set *set = &view->sets[choice];
    view_particles(view, choice);
    if (!set->has_sphericity)
        set->sphericity = shapes_sphericity(set->p, set->n);
    set->has_sphericity = true;
    return &set->sphericity;
}

int view_tracks(event_view *view, const observer_options *options)
{
    const particle_set *charged = view_particles(view, PARTICLES_CHARGED);
    const double slope2 = square(sinh(options->eta_max)), least2 = square(options->pt_min);
    int n = 0;
    for (int k = 0; k < charged->n; k++) {
        const vec4 p = charged->p[k];
        const double pt2 = vec4_pt2(p);
        if (!((pt2 > least2) & (square(p.z) < slope2 * pt2)))
            continue;
        const int index = charged->index[k];
        const species *kind = species_of(view->species, view->ev->particles[index].pdg);
        if (kind->ctau >= options->ctau_min &&
            (options->species.size == 0 || options_list_holds(&options->species, kind->pdg)))
            view->tracks[n++] = (track){p, sqrt(pt2), kind, index};
    }
    return n;
}

/* A copy is born after its original, at the vertex where that ends. */
static void sort_by_species(event_view *view)
{
    const event *ev = view->ev;
    memset(view->first_of_species, -1, view->species->size * sizeof(int));
    for (int i = ev->n_particles - 1; i >= 2; i--) {
        const particle *entry = &ev->particles[i];
        const species *kind = species_find(view->species, abs(entry->pdg));
        if (!kind || entry->role == ROLE_INCOMING || entry->role == ROLE_INITIATOR)
            continue;
        /* A hadron that lends momentum to light strings can be copied more than once. */
        if (pdg_is_hadron(entry->pdg) && event_ends_in(ev, i, VERTEX_HADRONIZATION))
            continue;
        int *first = &view->first_of_species[kind->index], later = *first;
        while (entry->ends != NO_VERTEX && later >= 0 && ev->particles[later].born != entry->ends)
            later = view->next_of_species[later];
        if (entry->ends == NO_VERTEX || later < 0) {
            view->next_of_species[i] = *first;
            *first = i;
        }
    }
    view->has_species = true;
}

int view_first_of(event_view *view, int pdg)
{
    if (!view->has_species)
        sort_by_species(view);
    const species *kind = species_find(view->species, abs(pdg));
    return kind ? view->first_of_species[kind->index] : -1;
}

bool view_has_quarks(const event_view *view, const observer_options *options)
{
    if (options->quarks == QUARKS_ALL)
        return true;
    for (int i = 2; i < view->ev->n_particles; i++) {
        const int pdg = abs(view->ev->particles[i].pdg);
        if (pdg_is_quark(pdg))
            return options->quarks == QUARKS_LIGHT
                       ? pdg <= PDG_STRANGE
                       : pdg == (options->quarks == QUARKS_CHARM ? PDG_CHARM : PDG_BOTTOM);
    }
    return false;
}

bool view_is_last_b_hadron(const event_view *view, int i)
{
    const particle *particles = view->ev->particles;
    for (int k = i + 1; k < view->ev->n_particles && particles[i].ends != NO_VERTEX; k++)
        if (particles[k].born == particles[i].ends && is_b_hadron(particles[k].pdg))
            return false;
    return true;
}
