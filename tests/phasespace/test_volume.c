/* The recursive phase space against known volumes, and against RAMBO as its plain twin. */
#include "phasespace/rambo.h"
#include "support/processes.h"

typedef struct {
    double n, sum, sum2;
} average;

static void add(average *a, double value)
{
    *a = (average){a->n + 1.0, a->sum + value, a->sum2 + value * value};
}

static estimate result(average a)
{
    return (estimate){a.sum / a.n, sqrt_or_zero((a.sum2 / a.n - square(a.sum / a.n)) / a.n)};
}

/* Smooth, and blind to none of the angles. */
static double shape(const vec4 *final, int n, double energy)
{
    const vec4 pair = vec4_add(final[0], final[n - 1]);
    return square(1.0 + (2.0 * final[0].z - 3.0 * final[1].x + final[n - 1].y) / energy) *
           vec4_mass2(pair) / square(energy);
}

static estimate by_rambo(const integrand *f)
{
    const int n = f->parsed.n_legs - 2;
    const int *pdg = f->parts[0].source->request.pdg;
    double masses[MAX_LEGS];
    for (int i = 0; i < n; i++)
        masses[i] = model_hard_mass(f->model, pdg[i + 2]);
    rng_state rng = rng_from_seed(1);
    average sum = {0};
    for (int i = 0; i < 20000; i++) {
        vec4 p[MAX_LEGS];
        const double weight = rambo(n, masses, f->beams.sqrt_s, &rng, p);
        add(&sum, weight * shape(p, n, f->beams.sqrt_s));
    }
    return result(sum);
}

/* Rounds before the last adapt the channels and grids to the shape. */
static estimate by_recursion(const integrand *f, simd_isa isa)
{
    enum { ROUNDS = 6 };
    phasespace *space = f->parts[0].space;
    phasespace_work *work =
        phasespace_work_create(testing_memory(), phasespace_step_count(space), isa);
    CHECK(work);
    rng_state rng = rng_from_seed(2);
    average sum = {0};
    for (int round = 1; round <= ROUNDS; round++) {
        phasespace_begin_learning(space, work, round < 4);
        sum = (average){0};
        for (int batch = 0; batch < (round < ROUNDS ? 150 : 3000); batch++) {
            phasespace_points points;
            batch_real values;
            phasespace_generate(space, work, &rng, &points);
            phasespace_weigh(space, work, &points, &values);
            for (int lane = 0; lane < BATCH_SIZE; lane++) {
                vec4 p[MAX_LEGS] = {0};
                for (int leg = 2; leg < f->parsed.n_legs; leg++)
                    p[leg - 2] = batch_get(&points.p[leg], lane);
                add(&sum, values.lane[lane] *= shape(p, f->parsed.n_legs - 2, f->beams.sqrt_s));
            }
            phasespace_learn(space, work, &values);
        }
        phasespace_adapt(space, work);
    }
    return result(sum);
}

/* Byckling and Kajantie, Particle Kinematics: (pi / 2)^(n-1) s^(n-2) / ((n-1)! (n-2)!). */
TEST(rambo_has_the_known_volumes)
{
    rng_state rng = rng_from_seed(3);
    vec4 p[5];
    CHECK_RELATIVE(rambo(5, (double[5]){0}, 10.0, &rng, p),
                   pow(PI / 2.0, 4) * 1e6 / (24.0 * 6.0) / pow(2.0 * PI, 11), 1e-12);
    CHECK_RELATIVE(rambo(2, (double[]){1.0, 5.0}, 10.0, &rng, p),
                   two_body_momentum(10.0, 1.0, 5.0) / (4.0 * PI * 10.0), 1e-9);
    CHECK_NEAR(vec4_mass(p[1]), 5.0, 1e-9);
    CHECK(rambo(2, (double[]){6.0, 5.0}, 10.0, &rng, p) == 0.0);
}

TEST(channels_integrate_a_shape_as_rambo_does)
{
    static const char *const CARDS[] = {
        ILC_CARD "process: e+ e- > w+ w-",      ILC_CARD "process: e+ e- > ve ve~ h",
        ILC_CARD "process: e+ e- > t b~ w-",    ILC_CARD "process: e+ e- > mu+ vm d u~",
        ILC_CARD "process: e+ e- > ve ve~ z h", ILC_CARD "process: e+ e- > ve ve~ mu+ vm w-"};
    for (int i = 0; i < COUNT_OF(CARDS); i++) {
        integrand *f;
        CHECK_OK(processes_integrand(CARDS[i], &f));
        const simd_isa isa = i % SIMD_ISA_COUNT;
        const estimate flat = by_rambo(f);
        const estimate ours = by_recursion(f, simd_is_available(isa) ? isa : SIMD_BASELINE);

        CHECK(ours.error < 0.02 * flat.value);
        CHECK_NEAR(ours.value, flat.value, 4.0 * hypot(ours.error, flat.error));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rambo_has_the_known_volumes),
        cmocka_unit_test(channels_integrate_a_shape_as_rambo_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
