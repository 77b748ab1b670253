#include "decay/singlet.h"

#include "decay/valence.h"

enum { PI0 = 111, RHO0 = 113, ETA = 221, OMEGA = 223, ETA_PRIME = 331, PHI = 333 };

static void offer(decay_singlet *singlet, const species *hadron, double share)
{
    if (!hadron)
        return;
    singlet->hadrons[singlet->n_hadrons] = hadron;
    singlet->weights[singlet->n_hadrons++] = share * hadron->spin_states;
}

/* Vector mesons mix ideally; eta and eta' are each half strange. */
static void offer_mesons(decay_singlet *singlet, const species_table *particles, int quark,
                         int antiquark)
{
    if (quark != -antiquark || quark > PDG_STRANGE) {
        for (int spin_states = 1; spin_states <= 3; spin_states += 2) {
            const int code = valence_meson(quark, antiquark, spin_states);
            offer(singlet, species_find(particles, quark == -antiquark ? abs(code) : code), 1.0);
        }
        return;
    }
    const bool strange = quark == PDG_STRANGE;
    offer(singlet, species_find(particles, ETA), strange ? 0.5 : 0.25);
    offer(singlet, species_find(particles, ETA_PRIME), strange ? 0.5 : 0.25);
    offer(singlet, species_find(particles, strange ? PHI : OMEGA), strange ? 1.0 : 0.5);
    if (!strange) {
        offer(singlet, species_find(particles, PI0), 0.5);
        offer(singlet, species_find(particles, RHO0), 0.5);
    }
}

static void offer_baryons(decay_singlet *singlet, const species_table *particles, int quark,
                          int diquark)
{
    int quarks[3];
    valence_quarks(diquark, quarks);
    quarks[2] = quark;
    const bool scalar = abs(diquark) % 10 == 1;
    offer(singlet, species_find(particles, valence_baryon(quarks, 2, scalar)), 1.0);
    if (!scalar)
        offer(singlet, species_find(particles, valence_baryon(quarks, 4, false)), 1.0);
}

/* Returns the mass of the heaviest. */
static double list_hadrons(decay_singlet *singlet, const species_table *particles)
{
    if (pdg_is_diquark(singlet->antitriplet))
        offer_baryons(singlet, particles, singlet->triplet, singlet->antitriplet);
    else if (pdg_is_diquark(singlet->triplet))
        offer_baryons(singlet, particles, singlet->antitriplet, singlet->triplet);
    else
        offer_mesons(singlet, particles, singlet->triplet, singlet->antitriplet);
    double heaviest = 0.0;
    singlet->lightest = INFINITY;
    for (int i = 0; i < singlet->n_hadrons; i++) {
        singlet->lightest = min_of(singlet->lightest, singlet->hadrons[i]->mass_min);
        heaviest = max_of(heaviest, singlet->hadrons[i]->mass);
    }
    return heaviest;
}

const decay_singlet *decay_singlet_find(singlet_catalogue *catalogue, int triplet, int antitriplet)
{
    for (const decay_singlet *known = catalogue->last; known; known = known->previous)
        if (known->triplet == triplet && known->antitriplet == antitriplet)
            return known;
    decay_singlet *singlet = ARENA_NEW(catalogue->memory, decay_singlet, 1);
    if (!singlet)
        return NULL;
    *singlet = (decay_singlet){.triplet = triplet,
                               .antitriplet = antitriplet,
                               .lightest_pair = INFINITY,
                               .previous = catalogue->last};
    catalogue->last = singlet;
    const double heaviest = list_hadrons(singlet, catalogue->particles);
    for (int quark = PDG_DOWN; quark <= PDG_UP; quark++) {
        const decay_singlet **halves = singlet->halves[quark - PDG_DOWN];
        halves[0] = decay_singlet_find(catalogue, triplet, -quark);
        halves[1] = decay_singlet_find(catalogue, quark, antitriplet);
        if (!halves[0] || !halves[1])
            return NULL;
        singlet->lightest_pair =
            min_of(singlet->lightest_pair, halves[0]->lightest + halves[1]->lightest);
    }
    singlet->breaks_above =
        max_of(singlet->lightest_pair, heaviest + species_of(catalogue->particles, PI0)->mass);
    return singlet;
}

const species *decay_singlet_draw(const decay_singlet *singlet, double vector_weight,
                                  rng_state *rng)
{
    double weights[SINGLET_MAX_HADRONS], total = 0.0;
    for (int i = 0; i < singlet->n_hadrons; i++) {
        weights[i] =
            singlet->weights[i] * (singlet->hadrons[i]->spin_states == 3 ? vector_weight : 1.0);
        total += weights[i];
    }
    return singlet->hadrons[rng_pick(rng, weights, singlet->n_hadrons, total)];
}
