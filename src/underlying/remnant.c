#include "underlying/remnant.h"

#include "event/resonance_tree.h"
#include "underlying/remnant_steps.h"

#include <string.h>

typedef struct {
    remnant_parameters parameters;
    const standard_model *model;
    hadron_structure hadrons[2];
    collision beams;
} remnant_model;

typedef struct {
    const collision *beams;
    remnant_builder builder;
} remnant_work;

static void *create_work(const void *object, arena *memory, tally *counts)
{
    const remnant_model *self = object;
    remnant_work *work = ARENA_NEW(memory, remnant_work, 1);
    if (!work)
        return NULL;
    work->beams = &self->beams;
    work->builder.parameters = &self->parameters;
    work->builder.model = self->model;
    work->builder.counts = counts;
    return work;
}

bool remnant_attach(void *work, event *ev, const collision *beams, rng_state *rng)
{
    remnant_builder *builder = &((remnant_work *)work)->builder;
    if (!remnant_choose_flavours(builder, ev, beams, 0, rng) ||
        !remnant_choose_flavours(builder, ev, beams, 1, rng) || ev->overflowed ||
        !remnant_share_momentum(builder, ev, beams, rng) || ev->overflowed ||
        !remnant_connect_colours(builder, ev, rng))
        return false;
    resonance_carry_all(ev);
    ev->has_remnants = true;
    return true;
}

static bool apply_to_hadrons(void *work, event *ev, rng_state *rng)
{
    return ev->has_remnants || remnant_attach(work, ev, ((remnant_work *)work)->beams, rng);
}

/* A lepton that enters with less than the beam's momentum leaves a photon, and a photon leaves the
 * lepton, both light-like along the beam. False if the beam's momentum or flavour is not accounted
 * for, as when a file's rounding gives the lepton a little too much. */
static bool link_lepton(event *ev, vec4 whole, int side)
{
    static const double ROUNDING = 1e-9;
    particle *beam = &ev->particles[side];
    particle *initiator = &ev->particles[ev->systems[0].initiator[side]];
    initiator->born = beam->ends = event_add_vertex(ev, VERTEX_BEAM);
    const double rest = 1.0 - initiator->p.e / whole.e;
    const bool is_lepton = initiator->pdg == beam->pdg;
    if (rest <= ROUNDING || !(is_lepton || initiator->pdg == PDG_PHOTON))
        return is_lepton && rest >= -ROUNDING;
    event_add(ev, is_lepton ? PDG_PHOTON : beam->pdg, vec4_scale(rest, whole), 0.0, ROLE_REMNANT,
              beam->ends);
    return true;
}

static bool apply_to_leptons(void *work, event *ev, rng_state *rng)
{
    (void)rng;
    if (ev->has_remnants)
        return true;
    const remnant_work *own = work;
    const int n_particles = ev->n_particles;
    const bool first = link_lepton(ev, own->beams->axis[0], 0);
    const bool second = link_lepton(ev, own->beams->axis[1], 1);
    ev->has_remnants = first && second;
    if (!ev->has_remnants) {
        ev->n_particles = n_particles;
        tally_count(own->builder.counts, "remnants: none fit the incoming leptons; left out");
    }
    return true;
}

/* Without a shower the hard event keeps its transverse momenta, unless the card says otherwise. */
static remnant_parameters read_parameters(const settings *config)
{
    const bool with_kt = strcmp(config->shower_model, "none") != 0 ||
                         settings_given(config, "remnants.kt_hard") ||
                         settings_given(config, "remnants.kt_soft");
    return (remnant_parameters){.kt_hard = with_kt ? config->remnant_kt_hard : 0.0,
                                .kt_soft = with_kt ? config->remnant_kt_soft : 0.0,
                                .kt_half_scale = config->remnant_kt_half_scale,
                                .kt_half_mass = config->remnant_kt_half_mass,
                                .kt_spectator = config->remnant_kt_spectator,
                                .valence = valence_shares_of(config)};
}

squall_status remnant_stage_create(arena *memory, const settings *config,
                                   const standard_model *model, const beam_pair *beams,
                                   const pdf_set *pdf, stage *out, squall_error *err)
{
    remnant_model *self = ARENA_NEW(memory, remnant_model, 1);
    if (!self)
        return error_no_memory(err);
    self->model = model;
    self->parameters = read_parameters(config);
    self->beams =
        (collision){{&self->hadrons[0], &self->hadrons[1]}, {beams->axis[0], beams->axis[1]}};
    const bool hadrons = beams_are_hadrons(beams);
    for (int side = 0; side < 2 && hadrons; side++)
        structure_init(&self->hadrons[side], beams->pdg[side], pdf, config);
    *out = (stage){"remnants", self, create_work, hadrons ? apply_to_hadrons : apply_to_leptons};
    return SQUALL_OK;
}
