/* system.c: reading a scattering or a decay from the record, and where its shower starts. */
#include "shower/backward.h"

static shower_system *open_system(shower_work *work, int index, int in_record, bool damped)
{
    shower_system *system = &work->systems[index];
    const shower *self = work->shower;
    const shower_coupling *pair = damped ? self->secondary_coupling : self->hard_coupling;
    system->couplings =
        (shower_couplings){&pair[0], &pair[1], damped ? &work->damping : &self->screening};
    work->added[work->n_systems++] = index;
    system->first_parton = system->first_open = SHOWER_NONE;
    system->in_record = in_record;
    system->damped = damped;
    system->changed = false;
    system->mother_tags[0] = system->mother_tags[1] = 0;
    system->exact.kind = CORRECT_NOTHING;
    system->sides[0].parton = system->sides[1].parton = SHOWER_NONE;
    return system;
}

/* Lines from `first_line` on are this system's. */
static int line_of_tag(shower_work *work, int system, int first_line, int32_t tag)
{
    for (int line = first_line; line < work->n_lines; line++)
        if (work->lines[line].tag == tag)
            return line;
    work->lines[work->n_lines] =
        (colour_line){.end = {SHOWER_NONE, SHOWER_NONE}, .tag = tag, .system = system};
    return work->n_lines++;
}

/* An incoming particle without a density takes no part: its lines are open. */
static void read_particle(shower_work *work, int index, int first_line, int origin, int side)
{
    shower_system *system = &work->systems[index];
    const particle *entry = &work->ev->particles[origin];
    const int added = work->n_partons++;
    shower_parton *parton = &work->partons[added];
    *parton = (shower_parton){.p = entry->p,
                              .m = entry->m,
                              .pdg = entry->pdg,
                              .line = {SHOWER_NONE, SHOWER_NONE},
                              .next = SHOWER_NONE,
                              .origin = origin,
                              .side = (int8_t)side};
    if (system->first_parton == SHOWER_NONE)
        system->first_parton = added;
    else
        work->partons[added - 1].next = added;
    if (side != SHOWER_NONE && !system->sides[side].pdf)
        return;
    for (int slot = 0; slot < 2; slot++) {
        const int32_t tag = entry->colour[side == SHOWER_NONE ? slot : 1 - slot];
        if (tag != 0) {
            parton->line[slot] = line_of_tag(work, index, first_line, tag);
            work->lines[parton->line[slot]].end[slot] = added;
        }
    }
}

/* A gluon with a mass stands for decay products that a file has given it. */
static bool radiates(const shower *self, const shower_parton *parton)
{
    const bool on = parton->side == SHOWER_NONE ? self->final_state : self->initial_state;
    return on && pdg_is_parton(parton->pdg) && !(parton->pdg == PDG_GLUON && parton->m > 0.0);
}

/* A particle's own scale replaces `scale`, but cannot exceed `ceiling`. */
static void set_limits(shower_work *work, const shower_system *system, double scale, double ceiling)
{
    const shower *self = work->shower;
    const double log_scale = scale > 0.0 ? min_of(2.0 * log(scale), self->log_max) : NO_TRIAL;
    for (int i = system->first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        shower_parton *parton = &work->partons[i];
        const double own = min_of(work->ev->particles[parton->origin].scale, ceiling);
        const double log_own = own > 0.0 ? min_of(2.0 * log(own), self->log_max) : log_scale;
        parton->log_limit = radiates(self, parton) ? log_own : NO_TRIAL;
    }
}

static void start_system(shower_work *work, int index, int first_line)
{
    shower_system *system = &work->systems[index];
    for (int i = first_line; i < work->n_lines; i++) {
        colour_line *line = &work->lines[i];
        if (line->end[0] == SHOWER_NONE || line->end[1] == SHOWER_NONE) {
            line->next_open = system->first_open;
            system->first_open = i;
        }
    }
    if (work->shower->model && work->n_lines > first_line)
        work->shower->model->schedule(work, index, work->shower->log_max);
}

