#include "underlying/soft_source.h"

#include "base/spelling.h"
#include "underlying/dissociation.h"
#include "underlying/light_cone.h"

#include <string.h>

enum {
    SINGLE_DIFFRACTION = 1 << FIRST_DISSOCIATES | 1 << SECOND_DISSOCIATES,
    DIFFRACTION = SINGLE_DIFFRACTION | 1 << BOTH_DISSOCIATE
};
static const char *const PROCESS_NAMES[] = {"inelastic", "non-diffractive", "elastic",
                                            "single-diffractive", "double-diffractive"};
static const int PROCESS_CLASSES[] = {1 << NON_DIFFRACTIVE | DIFFRACTION, 1 << NON_DIFFRACTIVE,
                                      1 << ELASTIC, SINGLE_DIFFRACTION, 1 << BOTH_DISSOCIATE};
static const char *const WEIGHT_NAMES[] = {"Weight"};

typedef struct {
    beam_pair beams;
    regge classes;
    double chosen_pb[N_COLLISION_CLASSES], total_pb;
    const interactions *scatterings;
    const dissociation *excited; /* NULL without diffraction */
} soft_source;

typedef struct {
    const soft_source *self;
    tally *counts;
    interactions_work *scatterings;
    dissociation_work *excited;
} soft_work;

bool soft_source_is_meant(const settings *config)
{
    const char *process = config->process;
    return *process != '\0' && strchr(process, '>') == NULL &&
           (strchr(process, ' ') == NULL || strstr(process, "diffr") != NULL);
}

static int nearest_process(const char *process)
{
    return spelling_nearest(process, PROCESS_NAMES, COUNT_OF(PROCESS_NAMES));
}

squall_status soft_source_check(const settings *config, const beam_pair *beams, squall_error *err)
{
    const char *process = config->process;
    const char *nearest = PROCESS_NAMES[nearest_process(process)];
    if (strcmp(process, nearest) != 0)
        return settings_refuse(config, "process", err,
                               "'%s' is neither a reaction such as 'p p > t t~' nor a class of "
                               "collisions; did you mean '%s'?",
                               process, nearest);
    if (!beams_are_hadrons(beams))
        return settings_refuse(config, "process", err, "'%s' needs hadron beams", process);
    return SQUALL_OK;
}

static bool make_non_diffractive(soft_work *work, event *ev, rng_state *rng)
{
    interactions_begin(work->scatterings, work->self->beams.axis);
    if (!interactions_add_first(work->scatterings, ev, rng))
        return false;
    ev->info.scale = ev->info.renormalization_scale = ev->systems[0].scale;
    return true;
}

static bool make_exchange(soft_work *work, collision_class kind, event *ev, rng_state *rng)
{
    const beam_pair *beams = &work->self->beams;
    regge_exchange exchange;
    if (!regge_draw(&work->self->classes, kind, &exchange, rng)) {
        tally_count(work->counts, "diffraction: no masses found");
        return false;
    }
    vec4 p[2];
    const double total[2] = {2.0 * beams->axis[0].e, 2.0 * beams->axis[1].e};
    light_cone_two_body(total, exchange.m, exchange.one_minus_cos, rng, p);
    const int at = event_add_vertex(ev, VERTEX_SCATTERING);
    int leaving[2];
    for (int side = 0; side < 2; side++) {
        const bool excited = regge_dissociates(kind, side);
        const int pdg = excited ? PDG_EXCITED_PROTON : PDG_PROTON;
        ev->particles[side].ends = at;
        leaving[side] = event_add(ev, beams->pdg[side] > 0 ? pdg : -pdg, p[side], exchange.m[side],
                                  ROLE_OUTGOING, at);
    }
    ev->has_remnants = true;
    for (int side = 0; side < 2; side++)
        if (regge_dissociates(kind, side) &&
            !dissociation_apply(work->excited, ev, leaving[side], side, rng))
            return false;
    return true;
}

static bool generate(void *opaque, event *ev, rng_state *rng)
{
    soft_work *work = opaque;
    const soft_source *self = work->self;
    const int kind = rng_pick(rng, self->chosen_pb, N_COLLISION_CLASSES, self->total_pb);
    ev->info.process_id = SOFT_FIRST_PROCESS_ID + kind;
    ev->info.cross_section = self->total_pb;
    return kind == NON_DIFFRACTIVE ? make_non_diffractive(work, ev, rng)
                                   : make_exchange(work, (collision_class)kind, ev, rng);
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    const soft_source *self = object;
    soft_work *work = ARENA_NEW(memory, soft_work, 1);
    if (!work)
        return NULL;
    *work =
        (soft_work){self, counts, interactions_work_create(self->scatterings, memory, counts),
                    self->excited ? dissociation_work_create(self->excited, memory, counts) : NULL};
    return work->scatterings && (work->excited || !self->excited) ? work : NULL;
}

squall_status soft_source_create(arena *memory, const settings *config, const standard_model *model,
                                 const beam_pair *beams, const pdf_set *pdf,
                                 const shower *radiation, const interactions *scatterings,
                                 event_source *out, squall_error *err)
{
    static const double PB_PER_MB = 1e9;
    soft_source *self = ARENA_NEW(memory, soft_source, 1);
    if (!self)
        return error_no_memory(err);
    self->beams = *beams;
    self->scatterings = scatterings;
    TRY(regge_init(&self->classes, config, beams, err));
    const int chosen = PROCESS_CLASSES[nearest_process(config->process)];
    for (int kind = 0; kind < N_COLLISION_CLASSES; kind++) {
        if (chosen & 1 << kind)
            self->chosen_pb[kind] = PB_PER_MB * self->classes.cross_section_mb[kind];
        self->total_pb += self->chosen_pb[kind];
    }
    if (chosen & DIFFRACTION)
        TRY(dissociation_create(memory, config, model, beams, pdf, radiation, &self->excited, err));
    *out = (event_source){.object = self,
                          .beams = *beams,
                          .n_weights = 1,
                          .weight_names = WEIGHT_NAMES,
                          .cross_section = self->total_pb,
                          .create_work = create_work,
                          .generate = generate};
    return SQUALL_OK;
}
