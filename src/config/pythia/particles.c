#include "config/pythia/particles.h"

#include "base/maths.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_CHANNELS = 12, MAX_CODES = 32, PARTICLE = 1, ANTIPARTICLE = 2, BOTH = 3 };

typedef struct {
    int pdg;
    const char *name;
    int channels[MAX_CHANNELS + 1][2]; /* ended by zeros */
} resonance;

static const resonance Z = {23,
                            "Z",
                            {{1, -1},
                             {2, -2},
                             {3, -3},
                             {4, -4},
                             {5, -5},
                             {11, -11},
                             {12, -12},
                             {13, -13},
                             {14, -14},
                             {15, -15},
                             {16, -16}}};
static const resonance W = {
    24,
    "W",
    {{2, -1}, {2, -3}, {2, -5}, {4, -1}, {4, -3}, {4, -5}, {-11, 12}, {-13, 14}, {-15, 16}}};
static const resonance HIGGS = {
    25,
    "H",
    {{4, -4}, {5, -5}, {13, -13}, {15, -15}, {21, 21}, {22, 22}, {22, 23}, {23, 23}, {24, -24}}};
static const resonance TOP = {6, "t", {{0, 0}}};

typedef enum { EVERY, ANY, ALL, MATCH } criterion;

static const struct {
    const char *name;
    criterion test;
    int sides;
    bool on;
} SWITCHES[] = {{"onMode", EVERY, BOTH, true},           {"onIfAny", ANY, BOTH, true},
                {"offIfAny", ANY, BOTH, false},          {"onPosIfAny", ANY, PARTICLE, true},
                {"onNegIfAny", ANY, ANTIPARTICLE, true}, {"onIfAll", ALL, BOTH, true},
                {"offIfAll", ALL, BOTH, false},          {"onIfMatch", MATCH, BOTH, true},
                {"offIfMatch", MATCH, BOTH, false}};

/* The code that a line is about, and what follows its colon; NULL for other lines. */
static const char *property_of(const command_line *line, int *pdg)
{
    char *end;
    const long code = strtol(line->key, &end, 10);
    *pdg = code > 0 && code < 1000000000 ? (int)code : 0;
    return *pdg && *end == ':' ? end + 1 : NULL;
}

/* Signs do not count. */
static bool fits(const int products[2], criterion test, const char *list)
{
    bool used[2] = {false, false};
    int n = 0, found = 0;
    for (char *end; n < MAX_CODES; n++, list = end + strspn(end, ",")) {
        const double code = fabs(strtod(list, &end));
        if (end == list)
            break;
        const int k = !used[0] && code == abs(products[0]) ? 0 : 1;
        if (!used[k] && code == abs(products[k])) {
            used[k] = true;
            found++;
        }
    }
    return test == EVERY || (found > 0 && (test == ANY || (found == n && (test == ALL || n == 2))));
}

/* For each channel, whether it is on for the particle and for its antiparticle. */
static void read_modes(command_lines *all, const resonance *parent, int modes[MAX_CHANNELS])
{
    for (int c = 0; c < MAX_CHANNELS; c++)
        modes[c] = BOTH;
    for (command_line *line = all->lines; line < all->lines + all->n_lines; line++) {
        int pdg;
        const char *property = property_of(line, &pdg);
        for (int k = 0; k < COUNT_OF(SWITCHES) && property && pdg == parent->pdg; k++) {
            if (strcasecmp(property, SWITCHES[k].name) != 0)
                continue;
            int mode = SWITCHES[k].on ? SWITCHES[k].sides : 0;
            if (SWITCHES[k].test == EVERY)
                mode = command_line_is_off(line) ? 0
                       : *line->value == '2'     ? PARTICLE
                       : *line->value == '3'     ? ANTIPARTICLE
                                                 : BOTH;
            for (int c = 0; parent->channels[c][0]; c++)
                if (fits(parent->channels[c], SWITCHES[k].test, line->value))
                    modes[c] = mode;
            line->honoured = true;
            all->latest = line->number;
        }
    }
}

