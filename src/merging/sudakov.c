/* Catani, Krauss, Kuhn and Webber, hep-ph/0109231, section 2:
 *
 *     Delta(Q0, Q) = exp(-int_Q0^Q dq / q  alpha_s(q) / pi  [2 C (ln(Q / q) - B) + F]),
 *
 * with C_F, B = 3/4 and F = 0 for a quark, and C_A, 11/12 and n_f / 3 for a gluon. We use the
 * shower's coupling, and take ln(Q / q) - B as 0 where it is negative, so that Delta is a
 * probability. A mass m leaves a quark no more than the rapidities outside its dead cone. */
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

double sudakov_factor(const shower *radiation, sudakov_line line, double low, double high)
{
    const double casimir = qcd_casimir(line.pdg), range = log(high / low);
    if (casimir == 0.0 || !(range > 0.0))
        return 1.0;
    const bool gluon = line.pdg == PDG_GLUON;
    const double onset = gluon ? 11.0 / 12.0 : 0.75;
    const double widest = line.mass > 0.0 ? max_of(log(high / line.mass), 0.0) : range;
    const double bend = min_of(onset + widest, range);
    double exponent =
        integral(radiation, line.initial, high, onset, bend, 2.0 * casimir, 0.0) +
        integral(radiation, line.initial, high, bend, range, 0.0, 2.0 * casimir * widest);
    if (gluon)
        exponent += integral(radiation, line.initial, high, 0.0, range, 0.0, LIGHT_FLAVOURS / 3.0);
    return exp(-exponent / PI);
}

static sudakov_line line_of(const parton_state *state, int k)
{
    return (sudakov_line){state->particles[k].pdg, state->particles[k].m, k < 2};
}

/* A line from Q1 to Q2 has Delta(low, Q1) / Delta(low, Q2), so each vertex has the factors of its
 * two daughters over that of their mother. */
double sudakov_of_history(const shower *radiation, const history *past, double low)
{
    double product = 1.0;
    for (int k = 0; k < past->states[0]->n; k++)
        product *= sudakov_factor(radiation, line_of(past->states[0], k), low, sqrt(past->t[0]));
    for (int i = 1; i <= past->n; i++) {
        const clustering *step = &past->steps[i];
        const double scale = sqrt(past->t[i]);
        const sudakov_line emitter = line_of(past->states[i], step->emitter);
        product *= sudakov_factor(radiation, line_of(past->states[i], step->emitted), low, scale);
        if (step->pdg_before != emitter.pdg)
            product *=
                sudakov_factor(radiation, emitter, low, scale) /
                sudakov_factor(radiation, (sudakov_line){step->pdg_before, 0.0, emitter.initial},
                               low, scale);
    }
    return product;
}
