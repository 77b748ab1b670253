/* settings.c: `squall settings`: the manual of the settings. */
#include "commands.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { TEXT_WIDTH = 92 };

static bool mentions(const char *text, const char *word)
{
    for (; *text; text++)
        if (strncasecmp(text, word, strlen(word)) == 0)
            return true;
    return false;
}

static void print_wrapped(const char *text)
{
    while (*text) {
        int length = (int)strlen(text);
        if (length > TEXT_WIDTH)
            for (length = TEXT_WIDTH; length > TEXT_WIDTH / 2 && text[length] != ' ';)
                length--;
        printf("    %.*s\n", length, text);
        text += length + (text[length] == ' ');
    }
}

static void print_setting(const squall_setting *setting)
{
    printf("%s: %s  (", setting->key, *setting->default_value ? setting->default_value : "not set");
    if (*setting->choices)
        printf("one of: %s", setting->choices);
    else if (setting->min < setting->max)
        printf("%s from %g to %g", setting->type, setting->min, setting->max);
    else
        printf("%s", setting->type);
    printf("%s%s)\n", *setting->unit ? " " : "", setting->unit);
    print_wrapped(setting->meaning);
}

squall_status command_settings(const char *word, squall_error *err)
{
    int shown = 0;
    squall_setting setting;
    for (int i = 0; squall_setting_describe(i, &setting); i++) {
        if (mentions(setting.key, word) || mentions(setting.meaning, word)) {
            print_setting(&setting);
            shown++;
        }
    }
    if (shown == 0)
        return arguments_refuse(err, "no setting mentions '%s'; did you mean '%s'?", word,
                                squall_setting_nearest(word));
    return SQUALL_OK;
}
