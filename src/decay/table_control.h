/* table_control.h: the decay table as the card changes it. */
#ifndef SQUALL_DECAY_TABLE_CONTROL_H
#define SQUALL_DECAY_TABLE_CONTROL_H
#include "decay/pattern.h"
#include "decay/table.h"

/* Loads data/decays.txt, with replaced and forced modes. `table` starts as zeros. */
squall_status decay_table_create(decay_table *table, decay_patterns *patterns, arena *memory,
                                 squall_error *err);

/* The branching fraction of the forced modes, among those that are open at this mass. */
double decay_forced_share(const decay_list *list, double mass);

#endif
