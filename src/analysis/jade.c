#include "analysis/jade.h"

#include "analysis/kinematics.h"

static void set_momentum(jade_object *object, vec4 p)
{
    object->p = p;
    object->ray = vec4_scale(p.e / (length_of(p) + 1e-100), p);
    object->ray.e = p.e;
}

static void find_nearest(jade_object *objects, int i)
{
    const vec4 ray = objects[i].ray;
    double least = INFINITY;
    int nearest = 0;
    for (int j = 0; j < i; j++) {
        const double distance = vec4_dot(ray, objects[j].ray);
        nearest = distance < least ? j : nearest;
        least = min_of(distance, least);
    }
    objects[i].least = least;
    objects[i].nearest = nearest;
}

static void offer(jade_object *objects, int i, int j)
{
    const double distance = vec4_dot(objects[i].ray, objects[j].ray);
    if (distance < objects[i].least) {
        objects[i].least = distance;
        objects[i].nearest = j;
    }
}

/* The sum takes the earlier place, and the last of the n objects takes the later one. */
static void merge(jade_object *objects, int n, int earlier, int later)
{
    set_momentum(&objects[earlier], vec4_add(objects[earlier].p, objects[later].p));
    objects[later] = objects[n - 1];
    for (int i = earlier; i < n - 1; i++) {
        const int nearest = objects[i].nearest;
        if (i == earlier || i == later || nearest == earlier || nearest == later) {
            find_nearest(objects, i);
            continue;
        }
        offer(objects, i, earlier);
        if (i > later)
            offer(objects, i, later);
    }
}

void jade_cluster(const vec4 *p, int n, jade_object *objects, double *scales)
{
    double energy = 0.0;
    for (int i = 0; i < n; i++) {
        energy += p[i].e;
        set_momentum(&objects[i], p[i]);
        find_nearest(objects, i);
    }
    for (; n > 1; n--) {
        int best = 1;
        for (int i = 2; i < n; i++)
            best = objects[i].least < objects[best].least ? i : best;
        scales[n - 1] = 2.0 * objects[best].least / square(energy);
        merge(objects, n, objects[best].nearest, best);
    }
}
