/* main.c: picks the command, and turns its outcome into a message and an exit status. */
#include "commands.h"
#include "progress.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2, EXIT_SIGNAL = 128 };

static const char USAGE[] =
    "Squall makes collider events from a short card.\n"
    "\n"
    "  squall run  [CARD] [key=value ...] [-n EVENTS] [-j THREADS] [-s SEED] [--first INDEX]\n"
    "              [-o FILE]... [--json]                  make events\n"
    "  squall xsec [CARD] [key=value ...] [-j THREADS] [-s SEED] [--json]\n"
    "                                                     the cross section alone\n"
    "  squall me   [CARD] [key=value ...] < POINTS        |M|^2 for each line of momenta\n"
    "  squall show [CARD] [key=value ...] --event INDEX [-o event.svg]\n"
    "                                                     list or draw one event\n"
    "  squall plot FILE.yoda[:Title=NAME]... [--data FILE.yoda]... [--title TEXT] -o report.html\n"
    "                                                     runs and data on one page\n"
    "  squall settings [WORD]                             each setting's default and meaning\n"
    "  squall analyses                                    the built-in analyses\n"
    "\n"
    "  key=value  overrides the card; nested keys are dotted and the value is YAML\n"
    "  -o FILE    .hepmc (HepMC3), .hepmc2 or .lhe, each also with .gz or .zst;\n"
    "             - is HepMC3 on standard output;\n"
    "             .yoda has the histograms of the analyses, and .html their plots\n"
    "  -j         threads, by default one for each core; the events do not depend on it\n"
    "  --first    the index of the first event, to continue or share out a run\n"
    "  --json     a summary for scripts, as one line on standard output\n"
    "\n"
    "  squall run beams='p p' energy=13000 process='p p > t t~' -n 1000 -o top.hepmc\n"
    "  squall run lhe=events.lhe.gz -o showered.hepmc.gz\n";

static const struct {
    const char *name;
    squall_status (*run)(const arguments *args, squall_error *err);
    unsigned options;
} COMMANDS[] = {
    {"run", command_run,
     OPTION_EVENTS | OPTION_THREADS | OPTION_SEED | OPTION_FIRST | OPTION_OUTPUT | OPTION_JSON},
    {"xsec", command_xsec, OPTION_THREADS | OPTION_SEED | OPTION_JSON},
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

static squall_status dispatch(int argc, char **argv, squall_error *err)
{
    const char *name = argv[1];
    if (asks_for_help(argc, argv)) {
        fputs(USAGE, stdout);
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
    if (strcmp(name, "analyses") == 0)
        return argc > 2 ? arguments_refuse(err, "squall analyses takes no arguments")
                        : command_analyses();
    for (size_t i = 0; i < sizeof COMMANDS / sizeof COMMANDS[0]; i++) {
        if (strcmp(name, COMMANDS[i].name) != 0)
            continue;
        arguments args;
        squall_status status = arguments_parse(argc - 2, argv + 2, COMMANDS[i].options, &args, err);
        if (status == SQUALL_OK)
            status = COMMANDS[i].run(&args, err);
        squall_settings_free(args.settings);
        return status;
    }
    return arguments_refuse(
        err, "unknown command '%s'; there are run, xsec, me, show, plot, settings and analyses",
        name);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs(USAGE, stderr);
        return EXIT_BAD_INPUT;
    }
    squall_error err;
    const squall_status status = dispatch(argc, argv, &err);
    if (status != SQUALL_OK) {
        fprintf(stderr, "squall: error: %s\n", err.message);
        return status == SQUALL_ERR_SETTING || status == SQUALL_ERR_INPUT ? EXIT_BAD_INPUT
                                                                          : EXIT_FAILED;
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "squall: error: cannot write to standard output: %s\n", strerror(errno));
        return EXIT_FAILED;
    }
    if (progress_signal() != 0) {
        fputs("squall: interrupted; the files are complete up to here\n", stderr);
        return EXIT_SIGNAL + progress_signal();
    }
    return EXIT_DONE;
}
