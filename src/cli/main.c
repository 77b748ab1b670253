/* main.c: picks the command, and turns its outcome into a message and an exit status. */
#include "cluster.h"
#include "commands.h"
#include "progress.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2, EXIT_SIGNAL = 128 };

static const struct {
    const char *name;
    squall_status (*run)(const arguments *args, squall_error *err);
    unsigned options;
} COMMANDS[] = {
    {"run", command_run,
     OPTION_EVENTS | OPTION_THREADS | OPTION_SEED | OPTION_FIRST | OPTION_OUTPUT | OPTION_JSON |
         OPTION_RANKS},
    {"xsec", command_xsec, OPTION_THREADS | OPTION_SEED | OPTION_JSON | OPTION_RANKS},
    {"me", command_me, 0},
    {"show", command_show,
     OPTION_THREADS | OPTION_SEED | OPTION_EVENT | OPTION_OUTPUT | OPTION_PICTURE},
};

static bool asks_for_help(int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            return true;
    return strcmp(argv[1], "help") == 0;
}

static void blame_threads(int asked, squall_error *err)
{
    const int threads = asked > 0 ? asked : squall_available_cores();
    const size_t used = strlen(err->message);
    if (threads > 1)
        snprintf(err->message + used, sizeof err->message - used,
                 " with %d threads; fewer (-j) need less memory and address space (ulimit -v)",
                 threads);
}

static squall_status run_command(int i, int argc, char **argv, squall_error *err)
{
    const squall_ranks *ranks = NULL;
    if (COMMANDS[i].options & OPTION_RANKS && cluster_join(&ranks, err) != SQUALL_OK)
        return err->status;
    arguments args;
    squall_status status = arguments_parse(argc, argv, COMMANDS[i].options, &args, err);
    args.ranks = ranks;
    if (ranks && args.threads == 0)
        args.threads = cluster_default_threads();
    if (status == SQUALL_OK)
        status = COMMANDS[i].run(&args, err);
    if (status == SQUALL_ERR_MEMORY && COMMANDS[i].options & OPTION_THREADS)
        blame_threads(args.threads, err);
    squall_settings_free(args.settings);
    return status;
}

static squall_status dispatch(int argc, char **argv, squall_error *err)
{
    const char *name = argv[1];
    if (asks_for_help(argc, argv)) {
        print_help(stdout, strcmp(name, "help") == 0 && argc > 2 ? argv[2] : name);
        return SQUALL_OK;
    }
    if (strcmp(name, "--version") == 0) {
        printf("squall %s\n", squall_version());
        return SQUALL_OK;
    }
    if (strcmp(name, "settings") == 0)
        return argc > 3 ? arguments_refuse(err, "squall settings takes one word at most")
                        : command_settings(argc == 3 ? argv[2] : "", err);
    if (strcmp(name, "plot") == 0)
        return command_plot(argc - 2, argv + 2, err);
    if (strcmp(name, "merge") == 0)
        return command_merge(argc - 2, argv + 2, err);
    if (strcmp(name, "analyses") == 0)
        return argc > 2 ? arguments_refuse(err, "squall analyses takes no arguments")
                        : command_analyses();
    for (int i = 0; i < (int)(sizeof COMMANDS / sizeof COMMANDS[0]); i++)
        if (strcmp(name, COMMANDS[i].name) == 0)
            return run_command(i, argc - 2, argv + 2, err);
    return arguments_refuse(
        err,
        "unknown command '%s'; there are run, xsec, me, show, plot, merge, settings and analyses",
        name);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr, "");
        return EXIT_BAD_INPUT;
    }
    squall_error err;
    const squall_status status = dispatch(argc, argv, &err);
    if (status != SQUALL_OK)
        return cluster_leave(status == SQUALL_ERR_SETTING || status == SQUALL_ERR_INPUT
                                 ? EXIT_BAD_INPUT
                                 : EXIT_FAILED,
                             err.message);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        snprintf(err.message, sizeof err.message, "cannot write to standard output: %s",
                 strerror(errno));
        return cluster_leave(EXIT_FAILED, err.message);
    }
    return cluster_leave(progress_signal() != 0 ? EXIT_SIGNAL + progress_signal() : EXIT_DONE,
                         NULL);
}
