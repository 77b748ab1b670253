#include "run/worker.h"
#include "support/testing.h"
#include "underlying/dissociation.h"
#include "underlying/soft_source.h"
#include "underlying/underlying.h"

static regge classes_at(int second, double sqrt_s)
{
    const beam_pair beams = testing_beams(PDG_PROTON, second, sqrt_s);
    regge soft;
    CHECK_OK(regge_init(&soft, testing_settings(""), &beams, &testing_error));
    return soft;
}

static double inelastic(regge soft)
{
    return soft.total_mb - soft.cross_section_mb[ELASTIC];
}

/* TOTEM and ATLAS at the LHC; the ISR at 53 GeV; UA4 at 546 GeV. ALICE (arXiv:1208.4968) has
 * 14.9 +3.4 -5.9 mb of single and 9.0 +- 2.6 mb of double diffraction at 7 TeV. */
TEST(cross_sections_are_those_measured)
{
    const regge lhc = classes_at(PDG_PROTON, 7000.0);
    CHECK_RELATIVE(inelastic(lhc), 73.0, 0.05);
    CHECK_RELATIVE(inelastic(classes_at(PDG_PROTON, 13000.0)), 78.0, 0.05);
    const double single = 2.0 * lhc.cross_section_mb[FIRST_DISSOCIATES];
    CHECK(single > 14.9 - 5.9 && single < 14.9 + 3.4);
    CHECK_NEAR(lhc.cross_section_mb[BOTH_DISSOCIATE], 9.0, 2.6);
    CHECK_RELATIVE(classes_at(PDG_PROTON, 53.0).total_mb, 42.6, 0.02);
    CHECK_RELATIVE(classes_at(PDG_PROTON, 53.0).cross_section_mb[ELASTIC], 7.6, 0.08);
    CHECK_RELATIVE(classes_at(-PDG_PROTON, 546.0).total_mb, 61.9, 0.04);
    CHECK(classes_at(-PDG_PROTON, 20.0).total_mb > classes_at(PDG_PROTON, 20.0).total_mb + 2.0);
}

static worker *worker_for(const char *card)
{
    chain *links = ARENA_NEW(testing_memory(), chain, 1);
    CHECK(links);
    CHECK_OK(chain_build(links, testing_memory(), testing_settings(card), 1, &testing_error));
    worker *self = worker_create(links, WORKER_FINISHED, testing_memory());
    CHECK(self);
    return self;
}

static const event *make_event(worker *self, int index)
{
    bool completed = false;
    CHECK_OK(worker_make(self, (uint64_t)index, &completed, &testing_error));
    CHECK(completed);
    CHECK_EVENT(self->finished);
    return self->finished;
}

/* The optical theorem ties the slope to the two cross sections. */
TEST(elastic_events_have_the_slope_of_the_optical_theorem)
{
    worker *self = worker_for("{beams: p p, energy: [6500, 450], process: elastic}");
    const regge soft = classes_at(PDG_PROTON, self->links->source.beams.sqrt_s);
    const int n = 10000;
    double sum = 0.0;
    for (int i = 0; i < n; i++) {
        const event *ev = make_event(self, i);
        CHECK(ev->n_particles == 4 && ev->particles[2].p.z > 6499.0);
        sum += vec4_pt2(ev->particles[2].p);
    }
    const double elastic_mb = 1e-9 * self->links->source.cross_section;
    CHECK_RELATIVE(sum / n, 16.0 * PI * MB_PER_INVERSE_GEV2 * elastic_mb / square(soft.total_mb),
                   4.0 / sqrt(n));
}

/* The integral of M^(-2 power) / B over log M, with B = 2 b_p + 2 alpha' log(s / M^2). */
static double triple_pomeron_integral(double sqrt_s, double low, double high)
{
    const double power = testing_settings("")->diffraction_mass_power;
    double sum = 0.0;
    for (int i = 0; i < 20; i++) {
        const double m = low * pow(high / low, (i + 0.5) / 20.0);
        sum += pow(m, -2.0 * power) / (4.6 + log(sqrt_s / m));
    }
    return sum * log(high / low) / 20.0;
}

/* Away from both ends of their range. */
TEST(diffractive_masses_follow_the_triple_pomeron)
{
    const regge soft = classes_at(PDG_PROTON, 13000.0);
    rng_state rng = rng_from_seed(1);
    double light = 0.0, heavy = 0.0;
    for (int i = 0; i < 100000; i++) {
        regge_exchange exchange;
        CHECK(regge_draw(&soft, SECOND_DISSOCIATES, &exchange, &rng));
        CHECK(exchange.m[0] == soft.proton_mass);
        light += exchange.m[1] > 26.0 && exchange.m[1] < 130.0;
        heavy += exchange.m[1] > 260.0 && exchange.m[1] < 1300.0;
    }
    const double expected = triple_pomeron_integral(13000.0, 260.0, 1300.0) /
                            triple_pomeron_integral(13000.0, 26.0, 130.0);
    CHECK_RELATIVE(heavy / light, expected, 4.0 * sqrt(1.0 / heavy + 1.0 / light));
}

