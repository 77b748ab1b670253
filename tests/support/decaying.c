#include "support/decaying.h"

#include "decay/decay.h"
#include "decay/resonance.h"
#include "hadron/hadron.h"

static decaying *begin(const settings *config)
{
    decaying *setup = ARENA_NEW(testing_memory(), decaying, 1);
    CHECK(setup);
    CHECK_OK(model_create(testing_memory(), config, &setup->model, &testing_error));
    setup->rng = rng_from_seed(1);
    setup->ev = testing_new_event();
    setup->checker = event_checker_create(testing_memory(), setup->model);
    CHECK(setup->checker);
    return setup;
}

static decaying *finish(decaying *setup)
{
    setup->work = setup->stage.create_work(setup->stage.object, testing_memory(), &setup->counts);
    CHECK(setup->work);
    return setup;
}

decaying *decaying_resonances(const char *card)
{
    const settings *config = testing_settings(card);
    decaying *setup = begin(config);
    CHECK_OK(resonance_stage_create(testing_memory(), config, setup->model, &setup->stage,
                                    &testing_error));
    return finish(setup);
}

decaying *decaying_hadrons(const char *card)
{
    const settings *config = testing_settings(card);
    decaying *setup = begin(config);
    const beam_pair beams = testing_beams(PDG_ELECTRON, -PDG_ELECTRON, 91.2);
    hadronizer hadrons;
    CHECK_OK(hadronizer_create(testing_memory(), config, setup->model, &hadrons, &testing_error));
    CHECK_OK(decay_stage_create(testing_memory(), config, setup->model, &beams, &hadrons,
                                &setup->stage, &testing_error));
    return finish(setup);
}

const event *decaying_event(decaying *setup, int pdg, double mass, double momentum)
{
    event *ev = setup->ev;
    const double e = hypot(mass, momentum);
    const beam_pair beams = {.pdg = {PDG_ELECTRON, -PDG_ELECTRON},
                             .p = {{e, 0.0, 0.0, e}, {e, 0.0, 0.0, -e}}};
    event_begin(ev, &beams, ev->info.index + 1);
    for (int side = 0; side < 2; side++)
        event_add(ev, beams.pdg[side], beams.p[side], 0.0, ROLE_INCOMING, NO_VERTEX);
    const int at = event_add_scattering(ev, 2, 3, e);
    const vec4 p = rng_isotropic(&setup->rng, e, momentum);
    event_add(ev, pdg, p, mass, ROLE_OUTGOING, at);
    event_add(ev, species_of(&setup->model->particles, pdg)->anti_pdg, (vec4){e, -p.x, -p.y, -p.z},
              mass, ROLE_OUTGOING, at);
    if (pdg == PDG_TOP)
        ev->particles[DECAYING_FIRST].colour[0] = ev->particles[DECAYING_SECOND].colour[1] =
            event_new_colour(ev);
    CHECK(setup->stage.apply(setup->work, ev, &setup->rng));
    CHECK_OK(event_check(setup->checker, ev, &testing_error));
    return ev;
}

worker *decaying_chain(const char *card)
{
    settings *config = ARENA_NEW(testing_memory(), settings, 1);
    chain *links = ARENA_NEW(testing_memory(), chain, 1);
    CHECK(config && links);
    *config = *testing_settings(card);
    config->check = true;
    CHECK_OK(chain_build(links, testing_memory(), config, 1, &testing_error));
    worker *maker = worker_create(links, WORKER_FINISHED, testing_memory());
    CHECK(maker);
    return maker;
}

const event *decaying_next(worker *maker)
{
    const event *last = maker->from_source;
    const uint64_t index = last->n_particles > 0 ? last->info.index + 1 : 0;
    int count = 1;
    bool completed;
    CHECK_OK(worker_load(maker, index, &count, &testing_error));
    CHECK(count == 1);
    CHECK_OK(worker_make(maker, index, &completed, &testing_error));
    CHECK(completed);
    return maker->finished;
}

const particle *decaying_last(const event *ev, int pdg)
{
    for (int i = ev->n_particles - 1; i >= 2; i--)
        if (ev->particles[i].pdg == pdg)
            return &ev->particles[i];
    return NULL;
}

const particle *decaying_product(const event *ev, const particle *parent, int n)
{
    for (int i = DECAYING_SECOND + 1; i < ev->n_particles; i++)
        if (ev->particles[i].born == parent->ends && n-- == 0)
            return &ev->particles[i];
    testing_fail(__FILE__, __LINE__, "a particle %d has too few products", parent->pdg);
}

int decaying_count_products(const event *ev, const particle *parent)
{
    int n = 0;
    for (int i = DECAYING_SECOND + 1; i < ev->n_particles; i++)
        n += ev->particles[i].born == parent->ends;
    return n;
}

const particle *decaying_find(const event *ev, const particle *parent, int pdg)
{
    for (int i = DECAYING_SECOND + 1; i < ev->n_particles; i++)
        if (ev->particles[i].born == parent->ends && ev->particles[i].pdg == pdg)
            return &ev->particles[i];
    return NULL;
}

double decaying_cosine(const particle *frame, vec4 a, vec4 b)
{
    a = vec4_boost_to_rest(a, frame->p, frame->m);
    b = vec4_boost_to_rest(b, frame->p, frame->m);
    return vec4_dot3(a, b) / sqrt(vec4_dot3(a, a) * vec4_dot3(b, b));
}

squall_status decaying_load_table(decay_table *table, const char *text)
{
    singlet_catalogue catalogue = {.particles = &testing_model()->particles,
                                   .memory = testing_memory()};
    TRY(decay_table_read(table, text, catalogue.particles, catalogue.memory, &testing_error));
    return decay_table_complete(table, &catalogue, false, &testing_error);
}
