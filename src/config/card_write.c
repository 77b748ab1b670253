#include "config/card.h"
#include "config/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_quoted(FILE *out, const char *text)
{
    fputc('\'', out);
    for (; *text; text++) {
        if (*text == '\'')
            fputc('\'', out);
        fputc(*text, out);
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
    const char *card = fclose(out) == 0 ? arena_text(memory, text, size) : NULL;
    free(text);
    return card;
}
