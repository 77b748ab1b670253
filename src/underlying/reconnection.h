/* reconnection.h: colour reconnection between the scatterings of one collision.
 *
 * Showers give every colour line a colour of its own. With few colours, two lines are often in the
 * same state, and then either way of joining their four ends is a singlet; the shorter strings are
 * the ones that form (the dipole swing: Bierlich, Gustafson, Lonnblad and Tarasov,
 * arXiv:1412.6259). A line with transverse velocity u = pT / m takes part with the chance
 * 1 / (1 + u^2 / boost^2), since fast ones form outside the others. Each remnant counts as a
 * scattering of its own. An end is compared only with a few that are near it in rapidity, so the
 * time is linear in the size of the event. */
#ifndef SQUALL_UNDERLYING_RECONNECTION_H
#define SQUALL_UNDERLYING_RECONNECTION_H
#include "event/stage.h"

squall_status reconnection_stage_create(arena *memory, const settings *config,
                                        const standard_model *model, stage *out, squall_error *err);

#endif
