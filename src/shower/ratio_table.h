/* ratio_table.h: overestimates of the ratios of densities in backward evolution. They are measured
 * on the set at start-up, so they hold for any shape: at large x, on the valence peak, at the
 * thresholds of heavy quarks and where a density passes through zero. */
#ifndef SQUALL_SHOWER_RATIO_TABLE_H
#define SQUALL_SHOWER_RATIO_TABLE_H
#include "shower/ladder.h"
#include "shower/shower.h"

/* For one parton a, in one cell of x and t, where F = x f. The ratios have F_a(x) below, or `floor`
 * if that is larger, and any x' > x above. */
typedef struct {
    float same;   /* F_a(x') */
    float change; /* F_g(x') for a quark, the sum over all quarks for a gluon */
    float floor;
} ratio_bound;

struct shower_pdf {
    const pdf_set *set;
    /* For each parton, the scale below which its ratios stay as they are: the end of the set, or
     * just above the threshold of a heavy quark, which must be a gluon from there on. */
    double lowest_t[PDF_PARTONS];
    int n_windows;
    ratio_bound *bounds;
};

/* `quark_mass` is indexed by the code. NULL when memory is out. */
const shower_pdf *ratio_table_create(arena *memory, const pdf_set *set, const shower_ladder *ladder,
                                     const double quark_mass[PDG_TOP]);

/* The bounds for each window. */
const ratio_bound *ratio_table_row(const shower_pdf *table, int index, double x);

/* The sum of the densities that can turn into the parton at `index` by emitting a quark. */
double ratio_table_sources(const double xf[PDF_ROOM], int index);

#endif
