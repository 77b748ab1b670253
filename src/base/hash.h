/* hash.h: 64-bit fingerprints of data, for telling things apart. Not proof against an adversary. */
#ifndef SQUALL_BASE_HASH_H
#define SQUALL_BASE_HASH_H
#include <stdint.h>
#include <string.h>

/* The mixing function is that of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014). */
static inline uint64_t hash_add(uint64_t hash, uint64_t value)
{
    uint64_t x = hash * 0xd1342543de82ef95U + value + 0x9e3779b97f4a7c15U;
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

static inline uint64_t hash_add_bytes(uint64_t hash, const void *data, size_t size)
{
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)data + at, size - at < sizeof word ? size - at : sizeof word);
        hash = hash_add(hash, word);
    }
    return hash_add(hash, size);
}

#endif
