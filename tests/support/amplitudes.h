/* amplitudes.h: subprocesses and phase-space points for the tests of amplitudes. */
#ifndef SQUALL_TESTS_AMPLITUDES_H
#define SQUALL_TESTS_AMPLITUDES_H
#include "amplitude/amplitude.h"
#include "support/testing.h"

typedef struct {
    const amplitude *process;
    amplitude_work *work;
    int n_legs;
} test_amplitude;

/* The compiler for the defaults, changed by the text of a card. */
amplitude_compiler *amplitudes_compiler(const char *card);

/* For "u u~ > e+ e- g", summed exactly, at the lowest order that has a diagram: with the
 * Higgs-gluon vertex if there is no other way, and -1 if there is none. */
amplitude_request amplitudes_request(amplitude_compiler *compiler, const char *process);
void amplitudes_find_order(amplitude_compiler *compiler, amplitude_request *request);

test_amplitude amplitudes_compile(amplitude_compiler *compiler, arena *memory,
                                  const amplitude_request *request, simd_isa isa);
simd_isa amplitudes_widest_isa(void);

/* Some point on the shells, in the centre-of-mass frame. */
void amplitudes_random_point(const amplitude_request *request, double sqrt_s, rng_state *rng,
                             vec4 *p);

/* The mean over the lanes, with the same point in each. */
double amplitudes_at(const test_amplitude *compiled, const vec4 *p, uint64_t sample);

#endif
