/* A baryon is three valence quarks whose colour lines meet in a junction. Every gluon and sea pair
 * is an octet, put on one of these lines in random order. While two valence quarks stay together
 * as a diquark, the junction is hidden in it and only the third line is open. A pomeron is a ring
 * of octets. Lines are joined by making their tags equal. */
#include "underlying/remnant_steps.h"

#include <string.h>

/* The open lines of one hadron. A tag is in slot `forward` of a valence quark. */
typedef struct {
    int forward;
    int n_valence, n_octets;
    int32_t valence[3], diquark;
} open_lines;

static int32_t line_of(int32_t *joined_to, int32_t tag)
{
    while (joined_to[tag] != 0) {
        const int32_t next = joined_to[tag];
        if (joined_to[next] != 0)
            joined_to[tag] = joined_to[next];
        tag = next;
    }
    return tag;
}

/* The older tag names the line, so a lone system keeps its own. */
static void join(int32_t *joined_to, int32_t first, int32_t second)
{
    first = line_of(joined_to, first);
    second = line_of(joined_to, second);
    if (first < second)
        joined_to[second] = first;
    else if (second < first)
        joined_to[first] = second;
}

static const int32_t *initiator_colour(const event *ev, int s, int side)
{
    return ev->particles[ev->systems[s].initiator[side]].colour;
}

static octet pair_of(const int32_t *quark, const int32_t *partner)
{
    return (octet){{quark[0] + partner[0], quark[1] + partner[1]}};
}

static open_lines find_open_lines(remnant_builder *builder, const event *ev, int side)
{
    const remnant *rest = &builder->sides[side];
    open_lines lines = {.forward = rest->content.hadron->pdg < 0};
    for (int s = 0; s < ev->n_systems; s++) {
        const taken_parton *parton = &rest->content.taken[s];
        const int32_t *colour = initiator_colour(ev, s, side);
        if (parton->kind == TAKEN_VALENCE)
            lines.valence[lines.n_valence++] = colour[lines.forward];
        else if (parton->kind == TAKEN_NEUTRAL && colour[0] != 0)
            builder->octets[lines.n_octets++] = (octet){{colour[0], colour[1]}};
        else if (parton->partner > s)
            builder->octets[lines.n_octets++] =
                pair_of(colour, initiator_colour(ev, parton->partner, side));
    }
    for (int k = 0; k < rest->size; k++) {
        const spectator *parton = &rest->partons[k];
        const int32_t *colour = ev->particles[parton->index].colour;
        if (parton->kind == SPECTATOR_VALENCE)
            lines.valence[lines.n_valence++] = colour[lines.forward];
        else if (parton->kind == SPECTATOR_DIQUARK)
            lines.diquark = colour[1 - lines.forward];
        else if (parton->kind == SPECTATOR_GLUON)
            builder->octets[lines.n_octets++] = (octet){{colour[0], colour[1]}};
        else
            builder->octets[lines.n_octets++] =
                pair_of(colour, initiator_colour(ev, parton->sea_quark, side));
    }
    return lines;
}

static void shuffle(octet *octets, int n, rng_state *rng)
{
    for (int i = n - 1; i > 0; i--) {
        const int k = rng_below(rng, i + 1);
        const octet own = octets[i];
        octets[i] = octets[k];
        octets[k] = own;
    }
}

static void close_lines(remnant_builder *builder, event *ev, int side, rng_state *rng)
{
    open_lines lines = find_open_lines(builder, ev, side);
    const int forward = lines.forward;
    shuffle(builder->octets, lines.n_octets, rng);
    int32_t *ends = lines.valence;
    if (lines.n_valence == 0)
        ends[0] = builder->octets[lines.n_octets - 1].colour[forward];
    for (int i = 0; i < lines.n_octets; i++) {
        int32_t *end = &ends[lines.n_valence == 3 ? rng_below(rng, 3) : 0];
        join(builder->joined_to, *end, builder->octets[i].colour[1 - forward]);
        *end = builder->octets[i].colour[forward];
    }
    if (lines.n_valence == 1)
        join(builder->joined_to, ends[0], lines.diquark);
    else if (lines.n_valence == 3)
        ev->junctions[ev->n_junctions++] =
            (junction){forward == 0 ? 1 : -1, {ends[0], ends[1], ends[2]}};
}

static bool leaves_singlet_gluon(remnant_builder *builder, const event *ev)
{
    for (int k = 0; k < builder->n_outgoing; k++) {
        const int32_t *colour = ev->particles[builder->outgoing[k]].colour;
        if (colour[0] != 0 &&
            line_of(builder->joined_to, colour[0]) == line_of(builder->joined_to, colour[1]))
            return true;
    }
    return false;
}

static void rename_tags(remnant_builder *builder, event *ev)
{
    for (int k = 0; k < builder->n_outgoing; k++) {
        int32_t *colour = ev->particles[builder->outgoing[k]].colour;
        colour[0] = line_of(builder->joined_to, colour[0]);
        colour[1] = line_of(builder->joined_to, colour[1]);
    }
    for (int j = 0; j < ev->n_junctions; j++)
        for (int leg = 0; leg < 3; leg++)
            ev->junctions[j].tags[leg] = line_of(builder->joined_to, ev->junctions[j].tags[leg]);
}

static bool is_singlet_gluon(const particle *parton)
{
    return parton->colour[0] != 0 && parton->colour[0] == parton->colour[1];
}

/* With few systems every order may close a gluon's line on itself. It then goes on the line of the
 * parton that is nearest to it. */
static void attach_singlet_gluon(const remnant_builder *builder, event *ev, particle *gluon)
{
    particle *nearest = gluon;
    double least = INFINITY;
    for (int k = 0; k < builder->n_outgoing; k++) {
        particle *parton = &ev->particles[builder->outgoing[k]];
        const double distance = vec4_dot(parton->p, gluon->p);
        if (parton->colour[0] != 0 && parton != gluon && distance < least) {
            least = distance;
            nearest = parton;
        }
    }
    gluon->colour[0] = nearest->colour[0];
    nearest->colour[0] = gluon->colour[1];
}

bool remnant_connect_colours(remnant_builder *builder, event *ev, rng_state *rng)
{
    enum { MAX_ORDERINGS = 10 };
    const int n_junctions = ev->n_junctions;
    if (ev->last_colour >= REMNANT_MAX_TAGS || n_junctions + 2 > EVENT_MAX_JUNCTIONS) {
        tally_count(builder->counts, "remnants: too many colour lines or junctions");
        return false;
    }
    for (int side = 0; side < 2; side++)
        for (int k = 0; k < builder->sides[side].size; k++)
            builder->outgoing[builder->n_outgoing++] = builder->sides[side].partons[k].index;
    for (int attempt = 0; attempt < MAX_ORDERINGS; attempt++) {
        memset(builder->joined_to, 0, (size_t)(ev->last_colour + 1) * sizeof(int32_t));
        ev->n_junctions = n_junctions;
        close_lines(builder, ev, 0, rng);
        close_lines(builder, ev, 1, rng);
        if (!leaves_singlet_gluon(builder, ev))
            break;
    }
    rename_tags(builder, ev);
    for (int k = 0; k < builder->n_outgoing; k++)
        if (is_singlet_gluon(&ev->particles[builder->outgoing[k]]))
            attach_singlet_gluon(builder, ev, &ev->particles[builder->outgoing[k]]);
    return true;
}
