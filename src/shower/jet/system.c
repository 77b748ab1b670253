/* system.c: the order in which a system showers: its final partons group by group, at a fixed total
 * mass, and then its initiators, whose recoil moves the final state as a whole. */
#include "shower/backward.h"
#include "shower/guard.h"
#include "shower/jet/tree.h"

enum { MAX_ATTEMPTS = 200 };
enum { OPEN = -1, NO_GROUP = -2 }; /* labels; that of a singlet is its first parton */

void jet_renew_nothing(shower_work *work, int system, int side, double log_t)
{
    (void)work, (void)system, (void)side, (void)log_t;
}

jet_shower *jet_begin(shower_work *work, int system)
{
    jet_shower *jets = work->of_model;
    jets->work = work;
    jets->index = system;
    jets->system = &work->systems[system];
    jets->n_nodes = jets->n_steps = 0;
    const shower_couplings *own = &jets->system->couplings;
    jets->cutoff2[0] = exp(own->final->log_cutoff);
    jets->cutoff2[1] = exp(own->initial->log_cutoff);
    jets->largest_coupling[0] = own->final->values[0];
    jets->largest_coupling[1] = 0.0;
    for (int window = 0; window < work->shower->ladder.n_windows; window++)
        jets->largest_coupling[1] =
            max_of(jets->largest_coupling[1], own->screening->bounds[window]);
    return jets;
}

/* NULL unless this is the production process of a merged event. */
static const shower_guard *guard_of(const jet_shower *jets)
{
    return jets->index == 0 ? jets->work->ev->info.merging.guard : NULL;
}

jet_line jet_line_of(const jet_shower *jets, int parton)
{
    const shower_work *work = jets->work;
    const shower_parton *own = &work->partons[parton];
    const bool radiates = own->log_limit > NO_TRIAL &&
                          (own->side == SHOWER_NONE || jets->system->sides[own->side].pdf);
    const shower_guard *guard = guard_of(jets);
    double veto2 = jets->index == 0 ? work->veto2 : (double)INFINITY;
    if (guard && guard->initial_limit2 > 0.0)
        veto2 = own->side == SHOWER_NONE ? guard->final_limit2 : guard->initial_limit2;
    return (jet_line){.pdg = own->pdg,
                      .side = own->side,
                      .m = own->m,
                      .log_t = work->shower->log_max,
                      .limit2 = radiates ? min_of(exp(own->log_limit), veto2) : 0.0,
                      .kt_limit2 = guard ? guard->final_limit2 : 0.0,
                      .spread = guard && guard->durham ? 0.25 / square(own->p.e) : 0.0,
                      .max_virtuality = INFINITY,
                      .cone = {INFINITY, INFINITY}};
}

/* In the frame of the final state. */
static jet_momentum momentum_of(const jet_shower *jets, int parton)
{
    const shower_parton *own = &jets->work->partons[parton];
    const double half = 0.5 * jets->frame.mass;
    if (own->side == SHOWER_NONE)
        return (jet_momentum){own->p, square(own->m)};
    return (jet_momentum){{half, 0.0, 0.0, own->side == 0 ? half : -half}, 0.0};
}

/* The partner on a line that ends on a junction: a random one of the other partons with an open
 * line, or else the farthest particle. */
static int stand_in(const jet_shower *jets, int parton)
{
    const shower_work *work = jets->work;
    int chosen = SHOWER_NONE, seen = 0;
    for (int i = jets->system->first_open; i != SHOWER_NONE; i = work->lines[i].next_open) {
        const int *ends = work->lines[i].end, end = ends[ends[0] == SHOWER_NONE];
        if (end != parton && rng_below(work->rng, ++seen) == 0)
            chosen = end;
    }
    double farthest = -1.0;
    for (int i = jets->system->first_parton; i < work->n_partons && seen == 0; i++) {
        const double distance = vec4_dot(momentum_of(jets, i).p, momentum_of(jets, parton).p);
        if (i != parton && distance > farthest) {
            farthest = distance;
            chosen = i;
        }
    }
    return chosen;
}

static bool leads_to_mother(const jet_shower *jets, int parton, int slot)
{
    const int line = jets->work->partons[parton].line[slot];
    return line != SHOWER_NONE && jets->work->lines[line].tag == jets->system->mother_tags[slot];
}

static jet_momentum partner_of(const jet_shower *jets, int parton, int slot)
{
    const shower_work *work = jets->work;
    if (leads_to_mother(jets, parton, slot))
        return (jet_momentum){{.e = jets->frame.mass}, square(jets->frame.mass)};
    const int far = work->lines[work->partons[parton].line[slot]].end[1 - slot];
    return momentum_of(jets, far == SHOWER_NONE ? stand_in(jets, parton) : far);
}

