/* event.h: the event record: particles that run between vertices, each kind in one array.
 *
 * A finished hadron collision is the tree
 *
 *     beam -> remnants + initiator;  initiator -> initial-state radiation + incoming parton;
 *     incoming partons -> outgoing particles;  each of those -> its jet, or its recoiled copy;
 *     resonance -> products, and so on;  the partons of a string -> hadrons;  hadron -> products.
 *
 * Showers work on their own arrays and record only their result. Momentum is conserved by the whole
 * event and at scattering, hadronization and decay vertices, but not at the single vertices of
 * beams, showers and recoils, which share it with others.
 *
 * Room for the largest event is reserved at the start, so pointers into the arrays stay valid. */
#ifndef SQUALL_EVENT_EVENT_H
#define SQUALL_EVENT_EVENT_H
#include "base/arena.h"
#include "base/vec4.h"
#include "event/merging_info.h"
#include "model/beams.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    EVENT_MAX_PARTICLES = 1 << 16,
    EVENT_MAX_VERTICES = 1 << 16,
    EVENT_MAX_SYSTEMS = 512,
    EVENT_MAX_JUNCTIONS = 16,
    EVENT_MAX_LEPTON_PAIRS = 16,
    EVENT_MAX_WEIGHTS = 2048,
    EVENT_FIRST_COLOUR = 501,
    NO_VERTEX = -1
};

/* What a particle was made as. It is the HepMC status of one that is neither final nor decayed. */
typedef enum {
    ROLE_BEAM = 4,
    ROLE_INCOMING = 21,
    ROLE_RESONANCE = 22,
    ROLE_OUTGOING = 23,
    ROLE_SECONDARY_INCOMING = 31,
    ROLE_SECONDARY_OUTGOING = 33,
    ROLE_INITIATOR = 41,
    ROLE_SHOWERED = 51,
    ROLE_RECOILED = 62,
    ROLE_REMNANT = 63,
    ROLE_CONSTITUENT = 71, /* a quark from a gluon that the cluster model has split */
    ROLE_HADRON = 81,
    ROLE_DECAY_PRODUCT = 91
} particle_role;

typedef enum {
    VERTEX_BEAM,
    VERTEX_SCATTERING,
    VERTEX_SHOWER,
    VERTEX_RECOIL,
    VERTEX_RESONANCE, /* the decay of t, W, Z or H */
    VERTEX_HADRONIZATION,
    VERTEX_DECAY /* of a hadron, tau or muon */
} vertex_kind;

typedef struct {
    vec4 p;
    double m;
    int32_t pdg;
    int32_t colour[2];  /* the tags of its colour and anticolour; 0 for none */
    int32_t born, ends; /* vertices, or NO_VERTEX */
    float scale;        /* GeV: its own limit on radiation; 0 leaves that to its system */
    uint16_t system;    /* the scattering that it comes from */
    uint8_t role;
    uint8_t pair;   /* of a lepton of the hard event: 1 + the index of its lepton_pair; else 0 */
    float helicity; /* of such a tau: twice its mean helicity; 0 if unknown */
} particle;

static inline bool particle_has_colour(const particle *entry)
{
    return entry->colour[0] || entry->colour[1];
}

typedef struct {
    vec4 position; /* c t, x, y, z in mm */
    vertex_kind kind;
} vertex;

/* One scattering. System 0 is the hard one. Each pair is in the order of the beams. */
typedef struct {
    int incoming[2];
    int initiator[2]; /* what the beams gave: the same as `incoming` until a shower has run */
    double scale;     /* GeV: the hardest that its shower may radiate */
} scattering;

/* Three colour lines that end in one point and carry a baryon number. Sign +1 joins three colours,
 * such as three quarks; -1 joins three anticolours. */
typedef struct {
    int sign;
    int32_t tags[3];
} junction;

/* The mean spins of a tau pair, in units of 1/2, and their products. The axes are the flight of the
 * tau- in the pair's rest frame, and the two across it: in the plane of the beams, and normal. */
typedef struct {
    double polarization;
    double along, in_plane, normal;
} spin_correlation;

#define SPINS_OF_SCALAR ((spin_correlation){0.0, -1.0, 1.0, 1.0})

/* See lepton_pairs.h. */
typedef struct {
    int source;          /* the code of the resonance that decays to the two; 0 if there is none */
    double photon_scale; /* GeV: the hardest that they may radiate */
    spin_correlation spins;
} lepton_pair;

