/* table.h: the decay modes of every species, read from text in the format of data/decays.txt. */
#ifndef SQUALL_DECAY_TABLE_H
#define SQUALL_DECAY_TABLE_H
#include "base/alias.h"
#include "decay/mode.h"

enum { DECAY_MAX_MODES = 128 }; /* for one species */

typedef struct {
    decay_mode *modes;
    alias_table choice;
    alias_table forced; /* among the modes that the card forces; of size 0 if it does not */
    int n_modes;
    bool has_exclusive;
    double mixing; /* 1/ps: Delta m of a meson that oscillates; otherwise 0 */
} decay_list;

typedef struct {
    decay_list lists[SPECIES_MAX]; /* by the index of the species */
} decay_table;

extern const char data_decays[];

/* Reads the text, adds charge conjugates and isospin mirrors, and checks the sums of fractions.
 * The modes still need decay_mode_complete. `table` starts as zeros. */
squall_status decay_table_read(decay_table *table, const char *text, const species_table *particles,
                               arena *memory, squall_error *err);

/* Completes and checks every mode, and that every species with modes can decay at each mass that it
 * can have. A mode that is too heavy for its parent is refused, or dropped if the card has changed
 * masses. */
squall_status decay_table_complete(decay_table *table, singlet_catalogue *catalogue,
                                   bool masses_changed, squall_error *err);

/* Gives a mode the matrix element that n words name. */
squall_status decay_shape_read(char *const *words, int n, decay_mode *mode, squall_error *err);

#endif
