/* walk.h: moving a point over the world sheet. Each move adds the momentum that it passes to *p,
 * and is false if it runs off the sheet. */
#ifndef SQUALL_HADRON_STRING_WALK_H
#define SQUALL_HADRON_STRING_WALK_H
#include "hadron/string/sheet.h"

/* Goes forward along a single polygon until Gamma has the given value. */
bool walk_to_gamma(const sheet *view, sheet_point *at, double gamma, vec4 *p);

/* Keeps Gamma and goes forward, or if need be back, until *p has the squared mass m2. */
bool walk_to_mass(const sheet *view, sheet_point *at, double m2, vec4 *p);

/* The same, and faster if the goal is likely to be in the same region. */
bool walk_to_near_mass(const sheet *view, sheet_point *at, double m2, vec4 *p);

#endif
