#include "analysis/particle_jets.h"

static const double USUAL_DRESSING = 0.1;

particle_jets *particle_jets_share(event_view *view, arena *memory, const observer_options *options)
{
    const double key[4] = {options->radius, options->jet_input, options->input_eta_max};
    particle_jets *found = view_share(view, memory, &USUAL_DRESSING, key, sizeof *found);
    if (!found || found->jets)
        return found;
    found->pt_min = INFINITY;
    found->leptons = leptons_share(view, memory, USUAL_DRESSING);
    found->finder =
        jets_create(memory, (jet_definition){JETS_ANTI_KT, options->radius}, EVENT_MAX_PARTICLES);
    found->inputs = ARENA_NEW(memory, vec4, EVENT_MAX_PARTICLES);
    found->jets = ARENA_NEW(memory, jet, EVENT_MAX_PARTICLES);
    found->members = ARENA_NEW(memory, int, EVENT_MAX_PARTICLES);
    return found->members && found->leptons && found->finder && found->inputs && found->jets ? found
                                                                                             : NULL;
}

static bool is_input(const event *ev, int i, int choice)
{
    const int pdg = ev->particles[i].pdg;
    if (pdg_is_neutrino(pdg))
        return choice == JET_INPUT_ALL && !is_prompt(ev, i);
    return choice != JET_INPUT_CALORIMETER || abs(pdg) != PDG_MUON;
}

static void cluster(particle_jets *found, event_view *view, const observer_options *options)
{
    const particle_set *all = view_particles(view, PARTICLES_ALL);
    const prompt_leptons *leptons = leptons_find(found->leptons, view);
    const double slope2 = square(sinh(options->input_eta_max));
    int n = 0, used = 0;
    for (int k = 0; k < all->n; k++) {
        if (used < leptons->n_used && leptons->used[used] == all->index[k]) {
            used++;
            continue;
        }
        const vec4 p = found->inputs[n] = all->p[k];
        n += (int)(square(p.z) < slope2 * vec4_pt2(p)) &
             is_input(view->ev, all->index[k], (int)options->jet_input);
    }
    jets_cluster_above(found->finder, found->inputs, n, found->pt_min);
}

int particle_jets_find(particle_jets *found, event_view *view, const observer_options *options)
{
    const bool softer = options->jet_pt_min < found->pt_min;
    found->pt_min = min_of(found->pt_min, options->jet_pt_min);
    if (view_renew(view, &found->cache) || softer)
        cluster(found, view, options);
    const int n = jets_inclusive(found->finder, options->jet_pt_min, found->jets);
    int kept = 0;
    for (int i = 0; i < n; i++)
        if (fabs(rapidity_of(found->jets[i].p)) < options->jet_y_max)
            found->jets[kept++] = found->jets[i];
    return kept;
}
