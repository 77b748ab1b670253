#include "decay/partonic.h"

#include "base/rescale.h"
#include "decay/exclusive.h"

enum { MAX_TRIALS = 1000, MAX_PAIR_TRIALS = 30 };

static void append(decay_products *out, const species *kind, double m, vec4 p)
{
    out->kinds[out->n] = kind;
    out->m[out->n] = m;
    out->p[out->n++] = p;
}

/* Its density in momentum is exp(-p^2 / p_F^2). */
static vec4 draw_spectator(const partonic_work *work, double m, rng_state *rng)
{
    const double sigma = work->parameters.fermi_momentum * sqrt(0.5);
    vec4 p = {0};
    double unused;
    rng_gaussian_pair(rng, sigma, &p.x, &p.y);
    rng_gaussian_pair(rng, sigma, &p.z, &unused);
    return vec4_on_shell(p, m);
}

/* Decays `source` to the mode's products, but for the spectator. */
static bool decay_source(const partonic_work *work, const decay_mode *mode, vec4 source,
                         decay_products *out, rng_state *rng)
{
    const double mass = vec4_mass(source);
    double least = 0.0;
    out->n = 0;
    for (int i = 0; i < mode->n; i++) {
        if (i != mode->partons->spectator) {
            append(out, mode->products[i], species_draw_mass(mode->products[i], rng), source);
            least += out->m[out->n - 1];
        }
    }
    if (source.e <= 0.0 || mass <= least || !decay_momenta(mode, mass, out, rng, work->counts))
        return false;
    for (int i = 0; i < out->n; i++)
        out->p[i] = decay_boost(out->p[i], out->m[i], source, mass);
    return true;
}

/* All the mode's products, in its order. */
static bool draw_partons(const partonic_work *work, const decay_mode *mode, double mass,
                         decay_products *out, rng_state *rng)
{
    const vec4 parent = {mass, 0.0, 0.0, 0.0};
    const int at = mode->partons->spectator;
    if (at == NO_PRODUCT)
        return decay_source(work, mode, parent, out, rng);
    const double m = max_of(mode->products[at]->mass, work->parameters.spectator_mass);
    const vec4 spectator = draw_spectator(work, m, rng);
    if (!decay_source(work, mode, vec4_sub(parent, spectator), out, rng))
        return false;
    for (int i = out->n++; i > at; i--) {
        out->kinds[i] = out->kinds[i - 1];
        out->m[i] = out->m[i - 1];
        out->p[i] = out->p[i - 1];
    }
    out->kinds[at] = mode->products[at];
    out->m[at] = m;
    out->p[at] = spectator;
    return true;
}

static bool fragment(const partonic_work *work, const int ends[2], const decay_products *partons,
                     decay_products *out, rng_state *rng)
{
    particle string[2], hadrons[DECAY_MAX_PRODUCTS];
    for (int side = 0; side < 2; side++) {
        const int i = ends[side];
        string[side] =
            (particle){.p = partons->p[i], .m = partons->m[i], .pdg = partons->kinds[i]->pdg};
        string[side].colour[side] = 1;
    }
    /* Each other singlet may still need two places. */
    const int room = DECAY_MAX_PRODUCTS - 2 * (DECAY_MAX_SINGLETS - 1) - out->n;
    const int n =
        room < 2 ? 0 : work->hadrons->fragment(work->hadron_work, string, 2, hadrons, room, rng);
    for (int i = 0; i < n; i++)
        append(out, species_of(work->particles, hadrons[i].pdg), hadrons[i].m, hadrons[i].p);
    return n > 0;
}

/* An isotropic decay to two hadrons that fit. */
static bool break_once(const partonic_work *work, const decay_singlet *singlet, vec4 sum,
                       double mass, decay_products *out, rng_state *rng)
{
    for (int trial = 0; trial < MAX_PAIR_TRIALS; trial++) {
        const decay_singlet *const *halves = singlet->halves[rng_below(rng, 2)];
        const species *kinds[2];
        double m[2];
        for (int i = 0; i < 2; i++) {
            kinds[i] = decay_singlet_draw(halves[i], work->parameters.vector_weight, rng);
            m[i] = species_draw_mass(kinds[i], rng);
        }
        if (m[0] + m[1] < mass) {
            vec4 p[2];
            decay_two_body(mass, m, p, rng);
            for (int i = 0; i < 2; i++)
                append(out, kinds[i], m[i], decay_boost(p[i], m[i], sum, mass));
            return true;
        }
    }
    return false;
}

/* False if the singlet has become one hadron, and so has changed its mass. */
static bool hadronize_singlet(const partonic_work *work, const decay_singlet *singlet,
                              const int ends[2], const decay_products *partons, decay_products *out,
                              rng_state *rng)
{
    const vec4 sum = vec4_add(partons->p[ends[0]], partons->p[ends[1]]);
    const double mass = vec4_mass(sum);
    if (mass > singlet->lightest_pair + work->parameters.fragment_above &&
        fragment(work, ends, partons, out, rng))
        return true;
    if (mass > singlet->breaks_above && break_once(work, singlet, sum, mass, out, rng))
        return true;
    const species *hadron = decay_singlet_draw(singlet, work->parameters.vector_weight, rng);
    append(out, hadron, species_draw_mass(hadron, rng), sum);
    return false;
}

/* Returns whether energy is still conserved. */
static bool hadronize(const partonic_work *work, const decay_partons *layout,
                      const decay_products *partons, decay_products *out, rng_state *rng)
{
    out->n = 0;
    for (int i = 0; i < partons->n; i++)
        if (partons->kinds[i]->colour == 1)
            append(out, partons->kinds[i], partons->m[i], partons->p[i]);
    bool balanced = true;
    for (int i = 0; i < layout->n_singlets; i++)
        balanced &=
            hadronize_singlet(work, layout->singlets[i], layout->ends[i], partons, out, rng);
    return balanced;
}

/* The exclusive modes have their full measured fractions, so partons must not add to them. */
static bool is_covered(const decay_list *list, const decay_products *products)
{
    uint64_t signature = 0;
    for (int i = 0; i < products->n; i++)
        signature += decay_signature(products->kinds[i]);
    bool covered = list->has_exclusive && products->n < 3;
    for (int i = 0; i < list->n_modes && !covered; i++)
        covered = list->modes[i].signature == signature;
    return covered;
}

bool decay_partonic(const partonic_work *work, const decay_list *list, const decay_mode *mode,
                    double mass, decay_products *out, rng_state *rng)
{
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
        decay_products partons;
        if (!draw_partons(work, mode, mass, &partons, rng))
            continue;
        const bool balanced = hadronize(work, mode->partons, &partons, out, rng);
        if (out->n > 1 && !is_covered(list, out) &&
            (balanced || rescale_to_mass(out->p, out->m, out->n, mass)))
            return true;
    }
    return false;
}
