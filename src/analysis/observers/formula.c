/* formula.c: a user's histogram. Its expression is filled once for each way to choose different
 * objects for its names. A cut must hold for every such choice, and there must be one. */
#include "analysis/formula.h"

#include "analysis/particle_jets.h"

enum { FIRST_LEPTON = OBJECT_ALL + 1, FIRST_SINGLE = FIRST_LEPTON + 7 };

const char *const formula_object_names[OBJECT_NAMES] = {
    "j",   "b",   "track", "missing", "all", "l",  "l-", "l+", "e-", "e+", "mu-",
    "mu+", "ta-", "ta+",   "a",       "t",   "t~", "w+", "w-", "z",  "h"};

static const int SINGLES[] = {15, -15, 22, 6, -6, 24, -24, 23, 25};
static const double B_HADRON_PT_MIN = 5.0;

static const observable_row OBSERVABLES[] = {{"x", "", "x", "", "1 0 1", PER_PB, ""}};

typedef struct {
    const formula_set *formulae;
    particle_jets *jets;
    uint32_t named; /* a bit for each name that is used */
    bool uses_ht;
    int sizes[OBJECT_NAMES];
    vec4 *objects[OBJECT_NAMES];

    const expression *formula; /* the one that is being evaluated */
    const recorder *out;       /* NULL for a cut */
    int chosen[EXPRESSION_MAX_SLOTS], lanes, n_choices, n_passed;
    batch_vec4 slots[EXPRESSION_MAX_SLOTS];
    batch_real ht;
} formula_work;

static void *create_work(const observation *self, event_view *view, arena *memory)
{
    formula_work *work = ARENA_NEW(memory, formula_work, 1);
    if (!work)
        return NULL;
    const formula_set *formulae = work->formulae = self->formulae;
    for (int k = 0; k <= formulae->n_cuts; k++) {
        const expression *formula = k < formulae->n_cuts ? formulae->cuts[k] : formulae->x;
        work->uses_ht |= formula->uses_ht;
        for (int i = 0; i < formula->n_slots; i++)
            work->named |= 1U << formula->slots[i].name;
    }
    work->named |= work->uses_ht ? 1U << OBJECT_JET | 1U << FIRST_LEPTON : 0;
    for (int name = 0; name < OBJECT_NAMES; name++) {
        if (!(work->named >> name & 1))
            continue;
        work->objects[name] = ARENA_NEW(memory, vec4, EVENT_MAX_PARTICLES);
        if (!work->objects[name])
            return NULL;
    }
    work->jets = particle_jets_share(view, memory, &self->options);
    return work->jets ? work : NULL;
}

static void insert(formula_work *work, int name, vec4 p)
{
    vec4 *list = work->objects[name];
    int i = work->sizes[name]++;
    for (; i > 0 && vec4_pt2(list[i - 1]) < vec4_pt2(p); i--)
        list[i] = list[i - 1];
    list[i] = p;
}

static bool holds_b_hadron(const event_view *view, vec4 axis, double radius)
{
    for (int i = 2; i < view->ev->n_particles; i++) {
        const particle *entry = &view->ev->particles[i];
        if (is_b_hadron(entry->pdg) && pt_of(entry->p) > B_HADRON_PT_MIN &&
            rapidity_distance_between(axis, entry->p) < radius && view_is_last_b_hadron(view, i))
            return true;
    }
    return false;
}

static void collect_jets(formula_work *work, int name, const observer_options *options,
                         event_view *view)
{
    const int n = particle_jets_find(work->jets, view, options);
    for (const jet *each = work->jets->jets; each < work->jets->jets + n; each++)
        if (name == OBJECT_JET || holds_b_hadron(view, each->p, options->radius))
            insert(work, name, each->p);
}

static void collect_leptons(formula_work *work, int name, const observer_options *options,
                            const prompt_leptons *found)
{
    const int place = name - FIRST_LEPTON; /* l, l-, l+, e-, e+, mu-, mu+ */
    for (const dressed_lepton *each = found->leptons; each < found->leptons + found->n; each++) {
        const bool sign_fits = place == 0 || (each->pdg > 0) == place % 2;
        const bool flavour_fits = place < 3 || (abs(each->pdg) == PDG_MUON) == (place >= 5);
        if (sign_fits && flavour_fits && leptons_accept(each, options, options->lepton_pt_min))
            insert(work, name, each->p);
    }
}

