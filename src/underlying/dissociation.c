/* The partons are first made in a record of their own, in the system's rest frame, with the hadron
 * of the first beam along +z and the pomeron along -z. */
#include "underlying/dissociation.h"

#include "underlying/light_cone.h"
#include "underlying/pomeron.h"
#include "underlying/reconnection.h"
#include "underlying/remnant.h"
#include "underlying/underlying.h"
#include "underlying/valence.h"

#include <string.h>

struct dissociation {
    const standard_model *model;
    hadron_structure hadron, pomeron;
    valence_shares shares;
    double kt_width, quark_kick_mass, partonic_mass;
    const interactions *scatterings; /* NULL if no system is heavy enough */
    stage remnants, reconnection;    /* the second has no object when it is off */
};

struct dissociation_work {
    const dissociation *self;
    tally *counts;
    event *inner;
    interactions_work *scatterings;
    void *remnants, *reconnection;
};

static squall_status prepare_collisions(dissociation *self, arena *memory, const settings *config,
                                        const beam_pair *beams, const pdf_set *pdf,
                                        const shower *radiation, squall_error *err)
{
    const pdf_set *pomeron_pdf = NULL;
    TRY(pomeron_pdf_create(memory, &pomeron_pdf, err));
    /* The shower reads the densities of side 1 as the second beam's, so the signs must agree. */
    structure_init(&self->pomeron, beams->pdg[1] > 0 ? PDG_POMERON : -PDG_POMERON, pomeron_pdf,
                   config);
    interactions_request request = {
        .hadrons = {&self->hadron, &self->pomeron},
        .lowest_energy = self->partonic_mass,
        .highest_energy = beams->sqrt_s,
        .cross_section_mb = config->pomeron_proton_mb,
        .radiation = radiation,
        .shower_pdfs = {NULL, shower_pdf_create(memory, radiation, pomeron_pdf)}};
    if (!request.shower_pdfs[1])
        return error_no_memory(err);
    TRY(underlying_choose_order(config, beams, &request.order, err));
    TRY(interactions_create(memory, config, self->model, &request, &self->scatterings, err));
    if (strcmp(config->reconnection_model, "none") != 0)
        TRY(reconnection_stage_create(memory, config, self->model, &self->reconnection, err));
    return remnant_stage_create(memory, config, self->model, beams, pdf, &self->remnants, err);
}

squall_status dissociation_create(arena *memory, const settings *config,
                                  const standard_model *model, const beam_pair *beams,
                                  const pdf_set *pdf, const shower *radiation,
                                  const dissociation **out, squall_error *err)
{
    dissociation *self = ARENA_NEW(memory, dissociation, 1);
    if (!self)
        return error_no_memory(err);
    self->model = model;
    structure_init(&self->hadron, beams->pdg[0], pdf, config);
    self->shares = valence_shares_of(config);
    self->kt_width = config->remnant_kt_spectator;
    self->quark_kick_mass = config->diffraction_quark_mass;
    self->partonic_mass = config->diffraction_partonic_mass;
    if (self->partonic_mass < beams->sqrt_s)
        TRY(prepare_collisions(self, memory, config, beams, pdf, radiation, err));
    *out = self;
    return SQUALL_OK;
}

dissociation_work *dissociation_work_create(const dissociation *self, arena *memory, tally *counts)
{
    dissociation_work *work = ARENA_NEW(memory, dissociation_work, 1);
    if (!work)
        return NULL;
    *work = (dissociation_work){.self = self, .counts = counts, .inner = event_create(memory)};
    if (self->scatterings) {
        work->scatterings = interactions_work_create(self->scatterings, memory, counts);
        work->remnants = self->remnants.create_work(self->remnants.object, memory, counts);
        if (!work->scatterings || !work->remnants)
            return NULL;
    }
    if (self->reconnection.object) {
        work->reconnection =
            self->reconnection.create_work(self->reconnection.object, memory, counts);
        if (!work->reconnection)
            return NULL;
    }
    return work->inner ? work : NULL;
}

static void begin_inner(event *inner, int hadron, double mass)
{
    const vec4 forward = {0.5 * mass, 0.0, 0.0, 0.5 * mass};
    const vec4 backward = {0.5 * mass, 0.0, 0.0, -0.5 * mass};
    event_begin(inner, &(beam_pair){.pdg = {hadron, PDG_POMERON}, .p = {forward, backward}}, 0);
}

static bool collide_partons(dissociation_work *work, double mass, rng_state *rng)
{
    enum { MAX_ATTEMPTS = 50 };
    event *inner = work->inner;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        begin_inner(inner, work->self->hadron.pdg, mass);
        const collision *beams = interactions_begin(
            work->scatterings, (vec4[]){inner->particles[0].p, inner->particles[1].p});
        if (interactions_add_first(work->scatterings, inner, rng) &&
            interactions_complete(work->scatterings, inner, inner->systems[0].scale, true, rng) &&
            remnant_attach(work->remnants, inner, beams, rng) &&
            (!work->reconnection ||
             work->self->reconnection.apply(work->reconnection, inner, rng)) &&
            !inner->overflowed)
            return true;
    }
    tally_count(work->counts, "diffraction: no pomeron-proton collision found");
    return false;
}

