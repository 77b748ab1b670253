#include "dipole/antenna_map.h"
#include "dipole/map.h"
#include "dipole/recoil.h"
#include "support/testing.h"

/* A real emission: random final momenta, and the incoming ones that balance them. */
typedef struct {
    dipole_point at;
    dipole_triple p;
    vec4 other_beam, rest;
} real_emission;

static vec4 random_momentum(rng_state *rng, double m2)
{
    return vec4_on_shell(rng_isotropic(rng, 0.0, 1.0 + 50.0 * rng_uniform(rng)), sqrt(m2));
}

/* Cycles through massless partons, Q -> Q g and g -> Q Qbar, with and without a spectator's mass.
 */
static real_emission random_emission(rng_state *rng, dipole_type type, int i)
{
    const bool final_emitter = type < DIPOLE_IF, final_spectator = type % 2 == 0;
    real_emission e = {.at = {.type = type,
                              .mi2 = final_emitter && i % 3 > 0 ? 25.0 : 0.0,
                              .mj2 = i % 3 == 2 ? 25.0 : 0.0,
                              .mk2 = final_spectator && i % 2 ? 400.0 : 0.0,
                              .mij2 = final_emitter && i % 3 == 1 ? 25.0 : 0.0}};
    e.p = (dipole_triple){random_momentum(rng, e.at.mi2), random_momentum(rng, e.at.mj2),
                          random_momentum(rng, e.at.mk2)};
    vec4 sum = vec4_combine(final_emitter, e.p.i, final_spectator, e.p.k);
    sum = vec4_add(sum, e.p.j);
    e.rest = vec4_on_shell((vec4){0.0, -sum.x, -sum.y, 40.0 * rng_uniform(rng)}, 90.0);
    sum = vec4_add(sum, e.rest);
    const double sign = i % 5 < 2 ? 1.0 : -1.0;
    const vec4 own = vec4_scale(0.5 * (sum.e + sign * sum.z), (vec4){1.0, 0.0, 0.0, sign});
    e.other_beam = vec4_scale(0.5 * (sum.e - sign * sum.z), (vec4){1.0, 0.0, 0.0, -sign});
    if (!final_emitter)
        e.p.i = own;
    if (!final_spectator)
        e.p.k = final_emitter ? own : e.other_beam;
    dipole_measure(&e.at, &e.p);
    return e;
}

static void check_equal(vec4 a, vec4 b)
{
    CHECK_NEAR(fabs(a.e - b.e) + fabs(a.x - b.x) + fabs(a.y - b.y) + fabs(a.z - b.z), 0.0,
               1e-10 * 200);
}

static dipole_triple split_at_random(const dipole_pair *pair, const dipole_point *at,
                                     rng_state *rng)
{
    double c, s;
    rng_azimuth(rng, &c, &s);
    dipole_triple after;
    CHECK(dipole_split(pair, at, c, s, &after));
    return after;
}

static void check_shells(const dipole_triple *p, const dipole_point *at)
{
    CHECK_NEAR(vec4_mass2(p->i), at->mi2, 1e-10 * square(p->i.e));
    CHECK_NEAR(vec4_mass2(p->j), at->mj2, 1e-10 * square(p->j.e));
    CHECK_NEAR(vec4_mass2(p->k), at->mk2, 1e-10 * square(p->k.e));
}

