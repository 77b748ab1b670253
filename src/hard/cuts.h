/* cuts.h: what a point must satisfy: jets, photon isolation, decay windows and the card's
 * conditions.
 */
#ifndef SQUALL_HARD_CUTS_H
#define SQUALL_HARD_CUTS_H
#include "hard/observable.h"
#include "model/beams.h"
#include "phasespace/phasespace.h"

/* The jets that merging adds to a process. All light partons are then apart by `cut` in the kt
 * measure, or with lepton beams all coloured particles in Durham's. The card's cuts on jets hold
 * for the hardest, as many as the process itself has. */
typedef struct {
    int count;
    double cut; /* GeV */
    double radius;
    bool durham;
    bool cone;      /* in place of the kt measure: pt above `cut`, and `radius` apart */
    bool exclusive; /* at NLO: the real emission may not be a further jet */
} extra_jets;

enum { CUTS_MAX_ALTERNATIVES = 8 };

/* The cuts of the card. A limit that is not in use is 0, or infinite for tanh_eta_max. */
typedef struct {
    double pt_min, tanh_eta_max, radius, cosh_radius, y_cut;
    double isolation_radius, isolation_fraction, isolation_exponent;
    double decay_window;
    int n_conditions;
    const expression **conditions;
    int n_alternatives;   /* the most that any condition has, up to the limit */
    expression *softened; /* all the conditions, for one alternative after another */
    extra_jets extra;
} cut_rules;

squall_status cuts_read(arena *memory, const settings *config, const standard_model *model,
                        const beam_pair *beams, uint64_t *named_labels, cut_rules *out,
                        squall_error *err);

/* The same, bound to the legs of one subprocess. */
typedef struct {
    const cut_rules *rules;
    const amplitude_request *request;
    uint32_t jets, partons, photons;
    /* With extra jets: the legs of all jets, of which `jets` are the places for the hardest; and
     * those of each coloured particle before its decay. */
    uint32_t all_jets;
    int n_coloured;
    uint32_t coloured[MAX_LEGS];
    observable *conditions;
    /* A split set takes only the points for which this alternative is the first that holds. The
     * last one takes all that are left. */
    bool is_split;
    int alternative;
} cut_set;

squall_status cuts_bind(arena *memory, const cut_rules *rules, const process *parsed,
                        const amplitude_request *request, cut_set *out, squall_error *err);

/* GeV: what the definition of jets demands of one leg. */
static inline double cuts_least_pt(const cut_set *cuts, uint32_t leg_bit)
{
    if (cuts->all_jets & leg_bit)
        return cuts->rules->extra.durham ? 0.0 : cuts->rules->extra.cut;
    return cuts->jets & leg_bit ? cuts->rules->pt_min : 0.0;
}

static inline mass2_range cuts_decay_window(const cut_rules *rules, amplitude_line resonance)
{
    const double reach = rules->decay_window * resonance.width;
    return (mass2_range){square(max_of(resonance.mass - reach, 0.0)),
                         square(resonance.mass + reach)};
}

/* Limits that every point which passes the cuts obeys: fills ranges[legs >> 2] for each set of
 * final legs, and *least_pt with the mildest limit on a transverse momentum, or 0. */
void cuts_limits(const cut_set *cuts, const standard_model *model, const beam_pair *beams,
                 mass2_range *ranges, double *least_pt);

/* The same from the masses of the legs, decay windows and conditions on masses alone. */
void cuts_mass_limits(const cut_set *cuts, const standard_model *model, const beam_pair *beams,
                      mass2_range *ranges);

/* A bit for each lane that passes. p[leg] are momenta in the laboratory. */
typedef unsigned cuts_function(const cut_set *cuts, const batch_vec4 *p);
SIMD_DECLARE(cuts_function, cuts_apply);

/* The same without the conditions. For those lanes it gives the least degree of any condition. */
typedef unsigned cuts_gauge(const cut_set *cuts, const batch_vec4 *p, batch_real *nearness);
SIMD_DECLARE(cuts_gauge, cuts_nearness);

#endif
