/* multiplicities.c: the table of a merged sample in the summary, for people and for scripts. */
#include "commands.h"

#include <stdio.h>

void print_multiplicities(const squall_generator *generator)
{
    squall_multiplicity row;
    for (int jets = 0; squall_generator_multiplicity(generator, jets, &row); jets++) {
        if (jets == 0)
            fputs("extra jets      share  efficiency  start, s  hard event, ms\n", stderr);
        fprintf(stderr, "%10d %9.2f%% %10.1f%% %9.2f %15.3f\n", jets, 100.0 * row.share,
                100.0 * row.efficiency, row.start_seconds, 1e3 * row.seconds_per_event);
    }
}

void print_multiplicities_json(const squall_generator *generator)
{
    squall_multiplicity row;
    int jets = 0;
    for (; squall_generator_multiplicity(generator, jets, &row); jets++)
        printf("%s{\"jets\": %d, \"share\": %.6g, \"efficiency\": %.6g, \"init_s\": %.4f, "
               "\"s_per_event\": %.4g}",
               jets == 0 ? ", \"multiplicities\": [" : ", ", jets, row.share, row.efficiency,
               row.start_seconds, row.seconds_per_event);
    if (jets > 0)
        putchar(']');
}
