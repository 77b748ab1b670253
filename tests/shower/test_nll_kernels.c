/* The radiation of the nll shower: against its own formulae, and against QCD in its limits. */
#include "shower/nll/state.h"
#include "support/sudakov.h"

enum { G = PDG_GLUON, T = PDG_TOP, B = PDG_BOTTOM, POINTS = 75025 };
#define CARD SUDAKOV_CARD "  model: nll\n  correction: false\n  flavours: 3\n"

static shower_bench *pair_bench(int pdg, double sqrt_s, double scale)
{
    shower_bench *bench = showering_bench(CARD, PDG_ELECTRON, sqrt_s);
    const int gluon = pdg == G;
    showering_event(bench,
                    LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, {pdg, 1, 2 * gluon, 0},
                         {gluon ? G : -pdg, 2 * gluon, 1, 0}),
                    1.0, 1.0, scale);
    return bench;
}

/* One end of a pair of mass m, in the Dalitz plane. The emitted parton j is a gluon, or a massless
 * quark from a gluon; zbar is its share of the light-cone momentum of i and j. */
static void add_final(branching_table *table, double s, double m2, bool gluon, int point)
{
    double v[2], bar[2];
    const double weight = sudakov_point(point, POINTS, v, bar) / POINTS, q2 = s - 2.0 * m2;
    const double ij = v[0] * q2, sum = bar[0] * q2, jk = v[1] * sum, ik = bar[1] * sum;
    const double root = sqrt_or_zero(square(sum) - 4.0 * (ij + m2) * m2);
    const double t = (ij * jk * ik - m2 * (square(jk) + square(ij))) / square(root);
    if (!(t > table->t_min && t < table->t_max))
        return;
    const double zbar = (jk - 0.5 * (sum - root) * ij / (ij + m2)) / root, z = 1.0 - zbar;
    const double energy_i = ij + ik + 2.0 * m2, energy_k = jk + ik + 2.0 * m2;
    const double share = jk / energy_k / (ij / energy_i + jk / energy_k);
    const double soft = 2.0 * (ik / jk - m2 / ij - m2 * ij / square(jk));
    const double measure = (gluon ? 4.0 : 2.0) * weight * share * sudakov_coupling(t) * q2 * sum /
                           (ij * sqrt(square(q2) - 4.0 * m2 * m2));
    sudakov_enter(table, false, G, t,
                  measure * (gluon ? 0.5 * QCD_CA * (soft + z * zbar) : QCD_CF * (soft + zbar)));
    if (gluon)
        sudakov_enter(table, false, PDG_DOWN, t, measure * 1.5 * QCD_TR * (1.0 - 2.0 * z * zbar));
}

TEST(the_first_emission_of_a_final_pair)
{
    static const int partons[] = {PDG_DOWN, B, T, G};
    static const double energies[] = {40.0, 30.0, 600.0, 40.0};
    for (int k = 0; k < COUNT_OF(partons); k++) {
        shower_bench *bench = pair_bench(partons[k], energies[k], energies[k]);
        branching_table exponents = {.t_min = 1.0, .t_max = square(0.4 * energies[k])};
        for (int i = 0; i < POINTS; i++)
            add_final(&exponents, square(energies[k]), square(bench->ev->particles[4].m),
                      partons[k] == G, i);
        sudakov_compare(bench, &exponents, NULL);
    }
}

/* One of two initiators, in x and in the share of 1 - x that is s_aj. Angles are those in the rest
 * frame of the boson before the branching, where the gluon has these light-cone components. */
static void add_initial(branching_table *table, const shower_bench *bench, int side, int point)
{
    const particle *own = &bench->ev->particles[2 + side];
    double v[2], bar[2];
    const double weight = sudakov_point(point, POINTS, v, bar) / POINTS / v[1];
    const double x = v[0], minus = bar[0] * v[1], zbar = bar[0] * bar[1], plus = zbar / x;
    const double t = plus * minus * square(bench->ev->particles[4].m);
    const double fraction = 2.0 * own->p.e / bench->beams.sqrt_s;
    if (!(t > table->t_min && t < table->t_max && fraction / x < 1.0))
        return;
    double xf[PDF_ROOM];
    pdf_xf_all(bench->pdf, fraction / x, t, xf);
    const int index = pdf_index(own->pdg);
    const double measure = weight * sudakov_coupling(t) / pdf_xf(bench->pdf, index, fraction, t);
    const double soft = 2.0 / (plus + minus);
    if (own->pdg != G) {
        sudakov_enter(table, true, G, t, measure * xf[index] * QCD_CF * (soft + zbar));
        sudakov_enter(table, true, PDG_UP, t,
                      measure * xf[PDF_GLUON] * QCD_TR * (x * x + square(bar[0])));
        return;
    }
    sudakov_enter(table, true, G, t,
                  measure * xf[index] * QCD_CA * (soft + 2.0 * zbar * (1.0 / x + x)));
    for (int quark = PDG_DOWN; quark <= B; quark++)
        sudakov_enter(table, true, quark, t,
                      measure * (xf[PDF_GLUON + quark] + xf[PDF_GLUON - quark]) * QCD_CF *
                          (1.0 + square(bar[0])) / x);
}