/* Sets *partner to that of the wider cone, or to the frame itself if the parton has none. */
static jet_line start_line(const jet_shower *jets, const jet_model *model, int parton,
                           jet_momentum *partner)
{
    const jet_momentum own = momentum_of(jets, parton);
    jet_line line = jet_line_of(jets, parton);
    line.by_angle = model->by_angle;
    line.energy = own.p.e;
    *partner = (jet_momentum){{.e = 1.0}, 1.0};
    const merging_info *merged = &jets->work->ev->info.merging;
    if (guard_of(jets) && merged->has_cones) {
        const float *cones = merged->cones[jets->work->partons[parton].origin - 2];
        line.cone[0] = cones[0];
        line.cone[1] = cones[1];
        line.limit2 = cones[0] > 0.0F ? line.limit2 : 0.0;
        return line;
    }
    double widest = 0.0;
    for (int slot = 0; slot < 2 && line.limit2 > 0.0; slot++) {
        if (jets->work->partons[parton].line[slot] == SHOWER_NONE)
            continue;
        const jet_momentum other = partner_of(jets, parton, slot);
        line.cone[slot] = model->cone(own, other);
        if (line.cone[slot] > widest) {
            widest = line.cone[slot];
            *partner = other;
        }
    }
    if (line.pdg != PDG_GLUON)
        line.cone[0] = line.cone[1] = widest;
    if (widest == 0.0)
        line.limit2 = 0.0;
    return line;
}

/* Follows the colour lines both ways. */
static int label_of(const shower_work *work, int parton)
{
    const shower_parton *own = &work->partons[parton];
    if (own->side != SHOWER_NONE || (own->line[0] == SHOWER_NONE && own->line[1] == SHOWER_NONE))
        return NO_GROUP;
    int first = parton;
    for (int slot = 0; slot < 2; slot++) {
        for (int at = parton; work->partons[at].line[slot] != SHOWER_NONE;) {
            at = work->lines[work->partons[at].line[slot]].end[1 - slot];
            if (at == SHOWER_NONE || work->partons[at].side != SHOWER_NONE)
                return OPEN;
            if (at == parton)
                break;
            first = at < first ? at : first;
        }
    }
    return first;
}

/* Lists the legs, and for the open group the further member. Returns their total momentum. */
static vec4 gather(jet_shower *jets, int label, int n_particles)
{
    jet_group *group = &jets->group;
    jet_momentum others = {{0}, 0.0};
    vec4 total = {0};
    int n_others = 0;
    group->n_legs = 0;
    for (int k = 0; k < n_particles; k++) {
        const int parton = jets->system->first_parton + k;
        const jet_momentum own = momentum_of(jets, parton);
        if (jets->labels[k] == label) {
            group->members[group->n_legs] = own;
            group->legs[group->n_legs++].parton = parton;
            total = vec4_add(total, own.p);
        } else if (label == OPEN && jets->work->partons[parton].side == SHOWER_NONE) {
            others.p = vec4_add(others.p, own.p);
            others.m2 = n_others++ == 0 ? own.m2 : max_of(vec4_mass2(others.p), 0.0);
        }
    }
    group->members[group->n_legs] = others;
    group->size = group->n_legs + (n_others > 0);
    return vec4_add(total, others.p);
}

static void start_legs(jet_shower *jets, const jet_model *model, double spare_mass)
{
    jet_group *group = &jets->group;
    const int32_t *tags = jets->system->mother_tags;
    const bool from_quark = (tags[0] != 0) != (tags[1] != 0);
    group->heir = SHOWER_NONE;
    for (int i = 0; i < group->n_legs; i++) {
        jet_leg *leg = &group->legs[i];
        leg->line = start_line(jets, model, leg->parton, &leg->tree.partner);
        leg->line.max_virtuality = spare_mass * (spare_mass + 2.0 * leg->line.m);
        if (from_quark && leads_to_mother(jets, leg->parton, tags[0] == 0))
            group->heir = i;
    }
}

static void move(shower_parton *parton, const jet_frame *frame, bool enter)
{
    const jet_momentum own = {parton->p, square(parton->m)};
    parton->p = enter ? jet_frame_enter(frame, own) : jet_frame_leave(frame, own);
}

static void shower_group(jet_shower *jets, const jet_model *model, int label, int n_particles)
{
    shower_work *work = jets->work;
    jet_group *group = &jets->group;
    const vec4 total = gather(jets, label, n_particles);
    double spare_mass = group->mass = label == OPEN ? jets->frame.mass : vec4_mass(total);
    for (int i = 0; i < group->size; i++)
        spare_mass -= sqrt(group->members[i].m2);
    if (group->n_legs == 0 || group->size < 2 || !(spare_mass > sqrt(jets->cutoff2[0])))
        return;

    const bool moving = label != OPEN && total.e > (1.0 + 1e-14) * group->mass;
    const jet_frame frame = jet_frame_of(total, group->mass);
    for (int i = 0; i < group->n_legs && moving; i++) {
        move(&work->partons[group->legs[i].parton], &frame, true);
        group->members[i].p = work->partons[group->legs[i].parton].p;
    }
    start_legs(jets, model, spare_mass);
    const int first_new = work->n_partons;
    bool done = false;
    for (int attempt = 0; attempt < MAX_ATTEMPTS && !done; attempt++) {
        jets->n_nodes = jets->n_steps = 0;
        done = model->final_state(jets, group) || work->overflowed;
    }
    if (!done)
        tally_count(work->counts, "shower: no jets were found that fit, so none were made");
    for (int i = 0; i < group->n_legs && moving; i++)
        move(&work->partons[group->legs[i].parton], &frame, false);
    for (int i = first_new; i < work->n_partons && moving; i++)
        move(&work->partons[i], &frame, false);
}