static void add_parton(event *inner, int pdg, vec4 p, double m, int32_t colour, int32_t anticolour)
{
    particle *parton = &inner->particles[event_add(inner, pdg, p, m, ROLE_REMNANT, NO_VERTEX)];
    parton->colour[0] = colour;
    parton->colour[1] = anticolour;
}

/* The gluon goes the pomeron's way, and the quark and diquark share the rest. False if they have
 * drawn too high a mass together to leave the gluon half of the energy that it could have. */
static bool strike_gluon(const dissociation *self, event *inner, valence_partons left, double mass,
                         rng_state *rng)
{
    const double m[2] = {model_mass(self->model, left.quark),
                         model_mass(self->model, left.diquark)};
    const double own = valence_draw_share(&self->shares, left.quark, rng);
    const double z = own / (own + valence_draw_share(&self->shares, left.diquark, rng));
    const transverse kt = transverse_draw(rng, self->kt_width);
    const double kt2 = transverse_norm2(kt);
    const double pair2 = (kt2 + square(m[0])) / z + (kt2 + square(m[1])) / (1.0 - z);
    if (pair2 > 0.5 * mass * mass)
        return false;
    const int32_t first = event_new_colour(inner), second = event_new_colour(inner);
    const transverse none = {0}, back = transverse_add(none, -1.0, kt);
    add_parton(inner, left.quark, light_cone_momentum(0, z * mass, kt, m[0]), m[0], first, 0);
    add_parton(inner, PDG_GLUON, light_cone_momentum(1, mass - pair2 / mass, none, 0.0), 0.0,
               second, first);
    add_parton(inner, left.diquark, light_cone_momentum(0, (1.0 - z) * mass, back, m[1]), m[1], 0,
               second);
    return true;
}

static void stretch_string(const dissociation *self, event *inner, double mass, rng_state *rng)
{
    enum { MAX_GLUON_DRAWS = 10 };
    begin_inner(inner, PDG_PROTON, mass);
    const valence_partons left = valence_group(self->hadron.n_valence, rng);
    if (rng_uniform(rng) * (mass + self->quark_kick_mass) < mass)
        for (int i = 0; i < MAX_GLUON_DRAWS; i++)
            if (strike_gluon(self, inner, left, mass, rng))
                return;
    const double m[2] = {model_mass(self->model, left.diquark),
                         model_mass(self->model, left.quark)};
    vec4 p[2];
    light_cone_two_body((double[]){mass, mass}, m, 0.0, rng, p);
    const int32_t tag = event_new_colour(inner);
    add_parton(inner, left.quark, p[1], m[1], tag, 0);
    add_parton(inner, left.diquark, p[0], m[0], 0, tag);
}

/* The rotation by the least angle from +z to the unit vector n, for n.z > -1. */
static vec4 rotate_to(vec4 p, vec4 n)
{
    const double along = p.x * n.x + p.y * n.y, shift = p.z - along / (1.0 + n.z);
    return (vec4){p.e, p.x + shift * n.x, p.y + shift * n.y, p.z * n.z - along};
}

/* Copies the inner record's final partons, turned so that +z is the way that the beam moves in the
 * system's rest frame, and with particles and antiparticles exchanged if the beam asks for it. */
static void copy_out(const event *inner, event *ev, int excited, int side)
{
    const particle system = ev->particles[excited];
    const bool conjugate = ev->particles[side].pdg != inner->particles[0].pdg;
    const vec4 beam = vec4_boost_to_rest(ev->particles[side].p, system.p, system.m);
    const double flip = beam.z < 0.0 ? -1.0 : 1.0;
    const vec4 direction = vec4_scale(flip / vec4_length(beam), beam);
    const int at = ev->particles[excited].ends = event_add_vertex(ev, VERTEX_SCATTERING);
    const int32_t offset = ev->last_colour - (EVENT_FIRST_COLOUR - 1);
    for (int i = 2; i < inner->n_particles; i++) {
        if (!event_is_final(inner, i))
            continue;
        const particle *parton = &inner->particles[i];
        const vec4 flipped = {parton->p.e, parton->p.x, flip * parton->p.y, flip * parton->p.z};
        const vec4 p = vec4_boost_from_rest(rotate_to(flipped, direction), system.p, system.m);
        const int pdg = conjugate && parton->pdg != PDG_GLUON ? -parton->pdg : parton->pdg;
        const int copy =
            event_add(ev, pdg, vec4_on_shell(p, parton->m), parton->m, parton->role, at);
        for (int slot = 0; slot < 2; slot++)
            if (parton->colour[slot])
                ev->particles[copy].colour[slot ^ conjugate] = parton->colour[slot] + offset;
    }
    for (int j = 0; j < inner->n_junctions; j++) {
        const junction *own = &inner->junctions[j];
        ev->junctions[ev->n_junctions++] =
            (junction){conjugate ? -own->sign : own->sign,
                       {own->tags[0] + offset, own->tags[1] + offset, own->tags[2] + offset}};
    }
    ev->last_colour = inner->last_colour + offset;
}

bool dissociation_apply(dissociation_work *work, event *ev, int excited, int side, rng_state *rng)
{
    const dissociation *self = work->self;
    const double mass = ev->particles[excited].m;
    if (!self->scatterings || rng_uniform(rng) < exp(1.0 - mass / self->partonic_mass))
        stretch_string(self, work->inner, mass, rng);
    else if (!collide_partons(work, mass, rng))
        return false;
    copy_out(work->inner, ev, excited, side);
    return true;
}
