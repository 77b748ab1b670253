#include "support/testing.h"
#include "underlying/remnant.h"

typedef struct {
    beam_pair beams;
    stage remnants;
    void *work;
    tally counts;
    event *ev;
    rng_state rng;
} fixture;

static fixture *set_up(int first, int second, double sqrt_s)
{
    static const pdf_set *pdf;
    static event *ev;
    if (!pdf) {
        CHECK_OK(pdf_load(testing_memory(), "MSTW2008lo", &pdf, &testing_error));
        ev = testing_new_event();
    }
    fixture *f = ARENA_NEW(testing_memory(), fixture, 1);
    CHECK(f);
    *f =
        (fixture){.beams = testing_beams(first, second, sqrt_s), .ev = ev, .rng = rng_from_seed(1)};
    CHECK_OK(remnant_stage_create(testing_memory(), testing_settings(""), testing_model(),
                                  &f->beams, pdf, &f->remnants, &testing_error));
    f->work = f->remnants.create_work(f->remnants.object, testing_memory(), &f->counts);
    return f;
}

/* Opens a system and returns its vertex. Each incoming parton gets lines of its own. */
static int add_incoming(fixture *f, const int pdg[2], const double x[2], int in[2])
{
    event *ev = f->ev;
    for (int side = 0; side < 2; side++) {
        in[side] = event_add(ev, pdg[side], vec4_scale(x[side], f->beams.axis[side]), 0.0,
                             ROLE_INCOMING, NO_VERTEX);
        const int colour = species_of(&testing_model()->particles, pdg[side])->colour;
        ev->particles[in[side]].colour[0] = colour == 3 || colour == 8 ? event_new_colour(ev) : 0;
        ev->particles[in[side]].colour[1] = colour == -3 || colour == 8 ? event_new_colour(ev) : 0;
    }
    return event_add_scattering(ev, in[0], in[1], sqrt(x[0] * x[1]) * f->beams.sqrt_s);
}

/* Elastic scattering by 90 degrees. Two gluons close one line between them and open another. */
static void add_elastic(fixture *f, const int pdg[2], const double x[2])
{
    event *ev = f->ev;
    int in[2];
    const int at = add_incoming(f, pdg, x, in);
    const vec4 sum = vec4_add(ev->particles[in[0]].p, ev->particles[in[1]].p);
    const double pt = 0.5 * ev->systems[ev->n_systems - 1].scale;
    particle *out[2];
    for (int k = 0; k < 2; k++) {
        out[k] = &ev->particles[event_add(ev, 0, (vec4){0}, 0.0, ROLE_OUTGOING, at)];
        *out[k] = ev->particles[in[k]];
        out[k]->p = (vec4){0.5 * sum.e, k == 0 ? pt : -pt, 0.0, 0.5 * sum.z};
        out[k]->born = at;
        out[k]->ends = NO_VERTEX;
    }
    if (pdg[0] == PDG_GLUON && pdg[1] == PDG_GLUON) {
        ev->particles[in[1]].colour[1] = ev->particles[in[0]].colour[0];
        out[0]->colour[0] = out[1]->colour[0];
        out[1]->colour[0] = out[1]->colour[1];
        out[1]->colour[1] = out[0]->colour[1];
        out[0]->colour[1] = out[1]->colour[0];
    }
}

/* q qbar -> Z -> e- e+, with the leptons along x in the rest frame. Returns the Z. */
static int make_drell_yan(fixture *f, int quark, double x0, double x1)
{
    event *ev = f->ev;
    event_begin(ev, &f->beams, 0);
    int in[2];
    const int at = add_incoming(f, (int[]){quark, -quark}, (double[]){x0, x1}, in);
    ev->particles[in[1]].colour[1] = ev->particles[in[0]].colour[0];
    const vec4 sum = vec4_add(ev->particles[in[0]].p, ev->particles[in[1]].p);
    const double m = ev->systems[0].scale;
    const int z = event_add(ev, PDG_Z, sum, m, ROLE_RESONANCE, at);
    ev->particles[z].ends = event_add_vertex(ev, VERTEX_RESONANCE);
    for (int sign = -1; sign <= 1; sign += 2)
        event_add(ev, sign * PDG_ELECTRON, (vec4){0.5 * sum.e, 0.5 * sign * m, 0.0, 0.5 * sum.z},
                  0.0, ROLE_OUTGOING, ev->particles[z].ends);
    return z;
}

static void finish(fixture *f)
{
    CHECK_EVENT(f->ev);
    CHECK(f->remnants.apply(f->work, f->ev, &f->rng));
    CHECK(f->ev->has_remnants);
    CHECK_EVENT(f->ev);
}

static int count_remnants(const event *ev, int side)
{
    int n = 0;
    for (int i = 2; i < ev->n_particles; i++)
        n += ev->particles[i].role == ROLE_REMNANT &&
             ev->particles[i].born == ev->particles[side].ends;
    return n;
}

