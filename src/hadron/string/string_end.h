/* string_end.h: the step of the Lund model: a string breaks near one of its ends, a hadron falls
 * off, and the break is the new end. */
#ifndef SQUALL_HADRON_STRING_STRING_END_H
#define SQUALL_HADRON_STRING_STRING_END_H
#include "base/gaussian.h"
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
    double junction_reach;
    gaussian_table gaussian;
    lund_z z[END_KINDS][2]; /* by the old end, and by whether the new one is a diquark */
} lund_parameters;

enum { STRING_MAX_PARTONS = EVENT_MAX_PARTICLES, STRING_LOOP_LAPS = 4 };

typedef struct {
    const lund_parameters *lund;
    tally *counts;
    vec4 edges[2 * STRING_LOOP_LAPS * STRING_MAX_PARTONS];
    parton partons[STRING_MAX_PARTONS]; /* for the strings that junction systems are made into */
} string_work;

/* The quark or diquark at an end, with the transverse momentum that it got from its break. */
typedef struct {
    int flavour;
    double pt[2];
} end_parton;

typedef struct {
    end_parton parton;
    sheet view; /* with this end first */
    sheet_point at;
    transverse_plane plane; /* of parton.pt */
    vec4 kick;              /* the end's momentum beyond that of the sheet */
    bool settled;           /* plane and kick are transverse to the region that the end is in */
} string_end;

/* All that is chosen of a break before its place: the hadron, and the new end. */
typedef struct {
    int pdg;
    double m, mt2;
    end_parton parton;
} string_break;

/* The first end of an open string. */
string_end string_end_first(sheet view, int flavour);

static inline string_break string_break_draw(const lund_parameters *lund, const end_parton *end,
                                             rng_state *rng)
{
    string_break next = {.parton.flavour = end->flavour};
    const species *kind = flavour_break(lund->flavours, &next.parton.flavour, rng);
    double *pt = next.parton.pt;
    next.pdg = kind->pdg;
    next.m = species_draw_mass(kind, rng);
    gaussian_draw_pair(&lund->gaussian, lund->sigma, pt, rng);
    next.mt2 = square(next.m) + square(end->pt[0] - pt[0]) + square(end->pt[1] - pt[1]);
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
