#include "support/testing.h"
#include "underlying/reconnection.h"

static void *work_for(const char *card, stage *swing)
{
    static tally counts;
    CHECK_OK(reconnection_stage_create(testing_memory(), testing_settings(card), testing_model(),
                                       swing, &testing_error));
    return swing->create_work(swing->object, testing_memory(), &counts);
}

static particle *add_parton(event *ev, int pdg, vec4 p, int at)
{
    particle *parton = &ev->particles[event_add(ev, pdg, p, 0.0, ROLE_OUTGOING, at)];
    parton->system = (uint16_t)(ev->n_systems - 1);
    return parton;
}

/* A system of two photons that make back-to-back pairs: a quark along p and its antiquark, or with
 * `n_gluon_pairs` a closed loop of gluons in random directions. */
static void add_singlet(event *ev, vec4 p, int n_gluon_pairs, rng_state *rng)
{
    const double e = p.e * (n_gluon_pairs > 0 ? n_gluon_pairs : 1);
    const int first = event_add(ev, PDG_PHOTON, (vec4){e, 0, 0, e}, 0.0, ROLE_INCOMING, NO_VERTEX);
    const int second =
        event_add(ev, PDG_PHOTON, (vec4){e, 0, 0, -e}, 0.0, ROLE_INCOMING, NO_VERTEX);
    const int at = event_add_scattering(ev, first, second, e);
    const int32_t start = event_new_colour(ev);
    if (n_gluon_pairs == 0) {
        add_parton(ev, PDG_UP, p, at)->colour[0] = start;
        add_parton(ev, -PDG_UP, (vec4){p.e, -p.x, -p.y, -p.z}, at)->colour[1] = start;
    }
    for (int i = 0; i < 2 * n_gluon_pairs; i++) {
        p = i % 2 ? (vec4){p.e, -p.x, -p.y, -p.z} : rng_isotropic(rng, p.e, p.e);
        particle *gluon = add_parton(ev, PDG_GLUON, p, at);
        gluon->colour[0] = ev->last_colour;
        gluon->colour[1] = i == 2 * n_gluon_pairs - 1 ? start : event_new_colour(ev);
    }
}

static double total_length(const event *ev)
{
    const double mass2 = square(testing_settings("")->reconnection_mass);
    double sum = 0.0;
    for (int i = 2; i < ev->n_particles; i++)
        for (int k = 2; k < ev->n_particles && ev->particles[i].colour[0] != 0; k++)
            if (ev->particles[k].colour[1] == ev->particles[i].colour[0])
                sum += log1p(2.0 * vec4_dot(ev->particles[i].p, ev->particles[k].p) / mass2);
    return sum;
}

TEST(opposed_lines_swing_one_time_in_nine_and_parallel_ones_never)
{
    stage swing;
    void *work = work_for("reconnection: {states: 9}", &swing);
    const beam_pair beams = testing_beams(PDG_PROTON, PDG_PROTON, 1000.0);
    event *ev = testing_new_event();
    rng_state rng = rng_from_seed(1);
    const int n = 9000;
    int swung[2] = {0, 0};
    for (int i = 0; i < 2 * n; i++) {
        const int opposed = i % 2;
        event_begin(ev, &beams, 0);
        add_singlet(ev, (vec4){5.0, 0.0, 0.0, 5.0}, 0, &rng);
        add_singlet(ev, opposed ? (vec4){5.0, 3.0, 0.0, -4.0} : (vec4){5.0, 0.0, 0.0, 5.0}, 0,
                    &rng);
        CHECK(swing.apply(work, ev, &rng));
        CHECK_EVENT(ev);
        swung[opposed] += ev->particles[4].colour[0] != ev->particles[5].colour[1];
    }
    CHECK(swung[0] == 0);
    CHECK_NEAR(swung[1], n / 9.0, 4.0 * sqrt(n * 8.0 / 81.0));
}

TEST(strings_shorten_between_systems_but_not_within_one)
{
    stage swing;
    void *work = work_for("reconnection: {states: 1, boost: 1e4}", &swing);
    const beam_pair beams = testing_beams(PDG_PROTON, PDG_PROTON, 1000.0);
    event *ev = testing_new_event();
    rng_state rng = rng_from_seed(2);
    for (int i = 0; i < 60; i++) {
        event_begin(ev, &beams, 0);
        for (int s = 0; s <= i % 10; s++)
            add_singlet(ev, (vec4){3.0, 0.0, 0.0, 3.0}, 4, &rng);
        const double before = total_length(ev);
        CHECK(swing.apply(work, ev, &rng));
        CHECK_EVENT(ev);
        CHECK(ev->n_systems == 1 ? total_length(ev) == before : total_length(ev) < 0.8 * before);
    }
}

