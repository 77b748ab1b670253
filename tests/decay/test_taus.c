/* The polarisation of taus from every source, seen in the spectra of their products. */
#include "support/decaying.h"

#include <stdio.h>

enum { EVENTS = 6000, PI_PLUS = 211 };

/* The measured polarisation on the Z peak is -A_tau. */
static const double A_TAU = 0.147;

#define QUIET "shower.model: none, hadronization.model: none, decays.force_trials: 1, "
#define TO_PION "decays.force: [ta- > vt pi-"
#define LEP "{" QUIET "beams: e+ e-, energy: 91.2, "

static const particle *product_of(const event *ev, const particle *parent, int pdg)
{
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].born == parent->ends && abs(ev->particles[i].pdg) == pdg)
            return &ev->particles[i];
    testing_fail(__FILE__, __LINE__, "%d has no product %d", parent->pdg, pdg);
}

/* Three times the cosine of the pion to the tau's flight in a frame: its mean is the
 * polarisation of a tau-, and minus that of a tau+. */
static double pion_slope(const event *ev, const particle *tau, vec4 frame)
{
    return -3.0 * decaying_cosine(tau, product_of(ev, tau, PI_PLUS)->p, frame);
}

static average slope_in_chain(const char *card, int pdg, int partner)
{
    worker *maker = decaying_chain(card);
    average slope = {0};
    for (int n = 0; n < EVENTS / 3; n++) {
        const event *ev = decaying_next(maker);
        average_add(&slope, pion_slope(ev, decaying_last(ev, pdg), decaying_last(ev, partner)->p));
    }
    return slope;
}

TEST(a_tau_from_a_w_is_left_handed)
{
    const char *const cards[] = {
        "{" QUIET "beams: e+ e-, energy: 500, process: e+ e- > ta- vt~ w+, " TO_PION
        ", w+ > j j], integration.precision: 0.05}",
        "{" QUIET "beams: e+ e-, energy: 500, process: e+ e- > t t~, " TO_PION ", t > b ta+ vt]}"};
    for (int i = 0; i < COUNT_OF(cards); i++) {
        const average slope = slope_in_chain(cards[i], PDG_TAU, -PDG_NU_TAU);
        CHECK_AVERAGE(slope, -1.0, 0.0);
    }
    const average plus = slope_in_chain(cards[1], -PDG_TAU, PDG_NU_TAU);
    CHECK_AVERAGE(plus, -1.0, 0.0);
    const average off =
        slope_in_chain("{" QUIET "beams: e+ e-, energy: 500, process: e+ e- > w+ w-, " TO_PION
                       ", w+ > ta+ vt], decays.tau.spin: false}",
                       PDG_TAU, -PDG_NU_TAU);
    CHECK_AVERAGE(off, 0.0, 0.0);
}

/* With jets the helicities come from the amplitude. Far above the Z, u ubar > tau tau has the
 * polarisation -1/3, from the couplings of the unbroken theory. */
TEST(taus_beside_jets_and_away_from_the_z_are_polarised)
{
    const average jet =
        slope_in_chain("{" QUIET "beams: p p, energy: 13000, process: u u~ > ta+ ta- g, "
                       "underlying_event.model: none, cuts: 'm(ta+, ta-) > 1000', jets.pt_min: 50, "
                       "integration.precision: 0.05, " TO_PION "]}",
                       PDG_TAU, -PDG_TAU);
    CHECK_AVERAGE(jet, -1.0 / 3.0, 0.01);
}

/* The directions of the pions in their taus' rest frames, reached from that of the pair, along the
 * flight of the tau-, across it in the plane of the beam, and normal to that. */
typedef struct {
    average slope, forward, products[3], helicity;
} pair_moments;

static pair_moments measure_pairs(worker *maker, int events)
{
    pair_moments moments = {0};
    for (int n = 0; n < events; n++) {
        const event *ev = decaying_next(maker);
        const particle *taus[2] = {decaying_last(ev, PDG_TAU), decaying_last(ev, -PDG_TAU)};
        const vec4 total = vec4_add(taus[0]->p, taus[1]->p);
        const double mass = vec4_mass(total);
        const vec4 electron = ev->particles[ev->particles[0].pdg < 0].p;
        const vec4 beam = vec4_direction(vec4_boost_to_rest(electron, total, mass));
        vec4 axes[3] = {vec4_direction(vec4_boost_to_rest(taus[0]->p, total, mass))}, pions[2];
        axes[1] = vec4_across(beam, axes[0]);
        axes[2] = vec4_cross(axes[0], axes[1]);
        for (int i = 0; i < 2; i++)
            pions[i] = vec4_direction(vec4_boost_to_rest(
                vec4_boost_to_rest(product_of(ev, taus[i], PI_PLUS)->p, total, mass),
                vec4_boost_to_rest(taus[i]->p, total, mass), taus[i]->m));
        for (int k = 0; k < 3; k++)
            average_add(&moments.products[k],
                        -9.0 * vec4_dot3(pions[0], axes[k]) * vec4_dot3(pions[1], axes[k]));
        average_add(&moments.slope, 1.5 * vec4_dot3(vec4_sub(pions[0], pions[1]), axes[0]));
        average_add(&moments.helicity, taus[0]->helicity);
        average_add(&moments.forward,
                    vec4_dot3(beam, axes[0]) > 0 ? taus[0]->helicity : -taus[0]->helicity);
    }
    return moments;
}

