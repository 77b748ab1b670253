/* recall.h: the settings that one of Squall's outputs records, so that its run can be repeated. */
#ifndef SQUALL_IO_RECALL_H
#define SQUALL_IO_RECALL_H
#include "config/settings.h"

/* Reads a card, or, if the path has the ending of an output, the card in that file. */
squall_status recall_or_read_card(settings *config, const char *path, squall_error *err);

#endif
