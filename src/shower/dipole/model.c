#include "shower/dipole/model.h"

#include "dipole/kernel.h"
#include "dipole/map.h"
#include "dipole/ordering.h"
#include "model/qcd.h"

bool dipole_model_place(const dipole_end *end, dipole_place *place)
{
    place->jacobian =
        place->at.type < DIPOLE_IF
            ? dipole_place_final(&place->at, end->q2, place->t, place->zbar)
            : dipole_place_initial(&place->at, end->q2, place->t, place->zbar, &place->x);
    return place->jacobian > 0.0;
}

double dipole_model_density(const dipole_end *end, const dipole_place *place, splitting kind)
{
    const dipole_point *at = &place->at;
    double kernel = dipole_kernel(at, kind);
    if (kind <= SPLIT_G_TO_GG && (at->mi2 + at->mk2 > 0.0 || end->to_mother))
        kernel += (kind == SPLIT_G_TO_GG ? QCD_CA : QCD_CF) *
                  (end->to_mother ? dipole_soft_decay(at) : dipole_soft_transfer(at));
    return place->jacobian * kernel;
}

bool dipole_model_move(const dipole_end *end, const dipole_point *at, double cos_phi,
                       double sin_phi, dipole_motion *motion)
{
    const dipole_pair before = {end->emitter->p, end->spectator->p};
    if (!dipole_split(&before, at, cos_phi, sin_phi, &motion->after))
        return false;
    motion->global = at->type == DIPOLE_II;
    if (motion->global)
        motion->recoil = dipole_recoil_of_split(&motion->after, at);
    return true;
}

static const void *choose(const settings *config)
{
    (void)config;
    static const dipole_scheme SCHEME = {.place = dipole_model_place,
                                         .density = dipole_model_density,
                                         .move = dipole_model_move,
                                         .headroom = {1.0, 1.0},
                                         .restarts = true};
    return &SCHEME;
}

const shower_model dipole_shower = {.name = "dipole", .choose = choose, DIPOLE_STEPS};