TEST(the_first_emission_of_two_initiators)
{
    const hard_leg *const processes[] = {LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {PDG_Z, 0, 0, 0}),
                                         LEGS({G, 1, 2, 0}, {G, 2, 1, 0}, {PDG_HIGGS, 0, 0, 0})};
    shower_bench *bench = showering_bench(CARD, PDG_PROTON, 2000.0);
    for (int k = 0; k < COUNT_OF(processes); k++) {
        showering_event(bench, processes[k], 0.1, 0.01, 90.0);
        branching_table exponents = {.t_min = 30.0, .t_max = square(90.0)};
        for (int i = 0; i < 2 * POINTS; i++)
            add_initial(&exponents, bench, i % 2, i / 2);
        sudakov_compare(bench, &exponents, NULL);
    }
}

/* Vanishes along every coloured particle, so that a sum over gluons has no collinear pole. */
static double away_from_partons(const event *ev, vec4 gluon)
{
    double product = 1.0;
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].colour[0] || ev->particles[i].colour[1])
            product *= 1.0 - vec4_dot3(vec4_direction(ev->particles[i].p), vec4_direction(gluon));
    return product;
}

typedef struct {
    int a, b; /* in the record */
    double colour;
} colour_term;

/* The number of soft gluons for each unit of ln E, without the coupling. */
static double soft_matrix_element(const event *ev, const colour_term *terms, int n)
{
    double sum = 0.0;
    for (int i = 0; i < 4181; i++) {
        const double z = (i + 0.5) / 2090.5 - 1.0, phi = 2.0 * PI * 0.6180339887498949 * i;
        const vec4 j = {1.0, sqrt(1.0 - z * z) * cos(phi), sqrt(1.0 - z * z) * sin(phi), z};
        for (int k = 0; k < n; k++) {
            const vec4 a = ev->particles[terms[k].a].p, b = ev->particles[terms[k].b].p;
            const vec4 current = vec4_combine(1.0 / vec4_dot(a, j), a, -1.0 / vec4_dot(b, j), b);
            sum -= terms[k].colour * vec4_mass2(current) * away_from_partons(ev, j) / 2090.5;
        }
    }
    return sum;
}

/* The same from all ends of the bench's lines, between 2 and 20 GeV. */
static double soft_gluons(shower_bench *bench)
{
    const double log_t_range = log(1e3 / 1e-2), log_z_range = log(1e-3 / 1e-9);
    shower_work *work = bench->work;
    shower_begin(work, bench->ev, &bench->rng, NULL);
    shower_add_system(work, 0, false);
    double sum = 0.0;
    for (int i = 0; i < 2 * work->n_lines * POINTS; i++) {
        const int point = i % POINTS;
        const double zbar = 1e-9 * exp(log_z_range * fmod(0.6180339887498949 * point, 1.0));
        nll_attempt attempt;
        nll_begin_attempt(work, i / POINTS, 1e-2 * exp(log_t_range * (point + 0.5) / POINTS),
                          &attempt);
        const double weight = zbar * nll_gluon_weight(&attempt, zbar);
        const vec4 gluon = weight > 0.0 ? nll_emitted_momentum(&attempt) : (vec4){0};
        if (gluon.e > 2.0 && gluon.e < 20.0)
            sum += weight * away_from_partons(bench->ev, gluon);
    }
    return sum * log_t_range * log_z_range / (POINTS * M_LN10);
}

/* A quark line with one gluon: a and c are its ends, and b the gluon. */
static void compare_soft(shower_bench *bench, int a, int b, int c)
{
    const colour_term terms[] = {
        {a, b, 0.5 * QCD_CA}, {b, c, 0.5 * QCD_CA}, {a, c, QCD_CF - 0.5 * QCD_CA}};
    const double expected = soft_matrix_element(bench->ev, terms, 3);
    CHECK_RELATIVE(soft_gluons(bench), expected, 0.01);
    CHECK(soft_matrix_element(bench->ev, terms, 2) > 1.03 * expected);
}

