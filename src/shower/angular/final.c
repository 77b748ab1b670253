/* final.c: the jets of a group of final partons. */
#include "shower/angular/angular.h"
#include "shower/jet/tree.h"

static bool evolve_legs(jet_shower *jets, jet_group *group)
{
    for (int i = 0; i < group->n_legs; i++) {
        jet_leg *leg = &group->legs[i];
        angular_history history = {.hardest2 = 0.0};
        leg->line.corrected = jet_corrects_decay(jets);
        if (leg->line.corrected)
            history.pair = jet_pair_of(group, i);
        angular_start(&leg->line);
        leg->tree.node = angular_evolve(jets, leg->line, &history);
        if (leg->tree.node == SHOWER_NONE)
            return false;
    }
    return true;
}

/* A jet is built about its final momentum, with its partner's direction from before the shower. */
static void grow_legs(jet_shower *jets, const jet_group *group)
{
    for (int i = 0; i < group->n_legs; i++) {
        const jet_leg *leg = &group->legs[i];
        const vec4 n = jet_reference(group->members[i], leg->tree.partner);
        const vec4 p = jets->work->partons[leg->parton].p;
        jet_grow(jets, leg->parton, angular_tree(jets, leg->tree.node, &leg->line, p, n));
    }
}

bool angular_final_state(jet_shower *jets, jet_group *group)
{
    angular_recoil recoil;
    if (!evolve_legs(jets, group) || !jet_group_rescale(jets, group) ||
        (group->heir != SHOWER_NONE && !angular_decay_radiate(jets, group, &recoil)))
        return false;
    if (jets->n_nodes == group->n_legs || !shower_has_room(jets->work, jets->n_nodes))
        return true;
    jet_group_recoil(jets, group);
    if (group->heir != SHOWER_NONE && jets->n_steps > 0)
        angular_decay_recoil(jets, group, &recoil);
    grow_legs(jets, group);
    return true;
}
