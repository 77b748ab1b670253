/* state.h: the production process of a hard event as a short list of particles, in which a
 * resonance stands for its products. Particles 0 and 1 are incoming. */
#ifndef SQUALL_MERGING_STATE_H
#define SQUALL_MERGING_STATE_H
#include "dipole/recoil.h"
#include "shower/guard.h"

#include <string.h>

enum { STATE_MAX_PARTICLES = MERGING_MAX_PARTICLES, STATE_NONE = -1 };

/* A particle's origin, in the record that the first state was read from, stays with it through
 * clusterings and branchings in which it is the emitter. */
typedef struct {
    int n;
    int32_t last_colour;
    shower_particle particles[STATE_MAX_PARTICLES];
} parton_state;

/* A bit for each of t, Z, W and H. */
static inline uint32_t state_resonance_bit(int pdg)
{
    return abs(pdg) <= PDG_HIGGS ? 1U << abs(pdg) : 0;
}

/* Reads system 0. A colourless resonance that decays to partons is replaced by its products, unless
 * its bit is in `whole` and it is not the whole collision: its partons may be jets of the merging.
 * False if there is no room. */
bool state_read(parton_state *state, const event *ev, uint32_t whole);

/* Makes `ev` a hard event that has this state and nothing else, with a scale of 0. Particle k of
 * the state is particle k + 2 of the record. */
void state_write_bare(const parton_state *state, const beam_pair *beams, event *ev);

/* The same with the decays, the information and the weights of the record that it was read from. */
void state_write(const parton_state *state, const beam_pair *beams, const event *source, event *ev);

static inline void state_assign(parton_state *to, const parton_state *from)
{
    to->n = from->n;
    to->last_colour = from->last_colour;
    memcpy(to->particles, from->particles, from->n * sizeof *from->particles);
}

static inline void state_remove(parton_state *state, int k)
{
    state->n--;
    memmove(&state->particles[k], &state->particles[k + 1],
            (state->n - k) * sizeof *state->particles);
}

static inline void state_recoil(parton_state *state, const dipole_recoil *recoil)
{
    for (int k = 2; k < state->n; k++)
        state->particles[k].p = dipole_recoil_apply(recoil, state->particles[k].p);
}

/* Whether the incoming partons leave the beam remnants some energy. */
bool state_fits_beams(const parton_state *state, const beam_pair *beams);

/* The particle at the other end of the line in a slot of particle k, or STATE_NONE. */
int state_partner(const parton_state *state, int k, int slot);

/* The particle that has this origin, or STATE_NONE. */
int state_find(const parton_state *state, int origin);

/* Incoming and outgoing, of any flavour. */
int state_count_quarks(const parton_state *state);

static inline bool state_is_coloured(const shower_particle *entry)
{
    return entry->tags[0] != 0 || entry->tags[1] != 0;
}

/* Whether it is a gluon or one of so many light quarks. */
static inline bool state_is_light(int pdg, int flavours)
{
    return pdg == PDG_GLUON || abs(pdg) <= flavours;
}

/* The code of particle k as if it were outgoing, or the reverse. */
static inline int state_crossed(int k, int pdg)
{
    return k < 2 && pdg != PDG_GLUON ? -pdg : pdg;
}

#endif
