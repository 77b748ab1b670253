/* observables.h: four global observables of massless partons, in GeV. They hold their digits for
 * partons at any small angle to the z axis, where the two jets and the beams lie. */
#ifndef SQUALL_VALIDATION_NLL_OBSERVABLES_H
#define SQUALL_VALIDATION_NLL_OBSERVABLES_H
#include "base/vec4.h"

enum { MOST_PARTONS = 1024 };

typedef struct {
    int n;
    vec4 p[MOST_PARTONS];
} parton_list;

static double squared_chord(vec4 a, vec4 b)
{
    const vec4 apart = vec4_sub(vec4_direction(a), vec4_direction(b));
    return vec4_dot3(apart, apart);
}

/* In pseudorapidity and azimuth. */
static double squared_separation(vec4 a, vec4 b)
{
    return square(asinh(a.z / sqrt(vec4_pt2(a))) - asinh(b.z / sqrt(vec4_pt2(b)))) +
           square(atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y));
}

static double nearest_pair(const parton_list *list, double (*distance)(vec4, vec4), int pair[2])
{
    double least = INFINITY;
    pair[0] = pair[1] = 0;
    for (int i = 0; i < list->n; i++) {
        for (int k = i + 1; k < list->n; k++) {
            const double between = distance(list->p[i], list->p[k]);
            if (between < least) {
                least = between;
                pair[0] = i;
                pair[1] = k;
            }
        }
    }
    return least;
}

static void merge(parton_list *list, const int pair[2])
{
    list->p[pair[0]] = vec4_add(list->p[pair[0]], list->p[pair[1]]);
    list->p[pair[1]] = list->p[--list->n];
}

/* Q sqrt(y23): the least resolution at which no step of the Cambridge algorithm leaves a jet. */
static double cambridge(parton_list *list)
{
    double most = 0.0;
    for (int pair[2]; list->n > 2; merge(list, pair)) {
        const double chord2 = nearest_pair(list, squared_chord, pair);
        most = max_of(most, chord2 * square(min_of(list->p[pair[0]].e, list->p[pair[1]].e)));
    }
    return sqrt(most);
}

/* The pT of the hardest Cambridge-Aachen jet of radius 1. */
static double leading_jet(parton_list *list)
{
    for (int pair[2]; nearest_pair(list, squared_separation, pair) < 1.0;)
        merge(list, pair);
    double most = 0.0;
    for (int i = 0; i < list->n; i++)
        most = max_of(most, vec4_pt2(list->p[i]));
    return sqrt(most);
}

static vec4 thrust_axis(const parton_list *list)
{
    vec4 sum = {0};
    for (int i = 0; i < list->n; i++)
        sum = vec4_combine(1.0, sum, copysign(1.0, list->p[i].z), list->p[i]);
    return vec4_direction(sum);
}

/* E - |p.axis| */
static double off_axis(vec4 p, vec4 axis)
{
    const vec4 across = vec4_cross(p, axis);
    return vec4_dot3(across, across) / (p.e + fabs(vec4_dot3(p, axis)));
}

/* Q (1 - T) */
static double thrust(parton_list *list)
{
    const vec4 axis = thrust_axis(list);
    double sum = 0.0;
    for (int i = 0; i < list->n; i++)
        sum += off_axis(list->p[i], axis);
    return sum;
}

/* Q FC_1: the sum of E_i E_k |sin theta_ik| / Q over the ordered pairs of each hemisphere. */
static double energy_correlation(parton_list *list)
{
    double sum = 0.0, energy = 0.0;
    for (int i = 0; i < list->n; i++) {
        energy += list->p[i].e;
        for (int k = 0; k < i; k++) {
            const vec4 cross = vec4_cross(list->p[i], list->p[k]);
            if (list->p[i].z * list->p[k].z > 0.0)
                sum += 2.0 * vec4_length(cross);
        }
    }
    return sum / energy;
}

#endif
