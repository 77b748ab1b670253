#include "support/decaying.h"

enum { PI0 = 111, PI_PLUS = 211, K0S = 310, K0L = 130, K_PLUS = 321, B0 = 511, BS = 531 };

static const event *decay_at(decaying *setup, int pdg, double momentum)
{
    return decaying_event(setup, pdg, model_mass(setup->model, pdg), momentum);
}

static double proper_length(const event *ev, const particle *entry)
{
    const vec4 flight =
        vec4_sub(ev->vertices[entry->ends].position, ev->vertices[entry->born].position);
    return vec4_dot3(flight, entry->p) / vec4_dot3(entry->p, entry->p) * entry->m;
}

/* A diffractive state stands in the record but is never final. */
static bool needs_modes(const species *kind)
{
    return (pdg_is_hadron(kind->pdg) || pdg_is_lepton(kind->pdg)) && isfinite(kind->ctau) &&
           abs(kind->pdg) < 9900000;
}

TEST(every_species_decays_at_any_mass_and_momentum)
{
    decaying *setup = decaying_hadrons("decays: {max_ctau: 1e20}");
    const species_table *particles = &setup->model->particles;
    for (int i = 0; i < particles->size; i++) {
        const species *kind = &particles->entries[i];
        for (int n = 0; n < 80 && kind->pdg > 0 && needs_modes(kind); n++) {
            const double mass = n < 4   ? kind->mass_min
                                : n < 8 ? kind->mass_max
                                        : species_draw_mass(kind, &setup->rng);
            const event *ev = decaying_event(setup, kind->pdg, mass, n % 2 ? 1e4 : 0.0);
            for (int k = DECAYING_FIRST; k < ev->n_particles; k++) {
                const species *made = species_of(particles, ev->particles[k].pdg);
                CHECK(event_is_final(ev, k) != needs_modes(made) && made->colour == 1);
                CHECK(ev->particles[k].m >= made->mass_min && ev->particles[k].m <= made->mass_max);
            }
        }
    }
    assert_int_equal(tally_total(&setup->counts, "decays:"), 0);
}

TEST(vertices_give_back_the_lifetimes)
{
    const int n = 10000;
    decaying *setup = decaying_hadrons("");
    double xi = 0.0, lambda = 0.0;
    int long_lived = 0;
    for (int i = 0; i < n; i++) {
        const event *ev = decay_at(setup, 3314, 20.0);
        const particle *excited = &ev->particles[DECAYING_FIRST];
        const particle *cascade = decaying_product(ev, excited, 0);
        const particle *hyperon = decaying_find(ev, cascade, 3122);
        CHECK(ev->vertices[excited->ends].position.e == 0.0);
        xi += proper_length(ev, cascade) / (cascade->pdg == 3312 ? 49.1 : 87.0) / n;
        lambda += hyperon ? proper_length(ev, hyperon) / n : 0.0;
        long_lived += hyperon && proper_length(ev, hyperon) > 78.5;
    }
    CHECK_NEAR(xi, 1.0, 4.0 / sqrt(n));
    CHECK_RELATIVE(lambda, 78.5, 4.0 / sqrt(n));
    CHECK_SHARE(long_lived, n, exp(-1.0), 0.0);
}

TEST(prompt_decays_stay_where_their_particle_is_born)
{
    decaying *setup = decaying_hadrons("");
    for (int n = 0; n < 200; n++) {
        const event *ev = decay_at(setup, B0, 30.0);
        for (int i = DECAYING_SECOND + 1; i < ev->n_particles; i++) {
            const particle *entry = &ev->particles[i];
            CHECK(ev->vertices[entry->born].position.e > 0.0);
            if (species_of(&setup->model->particles, entry->pdg)->ctau == 0.0)
                assert_memory_equal(&ev->vertices[entry->ends].position,
                                    &ev->vertices[entry->born].position, sizeof(vec4));
        }
    }
}

TEST(settings_choose_what_stays)
{
    CHECK(!event_is_final(decay_at(decaying_hadrons(""), K0S, 1.0), DECAYING_FIRST));
    CHECK(event_is_final(decay_at(decaying_hadrons(""), PDG_MUON, 1.0), DECAYING_FIRST));
    decaying *setup = decaying_hadrons("decays: {max_ctau: 10, stable: [pi0, -15]}");
    assert_int_equal(decay_at(setup, PI0, 1.0)->n_particles, DECAYING_SECOND + 1);
    assert_int_equal(decay_at(setup, PDG_TAU, 1.0)->n_particles, DECAYING_SECOND + 1);
    const int n = 2000;
    int short_lived = 0;
    for (int i = 0; i < n; i++) {
        const event *ev = decay_at(setup, 311, 1.0);
        assert_int_equal(ev->n_particles, DECAYING_SECOND + 3);
        short_lived += decaying_find(ev, &ev->particles[DECAYING_FIRST], K0L) == NULL;
    }
    CHECK_SHARE(short_lived, n, 0.5, 0.0);
}

TEST(a_particle_that_is_too_light_stays_and_is_counted)
{
    decaying *setup = decaying_hadrons("");
    CHECK(event_is_final(decaying_event(setup, 213, 0.1, 1.0), DECAYING_FIRST));
    assert_int_equal(tally_total(&setup->counts, "too light"), 2);
}

