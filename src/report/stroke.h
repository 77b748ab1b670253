/* stroke.h: the lines of Feynman diagrams, along a curve. */
#ifndef SQUALL_REPORT_STROKE_H
#define SQUALL_REPORT_STROKE_H
#include <stdio.h>

typedef struct {
    double x, y;
} spot;

/* A quadratic Bezier curve. */
typedef struct {
    spot from, control, to;
} stroke;

spot stroke_at(stroke line, double t);

/* The unit normal there. */
spot stroke_normal(stroke line, double t);

/* Prints the data of an SVG path: curls for a gluon, waves for a photon, W or Z, and otherwise the
 * curve itself. `size` is their amplitude. */
void stroke_print(FILE *out, stroke line, int pdg, double size);

#endif
