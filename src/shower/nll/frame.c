/* frame.c: who shares the recoil of a branching, and the way to their rest frame and back. */
#include "shower/nll/state.h"

/* A singlet whose squared mass is below this share of its squared energy has no rest frame that
 * doubles could resolve. */
static const double LEAST_MASS2 = 1e-8;

static vec4 into_frame(const nll_frame *frame, vec4 p, double m)
{
    return vec4_on_shell(vec4_boost_to_rest(p, frame->total, frame->mass), m);
}

static vec4 to_laboratory(const nll_work *own, int system, int frame, vec4 p)
{
    if (frame != system)
        p = vec4_boost_from_rest(p, own->frames[frame].total, own->frames[frame].mass);
    return vec4_boost_from_rest(p, own->frames[system].total, own->frames[system].mass);
}

static void place_initiators(const shower_work *work, int system)
{
    const double half = 0.5 * nll_of(work)->frames[system].mass;
    for (int side = 0; side < 2; side++) {
        const int i = work->systems[system].sides[side].parton;
        nll_of(work)->p[i] = (vec4){half, 0.0, 0.0, copysign(half, work->partons[i].p.z)};
    }
}

static void start_main_frame(const shower_work *work, int system)
{
    const shower_system *read = &work->systems[system];
    nll_frame *frame = &nll_of(work)->frames[system];
    *frame = (nll_frame){.next = SHOWER_NONE};
    if (read->sides[0].parton == SHOWER_NONE) {
        for (int i = read->first_parton; i != SHOWER_NONE; i = work->partons[i].next)
            frame->total = vec4_add(frame->total, work->partons[i].p);
        frame->mass = vec4_mass(frame->total);
        return;
    }
    const shower_parton *a = &work->partons[read->sides[0].parton];
    const shower_parton *b = &work->partons[read->sides[1].parton];
    frame->total = vec4_add(a->p, b->p);
    frame->mass = sqrt(2.0 * vec4_dot(a->p, b->p) + square(a->m) + square(b->m));
    place_initiators(work, system);
}

/* The frame that a final parton belongs to, opened if it is the first of a singlet. */
static int choose_frame(const shower_work *work, int system, int parton)
{
    const int *lines = work->partons[parton].line;
    const int line = lines[lines[0] == SHOWER_NONE];
    const nll_chain chain = line == SHOWER_NONE ? (nll_chain){0} : nll_chain_of(work, line);
    if (!chain.apart)
        return system;
    nll_frame *frames = nll_of(work)->frames;
    const int singlet = EVENT_MAX_SYSTEMS + chain.lowest;
    if (chain.lowest == parton) {
        frames[singlet] = (nll_frame){.next = frames[system].next};
        frames[system].next = singlet;
    }
    frames[singlet].total = vec4_add(frames[singlet].total, nll_of(work)->p[parton]);
    return singlet;
}

void nll_start_frames(shower_work *work, int system)
{
    nll_work *own = nll_of(work);
    const int first = work->systems[system].first_parton;
    start_main_frame(work, system);
    for (int i = first; i != SHOWER_NONE; i = work->partons[i].next) {
        own->frame_of[i] = system;
        if (work->partons[i].side != SHOWER_NONE)
            continue;
        own->p[i] = into_frame(&own->frames[system], work->partons[i].p, work->partons[i].m);
        own->frame_of[i] = choose_frame(work, system, i);
    }
    for (int i = first; own->frames[system].next != SHOWER_NONE && i != SHOWER_NONE;
         i = work->partons[i].next) {
        if (own->frame_of[i] == system)
            continue;
        nll_frame *singlet = nll_frame_of(work, i);
        singlet->mass = vec4_mass(singlet->total);
        if (square(singlet->mass) > LEAST_MASS2 * square(singlet->total.e))
            own->p[i] = into_frame(singlet, own->p[i], work->partons[i].m);
        else
            own->frame_of[i] = system;
    }
}

