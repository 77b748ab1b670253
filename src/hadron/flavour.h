/* flavour.h: the flavours that the vacuum gives, and the hadrons that they form.
 *
 * An "end" is the code of a quark up to b, of a diquark, or of their antiparticles. Every choice is
 * one draw from an alias table. The selector never changes, so threads may share it.
 *
 * Popcorn: a diquark of light quarks may first lose one of them to a meson and take another from
 * the vacuum, which puts that meson between baryon and antibaryon. The new diquark is "closed": its
 * code has 1 for the tens, and it forms a baryon at the next break. */
#ifndef SQUALL_HADRON_FLAVOUR_H
#define SQUALL_HADRON_FLAVOUR_H
#include "base/alias.h"
#include "hadron/multiplets.h"
#include "model/model.h"

enum { FLAVOUR_QUARKS = PDG_BOTTOM, FLAVOUR_SLOTS = FLAVOUR_QUARKS * (1 + 2 * FLAVOUR_QUARKS) };
enum { FLAVOUR_CLOSED = 10 };

typedef struct {
    const species *hadron[2]; /* as tabulated, and its antiparticle */
    int next_end;
} flavour_outcome;

typedef struct {
    alias_table alias;
    const flavour_outcome *outcomes;
} flavour_table;

typedef struct {
    flavour_weights weights;
    flavour_table breaks[2][FLAVOUR_SLOTS];             /* of open ends, and of closed diquarks */
    flavour_table pairs[FLAVOUR_QUARKS][FLAVOUR_SLOTS]; /* a quark with an antiquark or diquark */
    alias_table quarks;
} flavour_selector;

/* NULL when memory is out. */
const flavour_selector *flavour_selector_create(arena *memory, const flavour_weights *weights,
                                                const standard_model *model);

static inline bool flavour_is_diquark(int end)
{
    return abs(end) > PDG_BOTTOM;
}

static inline bool flavour_is_closed(int end)
{
    return abs(end) % 100 >= FLAVOUR_CLOSED;
}

static inline int flavour_closed(int diquark)
{
    return flavour_is_closed(diquark) ? diquark
                                      : diquark + (diquark < 0 ? -FLAVOUR_CLOSED : FLAVOUR_CLOSED);
}

/* Whether the end has the colour of a quark. */
static inline bool flavour_is_triplet(int end)
{
    return (end > 0) != flavour_is_diquark(end);
}

static inline int flavour_heaviest(int end)
{
    return flavour_is_diquark(end) ? diquark_heavier(abs(end)) : abs(end);
}

static inline int flavour_slot(int end)
{
    const int code = abs(end);
    if (!flavour_is_diquark(end))
        return code - 1;
    const int pair = FLAVOUR_QUARKS * (diquark_heavier(code) - 1) + diquark_lighter(code) - 1;
    return FLAVOUR_QUARKS + 2 * pair + diquark_spin(code);
}

/* The quark or diquark that has a slot; 0 if there is none. */
int flavour_of_slot(int slot);

/* Takes a pair of quarks or diquarks from the vacuum. One of them forms the returned hadron with
 * *end, and the other becomes the new *end. */
static inline const species *flavour_break(const flavour_selector *selector, int *end,
                                           rng_state *rng)
{
    const flavour_table *table = &selector->breaks[flavour_is_closed(*end)][flavour_slot(*end)];
    const flavour_outcome *outcome = &table->outcomes[alias_draw(&table->alias, rng)];
    const bool anti = *end < 0;
    *end = anti ? -outcome->next_end : outcome->next_end;
    return outcome->hadron[anti];
}

/* A hadron of two ends that form a colour singlet and are not both diquarks. */
const species *flavour_combine(const flavour_selector *selector, int first, int second,
                               rng_state *rng);

/* The lightest such hadron. */
const species *flavour_lightest(const flavour_selector *selector, int first, int second);

/* Of a few such hadrons with a nominal mass below `limit`, the one nearest to the mass m. If none
 * is found, the lightest. */
const species *flavour_nearest(const flavour_selector *selector, int first, int second, double m,
                               double limit, rng_state *rng);

/* d, u or s, as the vacuum gives them. */
static inline int flavour_draw_quark(const flavour_selector *selector, rng_state *rng)
{
    return 1 + alias_draw(&selector->quarks, rng);
}

/* The diquark of two quarks, or the antidiquark of two antiquarks. */
int flavour_draw_diquark(const flavour_selector *selector, int first, int second, rng_state *rng);

#endif
