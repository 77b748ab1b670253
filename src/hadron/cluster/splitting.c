#include "hadron/cluster/splitting.h"

#include "hadron/rest_frame.h"

/* False if the singlet is too light. */
static bool reshuffle(const cluster_parameters *model, const singlet *system,
                      constituent_shells *out)
{
    for (int i = 0; i < system->all.n; i++) {
        const parton *entry = &system->all.partons[i];
        out->p[i] = entry->p;
        out->m[i] = entry->pdg == PDG_GLUON ? model->gluon_mass
                                            : max_of(entry->m, cluster_end_mass(model, entry->pdg));
    }
    return rest_frame_reshuffle(out->p, out->m, system->all.n, system->p);
}

static void split_gluon(const cluster_parameters *model, vec4 p, hadron pair[2], rng_state *rng)
{
    const double draw = rng_uniform(rng);
    const int quark = draw < model->gluon_strange               ? PDG_STRANGE
                      : 2.0 * draw < 1.0 + model->gluon_strange ? PDG_UP
                                                                : PDG_DOWN;
    pair[0] = (hadron){.m = cluster_end_mass(model, quark), .pdg = quark};
    pair[1] = (hadron){.m = pair[0].m, .pdg = -quark};
    hadron_pair_share_isotropically(pair, p, model->gluon_mass, rng);
}

static void record_gluon(const cluster_parameters *model, event *ev, int gluon, vec4 p, int at,
                         rng_state *rng)
{
    hadron pair[2];
    split_gluon(model, p, pair, rng);
    for (int side = 0; side < 2; side++) {
        particle *made = &ev->particles[event_continue(ev, gluon, at, ROLE_CONSTITUENT)];
        made->ends = NO_VERTEX;
        made->pdg = pair[side].pdg;
        made->p = pair[side].p;
        made->m = pair[side].m;
        made->colour[!side] = 0;
    }
}

void splitting_record(const cluster_parameters *model, const singlet *system, event *ev,
                      constituent_shells *room, rng_state *rng)
{
    if (!reshuffle(model, system, room))
        return;
    for (int i = 0; i < system->all.n; i++) {
        const parton *entry = &system->all.partons[i];
        const int at = event_add_vertex(ev, VERTEX_RECOIL);
        if (entry->pdg == PDG_GLUON) {
            record_gluon(model, ev, entry->index, room->p[i], at, rng);
        } else {
            particle *copy = &ev->particles[event_continue(ev, entry->index, at, ROLE_RECOILED)];
            copy->p = room->p[i];
            copy->m = room->m[i];
        }
    }
}
