/* The test of logarithmic accuracy of Dasgupta et al., arXiv:2002.11114: at fixed alpha_s L, the
 * shower's probability that an observable stays below Q exp(-L), over the resummed one, must tend
 * to 1 with alpha_s. docs/shower-nll.md describes how such small probabilities are measured.
 *
 * Usage: validation_nll_accuracy [EFFORT [WORD]], with a factor on the numbers of events, and a
 * word that the name of the model or of the observable must be. */
#include "dipole/kernel.h"
#include "dipole/ordering.h"
#include "nll/observables.h"
#include "nll/resummed.h"
#include "nll/rig.h"
#include "shower/nll/state.h"

#include <stdlib.h>

enum { MOST_COUPLINGS = 3 };
static const double TOLERANCE = 0.015;
static const double LIMIT = 1e6; /* GeV: Q exp(-L) */

typedef struct {
    const char *name;
    double (*measure)(parton_list *list);
    double b;
    bool additive, hadrons;
    double depth; /* emissions count down to exp(-depth) times the limit */
} observable;

static const observable Y23 = {"y23", cambridge, 0.0, false, false, 2.5};
static const observable THRUST = {"thrust", thrust, 1.0, true, false, 6.5};
static const observable FC1 = {"FC1", energy_correlation, 0.0, true, false, 8.0};
static const observable JET_VETO = {"jet-veto", leading_jet, 0.0, false, true, 2.5};

typedef struct {
    const char *model;
    const observable *what;
    double lambda;               /* alpha_s L */
    double logs[MOST_COUPLINGS]; /* the values of L; 0 for one that is not used */
    double reach; /* no event comes back once it has been beyond this multiple of the limit */
    double events;
} campaign;

/* The products of momenta in `dipole` lose all digits at angles below exp(-18). */
static const campaign CAMPAIGNS[] = {
    {"nll", &Y23, 0.5, {160, 50, 25}, 1.3, 5e5},      {"nll", &FC1, 0.5, {160, 50, 25}, 1.3, 6e6},
    {"nll", &JET_VETO, 0.5, {160, 50, 25}, 1.3, 5e5}, {"nll", &Y23, 0.3, {160, 32}, 3.0, 4e5},
    {"nll", &THRUST, 0.3, {60, 20}, 2.0, 5e5},        {"nll", &FC1, 0.3, {160, 50, 20}, 3.0, 1.5e6},
    {"nll", &JET_VETO, 0.3, {160, 32}, 3.0, 4e5},     {"dipole", &Y23, 0.3, {16, 8}, 3.0, 1e6},
    {"dipole", &THRUST, 0.3, {24, 12}, 2.0, 2e5},     {"dipole", &FC1, 0.3, {16, 8}, 3.0, 1e6},
    {"dipole", &JET_VETO, 0.3, {16, 8}, 3.0, 1e6},
};

typedef struct {
    double value, error;
} estimate;

/* The Jacobian times the kernel of one end of the hard event's line, and the x that it leads to. */
static double first_kernel(const shower_rig *rig, int end, double t, double zbar, bool from_gluon,
                           double *x)
{
    shower_work *work = rig->bench->work;
    if (strcmp(work->shower->model->name, "nll") == 0) {
        nll_attempt attempt;
        nll_begin_attempt(work, end, t, &attempt);
        const double weight = (from_gluon ? nll_quark_weight : nll_gluon_weight)(&attempt, zbar);
        *x = 1.0 - dipole_xbar(&attempt.at);
        return weight;
    }
    dipole_point at = {.type = rig->plan.hadrons ? DIPOLE_II : DIPOLE_FF};
    const double q2 = square(rig->plan.q);
    const double jacobian = rig->plan.hadrons ? dipole_place_initial(&at, q2, t, zbar, x)
                                              : dipole_place_final(&at, q2, t, zbar);
    return jacobian > 0.0
               ? jacobian * dipole_kernel(&at, from_gluon ? SPLIT_G_TO_QQ : SPLIT_Q_TO_QG)
               : 0.0;
}

static int quark_of_end(int end)
{
    return pdf_index(end == 0 ? -PDG_UP : PDG_UP);
}

