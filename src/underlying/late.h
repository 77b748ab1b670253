/* late.h: the parts of an event that come too late to reconnect with the rest of the collision. */
#ifndef SQUALL_UNDERLYING_LATE_H
#define SQUALL_UNDERLYING_LATE_H
#include "event/event.h"
#include "model/model.h"

/* Sets for each vertex whether it follows the decay of a resonance narrower than `least_width`. */
void late_vertices_mark(const event *ev, const standard_model *model, double least_width,
                        bool *late);

#endif
