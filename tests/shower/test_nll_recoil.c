/* What the recoil of the nll shower leaves alone. */
#include "shower/work.h"
#include "support/showering.h"

enum { G = PDG_GLUON };

/* About the direction of a quark. */
typedef struct {
    double kt, rapidity;
} lund_point;

static lund_point locate(vec4 gluon, vec4 quark)
{
    const vec4 axis = vec4_direction(quark), across = vec4_cross(gluon, axis);
    const double kt = vec4_length(across);
    return (lund_point){kt, asinh(vec4_dot3(gluon, axis) / kt)};
}

/* Makes the first branching in a range of rapidity, if it is a gluon with more than `least` kT. */
static bool emit_between(shower_work *work, int quark, double least, double from, double to)
{
    for (const shower_branching *next; (next = shower_next(work, square(least)));) {
        const lund_point at = locate(next->p_emitted, work->partons[quark].p);
        if (next->emitted == G && at.kt > least && at.rapidity > from && at.rapidity < to) {
            shower_branch(work);
            return !work->shower->model->finish || work->shower->model->finish(work);
        }
    }
    return false;
}

/* The root mean square change in ln kT of a soft and collinear gluon, when a second one of like kT
 * is emitted at a far wider angle. QCD emits the two independently: Dasgupta, Dreyer, Hamilton,
 * Monni and Salam, arXiv:1805.09327. */
static double shift_by_second_emission(const char *card, int beam)
{
    const bool hadrons = beam == PDG_PROTON;
    shower_bench *bench = showering_bench(card, beam, 1e6);
    shower_work *work = bench->work;
    showering_event(bench,
                    hadrons ? LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {PDG_Z, 0, 0, 0})
                            : LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, {1, 1, 0, 0}, {-1, 0, 1, 0}),
                    hadrons ? 0.3 : 1.0, hadrons ? 0.3 : 1.0, 10.0);
    bench->ev->info.radiation_limited = true;
    const int quark = hadrons ? 0 : 2, first = hadrons ? 3 : 4;
    double sum = 0.0;
    int n = 0;
    for (int i = 0; i < 10000; i++) {
        shower_begin(work, bench->ev, &bench->rng, NULL);
        shower_add_system(work, 0, false);
        if (!emit_between(work, quark, 4.0, 5.0, 7.0))
            continue;
        const double before = locate(work->partons[first].p, work->partons[quark].p).kt;
        if (!emit_between(work, quark, 0.5 * before, -2.0, 1.0))
            continue;
        sum += square(log(locate(work->partons[first].p, work->partons[quark].p).kt / before));
        n++;
    }
    CHECK(n > 200);
    return sqrt(sum / n);
}

TEST(a_second_emission_leaves_the_first_alone_unlike_in_the_dipole_shower)
{
    static const int beams[] = {PDG_ELECTRON, PDG_PROTON};
    for (int i = 0; i < COUNT_OF(beams); i++) {
        const double of_nll = shift_by_second_emission("shower: {model: nll}", beams[i]);
        const double of_dipole = shift_by_second_emission("shower: {model: dipole}", beams[i]);
        print_message("ln kT moves by %.4f with nll, and by %.4f with dipole\n", of_nll, of_dipole);
        CHECK(of_nll < 0.02 && of_dipole > 0.4);
    }
}

/* The sum of the final partons that descend from two particles of the hard event. */
static vec4 descendants(const shower_work *work, int first, int second)
{
    vec4 sum = {0};
    int origin = SHOWER_NONE;
    for (int i = work->systems[0].first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        origin = work->partons[i].origin == SHOWER_NONE ? origin : work->partons[i].origin;
        if (origin == first || origin == second)
            sum = vec4_add(sum, work->partons[i].p);
    }
    return sum;
}

/* As the products of two W bosons do, that the record does not show. */
TEST(colour_singlets_and_lepton_pairs_keep_their_masses)
{
    shower_bench *bench = showering_bench("shower: {model: nll}", PDG_PROTON, 13000.0);
    for (int i = 0; i < 200; i++) {
        showering_event(bench,
                        LEGS({2, 1, 0, 0}, {G, 2, 1, 0}, {2, 2, 0, 0}, {4, 3, 0, 0}, {-3, 0, 3, 0},
                             {11, 0, 0, 0}, {-12, 0, 0, 0}),
                        0.2, 0.01, 200.0);
        const particle *hard = bench->ev->particles;
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        shower_evolve(bench->work, 0.0);
        CHECK(shower_finish(bench->work));
        CHECK_EVENT(bench->ev);
        for (int first = 5; first <= 7; first += 2)
            CHECK_RELATIVE(vec4_mass(descendants(bench->work, first, first + 1)),
                           vec4_mass(vec4_add(hard[first].p, hard[first + 1].p)), 1e-8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_second_emission_leaves_the_first_alone_unlike_in_the_dipole_shower),
        cmocka_unit_test(colour_singlets_and_lepton_pairs_keep_their_masses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
