#include "hadron/cluster/cascade.h"

#include "hadron/rest_frame.h"
#include "hadron/small_system.h"

enum { FISSION_TRIES = 100, MAX_WAITING = 128 };

/* A cluster, or with a code the one hadron that it has become. */
typedef struct {
    cluster state;
    int pdg;
} fragment;

static double constituent_masses(const cluster_parameters *model, const cluster *c)
{
    return cluster_end_mass(model, c->ends[0].flavour) +
           cluster_end_mass(model, c->ends[1].flavour);
}

static bool is_heavy(const cluster_parameters *model, const cluster *c)
{
    return c->m > constituent_masses(model, c) + model->max_excess[cluster_class(c)];
}

static bool is_light(const cluster_parameters *model, const cluster *c)
{
    const int first = c->ends[0].flavour, second = c->ends[1].flavour;
    const bool one_hadron = !flavour_is_diquark(first) || !flavour_is_diquark(second);
    return c->m <= channels_threshold(&model->channels, first, second) +
                       (one_hadron ? model->single_margin[cluster_class(c)] : 0.0);
}

/* The colour field between the ends breaks at the light-cone fractions x+ and x- of the free mass
 * W. The area in its past, x+ x- W^2, is exponential, and its rapidity is uniform, as in the model
 * of Artru and Mennessier. So the rapidity ranges of the daughters add up to that of the parent. */
static bool draw_masses(const cluster_parameters *model, const cluster *parent, fragment halves[2],
                        rng_state *rng)
{
    const double free2 = square(parent->m) - square(constituent_masses(model, parent));
    const double product = -model->fission_area * log(rng_uniform(rng)) / free2;
    if (product >= 1.0)
        return false;
    const double plus = exp(rng_uniform(rng) * log(product)), minus = product / plus;
    const double shares[2] = {minus - product, plus - product};
    for (int side = 0; side < 2; side++) {
        cluster *half = &halves[side].state;
        half->m =
            sqrt(square(cluster_end_mass(model, half->ends[side].flavour)) + shares[side] * free2);
        if (half->m < constituent_masses(model, half))
            return false;
    }
    return true;
}

static void settle_if_light(const cluster_parameters *model, fragment *half, rng_state *rng)
{
    cluster *c = &half->state;
    half->pdg = 0;
    if (!is_light(model, c))
        return;
    const int ends[2] = {c->ends[0].flavour, c->ends[1].flavour};
    const hadron single = small_system_single_hadron(model->flavours, ends, c->m, INFINITY, rng);
    half->pdg = single.pdg;
    c->m = single.m;
}

static bool try_fission(const cluster_parameters *model, const cluster *parent, fragment halves[2],
                        rng_state *rng)
{
    if (!draw_masses(model, parent, halves, rng))
        return false;
    for (int side = 0; side < 2; side++)
        settle_if_light(model, &halves[side], rng);
    hadron pair[2] = {{.m = halves[0].state.m}, {.m = halves[1].state.m}};
    double pt[2];
    gaussian_draw_pair(&model->gaussian, model->sigma, pt, rng);
    const double along2 =
        square(two_body_momentum(parent->m, pair[0].m, pair[1].m)) - square(pt[0]) - square(pt[1]);
    if (along2 <= 0.0)
        return false;
    hadron_pair_share(pair, parent->p, parent->m, (vec4){0.0, pt[0], pt[1], sqrt(along2)});
    for (int side = 0; side < 2; side++)
        halves[side].state.p = pair[side].p;
    return true;
}

/* Quarks or diquarks from the vacuum divide the cluster. halves[0] has its first end. They are
 * drawn as at a string break, beside an end that is a diquark if there is one, so no half gets two.
 */
static void draw_flavours(const cluster_parameters *model, const cluster *parent,
                          fragment halves[2], rng_state *rng)
{
    const int side = flavour_is_diquark(parent->ends[1].flavour) ||
                     (!flavour_is_diquark(parent->ends[0].flavour) && rng_below(rng, 2));
    int fresh = parent->ends[side].flavour;
    flavour_break(model->flavours, &fresh, rng);
    for (int i = 0; i < 2; i++) {
        halves[i].state.ends[i] = parent->ends[i];
        halves[i].state.ends[!i] = (constituent){i == side ? -fresh : fresh, false};
    }
}

static bool fission(const cluster_parameters *model, const cluster *parent, fragment halves[2],
                    rng_state *rng)
{
    for (int i = 0; i < FISSION_TRIES; i++) {
        draw_flavours(model, parent, halves, rng);
        if (try_fission(model, parent, halves, rng))
            return true;
    }
    return false;
}

/* Isotropic, unless a constituent is leading: its hadron then keeps its direction, with the density
 * exp(cos theta / smearing). */
static vec4 draw_direction(const cluster_parameters *model, const cluster *c, double p,
                           rng_state *rng)
{
    if (!c->ends[0].leading && !c->ends[1].leading)
        return rng_isotropic(rng, 0.0, p);
    const double smearing = model->smearing[cluster_class(c)];
    /* An exponential has no memory, so its tail may be wrapped onto the range. */
    const double cosine = 1.0 - fmod(-smearing * log(rng_uniform(rng)), 2.0);
    const double across = p * sqrt_or_zero(1.0 - cosine * cosine);
    double x, y;
    rng_azimuth(rng, &x, &y);
    return (vec4){0.0, across * x, across * y, p * cosine};
}

static void decay(const cluster_parameters *model, const cluster *c, hadron pair[2], rng_state *rng)
{
    channels_draw(&model->channels, c->ends[0].flavour, c->ends[1].flavour, c->m, pair, rng);
    const double p = two_body_momentum(c->m, pair[0].m, pair[1].m);
    hadron_pair_share(pair, c->p, c->m, draw_direction(model, c, p, rng));
}

fragment_result cluster_cascade(const cluster_parameters *model, const cluster *primary, vec4 axis,
                                hadron_list *out, rng_state *rng)
{
    if (is_light(model, primary))
        return FRAGMENT_TOO_LIGHT;
    out->n = 0;
    fragment waiting[MAX_WAITING];
    waiting[0] = (fragment){*primary, 0};
    waiting[0].state.p = (vec4){.e = primary->m};
    for (int n = 1; n > 0;) {
        if (n == MAX_WAITING || !hadron_list_has_room(out))
            return FRAGMENT_FAILED;
        const fragment next = waiting[--n];
        fragment halves[2];
        if (next.pdg != 0) {
            out->items[out->n++] = (hadron){next.state.p, next.state.m, next.pdg};
        } else if (is_heavy(model, &next.state) && fission(model, &next.state, halves, rng)) {
            waiting[n++] = halves[1];
            waiting[n++] = halves[0];
        } else {
            decay(model, &next.state, &out->items[out->n], rng);
            out->n += 2;
        }
    }
    const rest_frame frame = rest_frame_of(primary->p, primary->m, axis, rng);
    for (int i = 0; i < out->n; i++)
        out->items[i].p = rest_frame_leave(&frame, out->items[i].p, out->items[i].m);
    return FRAGMENT_DONE;
}
