/* final.c: the final-state shower. Sisters evolve together, each as if the other stayed on its
 * shell. Then they get their masses at a fixed angle in their mother's rest frame, and one whose
 * branching no longer fits goes on to a lower mass. */
#include "shower/jet/tree.h"
#include "shower/virtuality/virtuality.h"

/* The cosine of the second daughter's angle in the mother's rest frame; beyond 1 in size, or NaN,
 * if a mother with this energy cannot branch so. */
static double decay_cosine(const virtual_parton *parton, double energy)
{
    const jet_range range = jet_range_of(parton->m2, parton->next.m2);
    return (parton->next.zbar - range.middle) /
           (jet_velocity(parton->m2, energy) * range.half_width);
}

static bool fits(const virtual_parton *parton, double energy)
{
    return !parton->branches || fabs(decay_cosine(parton, energy)) < 1.0;
}

/* The matrix element is shared between the two products in proportion to their propagators:
 * Norrbin and Sjostrand, hep-ph/0010012. */
static double exact_kernel(const jet_shower *jets, const virtual_parton *parton, double energy)
{
    const jet_branching *next = &parton->next;
    const double middle = jet_range_of(parton->m2, next->m2).middle;
    const double velocity = jet_velocity(parton->m2, energy);
    dipole_point at;
    const double jacobian =
        jet_place(&parton->pair, next, middle + (next->zbar - middle) / velocity, &at);
    return jacobian > 0.0
               ? jacobian / velocity * correction_kernel(&jets->system->exact, &at, next->kind)
               : 0.0;
}

static bool accept(jet_shower *jets, virtual_parton *parton)
{
    const jet_line *line = &parton->line;
    jet_branching *next = &parton->next;
    const double energy = line->energy + parton->slope * next->virtuality;
    if (virtuality_vetoes(jets) && !line->corrected &&
        next->angle * square(line->energy) > line->cone[next->slot] * square(energy))
        return false;
    parton->m2 = square(line->m) + next->virtuality;
    if (!fits(parton, energy))
        return false;
    next->exact = line->corrected;
    return timelike_accept(jets, line, next,
                           next->exact ? exact_kernel(jets, parton, energy)
                                       : timelike_kernel(line, next));
}

void virtuality_advance(jet_shower *jets, virtual_parton *parton)
{
    parton->branches = true;
    while (timelike_propose(jets, &parton->line, NO_TRIAL, &parton->next))
        if (accept(jets, parton))
            return;
    parton->branches = false;
    parton->m2 = square(parton->line.m);
}

/* What fits has q~ below twice the energy, and Q^2 is at most a quarter of q~^2. */
void virtuality_start(jet_shower *jets, virtual_parton *parton, double heaviest)
{
    jet_line *line = &parton->line;
    line->max_virtuality = square(max_of(heaviest, 0.0)) - square(line->m);
    double widest = square(2.0 * line->energy);
    if (virtuality_vetoes(jets) && !line->corrected)
        widest = min_of(widest, max_of(line->cone[0], line->cone[1]));
    widest *= square(1.0 + parton->slope * line->max_virtuality / line->energy);
    line->max_virtuality = min_of(line->max_virtuality, 0.25 * widest);
    const bool resolved = line->max_virtuality > 4.0 * jets->cutoff2[0];
    line->log_t = resolved ? log_from_above(line->max_virtuality) : NO_TRIAL;
    line->widest = resolved ? widest : 0.0;
    virtuality_advance(jets, parton);
}

/* How much of its room a parton's offer takes. */
static double crowding(const virtual_parton *parton)
{
    return parton->branches ? parton->next.virtuality / parton->line.max_virtuality : 0.0;
}

