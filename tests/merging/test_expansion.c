/* The merging weight less its first order must fall as alpha_s^2. The coupling is scaled down
 * everywhere at once: in the matrix element, the shower, and the evolution of the densities. */
#include "merging/nlo/expansion.h"
#include "merging/plan.h"
#include "pdf/dglap.h"
#include "support/showering.h"

#include <stdio.h>

enum { JETS = 2, TRIALS = 40000 };

typedef struct {
    int beam;
    double sqrt_s, x, cut;
    const char *process;
    const hard_leg *legs;
} collision;

static const hard_leg HIGGS_LEGS[] = {
    {PDG_GLUON, 1, 2, 0}, {PDG_GLUON, 2, 1, 0}, {PDG_HIGGS, 0, 0, 0}, {0}};
static const hard_leg QUARK_LEGS[] = {
    {PDG_ELECTRON, 0, 0, 0}, {-PDG_ELECTRON, 0, 0, 0}, {PDG_UP, 1, 0, 0}, {-PDG_UP, 0, 1, 0}, {0}};
static const collision HIGGS = {PDG_PROTON, 2500.0, 0.05, 10.0, "p p > h", HIGGS_LEGS};
static const collision HADRONS = {PDG_ELECTRON, 91.2, 1.0, 3.0, "e- e+ > j j", QUARK_LEGS};

/* An event whose shower has begun with two jets well above the cut. */
static const event *event_with_jets(const collision *what)
{
    shower_bench *bench = showering_bench("", what->beam, what->sqrt_s);
    const double least = square(2.5 * what->cut), most = square(5.0 * what->cut);
    for (int made = 0; made < JETS;) {
        showering_event(bench, what->legs, what->x, what->x, what->sqrt_s);
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        shower_branching step;
        for (made = 0; made < JETS && shower_step(bench->work, least, &step) && step.t < most &&
                       step.emitted == PDG_GLUON;)
            made++;
    }
    parton_state state = {.last_colour = bench->ev->last_colour};
    state.n = shower_list_particles(bench->work, state.particles, STATE_MAX_PARTICLES);
    event *ev = testing_new_event();
    state_write_bare(&state, &bench->beams, ev);
    ev->info.renormalization_scale = 1e4 * what->cut; /* so that no second order cancels */
    ev->info.scale = 12.0 * what->cut;
    return ev;
}

static dglap_input toy_input(const void *parameters, double x)
{
    (void)parameters;
    const double valence = 2.0 * sqrt(x) * pow(1.0 - x, 3), sea = 0.2 * pow(1.0 - x, 7);
    return (dglap_input){{sea + 0.5 * valence, sea + valence, sea},
                         {0.5 * valence, valence, 0.0},
                         1.7 * pow(x, -0.1) * pow(1.0 - x, 5)};
}

static const pdf_set *densities_at(double alpha_s)
{
    dglap_problem problem = {
        "toy", 0, {2, alpha_s, square(91.1876), {1.4, 4.75, INFINITY}}, toy_input, NULL};
    problem.running.value = alpha_s_solve(&problem.running, 1.5);
    problem.running.q2 = 1.5;
    const pdf_set *pdf;
    CHECK_OK(dglap_solve(testing_memory(), &problem, &pdf, &testing_error));
    return pdf;
}

static merger_work *merger_at(const collision *what, const char *scheme, double alpha_s,
                              const pdf_set *pdf)
{
    char card[512];
    snprintf(card, sizeof card,
             "process: %s\naccuracy: nlo\nmerging: {scheme: %s, jets: 3, cut: %g}\n"
             "shower: {screening: 0}",
             what->process, scheme, what->cut);
    arena *memory = testing_memory();
    settings *config = ARENA_NEW(memory, settings, 1);
    CHECK(config);
    *config = *testing_settings(card);
    config->alpha_s = config->shower_initial_alpha_s = config->shower_final_alpha_s = alpha_s;
    const beam_pair beams = testing_beams(what->beam, pdf ? what->beam : -what->beam, what->sqrt_s);
    const shower *radiation;
    integrand *f;
    merging *plan;
    CHECK_OK(
        shower_create(memory, config, testing_model(), &beams, pdf, &radiation, &testing_error));
    CHECK_OK(
        integrand_create_bare(memory, config, testing_model(), &beams, pdf, &f, &testing_error));
    CHECK_OK(plan_create(memory, config, testing_model(), &beams, radiation, &(plan_defaults){0},
                         &plan, &testing_error));
    CHECK(core_init(&plan->rules.core, memory, f));
    CHECK_OK(variations_create(memory, f, &plan->rules.variations, &testing_error));
    return merger_work_create(&plan->rules, memory, ARENA_NEW(memory, tally, 1));
}

