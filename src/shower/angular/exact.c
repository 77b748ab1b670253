/* exact.c: which cones reach a real emission, and the soft correction inside them. Where several
 * do, they share the matrix element equally. */
#include "shower/angular/angular.h"

static double total_mass2(const dipole_point *at)
{
    return at->type == DIPOLE_II ? at->s_ik - at->s_ij - at->s_jk
                                 : at->s_ij + at->s_jk + at->s_ik + at->mi2 + at->mj2 + at->mk2;
}

/* The cone of a decay's product: toward the other one, or toward the decaying top quark. */
static double product_cone(const jet_shower *jets, const jet_pair *pair)
{
    if (jets->system->exact.kind == CORRECT_TOP_DECAY)
        return angular_cone(pair->emitter2, pair->total2,
                            0.5 * (pair->total2 + pair->emitter2 - pair->spectator2));
    return angular_cone(pair->emitter2, pair->spectator2,
                        0.5 * (pair->total2 - pair->emitter2 - pair->spectator2));
}

/* The derivative of zbar with respect to the light-cone fraction, about the middle of their range.
 */
static double final_slope(const jet_shower *jets, double mother2, double cone)
{
    return angular_scheme_of(jets) == ANGULAR_ENERGIES ? jet_velocity(mother2, sqrt(0.5 * cone))
                                                       : 1.0;
}

static bool final_cone_reaches(const jet_shower *jets, const dipole_point *at)
{
    const double cone = product_cone(jets, &(jet_pair){total_mass2(at), at->mij2, at->mk2});
    const double sum = at->s_ik + at->s_jk, mother2 = at->s_ij + at->mi2 + at->mj2;
    const double middle = (0.5 * at->s_ij + at->mj2) / mother2;
    const double velocity = sqrt_or_zero(1.0 - 4.0 * mother2 * at->mk2 / square(sum));
    const double slope = final_slope(jets, mother2, cone);
    const double zbar = middle + slope * (at->s_jk / sum - middle) / velocity;
    return slope > 0.0 && dipole_virtuality(at) < zbar * (1.0 - zbar) * cone;
}

/* With fractions of the energy this inverts angular_initial_share. */
static bool initial_cone_reaches(const jet_shower *jets, const dipole_point *at)
{
    const double cone = total_mass2(at), share = at->s_jk / at->s_ik;
    const double opening =
        angular_scheme_of(jets) == ANGULAR_ENERGIES ? 0.5 * at->s_ij / cone : 0.0;
    const double z = 2.0 * (1.0 - share) / (1.0 + sqrt(1.0 + 4.0 * opening * (1.0 - share)));
    return at->s_ij < (share + opening * z * z) * cone;
}

/* In the top quark's rest frame; `along` is the gluon's momentum along the W boson. */
static bool top_cone_reaches(const dipole_point *at)
{
    const double m2 = total_mass2(at), m = sqrt(m2), virtuality = at->s_ij + at->s_jk;
    const double w_energy = (m2 + at->mk2 - at->mi2 - at->s_ij) / (2.0 * m);
    const double energy = virtuality / (2.0 * m);
    const double along =
        (energy * w_energy - 0.5 * at->s_jk) / sqrt_or_zero(square(w_energy) - at->mk2);
    const double cone = angular_cone(m2, at->mi2, 0.5 * (m2 + at->mi2 - at->mk2));
    return virtuality < (energy + along) / m * cone;
}

/* Lists each pair of partons that may have come from one, as i and j. */
static int find_pairs(const jet_shower *jets, const dipole_point *at, splitting kind,
                      dipole_point pairs[3])
{
    pairs[0] = pairs[1] = pairs[2] = *at;
    if (jets->system->exact.kind == CORRECT_TOP_DECAY || kind == SPLIT_G_TO_QQ ||
        kind == SPLIT_Q_TO_GQ)
        return 1;
    pairs[1].s_ij = at->s_jk;
    pairs[1].s_jk = at->s_ij;
    pairs[1].mi2 = pairs[1].mij2 = at->mk2;
    pairs[1].mk2 = at->mi2;
    pairs[2].s_ij = at->s_ik;
    pairs[2].s_ik = at->s_ij;
    return at->type == DIPOLE_FF && kind == SPLIT_G_TO_GG ? 3 : 2;
}

