/* junction_frame.h: the rest frame of a junction, where its three legs pull at 120 degrees to one
 * another. Sjostrand and Skands, hep-ph/0212264. */
#ifndef SQUALL_HADRON_STRING_JUNCTION_FRAME_H
#define SQUALL_HADRON_STRING_JUNCTION_FRAME_H
#include "hadron/singlet.h"

typedef struct {
    vec4 velocity;
    vec4
        directions[3]; /* of the legs' pulls: space-like unit vectors, orthogonal to the velocity */
} junction_frame;

/* The legs run from their free ends inwards. `reach` is the energy along a leg over which the pull
 * of its partons falls by e. A heavy quark that is too slow for any such frame to exist carries the
 * junction along: the frame is then the quark's. */
junction_frame junction_frame_find(const strand legs[3], double reach);

#endif
