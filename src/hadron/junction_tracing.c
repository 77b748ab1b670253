/* The singlets that have junctions: one alone, or a junction linked to an antijunction. */
#include "hadron/tracer.h"

/* The lines at a junction. Legs run from their free ends inwards; links from the antijunction. */
typedef struct {
    int n_legs, n_links;
    const junction_line *legs[3], *links[3];
} star;

static bool gather(const singlet_tracer *tracer, int j, star *at)
{
    *at = (star){0};
    for (int i = 0; i < tracer->n_lines; i++) {
        const junction_line *line = &tracer->lines[i];
        if (line->from != j && line->to != j)
            continue;
        if (at->n_legs + at->n_links == 3)
            return false;
        if (line->from == FREE_END || line->to == FREE_END)
            at->legs[at->n_legs++] = line;
        else
            at->links[at->n_links++] = line;
    }
    return at->n_legs + at->n_links == 3;
}

static strand copy_line(singlet_tracer *tracer, const junction_line *line, bool reversed)
{
    const int first = tracer->n_partons;
    tracer->n_partons = strand_append(tracer->partons, first, line->line, reversed);
    return tracer_strand_since(tracer, first);
}

static void copy_legs(singlet_tracer *tracer, const star *at, strand *legs)
{
    for (int i = 0; i < at->n_legs; i++)
        legs[i] = copy_line(tracer, at->legs[i], at->legs[i]->to == FREE_END);
}

/* Junction and antijunction that share two or three lines cancel, as two epsilon tensors do, and
 * leave one string or loop that has all the gluons. */
static void cancel_pair(singlet_tracer *tracer, const star *baryon, const star *antibaryon)
{
    const int first = tracer->n_partons;
    if (baryon->n_legs > 0)
        copy_line(tracer, baryon->legs[0], false);
    for (int i = 0; i < baryon->n_links; i++)
        copy_line(tracer, baryon->links[i], i % 2 == 0);
    if (antibaryon->n_legs > 0)
        copy_line(tracer, antibaryon->legs[0], false);
    tracer_add_singlet(tracer, baryon->n_legs > 0 ? SINGLET_OPEN : SINGLET_LOOP, first, NULL);
}

/* A directly linked pair annihilates into two plain strings if these are shorter, by the length
 * measure of Sjostrand and Skands, hep-ph/0212264. Returns whether it did. */
static bool annihilate_if_shorter(singlet_tracer *tracer, const star *baryon,
                                  const star *antibaryon)
{
    vec4 p[2], q[2];
    for (int i = 0; i < 2; i++) {
        p[i] = strand_momentum(baryon->legs[i]->line);
        q[i] = strand_momentum(antibaryon->legs[i]->line);
    }
    const double straight = vec4_dot(p[0], q[0]) * vec4_dot(p[1], q[1]);
    const double crossed = vec4_dot(p[0], q[1]) * vec4_dot(p[1], q[0]);
    if (baryon->links[0]->line.n > 0 ||
        vec4_dot(p[0], p[1]) * vec4_dot(q[0], q[1]) <= min_of(straight, crossed))
        return false;
    for (int i = 0; i < 2; i++) {
        const int first = tracer->n_partons;
        copy_line(tracer, baryon->legs[i], false);
        copy_line(tracer, antibaryon->legs[crossed < straight ? 1 - i : i], false);
        tracer_add_singlet(tracer, SINGLET_OPEN, first, NULL);
    }
    return true;
}

static bool join_pair(singlet_tracer *tracer, const star *baryon, strand *legs)
{
    star antibaryon;
    const int partner = baryon->links[0]->from, first = tracer->n_partons;
    if (!gather(tracer, partner, &antibaryon) || antibaryon.n_links != baryon->n_links)
        return false;
    for (int i = 1; i < baryon->n_links; i++)
        if (baryon->links[i]->from != partner)
            return false;
    if (baryon->n_links > 1) {
        cancel_pair(tracer, baryon, &antibaryon);
    } else if (!annihilate_if_shorter(tracer, baryon, &antibaryon)) {
        copy_legs(tracer, baryon, &legs[0]);
        copy_legs(tracer, &antibaryon, &legs[2]);
        legs[SINGLET_LINK] = copy_line(tracer, baryon->links[0], true);
        tracer_add_singlet(tracer, SINGLET_JUNCTION_PAIR, first, legs);
    }
    return true;
}

const char *tracer_join_lines(singlet_tracer *tracer)
{
    for (int j = 0; j < tracer->ev->n_junctions; j++) {
        star at;
        if (!gather(tracer, j, &at))
            return "hadronization: a junction does not have three lines";
        if (at.n_links == 0) {
            const int first = tracer->n_partons;
            copy_legs(tracer, &at, tracer->legs[j]);
            tracer_add_singlet(tracer, SINGLET_JUNCTION, first, tracer->legs[j]);
        } else if (tracer->ev->junctions[j].sign > 0 && !join_pair(tracer, &at, tracer->legs[j])) {
            return "hadronization: more than two junctions are linked";
        }
    }
    return NULL;
}
