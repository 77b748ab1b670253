#include "decay/mode.h"

#include "decay/exclusive.h"
#include "decay/tau.h"
#include "decay/valence.h"

/* Relative: keeps K0 -> K0S open, and every other mode away from its exact threshold. */
static const double THRESHOLD_MARGIN = 1e-9;

static squall_status refuse(squall_error *err, const char *message)
{
    error_set(err, SQUALL_ERR_INPUT, "%s", message);
    return SQUALL_ERR_INPUT;
}

/* The charge of the other products tells which heavy quark has decayed, and so what is left. */
static squall_status resolve_spectator(decay_mode *mode, int spectator, const species *parent,
                                       const species_table *particles, squall_error *err)
{
    int charge3 = 0;
    for (int i = 0; i < mode->n; i++)
        charge3 += mode->products[i] ? mode->products[i]->charge3 : 0;
    const int flavour = abs(charge3) == 2 ? PDG_CHARM : PDG_BOTTOM;
    const int quark = pdg_fermion_charge3(flavour) == charge3 ? flavour : -flavour;
    if (pdg_fermion_charge3(quark) != charge3 || valence_count(parent->pdg, quark) == 0)
        return refuse(err, "the charge is not that of a c or b quark in the parent");
    mode->products[spectator] = species_of(particles, valence_spectator(parent->pdg, quark));
    return SQUALL_OK;
}

/* Coloured products are neighbours in pairs. */
static squall_status pair_partons(const decay_mode *mode, decay_partons *partons,
                                  singlet_catalogue *catalogue, squall_error *err)
{
    const species *const *products = mode->products;
    for (int i = 0; i < mode->n; i++) {
        if (products[i]->colour == 1)
            continue;
        if (i + 1 == mode->n || products[i]->colour != -products[i + 1]->colour)
            return refuse(err, "partons do not pair up to colour singlets");
        int *ends = partons->ends[partons->n_singlets];
        ends[0] = products[i]->colour == 3 ? i : i + 1;
        ends[1] = products[i]->colour == 3 ? i + 1 : i;
        const int triplet = products[ends[0]]->pdg, antitriplet = products[ends[1]]->pdg;
        if (pdg_is_diquark(triplet) && pdg_is_diquark(antitriplet))
            return refuse(err, "a colour singlet has two diquarks");
        partons->singlets[partons->n_singlets] =
            decay_singlet_find(catalogue, triplet, antitriplet);
        if (!partons->singlets[partons->n_singlets++])
            return error_no_memory(err);
        i++;
    }
    return SQUALL_OK;
}

static squall_status find_partons(decay_mode *mode, const species *parent,
                                  singlet_catalogue *catalogue, squall_error *err)
{
    int spectator = NO_PRODUCT;
    bool coloured = false;
    for (int i = 0; i < mode->n; i++) {
        if (!mode->products[i] && spectator != NO_PRODUCT)
            return refuse(err, "there is more than one spectator");
        spectator = mode->products[i] ? spectator : i;
        if (mode->products[i] && pdg_is_diquark(mode->products[i]->pdg) &&
            abs(mode->products[i]->pdg) > 4000)
            return refuse(err, "a diquark among the products has only light quarks");
        coloured |= !mode->products[i] || mode->products[i]->colour != 1;
    }
    if (!coloured)
        return SQUALL_OK;
    if (spectator != NO_PRODUCT)
        TRY(resolve_spectator(mode, spectator, parent, catalogue->particles, err));
    decay_partons *partons = ARENA_NEW(catalogue->memory, decay_partons, 1);
    if (!partons)
        return error_no_memory(err);
    partons->spectator = spectator;
    mode->partons = partons;
    return pair_partons(mode, partons, catalogue, err);
}

static int lepton_number(int pdg, int charged)
{
    return abs(pdg) == charged || abs(pdg) == charged + 1 ? pdg / abs(pdg) : 0;
}

