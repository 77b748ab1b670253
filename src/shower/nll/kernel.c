/* kernel.c: the splitting functions, normalised like those of dipole/kernel.h.
 *
 * The soft term is the exact eikonal of a line's two ends, with their masses. The ends share it by
 * their angles to the gluon in the frame's rest frame, each in proportion to 1 - v cos(theta) of
 * the other. So no parton gives its momentum to a gluon far from it, and both shares are positive.
 * The hard terms complete the DGLAP functions; a gluon's are shared equally by its two lines. */
#include "dipole/kernel.h"
#include "dipole/ordering.h"
#include "shower/nll/state.h"

void nll_begin_attempt(shower_work *work, int source, double t, nll_attempt *attempt)
{
    const colour_line *line = &work->lines[source / 2];
    attempt->work = work;
    attempt->source = &nll_of(work)->sources[source];
    attempt->line = source / 2;
    attempt->slot = source % 2;
    attempt->system = line->system;
    attempt->emitter = line->end[attempt->slot];
    attempt->partner = line->end[1 - attempt->slot];
    attempt->t = t;
    attempt->chance = 0.0;
    attempt->quark = 0;
}

static void aim(nll_attempt *attempt, double *cos_phi, double *sin_phi)
{
    const vec4 p = nll_of(attempt->work)->p[attempt->emitter];
    attempt->momentum = vec4_length(p);
    attempt->axes.along = vec4_scale(1.0 / attempt->momentum, (vec4){0.0, p.x, p.y, p.z});
    vec4_axes_across(attempt->axes.along, &attempt->axes.x, &attempt->axes.y);
    rng_azimuth(attempt->work->rng, cos_phi, sin_phi);
}

/* Each sets the invariants and returns the Jacobian, or 0. */
static double measure_final(nll_attempt *attempt, double zbar)
{
    const shower_work *work = attempt->work;
    const double mass = nll_frame_of(work, attempt->emitter)->mass;
    const double m2 = square(work->partons[attempt->emitter].m);
    const double q2 = 2.0 * (mass * nll_of(work)->p[attempt->emitter].e - m2);
    const double mj2 = square(work->shower->quark_mass[abs(attempt->quark)]);
    attempt->at = (dipole_point){.type = DIPOLE_FF,
                                 .mi2 = attempt->quark ? mj2 : m2,
                                 .mj2 = mj2,
                                 .mk2 = max_of(square(mass) - q2 - m2, 0.0),
                                 .mij2 = m2};
    if (!(q2 > 0.0 && square(q2) > 4.0 * m2 * attempt->at.mk2))
        return 0.0;
    return dipole_place_final(&attempt->at, q2, attempt->t, zbar);
}

static double measure_initial(nll_attempt *attempt, double zbar)
{
    double x;
    attempt->at = (dipole_point){.type = DIPOLE_II};
    return dipole_place_initial(&attempt->at,
                                square(nll_frame_of(attempt->work, attempt->emitter)->mass),
                                attempt->t, zbar, &x);
}

/* What keeps the emitter's direction is the emitter itself if the gluon is soft, the sum of the two
 * if the gluon takes all, and always the sum of two quarks. */
static bool place(nll_attempt *attempt, double zbar)
{
    double cos_phi, sin_phi;
    aim(attempt, &cos_phi, &sin_phi);
    const double mass = nll_frame_of(attempt->work, attempt->emitter)->mass;
    if (attempt->at.type == DIPOLE_II)
        return nll_split_initial(&attempt->at, mass, cos_phi, sin_phi, &attempt->after);
    const double rest_minus =
        mass - (nll_of(attempt->work)->p[attempt->emitter].e - attempt->momentum);
    return attempt->momentum > 0.0 &&
           nll_split_final(&attempt->at, rest_minus, attempt->quark ? 1.0 : zbar, cos_phi, sin_phi,
                           &attempt->after);
}

bool nll_place_quark(nll_attempt *attempt)
{
    attempt->at.mj2 = square(attempt->work->shower->quark_mass[abs(attempt->quark)]);
    attempt->at.s_jk += attempt->at.mj2;
    return place(attempt, 0.0);
}

