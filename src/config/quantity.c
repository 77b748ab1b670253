#include "config/quantity.h"

#include "base/maths.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *base;
    double factor;
} UNITS[] = {{"MeV", "GeV", 1e-3},
             {"GeV", "GeV", 1.0},
             {"TeV", "GeV", 1e3},
             {"um", "mm", 1e-3},
             {"mm", "mm", 1.0},
             {"cm", "mm", 10.0},
             {"m", "mm", 1e3},
             {"fs", "mm", 1e-3 * MM_PER_PICOSECOND},
             {"ps", "mm", MM_PER_PICOSECOND},
             {"ns", "mm", 1e3 * MM_PER_PICOSECOND}};

bool quantity_parse(const char *text, const char *unit, double *value)
{
    char digits[64];
    text += strspn(text, " \t");
    const size_t length = strspn(text, "+-0123456789.eEdD");
    if (length == 0 || length >= sizeof digits)
        return false;
    for (size_t i = 0; i < length; i++)
        digits[i] = text[i] == 'd' || text[i] == 'D' ? 'e' : text[i];
    digits[length] = '\0';
    char *end;
    *value = strtod(digits, &end);
    if (*end != '\0' || !isfinite(*value))
        return false;

    const char *suffix = text + length + strspn(text + length, " \t");
    if (*suffix == '\0')
        return true;
    for (int i = 0; i < COUNT_OF(UNITS); i++) {
        if (strcmp(UNITS[i].base, unit) == 0 && strcasecmp(UNITS[i].name, suffix) == 0) {
            *value *= UNITS[i].factor;
            return true;
        }
    }
    return false;
}
