/* resonances.c: top quarks and heavy bosons as the record has them when they decay, after all
 * radiation and recoil; and the two hardest of a species as a pair. */
#include "analysis/observer.h"

enum { PT, RAPIDITY, MASS, PAIR_MASS, PAIR_PT, PAIR_RAPIDITY, PAIR_AZIMUTH };

static const observable_row OBSERVABLES[] = {
    {"pt", "Transverse momentum", "p_\\perp", "GeV", "30 0 600", PER_PB, NULL},
    {"y", "Rapidity", "y", "", "32 -4 4", PER_PB, NULL},
    {"mass", "Mass", "m", "GeV", "80 40 200", PER_PB, NULL},
    {"pair_mass", "Mass of the pair", "m", "GeV", "30 150 1650", PER_PB, NULL},
    {"pair_pt", "Transverse momentum of the pair", "p_\\perp", "GeV", "24 2 600 log", PER_PB, NULL},
    {"pair_y", "Rapidity of the pair", "y", "", "24 -3 3", PER_PB, NULL},
    {"pair_azimuth", "Azimuth within the pair", "\\Delta\\phi", "", "20 0 3.1416", PER_PB, NULL}};

static double observe(const observer_options *options, void *work, event_view *view,
                      const recorder *out)
{
    (void)work;
    const event *ev = view->ev;
    vec4 hardest[2] = {{0}};
    int n = 0;
    for (int i = 2; i < ev->n_particles; i++) {
        if (!is_prompt(ev, i) || !is_last_copy(ev, i) ||
            !options_list_holds(&options->species, ev->particles[i].pdg))
            continue;
        const vec4 p = ev->particles[i].p;
        record(out, PT, pt_of(p));
        record(out, RAPIDITY, rapidity_of(p));
        record(out, MASS, ev->particles[i].m);
        const int place = vec4_pt2(p) < vec4_pt2(hardest[0]);
        if (vec4_pt2(p) >= vec4_pt2(hardest[place])) {
            hardest[1] = hardest[0];
            hardest[place] = p;
        }
        n++;
    }
    if (n >= 2) {
        const vec4 pair = vec4_add(hardest[0], hardest[1]);
        record(out, PAIR_MASS, vec4_mass(pair));
        record(out, PAIR_PT, pt_of(pair));
        record(out, PAIR_RAPIDITY, rapidity_of(pair));
        record(out, PAIR_AZIMUTH, fabs(azimuth_between(hardest[0], hardest[1])));
    }
    return n > 0;
}

const observer RESONANCES_OBSERVER = {
    "resonances", FOR_ANY_BEAMS, "species=6", COUNT_OF(OBSERVABLES), OBSERVABLES, NULL, observe};
