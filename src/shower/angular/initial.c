/* initial.c: the jets of the two initiators. Each is built along its beam, and then both are
 * boosted along it so that the hard process keeps its mass and its rapidity. */
#include "shower/angular/angular.h"

static bool next_or_forced(jet_shower *jets, jet_line *line, angular_history *history,
                           jet_branching *out)
{
    if (angular_next(jets, line, NO_TRIAL, history, out))
        return true;
    const double threshold = spacelike_threshold(jets, line);
    line->corrected = false;
    return threshold > 0.0 && spacelike_force(jets, line, threshold, 1.0, out);
}

/* False if an emitted jet has failed. */
static bool evolve_side(jet_shower *jets, jet_line line)
{
    angular_history history = {.pair.total2 = square(jets->frame.mass)};
    line.corrected = jet_corrects_production(jets);
    angular_start(&line);
    for (jet_branching next; next_or_forced(jets, &line, &history, &next);) {
        /* A forced branching may be outside the cone. */
        const double energy = sqrt(max_of(square(line.energy), 0.5 * next.angle));
        jet_step *step = spacelike_follow(jets, &line, &next);
        if (!step)
            return false;
        double slope;
        step->share = angular_initial_share(jets, energy, &next, &slope);
        step->emitted.log_t = log(step->emitted.cone[0]);
        step->tree.node = angular_evolve(jets, step->emitted, NULL);
        if (step->tree.node == SHOWER_NONE)
            return false;
    }
    return true;
}

static vec4 toward(int side)
{
    return (vec4){1.0, 0.0, 0.0, side == 0 ? 1.0 : -1.0};
}

/* Goes from the beam to the hard process, whose parton keeps its large light-cone component and is
 * returned. Every branching keeps its transverse momentum. */
static jet_momentum build_side(jet_shower *jets, int side)
{
    const jet_frame *frame = &jets->frame;
    double energy = 0.5 * frame->mass * (side == 0 ? frame->along : 1.0 / frame->along);
    for (int i = 0; i < jets->n_steps; i++)
        energy /= jets->steps[i].side == side ? 1.0 - jets->steps[i].share : 1.0;
    jets->initiators[side] = vec4_scale(energy, toward(side));
    jet_momentum parton = {jets->initiators[side], 0.0};
    for (int i = jets->n_steps - 1; i >= 0; i--) {
        jet_step *step = &jets->steps[i];
        if (step->side != side)
            continue;
        const double zbar = step->share, z = 1.0 - zbar, jet2 = jets->nodes[step->tree.node].m2;
        const double m2[2] = {z * (parton.m2 - jet2 / zbar) - step->branching.virtuality, jet2};
        step->tree.p = jet_split(parton, toward(1 - side), m2, zbar, jets->work->rng);
        parton = (jet_momentum){vec4_sub(parton.p, step->tree.p), m2[0]};
    }
    return parton;
}

static bool can_recoil(const shower_side *state)
{
    return state->pdf && state->x < state->x_max;
}

/* The factors on the two large components, and the frame of the hard process after them. A parton
 * that cannot take more of its beam leaves it all to the other. */
static jet_frame find_boosts(const jet_shower *jets, const jet_momentum partons[2],
                             const bool movable[2], double factors[2])
{
    const double mass = jets->frame.mass;
    const vec4 total = vec4_add(partons[0].p, partons[1].p);
    const double mt2 = mass * mass + vec4_pt2(total), mt = sqrt(mt2);
    /* Minus the product of each parton's light-cone components, and that of the two large ones. */
    const double a = -partons[0].m2 - vec4_pt2(partons[0].p);
    const double b = -partons[1].m2 - vec4_pt2(partons[1].p);
    const double sum = a + b + mt2, product = 0.5 * (sum + sqrt_or_zero(sum * sum - 4.0 * a * b));
    const double both = product / (mass * mass);
    factors[0] = !movable[0] ? 1.0 : !movable[1] ? both : mt * product / (mass * (product - b));
    factors[1] = movable[1] ? both / factors[0] : 1.0;
    const double along = jets->frame.along * factors[0] * mass * (1.0 - b / product) / mt;
    return (jet_frame){mass, {mt, total.x, total.y, 0.0}, along};
}

bool angular_initial_state(jet_shower *jets, const jet_line lines[2])
{
    const shower_work *work = jets->work;
    const shower_side *sides = jets->system->sides;
    const bool movable[2] = {can_recoil(&sides[0]), can_recoil(&sides[1])};
    const vec4 before[2] = {work->partons[sides[0].parton].p, work->partons[sides[1].parton].p};
    if (!evolve_side(jets, lines[0]) || !evolve_side(jets, lines[1]))
        return false;
    if (jets->n_steps == 0)
        return true;

    const jet_momentum partons[2] = {build_side(jets, 0), build_side(jets, 1)};
    double factors[2];
    const jet_frame frame = find_boosts(jets, partons, movable, factors);
    for (int side = 0; side < 2; side++) {
        vec4 *initiator = &jets->initiators[side];
        *initiator = movable[side] ? vec4_scale(factors[side], *initiator) : before[side];
        if (movable[side] && !(initiator->e < sides[side].x_max * work->axis_energy[side]))
            return false;
    }
    jets->frame = frame;
    for (int i = 0; i < jets->n_steps; i++) {
        jet_step *step = &jets->steps[i];
        const jet_momentum jet = {step->tree.p, jets->nodes[step->tree.node].m2};
        const vec4 p = jet_boost_along_z(jet, step->side == 0 ? factors[0] : 1.0 / factors[1]);
        step->tree = angular_tree(jets, step->tree.node, &step->emitted, p, toward(1 - step->side));
    }
    return true;
}
