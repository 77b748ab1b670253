/* flavours.h: the ways to fill a process's labels with particles. */
#ifndef SQUALL_HARD_FLAVOURS_H
#define SQUALL_HARD_FLAVOURS_H
#include "hard/process.h"

typedef struct flavour_channel {
    int pdg[MAX_LEGS];
    bool from_beam[2];  /* whether leg 0 may come from the first beam, and from the second */
    uint32_t ew_orders; /* bit k: it has a diagram with e^k */
    double threshold;   /* GeV: the least energy for the final state with its physical masses */
    uint64_t identity;
    struct flavour_channel *next;
} flavour_channel;

/* Lists every choice that conserves charge and the numbers of quarks and leptons, once: exchanging
 * the beams or the products of one mother makes no new one. Partons are ordered by their role, so
 * that channels which share an amplitude mostly do so leg by leg. Quarks keep their generation
 * unless `with_mixing`. */
squall_status flavours_list(arena *memory, const process *parsed, bool with_mixing,
                            flavour_channel **first, squall_error *err);

/* Exchanges legs 0 and 1, and orders the partons to suit. */
void flavours_mirror(const process *parsed, flavour_channel *channel);

#endif
