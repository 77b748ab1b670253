/* Photons from leptons, against the spectra of first order in alpha. */
#include "shower/photons/radiate.h"
#include "support/decaying.h"

enum { EVENTS = 60000, STEPS = 2000, ROOM = 16 };
static const double ALPHA_OVER_PI = 1.0 / (137.036 * PI), ELECTRON = 0.000511, MUON = 0.10566;

/* Photons in x = 2 E / M, for a lepton of squared mass mu M^2. */
typedef double photon_spectrum(double x, double mu);

/* Berends, Kleiss and Jadach, Nucl. Phys. B202 (1982) 63. */
static double from_z(double x, double mu)
{
    return ALPHA_OVER_PI * (1.0 + square(1.0 - x)) / x * (log((1.0 - x) / mu) - 1.0);
}

static double from_higgs(double x, double mu)
{
    return from_z(x, mu) + ALPHA_OVER_PI * x;
}

/* The integral over angles of the matrix element of Berends and Kleiss, Z. Phys. C27 (1985) 365. */
static double from_w(double x, double mu)
{
    return 0.5 * ALPHA_OVER_PI *
           ((1.0 + square(1.0 - x)) * log((1.0 - x) / mu) - 4.0 * (1.0 - x) - 11.0 / 6.0 * x * x) /
           x;
}

static double integral(photon_spectrum *density, double mu, double low, double high)
{
    double sum = 0.0;
    for (int k = 0; k < STEPS; k++)
        sum += density(low + (high - low) * (k + 0.5) / STEPS, mu) * (high - low) / STEPS;
    return sum;
}

static photon_dipole at_rest(double mass, double lepton, bool neutrino)
{
    const double other = neutrino ? 0.0 : lepton, p = two_body_momentum(mass, lepton, other);
    return (photon_dipole){.p = {{hypot(p, lepton), 0, 0, p}, {hypot(p, other), 0, 0, -p}},
                           .m = {lepton, other},
                           .charge = {-1, neutrino ? 0 : 1},
                           .partner_is_lepton = true};
}

/* Starting again from the same dipole at the scale of each photon removes the Sudakov factor, so
 * that what is left is the first order exactly. */
static void check_first_order(photon_dipole born, photon_spectrum *density)
{
    static const double EDGES[] = {0.01, 0.1, 0.5, 0.8, 0.99};
    const double mass = born.p[0].e + born.p[1].e, mu = square(born.m[0] / mass);
    rng_state rng = rng_from_seed(1);
    double counts[COUNT_OF(EDGES)] = {0};
    for (int n = 0; n < 4 * EVENTS; n++) {
        photon_dipole dipole = born;
        vec4 photon;
        for (double scale = INFINITY;
             photons_radiate(&dipole, scale, 0.005 * mass, &photon, 1, &rng); dipole = born) {
            scale = sqrt(photon_hardness(photon, dipole.p[0], dipole.p[1]));
            for (int k = 0; k < COUNT_OF(EDGES); k++)
                counts[k] += 2.0 * photon.e / mass > EDGES[k];
        }
    }
    for (int k = 0; k + 1 < COUNT_OF(EDGES); k++) {
        const double expected = 4 * EVENTS * integral(density, mu, EDGES[k], EDGES[k + 1]);
        CHECK_NEAR(counts[k] - counts[k + 1], expected, 4.0 * sqrt(expected));
    }
}

TEST(the_first_order_is_that_of_z_w_and_higgs_decays)
{
    check_first_order(at_rest(91.2, MUON, false), from_z);
    check_first_order(at_rest(91.2, ELECTRON, false), from_z);
    check_first_order(at_rest(80.4, MUON, true), from_w);
    photon_dipole scalar = at_rest(125.0, MUON, false);
    scalar.scalar = true;
    check_first_order(scalar, from_higgs);
}

/* The chance that the squared mass of the leptons is above (1 - x) M^2, with soft photons summed to
 * all orders (Kuraev and Fadin, Sov. J. Nucl. Phys. 41 (1985) 466). */
static double keeps_mass(double x, double mu)
{
    const double beta = 2.0 * ALPHA_OVER_PI * (-log(mu) - 1.0);
    const double hard = integral(from_z, mu, x, 1.0 - 4.0 * mu) + beta * log(x);
    return pow(x, beta) * exp(-hard - square(PI * beta) / 12.0);
}

TEST(the_leptons_of_the_hard_process_lose_mass_to_many_photons)
{
    worker *maker = decaying_chain("{beams: mu+ mu-, energy: 91.2, process: mu+ mu- > e+ e-}");
    int kept = 0;
    for (int n = 0; n < EVENTS / 3; n++) {
        const event *ev = decaying_next(maker);
        const vec4 pair = vec4_add(decaying_last(ev, 11)->p, decaying_last(ev, -11)->p);
        kept += vec4_mass2(pair) > 0.99 * square(91.2);
    }
    CHECK_SHARE(kept, EVENTS / 3.0, keeps_mass(0.01, square(ELECTRON / 91.2)), 0.003);
}

static int count_photons(const char *card, int events)
{
    worker *maker = decaying_chain(card);
    int photons = 0;
    for (int n = 0; n < events; n++) {
        const event *ev = decaying_next(maker);
        for (int i = 2; i < ev->n_particles; i++)
            photons += ev->particles[i].pdg == PDG_PHOTON && ev->particles[i].role == ROLE_SHOWERED;
    }
    return photons;
}

#define W_PAIR "{beams: e+ e-, energy: 3000, process: e+ e- > w+ w-, hadronization.model: none, "

TEST(leptons_from_resonances_radiate_unless_it_is_switched_off)
{
    CHECK(count_photons(W_PAIR "}", 200) > 20);
    CHECK(count_photons(W_PAIR "shower: {model: none, photons: true}}", 200) > 20);
    CHECK(count_photons(W_PAIR "shower.photons: false}", 200) == 0);
    CHECK(count_photons(W_PAIR "shower.model: none}", 200) == 0);
}

/* Of the decays to this lepton, the share that has a photon above an energy. */
static void check_decay(const char *card, int pdg, int lepton, double energy, double share,
                        double accuracy)
{
    decaying *setup = decaying_hadrons(card);
    int n = 0, radiative = 0;
    for (int i = 0; i < EVENTS; i++) {
        const event *ev = decaying_event(setup, pdg, model_mass(setup->model, pdg), 0.0);
        const particle *parent = &ev->particles[DECAYING_FIRST];
        if (!decaying_find(ev, parent, lepton))
            continue;
        bool found = false;
        for (int k = decaying_count_products(ev, parent) - 1; k >= 0; k--) {
            const particle *product = decaying_product(ev, parent, k);
            found |= product->pdg == PDG_PHOTON && product->p.e > energy;
        }
        n++, radiative += found;
    }
    CHECK_SHARE(radiative, n, share, accuracy);
}

/* The Review of Particle Physics has 1.83 +- 0.05% for tau > e nu nu with a photon above 10 MeV. */
TEST(leptons_from_taus_and_hadrons_radiate)
{
    check_decay("decays: {stable: pi0}", PDG_TAU, PDG_ELECTRON, 0.01, 1.83 / 17.82, 0.06);
    check_decay("decays: {photons: false, stable: pi0}", PDG_TAU, PDG_ELECTRON, 0.0, 0.0, 0.0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_order_is_that_of_z_w_and_higgs_decays),
        cmocka_unit_test(the_leptons_of_the_hard_process_lose_mass_to_many_photons),
        cmocka_unit_test(leptons_from_resonances_radiate_unless_it_is_switched_off),
        cmocka_unit_test(leptons_from_taus_and_hadrons_radiate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
