#include "hadron/independent/independent_model.h"

#include "hadron/independent/jet.h"
#include "hadron/rest_frame.h"

/* If the jets are too heavy for their singlet they are made again. After the first tries, gluons
 * below a share of its mass join their neighbours, and that share doubles until all have. */
enum { PLAIN_TRIES = 2, MERGING_TRIES = 8, LAST_TRIES = 6 };

typedef struct {
    int pdg;
    int start, closing; /* the flavours of its first and last hadron: see jet_fragment */
    bool remnant;
    vec4 frame; /* the parton fragments in the rest frame of this */
    int first;  /* in the list of hadrons */
} jet;

typedef struct {
    const jet_parameters *model;
    int n;
    jet jets[EVENT_MAX_PARTICLES + 1];
    vec4 p[EVENT_MAX_PARTICLES];
    double m[EVENT_MAX_PARTICLES];
} independent_work;

static const void *create(arena *memory, const settings *config, const standard_model *model,
                          const flavour_selector *flavours)
{
    (void)model;
    jet_parameters *self = ARENA_NEW(memory, jet_parameters, 1);
    if (!self)
        return NULL;
    *self =
        (jet_parameters){.flavours = flavours,
                         .a = config->independent_a,
                         .epsilon = {config->independent_epsilon_c, config->independent_epsilon_b},
                         .sigma = config->independent_sigma * sqrt(0.5),
                         .resolution = config->independent_resolution,
                         .stop = config->independent_stop};
    gaussian_build(&self->gaussian);
    return self;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    (void)counts;
    independent_work *work = ARENA_NEW(memory, independent_work, 1);
    if (work)
        work->model = object;
    return work;
}

/* A gluon joins the jet before it if the two are not resolved, or if its p.P is below `least`. */
static void list_jets(independent_work *work, const singlet *system, double least)
{
    const double resolution2 = square(work->model->resolution);
    work->n = 0;
    for (int i = 0; i < system->all.n; i++) {
        const parton *entry = &system->all.partons[i];
        if (i > 0 && entry->pdg == PDG_GLUON &&
            (2.0 * vec4_dot(entry->p, work->p[work->n - 1]) < resolution2 ||
             vec4_dot(entry->p, system->p) < least)) {
            work->p[work->n - 1] = vec4_add(work->p[work->n - 1], entry->p);
        } else {
            work->jets[work->n] = (jet){
                .pdg = entry->pdg, .start = entry->pdg, .remnant = entry->role == ROLE_REMNANT};
            work->m[work->n] = entry->m;
            work->p[work->n++] = entry->p;
        }
    }
}

/* Sets the frame and returns E + p in it. That is the singlet's, but with hadron beams a parton
 * fragments where it has no momentum along them, if it is softer there: or else every one would
 * fill the rapidities down to the singlet's with hadrons. The remnants do that. */
static double choose_frame(jet *made, vec4 p, double m, const singlet *system)
{
    double energy = vec4_dot(p, system->p) / vec4_mass(system->p);
    made->frame = system->p;
    if (system->hadron_beams && !made->remnant && vec4_pt2(p) + m * m < energy * energy) {
        energy = sqrt(vec4_pt2(p) + m * m);
        made->frame = (vec4){.e = p.e, .z = p.z};
    }
    return energy + sqrt_or_zero(energy * energy - m * m);
}

/* What the jet of the next quark or diquark must take up, or 0. `left` holds what the `done`
 * earlier ones have left. A pair of junctions shares one more quark pair, so that each can close.
 */
static int closing_flavour(const flavour_selector *flavours, singlet_kind kind, int left[4],
                           int done, rng_state *rng)
{
    if (kind == SINGLET_OPEN)
        return done == 1 ? left[0] : 0;
    if (kind == SINGLET_JUNCTION)
        return done == 2 ? flavour_draw_diquark(flavours, left[0], left[1], rng) : 0;
    if (done == 1) {
        left[1] = (left[0] > 0 ? 1 : -1) * flavour_draw_quark(flavours, rng);
        return flavour_draw_diquark(flavours, left[0], left[1], rng);
    }
    return done == 3 ? flavour_draw_diquark(flavours, left[2], -left[1], rng) : 0;
}

/* Each gluon starts with the quark of a new pair, and the next one takes up the antiquark; the
 * first takes up that of the last. */
static void choose_gluon_flavours(independent_work *work, rng_state *rng)
{
    const int sign = 2 * rng_below(rng, 2) - 1;
    jet *first = NULL, *last = NULL;
    for (jet *made = work->jets; made < work->jets + work->n; made++) {
        if (made->pdg != PDG_GLUON)
            continue;
        made->start = sign * flavour_draw_quark(work->model->flavours, rng);
        if (last)
            made->closing = -last->start;
        else
            first = made;
        last = made;
    }
    if (first)
        first->closing = -last->start;
}

/* Gives each jet its hadrons and its mass. False if the list is full. */
static bool make_jets(independent_work *work, const singlet *system, hadron_list *out,
                      rng_state *rng)
{
    int left[4] = {0}, done = 0;
    out->n = 0;
    choose_gluon_flavours(work, rng);
    for (int i = 0; i < work->n; i++) {
        jet *made = &work->jets[i];
        const double plus = choose_frame(made, work->p[i], work->m[i], system);
        const bool gluon = made->pdg == PDG_GLUON;
        if (!gluon)
            made->closing = closing_flavour(work->model->flavours, system->kind, left, done, rng);
        int end = made->start;
        made->first = out->n;
        work->m[i] = jet_fragment(work->model, &end, made->closing, plus, out, rng);
        if (work->m[i] == 0.0)
            return false;
        if (made->closing == 0)
            left[done] = end;
        done += !gluon;
    }
    work->jets[work->n].first = out->n;
    return true;
}

static void place_jets(const independent_work *work, hadron_list *out, rng_state *rng)
{
    for (int i = 0; i < work->n; i++) {
        const rest_frame frame =
            rest_frame_of(work->p[i], work->m[i], vec4_scale(-1.0, work->jets[i].frame), rng);
        for (int k = work->jets[i].first; k < work->jets[i + 1].first; k++)
            out->items[k].p = rest_frame_leave(&frame, out->items[k].p, out->items[k].m);
    }
}

static fragment_result fragment(void *memory, const singlet *system, hadron_list *out,
                                rng_state *rng)
{
    independent_work *work = memory;
    const double m2 = vec4_mass2(system->p);
    for (int i = 0; i < PLAIN_TRIES + MERGING_TRIES + LAST_TRIES && m2 > 0.0; i++) {
        const int halvings = PLAIN_TRIES + MERGING_TRIES - i;
        list_jets(work, system, i < PLAIN_TRIES ? 0.0 : ldexp(m2, -halvings));
        if (work->n < 2)
            break;
        if (!make_jets(work, system, out, rng))
            return FRAGMENT_FAILED;
        if (rest_frame_reshuffle(work->p, work->m, work->n, system->p)) {
            place_jets(work, out, rng);
            return FRAGMENT_DONE;
        }
    }
    return FRAGMENT_TOO_LIGHT;
}

const hadron_model INDEPENDENT_MODEL = {.name = "independent",
                                        .flavour_weights = flavour_weights_of,
                                        .create = create,
                                        .create_work = create_work,
                                        .fragment = fragment};