/* The forward-backward polarisation is -3/4 A_e. Over all angles, the spins across the axis have
 * the correlation of +-1/2 times (v^2 - a^2) / (v^2 + a^2). */
TEST(taus_from_a_z_or_photon_have_polarisation_and_correlations)
{
    const char *const cards[] = {LEP "process: e+ e- > ta+ ta-, " TO_PION "]}",
                                 LEP "process: 'e+ e- > z, z > ta+ ta-', " TO_PION "]}"};
    for (int i = 0; i < COUNT_OF(cards); i++) {
        const pair_moments z = measure_pairs(decaying_chain(cards[i]), i ? EVENTS : 5 * EVENTS);
        CHECK_AVERAGE(z.helicity, -A_TAU, 0.005);
        CHECK_AVERAGE(z.slope, -A_TAU, 0.005);
        CHECK_AVERAGE(z.forward, -0.75 * A_TAU, 0.005);
        CHECK_AVERAGE(z.products[0], 1.0, 0.0);
        CHECK_AVERAGE(z.products[1], -0.49, 0.01);
        CHECK_AVERAGE(z.products[2], 0.49, 0.01);
    }
    const pair_moments photon = measure_pairs(
        decaying_chain("{" QUIET "beams: e+ e-, energy: 20, process: e+ e- > ta+ ta-, " TO_PION
                       "]}"),
        EVENTS);
    CHECK_AVERAGE(photon.slope, 0.0, 0.01);
    CHECK_AVERAGE(photon.products[1], 0.5, 0.02);
}

/* The pair is a triplet with no spin along its axis, however it is boosted and has radiated. */
TEST(taus_from_a_higgs_have_the_correlations_of_a_scalar)
{
    const pair_moments higgs = measure_pairs(
        decaying_chain(
            "{beams: e+ e-, energy: 500, process: e+ e- > z h, decays.force_trials: 1, " TO_PION
            ", h > ta+ ta-, z > vl vl~]}"),
        EVENTS);
    CHECK_AVERAGE(higgs.slope, 0.0, 0.0);
    CHECK_AVERAGE(higgs.products[0], -1.0, 0.0);
    CHECK_AVERAGE(higgs.products[1], 1.0, 0.0);
    CHECK_AVERAGE(higgs.products[2], 1.0, 0.0);
}

static pair_moments measure_file(const char *minus, const char *plus)
{
    const char *path = testing_path("taus.lhe");
    FILE *file = fopen(path, "w");
    CHECK(file);
    fputs("<LesHouchesEvents version=\"1.0\">\n<init>\n11 -11 45.6 45.6 0 0 0 0 3 1\n1 0 1 "
          "1\n</init>\n",
          file);
    for (int n = 0; n < EVENTS / 2; n++)
        fprintf(file,
                "<event>\n4 1 1 91.2 0.0078 0.118\n11 -1 0 0 0 0 0 0 45.6 45.6 0 0 9\n"
                "-11 -1 0 0 0 0 0 0 -45.6 45.6 0 0 9\n15 1 1 2 0 0 45.6 0 0 45.6 0 0 %s\n"
                "-15 1 1 2 0 0 -45.6 0 0 45.6 0 0 %s\n</event>\n",
                minus, plus);
    fputs("</LesHouchesEvents>\n", file);
    CHECK(fclose(file) == 0);
    char card[512];
    snprintf(card, sizeof card, "{" QUIET TO_PION "], lhe: %s}", path);
    return measure_pairs(decaying_chain(card), EVENTS / 2);
}

TEST(a_file_gives_the_helicities_or_leaves_them_to_the_process)
{
    const pair_moments right = measure_file("1.0", "-1.0"), half = measure_file("-0.5", "9");
    const pair_moments unknown = measure_file("9", "0");
    CHECK_AVERAGE(right.slope, 1.0, 0.0);
    CHECK_AVERAGE(half.slope, -0.5, 0.0);
    CHECK_AVERAGE(unknown.helicity, -A_TAU, 0.0);
    CHECK_AVERAGE(unknown.products[0], 1.0, 0.0);
}

