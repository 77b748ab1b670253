#include "support/closed_forms.h"
#include "support/testing.h"
#include "underlying/regge.h"
#include "underlying/underlying.h"

#include <stdio.h>

typedef struct {
    const settings *config;
    beam_pair beams;
    const interactions *scatterings;
    interactions_work *work;
    tally counts;
    double ratio; /* sigma_hard / sigma_nd */
} fixture;

static const pdf_set *densities(void)
{
    static const pdf_set *pdf;
    if (!pdf)
        CHECK_OK(pdf_load(testing_memory(), "MSTW2008lo", &pdf, &testing_error));
    return pdf;
}

/* `more` goes into the mapping underlying_event. There are no showers. */
static fixture *set_up(double sqrt_s, const char *more)
{
    char card[256];
    snprintf(card, sizeof card, "shower: {model: none}\nunderlying_event: {model: interleaved, %s}",
             more);
    arena *memory = testing_memory();
    fixture *f = ARENA_NEW(memory, fixture, 1);
    CHECK(f);
    f->config = testing_settings(card);
    f->beams = testing_beams(PDG_PROTON, -PDG_PROTON, sqrt_s);
    const shower *none = NULL;
    CHECK_OK(shower_create(memory, f->config, testing_model(), &f->beams, densities(), &none,
                           &testing_error));
    CHECK_OK(underlying_create(memory, f->config, testing_model(), &f->beams, densities(), none,
                               &f->scatterings, &testing_error));
    f->work = interactions_work_create(f->scatterings, memory, &f->counts);
    regge soft;
    CHECK_OK(regge_init(&soft, f->config, &f->beams, &testing_error));
    f->ratio = interactions_hard_cross_section(f->scatterings, sqrt_s) /
               soft.cross_section_mb[NON_DIFFRACTIVE];
    return f;
}

static const event *make_event(fixture *f, bool triggered, rng_state *rng)
{
    static event *ev;
    if (!ev)
        ev = testing_new_event();
    event_begin(ev, &f->beams, 0);
    interactions_begin(f->work, f->beams.axis);
    CHECK(interactions_add_first(f->work, ev, rng));
    const double limit = triggered ? f->beams.sqrt_s : ev->systems[0].scale;
    CHECK(interactions_complete(f->work, ev, limit, true, rng));
    CHECK_EVENT(ev);
    return ev;
}

/* The sum over all flavours, one by one, of x f x f |M|^2 / (4 pi alpha_s)^2. */
static double sum_over_flavours(const double x[2], double q2, double s, double t, double u)
{
    static const int PARTONS[] = {-5, -4, -3, -2, -1, 21, 1, 2, 3, 4, 5};
    double xf[2][PDF_ROOM], sum = 0.0;
    for (int side = 0; side < 2; side++)
        pdf_xf_all(densities(), x[side], max_of(q2, 1.0), xf[side]);
    for (int i = 0; i < PDF_PARTONS; i++) {
        for (int k = 0; k < PDF_PARTONS; k++) {
            const int a = PARTONS[i], b = PARTONS[k];
            double squared = closed_form_qcd((int[]){a, b, a, b}, s, t, u);
            for (int c = PDG_DOWN; c <= PDG_BOTTOM && (a == -b || a + b == 2 * PDG_GLUON); c++)
                if (c != abs(a) && s > 4.0 * square(model_mass(testing_model(), c)))
                    squared += closed_form_qcd((int[]){a, b, c, -c}, s, t, u);
            if (a == -b)
                squared += closed_form_qcd((int[]){a, b, PDG_GLUON, PDG_GLUON}, s, t, u);
            sum += xf[0][i] * xf[1][2 * PDF_GLUON - k] * squared;
        }
    }
    return sum;
}

/* The lecture's formula in pT^2, y3 and y4, by plain Monte Carlo. */
TEST(the_table_integrates_the_screened_cross_section)
{
    const double sqrt_s = 1960.0, pt02 = 4.0, pt2_min = 1.0;
    const fixture *f = set_up(sqrt_s, "pt0: 2, pt0_power: 0, pt_min: 1, x_saturation: 0");
    const alpha_s_running coupling = scatter_parameters_of(f->config, testing_model()).coupling;
    rng_state rng = rng_from_seed(1);
    const int n = 100000;
    double sum = 0.0, sum2 = 0.0;
    for (int i = 0; i < n; i++) {
        const double shifted = (pt2_min + pt02) / rng_uniform(&rng), pt2 = shifted - pt02;
        const double span = 2.0 * log(sqrt_s / sqrt(pt2));
        const double e3 = exp(span * (rng_uniform(&rng) - 0.5));
        const double e4 = exp(span * (rng_uniform(&rng) - 0.5));
        const double x[2] = {sqrt(pt2) / sqrt_s * (e3 + e4),
                             sqrt(pt2) / sqrt_s * (1.0 / e3 + 1.0 / e4)};
        if (x[0] >= 1.0 || x[1] >= 1.0)
            continue;
        const double t = -pt2 * (1.0 + e4 / e3), u = -pt2 * (1.0 + e3 / e4), s = -t - u;
        const double per_t =
            PI * square(alpha_s_solve(&coupling, shifted) / s) * sum_over_flavours(x, pt2, s, t, u);
        const double weight = MB_PER_INVERSE_GEV2 * per_t * square(pt2 / shifted) * square(span) *
                              square(shifted) / (pt2_min + pt02);
        sum += weight, sum2 += square(weight);
    }
    const double error = sqrt(sum2 - square(sum) / n) / n;
    CHECK(error < 0.006 * sum / n);
    CHECK_NEAR(interactions_hard_cross_section(f->scatterings, sqrt_s), sum / n, 4.0 * error);
}

