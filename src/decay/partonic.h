/* partonic.h: decays through partons, which are turned into hadrons on the spot. A heavy quark
 * decays beside a spectator with Fermi motion, as in Altarelli, Cabibbo, Corbo, Maiani and
 * Martinelli, Nucl. Phys. B208 (1982) 365. */
#ifndef SQUALL_DECAY_PARTONIC_H
#define SQUALL_DECAY_PARTONIC_H
#include "decay/table.h"
#include "event/stage.h"

/* The settings of the same names. */
typedef struct {
    double fermi_momentum, spectator_mass, vector_weight, fragment_above;
} partonic_parameters;

/* One for each thread. */
typedef struct {
    const species_table *particles;
    partonic_parameters parameters;
    const hadronizer *hadrons;
    void *hadron_work;
    tally *counts;
} partonic_work;

/* If the parent's list has exclusive modes, the result is none of them and has three products or
 * more. False if a bounded number of trials gives no such result. */
bool decay_partonic(const partonic_work *work, const decay_list *list, const decay_mode *mode,
                    double mass, decay_products *out, rng_state *rng);

#endif
