#include "shower/jet/tree.h"

#include "base/rescale.h"

int jet_branch_node(jet_shower *jets, int node, const jet_branching *branching)
{
    if (jets->n_nodes + 2 > JET_MAX_NODES - JET_MAX_LEGS - JET_MAX_STEPS) {
        jets->work->overflowed = true;
        return SHOWER_NONE;
    }
    jet_node *mother = &jets->nodes[node];
    mother->slot = branching->slot;
    mother->quark = branching->quark;
    mother->daughters = jet_add_node(jets, branching->m2[0]);
    jet_add_node(jets, branching->m2[1]);
    return mother->daughters;
}

void jet_grow(jet_shower *jets, int parton, jet_tree tree)
{
    shower_work *work = jets->work;
    const jet_node *node = &jets->nodes[tree.node];
    for (; node->daughters != SHOWER_NONE; node = &jets->nodes[node->daughters]) {
        const jet_momentum mother = {tree.p, node->m2};
        const double m2[2] = {jets->nodes[node->daughters].m2, jets->nodes[node->daughters + 1].m2};
        const vec4 second =
            jet_split(mother, jet_reference(mother, tree.partner), m2, node->share, work->rng);
        const int emitted = shower_emit(work, jets->index, parton, node->slot, node->quark);
        jet_grow(jets, emitted, (jet_tree){node->daughters + 1, second, tree.partner});
        tree.p = vec4_sub(tree.p, second);
    }
    work->partons[parton].p = tree.p;
}

void jet_grow_step(jet_shower *jets, int emitter, const jet_step *step)
{
    const jet_branching *made = &step->branching;
    jet_grow(jets, shower_emit(jets->work, jets->index, emitter, made->slot, made->quark),
             step->tree);
}

bool jet_group_rescale(const jet_shower *jets, jet_group *group)
{
    double m[JET_MAX_LEGS + 1];
    for (int i = 0; i < group->size; i++) {
        group->rescaled[i] = group->members[i].p;
        m[i] = sqrt(i < group->n_legs ? jets->nodes[group->legs[i].tree.node].m2
                                      : group->members[i].m2);
    }
    return rescale_to_mass(group->rescaled, m, group->size, group->mass);
}

/* The further member keeps its direction, so a boost along that moves it even if it is massless. */
static void move_others(jet_shower *jets, const jet_group *group)
{
    shower_work *work = jets->work;
    const vec4 before = group->members[group->n_legs].p, after = group->rescaled[group->n_legs];
    const vec4 direction = vec4_direction(before);
    const double factor =
        (after.e + vec4_dot3(after, direction)) / (before.e + vec4_dot3(before, direction));
    for (int i = jets->system->first_parton; i < work->n_partons; i++) {
        shower_parton *parton = &work->partons[i];
        if (parton->side == SHOWER_NONE) {
            parton->p = jet_boost_along(parton->p, direction, factor);
            parton->changed = true;
        }
    }
}

void jet_group_recoil(jet_shower *jets, const jet_group *group)
{
    jets->system->changed = true;
    if (group->size > group->n_legs)
        move_others(jets, group);
    for (int i = 0; i < group->n_legs; i++) {
        shower_parton *parton = &jets->work->partons[group->legs[i].parton];
        parton->p = group->rescaled[i];
        parton->changed = true;
    }
}