static squall_status check_conservation(const decay_mode *mode, const species *parent,
                                        squall_error *err)
{
    int charge3 = parent->charge3, baryon3 = pdg_baryon3(parent->pdg);
    for (int i = 0; i < mode->n; i++) {
        charge3 -= mode->products[i]->charge3;
        baryon3 -= pdg_baryon3(mode->products[i]->pdg);
    }
    if (charge3 != 0 || baryon3 != 0)
        return refuse(err, charge3 ? "charge is not conserved" : "baryon number is not conserved");
    for (int charged = PDG_ELECTRON; charged <= PDG_TAU; charged += 2) {
        int number = lepton_number(parent->pdg, charged);
        for (int i = 0; i < mode->n; i++)
            number -= lepton_number(mode->products[i]->pdg, charged);
        if (number != 0)
            return refuse(err, "lepton number is not conserved");
    }
    return SQUALL_OK;
}

static void find_threshold(decay_mode *mode)
{
    for (int i = 0; i < mode->n; i++) {
        const species *product = mode->products[i];
        mode->threshold += product->colour == 1 ? product->mass_min : 0.0;
        mode->broad |= product->width > 0.0;
        mode->has_leptons |= species_is_charged_lepton(product);
        mode->has_taus |= abs(product->pdg) == PDG_TAU;
        mode->signature += decay_signature(product);
    }
    for (int i = 0; mode->partons && i < mode->partons->n_singlets; i++)
        mode->threshold += mode->partons->singlets[i]->lightest;
    mode->sharp_pair = mode->n == 2 && !mode->broad;
    mode->threshold *= mode->n == 1 ? 1.0 - THRESHOLD_MARGIN : 1.0 + THRESHOLD_MARGIN;
}

static int count_charm(int pdg)
{
    return valence_count(pdg, PDG_CHARM) + valence_count(pdg, -PDG_CHARM);
}

/* A decaying fermion is contracted with the antifermion among its products, and the other way
 * round. Where hadrons hide the quarks, that is the charged lepton if charm decays, and otherwise
 * the neutrino. */
static squall_status orient_weak_decay(decay_mode *mode, const species *parent, squall_error *err)
{
    int pdg[DECAY_MAX_BODIES] = {0}, n = 0, balance = 0;
    for (int i = 0; i < mode->n; i++) {
        if (!mode->partons || i != mode->partons->spectator) {
            pdg[n++] = mode->products[i]->pdg;
            balance += mode->products[i]->pdg > 0 ? 1 : -1;
        }
    }
    if (n != 3 || (mode->partons && mode->shape != SHAPE_V_MINUS_A))
        return refuse(err, "this matrix element is for other products");
    if (mode->shape == SHAPE_POLE && mode->parameters[0] <= parent->mass - mode->products[0]->mass)
        return refuse(err, "the form factor's pole lies inside the decay's range");
    if (!pdg_is_hadron(pdg[0])) {
        if (mode->shape != SHAPE_V_MINUS_A || abs(balance) != 1)
            return refuse(err, "this matrix element is for other products");
        for (int i = 0; i < 3; i++)
            mode->with_parent = (int8_t)(pdg[i] * balance < 0 ? i : mode->with_parent);
        return SQUALL_OK;
    }
    if (!pdg_is_lepton(pdg[1]) || pdg[1] % 2 == 0 || !pdg_is_lepton(pdg[2]))
        return refuse(err, "the order of a semileptonic mode is hadron, lepton, neutrino");
    mode->with_parent = count_charm(pdg[0]) < count_charm(parent->pdg) ? 1 : 2;
    return SQUALL_OK;
}

static bool fits_tau(const decay_mode *mode)
{
    bool fits = mode->n > 1 && abs(mode->products[0]->pdg) == PDG_NU_TAU;
    for (int i = 1; i < mode->n; i++) {
        const species *kind = mode->products[i];
        fits &= pdg_is_hadron(kind->pdg) &&
                (mode->shape == SHAPE_TAU || (kind->spin_states == 1 && kind->width == 0.0));
    }
    return fits && (mode->shape == SHAPE_TAU || mode->n == (mode->shape == SHAPE_TAU_A1 ? 4 : 3));
}

