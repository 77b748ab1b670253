/* string_end.h: the step of the Lund model: a string breaks near one of its ends, a hadron falls
 * off, and the break is the new end. */
#ifndef SQUALL_HADRON_STRING_STRING_END_H
#define SQUALL_HADRON_STRING_STRING_END_H
#include "hadron/hadron_model.h"
#include "hadron/string/lund_z.h"
#include "hadron/string/sheet.h"
#include "hadron/string/transverse.h"

/* The kinds of end that have their own distribution of z. */
enum { END_LIGHT, END_DIQUARK, END_CHARM, END_BOTTOM, END_KINDS };

typedef struct {
    const flavour_selector *flavours;
    double b;
    double sigma; /* of each component of a quark's transverse momentum */
    double join_retry, junction_reach;
    lund_z z[END_KINDS][2]; /* by the old end, and by whether the new one is a diquark */
} lund_parameters;

enum { STRING_MAX_PARTONS = EVENT_MAX_PARTICLES, STRING_LOOP_LAPS = 4 };

typedef struct {
    const lund_parameters *lund;
    tally *counts;
    vec4 edges[2 * STRING_LOOP_LAPS * STRING_MAX_PARTONS];
    parton partons[STRING_MAX_PARTONS]; /* for the strings that junction systems are made into */
} string_work;

typedef struct {
    sheet view; /* with this end first */
    sheet_point at;
    transverse_plane plane;
    vec4 kick;    /* the end's momentum beyond that of the sheet */
    double pt[2]; /* the kick from its break, in the plane */
    int flavour;
    bool settled; /* plane and kick are transverse to the region that the end is in */
} string_end;

/* All that is chosen of a break before its place. */
typedef struct {
    int pdg;
    double m;
    int flavour;  /* of the new end */
    double pt[2]; /* of the new end */
} string_break;

/* The first end of an open string. */
string_end string_end_first(sheet view, int flavour);

static inline string_break string_break_draw(const lund_parameters *lund, int flavour,
                                             rng_state *rng)
{
    string_break next = {.flavour = flavour};
    const species *kind = flavour_break(lund->flavours, &next.flavour, rng);
    next.pdg = kind->pdg;
    next.m = species_draw_mass(kind, rng);
    rng_gaussian_pair(rng, lund->sigma, &next.pt[0], &next.pt[1]);
    return next;
}

/* Draws z, and returns the Gamma that it gives the break. */
double string_break_draw_gamma(const lund_parameters *lund, const string_end *end,
                               const string_break *next, rng_state *rng);

/* Draws z and places the break, giving the new end and the hadron. False if the sheet has no such
 * point, as when the string is too short. */
bool string_end_step(const lund_parameters *lund, const string_end *end, const string_break *next,
                     string_end *after, hadron *made, rng_state *rng);

#endif
