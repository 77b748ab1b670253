#include "io/format.h"
#include "io/hdf5/lheh5.h"
#include "io/lhe/event.h"
#include "io/lhe/header.h"

/* Rows that take no room in a file could otherwise keep a run busy for ever. */
enum { WINDOW_VALUES = 1 << 16, MAX_EMPTY_ROWS = 10000000 };

/* The part of a table that was read last. */
typedef struct {
    const char *name;
    hdf5_table table;
    uint64_t first, rows;
    double values[WINDOW_VALUES];
} window;

struct lheh5_reader {
    lhe_text place;
    window events, particles;
    uint64_t next_row;
    double row[LHEH5_WEIGHTS + EVENT_MAX_WEIGHTS]; /* of the current event */
    buffer *text;
};

static squall_status refuse(const lheh5_reader *reader, const char *problem, const char *name,
                            squall_error *err)
{
    lhe_fault(&reader->place, reader->place.start, err, "the dataset '%s' %s", name, problem);
    return SQUALL_ERR_INPUT;
}

static squall_status look_at(lheh5_reader *reader, const hdf5_file *file, const char *name,
                             uint64_t least, uint64_t most, window *view, squall_error *err)
{
    view->name = name;
    view->first = view->rows = 0;
    if (!hdf5_find_table(file, name, &view->table))
        return refuse(reader, "is missing, so this is not LHEH5 of version 2", name, err);
    if (view->table.columns < least || view->table.columns > most)
        return refuse(reader, "does not have the columns of LHEH5 version 2", name, err);
    return SQUALL_OK;
}

static squall_status fetch(const lheh5_reader *reader, window *view, double first, uint64_t rows,
                           const double **values, squall_error *err)
{
    const hdf5_table *table = &view->table;
    if (!(first >= 0.0 && first < 1e15) || (uint64_t)first + rows > table->rows)
        return refuse(reader, "lacks rows", view->name, err);
    if ((uint64_t)first < view->first || (uint64_t)first + rows > view->first + view->rows) {
        const uint64_t room = WINDOW_VALUES / table->columns;
        view->first = (uint64_t)first;
        view->rows = table->rows - view->first < room ? table->rows - view->first : room;
        if (!hdf5_read(table, view->first, view->rows, view->values))
            return refuse(reader, "cannot be read", view->name, err);
    }
    *values = view->values + ((uint64_t)first - view->first) * table->columns;
    return SQUALL_OK;
}

static void append_numbers(buffer *text, const double *values, uint64_t n, const char *ending)
{
    char *out = buffer_reserve(text, (n + 1) * NUMBER_ROOM);
    if (!out)
        return;
    for (uint64_t i = 0; i < n; i++)
        out = isfinite(values[i]) ? put_weight(out, values[i]) : put_text(out, " nan");
    buffer_commit(text, out);
    buffer_append_text(text, ending);
}

static squall_status hand_out(lheh5_reader *reader, lhe_text *text, squall_error *err)
{
    buffer_append(reader->text, "", 1);
    *text = reader->place;
    text->start = reader->text->data;
    return reader->text->failed ? error_no_memory(err) : SQUALL_OK;
}

/* Passes over trials that gave no event, whose weights are all zero, and counts them. */
static squall_status skip_empty(lheh5_reader *reader, double *trials, squall_error *err)
{
    const hdf5_table *table = &reader->events.table;
    for (int n = 0; reader->next_row < table->rows; reader->next_row++) {
        const double *row;
        TRY(fetch(reader, &reader->events, (double)reader->next_row, 1, &row, err));
        for (uint64_t i = LHEH5_WEIGHTS; i < table->columns; i++)
            if (row[i] != 0.0)
                return SQUALL_OK;
        if (++n > MAX_EMPTY_ROWS)
            return refuse(reader, "has ten million empty rows in a row", "events", err);
        *trials += row[LHEH5_TRIALS];
    }
    return SQUALL_OK;
}

static void append_event(lheh5_reader *reader, const double *particles)
{
    buffer *text = reader->text;
    const double *row = reader->row;
    buffer_append_text(text, "<event trials='");
    append_numbers(text, &row[LHEH5_TRIALS], 1, "'>\n");
    const double first[] = {row[LHEH5_PARTICLES], row[LHEH5_PROCESS],  row[LHEH5_WEIGHTS],
                            row[LHEH5_SCALE],     row[LHEH5_ALPHA_EM], row[LHEH5_ALPHA_S]};
    append_numbers(text, first, COUNT_OF(first), "\n");
    for (size_t i = 0; i < (size_t)row[LHEH5_PARTICLES]; i++)
        append_numbers(text, particles + i * LHEH5_PARTICLE_COLUMNS, LHEH5_PARTICLE_COLUMNS, "\n");
    buffer_append_text(text, "<scales muf='");
    append_numbers(text, &row[LHEH5_FACTORIZATION], 1, "' mur='");
    append_numbers(text, &row[LHEH5_RENORMALIZATION], 1, "'/><weights>");
    append_numbers(text, &row[LHEH5_WEIGHTS + 1], reader->events.table.columns - LHEH5_WEIGHTS - 1,
                   "</weights></event>");
}

