#include "hadron/string/join.h"

static void draw_last_hadron(const lund_parameters *lund, string_plan *plan, rng_state *rng)
{
    if (plan->last_pdg != 0)
        return;
    const species *kind = flavour_combine(lund->flavours, plan->next.parton.flavour,
                                          plan->ends[!plan->side].flavour, rng);
    plan->last_pdg = kind->pdg;
    plan->last_m = species_draw_mass(kind, rng);
}

double join_threshold(const lund_parameters *lund, string_plan *plan, rng_state *rng)
{
    draw_last_hadron(lund, plan, rng);
    const double *own = plan->next.parton.pt, *other = plan->ends[!plan->side].pt;
    return sqrt(plan->next.mt2) +
           sqrt(square(plan->last_m) + square(own[0] + other[0]) + square(own[1] + other[1]));
}

/* Splits the squared momentum of either hadron in the pair's rest frame into its transverse part,
 * pt, and the longitudinal rest, which is returned and may be negative. */
static double relative_momentum(const string_plan *plan, double m2, double pt[2])
{
    const double *own = plan->ends[plan->side].pt, *other = plan->ends[!plan->side].pt;
    const double first2 = square(plan->next.m), second2 = square(plan->last_m), inverse = 1.0 / m2;
    const double energy_share = 0.5 + 0.5 * (first2 - second2) * inverse;
    for (int i = 0; i < 2; i++)
        pt[i] = own[i] - plan->next.parton.pt[i] - energy_share * (own[i] + other[i]);
    return 0.25 * kallen(m2, first2, second2) * inverse - square(pt[0]) - square(pt[1]);
}

bool join_fits(const lund_parameters *lund, string_plan *plan, vec4 p, rng_state *rng)
{
    draw_last_hadron(lund, plan, rng);
    const double m2 = vec4_mass2(p);
    double pt[2];
    return p.e > 0.0 && m2 > square(plan->next.m + plan->last_m) &&
           relative_momentum(plan, m2, pt) > 0.0;
}

/* There are two solutions. The one whose rapidities are against the order of rank spans more area,
 * by 2 m p_long, and the area law suppresses it. */
void join_share(const lund_parameters *lund, const string_plan *plan, vec4 p, vec4 axis,
                const transverse_plane *plane, hadron pair[2], rng_state *rng)
{
    pair[0] = (hadron){.m = plan->next.m, .pdg = plan->next.pdg};
    pair[1] = (hadron){.m = plan->last_m, .pdg = plan->last_pdg};
    const double m2 = vec4_mass2(p), m = sqrt(m2);
    double pt[2];
    double p_long = sqrt_or_zero(relative_momentum(plan, m2, pt));
    if (rng_uniform(rng) * (1.0 + exp(2.0 * lund->b * m * p_long)) < 1.0)
        p_long = -p_long;

    const vec4 along = vec4_boost_to_rest(axis, p, m);
    const double along2 = vec4_dot3(along, along), pt2 = square(pt[0]) + square(pt[1]);
    vec4 across = vec4_boost_to_rest(transverse_vector(plane, pt), p, m);
    across = vec4_combine(1.0, across, -vec4_dot3(across, along) / along2, along);
    const double across2 = vec4_dot3(across, across);
    if (along2 > 1e-8 * m2 && across2 >= 1e-8 * pt2) {
        const double stretch = pt2 > 0.0 ? sqrt(pt2 / across2) : 0.0;
        hadron_pair_share(pair, p, m, vec4_combine(p_long / sqrt(along2), along, stretch, across));
    } else { /* a string that is curled up has no axis */
        hadron_pair_share_isotropically(pair, p, m, rng);
    }
}
