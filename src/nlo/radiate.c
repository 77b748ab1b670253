#include "nlo/radiate.h"

#include "dipole/map.h"
#include "dipole/ordering.h"
#include "dipole/recoil.h"

radiation radiate_begin(const branching *way, const collision_frame *frame, const batch_vec4 *born,
                        int lane)
{
    const real_term *term = way->term;
    return (radiation){
        .way = way,
        .q2 = 2.0 * vec4_dot(batch_get(&born[term->i], lane), batch_get(&born[term->k], lane)),
        .fraction = way->leg >= 0 ? frame->x[way->leg].lane[lane] : 0.0,
        .at = term->masses};
}

double radiate_place(radiation *r, double t, double zbar)
{
    if (!(zbar > 0.0 && zbar < 1.0 && t > 0.0))
        return 0.0;
    const bool initial = r->at.type >= DIPOLE_IF;
    const double jacobian = initial ? dipole_place_initial(&r->at, r->q2, t, zbar, &r->x)
                                    : dipole_place_final(&r->at, r->q2, t, zbar);
    if (!initial)
        r->x = r->at.type == DIPOLE_FI ? r->q2 / (r->q2 + dipole_virtuality(&r->at)) : 1.0;
    return r->x > r->fraction ? jacobian : 0.0;
}

bool radiate_momenta(const radiation *r, const batch_vec4 *born, int lane, rng_state *rng,
                     batch_vec4 *real)
{
    const real_term *term = r->way->term;
    const dipole_pair pair = {batch_get(&born[term->i], lane), batch_get(&born[term->k], lane)};
    double cos_phi, sin_phi;
    rng_azimuth(rng, &cos_phi, &sin_phi);
    dipole_triple three;
    if (!dipole_split(&pair, &r->at, cos_phi, sin_phi, &three))
        return false;
    const bool boosted = r->at.type == DIPOLE_II;
    const dipole_recoil recoil =
        boosted ? dipole_recoil_of_split(&three, &r->at) : (dipole_recoil){0};
    for (int leg = 0; leg < term->j; leg++) {
        const vec4 p = batch_get(&born[leg], lane);
        batch_set(&real[leg], lane, boosted && leg >= 2 ? dipole_recoil_apply(&recoil, p) : p);
    }
    batch_set(&real[term->i], lane, three.i);
    batch_set(&real[term->j], lane, three.j);
    batch_set(&real[term->k], lane, three.k);
    return true;
}
