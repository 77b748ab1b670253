/* truncated.h: single lines of the angular-ordered shower, for the merging that evolves those of a
 * history between its branchings. */
#ifndef SQUALL_SHOWER_ANGULAR_TRUNCATED_H
#define SQUALL_SHOWER_ANGULAR_TRUNCATED_H
#include "shower/shower.h"

typedef struct {
    int particle;   /* of the record */
    double cone[2]; /* the q~^2 that each of its colour lines radiates below */
    double t;       /* the q~^2 to which it has come down */
} truncated_line;

/* The emitted parton has the fraction zbar. */
typedef struct {
    int slot;
    bool changes_flavour;
    double t, zbar, pt2;
} truncated_branching;

/* The next branching of a parton of system 0 that has q~^2 above `floor`, which is not made. The
 * system has been added under an idle guard. */
bool truncated_next(shower_work *work, truncated_line *line, double floor,
                    truncated_branching *out);

/* The q~^2 at which a parton with this colour partner starts. */
double truncated_cone(vec4 own, double own_mass, vec4 partner, double partner_mass);

#endif
