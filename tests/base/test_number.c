/* Writing and reading numbers, against the C library. */
#include "base/number.h"
#include "support/testing.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>

enum { TRIALS = 40000 };

/* Of either sign, flat in its logarithm between two powers of ten. */
static double random_number(rng_state *rng, double lowest, double highest)
{
    const double size = pow(10.0, lowest + (highest - lowest) * rng_uniform(rng));
    return rng_below(rng, 2) ? size : -size;
}

static const char *as_fixed(double x, int decimals)
{
    static char text[NUMBER_ROOM];
    *number_write_fixed(text, x, decimals) = '\0';
    return text;
}

static const char *as_real(double x, int decimals)
{
    static char text[NUMBER_ROOM];
    *number_write_real(text, x, decimals) = '\0';
    return text;
}

static double read_whole(const char *text)
{
    double value;
    CHECK(number_read_real(&text, &value) && *text == '\0');
    return value;
}

static void check_integer(int64_t n)
{
    char text[NUMBER_ROOM], expected[NUMBER_ROOM];
    *number_write_integer(text, n) = '\0';
    snprintf(expected, sizeof expected, "%" PRId64, n);
    assert_string_equal(text, expected);
    const char *at = text;
    int64_t back;
    if (n > -1000000000000000000 && n < 1000000000000000000)
        CHECK(number_read_integer(&at, &back) && back == n && *at == '\0');
}

TEST(integers_are_those_of_printf)
{
    for (int n = -1100; n <= 11000; n++)
        check_integer(n);
    rng_state rng = rng_from_seed(1);
    for (int i = 0; i < TRIALS; i++)
        check_integer((int64_t)random_number(&rng, 0.0, 18.9));
    check_integer(INT64_MAX);
    check_integer(INT64_MIN);
}

static void drop_trailing_zeros(char *text)
{
    char *end = text + strlen(text);
    while (end[-1] == '0')
        end--;
    *(end[-1] == '.' ? end - 1 : end) = '\0';
}

/* The fraction is cut at 2^-53, so a number within 1e-3 of a last place from a tie is left out. */
TEST(fixed_digits_are_those_of_printf)
{
    rng_state rng = rng_from_seed(2);
    for (int i = 0; i < TRIALS; i++) {
        const double x = random_number(&rng, -14.0, 14.9);
        const int decimals = 3 + 3 * rng_below(&rng, 4);
        char expected[64], longer[64];
        snprintf(expected, sizeof expected, "%.*f", decimals, x);
        const int length = snprintf(longer, sizeof longer, "%.*f", decimals + 3, x);
        drop_trailing_zeros(expected);
        if (strcmp(longer + length - 3, "500") != 0)
            assert_string_equal(as_fixed(x, decimals), expected);
    }
}

TEST(no_byte_is_needless)
{
    assert_string_equal(as_fixed(0.0, 12), "0");
    assert_string_equal(as_fixed(-0.0, 12), "0");
    assert_string_equal(as_fixed(0.13957, 12), "0.13957");
    assert_string_equal(as_fixed(-6500.0, 12), "-6500");
    assert_string_equal(as_fixed(999.9999999999999, 12), "1000");
    assert_string_equal(as_fixed(1.000000001, 9), "1.000000001");
    assert_string_equal(as_fixed(-2.5e20, 9), "-2.5e20");
    assert_string_equal(as_real(1.0, 12), "1");
    assert_string_equal(as_real(1e-3, 12), "1e-3");
    assert_string_equal(as_real(-5394.4305, 12), "-5.3944305e3");
    assert_string_equal(as_fixed(NAN, 12), "nan");
    assert_string_equal(as_fixed(-INFINITY, 12), "-inf");
}

TEST(real_numbers_keep_their_digits_at_any_size)
{
    rng_state rng = rng_from_seed(3);
    for (int i = 0; i < TRIALS; i++) {
        const double x =
            i % 2 ? random_number(&rng, -307.0, 308.0) : random_number(&rng, -4.0, 5.0);
        const double tolerance = fabs(x) >= 0.1 && fabs(x) < 1.0 ? 5.01e-12 : 5.01e-13;
        CHECK_RELATIVE(strtod(as_real(x, 12), NULL), x, tolerance);
    }
    CHECK(strtod(as_real(DBL_TRUE_MIN, 12), NULL) == DBL_TRUE_MIN);
}

TEST(reading_agrees_with_strtod)
{
    rng_state rng = rng_from_seed(4);
    for (int i = 0; i < TRIALS; i++) {
        char text[128];
        snprintf(text, sizeof text, "%+.*E", rng_below(&rng, 15), random_number(&rng, -8.0, 20.0));
        CHECK(read_whole(text) == strtod(text, NULL));
        if (i % 2)
            snprintf(text, sizeof text, "%.*e", rng_below(&rng, 30),
                     random_number(&rng, -300, 300));
        else
            snprintf(text, sizeof text, "%.*f", rng_below(&rng, 40), random_number(&rng, -9, 30));
        CHECK_RELATIVE(read_whole(text), strtod(text, NULL), DBL_EPSILON);
    }
}

TEST(fortran_spellings_are_read)
{
    CHECK(read_whole("-.53E+04") == -5300.0);
    CHECK(read_whole("0.") == 0.0);
    CHECK(read_whole("0.85E+003") == 850.0);
    CHECK(read_whole("1.3d4") == 13000.0);
    CHECK(read_whole("+25D-1") == 2.5);
    CHECK_RELATIVE(read_whole("0.1234-101"), 0.1234e-101, DBL_EPSILON);
    CHECK(read_whole("1e-99999") == 0.0);
}

TEST(what_is_no_finite_number_is_not_read)
{
    static const char *const refused[] = {"", ".", "-", "+.e3", "NaN", "inf", " 1", "1e309", "e5"};
    double value;
    for (int i = 0; i < COUNT_OF(refused); i++) {
        const char *at = refused[i];
        CHECK(!number_read_real(&at, &value) && at == refused[i]);
    }
    static const char *const cut_short[] = {"1.5e", "1.5e+", "1.5-2", "1.5,2", "1.5-100.2"};
    for (int i = 0; i < COUNT_OF(cut_short); i++) {
        const char *at = cut_short[i];
        CHECK(number_read_real(&at, &value) && value == 1.5 && at == cut_short[i] + 3);
    }
    const char *endless = "1234567890123456789";
    CHECK(!number_read_integer(&endless, &(int64_t){0}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_are_those_of_printf),
        cmocka_unit_test(fixed_digits_are_those_of_printf),
        cmocka_unit_test(no_byte_is_needless),
        cmocka_unit_test(real_numbers_keep_their_digits_at_any_size),
        cmocka_unit_test(reading_agrees_with_strtod),
        cmocka_unit_test(fortran_spellings_are_read),
        cmocka_unit_test(what_is_no_finite_number_is_not_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
