/* api_particles.c: the public calls that take the caller's own particles through the stages. */
#include "base/rescale.h"
#include "event/resonance_tree.h"
#include "io/lhe/record.h"
#include "run/api.h"
#include "run/external_source.h"

#include <string.h>

/* Of E^2 - p^2 from m^2, relative to E^2: what single precision can explain. */
static const double SHELL_TOLERANCE = 1e-5;

enum { MAX_PARTICLES = 1 << 14, UNKNOWN_SPIN = 9 };

/* Messages about a Les Houches event give the line of a row in its text, so each row gets one. */
typedef struct {
    lhe_event parsed;
    char lines[LHE_MAX_PARTICLES + 2];
} hard_rows;

static squall_status read_rows(hard_rows *rows, const squall_hard_event *hard, squall_error *err)
{
    if (hard->n_particles < 3 || hard->n_particles > LHE_MAX_PARTICLES)
        return error_set(err, SQUALL_ERR_INPUT, "a hard event has 3 to %d particles, not %d",
                         LHE_MAX_PARTICLES, hard->n_particles);
    if (!isfinite(hard->weight) || !isfinite(hard->scale) || hard->scale < 0.0)
        return error_set(err, SQUALL_ERR_INPUT, "a hard event has the weight %g and the scale %g",
                         hard->weight, hard->scale);
    memset(rows->lines, '\n', sizeof rows->lines - 1);
    rows->parsed.summary.n_particles = hard->n_particles;
    rows->parsed.shower_scale = hard->scale;
    for (int i = 0; i < hard->n_particles; i++) {
        const squall_hard_particle *given = &hard->particles[i];
        if (!isfinite(given->px + given->py + given->pz + given->e + given->m) ||
            given->colour < 0 || given->anticolour < 0)
            return error_set(err, SQUALL_ERR_INPUT,
                             "hard event:%d: a momentum is not finite, or a colour is negative",
                             i + 1);
        rows->parsed.particles[i] = (lhe_particle){.at = rows->lines + i + 1,
                                                   .pdg = given->pdg,
                                                   .status = given->status,
                                                   .mothers = {given->mother, 0},
                                                   .colour = {given->colour, given->anticolour},
                                                   .p = {given->e, given->px, given->py, given->pz},
                                                   .m = given->m,
                                                   .spin = UNKNOWN_SPIN};
    }
    return SQUALL_OK;
}

static squall_status fill_hard_event(squall_generator *generator, hard_rows *rows,
                                     const squall_hard_event *hard, squall_error *err)
{
    const chain *links = &generator->links;
    generator_workspaces *work = &generator->work;
    event *ev = work->single->from_source;
    if (!work->checker && !(work->checker = event_checker_create(&work->memory, links->model)))
        return error_no_memory(err);
    TRY(read_rows(rows, hard, err));
    const lhe_text text = {.path = "hard event", .start = rows->lines};
    TRY(lhe_record_fill(ev, &rows->parsed, &links->source.beams, links->model, &text, err));
    ev->weights[0] = hard->weight;
    ev->info.scale = ev->info.renormalization_scale = ev->systems[0].scale;
    ev->info.radiation_limited = hard->scale > 0.0;
    if (!resonance_restore_masses(ev, links->model))
        return error_set(err, SQUALL_ERR_INPUT,
                         "hard event: too little energy to give quarks and leptons their masses");
    if (event_check(work->checker, ev, err) == SQUALL_OK)
        return SQUALL_OK;
    err->status = SQUALL_ERR_INPUT;
    return error_prefix(err, "the hard event is not physical: ");
}

squall_status squall_generator_complete(squall_generator *generator, uint64_t index,
                                        const squall_hard_event *hard, const squall_event **out,
                                        squall_error *err)
{
    *out = NULL;
    generator = generator->now;
    if (!external_source_is_meant(&generator->config))
        return error_set(err, SQUALL_ERR_SETTING,
                         "only a generator with `process: external` takes hard events");
    worker *maker = generator_worker(generator);
    if (!maker)
        return error_no_memory(err);
    event_begin(maker->from_source, &generator->links.source.beams, index);
    TRY(fill_hard_event(generator, &(hard_rows){0}, hard, err));
    bool completed;
    TRY(worker_finish(maker, &completed, err));
    return generator_deliver(generator, completed, out, err);
}

static const char *fault_of(const squall_particle *given, const species *kind, bool partons)
{
    const vec4 p = {given->e, given->px, given->py, given->pz};
    if (!kind)
        return "is unknown";
    if (abs(kind->pdg) == PDG_TOP || (abs(kind->pdg) >= PDG_Z && abs(kind->pdg) <= PDG_HIGGS))
        return "decays only within a hard event";
    if (kind->colour != 1 && !partons)
        return "is a parton, and must be hadronized";
    if ((given->colour != 0) != (kind->colour == 3 || kind->colour == 8) ||
        (given->anticolour != 0) != (kind->colour == -3 || kind->colour == 8) ||
        (given->colour != 0 && given->colour == given->anticolour))
        return "has colour tags that do not fit it";
    if (!(p.e > 0.0 && isfinite(p.e) && given->m >= 0.0 &&
          fabs(vec4_mass2(p) - square(given->m)) <= SHELL_TOLERANCE * square(p.e)))
        return "is off its mass shell";
    if (kind->colour != 1)
        return NULL;
    const double slack = 1e-3 * max_of(kind->mass, 1.0);
    return given->m < (kind->width > 0.0 ? kind->mass_min : kind->mass - slack) ||
                   given->m > (kind->width > 0.0 ? kind->mass_max : kind->mass + slack)
               ? "has a mass that its species cannot have"
               : NULL;
}

