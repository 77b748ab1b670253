/* What the card may change: forced and replaced modes, masses and lifetimes. */
#include "support/decaying.h"

#include <stdio.h>

enum { D0 = 421, B0 = 511, J_PSI = 443, K_PLUS = 321 };

static const event *decay_at_rest(decaying *setup, int pdg)
{
    return decaying_event(setup, pdg, model_mass(setup->model, pdg), 1.0);
}

static const particle *first_has(const event *ev, int pdg)
{
    return decaying_find(ev, &ev->particles[DECAYING_FIRST], pdg);
}

static int count_code(const event *ev, int pdg)
{
    int n = 0;
    for (int i = DECAYING_FIRST; i < ev->n_particles; i++)
        n += ev->particles[i].pdg == pdg;
    return n;
}

/* The event has the particle and its antiparticle, and so the square of the fraction. */
static void check_fraction(int pdg, const char *modes, double fraction, double tolerance)
{
    char card[256];
    snprintf(card, sizeof card, "decays.force: [%s]", modes);
    decaying *setup = abs(pdg) <= PDG_HIGGS ? decaying_resonances(card) : decaying_hadrons(card);
    CHECK_RELATIVE(sqrt(decay_at_rest(setup, pdg)->weights[0]), fraction, tolerance);
}

/* From the Review of Particle Physics, and for the Higgs boson from arXiv:1610.07922, which has
 * electroweak corrections. */
TEST(a_forced_decay_weighs_its_branching_fraction)
{
    check_fraction(PDG_Z, "z > l+ l-", 2 * 0.03366, 0.02);
    check_fraction(PDG_Z, "Z -> j j", 0.6991, 0.01);
    check_fraction(PDG_W, "W- > mu- vm~, w- > e- vl~", 2 * 0.1083, 0.005);
    check_fraction(PDG_TOP, "w+ > j j", 0.675, 0.005);
    check_fraction(PDG_TOP, "t > l+ X", 2 * 0.1083, 0.005);
    check_fraction(PDG_HIGGS, "h > a a", 2.27e-3, 0.05);
    check_fraction(PDG_HIGGS, "h > w+ w-", 0.2137, 0.05);
    check_fraction(PDG_HIGGS, "h > z z", 0.02619, 0.05);
    check_fraction(PDG_HIGGS, "h > e+ e- mu+ mu-", 5.897e-5, 0.05);
    check_fraction(J_PSI, "J/psi > mu+ mu-", 0.0596, 0.005);
    check_fraction(D0, "D0 > pi+ K-, D0 > K+ K-", 0.03947 + 0.00408, 0.005);
    check_fraction(521, "B+ > e+ X", 0.1099, 0.01);
}

/* The weight comes from a quadrature, and unforced decays from rejection. */
TEST(forced_and_free_decays_agree)
{
    const int n = 40000;
    decaying *natural = decaying_resonances("");
    decaying *forced = decaying_resonances("decays.force: [h > w+ w-, w+ > j j]");
    int selected = 0;
    average masses[2] = {0};
    for (int i = 0; i < n; i++) {
        const event *ev = decay_at_rest(natural, PDG_HIGGS);
        const particle *plus = first_has(ev, PDG_W), *minus = first_has(ev, -PDG_W);
        if (!plus || !pdg_is_quark(decaying_product(ev, plus, 0)->pdg) ||
            !pdg_is_quark(decaying_product(ev, minus, 0)->pdg))
            continue;
        selected++;
        average_add(&masses[0], min_of(plus->m, minus->m));
        for (int k = 0; k < 4; k++) {
            ev = decay_at_rest(forced, PDG_HIGGS);
            average_add(&masses[1], min_of(first_has(ev, PDG_W)->m, first_has(ev, -PDG_W)->m));
        }
    }
    CHECK_SHARE(selected, n, sqrt(forced->ev->weights[0]), 0.0);
    CHECK_AVERAGE(masses[0], masses[1].sum / masses[1].n, 0.1);
}

