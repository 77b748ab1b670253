/* steering.h: a program's own part in an event: its particles, its vetoes, its beam energies. */
#ifndef SQUALL_STEERING_H
#define SQUALL_STEERING_H
#include <squall/squall.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- The caller's particles ----
 * In these calls `index` picks the random numbers, and *out lasts as for squall_generator_event.
 * SQUALL_ERR_INPUT names a particle that is at fault, counting from 1. */

/* A row of a Les Houches event. */
typedef struct {
    int pdg;
    int status; /* -1 incoming, 1 outgoing, 2 a resonance whose products follow */
    int mother; /* the row of that resonance, from 1; otherwise 0 */
    int colour, anticolour;
    double px, py, pz, e, m;
} squall_hard_particle;

typedef struct {
    int n_particles;
    const squall_hard_particle *particles;
    double weight;
    double scale; /* GeV: where the showers start. 0 leaves that to Squall. */
} squall_hard_event;

/* Takes a hard event through all the stages. For a generator with `process: external`. */
squall_status squall_generator_complete(squall_generator *generator, uint64_t index,
                                        const squall_hard_event *hard, const squall_event **out,
                                        squall_error *err);

/* Hadronizes the colour singlets among the particles, and then decays as the settings say. Only
 * codes, momenta, masses and colours are read. The particles follow the two beams in the event,
 * which take no part. */
squall_status squall_generator_hadronize(squall_generator *generator, uint64_t index,
                                         const squall_particle *particles, int n,
                                         const squall_event **out, squall_error *err);

/* The same for hadrons and leptons, which are only decayed. */
squall_status squall_generator_decay(squall_generator *generator, uint64_t index,
                                     const squall_particle *particles, int n,
                                     const squall_event **out, squall_error *err);

/* ---- Callbacks ---- */

typedef enum {
    SQUALL_STAGE_HARD,     /* the hard event, with the decays of t, W, Z and H */
    SQUALL_STAGE_SHOWERED, /* after the production shower and the secondary scatterings */
    SQUALL_STAGE_PARTONS,  /* after remnants, showers in resonances and reconnection */
    SQUALL_STAGE_HADRONS,  /* after hadronization */
    SQUALL_STAGE_FINAL,    /* after the decays of hadrons and taus */
    SQUALL_STAGES
} squall_stage;

/* Returns a factor on all of the event's weights; 0 is a veto, and NaN an error. It is called on
 * several threads at once, also for events that are never delivered. */
typedef double squall_callback(void *context, const squall_event *ev);

/* Replaces the callback of a stage; NULL removes it. The cross section takes it into account. */
squall_status squall_generator_on_stage(squall_generator *generator, squall_stage after,
                                        squall_callback *callback, void *context,
                                        squall_error *err);

/* ---- Beams ---- */

/* The energies of the two beams from now on, which give the events of a generator that was created
 * with them. The last 32 pairs are kept ready. On failure the energies stay as they were. */
squall_status squall_generator_set_energy(squall_generator *generator, double first, double second,
                                          squall_error *err);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
