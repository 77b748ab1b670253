/* expression.h: the language of cuts, scales and observables, such as "66 < m(e+, e-) < 116".
 *
 * An expression compiles to a list of terms, each after its operands, and runs on a batch of
 * points. It knows particles by name only: its user says which momentum stands in each of its
 * slots. */
#ifndef SQUALL_CONFIG_EXPRESSION_H
#define SQUALL_CONFIG_EXPRESSION_H
#include "base/arena.h"
#include "base/batch.h"
#include "base/error.h"

#include <stdint.h>

enum { EXPRESSION_MAX_TERMS = 96, EXPRESSION_MAX_SLOTS = 12 };

typedef enum {
    TERM_NUMBER,
    TERM_HT,
    /* of the sum of some momenta */
    TERM_MASS,
    TERM_PT,
    TERM_MT,
    TERM_ENERGY,
    TERM_PZ,
    TERM_ETA,
    TERM_RAPIDITY,
    TERM_PHI,
    TERM_THETA,
    /* of two momenta */
    TERM_DELTA_R,
    TERM_DELTA_PHI,
    TERM_DELTA_ETA,
    TERM_DELTA_Y,
    TERM_ANGLE,
    TERM_MT_PAIR,
    /* of one number */
    TERM_ABS,
    TERM_SQRT,
    TERM_LOG,
    TERM_EXP,
    TERM_COS,
    TERM_NOT,
    /* of two numbers */
    TERM_MIN,
    TERM_MAX,
    TERM_ADD,
    TERM_SUBTRACT,
    TERM_MULTIPLY,
    TERM_DIVIDE,
    TERM_POWER,
    TERM_SOFTLY_LESS, /* see expression_soften */
    TERM_LESS,
    TERM_LESS_EQUAL,
    TERM_AND,
    TERM_OR
} term_kind;

typedef struct {
    term_kind kind;
    int operands[2]; /* earlier terms, or the slots of two momenta */
    uint32_t slots;  /* a bit for each slot that it reads */
    double number;
} expression_term;

/* A name that is repeated in one call, as in m(j, j), takes a slot each time. Different calls share
 * their slots, so both sides of "pt(j) > 50 or abs(eta(j)) < 2" speak of the same particle. */
typedef struct {
    int name; /* its index among the vocabulary's particles */
    int rank; /* 1 for the hardest of that name, as in j1 or j[1]; 0 for any */
} expression_slot;

typedef struct {
    const char *text;
    bool is_condition; /* its value is 1 or 0 */
    bool uses_ht;
    int n_terms, n_slots;
    expression_term terms[EXPRESSION_MAX_TERMS]; /* the last is the result */
    expression_slot slots[EXPRESSION_MAX_SLOTS];
} expression;

/* The words that an expression may use besides the functions and HT, blind to letter case. */
typedef struct {
    int n_particles, n_constants;
    const char *const *particles;
    const char *const *constants;
    const double *values;
} expression_vocabulary;

squall_status expression_compile(arena *memory, const char *text,
                                 const expression_vocabulary *vocabulary, const expression **out,
                                 squall_error *err);

/* The range to which a condition plainly confines one of its terms; infinite where it does not. */
void expression_range(const expression *condition, int term, double *min, double *max);

/* The number of ways to meet a condition: 2 for "a or b". */
int expression_alternatives(const expression *condition);

/* One of those, counted round, as a degree between 0 and 1. It grows on the way to where the
 * alternative holds, and is EXPRESSION_VERGE on its border. */
expression expression_soften(const expression *condition, int alternative);
static const double EXPRESSION_VERGE = 0.5;

/* p[slot] are the momenta. `ht` is read only if the expression uses it. */
typedef void expression_evaluator(const expression *formula, const batch_vec4 *const *p,
                                  const batch_real *ht, batch_real *result);
SIMD_DECLARE(expression_evaluator, expression_evaluate);

#endif
