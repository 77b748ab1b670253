/* initial.c: the initial-state shower. The two sides evolve backward in one order of Q^2, and each
 * branching divides the squared mass of the colliding pair by z. Read forward, it is a scattering
 * of that pair, both off their shells, into a jet and the next pair. */
#include "shower/jet/tree.h"
#include "shower/virtuality/virtuality.h"

/* The largest squared mass of the jet that a parton of virtuality `mother` emits, where the parton
 * of the other side has the virtuality `other` and the pair is left with the squared mass s. */
static double room_for_jet(const jet_branching *branching, double s, double mother, double other)
{
    const double own = branching->virtuality;
    const double inner = s + other + own, outer = s / branching->z + other + mother;
    const double roots =
        sqrt((square(inner) - 4.0 * other * own) * (square(outer) - 4.0 * other * mother));
    const double numerator =
        own * square(outer) + mother * square(inner) - 4.0 * other * own * mother;
    return 2.0 * numerator / (inner * outer + roots) - own - mother;
}

/* A branching takes the outermost parton of its side off its shell. It is vetoed if there is then
 * no room for its own emission or for an earlier one. */
static bool all_have_room(const jet_shower *jets, int side, double s, const jet_branching *next)
{
    if (!(room_for_jet(next, s, 0.0, 0.0) > next->m2[1]))
        return false;
    double virtualities[2] = {0.0, 0.0};
    virtualities[side] = next->virtuality;
    for (int i = jets->n_steps - 1; i >= 0; i--) {
        const jet_branching *made = &jets->steps[i].branching;
        const int own = jets->steps[i].side;
        s *= made->z;
        if (!(room_for_jet(made, s, virtualities[own], virtualities[1 - own]) > made->m2[1]))
            return false;
        if (own == side)
            break;
        virtualities[own] = made->virtuality;
    }
    return true;
}

/* The first branching of each side has its share of the real matrix element: Miu and Sjostrand,
 * hep-ph/9812455. The new initiator has the energy E / z, which gives the angle. */
bool virtuality_accept_initial(jet_shower *jets, const jet_line *line, double s,
                               jet_branching *next)
{
    dipole_point at = {.type = DIPOLE_II, .s_ij = next->virtuality, .s_ik = s / next->z};
    at.s_jk = next->zbar * at.s_ik - at.s_ij;
    const bool too_wide = square(next->z) * next->angle > line->cone[next->slot];
    if (!(at.s_jk > 0.0) || (too_wide && virtuality_vetoes(jets) && !line->corrected))
        return false;
    next->exact = line->corrected;
    const double kernel = next->exact ? correction_kernel(&jets->system->exact, &at, next->kind)
                                      : spacelike_kernel(next);
    return spacelike_accept(jets, line, next, kernel, next->z) &&
           all_have_room(jets, line->side, s, next);
}

/* The largest z that leaves room for a quark of squared mass m2. */
static double largest_z(double s, double virtuality, double m2)
{
    return s / (s + virtuality + m2 * (s + virtuality) / virtuality);
}

/* At large x the beam has too little left for the heavy quark, unless the virtuality is raised. */
static bool force_gluon(jet_shower *jets, jet_line *line, double s, jet_branching *out)
{
    const shower_side *state = &jets->system->sides[line->side];
    const double m2 = square(jets->work->shower->quark_mass[abs(line->pdg)]);
    double t = spacelike_threshold(jets, line);
    while (square(largest_z(s, t, m2)) * state->x_max < state->x && 4.0 * t * t < m2 * s)
        t *= 2.0;
    return spacelike_force(jets, line, t, largest_z(s, t, m2), out);
}

typedef struct {
    jet_line line;
    enum { FINISHED, TRIAL, FORCED } offers;
    jet_branching next;
} beam_side;

static void propose(jet_shower *jets, beam_side *side)
{
    side->offers = spacelike_propose(jets, &side->line, NO_TRIAL, &side->next) ? TRIAL
                   : spacelike_threshold(jets, &side->line) > 0.0              ? FORCED
                                                                               : FINISHED;
}

/* The phase space has Q^2 < s zbar / z, and the limit is on zbar Q^2. */
static void start_side(jet_shower *jets, beam_side *side, jet_line line)
{
    const shower_side *states = jets->system->sides;
    const double reach = square(jets->frame.mass) / min_of(states[0].x, states[1].x);
    line.corrected = jet_corrects_production(jets);
    line.log_t = log_from_above(min_of(reach, sqrt(reach * line.limit2)));
    side->line = line;
    propose(jets, side);
}

