/* generating.h: complete events through the public interface. */
#ifndef SQUALL_TESTS_GENERATING_H
#define SQUALL_TESTS_GENERATING_H
#include "support/testing.h"

#include <squall/squall.h>

/* For the text of a card, which is given as to printf. The caller frees it. */
squall_generator *generating_create(const char *format, ...) PRINTF_LIKE(1);

/* The record of one event, which lasts until the next. */
const event *generating_event(squall_generator *generator, int index);

#endif
