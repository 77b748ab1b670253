/* Events one at a time, at three collision energies: the mean number of charged pions. */
#include <squall/steering.h>

#include <stdio.h>
#include <stdlib.h>

enum { EVENTS = 300 };

static squall_status count_pions(squall_generator *generator, double sqrt_s, squall_error *err)
{
    if (squall_generator_set_energy(generator, sqrt_s / 2, sqrt_s / 2, err))
        return err->status;
    double pions = 0.0, weights = 0.0;
    for (uint64_t index = 0; index < EVENTS; index++) {
        const squall_event *ev;
        if (squall_generator_event(generator, index, &ev, err))
            return err->status;
        const double weight = squall_event_weight(ev, 0);
        weights += weight;
        for (int i = 0; i < squall_event_particle_count(ev); i++) {
            const squall_particle particle = squall_event_particle(ev, i);
            pions += particle.status == 1 && abs(particle.pdg) == 211 ? weight : 0.0;
        }
    }
    printf("%g GeV: %.1f charged pions\n", sqrt_s, pions / weights);
    return SQUALL_OK;
}

int main(void)
{
    static const char CARD[] = "{beams: e+ e-, energy: 91.2, process: e+ e- > j j}";
    squall_error err = {SQUALL_ERR_MEMORY, "out of memory"};
    squall_settings *settings = squall_settings_create();
    squall_generator *generator = NULL;
    const bool failed = !settings || squall_settings_read_text(settings, CARD, &err) ||
                        squall_generator_create(settings, 0, &generator, &err) ||
                        count_pions(generator, 29.0, &err) || count_pions(generator, 91.2, &err) ||
                        count_pions(generator, 200.0, &err);
    if (failed)
        fprintf(stderr, "%s\n", err.message);
    squall_generator_free(generator);
    squall_settings_free(settings);
    return failed;
}
