#include "shower/soft_kt/model.h"

#include "model/qcd.h"
#include "shower/dipole/model.h"

bool soft_kt_place(const dipole_end *end, dipole_place *place)
{
    dipole_point *at = &place->at;
    if (at->type >= DIPOLE_IF)
        return dipole_model_place(end, place);
    at->s_ij = place->t / place->zbar;
    const double virtuality = dipole_virtuality(at), q2 = end->q2;
    const bool final_final = at->type == DIPOLE_FF;
    const double sum = final_final ? q2 - virtuality : q2 + virtuality;
    const double scale = final_final ? sum + at->s_ij : sum;
    at->s_jk = place->zbar * scale;
    at->s_ik = sum - at->s_jk;
    place->jacobian = at->s_ij / virtuality *
                      (final_final ? scale / sqrt(q2 * q2 - 4.0 * at->mij2 * at->mk2) : q2 / sum);
    return dipole_is_inside(at);
}

/* Each kernel is the soft pole, cut off by kappa2 = t / Q^2, plus the rest of the DGLAP kernel at
 * z. The pole of an initiator's kernel at z = 0 is cut off likewise. Masses bring in the terms of
 * hep-ph/0201036. */
static double density(const dipole_end *end, const dipole_place *place, splitting kind)
{
    const dipole_point *at = &place->at;
    if (kind <= SPLIT_G_TO_GG && (at->mi2 + at->mk2 > 0.0 || end->to_mother))
        return dipole_model_density(end, place, kind);
    const double zbar = place->zbar, z = 1.0 - zbar, kappa2 = place->t * zbar / at->s_jk;
    const double soft = 2.0 * zbar / (zbar * zbar + kappa2);
    const double small_z = at->type >= DIPOLE_IF ? 2.0 * z / (z * z + kappa2) : 0.0;
    switch (kind) {
    case SPLIT_Q_TO_QG:
        return place->jacobian * QCD_CF * (soft - 1.0 - z);
    case SPLIT_G_TO_QQ:
        return place->jacobian * QCD_TR *
               (1.0 - 2.0 * z * zbar + 2.0 * at->mj2 / dipole_virtuality(at));
    case SPLIT_Q_TO_GQ:
        return place->jacobian * QCD_CF * (small_z - 2.0 + z);
    default:
        return place->jacobian * QCD_CA *
               (soft + small_z + (at->type >= DIPOLE_IF ? 2.0 : 1.0) * (z * zbar - 2.0));
    }
}

static const void *choose(const settings *config)
{
    (void)config;
    static const dipole_scheme SCHEME = {.place = soft_kt_place,
                                         .density = density,
                                         .move = dipole_model_move,
                                         .headroom = {1.0, 1.0}};
    return &SCHEME;
}

const shower_model soft_kt_shower = {.name = "soft-kt", .choose = choose, DIPOLE_STEPS};
