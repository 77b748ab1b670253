/* valence.h: the valence quarks of hadrons. For start-up. */
#ifndef SQUALL_DECAY_VALENCE_H
#define SQUALL_DECAY_VALENCE_H
#include <stdbool.h>

/* Lists the quarks and antiquarks of a hadron, diquark or quark; returns how many. */
int valence_quarks(int pdg, int quarks[3]);

/* How many of those are this quark. */
int valence_count(int pdg, int quark);

/* What is left of a hadron without one of its quarks: an antiquark, or the lightest diquark. */
int valence_spectator(int hadron, int quark);

/* The meson of a quark and a different antiquark. */
int valence_meson(int quark, int antiquark, int spin_states);

/* The baryon of three quarks or three antiquarks. If they all differ, `like_lambda` chooses the
 * state whose two lighter quarks have spin 0. */
int valence_baryon(const int quarks[3], int spin_states, bool like_lambda);

/* The hadron with u and d exchanged; any other particle stays. */
int valence_mirror(int pdg);

#endif