TEST(the_two_charges_may_be_forced_apart)
{
    decaying *setup = decaying_resonances("decays.force: [w+ > mu+ vm, w- > j j]");
    for (int n = 0; n < 100; n++) {
        const event *ev = decay_at_rest(setup, PDG_TOP);
        CHECK(count_code(ev, -PDG_MUON) == 1 && count_code(ev, PDG_MUON) == 0);
        CHECK_RELATIVE(ev->weights[0], 0.1083 * 0.675, 0.01);
    }
}

static void check_replaced(int pdg, const char *modes, int product, double share)
{
    const int n = 4000;
    char card[256];
    snprintf(card, sizeof card, "decays: {replace: [%s], mixing: none}", modes);
    decaying *setup = abs(pdg) <= PDG_HIGGS ? decaying_resonances(card) : decaying_hadrons(card);
    int count = 0;
    for (int i = 0; i < n; i++) {
        const event *ev = decay_at_rest(setup, pdg);
        count += first_has(ev, product) != NULL;
        CHECK(ev->weights[0] == 1.0);
    }
    CHECK_SHARE(count, n, share, 0.02 * (1.0 - share));
}

TEST(replaced_modes_have_their_fractions_and_no_weight)
{
    check_replaced(PDG_HIGGS, "h > a a = 40%, h > b b~ = 0.6", PDG_BOTTOM, 0.6);
    check_replaced(PDG_HIGGS, "h > ta+ ta- = 50%", PDG_BOTTOM, 0.5 * 0.582 / (1.0 - 0.063));
    check_replaced(PDG_HIGGS, "h > vl vl~ vl vl~", PDG_Z, 1.0);
    check_replaced(PDG_Z, "z > j j = 0", PDG_MUON, 0.03366 / (1.0 - 0.6991));
    check_replaced(PDG_TOP, "t > s w+ = 30%", PDG_STRANGE, 0.3);
    check_replaced(-531, "Bs0 > l+ l-", PDG_MUON, 0.5);
    check_replaced(-B0, "B0 > K*0 mu+ mu- = 0.3, B0 > pi- l+ vl | V-A = 70%", -313, 0.3);
    check_replaced(J_PSI, "J/psi > K+ K~0 pi-", -K_PLUS, 0.5);
}

TEST(a_rare_mode_can_be_added_and_forced)
{
    decaying *setup =
        decaying_hadrons("decays: {replace: Bs0 > mu+ mu- = 3.5e-9, force: Bs0 > mu+ mu-}");
    const event *ev = decay_at_rest(setup, 531);
    CHECK(count_code(ev, PDG_MUON) == 2);
    CHECK_RELATIVE(ev->weights[0], square(3.5e-9), 1e-9);
}

#define ZH "{beams: e+ e-, energy: 250, process: e+ e- > z h, "
#define TAUS "{beams: e+ e-, energy: 10, process: e+ e- > ta+ ta-, "

TEST(the_cross_section_takes_the_mean_weight)
{
    const double all = decaying_next(decaying_chain(ZH "}"))->info.cross_section;
    const event *ev = decaying_next(decaying_chain(ZH "decays.force: [z > mu+ mu-, h > b b~]}"));
    CHECK_RELATIVE(ev->info.cross_section, all * 0.0337 * 0.582, 0.04);
    CHECK(ev->weights[0] == 1.0);

    /* With a forced pi0, the events with one pi0 keep their rate and the others are weighted. */
    const double pairs = decaying_next(decaying_chain(TAUS "}"))->info.cross_section;
    worker *maker = decaying_chain(
        TAUS
        "decays: {force: pi0 > a e+ e-, replace: [ta- > vt pi- = 10%, ta- > vt pi- pi0 = 90%]}}");
    average weights = {0}, dalitz = {0};
    for (int n = 0; n < 10000; n++) {
        ev = decaying_next(maker);
        average_add(&weights, ev->weights[0]);
        average_add(&dalitz,
                    count_code(ev, 111) == 1 ? ev->weights[0] * ev->info.cross_section : 0);
    }
    CHECK_AVERAGE(dalitz, pairs * 2.0 * 0.1 * 0.9 * 0.01174, 0.0);
    CHECK_NEAR(ev->info.cross_section, pairs * square(0.1 + 0.9 * 0.01174),
               4.0 * ev->info.cross_section_error);
    CHECK(ev->info.cross_section_error < 0.15 * ev->info.cross_section);
    CHECK_AVERAGE(weights, 1.0, 4.0 * ev->info.cross_section_error / ev->info.cross_section);
}

