/* plot.c: `squall plot`: YODA files as one page. */
#include "commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* "FILE" or, as Rivet's tools take it, "FILE:Title=NAME". */
static squall_plot_input input_of(char *word, bool measured)
{
    static const char MARK[] = ":Title=";
    char *mark = access(word, F_OK) == 0 ? NULL : strstr(word, MARK);
    if (mark)
        *mark = '\0';
    return (squall_plot_input){word, mark ? mark + strlen(MARK) : NULL, measured};
}

static squall_status parse(int argc, char **argv, squall_plot_input *inputs,
                           squall_plot_options *options, squall_error *err)
{
    for (int i = 0; i < argc; i++) {
        const char *word = argv[i];
        const bool output = strcmp(word, "-o") == 0 || strcmp(word, "--output") == 0;
        const bool title = strcmp(word, "--title") == 0, data = strcmp(word, "--data") == 0;
        if (word[0] == '-' && !output && !title && !data)
            return arguments_refuse(err, "this command has no option %s; see squall --help", word);
        if (word[0] == '-' && ++i == argc)
            return arguments_refuse(err, "%s needs a value", word);
        if (output && options->output)
            return arguments_refuse(err, "squall plot writes one page");
        if (output)
            options->output = argv[i];
        else if (title)
            options->title = argv[i];
        else
            inputs[options->n_inputs++] = input_of(argv[i], data);
    }
    return options->output ? SQUALL_OK
                           : arguments_refuse(err, "say where the page goes: squall plot A.yoda "
                                                   "[B.yoda ...] -o report.html");
}

squall_status command_plot(int argc, char **argv, squall_error *err)
{
    squall_plot_input *inputs = calloc((size_t)argc + 1, sizeof *inputs);
    if (!inputs)
        return arguments_no_memory(err);
    squall_plot_options options = {.inputs = inputs};
    squall_status status = parse(argc, argv, inputs, &options, err);
    if (status == SQUALL_OK)
        status = squall_plot(&options, err);
    if (status == SQUALL_OK)
        fprintf(stderr, "written to      %s\n", options.output);
    free(inputs);
    return status;
}