/* The measured topologies leave out the tracks from K0S and pi0. */
TEST(taus_have_their_prongs)
{
    const int n = 40000;
    decaying *setup = decaying_hadrons("decays: {stable: [pi0, K0S]}");
    int prongs[4] = {0};
    for (int i = 0; i < n; i++) {
        const event *ev = decay_at(setup, PDG_TAU, 45.0);
        int charged = 0;
        for (int k = DECAYING_FIRST; k < ev->n_particles; k++)
            charged += event_is_final(ev, k) &&
                       species_of(&setup->model->particles, ev->particles[k].pdg)->charge3;
        prongs[charged < 8 ? charged / 2 : 0]++;
    }
    CHECK_SHARE(prongs[1], n, square(0.8524), 0.0);
    CHECK_SHARE(prongs[3], n, square(0.1455) + 2.0 * 0.8524 * 0.001, 0.0);
}

/* The mean cos^2 of a two-body decay of `vector`, to its flight from a two-body decay of `parent`
 * that also makes `sibling`. */
static void check_alignment(int parent, int vector, int sibling, int product, double expected)
{
    decaying *setup = decaying_hadrons("decays: {stable: pi0}");
    double sum = 0.0;
    int n = 0;
    while (n < 1500) {
        const event *ev = decay_at(setup, parent, 10.0);
        const particle *mother = &ev->particles[DECAYING_FIRST],
                       *meson = decaying_find(ev, mother, vector);
        if (!meson || decaying_count_products(ev, mother) != 2 ||
            !decaying_find(ev, mother, sibling) || !decaying_find(ev, meson, product))
            continue;
        sum += square(decaying_cosine(meson, decaying_product(ev, meson, 0)->p, mother->p));
        n++;
    }
    CHECK_NEAR(sum / n, expected, 4.0 * 0.3 / sqrt(n));
}

TEST(vector_mesons_remember_their_helicity)
{
    check_alignment(421, 213, -K_PLUS, PI0, 0.6);
    check_alignment(331, 113, PDG_PHOTON, PI_PLUS, 0.2);
    check_alignment(541, 533, PI_PLUS, PDG_PHOTON, 0.2);
    check_alignment(333, 213, -PI_PLUS, PI0, 0.2);
}

/* The measured longitudinal share of the D* in B > D* l nu is 0.52; the limit of heavy quarks with
 * this form factor is good to about 0.02. The omega from eta' > omega gamma is transverse, and the
 * normal to its pions shows that. */
TEST(semileptonic_and_three_body_decays_feel_the_helicity)
{
    decaying *setup =
        decaying_hadrons("decays: {force: [B0 > D*- e+ ve, D*+ > D0 pi+, eta' > omega a, "
                         "omega > pi+ pi- pi0], stable: [D0, pi0], mixing: none}");
    average longitudinal = {0}, normal = {0};
    for (int n = 0; n < 10000; n++) {
        const event *ev = decay_at(setup, B0, 10.0);
        const particle *parent = &ev->particles[DECAYING_FIRST],
                       *vector = decaying_product(ev, parent, 0);
        const double cosine =
            decaying_cosine(vector, decaying_product(ev, vector, 0)->p, parent->p);
        average_add(&longitudinal, 2.5 * square(cosine) - 0.5);
        ev = decay_at(setup, 331, 10.0);
        vector = decaying_product(ev, parent, 0);
        vec4 p[3] = {decaying_product(ev, vector, 0)->p, decaying_product(ev, vector, 1)->p,
                     parent->p};
        for (int i = 0; i < 3; i++)
            p[i] = vec4_boost_to_rest(p[i], vector->p, vector->m);
        average_add(&normal, square(vec4_dot3(vec4_direction(vec4_cross(p[0], p[1])),
                                              vec4_direction(p[2]))));
    }
    CHECK_AVERAGE(longitudinal, 0.52, 0.02);
    CHECK_AVERAGE(normal, 0.2, 0.0);
}

/* The electron of a semileptonic decay tags the flavour. */
static void check_mixing(int pdg, double chi, double early_chi)
{
    decaying *setup = decaying_hadrons("decays: {max_ctau: 0.46, stable: [D0, D+, Ds+, pi0]}");
    int n[2] = {0}, mixed[2] = {0};
    while (n[0] < 2500) {
        const event *ev = decay_at(setup, pdg, 10.0);
        const particle *meson = &ev->particles[DECAYING_FIRST];
        const bool wrong =
            decaying_find(ev, meson, PDG_ELECTRON) || decaying_find(ev, meson, PDG_MUON);
        const bool right =
            decaying_find(ev, meson, -PDG_ELECTRON) || decaying_find(ev, meson, -PDG_MUON);
        const bool early = proper_length(ev, meson) < 0.455;
        n[0] += wrong || right, mixed[0] += wrong;
        n[1] += early && (wrong || right), mixed[1] += early && wrong;
    }
    CHECK_SHARE(mixed[0], n[0], chi, 0.0);
    CHECK_SHARE(mixed[1], n[1], early_chi, 0.0);
}

/* The measured chi, and the mean of sin^2(x t / 2) over the first lifetime. */
TEST(neutral_b_mesons_oscillate)
{
    check_mixing(B0, 0.186, 0.0365);
    check_mixing(BS, 0.499, 0.489);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_species_decays_at_any_mass_and_momentum),
        cmocka_unit_test(vertices_give_back_the_lifetimes),
        cmocka_unit_test(prompt_decays_stay_where_their_particle_is_born),
        cmocka_unit_test(settings_choose_what_stays),
        cmocka_unit_test(a_particle_that_is_too_light_stays_and_is_counted),
        cmocka_unit_test(taus_have_their_prongs),
        cmocka_unit_test(vector_mesons_remember_their_helicity),
        cmocka_unit_test(semileptonic_and_three_body_decays_feel_the_helicity),
        cmocka_unit_test(neutral_b_mesons_oscillate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
