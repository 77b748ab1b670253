#include "io/lhe/colour.h"

#include "io/lhe/event.h"

static int representation(const species_table *table, const particle *entry)
{
    return species_of(table, entry->pdg)->colour;
}

static bool is_external(const event *ev, int i)
{
    return !event_ends_in(ev, i, VERTEX_RESONANCE);
}

/* False if there are no tags. */
static bool renumber(event *ev)
{
    int32_t old[2 * LHE_MAX_PARTICLES];
    const int32_t first = ev->last_colour + 1;
    int n = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        for (int side = 0; side < 2; side++) {
            int32_t *tag = &ev->particles[i].colour[side];
            if (*tag == 0)
                continue;
            int k = 0;
            while (k < n && old[k] != *tag)
                k++;
            if (k == n)
                old[n++] = *tag;
            *tag = k < ev->last_colour + 1 - first ? first + k : event_new_colour(ev);
        }
    }
    return n > 0;
}

/* The particle that ends where this one is born, if that is a decay; otherwise -1. */
static int decayed_mother(const event *ev, int i)
{
    if (event_born_in(ev, i, VERTEX_RESONANCE))
        for (int mother = i - 1; mother >= 2; mother--)
            if (ev->particles[mother].ends == ev->particles[i].born)
                return mother;
    return -1;
}

/* The nearest ancestor that is a colourless resonance; -1 stands for the production process. */
static int singlet_ancestor(const event *ev, const species_table *table, int i)
{
    do
        i = decayed_mother(ev, i);
    while (i >= 0 && representation(table, &ev->particles[i]) != 1);
    return i;
}

/* An incoming particle's colour is an outgoing anticolour. */
static void join(event *ev, particle *from, particle *to)
{
    const int32_t tag = event_new_colour(ev);
    from->colour[from->role == ROLE_INCOMING] = tag;
    to->colour[to->role != ROLE_INCOMING] = tag;
}

/* The partons of one singlet have a single colour flow only if they are, with all taken as
 * outgoing, q qbar, q g qbar or g g. Any other needs the matrix element to choose. */
static bool supply_singlet(event *ev, const species_table *table, int ancestor)
{
    enum { QUARK, ANTIQUARK, GLUON };
    particle *partons[3][2] = {{NULL}};
    int n[3] = {0};
    for (int i = 2; i < ev->n_particles; i++) {
        particle *entry = &ev->particles[i];
        const int colour = representation(table, entry);
        if (colour == 1 || !is_external(ev, i) || singlet_ancestor(ev, table, i) != ancestor)
            continue;
        const bool triplet = (colour == 3) != (entry->role == ROLE_INCOMING);
        const int kind = colour == 8 ? GLUON : triplet ? QUARK : ANTIQUARK;
        partons[kind][n[kind]++ > 0] = entry;
    }
    if (n[QUARK] == 1 && n[ANTIQUARK] == 1 && n[GLUON] == 0) {
        join(ev, partons[QUARK][0], partons[ANTIQUARK][0]);
    } else if (n[QUARK] == 1 && n[ANTIQUARK] == 1 && n[GLUON] == 1) {
        join(ev, partons[QUARK][0], partons[GLUON][0]);
        join(ev, partons[GLUON][0], partons[ANTIQUARK][0]);
    } else if (n[QUARK] == 0 && n[ANTIQUARK] == 0 && n[GLUON] == 2) {
        join(ev, partons[GLUON][0], partons[GLUON][1]);
        join(ev, partons[GLUON][1], partons[GLUON][0]);
    } else {
        return n[QUARK] + n[ANTIQUARK] + n[GLUON] == 0;
    }
    return true;
}

static bool supply_colours(event *ev, const species_table *table)
{
    bool unique = supply_singlet(ev, table, -1);
    for (int i = 2; i < ev->n_particles && unique; i++)
        if (!is_external(ev, i) && representation(table, &ev->particles[i]) == 1)
            unique = supply_singlet(ev, table, i);
    return unique;
}

/* False if more than one colour or anticolour is left open. */
static bool inherit_open_lines(event *ev, int resonance)
{
    particle *mother = &ev->particles[resonance];
    for (int i = resonance + 1; i < ev->n_particles; i++) {
        for (int side = 0; side < 2 && ev->particles[i].born == mother->ends; side++) {
            const int32_t tag = ev->particles[i].colour[side];
            bool open = tag != 0;
            for (int j = resonance + 1; j < ev->n_particles && open; j++)
                open = ev->particles[j].born != mother->ends ||
                       ev->particles[j].colour[1 - side] != tag;
            if (open && mother->colour[side] != 0)
                return false;
            if (open)
                mother->colour[side] = tag;
        }
    }
    return true;
}

const char *lhe_connect_colours(event *ev, const species_table *table)
{
    if (!renumber(ev) && !supply_colours(ev, table))
        return "the event has no colour tags, its partons can be connected in several ways, and no "
               "amplitude that Squall has can choose; make the file again with colour flows";
    for (int i = ev->n_particles - 1; i >= 2; i--)
        if (!is_external(ev, i) && !inherit_open_lines(ev, i))
            return "the colours of a resonance's products do not add up to its own";
    return NULL;
}
