#include "decay/higgs_widths.h"
#include "decay/resonance.h"
#include "decay/vector_boson.h"
#include "event/resonance_tree.h"
#include "support/decaying.h"

#include <stdio.h>

enum { Z_PHOTON = 0, N_CODES = PDG_HIGGS + 1 };

/* Counts 2 n decays by the code of the first product. */
static void count_channels(decaying *setup, int pdg, double mass, int n, int counts[N_CODES])
{
    for (int i = 0; i < n; i++) {
        const event *ev = decaying_event(setup, pdg, mass, 100.0);
        for (int k = DECAYING_FIRST; k <= DECAYING_SECOND; k++) {
            const int first = abs(decaying_product(ev, &ev->particles[k], 0)->pdg);
            const int second = abs(decaying_product(ev, &ev->particles[k], 1)->pdg);
            counts[first == PDG_PHOTON && second == PDG_Z ? Z_PHOTON
                   : first % 2 == 0                       ? first
                                                          : second]++;
        }
    }
}

static double total_width(int pdg)
{
    vector_boson boson;
    vector_boson_init(&boson, testing_model(), pdg, 0.118);
    double width = 0.0;
    for (int i = 0; i < BOSON_CHANNELS; i++)
        width += vector_boson_partial_width(&boson.channels[i], boson.mass);
    return width;
}

/* Measured values. Electroweak corrections, which are left out, are about 1%. */
TEST(w_and_z_have_their_widths_and_fractions)
{
    CHECK_RELATIVE(total_width(PDG_W), 2.085, 0.01);
    CHECK_RELATIVE(total_width(PDG_Z), 2.4952, 0.01);
    const int n = 40000;
    int w[N_CODES] = {0}, z[N_CODES] = {0};
    decaying *setup = decaying_resonances("");
    count_channels(setup, PDG_W, 80.379, n / 2, w);
    count_channels(setup, PDG_Z, 91.1876, n / 2, z);
    CHECK_SHARE(w[PDG_NU_E] + w[PDG_NU_MU] + w[PDG_NU_TAU], n, 3 * 0.1086, 0.01);
    CHECK_SHARE(w[PDG_CHARM], n, 0.5 * 0.6741, 0.01);
    CHECK_SHARE(z[PDG_ELECTRON] + z[PDG_MUON] + z[PDG_TAU], n, 3 * 0.03366, 0.01);
    CHECK_SHARE(z[PDG_NU_E] + z[PDG_NU_MU] + z[PDG_NU_TAU], n, 0.2, 0.01);
    CHECK_SHARE(z[PDG_BOTTOM], n, 0.1512, 0.01);
    CHECK_SHARE(z[PDG_CHARM], n, 0.1203, 0.01);
}

/* The LHC Higgs Cross Section Working Group's values (arXiv:1610.07922), which include
 * electroweak corrections of a few per cent. */
TEST(a_higgs_of_125_gev_has_its_widths_and_fractions)
{
    const standard_model *model = testing_model();
    const alpha_s_running running = {2, 0.118, square(91.1876), {1.5, 4.8, 173.0}};
    const double total = 4.088e-3;
    CHECK_RELATIVE(higgs_width_fermions(model, &running, PDG_BOTTOM, 125), 0.5824 * total, 0.03);
    CHECK_RELATIVE(higgs_width_fermions(model, &running, PDG_CHARM, 125), 0.02891 * total, 0.05);
    CHECK_RELATIVE(higgs_width_fermions(model, &running, PDG_TAU, 125), 0.06272 * total, 0.02);
    CHECK_RELATIVE(higgs_width_fermions(model, &running, PDG_MUON, 125), 2.176e-4 * total, 0.04);
    CHECK_RELATIVE(higgs_width_gluons(model, &running, 125), 0.08187 * total, 0.07);
    CHECK_RELATIVE(higgs_width_photons(model, 125), 2.27e-3 * total, 0.03);
    CHECK_RELATIVE(higgs_width_z_photon(model, 125) * pow(1.0 - square(91.1876 / 125), 3),
                   1.533e-3 * total, 0.03);

    const int n = 100000;
    int counts[N_CODES] = {0};
    count_channels(decaying_resonances(""), PDG_HIGGS, 125.0, n / 2, counts);
    CHECK_SHARE(counts[PDG_BOTTOM], n, 0.5824, 0.02);
    CHECK_SHARE(counts[PDG_W], n, 0.2137, 0.03);
    CHECK_SHARE(counts[PDG_Z], n, 0.02619, 0.03);
    CHECK_SHARE(counts[PDG_PHOTON], n, 2.27e-3, 0.03);
    CHECK_SHARE(counts[Z_PHOTON], n, 1.533e-3, 0.03);
}

