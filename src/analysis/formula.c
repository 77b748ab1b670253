/* formula.c: reading an entry of the setting `histograms`. */
#include "analysis/formula.h"

#include "analysis/booking.h"
#include "hard/observable.h"
#include "results/document.h"

#include <ctype.h>
#include <string.h>

static squall_status compile(booker *book, const char *text, const expression **out)
{
    const char *kept = document_format(book->memory, "%s", text);
    if (!kept)
        return error_no_memory(book->err);
    TRY(observable_compile_with(book->memory, book->set->model, book->set->beams->sqrt_s,
                                formula_object_names, OBJECT_NAMES, kept, out, book->err));
    int unranked = 0;
    for (int i = 0; i < (*out)->n_slots; i++) {
        const expression_slot slot = (*out)->slots[i];
        const bool is_sum = slot.name == OBJECT_MISSING || slot.name == OBJECT_ALL;
        if (slot.rank > 0 && is_sum)
            return error_set(book->err, SQUALL_ERR_SETTING,
                             "in '%.80s': '%s' is a sum and has no rank", text,
                             formula_object_names[slot.name]);
        unranked += slot.rank == 0 && slot.name == OBJECT_TRACK;
    }
    return unranked > 2
               ? error_set(book->err, SQUALL_ERR_SETTING,
                           "'%.80s' has too many combinations: name two tracks at most", text)
               : SQUALL_OK;
}

static squall_status compile_x(booker *book, const char *text, formula_set *out)
{
    out->counts = strncmp(text, "count(", 6) == 0;
    const char *plain = out->counts ? document_format(&book->scratch, "pt%s", text + 5) : text;
    TRY(plain ? compile(book, plain, &out->x) : error_no_memory(book->err));
    if (out->counts && (out->x->n_terms != 1 || out->x->n_slots != 1 || out->x->slots[0].rank))
        return error_set(book->err, SQUALL_ERR_SETTING,
                         "count takes one name and stands alone, as in count(j)");
    return SQUALL_OK;
}

/* The items of a list in the card are parted by semicolons here. */
static squall_status compile_cuts(booker *book, const char *text, formula_set *out)
{
    while (text && *text) {
        const size_t length = strcspn(text, ";");
        const char *cut = arena_text(&book->scratch, text, length);
        if (out->n_cuts == FORMULA_MAX_CUTS)
            return error_set(book->err, SQUALL_ERR_SETTING, "there are over %d cuts",
                             FORMULA_MAX_CUTS);
        TRY(cut ? compile(book, cut, &out->cuts[out->n_cuts]) : error_no_memory(book->err));
        if (!out->cuts[out->n_cuts++]->is_condition)
            return error_set(book->err, SQUALL_ERR_SETTING, "the cut '%.80s' is not a comparison",
                             cut);
        text += length + (text[length] == ';');
    }
    return SQUALL_OK;
}

/* "pt(mu+, mu-)" becomes "pt_mu+_mu-". */
static const char *name_from(arena *memory, const char *text)
{
    char *name = document_format(memory, "%s", text), *end = name;
    for (; name && *text; text++) {
        if (isalnum((unsigned char)*text) || (end > name && strchr("+-.", *text)))
            *end++ = *text;
        else if (end > name && end[-1] != '_')
            *end++ = '_';
    }
    if (name)
        end[end > name && end[-1] == '_' ? -1 : 0] = '\0';
    return name;
}

static squall_status book_line(booker *book, const words *line, const char *x, const char *name)
{
    const char *per = words_value(line, "per");
    words keys = {.n_pairs = 3,
                  .keys = {"title", "x_label", "y_label"},
                  .values = {words_value(line, "name") ? name : x, x,
                             !per || strcmp(per, "pb") == 0
                                 ? "$\\mathrm{d}\\sigma/\\mathrm{d}x$ [pb per unit of $x$]"
                                 : "$1/N\\ \\mathrm{d}N/\\mathrm{d}x$"}},
          rest = {0};
    for (int i = 0; i < line->n_pairs; i++) {
        if (words_index("name x cuts", line->keys[i]) < 0) {
            rest.keys[rest.n_pairs] = line->keys[i];
            rest.values[rest.n_pairs++] = line->values[i];
        }
    }
    TRY(words_override(&keys, &rest, book->err));
    formula_set *formulae = ARENA_NEW(book->memory, formula_set, 1);
    if (!formulae)
        return error_no_memory(book->err);
    formulae->evaluate = SIMD_SELECT(book->set->isa, expression_evaluate);
    TRY(compile_x(book, x, formulae));
    TRY(compile_cuts(book, words_value(line, "cuts"), formulae));
    const histogram_request request = {"user", name, &FORMULA_OBSERVER, 0, &keys, NULL, formulae};
    TRY(booking_add(book, &request));
    return words_value(line, "bins") || words_value(line, "edges")
               ? SQUALL_OK
               : error_set(book->err, SQUALL_ERR_SETTING, "it needs `bins` or `edges`");
}

squall_status formula_book(booker *book, const char *entry)
{
    words line;
    TRY(words_parse(&book->scratch, entry, &line, book->err));
    const char *x = words_value(&line, "x"), *name = words_value(&line, "name");
    if (!x || line.n_plain > 0)
        return error_set(book->err, SQUALL_ERR_SETTING,
                         "each is written as {x: \"pt(j1)\", bins: [20, 0, 200]}, not '%.80s'",
                         entry);
    name = name ? name : name_from(&book->scratch, x);
    if (!name)
        return error_no_memory(book->err);
    return book_line(book, &line, x, name) == SQUALL_OK ? SQUALL_OK
                                                        : error_prefix(book->err, "%.60s: ", name);
}
