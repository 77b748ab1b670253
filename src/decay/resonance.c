#include "decay/resonance.h"

#include "decay/menu.h"
#include "decay/stable.h"
#include "decay/tabulated.h"
#include "model/qcd.h"

/* A resonance this close to the model's mass, relatively, has the widths of that mass. */
static const double SAME_MASS = 1e-3;

typedef struct {
    menu_book book;
    bool stable[SPECIES_MAX];
    bool by_table[SPECIES_MAX]; /* that of the spectrum */
} resonance_decayer;

typedef struct {
    const resonance_decayer *decayer;
    tally *counts;
} resonance_work;

static bool is_to_decay(const resonance_decayer *decayer, int pdg)
{
    const species *kind =
        decay_is_resonance(pdg) ? species_find(&decayer->book.physics.model->particles, pdg) : NULL;
    return kind && !decayer->stable[kind->index] && !decayer->by_table[kind->index];
}

/* A W or Z that is all that two fermions make has its spin along them. */
static void align_with_beams(const cascade_model *physics, const event *ev, int i, cascade *decay,
                             rng_state *rng)
{
    const particle *boson = &ev->particles[i];
    for (int k = 2; k < ev->n_particles; k++)
        if (k != i && ev->particles[k].born == boson->born)
            return;
    for (int side = 0; side < 2; side++) {
        const particle *fermion = &ev->particles[ev->systems[0].incoming[side]];
        if (fermion->pdg > 0 && fermion->pdg < PDG_GLUON)
            cascade_align(physics, boson->pdg, fermion->pdg,
                          vec4_direction(vec4_boost_to_rest(fermion->p, boson->p, boson->m)), decay,
                          rng);
    }
}

static bool draw_cascade(const menu_book *book, event *ev, int i, cascade *out, rng_state *rng)
{
    const particle *parent = &ev->particles[i];
    const decay_menu *menu = menu_of(book, parent->pdg);
    menu_rates rates = menu->on_shell;
    if (fabs(parent->m - rates.mass) > SAME_MASS * parent->m)
        rates = menu_rates_at(book, menu, parent->m);
    if (!menu_draw(book, menu, &rates, parent->m, out, rng))
        return false;
    event_scale_weights(ev, rates.forced_share);
    if (out->channel)
        align_with_beams(&book->physics, ev, i, out, rng);
    return true;
}

/* The quark from a top continues its line; a pair from a singlet has new ones. */
static void connect_colours(event *ev, const particle *parent, particle *first, particle *second)
{
    if (pdg_is_quark(parent->pdg)) {
        first->colour[0] = parent->colour[0];
        first->colour[1] = parent->colour[1];
        return;
    }
    if (pdg_is_parton(first->pdg))
        first->colour[0] = second->colour[1] = event_new_colour(ev);
    if (first->pdg == PDG_GLUON)
        first->colour[1] = second->colour[0] = event_new_colour(ev);
}

/* Records the decay of particle i to a pair whose momenta are in the rest frame of `frame`. */
static void add_pair(event *ev, int i, const decay_pair *pair, const particle *frame, int added[2])
{
    particle *parent = &ev->particles[i];
    parent->ends = event_add_vertex(ev, VERTEX_RESONANCE);
    for (int k = 0; k < 2; k++) {
        const vec4 p = decay_boost(pair->p[k], pair->m[k], frame->p, frame->m);
        added[k] = event_add(ev, pair->pdg[k], p, pair->m[k], ROLE_OUTGOING, parent->ends);
        ev->particles[added[k]].system = parent->system;
    }
    connect_colours(ev, parent, &ev->particles[added[0]], &ev->particles[added[1]]);
}

static void add_cascade(const resonance_decayer *decayer, event *ev, int i, const cascade *decay)
{
    int products[2], fermions[2];
    add_pair(ev, i, &decay->products, &ev->particles[i], products);
    for (int k = 0; k < 2; k++)
        if (decay->decayed[k] && is_to_decay(decayer, decay->products.pdg[k]))
            add_pair(ev, products[k], &decay->fermions[k], &ev->particles[i], fermions);
}

static bool decay_resonances(void *workspace, event *ev, rng_state *rng)
{
    resonance_work *work = workspace;
    for (int i = 2; i < ev->n_particles && !ev->overflowed; i++) {
        const particle *parent = &ev->particles[i];
        const standard_model *model = work->decayer->book.physics.model;
        if (event_is_final(ev, i) &&
            work->decayer->by_table[species_of(&model->particles, parent->pdg)->index] &&
            !tabulated_decay(model, ev, i, rng)) {
            tally_count(work->counts, "resonance decays: no channel of an SLHA table is open");
            return false;
        }
        if (!event_is_final(ev, i) || !is_to_decay(work->decayer, parent->pdg))
            continue;
        cascade decay;
        if (!(parent->m > 0.0) || !draw_cascade(&work->decayer->book, ev, i, &decay, rng)) {
            tally_count(work->counts, "resonance decays: a t, W, Z or H is too light to decay");
            return false;
        }
        add_cascade(work->decayer, ev, i, &decay);
    }
    return true;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    resonance_work *work = ARENA_NEW(memory, resonance_work, 1);
    if (work)
        *work = (resonance_work){object, counts};
    return work;
}

/* The card's own decays of a particle go before the spectrum's. */
static void mark_tables(resonance_decayer *decayer, const settings *config,
                        const standard_model *model, const decay_patterns *patterns)
{
    for (int i = 0; i < model->particles.size && model->spectrum; i++) {
        const species *kind = &model->particles.entries[i];
        const bool too_slow = kind->colour == 1 && kind->ctau > config->decay_max_ctau;
        decayer->by_table[i] = model->spectrum->decays[i].channels && !decayer->stable[i] &&
                               !too_slow && !patterns_cover(&patterns->force, kind) &&
                               !patterns_cover(&patterns->replace, kind);
    }
}

squall_status resonance_stage_create(arena *memory, const settings *config,
                                     const standard_model *model, stage *out, squall_error *err)
{
    const double alpha_s = isnan(config->alpha_s) ? QCD_ALPHA_S_MZ : config->alpha_s;
    resonance_decayer *decayer = ARENA_NEW(memory, resonance_decayer, 1);
    if (!decayer)
        return error_no_memory(err);
    cascade_model_init(&decayer->book.physics, model, alpha_s);
    TRY(decay_mark_stable(config, &model->particles, decayer->stable, err));
    decay_patterns patterns;
    TRY(patterns_read(&patterns, memory, config, &model->particles, err));
    mark_tables(decayer, config, model, &patterns);
    TRY(menu_book_create(&decayer->book, &patterns, decayer->stable, memory, err));
    *out = (stage){"resonance decays", decayer, create_work, decay_resonances};
    return SQUALL_OK;
}
