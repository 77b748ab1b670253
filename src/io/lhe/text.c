#include "io/lhe/text.h"

#include "base/number.h"

#include <stdarg.h>
#include <stdio.h>

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static int lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool span_is(span text, const char *word)
{
    for (size_t i = 0; i < text.length; i++)
        if (lower_case(text.start[i]) != lower_case(word[i]))
            return false;
    return word[text.length] == '\0';
}

int64_t lhe_count_lines(const char *start, const char *end)
{
    int64_t n = 0;
    for (const char *at = start; (at = memchr(at, '\n', (size_t)(end - at))) != NULL; at++)
        n++;
    return n;
}

squall_status lhe_fault(const lhe_text *text, const char *at, squall_error *err, const char *format,
                        ...)
{
    char message[sizeof err->message];
    va_list args;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    if (text->from_table && text->line < 0)
        return error_set(err, SQUALL_ERR_INPUT, "%s: %s", text->path, message);
    if (text->from_table)
        return error_set(err, SQUALL_ERR_INPUT, "%s: row %lld of the events: %s", text->path,
                         (long long)text->line, message);
    const long long line = text->line + lhe_count_lines(text->start, at);
    return error_set(err, SQUALL_ERR_INPUT, "%s:%lld: %s", text->path, line, message);
}

const char *lhe_skip_space(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

/* Past the comment or CDATA that opens here, or to the end of the text if it is never closed. */
static const char *skip_markup(const char *at)
{
    const char *closer = strncmp(at, "<!--", 4) == 0        ? "-->"
                         : strncmp(at, "<![CDATA[", 9) == 0 ? "]]>"
                                                            : NULL;
    if (!closer)
        return at;
    const char *end = strstr(at + 2, closer);
    return end ? end + strlen(closer) : at + strlen(at);
}

const char *lhe_next_row(const char *at)
{
    for (;;) {
        const char *start = lhe_skip_space(at);
        at = *start == '#'   ? start + strcspn(start, "\n")
             : *start == '<' ? skip_markup(start)
                             : start;
        if (at == start)
            return at;
    }
}

/* Past a quoted value that opens here and closes on the same line. */
static const char *skip_quoted(const char *at)
{
    if (*at != '"' && *at != '\'')
        return at;
    const char *end = at + 1;
    while (*end && *end != *at && *end != '\n')
        end++;
    return *end == *at ? end + 1 : at;
}

/* Each '<' in a quoted value may be tried as a tag in turn, so few values may have one. */
static bool read_tag(const char *start, lhe_tag *tag)
{
    enum { MAX_VALUES_WITH_MARKUP = 8 };
    const char *at = start + 1 + (start[1] == '/');
    if (lower_case(*at) < 'a' || lower_case(*at) > 'z')
        return false;
    while (*at && !is_space(*at) && *at != '>' && *at != '<' && *at != '/')
        at++;
    const span name = {start + 1, (size_t)(at - start - 1)};
    for (int marked = 0; *at && *at != '>' && *at != '<' && marked <= MAX_VALUES_WITH_MARKUP;) {
        const char *next = *at == '=' ? skip_quoted(lhe_skip_space(at + 1)) : at + 1;
        marked += *at == '=' && memchr(at, '<', (size_t)(next - at)) != NULL;
        at = next;
    }
    if (*at != '>')
        return false;
    *tag = (lhe_tag){start, name, at + 1};
    return true;
}

bool lhe_next_tag(const char *at, lhe_tag *tag)
{
    while ((at = strchr(at, '<')) != NULL) {
        if (read_tag(at, tag))
            return true;
        const char *after = skip_markup(at);
        at = after == at ? at + 1 : after;
    }
    return false;
}

static span trimmed(const char *start, const char *end)
{
    while (start < end && is_space(*start))
        start++;
    while (start < end && is_space(end[-1]))
        end--;
    return (span){start, (size_t)(end - start)};
}

bool lhe_next_attribute(const lhe_tag *tag, const char **at, span *name, span *value)
{
    const char *start = *at ? *at : tag->name.start + tag->name.length;
    const char *equals = memchr(start, '=', (size_t)(tag->end - start));
    if (!equals)
        return false;
    *name = trimmed(start, equals);
    const char *first = lhe_skip_space(equals + 1), *end = skip_quoted(first);
    if (end > first) {
        *value = trimmed(first + 1, end - 1);
    } else {
        while (end < tag->end - 1 && !is_space(*end) && *end != '=')
            end++;
        *value = trimmed(first, end);
    }
    *at = end;
    return true;
}

bool lhe_find_attribute(const lhe_tag *tag, const char *name, span *value)
{
    const char *at = NULL;
    span found;
    while (lhe_next_attribute(tag, &at, &found, value))
        if (span_is(found, name))
            return true;
    return false;
}

static bool ends_number(char c)
{
    return is_space(c) || c == '\0' || c == '<' || c == '"' || c == '\'' || c == '>' || c == '#';
}

squall_status lhe_read_real(const lhe_text *text, const char **at, const char *what, double *value,
                            squall_error *err)
{
    const char *start = *at;
    while (is_blank(*start))
        start++;
    *at = start;
    if (number_read_real(at, value) && ends_number(**at))
        return SQUALL_OK;
    int length = 0;
    while (length < 40 && !ends_number(start[length]))
        length++;
    if (length == 0)
        lhe_fault(text, start, err, "%s is missing", what);
    else
        lhe_fault(text, start, err, "%s is '%.*s', not a finite number", what, length, start);
    return SQUALL_ERR_INPUT;
}

squall_status lhe_read_integer(const lhe_text *text, const char **at, const char *what, int *value,
                               squall_error *err)
{
    double real;
    TRY(lhe_read_real(text, at, what, &real, err));
    if (fabs(real) > INT32_MAX || real != (int)real) {
        lhe_fault(text, *at, err, "%s is %.15g, not a whole number of up to 9 digits", what, real);
        return SQUALL_ERR_INPUT;
    }
    *value = (int)real;
    return SQUALL_OK;
}
