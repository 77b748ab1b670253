#include "base/rng.h"

static inline void philox(uint32_t counter[4], uint32_t key0, uint32_t key1)
{
#pragma GCC unroll 10
    for (int round = 0; round < 10; round++) {
        const uint64_t first = (uint64_t)0xD2511F53U * counter[0];
        const uint64_t second = (uint64_t)0xCD9E8D57U * counter[2];
        counter[0] = (uint32_t)(second >> 32) ^ counter[1] ^ key0;
        counter[1] = (uint32_t)second;
        counter[2] = (uint32_t)(first >> 32) ^ counter[3] ^ key1;
        counter[3] = (uint32_t)first;
        key0 += 0x9E3779B9U;
        key1 += 0xBB67AE85U;
    }
}

void rng_philox(uint32_t counter[4], uint32_t key0, uint32_t key1)
{
    philox(counter, key0, key1);
}

rng_state rng_stream(uint64_t seed, uint64_t index, uint32_t purpose, uint32_t attempt)
{
    rng_state rng;
#pragma GCC unroll 2
    for (uint32_t half = 0; half < 2; half++) {
        uint32_t block[4] = {(uint32_t)index, (uint32_t)(index >> 32), purpose, 2 * attempt + half};
        philox(block, (uint32_t)seed, (uint32_t)(seed >> 32));
        rng.s[2 * half] = (uint64_t)block[0] << 32 | block[1];
        rng.s[2 * half + 1] = (uint64_t)block[2] << 32 | block[3];
    }
    return rng;
}

/* The FNV-1a hash. */
uint32_t rng_purpose(const char *name)
{
    uint32_t hash = 2166136261U;
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * 16777619U;
    return hash;
}