static void make_many_systems(fixture *f, int n_systems)
{
    static const int PARTONS[] = {21, 21, 21, 21, 2, 2, 1, -1, -2, 3, -3, 4, -5, 22};
    event_begin(f->ev, &f->beams, 0);
    const double tau = square(1.0 / f->beams.sqrt_s), x_max = 0.6 / n_systems;
    for (int s = 0; s < n_systems; s++) {
        const double x = x_max * pow(tau / square(x_max), rng_uniform(&f->rng));
        const int pdg[2] = {PARTONS[rng_below(&f->rng, COUNT_OF(PARTONS))],
                            PARTONS[rng_below(&f->rng, COUNT_OF(PARTONS))]};
        add_elastic(f, pdg, (double[]){x, tau / x});
    }
}

TEST(any_number_of_systems_is_completed_at_any_energy)
{
    const double energies[] = {60.0, 1960.0, 1e5};
    const int most_systems[] = {2, 12, 60};
    for (int k = 0; k < 6; k++) {
        fixture *f = set_up(PDG_PROTON, k % 2 ? -PDG_PROTON : PDG_PROTON, energies[k / 2]);
        int junctions = 0;
        for (int i = 0; i < 600; i++) {
            make_many_systems(f, 1 + i % most_systems[k / 2]);
            finish(f);
            CHECK(f->ev->n_systems > 1 || f->ev->n_junctions == 0);
            junctions += f->ev->n_junctions;
        }
        CHECK(junctions > 0);
    }
}

TEST(a_resonance_keeps_its_mass_and_gets_the_set_kt)
{
    fixture *f = set_up(PDG_PROTON, PDG_PROTON, 13000.0);
    const int n = 4000;
    double pt2 = 0.0;
    for (int i = 0; i < n; i++) {
        const int z = make_drell_yan(f, PDG_UP, 0.01, 0.01);
        const particle hard = f->ev->particles[z];
        finish(f);
        assert_memory_equal(&hard.p, &f->ev->particles[z].p, sizeof(vec4));
        const vec4 pair = vec4_add(f->ev->particles[z + 1].p, f->ev->particles[z + 2].p);
        CHECK_NEAR(vec4_mass(pair), 130.0, 1e-9);
        CHECK_NEAR(pair.z, 0.0, 1e-9);
        pt2 += vec4_pt2(pair);
    }
    const settings *config = testing_settings("");
    const double half = config->remnant_kt_half_scale;
    const double width = (config->remnant_kt_soft * half + config->remnant_kt_hard * 130.0) /
                         (half + 130.0) * 130.0 / (130.0 + config->remnant_kt_half_mass);
    CHECK_RELATIVE(pt2 / n, 4.0 * square(width), 4.0 / sqrt(n));
}

TEST(quarks_are_valence_at_large_x_and_sea_at_small_x)
{
    fixture *f = set_up(PDG_PROTON, PDG_PROTON, 13000.0);
    int valence_at_large_x = 0, valence_at_small_x = 0;
    for (int i = 0; i < 200; i++) {
        make_drell_yan(f, PDG_UP, 0.6, 1e-4);
        finish(f);
        valence_at_large_x += count_remnants(f->ev, 0) == 1;
        CHECK(count_remnants(f->ev, 1) == 3);
        make_drell_yan(f, PDG_UP, 1e-5, 0.6);
        finish(f);
        valence_at_small_x += count_remnants(f->ev, 0) == 1;
    }
    CHECK(valence_at_large_x > 190 && valence_at_small_x < 10);
}

TEST(the_edges_of_phase_space_find_room_or_say_why_not)
{
    fixture *f = set_up(PDG_PROTON, -PDG_PROTON, 20.0);
    for (int i = 0; i < 200; i++) {
        make_drell_yan(f, PDG_UP, 1.0, 0.3);
        finish(f);
        make_drell_yan(f, PDG_BOTTOM, 0.2, 0.2);
        finish(f);
    }
    make_drell_yan(f, PDG_UP, 0.99, 0.99);
    CHECK(!f->remnants.apply(f->work, f->ev, &f->rng));
    CHECK(tally_total(&f->counts, "too little energy") == 1);

    f = set_up(PDG_PROTON, PDG_PROTON, 1e5);
    for (int i = 0; i < 200; i++) {
        make_drell_yan(f, PDG_CHARM, 1.0 - 1e-9, 1e-6);
        finish(f);
    }
}

TEST(a_lepton_leaves_a_photon_only_if_it_has_lost_momentum)
{
    fixture *f = set_up(-PDG_MUON, PDG_MUON, 91.2);
    event_begin(f->ev, &f->beams, 0);
    add_elastic(f, f->beams.pdg, (double[]){1.0, 0.7});
    finish(f);
    CHECK(count_remnants(f->ev, 0) == 0 && count_remnants(f->ev, 1) == 1);
    const particle *last = &f->ev->particles[f->ev->n_particles - 1];
    CHECK(last->pdg == PDG_PHOTON);
    CHECK_NEAR(last->p.z, -0.3 * 45.6, 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_number_of_systems_is_completed_at_any_energy),
        cmocka_unit_test(a_resonance_keeps_its_mass_and_gets_the_set_kt),
        cmocka_unit_test(quarks_are_valence_at_large_x_and_sea_at_small_x),
        cmocka_unit_test(the_edges_of_phase_space_find_room_or_say_why_not),
        cmocka_unit_test(a_lepton_leaves_a_photon_only_if_it_has_lost_momentum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
