#include "analysis/resolution.h"
#include "base/simd.h"

static const batch_real LANES = {{0, 1, 2, 3, 4, 5, 6, 7}};

typedef struct {
    vreal value, index;
} lowest;

#define AT(work, i, field)                                                                         \
    ((work)[(unsigned)(i) / BATCH_SIZE].field.lane[(unsigned)(i) % BATCH_SIZE])

SIMD_INLINE vreal indices_from(int first)
{
    return simd_load(&LANES, 0) + (double)first;
}

SIMD_INLINE void keep_lower(lowest *best, vreal value, vreal index)
{
    best->index = simd_select(value < best->value, index, best->index);
    best->value = simd_min(value, best->value);
}

/* Returns the index, and sets the value. */
SIMD_INLINE double lowest_of_lanes(lowest best, double *value)
{
    double least = best.value[0];
    for (int lane = 1; lane < SIMD_WIDTH; lane++)
        least = min_of(least, best.value[lane]);
    const vreal indices = simd_select(best.value == least, best.index, simd_broadcast(0.0));
    double index = indices[0];
    for (int lane = 1; lane < SIMD_WIDTH; lane++)
        index = max_of(index, indices[lane]);
    *value = least;
    return index;
}

/* From one object to those from `first` on. The squared chord is 2 (1 - cos theta). */
SIMD_INLINE vreal distances(const resolution_batch *work, int first, vec4 ray, bool jade)
{
    const vvec4 other = vvec4_load(&work[first / BATCH_SIZE].ray, first % BATCH_SIZE);
    const vreal x = other.x - ray.x, y = other.y - ray.y, z = other.z - ray.z;
    const vreal softer = simd_min(other.e, simd_broadcast(ray.e));
    return (x * x + y * y + z * z) * (jade ? other.e * ray.e : softer * softer);
}

SIMD_INLINE vec4 ray_of(const resolution_batch *work, int i)
{
    return batch_get(&work[i / BATCH_SIZE].ray, i % BATCH_SIZE);
}

SIMD_INLINE void set_momentum(resolution_batch *work, int i, vec4 p)
{
    vec4 ray = vec4_scale(1.0 / (vec4_length(p) + 1e-100), p);
    ray.e = p.e;
    work[i / BATCH_SIZE].p[i % BATCH_SIZE] = p;
    batch_set(&work[i / BATCH_SIZE].ray, i % BATCH_SIZE, ray);
}

SIMD_INLINE void find_nearest(resolution_batch *work, int i, bool jade)
{
    const vec4 ray = ray_of(work, i);
    const vreal far = simd_broadcast(INFINITY);
    lowest best = {far, {0}};
    for (int j = 0; j < i; j += SIMD_WIDTH) {
        const vreal index = indices_from(j);
        keep_lower(&best, simd_select(index < (double)i, distances(work, j, ray, jade), far),
                   index);
    }
    AT(work, i, nearest) = lowest_of_lanes(best, &AT(work, i, least));
}

/* Objects a < b have changed. Those after them lose them as their nearest, and gain them if they
 * are nearer than that was. */
SIMD_INLINE void renew(resolution_batch *work, int n, int a, int b, bool jade)
{
    const vec4 rays[2] = {ray_of(work, a), ray_of(work, b)};
    for (int j = a - a % SIMD_WIDTH; j < n; j += SIMD_WIDTH) {
        resolution_batch *batch = &work[j / BATCH_SIZE];
        const int lane = j % BATCH_SIZE;
        const vreal index = indices_from(j), far = simd_broadcast(INFINITY);
        lowest best = {simd_load(&batch->least, lane), simd_load(&batch->nearest, lane)};
        for (int k = 0; k < 2; k++) {
            const vreal changed = simd_broadcast(k ? b : a);
            best.index = simd_select(best.index == changed, simd_broadcast(-1.0), best.index);
            keep_lower(&best, simd_select(index > changed, distances(work, j, rays[k], jade), far),
                       changed);
        }
        simd_store(&batch->least, lane, best.value);
        simd_store(&batch->nearest, lane, best.index);
    }
    find_nearest(work, a, jade);
    if (b < n)
        find_nearest(work, b, jade);
}

/* An object that has lost its nearest keeps the distance as a lower bound, and looks for another
 * only when that bound is the least of all. */
SIMD_INLINE int find_closest(resolution_batch *work, int n, bool jade)
{
    for (;;) {
        lowest best = {simd_broadcast(INFINITY), {0}};
        for (int j = 0; j < n; j += SIMD_WIDTH) {
            const vreal index = indices_from(j);
            const vreal own = simd_load(&work[j / BATCH_SIZE].least, j % BATCH_SIZE);
            keep_lower(&best, simd_select(index < (double)n, own, simd_broadcast(INFINITY)), index);
        }
        double least;
        const int i = (int)lowest_of_lanes(best, &least);
        if (AT(work, i, nearest) >= 0.0)
            return i;
        find_nearest(work, i, jade);
    }
}

SIMD_INLINE void cluster(const vec4 *p, int n, bool jade, resolution_batch *work, double *scales)
{
    double energy = 0.0;
    for (int i = 0; i < n; i++) {
        energy += p[i].e;
        set_momentum(work, i, p[i]);
    }
    for (int i = 0; i < n; i++)
        find_nearest(work, i, jade);
    for (; n > 1; n--) {
        const int b = find_closest(work, n, jade), a = (int)AT(work, b, nearest), last = n - 1;
        scales[last] = AT(work, b, least) / square(energy);
        set_momentum(work, a,
                     vec4_add(work[a / BATCH_SIZE].p[a % BATCH_SIZE],
                              work[b / BATCH_SIZE].p[b % BATCH_SIZE]));
        set_momentum(work, b, work[last / BATCH_SIZE].p[last % BATCH_SIZE]);
        renew(work, last, a, b, jade);
    }
}

void SIMD_NAME(resolution_find)(const vec4 *p, int n, bool jade, resolution_batch *work,
                                double *scales)
{
    if (jade)
        cluster(p, n, true, work, scales);
    else
        cluster(p, n, false, work, scales);
}