squall_status lheh5_next(lheh5_reader *reader, lhe_text *text, squall_error *err)
{
    double empty_trials = 0.0;
    text->start = NULL;
    TRY(skip_empty(reader, &empty_trials, err));
    if (reader->next_row == reader->events.table.rows)
        return SQUALL_OK;
    reader->place.line = (int64_t)reader->next_row;
    const double *values;
    TRY(fetch(reader, &reader->events, (double)reader->next_row++, 1, &values, err));
    memcpy(reader->row, values, hdf5_row_size(&reader->events.table));
    TRY(skip_empty(reader, &empty_trials, err));
    reader->row[LHEH5_TRIALS] += empty_trials;
    const double n = reader->row[LHEH5_PARTICLES];
    if (!(n >= 0.0 && n <= LHE_MAX_PARTICLES))
        return refuse(reader, "has a number of particles that is not 3 to 500", "events", err);
    TRY(fetch(reader, &reader->particles, reader->row[LHEH5_START], (uint64_t)n, &values, err));
    reader->text->size = 0;
    append_event(reader, values);
    return hand_out(reader, text, err);
}

static void append_attribute(lheh5_reader *reader, arena *memory, const hdf5_file *file,
                             const char *name, const char *tag)
{
    const text_list found = hdf5_read_texts(memory, file->id, name);
    if (found.size == 1)
        format_append_element(reader->text, tag, found.items[0]);
}

static void append_weight_names(lheh5_reader *reader, arena *memory)
{
    text_list names = hdf5_read_texts(memory, reader->events.table.id, "properties");
    if (names.size == 0)
        names = hdf5_read_texts(memory, reader->events.table.id, "events");
    for (int i = LHEH5_WEIGHTS + 1; i < names.size; i++) {
        buffer_append_text(reader->text, "<weightinfo name=\"");
        for (const char *c = names.items[i]; *c; c++)
            buffer_append(reader->text, *c == '"' || *c == '\n' ? "_" : c, 1);
        buffer_append_text(reader->text, "\"/>\n");
    }
}

/* Where trials are counted, weights other than 1 are in pb, whatever strategy the file names. */
static squall_status correct_strategy(lheh5_reader *reader, double *strategy, squall_error *err)
{
    double trials = 0.0;
    const double *row;
    TRY(skip_empty(reader, &trials, err));
    if (reader->next_row < reader->events.table.rows) {
        TRY(fetch(reader, &reader->events, (double)reader->next_row, 1, &row, err));
        if (row[LHEH5_TRIALS] > 0.0 && fabs(row[LHEH5_WEIGHTS]) != 1.0)
            *strategy = -4.0;
    }
    reader->next_row = 0;
    return SQUALL_OK;
}

static squall_status append_init(lheh5_reader *reader, const hdf5_file *file, squall_error *err)
{
    window *view = &reader->particles; /* not yet in use */
    const double *row;
    double init[LHEH5_INIT_COLUMNS];
    TRY(look_at(reader, file, "init", 1, 1, view, err));
    TRY(fetch(reader, view, 0.0, LHEH5_INIT_COLUMNS, &row, err));
    memcpy(init, row, sizeof init);
    TRY(correct_strategy(reader, &init[LHEH5_INIT_STRATEGY], err));
    buffer_append_text(reader->text, "<init>\n");
    append_numbers(reader->text, init, LHEH5_INIT_COLUMNS, "\n");
    TRY(look_at(reader, file, "procInfo", LHEH5_PROCESS_COLUMNS, LHEH5_PROCESS_COLUMNS, view, err));
    for (uint64_t i = 0; i < view->table.rows && i < LHE_MAX_PROCESSES; i++) {
        TRY(fetch(reader, view, (double)i, 1, &row, err));
        append_numbers(reader->text, &row[LHEH5_CROSS_SECTION], 3, "");
        append_numbers(reader->text, &row[LHEH5_PROCESS_ID], 1, "\n");
    }
    buffer_append_text(reader->text, "</init>");
    return SQUALL_OK;
}

squall_status lheh5_open(arena *memory, const char *path, const hdf5_file *file, lheh5_reader **out,
                         lhe_text *header, squall_error *err)
{
    lheh5_reader *reader = *out = ARENA_NEW(memory, lheh5_reader, 1);
    if (!reader)
        return error_no_memory(err);
    reader->place = (lhe_text){.path = path, .start = "", .line = -1, .from_table = true};
    reader->text = buffer_create(memory);
    if (!reader->text)
        return error_no_memory(err);
    hdf5_table subtraction;
    if (hdf5_find_table(file, "ctevents", &subtraction) && subtraction.rows > 0)
        return refuse(reader,
                      "holds NLO subtraction terms, which only Sherpa can match to a shower",
                      "ctevents", err);
    TRY(look_at(reader, file, "events", LHEH5_WEIGHTS + 1, LHEH5_WEIGHTS + EVENT_MAX_WEIGHTS,
                &reader->events, err));
    append_attribute(reader, memory, file, "settings", "squall");
    append_attribute(reader, memory, file, "slha", "slha");
    append_weight_names(reader, memory);
    TRY(append_init(reader, file, err));
    TRY(look_at(reader, file, "particles", LHEH5_PARTICLE_COLUMNS, LHEH5_PARTICLE_COLUMNS,
                &reader->particles, err));
    return hand_out(reader, header, err);
}
