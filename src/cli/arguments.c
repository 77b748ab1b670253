#include "arguments.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double MAX_THREADS = 1024, MAX_INDEX = 1e15;

typedef struct {
    unsigned option;
    const char *short_name, *long_name;
} option_row;

static const option_row OPTIONS[] = {
    {OPTION_EVENTS, "-n", "--events"}, {OPTION_THREADS, "-j", "--threads"},
    {OPTION_SEED, "-s", "--seed"},     {OPTION_OUTPUT, "-o", "--output"},
    {OPTION_FIRST, NULL, "--first"},   {OPTION_JSON, NULL, "--json"},
    {OPTION_EVENT, NULL, "--event"},   {0, NULL, NULL}};

squall_status arguments_refuse(squall_error *err, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(err->message, sizeof err->message, format, args);
    va_end(args);
    return err->status = SQUALL_ERR_SETTING;
}

squall_status arguments_no_memory(squall_error *err)
{
    *err = (squall_error){SQUALL_ERR_MEMORY, "out of memory"};
    return err->status;
}

/* Sets *value for the forms -n5 and --events=5. */
static const option_row *find_option(const char *word, const char **value)
{
    for (const option_row *row = OPTIONS; row->option; row++) {
        const size_t length = strlen(row->long_name);
        if (strncmp(word, row->long_name, length) == 0 && strchr("=", word[length])) {
            *value = word[length] ? word + length + 1 : NULL;
            return row;
        }
        if (row->short_name && strncmp(word, row->short_name, 2) == 0) {
            *value = word[2] ? word + 2 : NULL;
            return row;
        }
    }
    return NULL;
}

static squall_status read_count(const char *name, const char *text, double min, double max,
                                uint64_t *count, squall_error *err)
{
    char *end;
    const double value = strtod(text, &end);
    if (end == text || *end || !(value >= min && value <= max) || value != floor(value))
        return arguments_refuse(err, "%s takes a whole number from %g to %g, not '%s'", name, min,
                                max, text);
    *count = (uint64_t)value;
    return SQUALL_OK;
}

static squall_status apply_option(const option_row *row, const char *value, unsigned allowed,
                                  arguments *out, squall_error *err)
{
    uint64_t threads = 0;
    squall_status status;
    switch (row->option) {
    case OPTION_EVENTS:
        return squall_settings_set(out->settings, "events", value, err);
    case OPTION_FIRST:
        status = read_count(row->long_name, value, 0, MAX_INDEX, &out->first, err);
        return status ? status : squall_settings_set(out->settings, "first", value, err);
    case OPTION_SEED:
        return squall_settings_set(out->settings, "seed", value, err);
    case OPTION_THREADS:
        status = read_count(row->short_name, value, 1, MAX_THREADS, &threads, err);
        out->threads = (int)threads;
        return status;
    case OPTION_OUTPUT:
        if (out->n_outputs == MAX_OUTPUTS)
            return arguments_refuse(err, "a run writes at most %d files", MAX_OUTPUTS);
        out->outputs[out->n_outputs++] = value;
        return (allowed & OPTION_PICTURE ? squall_picture_check : squall_output_check)(value, err);
    default:
        return read_count(row->long_name, value, 0, MAX_INDEX, &out->first, err);
    }
}

/* Reads the option at argv[*i], and moves *i on past its value. */
static squall_status read_option(int argc, char **argv, int *i, unsigned allowed, arguments *out,
                                 squall_error *err)
{
    const char *word = argv[*i], *value = NULL;
    const option_row *row = find_option(word, &value);
    if (!row || !(row->option & allowed) || (row->option == OPTION_JSON && value))
        return arguments_refuse(err, "this command has no option %s; see squall --help", word);
    if (row->option == OPTION_JSON) {
        out->json = true;
        return SQUALL_OK;
    }
    if (!value && *i + 1 == argc)
        return arguments_refuse(err, "%s needs a value", word);
    return apply_option(row, value ? value : argv[++*i], allowed, out, err);
}

static squall_status read_override(const char *word, arguments *out, squall_error *err)
{
    const char *equals = strchr(word, '=');
    char key[256];
    snprintf(key, sizeof key, "%.*s", (int)(equals - word), word);
    return squall_settings_set(out->settings, key, equals + 1, err);
}

/* The place of the card among the words, or argc if there is none. */
static int find_card(int argc, char **argv)
{
    for (int i = 0; i < argc; i++) {
        const char *value = NULL;
        const option_row *row = find_option(argv[i], &value);
        if (row)
            i += row->option != OPTION_JSON && !value;
        else if (argv[i][0] == '-')
            break;
        else if (!strchr(argv[i], '=') || access(argv[i], F_OK) == 0)
            return i;
    }
    return argc;
}

squall_status arguments_parse(int argc, char **argv, unsigned allowed, arguments *out,
                              squall_error *err)
{
    *out = (arguments){.settings = squall_settings_create()};
    if (!out->settings)
        return arguments_no_memory(err);
    const int card = find_card(argc, argv);
    squall_status status =
        card < argc ? squall_settings_read(out->settings, argv[card], err) : SQUALL_OK;
    for (int i = 0; i < argc && status == SQUALL_OK; i++) {
        if (i == card)
            continue;
        if (argv[i][0] == '-')
            status = read_option(argc, argv, &i, allowed, out, err);
        else if (strchr(argv[i], '='))
            status = read_override(argv[i], out, err);
        else
            status = arguments_refuse(err,
                                      "'%s' is neither an option nor key=value, and there is a "
                                      "card already; quote a value that has spaces",
                                      argv[i]);
    }
    return status;
}