/* The open group goes first, while the singlets that it moves are still few particles. */
static void shower_final_state(jet_shower *jets, const jet_model *model)
{
    const int first = jets->system->first_parton, n = jets->work->n_partons - first;
    for (int k = 0; k < n; k++)
        jets->labels[k] = label_of(jets->work, first + k);
    shower_group(jets, model, OPEN, n);
    for (int k = 0; k < n; k++)
        if (jets->labels[k] == first + k)
            shower_group(jets, model, first + k, n);
}

/* Backward evolution tries its branchings on the initiators themselves, which are then put back. */
static void find_steps(jet_shower *jets, const jet_model *model, const jet_line lines[2])
{
    shower_work *work = jets->work;
    const shower_side *sides = jets->system->sides;
    const shower_parton before[2] = {work->partons[sides[0].parton],
                                     work->partons[sides[1].parton]};
    for (int attempt = 0; attempt < MAX_ATTEMPTS && !work->overflowed; attempt++) {
        jets->n_nodes = jets->n_steps = 0;
        const bool done = model->initial_state(jets, lines);
        for (int side = 0; side < 2; side++) {
            work->partons[sides[side].parton] = before[side];
            if (!done)
                backward_update(work, jets->index, side);
        }
        if (done)
            return;
    }
    tally_count(work->counts, "shower: no initial-state jets were found that fit");
    jets->n_steps = 0;
}

static void emit_steps(jet_shower *jets)
{
    shower_work *work = jets->work;
    const shower_side *sides = jets->system->sides;
    jets->system->changed = true;
    for (int i = jets->system->first_parton; i < work->n_partons; i++)
        work->partons[i].changed |= work->partons[i].side == SHOWER_NONE;
    for (int i = 0; i < jets->n_steps; i++)
        jet_grow_step(jets, sides[jets->steps[i].side].parton, &jets->steps[i]);
    for (int side = 0; side < 2; side++) {
        shower_parton *initiator = &work->partons[sides[side].parton];
        initiator->changed |= initiator->p.e != jets->initiators[side].e;
        initiator->p = jets->initiators[side];
        backward_update(work, jets->index, side);
    }
}

static jet_frame frame_of_system(const jet_shower *jets)
{
    const shower_work *work = jets->work;
    const shower_side *sides = jets->system->sides;
    if (sides[0].parton != SHOWER_NONE) {
        const vec4 a = work->partons[sides[0].parton].p, b = work->partons[sides[1].parton].p;
        return jet_frame_of(vec4_add(a, b), 2.0 * sqrt(a.e * b.e));
    }
    vec4 total = {0};
    for (int i = jets->system->first_parton; i < work->n_partons; i++)
        total = vec4_add(total, work->partons[i].p);
    return jet_frame_of(total, vec4_mass(total));
}

/* The system is the last that was added, so its partons are the last of the work's. */
static void move_final_state(jet_shower *jets, bool enter)
{
    for (int i = jets->system->first_parton; i < jets->work->n_partons; i++)
        if (jets->work->partons[i].side == SHOWER_NONE)
            move(&jets->work->partons[i], &jets->frame, enter);
}

void jet_run(jet_shower *jets, const jet_model *model)
{
    shower_work *work = jets->work;
    const shower_side *sides = jets->system->sides;
    work->overflowed |= work->n_partons - jets->system->first_parton > JET_MAX_LEGS;
    jets->frame = frame_of_system(jets);
    if (work->overflowed || !(jets->frame.mass > 0.0))
        return;
    move_final_state(jets, true);

    const bool with_beams = work->shower->initial_state && sides[0].parton != SHOWER_NONE;
    jet_line lines[2];
    jet_momentum partner;
    for (int side = 0; side < 2 && with_beams; side++)
        lines[side] = start_line(jets, model, sides[side].parton, &partner);
    if (work->shower->final_state)
        shower_final_state(jets, model);
    jets->n_steps = 0;
    if (with_beams)
        find_steps(jets, model, lines);
    move_final_state(jets, false);
    if (jets->n_steps > 0 && shower_has_room(work, jets->n_nodes))
        emit_steps(jets);
}
