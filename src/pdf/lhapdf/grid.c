#include "pdf/lhapdf/grid.h"

#include "base/number.h"

enum { MAX_COLUMNS = 64 };

typedef struct {
    arena *memory;
    const char *path, *at, *end;
    int line;
    squall_error *err;
} reader;

static squall_status refuse(const reader *in, const char *fault)
{
    error_set(in->err, SQUALL_ERR_INPUT, "%s:%d: %s", in->path, in->line, fault);
    return SQUALL_ERR_INPUT;
}

static const char *skip_blanks(const char *at)
{
    while (*at == ' ' || *at == '\t' || *at == '\r')
        at++;
    return at;
}

static bool ends_line(char c)
{
    return c == '\n' || c == '\0';
}

static bool is_separator(const char *line)
{
    line = skip_blanks(line);
    return strncmp(line, "---", 3) == 0 && ends_line(*skip_blanks(line + 3));
}

size_t grid_header_length(const char *text)
{
    const char *line = text;
    while (*line && !is_separator(line)) {
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    return line - text;
}

/* Moves to the next line that is neither empty nor a comment; false at the end of the text. */
static bool next_line(reader *in)
{
    do {
        if (*in->at != '\n')
            in->at += strcspn(in->at, "\n");
        if (*in->at == '\0')
            return false;
        in->at = skip_blanks(in->at + 1);
        in->line++;
    } while (ends_line(*in->at) || *in->at == '#');
    return true;
}

/* Reads the numbers of the current line. Some published grids leave no blank between two. */
static squall_status read_numbers(reader *in, double *numbers, int room, int *size)
{
    if (is_separator(in->at))
        return refuse(in, "the subgrid ends too early");
    for (*size = 0; !ends_line(*in->at); ++*size) {
        if (*size == room)
            return refuse(in, "too many numbers on this line");
        const char *after = in->at;
        if (!number_read_real(&after, &numbers[*size])) {
            error_set(in->err, SQUALL_ERR_INPUT, "%s:%d: '%.*s' is not a finite number", in->path,
                      in->line, (int)strcspn(in->at, " \t\r\n"), in->at);
            return SQUALL_ERR_INPUT;
        }
        in->at = skip_blanks(after);
    }
    return SQUALL_OK;
}

static squall_status expect_line(reader *in)
{
    return next_line(in) ? SQUALL_OK : refuse(in, "the file is cut short");
}

static squall_status read_knots(reader *in, double **knots, int *size)
{
    const int most = (int)fmin(1.0 + 0.5 * (double)strcspn(in->at, "\n"), AXIS_MAX_KNOTS);
    *knots = ARENA_NEW(in->memory, double, most);
    return *knots ? read_numbers(in, *knots, most, size) : error_no_memory(in->err);
}

static bool rise_strictly(const double *knots, int size)
{
    for (int i = 1; i < size; i++)
        if (knots[i] <= knots[i - 1])
            return false;
    return axis_knots_are_valid(knots, size);
}

/* Some published grids give their first knot twice; *skipped is then 1. */
static squall_status read_x_knots(reader *in, grid_file *grid, int *skipped)
{
    double *x;
    int size;
    TRY(read_knots(in, &x, &size));
    *skipped = size > 1 && x[0] == x[1];
    x += *skipped;
    size -= *skipped;
    if (size < AXIS_STENCIL || !rise_strictly(x, size) || x[size - 1] > 1.0 + 1e-6)
        return refuse(in, "expected 4 or more x knots, rising from above 0 to at most 1");
    if (grid->x && (size != grid->n_x || memcmp(x, grid->x, size * sizeof *x) != 0))
        return refuse(in, "the x knots are not those of the first subgrid");
    grid->x = x;
    grid->n_x = size;
    return SQUALL_OK;
}

static squall_status read_q_knots(reader *in, grid_file *grid, subgrid *part)
{
    TRY(expect_line(in));
    TRY(read_knots(in, &part->q2, &part->n_q2));
    for (int i = 0; i < part->n_q2; i++)
        part->q2[i] *= fabs(part->q2[i]);
    if (!rise_strictly(part->q2, part->n_q2))
        return refuse(in, "expected 2 or more Q knots, positive and rising");
    if (grid->n_q2 + part->n_q2 > AXIS_MAX_KNOTS)
        return refuse(in, "too many Q knots");
    if (grid->n_q2 > 0) {
        /* Where rounding has made the two copies of a threshold differ, the upper one counts. */
        double *last = &grid->q2[grid->n_q2 - 1];
        if (fabs(part->q2[0] / *last - 1.0) > 1e-4 || part->q2[0] <= last[-1])
            return refuse(in, "the first Q knot is not the last of the subgrid before");
        *last = part->q2[0];
    }
    memcpy(grid->q2 + grid->n_q2, part->q2, part->n_q2 * sizeof *part->q2);
    grid->n_q2 += part->n_q2;
    return SQUALL_OK;
}

int grid_parton_index(double id)
{
    if (id == PDG_GLUON || (fabs(id) <= PDF_GLUON && id == floor(id)))
        return pdf_index((int)id);
    return -1;
}

typedef struct {
    int size;
    int of_parton[PDF_PARTONS]; /* -1 for one that is not read */
} column_order;

static squall_status read_columns(reader *in, const bool *wanted, column_order *columns)
{
    double ids[MAX_COLUMNS];
    TRY(expect_line(in));
    TRY(read_numbers(in, ids, MAX_COLUMNS, &columns->size));
    for (int k = 0; k < PDF_PARTONS; k++) {
        int found = 0;
        columns->of_parton[k] = -1;
        for (int c = 0; wanted[k] && c < columns->size; c++) {
            if (grid_parton_index(ids[c]) == k) {
                columns->of_parton[k] = c;
                found++;
            }
        }
        if (wanted[k] && found != 1)
            return refuse(in, "expected a line with each id of Flavors, once");
    }
    return SQUALL_OK;
}

static squall_status read_row(reader *in, const column_order *columns, double *xf)
{
    double numbers[MAX_COLUMNS];
    int size;
    TRY(expect_line(in));
    TRY(read_numbers(in, numbers, columns->size, &size));
    if (size < columns->size)
        return refuse(in, *in->at ? "too few numbers on this line" : "the file is cut short");
    for (int k = 0; k < PDF_PARTONS; k++)
        xf[k] = columns->of_parton[k] < 0 ? 0.0 : numbers[columns->of_parton[k]];
    return SQUALL_OK;
}

static squall_status read_subgrid(reader *in, const bool *wanted, grid_file *grid, subgrid *part)
{
    int skipped;
    column_order columns;
    TRY(read_x_knots(in, grid, &skipped));
    TRY(read_q_knots(in, grid, part));
    TRY(read_columns(in, wanted, &columns));
    const int rows = (grid->n_x + skipped) * part->n_q2;
    if (rows > in->end - in->at)
        return refuse(in, "the file is cut short");
    double *values = ARENA_NEW(in->memory, double, (size_t)rows *PDF_ROOM);
    if (!values)
        return error_no_memory(in->err);
    for (int row = 0; row < rows; row++)
        TRY(read_row(in, &columns, values + (size_t)row * PDF_ROOM));
    part->values = values + (size_t)skipped * part->n_q2 * PDF_ROOM;
    TRY(expect_line(in));
    return is_separator(in->at) ? SQUALL_OK : refuse(in, "expected '---' after the last row");
}

squall_status grid_read(arena *memory, const char *path, const char *text,
                        const bool wanted[PDF_PARTONS], grid_file *out, squall_error *err)
{
    reader in = {memory, path, text + grid_header_length(text), text + strlen(text), 1, err};
    for (const char *c = text; c < in.at; c++)
        in.line += *c == '\n';
    *out = (grid_file){.q2 = ARENA_NEW(memory, double, AXIS_MAX_KNOTS)};
    if (!out->q2)
        return error_no_memory(err);
    for (subgrid **link = &out->first; next_line(&in); link = &(*link)->next) {
        *link = ARENA_NEW(memory, subgrid, 1);
        if (!*link)
            return error_no_memory(err);
        TRY(read_subgrid(&in, wanted, out, *link));
    }
    return out->first ? SQUALL_OK : refuse(&in, "the file has no grid after a line '---'");
}
