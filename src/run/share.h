/* share.h: the part of the cross section that some stages leave: the sum of the weights after them
 * over the sum before them. */
#ifndef SQUALL_RUN_SHARE_H
#define SQUALL_RUN_SHARE_H
#include "run/chain.h"

typedef struct {
    uint64_t trials, kept;
    double before, after, before2, after2, product;
    double last; /* the ratio in one trial */
} share_sums;

void share_add(share_sums *sums, double before, double after);
void share_append(share_sums *sums, const share_sums *later);

/* A ratio that is always the same is taken as it is, so that weights of 1 stay exactly 1. */
forced_share share_of(const share_sums *sums);

/* A chain for trial events, which are the same for every seed. It reads a file of its own. */
typedef struct {
    settings config;
    chain links;
} trial_chain;

/* `who` needs the trials, for the message if the input cannot be read twice. */
squall_status trial_chain_create(trial_chain *trial, const chain *links, const char *who,
                                 arena *scratch, squall_error *err);

#endif
