#include "underlying/reconnection.h"

#include "underlying/late.h"
#include "underlying/light_cone.h"

#include <string.h>

enum {
    NEIGHBOURS = 6, /* on each side in rapidity */
    MAX_VISITS = 4, /* of a line, on average */
    MAX_STATES = 64,
    RAPIDITY_BINS = 128,
    MAX_TAGS = 1 << 17,
    NO_END = -1
};

typedef struct {
    const standard_model *particles;
    int n_states;
    double mass2, boost2;
    double least_width; /* of a resonance whose products take part */
} swing_model;

/* A parton as the end of a line. The two ends of a line stay in its state, whatever they join. */
typedef struct {
    vec4 p;
    int particle;
    int system, body; /* its scattering, and itself; for a remnant both are -1 or -2, by its beam */
    int state;
    bool waiting;  /* of a colour end: it is among those to visit */
    int partner;   /* in the list of the other kind of end */
    int nearest;   /* of a colour end: the place in that list that has its state and rapidity */
    double length; /* of a colour end: mass2 + 2 p1.p2 of its line */
} line_end;

typedef struct {
    int owner[2]; /* the partons that have the tag as colour and as anticolour, or 0 */
    int state;
    int place[2]; /* of its ends in their lists */
} tag_entry;

typedef struct {
    const swing_model *model;
    tally *counts;
    int n_partons, n_lines;
    int state_start[MAX_STATES + 1];
    int partons[EVENT_MAX_PARTICLES], by_rapidity[EVENT_MAX_PARTICLES];
    bool late[EVENT_MAX_VERTICES]; /* it comes after the strings of the collision have formed */
    uint8_t bins[EVENT_MAX_PARTICLES];
    line_end ends[2][EVENT_MAX_PARTICLES]; /* colour and anticolour, by state and then rapidity */
    tag_entry tags[MAX_TAGS];
} swing_work;

/* Steps of about 0.17 in rapidity: the leading bits of a float are close to its logarithm. */
static int rapidity_bin(const particle *parton)
{
    double components[2];
    light_cone_components(parton, components);
    const float ratio = (float)min_of(components[0] / components[1], 1e30);
    uint32_t bits;
    memcpy(&bits, &ratio, sizeof bits);
    const int bin = (int)(bits >> 22) - 2 * 127 + RAPIDITY_BINS / 2;
    return bin < 0 ? 0 : bin < RAPIDITY_BINS ? bin : RAPIDITY_BINS - 1;
}

static void sort_partons(swing_work *work, const event *ev)
{
    int start[RAPIDITY_BINS + 1] = {0}, n = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        const particle *parton = &ev->particles[i];
        if (!event_is_final(ev, i) || !particle_has_colour(parton) || work->late[parton->born])
            continue;
        work->bins[n] = (uint8_t)rapidity_bin(parton);
        start[work->bins[n] + 1]++;
        work->partons[n++] = i;
    }
    for (int bin = 0; bin < RAPIDITY_BINS; bin++)
        start[bin + 1] += start[bin];
    for (int k = 0; k < n; k++)
        work->by_rapidity[start[work->bins[k]]++] = work->partons[k];
    work->n_partons = n;
}

/* A line that ends on a junction or a late parton takes no part, nor does one that forms late. */
static bool joins_two_partons(const swing_work *work, int32_t tag)
{
    return tag != 0 && work->tags[tag].owner[0] != 0 && work->tags[tag].owner[1] != 0;
}

/* A line that moves fast across the beams forms outside the others, by time dilation. */
static bool forms_late(const swing_work *work, const event *ev, const tag_entry *line,
                       rng_state *rng)
{
    const vec4 first = ev->particles[line->owner[0]].p, second = ev->particles[line->owner[1]].p;
    const double pt2 = vec4_pt2(vec4_add(first, second));
    const double mass2 = work->model->mass2 + 2.0 * vec4_dot(first, second);
    return rng_uniform(rng) * (pt2 + work->model->boost2 * mass2) < pt2;
}

static void draw_states(swing_work *work, const event *ev, rng_state *rng)
{
    for (int k = 0; k < work->n_partons; k++)
        for (int slot = 0; slot < 2; slot++)
            work->tags[ev->particles[work->partons[k]].colour[slot]] = (tag_entry){0};
    for (int k = 0; k < work->n_partons; k++)
        for (int slot = 0; slot < 2; slot++)
            work->tags[ev->particles[work->partons[k]].colour[slot]].owner[slot] = work->partons[k];
    memset(work->state_start, 0, sizeof work->state_start);
    for (int k = 0; k < work->n_partons; k++) {
        const int32_t tag = ev->particles[work->partons[k]].colour[0];
        if (!joins_two_partons(work, tag))
            continue;
        if (forms_late(work, ev, &work->tags[tag], rng)) {
            work->tags[tag].owner[0] = 0;
            continue;
        }
        work->tags[tag].state = rng_below(rng, work->model->n_states);
        work->state_start[work->tags[tag].state + 1]++;
    }
    for (int state = 0; state < work->model->n_states; state++)
        work->state_start[state + 1] += work->state_start[state];
    work->n_lines = work->state_start[work->model->n_states];
}

static double length_between(const swing_work *work, const line_end *first, const line_end *second)
{
    return work->model->mass2 + 2.0 * vec4_dot(first->p, second->p);
}

static void link_ends(swing_work *work, int from, int to)
{
    work->ends[0][from].partner = to;
    work->ends[1][to].partner = from;
    work->ends[0][from].length = length_between(work, &work->ends[0][from], &work->ends[1][to]);
}