static void collect(formula_work *work, int name, const observer_options *options, event_view *view)
{
    const event *ev = view->ev;
    work->sizes[name] = 0;
    if (name == OBJECT_JET || name == OBJECT_B_JET) {
        collect_jets(work, name, options, view);
    } else if (name == OBJECT_TRACK) {
        for (int i = 0, n = view_tracks(view, options); i < n; i++)
            insert(work, name, view->tracks[i].p);
    } else if (name == OBJECT_MISSING) {
        insert(work, name, leptons_find(work->jets->leptons, view)->missing);
    } else if (name == OBJECT_ALL) {
        const particle_set *visible = view_particles(view, PARTICLES_VISIBLE);
        vec4 sum = {0};
        for (int i = 0; i < visible->n; i++)
            sum = vec4_add(sum, visible->p[i]);
        insert(work, name, sum);
    } else if (name < FIRST_SINGLE) {
        collect_leptons(work, name, options, leptons_find(work->jets->leptons, view));
    } else {
        for (int i = 2; i < ev->n_particles; i++)
            if (ev->particles[i].pdg == SINGLES[name - FIRST_SINGLE] && is_prompt(ev, i) &&
                is_last_copy(ev, i))
                insert(work, name, ev->particles[i].p);
    }
}

static void evaluate_lanes(formula_work *work)
{
    const batch_vec4 *slots[EXPRESSION_MAX_SLOTS];
    for (int i = 0; i < EXPRESSION_MAX_SLOTS; i++)
        slots[i] = &work->slots[i];
    batch_real values;
    work->formulae->evaluate(work->formula, slots, &work->ht, &values);
    for (int lane = 0; lane < work->lanes; lane++) {
        work->n_passed += values.lane[lane] != 0.0;
        if (work->out && fabs(values.lane[lane]) < 1e100)
            record(work->out, 0, values.lane[lane]);
    }
    work->lanes = 0;
}

/* Two slots that every term reads together, as in m(j, j), take each pair in one order only. */
static bool interchangeable(const expression *formula, int a, int b)
{
    for (int i = 0; i < formula->n_terms; i++)
        if ((formula->terms[i].slots >> a & 1) != (formula->terms[i].slots >> b & 1))
            return false;
    return true;
}

static bool is_free(const formula_work *work, int slot, vec4 p, int index)
{
    const expression_slot *slots = work->formula->slots;
    for (int other = 0; other < slot; other++) {
        const vec4 taken = work->objects[slots[other].name][work->chosen[other]];
        if (slots[slot].name == slots[other].name && slots[slot].rank == 0 &&
            work->chosen[other] > index && interchangeable(work->formula, other, slot))
            return false;
        if ((slots[slot].rank == 0 || slots[other].rank == 0) && taken.e == p.e && taken.x == p.x)
            return false;
    }
    return true;
}

static void choose_from(formula_work *work, int slot)
{
    const expression_slot *slots = work->formula->slots;
    if (slot == work->formula->n_slots) {
        for (int i = 0; i < slot; i++)
            batch_set(&work->slots[i], work->lanes, work->objects[slots[i].name][work->chosen[i]]);
        work->n_choices++;
        if (++work->lanes == BATCH_SIZE)
            evaluate_lanes(work);
        return;
    }
    const int name = slots[slot].name, rank = slots[slot].rank;
    for (int i = rank ? rank - 1 : 0; i < work->sizes[name] && (!rank || i < rank); i++) {
        work->chosen[slot] = i;
        if (is_free(work, slot, work->objects[name][i], i))
            choose_from(work, slot + 1);
    }
}

/* Returns whether there is a choice, and the expression holds for all. */
static bool evaluate(formula_work *work, const expression *formula, const recorder *out)
{
    work->formula = formula;
    work->out = out;
    work->n_choices = work->n_passed = 0;
    choose_from(work, 0);
    if (work->lanes > 0)
        evaluate_lanes(work);
    return work->n_choices > 0 && work->n_passed == work->n_choices;
}

static void sum_ht(formula_work *work)
{
    double ht = 0.0;
    for (int i = 0; i < work->sizes[OBJECT_JET]; i++)
        ht += pt_of(work->objects[OBJECT_JET][i]);
    for (int i = 0; i < work->sizes[FIRST_LEPTON]; i++)
        ht += pt_of(work->objects[FIRST_LEPTON][i]);
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        work->ht.lane[lane] = ht;
}

static double observe(const observer_options *options, void *memory, event_view *view,
                      const recorder *out)
{
    formula_work *work = memory;
    const formula_set *formulae = work->formulae;
    for (int name = 0; name < OBJECT_NAMES; name++)
        if (work->named >> name & 1)
            collect(work, name, options, view);
    if (work->uses_ht)
        sum_ht(work);
    for (int k = 0; k < formulae->n_cuts; k++)
        if (!evaluate(work, formulae->cuts[k], NULL))
            return 0.0;
    if (formulae->counts)
        record(out, 0, work->sizes[formulae->x->slots[0].name]);
    else
        evaluate(work, formulae->x, out);
    return 1.0;
}

const observer FORMULA_OBSERVER = {"formula",
                                   FOR_ANY_BEAMS,
                                   "jet_pt_min=20 jet_y_max=4.5 lepton_pt_min=0 lepton_eta_max=100 "
                                   "pt_min=0 eta_max=100 " PARTICLE_JETS_OPTIONS,
                                   COUNT_OF(OBSERVABLES),
                                   OBSERVABLES,
                                   create_work,
                                   observe};
