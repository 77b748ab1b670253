/* Flavours and transverse momenta are drawn one break ahead. A step is kept only if the two hadrons
 * that would end the string after it fit, so the string can always be ended. If they do not, z is
 * drawn again as long as all three hadrons could fit; otherwise the string ends with the present
 * break. This needs no stopping mass, and leaves the rapidity plateau flat where the ends meet. */
#include "hadron/string/iteration.h"

#include "hadron/string/join.h"

#include <string.h>

/* How often z is drawn for one break, and how many of these may find no room. The others found no
 * point on the sheet. */
enum { STEP_TRIES = 50, ROOM_TRIES = 6 };

/* GeV: a remainder this far above the next hadron's mass holds any but a doubly heavy hadron as
 * well, so that the last one need not be drawn to know. */
static const double AMPLE_ROOM = 8.0;

/* A string on its way. Each end, and the plan, has two places: one for now and one for next. */
typedef struct {
    string_end places[2][2];
    const string_end *ends[2];
    vec4 p;
    string_plan plans[2], *plan;
} progress;

string_piece string_piece_open(string_work *work, strand line)
{
    const sheet view = sheet_of_open_string(work->edges, line), back = sheet_mirrored(&view);
    string_piece piece; /* set member by member, since clearing it all takes long */
    piece.p = strand_momentum(line);
    piece.lap = 0;
    piece.ends[0] = string_end_first(view, line.partons[0].pdg);
    piece.ends[1] = (string_end){.parton.flavour = line.partons[line.n - 1].pdg,
                                 .view = back,
                                 .at = sheet_tip(&back, 0),
                                 .plane = piece.ends[0].plane};
    /* The same axes at both ends, so that the join can compare their transverse momenta. */
    if (!transverse_plane_tilt(&piece.ends[1].plane, sheet_plus(&back, 0)))
        piece.ends[1].plane = transverse_plane_of(sheet_plus(&back, 0));
    return piece;
}

/* Completes a plan that has its ends. The side is random, but a diquark goes first, and makes no
 * popcorn if it faces another, so that the last hadron never has two. */
static inline void draw_plan(const lund_parameters *lund, string_plan *plan, rng_state *rng)
{
    const bool first = flavour_is_diquark(plan->ends[0].flavour);
    const bool second = flavour_is_diquark(plan->ends[1].flavour);
    const int coin = (int)(rng_bits(rng) >> 63);
    plan->side = first == second ? coin : second;
    if (first && second)
        plan->ends[coin].flavour = flavour_closed(plan->ends[coin].flavour);
    plan->next = string_break_draw(lund, &plan->ends[plan->side], rng);
    plan->last_pdg = 0;
}

static inline bool is_ample(const string_plan *plan, vec4 p)
{
    return p.e > 0.0 && vec4_mass2(p) > square(plan->next.m + AMPLE_ROOM);
}

static bool three_could_fit(const lund_parameters *lund, const progress *state, string_plan *then,
                            rng_state *rng)
{
    const double *first = state->plan->ends[0].pt, *second = state->plan->ends[1].pt;
    const double mt2 =
        vec4_mass2(state->p) + square(first[0] + second[0]) + square(first[1] + second[1]);
    return mt2 > square(sqrt(state->plan->next.mt2) + join_threshold(lund, then, rng));
}

/* Makes the planned break, unless the string must end with it. */
static bool advance(const lund_parameters *lund, progress *state, hadron *made, rng_state *rng)
{
    const int side = state->plan->side;
    const string_end *before = state->ends[side];
    string_end *after = &state->places[side][before == &state->places[side][0]];
    string_plan *then = &state->plans[state->plan == &state->plans[0]];
    then->ends[side] = state->plan->next.parton;
    then->ends[!side] = state->plan->ends[!side];
    draw_plan(lund, then, rng);
    for (int i = 0, no_room = 0; i < STEP_TRIES && no_room < ROOM_TRIES; i++) {
        if (string_end_step(lund, before, &state->plan->next, after, made, rng)) {
            const vec4 rest = vec4_sub(state->p, made->p);
            if (is_ample(then, rest) || join_fits(lund, then, rest, rng)) {
                state->ends[side] = after;
                state->p = rest;
                state->plan = then;
                return true;
            }
            no_room++;
        }
        if (i == 0 && !three_could_fit(lund, state, then, rng))
            break;
    }
    return false;
}

/* The last two hadrons, in the order of the ends. False if the steps stopped for another reason
 * than want of room: two hadrons may not stand for a long string. */
static bool finish(const lund_parameters *lund, progress *state, int lap, hadron *const places[2],
                   rng_state *rng)
{
    string_plan *plan = state->plan;
    if (!join_fits(lund, plan, state->p, rng) ||
        vec4_mass2(state->p) > square(plan->next.m + plan->last_m + AMPLE_ROOM))
        return false;
    sheet_point far = sheet_point_mirrored(&state->ends[1]->view, &state->ends[1]->at);
    far.j += lap, far.k += lap;
    const vec4 axis = sheet_axis_between(&state->ends[0]->view, &state->ends[0]->at, &far);
    hadron pair[2];
    join_share(lund, plan, state->p, vec4_scale(plan->side == 0 ? 1.0 : -1.0, axis),
               &state->ends[plan->side]->plane, pair, rng);
    *places[plan->side] = pair[0];
    *places[!plan->side] = pair[1];
    return true;
}

fragment_result string_iterate(string_work *work, const string_piece *piece, hadron_list *out,
                               rng_state *rng)
{
    const lund_parameters *lund = work->lund;
    progress state;
    state.p = piece->p;
    state.plan = &state.plans[0];
    for (int side = 0; side < 2; side++) {
        state.ends[side] = &piece->ends[side];
        state.plan->ends[side] = piece->ends[side].parton;
    }
    draw_plan(lund, state.plan, rng);
    if (!is_ample(state.plan, state.p) && !join_fits(lund, state.plan, state.p, rng))
        return FRAGMENT_TOO_LIGHT;

    /* Hadrons from the second end are stacked from the top, to come out in the order of rank. */
    hadron *const top = &out->items[HADRON_LIST_ROOM];
    hadron *places[2] = {&out->items[out->n], top - 1};
    for (int side = state.plan->side; advance(lund, &state, places[side], rng);
         side = state.plan->side) {
        places[side] += side == 0 ? 1 : -1;
        if (places[1] - places[0] < 2)
            return FRAGMENT_FAILED;
    }
    if (!finish(lund, &state, piece->lap, places, rng))
        return FRAGMENT_FAILED;
    memmove(places[0] + 1, places[1], (size_t)(top - places[1]) * sizeof(hadron));
    out->n = (int)((places[0] + 1 - out->items) + (top - places[1]));
    return FRAGMENT_DONE;
}
