#include "event/resonance_tree.h"

#include "base/rescale.h"

static const double MOST_GROWTH = 1.15;

int resonance_products(const event *ev, int at, int products[RESONANCE_MAX_PRODUCTS])
{
    int n = 0;
    for (int i = 2; i < ev->n_particles && n < RESONANCE_MAX_PRODUCTS; i++)
        if (ev->particles[i].born == at)
            products[n++] = i;
    return n;
}

static vec4 total_momentum(const event *ev, const int *members, int n)
{
    vec4 sum = {0};
    for (int i = 0; i < n; i++)
        sum = vec4_add(sum, ev->particles[members[i]].p);
    return sum;
}

/* The line that no sibling closes is the one that came from the resonance. */
static void hand_down_colour(event *ev, const int *products, int n, int side, int32_t tag)
{
    for (int i = 0; i < n; i++) {
        int32_t *own = &ev->particles[products[i]].colour[side];
        bool open = *own != 0;
        for (int j = 0; j < n; j++)
            open &= ev->particles[products[j]].colour[1 - side] != *own;
        if (open) {
            *own = tag;
            return;
        }
    }
}

void resonance_carry_products(event *ev, int i)
{
    const particle *mother = &ev->particles[i];
    int products[RESONANCE_MAX_PRODUCTS];
    const int n = resonance_products(ev, mother->ends, products);
    const vec4 old = total_momentum(ev, products, n);
    for (int k = 0; k < n; k++) {
        particle *product = &ev->particles[products[k]];
        product->p = vec4_boost_between(product->p, old, mother->p);
    }
    /* The boost of a fast resonance loses digits, and the products share what is then missing. */
    const vec4 sum = total_momentum(ev, products, n), missing = vec4_sub(mother->p, sum);
    for (int k = 0; k < n; k++) {
        particle *product = &ev->particles[products[k]];
        product->p =
            vec4_on_shell(vec4_combine(1.0, product->p, product->p.e / sum.e, missing), product->m);
    }
    for (int side = 0; side < 2; side++)
        if (mother->colour[side])
            hand_down_colour(ev, products, n, side, mother->colour[side]);
}

static void carry_down(event *ev, int i)
{
    if (!event_ends_in(ev, i, VERTEX_RESONANCE))
        return;
    resonance_carry_products(ev, i);
    int products[RESONANCE_MAX_PRODUCTS];
    const int n = resonance_products(ev, ev->particles[i].ends, products);
    for (int k = 0; k < n; k++)
        carry_down(ev, products[k]);
}

void resonance_carry_all(event *ev)
{
    for (int i = 2; i < ev->n_particles; i++)
        if (!event_born_in(ev, i, VERTEX_RESONANCE))
            carry_down(ev, i);
}

static double restored_mass(const event *ev, const standard_model *model, int i)
{
    const particle *own = &ev->particles[i];
    return event_is_final(ev, i) && model_hard_mass(model, own->pdg) == 0.0
               ? model_mass(model, own->pdg)
               : own->m;
}

/* The factor on the colliding partons that lets the particles of a vertex keep their momenta with
 * their masses; 1 if those fit anyway, or need too much. A Z and a soft b quark can need it. */
static double growth_for_masses(const event *ev, const standard_model *model, int at)
{
    int products[RESONANCE_MAX_PRODUCTS];
    const int n = resonance_products(ev, at, products);
    const vec4 total = total_momentum(ev, products, n);
    const double mass = vec4_mass(total);
    double masses = 0.0, energies = 0.0;
    for (int i = 0; i < n && mass > 0.0; i++) {
        const vec4 p = vec4_boost_to_rest(ev->particles[products[i]].p, total, mass);
        const double m = restored_mass(ev, model, products[i]);
        masses += m;
        energies += vec4_on_shell(p, m).e;
    }
    return n > 1 && masses > mass && energies < MOST_GROWTH * mass ? energies / mass : 1.0;
}

/* Puts the particles born at a vertex on their shells, with the given total, by scaling their
 * momenta in their rest frame; then does the same inside each resonance among them. */
static bool fit_products(event *ev, const standard_model *model, int at, vec4 total, double mass)
{
    int products[RESONANCE_MAX_PRODUCTS];
    const int n = resonance_products(ev, at, products);
    const vec4 old = total_momentum(ev, products, n);
    const double old_mass = vec4_mass(old);
    if (!(old_mass > 0.0))
        return false;

    vec4 at_rest[RESONANCE_MAX_PRODUCTS];
    double m[RESONANCE_MAX_PRODUCTS];
    for (int i = 0; i < n; i++) {
        particle *product = &ev->particles[products[i]];
        product->m = n == 1 ? mass : restored_mass(ev, model, products[i]);
        at_rest[i] = vec4_boost_to_rest(product->p, old, old_mass);
        m[i] = product->m;
    }
    if (!rescale_to_mass(at_rest, m, n, mass))
        return false;

    for (int i = 0; i < n; i++) {
        particle *product = &ev->particles[products[i]];
        product->p = vec4_on_shell(vec4_boost_from_rest(at_rest[i], total, mass), product->m);
        if (product->ends != NO_VERTEX &&
            !fit_products(ev, model, product->ends, product->p, product->m))
            return false;
    }
    return true;
}

bool resonance_restore_masses(event *ev, const standard_model *model)
{
    particle *first = &ev->particles[ev->systems[0].incoming[0]];
    particle *second = &ev->particles[ev->systems[0].incoming[1]];
    /* Half of E + pz and of E - pz, each summed so that nothing large cancels. */
    double plus = 0.5 * ((first->p.e + first->p.z) + (second->p.e + second->p.z));
    double minus = 0.5 * ((first->p.e - first->p.z) + (second->p.e - second->p.z));
    const particle *beams = ev->particles;
    if (pdg_is_hadron(beams[0].pdg)) {
        const double growth = growth_for_masses(ev, model, first->ends);
        if (growth * plus < beams[0].p.e && growth * minus < beams[1].p.e) {
            plus *= growth;
            minus *= growth;
        }
    }
    first->p = (vec4){plus, 0.0, 0.0, plus};
    second->p = (vec4){minus, 0.0, 0.0, -minus};
    first->m = second->m = 0.0;
    return fit_products(ev, model, first->ends, vec4_add(first->p, second->p),
                        2.0 * sqrt_or_zero(plus * minus));
}