TEST(maps_conserve_momentum_and_undo_each_other)
{
    rng_state rng = rng_from_seed(1);
    for (int i = 0; i < 12000; i++) {
        const dipole_type type = (dipole_type)(i / 3000);
        const real_emission e = random_emission(&rng, type, i);
        if (dipole_xbar(&e.at) >= 1.0)
            continue;
        const dipole_pair pair = dipole_join(&e.p, &e.at);
        CHECK_NEAR(vec4_mass2(pair.emitter), e.at.mij2, 1e-8);
        CHECK_NEAR(vec4_mass2(pair.spectator), e.at.mk2, 1e-8);

        const dipole_triple after = split_at_random(&pair, &e.at, &rng);
        check_shells(&after, &e.at);
        dipole_point measured = e.at;
        dipole_measure(&measured, &after);
        CHECK_RELATIVE(measured.s_ij, e.at.s_ij, 1e-8);
        CHECK_RELATIVE(measured.s_jk, e.at.s_jk, 1e-8);
        CHECK_RELATIVE(measured.s_ik, e.at.s_ik, 1e-8);
        const dipole_pair again = dipole_join(&after, &measured);
        check_equal(again.emitter, pair.emitter);
        check_equal(again.spectator, pair.spectator);

        const double of_i = type < DIPOLE_IF ? 1.0 : -1.0, of_k = type % 2 == 0 ? 1.0 : -1.0;
        if (type != DIPOLE_II)
            check_equal(vec4_add(after.j, vec4_combine(of_i, after.i, of_k, after.k)),
                        vec4_combine(of_i, pair.emitter, of_k, pair.spectator));
    }
}

TEST(the_final_state_balances_two_incoming_partons)
{
    rng_state rng = rng_from_seed(2);
    for (int i = 0; i < 1000; i++) {
        const real_emission e = random_emission(&rng, DIPOLE_II, i);
        const dipole_pair pair = dipole_join(&e.p, &e.at);
        const dipole_recoil back = dipole_recoil_of_join(&e.p, &e.at);
        const dipole_recoil forth = dipole_recoil_of_split(&e.p, &e.at);
        check_equal(dipole_recoil_apply(&back, e.rest), vec4_add(pair.emitter, pair.spectator));
        const vec4 any = random_momentum(&rng, 9.0), moved = dipole_recoil_apply(&back, any);
        CHECK_NEAR(vec4_mass2(moved), 9.0, 1e-9);
        check_equal(dipole_recoil_apply(&forth, moved), any);
    }
}

TEST(spread_recoil_conserves_momentum_and_can_be_gathered)
{
    rng_state rng = rng_from_seed(3);
    for (int i = 0; i < 3000; i++) {
        const real_emission e = random_emission(&rng, DIPOLE_IF, i);
        if (dipole_xbar(&e.at) >= 1.0)
            continue;
        const dipole_pair pair = dipole_join(&e.p, &e.at);
        dipole_triple after = e.p;
        const dipole_recoil recoil = dipole_spread_recoil(&pair, &e.at, e.other_beam, &after);
        const vec4 rest = dipole_recoil_apply(&recoil, e.rest);
        check_shells(&after, &e.at);
        CHECK_NEAR(vec4_mass(rest), 90.0, 1e-9);
        check_equal(vec4_add(after.i, e.other_beam), vec4_add(rest, vec4_add(after.j, after.k)));

        dipole_pair again;
        const dipole_recoil back = dipole_gather_recoil(&after, e.at.mk2, e.other_beam, &again);
        check_equal(again.emitter, pair.emitter);
        check_equal(again.spectator, pair.spectator);
        check_equal(dipole_recoil_apply(&back, rest), e.rest);
    }
}

/* A boson with a soft gluon beside it takes nearly all the recoil of a collinear emission. */
TEST(a_boson_feels_later_emissions)
{
    const vec4 gluon = {5.0, 5.0, 0.0, 0.0}, boson = {95.0, -5.0, 0.0, 0.0};
    const dipole_pair pair = {{50.0, 0.0, 0.0, 50.0}, gluon};
    const double x = 0.6, u = 1e-3, sum = 2.0 * vec4_dot(pair.emitter, gluon) / x;
    const dipole_point at = {
        .type = DIPOLE_IF, .s_ij = u * sum, .s_jk = (1.0 - x) * sum, .s_ik = (1.0 - u) * sum};
    dipole_triple after;
    CHECK(dipole_split(&pair, &at, 0.0, 1.0, &after));
    const dipole_recoil recoil =
        dipole_spread_recoil(&pair, &at, (vec4){50.0, 0.0, 0.0, -50.0}, &after);
    CHECK_RELATIVE(dipole_recoil_apply(&recoil, boson).y, -0.95 * after.j.y, 1e-3);
    CHECK_RELATIVE(after.i.e, 50.0 / x, 1e-2);
}

