#include "event/check.h"

#include "event/graph.h"

#include <string.h>

/* Relative to the energy that takes part. */
static const double MOMENTUM_TOLERANCE = 1e-8, SHELL_TOLERANCE = 1e-9;

enum { CHARGE, BARYON, FIRST_LEPTON, N_NUMBERS = FIRST_LEPTON + 3, MAX_TAG = 1 << 17 };
static const char *const NUMBER_NAMES[N_NUMBERS] = {"charge", "baryon number", "electron number",
                                                    "muon number", "tau number"};

struct event_checker {
    const species_table *table;
    event_graph graph;
    uint8_t ends[MAX_TAG][2]; /* how often each tag was seen as a colour and as an anticolour */
};

/* Outgoing minus incoming. */
typedef struct {
    vec4 p;
    double energy_in;
    int numbers[N_NUMBERS];
} balance;

event_checker *event_checker_create(arena *memory, const standard_model *model)
{
    event_checker *checker = ARENA_NEW(memory, event_checker, 1);
    if (checker)
        checker->table = &model->particles;
    return checker;
}

static void enter(balance *sum, const species_table *table, const particle *entry, int sign)
{
    sum->p = vec4_combine(1.0, sum->p, sign, entry->p);
    sum->energy_in += sign < 0 ? entry->p.e : 0.0;
    sum->numbers[CHARGE] += sign * species_of(table, entry->pdg)->charge3;
    if (table->has_new)
        return;
    sum->numbers[BARYON] += sign * pdg_baryon3(entry->pdg);
    if (pdg_is_lepton(entry->pdg))
        sum->numbers[FIRST_LEPTON + (abs(entry->pdg) - PDG_ELECTRON) / 2] +=
            entry->pdg > 0 ? sign : -sign;
}

static squall_status check_balance(const balance *sum, squall_error *err)
{
    const vec4 p = sum->p;
    if (!(fabs(p.e) + fabs(p.x) + fabs(p.y) + fabs(p.z) <= MOMENTUM_TOLERANCE * sum->energy_in))
        return error_set(err, SQUALL_ERR_PHYSICS, "momentum is off by (%g, %g, %g, %g) of %g GeV",
                         p.e, p.x, p.y, p.z, sum->energy_in);
    for (int i = 0; i < N_NUMBERS; i++)
        if (sum->numbers[i] != 0)
            return error_set(err, SQUALL_ERR_PHYSICS, "%s is not conserved", NUMBER_NAMES[i]);
    return SQUALL_OK;
}

static bool tags_fit(const event *ev, const particle *entry, int representation)
{
    const bool wanted[2] = {representation == 3 || representation == 8,
                            representation == -3 || representation == 8};
    for (int side = 0; side < 2; side++) {
        const int32_t tag = entry->colour[side];
        if ((tag != 0) != wanted[side] || tag < 0 || tag > ev->last_colour)
            return false;
    }
    return representation != 8 || entry->colour[0] != entry->colour[1];
}

static const char *particle_fault(const species_table *table, const event *ev, int i)
{
    const particle *entry = &ev->particles[i];
    const species *kind = species_find(table, entry->pdg);
    if (!kind)
        return "is not in the particle table";
    if (entry->born < NO_VERTEX || entry->born >= ev->n_vertices || entry->ends < NO_VERTEX ||
        entry->ends >= ev->n_vertices)
        return "points to a vertex that is not there";
    if (!tags_fit(ev, entry, kind->colour))
        return "has colour tags that do not fit it";
    if (!(entry->p.e > 0.0 && isfinite(entry->p.e) && entry->m >= 0.0))
        return "has no valid energy or mass";
    if (!(fabs(vec4_mass2(entry->p) - square(entry->m)) <= SHELL_TOLERANCE * square(entry->p.e)))
        return "is off its mass shell";
    if (pdg_is_hadron(entry->pdg) && kind->width == 0.0 && fabs(entry->m - kind->mass) > 1e-9)
        return "has a mass that its species cannot have";
    if (entry->born != NO_VERTEX && entry->ends != NO_VERTEX &&
        !(ev->vertices[entry->ends].position.e >= ev->vertices[entry->born].position.e))
        return "ends before it is born";
    if (i >= 2 && entry->born == NO_VERTEX && ev->particles[0].ends != NO_VERTEX)
        return "does not descend from the beams";
    return NULL;
}

