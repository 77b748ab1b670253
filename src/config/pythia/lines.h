/* lines.h: the lines of a Pythia command file, and which of them the translation has honoured. */
#ifndef SQUALL_CONFIG_PYTHIA_LINES_H
#define SQUALL_CONFIG_PYTHIA_LINES_H
#include "config/settings.h"

#include <stdio.h>

enum { COMMAND_MAX_LINES = 10000, COMMAND_MAX_ITEMS = 200 };

typedef struct {
    int number;
    const char *key, *value; /* the value without a comment */
    bool honoured;
} command_line;

typedef struct {
    settings *config;
    const char *name;
    arena scratch;
    int n_lines;
    command_line *lines;
    int latest;         /* the number of the line that was taken last, to be blamed for faults */
    FILE *remarks;      /* for the notice, each after a line break */
    squall_error fault; /* the first; nothing is set after it */
} command_lines;

squall_status command_lines_split(command_lines *all, const char *text, squall_error *err);

/* Keys and groups are blind to letter case. The group of Beams:eCM is Beams. */
bool command_line_is(const command_line *line, const char *key);
bool command_line_in(const command_line *line, const char *groups); /* parted by blanks */
bool command_line_is_off(const command_line *line);

/* The last line with this key, or NULL. Taking it honours all such lines. */
command_line *command_peek(const command_lines *all, const char *key);
const command_line *command_take(command_lines *all, const char *key);
double command_take_number(command_lines *all, const char *key, double otherwise);
bool command_take_flag(command_lines *all, const char *key, bool otherwise);

/* Gives a setting a value in YAML. */
void command_set(command_lines *all, const char *key, const char *format, ...) PRINTF_LIKE(3);

/* Adds one plain value to a setting that is a list. */
void command_add(command_lines *all, const char *key, const char *format, ...) PRINTF_LIKE(3);

void command_refuse(command_lines *all, const char *format, ...) PRINTF_LIKE(2);

#endif
