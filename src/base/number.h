/* number.h: numbers to text and back, some twenty times faster than printf and blind to the locale.
 *
 * Each writer returns the end of its text, which is not terminated, and may overwrite up to
 * NUMBER_ROOM bytes from `out` on. */
#ifndef SQUALL_BASE_NUMBER_H
#define SQUALL_BASE_NUMBER_H
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { NUMBER_ROOM = 36 };

/* Entry n: its three digits, and how many are left without the trailing zeros. */
extern const char number_triples[1000][4];

char *number_write_large(char *out, uint64_t n); /* 1000 or more */

static inline char *number_write_unsigned(char *out, uint64_t n)
{
    if (n >= 1000)
        return number_write_large(out, n);
    const int zeros = (n < 10) + (n < 100);
    memcpy(out, (const char *)number_triples + 4 * n + zeros, 4);
    return out + 3 - zeros;
}

static inline char *number_write_integer(char *out, int64_t n)
{
    *out = '-';
    return number_write_unsigned(out + (n < 0), n < 0 ? -(uint64_t)n : (uint64_t)n);
}

/* Like %.*e with 3, 6, 9 or 12 decimals, but without trailing zeros, and from 0.1 to 1000 without
 * the exponent. */
char *number_write_real(char *out, double x, int decimals);

/* Like %.*f with 3, 6, 9 or 12 decimals, but without trailing zeros; from 1e15 on, as above.
 * The fraction is held in fixed point, where each product with 1000 pushes out three digits. */
static inline __attribute__((always_inline)) char *number_write_fixed(char *out, double x,
                                                                      int decimals)
{
    enum { POINT = 54 };
    static const uint64_t one = (uint64_t)1 << POINT;
    static const double half_unit[] = {0.5, 0.5e-3, 0.5e-6, 0.5e-9, 0.5e-12};
    const double size = fabs(x);
    if (!(size < 1e15))
        return number_write_real(out, x, decimals);

    const int64_t whole = (int64_t)size;
    uint64_t fraction = (uint64_t)(int64_t)((size - (double)whole) * (double)one) +
                        (uint64_t)(half_unit[decimals / 3] * (double)one);
    *out = '-';
    out = number_write_unsigned(out + (x < 0.0), (uint64_t)whole + (fraction >> POINT));
    *out = '.';
    int length = 0;
#pragma GCC unroll 4
    for (int place = 1; place < decimals; place += 3) {
        fraction = (fraction & (one - 1)) * 1000;
        const char *triple = number_triples[fraction >> POINT];
        memcpy(out + place, triple, 4);
        length = triple[3] ? place + triple[3] : length;
    }
    return out + length;
}

/* Reads a finite number as C or Fortran writes it (-.53E+04, 0., 1.3d4, 0.1-100) and moves *text
 * past it. Nothing is skipped first, and what follows is for the caller to judge. The result is
 * correctly rounded for up to 15 digits times 10^-22 to 10^22, and otherwise within one last place.
 */
bool number_read_real(const char **text, double *value);

/* The same for an integer of up to 18 digits. */
bool number_read_integer(const char **text, int64_t *value);

#endif
