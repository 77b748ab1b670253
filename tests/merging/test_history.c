/* Clustering against the shower's own branchings, and Sudakov factors against their integrals. */
#include "merging/merger.h"
#include "merging/sudakov.h"
#include "model/qcd.h"
#include "support/sudakov.h"

enum { MOST_STEPS = 6 };

static const hard_leg TOP_PAIR[] = {
    {PDG_GLUON, 1, 2, 0}, {PDG_GLUON, 2, 3, 0}, {PDG_TOP, 1, 0, 0}, {-PDG_TOP, 0, 3, 0}, {0}};
static const hard_leg DRELL_YAN[] = {{PDG_UP, 1, 0, 0}, {-PDG_UP, 0, 1, 0}, {PDG_Z, 0, 0, 0}, {0}};
static const hard_leg BOTTOM_PAIR[] = {{PDG_ELECTRON, 0, 0, 0},
                                       {-PDG_ELECTRON, 0, 0, 0},
                                       {PDG_BOTTOM, 1, 0, 0},
                                       {-PDG_BOTTOM, 0, 1, 0},
                                       {0}};

static void begin_shower(shower_bench *bench)
{
    shower_begin(bench->work, bench->ev, &bench->rng, NULL);
    shower_add_system(bench->work, 0, false);
}

/* Origins become places, so that every particle has its own. */
static void look(const shower_bench *bench, parton_state *out)
{
    out->n = shower_list_particles(bench->work, out->particles, STATE_MAX_PARTICLES);
    out->last_colour = bench->ev->last_colour;
    for (int k = 0; k < out->n; k++)
        out->particles[k].origin = k;
}

/* The greatest difference of a momentum, over the energy of the collision; 1 for another flavour or
 * colour flow. Each particle of `a` is compared with the nearest of `b`. */
static double mismatch(const parton_state *a, const parton_state *b)
{
    const double energy = a->particles[0].p.e + a->particles[1].p.e;
    int twin[STATE_MAX_PARTICLES] = {0};
    double worst = a->n == b->n ? 0.0 : 1.0;
    for (int i = 0; i < a->n; i++) {
        double least = 1.0;
        for (int k = 0; k < b->n; k++) {
            const vec4 d = vec4_sub(a->particles[i].p, b->particles[k].p);
            const double distance = sqrt(d.e * d.e + vec4_dot3(d, d)) / energy;
            if (distance < least && a->particles[i].pdg == b->particles[k].pdg) {
                least = distance;
                twin[i] = k;
            }
        }
        worst = max_of(worst, least);
    }
    for (int i = 0; i < a->n; i++) {
        const int partner = state_partner(a, i, 0);
        if ((partner == STATE_NONE ? partner : twin[partner]) != state_partner(b, twin[i], 0))
            return 1.0;
    }
    return worst;
}

/* Among all clusterings, one must give back the state before, and its t; made again, the state
 * after. Returns that one. */
static clustering check_inverse(const parton_state *before, const parton_state *after, double t,
                                const clustering_rules *rules)
{
    clustering steps[CLUSTERINGS_MAX], best = {0};
    int n = 0;
    for (int j = 2; j < after->n; j++)
        if (state_is_light(after->particles[j].pdg, rules->flavours))
            n = clustering_list(after, rules, j, steps, n);
    double least = 1.0;
    parton_state undone, redone;
    for (int i = 0; i < n; i++) {
        clustering_undo(after, &steps[i], rules, &undone);
        const double off = max_of(mismatch(&undone, before), 1e-4 * fabs(steps[i].t / t - 1.0));
        best = off < least ? steps[i] : best;
        least = min_of(least, off);
    }
    CHECK_NEAR(least, 0.0, 1e-10);
    clustering_undo(after, &best, rules, &undone);
    state_assign(&redone, &undone);
    CHECK(clustering_redo(&undone, after, &best, rules, &redone));
    CHECK_NEAR(mismatch(&redone, after), 0.0, 1e-9);
    return best;
}

/* Counts the branchings by type, and by whether emitter, emitted parton or spectator has a mass. */
static void undo_showers(const char *card, int beam, const hard_leg *legs, int seen[4][4])
{
    shower_bench *bench = showering_bench(card, beam, beam == PDG_PROTON ? 13000.0 : 500.0);
    const clustering_rules rules = {PDG_BOTTOM,
                                    strcmp(bench->config->shower_recoil, "global") == 0};
    const double x = beam == PDG_PROTON ? 0.05 : 1.0;
    for (int i = 0; i < 400; i++) {
        showering_event(bench, legs, x, x, 300.0);
        begin_shower(bench);
        parton_state before, after;
        look(bench, &before);
        shower_branching made;
        for (int n = 0; n < MOST_STEPS && shower_step(bench->work, 36.0, &made); n++) {
            look(bench, &after);
            const dipole_point at = check_inverse(&before, &after, made.t, &rules).at;
            const bool kinds[4] = {true, at.mi2 > 0.0, at.mj2 > 0.0, at.mk2 > 0.0};
            for (int k = 0; k < 4; k++)
                seen[at.type][k] += kinds[k];
            state_assign(&before, &after);
        }
    }
}

