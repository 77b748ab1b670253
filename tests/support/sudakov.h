/* sudakov.h: the dipole shower's branching probabilities by quadrature, in the variables and with
 * the phase-space measures of Catani and Seymour, which the shower itself does not use. */
#ifndef SQUALL_TESTS_SUDAKOV_H
#define SQUALL_TESTS_SUDAKOV_H
#include "support/showering.h"

enum { SUDAKOV_BINS = 4 }; /* even in ln t */
enum { EMITS_GLUON, EMITS_LIGHT_QUARK, EMITS_HEAVY_QUARK, SUDAKOV_FLAVOURS };

/* Branchings of one hard event, by whether the emitter is initial, by flavour and by scale. */
typedef struct {
    double t_min, t_max;
    bool pooled; /* all emitters count as final */
    double counts[2][SUDAKOV_FLAVOURS][SUDAKOV_BINS];
} branching_table;

void sudakov_enter(branching_table *table, bool initial, int emitted, double t, double weight);

/* alpha_s / (2 pi) from the exact solution, for a card that starts with SUDAKOV_CARD. */
#define SUDAKOV_CARD SUDAKOV_SCREENED_CARD("0")
#define SUDAKOV_SCREENED_CARD(screening)                                                           \
    "shower:\n  screening: " screening "\n"                                                        \
    "  alpha_s: {initial: 0.118, final: 0.118}\n  cutoff: {initial: 1.2, final: 0.9}\n"            \
    "  scale_factor: {initial: 1, final: 1}\n"
double sudakov_coupling(double t);

/* Adds the Sudakov exponent of the bench's event: all dipoles, uncorrected, on `points` each. */
void sudakov_integrate(const shower_bench *bench, int points, branching_table *table);

/* Checks the branchings that the shower offers, and the first of them, against `exponents`, which
 * is for the bench's event and between scales that the shower's own range includes. */
void sudakov_compare(shower_bench *bench, const branching_table *exponents,
                     const shower_surroundings *surroundings);

/* Point i of a low-discrepancy sequence in the unit square, crowded toward all edges. `bar` has the
 * complements. Returns the weight, whose mean is the area. */
double sudakov_point(int i, int points, double value[2], double bar[2]);

#endif
