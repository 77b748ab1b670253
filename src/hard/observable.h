/* observable.h: an expression whose names are bound to the legs of one subprocess. */
#ifndef SQUALL_HARD_OBSERVABLE_H
#define SQUALL_HARD_OBSERVABLE_H
#include "config/expression.h"
#include "hard/process.h"

/* For each slot the legs whose momenta are summed; for one with a rank, those to choose from. */
typedef struct {
    uint32_t legs[EXPRESSION_MAX_SLOTS];
} binding;

/* There is a binding for each way to fill the slots with different particles: none if the
 * subprocess lacks one. */
typedef struct {
    const expression *formula; /* NULL for one that the card does not give */
    uint32_t final_legs;
    int n_bindings;
    const binding *bindings;
} observable;

/* Compiles the value of a setting, and adds the labels that it uses to *named_labels. */
squall_status observable_compile(arena *memory, const standard_model *model, double sqrt_s,
                                 const char *text, uint64_t *named_labels, const expression **out,
                                 squall_error *err);

/* The same functions and constants, with other names of particles. */
squall_status observable_compile_with(arena *memory, const standard_model *model, double sqrt_s,
                                      const char *const *names, int n_names, const char *text,
                                      const expression **out, squall_error *err);

squall_status observable_bind(arena *memory, const expression *formula, const process *parsed,
                              const int *leg_pdg, observable *out, squall_error *err);

/* The legs that a term of the formula reads; 0 if that depends on a ranking. */
uint32_t observable_term_legs(const expression *formula, const binding *bound, int term);

/* Whether no leg can be in two of the slots that a term reads, however they are ranked. */
bool observable_term_counts_legs_once(const expression *formula, const binding *bound, int term);

/* p[leg] are momenta in the laboratory. */
typedef void observable_evaluator(const observable *quantity, int binding_index,
                                  const batch_vec4 *p, batch_real *result);
SIMD_DECLARE(observable_evaluator, observable_evaluate);

#endif