TEST(clustering_undoes_every_kind_of_branching)
{
    int seen[4][4] = {0};
    undo_showers("", PDG_PROTON, TOP_PAIR, seen);
    undo_showers("shower: {recoil: global}", PDG_PROTON, TOP_PAIR, seen);
    undo_showers("", PDG_PROTON, DRELL_YAN, seen);
    undo_showers("", PDG_ELECTRON, BOTTOM_PAIR, seen);
    for (dipole_type type = DIPOLE_FF; type <= DIPOLE_II; type++) {
        CHECK(seen[type][0] > 100 && seen[type][2] > 0);
        CHECK((seen[type][1] > 0) == (type < DIPOLE_IF));
        CHECK((seen[type][3] > 0) == (type == DIPOLE_FF || type == DIPOLE_IF));
    }
}

/* The survival of a history's state between two scales, against the exponent by quadrature. */
static void check_trial_showers(const hard_leg *legs, double x, double high, double low)
{
    enum { TRIALS = 20000 };
    shower_bench *bench = showering_bench(SUDAKOV_CARD, PDG_PROTON, 13000.0);
    showering_event(bench, legs, x, x, high);
    branching_table table = {.t_min = square(low), .t_max = square(high)};
    sudakov_integrate(bench, 20000, &table);
    double exponent = 0.0;
    for (int i = 0; i < 2 * SUDAKOV_FLAVOURS * SUDAKOV_BINS; i++)
        exponent += table.counts[i % 2][i / 2 % SUDAKOV_FLAVOURS][i / (2 * SUDAKOV_FLAVOURS)];

    const merger rules = {.scheme = scheme_named("ckkw-l"),
                          .beams = bench->beams,
                          .measure = {&bench->beams, {JETS_KT, 1.0}, PDG_BOTTOM},
                          .veto_measure = {&bench->beams, {JETS_KT, 1.0}, PDG_BOTTOM},
                          .rules = {.radiation = bench->shower}};
    merger_work *work = merger_work_create(&rules, testing_memory(), &bench->counts);
    merger_read(work, bench->ev);
    work->past = (history){.n = 1,
                           .states = {&work->state},
                           .t = {table.t_max, table.t_min},
                           .core = {.start = high, .limited = true}};
    int survived = 0;
    for (int i = 0; i < TRIALS; i++)
        survived += merger_survives(work, &bench->rng);
    const double expected = exp(-exponent);
    CHECK(expected > 0.2 && expected < 0.8);
    CHECK_NEAR((double)survived / TRIALS, expected, 4.0 * sqrt(expected * (1 - expected) / TRIALS));
}

TEST(trial_showers_give_the_sudakov_factor)
{
    check_trial_showers(DRELL_YAN, 0.007, 90.0, 10.0);
    check_trial_showers(TOP_PAIR, 0.05, 200.0, 60.0);
}

/* At alpha_s = 0.01 without CMW the coupling runs by 3% over the range, so its value in the middle
 * and the closed form of a fixed coupling hold to 1%. */
TEST(analytic_factors_have_the_fixed_coupling_limit)
{
    const shower_bench *bench =
        showering_bench("shower: {alpha_s: {final: 0.01, cmw: false}}", PDG_ELECTRON, 500.0);
    const double high = 400.0, range = 3.0, low = high * exp(-range);
    const double alpha = shower_alpha_s(bench->shower, false, high * low) / PI;
    CHECK_RELATIVE(PI * alpha, 0.01, 0.01);
    const double quark = sudakov_factor(bench->shower, (sudakov_line){.pdg = PDG_UP}, low, high);
    const double gluon = sudakov_factor(bench->shower, (sudakov_line){.pdg = PDG_GLUON}, low, high);
    CHECK_RELATIVE(-log(quark), alpha * QCD_CF * square(range - 0.75), 0.015);
    CHECK_RELATIVE(-log(gluon), alpha * (QCD_CA * square(range - 11.0 / 12.0) + 5.0 / 3.0 * range),
                   0.015);
    const sudakov_line at_rest = {.pdg = PDG_TOP, .mass = high};
    CHECK_NEAR(sudakov_factor(bench->shower, at_rest, low, high), 1.0, 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clustering_undoes_every_kind_of_branching),
        cmocka_unit_test(trial_showers_give_the_sudakov_factor),
        cmocka_unit_test(analytic_factors_have_the_fixed_coupling_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
