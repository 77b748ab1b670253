/* arguments.h: the command line, after the name of the command. */
#ifndef SQUALL_CLI_ARGUMENTS_H
#define SQUALL_CLI_ARGUMENTS_H
#include <squall/ranks.h>

enum { MAX_OUTPUTS = 16 };

/* The options that a command takes, as a bit mask. */
enum {
    OPTION_EVENTS = 1 << 0,
    OPTION_THREADS = 1 << 1,
    OPTION_SEED = 1 << 2,
    OPTION_FIRST = 1 << 3,
    OPTION_OUTPUT = 1 << 4,
    OPTION_JSON = 1 << 5,
    OPTION_EVENT = 1 << 6,
    OPTION_PICTURE = 1 << 7, /* with OPTION_OUTPUT: the outputs are pictures */
    OPTION_RANKS = 1 << 8    /* the ranks of mpirun share the work */
};

typedef struct {
    squall_settings *settings; /* the card, then the overrides, -n and -s in their order */
    const squall_ranks *ranks; /* NULL for one process alone */
    int threads;               /* 0 if not given */
    uint64_t first;            /* --first or --event */
    bool json;
    int n_outputs;
    const char *outputs[MAX_OUTPUTS];
} arguments;

/* The caller frees out->settings, also on failure. */
squall_status arguments_parse(int argc, char **argv, unsigned allowed, arguments *out,
                              squall_error *err);

/* Fills in an error of the user's making. */
squall_status arguments_refuse(squall_error *err, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

squall_status arguments_no_memory(squall_error *err);

#endif
