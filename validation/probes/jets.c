/* Reads events, each "algorithm radius n" and n times "E px py pz", with the algorithm as in
 * jet_algorithm. Prints a line for each: the merging scales, the exclusive jets for a count of 4,
 * and the inclusive ones, as far as the algorithm has them. A jet is its momentum and particles. */
#include "jets/jets.h"

#include <stdio.h>
#include <stdlib.h>

enum { CAPACITY = 5000 };

static int compare(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static void print_jets(const jet_finder *finder, const jet *jets, int n)
{
    static int members[CAPACITY];
    for (int i = 0; i < n; i++) {
        const int size = jets_constituents(finder, &jets[i], members);
        qsort(members, size, sizeof *members, compare);
        printf("%.17g %.17g %.17g %.17g ", jets[i].p.e, jets[i].p.x, jets[i].p.y, jets[i].p.z);
        for (int k = 0; k < size; k++)
            printf("%d ", members[k]);
    }
}

static void print_event(const jet_finder *finder, jet_algorithm algorithm, int n)
{
    static jet jets[CAPACITY];
    if (algorithm == JETS_KT || algorithm == JETS_DURHAM) {
        for (int count = 1; count < n; count++)
            printf("%.17g ", jets_merging_scale(finder, count));
        print_jets(finder, jets, jets_exclusive(finder, 4, jets));
    }
    if (algorithm != JETS_DURHAM)
        print_jets(finder, jets, jets_inclusive(finder, 0.5, jets));
    printf("\n");
}

int main(void)
{
    static vec4 p[CAPACITY];
    double radius;
    for (int algorithm, n; scanf("%d %lf %d", &algorithm, &radius, &n) == 3 && n <= CAPACITY;) {
        for (int i = 0; i < n; i++)
            if (scanf("%lf %lf %lf %lf", &p[i].e, &p[i].x, &p[i].y, &p[i].z) != 4)
                return 1;
        arena memory = {0};
        jet_finder *finder = jets_create(&memory, (jet_definition){algorithm, radius}, n);
        if (!finder)
            return 1;
        jets_cluster(finder, p, n);
        print_event(finder, algorithm, n);
        arena_free(&memory);
    }
    return 0;
}
