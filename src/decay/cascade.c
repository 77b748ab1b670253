#include "decay/cascade_widths.h"
#include "decay/higgs_widths.h"

void cascade_model_init(cascade_model *physics, const standard_model *model, double alpha_s_at_z)
{
    const double mass_w = model_mass(model, PDG_W), mass_z = model_mass(model, PDG_Z);
    physics->model = model;
    physics->running = (alpha_s_running){.loops = 2,
                                         .value = alpha_s_at_z,
                                         .q2 = square(mass_z),
                                         .thresholds = {model_mass(model, PDG_CHARM),
                                                        model_mass(model, PDG_BOTTOM),
                                                        model_mass(model, PDG_TOP)}};
    vector_boson_init(&physics->z, model, PDG_Z, alpha_s_at_z);
    vector_boson_init(&physics->w, model, PDG_W, decay_alpha_s(&physics->running, mass_w));
}

decay_pair cascade_fermions(const boson_channel *channel, int pdg)
{
    decay_pair pair = {0};
    for (int i = 0; i < 2; i++) {
        pair.pdg[i] = pdg > 0 ? channel->pdg[i] : -channel->pdg[1 - i];
        pair.m[i] = channel->m[pdg > 0 ? i : 1 - i];
    }
    return pair;
}

static bool try_channel(const boson_channel *channel, int pdg, double mass, decay_pair *pair,
                        rng_state *rng)
{
    *pair = cascade_fermions(channel, pdg);
    return rng_uniform(rng) < vector_boson_mass_factor(channel, mass);
}

/* The same for product i of a cascade. */
static bool try_product(const boson_channel *channel, cascade *out, int i, rng_state *rng)
{
    out->decayed[i] = true;
    return try_channel(channel, out->products.pdg[i], out->products.m[i], &out->fermions[i], rng);
}

/* The chance that the fermions of two channels have the same chirality. */
static double equal_chiralities(const boson_channel *a, const boson_channel *b)
{
    return square(a->left * b->left) + square(a->right * b->right);
}

/* Gives the fermions of product i an isotropic direction, and returns their momenta. */
static const vec4 *draw_direction(cascade *out, int i, rng_state *rng)
{
    decay_pair *pair = &out->fermions[i];
    decay_two_body(out->products.m[i], pair->m, pair->p, rng);
    for (int k = 0; k < 2; k++)
        pair->p[k] = decay_boost(pair->p[k], pair->m[k], out->products.p[i], out->products.m[i]);
    return pair->p;
}

/* t -> b f fbar has |M|^2 ~ (t.fbar) (b.f). The two factors have a fixed sum. */
static bool correlate_top(cascade *out, int pdg, double mass, rng_state *rng)
{
    const int with_top = pdg > 0 ? 1 : 0;
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        const vec4 *p = draw_direction(out, 1, rng);
        const double a = mass * p[with_top].e, b = vec4_dot(out->products.p[0], p[1 - with_top]);
        if (rng_uniform(rng) * square(a + b) < 4.0 * a * b)
            return true;
    }
    return false;
}

/* The Z is transverse, so its fermions go as 1 + cos^2 to the photon. */
static bool correlate_photon(cascade *out, rng_state *rng)
{
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        const vec4 *p = draw_direction(out, 1, rng), photon = out->products.p[0];
        const double a = vec4_dot(photon, p[0]), b = vec4_dot(photon, p[1]);
        if (rng_uniform(rng) * square(a + b) < a * a + b * b)
            return true;
    }
    return false;
}

/* H -> V V -> f fbar f' fbar' has |M|^2 ~ (f.f') (fbar.fbar') for equal chiralities and
 * (f.fbar') (fbar.f') for opposite ones. Two such factors add up to less than V.V. */
static bool correlate_pair(cascade *out, const boson_channel *first, const boson_channel *second,
                           rng_state *rng)
{
    const double equal = equal_chiralities(first, second);
    const double bound = 0.25 * square(vec4_dot(out->products.p[0], out->products.p[1]));
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        const vec4 *p = draw_direction(out, 0, rng), *q = draw_direction(out, 1, rng);
        const double weight = equal * vec4_dot(p[0], q[0]) * vec4_dot(p[1], q[1]) +
                              (1.0 - equal) * vec4_dot(p[0], q[1]) * vec4_dot(p[1], q[0]);
        if (rng_uniform(rng) * bound < weight)
            return true;
    }
    return false;
}

