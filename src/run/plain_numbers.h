/* plain_numbers.h: a host program may have chosen a locale with a decimal comma, which the C
 * library would use in cards, tables and histograms. */
#ifndef SQUALL_RUN_PLAIN_NUMBERS_H
#define SQUALL_RUN_PLAIN_NUMBERS_H
#include <locale.h>

static inline locale_t plain_numbers_begin(void)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : plain;
}

static inline void plain_numbers_end(const locale_t *before)
{
    if (*before)
        freelocale(uselocale(*before));
}

/* Gives this thread the C locale until the function returns. */
#define USE_PLAIN_NUMBERS                                                                          \
    __attribute__((cleanup(plain_numbers_end), unused)) const locale_t locale_of_host =            \
        plain_numbers_begin()

#endif
