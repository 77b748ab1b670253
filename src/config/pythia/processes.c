#include "config/pythia/processes.h"

#include "base/maths.h"
#include "config/pythia/particles.h"

#include <string.h>
#include <strings.h>

/* GeV: Pythia's defaults for the least mass of a virtual photon, and for the least transverse
 * momentum where a product is massless. */
static const double LEAST_MASS = 10.0, LEAST_PT = 1.0;

static const char GROUPS[] = "SoftQCD HardQCD PromptPhoton WeakSingleBoson WeakDoubleBoson "
                             "WeakBosonAndParton Top HiggsSM";

typedef enum { SOFT, HADRONS, ANY_BEAMS, LEPTONS } process_class;

typedef struct {
    const char *group, *switches; /* exactly these are on */
    process_class class;
    const char *incoming; /* NULL for the beams */
    const char *outgoing; /* it may begin with Z, for a Z or virtual photon */
    const char *with_pt;  /* whose transverse momentum pTHat is; NULL for 2 > 1 and 2 > 3 */
    const char *massive;  /* the quarks that need their masses */
} process_row;

static const process_row ROWS[] = {
    {"SoftQCD", "inelastic", SOFT, NULL, "inelastic", NULL, NULL},
    {"SoftQCD", "nonDiffractive singleDiffractive doubleDiffractive", SOFT, NULL, "inelastic", NULL,
     NULL},
    {"SoftQCD", "nonDiffractive", SOFT, NULL, "non-diffractive", NULL, NULL},
    {"SoftQCD", "elastic", SOFT, NULL, "elastic", NULL, NULL},
    {"SoftQCD", "singleDiffractive", SOFT, NULL, "single-diffractive", NULL, NULL},
    {"SoftQCD", "doubleDiffractive", SOFT, NULL, "double-diffractive", NULL, NULL},
    {"HardQCD", "all", HADRONS, NULL, "j j", "j1", NULL},
    {"HardQCD", "gg2gg", HADRONS, "g g", "g g", "j1", NULL},
    {"HardQCD", "hardccbar", HADRONS, NULL, "c c~", "c", "[b, c]"},
    {"HardQCD", "gg2ccbar qqbar2ccbar", HADRONS, NULL, "c c~", "c", "[b, c]"},
    {"HardQCD", "gg2ccbar", HADRONS, "g g", "c c~", "c", "[b, c]"},
    {"HardQCD", "hardbbbar", HADRONS, NULL, "b b~", "b", "b"},
    {"HardQCD", "gg2bbbar qqbar2bbbar", HADRONS, NULL, "b b~", "b", "b"},
    {"HardQCD", "gg2bbbar", HADRONS, "g g", "b b~", "b", "b"},
    {"PromptPhoton", "qg2qgamma qqbar2ggamma", HADRONS, NULL, "a j", "j1", NULL},
    {"PromptPhoton", "ffbar2gammagamma", ANY_BEAMS, NULL, "a a", "a1", NULL},
    {"WeakSingleBoson", "ffbar2gmZ", ANY_BEAMS, NULL, "Z", NULL, NULL},
    {"WeakSingleBoson", "ffbar2W", HADRONS, NULL, "w", NULL, NULL},
    {"WeakBosonAndParton", "qqbar2gmZg qg2gmZq", HADRONS, NULL, "Z j", "j1", NULL},
    {"WeakBosonAndParton", "qqbar2Wg qg2Wq", HADRONS, NULL, "w j", "j1", NULL},
    {"WeakDoubleBoson", "ffbar2WW", ANY_BEAMS, NULL, "w+ w-", "w+", NULL},
    {"WeakDoubleBoson", "ffbar2ZW", HADRONS, NULL, "w z", "z", NULL},
    {"WeakDoubleBoson", "ffbar2gmZgmZ", ANY_BEAMS, NULL, "z z", "z", NULL},
    {"Top", "gg2ttbar qqbar2ttbar", HADRONS, NULL, "t t~", "t", NULL},
    {"Top", "gg2ttbar", HADRONS, "g g", "t t~", "t", NULL},
    {"Top", "ffbar2ttbar(s:gmZ)", LEPTONS, NULL, "t t~", "t", NULL},
    {"HiggsSM", "gg2H", HADRONS, "g g", "h", NULL, NULL},
    {"HiggsSM", "ffbar2HZ", ANY_BEAMS, NULL, "z h", "h", NULL},
    {"HiggsSM", "ffbar2HW", HADRONS, NULL, "w h", "h", NULL},
    {"HiggsSM", "gg2Httbar qqbar2Httbar", HADRONS, NULL, "t t~ h", NULL, NULL}};

