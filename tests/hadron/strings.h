/* strings.h: events made of given partons, and statistics of their hadrons, for the tests here. */
#ifndef SQUALL_TESTS_HADRON_STRINGS_H
#define SQUALL_TESTS_HADRON_STRINGS_H
#include "hadron/hadron.h"
#include "support/testing.h"

/* A hadronizer, a parton-level event to give it again and again, and the latest result. */
typedef struct {
    hadronizer hadronizer;
    void *work;
    tally counts;
    rng_state rng;
    event *partons, *hadrons;
} bench;

static inline bench *bench_create(const char *card)
{
    bench *b = ARENA_NEW(testing_memory(), bench, 1);
    CHECK(b);
    CHECK_OK(hadronizer_create(testing_memory(), testing_settings(card), testing_model(),
                               &b->hadronizer, &testing_error));
    b->work =
        b->hadronizer.stage.create_work(b->hadronizer.stage.object, testing_memory(), &b->counts);
    CHECK(b->work);
    b->rng = rng_from_seed(1);
    b->partons = testing_new_event();
    b->hadrons = testing_new_event();
    return b;
}

/* For tests that every model must pass: they are listed with FOR_EACH_MODEL. */
#define MODEL_TEST(name) static void name(void **state)
#define FOR_MODEL(test, model)                                                                     \
    {                                                                                              \
#test ": " model, test, NULL, NULL, (char[])                                               \
        {                                                                                          \
            "hadronization.model: " model                                                          \
        }                                                                                          \
    }
#define FOR_EACH_MODEL(test)                                                                       \
    FOR_MODEL(test, "string"), FOR_MODEL(test, "cluster"), FOR_MODEL(test, "independent")

enum { FIRST_PARTON = 4 };

/* Starts an event whose incoming particles are filled in by bench_close. */
static inline void bench_begin(bench *b)
{
    const beam_pair beams = testing_beams(PDG_ELECTRON, -PDG_ELECTRON, 100.0);
    event_begin(b->partons, &beams, 0);
    for (int i = 0; i < 2; i++)
        event_add(b->partons, 0, (vec4){0}, 0.0, ROLE_INCOMING, NO_VERTEX);
    event_add_scattering(b->partons, 2, 3, 0.0);
    b->partons->last_colour = 5000;
}

/* Only the three-momentum of p is used. */
static inline void bench_add(bench *b, int pdg, vec4 p, int colour, int anticolour)
{
    const double m = model_mass(testing_model(), pdg);
    const int i = event_add(b->partons, pdg, vec4_on_shell(p, m), m, ROLE_OUTGOING, 0);
    b->partons->particles[i].colour[0] = colour;
    b->partons->particles[i].colour[1] = anticolour;
}

/* A string between two ends; with two gluons for the ends, a loop. */
static inline void bench_add_string(bench *b, int first, int last, const vec4 *p, int n)
{
    const int tag = b->partons->n_particles, closing = first == PDG_GLUON ? tag + n - 1 : 0;
    for (int i = 0; i < n; i++)
        bench_add(b,
                  i == 0       ? first
                  : i == n - 1 ? last
                               : PDG_GLUON,
                  p[i], i == n - 1 ? closing : tag + i, i == 0 ? closing : tag + i - 1);
}

/* Boosts the partons to the given rapidity, and has them come from two broad resonances that have
 * their momentum, charge and baryon number. */
static inline void bench_close(bench *b, double rapidity)
{
    particle *all = b->partons->particles;
    const vec4 frame = {cosh(rapidity), 0.6 * sinh(rapidity), 0.0, 0.8 * sinh(rapidity)};
    vec4 total = {0};
    int charge3 = 0, baryon3 = 0;
    for (int i = FIRST_PARTON; i < b->partons->n_particles; i++) {
        all[i].p = vec4_on_shell(vec4_boost_from_rest(all[i].p, frame, 1.0), all[i].m);
        total = vec4_add(total, all[i].p);
        charge3 += species_of(&testing_model()->particles, all[i].pdg)->charge3;
        baryon3 += pdg_baryon3(all[i].pdg);
    }
    const int sign = baryon3 < 0 ? -1 : 1, charge = sign * charge3 / 3;
    static const int DELTAS[] = {1114, 2114, 2214, 2224}, RHOS[] = {-213, -213, 113, 213, 213};
    all[2].pdg = baryon3 != 0 ? sign * DELTAS[charge + 1] : RHOS[charge + 2];
    all[3].pdg = baryon3 != 0 ? 113 : RHOS[charge / 2 + 2];
    for (int i = 2; i < FIRST_PARTON; i++) {
        all[i].p = vec4_scale(0.5, total);
        all[i].m = vec4_mass(all[i].p);
    }
}

static inline void bench_set_string(bench *b, int first, int last, const vec4 *p, int n)
{
    bench_begin(b);
    bench_add_string(b, first, last, p, n);
    bench_close(b, 0.0);
}

/* Two ends back to back along z, with the total mass m. */
static inline void bench_add_straight(bench *b, int first, int last, double m)
{
    const double p =
        two_body_momentum(m, model_mass(testing_model(), first), model_mass(testing_model(), last));
    bench_add_string(b, first, last, (vec4[]){{0, 0, 0, p}, {0, 0, 0, -p}}, 2);
}

static inline void bench_set_straight(bench *b, int first, int last, double m, double rapidity)
{
    bench_begin(b);
    bench_add_straight(b, first, last, m);
    bench_close(b, rapidity);
}

static inline bool bench_try(bench *b)
{
    event_assign(b->hadrons, b->partons);
    return b->hadronizer.stage.apply(b->work, b->hadrons, &b->rng);
}

/* Hadronizes and checks the event. Returns how many particles are new; *made is the first. */
static inline int bench_run(bench *b, const particle **made)
{
    if (!bench_try(b))
        testing_fail(__FILE__, __LINE__, "%s", b->counts.causes[b->counts.size - 1]);
    CHECK_EVENT(b->hadrons);
    for (int i = FIRST_PARTON; i < b->partons->n_particles; i++)
        CHECK(!event_is_final(b->hadrons, i) || b->hadrons->particles[i].pdg == PDG_PHOTON);
    *made = &b->hadrons->particles[b->partons->n_particles];
    return b->hadrons->n_particles - b->partons->n_particles;
}

static inline double rapidity_of(vec4 p)
{
    return atanh(p.z / p.e);
}

/* The mean of one number for each event. */
typedef struct {
    double n, sum, sum2;
} average;

static inline void average_add(average *a, double x)
{
    a->n++, a->sum += x, a->sum2 += x * x;
}

static inline double average_mean(const average *a)
{
    return a->sum / a->n;
}

static inline double average_error(const average *a)
{
    return sqrt((a->sum2 / a->n - square(average_mean(a))) / a->n);
}

/* Hadrons per unit of rapidity in low < |y| < high. */
static inline average density(bench *b, double low, double high, bool baryons, int events)
{
    average result = {0};
    for (int e = 0; e < events; e++) {
        const particle *made;
        int count = 0;
        for (int i = bench_run(b, &made) - 1; i >= 0; i--) {
            const double y = fabs(rapidity_of(made[i].p));
            count += y > low && y < high && (!baryons || pdg_is_baryon(made[i].pdg));
        }
        average_add(&result, count / (2.0 * (high - low)));
    }
    return result;
}

#endif
