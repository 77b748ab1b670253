#include "decay/cascade.h"

#include "decay/higgs_widths.h"

static const int HIGGS_PRODUCTS[HIGGS_CHANNELS][2] = {
    {PDG_BOTTOM, -PDG_BOTTOM}, {PDG_W, -PDG_W},     {PDG_Z, PDG_Z},
    {PDG_GLUON, PDG_GLUON},    {PDG_TAU, -PDG_TAU}, {PDG_CHARM, -PDG_CHARM},
    {PDG_PHOTON, PDG_PHOTON},  {PDG_PHOTON, PDG_Z}, {PDG_MUON, -PDG_MUON},
    {PDG_TOP, -PDG_TOP}};

bool cascade_model_init(cascade_model *physics, arena *memory, const standard_model *model,
                        double alpha_s_at_z)
{
    const double mass_w = model_mass(model, PDG_W), mass_z = model_mass(model, PDG_Z);
    physics->model = model;
    physics->running = (alpha_s_running){.loops = 2,
                                         .value = alpha_s_at_z,
                                         .q2 = square(mass_z),
                                         .thresholds = {model_mass(model, PDG_CHARM),
                                                        model_mass(model, PDG_BOTTOM),
                                                        model_mass(model, PDG_TOP)}};
    for (int i = 0; i < 3; i++)
        physics->top_ckm2[i] = decay_ckm2(PDG_TOP, PDG_DOWN + 2 * i);
    return vector_boson_init(&physics->z, memory, model, PDG_Z, alpha_s_at_z) &&
           vector_boson_init(&physics->w, memory, model, PDG_W,
                             decay_alpha_s(&physics->running, mass_w));
}

static const vector_boson *boson_of(const cascade_model *physics, int pdg)
{
    return pdg == PDG_Z ? &physics->z : &physics->w;
}

/* One trial for the fermions of a boson, which get their codes and masses. */
static const boson_channel *try_fermions(const cascade_model *physics, int pdg, double mass,
                                         decay_pair *pair, rng_state *rng)
{
    const boson_channel *channel = vector_boson_try(boson_of(physics, pdg), mass, rng);
    for (int i = 0; channel && i < 2; i++) {
        pair->pdg[i] = pdg > 0 ? channel->pdg[i] : -channel->pdg[1 - i];
        pair->m[i] = channel->m[pdg > 0 ? i : 1 - i];
    }
    return channel;
}

