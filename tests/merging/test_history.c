/* Clustering against the shower's own branchings, and Sudakov factors against their integrals. */
#include "merging/jet_matching.h"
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
    const clustering_rules rules = {.flavours = PDG_BOTTOM,
                                    .global_recoil =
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
    CHECK_RELATIVE(-log(gluon), alpha * QCD_CA * square(range - 23.0 / 36.0), 0.015);
    const sudakov_line at_rest = {.pdg = PDG_TOP, .mass = high};
    CHECK_NEAR(sudakov_factor(bench->shower, at_rest, low, high), 1.0, 1e-12);
}

/* Far below its scales, u g > Z u radiates as three dipoles, each with -2 T_i.T_j ln(s_ij / q^2),
 * less the collinear terms of its legs. Here the jet is much harder than the Z is heavy. */
TEST(analytic_factors_have_the_soft_logarithm_of_three_partons)
{
    const double pt = 300.0, mass = 91.0, q = 5.0, width = 0.01;
    const vec4 jet = testing_massless(pt, 1.2, 0.0), boson = {hypot(pt, mass), -pt, 0.0, 0.0};
    const vec4 total = vec4_add(jet, boson);
    const double plus = 0.5 * (total.e + total.z), minus = 0.5 * (total.e - total.z);
    const vec4 gluon = {plus, 0.0, 0.0, plus}, quark = {minus, 0.0, 0.0, -minus};
    const parton_state core = {
        .n = 3,
        .particles = {{.pdg = -PDG_UP}, {.pdg = PDG_UP}, {.p = boson, .m = mass, .pdg = PDG_Z}}};
    const parton_state hard = {.n = 4,
                               .particles = {{.p = gluon, .pdg = PDG_GLUON},
                                             {.p = quark, .pdg = PDG_UP},
                                             core.particles[2],
                                             {.p = jet, .pdg = PDG_UP}}};
    history past = {.n = 1, .states = {&core, &hard}};
    past.steps[1] = (clustering){.emitter = 0, .emitted = 3, .pdg_before = -PDG_UP, .t = pt * pt};
    history_set_scales(&past, mass * mass);
    const double slope = log(sudakov_of_history(NULL, &past, q * exp(width)) /
                             sudakov_of_history(NULL, &past, q * exp(-width))) /
                         (2.0 * width);
    const double soft = QCD_CA * log(2.0 * vec4_dot(gluon, quark) / (q * q)) +
                        QCD_CA * log(2.0 * vec4_dot(gluon, jet) / (q * q)) +
                        (2.0 * QCD_CF - QCD_CA) * log(2.0 * vec4_dot(quark, jet) / (q * q));
    CHECK_RELATIVE(PI * slope, soft - 3.0 * QCD_CF - 23.0 / 6.0, 1e-9);
}

/* Whether MLM keeps a gluon of 12 GeV, which the shower has left, beside one of 30 GeV so far away.
 */
static bool matches_at(double angle)
{
    const shower_bench *bench = showering_bench("", PDG_PROTON, 13000.0);
    const jet_measure measure = {&bench->beams, {JETS_KT, 1.0}, PDG_BOTTOM};
    resolver *jets = ARENA_NEW(testing_memory(), resolver, 1);
    CHECK(resolver_init(jets, testing_memory(), &measure));
    const vec4 soft = testing_massless(12.0, 0.0, 0.0);
    const parton_state state = {
        .n = 3, .particles = {{.pdg = PDG_UP}, {.pdg = -PDG_UP}, {.p = soft, .pdg = PDG_GLUON}}};
    event *ev = bench->ev;
    state_write_bare(&state, &bench->beams, ev);
    const int at = ev->particles[4].ends = event_add_vertex(ev, VERTEX_SHOWER);
    ev->particles[4].role = ROLE_SHOWERED;
    event_add(ev, PDG_GLUON, soft, 0.0, ROLE_OUTGOING, at);
    event_add(ev, PDG_GLUON, testing_massless(30.0, 0.0, angle), 0.0, ROLE_OUTGOING, at);
    ev->info.merging = (merging_info){.cut = 20.0, .resolved = 1};
    return jet_matching_passes(jets, ev);
}

/* At both angles the two are nearer than the cut in the kt measure. */
TEST(a_parton_that_goes_to_the_beam_matches_no_jet)
{
    CHECK(matches_at(0.5));
    CHECK(!matches_at(1.3));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clustering_undoes_every_kind_of_branching),
        cmocka_unit_test(trial_showers_give_the_sudakov_factor),
        cmocka_unit_test(analytic_factors_have_the_fixed_coupling_limit),
        cmocka_unit_test(analytic_factors_have_the_soft_logarithm_of_three_partons),
        cmocka_unit_test(a_parton_that_goes_to_the_beam_matches_no_jet)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
