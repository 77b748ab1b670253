/* pattern.h: decays as a card writes them in `decays.force` and `decays.replace`:
 *
 *     PARENT > PRODUCTS [X] [| MATRIX-ELEMENT] [= FRACTION]
 *
 * What is said of a parent holds for its antiparticle, unless that has patterns of its own.
 * For start-up. */
#ifndef SQUALL_DECAY_PATTERN_H
#define SQUALL_DECAY_PATTERN_H
#include "config/settings.h"
#include "decay/mode.h"

typedef enum {
    TERM_SPECIES,
    TERM_LEPTON,   /* l-, l+: an electron or a muon */
    TERM_NEUTRINO, /* vl, vl~ */
    TERM_JET,      /* j: a gluon, or a quark or antiquark up to b */
    TERM_SPECTATOR /* q */
} term_class;

typedef struct {
    term_class class;
    const species *kind; /* of leptons and neutrinos, that of the electron's family; else NULL */
} pattern_term;

typedef struct {
    const char *text;
    const species *parent;
    int n;
    pattern_term terms[DECAY_MAX_BODIES];
    bool inclusive; /* X: further products are allowed */
    bool has_shape;
    decay_mode shape; /* holds the matrix element and its parameters */
    double fraction;
    bool matched; /* by some mode so far */
} decay_pattern;

typedef struct {
    const settings *config;
    const char *key;
    const species_table *particles;
    int n;
    decay_pattern *items;
} pattern_list;

typedef struct {
    pattern_list force, replace;
    const species *signal; /* of `decays.signal`, or NULL */
} decay_patterns;

/* Also refuses patterns for particles that the card leaves undecayed. */
squall_status patterns_read(decay_patterns *out, arena *memory, const settings *config,
                            const species_table *particles, squall_error *err);

/* Whether this is t, W, Z or H. */
static inline bool decay_is_resonance(int pdg)
{
    return abs(pdg) == PDG_TOP || (abs(pdg) >= PDG_Z && abs(pdg) <= PDG_HIGGS);
}

/* Whether the list speaks of this parent; and whether one pattern is among those that do. */
bool patterns_cover(const pattern_list *list, const species *parent);
bool pattern_applies(const pattern_list *list, const decay_pattern *pattern, const species *parent);

/* Whether the pattern applies and these products fit it, in any order; if so, it is marked as
 * matched. NULL stands for a spectator. */
bool pattern_match(const pattern_list *list, decay_pattern *pattern, const species *parent,
                   const species *const *products, int n);

enum { NO_PATTERN = -1 };

/* Notes that pattern k names a mode, and refuses it if another has. *owner starts as NO_PATTERN. */
squall_status pattern_claim(const pattern_list *list, int k, int *owner, squall_error *err);

/* Scales the widths of a parent's n modes, keeping their sum, so that those of each pattern have
 * its fraction and the others share what is left. */
squall_status patterns_share_out(const pattern_list *list, const species *parent, const int *owners,
                                 double *widths, int n, squall_error *err);

/* Refuses one pattern, as "card.yaml:3: decays.force: 'z > a a': message". */
squall_status pattern_refuse(const pattern_list *list, const decay_pattern *pattern,
                             squall_error *err, const char *format, ...) PRINTF_LIKE(4);

/* The same for a message that is already in err. */
squall_status pattern_blame(const pattern_list *list, const decay_pattern *pattern,
                            squall_error *err);

#endif
