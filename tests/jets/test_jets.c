#include "jets/jets.h"
#include "support/testing.h"

enum { MOST = 70 };

static jet_finder *cluster(jet_algorithm algorithm, double radius, const vec4 *p, int n)
{
    jet_finder *finder = jets_create(testing_memory(), (jet_definition){algorithm, radius}, n);
    CHECK(finder);
    jets_cluster(finder, p, n);
    return finder;
}

/* The definitions as they stand; b is NULL for the beam. */
static double twin_distance(jet_definition definition, const vec4 *a, const vec4 *b, double energy)
{
    if (definition.algorithm == JETS_DURHAM) {
        if (!b)
            return 1e300;
        const double cosine = vec4_dot3(*a, *b) / sqrt(vec4_dot3(*a, *a) * vec4_dot3(*b, *b));
        return 2 * square(fmin(a->e, b->e) / energy) * (1 - cosine);
    }
    const double power = 1.0 - definition.algorithm, weight = pow(vec4_pt2(*a), power);
    if (!b)
        return weight;
    const double dy = atanh(a->z / a->e) - atanh(b->z / b->e);
    const double dphi = atan2(a->x * b->y - a->y * b->x, a->x * b->x + a->y * b->y);
    return fmin(weight, pow(vec4_pt2(*b), power)) * (dy * dy + dphi * dphi) /
           square(definition.radius);
}

/* One step of the plain twin, which tries every pair. Returns its distance. */
static double twin_step(jet_definition definition, vec4 *p, int n, double energy)
{
    double least = INFINITY;
    int first = 0, second = 0;
    for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
            const double d = twin_distance(definition, &p[i], j > i ? &p[j] : NULL, energy);
            if (d < least)
                least = d, first = i, second = j;
        }
    }
    p[first] = vec4_add(p[first], p[second]);
    p[second] = p[n - 1];
    return least;
}

TEST(every_step_is_that_of_the_plain_twin)
{
    const int sizes[] = {2, 5, 10, 33, MOST};
    const double radii[] = {0.4, 1.0, 2.5};
    rng_state rng = rng_from_seed(1);
    for (int trial = 0; trial < 60; trial++) {
        const jet_definition definition = {trial % 4, radii[trial % 3]};
        const int n = sizes[trial % 5];
        vec4 p[MOST];
        double energy = 0;
        for (int i = 0; i < n; i++) {
            const double pt = exp(4 * rng_uniform(&rng)), y = 4 * rng_uniform(&rng) - 2;
            p[i] = testing_massless(pt, y, 2 * PI * rng_uniform(&rng));
            energy += p[i].e;
        }
        const jet_finder *finder = cluster(definition.algorithm, definition.radius, p, n);
        for (int left = n; left > 1; left--) {
            const double expected = twin_step(definition, p, left, energy);
            CHECK_RELATIVE(jets_merging_scale(finder, left - 1), expected, 1e-8);
        }
    }
}

TEST(jets_come_hardest_first_with_their_particles)
{
    const vec4 p[] = {testing_massless(30, 1, PI - 0.1), testing_massless(50, 0, 0),
                      testing_massless(5, -2, 1), testing_massless(25, 1, 0.1 - PI)};
    const jet_finder *finder = cluster(JETS_ANTI_KT, 0.4, p, 4);
    jet jets[4];
    int members[4];
    CHECK(jets_inclusive(finder, 0, jets) == 3 && jets_inclusive(finder, 20, jets) == 2);
    CHECK_RELATIVE(jets[0].p.e, 55 * cosh(1), 1e-14);
    CHECK(jets_constituents(finder, &jets[0], members) == 2 && members[0] + members[1] == 3);
    CHECK(jets_constituents(finder, &jets[1], members) == 1 && members[0] == 1);
}

/* Soft particles crowd into a narrow wedge, where they make jets late. */
TEST(stopping_early_loses_no_jet)
{
    rng_state rng = rng_from_seed(2);
    int found = 0;
    for (int trial = 0; trial < 200; trial++) {
        vec4 p[MOST];
        for (int i = 0; i < MOST; i++)
            p[i] = testing_massless(i < 3 ? 40 * rng_uniform(&rng) : rng_uniform(&rng),
                                    2 * rng_uniform(&rng),
                                    trial + (i < 3 ? i + 2 : rng_uniform(&rng)));
        const double pt_min = 1 + 12 * rng_uniform(&rng);
        jet_finder *finder = cluster(trial % 3, 0.7, p, MOST);
        jet whole[MOST], early[MOST];
        const int n = jets_inclusive(finder, pt_min, whole);
        jets_cluster_above(finder, p, MOST, pt_min);
        CHECK(jets_inclusive(finder, pt_min, early) == n);
        for (int i = 0; i < n; i++)
            CHECK(early[i].p.e == whole[i].p.e);
        found += n;
    }
    CHECK(found > 800);
}

/* For three massless partons y = (1 - x1) x3 / x2, with the energy fractions in falling order. */
TEST(durham_resolves_three_partons_at_the_known_scale)
{
    const vec4 p[] = {{3, 3, 0, 0}, {4, 0, 4, 0}, {5, -3, -4, 0}};
    const jet_finder *finder = cluster(JETS_DURHAM, 0, p, 3);
    CHECK_NEAR(jets_merging_scale(finder, 2), 0.125, 1e-15);
    CHECK(jets_merging_scale(finder, 3) == 0);
    CHECK(jets_count_resolved(finder, 0.12) == 3 && jets_count_resolved(finder, 0.13) == 2);
    jet jets[3];
    CHECK(jets_exclusive(finder, 5, jets) == 3 && jets_exclusive(finder, 2, jets) == 2);
    CHECK(jets[0].p.e == 7 && jets[1].p.e == 5);
}

TEST(degenerate_particles_end_in_exactly_one_jet)
{
    vec4 p[MOST] = {{5, 0, 0, 5}, {5, 0, 0, -5}, {0, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0.1, 1.1}};
    for (int i = 5; i < MOST; i++)
        p[i] = testing_massless(1, 10 * (i % 3 - 1), PI * (i % 2));
    for (jet_algorithm algorithm = JETS_KT; algorithm <= JETS_DURHAM; algorithm++) {
        jet_finder *finder = cluster(algorithm, 0.4, p, MOST);
        jet jets[MOST];
        int members[MOST], seen[MOST] = {0};
        for (int j = jets_inclusive(finder, 0, jets); j-- > 0;)
            for (int k = jets_constituents(finder, &jets[j], members); k-- > 0;)
                seen[members[k]]++;
        for (int i = 0; i < MOST; i++)
            CHECK(seen[i] == 1);
        jets_cluster(finder, p, 0);
        CHECK(jets_inclusive(finder, 0, jets) == 0 && jets_count_resolved(finder, 1) == 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_step_is_that_of_the_plain_twin),
        cmocka_unit_test(jets_come_hardest_first_with_their_particles),
        cmocka_unit_test(stopping_early_loses_no_jet),
        cmocka_unit_test(durham_resolves_three_partons_at_the_known_scale),
        cmocka_unit_test(degenerate_particles_end_in_exactly_one_jet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
