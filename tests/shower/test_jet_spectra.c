/* The angular and virtuality showers: the branchings of one line against their papers' formulae,
 * and the momenta of whole showers against the real matrix element. */
#include "model/qcd.h"
#include "shower/angular/angular.h"
#include "shower/virtuality/virtuality.h"
#include "support/real_emission.h"
#include "support/sudakov.h"

enum { G = PDG_GLUON, POINTS = 28657, WALKS = 12000 };
static const double LIMIT = 20.0, ENERGY = 40.0, HEAVIEST = 30.0, X = 0.05, MASS = 100.0;
static const double CONES[2] = {900.0, 4900.0};

/* A bench in the middle of a system whose own scale is too low for it to have radiated. */
static jet_shower *start(shower_bench **bench, bool by_angle, int initiator)
{
    *bench = showering_bench(by_angle ? SUDAKOV_CARD "  model: angular"
                                      : SUDAKOV_CARD "  model: virtuality",
                             PDG_PROTON, MASS / X);
    showering_event(*bench,
                    initiator == G ? LEGS({G, 1, 2, 0}, {G, 2, 1, 0}, {PDG_HIGGS, 0, 0, 0})
                                   : LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {PDG_Z, 0, 0, 0}),
                    X, X, 0.5);
    (*bench)->ev->info.radiation_limited = true;
    shower_begin((*bench)->work, (*bench)->ev, &(*bench)->rng, NULL);
    shower_add_system((*bench)->work, 0, false);
    return jet_begin((*bench)->work, 0);
}

static jet_line line_of(int pdg, int side, bool by_angle)
{
    return (jet_line){.pdg = pdg,
                      .side = side,
                      .by_angle = by_angle,
                      .m = side == SHOWER_NONE ? model_mass(testing_model(), pdg) : 0.0,
                      .log_t = 2.0 * log(MASS / X),
                      .limit2 = square(LIMIT),
                      .max_virtuality = INFINITY,
                      .cone = {CONES[pdg != G], CONES[1]},
                      .energy = ENERGY};
}

/* The share of a parton's colour lines whose cones hold a branching. */
static double inside(int pdg, double angle)
{
    return 0.5 * ((angle < CONES[pdg != G]) + (angle < CONES[1]));
}

static void note(branching_table *table, const jet_branching *made)
{
    sudakov_enter(table, made->zbar > 0.2, made->quark ? made->quark : G, made->pt2, 1.0);
}

static void compare(const shower_bench *bench, const branching_table *seen,
                    const branching_table *exponents)
{
    double total = 0.0;
    for (int k = 0; k < 2 * SUDAKOV_FLAVOURS * SUDAKOV_BINS; k++) {
        const int hard = k % 2, flavour = k / 2 % SUDAKOV_FLAVOURS, bin = k / 2 / SUDAKOV_FLAVOURS;
        const double expected = WALKS * exponents->counts[hard][flavour][bin];
        CHECK_NEAR(seen->counts[hard][flavour][bin], expected,
                   hypot(4.0 * sqrt(expected + 1.0), 0.015 * expected));
        total += expected;
    }
    CHECK(total > 0.3 * WALKS && tally_total(&bench->counts, "shower") == 0);
}

/* A parton of mass m0 and energy E gives the masses m1 and m2, with the virtuality q2. */
static void add_final(branching_table *table, bool by_angle, int pdg, int emitted, double q2,
                      double z, double weight)
{
    const double zbar = 1.0 - z, m0 = model_mass(testing_model(), pdg);
    const double m2 = model_mass(testing_model(), emitted), m1 = emitted == G ? m0 : m2;
    const double mother2 = q2 + m0 * m0, pt2 = z * zbar * mother2 - zbar * m1 * m1 - z * m2 * m2;
    const double p1 = square(z * ENERGY) - m1 * m1, p2 = square(zbar * ENERGY) - m2 * m2;
    const bool closes = mother2 < square(HEAVIEST) && p1 > 0.0 && p2 > 0.0 &&
                        kallen(p1, p2, square(ENERGY) - mother2) < 0.0;
    if (!(pt2 > table->t_min) || !(by_angle || closes))
        return;
    const double kernel = emitted != G ? QCD_TR * (z * z + zbar * zbar + 2.0 * m2 * m2 / q2)
                          : pdg != G   ? QCD_CF * ((1.0 + z * z) / zbar - 2.0 * m0 * m0 / q2)
                                       : QCD_CA * (z / zbar + zbar / z + z * zbar);
    const bool hard = (pdg == emitted ? min_of(z, zbar) : zbar) > 0.2;
    sudakov_enter(table, hard, emitted, pt2,
                  weight * inside(pdg, q2 / (z * zbar)) * kernel * sudakov_coupling(z * zbar * q2));
}

