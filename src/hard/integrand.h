/* integrand.h: the differential cross section of a process, as a sum over subprocesses. */
#ifndef SQUALL_HARD_INTEGRAND_H
#define SQUALL_HARD_INTEGRAND_H
#include "hard/cuts.h"
#include "hard/subprocess.h"
#include "pdf/coupling.h"
#include "pdf/pdf.h"

/* The numbers that a card may give as expressions. */
enum { RENORMALIZATION_SCALE, FACTORIZATION_SCALE, SHOWER_SCALE, BIAS, N_FORMULAS };

/* GeV: a lower scale counts as this, since neither densities nor the coupling hold below it. */
#define LEAST_SCALE 1.0

typedef struct integrand_method integrand_method; /* see method.h */

typedef struct {
    const subprocess *source;
    const amplitude *amplitude;
    int alpha_s_power;
    amplitude_line annihilation; /* the Z or W of f fbar > f' fbar', if that is all it has; or 0 */
    phasespace *space;
    cut_set cuts;
    const cut_set *guide; /* where the method does the cutting: roughly what passes. Or NULL */
    observable formulas[N_FORMULAS];
    /* The legs of each coloured particle before its decay, and of all the others together. */
    int n_coloured;
    uint32_t coloured[MAX_LEGS], colourless;
} integrand_part;

static inline const cut_set *integrand_guide(const integrand_part *part)
{
    return part->guide ? part->guide : &part->cuts;
}

typedef struct {
    const settings *config;
    const standard_model *model;
    beam_pair beams;
    const pdf_set *pdf;          /* NULL with lepton beams */
    const pdf_coupling *running; /* NULL if the coupling is the PDF's */
    simd_isa isa;
    process parsed;
    cut_rules rules;
    const expression *formulas[N_FORMULAS];
    int n_parts;
    integrand_part *parts;
    amplitude_compiler *compiler;
    uint64_t named_labels;          /* a bit for each label that cuts or formulas use */
    const integrand_method *method; /* NULL at leading order */
    /* For one multiplicity of a merged sample, the relative error to integrate to; otherwise 0. The
     * events of such a one have no variations, which are left to the merging. */
    double merged_precision;
} integrand;

/* The name of the densities that the settings ask for. */
const char *integrand_pdf_name(const settings *config);

/* Refuses a process that has no diagram, no room within the cuts, or no finite cross section. */
squall_status integrand_create(arena *memory, const settings *config, const standard_model *model,
                               const beam_pair *beams, const pdf_set *pdf, integrand **out,
                               squall_error *err);

/* The same for a process whose events come from elsewhere: its parts have amplitudes but no phase
 * space, and it may diverge. */
squall_status integrand_create_bare(arena *memory, const settings *config,
                                    const standard_model *model, const beam_pair *beams,
                                    const pdf_set *pdf, integrand **out, squall_error *err);

/* A leading-order process with more jets, at the same electroweak order and the default scales. */
squall_status integrand_add_jets(arena *memory, const integrand *core, extra_jets extra,
                                 integrand **out, squall_error *err);

/* Binds the cuts and formulas to the legs of part->source. */
squall_status integrand_bind(arena *memory, const integrand *f, integrand_part *part,
                             squall_error *err);

/* From the vertices of part->amplitude. The limits are as cuts_limits gives them. */
squall_status integrand_make_phase_space(arena *memory, const integrand *f, integrand_part *part,
                                         const mass2_range *ranges, double least_pt,
                                         squall_error *err);

/* `pdf` is the integrand's own or another member of its set. */
static inline double integrand_alpha_s(const integrand *f, const pdf_set *pdf, double q2)
{
    return f->running ? coupling_value(f->running, q2) : pdf_alpha_s(pdf, q2);
}

#endif
