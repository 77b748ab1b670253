/* finder.h: what a jet finder is made of. For this folder only. */
#ifndef SQUALL_JETS_FINDER_H
#define SQUALL_JETS_FINDER_H
#include "jets/jets.h"

enum { JETS_NONE = -1 };

typedef struct {
    vec4 p;
    int parents[2]; /* JETS_NONE for a particle */
    int born, gone; /* the numbers of steps after which it first is, and no longer is, an object */
    int child;      /* JETS_NONE if it went to the beam */
} jet_node;

/* An object that is still being clustered. */
typedef struct jet_object jet_object;
struct jet_object {
    double at[3];  /* rapidity and azimuth; for Durham, the direction */
    double weight; /* times a squared separation, this gives a distance */
    double gap;    /* the squared separation from `nearest`, or from the beam if that is NULL */
    jet_object *nearest;
    jet_object *next; /* in its tile */
    int tile, node, rank;
};

struct jet_finder {
    jet_definition definition;
    double beam_gap;
    int n, n_nodes;
    jet_node *nodes;
    double *scales; /* of each step */

    jet_object *objects;
    int n_left;
    jet_object **left; /* by rank */
    double *distances; /* by rank: the least that each object has */

    /* Tiles are at least a radius wide, so an object's partner is in its own or an adjacent one. */
    int rows, columns;
    double rapidity_min, rows_per_rapidity;
    jet_object **tiles;
};

#endif
