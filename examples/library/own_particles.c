/* A program's own hard event, its own string, and its own B meson. */
#include <squall/steering.h>

#include <stdio.h>

static squall_status report(const char *what, const squall_event *ev)
{
    int n = 0;
    double energy = 0.0;
    for (int i = 0; i < squall_event_particle_count(ev); i++) {
        const squall_particle particle = squall_event_particle(ev, i);
        n += particle.status == 1;
        energy += particle.status == 1 ? particle.e : 0.0;
    }
    printf("%s: %.3f GeV in %d particles\n", what, energy, n);
    return SQUALL_OK;
}

int main(void)
{
    /* code, status, mother, colour, anticolour, px, py, pz, E, m */
    static const squall_hard_particle ROWS[] = {{-11, -1, 0, 0, 0, 0, 0, 50, 50, 0},
                                                {11, -1, 0, 0, 0, 0, 0, -50, 50, 0},
                                                {2, 1, 0, 501, 0, 30, 0, 40, 50, 0},
                                                {-2, 1, 0, 0, 501, -30, 0, -40, 50, 0}};
    static const squall_hard_event HARD = {.n_particles = 4, .particles = ROWS, .weight = 1.0};
    static const squall_particle STRING[] = {{.pdg = 1, .pz = 20, .e = 20, .colour = 1},
                                             {.pdg = -1, .pz = -20, .e = 20, .anticolour = 1}};
    static const squall_particle MESON = {.pdg = 521, .e = 5.279, .m = 5.279};

    squall_error err = {SQUALL_ERR_MEMORY, "out of memory"};
    squall_settings *settings = squall_settings_create();
    squall_generator *generator = NULL;
    const squall_event *ev;
    const bool failed =
        !settings ||
        squall_settings_read_text(settings, "{beams: e+ e-, energy: 100, process: external}",
                                  &err) ||
        squall_generator_create(settings, 1, &generator, &err) ||
        squall_generator_complete(generator, 0, &HARD, &ev, &err) || report("hard event", ev) ||
        squall_generator_hadronize(generator, 1, STRING, 2, &ev, &err) || report("string", ev) ||
        squall_generator_decay(generator, 2, &MESON, 1, &ev, &err) || report("B+", ev);
    if (failed)
        fprintf(stderr, "%s\n", err.message);
    squall_generator_free(generator);
    squall_settings_free(settings);
    return failed;
}