/* Lowers the daughters' masses until all fits. Sets their energies, and returns the share. */
static double settle(jet_shower *jets, const virtual_parton *mother, double energy,
                     virtual_parton daughters[2], double energies[2])
{
    const double cosine = decay_cosine(mother, energy);
    const double velocity = jet_velocity(mother->m2, energy);
    for (;;) {
        const double m2[2] = {daughters[0].m2, daughters[1].m2};
        const jet_range range = jet_range_of(mother->m2, m2);
        const bool any = daughters[0].branches || daughters[1].branches;
        if (any && !(mother->m2 > m2[0] + m2[1] && range.half_width > 0.0)) {
            virtuality_advance(jets, &daughters[crowding(&daughters[1]) > crowding(&daughters[0])]);
            continue;
        }
        energies[1] = energy * (range.middle + velocity * range.half_width * cosine);
        energies[0] = energy - energies[1];
        if (!fits(&daughters[0], energies[0]))
            virtuality_advance(jets, &daughters[0]);
        else if (!fits(&daughters[1], energies[1]))
            virtuality_advance(jets, &daughters[1]);
        else
            return range.middle + range.half_width * cosine;
    }
}

void virtuality_open(jet_shower *jets, int node, const virtual_parton *parton, double energy)
{
    const int first = parton->branches ? jet_branch_node(jets, node, &parton->next) : SHOWER_NONE;
    if (first == SHOWER_NONE)
        return;
    jet_line line = parton->line, lines[2];
    const double growth2 = square(energy / line.energy);
    line.cone[0] *= growth2;
    line.cone[1] *= growth2;
    line.energy = energy;
    timelike_daughters(&line, &parton->next, lines);

    virtual_parton daughters[2];
    const double mass = sqrt(parton->m2);
    for (int i = 0; i < 2; i++) {
        daughters[i].line = lines[i];
        daughters[i].slope = 0.0;
        virtuality_start(jets, &daughters[i], min_of(mass - lines[1 - i].m, lines[i].energy));
    }
    double energies[2];
    jets->nodes[node].share = settle(jets, parton, energy, daughters, energies);
    for (int i = 0; i < 2; i++) {
        jets->nodes[first + i].m2 = daughters[i].m2;
        virtuality_open(jets, first + i, &daughters[i], energies[i]);
    }
}

/* A leg evolves as if the rest of its group recoiled with a fixed mass. */
static void start_leg(jet_shower *jets, const jet_group *group, int leg, virtual_parton *parton)
{
    const jet_momentum own = group->members[leg];
    const double rest2 = group->size == 2 ? group->members[1 - leg].m2
                                          : group->mass * (group->mass - 2.0 * own.p.e) + own.m2;
    parton->line = group->legs[leg].line;
    parton->line.corrected = jet_corrects_decay(jets);
    if (parton->line.corrected)
        parton->pair = jet_pair_of(group, leg);
    parton->slope = 0.5 / group->mass;
    virtuality_start(jets, parton, group->mass - sqrt_or_zero(rest2));
}

/* The leg that must go on to a lower mass, or SHOWER_NONE if all fit or none branches. */
static int find_misfit(jet_shower *jets, jet_group *group, const virtual_parton *partons)
{
    int worst = 0;
    for (int i = 0; i < group->n_legs; i++) {
        jets->nodes[group->legs[i].tree.node].m2 = partons[i].m2;
        worst = crowding(&partons[i]) > crowding(&partons[worst]) ? i : worst;
    }
    if (!partons[worst].branches)
        return SHOWER_NONE;
    if (!jet_group_rescale(jets, group))
        return worst;
    for (int i = 0; i < group->n_legs; i++)
        if (!fits(&partons[i], group->rescaled[i].e))
            return i;
    return SHOWER_NONE;
}

bool virtuality_final_state(jet_shower *jets, jet_group *group)
{
    virtual_parton *partons = ((virtuality_work *)jets)->legs;
    for (int i = 0; i < group->n_legs; i++) {
        start_leg(jets, group, i, &partons[i]);
        group->legs[i].tree.node = jet_add_node(jets, partons[i].m2);
    }
    for (int misfit; (misfit = find_misfit(jets, group, partons)) != SHOWER_NONE;)
        virtuality_advance(jets, &partons[misfit]);
    for (int i = 0; i < group->n_legs; i++)
        virtuality_open(jets, group->legs[i].tree.node, &partons[i], group->rescaled[i].e);
    if (jets->n_nodes == group->n_legs || !shower_has_room(jets->work, jets->n_nodes))
        return true;
    jet_group_recoil(jets, group);
    for (int i = 0; i < group->n_legs; i++)
        jet_grow(jets, group->legs[i].parton,
                 (jet_tree){group->legs[i].tree.node, group->rescaled[i], {{.e = 1.0}, 1.0}});
    return true;
}
