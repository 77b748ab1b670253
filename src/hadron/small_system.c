#include "hadron/small_system.h"

/* GeV: a system turns into no hadron that is so much heavier than itself, but for the lightest. */
static const double MAX_MASS_GAIN = 0.3;

/* A recoiler is good enough when its invariant with the system is this many times what is asked
 * of it: its momentum then changes by a few percent at most. */
static const double GENTLE_RECOIL = 30.0;

static bool join_quarks(int *diquark, const flavour_selector *flavours, strand first, strand second,
                        rng_state *rng)
{
    const int a = first.partons[0].pdg, b = second.partons[0].pdg;
    if (flavour_is_diquark(a) || flavour_is_diquark(b))
        return false;
    *diquark = flavour_draw_diquark(flavours, a, b, rng);
    return true;
}

/* The two quarks whose legs are closest make the diquark. */
static bool reduce_junction(small_system *small, const strand legs[3], rng_state *rng)
{
    int lone = -1;
    double least = INFINITY;
    for (int i = 0; i < 3; i++) {
        const strand first = legs[(i + 1) % 3], second = legs[(i + 2) % 3];
        const double dot = vec4_dot(strand_momentum(first), strand_momentum(second));
        if (dot < least && join_quarks(&small->ends[1], small->flavours, first, second, rng)) {
            least = dot;
            lone = i;
        }
    }
    if (lone < 0)
        return false;
    small->ends[0] = legs[lone].partons[0].pdg;
    small->axis = strand_momentum(legs[lone]);
    return true;
}

bool small_system_of(small_system *small, const singlet *system, const flavour_selector *flavours,
                     rng_state *rng)
{
    const parton *first = &system->all.partons[0], *last = first + system->all.n - 1;
    const strand *legs = system->legs;
    *small = (small_system){flavours, system->p, {first->pdg, last->pdg}, first->p};
    switch (system->kind) {
    case SINGLET_OPEN:
        return true;
    case SINGLET_LOOP:
        small->ends[0] = PDG_DOWN + rng_below(rng, 2);
        small->ends[1] = -small->ends[0];
        return true;
    case SINGLET_JUNCTION:
        return reduce_junction(small, legs, rng);
    case SINGLET_JUNCTION_PAIR:
        small->axis = vec4_add(strand_momentum(legs[0]), strand_momentum(legs[1]));
        return join_quarks(&small->ends[0], flavours, legs[0], legs[1], rng) &&
               join_quarks(&small->ends[1], flavours, legs[2], legs[3], rng);
    }
    return false;
}

static bool has_two_diquarks(const small_system *small)
{
    return flavour_is_diquark(small->ends[0]) && flavour_is_diquark(small->ends[1]);
}

static hadron lightest_hadron(const small_system *small, int first, int second)
{
    const species *kind = flavour_lightest(small->flavours, first, second);
    return (hadron){.m = kind->mass, .pdg = kind->pdg};
}

/* A diquark and an antidiquark pair their quarks off, the two heavier ones together. */
static void rearrange_into_mesons(const small_system *small, hadron pair[2])
{
    const int diquark = abs(small->ends[small->ends[0] < 0]);
    const int antidiquark = abs(small->ends[small->ends[0] > 0]);
    pair[0] = lightest_hadron(small, diquark_heavier(diquark), -diquark_heavier(antidiquark));
    pair[1] = lightest_hadron(small, diquark_lighter(diquark), -diquark_lighter(antidiquark));
}

static bool decay_into_pair(const small_system *small, hadron_list *out, rng_state *rng)
{
    const double m = vec4_mass(small->p);
    if (m <= out->items[0].m + out->items[1].m)
        return false;
    hadron_pair_share_isotropically(out->items, small->p, m, rng);
    out->n = 2;
    return true;
}

bool small_system_to_lightest_pair(const small_system *small, hadron_list *out, rng_state *rng)
{
    if (has_two_diquarks(small)) {
        rearrange_into_mesons(small, out->items);
        return decay_into_pair(small, out, rng);
    }
    const int first = small->ends[0], start = rng_below(rng, 2);
    const bool triplet = flavour_is_triplet(first);
    for (int i = 0; i < 2; i++) {
        const int quark = PDG_DOWN + (start + i) % 2, partner = triplet ? -quark : quark;
        out->items[0] = lightest_hadron(small, first, partner);
        out->items[1] = lightest_hadron(small, -partner, small->ends[1]);
        if (decay_into_pair(small, out, rng))
            return true;
    }
    return false;
}