/* At this energy the few scatterings seldom use up a beam, which would lower their number. */
#define INDEPENDENT                                                                                \
    "rescaling: false, alpha_s: 0.122, pt0: 2.6, pt0_power: 0.25, x_saturation: 1e-4"
static const double HIGH_ENERGY = 1e5;

TEST(at_fixed_overlap_the_number_of_scatterings_is_poisson)
{
    fixture *f = set_up(HIGH_ENERGY, INDEPENDENT ", profile: fixed");
    rng_state rng = rng_from_seed(2);
    enum { N = 20000, BINS = 8 };
    int found[BINS] = {0};
    for (int i = 0; i < N; i++) {
        const int secondaries = make_event(f, true, &rng)->n_systems - 1;
        if (secondaries < BINS)
            found[secondaries]++;
    }
    double expected = N * exp(-f->ratio);
    for (int k = 0; k < BINS; k++) {
        CHECK_NEAR(found[k], expected, 4.0 * sqrt(expected));
        expected *= f->ratio / (k + 1);
    }
    CHECK(tally_total(&f->counts, "exceeded") == 0);
}

/* Counting the scatterings of all collisions must give back the inclusive cross section; and those
 * beside a rare process must be <n (n - 1)> / <n> of all collisions: the pedestal effect. */
TEST(every_profile_keeps_the_mean_and_raises_the_pedestal)
{
    static const char *const CARDS[] = {INDEPENDENT ", profile: gaussian",
                                        INDEPENDENT ", profile: double-gaussian",
                                        INDEPENDENT ", profile: exponential"};
    for (int k = 0; k < COUNT_OF(CARDS); k++) {
        fixture *f = set_up(HIGH_ENERGY, CARDS[k]);
        rng_state rng = rng_from_seed(3 + k);
        const int n = 15000;
        double sum = 0.0, sum2 = 0.0, beside = 0.0;
        for (int i = 0; i < n; i++) {
            const int scatterings = make_event(f, false, &rng)->n_systems;
            sum += scatterings, sum2 += square(scatterings);
            beside += i % 3 == 0 ? 3.0 * (make_event(f, true, &rng)->n_systems - 1) : 0.0;
        }
        CHECK(f->ratio > 2.0);
        CHECK_NEAR(sum / n, f->ratio, 4.0 * sqrt(sum2 - square(sum) / n) / n);
        CHECK_RELATIVE(beside / n, sum2 / sum - 1.0, 0.06);
        CHECK(beside / n > 1.1 * f->ratio);
    }
}

/* Rescaled densities vanish as a beam empties, where plain ones run into a wall. */
TEST(scatterings_fall_in_pt_and_rescaling_spares_the_remnant)
{
    rng_state rng = rng_from_seed(6);
    int emptied[2] = {0, 0};
    for (int rescaled = 0; rescaled < 2; rescaled++) {
        fixture *f =
            set_up(200.0, rescaled ? "pt0: 0.8, pt0_power: 0, alpha_s: 0.14"
                                   : "pt0: 0.8, pt0_power: 0, alpha_s: 0.14, rescaling: false");
        for (int i = 0; i < 3000; i++) {
            const event *ev = make_event(f, false, &rng);
            double left = 1.0;
            for (int s = 0; s < ev->n_systems; s++) {
                CHECK(s == 0 || ev->systems[s].scale <= ev->systems[s - 1].scale);
                left -= beams_fraction(&f->beams, 0, ev->particles[ev->systems[s].incoming[0]].p);
            }
            CHECK(left > 0.0);
            emptied[rescaled] += left < 0.03;
        }
    }
    CHECK(emptied[0] > 100 && 3 * emptied[1] < emptied[0]);
}

/* For one Gaussian, the integral of 1 - exp(-k O) is log(peak) + gamma + E1(peak) in units of its
 * area. For exponential matter, <O> over O is that of (b^3 K_3)^2: by Parseval's theorem with the
 * form factor (1 + q^2)^-4, 1 / 7 in this module's units. */
TEST(overlaps_have_their_closed_forms)
{
    const overlap gaussian = overlap_of(testing_settings("underlying_event: {profile: gaussian}"));
    const double peak = 20.0, mean = peak / (log(peak) + 0.5772156649);
    CHECK_RELATIVE(overlap_strength(&gaussian, mean), peak * gaussian.radius2[0], 1e-6);

    const overlap exponential =
        overlap_of(testing_settings("underlying_event: {profile: exponential}"));
    rng_state rng = rng_from_seed(7);
    const int n = 100000;
    double sum = 0.0;
    for (int i = 0; i < n; i++)
        sum += overlap_draw_triggered(&exponential, 1.0, 0.0, &rng);
    CHECK_RELATIVE(sum / n, 1.0 / 7.0, 0.009);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_integrates_the_screened_cross_section),
        cmocka_unit_test(at_fixed_overlap_the_number_of_scatterings_is_poisson),
        cmocka_unit_test(every_profile_keeps_the_mean_and_raises_the_pedestal),
        cmocka_unit_test(scatterings_fall_in_pt_and_rescaling_spares_the_remnant),
        cmocka_unit_test(overlaps_have_their_closed_forms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
