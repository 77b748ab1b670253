/* help.c: `squall --help`, and that of each command. */
#include "commands.h"

#include <string.h>

#define OVERRIDES                                                                                  \
    "  key=value      overrides the card; nested keys are dotted and the value is YAML\n"
#define THREADS "  -j, --threads  by default one for each core; no result depends on it\n"
#define SEED "  -s, --seed     event N is a function of the card, the seed and N\n"
#define JSON "  --json         a summary for scripts, as one line on standard output\n"

static const struct {
    const char *name, *usage, *purpose, *options, *examples;
} COMMANDS[] = {
    {"run",
     "[CARD] [key=value ...] [-n EVENTS] [-j THREADS] [-s SEED] [--first INDEX]\n"
     "             [-o FILE]... [--json]",
     "Makes events. CARD is YAML, a Pythia .cmnd file, or an output whose run is to be repeated.",
     OVERRIDES "  -n, --events   by default 1000, or all of a Les Houches file\n" THREADS SEED
               "  --first        the index of the first event, to continue or share out a run\n"
               "  -o, --output   events: .hepmc (HepMC3), .hepmc2, .lhe, .lheh5, .h5 (columns), "
               "or\n"
               "                 - for HepMC3 on standard output; histograms: .yoda; their plots: "
               ".html.\n"
               "                 Add .gz or .zst to compress\n" JSON,
     "  squall run beams='p p' energy=13000 process='p p > t t~' -n 1000 -o top.hepmc\n"
     "  squall run lhe=events.lhe.gz -o showered.hepmc.gz\n"
     "  squall run card.yaml 'filter.hadrons=2 x pt(mu) > 4' -o dimuons.hepmc\n"
     "  squall run card.yaml --first 1000000 -n 1000000 -o part1.yoda\n"
     "  mpirun -n 64 squall run card.yaml -n 1e8 -o all.yoda\n"},
    {"xsec", "[CARD] [key=value ...] [-j THREADS] [-s SEED] [--json]",
     "Finds the cross section alone.", OVERRIDES THREADS SEED JSON,
     "  squall xsec card.yaml energy=13600 integration.precision=0.001\n"},
    {"me", "[CARD] [key=value ...] < POINTS",
     "Prints |M|^2 for each line of momenta: E px py pz of each particle, incoming first.",
     OVERRIDES,
     "  echo '50 0 0 50  50 0 0 -50  50 30 0 40  50 -30 0 -40' | squall me process='u u~ > g g'\n"},
    {"show", "[CARD] [key=value ...] --event INDEX [-s SEED] [-o FILE.svg]",
     "Lists or draws one event.",
     OVERRIDES SEED "  -o, --output   a picture in place of the list\n",
     "  squall show card.yaml --event 7 -o event.svg\n"},
    {"plot", "FILE.yoda[:Title=NAME]... [--data FILE.yoda]... [--title TEXT] -o REPORT.html",
     "Puts runs and measurements on one page of plots.",
     "  --data         a file of measurements\n  --title        the heading of the page\n",
     "  squall plot string.yoda cluster.yoda:Title=Clusters -o report.html\n"},
    {"merge", "FILE.yoda... -o ALL.yoda [--json]",
     "Joins the histograms of jobs that ran one card.", JSON,
     "  squall merge part*.yoda -o all.yoda\n"},
    {"settings", "[WORD]", "Gives the default, range and meaning of each setting.",
     "  WORD           only the settings that mention it\n", "  squall settings shower\n"},
    {"analyses", "", "Lists the built-in analyses and measurements.", "", "  squall analyses\n"},
};
enum { N_COMMANDS = sizeof COMMANDS / sizeof COMMANDS[0] };

void print_help(FILE *out, const char *command)
{
    for (int i = 0; i < N_COMMANDS; i++) {
        if (strcmp(command, COMMANDS[i].name) == 0) {
            fprintf(out, "  squall %s %s\n\n%s\n\n%s\nExamples:\n%s", command, COMMANDS[i].usage,
                    COMMANDS[i].purpose, COMMANDS[i].options, COMMANDS[i].examples);
            return;
        }
    }
    fputs("Squall makes collider events from a short card.\n\n", out);
    for (int i = 0; i < N_COMMANDS; i++)
        fprintf(out, "  squall %s %s\n      %s\n", COMMANDS[i].name, COMMANDS[i].usage,
                COMMANDS[i].purpose);
    fprintf(out,
            "\nOptions of run:\n%s\nExamples:\n%s\n"
            "See also squall COMMAND --help, squall --version and man squall.\n",
            COMMANDS[0].options, COMMANDS[0].examples);
}
