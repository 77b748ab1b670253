/* columns.h: events as a growing array for each quantity. */
#ifndef SQUALL_RUN_COLUMNS_H
#define SQUALL_RUN_COLUMNS_H
#include "event/event.h"

#include <squall/batch.h>

typedef struct columns columns;

/* `contents` is as for squall_batch_create. NULL when memory is out. */
columns *columns_create(arena *memory, int contents);
int columns_contents(const columns *table);

void columns_clear(columns *table);

/* Both give false when memory is out. The second leaves `part` empty. */
bool columns_add_event(columns *table, const event *ev, const species_table *known);
bool columns_take(columns *table, columns *part);

squall_columns columns_view(const columns *table);

#endif