/* Boosts the final particles of a frame by a four-velocity. */
static void move_frame(const shower_work *work, int system, int frame, vec4 velocity)
{
    nll_work *own = nll_of(work);
    for (int i = work->systems[system].first_parton; i != SHOWER_NONE; i = work->partons[i].next)
        if (own->frame_of[i] == frame && work->partons[i].side == SHOWER_NONE)
            own->p[i] = vec4_boost_from_rest(own->p[i], velocity, 1.0);
    for (int k = own->frames[frame].next; frame == system && k != SHOWER_NONE;
         k = own->frames[k].next)
        own->frames[k].total = vec4_boost_from_rest(own->frames[k].total, velocity, 1.0);
    own->frames[frame].drift += vec4_length(velocity);
    own->frames[frame].moved = true;
}

/* The four-velocity of the boost. It takes away what a final emitter's daughters have gained, or
 * gives the particles that an initiator's emission finds their recoil. */
static vec4 recoil(const nll_attempt *attempt)
{
    const nll_axes *axes = &attempt->axes;
    const vec4 kick = attempt->at.type == DIPOLE_II
                          ? nll_momentum(axes, attempt->after.moved)
                          : vec4_sub(nll_of(attempt->work)->p[attempt->emitter],
                                     vec4_add(nll_momentum(axes, attempt->after.emitter),
                                              nll_momentum(axes, attempt->after.emitted)));
    const double mass = nll_frame_of(attempt->work, attempt->emitter)->mass;
    return vec4_on_shell(vec4_scale(1.0 / mass, kick), 1.0);
}

vec4 nll_emitted_momentum(const nll_attempt *attempt)
{
    const nll_work *own = nll_of(attempt->work);
    vec4 p = nll_momentum(&attempt->axes, attempt->after.emitted);
    if (attempt->at.type == DIPOLE_FF)
        p = vec4_boost_from_rest(p, recoil(attempt), 1.0);
    return to_laboratory(own, attempt->system, own->frame_of[attempt->emitter], p);
}

/* The earlier particles recoil against the new one; then all go to the new rest frame. */
static void branch_initial(const nll_attempt *made, int emitted)
{
    shower_work *work = made->work;
    nll_frame *frame = &nll_of(work)->frames[made->system];
    nll_of(work)->p[emitted] = (vec4){0};
    move_frame(work, made->system, made->system, recoil(made));
    nll_of(work)->p[emitted] = nll_momentum(&made->axes, made->after.emitted);

    const double growth = made->after.emitter.plus / frame->mass, root = sqrt(growth);
    move_frame(work, made->system, made->system,
               nll_momentum(&made->axes, (nll_cone){.plus = 1.0 / root, .minus = root}));
    const shower_side *sides = work->systems[made->system].sides;
    work->partons[made->emitter].p = vec4_scale(growth, work->partons[made->emitter].p);
    frame->total = vec4_add(work->partons[sides[0].parton].p, work->partons[sides[1].parton].p);
    frame->mass *= root;
    place_initiators(work, made->system);
}

void nll_branch_frame(const nll_attempt *made, int emitted)
{
    nll_work *own = nll_of(made->work);
    own->frame_of[emitted] = own->frame_of[made->emitter];
    if (made->at.type == DIPOLE_II) {
        branch_initial(made, emitted);
        return;
    }
    const vec4 velocity = recoil(made);
    own->p[made->emitter] = nll_momentum(&made->axes, made->after.emitter);
    own->p[emitted] = nll_momentum(&made->axes, made->after.emitted);
    move_frame(made->work, made->system, own->frame_of[emitted], velocity);
}

/* The most energetic particle absorbs the rounding, which is large in a system with a large boost.
 */
void nll_settle(shower_work *work, int system)
{
    const nll_work *own = nll_of(work);
    vec4 left = own->frames[system].total;
    shower_parton *hardest = NULL;
    for (int i = work->systems[system].first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        shower_parton *parton = &work->partons[i];
        if (parton->side != SHOWER_NONE)
            continue;
        if (own->frames[system].moved || nll_frame_of(work, i)->moved) {
            parton->p = to_laboratory(own, system, own->frame_of[i], own->p[i]);
            parton->changed = true;
            if (!hardest || parton->p.e > hardest->p.e)
                hardest = parton;
        }
        left = vec4_sub(left, parton->p);
    }
    if (hardest)
        hardest->p = vec4_add(hardest->p, left);
}
