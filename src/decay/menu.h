/* menu.h: all the ways in which one t, W, Z or H decays, as the card leaves them.
 *
 * A branch is a two-body decay, and its leaves are the channels of the W and Z bosons that it
 * makes. A W or Z has one branch, in which it is itself the one boson. */
#ifndef SQUALL_DECAY_MENU_H
#define SQUALL_DECAY_MENU_H
#include "base/alias.h"
#include "decay/cascade.h"
#include "decay/pattern.h"

enum { MENU_MAX_LEAVES = HIGGS_CHANNELS + BOSON_CHANNELS * (1 + 2 * BOSON_CHANNELS) };

typedef struct {
    cascade_branch branch;
    int first_leaf, n_leaves;
    /* Among all leaves, and among the forced ones: */
    double weight[2];
    alias_table choice[2];
} menu_entry;

/* What depends on the parent's mass. */
typedef struct {
    double mass;
    double bounds[HIGGS_CHANNELS]; /* of each entry: see cascade_bound */
    double forced_share;           /* the branching fraction of the forced leaves */
} menu_rates;

typedef struct {
    const species *parent;
    int n_entries, n_leaves;
    menu_entry entries[HIGGS_CHANNELS];
    double weights[MENU_MAX_LEAVES]; /* of trials, within the branch */
    bool forced[MENU_MAX_LEAVES];
    bool restricted; /* some leaves are not among the forced ones */
    menu_rates on_shell;
} decay_menu;

enum { N_MENUS = 6 };

typedef struct {
    cascade_model physics;
    decay_menu menus[N_MENUS];
} menu_book;

/* `book->physics` is ready. `stable` is by the index of the species. */
squall_status menu_book_create(menu_book *book, decay_patterns *patterns, const bool *stable,
                               arena *memory, squall_error *err);

const decay_menu *menu_of(const menu_book *book, int pdg);

menu_rates menu_rates_at(const menu_book *book, const decay_menu *menu, double mass);

/* Draws a forced decay, or any if none of those is open. False if the parent is too light. */
bool menu_draw(const menu_book *book, const decay_menu *menu, const menu_rates *rates, double mass,
               cascade *out, rng_state *rng);

#endif
