/* underlying.h: the underlying event of the beams: a stage that takes the production shower's
 * place, and adds secondary scatterings with showers of their own. */
#ifndef SQUALL_UNDERLYING_UNDERLYING_H
#define SQUALL_UNDERLYING_UNDERLYING_H
#include "underlying/interactions.h"

/* What `underlying_event.model` comes to with these beams and this shower. Refuses a model that
 * the card gives for lepton beams. */
squall_status underlying_choose_order(const settings *config, const beam_pair *beams,
                                      scatterings_order *order, squall_error *err);

/* The scatterings of two hadron beams, normalised to the non-diffractive cross section. */
squall_status underlying_create(arena *memory, const settings *config, const standard_model *model,
                                const beam_pair *beams, const pdf_set *pdf, const shower *radiation,
                                const interactions **out, squall_error *err);

/* `soft` says that system 0 comes from interactions_add_first. An event that has its remnants
 * already passes unchanged. */
squall_status underlying_stage_create(arena *memory, const interactions *scatterings,
                                      const beam_pair *beams, bool soft, stage *out,
                                      squall_error *err);

#endif
