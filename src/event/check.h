/* check.h: the event check. It holds for a record after any stage, provided that decay products
 * have been carried along with their resonances. */
#ifndef SQUALL_EVENT_CHECK_H
#define SQUALL_EVENT_CHECK_H
#include "event/event.h"

typedef struct event_checker event_checker; /* one for each thread */

event_checker *event_checker_create(arena *memory, const standard_model *model);

/* SQUALL_ERR_PHYSICS, with the first fault found, unless:
 * - there is no cycle, and every vertex has something in and something out;
 * - every particle is known, finite, of positive energy and on its shell, with a mass that its
 *   species can have and colour tags that fit it;
 * - momentum, charge, baryon number and each lepton number are conserved, by the whole event and
 *   at every scattering, hadronization and decay;
 * - every colour line is closed, and no decay comes before its particle's birth. */
squall_status event_check(event_checker *checker, const event *ev, squall_error *err);

#endif