/* The second line has the mass 6 and pT = 8, so it takes part with the chance 36 / (36 + 64). */
TEST(a_line_that_moves_across_the_beams_swings_less_often)
{
    stage swing;
    void *work = work_for("reconnection: {states: 1, boost: 1, mass: 0.01}", &swing);
    const beam_pair beams = testing_beams(PDG_PROTON, PDG_PROTON, 1000.0);
    event *ev = testing_new_event();
    rng_state rng = rng_from_seed(4);
    const int n = 4000;
    int swung = 0;
    for (int i = 0; i < n; i++) {
        event_begin(ev, &beams, 0);
        add_singlet(ev, (vec4){5.0, 0.0, 0.0, 5.0}, 0, &rng);
        add_singlet(ev, (vec4){5.0, 0.0, 0.0, -5.0}, 0, &rng);
        ev->particles[8].p = (vec4){5.0, 4.0, 0.0, -3.0};
        ev->particles[9].p = (vec4){5.0, 4.0, 0.0, 3.0};
        CHECK(swing.apply(work, ev, &rng));
        swung += ev->particles[4].colour[0] != ev->particles[5].colour[1];
    }
    CHECK_NEAR(swung, 0.36 * n, 4.0 * sqrt(0.36 * 0.64 * n));
}

/* Two strings between the remnants. Their only swing would close each remnant on itself. */
TEST(a_remnant_does_not_close_on_itself)
{
    stage swing;
    void *work = work_for("reconnection: {states: 1, boost: 1e4}", &swing);
    const beam_pair beams = testing_beams(PDG_PROTON, PDG_PROTON, 1000.0);
    event *ev = testing_new_event();
    rng_state rng = rng_from_seed(5);
    for (int remnants = 0; remnants < 2; remnants++) {
        event_begin(ev, &beams, 0);
        add_singlet(ev, (vec4){5.0, 0.0, 0.0, 5.0}, 0, &rng);
        add_singlet(ev, (vec4){5.0, 3.0, 0.0, -4.0}, 0, &rng);
        for (int i = 2; i < ev->n_particles && remnants; i++)
            ev->particles[i].role = ROLE_REMNANT;
        CHECK(swing.apply(work, ev, &rng));
        CHECK((ev->particles[4].colour[0] == ev->particles[5].colour[1]) == remnants);
    }
}

/* Moves the partons of the newest system behind a resonance. */
static void insert_resonance(event *ev, int pdg, double mass)
{
    const int quark = ev->n_particles - 2;
    const int i = event_add(ev, pdg, (vec4){mass, 0.0, 0.0, 0.0}, mass, ROLE_RESONANCE,
                            ev->particles[quark].born);
    ev->particles[i].ends = ev->particles[quark].born = ev->particles[quark + 1].born =
        event_add_vertex(ev, VERTEX_RESONANCE);
}

TEST(products_of_a_z_reconnect_as_copies_and_those_of_a_higgs_do_not)
{
    stage swing;
    void *work = work_for("reconnection: {states: 1}", &swing);
    const beam_pair beams = testing_beams(PDG_PROTON, PDG_PROTON, 1000.0);
    event *ev = testing_new_event();
    rng_state rng = rng_from_seed(3);
    for (int higgs = 0; higgs < 2; higgs++) {
        event_begin(ev, &beams, 0);
        add_singlet(ev, (vec4){50.0, 0.0, 0.0, 50.0}, 0, &rng);
        insert_resonance(ev, higgs ? PDG_HIGGS : PDG_Z, 100.0);
        add_singlet(ev, (vec4){5.0, 3.0, 0.0, -4.0}, 0, &rng);
        CHECK(swing.apply(work, ev, &rng));
        CHECK_EVENT(ev);
        CHECK(ev->particles[4].colour[0] == ev->particles[5].colour[1]);
        CHECK((ev->particles[9].colour[0] == ev->particles[10].colour[1]) == higgs);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opposed_lines_swing_one_time_in_nine_and_parallel_ones_never),
        cmocka_unit_test(strings_shorten_between_systems_but_not_within_one),
        cmocka_unit_test(a_line_that_moves_across_the_beams_swings_less_often),
        cmocka_unit_test(a_remnant_does_not_close_on_itself),
        cmocka_unit_test(products_of_a_z_reconnect_as_copies_and_those_of_a_higgs_do_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
