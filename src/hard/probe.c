#include "hard/probe.h"

#include "phasespace/rambo.h"

enum { PROBES = 1024 };

/* GeV, and radians: far below any cut that is meant to shield a pole. */
static const double TINY_ENERGY = 1e-4, TINY_ANGLE = 1e-7;

/* A point under construction: sets of legs that are nested or disjoint, with fixed masses. */
typedef struct {
    int n_sets;
    uint32_t sets[2 * MAX_LEGS];
    double masses[2 * MAX_LEGS];
    vec4 p[MAX_LEGS];
    rng_state *rng;
} probe;

static void fix_mass(probe *point, uint32_t legs, double mass)
{
    for (int i = 0; i < point->n_sets; i++) {
        const uint32_t shared = point->sets[i] & legs;
        if (point->sets[i] == legs || (shared && shared != legs && shared != point->sets[i]))
            return;
    }
    point->sets[point->n_sets] = legs;
    point->masses[point->n_sets++] = mass;
}

/* The largest fixed set inside `legs`, other than itself, that holds the given leg. */
static int largest_part(const probe *point, uint32_t legs, uint32_t leg)
{
    int best = -1;
    for (int i = 0; i < point->n_sets; i++) {
        const uint32_t set = point->sets[i];
        if (set & leg && set != legs && !(set & ~legs) && (best < 0 || set > point->sets[best]))
            best = i;
    }
    return best;
}

static bool decay(probe *point, uint32_t legs, vec4 total, double mass)
{
    if ((legs & (legs - 1)) == 0) {
        point->p[__builtin_ctz(legs)] = total;
        return true;
    }
    uint32_t parts[MAX_LEGS];
    double masses[MAX_LEGS];
    vec4 p[MAX_LEGS];
    int n = 0;
    for (uint32_t left = legs; left; left &= ~parts[n++]) {
        const int part = largest_part(point, legs, left & -left);
        parts[n] = point->sets[part];
        masses[n] = point->masses[part];
    }
    if (rambo(n, masses, mass, point->rng, p) == 0.0)
        return false;
    for (int i = 0; i < n; i++)
        if (!decay(point, parts[i], vec4_boost_from_rest(p[i], total, mass), masses[i]))
            return false;
    return true;
}

/* The mass of all the legs together: fixed already, or the beams', or any that partons allow. */
static double total_mass(const probe *point, const integrand *f, uint32_t legs, double least)
{
    if (!f->pdf)
        return f->beams.sqrt_s;
    for (int i = 0; i < point->n_sets; i++)
        if (point->sets[i] == legs)
            return point->masses[i];
    least = max_of(least, 1.0);
    return least * pow(f->beams.sqrt_s / least, rng_uniform(point->rng));
}

/* The reflection that takes one leg's direction to nearly that of a beam. */
static void turn_to_beam(probe *point, int n_legs, int leg, int side)
{
    const vec4 from = point->p[leg];
    const vec4 normal = vec4_combine(1.0 / vec4_length(from), from, -1.0,
                                     (vec4){0.0, TINY_ANGLE, 0.0, side == 0 ? 1.0 : -1.0});
    for (int i = 2; i < n_legs; i++) {
        const double energy = point->p[i].e;
        const double along = 2.0 * vec4_dot3(point->p[i], normal) / vec4_dot3(normal, normal);
        point->p[i] = vec4_combine(1.0, point->p[i], -along, normal);
        point->p[i].e = energy;
    }
}

static void to_laboratory(probe *point, const integrand *f, double mass)
{
    const double reach = f->pdf ? min_of(log(f->beams.sqrt_s / mass), 3.0) : 0.0;
    const double rapidity = 0.5 * log(f->beams.axis[0].e / f->beams.axis[1].e) +
                            reach * (2.0 * rng_uniform(point->rng) - 1.0);
    const vec4 frame = {cosh(rapidity), 0.0, 0.0, sinh(rapidity)};
    point->p[0] = (vec4){0.5 * mass, 0.0, 0.0, 0.5 * mass};
    point->p[1] = (vec4){0.5 * mass, 0.0, 0.0, -0.5 * mass};
    for (int leg = 0; leg < f->parsed.n_legs; leg++)
        point->p[leg] = vec4_boost_from_rest(point->p[leg], frame, 1.0);
}

static bool make_probe(probe *point, const integrand *f, const mass2_range *ranges,
                       singularity where)
{
    const uint32_t whole = process_final_legs(&f->parsed);
    const uint32_t soft = where.kind == SINGULAR_SOFT ? where.legs : 0, hard = whole & ~soft;
    for (uint32_t leg = 4; leg <= whole; leg *= 2)
        fix_mass(point, leg, sqrt(ranges[leg >> 2].min));
    if (where.kind == SINGULAR_MASS || where.kind == SINGULAR_SMALL)
        fix_mass(point, where.legs, max_of(where.mass, TINY_ENERGY));
    for (uint32_t legs = 4; legs <= whole; legs += 4) {
        const mass2_range range = ranges[legs >> 2];
        if (range.max < square(f->beams.sqrt_s) && legs & hard)
            fix_mass(point, legs & hard,
                     sqrt(range.min + (range.max - range.min) * rng_uniform(point->rng)));
    }
    const double mass = total_mass(point, f, hard, sqrt(ranges[hard >> 2].min));
    if (mass == 0.0 || mass > f->beams.sqrt_s ||
        !decay(point, hard, (vec4){mass, 0.0, 0.0, 0.0}, mass))
        return false;
    if (soft)
        point->p[__builtin_ctz(soft)] = rng_isotropic(point->rng, TINY_ENERGY, TINY_ENERGY);
    if (where.kind == SINGULAR_BEAM)
        turn_to_beam(point, f->parsed.n_legs, __builtin_ctz(where.legs), where.side);
    to_laboratory(point, f, mass);
    return true;
}

bool probe_passes_cuts(const integrand *f, const cut_set *cuts, const mass2_range *ranges,
                       singularity where)
{
    rng_state rng = rng_from_seed(where.legs);
    batch_vec4 p[MAX_LEGS] = {0};
    for (int made = 0; made < PROBES; made += BATCH_SIZE) {
        unsigned valid = 0;
        for (int lane = 0; lane < BATCH_SIZE; lane++) {
            probe point = {.rng = &rng};
            valid |= (unsigned)make_probe(&point, f, ranges, where) << lane;
            for (int leg = 0; leg < f->parsed.n_legs; leg++)
                batch_set(&p[leg], lane, point.p[leg]);
        }
        if (valid & SIMD_SELECT(f->isa, cuts_apply)(cuts, p))
            return true;
    }
    return false;
}
