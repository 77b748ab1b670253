#include "event/resonance_tree.h"
#include "support/testing.h"

static vec4 moving(double m, double pt, double y)
{
    const double mt = hypot(m, pt);
    return (vec4){mt * cosh(y), pt, 0.0, mt * sinh(y)};
}

TEST(the_products_of_a_fast_resonance_follow_its_recoil)
{
    const double m = 2.0;
    const beam_pair beams = testing_beams(PDG_PROTON, PDG_PROTON, 1e6);
    event *ev = testing_new_event();
    rng_state rng = rng_from_seed(1);
    for (int y = 0; y <= 12; y++) {
        event_begin(ev, &beams, 0);
        const vec4 before = moving(m, 0.0, y), after = moving(m, 3.0, y - 0.3);
        const int mother = event_add(ev, PDG_Z, after, m, ROLE_RESONANCE, NO_VERTEX);
        const int at = ev->particles[mother].ends = event_add_vertex(ev, VERTEX_RESONANCE);
        const vec4 first = vec4_boost_from_rest(rng_isotropic(&rng, 1.0, 1.0), before, m);
        event_add(ev, PDG_NU_E, first, 0.0, ROLE_OUTGOING, at);
        event_add(ev, -PDG_NU_E, vec4_on_shell(vec4_sub(before, first), 0.0), 0.0, ROLE_OUTGOING,
                  at);
        resonance_carry_products(ev, mother);
        const vec4 sum = vec4_add(ev->particles[mother + 1].p, ev->particles[mother + 2].p);
        CHECK_NEAR(vec4_length(vec4_sub(sum, after)), 0.0, 1e-12 * after.e);
        CHECK_RELATIVE(sum.e, after.e, 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_products_of_a_fast_resonance_follow_its_recoil),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
