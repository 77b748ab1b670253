/* labels.h: the names that stand for particles in processes and in cuts, such as e-, j and l+. */
#ifndef SQUALL_HARD_LABELS_H
#define SQUALL_HARD_LABELS_H
#include <stdbool.h>
#include <stdint.h>

enum {
    LABEL_JET = 0,
    PROCESS_LABEL_COUNT = 39,
    /* Those from here on are for expressions alone. The last two stand for a sum of momenta. */
    LABEL_MISSING = 40,
    LABEL_ALL = 41,
    LABEL_COUNT = 42,
    LABEL_MAX_MEMBERS = 11
};

extern const char *const label_names[LABEL_COUNT];

bool label_holds(int label, int pdg);

/* Of a label for processes. Returns how many. */
int label_members(int label, int pdg[LABEL_MAX_MEMBERS]);

/* The label of this one particle. */
const char *label_of(int pdg);

#endif
