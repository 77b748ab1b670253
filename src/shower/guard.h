/* guard.h: what merging needs of a shower, whatever its model: a watch on the branchings of the
 * hard system, a view of its partons as they are now, and its coupling. */
#ifndef SQUALL_SHOWER_GUARD_H
#define SQUALL_SHOWER_GUARD_H
#include "shower/shower.h"

/* An event's guard is in its merging_info. Either test may be NULL. */
struct shower_guard {
    /* Before a branching of system 0: true vetoes it, and the evolution goes on. */
    bool (*forbids)(shower_guard *self, const shower_work *work, const shower_branching *offer);
    /* After one: true ends the evolution of all systems. */
    bool (*stops)(shower_guard *self, const shower_work *work, const shower_branching *made);
    bool stopped;
    /* For the models that shower a system at once, and so offer no branchings. If not 0, these are
     * vetoes on the pT^2 of an initiator's emission, and on the kt^2 of a final branching. */
    double initial_limit2, final_limit2;
    bool durham; /* that kt is Durham's */
    bool idle;   /* the system is only read: see angular/truncated.h */
};

/* shower_next and shower_branch, under the event's guard. False if there is no branching above
 * t_min, or if the guard has stopped the evolution. */
bool shower_step(shower_work *work, double t_min, shower_branching *made);

/* The kt^2 of two massless daughters, the second of which has the light-cone fraction zbar. With
 * `spread` = 1 / (2 E)^2 it is Durham's at any angle, and with 0 its collinear limit. */
static inline double shower_kt2(double pt2, double zbar, double spread)
{
    const double z = 1.0 - zbar, first = z + spread * pt2 / z, second = zbar + spread * pt2 / zbar;
    return pt2 * min_of(first, second) / (z * zbar * max_of(first, second));
}

static inline bool shower_was_stopped(const event *ev)
{
    return ev->info.merging.guard && ev->info.merging.guard->stopped;
}

typedef struct {
    vec4 p;
    double m;
    int pdg;
    int32_t tags[2]; /* colour and anticolour, as if it were outgoing */
    int origin;      /* the particle of the record that it continues; -1 if it was emitted */
} shower_particle;

/* Lists the particles of system 0, the two initiators first. Returns how many it has, which may be
 * more than there was room for. */
int shower_list_particles(const shower_work *work, shower_particle *out, int room);

/* The t above which system 0 does not radiate. */
double shower_start_of(const shower_work *work);

/* The coupling of a branching of the hard process. It is frozen at the cut-off. */
double shower_alpha_s(const shower *self, bool initial, double t);

#endif
