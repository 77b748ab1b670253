/* source.h: the inside of the showers whose sources are the colour lines: see scheme.h. Each end of
 * a line emits with the other as spectator, with the probability
 *
 *     alpha_s(t) / (2 pi)  dt / t  dz  (Jacobian) (kernel) (ratio of densities),
 *
 * where a gluon's kernel is shared equally between its two lines. With kappa2 = min(t / Q^2, 1),
 * the soft pole of every type of dipole is below 2 zbar / (zbar^2 + kappa2), where zbar = 1 - z. */
#ifndef SQUALL_SHOWER_DIPOLE_SOURCE_H
#define SQUALL_SHOWER_DIPOLE_SOURCE_H
#include "model/qcd.h"
#include "shower/backward.h"
#include "shower/dipole/scheme.h"

/* The overestimate of one end. Its integral over z in a window is
 *
 *     couplings * (ratios.same * (soft * soft_range + hard_same) + ratios.change * hard_change),
 *
 * times far.same * far_margin. */
typedef struct {
    const double *couplings;
    const ratio_bound *ratios; /* of the initiator that the branching changes */
    double margin;             /* of that initiator, already in the three coefficients */
    const ratio_bound *far;    /* of the other initiator, if that changes too */
    double far_margin;
    double soft, hard_same, hard_change;
    double hard_range; /* of ln z for an initial gluon, of z for an initial quark */
} end_bound;

typedef struct {
    const double *edges; /* of the ladder */
    int partons[2];      /* the line's ends, or an end and the recoiler that stands in for one */
    bool final_final;
    bool open, to_mother; /* as in dipole_end */
    double soft_q2;       /* the Q^2 of kappa2 */
    double log_q2;        /* not below its logarithm */
    double log_start;     /* no branching above */
    double log_forced;    /* the higher of its initiators' */
    end_bound ends[2];
} dipole_source;

/* The veto step of one end. */
typedef struct {
    shower_work *work;
    const dipole_scheme *scheme;
    const dipole_source *source;
    const end_bound *bound;
    dipole_end end;
    int system, slot, window;
    double t;
    double chance; /* uniform, in units of the overestimate: a weight above it is accepted */
} dipole_attempt;

/* An accepted branching. */
typedef struct {
    int emitter, spectator, slot;
    int quark;    /* the emitted one, or 0 for a gluon */
    double angle; /* of an initiator's, as in dipole_work */
    dipole_point at;
    dipole_motion motion;
} dipole_branching;

typedef struct {
    dipole_branching accepted;
    ratio_bound unit_ratios[LADDER_MAX_WINDOWS]; /* for an end that changes no initiator */
    /* Each initiator's last emission: its pT^2 over the square of its share of the beam. */
    double last_angle[EVENT_MAX_SYSTEMS][2];
    dipole_source sources[SHOWER_MAX_SOURCES];
} dipole_work;

/* A bound on the integral of the soft overestimate. That of a final-final dipole, which has
 * kappa2 < 1/4, is made tighter by taking 2 zbar / (zbar^2 + 1) away. */
static inline double source_soft_range(const dipole_source *source, int window)
{
    const double range = source->log_q2 - source->edges[window];
    return source->final_final ? range - 0.47 : max_of(range, 0.0) + M_LN2;
}

static inline double source_kappa2(const dipole_source *source, double t)
{
    return min_of(t / source->soft_q2, 1.0);
}

static inline double source_soft_bound(const dipole_source *source, double kappa2, double zbar)
{
    const double zbar2 = zbar * zbar;
    if (source->final_final)
        return 2.0 * zbar * (1.0 - kappa2) / ((zbar2 + kappa2) * (zbar2 + 1.0));
    return 2.0 * zbar / (zbar2 + kappa2);
}

/* Draws zbar from the soft overestimate. It is 1 or more in the slack of the range. */
static inline double source_draw_soft(const dipole_attempt *attempt, double kappa2)
{
    const double range = source_soft_range(attempt->source, attempt->window);
    const double grown = kappa2 * exp(range * rng_uniform(attempt->work->rng));
    const double denominator = attempt->source->final_final ? 1.0 - grown : 1.0;
    return grown - kappa2 < denominator ? sqrt((grown - kappa2) / denominator) : 1.0;
}

/* Sets up the overestimates of a line and gives it a new trial below log_t. */
void source_schedule(shower_work *work, int line, double log_t);

/* The slot of the end that a trial in this window belongs to. */
int source_pick_end(const dipole_source *source, int window, rng_state *rng);

/* The slot of a heavy initiator that has to become a gluon at log_t, or SHOWER_NONE. */
int source_forced_end(const shower_work *work, int line, double log_t);

/* One end's Jacobian times kernel, corrected for its system's first branching, and not negative. */
double source_density(const dipole_attempt *attempt, const dipole_place *place, splitting kind);

/* Each draws z and the flavours, applies the vetoes, and fills in `at` and `quark`. */
bool source_try_final(const dipole_attempt *attempt, dipole_branching *out);
bool source_try_initial(const dipole_attempt *attempt, dipole_branching *out);

/* The same without a veto, for a heavy initiator; the spectator must be the other initiator. False
 * if the beam has no room. */
bool source_force_gluon(const dipole_attempt *attempt, dipole_branching *out);

/* Whether a weight passes `chance`; counts it if it exceeds its bound. */
static inline bool source_passes(shower_work *work, double weight, double bound, double chance,
                                 const char *cause)
{
    if (weight > bound)
        tally_count(work->counts, cause);
    return weight > chance;
}

#define KERNEL_EXCEEDED "shower: a splitting function exceeded its overestimate"
#define RATIO_EXCEEDED "shower: a ratio of densities exceeded its overestimate"

#endif
