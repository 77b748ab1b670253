#include "model/spectrum.h"

bool spectrum_usual_species(int pdg, species *out)
{
    static const struct {
        int pdg, charge3, spin_states, colour;
        bool has_anti;
    } KNOWN[] = {{7, -1, 2, 3, true},       {8, 2, 2, 3, true},        {17, -3, 2, 1, true},
                 {18, 0, 2, 1, true},       {32, 0, 3, 1, false},      {33, 0, 3, 1, false},
                 {34, 3, 3, 1, true},       {35, 0, 1, 1, false},      {36, 0, 1, 1, false},
                 {37, 3, 1, 1, true},       {39, 0, 5, 1, false},      {42, -1, 1, 3, true},
                 {45, 0, 1, 1, false},      {46, 0, 1, 1, false},      {1000021, 0, 2, 8, false},
                 {1000022, 0, 2, 1, false}, {1000023, 0, 2, 1, false}, {1000024, 3, 2, 1, true},
                 {1000025, 0, 2, 1, false}, {1000035, 0, 2, 1, false}, {1000037, 3, 2, 1, true},
                 {1000039, 0, 4, 1, false}, {1000045, 0, 2, 1, false}, {5000039, 0, 5, 1, false},
                 {5100039, 0, 5, 1, false}};
    for (int i = 0; i < COUNT_OF(KNOWN); i++) {
        if (KNOWN[i].pdg != pdg)
            continue;
        *out = (species){.pdg = pdg,
                         .anti_pdg = KNOWN[i].has_anti ? -pdg : pdg,
                         .charge3 = KNOWN[i].charge3,
                         .spin_states = KNOWN[i].spin_states,
                         .colour = KNOWN[i].colour};
        return true;
    }
    const int series = pdg / 1000000, partner = pdg % 1000000;
    if ((series != 1 && series != 2) || !(pdg_is_quark(partner) || pdg_is_lepton(partner)))
        return false;
    *out = (species){.pdg = pdg,
                     .anti_pdg = -pdg,
                     .charge3 = pdg_fermion_charge3(partner),
                     .spin_states = 1,
                     .colour = pdg_is_quark(partner) ? 3 : 1};
    return true;
}

static const char *channel_obstacle(const spectrum_channel *channel, const species *parent,
                                    const species_table *table)
{
    int charge3 = -parent->charge3, octets = parent->colour == 8;
    int triplets = parent->colour == -3, antitriplets = parent->colour == 3;
    for (int i = 0; i < channel->n; i++) {
        const species *kind = species_find(table, channel->pdg[i]);
        if (!kind)
            return "has a decay to an unknown particle";
        charge3 += kind->charge3;
        triplets += kind->colour == 3;
        antitriplets += kind->colour == -3;
        octets += kind->colour == 8;
    }
    if (charge3 != 0)
        return "has a decay that does not conserve charge";
    if (triplets != antitriplets || (triplets == 0 && octets == 1))
        return "has a decay that violates baryon number or colour";
    return NULL;
}

/* True if the particle has taken over an obstacle from one of its products. */
static bool inherit_obstacle(spectrum *all, spectrum_decays *decays, const species_table *table)
{
    for (const spectrum_channel *c = decays->channels; c && !decays->obstacle; c = c->next) {
        for (int i = 0; i < c->n; i++) {
            const spectrum_decays *product = spectrum_of(all, table, c->pdg[i]);
            if (product->obstacle) {
                decays->obstacle = product->obstacle;
                decays->culprit = product->culprit;
                return true;
            }
        }
    }
    return false;
}

void spectrum_complete(spectrum *all, const species_table *table)
{
    for (int i = 0; i < table->size; i++) {
        const species *kind = &table->entries[i];
        spectrum_decays *decays = &all->decays[i];
        const spectrum_decays *anti = spectrum_of(all, table, kind->anti_pdg);
        if (!decays->channels && anti->channels)
            *decays = (spectrum_decays){anti->channels, anti->total, true, NULL, 0};
        const species *parent = decays->conjugate ? species_of(table, kind->anti_pdg) : kind;
        decays->culprit = kind->pdg;
        if (kind->is_new && kind->colour != 1 && !decays->channels)
            decays->obstacle = "is coloured and has no decay table, and Squall makes no R-hadrons";
        for (const spectrum_channel *c = decays->channels; c && !decays->obstacle; c = c->next)
            decays->obstacle = channel_obstacle(c, parent, table);
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < table->size; i++)
            changed |= inherit_obstacle(all, &all->decays[i], table);
    }
}
