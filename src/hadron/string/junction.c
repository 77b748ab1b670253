#include "hadron/string/junction.h"

#include "hadron/string/junction_frame.h"

enum { MAX_LEG_TRIES = 20 };

/* GeV: by how much the made-up far end of a leg exceeds the leg's own energy. */
static const double FAR_END_MARGIN = 10.0;

/* What is left of a leg, or of two. */
typedef struct {
    vec4 p;
    int flavour;
} stump;

/* Takes hadrons off the free end for as long as the leg has the energy. */
static stump spend_leg(const lund_parameters *lund, const string_end *first, vec4 p, vec4 velocity,
                       hadron_list *out, rng_state *rng)
{
    string_end ends[2] = {*first};
    int now = 0;
    while (hadron_list_has_room(out)) {
        const string_break next = string_break_draw(lund, &ends[now].parton, rng);
        hadron *made = &out->items[out->n];
        if (!string_end_step(lund, &ends[now], &next, &ends[!now], made, rng) ||
            vec4_dot(velocity, made->p) > vec4_dot(velocity, p))
            break;
        p = vec4_sub(p, made->p);
        out->n++;
        now = !now;
    }
    return (stump){p, ends[now].parton.flavour};
}

/* The leg fragments as half of a string that goes straight on through the junction. It is done
 * again if it stops at a diquark, which the junction could not bind. */
static stump fragment_leg(string_work *work, strand leg, const junction_frame *frame, int which,
                          hadron_list *out, rng_state *rng)
{
    const vec4 p = strand_momentum(leg);
    const double energy = vec4_dot(frame->velocity, p) + FAR_END_MARGIN;
    const int n = strand_append(work->partons, 0, leg, false), n_before = out->n;
    const vec4 far = vec4_combine(energy, frame->velocity, -energy, frame->directions[which]);
    work->partons[n] = (parton){.p = vec4_on_shell(far, 0.0)};
    const sheet view = sheet_of_open_string(work->edges, (strand){work->partons, n + 1});
    const string_end first = string_end_first(view, leg.partons[0].pdg);
    for (int i = 0; i < MAX_LEG_TRIES; i++) {
        const stump left = spend_leg(work->lund, &first, p, frame->velocity, out, rng);
        if (!flavour_is_diquark(left.flavour))
            return left;
        out->n = n_before;
    }
    return (stump){p, first.parton.flavour};
}

/* The end of the remaining string, and its momentum beyond that of this parton. */
typedef struct {
    parton diquark;
    vec4 kick;
} junction_end;

/* The legs' hadrons have taken energy from beyond the junction, so that what is left may be
 * space-like. The diquark then is massless, and owes the missing energy to its baryon. */
static junction_end end_with_momentum(int flavour, vec4 p, vec4 velocity)
{
    const double m2 = vec4_mass2(p), energy = vec4_dot(p, velocity);
    if (m2 >= 0.0)
        return (junction_end){.diquark = {.p = p, .m = sqrt(m2), .pdg = flavour}};
    const vec4 kick = vec4_scale(energy - sqrt(square(energy) - m2), velocity);
    return (junction_end){{.p = vec4_sub(p, kick), .pdg = flavour}, kick};
}

/* Turns all legs but the one that is kept into a diquark. */
static bool reduce(string_work *work, const strand legs[3], const junction_frame *frame, int kept,
                   bool merge, hadron_list *out, junction_end *end, rng_state *rng)
{
    stump left[2];
    for (int i = 0; i < 2; i++) {
        const int which = (kept + 1 + i) % 3;
        left[i] = (stump){strand_momentum(legs[which]), legs[which].partons[0].pdg};
        if (!merge || flavour_is_diquark(left[i].flavour))
            left[i] = fragment_leg(work, legs[which], frame, which, out, rng);
        if (flavour_is_diquark(left[i].flavour))
            return false;
    }
    const int flavour =
        flavour_draw_diquark(work->lund->flavours, left[0].flavour, left[1].flavour, rng);
    *end = end_with_momentum(flavour, vec4_add(left[0].p, left[1].p), frame->velocity);
    return true;
}

/* The most energetic leg, unless another ends on an antidiquark: that needs a whole string. */
static int leg_to_keep(const strand legs[3], vec4 velocity)
{
    int best = 0;
    for (int i = 1; i < 3; i++) {
        const bool diquark = flavour_is_diquark(legs[i].partons[0].pdg);
        const bool harder = vec4_dot(velocity, strand_momentum(legs[i])) >
                            vec4_dot(velocity, strand_momentum(legs[best]));
        if (diquark == flavour_is_diquark(legs[best].partons[0].pdg) ? harder : diquark)
            best = i;
    }
    return best;
}

static void give_kick(string_piece *piece, int side, vec4 kick)
{
    piece->ends[side].kick = kick;
    piece->p = vec4_add(piece->p, kick);
}

static bool reduce_single(string_work *work, const strand legs[3], bool merge, hadron_list *out,
                          string_piece *piece, rng_state *rng)
{
    const junction_frame frame = junction_frame_find(legs, work->lund->junction_reach);
    const int kept = leg_to_keep(legs, frame.velocity);
    junction_end end;
    if (!reduce(work, legs, &frame, kept, merge, out, &end, rng))
        return false;
    const int n = strand_append(work->partons, 0, legs[kept], false);
    work->partons[n] = end.diquark;
    *piece = string_piece_open(work, (strand){work->partons, n + 1});
    give_kick(piece, 1, end.kick);
    return true;
}

/* Seen from one junction, the link is a leg that ends on all that lies beyond the other. Both
 * become diquarks, and the link is the string between them. */
static bool reduce_pair(string_work *work, const strand *legs, bool merge, hadron_list *out,
                        string_piece *piece, rng_state *rng)
{
    junction_end ends[2];
    for (int side = 0; side < 2; side++) {
        const strand *own = &legs[2 * side], *beyond = &legs[2 * !side];
        work->partons[0] =
            (parton){.p = vec4_add(strand_momentum(beyond[0]), strand_momentum(beyond[1]))};
        const int n = strand_append(work->partons, 1, legs[SINGLET_LINK], side == 0);
        const strand star[3] = {own[0], own[1], {work->partons, n}};
        const junction_frame frame = junction_frame_find(star, work->lund->junction_reach);
        if (!reduce(work, star, &frame, 2, merge, out, &ends[side], rng))
            return false;
    }
    work->partons[0] = ends[0].diquark;
    const int n = strand_append(work->partons, 1, legs[SINGLET_LINK], false);
    work->partons[n] = ends[1].diquark;
    *piece = string_piece_open(work, (strand){work->partons, n + 1});
    for (int side = 0; side < 2; side++)
        give_kick(piece, side, ends[side].kick);
    return true;
}

bool string_junction_reduce(string_work *work, const singlet *system, bool merge, hadron_list *out,
                            string_piece *piece, rng_state *rng)
{
    if (!(vec4_mass2(system->p) > 0.0))
        return false;
    return system->kind == SINGLET_JUNCTION
               ? reduce_single(work, system->legs, merge, out, piece, rng)
               : reduce_pair(work, system->legs, merge, out, piece, rng);
}
