/* small_system.h: singlets that are too light for a model to fragment. */
#ifndef SQUALL_HADRON_SMALL_SYSTEM_H
#define SQUALL_HADRON_SMALL_SYSTEM_H
#include "hadron/flavour.h"
#include "hadron/hadron_list.h"
#include "hadron/singlet.h"

/* All that matters of one: its momentum, and its flavour as the two ends of a string. */
typedef struct {
    const flavour_selector *flavours;
    vec4 p;
    int ends[2];
    vec4 axis; /* the momentum at the first end */
} small_system;

/* False if its flavours are more than two ends can hold. */
bool small_system_of(small_system *small, const singlet *system, const flavour_selector *flavours,
                     rng_state *rng);

/* A hadron of two ends whose mass is near m, and if possible below `limit`. It has no momentum. */
hadron small_system_single_hadron(const flavour_selector *flavours, const int ends[2], double m,
                                  double limit, rng_state *rng);

/* Fills the list with the lightest two hadrons of its flavour. False if they are too heavy. */
bool small_system_to_lightest_pair(const small_system *small, hadron_list *out, rng_state *rng);

/* The same with one hadron and a pi0 or, failing that, a photon, as for b bbar below the threshold
 * of open bottom. */
bool small_system_radiate(const small_system *small, hadron_list *out, rng_state *rng);

/* The same with one hadron, or two mesons for two diquarks. Their mass is not the system's, so a
 * final particle must recoil: a hadron, or if `any_recoiler` anything without colour. Returns its
 * index and its new momentum, or -1 if there is none. */
int small_system_collapse(const small_system *small, const event *ev, bool any_recoiler,
                          hadron_list *out, vec4 *recoiled, rng_state *rng);

#endif