hadron small_system_single_hadron(const flavour_selector *flavours, const int ends[2], double m,
                                  double limit, rng_state *rng)
{
    const species *kind =
        flavour_nearest(flavours, ends[0], ends[1], m, min_of(limit, m + MAX_MASS_GAIN), rng);
    const double drawn = species_draw_mass(kind, rng);
    return (hadron){.m = drawn < limit ? drawn : kind->mass, .pdg = kind->pdg};
}

static hadron single_hadron(const small_system *small, double limit, rng_state *rng)
{
    return small_system_single_hadron(small->flavours, small->ends, vec4_mass(small->p), limit,
                                      rng);
}

bool small_system_radiate(const small_system *small, hadron_list *out, rng_state *rng)
{
    if (has_two_diquarks(small))
        return false;
    out->items[0] = single_hadron(small, vec4_mass(small->p), rng);
    out->items[1] = lightest_hadron(small, PDG_UP, -PDG_UP);
    if (decay_into_pair(small, out, rng))
        return true;
    out->items[1] = (hadron){.pdg = PDG_PHOTON};
    return decay_into_pair(small, out, rng);
}

/* The final particle that can best give the momentum p the mass m, or -1. The search starts with
 * the newest and mostly ends at once, so that its cost does not grow with the event. */
static int find_recoiler(const event *ev, vec4 p, double m, bool any_recoiler)
{
    const double needed = square(m) - vec4_mass2(p);
    int best = -1;
    double most_spare = 0.0;
    for (int i = ev->n_particles - 1; i >= 2 && most_spare <= GENTLE_RECOIL * fabs(needed); i--) {
        const particle *other = &ev->particles[i];
        if (other->ends != NO_VERTEX || (other->colour[0] | other->colour[1]) != 0 ||
            !(any_recoiler || other->role == ROLE_HADRON))
            continue;
        /* How far the pair is above its threshold, the lesser of before and after. */
        const double dot = 2.0 * vec4_dot(p, other->p);
        const double spare =
            min_of(dot - 2.0 * vec4_mass(p) * other->m, dot - needed - 2.0 * m * other->m);
        if (spare > most_spare) {
            most_spare = spare;
            best = i;
        }
    }
    return best;
}

/* The recoiler's momentum when p gets the mass m and both keep their direction in their rest
 * frame: the massive dipole map of Catani, Dittmaier, Seymour and Trocsanyi, hep-ph/0201036. */
static vec4 recoil(vec4 p, double m, const particle *other)
{
    const vec4 total = vec4_add(p, other->p);
    const double other2 = square(other->m), dot = vec4_dot(p, other->p), p2 = vec4_mass2(p);
    const double s = p2 + other2 + 2.0 * dot;
    const double stretch = sqrt(kallen(s, m * m, other2) / (4.0 * (dot * dot - p2 * other2)));
    const double share = (0.5 * (s + other2 - m * m) - stretch * (other2 + dot)) / s;
    return vec4_on_shell(vec4_combine(stretch, other->p, share, total), other->m);
}

int small_system_collapse(const small_system *small, const event *ev, bool any_recoiler,
                          hadron_list *out, vec4 *recoiled, rng_state *rng)
{
    out->n = has_two_diquarks(small) ? 2 : 1;
    if (out->n == 2)
        rearrange_into_mesons(small, out->items);
    else
        out->items[0] = single_hadron(small, INFINITY, rng);
    const double m = out->items[0].m + (out->n == 2 ? out->items[1].m : 0.0);
    const int index = find_recoiler(ev, small->p, m, any_recoiler);
    if (index < 0)
        return -1;
    const particle *other = &ev->particles[index];
    *recoiled = recoil(small->p, m, other);
    const vec4 p = vec4_add(small->p, vec4_sub(other->p, *recoiled));
    for (int i = 0; i < out->n; i++)
        out->items[i].p = vec4_on_shell(vec4_scale(out->items[i].m / m, p), out->items[i].m);
    return index;
}