TEST(soft_gluons_have_the_matrix_element_with_all_colours)
{
    shower_bench *leptons = showering_bench(CARD, PDG_ELECTRON, 1e6);
    const hard_leg *light =
        LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, {1, 1, 0, 0}, {G, 2, 1, 0}, {-1, 0, 2, 0});
    showering_event(leptons, light, 1.0, 1.0, 100.0);
    compare_soft(leptons, 4, 5, 6);
    for (int i = 4; i < 7; i++) /* very heavy quarks */
        leptons->ev->particles[i].m = i == 5 ? 0.0 : 0.5 * leptons->ev->particles[i].p.e;
    vec4 total = {0};
    for (int i = 4; i < 7; i++) {
        particle *entry = &leptons->ev->particles[i];
        total = vec4_add(total, entry->p = vec4_on_shell(entry->p, entry->m));
    }
    for (int side = 0; side < 2; side++)
        leptons->ev->particles[2 + side].p = vec4_scale(1e-6 * total.e, leptons->beams.axis[side]);
    compare_soft(leptons, 4, 5, 6);

    shower_bench *hadrons = showering_bench(CARD, PDG_PROTON, 1e6);
    showering_event(hadrons, LEGS({2, 1, 0, 0}, {G, 2, 1, 0}, {2, 2, 0, 0}, {22, 0, 0, 0}), 0.5,
                    0.2, 100.0);
    compare_soft(hadrons, 2, 3, 4);
}

static double collinear_weight(shower_bench *bench, int quark, double t, double zbar)
{
    shower_begin(bench->work, bench->ev, &bench->rng, NULL);
    shower_add_system(bench->work, 0, false);
    nll_attempt attempt;
    nll_begin_attempt(bench->work, 0, t, &attempt);
    attempt.quark = quark;
    return quark ? nll_quark_weight(&attempt, zbar) : nll_gluon_weight(&attempt, zbar);
}

/* With masses: Catani, Dittmaier and Trocsanyi, hep-ph/0011222. A gluon has two lines. */
TEST(collinear_branchings_have_the_splitting_functions)
{
    shower_bench *bottom = pair_bench(B, 1e6, 10.0), *gluon = pair_bench(G, 1e6, 10.0);
    const double m2 = square(bottom->ev->particles[4].m), t = 9.0;
    for (int i = 1; i < 10; i++) {
        const double z = 0.1 * i, zbar = 1.0 - z, spread = t + square(zbar) * m2;
        CHECK_RELATIVE(collinear_weight(bottom, 0, t, zbar),
                       QCD_CF * t / spread * ((1.0 + z * z) / zbar - 2.0 * z * zbar * m2 / spread),
                       1e-3);
        CHECK_RELATIVE(collinear_weight(gluon, 0, t, zbar) + collinear_weight(gluon, 0, t, z),
                       QCD_CA * square(1.0 - z * zbar) / (z * zbar), 1e-3);
        CHECK_RELATIVE(2.0 * collinear_weight(gluon, B, t, zbar),
                       QCD_TR * t / (t + m2) * (1.0 - 2.0 * z * zbar * t / (t + m2)), 1e-3);
    }
}

/* The colour factor of a gluon right beside each massless parton, for each of its lines. */
static void check_casimirs(shower_work *work)
{
    for (int source = 0; source < 2 * work->n_lines; source++) {
        nll_attempt attempt;
        nll_begin_attempt(work, source, 1.0, &attempt);
        const shower_parton *parton = &work->partons[attempt.emitter];
        attempt.axes.along = vec4_direction(nll_of(work)->p[attempt.emitter]);
        vec4_axes_across(attempt.axes.along, &attempt.axes.x, &attempt.axes.y);
        const double share =
            nll_colour_share(&attempt, (nll_leg){0}, nll_leg_of_parton(&attempt, attempt.partner),
                             (nll_leg){.x = 1e-11});
        if (parton->m == 0.0)
            CHECK_NEAR(0.5 * QCD_CA * share, parton->pdg == G ? 0.5 * QCD_CA : QCD_CF, 1e-4);
    }
}

TEST(every_quark_keeps_its_own_colour_factor_through_a_shower)
{
    shower_bench *bench = showering_bench(CARD, PDG_PROTON, 13000.0);
    int quarks = 0;
    for (int i = 0; i < 300; i++) {
        showering_event(bench, LEGS({-3, 0, 1, 0}, {G, 1, 2, 0}, {-3, 0, 3, 0}, {G, 3, 2, 0}), 0.02,
                        0.05, 200.0);
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        shower_evolve(bench->work, 0.0);
        check_casimirs(bench->work);
        for (int k = 0; k < bench->work->n_partons; k++)
            quarks += pdg_is_quark(bench->work->partons[k].pdg);
    }
    CHECK(quarks > 300 * 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_emission_of_a_final_pair),
        cmocka_unit_test(the_first_emission_of_two_initiators),
        cmocka_unit_test(soft_gluons_have_the_matrix_element_with_all_colours),
        cmocka_unit_test(collinear_branchings_have_the_splitting_functions),
        cmocka_unit_test(every_quark_keeps_its_own_colour_factor_through_a_shower),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