static void check_from_hadron(int pdg, const char *mode, double expected, double accuracy)
{
    char card[256];
    snprintf(card, sizeof card, "{" TO_PION ", %s], decays.mixing: none, decays.stable: [D0, D*0]}",
             mode);
    decaying *setup = decaying_hadrons(card);
    average slope = {0};
    for (int n = 0; n < EVENTS; n++) {
        const event *ev = decaying_event(setup, pdg, model_mass(setup->model, pdg), 20.0);
        for (int i = DECAYING_FIRST; i <= DECAYING_SECOND; i++) {
            const particle *parent = &ev->particles[i];
            average_add(&slope, pion_slope(ev, product_of(ev, parent, PDG_TAU),
                                           product_of(ev, parent, PDG_NU_TAU)->p));
        }
    }
    CHECK_AVERAGE(slope, expected, accuracy);
}

/* The Standard Model has 0.32 and -0.50 in B > D tau nu and D* tau nu, with corrections to
 * the limit of heavy quarks that are left out here. */
TEST(taus_from_mesons_are_polarised)
{
    check_from_hadron(431, "Ds+ > ta+ vt", 1.0, 0.0);
    check_from_hadron(521, "B- > D0 ta- vt~", 0.32, 0.03);
    check_from_hadron(521, "B- > D*0 ta- vt~", -0.50, 0.03);
}

/* The tau- from a Ds- is right-handed. These are the slope of all visible products together, less
 * that of hadrons of spin 1; their mass; and the slope if the first is along their axis. */
typedef struct {
    average slope, mass, unequal;
} visible_moments;

static visible_moments measure_mode(const char *mode)
{
    char card[256];
    snprintf(card, sizeof card,
             "decays: {force: [Ds+ > ta+ vt, ta- > %s], stable: pi0, photons: false}", mode);
    decaying *setup = decaying_hadrons(card);
    visible_moments moments = {0};
    for (int n = 0; n < EVENTS; n++) {
        const event *ev = decaying_event(setup, 431, model_mass(setup->model, 431), 0.0);
        for (int i = DECAYING_FIRST; i <= DECAYING_SECOND; i++) {
            const particle *tau = product_of(ev, &ev->particles[i], PDG_TAU);
            const vec4 backwards = product_of(ev, &ev->particles[i], PDG_NU_TAU)->p;
            vec4 visible = {0};
            for (int k = decaying_count_products(ev, tau) - 1; k > 0; k--)
                if (abs(decaying_product(ev, tau, k)->pdg) != PDG_NU_E)
                    visible = vec4_add(visible, decaying_product(ev, tau, k)->p);
            const double mass = vec4_mass(visible), x = square(mass / tau->m);
            const double slope = -3.0 * decaying_cosine(tau, visible, backwards);
            const bool hadrons = mass > 0.1;
            average_add(&moments.slope,
                        slope - (hadrons ? (1.0 - 2.0 * x) / (1.0 + 2.0 * x) : 0.0));
            average_add(&moments.mass, mass);
            if (hadrons) {
                const particle resonance = {.p = visible, .m = mass};
                const double along =
                    decaying_cosine(&resonance, decaying_product(ev, tau, 1)->p, tau->p);
                if (fabs(along) > 0.95)
                    average_add(&moments.unequal, slope);
            }
        }
    }
    CHECK(tally_total(&setup->counts, "decays:") == 0);
    return moments;
}

/* Hadrons of spin 1 have the analysing power (1 - 2 x) / (1 + 2 x) at each mass, and an electron
 * has -1/3. Two pions along the rho's flight come from helicity 0, which is like a pion. The mean
 * masses are near those of the rho and the K*; the tau's phase space pulls the a1 below its own. */
TEST(each_mode_has_its_analysing_power_and_resonance)
{
    const visible_moments electron = measure_mode("vt e- ve~"), rho = measure_mode("vt pi- pi0");
    CHECK_AVERAGE(electron.slope, -1.0 / 3.0, 0.0);
    CHECK_AVERAGE(rho.slope, 0.0, 0.0);
    CHECK_AVERAGE(rho.unequal, 0.95, 0.03);
    CHECK_AVERAGE(rho.mass, 0.775, 0.02);
    const char *const others[] = {"vt pi- pi- pi+", "vt pi- pi0 pi0", "vt K- pi0", "vt K- K0",
                                  "vt pi- pi- pi+ pi0"};
    for (int i = 0; i < COUNT_OF(others); i++) {
        const visible_moments moments = measure_mode(others[i]);
        CHECK_AVERAGE(moments.slope, 0.0, 0.0);
        if (i < 3)
            CHECK_AVERAGE(moments.mass, i < 2 ? 1.16 : 0.892, 0.03);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tau_from_a_w_is_left_handed),
        cmocka_unit_test(taus_beside_jets_and_away_from_the_z_are_polarised),
        cmocka_unit_test(taus_from_a_z_or_photon_have_polarisation_and_correlations),
        cmocka_unit_test(taus_from_a_higgs_have_the_correlations_of_a_scalar),
        cmocka_unit_test(a_file_gives_the_helicities_or_leaves_them_to_the_process),
        cmocka_unit_test(taus_from_mesons_are_polarised),
        cmocka_unit_test(each_mode_has_its_analysing_power_and_resonance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
