#include "shower/photons/stage.h"

#include "event/lepton_pairs.h"
#include "shower/photons/radiate.h"

#include <string.h>

enum { MAX_PHOTONS = 64 };

typedef struct {
    double least_energy;
} photons_work;

bool photons_are_showered(const settings *config)
{
    if (settings_given(config, "shower.photons"))
        return config->shower_photons;
    return config->shower_final_state && strcmp(config->shower_model, "none") != 0;
}

/* A photon is the daughter of the charged lepton that it is nearest to. */
static void record(event *ev, const int ends[2], const photon_dipole *dipole, const vec4 *photons,
                   int n)
{
    int at[2];
    for (int i = 0; i < 2; i++) {
        const bool charged = dipole->charge[i] != 0;
        at[i] = event_add_vertex(ev, charged ? VERTEX_SHOWER : VERTEX_RECOIL);
        const int copy =
            event_continue(ev, ends[i], at[i], charged ? ROLE_SHOWERED : ROLE_RECOILED);
        ev->particles[copy].p = dipole->p[i];
    }
    for (int k = 0; k < n; k++) {
        const bool second = dipole->charge[1] != 0 &&
                            vec4_dot(photons[k], dipole->p[1]) < vec4_dot(photons[k], dipole->p[0]);
        event_add(ev, PDG_PHOTON, photons[k], 0.0, ROLE_SHOWERED, at[second]);
    }
}

static bool shower_pairs(void *workspace, event *ev, rng_state *rng)
{
    const photons_work *work = workspace;
    for (int k = 0; k < ev->n_lepton_pairs; k++) {
        const lepton_pair *pair = &ev->lepton_pairs[k];
        int ends[2];
        lepton_pair_ends(ev, k, ends);
        photon_dipole dipole = {.partner_is_lepton = true, .scalar = pair->source == PDG_HIGGS};
        for (int i = 0; i < 2; i++) {
            const particle *end = &ev->particles[ends[i]];
            dipole.p[i] = end->p;
            dipole.m[i] = end->m;
            dipole.charge[i] = pdg_fermion_charge3(end->pdg) / 3;
        }
        vec4 photons[MAX_PHOTONS];
        const int n = photons_radiate(&dipole, pair->photon_scale, work->least_energy, photons,
                                      MAX_PHOTONS, rng);
        if (n > 0)
            record(ev, ends, &dipole, photons, n);
    }
    return true;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    (void)counts;
    const settings *config = object;
    photons_work *work = ARENA_NEW(memory, photons_work, 1);
    if (work)
        work->least_energy = config->shower_photon_cutoff;
    return work;
}

stage photons_stage(const settings *config)
{
    return (stage){"photon shower", config, create_work, shower_pairs};
}