static squall_status check_shape(decay_mode *mode, const species *parent, squall_error *err)
{
    if (mode->shape == SHAPE_FLAT)
        return SQUALL_OK;
    if (mode->shape == SHAPE_V_MINUS_A || mode->shape == SHAPE_POLE ||
        mode->shape == SHAPE_HEAVY_QUARK)
        return orient_weak_decay(mode, parent, err);
    bool fits = mode->n == 3;
    if (decay_shape_is_tau(mode->shape))
        fits = fits_tau(mode);
    if (mode->shape == SHAPE_DALITZ_PAIR)
        fits = fits && species_is_charged_lepton(mode->products[1]) &&
               mode->products[2]->pdg == mode->products[1]->anti_pdg;
    return fits && !mode->partons ? SQUALL_OK
                                  : refuse(err, "this matrix element is for other products");
}

static bool is_vector_meson(const species *kind)
{
    return kind->spin_states == 3 && pdg_is_hadron(kind->pdg);
}

/* Whether a meson is 0-, 1- or 2+, as its code tells. */
static bool has_lowest_orbit(const species *kind)
{
    return pdg_is_hadron(kind->pdg) && abs(kind->pdg) % 100000 < 1000 && abs(kind->pdg) < 1000000;
}

/* Angular momentum fixes the helicity of a vector meson from a two-body decay of a spinless
 * parent, if its sibling is spinless or a photon, and parity does so in 1- or 2+ > 1- 0-. In weak
 * decays with a neutrino the matrix element gives the chances. */
static void find_spin_effects(decay_mode *mode, const species *parent)
{
    const bool semileptonic =
        mode->shape == SHAPE_HEAVY_QUARK && is_vector_meson(mode->products[0]);
    mode->aligned = semileptonic ? 0 : NO_PRODUCT;
    if (mode->shape == SHAPE_VECTOR && is_vector_meson(parent))
        mode->analyser = ANALYSER_PLANE;
    for (int i = 0; i < 2 && mode->n == 2 && !mode->partons; i++) {
        const species *own = mode->products[i], *other = mode->products[1 - i];
        const bool simple = other->spin_states == 1 || other->pdg == PDG_PHOTON;
        const bool by_parity = parent->spin_states > 1 && other->spin_states == 1 &&
                               has_lowest_orbit(parent) && has_lowest_orbit(own) &&
                               has_lowest_orbit(other);
        if (is_vector_meson(own) &&
            ((parent->spin_states == 1 && simple) || by_parity || mode->shape == SHAPE_TAU)) {
            mode->aligned = (int8_t)i;
            mode->transverse = by_parity || other->pdg == PDG_PHOTON;
        }
        if (is_vector_meson(parent) && own->spin_states == 1 && simple)
            mode->analyser = other->pdg == PDG_PHOTON ? ANALYSER_TRANSVERSE : ANALYSER_SCALARS;
        if (is_vector_meson(parent) && pdg_is_lepton(own->pdg))
            mode->analyser = ANALYSER_TRANSVERSE;
    }
}

squall_status decay_mode_complete(decay_mode *mode, const species *parent,
                                  singlet_catalogue *catalogue, squall_error *err)
{
    TRY(find_partons(mode, parent, catalogue, err));
    TRY(check_conservation(mode, parent, err));
    TRY(check_shape(mode, parent, err));
    find_threshold(mode);
    find_spin_effects(mode, parent);
    if (mode->n == 1 && mode->products[0]->mass != parent->mass)
        return refuse(err, "a single product must have its parent's mass");
    if (decay_shape_is_tau(mode->shape) && mode->threshold < parent->mass)
        mode->bound = tau_weight_bound(mode, parent->mass);
    if (mode->shape == SHAPE_DALITZ_PAIR && mode->threshold < parent->mass_max)
        mode->bound = decay_pair_weight_bound(mode, parent->mass_max);
    return SQUALL_OK;
}
