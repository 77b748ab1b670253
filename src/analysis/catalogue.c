/* catalogue.c: analyses by name, as data/analyses.txt, data/measurements.txt or a user's file
 * declares them. docs/analyses.md describes the lines. */
#include "analysis/booking.h"
#include "analysis/reference.h"
#include "base/spelling.h"
#include "results/document.h"

#include <string.h>

extern const char data_analyses[], data_measurements[];

static const double ENERGY_TOLERANCE = 0.01;

typedef struct {
    booker *book;
    const char *wanted;  /* the analysis to book, or NULL for all */
    const char *renamed; /* what the card calls it, or NULL */
    words choices;       /* the card's options */
    bool taken[WORDS_MAX];
    const char *nearest; /* the name that is most like the wanted one */
    char options[256];   /* of the last observer that had any */

    const char *analysis; /* NULL while lines are passed over */
    bool measurement, at_energy, has_data;
    results data;
    char energies[128];
    const observer *kind;
    words defaults;
    int n_booked;
} reader;

static squall_status refuse(reader *in, const char *problem)
{
    return error_set(in->book->err, SQUALL_ERR_SETTING, "%s", problem);
}

static squall_status end_analysis(reader *in)
{
    if (!in->analysis || in->n_booked > 0)
        return SQUALL_OK;
    if (!*in->energies)
        return error_set(in->book->err, SQUALL_ERR_SETTING, "%s has no histograms", in->analysis);
    return error_set(in->book->err, SQUALL_ERR_SETTING, "it is for sqrt(s) = %s GeV, not %g",
                     in->energies, in->book->set->beams->sqrt_s);
}

static squall_status begin_analysis(reader *in, const words *line)
{
    TRY(end_analysis(in));
    const char *name = line->plain[1];
    if (in->wanted && (!in->nearest || spelling_distance(in->wanted, name) <
                                           spelling_distance(in->wanted, in->nearest)))
        in->nearest = name;
    in->analysis = !in->wanted || strcmp(in->wanted, name) == 0 ? name : NULL;
    in->measurement = strcmp(line->plain[0], "measurement") == 0;
    in->at_energy = true;
    in->has_data = false;
    in->energies[0] = '\0';
    in->kind = NULL;
    in->n_booked = 0;
    if (in->analysis && in->measurement && (in->choices.n_pairs > 0 || in->renamed))
        return refuse(in, "a measurement takes no options");
    return SQUALL_OK;
}

static squall_status read_energy(reader *in, const char *text)
{
    double energy;
    if (words_numbers(text, &energy, 1) != 1)
        return refuse(in, "an energy is one number, in GeV");
    in->at_energy = fabs(in->book->set->beams->sqrt_s - energy) <= ENERGY_TOLERANCE * energy;
    const size_t length = strlen(in->energies);
    snprintf(in->energies + length, sizeof in->energies - length, "%s%s", length ? " or " : "",
             text);
    return SQUALL_OK;
}

static squall_status find_data(reader *in, const char *name, const series **out)
{
    booker *book = in->book;
    if (!in->has_data)
        TRY(reference_read(&book->scratch, book->config, in->analysis, &in->data, book->err));
    in->has_data = true;
    const char *path = document_format(&book->scratch, "/%s/%s", in->analysis, name);
    if (!path)
        return error_no_memory(book->err);
    *out = results_find(&in->data, path, true);
    return *out ? SQUALL_OK
                : error_set(book->err, SQUALL_ERR_INPUT, "its YODA file has no /REF%s", path);
}

static squall_status book_histogram(reader *in, const char *name, int observable, const words *line)
{
    booker *book = in->book;
    words keys = in->defaults, chosen = {0};
    for (int i = 0; i < in->choices.n_pairs; i++) {
        if (!booking_takes(in->kind, in->choices.keys[i]))
            continue;
        in->taken[i] = true;
        chosen.keys[chosen.n_pairs] = in->choices.keys[i];
        chosen.values[chosen.n_pairs++] = in->choices.values[i];
    }
    TRY(words_override(&keys, line, book->err));
    TRY(words_override(&keys, &chosen, book->err));
    histogram_request request = {.analysis = in->renamed ? in->renamed : in->analysis,
                                 .name = name,
                                 .kind = in->kind,
                                 .observable = observable,
                                 .keys = &keys};
    if (in->measurement)
        TRY(find_data(in, name, &request.data));
    in->n_booked++;
    return booking_add(book, &request);
}

static squall_status find_observable(reader *in, const char *name, int *out)
{
    const observable_row *rows = in->kind->observables;
    *out = 0;
    for (int i = 0; i < in->kind->n_observables; i++)
        if (spelling_distance(name, rows[i].name) < spelling_distance(name, rows[*out].name) ||
            strcmp(name, rows[i].name) == 0)
            *out = i;
    return strcmp(name, rows[*out].name) == 0
               ? SQUALL_OK
               : error_set(in->book->err, SQUALL_ERR_SETTING,
                           "%s has no observable '%s'; did you mean '%s'?", in->kind->name, name,
                           rows[*out].name);
}

