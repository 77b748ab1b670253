#include "analysis/leptons.h"

prompt_leptons *leptons_share(event_view *view, arena *memory, double dressing)
{
    static const char OWNER = 0;
    prompt_leptons *found = view_share(view, memory, &OWNER, (double[4]){dressing}, sizeof *found);
    if (!found || found->used)
        return found;
    found->dressing = dressing;
    found->used = ARENA_NEW(memory, int, EVENT_MAX_PARTICLES);
    return found->used ? found : NULL;
}

/* The lepton that is, or takes up, the prompt final particle i; NULL if none does. */
static dressed_lepton *owner_of(prompt_leptons *found, const event *ev, int i)
{
    dressed_lepton *nearest = NULL;
    double least = found->dressing;
    for (dressed_lepton *each = found->leptons; each < found->leptons + found->n; each++) {
        if (each->index == i)
            return each;
        const double distance =
            ev->particles[i].pdg == PDG_PHOTON
                ? distance_between(ev->particles[each->index].p, ev->particles[i].p)
                : INFINITY;
        nearest = distance < least ? each : nearest;
        least = min_of(distance, least);
    }
    return nearest;
}

const prompt_leptons *leptons_find(prompt_leptons *found, event_view *view)
{
    if (!view_renew(view, &found->cache))
        return found;
    const event *ev = view->ev;
    int n_prompt = 0;
    found->n = found->n_used = 0;
    found->missing = (vec4){0};
    for (int i = 2; i < ev->n_particles; i++) {
        if (!is_prompt(ev, i) || !event_is_final(ev, i))
            continue;
        const int pdg = ev->particles[i].pdg;
        found->used[n_prompt++] = i;
        if (pdg_is_neutrino(pdg))
            found->missing = vec4_add(found->missing, ev->particles[i].p);
        if ((abs(pdg) == PDG_ELECTRON || abs(pdg) == PDG_MUON) && found->n < LEPTONS_MAX)
            found->leptons[found->n++] = (dressed_lepton){.pdg = pdg, .index = i};
    }
    for (int k = 0; k < n_prompt; k++) {
        const int i = found->used[k];
        dressed_lepton *owner = owner_of(found, ev, i);
        if (owner) {
            owner->p = vec4_add(owner->p, ev->particles[i].p);
            found->used[found->n_used++] = i;
        }
    }
    return found;
}

bool leptons_accept(const dressed_lepton *lepton, const observer_options *options, double pt_min)
{
    const int flavour = abs(lepton->pdg) == PDG_MUON ? LEPTONS_MUONS : LEPTONS_ELECTRONS;
    return (options->leptons == LEPTONS_BOTH || options->leptons == flavour) &&
           pt_of(lepton->p) > pt_min && fabs(eta_of(lepton->p)) < options->lepton_eta_max;
}

bool leptons_z_pair(const prompt_leptons *found, const event_view *view,
                    const observer_options *options, dressed_lepton pair[2])
{
    const double pole = species_of(view->species, PDG_Z)->mass;
    const double second_min =
        options->second_pt_min > 0.0 ? options->second_pt_min : options->lepton_pt_min;
    const dressed_lepton *end = found->leptons + found->n;
    double least = INFINITY;
    for (const dressed_lepton *a = found->leptons; a < end; a++) {
        for (const dressed_lepton *b = found->leptons; b < end; b++) {
            const double m = vec4_mass(vec4_add(a->p, b->p));
            if (a->pdg != -b->pdg || vec4_pt2(b->p) > vec4_pt2(a->p) || m < options->mass_min ||
                m >= options->mass_max || fabs(m - pole) >= least ||
                !leptons_accept(a, options, options->lepton_pt_min) ||
                !leptons_accept(b, options, second_min))
                continue;
            least = fabs(m - pole);
            pair[0] = *a;
            pair[1] = *b;
        }
    }
    return least < INFINITY;
}
