/* merge.c: `squall merge`: the histograms of many jobs as those of one run. */
#include "commands.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static squall_status merge(int argc, char **argv, const char **inputs, squall_error *err)
{
    const char *output = NULL;
    bool json = false;
    int n = 0;
    for (int i = 0; i < argc; i++) {
        const bool names_output = strcmp(argv[i], "-o") == 0 || strcmp(argv[i], "--output") == 0;
        if (names_output && (output || i + 1 == argc))
            return arguments_refuse(err, "%s needs a value, and comes once", argv[i]);
        if (names_output)
            output = argv[++i];
        else if (strcmp(argv[i], "--json") == 0)
            json = true;
        else if (argv[i][0] == '-')
            return arguments_refuse(err, "this command has no option %s; see squall --help",
                                    argv[i]);
        else
            inputs[n++] = argv[i];
    }
    if (!output)
        return arguments_refuse(err, "say where the result goes: squall merge A.yoda B.yoda ... -o "
                                     "all.yoda");
    squall_merge_summary summary;
    if (squall_merge(inputs, n, output, &summary, err) != SQUALL_OK)
        return err->status;
    print_cross_section(stderr, summary.cross_section);
    fprintf(stderr, "events          %" PRIu64 " from %d files\nwritten to      %s\n",
            summary.events, n, output);
    if (json)
        printf(
            "{\"cross_section_pb\": %.10g, \"cross_section_error_pb\": %.6g, \"events\": %" PRIu64
            "}\n",
            summary.cross_section.value, summary.cross_section.error, summary.events);
    return SQUALL_OK;
}

squall_status command_merge(int argc, char **argv, squall_error *err)
{
    const char **inputs = calloc((size_t)argc + 1, sizeof *inputs);
    if (!inputs)
        return arguments_no_memory(err);
    const squall_status status = merge(argc, argv, inputs, err);
    free(inputs);
    return status;
}
