/* frame.h: the ranges and scales that show a figure best. */
#ifndef SQUALL_REPORT_FRAME_H
#define SQUALL_REPORT_FRAME_H
#include "report/figure.h"
#include "report/ruler.h"

typedef struct {
    ruler x, y, ratio;
    const series *base; /* what the lower panel divides by; NULL if there is no such panel */
    double half_width;  /* in the picture, of the line that stands for a value without a bin */
} frame;

/* Sets the values of the rulers, whose places are there, and leaves the share `headroom` of the
 * upper panel free. */
void frame_choose(const figure *content, double headroom, frame *out);

/* The data, or else the first run if there is another or it has variations; or NULL. */
const series *frame_base(const figure *content);

#endif
