#include "decay/menu.h"

/* Each comes after the bosons that it can make. */
static const int PARENTS[N_MENUS] = {PDG_Z, PDG_W, -PDG_W, PDG_TOP, -PDG_TOP, PDG_HIGGS};

const decay_menu *menu_of(const menu_book *book, int pdg)
{
    int i = 0;
    while (i < N_MENUS - 1 && PARENTS[i] != pdg)
        i++;
    return &book->menus[i];
}

/* The true widths of all leaves, in some common unit. */
static void find_widths(const menu_book *book, const decay_menu *menu, double mass,
                        double widths[MENU_MAX_LEAVES])
{
    for (const menu_entry *entry = menu->entries; entry < menu->entries + menu->n_entries;
         entry++) {
        const double bound = cascade_bound(&book->physics, &entry->branch, mass);
        cascade_acceptances(&book->physics, &entry->branch, mass, widths + entry->first_leaf);
        for (int i = entry->first_leaf; i < entry->first_leaf + entry->n_leaves; i++)
            widths[i] *= bound * menu->weights[i];
    }
}

menu_rates menu_rates_at(const menu_book *book, const decay_menu *menu, double mass)
{
    menu_rates rates = {.mass = mass, .forced_share = 1.0};
    for (int i = 0; i < menu->n_entries; i++)
        rates.bounds[i] = cascade_bound(&book->physics, &menu->entries[i].branch, mass);
    if (!menu->restricted)
        return rates;
    double widths[MENU_MAX_LEAVES] = {0}, all = 0.0, forced = 0.0;
    find_widths(book, menu, mass, widths);
    for (int i = 0; i < menu->n_leaves; i++) {
        all += widths[i];
        forced += menu->forced[i] ? widths[i] : 0.0;
    }
    rates.forced_share = forced > 0.0 ? forced / all : 0.0;
    return rates;
}

bool menu_draw(const menu_book *book, const decay_menu *menu, const menu_rates *rates, double mass,
               cascade *out, rng_state *rng)
{
    const bool forced = menu->restricted && rates->forced_share > 0.0;
    double weights[HIGGS_CHANNELS], total = 0.0;
    for (int i = 0; i < menu->n_entries; i++)
        total += weights[i] = rates->bounds[i] * menu->entries[i].weight[forced];
    for (int trial = 0; trial < DECAY_MAX_TRIALS && total > 0.0; trial++) {
        const menu_entry *entry = &menu->entries[rng_pick(rng, weights, menu->n_entries, total)];
        const int leaf = alias_draw(&entry->choice[forced], rng);
        if (cascade_try(&book->physics, &entry->branch, leaf, mass, out, rng))
            return true;
    }
    return false;
}

/* The bosons of t and H decay as their own menus say. */
static void list_leaves(const menu_book *book, decay_menu *menu)
{
    cascade_branch branches[HIGGS_CHANNELS];
    menu->n_entries = cascade_branches(menu->parent->pdg, branches);
    for (int k = 0; k < menu->n_entries; k++) {
        const cascade_branch *branch = &branches[k];
        menu->entries[k] = (menu_entry){
            .branch = *branch, .first_leaf = menu->n_leaves, .n_leaves = cascade_leaves(branch)};
        for (int leaf = 0; leaf < menu->entries[k].n_leaves; leaf++, menu->n_leaves++) {
            double weight = 1.0;
            bool forced = true;
            for (int b = 0; b < branch->n_bosons; b++) {
                const decay_menu *own = menu_of(book, branch->bosons[b]);
                const int channel = cascade_channel_index(leaf, b);
                weight *= own == menu ? cascade_channel(&book->physics, branch, leaf, b)->share
                                      : own->weights[channel];
                forced &= own == menu || own->forced[channel];
            }
            menu->weights[menu->n_leaves] = weight;
            menu->forced[menu->n_leaves] = forced;
        }
    }
}