/* arXiv:1101.0593. The card's mass stays at 125 GeV, as it may with a Les Houches file. */
TEST(a_heavier_higgs_has_the_fractions_of_its_own_mass)
{
    const struct {
        double mass, w, z;
    } points[] = {{160, 0.908, 0.0415}, {200, 0.741, 0.255}, {500, 0.546, 0.261}};
    const int n = 6000;
    decaying *setup = decaying_resonances("");
    for (int i = 0; i < COUNT_OF(points); i++) {
        int counts[N_CODES] = {0};
        count_channels(setup, PDG_HIGGS, points[i].mass, n / 2, counts);
        CHECK_SHARE(counts[PDG_W], n, points[i].w, 0.03);
        CHECK_SHARE(counts[PDG_Z], n, points[i].z, 0.03);
    }
}

/* With F0 = 1 / (1 + 2 mW^2 / mt^2), FL = 1 - F0 and FR = 0, the charged lepton or down-type quark
 * has <cos> = -FL / 2 and <cos^2> = (2 - F0) / 5 to the direction of the W. */
TEST(the_w_from_a_top_has_its_helicity_fractions)
{
    const int n = 30000;
    const double f0 = 1.0 / (1.0 + 2.0 * square(80.379 / 173.0));
    double mean[2] = {0}, mean2 = 0.0;
    int in_peak = 0;
    decaying *setup = decaying_resonances("");
    for (int i = 0; i < n; i++) {
        const event *ev = decaying_event(setup, PDG_TOP, 173.0, 200.0);
        for (int k = 0; k < 2; k++) {
            const particle *top = &ev->particles[DECAYING_FIRST + k];
            const particle *w = decaying_product(ev, top, 1);
            const particle *down = decaying_product(ev, w, 1 - k);
            CHECK(down->pdg % 2 != 0);
            const double cosine = -decaying_cosine(w, down->p, top->p);
            mean[k] += cosine / n;
            mean2 += square(cosine) / (2 * n);
            in_peak += fabs(w->m - 80.379) < 0.5 * 2.085;
        }
    }
    CHECK_NEAR(mean[0], -0.5 * (1.0 - f0), 0.012);
    CHECK_NEAR(mean[1], -0.5 * (1.0 - f0), 0.012);
    CHECK_NEAR(mean2, (2.0 - f0) / 5.0, 0.005);
    CHECK_SHARE(in_peak, 2 * n, 0.5, 0.02);
}

/* Helicities (0, 0), (+, +) and (-, -) have the amplitudes gamma = W.W / (m m), 1 and 1. So the
 * two fermions, at angles to their own W's flight, have <cos cos> = 1 / (2 (2 + gamma^2)) and
 * <cos^2> = (gamma^2 + 4) / (5 (2 + gamma^2)). */
TEST(the_w_pair_from_a_higgs_has_correlated_helicities)
{
    const int n = 30000;
    double product = 0.0, cos2 = 0.0;
    int pairs = 0;
    decaying *setup = decaying_resonances("model: {mass: {H: 170}}");
    for (int i = 0; i < n; i++) {
        const event *ev = decaying_event(setup, PDG_HIGGS, 170.0, 50.0);
        const particle *higgs = &ev->particles[DECAYING_FIRST];
        const particle *w[2] = {decaying_product(ev, higgs, 0), decaying_product(ev, higgs, 1)};
        if (w[0]->pdg != PDG_W)
            continue;
        const double gamma2 = square(vec4_dot(w[0]->p, w[1]->p) / (w[0]->m * w[1]->m));
        const double a = decaying_cosine(w[0], decaying_product(ev, w[0], 0)->p, higgs->p);
        const double b = decaying_cosine(w[1], decaying_product(ev, w[1], 0)->p, higgs->p);
        product += a * b - 0.5 / (2.0 + gamma2);
        cos2 += a * a - (gamma2 + 4.0) / (5.0 * (2.0 + gamma2));
        pairs++;
    }
    CHECK_NEAR(product / pairs, 0.0, 4.0 * 0.3 / sqrt(pairs));
    CHECK_NEAR(cos2 / pairs, 0.0, 4.0 * 0.3 / sqrt(pairs));
}