static void walk_final(jet_shower *jets, jet_line line, branching_table *table)
{
    if (line.by_angle) {
        angular_start(&line);
        for (jet_branching next; angular_next(jets, &line, NO_TRIAL, NULL, &next);)
            note(table, &next);
        return;
    }
    virtual_parton parton = {.line = line};
    for (virtuality_start(jets, &parton, HEAVIEST); parton.branches;
         virtuality_advance(jets, &parton))
        note(table, &parton.next);
}

/* Point i in ln Q^2, from 1 to `highest`, and in z. */
static double point(int i, double highest, double *q2, double *z)
{
    double value[2], bar[2];
    sudakov_point(i, POINTS, value, bar);
    *q2 = pow(highest, (i + 0.5) / POINTS);
    *z = value[1];
    return log(highest) * 26.0 * value[1] * bar[1] / POINTS;
}

TEST(final_partons_branch_with_their_kernels_inside_their_cones)
{
    static const int PARTONS[] = {1, -PDG_BOTTOM, G};
    for (int k = 0; k < 2 * COUNT_OF(PARTONS); k++) {
        const bool by_angle = k % 2;
        const int pdg = PARTONS[k / 2];
        shower_bench *bench;
        jet_shower *jets = start(&bench, by_angle, 2);
        branching_table seen = {.t_min = 0.81, .t_max = square(LIMIT)}, exponents = seen;
        for (int i = 0; i < POINTS; i++) {
            double q2, z;
            const double weight = point(i, 0.25 * CONES[1], &q2, &z);
            add_final(&exponents, by_angle, pdg, G, q2, z, weight);
            for (int quark = PDG_DOWN; quark <= PDG_BOTTOM && pdg == G; quark++)
                add_final(&exponents, by_angle, pdg, quark, q2, z, weight);
        }
        for (int i = 0; i < WALKS; i++)
            walk_final(jets, line_of(pdg, SHOWER_NONE, by_angle), &seen);
        compare(bench, &seen, &exponents);
    }
}

static void add_initial(const shower_bench *bench, branching_table *table, bool by_angle, int pdg,
                        int parent, double q2, double z, double weight)
{
    const double zbar = 1.0 - z, t = by_angle ? q2 / zbar : q2, s = square(MASS);
    const int emitted = parent == pdg ? G : pdg == G ? parent : -pdg;
    const double m2 = square(model_mass(testing_model(), emitted));
    const bool room = by_angle || q2 * (s * zbar / z - q2) / (s + q2) > m2;
    if (!(zbar * q2 > table->t_min && X / z < 1.0 - 2.0 * X / MASS && room && t > 1.2 * m2))
        return;
    const double kernel =
        pdg != G ? (parent == G ? QCD_TR * (z * z + zbar * zbar) : QCD_CF * (1.0 + z * z) / zbar)
        : parent == G ? 2.0 * QCD_CA * (z / zbar + zbar / z + z * zbar)
                      : QCD_CF * (1.0 + zbar * zbar) / z;
    const double cones = inside(pdg, (by_angle ? 1.0 : z * z) * q2 / zbar);
    if (cones > 0.0 && zbar * q2 < table->t_max)
        sudakov_enter(table, zbar > 0.2, emitted, zbar * q2,
                      weight * cones * kernel * sudakov_coupling(zbar * q2) *
                          max_of(pdf_xf(bench->pdf, pdf_index(parent), X / z, t), 0.0) /
                          pdf_xf(bench->pdf, pdf_index(pdg), X, t));
}