static double corrected(const nll_attempt *attempt, splitting kind)
{
    const correction *exact = &attempt->work->systems[attempt->system].exact;
    return max_of(correction_kernel(exact, &attempt->at, kind), 0.0);
}

typedef struct {
    nll_leg emitter, partner, emitted;
    double to_emitter, share;
} antenna;

/* The shares of a final emitter are taken in the rest frame that the branching leads to. The other
 * end of an open line is at rest there, and takes no share since it does not radiate. */
static antenna antenna_of(const nll_attempt *attempt)
{
    const double mass = nll_frame_of(attempt->work, attempt->emitter)->mass;
    const nll_leg frame = attempt->at.type == DIPOLE_FF
                              ? nll_leg_of_cone(attempt->after.moved, square(mass))
                              : NLL_AT_REST;
    antenna out = {.emitter = nll_leg_of_cone(attempt->after.emitter, attempt->at.mi2),
                   .partner = frame,
                   .emitted = nll_leg_of_cone(attempt->after.emitted, attempt->at.mj2),
                   .share = 1.0};
    out.to_emitter = nll_distance(out.emitter, out.emitted);
    if (attempt->partner != SHOWER_NONE) {
        out.partner = nll_leg_of_parton(attempt, attempt->partner);
        const double own =
            nll_distance(out.partner, out.emitted) * nll_distance(out.emitter, frame);
        out.share = own / (own + out.to_emitter * nll_distance(out.partner, frame));
    }
    return out;
}

/* An initiator's hard terms reach all angles, as they do in the evolution of the densities. */
static double hard_term(const nll_attempt *attempt, bool gluon, double zbar, double share)
{
    if (attempt->at.type == DIPOLE_FF)
        return share * zbar * (gluon ? 0.5 * QCD_CA * (1.0 - zbar) : QCD_CF);
    const double x = 1.0 - dipole_xbar(&attempt->at);
    return zbar * (gluon ? QCD_CA * (1.0 / x + x) : QCD_CF);
}

double nll_gluon_weight(nll_attempt *attempt, double zbar)
{
    const shower_parton *emitter = &attempt->work->partons[attempt->emitter];
    const bool initial = emitter->side != SHOWER_NONE, gluon = emitter->pdg == PDG_GLUON;
    const double jacobian = initial ? measure_initial(attempt, zbar) : measure_final(attempt, zbar);
    if (!(jacobian > 0.0 && place(attempt, zbar)))
        return 0.0;
    if (nll_is_corrected(attempt->work, attempt->system))
        return jacobian * (gluon ? 0.5 * corrected(attempt, SPLIT_G_TO_GG)
                                 : corrected(attempt, SPLIT_Q_TO_QG));

    const antenna line = antenna_of(attempt);
    const double energy = initial ? attempt->momentum : nll_energy(attempt->after.emitter);
    const double soft = 0.5 * QCD_CA * jacobian * energy / nll_energy(attempt->after.emitted) *
                        line.to_emitter * line.share *
                        max_of(nll_eikonal(line.emitter, line.partner, line.emitted), 0.0);
    const double hard = jacobian * hard_term(attempt, gluon, zbar, line.share);
    if (soft + hard <= attempt->chance)
        return soft + hard;
    return soft * nll_colour_share(attempt, line.emitter, line.partner, line.emitted) + hard;
}

double nll_quark_weight(nll_attempt *attempt, double zbar)
{
    const shower_parton *emitter = &attempt->work->partons[attempt->emitter];
    const bool initial = emitter->side != SHOWER_NONE, gluon = emitter->pdg == PDG_GLUON;
    const double jacobian = initial ? measure_initial(attempt, zbar) : measure_final(attempt, zbar);
    if (!(jacobian > 0.0 && (initial || place(attempt, zbar))))
        return 0.0;
    const splitting kind = initial && gluon ? SPLIT_Q_TO_GQ : SPLIT_G_TO_QQ;
    const double weight = gluon ? 0.5 * jacobian : jacobian;
    if (nll_is_corrected(attempt->work, attempt->system))
        return weight * corrected(attempt, kind);
    return weight * dipole_kernel(&attempt->at, kind) * (initial ? 1.0 : antenna_of(attempt).share);
}
