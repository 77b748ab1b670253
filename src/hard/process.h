/* process.h: a process as the card has it, such as "p p > t t~, t > b l+ vl". */
#ifndef SQUALL_HARD_PROCESS_H
#define SQUALL_HARD_PROCESS_H
#include "amplitude/amplitude.h"
#include "hard/labels.h"

enum { MAX_LEGS = AMPLITUDE_MAX_LEGS, PROCESS_MAX_PARTICLES = 2 * MAX_LEGS, NO_MOTHER = -1 };

typedef struct {
    int label;
    int mother;
    int decayed_pdg; /* 0 unless the process decays it */
    uint32_t legs;   /* its own bit, or those of all its decay products */
} process_particle;

/* Particles 0 and 1 are incoming, and mothers come before their products. Legs are the undecayed
 * particles, with the products of a decay in the place of their mother. */
typedef struct {
    int n_particles, n_legs;
    int light_quarks; /* how many flavours p and j hold */
    process_particle particles[PROCESS_MAX_PARTICLES];
    int particle_of_leg[MAX_LEGS];
} process;

squall_status process_parse(const char *text, const standard_model *model, process *out,
                            squall_error *err);

/* Like label_holds, but p and j hold no quark that is massive. */
static inline bool process_label_holds(const process *parsed, int label, int pdg)
{
    const bool is_heavy = pdg_is_quark(pdg) && abs(pdg) > parsed->light_quarks;
    return label_holds(label, pdg) && !(is_heavy && label_holds(label, PDG_GLUON));
}

static inline bool process_is_parton(const process *parsed, int pdg)
{
    return process_label_holds(parsed, LABEL_JET, pdg);
}

/* The particles that a leg may be. Returns how many. */
int process_members(const process *parsed, int leg, int pdg[LABEL_MAX_MEMBERS]);

static inline uint32_t process_final_legs(const process *parsed)
{
    return (1U << parsed->n_legs) - 4;
}

static inline const process_particle *process_leg(const process *parsed, int leg)
{
    return &parsed->particles[parsed->particle_of_leg[leg]];
}

/* Appends a j as the last leg. There must be room for it. */
void process_add_jet(process *parsed);

/* The code of a particle, given those of the legs. */
static inline int process_pdg(const process_particle *entry, const int *leg_pdg)
{
    return entry->decayed_pdg ? entry->decayed_pdg : leg_pdg[__builtin_ctz(entry->legs)];
}

/* The amplitude of these flavours with the process's decays, at no order in particular. */
amplitude_request process_request(const process *parsed, const standard_model *model,
                                  const int *leg_pdg);

#endif
