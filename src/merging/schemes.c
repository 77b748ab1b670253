/* schemes.c: what sets the merging schemes apart. */
#include "merging/merger.h"
#include "merging/sudakov.h"
#include "merging/truncated.h"

static double weigh_dipoles(merger_work *work, rng_state *rng)
{
    history_draw(work->histories, work->terms.source, &work->state, work->terms.jets, rng,
                 &work->past);
    return 1.0;
}

/* CKKW-L: Lonnblad, hep-ph/0112284; Lonnblad and Prestel, arXiv:1109.4829. Once a branching has
 * stayed below the cut the shower is free, so an ordered history through such a state is its. */
static double weigh_ckkw_l(merger_work *work, rng_state *rng)
{
    weigh_dipoles(work, rng);
    const history *past = &work->past;
    for (int i = 1; i < past->n && past->ordered && past->kind == HISTORY_COMPLETE; i++)
        if (resolver_least(&work->jets, past->states[i]) <= square(work->self->cut))
            return 0.0;
    return 1.0;
}

static bool has_no_branchings(merger_work *work, rng_state *rng)
{
    const history *past = &work->past;
    for (int i = 0; i < past->n; i++) {
        if (!history_has_room(past, i))
            continue;
        merger_begin_trial(work, past->states[i], i, rng);
        if (shower_next(work->showers, past->t[i + 1]))
            return false;
    }
    return true;
}

static void find_nodes(merger_work *work)
{
    kt_history_find(&work->kt, work->terms.source, &work->state, work->terms.jets, &work->past);
    work->start = sqrt(work->past.t[0]);
}

static void start_at_core(const merger_work *work, event *ev)
{
    ev->systems[0].scale = work->start;
}

/* MLM: Mangano, Moretti and Pittau, hep-ph/0108069. The shower of the whole event, from the scale
 * of its core, gives the Sudakov factors and evolves the densities. */
static double weigh_mlm(merger_work *work, rng_state *rng)
{
    (void)rng;
    find_nodes(work);
    const history *past = &work->past;
    work->cut = work->self->cut;
    work->terms.density_scale =
        max_of(past->core.factorization, past->n > 0 ? sqrt(past->t[1]) : 0.0);
    return 1.0;
}

/* The highest multiplicity has its own least distance for a cut. */
static void find_nodes_and_cut(merger_work *work)
{
    find_nodes(work);
    if (work->cut == 0.0)
        work->cut = sqrt(resolver_least(&work->jets, &work->state));
}

/* CKKW: Catani, Krauss, Kuhn and Webber, hep-ph/0109231; Krauss, hep-ph/0205283. */
static double weigh_ckkw(merger_work *work, rng_state *rng)
{
    (void)rng;
    find_nodes_and_cut(work);
    work->terms.density_scale = min_of(work->cut, work->start);
    return sudakov_of_history(work->self->rules.radiation, &work->past, work->cut);
}

/* A parton starts at the node where it was emitted; an emitter goes on from its mother's. */
static void start_at_nodes(const merger_work *work, event *ev)
{
    const history *past = &work->past;
    start_at_core(work, ev);
    for (int i = 1; i <= past->n; i++) {
        const int origin = past->states[i]->particles[past->steps[i].emitted].origin;
        ev->particles[state_find(&work->state, origin) + 2].scale = (float)sqrt(past->t[i]);
    }
}

static double weigh_ckkw_prime(merger_work *work, rng_state *rng)
{
    (void)rng;
    work->kt.by_colour = true;
    find_nodes_and_cut(work);
    angular_lines_measure(work);
    return 1.0;
}

static void start_in_cones(const merger_work *work, event *ev)
{
    start_at_core(work, ev);
    ev->info.merging.has_cones = work->past.n > 0;
    for (int k = 0; k < work->state.n; k++)
        for (int slot = 0; slot < 2; slot++)
            ev->info.merging.cones[k][slot] = (float)work->lines.cones[k][slot];
}

#define INVERTS_DIPOLES "dipole", "its histories invert the branchings of that shower"

static const merging_scheme SCHEMES[] = {
    {"ckkw-l", INVERTS_DIPOLES, VETO_FIRST, .weigh = weigh_ckkw_l, .survives = has_no_branchings},
    /* Hoeche, Krauss, Schumann and Siegert, arXiv:0903.1219 */
    {"mets", INVERTS_DIPOLES, VETO_ANY, .weigh = weigh_dipoles, .survives = truncated_shower},
    /* Lonnblad and Prestel, arXiv:1211.4827 */
    {"umeps", INVERTS_DIPOLES, SKIP_FIRST, .subtracts = true, .weigh = weigh_ckkw_l,
     .survives = has_no_branchings},
    {"ckkw", .veto = SKIP_ANY, .weigh = weigh_ckkw, .set_starts = start_at_nodes},
    {"ckkw-prime", "angular", "it evolves the lines of a history in that shower's angle", SKIP_ANY,
     .weigh = weigh_ckkw_prime, .survives = angular_lines_evolve, .set_starts = start_in_cones},
    {"mlm", .veto = VETO_UNMATCHED, .weigh = weigh_mlm, .set_starts = start_at_core},
    {"meps-nlo", INVERTS_DIPOLES, VETO_ANY, .weigh = weigh_dipoles, .survives = truncated_shower,
     .at_nlo = true},
    {"nl3", INVERTS_DIPOLES, VETO_FIRST, .weigh = weigh_ckkw_l, .survives = has_no_branchings,
     .at_nlo = true},
    {"unlops", INVERTS_DIPOLES, SKIP_FIRST, .weigh = weigh_ckkw_l, .survives = has_no_branchings,
     .at_nlo = true},
    {"fxfx", .veto = VETO_UNMATCHED, .weigh = weigh_mlm, .set_starts = start_at_core,
     .at_nlo = true}};

const merging_scheme *scheme_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(SCHEMES); i++)
        if (strcmp(SCHEMES[i].name, name) == 0)
            return &SCHEMES[i];
    return NULL;
}
