/* text.h: finding tags and numbers in a piece of a Les Houches file. Real files are not valid XML,
 * so this scans rather than parses: whatever does not look like a tag is text. */
#ifndef SQUALL_IO_LHE_TEXT_H
#define SQUALL_IO_LHE_TEXT_H
#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Terminated, with lines that end in '\n' alone. */
typedef struct {
    const char *path;
    const char *start;
    int64_t line; /* of `start`, from 1 */
    /* It stands for the numbers of an HDF5 file, and `line` is the event's row, or -1. */
    bool from_table;
} lhe_text;

typedef struct {
    const char *start;
    size_t length;
} span;

typedef struct {
    const char *start; /* the '<' */
    span name;         /* with the '/' of a closing tag */
    const char *end;   /* after the '>' */
} lhe_tag;

/* Whether a span is this word, in any letter case. */
bool span_is(span text, const char *word);

int64_t lhe_count_lines(const char *start, const char *end);

/* SQUALL_ERR_INPUT, as "path:line: message" for the line that holds `at`. */
squall_status lhe_fault(const lhe_text *text, const char *at, squall_error *err, const char *format,
                        ...) PRINTF_LIKE(4);

/* The first complete tag from `at` on that is outside comments and CDATA. */
bool lhe_next_tag(const char *at, lhe_tag *tag);

/* Steps through a tag's attributes; *at starts as NULL. Values lose their quotes and padding. */
bool lhe_next_attribute(const lhe_tag *tag, const char **at, span *name, span *value);
bool lhe_find_attribute(const lhe_tag *tag, const char *name, span *value);

/* Passes over blanks and ends of lines. */
const char *lhe_skip_space(const char *at);

/* The same, and over comments, to where the next row of numbers should begin. */
const char *lhe_next_row(const char *at);

/* Reads the next number on this line; `what` names it in the message if there is none. */
squall_status lhe_read_real(const lhe_text *text, const char **at, const char *what, double *value,
                            squall_error *err);
squall_status lhe_read_integer(const lhe_text *text, const char **at, const char *what, int *value,
                               squall_error *err);

#endif