static double first_density(const shower_rig *rig, int end, double t, double zbar)
{
    double x, sum = 0.0;
    if (!rig->plan.hadrons)
        return first_kernel(rig, end, t, zbar, false, &x);
    for (int from_gluon = 0; from_gluon < 2; from_gluon++) {
        const double weight = first_kernel(rig, end, t, zbar, from_gluon, &x);
        if (weight > 0.0 && x > QUARK_X)
            sum += weight *
                   pdf_xf(rig->pdf, from_gluon ? PDF_GLUON : quark_of_end(end), QUARK_X / x, t);
    }
    return sum / pdf_xf(rig->pdf, quark_of_end(end), QUARK_X, t);
}

/* The shower's Sudakov exponent between Q and the start, by midpoints in ln t and ln(zbar / z). */
static double first_exponent(shower_rig *rig)
{
    const double top = 2.0 * log(rig->plan.q), step = 0.25;
    const int n = (int)(8.0 * (top - rig->plan.log_start));
    const double width = (top - rig->plan.log_start) / n;
    rig_begin(rig);
    double sum = 0.0;
    for (int i = 0; i < n; i++) {
        const double log_t = top - (i + 0.5) * width;
        const shower *rung = rig_rung(rig, log_t);
        const double coupling = shower_coupling_at(&rung->hard_coupling[0], &rung->ladder, log_t);
        for (int k = (int)((0.5 * (log_t - top) - 8.0) / step); k < 12.0 / step; k++) {
            const double zbar = 1.0 / (1.0 + exp(-k * step));
            for (int end = 0; end < 2; end++)
                sum += coupling * zbar * (1.0 - zbar) * first_density(rig, end, exp(log_t), zbar);
        }
    }
    return sum * width * step / rig->plan.oversampling;
}

static parton_list *final_partons(const shower_rig *rig)
{
    static parton_list list;
    shower_work *work = rig->bench->work;
    CHECK(work->n_partons <= MOST_PARTONS);
    CHECK(!work->shower->model->finish || work->shower->model->finish(work));
    list.n = 0;
    for (int i = 0; i < work->n_partons; i++)
        if (work->partons[i].side == SHOWER_NONE && work->partons[i].pdg != PDG_Z)
            list.p[list.n++] = work->partons[i].p;
    return &list;
}

/* 1 if the whole shower stays below the limit. A short sum is looked at, to give up early. */
static double plain_event(shower_rig *rig, const campaign *run)
{
    shower_work *work = rig->bench->work;
    while (rig_next(rig)) {
        shower_branch(work);
        if (run->what->additive && work->n_partons < 12 &&
            run->what->measure(final_partons(rig)) > run->reach * LIMIT)
            return 0.0;
    }
    return run->what->measure(final_partons(rig)) < LIMIT;
}

/* Whether an emission is so near a gluon, for that one's angle to the axis, that it only splits
 * that gluon's contribution. */
static bool is_unresolved(const parton_list *list, vec4 p, vec4 axis, double resolution)
{
    const double to_axis = 2.0 * off_axis(p, axis) / p.e;
    for (int i = 2; i < list->n; i++)
        if (squared_chord(list->p[i], p) < resolution * to_axis)
            return true;
    return false;
}

/* The shower offers `oversampling` times too many branchings. One that would end the event's
 * chances is vetoed and lowers its weight, and the others are thinned out. */
static double weighted_event(shower_rig *rig, const campaign *run)
{
    const observable *what = run->what;
    const double share = 1.0 / rig->plan.oversampling, least = exp(-what->depth);
    parton_list *list = final_partons(rig);
    vec4 axis = thrust_axis(list);
    double weight = 1.0;
    for (const shower_branching *next; (next = rig_next(rig));) {
        const double alone = off_axis(next->p_emitted, axis) / LIMIT;
        if (alone > run->reach) {
            weight *= 1.0 - share;
        } else if (alone > least && rng_uniform(&rig->bench->rng) < share &&
                   !is_unresolved(list, next->p_emitted, axis, least / alone)) {
            shower_branch(rig->bench->work);
            axis = thrust_axis(final_partons(rig));
            if (what->measure(list) > run->reach * LIMIT)
                return 0.0;
        }
    }
    return what->measure(list) < LIMIT ? weight : 0.0;
}