/* The same for product i of a cascade. */
static const boson_channel *try_product(const cascade_model *physics, cascade *out, int i,
                                        rng_state *rng)
{
    out->decayed[i] = true;
    return try_fermions(physics, out->products.pdg[i], out->products.m[i], &out->fermions[i], rng);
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

bool cascade_try_boson(const cascade_model *physics, int pdg, double mass, cascade *out,
                       rng_state *rng)
{
    out->decayed[0] = out->decayed[1] = false;
    if (!try_fermions(physics, pdg, mass, &out->products, rng))
        return false;
    decay_two_body(mass, out->products.m, out->products.p, rng);
    return true;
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

/* The mass of the W has its Breit-Wigner shape times the width of t -> q W at that mass
 * (Jezabek and Kuhn, Nucl. Phys. B314 (1989) 1). */
bool cascade_try_top(const cascade_model *physics, int pdg, double mass, cascade *out,
                     rng_state *rng)
{
    const double *ckm2 = physics->top_ckm2;
    const int quark = PDG_DOWN + 2 * rng_pick(rng, ckm2, 3, ckm2[0] + ckm2[1] + ckm2[2]);
    const int sign = pdg > 0 ? 1 : -1;
    const breit_wigner line = vector_boson_line(&physics->w, mass);
    *out = (cascade){.products = {.pdg = {sign * quark, sign * PDG_W},
                                  .m = {model_mass(physics->model, quark),
                                        sqrt_or_zero(breit_wigner_draw(&line, rng))}}};
    const double *m = out->products.m, xq = square(m[0] / mass), xw = square(m[1] / mass);
    const double weight = 2.0 * two_body_momentum(mass, m[0], m[1]) / mass *
                          (square(1.0 - xq) + xw * (1.0 + xq - 2.0 * xw));
    if (rng_uniform(rng) >= weight || !try_product(physics, out, 1, rng))
        return false;
    decay_two_body(mass, m, out->products.p, rng);
    return correlate_top(out, pdg, mass, rng);
}

/* The share of a boson's line below the mass `most`, over the chance that try_fermions succeeds on
 * the mass shell. */
static double line_share(const vector_boson *boson, double most)
{
    return vector_boson_line(boson, most).angles / (PI * boson->open_share);
}

static double higgs_width(const cascade_model *physics, const int pdg[2], double mass)
{
    const standard_model *model = physics->model;
    if (pdg[0] == PDG_GLUON)
        return higgs_width_gluons(model, &physics->running, mass);
    if (pdg[1] == PDG_PHOTON)
        return higgs_width_photons(model, mass);
    if (pdg[0] == PDG_PHOTON)
        return higgs_width_z_photon(model, mass) * line_share(&physics->z, mass);
    if (pdg[0] < PDG_GLUON)
        return higgs_width_fermions(model, &physics->running, pdg[0], mass);
    /* Either boson may be the lighter one, which has at most half the mass. */
    const vector_boson *boson = boson_of(physics, pdg[0]);
    return 2.0 * higgs_width_pair(model, pdg[0], mass) * line_share(boson, mass) *
           line_share(boson, 0.5 * mass);
}

higgs_channels cascade_higgs_channels(const cascade_model *physics, double mass)
{
    higgs_channels channels = {.mass = mass};
    for (int i = 0; i < HIGGS_CHANNELS; i++) {
        channels.widths[i] = higgs_width(physics, HIGGS_PRODUCTS[i], mass);
        channels.total += channels.widths[i];
    }
    return channels;
}

/* H -> V V -> f fbar f' fbar' has |M|^2 ~ (f.f') (fbar.fbar') for equal chiralities and
 * (f.fbar') (fbar.f') for opposite ones. Two such factors add up to less than V.V. */
static bool correlate_pair(cascade *out, const boson_channel *first, const boson_channel *second,
                           rng_state *rng)
{
    const double equal = square(first->left * second->left) + square(first->right * second->right);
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

static bool try_boson_pair(const cascade_model *physics, double mass, cascade *out, rng_state *rng)
{
    const vector_boson *boson = boson_of(physics, out->products.pdg[0]);
    const int light = rng_below(rng, 2);
    double *m = out->products.m;
    for (int i = 0; i < 2; i++) {
        const breit_wigner line = vector_boson_line(boson, i == light ? 0.5 * mass : mass);
        m[i] = sqrt_or_zero(breit_wigner_draw(&line, rng));
    }
    if (m[light] > m[1 - light] || m[0] + m[1] >= mass ||
        rng_uniform(rng) >= higgs_pair_factor(square(m[0] / mass), square(m[1] / mass)))
        return false;
    const boson_channel *first = try_product(physics, out, 0, rng);
    const boson_channel *second = try_product(physics, out, 1, rng);
    if (!first || !second)
        return false;
    decay_two_body(mass, m, out->products.p, rng);
    return correlate_pair(out, first, second, rng);
}

/* The Z is transverse, so its fermions go as 1 + cos^2 to the photon. */
static bool try_photon_and_z(const cascade_model *physics, double mass, cascade *out,
                             rng_state *rng)
{
    const breit_wigner line = vector_boson_line(&physics->z, mass);
    const double mass2_z = breit_wigner_draw(&line, rng);
    out->products.m[1] = sqrt_or_zero(mass2_z);
    if (rng_uniform(rng) >= pow(1.0 - mass2_z / square(mass), 3) ||
        !try_product(physics, out, 1, rng))
        return false;
    decay_two_body(mass, out->products.m, out->products.p, rng);
    for (int trial = 0; trial < DECAY_MAX_TRIALS; trial++) {
        const vec4 *p = draw_direction(out, 1, rng), photon = out->products.p[0];
        const double a = vec4_dot(photon, p[0]), b = vec4_dot(photon, p[1]);
        if (rng_uniform(rng) * square(a + b) < a * a + b * b)
            return true;
    }
    return false;
}

bool cascade_try_higgs(const cascade_model *physics, const higgs_channels *channels, double mass,
                       cascade *out, rng_state *rng)
{
    const int *pdg =
        HIGGS_PRODUCTS[rng_pick(rng, channels->widths, HIGGS_CHANNELS, channels->total)];
    const double m = model_mass(physics->model, pdg[0]);
    *out = (cascade){.products = {.pdg = {pdg[0], pdg[1]}, .m = {m, m}}};
    if (pdg[0] == PDG_W || pdg[0] == PDG_Z)
        return try_boson_pair(physics, mass, out, rng);
    if (pdg[1] == PDG_Z)
        return try_photon_and_z(physics, mass, out, rng);
    if (mass <= 2.0 * decay_mass_needed(physics->model, pdg[0]))
        return false;
    decay_two_body(mass, out->products.m, out->products.p, rng);
    return true;
}
