#include "run/columns.h"

#include "io/buffer.h"

typedef enum {
    INDEX,
    OFFSETS,
    WEIGHTS,
    /* of particles */
    PDG,
    CHARGE,
    PX,
    PY,
    PZ,
    ENERGY,
    MASS,
    /* with positions */
    X,
    Y,
    Z,
    CT,
    /* with history */
    STATUS,
    COLOUR,
    ANTICOLOUR,
    BORN,
    ENDS,
    N_COLUMNS
} column;

struct columns {
    int contents;
    int64_t n_events, n_particles, n_weights;
    buffer *bytes[N_COLUMNS];
};

static bool holds(const columns *table, column which)
{
    return which < X ||
           table->contents & (which < STATUS ? SQUALL_BATCH_POSITIONS : SQUALL_BATCH_HISTORY);
}

static size_t item_size(column which)
{
    return which == PDG || which == CHARGE || which >= STATUS ? sizeof(int32_t) : sizeof(double);
}

columns *columns_create(arena *memory, int contents)
{
    columns *table = ARENA_NEW(memory, columns, 1);
    if (!table)
        return NULL;
    table->contents = contents;
    for (column which = 0; which < N_COLUMNS; which++)
        if (!(table->bytes[which] = buffer_create(memory)) ||
            !buffer_reserve(table->bytes[which], sizeof(int64_t)))
            return NULL;
    columns_clear(table);
    return table;
}

int columns_contents(const columns *table)
{
    return table->contents;
}

void columns_clear(columns *table)
{
    table->n_events = table->n_particles = 0;
    for (column which = 0; which < N_COLUMNS; which++)
        table->bytes[which]->size = 0;
    buffer_append(table->bytes[OFFSETS], (const char *)&table->n_particles, sizeof(int64_t));
}

static void put_extras(const columns *table, void *const *ends, int row, const event *ev, int i)
{
    const particle *entry = &ev->particles[i];
    if (table->contents & SQUALL_BATCH_POSITIONS) {
        const vec4 at = entry->born == NO_VERTEX ? (vec4){0} : ev->vertices[entry->born].position;
        const double values[] = {at.x, at.y, at.z, at.e};
        for (int k = 0; k < COUNT_OF(values); k++)
            ((double *)ends[X + k])[row] = values[k];
    }
    if (table->contents & SQUALL_BATCH_HISTORY) {
        const int32_t values[] = {event_status(ev, i), entry->colour[0], entry->colour[1],
                                  entry->born, entry->ends};
        for (int k = 0; k < COUNT_OF(values); k++)
            ((int32_t *)ends[STATUS + k])[row] = values[k];
    }
}

/* Every particle is written, and the next goes over it if it is not wanted: a branch on that would
 * often be mispredicted. Returns the number of rows. */
static int put_particles(const columns *table, void *const *ends, const event *ev,
                         const species_table *known)
{
    const bool all = table->contents & SQUALL_BATCH_HISTORY;
    int row = 0;
    for (int i = all ? 0 : 2; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        ((int32_t *)ends[PDG])[row] = entry->pdg;
        ((double *)ends[PX])[row] = entry->p.x;
        ((double *)ends[PY])[row] = entry->p.y;
        ((double *)ends[PZ])[row] = entry->p.z;
        ((double *)ends[ENERGY])[row] = entry->p.e;
        ((double *)ends[MASS])[row] = entry->m;
        if (table->contents)
            put_extras(table, ends, row, ev, i);
        row += all | (entry->ends == NO_VERTEX);
    }
    const int32_t *pdg = ends[PDG];
    for (int k = 0; k < row; k++)
        ((float *)ends[CHARGE])[k] = (float)species_of(known, pdg[k])->charge3 / 3.0F;
    return row;
}

bool columns_add_event(columns *table, const event *ev, const species_table *known)
{
    void *ends[N_COLUMNS] = {0};
    for (column which = 0; which < N_COLUMNS; which++) {
        const int n = which < WEIGHTS ? 1 : which == WEIGHTS ? ev->n_weights : ev->n_particles;
        if (holds(table, which) &&
            !(ends[which] = buffer_reserve(table->bytes[which], n * item_size(which))))
            return false;
    }
    const int rows = put_particles(table, ends, ev, known);
    table->n_events++;
    table->n_particles += rows;
    table->n_weights = ev->n_weights;
    *(uint64_t *)ends[INDEX] = ev->info.index;
    *(int64_t *)ends[OFFSETS] = table->n_particles;
    for (int k = 0; k < ev->n_weights; k++)
        ((double *)ends[WEIGHTS])[k] = ev->weights[k];
    for (column which = 0; which < N_COLUMNS; which++) {
        const int n = which < WEIGHTS ? 1 : which == WEIGHTS ? ev->n_weights : rows;
        table->bytes[which]->size += holds(table, which) ? n * item_size(which) : 0;
    }
    return true;
}

bool columns_take(columns *table, columns *part)
{
    for (column which = 0; which < N_COLUMNS; which++)
        if (!buffer_reserve(table->bytes[which], part->bytes[which]->size))
            return false;
    int64_t *offsets = (int64_t *)part->bytes[OFFSETS]->data;
    for (int64_t i = 1; i <= part->n_events; i++)
        offsets[i] += table->n_particles;
    for (column which = 0; which < N_COLUMNS; which++) {
        const size_t skipped = which == OFFSETS ? sizeof *offsets : 0;
        buffer_append(table->bytes[which], part->bytes[which]->data + skipped,
                      part->bytes[which]->size - skipped);
    }
    table->n_events += part->n_events;
    table->n_particles += part->n_particles;
    table->n_weights = part->n_events > 0 ? part->n_weights : table->n_weights;
    columns_clear(part);
    return true;
}

squall_columns columns_view(const columns *table)
{
    const void *at[N_COLUMNS];
    for (column which = 0; which < N_COLUMNS; which++)
        at[which] = holds(table, which) ? table->bytes[which]->data : NULL;
    return (squall_columns){table->n_events,
                            table->n_particles,
                            table->n_weights,
                            at[INDEX],
                            at[OFFSETS],
                            at[WEIGHTS],
                            at[PDG],
                            at[CHARGE],
                            at[PX],
                            at[PY],
                            at[PZ],
                            at[ENERGY],
                            at[MASS],
                            at[X],
                            at[Y],
                            at[Z],
                            at[CT],
                            at[STATUS],
                            at[COLOUR],
                            at[ANTICOLOUR],
                            at[BORN],
                            at[ENDS]};
}
