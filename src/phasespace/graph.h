/* graph.h: the inside of a phase space: clusters of legs, and the steps that split them. */
#ifndef SQUALL_PHASESPACE_GRAPH_H
#define SQUALL_PHASESPACE_GRAPH_H
#include "phasespace/lepton.h"
#include "phasespace/phasespace.h"
#include "phasespace/vegas.h"

/* A squared mass s between min and max is drawn as 1 / (width + |s - centre|)^2, which has the peak
 * and the tails of a resonance; or as 1 / (s - centre) if the width is 0. */
typedef struct {
    double min, max, centre, width;
    /* The power is 5/4 instead of 2. Cuts can raise the far tail of a resonance to a second peak,
     * which the grids must see from the start. */
    bool long_tails;
} mass_shape;

typedef struct {
    uint32_t legs;
    bool is_ladder; /* what is left of a t-channel ladder, rather than the products of a particle */
    mass_shape shape;
    int first_step, n_steps; /* none for a single leg */
} cluster;

/* The variables of a step. An entry, which starts a point, has only its cluster's mass and
 * rapidity. */
enum { FIRST_MASS, SECOND_MASS, POLAR, AZIMUTH, STEP_VARIABLES };
enum { ENTRY_MASS, ENTRY_RAPIDITY };

typedef struct {
    int parent, parts[2]; /* clusters; an entry has only parts[0] */
    /* A rung: parts[1] goes with leg 1, beyond a t-channel propagator of this squared mass. */
    bool is_rung;
    double exchanged_mass2;
    bool mirrored;     /* an entry whose leg 0 comes from the second beam */
    bool is_soft;      /* an entry that follows the peak of radiating leptons at x = 1 */
    unsigned adaptive; /* a bit for each variable whose grid is in use */
} step;

typedef struct {
    double probability; /* among the steps of its cluster */
    vegas_grid grids[STEP_VARIABLES];
} step_tuning;

struct phasespace {
    int n_legs;
    double s, soft_scale2;
    bool with_partons;
    lepton_structure leptons; /* its exponent is 0 unless they are the partons */
    /* Parts come before their parents. The last cluster is the collision, whose steps are entries.
     */
    int n_clusters, n_steps;
    cluster *clusters;
    step *steps;
    step_tuning *tunings;
};

/* Light-cone momenta: plus is E + pz. */
typedef struct {
    batch_real plus, x, y, mass2;
} cluster_momenta;

typedef struct {
    cluster_momenta p;
    batch_real mass;
    batch_real inside;  /* the density of its legs' momenta, given their sum */
    batch_real outside; /* the density of all else, over that of the whole point */
} cluster_values;

typedef struct {
    batch_real density;
    int32_t bins[STEP_VARIABLES][BATCH_SIZE];
} step_values;

/* Sums of a = (the step's share of a point) x (its value, squared unless learning is rough). */
typedef struct {
    double sum, sum2;
    double bins[STEP_VARIABLES][VEGAS_BINS];
} step_lesson;

typedef void phasespace_generator(const phasespace *space, rng_state *rng,
                                  phasespace_points *points);
typedef void phasespace_weigher(const phasespace *space, phasespace_work *work,
                                const phasespace_points *points, batch_real *weight);
SIMD_DECLARE(phasespace_generator, phasespace_generate);
SIMD_DECLARE(phasespace_weigher, phasespace_weigh);

struct phasespace_work {
    simd_isa isa;
    bool rough;
    cluster_values *clusters;
    step_values *steps;
    step_lesson *lessons;
};

#endif
