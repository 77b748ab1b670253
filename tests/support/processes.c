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

estimate processes_integrate(const event_source *source, int n, int weight,
                             double (*function)(const event *ev))
{
    static event *ev;
    ev = ev ? ev : testing_new_event();
    tally counts = {0};
    void *work = source->create_work(source->object, testing_memory(), &counts);
    CHECK(work);
    double sum = 0.0, sum2 = 0.0;
    for (int i = 0; i < n; i++) {
        rng_state rng = rng_from_seed((uint64_t)i);
        event_begin(ev, &source->beams, (uint64_t)i);
        CHECK(source->generate(work, ev, &rng));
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
