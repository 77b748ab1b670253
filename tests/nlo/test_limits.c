/* The real emission over the sum of its dipoles, in every soft and collinear limit. */
#include "model/qcd.h"
#include "nlo/radiate.h"
#include "phasespace/rambo.h"
#include "support/processes.h"

#include <string.h>

#define LOOSE "jets: {pt_min: 5, radius: 0.15}\n"

static const char *const CARDS[] = {ILC_CARD "process: e+ e- > j j j\njets: {y_cut: 1e-5}",
                                    ILC_CARD "process: e+ e- > t t~",
                                    ILC_CARD "process: e+ e- > t t~ j\n" LOOSE,
                                    LHC_CARD "process: p p > h",
                                    LHC_CARD "process: p p > h j\n" LOOSE,
                                    LHC_CARD "process: p p > j j\n" LOOSE,
                                    LHC_CARD "process: p p > j j j\n" LOOSE,
                                    LHC_CARD "process: p p > e+ ve j\n" LOOSE,
                                    LHC_CARD "process: p p > z j j\n" LOOSE,
                                    LHC_CARD "process: p p > t j",
                                    LHC_CARD "process: p p > t t~",
                                    LHC_CARD "process: p p > t t~ j\n" LOOSE,
                                    LHC_CARD "process: p p > t t~ h",
                                    LHC_CARD "process: p p > w+ b b~\nmodel: {massive: [b]}"};

static const nlo_scheme FIXED_ORDER = {.alpha = 1.0};

/* A flat Born point in every lane, each away from the Born's own singularities. */
static void draw_born(const integrand *f, const int *pdg, rng_state *rng, batch_vec4 *p)
{
    const int n = f->parsed.n_legs - 2;
    double masses[MAX_LEGS] = {0};
    for (int i = 0; i < n; i++)
        masses[i] = model_hard_mass(f->model, pdg[i + 2]);
    const double energy = n == 1 ? masses[0] : f->pdf ? 700.0 : 500.0;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        vec4 q[MAX_LEGS] = {{0.5 * energy, 0, 0, 0.5 * energy},
                            {0.5 * energy, 0, 0, -0.5 * energy},
                            {energy, 0, 0, 0}};
        for (double least = 0.0; n > 1 && least < 0.01 * energy * energy;) {
            rambo(n, masses, energy, rng, q + 2);
            least = INFINITY;
            for (int a = 2; a < n + 2; a++)
                for (int b = 0; b < a; b++)
                    least = min_of(least, vec4_dot(q[a], q[b]));
        }
        for (int leg = 0; leg < n + 2; leg++)
            batch_set(&p[leg], lane, q[leg]);
    }
}

/* The flavours after a random splitting of one leg. */
static void draw_splitting(int leg, int last, rng_state *rng, int *pdg)
{
    const int quark = 1 + rng_below(rng, 4), sign = leg < 2 && rng_below(rng, 2) ? -1 : 1;
    pdg[last] = PDG_GLUON;
    if (rng_below(rng, 2) || (leg >= 2 && pdg[leg] != PDG_GLUON))
        return;
    pdg[last] = pdg[leg] != PDG_GLUON ? -pdg[leg] : leg < 2 ? sign * quark : -quark;
    pdg[leg] = pdg[leg] != PDG_GLUON ? PDG_GLUON : sign * quark;
}

static void check_limit(subtraction *work, const branching *way, const resolver *cuts,
                        const batch_vec4 *born, bool soft, rng_state *rng)
{
    collision_frame frame = {0};
    batch_vec4 real[MAX_LEGS];
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        frame.boost.lane[lane] = 1.0;
        radiation r = radiate_begin(way, &frame, born, lane);
        const double u = 0.2 + 0.6 * rng_uniform(rng);
        CHECK(radiate_place(&r, soft ? 1e-11 * r.q2 : 3e-8 * square(2.0 * born[0].e.lane[lane]),
                            soft ? 1e-5 * u : u) > 0.0);
        CHECK(radiate_momenta(&r, born, lane, rng, real));
    }
    subtraction_evaluate(work, way->real, cuts, &frame, real, ALL_LANES, ALL_TERMS);
    /* What is left goes as the emission's angle or energy, and is largest near a zero of the Born.
     */
    double least = INFINITY;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        double sum = 0.0;
        for (int d = 0; d < way->real->n_terms; d++)
            sum += work->terms[d].subtracted.lane[lane];
        CHECK_NEAR(work->real.lane[lane] / sum, 1.0, soft ? 3e-3 : 3e-2);
        least = min_of(least, fabs(work->real.lane[lane] / sum - 1.0));
    }
    CHECK(least < (soft ? 1e-4 : 1e-3));
}

/* Returns how many limits were tried. */
static int check_leg(const integrand *f, real_catalogue *catalogue, const integrand_part *part,
                     int leg, rng_state *rng)
{
    const int last = f->parsed.n_legs;
    int pdg[MAX_LEGS], tried = 0;
    memcpy(pdg, part->source->request.pdg, sizeof pdg);
    batch_vec4 born[MAX_LEGS];
    draw_born(f, pdg, rng, born);
    draw_splitting(leg, last, rng, pdg);
    branching way = {.leg = -1};
    CHECK_OK(real_find(catalogue, pdg, &way.real, &testing_error));
    arena scratch = {0};
    subtraction work;
    CHECK(subtraction_init(&work, &scratch, f, &FIXED_ORDER, catalogue));
    const resolver *cuts = resolver_create(&scratch, part);
    for (way.term = way.real->terms; way.term < way.real->terms + way.real->n_terms; way.term++) {
        if (way.term->i != leg || way.term->j != last)
            continue;
        for (int soft = way.term->masses.mi2 > 0.0; soft <= (pdg[last] == PDG_GLUON);
             soft++, tried++)
            check_limit(&work, &way, cuts, born, soft, rng);
    }
    arena_free(&scratch);
    return tried;
}

TEST(dipoles_match_the_real_emission_in_all_its_limits)
{
    rng_state rng = rng_from_seed(6);
    for (int i = 0; i < COUNT_OF(CARDS); i++) {
        integrand *f;
        CHECK_OK(processes_integrand(CARDS[i], &f));
        real_catalogue *catalogue = real_catalogue_create(testing_memory(), f);
        for (int draw = 0; draw < 4; draw++) {
            const integrand_part *part = &f->parts[rng_below(&rng, f->n_parts)];
            for (int leg = 0; leg < f->parsed.n_legs; leg++)
                CHECK(qcd_casimir(part->source->request.pdg[leg]) == 0.0 ||
                      check_leg(f, catalogue, part, leg, &rng) > 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dipoles_match_the_real_emission_in_all_its_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
