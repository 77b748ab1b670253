/* plot.h: one figure as an SVG element that needs no style from outside. */
#ifndef SQUALL_REPORT_PLOT_H
#define SQUALL_REPORT_PLOT_H
#include "report/figure.h"

#include <stdio.h>

/* The colour of the run in file number `index`. */
const char *plot_colour(int index);

/* `number` tells it from the other plots of a page. */
void plot_print(FILE *out, const figure *content, int number);

#endif