static int count_cones(const jet_shower *jets, const dipole_point *pairs, int n)
{
    int count = jets->system->exact.kind == CORRECT_TOP_DECAY && top_cone_reaches(pairs);
    for (int i = 0; i < n; i++)
        count += pairs[i].type == DIPOLE_II ? initial_cone_reaches(jets, &pairs[i])
                                            : final_cone_reaches(jets, &pairs[i]);
    return count;
}

bool angular_is_dead(const jet_shower *jets, const dipole_point *at, splitting kind)
{
    dipole_point pairs[3];
    return count_cones(jets, pairs, find_pairs(jets, at, kind, pairs)) == 0;
}

/* One cone's part of the real matrix element over the Born and 8 pi alpha_s. */
static double part_of_cone(const jet_shower *jets, const dipole_point *at, splitting kind)
{
    const correction *exact = &jets->system->exact;
    dipole_point pairs[3];
    const int n = find_pairs(jets, at, kind, pairs);
    double sum = 0.0;
    for (int i = 0; i < n; i++) {
        double kernel = correction_kernel(exact, &pairs[i], kind);
        if (n == 3) { /* either gluon of the pair may be the soft one */
            dipole_point mirrored = pairs[i];
            mirrored.s_jk = pairs[i].s_ik;
            mirrored.s_ik = pairs[i].s_jk;
            kernel += correction_kernel(exact, &mirrored, kind);
        }
        sum += kernel / dipole_virtuality(&pairs[i]);
    }
    return sum / max_of(count_cones(jets, pairs, n), 1.0);
}

double angular_exact_final(const jet_shower *jets, const jet_pair *pair,
                           const jet_branching *branching)
{
    const double mother2 = branching->virtuality + pair->emitter2;
    const double middle = jet_range_of(mother2, branching->m2).middle;
    const double slope = final_slope(jets, mother2, product_cone(jets, pair));
    dipole_point at;
    const double jacobian =
        jet_place(pair, branching, middle + (branching->zbar - middle) / slope, &at);
    if (!(jacobian > 0.0))
        return 0.0;
    const double labelling = branching->kind == SPLIT_G_TO_GG ? branching->z : 1.0;
    return labelling * jacobian / slope * branching->virtuality *
           part_of_cone(jets, &at, branching->kind);
}

double angular_exact_initial(const jet_shower *jets, double mass2, const jet_branching *branching,
                             double *fraction)
{
    double slope;
    const double share = angular_initial_share(jets, sqrt(0.5 * mass2), branching, &slope);
    dipole_point at = {.type = DIPOLE_II};
    const double jacobian =
        dipole_place_initial(&at, mass2, share * branching->virtuality, share, fraction);
    return jacobian * slope * branching->virtuality * part_of_cone(jets, &at, branching->kind);
}

/* The momenta are those of decay.c; the Jacobian is the derivative of s_ij at a fixed Q^2. */
double angular_exact_decay(const jet_shower *jets, const jet_pair *pair,
                           const jet_branching *branching)
{
    const double m2 = pair->total2, m = sqrt(m2), w2 = pair->spectator2;
    const double energy = branching->virtuality / (2.0 * m), along = branching->zbar * m - energy;
    const double s = square(m - energy) - square(along), heir_mt2 = pair->emitter2 + branching->pt2;
    if (!(s > square(sqrt(w2) + sqrt(heir_mt2))))
        return 0.0;
    const double plus =
        branching->z * m * (s + w2 - heir_mt2 + sqrt_or_zero(kallen(s, w2, heir_mt2))) / (2.0 * s);
    const double w_energy = 0.5 * (plus + w2 / plus), w_momentum = 0.5 * (plus - w2 / plus);
    if (!(w_momentum > 0.0))
        return 0.0;
    dipole_point at = {.type = DIPOLE_FF, .mi2 = pair->emitter2, .mk2 = w2, .mij2 = pair->emitter2};
    at.s_jk = 2.0 * (energy * w_energy - along * w_momentum);
    at.s_ij = branching->virtuality - at.s_jk;
    at.s_ik = m2 - pair->emitter2 - w2 - branching->virtuality;
    const double jacobian = 2.0 * m2 * square(w_momentum) /
                            ((m - energy) * w_momentum + along * w_energy) /
                            sqrt(kallen(m2, pair->emitter2, w2));
    return jacobian * branching->virtuality * part_of_cone(jets, &at, SPLIT_Q_TO_QG);
}
