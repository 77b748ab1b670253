/* scatter.h: the screened QCD 2 > 2 cross section, and one such scattering in the record.
 *
 *     d sigma = dpT^2 dy3 dy4 sum x1 f(x1, pT^2) x2 f(x2, pT^2) d sigma_hat / dt
 *               * [pT^2 / (pT^2 + pT0^2)]^2,    with alpha_s at pT^2 + pT0^2
 *
 * (Sjostrand and van Zijl, Phys. Rev. D36 (1987) 2019). Its phase space is mapped to a unit cube in
 * which it is nearly flat and nearly the same at neighbouring energies. */
#ifndef SQUALL_UNDERLYING_SCATTER_H
#define SQUALL_UNDERLYING_SCATTER_H
#include "model/alpha_s.h"
#include "underlying/content.h"

typedef struct {
    const standard_model *model;
    alpha_s_running coupling;
    double pt0_reference, pt0_power, pt_min, x_saturation;
} scatter_parameters;

/* The phase space of one collision. */
typedef struct {
    const scatter_parameters *given;
    collision beams;
    double s, pt02;
    double inverse_top, inverse_span; /* 1 / (pT^2 + pT0^2): at the highest pT, and its range */
} scatter_space;

/* A point of the cube. */
typedef struct {
    double depth;    /* linear in 1 / (pT^2 + pT0^2), from 0 at the highest pT to 1 at the lowest */
    double rapidity; /* of the pair, from the least to the greatest possible */
    double opening;  /* |y3 - y4|, from 0 to the greatest possible */
} scatter_place;

enum { SCATTER_CHANNELS = 9 };

typedef struct {
    double pt2, x[2];
    double s, t, u;                              /* with |t| <= |u| */
    int n_flavours;                              /* of new quark pairs that s allows */
    double xf[2][PDF_ROOM];                      /* at pdf_index of the partons' codes */
    double weights[2 * SCATTER_CHANNELS], total; /* each channel, then each with t and u swapped */
} scatter_point;

scatter_parameters scatter_parameters_of(const settings *config, const standard_model *model);

scatter_space scatter_space_of(const scatter_parameters *given, const collision *beams);

static inline double scatter_pt2(const scatter_space *space, double depth)
{
    return 1.0 / (space->inverse_top + depth * space->inverse_span) - space->pt02;
}

/* Kept within 0 to 1. */
static inline double scatter_depth(const scatter_space *space, double pt2)
{
    const double depth = (1.0 / (pt2 + space->pt02) - space->inverse_top) / space->inverse_span;
    return min_of(max_of(depth, 0.0), 1.0);
}

/* The cross section per volume of the cube, in mb, with the densities of the two `hadrons`. If it
 * is positive, *point is filled in. */
double scatter_density(const scatter_space *space, const hadron_content hadrons[2],
                       scatter_place place, scatter_point *point);

/* Whether hadrons with these momentum fractions left can still form two remnants. */
bool scatter_leaves_room(const scatter_space *space, double left0, double left1);

/* Draws flavours, colours and azimuth, and adds the scattering to the record as a new system.
 * False, with the record unchanged, if the quarks that were drawn are too heavy. */
bool scatter_add(const scatter_space *space, const scatter_point *point, event *ev, rng_state *rng);

#endif
