/* Catani, Krauss, Kuhn and Webber, hep-ph/0109231, section 2:
 *
 *     Delta(Q0, Q) = exp(-int_Q0^Q dq / q  alpha_s(q) / pi  2 C (ln(Q / q) - B)),
 *
 * with C_F and B = 3/4 for a quark, and C_A and B = 11/12 - n_f / (6 C_A) for a gluon, which counts
 * its splitting into quarks. We use the shower's coupling, and take the integrand as 0 where it is
 * negative, so that Delta is a probability. A mass m leaves a quark no more than the rapidities
 * outside its dead cone. */
#include "merging/sudakov.h"

#include "model/qcd.h"

static const double LIGHT_FLAVOURS = 5.0;

/* The integral over l = ln(Q / q), from `from` to `to`, of alpha_s (slope (l - from) + height), by
 * Gauss's rule with three points. */
static double integral(const shower *radiation, bool initial, double high, double from, double to,
                       double slope, double height)
{
    static const double NODES[] = {0.1127016653792583, 0.5, 0.8872983346207417};
    static const double WEIGHTS[] = {5.0 / 18.0, 8.0 / 18.0, 5.0 / 18.0};
    double sum = 0.0;
    for (int k = 0; k < COUNT_OF(NODES) && to > from; k++) {
        const double beyond = NODES[k] * (to - from);
        sum += WEIGHTS[k] * (slope * beyond + height) * (to - from) *
               (radiation
                    ? shower_alpha_s(radiation, initial, square(high) * exp(-2.0 * (from + beyond)))
                    : 1.0);
    }
    return sum;
}

static double onset_of(int pdg)
{
    return pdg == PDG_GLUON ? 11.0 / 12.0 - LIGHT_FLAVOURS / (6.0 * QCD_CA) : 0.75;
}

double sudakov_factor(const shower *radiation, sudakov_line line, double low, double high)
{
    const double casimir = qcd_casimir(line.pdg), range = log(high / low);
    if (casimir == 0.0 || !(range > 0.0))
        return 1.0;
    const double onset = onset_of(line.pdg);
    const double widest = line.mass > 0.0 ? max_of(log(high / line.mass), 0.0) : range;
    const double bend = min_of(onset + widest, range);
    const double exponent =
        integral(radiation, line.initial, high, onset, bend, 2.0 * casimir, 0.0) +
        integral(radiation, line.initial, high, bend, range, 0.0, 2.0 * casimir * widest);
    return exp(-exponent / PI);
}

static sudakov_line line_of(const parton_state *state, int k)
{
    return (sudakov_line){state->particles[k].pdg, state->particles[k].m, k < 2};
}

static double final_mass2(const parton_state *state)
{
    vec4 sum = {0};
    for (int k = 2; k < state->n; k++)
        sum = vec4_add(sum, state->particles[k].p);
    return vec4_mass2(sum);
}

/* What an initial-state step adds to the sum of C ln Q. Between the emitted parton and its beam,
 * the new line with Q = pT / (1 - z) takes the place of the old one, which had z times that. */
static double gain_of_step(const history *past, int i)
{
    const clustering *step = &past->steps[i];
    const shower_particle *all = past->states[i]->particles;
    const vec4 emitted = all[step->emitted].p, far = all[1 - step->emitter].p;
    const double log_q =
        log(sqrt(step->t) * vec4_dot(all[step->emitter].p, far) / vec4_dot(emitted, far));
    const double log_z = log(final_mass2(past->states[i - 1]) / final_mass2(past->states[i]));
    return qcd_casimir(all[step->emitter].pdg) * log_q -
           qcd_casimir(step->pdg_before) * (log_q + log_z);
}

/* The two incoming lines as one, state by state. The papers take Q to be the scale of a node, which
 * is right up to the ln z of hard branchings. We keep those, and start from the core's mass, so
 * that the lines span all rapidities: with three partons the soft logarithm is then exact. Without
 * them a jet that is harder than the core has hardly a Sudakov factor, and twice its rate. */
static double incoming_factor(const shower *radiation, const history *past, double low)
{
    double exponent = 0.0, sum = 0.0;
    for (int i = 0; i <= past->n; i++) {
        double casimir = 0.0, onsets = 0.0;
        for (int side = 0; side < 2; side++) {
            const int pdg = past->states[i]->particles[side].pdg;
            casimir += qcd_casimir(pdg);
            onsets += qcd_casimir(pdg) * onset_of(pdg);
        }
        if (casimir == 0.0)
            return 1.0;
        if (i == 0)
            sum = 0.5 * casimir * log(final_mass2(past->states[0]));
        else if (past->steps[i].emitter < 2)
            sum += gain_of_step(past, i);
        const double edge = exp((sum - onsets) / casimir), top = min_of(sqrt(past->t[i]), edge);
        const double bottom = max_of(i < past->n ? sqrt(past->t[i + 1]) : 0.0, low);
        exponent += integral(radiation, true, top, 0.0, log(top / bottom), 2.0 * casimir,
                             2.0 * casimir * log(edge / top));
    }
    return exp(-exponent / PI);
}

/* An outgoing line from Q1 to Q2 has Delta(low, Q1) / Delta(low, Q2), so each vertex has the
 * factors of its two daughters over that of their mother. */
double sudakov_of_history(const shower *radiation, const history *past, double low)
{
    double product = incoming_factor(radiation, past, low);
    for (int k = 2; k < past->states[0]->n; k++)
        product *= sudakov_factor(radiation, line_of(past->states[0], k), low, sqrt(past->t[0]));
    for (int i = 1; i <= past->n; i++) {
        const clustering *step = &past->steps[i];
        const double scale = sqrt(past->t[i]);
        const sudakov_line emitter = line_of(past->states[i], step->emitter);
        product *= sudakov_factor(radiation, line_of(past->states[i], step->emitted), low, scale);
        if (step->emitter >= 2 && step->pdg_before != emitter.pdg)
            product *=
                sudakov_factor(radiation, emitter, low, scale) /
                sudakov_factor(radiation, (sudakov_line){.pdg = step->pdg_before}, low, scale);
    }
    return product;
}