/* "NAME OBSERVABLE", or "PREFIX* OBSERVABLE...", which without any stands for all of them. */
static squall_status read_histograms(reader *in, const words *line)
{
    if (!in->kind || line->n_plain == 0)
        return refuse(in, "expected a histogram, after a line 'use OBSERVER'");
    const char *name = line->plain[0];
    const bool several = document_ends_in(name, "*"), all = line->n_plain == 1;
    if (!several && line->n_plain != 2)
        return refuse(in, "expected the name of a histogram and its observable");
    for (int i = 0; i < (all ? in->kind->n_observables : line->n_plain - 1); i++) {
        int observable = i;
        if (!all)
            TRY(find_observable(in, line->plain[i + 1], &observable));
        const char *own = several
                              ? document_format(&in->book->scratch, "%.*s%s", (int)strlen(name) - 1,
                                                name, in->kind->observables[observable].name)
                              : name;
        TRY(own ? book_histogram(in, own, observable, line) : error_no_memory(in->book->err));
    }
    return SQUALL_OK;
}

static squall_status read_line(reader *in, const char *text)
{
    const bool starts = !strncmp(text, "analysis ", 9) || !strncmp(text, "measurement ", 12);
    if (*text == '\0' || *text == '#' || (in->wanted && !in->analysis && !starts))
        return SQUALL_OK;
    words line;
    TRY(words_parse(&in->book->scratch, text, &line, in->book->err));
    const char *keyword = line.n_plain == 2 ? line.plain[0] : "";
    if (starts && *keyword)
        return begin_analysis(in, &line);
    if (!in->analysis)
        return refuse(in, "expected 'analysis NAME' or 'measurement NAME'");
    if (strcmp(keyword, "energy") == 0)
        return read_energy(in, line.plain[1]);
    if (strcmp(keyword, "use") != 0)
        return in->at_energy ? read_histograms(in, &line) : SQUALL_OK;
    in->defaults = line;
    in->kind = booking_find_observer(in->book, line.plain[1]);
    if (in->kind && *in->kind->options)
        snprintf(in->options, sizeof in->options, "%s", in->kind->options);
    return in->kind ? SQUALL_OK : SQUALL_ERR_SETTING;
}

static squall_status read_text(reader *in, char *text)
{
    int number = 1;
    for (const char *line; (line = document_next_line(&text)); number++)
        if (read_line(in, line) != SQUALL_OK)
            return in->wanted ? in->book->err->status
                              : error_prefix(in->book->err, "line %d: ", number);
    return end_analysis(in);
}

static squall_status read_declarations(reader *in, const char *name)
{
    booker *book = in->book;
    char *text = NULL;
    if (strpbrk(name, "./")) {
        TRY(document_read(&book->scratch, name, &text, book->err));
        TRY(read_text(in, text));
        return in->analysis ? SQUALL_OK : refuse(in, "the file declares no analysis");
    }
    in->wanted = name;
    text = document_format(&book->scratch, "%s%s", data_analyses, data_measurements);
    TRY(text ? read_text(in, text) : error_no_memory(book->err));
    if (in->nearest && strcmp(in->nearest, name) != 0)
        return error_set(book->err, SQUALL_ERR_SETTING,
                         "unknown analysis; did you mean '%s'? `squall analyses` lists them",
                         in->nearest);
    return SQUALL_OK;
}

/* The entry is "NAME key=value...", or has the name under the key `analysis`. */
squall_status catalogue_book(booker *book, const char *entry)
{
    words line;
    TRY(words_parse(&book->scratch, entry, &line, book->err));
    const char *name = line.n_plain ? line.plain[0] : words_value(&line, "analysis");
    if (!name || line.n_plain > 1)
        return error_set(book->err, SQUALL_ERR_SETTING,
                         "expected a name, or {analysis: NAME, OPTION: VALUE}, not '%.80s'", entry);
    reader in = {.book = book, .renamed = words_value(&line, "name")};
    for (int i = 0; i < line.n_pairs; i++) {
        if (words_index("analysis name", line.keys[i]) < 0) {
            in.choices.keys[in.choices.n_pairs] = line.keys[i];
            in.choices.values[in.choices.n_pairs++] = line.values[i];
        }
    }
    if (read_declarations(&in, name) != SQUALL_OK)
        return error_prefix(book->err, "%.100s: ", name);
    for (int i = 0; i < in.choices.n_pairs; i++)
        if (!in.taken[i])
            return error_set(book->err, SQUALL_ERR_SETTING, "%s has no option '%s'; it has %s",
                             name, in.choices.keys[i], *in.options ? in.options : "none");
    return SQUALL_OK;
}

/* The rest of the line is a comment that says what it is. */
bool analysis_describe(int index, char *name, char *summary, size_t room)
{
    const char *const texts[] = {data_analyses, data_measurements};
    const char *const starts[] = {"\nanalysis ", "\nmeasurement "};
    for (int k = 0; k < COUNT_OF(texts); k++) {
        for (const char *at = texts[k]; (at = strstr(at, starts[k]));) {
            at += strlen(starts[k]);
            if (index-- > 0)
                continue;
            const int length = (int)strcspn(at, " \n");
            const char *comment = at + length + strspn(at + length, " #");
            snprintf(name, room, "%.*s", length, at);
            snprintf(summary, room, "%.*s", (int)strcspn(comment, "\n"), comment);
            return true;
        }
    }
    return false;
}
