/* rules.h: the Feynman rules, as tables of fields and of three-point vertices.
 *
 * Every particle is taken as incoming. A vertex is the term of the Lagrangian, and a propagator is
 * i times the usual one, so that a tree is their plain product. Colour matrices have
 * tr(t^a t^b) = delta^ab. Four-point vertices are pairs of three-point ones, joined by a contact
 * field that does not propagate: for gauge bosons the tensor of Duhr, Hoeche and Maltoni,
 * hep-ph/0607057. */
#ifndef SQUALL_AMPLITUDE_RULES_H
#define SQUALL_AMPLITUDE_RULES_H
#include "model/model.h"

/* A fermion is a column spinor; an antifermion is a row, the barred spinor. */
typedef enum { SHAPE_SCALAR, SHAPE_COLUMN, SHAPE_ROW, SHAPE_VECTOR, SHAPE_TENSOR } field_shape;

typedef struct {
    int pdg; /* 0 for a contact field */
    int anti;
    field_shape shape;
    int colour; /* 1, 3, -3 or 8 */
    double mass, width;
} field;

/* How two currents make a third. F is a fermion, V a vector, T a tensor, S a scalar, and G the
 * field strength of a V or T. */
typedef enum {
    KERNEL_COLUMN_V,
    KERNEL_ROW_V,
    KERNEL_FF_V,
    KERNEL_FS_F,
    KERNEL_FF_S,
    KERNEL_VV_V,
    KERNEL_VV_T,
    KERNEL_VT_V,
    KERNEL_VS_V,
    KERNEL_VV_S,
    KERNEL_TT_S,
    KERNEL_SS_S,
    KERNEL_GG_S,
    KERNEL_GS_T,
    KERNEL_GS_V
} kernel_kind;

typedef struct {
    double re, im;
} coupling;

/* A vertex seen from the current that it makes. */
typedef struct {
    kernel_kind kernel;
    int out;
    bool swapped; /* the kernel takes the two fields in the other order */
    int ew_order;
    bool effective;
    coupling g[2];   /* for left- and right-handed fermions; bosons use the first */
    double strength; /* a dimensionless measure of g^2 */
} fusion;

enum { MAX_FIELDS = 40, MAX_FUSIONS = 6 };

typedef struct {
    int n_fields;
    field fields[MAX_FIELDS];
    uint8_t n_fusions[MAX_FIELDS][MAX_FIELDS];
    fusion fusions[MAX_FIELDS][MAX_FIELDS][MAX_FUSIONS];
} feynman_rules;

/* The Standard Model in unitary gauge, at alpha_s = 1. `rules` starts zeroed. */
void rules_build(feynman_rules *rules, const standard_model *model, bool mixing);

/* -1 for a particle that is not elementary. */
int rules_field_of(const feynman_rules *rules, int pdg);

#endif
