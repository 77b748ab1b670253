#include "shower/pt/model.h"

#include "model/qcd.h"
#include "shower/dipole/model.h"

/* An initiator recoils as a final particle of its momentum would, but gains what that would lose.
 * This is the ratio of the two results. */
static double flip_of(const dipole_end *end, const dipole_point *at)
{
    const double virtuality = dipole_virtuality(at);
    return at->type == DIPOLE_FI ? (end->q2 + virtuality) / (end->q2 - virtuality) : 1.0;
}

static bool place_final(const dipole_end *end, dipole_place *place)
{
    dipole_point *at = &place->at;
    const double virtuality = place->t / (place->zbar * (1.0 - place->zbar));
    const double sum = end->q2 - virtuality, energy = 2.0 * (virtuality + at->mij2) + sum;
    at->s_ij = virtuality - (at->mi2 + at->mj2 - at->mij2);
    at->s_jk = place->zbar * energy - at->s_ij - 2.0 * at->mj2;
    at->s_ik = sum - at->s_jk;
    if (!dipole_is_inside(at))
        return false;
    place->jacobian = energy / sqrt(square(end->q2) - 4.0 * at->mij2 * at->mk2);
    const double flip = flip_of(end, at);
    at->s_jk *= flip;
    at->s_ik *= flip;
    return true;
}

static bool place_branching(const dipole_end *end, dipole_place *place)
{
    dipole_point *at = &place->at;
    if (at->type < DIPOLE_IF)
        return place_final(end, place);
    place->x = 1.0 - place->zbar;
    place->jacobian = 1.0;
    at->s_ij = place->t / place->zbar;
    at->s_ik = end->q2 / place->x;
    at->s_jk = place->zbar * at->s_ik - at->s_ij;
    return at->s_jk > 0.0;
}

static double dglap(const dipole_place *place, splitting kind)
{
    const dipole_point *at = &place->at;
    const double zbar = place->zbar, z = 1.0 - zbar;
    switch (kind) {
    case SPLIT_Q_TO_QG:
        return QCD_CF * (1.0 + z * z) / zbar;
    case SPLIT_Q_TO_GQ:
        return QCD_CF * (1.0 + zbar * zbar) / z;
    case SPLIT_G_TO_QQ:
        return QCD_TR * (1.0 - 2.0 * z * zbar + 2.0 * at->mj2 / dipole_virtuality(at));
    default: /* in the final state, the part of the kernel that has the pole of a soft j */
        return at->type < DIPOLE_IF ? QCD_CA * (1.0 + z * z * z) / zbar
                                    : 2.0 * QCD_CA * (z / zbar + zbar / z + z * zbar);
    }
}

/* DGLAP kernels know no dead cone, so a dipole with a mass emits gluons by its share of the exact
 * eikonal (Norrbin and Sjostrand, hep-ph/0010012). */
static double final_density(const dipole_end *end, const dipole_place *place, splitting kind)
{
    if (kind == SPLIT_G_TO_QQ || (place->at.mi2 + place->at.mk2 == 0.0 && !end->to_mother))
        return dglap(place, kind);
    dipole_place unflipped = *place;
    const double flip = flip_of(end, &place->at);
    unflipped.at.type = DIPOLE_FF;
    unflipped.at.s_jk /= flip;
    unflipped.at.s_ik /= flip;
    return dipole_model_density(end, &unflipped, kind);
}

/* Initiators radiate at all angles, so a final parton whose partner is one must stay near its own
 * direction (Corke and Sjostrand, arXiv:1011.1759). */
static double density(const dipole_end *end, const dipole_place *place, splitting kind)
{
    if (place->at.type >= DIPOLE_IF)
        return dglap(place, kind);
    if (place->at.type == DIPOLE_FF)
        return final_density(end, place, kind);
    const double product = sqrt(place->t * vec4_pt2(end->emitter->p));
    return final_density(end, place, kind) * product / (product + dipole_virtuality(&place->at));
}

/* The kernels keep their full pole up to the edge of phase space, where the overestimate has as
 * little as a third.
 */
#define PT_SCHEME                                                                                  \
    .place = place_branching, .density = density, .move = dipole_model_move,                       \
    .headroom = {3.0, 2.1}, .beam_recoil = true

static const void *choose(const settings *config)
{
    static const dipole_scheme SCHEMES[] = {{PT_SCHEME}, {PT_SCHEME, .ordered_in_angle = true}};
    return &SCHEMES[config->shower_rapidity_order];
}

const shower_model pt_shower = {.name = "pt", .choose = choose, DIPOLE_STEPS};