/* The logarithm of the shower's probability over the resummed one. */
static estimate log_ratio(const campaign *run, double big_log, int events)
{
    static shower_rig rig;
    const observable *what = run->what;
    const bool weighted = what->b > 0.0;
    const double q = LIMIT * exp(big_log), alpha_s = run->lambda / big_log;
    const rig_plan plan = {.hadrons = what->hadrons,
                           .alpha_s = alpha_s,
                           .q = q,
                           .log_start = weighted ? log(LIMIT * q) : 2.0 * log(run->reach * LIMIT),
                           .log_end = 2.0 * (log(LIMIT) - what->depth),
                           .oversampling = weighted ? 1.0 + 0.2 * run->lambda * big_log : 1.0};
    rig_build(&rig, run->model, &plan);
    rig.bench->rng = rng_stream(1, (uint64_t)big_log, rng_purpose(what->name), 0);

    double expected = resummed_log(alpha_s, big_log, what->b, what->additive);
    for (int end = 0; end < 2 && what->hadrons; end++)
        expected += log(pdf_xf(rig.pdf, quark_of_end(end), QUARK_X, square(LIMIT)) /
                        pdf_xf(rig.pdf, quark_of_end(end), QUARK_X, square(q)));
    double sum = 0.0, squares = 0.0;
    for (int i = 0; i < events; i++) {
        rig_begin(&rig);
        const double weight = weighted ? weighted_event(&rig, run) : plain_event(&rig, run);
        sum += weight;
        squares += square(weight);
    }
    CHECK(tally_total(&rig.bench->counts, "exceeded") <= 1e-4 * events);
    return (estimate){log(sum / events) - first_exponent(&rig) - expected,
                      sqrt(squares / square(sum) - 1.0 / events)};
}

/* The weight of one coupling in the polynomial through all of them, at alpha_s = 0. */
static double weight_at_zero(const campaign *run, int i)
{
    double weight = run->logs[i] > 0.0;
    for (int k = 0; k < MOST_COUPLINGS; k++)
        if (k != i && weight != 0.0)
            weight *= run->logs[i] / (run->logs[i] - run->logs[k]);
    return weight;
}

/* Each coupling has events in proportion to its weight. */
static estimate extrapolate(const campaign *run, double effort)
{
    double total = 0.0, value = 0.0, variance = 0.0;
    for (int i = 0; i < MOST_COUPLINGS; i++)
        total += fabs(weight_at_zero(run, i));
    for (int i = 0; i < MOST_COUPLINGS && run->logs[i] > 0.0; i++) {
        const double weight = weight_at_zero(run, i);
        const estimate point =
            log_ratio(run, run->logs[i], (int)(effort * run->events * fabs(weight) / total));
        printf("         alpha_s = %.4f: %.4f +- %.4f\n", run->lambda / run->logs[i],
               exp(point.value), exp(point.value) * point.error);
        value += weight * point.value;
        variance += square(weight * point.error);
    }
    return (estimate){value, sqrt(variance)};
}

/* Only `nll` is asked to pass. */
static bool passes(const campaign *run, double effort)
{
    const estimate limit = extrapolate(run, effort);
    const bool judged = strcmp(run->model, "nll") == 0, near = fabs(expm1(limit.value)) < TOLERANCE;
    printf("%s %s, %s, alpha_s L = -%g: shower over NLL tends to %.4f +- %.4f\n",
           !judged ? "      "
           : near  ? "ok    "
                   : "FAILED",
           run->model, run->what->name, run->lambda, exp(limit.value),
           exp(limit.value) * limit.error);
    fflush(stdout);
    return near || !judged;
}

int main(int argc, char **argv)
{
    const double effort = argc > 1 ? strtod(argv[1], NULL) : 1.0;
    CHECK(effort >= 0.01 && effort <= 100.0);
    int failures = 0;
    for (int i = 0; i < COUNT_OF(CAMPAIGNS); i++)
        if (argc < 3 || strcmp(argv[2], CAMPAIGNS[i].model) == 0 ||
            strcmp(argv[2], CAMPAIGNS[i].what->name) == 0)
            failures += !passes(&CAMPAIGNS[i], effort);
    return failures > 0;
}