static bool is_on(const command_lines *all, const char *group, const char *name, int length)
{
    char key[80];
    snprintf(key, sizeof key, "%s:%.*s", group, length, name);
    const command_line *line = command_peek(all, key);
    return line && !command_line_is_off(line);
}

/* How many different switches are on, in all groups. Those that are off need nothing more. */
static int count_switches(command_lines *all)
{
    int n = 0;
    for (command_line *line = all->lines; line < all->lines + all->n_lines; line++) {
        if (!command_line_in(line, GROUPS))
            continue;
        const command_line *last = command_peek(all, line->key);
        const bool covered = command_line_in(line, "HardQCD") && is_on(all, "HardQCD", "all", 3) &&
                             !command_line_is(line, "HardQCD:all") && !strchr(line->key, '3') &&
                             strchr(line->key, '2');
        line->honoured = line != last || command_line_is_off(line) || covered;
        n += !line->honoured;
    }
    return n;
}

static bool row_fits(const command_lines *all, const process_row *row, int n_on, bool leptons)
{
    for (const char *name = row->switches; *name; name += strspn(name, " "), n_on--) {
        const int length = (int)strcspn(name, " ");
        if (!is_on(all, row->group, name, length))
            return false;
        name += length;
    }
    return n_on == 0 && (leptons ? row->class >= ANY_BEAMS : row->class != LEPTONS);
}

/* The fermions that stand for a Z or virtual photon with the channels that are on; NULL unless
 * they are one final state, which these beams make by annihilation alone. */
static const char *fermions_of_z(command_lines *all, const char *leptons)
{
    static const struct {
        unsigned fermions;
        const char *names;
    } STATES[] = {{1U << 11, "e+ e-"},  {1U << 13, "mu+ mu-"}, {1U << 15, "ta+ ta-"},
                  {1U << 12, "ve ve~"}, {1U << 14, "vm vm~"},  {1U << 16, "vt vt~"},
                  {5U << 11, "l+ l-"},  {21U << 12, "vl vl~"}, {31U << 1, "j j"},
                  {1U << 1, "d d~"},    {1U << 2, "u u~"},     {1U << 3, "s s~"},
                  {1U << 4, "c c~"},    {1U << 5, "b b~"}};
    const unsigned on = command_z_fermions(all);
    const unsigned like_beams = !leptons ? 31U << 1 : *leptons == 'e' ? 3U << 11 : 3U << 13;
    for (int i = 0; i < COUNT_OF(STATES) && !(on & like_beams); i++)
        if (STATES[i].fermions == on)
            return STATES[i].names;
    return NULL;
}

/* A greatest value below the least one is no limit. */
static void add_window(command_lines *all, const char *what, double least, double most)
{
    if (least > 0.0)
        command_add(all, "cuts", "%s > %.12g", what, least);
    if (most > least)
        command_add(all, "cuts", "%s < %.12g", what, most);
}