/* In an excited proton the baryon number stays on its beam's side; a heavy one has many partons. */
TEST(diffractive_systems_remember_their_beam)
{
    worker *self = worker_for("{beams: p pbar, energy: 1960, process: single-diffractive, "
                              "hadronization: {model: none}}");
    int diquarks = 0, forward = 0, heavy = 0, heavy_partons = 0;
    for (int k = 0; k < 2000; k++) {
        const event *ev = make_event(self, k);
        const int side = ev->info.process_id - SOFT_FIRST_PROCESS_ID - FIRST_DISSOCIATES;
        CHECK(side == 0 || side == 1);
        const particle *excited = &ev->particles[2 + side];
        CHECK(excited->pdg == (side == 0 ? PDG_EXCITED_PROTON : -PDG_EXCITED_PROTON));
        CHECK(event_is_final(ev, 3 - side));
        CHECK(excited->m > 10.0 || ev->n_particles <= 7);
        heavy += excited->m > 100.0;
        heavy_partons += excited->m > 100.0 ? ev->n_particles - 4 : 0;
        for (int i = 4; i < ev->n_particles; i++) {
            diquarks += pdg_is_diquark(ev->particles[i].pdg);
            forward += pdg_is_diquark(ev->particles[i].pdg) &&
                       beams_fraction(&self->links->source.beams, side, ev->particles[i].p) > 0.1;
        }
    }
    CHECK(forward > 0.9 * diquarks && diquarks > 1500);
    CHECK(heavy > 100 && heavy_partons > 6 * heavy);
}

TEST(inelastic_events_are_complete_over_the_whole_range)
{
    static const char *const CARDS[] = {
        "{beams: p p, energy: 10, process: inelastic}",
        "{beams: pbar p, energy: 20, process: inelastic}",
        "{beams: p pbar, energy: 1960, process: inelastic, underlying_event: {model: sequential}}",
        "{beams: p p, energy: [7000, 100], process: double-diffractive}",
        "{beams: p p, energy: 100000, process: inelastic}"};
    for (int k = 0; k < COUNT_OF(CARDS); k++) {
        worker *self = worker_for(CARDS[k]);
        for (int i = 0; i < 400; i++)
            CHECK(make_event(self, i)->has_remnants);
        CHECK(tally_total(&self->counts, "overestimate") == 0);
    }
}

TEST(an_event_does_not_depend_on_those_before_it)
{
    static const char CARD[] = "{beams: p p, energy: 900, process: inelastic}";
    worker *forward = worker_for(CARD);
    enum { N = 200 };
    vec4 last[N];
    for (int i = 0; i < N; i++) {
        const event *ev = make_event(forward, i);
        last[i] = ev->particles[ev->n_particles - 1].p;
    }
    worker *backward = worker_create(forward->links, WORKER_FINISHED, testing_memory());
    for (int i = N - 1; i >= 0; i--) {
        const event *ev = make_event(backward, i);
        assert_memory_equal(&last[i], &ev->particles[ev->n_particles - 1].p, sizeof(vec4));
    }
}

static squall_status build(const char *card)
{
    chain links;
    return chain_build(&links, testing_memory(), testing_settings(card), 1, &testing_error);
}

TEST(cards_that_make_no_sense_are_refused)
{
    CHECK_REFUSED(build("{beams: p p, energy: 900, process: non diffractive}"),
                  "did you mean 'non-diffractive'");
    CHECK_REFUSED(build("{beams: e+ e-, energy: 91, process: inelastic}"), "needs hadron beams");
    CHECK_REFUSED(build("{beams: p p, energy: 900, process: elastic, pdf: MSTW2008nlo}"),
                  "no effect without a hard process");
    scatterings_order order;
    const beam_pair leptons = testing_beams(-PDG_ELECTRON, PDG_ELECTRON, 91.0);
    CHECK_REFUSED(underlying_choose_order(testing_settings("underlying_event: {model: sequential}"),
                                          &leptons, &order, &testing_error),
                  "lepton beams");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cross_sections_are_those_measured),
        cmocka_unit_test(elastic_events_have_the_slope_of_the_optical_theorem),
        cmocka_unit_test(diffractive_masses_follow_the_triple_pomeron),
        cmocka_unit_test(diffractive_systems_remember_their_beam),
        cmocka_unit_test(inelastic_events_are_complete_over_the_whole_range),
        cmocka_unit_test(an_event_does_not_depend_on_those_before_it),
        cmocka_unit_test(cards_that_make_no_sense_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
