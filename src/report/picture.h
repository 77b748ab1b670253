/* picture.h: one event as an SVG file, for a slide: the collision in the middle, and each later
 * stage farther out. Angles and lengths stand for descent alone, not for momenta. */
#ifndef SQUALL_REPORT_PICTURE_H
#define SQUALL_REPORT_PICTURE_H
#include "event/event.h"

/* `title` is plain text. */
squall_status picture_write(const char *path, const event *ev, const species_table *particles,
                            const char *title, squall_error *err);

#endif
