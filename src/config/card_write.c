#include "base/batch.h"
#include "config/card.h"
#include "config/table.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_quoted(FILE *out, const char *text)
{
    fputc('\'', out);
    for (; *text; text++) {
        if (*text == '\'')
            fputc('\'', out);
        fputc(*text == '\n' || *text == '\r' ? ' ' : *text, out);
    }
    fputc('\'', out);
}

static void write_row(FILE *out, const setting_row *row, text_list values)
{
    const bool is_list = values.size > 1 || (row->type >= SETTING_LIST && values.size == 0);
    fprintf(out, "%s: %s", row->key, is_list ? "[" : "");
    for (int i = 0; i < values.size; i++) {
        fputs(i > 0 ? ", " : "", out);
        write_quoted(out, values.items[i]);
    }
    fputs(is_list ? "]\n" : "\n", out);
}

static const char *keep_text(FILE *out, char **text, const size_t *size, arena *memory)
{
    const char *kept = fclose(out) == 0 ? arena_text(memory, *text, *size) : NULL;
    free(*text);
    return kept;
}

const char *card_write(const settings *config, arena *memory)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return NULL;
    for (int i = 0; i < SETTING_COUNT; i++)
        if (config->origins[i] && i != SETTING_INDEX_events)
            write_row(out, &setting_table[i], config->given[i]);
    return keep_text(out, &text, &size, memory);
}

/* Whether a setting is a line of the record's card. A default must not be, since a run refuses
 * settings that are given and have no effect. */
static bool is_stated(const settings *config, int i)
{
    return config->origins[i] || i == SETTING_INDEX_seed ||
           (i == SETTING_INDEX_simd && !*config->lhe);
}

static void record_row(FILE *out, const settings *config, int i)
{
    const setting_row *row = &setting_table[i];
    const char *value = row->default_text;
    simd_isa isa;
    const bool resolved = i == SETTING_INDEX_simd && simd_choose(config->simd, &isa);
    if (resolved && is_stated(config, i))
        value = simd_name(isa);
    fputs(is_stated(config, i) ? "" : "# ", out);
    write_row(out, row,
              config->given[i].items && !resolved ? config->given[i] : (text_list){1, &value});
}

static const char VERSION_LINE[] = "# Squall " SQUALL_VERSION "\n";

const char *card_record(const settings *config, uint64_t first, arena *memory)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return NULL;
    fputs(VERSION_LINE, out);
    if (first > 0)
        fprintf(out, "first: '%" PRIu64 "'\n", first);
    for (int stated = 1; stated >= 0; stated--)
        for (int i = 0; i < SETTING_COUNT; i++)
            if (is_stated(config, i) == stated && strcmp(setting_table[i].key, "first") != 0)
                record_row(out, config, i);
    return keep_text(out, &text, &size, memory);
}

squall_status card_read_record(settings *config, const char *text, const char *name,
                               squall_error *err)
{
    config->recorded = arena_text(config->memory, text, strlen(text));
    return config->recorded ? card_read_text(config, text, name, err) : error_no_memory(err);
}

/* The line of a record's comments for this key; NULL if there is none. */
static const char *find_comment(const char *record, const char *key)
{
    char start[256];
    snprintf(start, sizeof start, "\n# %s: ", key);
    const char *found = strstr(record, start);
    return found ? found + 1 : NULL;
}

static void print_differences(FILE *out, const char *then, const char *now)
{
    if (strncmp(then, VERSION_LINE, strlen(VERSION_LINE)) != 0)
        fputs("the file was made by another version of Squall, so the events may differ\n", out);
    const char *opening = "the file was made with other defaults, so the events may differ: ";
    for (int i = 0; i < SETTING_COUNT; i++) {
        const char *old = find_comment(then, setting_table[i].key);
        const char *new = find_comment(now, setting_table[i].key);
        if (!old || !new ||
            (strcspn(old, "\n") == strcspn(new, "\n") &&
             strncmp(old, new, strcspn(old, "\n")) == 0))
            continue;
        fprintf(out, "%s%.*s", opening, (int)strcspn(old + 2, "\n"), old + 2);
        opening = ", ";
    }
    fputs(*opening == ',' ? "\n" : "", out);
}

const char *card_notice(const settings *config, const char *more, arena *memory)
{
    const char *now = config->recorded ? card_record(config, 0, memory) : NULL;
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return more;
    if (config->notice)
        fprintf(out, "%s\n", config->notice);
    if (now)
        print_differences(out, config->recorded, now);
    if (more)
        fprintf(out, "%s\n", more);
    const char *all = keep_text(out, &text, &size, memory);
    return all && size > 0 ? arena_text(memory, all, size - 1) : NULL;
}
