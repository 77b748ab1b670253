/* event_shapes.c: the event shapes of e+e- annihilation, as DELPHI defines them in Z. Phys. C73
 * (1996) 11. The plane normal to the thrust axis parts the two hemispheres. */
#include "analysis/observer.h"

enum {
    THRUST,
    MAJOR,
    MINOR,
    OBLATENESS,
    SPHERICITY,
    APLANARITY,
    PLANARITY,
    C_PARAMETER,
    D_PARAMETER,
    HEAVY_MASS,
    LIGHT_MASS,
    MASS_DIFFERENCE,
    WIDE_BROADENING,
    NARROW_BROADENING,
    TOTAL_BROADENING,
    BROADENING_DIFFERENCE,
    MULTIPLICITY
};

static const observable_row OBSERVABLES[] = {
    {"thrust", "Thrust", "(1-T)", "", "40 0 0.4", PER_COUNT, NULL},
    {"major", "Thrust major", "T_\\mathrm{major}", "", "35 0 0.7", PER_COUNT, NULL},
    {"minor", "Thrust minor", "T_\\mathrm{minor}", "", "40 0 0.4", PER_COUNT, NULL},
    {"oblateness", "Oblateness", "O", "", "25 0 0.5", PER_COUNT, NULL},
    {"sphericity", "Sphericity", "S", "", "40 0 0.8", PER_COUNT, NULL},
    {"aplanarity", "Aplanarity", "A", "", "40 0 0.2", PER_COUNT, NULL},
    {"planarity", "Planarity", "P", "", "25 0 0.5", PER_COUNT, NULL},
    {"c", "C parameter", "C", "", "50 0 1", PER_COUNT, NULL},
    {"d", "D parameter", "D", "", "40 0 0.8", PER_COUNT, NULL},
    {"heavy_mass", "Heavy hemisphere mass", "\\rho_\\mathrm{H}", "", "35 0 0.35", PER_COUNT, NULL},
    {"light_mass", "Light hemisphere mass", "\\rho_\\mathrm{L}", "", "24 0 0.12", PER_COUNT, NULL},
    {"mass_difference", "Difference of hemisphere masses", "\\rho_\\mathrm{D}", "", "35 0 0.35",
     PER_COUNT, NULL},
    {"wide_broadening", "Wide broadening", "B_\\mathrm{W}", "", "30 0 0.3", PER_COUNT, NULL},
    {"narrow_broadening", "Narrow broadening", "B_\\mathrm{N}", "", "36 0 0.18", PER_COUNT, NULL},
    {"total_broadening", "Total broadening", "B_\\mathrm{T}", "", "36 0 0.36", PER_COUNT, NULL},
    {"broadening_difference", "Difference of broadenings", "B_\\mathrm{D}", "", "28 0 0.28",
     PER_COUNT, NULL},
    {"multiplicity", "Multiplicity of the selected particles", "n", "", "50 1 101", PER_COUNT,
     NULL}};

/* Squared masses are in units of the squared visible energy. */
static void record_hemispheres(const particle_set *set, vec4 axis, const recorder *out)
{
    vec4 halves[2] = {{0}};
    double across[2] = {0}, total = 0.0;
    for (int i = 0; i < set->n; i++) {
        const vec4 p = set->p[i];
        const double along = vec4_dot3(p, axis), p2 = vec4_dot3(p, p);
        const int side = along > 0.0;
        halves[side] = vec4_add(halves[side], p);
        across[side] += sqrt(fabs(p2 - square(along)));
        total += sqrt(p2);
    }
    const double visible2 = square(halves[0].e + halves[1].e);
    const double rho[2] = {max_of(vec4_mass2(halves[0]), 0.0) / visible2,
                           max_of(vec4_mass2(halves[1]), 0.0) / visible2};
    const double b[2] = {0.5 * across[0] / total, 0.5 * across[1] / total};
    record(out, HEAVY_MASS, max_of(rho[0], rho[1]));
    record(out, LIGHT_MASS, min_of(rho[0], rho[1]));
    record(out, MASS_DIFFERENCE, fabs(rho[0] - rho[1]));
    record(out, WIDE_BROADENING, max_of(b[0], b[1]));
    record(out, NARROW_BROADENING, min_of(b[0], b[1]));
    record(out, TOTAL_BROADENING, b[0] + b[1]);
    record(out, BROADENING_DIFFERENCE, fabs(b[0] - b[1]));
}

static double observe(const observer_options *options, void *work, event_view *view,
                      const recorder *out)
{
    (void)work;
    const int choice = (int)options->particles;
    const particle_set *set = view_particles(view, choice);
    if (set->n < 2 || !view_has_quarks(view, options))
        return 0.0;
    const event_axes *thrust = view_thrust(view, choice);
    record(out, THRUST, max_of(1.0 - thrust->values[0], 0.0));
    record(out, MAJOR, thrust->values[1]);
    record(out, MINOR, thrust->values[2]);
    record(out, OBLATENESS, thrust->values[1] - thrust->values[2]);
    const double *lambda = view_sphericity(view, choice)->values;
    record(out, SPHERICITY, 1.5 * (lambda[1] + lambda[2]));
    record(out, APLANARITY, 1.5 * lambda[2]);
    record(out, PLANARITY, lambda[1] - lambda[2]);
    double c, d;
    shapes_c_and_d(set->p, set->n, &c, &d);
    record(out, C_PARAMETER, c);
    record(out, D_PARAMETER, d);
    record_hemispheres(set, thrust->axes[0], out);
    record(out, MULTIPLICITY, set->n);
    return 1.0;
}

const observer EVENT_SHAPES_OBSERVER = {"event-shapes",
                                        FOR_LEPTON_BEAMS,
                                        "particles=charged quarks=all",
                                        COUNT_OF(OBSERVABLES),
                                        OBSERVABLES,
                                        NULL,
                                        observe};