/* Each pair of D*+ gives 0, 1 or 2 D0, each of which is signal with the chance 0.4 * 0.394. */
TEST(one_signal_decay_stands_for_the_events_with_at_least_one)
{
    decaying *setup = decaying_hadrons("decays: {signal: D0, force: [D0 > K0S eta, eta > a a], "
                                       "replace: [D0 > K0S eta = 0.4, D0 > K- pi+ = 0.6]}");
    average any = {0}, both = {0};
    for (int n = 0; n < 20000; n++) {
        const event *ev = decay_at_rest(setup, 413);
        int signals = 0;
        for (int i = DECAYING_FIRST; i < ev->n_particles; i++) {
            const particle *eta =
                abs(ev->particles[i].pdg) == D0 ? decaying_find(ev, &ev->particles[i], 221) : NULL;
            signals += eta && decaying_product(ev, eta, 1)->pdg == PDG_PHOTON;
        }
        CHECK((signals > 0) == (ev->weights[0] > 0.0));
        average_add(&any, ev->weights[0]);
        average_add(&both, signals == 2 ? ev->weights[0] : 0.0);
    }
    const double each = 0.677 * 0.4 * 0.394;
    CHECK_AVERAGE(any, 1.0 - square(1.0 - each), 0.0);
    CHECK_AVERAGE(both, square(each), 0.0);
}

TEST(new_modes_and_masses_keep_their_matrix_elements_bounded)
{
    decaying *setup = decaying_hadrons("decays: {replace: J/psi > eta e+ e- | dalitz-pair, "
                                       "mass: {D0: 2.0}, force: D0 > pi- l+ vl}");
    for (int n = 0; n < 2000; n++)
        decay_at_rest(setup, n % 2 ? J_PSI : D0);
    CHECK(tally_total(&setup->counts, "decays:") == 0);
}

TEST(forcing_what_never_decays_brings_a_notice)
{
    CHECK(decaying_chain(TAUS "decays.force: z > mu+ mu-}")->links->source.notice);
    CHECK(!decaying_chain(ZH "decays.force: z > mu+ mu-}")->links->source.notice);
}

TEST(masses_and_lifetimes_can_be_changed)
{
    const int n = 4000;
    decaying *setup =
        decaying_hadrons("decays: {mass: {D~0: 1880 MeV}, ctau: {D*+: 2 ps, 421: 3}}");
    average excited = {0}, ground = {0};
    for (int i = 0; i < n; i++) {
        const event *ev = decay_at_rest(setup, 413);
        const particle *parent = &ev->particles[DECAYING_FIRST];
        CHECK(!first_has(ev, D0)); /* that mode is now closed */
        average_add(&excited, ev->vertices[parent->ends].position.e * parent->m / parent->p.e);
        ev = decay_at_rest(setup, D0);
        average_add(&ground, ev->vertices[parent->ends].position.e * parent->m / parent->p.e);
    }
    CHECK(model_mass(setup->model, D0) == model_mass(setup->model, -D0));
    CHECK_NEAR(model_mass(setup->model, D0), 1.88, 1e-12);
    CHECK_AVERAGE(excited, 0.5996, 0.0);
    CHECK_AVERAGE(ground, 3.0, 0.0);
}

/* A B0 has mixed in 18.6% of its decays. */
TEST(an_oscillation_can_have_a_vertex)
{
    const int n = 4000;
    decaying *setup = decaying_hadrons("decays: {mixing: vertex, force: B0 > D- e+ ve}");
    int mixed = 0;
    for (int i = 0; i < n; i++) {
        const event *ev = decay_at_rest(setup, B0);
        const particle *other = first_has(ev, -B0);
        mixed += other != NULL;
        CHECK(other ? decaying_find(ev, other, PDG_ELECTRON) : first_has(ev, -PDG_ELECTRON));
        CHECK(!other ||
              ev->vertices[other->born].position.e == ev->vertices[other->ends].position.e);
    }
    CHECK_SHARE(mixed, n, 0.186, 0.0);
}