/* Finds the steps, and returns the squared mass of the outermost pair; 0 if a heavy initiator's
 * conversion has left no room for an earlier emission. */
static double evolve(jet_shower *jets, const jet_line lines[2])
{
    beam_side sides[2];
    start_side(jets, &sides[0], lines[0]);
    start_side(jets, &sides[1], lines[1]);
    double s = square(jets->frame.mass);
    while (sides[0].offers != FINISHED || sides[1].offers != FINISHED) {
        beam_side *side =
            &sides[sides[0].offers == FINISHED ||
                   (sides[1].offers != FINISHED && sides[1].line.log_t > sides[0].line.log_t)];
        jet_line *line = &side->line;
        if (side->offers == FORCED && !force_gluon(jets, line, s, &side->next)) {
            side->offers = FINISHED;
            continue;
        }
        if (side->offers == FORCED && !all_have_room(jets, line->side, s, &side->next))
            return 0.0;
        if (side->offers == FORCED || virtuality_accept_initial(jets, line, s, &side->next)) {
            if (!spacelike_follow(jets, line, &side->next))
                return 0.0;
            line->corrected = false;
            s /= side->next.z;
        }
        propose(jets, side);
    }
    return s;
}

/* The emitted parton showers in the rest frame of the pair, below the virtuality of the step. */
static int evolve_jet(jet_shower *jets, const jet_step *step, double s, double room)
{
    const jet_branching *made = &step->branching;
    virtual_parton parton = {.line = step->emitted, .slope = 0.5 / sqrt(s)};
    parton.line.energy = parton.slope * (made->zbar * s + made->m2[1]);
    virtuality_start(jets, &parton, sqrt_or_zero(min_of(room, made->virtuality + made->m2[1])));
    const int node = jet_add_node(jets, parton.m2);
    virtuality_open(jets, node, &parton, parton.slope * (made->zbar * s + parton.m2));
    return node;
}

/* Takes a step's jet from its side of a pair of squared mass s. */
static void scatter(jet_shower *jets, jet_step *step, double s, jet_momentum pair[2])
{
    const jet_branching *made = &step->branching;
    const jet_momentum own = pair[step->side], other = pair[1 - step->side];
    step->tree.node =
        evolve_jet(jets, step, s, room_for_jet(made, made->z * s, -own.m2, -other.m2));
    const double m2[2] = {-made->virtuality, jets->nodes[step->tree.node].m2};

    const double product = 0.5 * (s - own.m2 - other.m2);
    const double root = sqrt(product * product - own.m2 * other.m2);
    const double with_own = 0.5 * (own.m2 + m2[1] - m2[0]);
    const double with_other = 0.5 * (made->zbar * s + m2[1]) - with_own;
    step->share = (with_other - other.m2 / (product + root) * with_own) / root;
    step->tree.p = jet_split(own, jet_reference(own, other), m2, step->share, jets->work->rng);
    step->tree.partner = (jet_momentum){vec4_add(own.p, other.p), s};
    pair[step->side] = (jet_momentum){vec4_sub(own.p, step->tree.p), m2[0]};
}

/* Turns the hard process, in its rest frame, from the z axis to that of the partons that enter it.
 */
static void turn_final_state(jet_shower *jets, vec4 direction)
{
    const vec4 halfway = {0.0, direction.x, direction.y, direction.z + 1.0};
    const double norm = 2.0 / max_of(vec4_dot3(halfway, halfway), 1e-300);
    for (int i = jets->system->first_parton + 2; i < jets->work->n_partons; i++) {
        vec4 *p = &jets->work->partons[i].p;
        *p = vec4_add(*p,
                      vec4_combine(-norm * vec4_dot3(*p, halfway), halfway, 2.0 * p->z, direction));
    }
}

bool virtuality_initial_state(jet_shower *jets, const jet_line lines[2])
{
    double s = evolve(jets, lines);
    if (s == 0.0 || jets->n_steps == 0)
        return s > 0.0;
    jet_momentum pair[2];
    for (int side = 0; side < 2; side++) {
        jets->initiators[side] = jets->work->partons[jets->system->sides[side].parton].p;
        pair[side] = (jet_momentum){jets->initiators[side], 0.0};
    }
    for (int i = jets->n_steps - 1; i >= 0; i--) {
        scatter(jets, &jets->steps[i], s, pair);
        s *= jets->steps[i].branching.z;
    }
    jets->frame = jet_frame_of(vec4_add(pair[0].p, pair[1].p), jets->frame.mass);
    turn_final_state(jets, vec4_direction(jet_frame_enter(&jets->frame, pair[0])));
    return true;
}
