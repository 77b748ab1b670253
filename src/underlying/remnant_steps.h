/* remnant_steps.h: the three steps that make the remnants of two hadrons, and what they share. */
#ifndef SQUALL_UNDERLYING_REMNANT_STEPS_H
#define SQUALL_UNDERLYING_REMNANT_STEPS_H
#include "base/tally.h"
#include "underlying/content.h"
#include "underlying/light_cone.h"
#include "underlying/valence.h"

enum { REMNANT_MAX_PARTONS = EVENT_MAX_SYSTEMS + 3, REMNANT_MAX_TAGS = 1 << 17 };

typedef struct {
    double kt_hard, kt_soft, kt_half_scale, kt_half_mass, kt_spectator; /* GeV */
    valence_shares valence;
} remnant_parameters;

typedef enum {
    SPECTATOR_VALENCE,
    SPECTATOR_DIQUARK,
    SPECTATOR_COMPANION,
    SPECTATOR_GLUON
} spectator_kind;

/* A parton of a remnant. */
typedef struct {
    spectator_kind kind;
    int sea_quark; /* of a companion: the system whose initiator it belongs to */
    int index;     /* in the record */
    double share;  /* of the remnant's light-cone momentum */
    transverse kt;
} spectator;

typedef struct {
    hadron_content content; /* its partons are the initiators, in the order of the systems */
    int size;
    spectator partons[REMNANT_MAX_PARTONS];
} remnant;

/* Where primordial kT takes a system. Each pair is in the order of the beams. */
typedef struct {
    double before[2], after[2]; /* the initiators' large light-cone components */
    transverse kt[2];
    double kt_width, damping;
    vec4 basis[4]; /* the images of unit E + pz, unit E - pz, unit px and unit py */
} system_motion;

/* A gluon, or a sea quark with its companion: an octet that a colour line can pass through. */
typedef struct {
    int32_t colour[2];
} octet;

typedef struct {
    const remnant_parameters *parameters;
    const standard_model *model;
    tally *counts;
    remnant sides[2];
    system_motion motions[EVENT_MAX_SYSTEMS];
    int n_outgoing;
    int outgoing[EVENT_MAX_PARTICLES]; /* the systems' particles, in the record */
    octet octets[2 * EVENT_MAX_SYSTEMS + 1];
    int32_t joined_to[REMNANT_MAX_TAGS];
} remnant_builder;

/* Each is false, after counting why, if it cannot be done. */

/* Adds the beam's vertex and its spectators, with colour tags of their own and no momentum. */
bool remnant_choose_flavours(remnant_builder *builder, event *ev, const collision *beams, int side,
                             rng_state *rng);

/* Moves the systems by primordial kT and gives the spectators all the momentum that is left. */
bool remnant_share_momentum(remnant_builder *builder, event *ev, const collision *beams,
                            rng_state *rng);

/* Joins the colour lines that leave each beam so that it is a singlet. */
bool remnant_connect_colours(remnant_builder *builder, event *ev, rng_state *rng);

#endif
