/* analyses.c: `squall analyses`: the built-in analyses and measurements. */
#include "commands.h"

#include <stdio.h>

squall_status command_analyses(void)
{
    squall_analysis entry;
    for (int i = 0; squall_analysis_describe(i, &entry); i++)
        printf("%-26s %s\n", entry.name, entry.summary);
    return SQUALL_OK;
}
