#include "io/lhe/weights.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_NAME = 200 };

/* Whether this is <wgt id=...>, or <weight> with a name or an id. */
static bool is_named_weight(const lhe_tag *tag, span *id)
{
    return (span_is(tag->name, "wgt") || span_is(tag->name, "weight")) &&
           (lhe_find_attribute(tag, "id", id) || lhe_find_attribute(tag, "name", id));
}

squall_status lhe_weights_declare(lhe_weights *weights, arena *memory, const lhe_text *header,
                                  squall_error *err)
{
    lhe_tag tag;
    for (const char *at = header->start; lhe_next_tag(at, &tag); at = tag.end) {
        span id;
        const bool for_list =
            span_is(tag.name, "weightinfo") && lhe_find_attribute(&tag, "name", &id);
        if (!for_list && (weights->declared_for_list || !is_named_weight(&tag, &id)))
            continue;
        if (for_list && !weights->declared_for_list)
            weights->n_declared = 0;
        weights->declared_for_list = for_list;
        if (weights->n_declared == EVENT_MAX_WEIGHTS)
            continue; /* an event that has so many is refused */
        const char *name = arena_text(memory, id.start, id.length);
        if (!name)
            return error_no_memory(err);
        weights->declared[weights->n_declared++] = name;
    }
    return SQUALL_OK;
}

/* Ids are kept as names, with two exceptions that follow arXiv:2203.08230: one that readers would
 * take for the nominal weight, and Whizard's squared matrix elements, which are no weights. */
static const char *name_prefix(const char *id)
{
    static const char *const nominal[] = {"", "0", "weight", "nominal", "default"};
    for (int i = 0; i < COUNT_OF(nominal); i++)
        if (strcasecmp(id, nominal[i]) == 0)
            return "LHE_";
    return strncasecmp(id, "sqme", 4) == 0 ? "IRREG_" : "";
}

static bool is_taken(const lhe_weights *weights, const char *name)
{
    for (int i = 0; i < weights->size; i++)
        if (strcmp(weights->names[i], name) == 0)
            return true;
    return false;
}

static squall_status add_weight(lhe_weights *weights, arena *memory, const char *id, bool listed,
                                squall_error *err)
{
    char name[MAX_NAME + 32];
    snprintf(name, sizeof name, "%s%.*s", name_prefix(id), MAX_NAME, id);
    if (is_taken(weights, name))
        snprintf(name, sizeof name, "%.*s_%d", MAX_NAME, id, weights->size);
    weights->ids[weights->size] = listed ? NULL : id;
    weights->names[weights->size] = arena_text(memory, name, strlen(name));
    return weights->names[weights->size++] ? SQUALL_OK : error_no_memory(err);
}

static squall_status check_room(const lhe_weights *weights, const lhe_text *text, const char *at,
                                squall_error *err)
{
    if (weights->size < EVENT_MAX_WEIGHTS)
        return SQUALL_OK;
    return lhe_fault(text, at, err, "an event may have %d weights at most", EVENT_MAX_WEIGHTS);
}

/* Moves to the next entry of a <weights> list; false at its end. */
static bool list_goes_on(const char **at)
{
    *at = lhe_next_row(*at);
    return **at != '<' && **at != '\0';
}

static squall_status discover_list(lhe_weights *weights, arena *memory, const lhe_text *text,
                                   const char *at, squall_error *err)
{
    weights->first_listed = weights->size;
    for (; list_goes_on(&at); weights->n_listed++) {
        double value;
        TRY(lhe_read_real(text, &at, "a weight", &value, err));
        TRY(check_room(weights, text, at, err));
        const int k = weights->n_listed;
        char numbered[32];
        snprintf(numbered, sizeof numbered, "LHE_%d", k + 1);
        TRY(add_weight(weights, memory, k < weights->n_declared ? weights->declared[k] : numbered,
                       true, err));
    }
    return SQUALL_OK;
}

squall_status lhe_weights_discover(lhe_weights *weights, arena *memory, const lhe_text *text,
                                   const char *extras, squall_error *err)
{
    weights->names[0] = "Weight";
    weights->size = 1;
    const char *list = NULL;
    lhe_tag tag;
    for (const char *at = extras; lhe_next_tag(at, &tag); at = tag.end) {
        span id;
        if (span_is(tag.name, "weights") && !list)
            list = tag.end;
        if (!is_named_weight(&tag, &id))
            continue;
        TRY(check_room(weights, text, tag.start, err));
        const char *copy = arena_text(memory, id.start, id.length);
        TRY(copy ? add_weight(weights, memory, copy, false, err) : error_no_memory(err));
    }
    weights->list_ignored = list && weights->size > 1 && !weights->declared_for_list;
    return list && !weights->list_ignored ? discover_list(weights, memory, text, list, err)
                                          : SQUALL_OK;
}

/* The entry with this id, or 0. Events keep their order, so the search starts after `previous`. */
static int find_id(const lhe_weights *weights, span id, int previous)
{
    for (int step = 0, i = previous; step < weights->size; step++) {
        i = i + 1 < weights->size ? i + 1 : 0;
        const char *known = weights->ids[i];
        if (known && strncmp(known, id.start, id.length) == 0 && known[id.length] == '\0')
            return i;
    }
    return 0;
}

static squall_status read_list(const lhe_weights *weights, const lhe_text *text, const char *at,
                               double *values, bool *surplus, squall_error *err)
{
    for (int k = 0; k < weights->n_listed && list_goes_on(&at); k++)
        TRY(lhe_read_real(text, &at, "a weight", &values[weights->first_listed + k], err));
    *surplus |= list_goes_on(&at);
    return SQUALL_OK;
}

static bool fill_gaps(double *values, int n)
{
    bool found = false;
    for (int i = 1; i < n; i++) {
        if (isnan(values[i])) {
            values[i] = values[0];
            found = true;
        }
    }
    return found;
}

squall_status lhe_weights_read(const lhe_weights *weights, const lhe_text *text, const char *extras,
                               double *values, tally *counts, squall_error *err)
{
    for (int i = 1; i < weights->size; i++)
        values[i] = NAN;
    bool surplus = false;
    int entry = 0;
    lhe_tag tag;
    for (const char *at = extras; lhe_next_tag(at, &tag); at = tag.end) {
        span id;
        if (is_named_weight(&tag, &id)) {
            const char *number = lhe_skip_space(tag.end);
            entry = find_id(weights, id, entry);
            surplus |= entry == 0;
            if (entry > 0)
                TRY(lhe_read_real(text, &number, "a weight", &values[entry], err));
        } else if (span_is(tag.name, "weights") && !weights->list_ignored) {
            TRY(read_list(weights, text, tag.end, values, &surplus, err));
        }
    }
    if (surplus)
        tally_count(counts, "lhe: weights that the first event lacks were left out");
    if (fill_gaps(values, weights->size))
        tally_count(counts, "lhe: weights that an event lacks were set to its nominal one");
    return SQUALL_OK;
}
