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

/* The digits of a number below 1000. */
typedef struct {
    char digits[3];
    uint8_t length;
} number_triple;

/* Padded with zeros, and with the length that is left without trailing ones; and not padded. */
extern const number_triple number_padded[1000], number_bare[1000];

char *number_write_large(char *out, uint64_t n); /* 1000 or more */

static inline char *number_write_unsigned(char *out, uint64_t n)
{
    if (__builtin_expect(n >= 1000, 0))
        return number_write_large(out, n);
    const int length = number_bare[n].length;
    memcpy(out, &number_bare[n], sizeof(number_triple));
    return out + length;
}

static inline char *number_write_integer(char *out, int64_t n)
{
    *out = '-';
    return number_write_unsigned(out + (n < 0), n < 0 ? -(uint64_t)n : (uint64_t)n);
}

/* Like %.*e with 3, 6, 9 or 12 decimals, but without trailing zeros, and from 0.1 to 1000 without
 * the exponent. */
char *number_write_real(char *out, double x, int decimals);

/* The point and the decimals of fraction / 2^64, if any is not zero. Each product with 1000 pushes
 * three digits out of the top. */
static inline __attribute__((always_inline)) char *
number_write_fraction(char *out, uint64_t fraction, int decimals)
{
    *out = '.';
    int lengths[4] = {0};
    const int n = decimals / 3;
#pragma GCC unroll 4
    for (int k = 0; k < n; k++) {
        __extension__ const unsigned __int128 product = (unsigned __int128)fraction * 1000;
        fraction = (uint64_t)product;
        const number_triple triple = number_padded[(uint64_t)(product >> 64)];
        memcpy(out + 1 + 3 * k, &triple, sizeof triple);
        lengths[k] = triple.length;
    }
    if (__builtin_expect(lengths[n - 1] != 0, 1))
        return out + decimals - 2 + lengths[n - 1];
    int length = 0;
#pragma GCC unroll 4
    for (int k = 0; k < n - 1; k++)
        length = lengths[k] ? 1 + 3 * k + lengths[k] : length;
    return out + length;
}

/* Half of the last place, which turns cutting off into rounding. */
static inline double number_half_unit(int decimals)
{
    static const double half_units[] = {0.5, 0.5e-3, 0.5e-6, 0.5e-9, 0.5e-12};
    return half_units[decimals / 3];
}

char *number_write_fixed_large(char *out, double x, int decimals); /* 999 or more in size, or NaN */

/* Like %.*f with 3, 6, 9 or 12 decimals, but without trailing zeros; from 1e15 on, like
 * number_write_real. Most numbers fit into one word, with 53 bits after the point. */
static inline __attribute__((always_inline)) char *number_write_fixed(char *out, double x,
                                                                      int decimals)
{
    if (__builtin_expect(!(fabs(x) < 999.0), 0))
        return number_write_fixed_large(out, x, decimals);
    const uint64_t fixed =
        (uint64_t)(int64_t)(fabs(x) * 0x1p53) + (uint64_t)(number_half_unit(decimals) * 0x1p53);
    const number_triple whole = number_bare[fixed >> 53];
    *out = '-';
    out += x < 0.0;
    memcpy(out, &whole, sizeof whole);
    return number_write_fraction(out + whole.length, fixed << 11, decimals);
}

/* Reads a finite number as C or Fortran writes it (-.53E+04, 0., 1.3d4, 0.1-100) and moves *text
 * past it. Nothing is skipped first, and what follows is for the caller to judge. The result is
 * correctly rounded for up to 15 digits times 10^-22 to 10^22, and otherwise within one last place.
 */
bool number_read_real(const char **text, double *value);

/* The same for an integer of up to 18 digits. */
bool number_read_integer(const char **text, int64_t *value);

#endif
