/* line.c: the evolution of one parton, and the masses of its tree. */
#include "shower/angular/angular.h"
#include "shower/jet/tree.h"

void angular_start(jet_line *line)
{
    const double widest = max_of(line->cone[0], line->cone[1]);
    line->log_t = line->limit2 > 0.0 ? log(widest) : NO_TRIAL;
    line->energy = sqrt(0.5 * widest);
}

static bool is_hardest(const jet_line *line, const angular_history *history,
                       const jet_branching *branching)
{
    return line->corrected && branching->pt2 > history->hardest2;
}

/* Whether a mother with the line's energy can share it in this way. */
static bool energy_suffices(const jet_line *line, const jet_branching *branching)
{
    const double m2 = branching->virtuality + square(line->m);
    const jet_range range = jet_range_of(m2, branching->m2);
    return fabs(branching->zbar - range.middle) < jet_velocity(m2, line->energy) * range.half_width;
}

static bool accept_final(jet_shower *jets, const jet_line *line, const angular_history *history,
                         jet_branching *next)
{
    if (angular_scheme_of(jets) == ANGULAR_ENERGIES && !energy_suffices(line, next))
        return false;
    next->exact = is_hardest(line, history, next);
    const double kernel =
        next->exact ? angular_exact_final(jets, &history->pair, next) : timelike_kernel(line, next);
    return timelike_accept(jets, line, next, kernel);
}

static bool accept_initial(jet_shower *jets, const jet_line *line, const angular_history *history,
                           jet_branching *next)
{
    double fraction = next->z;
    next->exact = is_hardest(line, history, next);
    const double kernel = next->exact
                              ? angular_exact_initial(jets, history->pair.total2, next, &fraction)
                              : spacelike_kernel(next);
    return spacelike_accept(jets, line, next, kernel, fraction);
}

/* Each colour line of a gluon radiates with half the strength in its own cone: Schofield and
 * Seymour, arXiv:1103.4811. */
bool angular_next(jet_shower *jets, jet_line *line, double log_floor, angular_history *history,
                  jet_branching *out)
{
    const bool initial = line->side != SHOWER_NONE;
    while ((initial ? spacelike_propose : timelike_propose)(jets, line, log_floor, out)) {
        if (out->angle > line->cone[out->slot] ||
            !(initial ? accept_initial : accept_final)(jets, line, history, out))
            continue;
        if (out->exact)
            history->hardest2 = out->pt2;
        line->corrected &= out->quark == 0;
        return true;
    }
    return false;
}

/* Sets the mass and the share of a node that has branched, once its daughters have theirs.
 * Daughters that gain mass leave one thing as it was generated: their transverse momentum, as in
 * Herwig++, or the product of their momenta, as in Fortran Herwig and in Bewick, Ferrario Ravasio,
 * Richardson and Seymour, arXiv:1904.11866. */
static bool join(jet_shower *jets, int node, const jet_line *line, const jet_branching *branching)
{
    jet_node *mother = &jets->nodes[node];
    const double m2[2] = {jets->nodes[mother->daughters].m2, jets->nodes[mother->daughters + 1].m2};
    mother->share = branching->zbar;
    if (angular_scheme_of(jets) == ANGULAR_KEEPS_PT) {
        mother->m2 = jet_mother2(branching->pt2, m2, mother->share);
        return true;
    }
    mother->m2 = branching->virtuality + square(line->m) + (m2[0] - branching->m2[0]) +
                 (m2[1] - branching->m2[1]);
    if (angular_scheme_of(jets) == ANGULAR_ENERGIES) {
        const double middle = jet_range_of(mother->m2, m2).middle;
        mother->share =
            middle + (branching->zbar - middle) / jet_velocity(mother->m2, line->energy);
    }
    return mother->share > 0.0 && mother->share < 1.0 &&
           jet_pt2(mother->m2, m2, mother->share) > 0.0;
}

static bool evolve_node(jet_shower *jets, int node, jet_line *line, angular_history *history)
{
    jet_branching next;
    if (!angular_next(jets, line, NO_TRIAL, history, &next))
        return true;
    const int first = jet_branch_node(jets, node, &next);
    if (first == SHOWER_NONE)
        return false;
    jet_line daughters[2];
    timelike_daughters(line, &next, daughters);
    daughters[0].corrected = line->corrected;
    daughters[0].log_t += 2.0 * log(next.z);
    daughters[1].log_t += 2.0 * log(next.zbar);
    return evolve_node(jets, first, &daughters[0], history) &&
           evolve_node(jets, first + 1, &daughters[1], history) && join(jets, node, line, &next);
}

int angular_evolve(jet_shower *jets, jet_line line, angular_history *history)
{
    const int root = jet_add_node(jets, square(line.m));
    return evolve_node(jets, root, &line, history) ? root : SHOWER_NONE;
}

/* Fractions of the energy refer to the frame in which the jet has the line's energy, and n points
 * the other way. */
jet_tree angular_tree(const jet_shower *jets, int node, const jet_line *line, vec4 p, vec4 n)
{
    const jet_node *root = &jets->nodes[node];
    if (angular_scheme_of(jets) != ANGULAR_ENERGIES || root->daughters == SHOWER_NONE)
        return (jet_tree){node, p, {n, 0.0}};
    const double plus = line->energy * (1.0 + jet_velocity(root->m2, line->energy));
    const double along_n = (plus - root->m2 / plus) / (2.0 * vec4_dot(p, n));
    return (jet_tree){node, p, {vec4_combine(1.0 / plus, p, along_n, n), 1.0}};
}

/* With fractions of the energy it is zbar (1 - xi / 2), where xi is about the new initiator. */
double angular_initial_share(const jet_shower *jets, double energy, const jet_branching *branching,
                             double *slope)
{
    const double opening = angular_scheme_of(jets) == ANGULAR_ENERGIES
                               ? branching->virtuality / square(2.0 * energy)
                               : 0.0;
    *slope = 1.0 + 2.0 * opening * branching->z;
    return branching->zbar - opening * square(branching->z);
}
