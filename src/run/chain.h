/* chain.h: the source and the list of stages that the settings ask for. */
#ifndef SQUALL_RUN_CHAIN_H
#define SQUALL_RUN_CHAIN_H
#include "event/stage.h"

enum { CHAIN_MAX_STAGES = 16 };

typedef struct {
    const settings *config;
    const standard_model *model;
    event_source source;
    int n_stages;
    int n_hard_stages; /* the first so many complete the hard event */
    stage stages[CHAIN_MAX_STAGES];
} chain;

squall_status chain_build(chain *links, arena *memory, const settings *config, int threads,
                          squall_error *err);

#endif
