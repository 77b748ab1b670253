/* A callback that keeps only b quarks, before any time is spent on their showers. */
#include <squall/steering.h>

#include <stdio.h>

static double has_bottom(void *context, const squall_event *ev)
{
    (void)context;
    for (int i = 0; i < squall_event_particle_count(ev); i++)
        if (squall_event_particle(ev, i).pdg == 5)
            return 1.0;
    return 0.0;
}

int main(void)
{
    static const char CARD[] = "{beams: e+ e-, energy: 91.2, process: e+ e- > j j, events: 2000}";
    squall_error err = {SQUALL_ERR_MEMORY, "out of memory"};
    squall_settings *settings = squall_settings_create();
    squall_generator *generator = NULL;
    squall_cross_section all;
    squall_run_summary kept;
    const bool failed =
        !settings || squall_settings_read_text(settings, CARD, &err) ||
        squall_generator_create(settings, 0, &generator, &err) ||
        squall_generator_cross_section(generator, &all, &err) ||
        squall_generator_on_stage(generator, SQUALL_STAGE_HARD, has_bottom, NULL, &err) ||
        squall_generator_run(generator, &(squall_run_options){0}, &kept, &err);
    if (failed)
        fprintf(stderr, "%s\n", err.message);
    else
        printf("R_b = %.3f\n", kept.cross_section.value / all.value);
    squall_generator_free(generator);
    squall_settings_free(settings);
    return failed;
}
