/* quantity.h: numbers as people write them in a card: 13000, 1.3e4, 1.3d4, 13 TeV. */
#ifndef SQUALL_CONFIG_QUANTITY_H
#define SQUALL_CONFIG_QUANTITY_H
#include <stdbool.h>

/* Reads a finite number in `unit`. Where that is "GeV" or "mm", another unit of the same kind may
 * follow the number; a time stands for the way that light goes in it. False if the text is anything
 * else. */
bool quantity_parse(const char *text, const char *unit, double *value);

#endif