static void translate_pt(command_lines *all, const process_row *row)
{
    const bool has_jets = strcmp(row->with_pt, "j1") == 0, massless = row->with_pt[1] == '1';
    const double least =
        max_of(command_take_number(all, "PhaseSpace:pTHatMin", 0.0),
               massless ? command_take_number(all, "PhaseSpace:pTHatMinDiverge", LEAST_PT) : 0.0);
    const double most = command_take_number(all, "PhaseSpace:pTHatMax", -1.0);
    char pt[16];
    snprintf(pt, sizeof pt, "pt(%s)", massless && !has_jets ? "a" : row->with_pt);
    if (has_jets)
        command_set(all, "jets.pt_min", "%.12g", least);
    add_window(all, pt, has_jets ? 0.0 : least, most > least ? most : 0.0);
    const double reference = command_take_number(all, "PhaseSpace:bias2SelectionRef", 10.0);
    const double power = command_take_number(all, "PhaseSpace:bias2SelectionPow", 4.0);
    if (command_take_flag(all, "PhaseSpace:bias2Selection", false))
        command_set(all, "weights.bias", "(pt(%s%s) / %.12g)^%.12g", row->with_pt,
                    strcmp(row->outgoing, "z z") == 0 ? "1" : "", reference, power);
}

static void translate_masses(command_lines *all, const process_row *row, const char *fermions,
                             bool radiating)
{
    double least = command_take_number(all, "PhaseSpace:mHatMin", 0.0);
    double most = command_take_number(all, "PhaseSpace:mHatMax", -1.0);
    if (fermions) {
        const double pair_least = command_take_number(all, "23:mMin", LEAST_MASS);
        const double pair_most = command_take_number(all, "23:mMax", -1.0);
        const int length = (int)strcspn(fermions, " ");
        char pair[32];
        snprintf(pair, sizeof pair, "m(%.*s,%s)", length, fermions, fermions + length);
        if (row->with_pt)
            add_window(all, pair, pair_least, pair_most);
        else if (pair_most > pair_least)
            most = most > least ? min_of(most, pair_most) : pair_most;
        least = row->with_pt ? least : max_of(least, pair_least);
    }
    if (radiating && least > 0.0)
        command_set(all, "beam_radiation_min_mass", "%.12g", least);
    add_window(all, "m(all)", radiating ? 0.0 : least, most > least ? most : 0.0);
}

static void take_switches(command_lines *all)
{
    for (const command_line *line = all->lines; line < all->lines + all->n_lines; line++)
        if (command_line_in(line, GROUPS) && !line->honoured)
            command_take_flag(all, line->key, false);
}

static command_process translate_hard(command_lines *all, const process_row *row,
                                      const char *leptons)
{
    const bool has_z = *row->outgoing == 'Z';
    const char *fermions = has_z ? fermions_of_z(all, leptons) : NULL;
    if (has_z && !fermions && leptons)
        command_refuse(all, "with lepton beams, 23:onMode = off and 23:onIfAny must leave the five "
                            "quarks, or one fermion that is not of the beams' family");
    const bool has_w = row->outgoing[0] == 'w' && row->outgoing[1] != '+';
    const char *charge = has_w ? command_w_charge(all) : "";
    const char *incoming = row->incoming ? row->incoming : "p p";
    const char *boson = has_w ? "w" : has_z ? "z" : "";
    command_set(all, "process", "%s > %s%s%s", leptons ? leptons : incoming,
                fermions ? fermions : boson, charge, row->outgoing + strlen(boson));
    if (row->massive)
        command_set(all, "model.massive", "%s", row->massive);
    if (!fermions && strpbrk(row->outgoing, "Zzw"))
        fputs("\n  W and Z are made on their mass shells, and without a virtual photon",
              all->remarks);
    if (!leptons && strchr(row->outgoing, 'w'))
        command_set(all, "model.ckm", "true");
    const bool radiating = leptons && command_take_flag(all, "PDF:lepton", true);
    if (radiating)
        command_set(all, "beam_radiation", "true");
    translate_masses(all, row, fermions, radiating);
    if (row->with_pt)
        translate_pt(all, row);
    return (command_process){true, fermions != NULL, *charge != '\0'};
}

command_process command_translate_process(command_lines *all, const char *leptons)
{
    const int n_on = count_switches(all);
    for (const process_row *row = ROWS; row < ROWS + COUNT_OF(ROWS); row++) {
        if (!row_fits(all, row, n_on, leptons != NULL))
            continue;
        take_switches(all);
        if (row->class != SOFT)
            return translate_hard(all, row, leptons);
        command_set(all, "process", "%s", row->outgoing);
        break;
    }
    return (command_process){0};
}
