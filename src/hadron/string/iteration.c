/* A step is kept only if the two hadrons that would end the string after it still fit. So the
 * string can always be ended, and is, once a step finds no such room. */
#include "hadron/string/iteration.h"

#include <string.h>

enum { MAX_STEP_TRIES = 20 };

/* GeV: a remainder this far above the next hadron's mass holds any hadron but the very heaviest
 * as well, so that the last one need not be drawn to know. */
static const double AMPLE_ROOM = 8.0;

/* The next break, and the hadron that remains if it is the last. */
typedef struct {
    int side;
    string_break next;
    int last_pdg; /* 0 until it is drawn */
    double last_m;
} plan;

string_piece string_piece_open(string_work *work, strand line)
{
    const sheet view = sheet_of_open_string(work->edges, line), back = sheet_mirrored(&view);
    string_piece piece = {.p = strand_momentum(line)};
    piece.ends[0] = string_end_first(view, line.partons[0].pdg);
    piece.ends[1] = (string_end){.view = back,
                                 .at = sheet_tip(&back, 0),
                                 .plane = piece.ends[0].plane,
                                 .flavour = line.partons[line.n - 1].pdg};
    /* The same axes at both ends, so that the join can compare their kicks. */
    if (!transverse_plane_tilt(&piece.ends[1].plane, sheet_plus(&back, 0)))
        piece.ends[1].plane = transverse_plane_of(sheet_plus(&back, 0));
    return piece;
}

/* The side is random, but a diquark goes first, so that the last hadron never has two. */
static plan draw_plan(const lund_parameters *lund, const int flavours[2], rng_state *rng)
{
    int side = (int)(rng_bits(rng) >> 63);
    if (flavour_is_diquark(flavours[!side]) && !flavour_is_diquark(flavours[side]))
        side = !side;
    return (plan){.side = side, .next = string_break_draw(lund, flavours[side], rng)};
}

/* The transverse momentum of the next hadron in the rest frame of the last two. */
static void relative_pt(const plan *last, const string_end *const ends[2], double m2, double pt[2])
{
    const double *own = ends[last->side]->pt, *other = ends[!last->side]->pt;
    const double share = 0.5 + 0.5 * (square(last->next.m) - square(last->last_m)) / m2;
    for (int i = 0; i < 2; i++)
        pt[i] = own[i] - last->next.pt[i] - share * (own[i] + other[i]);
}

/* Whether a remainder p holds the two hadrons of the plan, with their transverse momenta. */
static bool pair_fits(const lund_parameters *lund, plan *last, const string_end *const ends[2],
                      vec4 p, rng_state *rng)
{
    if (last->last_pdg == 0) {
        const species *kind =
            flavour_combine(lund->flavours, last->next.flavour, ends[!last->side]->flavour, rng);
        last->last_pdg = kind->pdg;
        last->last_m = species_draw_mass(kind, rng);
    }
    const double m2 = vec4_mass2(p);
    if (!(p.e > 0.0 && m2 > square(last->next.m + last->last_m)))
        return false;
    double pt[2];
    relative_pt(last, ends, m2, pt);
    return 4.0 * m2 * (square(pt[0]) + square(pt[1])) <
           kallen(m2, square(last->next.m), square(last->last_m));
}

static bool has_room(const lund_parameters *lund, plan *last, const string_end *const ends[2],
                     vec4 p, rng_state *rng)
{
    return (p.e > 0.0 && vec4_mass2(p) > square(last->next.m + AMPLE_ROOM)) ||
           pair_fits(lund, last, ends, p, rng);
}

/* The axis of what is left of the string, pointing to the given end. */
static vec4 remaining_axis(const string_end *const ends[2], int lap, int side)
{
    sheet_point far = sheet_point_mirrored(&ends[1]->view, &ends[1]->at);
    far.j += lap, far.k += lap;

    return vec4_scale(side == 0 ? 1.0 : -1.0,
                      sheet_axis_between(&ends[0]->view, &ends[0]->at, &far));
}

/* The last two hadrons share the remainder along its axis. Of the two solutions, the one whose
 * rapidities are against the order of rank spans more area, by 2 m p_long, and the area law
 * suppresses it. */
