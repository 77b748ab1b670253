#include "underlying/remnant_steps.h"

/* GeV^2: about where initial-state showers end. */
static const double SHOWERED_Q2 = 2.0;

static bool can_be_taken(int pdg)
{
    return pdg_is_light_parton(pdg) || pdg == PDG_PHOTON;
}

static bool take_initiators(hadron_content *content, event *ev, const collision *beams, int side,
                            rng_state *rng)
{
    content_begin(content, beams->hadron[side]);
    for (int s = 0; s < ev->n_systems; s++) {
        const scattering *system = &ev->systems[s];
        particle *initiator = &ev->particles[system->initiator[side]];
        if (!can_be_taken(initiator->pdg))
            return false;
        initiator->born = ev->particles[side].ends;
        const bool showered = system->initiator[side] != system->incoming[side];
        content_take(content, s, initiator->pdg, initiator->p.e / beams->axis[side].e,
                     showered ? SHOWERED_Q2 : square(system->scale), rng);
    }
    return true;
}

/* `pdg` is the code that the parton would have in a proton. */
static spectator *add_spectator(remnant_builder *builder, event *ev, int side, spectator_kind kind,
                                int pdg)
{
    remnant *rest = &builder->sides[side];
    if (rest->content.hadron->pdg < 0 && pdg != PDG_GLUON)
        pdg = -pdg;
    const species *type = species_of(&builder->model->particles, pdg);
    const int i = event_add(ev, pdg, (vec4){0}, type->mass, ROLE_REMNANT, ev->particles[side].ends);
    if (type->colour != -3)
        ev->particles[i].colour[0] = event_new_colour(ev);
    if (type->colour != 3)
        ev->particles[i].colour[1] = event_new_colour(ev);
    rest->partons[rest->size] = (spectator){.kind = kind, .index = i};
    return &rest->partons[rest->size++];
}

/* With no valence quark left, a gluon carries the momentum. */
static void add_valence(remnant_builder *builder, event *ev, int side, rng_state *rng)
{
    const valence_partons left = valence_group(builder->sides[side].content.left.n_valence, rng);
    if (left.quark)
        add_spectator(builder, ev, side, SPECTATOR_VALENCE, left.quark);
    if (left.diquark)
        add_spectator(builder, ev, side, SPECTATOR_DIQUARK, left.diquark);
    if (!left.quark && !left.diquark)
        add_spectator(builder, ev, side, SPECTATOR_GLUON, PDG_GLUON);
}

bool remnant_choose_flavours(remnant_builder *builder, event *ev, const collision *beams, int side,
                             rng_state *rng)
{
    remnant *rest = &builder->sides[side];
    ev->particles[side].ends = event_add_vertex(ev, VERTEX_BEAM);
    if (!take_initiators(&rest->content, ev, beams, side, rng)) {
        tally_count(builder->counts, "remnants: an incoming particle is no parton of the proton");
        return false;
    }
    rest->size = 0;
    add_valence(builder, ev, side, rng);
    for (int k = 0; k < rest->content.n_unpaired; k++) {
        const int s = rest->content.unpaired[k];
        const int pdg = PDF_GLUON - rest->content.taken[s].index;
        add_spectator(builder, ev, side, SPECTATOR_COMPANION, pdg)->sea_quark = s;
    }
    return true;
}