/* In the dipole's rest frame, the azimuth that goes in must be the angle about its axis. */
TEST(the_azimuth_is_uniform_in_any_frame)
{
    rng_state rng = rng_from_seed(4);
    for (int i = 0; i < 600; i++) {
        const real_emission e = random_emission(&rng, (dipole_type)(i % 4), i / 4);
        if (dipole_xbar(&e.at) >= 1.0)
            continue;
        const dipole_pair pair = dipole_join(&e.p, &e.at);
        dipole_triple east, west, north;
        CHECK(dipole_split(&pair, &e.at, 1.0, 0.0, &east));
        CHECK(dipole_split(&pair, &e.at, -1.0, 0.0, &west));
        CHECK(dipole_split(&pair, &e.at, 0.6, 0.8, &north));
        const double diameter2 = vec4_mass2(vec4_sub(east.j, west.j));
        CHECK_RELATIVE(vec4_mass2(vec4_sub(east.j, north.j)), 0.2 * diameter2, 1e-7);
    }
}

static void check_invariants(const dipole_triple *p, const dipole_point *at)
{
    dipole_point found = *at;
    dipole_measure(&found, p);
    CHECK_NEAR(fabs(found.s_ij - at->s_ij) + fabs(found.s_jk - at->s_jk) +
                   fabs(found.s_ik - at->s_ik),
               0.0, 1e-9 * (at->s_ij + at->s_jk + at->s_ik));
    check_shells(p, at);
}

TEST(final_antenna_maps_treat_both_parents_alike)
{
    rng_state rng = rng_from_seed(5);
    for (int i = 0; i < 2000; i++) {
        const real_emission e = random_emission(&rng, DIPOLE_FF, i % 2 * 3 + i / 2 % 2);
        const dipole_pair pair = dipole_join(&e.p, &e.at),
                          mirrored = {pair.spectator, pair.emitter};
        const dipole_point swapped = {.s_ij = e.at.s_jk,
                                      .s_jk = e.at.s_ij,
                                      .s_ik = e.at.s_ik,
                                      .mi2 = e.at.mk2,
                                      .mk2 = e.at.mi2,
                                      .mij2 = e.at.mk2};
        dipole_triple one, other;
        CHECK(antenna_split_final(&pair, &e.at, i / 4 % 2, 0.6, 0.8, &one));
        CHECK(antenna_split_final(&mirrored, &swapped, i / 4 % 2, 0.6, 0.8, &other));
        check_invariants(&one, &e.at);
        CHECK_RELATIVE(vec4_dot(one.j, pair.emitter), vec4_dot(other.j, pair.emitter), 1e-7);
    }
}

TEST(the_initial_antenna_map_keeps_the_rapidity_of_the_rest)
{
    rng_state rng = rng_from_seed(6);
    for (int i = 0; i < 1000; i++) {
        const real_emission e = random_emission(&rng, DIPOLE_II, i);
        const dipole_pair pair = dipole_join(&e.p, &e.at);
        const vec4 born = vec4_add(pair.emitter, pair.spectator);
        dipole_triple after;
        dipole_recoil recoil;
        CHECK(antenna_split_initial(&pair, &e.at, 0.6, 0.8, &after, &recoil));
        check_invariants(&after, &e.at);
        const vec4 moved = dipole_recoil_apply(&recoil, born);
        check_equal(vec4_add(moved, after.j), vec4_add(after.i, after.k));
        CHECK_NEAR(moved.z / moved.e, born.z / born.e, 1e-10);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(maps_conserve_momentum_and_undo_each_other),
        cmocka_unit_test(the_final_state_balances_two_incoming_partons),
        cmocka_unit_test(spread_recoil_conserves_momentum_and_can_be_gathered),
        cmocka_unit_test(a_boson_feels_later_emissions),
        cmocka_unit_test(the_azimuth_is_uniform_in_any_frame),
        cmocka_unit_test(final_antenna_maps_treat_both_parents_alike),
        cmocka_unit_test(the_initial_antenna_map_keeps_the_rapidity_of_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
