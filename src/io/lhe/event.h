/* event.h: one event of a Les Houches file as it is written there, apart from its extra weights. */
#ifndef SQUALL_IO_LHE_EVENT_H
#define SQUALL_IO_LHE_EVENT_H
#include "base/vec4.h"
#include "io/lhe/text.h"

enum { LHE_MAX_PARTICLES = 500 }; /* the size of the original common block */

typedef enum {
    LHE_BEAM = -9,
    LHE_SPACELIKE = -2,
    LHE_INCOMING = -1,
    LHE_OUTGOING = 1,
    LHE_RESONANCE = 2,
    LHE_DOCUMENTATION = 3
} lhe_status;

/* The opening tag and the first row: all that the running cross section needs. */
typedef struct {
    lhe_tag tag;
    const char *end;
    int n_particles, process_id;
    double weight, scale, alpha_em, alpha_s;
    double trials; /* 0 if the file does not count them */
} lhe_summary;

typedef struct {
    const char *at; /* its row in the text */
    int pdg, status;
    int mothers[2]; /* from 1; 0 for none */
    int colour[2];
    vec4 p;
    double m;
    double spin;  /* twice its mean helicity; 9 if unknown */
    double scale; /* GeV: its own start of the shower, or 0 */
} lhe_particle;

typedef struct {
    lhe_summary summary;
    /* GeV; SCALUP unless the event refines it, and not positive if unknown */
    double shower_scale, factorization_scale, renormalization_scale;
    double xf[2];       /* 0 if unknown */
    int born_partons;   /* MadGraph's npNLO or npLO; negative if unknown */
    const char *extras; /* the text after the particles */
    lhe_particle particles[LHE_MAX_PARTICLES];
} lhe_event;

squall_status lhe_summary_parse(lhe_summary *summary, const lhe_text *text, squall_error *err);
squall_status lhe_event_parse(lhe_event *parsed, const lhe_text *text, squall_error *err);

#endif
