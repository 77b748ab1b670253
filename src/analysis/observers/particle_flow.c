/* particle_flow.c: particles against the axes of an e+e- event, and the energy-energy correlation
 * (Basham, Brown, Ellis and Love, Phys. Rev. Lett. 41 (1978) 1585). */
#include "analysis/observer.h"

enum {
    PT_IN,
    PT_OUT,
    RAPIDITY,
    PT_IN_SPHERICITY,
    PT_OUT_SPHERICITY,
    RAPIDITY_SPHERICITY,
    MEAN_PT_OUT,
    MEAN_PT,
    CENTRAL_MULTIPLICITY,
    EEC,
    EEC_ASYMMETRY
};

static const observable_row OBSERVABLES[] = {
    {"pt_in", "Momentum along the major axis", "p_\\perp^\\mathrm{in}", "GeV", "28 0 14", PER_COUNT,
     NULL},
    {"pt_out", "Momentum along the minor axis", "p_\\perp^\\mathrm{out}", "GeV", "35 0 3.5",
     PER_COUNT, NULL},
    {"rapidity", "Rapidity along the thrust axis", "y_T", "", "30 0 6", PER_COUNT, NULL},
    {"pt_in_sphericity", "Momentum along the second sphericity axis", "p_\\perp^\\mathrm{in}",
     "GeV", "28 0 14", PER_COUNT, NULL},
    {"pt_out_sphericity", "Momentum along the third sphericity axis", "p_\\perp^\\mathrm{out}",
     "GeV", "35 0 3.5", PER_COUNT, NULL},
    {"rapidity_sphericity", "Rapidity along the sphericity axis", "y_S", "", "30 0 6", PER_COUNT,
     NULL},
    {"mean_pt_out", "Mean momentum along the minor axis", "x_p", "", "25 0 1", PER_BIN_SUM,
     "$\\langle p_\\perp^\\mathrm{out}\\rangle$ [GeV]"},
    {"mean_pt", "Mean momentum across the thrust axis", "x_p", "", "25 0 1", PER_BIN_SUM,
     "$\\langle p_\\perp\\rangle$ [GeV]"},
    {"central_multiplicity", "Mean multiplicity at central rapidity", "\\sqrt{s}", "GeV", NULL,
     PER_BIN_SUM, "$\\langle n\\rangle$"},
    {"eec", "Energy-energy correlation", "\\cos\\chi", "", "50 -1 1", PER_COUNT, "EEC"},
    {"eec_asymmetry", "Asymmetry of the energy-energy correlation", "\\cos\\chi", "", "25 -1 0",
     PER_COUNT, "AEEC"}};

/* `first` is PT_IN or its like; returns how many have a rapidity up to y_max. */
static int record_against(const particle_set *set, const event_axes *frame, int first, double y_max,
                          const recorder *out)
{
    int central = 0;
    for (int i = 0; i < set->n; i++) {
        const vec4 p = set->p[i];
        const double y = rapidity_along(p.e, fabs(vec4_dot3(p, frame->axes[0])));
        record(out, first, fabs(vec4_dot3(p, frame->axes[1])));
        record(out, first + PT_OUT, fabs(vec4_dot3(p, frame->axes[2])));
        record(out, first + RAPIDITY, y);
        central += y <= y_max;
    }
    return central;
}

static void record_means(const particle_set *set, const event_axes *frame, double beam_momentum,
                         const recorder *out)
{
    for (int i = 0; i < set->n; i++) {
        const vec4 p = set->p[i];
        const double x = vec4_length(p) / beam_momentum, minor = vec4_dot3(p, frame->axes[2]);
        record_amount(out, MEAN_PT_OUT, x, fabs(minor));
        record_amount(out, MEAN_PT, x, sqrt(square(minor) + square(vec4_dot3(p, frame->axes[1]))));
    }
}

/* Each pair of different particles counts in both orders. */
static void record_correlation(const particle_set *set, vec4 *directions, const recorder *out)
{
    double visible = 0.0;
    for (int i = 0; i < set->n; i++) {
        visible += set->p[i].e;
        directions[i] = vec4_scale(1.0 / (vec4_length(set->p[i]) + 1e-100), set->p[i]);
    }
    for (int i = 0; i < set->n; i++) {
        const double share = 2.0 * set->p[i].e / square(visible);
        for (int j = 0; j < i; j++) {
            const double cosine = vec4_dot3(directions[i], directions[j]);
            const double amount = share * set->p[j].e;
            record_amount(out, EEC, cosine, amount);
            record_amount(out, EEC_ASYMMETRY, -fabs(cosine), copysign(amount, -cosine));
        }
    }
}

static double observe(const observer_options *options, void *work, event_view *view,
                      const recorder *out)
{
    (void)work;
    const int choice = (int)options->particles;
    const particle_set *set = view_particles(view, choice);
    if (set->n < 2)
        return 0.0;
    const event_axes *thrust = view_thrust(view, choice);
    record_amount(out, CENTRAL_MULTIPLICITY, view->sqrt_s,
                  record_against(set, thrust, PT_IN, options->y_max, out));
    if (recorder_wants_any(out, PT_IN_SPHERICITY, RAPIDITY_SPHERICITY))
        record_against(set, view_sphericity(view, choice), PT_IN_SPHERICITY, 0.0, out);
    if (recorder_wants_any(out, MEAN_PT_OUT, MEAN_PT))
        record_means(set, thrust, view->beam_momentum, out);
    if (recorder_wants_any(out, EEC, EEC_ASYMMETRY))
        record_correlation(set, view->scratch, out);
    return 1.0;
}

const observer PARTICLE_FLOW_OBSERVER = {"particle-flow",
                                         FOR_LEPTON_BEAMS,
                                         "particles=charged y_max=1",
                                         COUNT_OF(OBSERVABLES),
                                         OBSERVABLES,
                                         NULL,
                                         observe};