unsigned command_z_fermions(command_lines *all)
{
    int modes[MAX_CHANNELS];
    read_modes(all, &Z, modes);
    unsigned fermions = 0;
    for (int c = 0; Z.channels[c][0]; c++)
        fermions |= (unsigned)(modes[c] & PARTICLE) << Z.channels[c][0];
    return fermions;
}

const char *command_w_charge(command_lines *all)
{
    int modes[MAX_CHANNELS], sides = 0;
    read_modes(all, &W, modes);
    for (int c = 0; W.channels[c][0]; c++)
        sides |= modes[c];
    return sides == PARTICLE ? "+" : sides == ANTIPARTICLE ? "-" : "";
}

/* A charge of the W may have no channels if the process makes only the other. */
static void force_channels(command_lines *all, const resonance *parent, bool one_charge)
{
    int modes[MAX_CHANNELS];
    read_modes(all, parent, modes);
    bool restricted = false;
    for (int c = 0; parent->channels[c][0]; c++)
        restricted |= modes[c] != BOTH;
    for (int anti = 0; anti <= (parent == &W) && restricted; anti++) {
        const int sign = anti ? -1 : 1;
        int n = 0;
        for (int c = 0; parent->channels[c][0]; c++) {
            if (!(modes[c] & (anti ? ANTIPARTICLE : PARTICLE)))
                continue;
            command_add(all, "decays.force", "%d > %d %d", sign * parent->pdg,
                        sign * parent->channels[c][0], sign * parent->channels[c][1]);
            n++;
        }
        if (n == 0 && !one_charge)
            command_refuse(all, "no decay of particle %d that Squall has is left on",
                           sign * parent->pdg);
    }
}

/* Pythia computes the widths of these anew, unless it is forced not to. */
static void translate_resonance(command_lines *all, const resonance *parent)
{
    char key[32], setting[32];
    snprintf(key, sizeof key, "%d:m0", parent->pdg);
    snprintf(setting, sizeof setting, "model.mass.%s", parent->name);
    if (command_peek(all, key))
        command_set(all, setting, "%.12g", command_take_number(all, key, 0.0));
    snprintf(key, sizeof key, "%d:doForceWidth", parent->pdg);
    const bool forced = command_take_flag(all, key, false);
    snprintf(key, sizeof key, "%d:mWidth", parent->pdg);
    snprintf(setting, sizeof setting, "model.width.%s", parent->name);
    if (forced && command_peek(all, key))
        command_set(all, setting, "%.12g", command_take_number(all, key, 0.0));
}

static void translate_property(command_lines *all, const command_line *line)
{
    int pdg;
    const char *property = property_of(line, &pdg);
    if (!property || line->honoured)
        return;
    const bool has_table = pdg == 11 || pdg == 13 || pdg == 15 || pdg > 100;
    const bool is_long_lived = pdg == 13 || pdg == 130 || pdg == 211 || pdg == 321;
    char setting[64];
    if (strcasecmp(property, "mayDecay") == 0) {
        if (is_long_lived && !command_line_is_off(command_peek(all, line->key)))
            return;
        if (!command_take_flag(all, line->key, true))
            command_add(all, "decays.stable", "%d", pdg);
    } else if (has_table &&
               (strcasecmp(property, "m0") == 0 || strcasecmp(property, "tau0") == 0)) {
        snprintf(setting, sizeof setting, "decays.%s.%d", property[1] == '0' ? "mass" : "ctau",
                 pdg);
        command_set(all, setting, "%.12g", command_take_number(all, line->key, 0.0));
    }
}

void command_translate_particles(command_lines *all, command_process process)
{
    static const resonance *const RESONANCES[] = {&TOP, &Z, &W, &HIGGS};
    for (int i = 0; i < COUNT_OF(RESONANCES); i++) {
        translate_resonance(all, RESONANCES[i]);
        if (RESONANCES[i] != &TOP && !(RESONANCES[i] == &Z && process.z_is_decayed))
            force_channels(all, RESONANCES[i], RESONANCES[i] == &W && process.w_has_one_charge);
    }
    for (int i = 0; i < all->n_lines && all->fault.status == SQUALL_OK; i++)
        translate_property(all, &all->lines[i]);
}