static void join(const lund_parameters *lund, const plan *last, const string_end *const ends[2],
                 vec4 p, vec4 axis, hadron pair[2], rng_state *rng)
{
    pair[0] = (hadron){.m = last->next.m, .pdg = last->next.pdg};
    pair[1] = (hadron){.m = last->last_m, .pdg = last->last_pdg};
    const double m2 = vec4_mass2(p), m = sqrt(m2);
    double pt[2];
    relative_pt(last, ends, m2, pt);
    const double pt2 = square(pt[0]) + square(pt[1]);
    const vec4 along = vec4_boost_to_rest(axis, p, m);
    const double along2 = vec4_dot3(along, along);
    vec4 across = vec4_boost_to_rest(transverse_vector(&ends[last->side]->plane, pt), p, m);
    across = vec4_combine(1.0, across, -vec4_dot3(across, along) / along2, along);
    const double across2 = vec4_dot3(across, across);
    if (!(along2 > 1e-8 * m2 && across2 >= 1e-8 * pt2)) { /* a string curled up on itself */
        hadron_pair_share_isotropically(pair, p, m, rng);
        return;
    }
    double p_long =
        sqrt_or_zero(0.25 * kallen(m2, square(pair[0].m), square(pair[1].m)) / m2 - pt2);
    if (rng_uniform(rng) * (1.0 + exp(2.0 * lund->b * m * p_long)) < 1.0)
        p_long = -p_long;
    const double stretch = pt2 > 0.0 ? sqrt(pt2 / across2) : 0.0;
    hadron_pair_share(pair, p, m, vec4_combine(p_long / sqrt(along2), along, stretch, across));
}

/* A string on its way. Each end has two places, one for itself and one for its next step. */
typedef struct {
    string_end places[2][2];
    const string_end *ends[2];
    vec4 p;
    plan now;
} progress;

/* Makes the planned break, unless the string had better end with it. */
static bool advance(const lund_parameters *lund, progress *state, hadron *made, rng_state *rng)
{
    const int side = state->now.side;
    const string_end *before = state->ends[side];
    string_end *after = &state->places[side][before == &state->places[side][0]];
    int flavours[2] = {state->ends[0]->flavour, state->ends[1]->flavour};
    flavours[side] = state->now.next.flavour;
    plan then = draw_plan(lund, flavours, rng);
    state->ends[side] = after;
    for (int i = 0; i < MAX_STEP_TRIES; i++) {
        if (string_end_step(lund, before, &state->now.next, after, made, rng)) {
            const vec4 rest = vec4_sub(state->p, made->p);
            if (has_room(lund, &then, state->ends, rest, rng)) {
                state->p = rest;
                state->now = then;
                return true;
            }
        }
        const bool ample = vec4_mass2(state->p) > square(state->now.next.m + AMPLE_ROOM);
        if (!ample && rng_uniform(rng) >= lund->join_retry)
            break;
    }
    state->ends[side] = before;
    return false;
}

fragment_result string_iterate(string_work *work, const string_piece *piece, hadron_list *out,
                               rng_state *rng)
{
    const lund_parameters *lund = work->lund;
    progress state;
    state.ends[0] = &piece->ends[0], state.ends[1] = &piece->ends[1];
    state.p = piece->p;
    state.now = draw_plan(lund, (int[]){piece->ends[0].flavour, piece->ends[1].flavour}, rng);
    if (!has_room(lund, &state.now, state.ends, state.p, rng))
        return FRAGMENT_TOO_LIGHT;

    /* Hadrons from the second end are stacked from the top, to come out in the order of rank. */
    hadron *free_place[2] = {&out->items[out->n], &out->items[HADRON_LIST_ROOM - 1]};
    for (int side = state.now.side; advance(lund, &state, free_place[side], rng);
         side = state.now.side) {
        free_place[side] += side == 0 ? 1 : -1;
        if (free_place[1] - free_place[0] < 2)
            return FRAGMENT_FAILED;
    }
    if (!pair_fits(lund, &state.now, state.ends, state.p, rng))
        return FRAGMENT_FAILED;
    hadron pair[2];
    const int side = state.now.side;
    join(lund, &state.now, state.ends, state.p, remaining_axis(state.ends, piece->lap, side), pair,
         rng);
    *free_place[0]++ = pair[side];
    *free_place[1] = pair[!side];
    const size_t stacked = (size_t)(&out->items[HADRON_LIST_ROOM] - free_place[1]);
    memmove(free_place[0], free_place[1], stacked * sizeof(hadron));
    out->n = (int)(free_place[0] + stacked - out->items);
    return FRAGMENT_DONE;
}
