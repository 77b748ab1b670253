/* correction.h: the exact matrix elements for the first emission in simple processes. */
#ifndef SQUALL_SHOWER_CORRECTION_H
#define SQUALL_SHOWER_CORRECTION_H
#include "dipole/dipole.h"
#include "event/event.h"

typedef enum {
    CORRECT_NOTHING,
    CORRECT_QUARKS_TO_VECTOR,
    CORRECT_QUARKS_TO_HIGGS,
    CORRECT_GLUONS_TO_HIGGS,
    CORRECT_VECTOR_TO_QUARKS,
    CORRECT_HIGGS_TO_QUARKS,
    CORRECT_HIGGS_TO_GLUONS,
    CORRECT_TOP_DECAY
} correction_kind;

typedef struct {
    correction_kind kind;
    double axial_share; /* of the squared couplings of a decaying vector */
} correction;

/* No corrected kernel exceeds a shower's bound on the plain one by more than this. */
#define CORRECTION_HEADROOM 2.0

/* The correction for the scattering or decay that has these n particles going out. */
correction correction_of_scattering(const standard_model *model, const event *ev,
                                    const scattering *system, const int *outgoing, int n);
correction correction_of_decay(const standard_model *model, const event *ev, int mother,
                               const int *products, int n);

/* What takes the place of dipole_kernel: the real matrix element over the Born, shared among the
 * dipoles in proportion to their singularities. The spectator in top decay is the W. */
double correction_kernel(const correction *exact, const dipole_point *at, splitting kind);

#endif
