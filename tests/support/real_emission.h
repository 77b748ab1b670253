/* real_emission.h: the momenta that a whole shower leaves, against the real matrix element.
 *
 * With a weak coupling and a high cut-off, the events that have one emission over those that have
 * none are the matrix element at first order. Nothing here knows a model's variables. */
#ifndef SQUALL_TESTS_REAL_EMISSION_H
#define SQUALL_TESTS_REAL_EMISSION_H
#include "support/showering.h"

typedef enum {
    REAL_Z_TO_QUARKS,
    REAL_TOP_PAIR,
    REAL_HIGGS_TO_GLUONS,
    REAL_TOP_DECAY,
    REAL_DRELL_YAN,
    REAL_GLUON_FUSION,
    REAL_PROCESSES
} real_process;

extern const char *const REAL_PROCESS_NAMES[REAL_PROCESSES];

typedef struct {
    const char *model; /* the text after "model: " in the card's block for the shower */
    real_process process;
    bool corrected;
    double alpha_s;
    double cutoff;    /* over the mass of the Born process */
    double soft_edge; /* of the emitted parton's two invariants, over the largest squared mass */
    int events;
} real_request;

/* For gluons and then for light quarks: soft and then hard, each near the first parton, at a wide
 * angle and near the second. */
enum { REAL_ANGLES = 3, REAL_BINS = 2 * 2 * REAL_ANGLES };

typedef struct {
    double seen[REAL_BINS], expected[REAL_BINS]; /* numbers of events */
    uint64_t troubles;                           /* that the shower has counted */
} real_comparison;

real_comparison real_emission_compare(const real_request *request);

#endif