static void walk_initial(jet_shower *jets, jet_line line, branching_table *table)
{
    jet_branching next;
    if (line.by_angle) {
        angular_start(&line);
        while (angular_next(jets, &line, NO_TRIAL, NULL, &next))
            note(table, &next);
        return;
    }
    while (spacelike_propose(jets, &line, NO_TRIAL, &next))
        if (virtuality_accept_initial(jets, &line, square(MASS), &next))
            note(table, &next);
}

TEST(initiators_branch_with_their_kernels_and_densities)
{
    for (int k = 0; k < 4; k++) {
        const bool by_angle = k % 2;
        const int pdg = k < 2 ? 2 : G;
        shower_bench *bench;
        jet_shower *jets = start(&bench, by_angle, pdg);
        branching_table seen = {.t_min = 1.44, .t_max = square(LIMIT)}, exponents = seen;
        for (int i = 0; i < POINTS; i++) {
            double q2, z;
            const double weight = point(i, square(MASS), &q2, &z);
            add_initial(bench, &exponents, by_angle, pdg, G, q2, z, weight);
            for (int quark = -PDG_BOTTOM; quark <= PDG_BOTTOM; quark++)
                if (quark != 0 && (pdg == G || quark == pdg))
                    add_initial(bench, &exponents, by_angle, pdg, quark, q2, z, weight);
        }
        for (int i = 0; i < WALKS; i++)
            walk_initial(jets, line_of(pdg, 0, by_angle), &seen);
        compare(bench, &seen, &exponents);
    }
}

static const char *const MODELS[] = {"angular", "angular\n  angular: {scheme: energy-angle}",
                                     "virtuality"};

static void check_bins(const real_comparison *result, int n, double higher_orders)
{
    double seen = 0.0, expected = 0.0;
    for (int bin = 0; bin < n; bin++) {
        const double mean = result->expected[bin];
        CHECK_NEAR(result->seen[bin], mean, 4.0 * sqrt(mean + 1.0) + higher_orders * mean);
        seen += result->seen[bin];
        expected += mean;
    }
    CHECK(expected > 500.0 && result->troubles == 0);
    CHECK_NEAR(seen, expected, 3.0 * sqrt(expected) + higher_orders * expected);
}

/* Without the hard correction, the hard bin at wide angles would be more than half empty.
 * validation/jet_showers.c does this with weaker couplings and more events. */
TEST(corrected_showers_give_the_real_matrix_element)
{
    static const double ALPHA_S[REAL_PROCESSES] = {0.03, 0.05, 0.012, 0.06, 0.015, 0.005};
    for (int i = 0; i < COUNT_OF(MODELS); i++) {
        for (real_process process = 0; process < REAL_PROCESSES; process++) {
            const real_comparison result = real_emission_compare(
                &(real_request){MODELS[i], process, true, ALPHA_S[process], 0.05, 0.5, 20000});
            check_bins(&result, REAL_BINS, 0.06);
        }
    }
}

/* Two full cones would give twice the eikonal at wide angles. Fortran Herwig's cones overlap there,
 * and are right only on average, so that scheme is left out. */
TEST(soft_gluons_have_the_eikonal_without_corrections)
{
    static const real_process PROCESSES[] = {REAL_Z_TO_QUARKS, REAL_HIGGS_TO_GLUONS,
                                             REAL_DRELL_YAN};
    for (int k = 0; k < 2 * COUNT_OF(PROCESSES); k++) {
        const real_comparison result = real_emission_compare(&(real_request){
            MODELS[2 * (k % 2)], PROCESSES[k / 2], false, 0.007, 0.001, 0.05, 30000});
        check_bins(&result, REAL_ANGLES, 0.06);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(final_partons_branch_with_their_kernels_inside_their_cones),
        cmocka_unit_test(initiators_branch_with_their_kernels_and_densities),
        cmocka_unit_test(corrected_showers_give_the_real_matrix_element),
        cmocka_unit_test(soft_gluons_have_the_eikonal_without_corrections),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