/* A pattern may name a boson, or the fermions that it decays to. */
static bool leaf_fits(const menu_book *book, const pattern_list *patterns, decay_pattern *pattern,
                      const decay_menu *menu, int index, const bool *stable)
{
    const menu_entry *entry = menu->entries;
    while (index >= entry->first_leaf + entry->n_leaves)
        entry++;
    const cascade_branch *branch = &entry->branch;
    bool fits = false;
    for (unsigned opened = 0; opened < 1U << branch->n_bosons; opened++) {
        const species *products[4];
        int n = 0;
        for (int i = 0; i < branch->n_others; i++)
            products[n++] = species_of(patterns->particles, branch->others[i]);
        for (int b = 0; b < branch->n_bosons; b++) {
            const species *boson = species_of(patterns->particles, branch->bosons[b]);
            if (boson != menu->parent && (!(opened >> b & 1) || stable[boson->index])) {
                products[n++] = boson;
                continue;
            }
            const decay_pair pair = cascade_fermions(
                cascade_channel(&book->physics, branch, index - entry->first_leaf, b), boson->pdg);
            for (int i = 0; i < 2; i++)
                products[n++] = species_of(patterns->particles, pair.pdg[i]);
        }
        fits |= pattern_match(patterns, pattern, menu->parent, products, n);
    }
    return fits;
}

static squall_status replace_leaves(const menu_book *book, decay_menu *menu,
                                    const pattern_list *patterns, const bool *stable,
                                    squall_error *err)
{
    int owners[MENU_MAX_LEAVES];
    double natural[MENU_MAX_LEAVES] = {0}, widths[MENU_MAX_LEAVES];
    find_widths(book, menu, menu->parent->mass, natural);
    for (int i = 0; i < menu->n_leaves; i++) {
        widths[i] = natural[i];
        owners[i] = NO_PATTERN;
        for (int k = 0; k < patterns->n; k++)
            if (leaf_fits(book, patterns, &patterns->items[k], menu, i, stable))
                TRY(pattern_claim(patterns, k, &owners[i], err));
    }
    TRY(patterns_share_out(patterns, menu->parent, owners, widths, menu->n_leaves, err));
    for (int i = 0; i < menu->n_leaves; i++)
        menu->weights[i] *= natural[i] > 0.0 ? widths[i] / natural[i] : 0.0;
    return SQUALL_OK;
}

static squall_status force_leaves(const menu_book *book, decay_menu *menu,
                                  const pattern_list *patterns, const bool *stable,
                                  squall_error *err)
{
    double widths[MENU_MAX_LEAVES] = {0};
    bool named[MENU_MAX_LEAVES] = {0};
    find_widths(book, menu, menu->parent->mass, widths);
    for (int k = 0; k < patterns->n; k++) {
        decay_pattern *pattern = &patterns->items[k];
        double natural = 0.0, left = 0.0;
        for (int i = 0; i < menu->n_leaves; i++) {
            if (leaf_fits(book, patterns, pattern, menu, i, stable)) {
                named[i] = true;
                natural += widths[i];
                left += menu->forced[i] ? widths[i] : 0.0;
            }
        }
        if (pattern_applies(patterns, pattern, menu->parent) && !(left > 0.0))
            return pattern_refuse(patterns, pattern, err, "%s %s", pattern->parent->name,
                                  natural > 0.0 ? "has no such mode with the forced W and Z decays"
                                                : "has no open mode of this kind");
    }
    for (int i = 0; i < menu->n_leaves; i++)
        menu->forced[i] &= named[i];
    return SQUALL_OK;
}

static bool build_choices(decay_menu *menu, arena *memory)
{
    double weights[MENU_MAX_LEAVES];
    for (int i = 0; i < menu->n_leaves; i++)
        menu->restricted |= !menu->forced[i];
    for (int forced = 0; forced <= menu->restricted; forced++) {
        for (menu_entry *entry = menu->entries; entry < menu->entries + menu->n_entries; entry++) {
            for (int i = 0, k = entry->first_leaf; i < entry->n_leaves; i++, k++)
                entry->weight[forced] += weights[i] =
                    !forced || menu->forced[k] ? menu->weights[k] : 0.0;
            if (entry->weight[forced] > 0.0 &&
                !alias_build(&entry->choice[forced], memory, weights, entry->n_leaves))
                return false;
        }
    }
    return true;
}

squall_status menu_book_create(menu_book *book, decay_patterns *patterns, const bool *stable,
                               arena *memory, squall_error *err)
{
    for (int i = 0; i < N_MENUS; i++) {
        decay_menu *menu = &book->menus[i];
        menu->parent = species_of(&book->physics.model->particles, PARENTS[i]);
        list_leaves(book, menu);
        if (patterns_cover(&patterns->replace, menu->parent))
            TRY(replace_leaves(book, menu, &patterns->replace, stable, err));
        if (patterns_cover(&patterns->force, menu->parent))
            TRY(force_leaves(book, menu, &patterns->force, stable, err));
        if (!build_choices(menu, memory))
            return error_no_memory(err);
        menu->on_shell = menu_rates_at(book, menu, menu->parent->mass);
    }
    return SQUALL_OK;
}