/* The weight over that of fixed order, less 1; and what is left of it beyond the first order. */
typedef struct {
    double change, beyond;
} orders;

static void expand(merger_work *work, const event *ev, orders out[2])
{
    rng_state rng = rng_from_seed(1);
    CHECK(merger_read(work, ev) == JETS && merger_weigh(work, JETS, &rng) > 0.0);
    CHECK(work->past.n == JETS && work->past.ordered);
    expansion found = {work->terms, {ev->info.renormalization_scale, ev->info.scale}, 0.0, 0.0};
    if (work->veto.kind == VETO_UNMATCHED) {
        found.terms.density_scale = sqrt(work->past.t[JETS]);
        expansion_integrate(&found);
    } else {
        expansion_count(&found, work, work->veto.kind == VETO_FIRST, TRIALS, &rng);
    }
    const integrand *f = work->self->core.f;
    const int power = work->self->core.alpha_s_power + JETS;
    const variation scales[2] = {{1.0, 1.0, f->pdf}, {2.0, 0.5, f->pdf}};
    for (int i = 0; i < 2; i++) {
        const double unit = expansion_unit(f, &work->state, power, found.scales, &scales[i]) /
                            expansion_unit(f, &work->state, power, found.scales, &scales[0]);
        const double change = reweight_couplings(&found.terms, &scales[i]) *
                                  reweight_densities(&found.terms, &scales[i]) * found.probability /
                                  unit -
                              1.0;
        out[i] = (orders){change, change - expansion_first_order(&found, &scales[i])};
    }
}

/* At the lower pair of couplings, a first order that is wrong by 1% fails; the
 * interpolation of the densities leaves 0.1%. The
 * last state's probability, which nl3 needs, is too noisy there. */
static void check_power(const collision *what)
{
    static const char *const SCHEMES[] = {"meps-nlo", "nl3", "unlops", "fxfx"};
    static const double COUPLINGS[3] = {0.012, 0.004, 0.002};
    const event *ev = event_with_jets(what);
    const pdf_set *pdfs[3] = {NULL, NULL, NULL};
    for (int k = 0; k < 3 && what->beam == PDG_PROTON; k++)
        pdfs[k] = densities_at(COUPLINGS[k]);
    for (int i = 0; i < COUNT_OF(SCHEMES); i++) {
        const int first = strcmp(SCHEMES[i], "nl3") != 0;
        orders found[2][2];
        for (int k = 0; k < 2; k++)
            expand(merger_at(what, SCHEMES[i], COUPLINGS[first + k], pdfs[first + k]), ev,
                   found[k]);
        for (int varied = 0; varied < 2; varied++) {
            const orders high = found[0][varied], low = found[1][varied];
            const double power =
                log(high.beyond / low.beyond) / log(COUPLINGS[first] / COUPLINGS[first + 1]);
            print_message("%s, %s: %+.4f and %+.4f, of which %+.6f and %+.6f beyond: power %.2f\n",
                          what->process, SCHEMES[i], high.change, low.change, high.beyond,
                          low.beyond, power);
            CHECK_NEAR(power, 2.0, first ? 0.2 : 0.3);
        }
    }
}

TEST(what_is_left_in_annihilation_is_of_second_order)
{
    check_power(&HADRONS);
}

TEST(what_is_left_with_densities_is_of_second_order)
{
    check_power(&HIGGS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_left_in_annihilation_is_of_second_order),
        cmocka_unit_test(what_is_left_with_densities_is_of_second_order)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
