/* contract.h: the order and contract files of the Binoth Les Houches Accord, arXiv:1308.3462. */
#ifndef SQUALL_LOOP_CONTRACT_H
#define SQUALL_LOOP_CONTRACT_H
#include "loop/topology.h"

enum { CONTRACT_MAX_LABELS = 16 };

/* A subprocess that is ordered. Its value is the sum over the labels that the provider answers. */
typedef struct {
    const loop_topology *shape;
    int n_labels;
    int labels[CONTRACT_MAX_LABELS];
} contract_item;

squall_status contract_order(const char *path, const settings *config, const contract_item *items,
                             int n, squall_error *err);

/* Fills in the labels. Refuses a contract that has an error or lacks an item. */
squall_status contract_read(const char *path, contract_item *items, int n, squall_error *err);

#endif