/* What the source of an event says about it. */
typedef struct {
    uint64_t index;
    int process_id;
    double scale;                 /* GeV; the factorization scale */
    double renormalization_scale; /* GeV */
    double alpha_s, alpha_em;
    double xf[2];  /* x f(x) of the incoming partons; 0 if unknown */
    int lhapdf_id; /* 0 if unknown */
    /* pb; a function of the card and the index alone, like everything else in the event */
    double cross_section, cross_section_error;
    /* pb; the nominal weights times this average to the cross section. 0 if they average to 1. */
    double weight_unit;
    /* The source has accounted for hard emissions, as NLO and merged files do, or has fixed where
     * showers start: they may neither begin above the system's scale nor correct to the real
     * matrix element in production. */
    bool radiation_limited;
    /* The source has made the hardest emission by a measure of its own, as POWHEG BOX does: showers
     * start at the kinematic limit, and what is harder than the system's scale is vetoed. */
    bool radiation_vetoed;
    double secondary_scale; /* GeV: the hardest that secondary scatterings may be; 0 if not said */
    /* At fixed NLO one index has a group of events, whose weights count together; else both are 0.
     */
    int group_size, group_index;
    /* A file may say how many of the final gluons and quarks up to bottom its Born process has. */
    bool counts_born_partons;
    int born_partons;
    merging_info merging;
} event_info;

typedef struct {
    event_info info;
    int n_particles, n_vertices, n_systems, n_junctions, n_lepton_pairs, n_weights;
    int32_t last_colour;
    bool has_remnants; /* the final state holds all the beams' momentum, not just the initiators' */
    bool overflowed;   /* something did not fit: the event must be discarded */
    particle *particles; /* 0 and 1 are the beams */
    vertex *vertices;
    scattering *systems;
    double *weights; /* the first is the nominal one */
    junction junctions[EVENT_MAX_JUNCTIONS];
    lepton_pair lepton_pairs[EVENT_MAX_LEPTON_PAIRS];
} event;

/* NULL when memory is out. */
event *event_create(arena *memory);

/* Starts an event that has the two beams and one weight of 1. */
void event_begin(event *ev, const beam_pair *beams, uint64_t index);

void event_assign(event *to, const event *from);

/* A vertex at the origin. */
static inline int event_add_vertex(event *ev, vertex_kind kind)
{
    if (ev->n_vertices == EVENT_MAX_VERTICES) {
        ev->overflowed = true;
        ev->n_vertices--;
    }
    ev->vertices[ev->n_vertices] = (vertex){.kind = kind};
    return ev->n_vertices++;
}

/* A particle of system 0 without colour; returns its index. When the record is full this sets
 * `overflowed` and reuses the last place, so callers need no check of their own. */
static inline int event_add(event *ev, int pdg, vec4 p, double m, particle_role role, int born)
{
    if (ev->n_particles == EVENT_MAX_PARTICLES) {
        ev->overflowed = true;
        ev->n_particles--;
    }
    ev->particles[ev->n_particles] = (particle){
        .p = p, .m = m, .pdg = pdg, .born = born, .ends = NO_VERTEX, .role = (uint8_t)role};
    return ev->n_particles++;
}

/* Ends particle i at a vertex and adds a copy that is born there. If i is a decayed resonance, the
 * copy takes over the decay: see resonance_tree.h. Returns the copy's index. */
int event_continue(event *ev, int i, int at, particle_role role);

/* Opens a system whose two incoming particles are in the record, and ends them at a new vertex.
 * Returns that vertex, for the outgoing particles. */
int event_add_scattering(event *ev, int first, int second, double scale);

static inline int32_t event_new_colour(event *ev)
{
    return ++ev->last_colour;
}

static inline void event_scale_weights(event *ev, double factor)
{
    for (int i = 0; i < ev->n_weights; i++)
        ev->weights[i] *= factor;
}

static inline bool event_is_final(const event *ev, int i)
{
    return i >= 2 && ev->particles[i].ends == NO_VERTEX;
}

static inline bool event_ends_in(const event *ev, int i, vertex_kind kind)
{
    const int at = ev->particles[i].ends;
    return at != NO_VERTEX && ev->vertices[at].kind == kind;
}

static inline bool event_born_in(const event *ev, int i, vertex_kind kind)
{
    const int at = ev->particles[i].born;
    return at != NO_VERTEX && ev->vertices[at].kind == kind;
}

/* Whether particle i leaves the production process now, a resonance standing for its products.
 * Meaningful until the showers inside resonances have run. */
static inline bool event_is_outgoing(const event *ev, int i)
{
    return (event_is_final(ev, i) || event_ends_in(ev, i, VERTEX_RESONANCE)) &&
           !event_born_in(ev, i, VERTEX_RESONANCE);
}

/* The HepMC status: 1 final, 2 decayed, 4 beam, and otherwise the role. */
static inline int event_status(const event *ev, int i)
{
    if (event_is_final(ev, i))
        return 1;
    if (event_ends_in(ev, i, VERTEX_DECAY))
        return 2;
    return event_ends_in(ev, i, VERTEX_RESONANCE) ? ROLE_RESONANCE : ev->particles[i].role;
}

#endif
