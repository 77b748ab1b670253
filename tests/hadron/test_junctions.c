#include "hadron/string/junction_frame.h"
#include "strings.h"

static vec4 star_momentum(int leg, double energy)
{
    const double angle = 2.0 * PI * leg / 3.0;
    return (vec4){energy, energy * sin(angle), 0.0, energy * cos(angle)};
}

static junction_frame frame_of(const parton ends[3])
{
    return junction_frame_find((strand[]){{&ends[0], 1}, {&ends[1], 1}, {&ends[2], 1}}, 1.5);
}

TEST(the_frame_is_where_the_legs_are_at_120_degrees)
{
    const vec4 velocity = vec4_on_shell((vec4){0, 3, -20, 400}, 1.0);
    for (int heavy = 0; heavy < 2; heavy++) {
        parton ends[3];
        for (int i = 0; i < 3; i++) {
            const vec4 p = vec4_on_shell(star_momentum(i, pow(7.0, i)), heavy * 1.5);
            ends[i] = (parton){.p = vec4_boost_from_rest(p, velocity, 1.0)};
        }
        CHECK_NEAR(vec4_dot(frame_of(ends).velocity, velocity), 1.0, 1e-3);
    }
}

TEST(a_slow_heavy_quark_carries_the_junction)
{
    const parton ends[3] = {
        {.p = {4.8, 0, 0, 0}}, {.p = {10, 0, 1, 9.94987}}, {.p = {9, 0, 0, -9}}};
    CHECK_NEAR(frame_of(ends).velocity.e, 1.0, 1e-3);
}

/* A leg from its end through gluons. Returns the tag that arrives at the junction. */
static int add_leg(bench *b, int sign, int end, const vec4 *p, int n)
{
    const int tag = 10 * b->partons->n_particles;
    for (int i = 0; i < n; i++) {
        const int inward = tag + i, outward = i == 0 ? 0 : tag + i - 1;
        bench_add(b, i == 0 ? sign * end : PDG_GLUON, p[i], sign > 0 ? inward : outward,
                  sign > 0 ? outward : inward);
    }
    return tag + n - 1;
}

static junction *add_junction(bench *b, int sign)
{
    junction *added = &b->partons->junctions[b->partons->n_junctions++];
    added->sign = sign;
    return added;
}

/* Each leg is half of a straight string, and the baryon is slow in the junction's frame. */
TEST(three_legs_are_three_half_strings_with_a_slow_baryon)
{
    bench *b = bench_create("hadronization.flavour.diquark: 0");
    bench_begin(b);
    junction *star = add_junction(b, 1);
    for (int i = 0; i < 3; i++)
        star->tags[i] = add_leg(b, 1, 1 + i % 2, (vec4[]){star_momentum(i, 100.0)}, 1);
    bench_close(b, 0.0);
    average count = {0}, baryon_momentum = {0}, straight = {0};
    for (int e = 0; e < 3000; e++) {
        const particle *made;
        const int n = bench_run(b, &made);
        average_add(&count, n);
        for (int i = 0; i < n; i++)
            if (pdg_is_baryon(made[i].pdg))
                average_add(&baryon_momentum, vec4_length(made[i].p));
    }
    bench_set_straight(b, PDG_UP, -PDG_UP, 200.0, 0.0);
    for (int e = 0; e < 3000; e++)
        average_add(&straight, bench_run(b, (const particle *[]){NULL}));
    CHECK(baryon_momentum.n == count.n && average_mean(&baryon_momentum) < 2.0);
    CHECK_NEAR(average_mean(&count), 1.5 * average_mean(&straight), 1.5);
}

static int add_random_leg(bench *b, int sign, int end, double scale)
{
    vec4 p[4];
    for (int i = 0; i < COUNT_OF(p); i++)
        p[i] = rng_isotropic(&b->rng, 0.0, scale * exp(-3.0 * rng_uniform(&b->rng)));
    return add_leg(b, sign, end, p, 1 + rng_below(&b->rng, COUNT_OF(p)));
}

static double random_scale(bench *b)
{
    return 0.5 * exp(7.0 * rng_uniform(&b->rng));
}

