/* As in Pythia, a line that begins with neither a letter nor a digit is a comment, the equals sign
 * is optional, and lines between those that begin with slash-star and star-slash are passed over.
 * A list in braces may go on over several lines. No list is honoured, so its first line will do. */
#include "config/pythia/lines.h"

#include "config/card.h"
#include "config/quantity.h"
#include "config/table.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

enum { MAX_VALUE = 4096 };

static bool split_line(command_lines *all, const char *at, int number)
{
    const size_t key_length = strcspn(at, " \t=\r\n");
    const char *value = at + key_length + strspn(at + key_length, " \t=");
    size_t length = strcspn(value, "!#\r\n");
    while (length > 0 && isspace((unsigned char)value[length - 1]))
        length--;
    command_line *line = &all->lines[all->n_lines++];
    *line = (command_line){number, arena_text(&all->scratch, at, key_length),
                           arena_text(&all->scratch, value, length), false};
    return line->key && line->value;
}

squall_status command_lines_split(command_lines *all, const char *text, squall_error *err)
{
    all->lines = ARENA_NEW(&all->scratch, command_line, COMMAND_MAX_LINES);
    if (!all->lines)
        return error_no_memory(err);
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    bool in_comment = false;
    const command_line *open_list = NULL;
    for (int number = 1; *text; number++) {
        text += strspn(text, " \t");
        in_comment = strncmp(text, "/*", 2) == 0 || (in_comment && strncmp(text, "*/", 2) != 0);
        if (all->n_lines == COMMAND_MAX_LINES)
            return error_set(err, SQUALL_ERR_SETTING, "%s has over %d commands", all->name,
                             COMMAND_MAX_LINES - 1);
        if (!in_comment && !open_list && isalnum((unsigned char)*text)) {
            if (!split_line(all, text, number))
                return error_no_memory(err);
            const command_line *line = &all->lines[all->n_lines - 1];
            open_list = *line->value == '{' ? line : NULL;
        }
        if (text[strcspn(text, "}\r\n")] == '}')
            open_list = NULL;
        text += strcspn(text, "\r\n");
        text += *text == '\r';
        text += *text == '\n';
    }
    if (open_list)
        return error_set(err, SQUALL_ERR_SETTING, "%s:%d: the brace of %.80s is never closed",
                         all->name, open_list->number, open_list->key);
    return SQUALL_OK;
}

bool command_line_is(const command_line *line, const char *key)
{
    return strcasecmp(line->key, key) == 0;
}

static bool is_among(const char *word, size_t length, const char *words)
{
    for (; *words; words += strspn(words, " ")) {
        const size_t size = strcspn(words, " ");
        if (size == length && strncasecmp(word, words, size) == 0)
            return true;
        words += size;
    }
    return false;
}

bool command_line_in(const command_line *line, const char *groups)
{
    return is_among(line->key, strcspn(line->key, ":"), groups);
}

bool command_line_is_off(const command_line *line)
{
    return is_among(line->value, strcspn(line->value, " \t"), "off no false 0");
}

command_line *command_peek(const command_lines *all, const char *key)
{
    for (int i = all->n_lines - 1; i >= 0; i--)
        if (command_line_is(&all->lines[i], key))
            return &all->lines[i];
    return NULL;
}

const command_line *command_take(command_lines *all, const char *key)
{
    const command_line *last = NULL;
    for (int i = 0; i < all->n_lines; i++) {
        if (command_line_is(&all->lines[i], key)) {
            last = &all->lines[i];
            all->lines[i].honoured = true;
            all->latest = last->number;
        }
    }
    return last;
}

/* Pythia reads one word, and takes the rest of the line for a comment. */
double command_take_number(command_lines *all, const char *key, double otherwise)
{
    const command_line *line = command_take(all, key);
    if (!line)
        return otherwise;
    char word[64];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(line->value, " \t"), line->value);
    double value;
    if (quantity_parse(line->value, "GeV", &value) || quantity_parse(word, "", &value))
        return value;
    command_refuse(all, "%s: '%s' is not a number", line->key, word);
    return otherwise;
}

bool command_take_flag(command_lines *all, const char *key, bool otherwise)
{
    const command_line *line = command_take(all, key);
    if (!line)
        return otherwise;
    if (!command_line_is_off(line) &&
        !is_among(line->value, strcspn(line->value, " \t"), "on yes true ok 1"))
        command_refuse(all, "%s: '%.40s' is neither on nor off", line->key, line->value);
    return !command_line_is_off(line);
}

static void assign(command_lines *all, const char *key, bool append, const char *value)
{
    if (all->fault.status != SQUALL_OK)
        return;
    char origin[256];
    snprintf(origin, sizeof origin, "%.200s:%d", all->name, all->latest);
    if (!append) {
        card_override(all->config, key, value, origin, &all->fault);
        return;
    }
    const text_list old = all->config->given[setting_find(key)];
    const char **items = ARENA_NEW(&all->scratch, const char *, old.size + 1);
    for (int i = 0; items && i <= old.size; i++)
        items[i] = i < old.size ? old.items[i] : value;
    if (!items)
        error_no_memory(&all->fault);
    else if (old.size == COMMAND_MAX_ITEMS)
        command_refuse(all, "%s may have %d entries at most", key, COMMAND_MAX_ITEMS);
    else
        settings_assign(all->config, key, (text_list){old.size + 1, items}, origin, &all->fault);
}

void command_set(command_lines *all, const char *key, const char *format, ...)
{
    char value[MAX_VALUE];
    va_list args;
    va_start(args, format);
    vsnprintf(value, sizeof value, format, args);
    va_end(args);
    assign(all, key, false, value);
}

void command_add(command_lines *all, const char *key, const char *format, ...)
{
    char value[MAX_VALUE];
    va_list args;
    va_start(args, format);
    vsnprintf(value, sizeof value, format, args);
    va_end(args);
    assign(all, key, true, value);
}

void command_refuse(command_lines *all, const char *format, ...)
{
    if (all->fault.status != SQUALL_OK)
        return;
    va_list args;
    va_start(args, format);
    vsnprintf(all->fault.message, sizeof all->fault.message, format, args);
    va_end(args);
    all->fault.status = SQUALL_ERR_SETTING;
    error_prefix(&all->fault, "%s:%d: ", all->name, all->latest);
}
