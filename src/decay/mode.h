/* mode.h: one decay mode of a hadron or lepton, and the products of one decay. */
#ifndef SQUALL_DECAY_MODE_H
#define SQUALL_DECAY_MODE_H
#include "decay/phase_space.h"
#include "decay/singlet.h"
#include "model/species.h"

/* The matrix elements, which data/decays.txt describes. */
typedef enum {
    SHAPE_FLAT,
    SHAPE_V_MINUS_A,
    SHAPE_POLE,
    SHAPE_HEAVY_QUARK,
    SHAPE_TAU,
    SHAPE_TAU_RHO,
    SHAPE_TAU_KSTAR,
    SHAPE_TAU_A1,
    SHAPE_VECTOR,
    SHAPE_SLOPES,
    SHAPE_DALITZ_PAIR,
    SHAPE_COUNT
} decay_shape;

static inline bool decay_shape_is_tau(int shape)
{
    return shape >= SHAPE_TAU && shape <= SHAPE_TAU_A1;
}

/* What depends on the helicity of a parent of spin 1: the direction of two spinless products, that
 * of two whose helicities differ by 1, or the normal to the plane of three spinless ones. */
typedef enum { ANALYSER_NONE, ANALYSER_SCALARS, ANALYSER_TRANSVERSE, ANALYSER_PLANE } spin_analyser;

enum { DECAY_MAX_SINGLETS = 3, DECAY_MAX_PRODUCTS = 32, NO_PRODUCT = -1 };

/* What a mode with partons among its products adds. */
typedef struct {
    int spectator; /* the product that takes no part in the decay, or NO_PRODUCT */
    int n_singlets;
    const decay_singlet *singlets[DECAY_MAX_SINGLETS];
    int ends[DECAY_MAX_SINGLETS][2]; /* among the products: the triplet, then the antitriplet */
} decay_partons;

typedef struct {
    double threshold;
    uint8_t n;
    uint8_t shape;    /* a decay_shape */
    uint8_t analyser; /* a spin_analyser */
    bool broad;       /* some product has a width */
    bool sharp_pair;  /* there are two products, and neither has */
    bool has_leptons; /* charged ones */
    bool has_taus;
    bool forced;     /* by the card */
    bool transverse; /* the aligned product of a two-body decay cannot have helicity 0 */
    int8_t aligned;  /* the product of spin 1 whose helicity is known, or NO_PRODUCT */
    /* In a V-A decay, the product that is contracted with the parent, not counting a spectator. */
    int8_t with_parent;
    int16_t line;                 /* of the table */
    const decay_partons *partons; /* NULL for an exclusive mode */
    const species *products[DECAY_MAX_BODIES];
    double fraction, parameters[2];
    double bound;       /* of the weight of a Dalitz pair's mass, or of a tau's decay to hadrons */
    uint64_t signature; /* the sum of decay_signature over the products */
} decay_mode;

/* In the rest frame of their parent. */
typedef struct {
    int n;
    const species *kinds[DECAY_MAX_PRODUCTS];
    double m[DECAY_MAX_PRODUCTS];
    vec4 p[DECAY_MAX_PRODUCTS];
} decay_products;

/* A hash whose sum tells sets of particles apart, whatever their order. */
static inline uint64_t decay_signature(const species *kind)
{
    const uint64_t x = (uint64_t)(kind->index + 1) * 0x9e3779b97f4a7c15U;
    return (x ^ (x >> 29)) * 0xbf58476d1ce4e5b9U;
}

/* Checks a mode as it was read, in which NULL stands for the spectator, against the conservation
 * laws and its matrix element's needs, and derives its other fields. It may be closed. */
squall_status decay_mode_complete(decay_mode *mode, const species *parent,
                                  singlet_catalogue *catalogue, squall_error *err);

#endif
