/* merging_info.h: what multi-jet merging says of an event. All is 0 without merging. */
#ifndef SQUALL_EVENT_MERGING_INFO_H
#define SQUALL_EVENT_MERGING_INFO_H
#include <stdbool.h>

enum { MERGING_MAX_JETS = 9, MERGING_MAX_PARTICLES = 32 };

typedef struct shower_guard shower_guard; /* see shower/guard.h */

typedef struct {
    bool merged;
    bool highest; /* no matrix element has more jets */
    int jets;     /* of its matrix element, beyond those of the core process */
    int resolved; /* how many partons the merging cut tells apart, the core's included */
    double cut;   /* GeV: its shower may add no jet above this; 0 if it is free to */
    /* GeV: where its shower starts. Until then the hard system's scale is at most `cut`, which is
     * what a Les Houches file can tell another shower. */
    double start;
    /* For an angular-ordered shower, if `has_cones`: the q~^2 in GeV^2 at which the two colour
     * lines of each particle after the beams start, in the rest frame of the hard system. */
    bool has_cones;
    float cones[MERGING_MAX_PARTICLES][2];
    shower_guard *guard; /* set while the hard system showers */
} merging_info;

#endif
