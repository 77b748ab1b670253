/* state.h: the inside of the nll shower. Its sources are the ends of the colour lines, and each
 * branches with the probability
 *
 *     alpha_s(t) / (2 pi)  dt / t  dz  dphi / (2 pi)  (Jacobian) (kernel) (ratio of densities),
 *
 * in the variables of dipole/ordering.h. Their spectator is not the colour partner: it is all other
 * final particles of the frame for a final emitter, and the other initiator for an initial one. */
#ifndef SQUALL_SHOWER_NLL_STATE_H
#define SQUALL_SHOWER_NLL_STATE_H
#include "model/qcd.h"
#include "shower/backward.h"
#include "shower/nll/map.h"

/* Particles that share recoil, with their momenta in their rest frame. Each system has a main
 * frame, numbered like it. Final partons that start as a colour singlet have one inside that. */
typedef struct {
    vec4 total; /* a main frame's in the laboratory, a singlet's in the main frame */
    double mass;
    double drift; /* the sum of its boosts' rapidities since all its overestimates were made */
    int next;     /* the system's next singlet */
    bool moved;
} nll_frame;

/* The two ends of a quark line, in a list that colour lines share and only ever add to in front. */
typedef struct {
    int end[2], next;
} nll_quark_line;

/* The overestimate of a source. With zbar = 1 - z and kappa2 = min(t / scale2, 1/4) it is
 *
 *     couplings (ratios.same (soft s + hard h) + ratios.change change h),
 *
 * where s = 2 zbar / (zbar^2 + kappa2) - 2 zbar / (zbar^2 + 1), and h is 1 / z for an initial gluon
 * and 1 otherwise, over its integral `hard_range`. */
typedef struct {
    const double *edges, *couplings;
    const ratio_bound *ratios;
    double soft, hard, change, hard_range;
    double margin; /* the initiator's, which those three include */
    double scale2, log_scale2;
    double log_start, log_forced;
} nll_source;

/* The veto step of a source, and the branching that comes of it. */
typedef struct {
    shower_work *work;
    const nll_source *source;
    int line, slot, system;
    int emitter, partner; /* the partner is SHOWER_NONE for an open line */
    int window;
    double t;
    double chance; /* a weight above it is accepted */
    int quark;     /* the emitted one, or 0 for a gluon */
    double momentum;
    dipole_point at;
    nll_axes axes;
    nll_daughters after;
} nll_attempt;

typedef struct {
    nll_attempt attempt;
    ratio_bound unit_ratios[LADDER_MAX_WINDOWS];
    vec4 p[SHOWER_MAX_PARTONS]; /* each in its frame; the core's are stale until nll_settle */
    int frame_of[SHOWER_MAX_PARTONS];
    nll_frame frames[EVENT_MAX_SYSTEMS + SHOWER_MAX_PARTONS];
    int quark_lines_of[SHOWER_MAX_SOURCES];
    nll_quark_line quark_lines[SHOWER_MAX_SOURCES + 2 * SHOWER_MAX_PARTONS];
    nll_source sources[SHOWER_MAX_SOURCES]; /* two for each line */
} nll_work;

static inline nll_work *nll_of(const shower_work *work)
{
    return work->of_model;
}

static inline nll_frame *nll_frame_of(const shower_work *work, int parton)
{
    return &nll_of(work)->frames[nll_of(work)->frame_of[parton]];
}

/* The missing end of an open line is a colour charge at rest, as a decaying resonance is. */
static inline nll_leg nll_leg_of_parton(const nll_attempt *attempt, int parton)
{
    const shower_work *work = attempt->work;
    return parton == SHOWER_NONE
               ? NLL_AT_REST
               : nll_leg_of(&attempt->axes, nll_of(work)->p[parton], work->partons[parton].m);
}

static inline bool nll_is_corrected(const shower_work *work, int system)
{
    return work->systems[system].exact.kind != CORRECT_NOTHING;
}

/* colour.c */

/* The partons that one colour line leads to, through gluons. */
typedef struct {
    int end[2]; /* SHOWER_NONE where it is open */
    int lowest; /* of its partons */
    bool loop;  /* then it has no ends */
    bool apart; /* it is a colour singlet in the final state */
} nll_chain;

nll_chain nll_chain_of(const shower_work *work, int line);
void nll_start_colour(shower_work *work, int line);

/* Hands the quark lines on, after shower_emit has made the attempt's branching. */
void nll_branch_colour(const nll_attempt *made, int emitted);

/* The colour factor of the soft gluon j over C_A / 2. */
double nll_colour_share(const nll_attempt *attempt, nll_leg emitter, nll_leg partner, nll_leg j);

/* frame.c */

void nll_start_frames(shower_work *work, int system);

/* The emitted parton's momentum in the laboratory, before its branching is made. */
vec4 nll_emitted_momentum(const nll_attempt *attempt);

/* Gives the emitter and the new parton their momenta, and the whole frame its recoil. */
void nll_branch_frame(const nll_attempt *made, int emitted);

/* Gives the core the momenta in the laboratory. The evolution may go on afterwards. */
void nll_settle(shower_work *work, int system);

/* trial.c */

/* Overestimates hold until their frame has drifted by this. */
#define NLL_MOST_DRIFT 0.2

/* A bound on the integral of s, which is ln((1 + kappa2) / (2 kappa2)). */
static inline double nll_soft_range(const nll_source *source, int window)
{
    return max_of(source->log_scale2 - source->edges[window], 2.0 * M_LN2) - 0.47;
}

/* Sets up the overestimate of one end of a line and gives it a new trial below log_t. */
void nll_schedule_end(shower_work *work, int line, int slot, double log_t);

double nll_retry(shower_work *work, shower_trial vetoed);

/* kernel.c: each places a branching at a random azimuth, and returns its Jacobian times its kernel,
 * or 0 outside the phase space. A weight that is below the attempt's chance may come out high. */

void nll_begin_attempt(shower_work *work, int source, double t, nll_attempt *attempt);
double nll_gluon_weight(nll_attempt *attempt, double zbar);

/* For the attempt's quark from a final gluon, and for any quark from an initiator. */
double nll_quark_weight(nll_attempt *attempt, double zbar);

/* Gives the quark that an initiator emits its mass, at fixed x, and its momentum. */
bool nll_place_quark(nll_attempt *attempt);

/* veto.c: each fills in the attempt's branching. */

bool nll_try(nll_attempt *attempt, double log_t);

/* Turns a heavy initiator into a gluon. False if the beam has no room. */
bool nll_force_gluon(nll_attempt *attempt);

#endif
