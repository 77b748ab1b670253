/* spectrum.h: particles beyond the Standard Model, and the decay tables that come with them. */
#ifndef SQUALL_MODEL_SPECTRUM_H
#define SQUALL_MODEL_SPECTRUM_H
#include "model/species.h"

enum { SPECTRUM_MAX_PRODUCTS = 7 };

typedef struct spectrum_channel {
    double fraction;
    int n;
    int pdg[SPECTRUM_MAX_PRODUCTS];
    const struct spectrum_channel *next;
} spectrum_channel;

typedef struct {
    const spectrum_channel *channels; /* NULL if it has no table */
    double total;                     /* of their fractions */
    bool conjugate;                   /* the channels are those of its antiparticle */
    /* Why an event that leaves it undecayed cannot be completed, or NULL; and the particle in its
     * decay chains to which that applies. */
    const char *obstacle;
    int culprit;
} spectrum_decays;

typedef struct {
    spectrum_decays decays[SPECIES_MAX]; /* by the index of the species */
} spectrum;

/* The quantum numbers of a code that the Particle Data Group has reserved, such as 1000022 or 32.
 * False for any other. */
bool spectrum_usual_species(int pdg, species *out);

/* Finds the obstacles, once all particles and channels are there. */
void spectrum_complete(spectrum *all, const species_table *table);

static inline const spectrum_decays *spectrum_of(const spectrum *all, const species_table *table,
                                                 int pdg)
{
    return &all->decays[species_of(table, pdg)->index];
}

#endif
