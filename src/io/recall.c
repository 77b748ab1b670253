#include "io/recall.h"

#include "config/card.h"
#include "io/format.h"
#include "io/hdf5/spool.h"

/* The most bytes of a record, and of what comes before it in a header. */
enum { REACH = 1 << 21 };

typedef struct {
    const char *text, *meaning;
} escape;

/* How a card stands in a text: in pieces, each from `opening` and the first `start` after it to
 * `closing`. */
typedef struct {
    const char *ending, *opening, *start, *closing;
    escape escapes[5];
    bool at_end; /* or anywhere else beyond the header */
} record_syntax;

static const record_syntax SYNTAXES[] = {
    {".hepmc", "\nT Squall\\|", "\\|", "\n", {{"\\|", "\n"}, {"\\\\", "\\"}}, false},
    {".hepmc2", "\n" HEPMC2_COMMENT, "", "\nHepMC::IO_GenEvent-END", {{HEPMC2_COMMENT, ""}}, true},
    {".lhe", "<squall>", "\n", "</squall>", {{"&lt;", "<"}, {"&gt;", ">"}, {"&amp;", "&"}}, false},
    {".yoda", "\nCard: ", "\"", "\"\n", {{"\\n", "\n"}, {"\\\"", "\""}, {"\\\\", "\\"}}, true},
    {".html",
     "</dl><pre",
     ">",
     "</pre>",
     {{"&#60;", "<"}, {"&#62;", ">"}, {"&#38;", "&"}, {"&#34;", "\""}, {"&#39;", "'"}},
     true},
    {".lheh5", NULL, NULL, NULL, {{NULL, NULL}}, false},
    {".h5", NULL, NULL, NULL, {{NULL, NULL}}, false}};

/* Returns the end of the piece, or NULL if it has none. */
static const char *append_piece(buffer *card, const record_syntax *syntax, const char *at)
{
    while (*at && strncmp(at, syntax->closing, strlen(syntax->closing)) != 0) {
        const escape *found = NULL;
        for (int i = 0; i < COUNT_OF(syntax->escapes) && syntax->escapes[i].text; i++)
            if (strncmp(at, syntax->escapes[i].text, strlen(syntax->escapes[i].text)) == 0)
                found = &syntax->escapes[i];
        buffer_append(card, found ? found->meaning : at, found ? strlen(found->meaning) : 1);
        at += found ? strlen(found->text) : 1;
    }
    return *at ? at : NULL;
}

/* Leaves the card empty unless it is whole. */
static void extract(buffer *card, const record_syntax *syntax, const char *at)
{
    while ((at = strstr(at, syntax->opening)) != NULL) {
        at = strstr(at + strlen(syntax->opening), syntax->start);
        at = at ? append_piece(card, syntax, at + strlen(syntax->start)) : NULL;
        if (!at) {
            card->size = 0;
            return;
        }
    }
}

/* Reads the start of the file or, if it is wanted, as far as the record. */
static void read_reach(input *file, const record_syntax *syntax, buffer *text)
{
    for (bool found = false;;) {
        const size_t got = input_read(file, text->data + text->size, REACH);
        text->size += got;
        text->data[text->size] = '\0';
        if (!syntax->at_end || got < REACH || found)
            return;
        found = strstr(text->data, syntax->opening) != NULL;
        if (found)
            continue;
        memmove(text->data, text->data + text->size - REACH, REACH);
        text->size = REACH;
    }
}

static squall_status recall(settings *config, const char *path, const record_syntax *syntax,
                            arena *scratch, squall_error *err)
{
    input *file;
    TRY(input_open(scratch, path, &file, err));
    buffer *text = buffer_create(scratch), *card = buffer_create(scratch);
    if (!text || !card || !buffer_reserve(text, 3 * (size_t)REACH))
        return error_no_memory(err);
    input_limit_expansion(file);
    read_reach(file, syntax, text);
    if (syntax->opening) {
        extract(card, syntax, text->data);
    } else {
        hdf5_file *tables;
        TRY(spool_open_input(scratch, path, file, text, &tables, err));
        const text_list found = hdf5_read_texts(scratch, tables->id, "settings");
        buffer_append_text(card, found.size == 1 ? found.items[0] : "");
    }
    buffer_append(card, "", 1);
    if (card->failed)
        return error_no_memory(err);
    if (*card->data)
        return card_read_record(config, card->data, path, err);
    if (input_failure(file))
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, input_failure(file));
    const bool has_hard_events = strstr(syntax->ending, ".lhe") != NULL;
    return error_set(err, SQUALL_ERR_INPUT, "%s records no run of Squall to repeat%s%s", path,
                     has_hard_events ? "; to shower its events, write lhe=" : "",
                     has_hard_events ? path : "");
}

squall_status recall_or_read_card(settings *config, const char *path, squall_error *err)
{
    for (int i = 0; i < COUNT_OF(SYNTAXES); i++) {
        if (!compression_path_has_ending(path, SYNTAXES[i].ending))
            continue;
        arena scratch = {0};
        const squall_status status = recall(config, path, &SYNTAXES[i], &scratch, err);
        arena_free(&scratch);
        return status;
    }
    return card_read_file(config, path, err);
}
