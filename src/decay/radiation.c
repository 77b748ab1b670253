#include "decay/radiation.h"

#include "shower/photons/radiate.h"

_Static_assert(DECAY_MAX_PRODUCTS <= 32, "a set of products is a bit mask");

/* A lepton radiates with its antiparticle, or with the only other charge if that is opposite.
 * Otherwise all other products recoil as one. Returns a bit for each. */
static uint32_t find_partners(const decay_products *products, int lepton, uint32_t done)
{
    const species *own = products->kinds[lepton];
    uint32_t all = 0, charged = 0;
    int charge3 = own->charge3;
    for (int i = 0; i < products->n; i++) {
        if (i == lepton)
            continue;
        if (products->kinds[i]->pdg == own->anti_pdg && !(done >> i & 1))
            return 1U << i;
        all |= 1U << i;
        charged |= (uint32_t)(products->kinds[i]->charge3 != 0) << i;
        charge3 += products->kinds[i]->charge3;
    }
    return charge3 == 0 && __builtin_popcount(charged) == 1 ? charged : all;
}

/* Returns a bit for each lepton that has now had its turn. */
static uint32_t radiate_from(decay_products *products, int lepton, uint32_t partners,
                             const species *photon, double least_energy, rng_state *rng)
{
    const int n = products->n, first = __builtin_ctz(partners);
    const bool single = partners == 1U << first;
    vec4 others = {0};
    int charge3 = 0;
    for (int i = 0; i < n; i++) {
        if (partners >> i & 1) {
            others = vec4_add(others, products->p[i]);
            charge3 += products->kinds[i]->charge3;
        }
    }
    photon_dipole dipole = {
        .p = {products->p[lepton], others},
        .m = {products->m[lepton], single ? products->m[first] : vec4_mass(others)},
        .charge = {products->kinds[lepton]->charge3 / 3, charge3 / 3},
        .partner_is_lepton =
            single && products->kinds[first]->pdg == -products->kinds[lepton]->pdg};
    products->n += photons_radiate(&dipole, INFINITY, least_energy, products->p + n,
                                   DECAY_MAX_PRODUCTS - n, rng);
    for (int i = n; i < products->n; i++) {
        products->kinds[i] = photon;
        products->m[i] = 0.0;
    }
    products->p[lepton] = dipole.p[0];
    for (int i = 0; i < n && products->n > n; i++)
        if (partners >> i & 1)
            products->p[i] =
                single ? dipole.p[1] : vec4_boost_between(products->p[i], others, dipole.p[1]);
    return 1U << lepton | (dipole.partner_is_lepton ? partners : 0);
}

void decay_radiate(decay_products *products, const species *photon, double least_energy,
                   rng_state *rng)
{
    uint32_t done = 0;
    for (int i = 0, n = products->n; i < n; i++)
        if (species_is_charged_lepton(products->kinds[i]) && !(done >> i & 1))
            done |= radiate_from(products, i, find_partners(products, i, done), photon,
                                 least_energy, rng);
}
