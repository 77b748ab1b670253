/* table.h: the decay modes of every species, read from text in the format of data/decays.txt. */
#ifndef SQUALL_DECAY_TABLE_H
#define SQUALL_DECAY_TABLE_H
#include "base/alias.h"
#include "decay/mode.h"

enum { DECAY_MAX_MODES = 128 }; /* for one species */

typedef struct {
    decay_mode *modes;
    alias_table choice;
    int n_modes;
    bool has_exclusive;
    double mixing; /* Delta m / Gamma of a meson that oscillates; otherwise 0 */
} decay_list;

typedef struct {
    decay_list lists[SPECIES_MAX]; /* by the index of the species */
} decay_table;

extern const char data_decays[];

/* Reads the text, adds charge conjugates and isospin mirrors, and checks the sums of fractions.
 * The modes still need decay_mode_complete. `table` starts as zeros. */
squall_status decay_table_read(decay_table *table, const char *text, const species_table *particles,
                               arena *memory, squall_error *err);

/* The same, and then completes and checks every mode, and that every species in the text can decay
 * at each mass that it can have. */
squall_status decay_table_load(decay_table *table, const char *text, const species_table *particles,
                               arena *memory, squall_error *err);

#endif