static bool try_one_boson(const cascade_model *physics, const cascade_branch *branch, int leaf,
                          double mass, cascade *out, rng_state *rng)
{
    const breit_wigner line = vector_boson_line(cascade_boson(physics, branch->bosons[0]), mass);
    double *m = out->products.m;
    m[1] = sqrt_or_zero(breit_wigner_draw(&line, rng));
    if (rng_uniform(rng) >= cascade_single_factor(physics, branch, mass, m[1]) ||
        !try_product(cascade_channel(physics, branch, leaf, 0), out, 1, rng))
        return false;
    decay_two_body(mass, m, out->products.p, rng);
    return branch->parent == PDG_HIGGS ? correlate_photon(out, rng)
                                       : correlate_top(out, branch->parent, mass, rng);
}

static bool try_two_bosons(const cascade_model *physics, const cascade_branch *branch, int leaf,
                           double mass, cascade *out, rng_state *rng)
{
    const vector_boson *boson = cascade_boson(physics, branch->bosons[0]);
    const int light = rng_below(rng, 2);
    double *m = out->products.m;
    for (int i = 0; i < 2; i++) {
        const breit_wigner line = vector_boson_line(boson, i == light ? 0.5 * mass : mass);
        m[i] = sqrt_or_zero(breit_wigner_draw(&line, rng));
    }
    if (m[light] > m[1 - light] || m[0] + m[1] >= mass ||
        rng_uniform(rng) >= higgs_pair_factor(square(m[0] / mass), square(m[1] / mass)))
        return false;
    const boson_channel *first = cascade_channel(physics, branch, leaf, 0);
    const boson_channel *second = cascade_channel(physics, branch, leaf, 1);
    if (!try_product(first, out, 0, rng) || !try_product(second, out, 1, rng))
        return false;
    decay_two_body(mass, m, out->products.p, rng);
    return correlate_pair(out, first, second, rng);
}

bool cascade_try(const cascade_model *physics, const cascade_branch *branch, int leaf, double mass,
                 cascade *out, rng_state *rng)
{
    decay_pair *products = &out->products;
    out->decayed[0] = out->decayed[1] = false;
    out->channel = NULL;
    if (branch->bosons[0] == branch->parent) {
        out->channel = cascade_channel(physics, branch, leaf, 0);
        if (!try_channel(out->channel, branch->parent, mass, products, rng))
            return false;
    } else {
        for (int i = 0; i < 2; i++) {
            const int boson = i - branch->n_others;
            products->pdg[i] = boson < 0 ? branch->others[i] : branch->bosons[boson];
            products->m[i] = model_mass(physics->model, products->pdg[i]);
        }
        if (branch->n_bosons > 0)
            return branch->n_bosons == 1 ? try_one_boson(physics, branch, leaf, mass, out, rng)
                                         : try_two_bosons(physics, branch, leaf, mass, out, rng);
    }
    if (mass <= products->m[0] + products->m[1])
        return false;
    decay_two_body(mass, products->m, products->p, rng);
    return true;
}

/* (1 + cos)^2 between fermions of equal chirality, and (1 - cos)^2 otherwise. */
void cascade_align(const cascade_model *physics, int pdg, int fermion, vec4 axis, cascade *out,
                   rng_state *rng)
{
    const boson_channel *source = cascade_boson(physics, pdg)->channels;
    for (int i = 0; i < BOSON_CHANNELS && pdg == PDG_Z; i++)
        source = physics->z.channels[i].pdg[0] == fermion ? &physics->z.channels[i] : source;
    const double sign = rng_uniform(rng) < equal_chiralities(source, out->channel) ? 1.0 : -1.0;
    const double cosine = sign * (2.0 * cbrt(rng_uniform(rng)) - 1.0);
    const vec4 across = vec4_across(out->products.p[0], axis);
    decay_turn(out->products.p, 2, vec4_direction(out->products.p[0]),
               vec4_combine(cosine, axis, sqrt(1.0 - cosine * cosine), across));
}
