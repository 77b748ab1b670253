/* command_file.h: a command file of Pythia 8, read as a card. */
#ifndef SQUALL_CONFIG_PYTHIA_COMMAND_FILE_H
#define SQUALL_CONFIG_PYTHIA_COMMAND_FILE_H
#include "config/settings.h"

/* Whether the text has a line such as "Beams:eCM = 13000" before any line of a card. */
bool command_file_is_meant(const char *text);

/* Refuses a file with lines that would have changed which events are made, and names them. Other
 * lines that have no counterpart are named in config->notice, along with the card that results. */
squall_status command_file_read(settings *config, const char *text, const char *name,
                                squall_error *err);

#endif