static squall_status check_vertex(const event_checker *checker, const event *ev, int v,
                                  squall_error *err)
{
    const event_graph *graph = &checker->graph;
    if (graph->first_in[v] < 0 || graph->first_out[v] < 0)
        return error_set(err, SQUALL_ERR_PHYSICS, "vertex %d has nothing in or nothing out", v);
    const vertex_kind kind = ev->vertices[v].kind;
    if (kind == VERTEX_BEAM || kind == VERTEX_SHOWER || kind == VERTEX_RECOIL)
        return SQUALL_OK;
    balance sum = {0};
    for (int i = graph->first_in[v]; i >= 0; i = graph->next_in[i])
        enter(&sum, checker->table, &ev->particles[i], -1);
    for (int i = graph->first_out[v]; i >= 0; i = graph->next_out[i])
        enter(&sum, checker->table, &ev->particles[i], 1);
    if (check_balance(&sum, err) != SQUALL_OK)
        return error_prefix(err, "where particle %d (%d) ends, ", graph->first_in[v],
                            ev->particles[graph->first_in[v]].pdg);
    return SQUALL_OK;
}

static squall_status check_totals(const species_table *table, const event *ev, squall_error *err)
{
    balance sum = {0};
    for (int side = 0; side < 2; side++) {
        if (ev->has_remnants)
            enter(&sum, table, &ev->particles[side], -1);
        else
            for (int s = 0; s < ev->n_systems; s++)
                enter(&sum, table, &ev->particles[ev->systems[s].initiator[side]], -1);
    }
    for (int i = 2; i < ev->n_particles; i++)
        if (event_is_final(ev, i))
            enter(&sum, table, &ev->particles[i], 1);
    return check_balance(&sum, err) ? error_prefix(err, "in the whole event, ") : SQUALL_OK;
}

static void note_tags(event_checker *checker, const particle *entry, bool crossed)
{
    for (int side = 0; side < 2; side++)
        checker->ends[entry->colour[side]][side ^ crossed]++;
}

/* Lines end on final partons, on those that have hadronized, on junctions and, until there are
 * remnants, on the initiators. */
static squall_status check_colour(event_checker *checker, const event *ev, squall_error *err)
{
    if (ev->last_colour >= MAX_TAG)
        return error_set(err, SQUALL_ERR_PHYSICS, "colour tag %d is too large", ev->last_colour);
    memset(checker->ends, 0, (size_t)(ev->last_colour + 1) * sizeof checker->ends[0]);
    for (int i = 2; i < ev->n_particles; i++)
        if (event_is_final(ev, i) || event_ends_in(ev, i, VERTEX_HADRONIZATION))
            note_tags(checker, &ev->particles[i], false);
    for (int s = 0; s < ev->n_systems && !ev->has_remnants; s++)
        for (int side = 0; side < 2; side++)
            note_tags(checker, &ev->particles[ev->systems[s].initiator[side]], true);
    for (int j = 0; j < ev->n_junctions; j++) {
        for (int leg = 0; leg < 3; leg++) {
            const int32_t tag = ev->junctions[j].tags[leg];
            if (tag <= 0 || tag > ev->last_colour)
                return error_set(err, SQUALL_ERR_PHYSICS, "junction %d has a bad tag", j);
            checker->ends[tag][ev->junctions[j].sign > 0]++;
        }
    }
    for (int32_t tag = 1; tag <= ev->last_colour; tag++)
        if (checker->ends[tag][0] != checker->ends[tag][1] || checker->ends[tag][0] > 1)
            return error_set(err, SQUALL_ERR_PHYSICS, "colour line %d has %d starts and %d ends",
                             tag, checker->ends[tag][0], checker->ends[tag][1]);
    return SQUALL_OK;
}

squall_status event_check(event_checker *checker, const event *ev, squall_error *err)
{
    if (ev->overflowed)
        return error_set(err, SQUALL_ERR_PHYSICS, "the record has overflowed");
    for (int i = 0; i < ev->n_weights; i++)
        if (!isfinite(ev->weights[i]))
            return error_set(err, SQUALL_ERR_PHYSICS, "weight %d is not finite", i);
    for (int i = 0; i < ev->n_particles; i++) {
        const char *fault = particle_fault(checker->table, ev, i);
        if (fault)
            return error_set(err, SQUALL_ERR_PHYSICS, "particle %d (%d) %s", i,
                             ev->particles[i].pdg, fault);
    }
    if (!event_graph_build(&checker->graph, ev))
        return error_set(err, SQUALL_ERR_PHYSICS, "a particle is its own ancestor");
    for (int v = 0; v < ev->n_vertices; v++)
        TRY(check_vertex(checker, ev, v, err));
    TRY(check_totals(checker->table, ev, err));
    return check_colour(checker, ev, err);
}
