#include "shower/antenna/model.h"

#include "dipole/antenna_map.h"
#include "model/qcd.h"
#include "shower/dipole/model.h"
#include "shower/soft_kt/model.h"

static double eikonal(const dipole_point *at)
{
    return 2.0 * (at->s_ik / (at->s_ij * at->s_jk) - at->mi2 / square(at->s_ij) -
                  at->mk2 / square(at->s_jk));
}

/* This end's part of an antenna function, as a density. */
static double end_density(const dipole_place *place, splitting kind, double antenna)
{
    return place->jacobian * (kind == SPLIT_G_TO_GG ? QCD_CA : QCD_CF) *
           (1.0 - dipole_xbar(&place->at)) * place->at.s_ij * antenna;
}

static double end_share(const dipole_point *at)
{
    return at->s_jk / (at->s_ij + at->s_jk);
}

/* What Vincia's antenna functions have over s_ij beside the eikonal. */
static double collinear_term(const dipole_point *at, double q2, bool gluon)
{
    const double y = at->s_jk / q2;
    if (!gluon)
        return y;
    if (at->type < DIPOLE_IF)
        return y * (at->type == DIPOLE_FF ? 1.0 - y : at->s_ik / q2);
    return 2.0 * y * (at->s_ik / q2 + q2 / (at->s_ik + at->s_ij));
}

static double quark_density(const dipole_end *end, const dipole_place *place, splitting kind)
{
    const dipole_point *at = &place->at;
    const double x = 1.0 - dipole_xbar(at), virtuality = dipole_virtuality(at);
    const double total = at->type == DIPOLE_FF ? end->q2 : end->q2 / x;
    const double y = at->s_jk / total;
    if (kind == SPLIT_Q_TO_GQ)
        return place->jacobian * QCD_CF * (1.0 + y * y) / x;
    const double rest = at->type < DIPOLE_IF ? at->s_ik / total : x;
    return place->jacobian * QCD_TR * (y * y + rest * rest + 2.0 * at->mj2 / virtuality);
}

static double vincia_density(const dipole_end *end, const dipole_place *place, splitting kind)
{
    const dipole_point *at = &place->at;
    if (kind > SPLIT_G_TO_GG)
        return quark_density(end, place, kind);
    if (end->to_mother)
        return dipole_model_density(end, place, kind);
    return end_density(place, kind,
                       end_share(at) * eikonal(at) +
                           collinear_term(at, end->q2, kind == SPLIT_G_TO_GG) / at->s_ij);
}

/* (x_i^n + x_k^n) / ((1 - x_i) (1 - x_k)), where n is 2 for a quark and 3 for a gluon, with the
 * mass terms of the eikonal. */
static double ariadne_density(const dipole_end *end, const dipole_place *place, splitting kind)
{
    const dipole_point *at = &place->at;
    if (at->type != DIPOLE_FF || kind > SPLIT_G_TO_GG || end->open)
        return vincia_density(end, place, kind);
    const double q2 = end->q2, x_i = 1.0 - at->s_jk / q2, x_k = 1.0 - at->s_ij / q2;
    const double powers = x_i * x_i * (kind == SPLIT_G_TO_GG ? x_i : 1.0) +
                          x_k * x_k * (end->spectator->pdg == PDG_GLUON ? x_k : 1.0);
    const double beyond_eikonal = (powers * q2 - 2.0 * at->s_ik) / (at->s_ij * at->s_jk);
    return end_density(place, kind, end_share(at) * (eikonal(at) + beyond_eikonal));
}

/* A gluon that splits, and a line with one end, have no antenna: their partner only recoils. With
 * one initiator, the antenna's map is the dipole's. */
static bool move(const dipole_end *end, const dipole_point *at, antenna_recoil recoil,
                 double cos_phi, double sin_phi, dipole_motion *motion)
{
    const dipole_pair before = {end->emitter->p, end->spectator->p};
    motion->global = at->type == DIPOLE_II;
    if (motion->global)
        return antenna_split_initial(&before, at, cos_phi, sin_phi, &motion->after,
                                     &motion->recoil);
    if (at->type == DIPOLE_FF && !end->makes_quark && !end->open)
        return antenna_split_final(&before, at, recoil, cos_phi, sin_phi, &motion->after);
    return dipole_model_move(end, at, cos_phi, sin_phi, motion);
}

static bool vincia_move(const dipole_end *end, const dipole_point *at, double cos_phi,
                        double sin_phi, dipole_motion *motion)
{
    return move(end, at, ANTENNA_KOSOWER, cos_phi, sin_phi, motion);
}

static bool ariadne_move(const dipole_end *end, const dipole_point *at, double cos_phi,
                         double sin_phi, dipole_motion *motion)
{
    return move(end, at, ANTENNA_ARIADNE, cos_phi, sin_phi, motion);
}

static const void *choose(const settings *config)
{
    static const dipole_scheme VINCIA = {.place = soft_kt_place,
                                         .density = vincia_density,
                                         .move = vincia_move,
                                         .headroom = {1.0, 1.0},
                                         .keeps_rapidity = true};
    static const dipole_scheme ARIADNE = {.place = soft_kt_place,
                                          .density = ariadne_density,
                                          .move = ariadne_move,
                                          .headroom = {1.9, 1.0},
                                          .keeps_rapidity = true};
    return strcmp(config->shower_antenna, "ariadne") == 0 ? &ARIADNE : &VINCIA;
}

const shower_model antenna_shower = {.name = "antenna", .choose = choose, DIPOLE_STEPS};