static void read_incoming(shower_work *work, int index, int first_line, int side)
{
    const scattering *source = &work->ev->systems[index];
    shower_system *system = &work->systems[index];
    const int pdg = work->ev->particles[source->incoming[side]].pdg;
    const shower_pdf *pdf = system->damped ? work->surroundings.damped_pdf[side] : NULL;
    const bool has_density = pdg_is_light_parton(pdg);
    system->sides[side] = (shower_side){.parton = work->n_partons,
                                        .pdf = !has_density ? NULL
                                               : pdf        ? pdf
                                                            : work->shower->pdf,
                                        .index = SHOWER_NONE,
                                        .log_forced = NO_TRIAL};
    read_particle(work, index, first_line, source->incoming[side], side);
}

/* A secondary scattering's particles follow each other in the record, so the search is short. */
static void read_outgoing(shower_work *work, int index, int first_line)
{
    const event *ev = work->ev;
    const int incoming = ev->systems[index].incoming[0], at = ev->particles[incoming].ends;
    const int before = work->n_partons;
    for (int i = index == 0 ? 2 : incoming; i < ev->n_particles; i++) {
        if (ev->particles[i].born == at && shower_has_room(work, 1))
            read_particle(work, index, first_line, i, SHOWER_NONE);
        else if (ev->particles[i].system > index && work->n_partons > before)
            break;
    }
}

static correction scattering_correction(const shower_work *work, int index)
{
    const int first = work->systems[index].first_parton + 2, n = work->n_partons - first;
    if (index != 0 || work->ev->info.radiation_limited || n < 1 || n > 2)
        return (correction){.kind = CORRECT_NOTHING};
    const int outgoing[2] = {work->partons[first].origin, work->partons[first + n - 1].origin};
    return correction_of_scattering(work->shower->physics, work->ev, &work->ev->systems[index],
                                    outgoing, n);
}

void shower_add_system(shower_work *work, int system, bool damped)
{
    if (work->n_systems == EVENT_MAX_SYSTEMS)
        work->overflowed = true;
    if (!shower_has_room(work, 2))
        return;
    const shower *self = work->shower;
    shower_system *added = open_system(work, system, system, damped);
    const int first_line = work->n_lines;
    for (int side = 0; side < 2; side++)
        read_incoming(work, system, first_line, side);
    read_outgoing(work, system, first_line);

    /* Annihilation into quarks is a decay in all but name, and so fills its phase space anyway. */
    const correction exact = scattering_correction(work, system);
    if (self->corrections)
        added->exact = exact;
    const bool limited = work->ev->info.radiation_limited;
    double scale = work->ev->systems[system].scale;
    if (added->exact.kind != CORRECT_NOTHING || exact.kind == CORRECT_VECTOR_TO_QUARKS)
        scale = self->beams.sqrt_s;
    else if (system == 0 && !limited && !damped)
        scale *= self->start_factor;
    if (system == 0 && work->ev->info.radiation_vetoed) {
        work->veto2 = square(scale);
        scale = self->beams.sqrt_s;
    }
    set_limits(work, added, scale, limited ? scale : INFINITY);
    for (int side = 0; side < 2; side++)
        backward_update(work, system, side);
    start_system(work, system, first_line);
}

/* Whether the source has already seen to the hard radiation in a decay: it has put a gluon beside
 * two other products, or the resonance is all there is to a limited lepton collision. */
static bool decay_is_limited(const shower_work *work, int mother, const int *products, int n)
{
    const event *ev = work->ev;
    for (int i = 0; i < n && n > 2; i++)
        if (ev->particles[products[i]].pdg == PDG_GLUON)
            return true;
    const int *incoming = ev->systems[0].incoming;
    const double s = 2.0 * vec4_dot(ev->particles[incoming[0]].p, ev->particles[incoming[1]].p);
    return ev->info.radiation_limited && !work->shower->pdf &&
           square(ev->particles[mother].m) > (1.0 - 1e-6) * s;
}

void shower_add_decay(shower_work *work, int mother, const int *products, int n)
{
    const event *ev = work->ev;
    const particle *resonance = &ev->particles[mother];
    shower_system *system = open_system(work, 0, resonance->system, false);
    memcpy(system->mother_tags, resonance->colour, sizeof system->mother_tags);
    for (int i = 0; i < n; i++)
        read_particle(work, 0, 0, products[i], SHOWER_NONE);

    double scale = resonance->m;
    if (decay_is_limited(work, mother, products, n))
        scale = min_of(scale, ev->systems[resonance->system].scale);
    else if (work->shower->corrections)
        system->exact = correction_of_decay(work->shower->physics, ev, mother, products, n);
    set_limits(work, system, scale, resonance->m);
    start_system(work, 0, 0);
}
