/* The matrix elements of single modes, against the textbook forms of their spectra. */
#include "decay/exclusive.h"
#include "decay/table.h"
#include "support/decaying.h"

enum { EVENTS = 40000, STEPS = 2000 };

typedef struct {
    const decay_mode *mode;
    double mass;
    rng_state rng;
    decay_products out;
} sampler;

static sampler sampler_of(const char *text, int parent)
{
    const species_table *particles = &testing_model()->particles;
    decay_table *table = ARENA_NEW(testing_memory(), decay_table, 1);
    CHECK(table);
    CHECK_OK(decaying_load_table(table, text));
    const species *kind = species_of(particles, parent);
    return (sampler){
        .mode = table->lists[kind->index].modes, .mass = kind->mass, .rng = rng_from_seed(1)};
}

static const vec4 *draw(sampler *s)
{
    static tally counts;
    CHECK(decay_exclusive(s->mode, s->mass, &s->out, &s->rng, &counts));
    assert_int_equal(counts.size, 0);
    return s->out.p;
}

/* The mean of a quantity, to be compared within four standard errors. */
typedef struct {
    double sum, sum2;
} mean;

static void add(mean *m, double x)
{
    m->sum += x / EVENTS;
    m->sum2 += x * x / EVENTS;
}

#define CHECK_MEAN(m, expected)                                                                    \
    CHECK_NEAR((m).sum, expected, 4.0 * sqrt(((m).sum2 - square((m).sum)) / EVENTS))

/* Products 1 and 2 as a pair: its squared mass, and the cosine of product 1 to its flight. */
static double pair_mass2(const vec4 *p)
{
    return vec4_mass2(vec4_add(p[1], p[2]));
}

static double pair_cosine(const vec4 *p)
{
    const particle pair = {.p = vec4_add(p[1], p[2]), .m = sqrt(pair_mass2(p))};
    return -decaying_cosine(&pair, p[1], p[0]);
}

/* The electron has 2 x^2 (3 - 2 x) and its neutrino 12 x^2 (1 - x). */
TEST(muons_give_the_michel_spectrum)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        sampler s = sampler_of("mu-: 100 vm e- ve~ | V-A", sign * PDG_MUON);
        mean electron = {0}, neutrino = {0}, soft = {0};
        for (int i = 0; i < EVENTS; i++) {
            const vec4 *p = draw(&s);
            add(&electron, 2.0 * p[1].e / s.mass);
            add(&soft, 2.0 * p[1].e / s.mass < 0.5);
            add(&neutrino, 2.0 * p[2].e / s.mass);
        }
        CHECK_MEAN(electron, 0.7);
        CHECK_MEAN(soft, 3.0 / 16.0);
        CHECK_MEAN(neutrino, 0.6);
    }
}

/* p^3 f_+^2 in q^2, and sin^2 in the lepton's angle. */
TEST(a_semileptonic_decay_to_a_pseudoscalar_has_its_form_factor)
{
    sampler s = sampler_of("D0: 100 K- e+ ve | pole 1.9", 421);
    const double m = s.mode->products[0]->mass;
    double rate = 0.0, moment = 0.0;
    for (int k = 0; k < STEPS; k++) {
        const double q2 = square(s.mass - m) * (k + 0.5) / STEPS;
        const double weight =
            pow(two_body_momentum(s.mass, m, sqrt(q2)), 3) / square(1 - q2 / 3.61);
        rate += weight, moment += q2 * weight;
    }
    mean q2 = {0}, cos2 = {0};
    for (int i = 0; i < EVENTS; i++) {
        const vec4 *p = draw(&s);
        add(&q2, pair_mass2(p));
        add(&cos2, square(pair_cosine(p)));
    }
    CHECK_MEAN(q2, moment / rate);
    CHECK_MEAN(cos2, 0.2);
}

/* From the helicity amplitudes H0, H+ and H- of the heavy-quark limit. A b quark throws its lepton
 * forwards and a c quark backwards. */
static void check_vector(const char *text, int parent, double direction)
{
    sampler s = sampler_of(text, parent);
    const double m = s.mode->products[0]->mass;
    double rate = 0.0, moment = 0.0, asymmetry = 0.0;
    for (int k = 0; k < STEPS; k++) {
        const double q2 = square(s.mass - m) * (k + 0.5) / STEPS;
        const double w = (square(s.mass) + m * m - q2) / (2.0 * s.mass * m);
        const double common = sqrt(w * w - 1.0) / square(w + 1.0), v = sqrt((w - 1.0) / (w + 1.0));
        const double plus = q2 * square(1.0 - v), minus = q2 * square(1.0 + v);
        const double weight = common * (plus + minus + square(s.mass - m));
        rate += weight, moment += q2 * weight, asymmetry += 0.5 * common * (minus - plus);
    }
    mean q2 = {0}, cosine = {0};
    for (int i = 0; i < EVENTS; i++) {
        const vec4 *p = draw(&s);
        add(&q2, pair_mass2(p));
        add(&cosine, pair_cosine(p));
    }
    CHECK_MEAN(q2, moment / rate);
    CHECK_MEAN(cosine, direction * asymmetry / rate);
}