TEST(bad_input_is_refused_with_its_cause)
{
    static const char *const CASES[][2] = {
        {"force: z mu+ mu-", "expected one decay"},
        {"force: 'z > e+ e-, h > a a'", "several make a list"},
        {"force: z >", "names no products"},
        {"force: Jpsi > mu+ mu-", "did you mean 'J/psi'"},
        {"force: z > mu+ e-", "no open mode"},
        {"force: z > t t~", "no open mode"},
        {"force: z > mu+ mu- = 50%", "belong in decays.replace"},
        {"force: [h > e+ e- mu+ mu-, z > j j]", "with the forced W and Z"},
        {"force: ta- > vt rho-", "the nearest are"},
        {"force: B0 > D0 X", "through partons"},
        {"force: e- > a a", "does not decay"},
        {"force: mu- > e- X", "above decays.max_ctau"},
        {"force: pi0 > a a, stable: pi0", "in decays.stable"},
        {"force: z > j j, resonances: false", "decays.resonances is off"},
        {"stable: pi0 K0S", "a list is written"},
        {"signal: B0", "no modes in decays.force"},
        {"signal: z, force: z > j j", "is for hadrons and taus"},
        {"replace: D0 > K- pi0", "charge is not conserved"},
        {"replace: ta- > mu- a", "lepton number"},
        {"replace: D0 > B0 a", "too heavy"},
        {"replace: B0 > z a", "cannot decay to z"},
        {"replace: D0 > K- pi+ | vector", "for other products"},
        {"replace: D0 > K- pi+ |", "unknown matrix element"},
        {"replace: D0 > K- e+ ve | pole 1", "pole lies inside"},
        {"replace: D0 > K- pi+ = 50", "between 0 and 1"},
        {"replace: D0 > K- pi+ = half", "is written like"},
        {"replace: [D0 > K- pi+, D0 > K+ K-]", "add up to 200%"},
        {"replace: mu- > e- X = 0.5", "no other modes"},
        {"replace: [z > l+ l- = 0.1, z > e+ e- = 0.1]", "overlaps"},
        {"replace: h > e+ e-", "no open mode"},
        {"mass: {t: 170}", "model.mass"},
        {"mass: {D0: 1865}", "within a factor of 2"},
        {"mass: {D0: heavy}", "not a mass"},
        {"mass: {Lambda: 0.9}", "has no open mode"},
        {"mass: 5", "expected {PARTICLE: VALUE}"},
        {"ctau: {p: 1}", "not an unstable"},
        {"ctau: {B0: -1}", "neither a length"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char card[256];
        snprintf(card, sizeof card, ZH "integration.precision: 0.1, decays: {%s}}", CASES[i][0]);
        arena memory = {0};
        chain links;
        const squall_status status =
            chain_build(&links, &memory, testing_settings(card), 1, &testing_error);
        arena_free(&memory);
        CHECK_REFUSED(status, CASES[i][1]);
        CHECK(status == SQUALL_ERR_SETTING);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forced_decay_weighs_its_branching_fraction),
        cmocka_unit_test(forced_and_free_decays_agree),
        cmocka_unit_test(the_two_charges_may_be_forced_apart),
        cmocka_unit_test(replaced_modes_have_their_fractions_and_no_weight),
        cmocka_unit_test(a_rare_mode_can_be_added_and_forced),
        cmocka_unit_test(the_cross_section_takes_the_mean_weight),
        cmocka_unit_test(one_signal_decay_stands_for_the_events_with_at_least_one),
        cmocka_unit_test(new_modes_and_masses_keep_their_matrix_elements_bounded),
        cmocka_unit_test(forcing_what_never_decays_brings_a_notice),
        cmocka_unit_test(masses_and_lifetimes_can_be_changed),
        cmocka_unit_test(an_oscillation_can_have_a_vertex),
        cmocka_unit_test(bad_input_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
