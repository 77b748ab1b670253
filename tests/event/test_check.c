/* The event check must find each fault that is put into a sound event. */
#include "event/resonance_tree.h"
#include "support/testing.h"

enum { Z = 4, QUARK, ANTIQUARK };

/* e+ e- > Z > b bbar, with massless quarks. */
static event *sound_event(void)
{
    const beam_pair beams = testing_beams(-11, 11, 100.0);
    event *ev = testing_new_event();
    event_begin(ev, &beams, 0);
    for (int side = 0; side < 2; side++)
        event_add(ev, beams.pdg[side], beams.axis[side], 0.0, ROLE_INCOMING, NO_VERTEX);
    event_add(ev, PDG_Z, (vec4){100, 0, 0, 0}, 100.0, ROLE_RESONANCE,
              event_add_scattering(ev, 2, 3, 100.0));
    const int decay = ev->particles[Z].ends = event_add_vertex(ev, VERTEX_RESONANCE);
    event_add(ev, 5, (vec4){50, 30, 0, 40}, 0.0, ROLE_OUTGOING, decay);
    event_add(ev, -5, (vec4){50, -30, 0, -40}, 0.0, ROLE_OUTGOING, decay);
    ev->particles[QUARK].colour[0] = ev->particles[ANTIQUARK].colour[1] = event_new_colour(ev);
    return ev;
}

static squall_status check(const event *ev)
{
    return event_check(event_checker_create(testing_memory(), testing_model()), ev, &testing_error);
}

#define CHECK_FINDS(damage, words)                                                                 \
    do {                                                                                           \
        event *ev = sound_event();                                                                 \
        particle *p = ev->particles;                                                               \
        CHECK(p);                                                                                  \
        (damage);                                                                                  \
        CHECK_REFUSED(check(ev), words);                                                           \
    } while (0)

TEST(each_fault_is_found)
{
    CHECK_EVENT(sound_event());
    CHECK_FINDS((p[QUARK].p = (vec4){50, 40, 0, 30}), "momentum is off");
    CHECK_FINDS(p[QUARK].m = 0.1, "off its mass shell");
    CHECK_FINDS(p[QUARK].p.e = NAN, "no valid energy");
    CHECK_FINDS(p[QUARK].pdg = 2, "charge is not conserved");
    CHECK_FINDS((p[QUARK].pdg = -2, p[QUARK].colour[0] = 0), "colour tags");
    CHECK_FINDS((p[QUARK].pdg = -2101, p[ANTIQUARK].pdg = -5), "baryon number");
    CHECK_FINDS(p[2].pdg = -13, "electron number");
    CHECK_FINDS(p[QUARK].colour[0] = event_new_colour(ev), "colour line");
    CHECK_FINDS(p[QUARK].pdg = 7654321, "not in the particle table");
    CHECK_FINDS(p[QUARK].ends = 0, "its own ancestor");
    CHECK_FINDS(event_add_vertex(ev, VERTEX_SHOWER), "nothing in or nothing out");
    CHECK_FINDS(ev->vertices[1].position.e = -1.0, "ends before it is born");
    CHECK_FINDS(ev->weights[0] = INFINITY, "not finite");
    CHECK_FINDS(
        ev->particles[event_continue(ev, QUARK, event_add_vertex(ev, VERTEX_SHOWER), ROLE_SHOWERED)]
            .p.x *= -1.0,
        "in the whole event");
}

TEST(masses_are_restored_inside_a_resonance)
{
    event *ev = sound_event();
    CHECK(resonance_restore_masses(ev, testing_model()));
    CHECK_EVENT(ev);
    CHECK(ev->particles[QUARK].m == 4.8);
    CHECK_NEAR(ev->particles[QUARK].p.x, 0.6 * sqrt(2500.0 - 4.8 * 4.8), 1e-10);
}

TEST(products_follow_their_resonance)
{
    event *ev = sound_event();
    const int copy = event_continue(ev, Z, event_add_vertex(ev, VERTEX_RECOIL), ROLE_RECOILED);
    ev->particles[copy].p = (vec4){125, 0, 0, 75};
    resonance_carry_all(ev);
    CHECK_NEAR(ev->particles[QUARK].p.z, 1.25 * 40 + 0.75 * 50, 1e-10);
    CHECK_NEAR(ev->particles[QUARK].p.x, 30.0, 1e-10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_is_found),
        cmocka_unit_test(masses_are_restored_inside_a_resonance),
        cmocka_unit_test(products_follow_their_resonance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
