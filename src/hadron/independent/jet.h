/* jet.h: the jet of one parton, made by taking one hadron after another off it. */
#ifndef SQUALL_HADRON_INDEPENDENT_JET_H
#define SQUALL_HADRON_INDEPENDENT_JET_H
#include "base/gaussian.h"
#include "hadron/flavour.h"
#include "hadron/hadron_list.h"

typedef struct {
    const flavour_selector *flavours;
    double a;          /* of Field and Feynman's function */
    double epsilon[2]; /* of Peterson's, for c and b */
    double sigma;      /* of each component of a quark's transverse momentum */
    double stop;       /* the E + p at which a jet ends */
    double resolution; /* the least mass of a gluon with the jet before it */
    gaussian_table gaussian;
} jet_parameters;

/* The share of E + p that the hadron of an end takes. */
double jet_draw_z(const jet_parameters *model, int end, rng_state *rng);

/* Adds the hadrons of an end whose E + p is `plus`, in their rest frame and with the jet along z.
 * If `closing` is 0, *end becomes the quark or antiquark that is left over. Otherwise the last
 * hadron takes up that flavour. Returns the jet's mass, or 0 if the list is full. */
double jet_fragment(const jet_parameters *model, int *end, int closing, double plus,
                    hadron_list *out, rng_state *rng);

#endif