/* Numbers the lines afresh. Returns a particle whose line does not have just two ends, or -1. */
static int connect_colours(event *ev, const squall_particle *given, int n)
{
    particle *own = ev->particles + 2;
    for (int i = 0; i < n; i++) {
        if (given[i].colour == 0)
            continue;
        int partner = 0;
        while (partner < n && given[partner].anticolour != given[i].colour)
            partner++;
        if (partner == n || own[partner].colour[1] != 0)
            return i;
        own[i].colour[0] = own[partner].colour[1] = event_new_colour(ev);
    }
    for (int i = 0; i < n; i++)
        if (given[i].anticolour != 0 && own[i].colour[1] == 0)
            return i;
    return -1;
}

/* Lifts partons that are lighter than the model's c, b and diquarks, keeping the partons' sum. */
static bool give_masses(event *ev, const standard_model *model, vec4 *p, double *m)
{
    int n = 0;
    bool too_light = false;
    vec4 total = {0};
    for (const particle *entry = ev->particles; entry < ev->particles + ev->n_particles; entry++) {
        if (!(entry->colour[0] | entry->colour[1]))
            continue;
        total = vec4_add(total, p[n] = entry->p);
        m[n++] = max_of(entry->m, model_mass(model, entry->pdg));
        too_light |= m[n - 1] > entry->m;
    }
    if (!too_light)
        return true;
    const double mass = vec4_mass(total);
    for (int k = 0; k < n && mass > 0.0; k++)
        p[k] = vec4_boost_to_rest(p[k], total, mass);
    if (!(mass > 0.0) || !rescale_to_mass(p, m, n, mass))
        return false;
    for (particle *entry = ev->particles; entry < ev->particles + ev->n_particles; entry++) {
        if (entry->colour[0] | entry->colour[1]) {
            entry->p = vec4_boost_from_rest(*p++, total, mass);
            entry->m = *m++;
        }
    }
    return true;
}

static squall_status add_particles(event *ev, const standard_model *model,
                                   const squall_particle *given, int n, bool partons,
                                   squall_error *err)
{
    if (n < 1 || n > MAX_PARTICLES)
        return error_set(err, SQUALL_ERR_INPUT, "give 1 to %d particles, not %d", MAX_PARTICLES, n);
    for (int i = 0; i < n; i++) {
        const species *kind = species_find(&model->particles, given[i].pdg);
        const char *fault = fault_of(&given[i], kind, partons);
        if (fault)
            return error_set(err, SQUALL_ERR_INPUT, "particle %d, with the code %d, %s", i + 1,
                             given[i].pdg, fault);
        const double m = kind->colour == 1 && kind->width == 0.0 ? kind->mass : given[i].m;
        const vec4 p = vec4_on_shell((vec4){0.0, given[i].px, given[i].py, given[i].pz}, m);
        event_add(ev, kind->pdg, p, m, pdg_is_hadron(kind->pdg) ? ROLE_HADRON : ROLE_OUTGOING,
                  NO_VERTEX);
    }
    const int open = connect_colours(ev, given, n);
    if (open >= 0)
        return error_set(err, SQUALL_ERR_INPUT,
                         "particle %d has a tag that is not once a colour and once an anticolour",
                         open + 1);
    return SQUALL_OK;
}

static squall_status resume(squall_generator *generator, uint64_t index,
                            const squall_particle *given, int n, squall_stage after,
                            const squall_event **out, squall_error *err)
{
    *out = NULL;
    const chain *links = &generator->links;
    const int *ends = generator->rules.ends;
    const bool partons = after == SQUALL_STAGE_PARTONS;
    if (ends[after] == ends[after + 1])
        return error_set(err, SQUALL_ERR_SETTING, "this generator's settings leave out %s",
                         partons ? "hadronization" : "decays");
    generator_workspaces *work = &generator->work;
    worker *maker = generator_worker(generator);
    if (!work->momenta || !work->masses) {
        work->momenta = ARENA_NEW(&work->memory, vec4, MAX_PARTICLES);
        work->masses = ARENA_NEW(&work->memory, double, MAX_PARTICLES);
    }
    if (!maker || !work->momenta || !work->masses)
        return error_no_memory(err);
    event_begin(maker->from_source, &links->source.beams, index);
    TRY(add_particles(maker->from_source, links->model, given, n, partons, err));
    if (!give_masses(maker->from_source, links->model, work->momenta, work->masses))
        return error_set(err, SQUALL_ERR_INPUT,
                         "the partons have too little mass for their quarks");
    /* No cross section takes over the branching fractions of forced decays here. */
    const int end = links->n_stages - (generator->config.decay_force.size > 0);
    return generator_deliver(generator, worker_resume(maker, ends[after], end), out, err);
}

squall_status squall_generator_hadronize(squall_generator *generator, uint64_t index,
                                         const squall_particle *particles, int n,
                                         const squall_event **out, squall_error *err)
{
    return resume(generator->now, index, particles, n, SQUALL_STAGE_PARTONS, out, err);
}

squall_status squall_generator_decay(squall_generator *generator, uint64_t index,
                                     const squall_particle *particles, int n,
                                     const squall_event **out, squall_error *err)
{
    return resume(generator->now, index, particles, n, SQUALL_STAGE_HADRONS, out, err);
}
