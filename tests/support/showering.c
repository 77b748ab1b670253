#include "support/showering.h"

#include "base/rescale.h"

enum { MAX_LEGS = 16 };

shower_bench *showering_bench(const char *card, int beam, double sqrt_s)
{
    static const pdf_set *proton;
    shower_bench *bench = ARENA_NEW(testing_memory(), shower_bench, 1);
    CHECK(bench);
    if (beam == PDG_PROTON && !proton)
        CHECK_OK(pdf_load(testing_memory(), "MSTW2008lo", &proton, &testing_error));
    bench->config = testing_settings(card);
    bench->beams = testing_beams(beam, beam == PDG_PROTON ? beam : -beam, sqrt_s);
    bench->pdf = beam == PDG_PROTON ? proton : NULL;
    CHECK_OK(shower_create(testing_memory(), bench->config, testing_model(), &bench->beams,
                           bench->pdf, &bench->shower, &testing_error));
    bench->work = shower_work_create(bench->shower, testing_memory(), &bench->counts);
    CHECK(bench->work);
    bench->ev = testing_new_event();
    bench->rng = rng_from_seed(709);
    return bench;
}

static int add_leg(event *ev, const hard_leg *leg, int32_t first_tag, vec4 p, double m, int born)
{
    const int added =
        event_add(ev, leg->pdg, p, m, born == NO_VERTEX ? ROLE_INCOMING : ROLE_OUTGOING, born);
    const int lines[2] = {leg->colour, leg->anticolour};
    for (int slot = 0; slot < 2; slot++) {
        ev->particles[added].colour[slot] = lines[slot] ? first_tag + lines[slot] : 0;
        if (ev->particles[added].colour[slot] > ev->last_colour)
            ev->last_colour = ev->particles[added].colour[slot];
    }
    ev->particles[added].system = (uint16_t)(ev->n_systems - (born != NO_VERTEX));
    return added;
}

/* Random momenta of the given masses that add up to `mass` at rest. */
static void draw_momenta(rng_state *rng, const double *m, int n, double mass, vec4 *p)
{
    vec4 sum = {0};
    for (int i = 0; i < n; i++) {
        p[i] = rng_isotropic(rng, 1.0, 1.0);
        sum = vec4_add(sum, p[i]);
    }
    for (int i = 0; i < n; i++)
        p[i] = vec4_boost_to_rest(p[i], sum, vec4_mass(sum));
    CHECK(rescale_to_mass(p, m, n, mass));
}

static void add_products(shower_bench *bench, const hard_leg *legs, int32_t first_tag, int mother,
                         vec4 total, double mass, int at)
{
    int products[MAX_LEGS], n = 0;
    double m[MAX_LEGS];
    for (int i = 2; legs[i].pdg != 0; i++) {
        if (legs[i].mother == mother) {
            m[n] = model_mass(testing_model(), legs[i].pdg);
            products[n++] = i;
        }
    }
    vec4 p[MAX_LEGS] = {{mass, 0.0, 0.0, 0.0}};
    if (n == 1)
        m[0] = mass;
    else
        draw_momenta(&bench->rng, m, n, mass, p);
    event *ev = bench->ev;
    for (int k = 0; k < n; k++) {
        const vec4 moving = vec4_on_shell(vec4_boost_from_rest(p[k], total, mass), m[k]);
        const int added = add_leg(ev, &legs[products[k]], first_tag, moving, m[k], at);
        bool decays = false;
        for (int i = 2; legs[i].pdg != 0; i++)
            decays |= legs[i].mother == products[k];
        if (decays) {
            ev->particles[added].ends = event_add_vertex(ev, VERTEX_RESONANCE);
            add_products(bench, legs, first_tag, products[k], moving, m[k], ev->n_vertices - 1);
        }
    }
}

void showering_add_system(shower_bench *bench, const hard_leg *legs, double x1, double x2,
                          double scale)
{
    event *ev = bench->ev;
    const int32_t first_tag = ev->last_colour;
    const vec4 a = vec4_scale(x1, bench->beams.axis[0]), b = vec4_scale(x2, bench->beams.axis[1]);
    const int first = add_leg(ev, &legs[0], first_tag, a, 0.0, NO_VERTEX);
    const int second = add_leg(ev, &legs[1], first_tag, b, 0.0, NO_VERTEX);
    const int at = event_add_scattering(ev, first, second, scale);
    add_products(bench, legs, first_tag, 0, vec4_add(a, b), 2.0 * sqrt(a.e * b.e), at);
}

void showering_event(shower_bench *bench, const hard_leg *legs, double x1, double x2, double scale)
{
    event_begin(bench->ev, &bench->beams, 0);
    showering_add_system(bench, legs, x1, x2, scale);
}

void showering_run(shower_bench *bench)
{
    CHECK(shower_production_stage(bench->shower).apply(bench->work, bench->ev, &bench->rng));
    CHECK(shower_resonance_stage(bench->shower).apply(bench->work, bench->ev, &bench->rng));
    CHECK_EVENT(bench->ev);
}
