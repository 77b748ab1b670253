/* colour.h: the colour lines of a hard event that was read from a file. */
#ifndef SQUALL_IO_LHE_COLOUR_H
#define SQUALL_IO_LHE_COLOUR_H
#include "event/event.h"

/* The incoming and final particles hold the file's tags, and each resonance precedes its products.
 * Renumbers the tags, and gives every resonance the lines that its products leave open. If there
 * are no tags at all, supplies them where only one flow is possible. Returns NULL, or the fault. */
const char *lhe_connect_colours(event *ev, const species_table *table);

#endif
