/* weights.h: the weighted veto algorithm, which gives every model its uncertainty weights, its
 * non-singular terms and its enhanced branchings (Hoeche, Krauss, Schoenherr and Siegert,
 * arXiv:1111.1220; Mrenna and Skands, arXiv:1605.08352).
 *
 * The model runs with a coupling that is too large by the factor `oversampling`, and a last veto
 * keeps a share a of what it offers. If a variation would keep the share p, its weight is
 * multiplied by p / a for a branching that is kept, and by (1 - p) / (1 - a) for one that is not.
 */
#ifndef SQUALL_SHOWER_WEIGHTS_H
#define SQUALL_SHOWER_WEIGHTS_H
#include "shower/coupling.h"
#include "shower/shower.h"

/* Each pair is for the final and the initial state. */
typedef struct {
    const shower_coupling *coupling[2]; /* NULL where it is the nominal one */
    double nonsingular[2];
} shower_variation;

typedef struct {
    double oversampling;         /* 1 if there is no last veto */
    double enhancement[PDG_TOP]; /* of g -> q qbar, by the quark's code */
    const shower_ladder *ladder;
    shower_variation nominal;
    int size;
    shower_variation *items; /* they have the event's last weights */
    const char **names;
} shower_weights;

/* The ladder must outlast the weights. */
squall_status shower_weights_create(shower_weights *self, arena *memory, const settings *config,
                                    const standard_model *model, const shower_ladder *ladder,
                                    squall_error *err);

/* Refuses any setting of this kind, for events that have no shower to which it would apply. */
squall_status shower_weights_refuse(const settings *config, const char *why, squall_error *err);

/* The last veto, for a uniform `chance`. Without an event it neither enhances nor weighs. */
bool shower_weights_decide(const shower_weights *self, const shower_branching *offer, event *ev,
                           double chance);

#endif
