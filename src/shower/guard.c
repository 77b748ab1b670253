#include "shower/guard.h"

#include "shower/work.h"

bool shower_step(shower_work *work, double t_min, shower_branching *made)
{
    shower_guard *guard = work->ev->info.merging.guard;
    if (guard && guard->stopped)
        return false;
    const shower_branching *offer;
    do
        offer = shower_next(work, t_min);
    while (offer && guard && guard->forbids && offer->system == 0 && !offer->forced &&
           guard->forbids(guard, work, offer));
    if (!offer)
        return false;
    *made = *offer;
    shower_branch(work);
    if (guard && guard->stops && made->system == 0)
        guard->stopped = guard->stops(guard, work, made);
    return true;
}

int shower_list_particles(const shower_work *work, shower_particle *out, int room)
{
    int n = 2;
    for (int i = work->systems[0].first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        const shower_parton *parton = &work->partons[i];
        const int place = parton->side == SHOWER_NONE ? n++ : parton->side;
        if (place >= room)
            continue;
        out[place] = (shower_particle){parton->p, parton->m, parton->pdg, {0, 0}, parton->origin};
        for (int slot = 0; slot < 2; slot++)
            if (parton->line[slot] != SHOWER_NONE)
                out[place].tags[slot] = work->lines[parton->line[slot]].tag;
    }
    return n;
}

double shower_start_of(const shower_work *work)
{
    double log_start = NO_TRIAL;
    for (int i = work->systems[0].first_parton; i != SHOWER_NONE; i = work->partons[i].next)
        log_start = max_of(log_start, work->partons[i].log_limit);
    return exp(log_start);
}

double shower_alpha_s(const shower *self, bool initial, double t)
{
    const shower_coupling *coupling = &self->hard_coupling[initial];
    const double screened =
        shower_coupling_screened(coupling, &self->ladder, max_of(t, exp(coupling->log_cutoff)),
                                 initial ? self->screening.t0 : 0.0);
    return 2.0 * PI * screened / self->weights.oversampling;
}
