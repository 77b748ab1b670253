/* The weighted veto algorithm against showers that need no weights. */
#include "support/showering.h"

enum { EVENTS = 12000, MOST_WEIGHTS = 3 };
enum { UNITY, PARTONS, BOTTOM_PAIRS, HARDEST, OBSERVABLES };

typedef struct {
    double mean[MOST_WEIGHTS][OBSERVABLES], variance[MOST_WEIGHTS][OBSERVABLES];
} averages;

#define CARD(more) "shower: {correction: false, cutoff: {initial: 3, final: 3}, " more "}"

static averages measure(const char *card, int beam)
{
    shower_bench *bench = showering_bench(card, beam, beam == PDG_PROTON ? 2000.0 : 200.0);
    const stage append = shower_weights_stage(bench->shower);
    void *appending = append.create_work(append.object, testing_memory(), &bench->counts);
    averages found = {0};
    for (int i = 0; i < EVENTS; i++) {
        if (beam == PDG_PROTON)
            showering_event(bench, LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {23, 0, 0, 0}), 0.05, 0.05,
                            100.0);
        else
            showering_event(bench,
                            LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, {21, 1, 2, 0}, {21, 2, 1, 0}), 1.0,
                            1.0, 200.0);
        CHECK(append.apply(appending, bench->ev, &bench->rng));
        shower_begin(bench->work, bench->ev, &bench->rng, NULL);
        shower_add_system(bench->work, 0, false);
        double value[OBSERVABLES] = {1.0};
        for (const shower_branching *b; (b = shower_next(bench->work, 0.0));
             shower_branch(bench->work)) {
            value[PARTONS]++;
            value[BOTTOM_PAIRS] += abs(b->emitted) == PDG_BOTTOM;
            value[HARDEST] = max_of(value[HARDEST], b->t);
        }
        for (int k = 0; k < bench->ev->n_weights * OBSERVABLES; k++) {
            const double term =
                bench->ev->weights[k / OBSERVABLES] * value[k % OBSERVABLES] / EVENTS;
            found.mean[k / OBSERVABLES][k % OBSERVABLES] += term;
            found.variance[k / OBSERVABLES][k % OBSERVABLES] += term * term;
        }
    }
    return found;
}

/* The largest difference, in standard errors. */
static double distance(const averages *weighted, int weight, const averages *plain)
{
    double largest = 0.0;
    for (int k = 0; k < OBSERVABLES; k++) {
        const double a = weighted->mean[weight][k], b = plain->mean[0][k];
        const double variance =
            weighted->variance[weight][k] + plain->variance[0][k] - (a * a + b * b) / EVENTS;
        largest = max_of(largest, fabs(a - b) / sqrt(max_of(variance, 0.0) + 1e-12));
    }
    return largest;
}

static void check_variations(int beam, const char *varied, const char *first, const char *second)
{
    const averages weighted = measure(varied, beam);
    const char *const cards[] = {CARD(""), first, second};
    for (int i = 0; i < MOST_WEIGHTS; i++) {
        const averages plain = measure(cards[i], beam);
        CHECK_NEAR(distance(&weighted, i, &plain), 0.0, 3.5);
        CHECK(i == 0 || distance(&weighted, 0, &plain) > 5.0);
    }
}

TEST(a_variation_reproduces_a_run_with_its_setting)
{
    check_variations(PDG_ELECTRON, CARD("variations: [scale_factor.final=3, nonsingular.final=-3]"),
                     CARD("scale_factor: {final: 3}"), CARD("nonsingular: {final: -3}"));
    check_variations(PDG_PROTON,
                     CARD("variations: [scale_factor.initial=0.4, nonsingular.initial=3]"),
                     CARD("scale_factor: {initial: 0.4}"), CARD("nonsingular: {initial: 3}"));
}

TEST(enhanced_branchings_keep_their_rate_and_gain_in_precision)
{
    const averages plain = measure(CARD(""), PDG_ELECTRON);
    const averages enhanced = measure(CARD("enhance: {bottom: 4}"), PDG_ELECTRON);
    CHECK_NEAR(distance(&enhanced, 0, &plain), 0.0, 3.5);
    CHECK(enhanced.variance[0][BOTTOM_PAIRS] < 0.6 * plain.variance[0][BOTTOM_PAIRS]);
}

TEST(bad_variations_are_refused)
{
    static const char *const CASES[][2] = {
        {"shower: {variations: cutoff.final=2}", "scale_factor.initial"},
        {"shower: {variations: scale_factor.final=100}", "scale_factor.final"},
        {"shower: {variations: [standard, scale_factor.final=2]}", "twice"},
        {"shower: {model: none, enhance: {charm: 2}}", "no effect"}};
    const beam_pair beams = testing_beams(PDG_ELECTRON, -PDG_ELECTRON, 91.0);
    const shower *made;
    for (int i = 0; i < COUNT_OF(CASES); i++)
        CHECK_REFUSED(shower_create(testing_memory(), testing_settings(CASES[i][0]),
                                    testing_model(), &beams, NULL, &made, &testing_error),
                      CASES[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_variation_reproduces_a_run_with_its_setting),
        cmocka_unit_test(enhanced_branchings_keep_their_rate_and_gain_in_precision),
        cmocka_unit_test(bad_variations_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
