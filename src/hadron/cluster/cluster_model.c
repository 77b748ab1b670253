#include "hadron/cluster/cluster_model.h"

#include "hadron/cluster/cascade.h"
#include "hadron/cluster/reconnection.h"
#include "hadron/cluster/splitting.h"
#include "hadron/small_system.h"

#include <string.h>

/* GeV: the constituent masses of the quarks that showers take as massless. */
static const double LIGHT_MASS = 0.3, STRANGE_MASS = 0.45;

/* The spin states of a vector meson, of the four with L = 1, and of the two quarks that join a pair
 * of diquarks. */
static const double VECTOR_STATES = 3.0, EXCITED_STATES = 12.0, BARYON_PAIR_STATES = 4.0;

typedef struct {
    cluster_parameters clusters;
    cluster_reconnection reconnection;
} cluster_model;

typedef struct {
    const cluster_model *model;
    cluster_reconnection_work *reconnection;
    constituent_shells shells;
} cluster_work;

static flavour_weights weights_of(const settings *config)
{
    const double heavy_vector = VECTOR_STATES * config->cluster_vector_heavy;
    const double light_excited = EXCITED_STATES * config->cluster_excited_light;
    const double heavy_excited = EXCITED_STATES * config->cluster_excited_heavy;
    return (flavour_weights){
        .strange = config->cluster_strange,
        .strange_heavy = 1.0,
        .diquark = config->cluster_diquark,
        .strange_diquark = config->cluster_strange_diquark,
        .spin1_diquark = config->cluster_spin1_diquark,
        .spin1_strange = config->cluster_spin1_diquark,
        .decuplet = config->cluster_decuplet,
        .vector = {VECTOR_STATES * config->cluster_vector_light,
                   VECTOR_STATES * config->cluster_vector_strange, heavy_vector, heavy_vector},
        .excited = {light_excited, light_excited, heavy_excited, heavy_excited},
        .excited_spin0 = config->cluster_excited_spin0,
        .scalar = config->cluster_scalar,
        .eta = config->cluster_eta,
        .eta_prime = config->cluster_eta_prime,
        .mixing_pseudoscalar = config->mixing_pseudoscalar,
        .mixing_vector = config->mixing_vector};
}

static void set_masses(cluster_parameters *clusters, const standard_model *model)
{
    for (int slot = 0; slot < FLAVOUR_SLOTS; slot++) {
        const int end = flavour_of_slot(slot);
        if (end != 0)
            clusters->masses[slot] =
                max_of(model_mass(model, end), end == PDG_STRANGE ? STRANGE_MASS : LIGHT_MASS);
    }
    const double m = clusters->gluon_mass;
    const double light = cluster_end_mass(clusters, PDG_UP);
    const double strange = cluster_end_mass(clusters, PDG_STRANGE);
    const double odds = 0.5 * clusters->flavours->weights.strange *
                        two_body_momentum(m, strange, strange) / two_body_momentum(m, light, light);
    clusters->gluon_strange = odds / (1.0 + odds);
}

static const void *create(arena *memory, const settings *config, const standard_model *model,
                          const flavour_selector *flavours)
{
    cluster_model *self = ARENA_NEW(memory, cluster_model, 1);
    if (!self)
        return NULL;
    cluster_parameters *clusters = &self->clusters;
    *clusters = (cluster_parameters){
        .flavours = flavours,
        .gluon_mass = config->cluster_gluon_mass,
        .max_excess = {config->cluster_max_light, config->cluster_max_charm,
                       config->cluster_max_bottom},
        .single_margin = {config->cluster_single_light, config->cluster_single_charm,
                          config->cluster_single_bottom},
        .smearing = {config->cluster_smearing_light, config->cluster_smearing_heavy,
                     config->cluster_smearing_heavy},
        .fission_area = config->cluster_fission_area,
        .sigma = config->cluster_sigma * sqrt(0.5)};
    set_masses(clusters, model);
    gaussian_build(&clusters->gaussian);
    const bool reconnects = strcmp(config->reconnection_model, "none") != 0;
    self->reconnection = (cluster_reconnection){
        model, reconnects ? config->cluster_reconnection : 0.0, config->reconnection_least_width};

    flavour_weights in_decays = flavours->weights;
    in_decays.strange = config->cluster_strange_decay;
    in_decays.diquark = BARYON_PAIR_STATES * config->cluster_diquark_decay;
    return channels_build(&clusters->channels, memory, &in_decays, &model->particles) ? self : NULL;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    (void)counts;
    cluster_work *work = ARENA_NEW(memory, cluster_work, 1);
    if (!work)
        return NULL;
    work->model = object;
    work->reconnection = cluster_reconnection_work_create(memory);
    return work->reconnection ? work : NULL;
}

static void form_clusters(void *memory, event *ev, const singlet *singlets, int n, rng_state *rng)
{
    cluster_work *work = memory;
    const int first = ev->n_particles;
    for (int i = 0; i < n; i++)
        splitting_record(&work->model->clusters, &singlets[i], ev, &work->shells, rng);
    if (!ev->overflowed)
        cluster_reconnect(&work->model->reconnection, work->reconnection, ev, first, rng);
}

static constituent constituent_of(const parton *entry)
{
    return (constituent){entry->pdg, entry->role != ROLE_CONSTITUENT};
}

/* Every singlet is by now one cluster. At a junction, two quarks make a diquark. */
static fragment_result fragment(void *memory, const singlet *system, hadron_list *out,
                                rng_state *rng)
{
    const cluster_parameters *model = &((const cluster_work *)memory)->model->clusters;
    small_system reduced;
    if (!small_system_of(&reduced, system, model->flavours, rng))
        return FRAGMENT_FAILED;
    cluster whole = {
        system->p, vec4_mass(system->p), {{reduced.ends[0], false}, {reduced.ends[1], false}}};
    if (system->kind == SINGLET_OPEN) {
        whole.ends[0] = constituent_of(&system->all.partons[0]);
        whole.ends[1] = constituent_of(&system->all.partons[system->all.n - 1]);
    }
    return cluster_cascade(model, &whole, reduced.axis, out, rng);
}

const hadron_model CLUSTER_MODEL = {.name = "cluster",
                                    .flavour_weights = weights_of,
                                    .create = create,
                                    .create_work = create_work,
                                    .regroup = form_clusters,
                                    .fragment = fragment};
