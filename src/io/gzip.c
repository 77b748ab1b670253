/* A gzip member (RFC 1952) of one DEFLATE block (RFC 1951) that has a Huffman code and no repeats.
 * Events are mostly random digits, in which a search for repeats gains little at a great cost. */
#include "io/compress.h"

#include <stdint.h>
#include <string.h>
#include <zlib.h>

/* Four of the longest words fit into 64 bits beside an unfinished byte. */
enum { END_OF_BLOCK = 256, N_SYMBOLS = 257, MAX_LENGTH = 14, FRAME_ROOM = 256 };

typedef struct {
    uint16_t words[N_SYMBOLS]; /* with the first bit lowest */
    uint8_t lengths[N_SYMBOLS];
} huffman_code;

typedef struct {
    unsigned char *out;
    uint64_t bits;
    unsigned n_bits;
} bit_writer;

static inline void put_bits(bit_writer *writer, uint64_t bits, unsigned n)
{
    writer->bits |= bits << writer->n_bits;
    writer->n_bits += n;
}

/* Stores eight bytes, and moves past those that are complete. */
static inline void flush_bits(bit_writer *writer)
{
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++)
        writer->out[i] = (unsigned char)(writer->bits >> 8 * i);
    writer->out += writer->n_bits / 8;
    writer->bits >>= writer->n_bits & ~7U;
    writer->n_bits %= 8;
}

static void put_field(bit_writer *writer, uint32_t value, unsigned n)
{
    put_bits(writer, value, n);
    flush_bits(writer);
}

/* Separate counters let neighbouring bytes be counted at the same time. */
static void count_bytes(const unsigned char *text, size_t size, uint64_t counts[N_SYMBOLS])
{
    uint64_t lanes[4][256] = {{0}};
    size_t i = 0;
    for (; i + 4 <= size; i += 4)
#pragma GCC unroll 4
        for (int lane = 0; lane < 4; lane++)
            lanes[lane][text[i + lane]]++;
    for (; i < size; i++)
        lanes[0][text[i]]++;
    for (int c = 0; c < 256; c++)
        counts[c] = lanes[0][c] + lanes[1][c] + lanes[2][c] + lanes[3][c];
    counts[END_OF_BLOCK] = 1;
}

/* Removes the lightest of n roots from the list and returns it. */
static int take_lightest(int *roots, int *n, const uint64_t *weights)
{
    int best = 0;
    for (int i = 1; i < *n; i++)
        if (weights[roots[i]] < weights[roots[best]])
            best = i;
    const int root = roots[best];
    roots[best] = roots[--*n];
    return root;
}

/* Huffman's algorithm, with `boost` added to each count. False if a word comes out too long. */
static bool find_lengths(huffman_code *code, const uint64_t counts[N_SYMBOLS], uint64_t boost)
{
    uint64_t weights[2 * N_SYMBOLS];
    int parents[2 * N_SYMBOLS] = {0}, roots[N_SYMBOLS], n = 0;
    for (int s = 0; s < N_SYMBOLS; s++) {
        weights[s] = counts[s] + boost;
        if (counts[s] > 0)
            roots[n++] = s;
    }
    for (int node = N_SYMBOLS; n > 1; node++) {
        const int a = take_lightest(roots, &n, weights), b = take_lightest(roots, &n, weights);
        weights[node] = weights[a] + weights[b];
        parents[a] = parents[b] = roots[n++] = node;
    }
    for (int s = 0; s < N_SYMBOLS; s++) {
        code->lengths[s] = 0;
        for (int node = s; parents[node] != 0; node = parents[node])
            if (++code->lengths[s] > MAX_LENGTH)
                return false;
    }
    return true;
}

static uint16_t reversed(unsigned word, int length)
{
    unsigned result = 0;
    for (int i = 0; i < length; i++)
        result |= (word >> i & 1) << (length - 1 - i);
    return (uint16_t)result;
}

/* The canonical code of RFC 1951, section 3.2.2. Boosting rare symbols flattens the tree. */
static void build_code(huffman_code *code, const unsigned char *text, size_t size)
{
    uint64_t counts[N_SYMBOLS];
    count_bytes(text, size, counts);
    for (uint64_t boost = 1 + (size >> MAX_LENGTH); !find_lengths(code, counts, boost); boost *= 2)
        continue;
    unsigned next = 0;
    for (int length = 1; length <= MAX_LENGTH; length++, next *= 2)
        for (int s = 0; s < N_SYMBOLS; s++)
            if (code->lengths[s] == length)
                code->words[s] = reversed(next++, length);
}

/* Section 3.2.7, with each length spelt in four bits. */
static void put_code(bit_writer *writer, const huffman_code *code)
{
    enum { LAST_BLOCK = 1, DYNAMIC = 2, N_DISTANCES = 2, N_REPEAT_CODES = 3, N_LENGTH_CODES = 19 };
    put_field(writer, LAST_BLOCK, 1);
    put_field(writer, DYNAMIC, 2);
    put_field(writer, N_SYMBOLS - 257, 5);
    put_field(writer, N_DISTANCES - 1, 5);
    put_field(writer, N_LENGTH_CODES - 4, 4);
    for (int i = 0; i < N_LENGTH_CODES; i++)
        put_field(writer, i < N_REPEAT_CODES ? 0 : 4, 3);
    for (int s = 0; s < N_SYMBOLS + N_DISTANCES; s++)
        put_field(writer, reversed(s < N_SYMBOLS ? code->lengths[s] : 1, 4), 4);
}

static bit_writer put_symbols(bit_writer writer, const huffman_code *code,
                              const unsigned char *text, size_t size)
{
    size_t i = 0;
    for (; i + 4 <= size; i += 4) {
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            put_bits(&writer, code->words[text[i + k]], code->lengths[text[i + k]]);
        flush_bits(&writer);
    }
    for (; i < size; i++)
        put_bits(&writer, code->words[text[i]], code->lengths[text[i]]);
    put_bits(&writer, code->words[END_OF_BLOCK], code->lengths[END_OF_BLOCK]);
    flush_bits(&writer);
    return writer;
}

static bool pack_gzip(void *work, const buffer *text, buffer *packed)
{
    (void)work;
    static const char header[10] = {'\x1f', '\x8b', 8, [9] = 3}; /* no name, no time; Unix */
    const unsigned char *bytes = (const unsigned char *)text->data;
    char *out = buffer_reserve(packed, FRAME_ROOM + text->size * MAX_LENGTH / 8);
    if (!out)
        return false;
    memcpy(out, header, sizeof header);
    huffman_code code = {{0}, {0}};
    build_code(&code, bytes, text->size);
    bit_writer writer = {(unsigned char *)out + sizeof header, 0, 0};
    put_code(&writer, &code);
    writer = put_symbols(writer, &code, bytes, text->size);
    put_field(&writer, 0, (8 - writer.n_bits) % 8);
    put_field(&writer, (uint32_t)crc32_z(0, bytes, text->size), 32);
    put_field(&writer, (uint32_t)text->size, 32);
    buffer_commit(packed, (const char *)writer.out);
    return true;
}

const compression GZIP_COMPRESSION = {".gz", NULL, pack_gzip};
