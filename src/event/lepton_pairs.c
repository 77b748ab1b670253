#include "event/lepton_pairs.h"

static bool is_unpaired_lepton(const event *ev, int i)
{
    return pdg_is_lepton(ev->particles[i].pdg) && event_is_final(ev, i) && !ev->particles[i].pair;
}

/* How far the squared mass of a charged lepton and another is from a pole; infinite if no boson
 * gives these two. */
static double distance_to_pole(const standard_model *model, const particle *a, const particle *b)
{
    const bool neutral = b->pdg == -a->pdg;
    if (a->born != b->born || !(neutral || b->pdg == -a->pdg - (a->pdg > 0 ? 1 : -1)))
        return INFINITY;
    const double m2 = vec4_mass2(vec4_add(a->p, b->p));
    const double distance = fabs(m2 - square(model_mass(model, neutral ? PDG_Z : PDG_W)));
    return neutral ? min_of(distance, m2) : distance;
}

static bool find_best(const event *ev, const standard_model *model, int best[2])
{
    double least = INFINITY;
    for (int i = 2; i < ev->n_particles; i++) {
        if (!is_unpaired_lepton(ev, i) || ev->particles[i].pdg % 2 == 0)
            continue;
        for (int k = 2; k < ev->n_particles; k++) {
            const double distance =
                is_unpaired_lepton(ev, k)
                    ? distance_to_pole(model, &ev->particles[i], &ev->particles[k])
                    : INFINITY;
            if (distance < least) {
                least = distance;
                best[0] = i, best[1] = k;
            }
        }
    }
    return least < INFINITY;
}

/* The resonance that ends at a vertex, if it has no more than one pair of fermions; otherwise 0. */
static int source_of(const event *ev, int at)
{
    int source = 0, others = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        source = entry->ends == at ? entry->pdg : source;
        others += entry->born == at && entry->pdg != PDG_PHOTON;
    }
    return ev->vertices[at].kind == VERTEX_RESONANCE && others == 2 ? source : 0;
}

void lepton_pairs_find(event *ev, const standard_model *model)
{
    int ends[2] = {0, 0};
    while (ev->n_lepton_pairs < EVENT_MAX_LEPTON_PAIRS && find_best(ev, model, ends)) {
        ev->lepton_pairs[ev->n_lepton_pairs++] =
            (lepton_pair){.source = source_of(ev, ev->particles[ends[0]].born)};
        ev->particles[ends[0]].pair = ev->particles[ends[1]].pair = (uint8_t)ev->n_lepton_pairs;
    }
}

void lepton_pair_ends(const event *ev, int k, int ends[2])
{
    int found[2] = {0, 0}, n = 0;
    for (int i = ev->n_particles - 1; i >= 2 && n < 2; i--)
        if (ev->particles[i].pair == k + 1 && event_is_final(ev, i))
            found[n++] = i;
    const int pdg = ev->particles[found[0]].pdg;
    const bool swap = pdg % 2 == 0 || (pdg < 0 && ev->particles[found[1]].pdg == -pdg);
    ends[0] = found[swap];
    ends[1] = found[!swap];
}
