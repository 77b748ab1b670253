#include "base/number.h"

#include <stdlib.h>

// clang-format off
#define PADDED(a, b, c) {{'0' + (a), '0' + (b), '0' + (c)}, (c) ? 3 : (b) ? 2 : (a) != 0}
#define WIDTH(n) (1 + ((n) > 9) + ((n) > 99))
#define SCALED(n) ((n) * ((n) > 99 ? 1 : (n) > 9 ? 10 : 100))
#define LEFT(n) {{'0' + SCALED(n) / 100, '0' + SCALED(n) / 10 % 10, '0' + SCALED(n) % 10}, WIDTH(n)}
#define BARE(a, b, c) LEFT(100 * (a) + 10 * (b) + (c))
#define TEN(F, a, b) F(a, b, 0), F(a, b, 1), F(a, b, 2), F(a, b, 3), F(a, b, 4), \
                     F(a, b, 5), F(a, b, 6), F(a, b, 7), F(a, b, 8), F(a, b, 9)
#define HUNDRED(F, a) TEN(F, a, 0), TEN(F, a, 1), TEN(F, a, 2), TEN(F, a, 3), TEN(F, a, 4), \
                      TEN(F, a, 5), TEN(F, a, 6), TEN(F, a, 7), TEN(F, a, 8), TEN(F, a, 9)
#define THOUSAND(F) HUNDRED(F, 0), HUNDRED(F, 1), HUNDRED(F, 2), HUNDRED(F, 3), HUNDRED(F, 4), \
                    HUNDRED(F, 5), HUNDRED(F, 6), HUNDRED(F, 7), HUNDRED(F, 8), HUNDRED(F, 9)
// clang-format on

const number_triple number_padded[1000] = {THOUSAND(PADDED)}, number_bare[1000] = {THOUSAND(BARE)};

/* The powers of ten that a double holds exactly. */
enum { MAX_EXACT_POWER = 22 };
static const double POWERS[MAX_EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static double times_power_of_ten(double x, int power)
{
    if (abs(power) > MAX_EXACT_POWER)
        return (double)(x * powl(10.0L, power));
    return power < 0 ? x / POWERS[-power] : x * POWERS[power];
}

char *number_write_large(char *out, uint64_t n)
{
    out = number_write_unsigned(out, n / 1000);
    memcpy(out, &number_padded[n % 1000], sizeof(number_triple));
    return out + 3;
}

char *number_write_fixed_large(char *out, double x, int decimals)
{
    if (!(fabs(x) < 1e15))
        return number_write_real(out, x, decimals);
    const int64_t whole = (int64_t)fabs(x);
    const uint64_t fraction =
        (uint64_t)((fabs(x) - (double)whole + number_half_unit(decimals)) * 0x1p63);
    *out = '-';
    out = number_write_unsigned(out + (x < 0.0), (uint64_t)whole + (fraction >> 63));
    return number_write_fraction(out, fraction << 1, decimals);
}

char *number_write_real(char *out, double x, int decimals)
{
    if (!isfinite(x))
        return stpcpy(out, isnan(x) ? "nan" : x < 0.0 ? "-inf" : "inf");
    if (x == 0.0 || (fabs(x) >= 0.1 && fabs(x) < 1000.0))
        return number_write_fixed(out, x, decimals);

    /* The binary exponent gives the decimal one, or one less. */
    int exponent = (int)(ilogb(x) * 0.30102999566398 + 1000.0) - 1000;
    double mantissa = times_power_of_ten(x, -exponent);
    if (fabs(mantissa) >= 10.0)
        mantissa = times_power_of_ten(x, -++exponent);
    out = number_write_fixed(out, mantissa, decimals);
    *out++ = 'e';
    return number_write_integer(out, exponent);
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_sign(char c)
{
    return c == '-' || c == '+';
}

bool number_read_integer(const char **text, int64_t *value)
{
    const char *first = *text + is_sign(**text), *at = first;
    int64_t size = 0;
    for (; is_digit(*at); at++) {
        if (at - first == 18)
            return false;
        size = 10 * size + (*at - '0');
    }
    if (at == first)
        return false;
    *value = **text == '-' ? -size : size;
    *text = at;
    return true;
}

/* digits x 10^exponent */
typedef struct {
    uint64_t digits;
    int64_t exponent;
} decimal;

/* Keeps the first 19 significant digits. */
static const char *read_digits(const char *at, decimal *number, bool after_point)
{
    for (; is_digit(*at); at++) {
        const bool fits = number->digits < 1000000000000000000U;
        if (fits)
            number->digits = 10 * number->digits + (uint64_t)(*at - '0');
        number->exponent += !fits - after_point;
    }
    return at;
}

/* Fortran drops the letter from an exponent of three digits. */
static const char *read_exponent(const char *at, decimal *number, bool has_point)
{
    const bool lettered = *at == 'e' || *at == 'E' || *at == 'd' || *at == 'D';
    const char *end = at + lettered;
    int64_t exponent;
    if (!number_read_integer(&end, &exponent))
        return at;
    if (!lettered && !(has_point && end - at == 4 && *end != '.'))
        return at;
    number->exponent += exponent;
    return end;
}

/* One operation on two exact doubles rounds correctly (Clinger, PLDI 1990). */
static double decimal_value(decimal number)
{
    if (number.digits == 0 || number.exponent < -400)
        return 0.0;
    if (number.exponent > 400)
        return INFINITY;
    const int power = (int)number.exponent;
    if (number.digits >> 53 == 0)
        return times_power_of_ten((double)number.digits, power);
    const long double digits = (long double)number.digits;
    if (power <= 0 && power >= -MAX_EXACT_POWER)
        return (double)(digits / POWERS[-power]);
    return (double)(digits * powl(10.0L, power));
}

bool number_read_real(const char **text, double *value)
{
    const char *first = *text + is_sign(**text);
    decimal number = {0, 0};
    const char *at = read_digits(first, &number, false);
    const bool has_point = *at == '.';
    if (has_point)
        at = read_digits(at + 1, &number, true);
    if (at - first == has_point)
        return false;
    at = read_exponent(at, &number, has_point);
    const double size = decimal_value(number);
    if (!isfinite(size))
        return false;
    *value = **text == '-' ? -size : size;
    *text = at;
    return true;
}