static void list_ends(swing_work *work, const event *ev)
{
    int next[2][MAX_STATES];
    for (int slot = 0; slot < 2; slot++)
        memcpy(next[slot], work->state_start, sizeof next[slot]);
    for (int k = 0; k < work->n_partons; k++) {
        const int i = work->by_rapidity[k];
        const particle *parton = &ev->particles[i];
        const int remnant = parton->role == ROLE_REMNANT ? -1 - (parton->p.z < 0.0) : 0;
        for (int slot = 0; slot < 2; slot++) {
            if (!joins_two_partons(work, parton->colour[slot]))
                continue;
            tag_entry *line = &work->tags[parton->colour[slot]];
            line->place[slot] = next[slot][line->state]++;
            work->ends[slot][line->place[slot]] =
                (line_end){.p = parton->p,
                           .particle = i,
                           .system = remnant ? remnant : parton->system,
                           .body = remnant ? remnant : i,
                           .state = line->state,
                           .waiting = true,
                           .nearest = next[1][line->state]};
        }
    }
    for (int from = 0; from < work->n_lines; from++) {
        const int32_t tag = ev->particles[work->ends[0][from].particle].colour[0];
        link_ends(work, from, work->tags[tag].place[1]);
    }
}

/* The factor by which exp(length) shrinks if lines a > b and c > d become a > d and c > b; 0 if
 * they may not. Lines within one scattering stay as they are at LEP, and no gluon joins itself. Nor
 * does a remnant, since that would be diffraction, which has its own cross section.
 * The conditions do not short-circuit, since branches on them would be mispredicted. */
static double gain_of_swing(const swing_work *work, const line_end *a, const line_end *b,
                            const line_end *d)
{
    const line_end *c = &work->ends[0][d->partner];
    const int apart = (a->system ^ b->system) | (a->system ^ c->system) | (a->system ^ d->system);
    const int allowed = (apart != 0) & (a != c) & (a->body != d->body) & (c->body != b->body);
    return allowed * a->length * c->length /
           (length_between(work, a, d) * length_between(work, c, b));
}

/* Makes the best swing of a line, if it has any. Returns the other colour end, or NO_END. */
static int swing_from(swing_work *work, int from)
{
    const line_end *end = &work->ends[0][from], *far = &work->ends[1][end->partner];
    const int lowest = work->state_start[end->state], beyond = work->state_start[end->state + 1];
    const int first = end->nearest - NEIGHBOURS > lowest ? end->nearest - NEIGHBOURS : lowest;
    const int last = end->nearest + NEIGHBOURS < beyond ? end->nearest + NEIGHBOURS : beyond;
    int best = NO_END;
    double best_gain = 1.0;
    for (int to = first; to < last; to++) {
        const double gain = gain_of_swing(work, end, far, &work->ends[1][to]);
        best = gain > best_gain ? to : best;
        best_gain = max_of(gain, best_gain);
    }
    if (best == NO_END)
        return NO_END;
    const int other = work->ends[1][best].partner;
    link_ends(work, other, end->partner);
    link_ends(work, from, best);
    return other;
}

/* Visits the lines in random order, since any fixed one would tell the two beams apart. One that
 * has changed waits for another visit. */
static void swing_lines(swing_work *work, rng_state *rng)
{
    const int n = work->n_lines;
    int *ring = work->by_rapidity; /* no longer needed as that */
    for (int k = 0; k < n; k++) {
        const int other = rng_below(rng, k + 1);
        ring[k] = ring[other];
        ring[other] = k;
    }
    for (int head = 0, tail = n; head < tail && head < MAX_VISITS * n; head++) {
        const int from = ring[head % n];
        work->ends[0][from].waiting = false;
        const int changed[2] = {from, swing_from(work, from)};
        for (int k = 0; k < 2 && changed[1] != NO_END; k++) {
            line_end *end = &work->ends[0][changed[k]];
            if (!end->waiting)
                ring[tail++ % n] = changed[k];
            end->waiting = true;
        }
    }
}

/* The products of a resonance belong to the hard record, so a copy takes the new colour. */
static void write_colours(const swing_work *work, event *ev)
{
    for (int to = 0; to < work->n_lines; to++) {
        const line_end *end = &work->ends[1][to];
        const int32_t tag = ev->particles[work->ends[0][end->partner].particle].colour[0];
        int i = end->particle;
        if (ev->particles[i].colour[1] != tag && event_born_in(ev, i, VERTEX_RESONANCE))
            i = event_continue(ev, i, event_add_vertex(ev, VERTEX_RECOIL), ROLE_RECOILED);
        ev->particles[i].colour[1] = tag;
    }
}

static bool apply(void *opaque, event *ev, rng_state *rng)
{
    swing_work *work = opaque;
    if (ev->n_systems == 0)
        return true;
    if (ev->last_colour >= MAX_TAGS) {
        tally_count(work->counts, "reconnection: too many colour lines");
        return false;
    }
    late_vertices_mark(ev, work->model->particles, work->model->least_width, work->late);
    sort_partons(work, ev);
    draw_states(work, ev, rng);
    list_ends(work, ev);
    swing_lines(work, rng);
    write_colours(work, ev);
    return true;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    swing_work *work = ARENA_NEW(memory, swing_work, 1);
    if (work) {
        work->model = object;
        work->counts = counts;
    }
    return work;
}

squall_status reconnection_stage_create(arena *memory, const settings *config,
                                        const standard_model *model, stage *out, squall_error *err)
{
    swing_model *self = ARENA_NEW(memory, swing_model, 1);
    if (!self)
        return error_no_memory(err);
    *self =
        (swing_model){model, (int)config->reconnection_states, square(config->reconnection_mass),
                      square(config->reconnection_boost), config->reconnection_least_width};
    *out = (stage){"reconnection", self, create_work, apply};
    return SQUALL_OK;
}
