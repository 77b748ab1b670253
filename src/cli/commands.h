/* commands.h: the commands of `squall`. */
#ifndef SQUALL_CLI_COMMANDS_H
#define SQUALL_CLI_COMMANDS_H
#include "arguments.h"

#include <stdio.h>

squall_status command_run(const arguments *args, squall_error *err);
squall_status command_xsec(const arguments *args, squall_error *err);
squall_status command_me(const arguments *args, squall_error *err);
squall_status command_show(const arguments *args, squall_error *err);

/* Lists the settings that mention `word`, or all for "". */
squall_status command_settings(const char *word, squall_error *err);

squall_status command_analyses(void);

/* Both take the words after their names, which are no settings. */
squall_status command_merge(int argc, char **argv, squall_error *err);
squall_status command_plot(int argc, char **argv, squall_error *err);

/* Creates the generator and prints its notice, if any. */
squall_status start_generator(const arguments *args, squall_generator **out, squall_error *err);

void print_cross_section(FILE *out, squall_cross_section sigma);

/* Of one command; of all if there is none of that name. */
void print_help(FILE *out, const char *command);

/* Nothing without merging. The second continues a JSON object. */
void print_multiplicities(const squall_generator *generator);
void print_multiplicities_json(const squall_generator *generator);

#endif
