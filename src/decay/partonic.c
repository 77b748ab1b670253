#include "decay/partonic.h"

#include "base/rescale.h"
#include "decay/exclusive.h"

enum { MAX_TRIALS = 1000 };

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

static bool fragment(const partonic_work *work, const decay_singlet *singlet,
                     const decay_products *partons, decay_products *out, rng_state *rng)
{
    particle ends[2], hadrons[DECAY_MAX_PRODUCTS];
    for (int side = 0; side < 2; side++) {
        const int i = singlet->ends[side];
        ends[side] =
            (particle){.p = partons->p[i], .m = partons->m[i], .pdg = partons->kinds[i]->pdg};
        ends[side].colour[side] = 1;
    }
    const int room = DECAY_MAX_PRODUCTS - DECAY_MAX_SINGLETS - out->n;
    const int n =
        room < 2 ? 0 : work->hadrons->fragment(work->hadron_work, ends, 2, hadrons, room, rng);
    for (int i = 0; i < n; i++)
        append(out, species_of(work->particles, hadrons[i].pdg), hadrons[i].m, hadrons[i].p);
    return n > 0;
}

/* A singlet that does not fragment becomes one hadron. That changes its mass, for which all the
 * products then make up. */
static bool hadronize(const partonic_work *work, const decay_mode *mode, double mass,
                      const decay_products *partons, decay_products *out, rng_state *rng)
{
    out->n = 0;
    for (int i = 0; i < partons->n; i++)
        if (partons->kinds[i]->colour == 1)
            append(out, partons->kinds[i], partons->m[i], partons->p[i]);
    bool balanced = true;
    for (int i = 0; i < mode->partons->n_singlets; i++) {
        const decay_singlet *singlet = &mode->partons->singlets[i];
        const vec4 sum = vec4_add(partons->p[singlet->ends[0]], partons->p[singlet->ends[1]]);
        if (vec4_mass2(sum) > square(singlet->fragments_above) &&
            fragment(work, singlet, partons, out, rng))
            continue;
        const species *hadron = decay_singlet_draw(singlet, work->parameters.vector_weight, rng);
        append(out, hadron, species_draw_mass(hadron, rng), sum);
        balanced = false;
    }
    return out->n > 1 && (balanced || rescale_to_mass(out->p, out->m, out->n, mass));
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
        if (draw_partons(work, mode, mass, &partons, rng) &&
            hadronize(work, mode, mass, &partons, out, rng) && !is_covered(list, out))
            return true;
    }
    return false;
}
