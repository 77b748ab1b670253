/* cluster.h: a cluster, and the parameters that all steps of the model share. */
#ifndef SQUALL_HADRON_CLUSTER_CLUSTER_H
#define SQUALL_HADRON_CLUSTER_CLUSTER_H
#include "base/gaussian.h"
#include "hadron/cluster/channels.h"
#include "hadron/singlet.h"

/* Some parameters depend on the heaviest quark of a cluster. */
enum { CLUSTER_LIGHT, CLUSTER_CHARM, CLUSTER_BOTTOM, CLUSTER_CLASSES };

typedef struct {
    const flavour_selector *flavours;
    channel_tables channels;
    gaussian_table gaussian;
    double masses[FLAVOUR_SLOTS]; /* of the constituents */
    double gluon_mass;
    double gluon_strange;                  /* the chance that a gluon splits into s quarks */
    double max_excess[CLUSTER_CLASSES];    /* over the constituents' masses, before fission */
    double single_margin[CLUSTER_CLASSES]; /* over the lightest pair, for one hadron */
    double smearing[CLUSTER_CLASSES];
    double fission_area;
    double sigma; /* of each component of the transverse momentum in fission */
} cluster_parameters;

typedef struct {
    int flavour;
    bool leading; /* from the shower or a beam, not from the vacuum or a forced splitting */
} constituent;

/* In the frame in which p is given, the first end points along z. */
typedef struct {
    vec4 p;
    double m;
    constituent ends[2];
} cluster;

static inline double cluster_end_mass(const cluster_parameters *model, int flavour)
{
    return model->masses[flavour_slot(flavour)];
}

static inline int cluster_end_class(int flavour)
{
    const int heaviest = flavour_heaviest(flavour);
    return heaviest > PDG_STRANGE ? heaviest - PDG_STRANGE : CLUSTER_LIGHT;
}

static inline int cluster_class(const cluster *c)
{
    const int first = cluster_end_class(c->ends[0].flavour);
    const int second = cluster_end_class(c->ends[1].flavour);
    return first > second ? first : second;
}

#endif
