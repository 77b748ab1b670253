/* hadron_model.h: what a hadronization model offers. The models are listed in hadron.c. */
#ifndef SQUALL_HADRON_HADRON_MODEL_H
#define SQUALL_HADRON_HADRON_MODEL_H
#include "base/tally.h"
#include "hadron/flavour.h"
#include "hadron/hadron_list.h"
#include "hadron/singlet.h"

typedef enum {
    FRAGMENT_DONE,
    FRAGMENT_TOO_LIGHT, /* none of the hadron pairs that were tried fits: see small_system.h */
    FRAGMENT_FAILED
} fragment_result;

typedef struct {
    const char *name;
    flavour_weights (*flavour_weights)(const settings *config);
    /* Both return NULL when memory is out. */
    const void *(*create)(arena *memory, const settings *config, const standard_model *model,
                          const flavour_selector *flavours);
    void *(*create_work)(const void *object, arena *memory, tally *counts);
    /* May be NULL. Changes the partons of the record, whose singlets are then traced again. */
    void (*regroup)(void *work, event *ev, const singlet *singlets, int n, rng_state *rng);
    /* Fills the list with two or more hadrons that have the singlet's momentum and flavour. */
    fragment_result (*fragment)(void *work, const singlet *system, hadron_list *out,
                                rng_state *rng);
} hadron_model;

#endif
