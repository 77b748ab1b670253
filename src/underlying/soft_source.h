/* soft_source.h: hadron collisions without a hard process: inelastic, non-diffractive, elastic,
 * single-diffractive and double-diffractive ones.
 *
 * A non-diffractive event leaves the source as its hardest scattering, for the underlying event
 * and the remnants to complete. The others leave it complete, with no system. An event's process_id
 * is SOFT_FIRST_PROCESS_ID plus its collision_class. */
#ifndef SQUALL_UNDERLYING_SOFT_SOURCE_H
#define SQUALL_UNDERLYING_SOFT_SOURCE_H
#include "underlying/interactions.h"
#include "underlying/regge.h"

enum { SOFT_FIRST_PROCESS_ID = 101 };

/* Whether `process` is a word rather than a reaction with particles. */
bool soft_source_is_meant(const settings *config);

/* Refuses an unknown process, and lepton beams. */
squall_status soft_source_check(const settings *config, const beam_pair *beams, squall_error *err);

/* `scatterings` is from underlying_create. */
squall_status soft_source_create(arena *memory, const settings *config, const standard_model *model,
                                 const beam_pair *beams, const pdf_set *pdf,
                                 const shower *radiation, const interactions *scatterings,
                                 event_source *out, squall_error *err);

#endif
