/* graph.h: the record seen from its vertices: what enters and leaves each, and an order in which
 * mothers come before daughters. For writers, listings and the event check. */
#ifndef SQUALL_EVENT_GRAPH_H
#define SQUALL_EVENT_GRAPH_H
#include "event/event.h"

/* Lists linked through particle indices, in rising order and ended by -1:
 *
 *     for (int i = graph->first_out[v]; i >= 0; i = graph->next_out[i]) */
typedef struct {
    int32_t first_in[EVENT_MAX_VERTICES], first_out[EVENT_MAX_VERTICES];
    int32_t next_in[EVENT_MAX_PARTICLES], next_out[EVENT_MAX_PARTICLES];
    int32_t order[EVENT_MAX_VERTICES];
    int32_t waiting[EVENT_MAX_VERTICES];
} event_graph;

/* False if the record has a cycle, which leaves `order` incomplete. */
bool event_graph_build(event_graph *graph, const event *ev);

#endif