TEST(a_semileptonic_decay_to_a_vector_has_its_helicities)
{
    check_vector("B~0: 100 D*+ e- ve~ | heavy-quark", -511, 1.0);
    check_vector("B~0: 100 D*+ e- ve~ | heavy-quark", 511, 1.0);
    check_vector("Bc+: 100 Bs*0 e+ ve | heavy-quark", 541, -1.0);
}

/* Kroll and Wada's formula in x = (m_ee / m_pi)^2, with the measured slope of the form factor.
 * Heavy pairs go as 1 + cos^2. */
TEST(dalitz_pairs_have_their_masses_and_angles)
{
    sampler s = sampler_of("pi0: 100 a e- e+ | dalitz-pair", 111);
    const double least = square(2.0 * s.mode->products[1]->mass / s.mass), cut = 0.02;
    double rate = 0.0, above = 0.0;
    for (int k = 0; k < STEPS; k++) {
        const double x = pow(least, (k + 0.5) / STEPS);
        const double weight =
            pow(1 - x, 3) * (1 + 0.5 * least / x) * sqrt(1 - least / x) * square(1 + 0.03 * x);
        rate += weight, above += x > cut ? weight : 0.0;
    }
    mean heavy = {0}, cos2 = {0};
    for (int i = 0; i < EVENTS; i++) {
        const vec4 *p = draw(&s);
        const bool is_heavy = pair_mass2(p) > cut * square(s.mass);
        add(&heavy, is_heavy);
        add(&cos2, is_heavy ? square(pair_cosine(p)) - 0.4 : 0.0);
    }
    CHECK_MEAN(heavy, above / rate);
    CHECK_MEAN(cos2, 0.0);
}

/* Any two of the omega's pions are in a P wave. The eta is compared with weighted phase space. */
TEST(three_pions_fill_their_dalitz_plots)
{
    sampler omega = sampler_of("omega: 100 pi+ pi- pi0 | vector", 223);
    sampler eta = sampler_of("eta: 100 pi+ pi- pi0 | slopes -1.095 0.145", 221);
    sampler flat = sampler_of("eta: 100 pi+ pi- pi0", 221);
    const double released = eta.mass - eta.mode->threshold;
    mean cos2 = {0}, y = {0};
    double rate = 0.0, moment = 0.0;
    for (int i = 0; i < EVENTS; i++) {
        add(&cos2, square(pair_cosine(draw(&omega))));
        add(&y, 3.0 * (draw(&eta)[2].e - 0.134977) / released - 1.0);
        for (int k = 0; k < 4; k++) {
            const double at = 3.0 * (draw(&flat)[2].e - 0.134977) / released - 1.0;
            const double weight = 1.0 - 1.095 * at + 0.145 * at * at;
            rate += weight, moment += at * weight;
        }
    }
    CHECK_MEAN(cos2, 0.2);
    CHECK_MEAN(y, moment / rate);
}

/* Its Breit-Wigner shape times (1 - x)^2 (1 + 2 x). */
TEST(a_broad_product_feels_the_phase_space)
{
    sampler s = sampler_of("ta-: 100 vt a1(1260)- | tau", PDG_TAU);
    const species *a1 = s.mode->products[1];
    double rate = 0.0, moment = 0.0;
    for (int k = 0; k < STEPS; k++) {
        const double m = a1->mass_min + (s.mass - a1->mass_min) * (k + 0.5) / STEPS;
        const double x = square(m / s.mass);
        const double weight =
            square(1 - x) * (1 + 2 * x) / (square(m - a1->mass) + square(0.5 * a1->width));
        rate += weight, moment += m * weight;
    }
    mean mass = {0};
    for (int i = 0; i < EVENTS; i++)
        add(&mass, vec4_mass(draw(&s)[1]));
    CHECK_MEAN(mass, moment / rate);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(muons_give_the_michel_spectrum),
        cmocka_unit_test(a_semileptonic_decay_to_a_pseudoscalar_has_its_form_factor),
        cmocka_unit_test(a_semileptonic_decay_to_a_vector_has_its_helicities),
        cmocka_unit_test(dalitz_pairs_have_their_masses_and_angles),
        cmocka_unit_test(three_pions_fill_their_dalitz_plots),
        cmocka_unit_test(a_broad_product_feels_the_phase_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
