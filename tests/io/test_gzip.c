/* Our gzip members, unpacked by zlib. */
#include "io/compress.h"
#include "support/testing.h"

#include <string.h>
#include <zlib.h>

/* Returns the packed size. */
static size_t check_round_trip(const buffer *text)
{
    buffer *packed = buffer_create(testing_memory());
    unsigned char *back = ARENA_NEW(testing_memory(), unsigned char, text->size + 1);
    CHECK(packed && back && GZIP_COMPRESSION.pack(NULL, text, packed));
    z_stream stream = {.next_in = (Bytef *)packed->data,
                       .avail_in = (uInt)packed->size,
                       .next_out = back,
                       .avail_out = (uInt)text->size + 1};
    CHECK(inflateInit2(&stream, 15 + 16) == Z_OK);
    const int result = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    CHECK(result == Z_STREAM_END && stream.avail_in == 0 && stream.total_out == text->size);
    CHECK(memcmp(back, text->data, text->size) == 0);
    return packed->size;
}

static buffer *random_text(size_t size, int alphabet)
{
    buffer *text = buffer_create(testing_memory());
    rng_state rng = rng_from_seed(size);
    CHECK(text);
    for (size_t i = 0; i < size; i++)
        buffer_append(text, &(char){(char)rng_below(&rng, alphabet)}, 1);
    return text;
}

TEST(short_texts_of_any_bytes_come_back)
{
    for (size_t size = 1; size < 40; size++) {
        check_round_trip(random_text(size, 1));
        check_round_trip(random_text(size * size, 256));
    }
}

/* Ten equally likely symbols take 3.4 bits each in Huffman's code, and 3.5 beside an end mark. */
TEST(digits_shrink_to_their_entropy)
{
    CHECK_NEAR(8.0 * (double)check_round_trip(random_text(200000, 10)) / 200000.0, 3.5, 0.02);
}

/* Counts that grow like Fibonacci's numbers make the deepest tree. */
TEST(no_word_is_too_long)
{
    buffer *text = random_text(1, 1);
    for (int symbol = 1, count = 2, before = 1; symbol < 25; symbol++) {
        for (int i = 0; i < count; i++)
            buffer_append(text, &(char){(char)symbol}, 1);
        count += before;
        before = count - before;
    }
    check_round_trip(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_texts_of_any_bytes_come_back),
        cmocka_unit_test(digits_shrink_to_their_entropy),
        cmocka_unit_test(no_word_is_too_long),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