TEST(every_resonance_decays_whatever_the_masses)
{
    const char *const cards[] = {"",
                                 "model: {mass: {H: 10, t: 10}}",
                                 "model: {mass: {H: 10000, t: 10000}}",
                                 "model: {mass: {H: 91, t: 80}, width: {W: 0, Z: 0}}",
                                 "model: {mass: {W: 10, Z: 11}, alpha_s: 0.2}",
                                 "model: {mass: {W: 9000, Z: 10000}, alpha_s: 0.2}"};
    const int codes[] = {PDG_TOP, PDG_Z, PDG_W, PDG_HIGGS};
    for (int i = 0; i < COUNT_OF(cards); i++) {
        decaying *setup = decaying_resonances(cards[i]);
        for (int n = 0; n < 2000; n++) {
            const int pdg = codes[n % 4];
            const event *ev =
                decaying_event(setup, pdg, model_mass(setup->model, pdg), n < 1000 ? 1.0 : 1e4);
            for (int k = 2; k < ev->n_particles; k++) {
                const int code = abs(ev->particles[k].pdg);
                CHECK(!event_is_final(ev, k) || (code != PDG_TOP && code < PDG_Z));
            }
            CHECK(resonance_restore_masses(setup->ev, setup->model));
            CHECK_EVENT(ev);
        }
    }
}

TEST(a_resonance_can_be_kept_stable)
{
    const event *ev = decaying_event(decaying_resonances("decays: {stable: w+}"), PDG_TOP, 173, 1);
    assert_int_equal(ev->n_particles, DECAYING_SECOND + 5);
    stage unused;
    CHECK_REFUSED(resonance_stage_create(testing_memory(),
                                         testing_settings("decays: {stable: Pi0}"), testing_model(),
                                         &unused, &testing_error),
                  "did you mean 'pi0'");
}

/* (1 + cos)^2 for a W; for a Z, 1 + cos^2 with the asymmetry 3/4 A_u, for neutrinos, of the tree
 * level. */
TEST(a_boson_that_is_made_alone_remembers_the_beams)
{
    const char *const cards[] = {"process: u d~ > w+, decays.force: w+ > mu+ vm",
                                 "process: u u~ > z, decays.force: z > vm vm~"};
    for (int k = 0; k < COUNT_OF(cards); k++) {
        char card[256];
        snprintf(card, sizeof card,
                 "{beams: p p, energy: 2000, shower.model: none, underlying_event.model: none, "
                 "hadronization.model: none, %s}",
                 cards[k]);
        worker *maker = decaying_chain(card);
        average forward = {0}, cos2 = {0};
        for (int n = 0; n < 3000; n++) {
            const event *ev = decaying_next(maker);
            const int *incoming = ev->systems[0].incoming;
            const vec4 quark = ev->particles[incoming[ev->particles[incoming[0]].pdg < 0]].p;
            const double cosine = decaying_cosine(decaying_last(ev, k ? PDG_Z : PDG_W), quark,
                                                  decaying_last(ev, PDG_NU_MU)->p);
            average_add(&forward, cosine > 0.0 ? 1.0 : -1.0);
            average_add(&cos2, square(cosine));
        }
        CHECK_AVERAGE(forward, k ? 0.75 * 0.696 : 0.75, 0.0);
        CHECK_AVERAGE(cos2, 0.4, 0.0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(w_and_z_have_their_widths_and_fractions),
        cmocka_unit_test(a_higgs_of_125_gev_has_its_widths_and_fractions),
        cmocka_unit_test(a_heavier_higgs_has_the_fractions_of_its_own_mass),
        cmocka_unit_test(the_w_from_a_top_has_its_helicity_fractions),
        cmocka_unit_test(the_w_pair_from_a_higgs_has_correlated_helicities),
        cmocka_unit_test(every_resonance_decays_whatever_the_masses),
        cmocka_unit_test(a_resonance_can_be_kept_stable),
        cmocka_unit_test(a_boson_that_is_made_alone_remembers_the_beams),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
