/* The CPU time of making the built-in densities, of look-ups in them, and of clustering jets. */
#include "base/clock.h"
#include "jets/jets.h"
#include "pdf/batch.h"
#include "support/testing.h"

#include <stdio.h>

enum { BATCHES = 512, POINTS = BATCHES * BATCH_SIZE, PARTICLES = 4000, ROUNDS = 20 };

static batch_real xs[BATCHES], q2s[BATCHES];
static vec4 particles[PARTICLES];

static double now(void)
{
    return 1e9 * clock_seconds(CLOCK_THREAD_CPUTIME_ID);
}

/* Prints the time of one of the `count` calls, in the quickest of several rounds. */
#define MEASURE(label, count, call)                                                                \
    do {                                                                                           \
        double least = INFINITY;                                                                   \
        for (int round = 0; round < ROUNDS; round++) {                                             \
            const double start = now();                                                            \
            for (int i = 0; i < (count); i++)                                                      \
                (call);                                                                            \
            least = min_of(least, now() - start);                                                  \
        }                                                                                          \
        printf("%-44s %10.0f ns\n", label, least / (count));                                       \
    } while (0)

#define LANE(batches, i) (batches)[(i) / BATCH_SIZE].lane[(i) % BATCH_SIZE]

static const pdf_set *load(const char *name)
{
    const pdf_set *pdf;
    const double start = now();
    CHECK_OK(pdf_load(testing_memory(), name, &pdf, &testing_error));
    printf("loading %-36s %10.1f ms\n", name, 1e-6 * (now() - start));
    return pdf;
}

static void measure_look_ups(const pdf_set *pdf)
{
    static axis_point at_x[POINTS], at_q2[POINTS];
    double xf[PDF_ROOM];
    MEASURE("all partons", POINTS, pdf_xf_all(pdf, LANE(xs, i), LANE(q2s, i), xf));
    MEASURE("one parton", POINTS, pdf_xf(pdf, PDF_GLUON, LANE(xs, i), LANE(q2s, i)));
    MEASURE("locating x", POINTS, at_x[i] = pdf_locate_x(pdf, LANE(xs, i)));
    MEASURE("locating q2", POINTS, at_q2[i] = pdf_locate_q2(pdf, LANE(q2s, i)));
    MEASURE("one parton at located points", POINTS, pdf_xf_at(pdf, 7, &at_x[i], &at_q2[i]));
    MEASURE("alpha_s", POINTS, pdf_alpha_s(pdf, LANE(q2s, i)));
    for (simd_isa isa = 0; isa < SIMD_ISA_COUNT; isa++) {
        if (!simd_is_available(isa))
            continue;
        batch_real batch[PDF_ROOM];
        char label[64];
        snprintf(label, sizeof label, "all partons at %d points, %s", BATCH_SIZE, simd_name(isa));
        MEASURE(label, BATCHES, SIMD_SELECT(isa, pdf_xf_batch)(pdf, &xs[i], &q2s[i], batch));
    }
}

static void measure_jets(const char *name, jet_algorithm algorithm, int n)
{
    jet_finder *finder = jets_create(testing_memory(), (jet_definition){algorithm, 0.4}, n);
    CHECK(finder);
    char label[64];
    snprintf(label, sizeof label, "%s, %d particles", name, n);
    const int events = PARTICLES / n;
    MEASURE(label, events, jets_cluster(finder, particles + (size_t)i * n, n));
}

int main(int argc, char **argv)
{
    rng_state rng = rng_from_seed(1);
    for (int i = 0; i < POINTS; i++) {
        LANE(xs, i) = pow(1e-5, rng_uniform(&rng));
        LANE(q2s, i) = 2.0 * pow(1e5, rng_uniform(&rng));
    }
    for (int i = 0; i < PARTICLES; i++) {
        const double pt = -log(rng_uniform(&rng)), y = 10.0 * rng_uniform(&rng) - 5.0;
        const double phi = 2.0 * PI * rng_uniform(&rng);
        particles[i] = (vec4){pt * cosh(y), pt * cos(phi), pt * sin(phi), pt * sinh(y)};
    }
    load("MSTW2008nlo");
    measure_look_ups(load(argc > 1 ? argv[1] : "MSTW2008lo"));
    const int sizes[] = {2, 4, 10, 100, 1000};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        measure_jets("anti-kT, R = 0.4", JETS_ANTI_KT, sizes[i]);
        measure_jets("Durham", JETS_DURHAM, sizes[i]);
    }
    return 0;
}
