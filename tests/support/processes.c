#include "support/processes.h"

#include "nlo/nlo.h"

#include <string.h>

typedef struct {
    const settings *config;
    const standard_model *model;
    beam_pair beams;
    const pdf_set *pdf;
} setup;

static squall_status set_up(const char *card, setup *out)
{
    static const pdf_set *last_pdf;
    *out = (setup){.config = testing_settings(card)};
    TRY(model_create(testing_memory(), out->config, &out->model, &testing_error));
    TRY(beams_from_settings(&out->beams, out->model, out->config, &testing_error));
    if (!beams_are_hadrons(&out->beams))
        return SQUALL_OK;
    if (!last_pdf || strcmp(pdf_describe(last_pdf)->name, integrand_pdf_name(out->config)) != 0)
        TRY(pdf_load(testing_memory(), integrand_pdf_name(out->config), &last_pdf, &testing_error));
    out->pdf = last_pdf;
    return SQUALL_OK;
}

squall_status processes_integrand(const char *card, integrand **out)
{
    setup s;
    TRY(set_up(card, &s));
    TRY(integrand_create(testing_memory(), s.config, s.model, &s.beams, s.pdf, out,
                         &testing_error));
    return nlo_extend(testing_memory(), *out, &testing_error);
}

squall_status processes_source(const char *card, int threads, event_source *out)
{
    integrand *f;
    TRY(processes_integrand(card, &f));
    return hard_source_create(testing_memory(), f, threads, out, &testing_error);
}

event_source processes_singly(event_source source)
{
    source.draw_set = NULL;
    return source;
}

void *processes_work(const event_source *source)
{
    static tally counts;
    void *work = source->create_work(source->object, testing_memory(), &counts);
    CHECK(work);
    return work;
}

const event *processes_event(const event_source *source, void *work, int index)
{
    static event *ev;
    ev = ev ? ev : testing_new_event();
    rng_state rng = rng_from_seed((uint64_t)index);
    event_begin(ev, &source->beams, (uint64_t)index);
    if (source->draw_set && index % SOURCE_SET_SIZE == 0)
        source->draw_set(work, &rng);
    CHECK(source->draw_set ? source->take_from_set(work, ev) : source->generate(work, ev, &rng));
    return ev;
}

estimate processes_integrate(const event_source *source, int n, int weight,
                             double (*function)(const event *ev))
{
    void *work = processes_work(source);
    double sum = 0.0, sum2 = 0.0;
    for (int i = 0; i < n; i++) {
        const event *ev = processes_event(source, work, i);
        const double value = ev->info.weight_unit * ev->weights[weight] * function(ev);
        sum += value;
        sum2 += value * value;
    }
    return (estimate){sum / n, sqrt_or_zero((sum2 / n - square(sum / n)) / n)};
}

vec4 processes_momentum(const event *ev, int pdg)
{
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].pdg == pdg && ev->particles[i].role != ROLE_INCOMING)
            return ev->particles[i].p;
    testing_fail(__FILE__, __LINE__, "the event has no %d", pdg);
}
