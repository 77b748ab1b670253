/* The sheet of a loop is periodic. We lay out a few laps of it and start in the second; the two
 * sides of the first break then work their ways forward and back until they are a lap apart. */
#include "hadron/string/loop.h"

#include "hadron/string/walk.h"

/* Steps whose hadrons are thrown away, after which Gamma has forgotten where it started. */
enum { SETTLING_STEPS = 4 };

/* A gluon by its share of the energy in the loop's rest frame, which is collinear safe. */
static int draw_gluon(const singlet *loop, rng_state *rng)
{
    double left = rng_uniform(rng) * vec4_mass2(loop->p);
    int i = 0;
    while (i < loop->all.n - 1 && (left -= vec4_dot(loop->p, loop->all.partons[i].p)) > 0.0)
        i++;
    return i;
}

/* Gamma and flavour of a break in the middle of a long straight string. */
static void draw_typical_break(const lund_parameters *lund, string_end *end, rng_state *rng)
{
    end->parton.flavour = flavour_draw_quark(lund->flavours, rng);
    for (int i = 0; i < SETTLING_STEPS; i++) {
        const string_break next = string_break_draw(lund, &end->parton, rng);
        end->at.gamma = string_break_draw_gamma(lund, end, &next, rng);
        end->parton = next.parton;
    }
}

/* From a gluon's tip to the given Gamma, then along that curve by a distance uniform in rapidity,
 * as breaks are. The piece of string that this passes has the mass 2 sqrt(Gamma) sinh(y / 2). */
static bool place_break(string_end *end, int start, double gamma, double loop_m2, rng_state *rng)
{
    const double rapidity = rng_uniform(rng) * log(0.25 * loop_m2 / gamma);
    vec4 ignored = {0}, passed = {0};
    end->at = sheet_tip(&end->view, start);
    return walk_to_gamma(&end->view, &end->at, gamma, &ignored) &&
           walk_to_mass(&end->view, &end->at, 4.0 * gamma * square(sinh(0.5 * rapidity)), &passed);
}

bool string_loop_open(string_work *work, const singlet *loop, string_piece *piece, rng_state *rng)
{
    const double m2 = vec4_mass2(loop->p);
    if (!(m2 > 0.0))
        return false;
    string_end *end = &piece->ends[0];
    *end = (string_end){
        .view = sheet_of_loop(work->edges, loop->all, draw_gluon(loop, rng), STRING_LOOP_LAPS)};
    draw_typical_break(work->lund, end, rng);
    /* The regions of a loop of two gluons reach up to Gamma = m^2 / 4; stay within that. */
    const double gamma = 1.0 / (1.0 / end->at.gamma + 4.0 / m2);
    if (!place_break(end, loop->all.n, gamma, m2, rng) || end->at.k >= end->view.n - loop->all.n)
        return false;
    const vec4 plus = sheet_plus(&end->view, end->at.j), minus = sheet_minus(&end->view, end->at.k);
    end->plane = transverse_plane_of(minus);
    transverse_plane_tilt(&end->plane, plus);
    end->kick = transverse_vector(&end->plane, end->parton.pt);

    const double *pt = end->parton.pt;
    piece->ends[1] = (string_end){.parton = {-end->parton.flavour, {-pt[0], -pt[1]}},
                                  .view = sheet_mirrored(&end->view),
                                  .at = sheet_point_mirrored(&end->view, &end->at),
                                  .plane = {{end->plane.e[0], end->plane.e[1]}, minus},
                                  .kick = vec4_scale(-1.0, end->kick)};
    piece->p = loop->p;
    piece->lap = loop->all.n;
    return true;
}
