/* layout.h: an event in the order in which files list it: the beams, then what leaves each vertex,
 * with mothers before daughters. */
#ifndef SQUALL_IO_LAYOUT_H
#define SQUALL_IO_LAYOUT_H
#include "event/graph.h"

typedef struct {
    /* The event itself or, if no stage has joined its beams to the scatterings, a copy in which
     * each beam leads straight to its initiators. */
    const event *ev;
    event *copy;
    event_graph graph;
    int32_t listed[EVENT_MAX_PARTICLES];       /* the particles in order */
    int32_t number[EVENT_MAX_PARTICLES];       /* each particle's place in that order, from 1 */
    int32_t vertex_number[EVENT_MAX_VERTICES]; /* likewise for graph.order, but from -1 down */
} event_layout;

event_layout *layout_create(arena *memory); /* NULL when memory is out */

/* False unless the event has no cycle and all of it descends from the beams. */
bool layout_build(event_layout *layout, const event *ev);

enum { LAYOUT_BEAMS = 2 }; /* they are in the layout, but not in a Les Houches file */

typedef struct {
    int status, mothers[2];
} lhe_ancestry;

/* Of particle i of a hard event, as a Les Houches file has it. */
lhe_ancestry layout_ancestry(const event_layout *layout, int i);

#endif
