/* species.h: the table of particles, read from data/particles.txt. */
#ifndef SQUALL_MODEL_SPECIES_H
#define SQUALL_MODEL_SPECIES_H
#include "base/arena.h"
#include "base/error.h"
#include "base/rng.h"
#include "model/pdg.h"

#include <stdint.h>

/* A particle and its antiparticle are separate entries. */
typedef struct {
    int pdg, anti_pdg;
    int index;                 /* in the table: for arrays that other modules keep beside it */
    int charge3;               /* three times the charge */
    int spin_states;           /* 2 J + 1 */
    int colour;                /* 1, 3, -3 or 8 */
    double mass, width;        /* GeV; the width is 0 unless the mass is to be spread */
    double mass_min, mass_max; /* where the spread is cut off; both equal a sharp mass */
    double ctau;               /* mm; infinite for a stable particle, 0 for a prompt one */
    bool is_new;               /* beyond the Standard Model; see spectrum.h */
    char name[24];
} species;

enum { SPECIES_MAX = 1024, SPECIES_SLOT_BITS = 12 };

typedef struct {
    int size;
    bool has_new; /* whose baryon and lepton numbers are unknown */
    species entries[SPECIES_MAX];
    int16_t slots[1 << SPECIES_SLOT_BITS]; /* open addressing: index + 1, or 0 */
} species_table;

squall_status species_table_load(species_table *table, squall_error *err);

static inline unsigned species_slot(int pdg)
{
    return (uint32_t)pdg * 2654435761U >> (32 - SPECIES_SLOT_BITS);
}

/* NULL for an unknown code. */
static inline const species *species_find(const species_table *table, int pdg)
{
    for (unsigned slot = species_slot(pdg);; slot = (slot + 1) % (1U << SPECIES_SLOT_BITS)) {
        const int entry = table->slots[slot];
        if (entry == 0)
            return NULL;
        if (table->entries[entry - 1].pdg == pdg)
            return &table->entries[entry - 1];
    }
}

/* The entry of a code that is known to be in the table. */
static inline const species *species_of(const species_table *table, int pdg)
{
    const species *found = species_find(table, pdg);
    if (!found)
        __builtin_trap();
    return found;
}

/* A mass from the Breit-Wigner shape 1 / ((m - mass)^2 + width^2 / 4) within the species' range,
 * all of which is above a decay threshold. The slope of a point in a disc has this distribution,
 * and the range, which holds the peak, accepts more than half of them. */
static inline double species_draw_mass(const species *kind, rng_state *rng)
{
    if (kind->width == 0.0)
        return kind->mass;
    for (;;) {
        double x, y;
        rng_disc(rng, &x, &y);
        const double m = kind->mass + 0.5 * kind->width * y / x;
        if (m >= kind->mass_min && m <= kind->mass_max)
            return m;
    }
}

static inline bool species_is_charged_lepton(const species *kind)
{
    return pdg_is_lepton(kind->pdg) && kind->charge3 != 0;
}

/* NULL for an unknown name. For start-up only. */
const species *species_named(const species_table *table, const char *name);

/* Changes a particle and its antiparticle, which get a range of five widths to either side.
 * For start-up only. */
void species_set_mass(species_table *table, int pdg, double mass, double width);

/* Adds a new particle with these codes and quantum numbers, and its antiparticle, named by their
 * codes. False if the table is full. For start-up only. */
bool species_add_new(species_table *table, species kind, double mass, double width);

#endif