static void run_beside_a_string(bench *b, double rapidity)
{
    bench_add_straight(b, PDG_UP, -PDG_UP, 200.0);
    bench_close(b, rapidity);
    bench_run(b, (const particle *[]){NULL});
}

MODEL_TEST(junctions_of_any_mass_and_flavour_conserve_everything)
{
    static const int ENDS[] = {1, 2, 2, 3, 4, 5, -2101, -2203};
    bench *b = bench_create(*state);
    for (int e = 0; e < 6000; e++) {
        bench_begin(b);
        const int sign = e % 2 ? 1 : -1;
        const double scale = random_scale(b);
        junction *star = add_junction(b, sign);
        for (int i = 0; i < 3; i++) {
            const int end = ENDS[rng_below(&b->rng, i == e % 3 ? 8 : 6)];
            star->tags[i] = add_random_leg(b, sign, end, scale);
        }
        run_beside_a_string(b, e % 5 ? 0.0 : 8.0);
    }
}

/* The line from an antijunction to a junction, with a gluon on it or none. */
static void add_link(bench *b, junction *from, junction *to, int leg, bool gluon, double scale)
{
    from->tags[leg] = to->tags[leg] = 4000 + 2 * leg;
    if (gluon)
        bench_add(b, PDG_GLUON, rng_isotropic(&b->rng, 0.0, scale), ++to->tags[leg],
                  from->tags[leg]);
}

MODEL_TEST(linked_junctions_conserve_everything)
{
    bench *b = bench_create(*state);
    for (int e = 0; e < 6000; e++) {
        bench_begin(b);
        const int links = e % 4 == 0 ? 2 + e / 4 % 2 : 1;
        const double scale = random_scale(b);
        junction *baryon = add_junction(b, 1), *antibaryon = add_junction(b, -1);
        for (int i = 0; i < links; i++)
            add_link(b, antibaryon, baryon, i, links == 3 || rng_below(&b->rng, 2), scale);
        for (int i = links; i < 3; i++) {
            baryon->tags[i] = add_random_leg(b, 1, 1 + rng_below(&b->rng, 5), scale);
            antibaryon->tags[i] = add_random_leg(b, -1, 1 + rng_below(&b->rng, 3), scale);
        }
        run_beside_a_string(b, e % 5 ? 0.0 : 8.0);
    }
}

/* Two quarks and two antiquarks, at +-z and +-x as given. Returns the share of events with baryons.
 */
static double baryons_of_linked_pair(double z, double x)
{
    bench *b = bench_create("hadronization.flavour.diquark: 0");
    bench_begin(b);
    junction *baryon = add_junction(b, 1), *antibaryon = add_junction(b, -1);
    add_link(b, antibaryon, baryon, 2, false, 0.0);
    for (int i = 0; i < 2; i++) {
        baryon->tags[i] = add_leg(b, 1, 1 + i, (vec4[]){{0, i ? x : -x, 0, z}}, 1);
        antibaryon->tags[i] = add_leg(b, -1, 1 + i, (vec4[]){{0, i ? x : -x, 0, -z}}, 1);
    }
    bench_close(b, 0.0);
    int baryons = 0;
    for (int e = 0; e < 200; e++) {
        const particle *made;
        for (int i = bench_run(b, &made) - 1; i >= 0; i--)
            baryons += pdg_baryon3(made[i].pdg) > 0;
    }
    return baryons / 200.0;
}

TEST(junctions_survive_if_they_fly_apart_and_annihilate_if_not)
{
    CHECK(baryons_of_linked_pair(50.0, 5.0) == 1.0);
    CHECK(baryons_of_linked_pair(5.0, 50.0) == 0.0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_frame_is_where_the_legs_are_at_120_degrees),
        cmocka_unit_test(a_slow_heavy_quark_carries_the_junction),
        cmocka_unit_test(three_legs_are_three_half_strings_with_a_slow_baryon),
        FOR_EACH_MODEL(junctions_of_any_mass_and_flavour_conserve_everything),
        FOR_EACH_MODEL(linked_junctions_conserve_everything),
        cmocka_unit_test(junctions_survive_if_they_fly_apart_and_annihilate_if_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
