#include "hard/method.h"

sampler *sampler_create(arena *memory, const integrand *f)
{
    sampler *s = ARENA_NEW(memory, sampler, 1);
    const amplitude **amplitudes = ARENA_NEW(memory, const amplitude *, f->n_parts);
    if (!s || !amplitudes)
        return NULL;
    int most_steps = 0;
    for (int i = 0; i < f->n_parts; i++) {
        const int steps = phasespace_step_count(f->parts[i].space);
        most_steps = steps > most_steps ? steps : most_steps;
        amplitudes[i] = f->parts[i].amplitude;
    }
    s->f = f;
    s->phasespace = phasespace_work_create(memory, most_steps, f->isa);
    if (f->method)
        s->method_work = f->method->create_work(f->method->object, memory);
    else
        s->amplitudes = amplitude_work_create(memory, amplitudes, f->n_parts, f->isa);
    return s->phasespace && (s->amplitudes || s->method_work) ? s : NULL;
}
