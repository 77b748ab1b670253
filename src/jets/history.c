/* history.c: reading jets and scales off a finished clustering. */
#include "jets/finder.h"

static double hardness(const jet_finder *finder, vec4 p)
{
    return finder->definition.algorithm == JETS_DURHAM ? p.e : vec4_pt2(p);
}

/* Adds a node to the n jets, which stay in falling order. */
static void insert(const jet_finder *finder, int node, jet *jets, int n)
{
    const vec4 p = finder->nodes[node].p;
    for (; n > 0 && hardness(finder, jets[n - 1].p) < hardness(finder, p); n--)
        jets[n] = jets[n - 1];
    jets[n] = (jet){p, node};
}

int jets_inclusive(const jet_finder *finder, double pt_min, jet *out)
{
    int n = 0;
    for (int i = 0; i < finder->n_nodes; i++)
        if (finder->nodes[i].child == JETS_NONE && vec4_pt2(finder->nodes[i].p) >= square(pt_min))
            insert(finder, i, out, n++);
    return n;
}

int jets_exclusive(const jet_finder *finder, int count, jet *out)
{
    const int steps = count < finder->n ? finder->n - count : 0;
    int n = 0;
    for (int i = 0; i < finder->n_nodes; i++)
        if (finder->nodes[i].born <= steps && steps < finder->nodes[i].gone)
            insert(finder, i, out, n++);
    return n;
}

double jets_merging_scale(const jet_finder *finder, int count)
{
    return count < finder->n ? finder->scales[finder->n - 1 - count] : 0.0;
}

int jets_count_resolved(const jet_finder *finder, double cut)
{
    int steps = 0;
    while (steps < finder->n && finder->scales[steps] <= cut)
        steps++;
    return finder->n - steps;
}

bool jets_parents(const jet_finder *finder, jet of, jet out[2])
{
    for (int k = 0; k < 2 && of.node >= finder->n; k++)
        insert(finder, finder->nodes[of.node].parents[k], out, k);
    return of.node >= finder->n;
}

int jets_constituents(const jet_finder *finder, const jet *of, int *out)
{
    int n = 1;
    out[0] = of->node;
    for (int i = 0; i < n; i++) {
        while (out[i] >= finder->n) {
            const int *parents = finder->nodes[out[i]].parents;
            out[i] = parents[0];
            out[n++] = parents[1];
        }
    }
    return n;
}
