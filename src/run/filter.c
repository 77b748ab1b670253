/* filter.c: applying a filter. Jets, HT and the missing momentum are those of the analyses. */
#include "analysis/particle_jets.h"
#include "run/filter_parts.h"

#include <stdlib.h>

typedef struct {
    uint64_t stamp; /* of the event that it was collected from */
    int n;
    vec4 *p; /* by falling pT */
} object_list;

struct filter_work {
    const filter *self;
    event_view *view;
    observer_options jet_options;
    particle_jets *jets;
    expression_evaluator *evaluate;
    object_list lists[FILTER_MAX_NAMES];

    vec4 chosen[EXPRESSION_MAX_SLOTS];
    int lanes;
    batch_vec4 slots[EXPRESSION_MAX_SLOTS];
    batch_real ht;
};

bool filter_uses_jets(const filter *self)
{
    bool uses = false;
    for (int i = 0; i < self->n_names; i++)
        uses |= self->names[i].kind == NAMES_JETS;
    for (int i = 0; i < self->n_conditions; i++)
        uses |= self->conditions[i].formula->uses_ht;
    return uses;
}

filter_work *filter_work_create(const filter *self, arena *memory)
{
    const settings *config = self->links->config;
    filter_work *work = ARENA_NEW(memory, filter_work, 1);
    simd_isa isa;
    if (!simd_choose(config->simd, &isa))
        isa = SIMD_BASELINE;
    if (!work ||
        !(work->view = view_create(memory, self->links->model, &self->links->source.beams, isa)))
        return NULL;
    work->self = self;
    work->evaluate = SIMD_SELECT(isa, expression_evaluate);
    work->jet_options =
        (observer_options){.radius = config->filter_jet_radius,
                           .jet_pt_min = config->filter_jet_pt_min,
                           .jet_y_max = config->filter_jet_y_max,
                           .input_eta_max = config->filter_jet_y_max + config->filter_jet_radius};
    for (int i = 0; i < self->n_names; i++)
        if (!(work->lists[i].p = ARENA_NEW(memory, vec4, EVENT_MAX_PARTICLES)))
            return NULL;
    work->jets = particle_jets_share(work->view, memory, &work->jet_options);
    return work->jets ? work : NULL;
}

static void collect_species(event_view *view, const filter_name *name, object_list *list)
{
    for (int k = 0; k < name->n_codes; k++)
        for (int i = view_first_of(view, name->codes[k]); i >= 0; i = view->next_of_species[i])
            if (view->ev->particles[i].pdg * name->sign >= 0 && is_last_copy(view->ev, i))
                list->p[list->n++] = view->ev->particles[i].p;
}

static int by_falling_pt(const void *a, const void *b)
{
    const double first = vec4_pt2(*(const vec4 *)a), second = vec4_pt2(*(const vec4 *)b);
    return (first < second) - (first > second);
}

static const object_list *objects_of(filter_work *work, int index)
{
    event_view *view = work->view;
    object_list *list = &work->lists[index];
    if (list->stamp == view->stamp)
        return list;
    *list = (object_list){view->stamp, 0, list->p};
    const filter_name *name = &work->self->names[index];
    if (name->kind == NAMES_SPECIES) {
        collect_species(view, name, list);
    } else if (name->kind == NAMES_MISSING) {
        list->p[list->n++] = leptons_find(work->jets->leptons, view)->missing;
    } else if (name->kind == NAMES_JETS) {
        for (const int n = particle_jets_find(work->jets, view, &work->jet_options); list->n < n;
             list->n++)
            list->p[list->n] = work->jets->jets[list->n].p;
    } else {
        for (const particle_set *charged = view_particles(view, PARTICLES_CHARGED);
             list->n < charged->n; list->n++)
            list->p[list->n] = charged->p[list->n];
    }
    qsort(list->p, (size_t)list->n, sizeof *list->p, by_falling_pt);
    return list;
}

static void sum_ht(filter_work *work)
{
    double ht = 0.0;
    for (int i = particle_jets_find(work->jets, work->view, &work->jet_options); i-- > 0;)
        ht += pt_of(work->jets->jets[i].p);
    const prompt_leptons *prompt = leptons_find(work->jets->leptons, work->view);
    for (int i = 0; i < prompt->n; i++)
        ht += pt_of(prompt->leptons[i].p);
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        work->ht.lane[lane] = ht;
}

/* Whether any of the choices that wait in the lanes meets the condition. */
static bool any_lane_passes(filter_work *work, const expression *formula)
{
    const batch_vec4 *slots[EXPRESSION_MAX_SLOTS];
    for (int i = 0; i < formula->n_slots; i++)
        slots[i] = &work->slots[i];
    batch_real values;
    if (work->lanes > 0)
        work->evaluate(formula, slots, &work->ht, &values);
    bool passes = false;
    while (work->lanes > 0)
        passes |= values.lane[--work->lanes] != 0.0;
    return passes;
}

/* Two ranks may mean the same particle, as mu1 and l1 do. */
static bool is_taken(const filter_work *work, const expression *formula, int slot, vec4 p)
{
    for (int other = 0; other < slot; other++)
        if ((formula->slots[slot].rank == 0 || formula->slots[other].rank == 0) &&
            work->chosen[other].e == p.e && work->chosen[other].x == p.x &&
            work->chosen[other].z == p.z)
            return true;
    return false;
}

/* Fills the slots from this one on in every way, and stops at the first `least` particles of this
 * slot with which the condition holds. Choices may be left waiting in the lanes. */
static bool search(filter_work *work, const expression *formula, int slot, int least)
{
    if (slot == formula->n_slots) {
        for (int i = 0; i < slot; i++)
            batch_set(&work->slots[i], work->lanes, work->chosen[i]);
        return ++work->lanes == BATCH_SIZE && any_lane_passes(work, formula);
    }
    const object_list *list = objects_of(work, formula->slots[slot].name);
    const int rank = formula->slots[slot].rank;
    const int end = rank > 0 && rank < list->n ? rank : list->n;
    for (int i = rank > 0 ? rank - 1 : 0, found = 0; i < end; i++) {
        if (is_taken(work, formula, slot, list->p[i]))
            continue;
        work->chosen[slot] = list->p[i];
        found +=
            search(work, formula, slot + 1, 1) || (least > 1 && any_lane_passes(work, formula));
        if (found == least)
            return true;
    }
    return false;
}

bool filter_passes(filter_work *work, const event *ev)
{
    view_begin(work->view, ev);
    for (int i = 0; i < work->self->n_conditions; i++) {
        const filter_condition *condition = &work->self->conditions[i];
        const expression *formula = condition->formula;
        if (formula->uses_ht)
            sum_ht(work);
        const bool holds =
            search(work, formula, 0, condition->least) || any_lane_passes(work, formula);
        if (holds == condition->negated)
            return false;
    }
    return true;
}
