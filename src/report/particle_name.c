#include "report/particle_name.h"

#include "base/maths.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Names that are no letter or Greek word with indices after it. */
static const char *const SPECIAL[][3] = {
    {"ve", "\\nu", "e"},      {"vm", "\\nu", "\\mu"}, {"vt", "\\nu", "\\tau"}, {"ta", "\\tau", ""},
    {"a", "\\gamma", ""},     {"z", "Z", ""},         {"w", "W", ""},          {"h", "H", ""},
    {"J/psi", "J/\\psi", ""}, {"K0S", "K", "S"},      {"K0L", "K", "L"},       {"Ds", "D", "s"},
    {"Bs", "B", "s"},         {"Bc", "B", "c"}};

static size_t append(char *text, size_t room, const char *more, size_t length)
{
    const size_t used = strlen(text);
    snprintf(text + used, room - used, "%.*s", (int)length, more);
    return length;
}

/* Sets the letter and starts the lower index; returns the rest of the name. */
static const char *split_letter(const species *kind, char letter[16], char below[16])
{
    const char *name = kind->name;
    for (int i = 0; i < COUNT_OF(SPECIAL); i++) {
        const size_t length = strlen(SPECIAL[i][0]);
        if (strncmp(name, SPECIAL[i][0], length) == 0 && !isalpha((unsigned char)name[length]) &&
            (length > 1 || !pdg_is_hadron(kind->pdg))) {
            append(letter, 16, SPECIAL[i][1], 15);
            append(below, 16, SPECIAL[i][2], 15);
            return name + length;
        }
    }
    size_t length = 0;
    while (isalpha((unsigned char)name[length]))
        length++;
    append(letter, 16, "\\", length > 1 && !pdg_is_diquark(kind->pdg));
    return name + append(letter, 16, name, length);
}

void particle_name_tex(const species *kind, char out[PARTICLE_NAME_ROOM])
{
    char letter[16] = "", below[16] = "", above[16] = "";
    const char *rest = split_letter(kind, letter, below);
    const bool neutral_mark =
        kind->charge3 == 0 && (pdg_is_baryon(kind->pdg) || !strchr(rest, '_'));
    for (; *rest; rest++) {
        if (*rest == '(')
            rest += strcspn(rest, ")");
        else if (strchr("*'+-", *rest) || (*rest == '0' && rest[1] == '\0' && neutral_mark))
            append(above, sizeof above, rest, 1);
        else if (isalnum((unsigned char)*rest))
            append(below, sizeof below, rest, 1);
    }
    if (abs(kind->pdg) == PDG_PROTON || abs(kind->pdg) == 2112)
        *above = '\0';
    snprintf(out, PARTICLE_NAME_ROOM, "$%s{%s}_{\\mathrm{%s}}^{%s}$",
             strchr(kind->name, '~') ? "\\bar" : "", letter, below, above);
}
