#include "analysis/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char BLANKS[] = " \t\n";

/* Cuts a word off *rest, in place, and says in *stop what ended it: a quote if one is left open. */
static char *take_word(char **rest, const char *stops, char *stop)
{
    char *in = *rest, *out = in, *word = in;
    bool quoted = false;
    for (; *in && (quoted || !(strchr(BLANKS, *in) || strchr(stops, *in))); in++) {
        if (*in == '"' && !(quoted && in[1] == '"')) {
            quoted = !quoted;
            continue;
        }
        in += *in == '"';
        *out++ = *in;
    }
    *stop = quoted ? '"' : *in;
    *rest = *in ? in + 1 : in;
    *out = '\0';
    return word;
}

static squall_status set_pair(words *line, const char *key, const char *value, squall_error *err)
{
    int i = 0;
    while (i < line->n_pairs && strcmp(line->keys[i], key) != 0)
        i++;
    if (i == WORDS_MAX)
        return error_set(err, SQUALL_ERR_SETTING, "there are over %d keys", WORDS_MAX);
    line->n_pairs += i == line->n_pairs;
    line->keys[i] = key;
    line->values[i] = value;
    return SQUALL_OK;
}

squall_status words_parse(arena *memory, const char *line, words *out, squall_error *err)
{
    *out = (words){0};
    char *rest = arena_text(memory, line, strlen(line)), stop;
    if (!rest)
        return error_no_memory(err);
    while (*(rest += strspn(rest, BLANKS)) && *rest != '#') {
        const char *word = take_word(&rest, "=", &stop);
        if (stop == '=' && words_value(out, word))
            return error_set(err, SQUALL_ERR_SETTING, "'%s' is given twice", word);
        if (stop == '=')
            TRY(set_pair(out, word, take_word(&rest, "", &stop), err));
        else if (out->n_plain < WORDS_MAX)
            out->plain[out->n_plain++] = word;
        if (stop == '"')
            return error_set(err, SQUALL_ERR_SETTING, "a quote is not closed");
    }
    return SQUALL_OK;
}

const char *words_value(const words *line, const char *key)
{
    for (int i = 0; i < line->n_pairs; i++)
        if (strcmp(line->keys[i], key) == 0)
            return line->values[i];
    return NULL;
}

squall_status words_override(words *line, const words *more, squall_error *err)
{
    for (int i = 0; i < more->n_pairs; i++)
        TRY(set_pair(line, more->keys[i], more->values[i], err));
    return SQUALL_OK;
}

int words_numbers(const char *text, double *values, int room)
{
    int n = 0;
    for (char *end; *(text += strspn(text, " ,")); text = end) {
        const double value = strtod(text, &end);
        if (end == text || !strchr(" ,", *end) || !isfinite(value) || n == room)
            return -1;
        values[n++] = value;
    }
    return n;
}

int words_index(const char *list, const char *word)
{
    for (int i = 0; *list; i++) {
        const size_t length = strcspn(list, " ");
        if (length == strlen(word) && strncmp(list, word, length) == 0)
            return i;
        list += length + (list[length] == ' ');
    }
    return -1;
}
