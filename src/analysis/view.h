/* view.h: an event as a perfect detector sees it. What several observers need is worked out when
 * the first of them asks, and kept until the next event. A view belongs to one thread. */
#ifndef SQUALL_ANALYSIS_VIEW_H
#define SQUALL_ANALYSIS_VIEW_H
#include "analysis/kinematics.h"
#include "analysis/options.h"
#include "analysis/shapes.h"
#include "base/batch.h"
#include "event/event.h"

/* Some of the final particles. */
typedef struct {
    int n;
    vec4 *p;
    int *index; /* in the record */
    bool ready, has_thrust, has_sphericity;
    event_axes thrust, sphericity;
} particle_set;

typedef struct {
    vec4 p;
    double pt;
    const species *kind;
    int index; /* in the record */
} track;

typedef struct view_cache view_cache;

typedef struct {
    const species_table *species;
    double sqrt_s, beam_momentum;
    simd_isa isa;
    const event *ev;
    uint64_t stamp; /* counts events, from 1 */
    particle_set sets[PARTICLE_CHOICES];
    bool has_species;
    int first_of_species[SPECIES_MAX], *next_of_species;
    track *tracks;
    vec4 *scratch;
    view_cache *caches;
} event_view;

/* The start of a workspace that observers share, and that is good for the event of its stamp. */
struct view_cache {
    view_cache *next;
    const void *owner; /* any address that tells the kinds of workspace apart */
    double key[4];
    uint64_t stamp;
};

/* NULL when memory is out. */
event_view *view_create(arena *memory, const standard_model *model, const beam_pair *beams,
                        simd_isa isa);

void view_begin(event_view *view, const event *ev);

/* The workspace with this owner and key, zeroed if it is new. NULL when memory is out. */
void *view_share(event_view *view, arena *memory, const void *owner, const double key[4],
                 size_t size);

/* Whether a shared workspace is out of date; from now on it counts as up to date. */
static inline bool view_renew(const event_view *view, view_cache *cache)
{
    const bool stale = cache->stamp != view->stamp;
    cache->stamp = view->stamp;
    return stale;
}

/* `choice` is one of PARTICLES_ALL and its like. The axes need two particles or more. */
const particle_set *view_particles(event_view *view, int choice);
const event_axes *view_thrust(event_view *view, int choice);
const event_axes *view_sphericity(event_view *view, int choice);

/* The charged particles within pt_min and eta_max that live longer than ctau_min, and are of the
 * options' species if those name any. They are in view->tracks until the next call. */
int view_tracks(event_view *view, const observer_options *options);

/* All particles of a code or its opposite, final or decayed, as a list that ends in -1:
 *
 *     for (int i = view_first_of(view, pdg); i >= 0; i = view->next_of_species[i])
 *
 * One that is only copied, or that oscillates, is in it once. */
int view_first_of(event_view *view, int pdg);

/* Whether the first quark that a lepton collision makes is of the options' `quarks`. */
bool view_has_quarks(const event_view *view, const observer_options *options);

/* Whether it comes from neither hadronization nor the decay of a hadron or tau. */
static inline bool is_prompt(const event *ev, int i)
{
    return ev->particles[i].role < ROLE_HADRON;
}

/* Whether it is final or decays, and is not just carried on by a shower or a recoil. */
static inline bool is_last_copy(const event *ev, int i)
{
    return event_is_final(ev, i) || event_ends_in(ev, i, VERTEX_RESONANCE) ||
           event_ends_in(ev, i, VERTEX_DECAY);
}

static inline bool is_b_hadron(int pdg)
{
    return (abs(pdg) / 100 % 10 == PDG_BOTTOM || abs(pdg) / 1000 % 10 == PDG_BOTTOM) &&
           pdg_is_hadron(pdg);
}

/* Whether the b hadron i has none among its products. */
bool view_is_last_b_hadron(const event_view *view, int i);

#endif
