#include "decay/hard_leptons.h"

#include "event/lepton_pairs.h"
#include "model/electroweak.h"
#include "shower/photons/radiate.h"

#include <complex.h>

/* The measured effective sin^2 of the weak angle, 0.2315, over 1 - mW^2 / mZ^2. */
static const double EFFECTIVE_OVER_ON_SHELL = 1.038;

enum { LEFT, RIGHT };

typedef struct {
    const standard_model *model;
    double effective_sin2;
    bool from_file; /* helicities that come with the event are final, and not those of tree level */
} lepton_rules;

/* How a photon or Z that gives a tau pair has been made. */
typedef struct {
    int flavour;   /* of the fermions that annihilate; 0 for a Z of unknown origin */
    bool oriented; /* whether the cosine is known */
    double cosine; /* between that fermion and the tau-, in the pair's rest frame */
    double s;
} annihilation;

/* The helicity amplitudes of f fbar > tau- tau+ go as 1 + cos for equal chiralities and as 1 - cos
 * otherwise. Their interference correlates the spins across the axis (Bernabeu, Rius and Pich,
 * Phys. Lett. B257 (1991) 219). */
static spin_correlation annihilation_spins(const standard_model *model, const annihilation *made,
                                           double sin2)
{
    const double mass = model_mass(model, PDG_Z), width = model_width(model, PDG_Z);
    const double complex z = made->s / (made->s - mass * mass + I * mass * max_of(width, 1e-6));
    double rates[2] = {0.0, 0.0}, interference = 0.0;
    for (int in = LEFT; in <= RIGHT; in++) {
        double complex amplitudes[2];
        for (int out = LEFT; out <= RIGHT; out++) {
            double complex a = electroweak_z_coupling(sin2, PDG_TAU, out != RIGHT);
            if (made->flavour)
                a = a * electroweak_z_coupling(sin2, made->flavour, in != RIGHT) * z -
                    pdg_fermion_charge3(made->flavour) / 3.0;
            amplitudes[out] = a * (1.0 + (in == out ? made->cosine : -made->cosine));
            rates[out] += creal(amplitudes[out] * conj(amplitudes[out]));
        }
        interference += 2.0 * creal(amplitudes[LEFT] * conj(amplitudes[RIGHT]));
    }
    const double total = rates[LEFT] + rates[RIGHT];
    const double across = made->oriented ? interference / total : 0.0;
    return (spin_correlation){(rates[RIGHT] - rates[LEFT]) / total, 1.0, across, -across};
}

/* Whether nothing but partons and photons is made beside pair k; no partons with lepton beams. */
static bool is_drell_yan(const event *ev, int k)
{
    const bool lepton_beams = pdg_is_lepton(ev->particles[0].pdg);
    for (int i = 2; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        if (entry->role == ROLE_INCOMING || entry->pair == k + 1 || entry->pdg == PDG_PHOTON)
            continue;
        const bool parton = pdg_is_light_parton(entry->pdg);
        if (event_is_final(ev, i)
                ? !parton || lepton_beams || event_born_in(ev, i, VERTEX_RESONANCE)
                : entry->pdg != PDG_Z)
            return false;
    }
    return true;
}

/* With jets, an incoming quark or antiquark is taken to annihilate along the axis of Collins and
 * Soper. Where the photon's share is not known, it is that for up quarks. */
static annihilation find_annihilation(const event *ev, int k, const int ends[2])
{
    const vec4 tau = ev->particles[ends[0]].p, total = vec4_add(tau, ev->particles[ends[1]].p);
    const double s = vec4_mass2(total);
    if (!is_drell_yan(ev, k))
        return (annihilation){.flavour = ev->lepton_pairs[k].source == PDG_Z ? 0 : PDG_UP, .s = s};
    const int *incoming = ev->systems[0].incoming;
    const int side = ev->particles[incoming[0]].pdg == PDG_GLUON;
    const particle *fermion = &ev->particles[incoming[side]];
    const particle *other = &ev->particles[incoming[1 - side]];
    if (fermion->pdg == PDG_GLUON || (other->pdg != PDG_GLUON && other->pdg != -fermion->pdg))
        return (annihilation){.flavour = PDG_UP, .s = s};
    const vec4 axis = vec4_combine(1.0 / vec4_dot(fermion->p, total), fermion->p,
                                   -1.0 / vec4_dot(other->p, total), other->p);
    const double cosine = vec4_dot3(vec4_direction(vec4_boost_to_rest(axis, total, sqrt(s))),
                                    vec4_direction(vec4_boost_to_rest(tau, total, sqrt(s))));
    return (annihilation){abs(fermion->pdg), true, fermion->pdg > 0 ? cosine : -cosine, s};
}

static float draw_helicity(double mean, rng_state *rng)
{
    return 2.0 * rng_uniform(rng) < 1.0 + mean ? 1.0F : -1.0F;
}

/* The fewest flips that take helicities of the mean `from` to the mean `to`. */
static bool should_flip(double helicity, double from, double to, rng_state *rng)
{
    return rng_uniform(rng) * (1.0 + helicity * from) < helicity * (from - to);
}

static void set_pair_spins(const lepton_rules *rules, event *ev, int k, const int ends[2],
                           rng_state *rng)
{
    spin_correlation *spins = &ev->lepton_pairs[k].spins;
    float *minus = &ev->particles[ends[0]].helicity, *plus = &ev->particles[ends[1]].helicity;
    if (ev->lepton_pairs[k].source == PDG_HIGGS) {
        *spins = SPINS_OF_SCALAR;
    } else {
        const annihilation made = find_annihilation(ev, k, ends);
        *spins = annihilation_spins(rules->model, &made, rules->effective_sin2);
        if (!rules->from_file && *minus != 0.0F) {
            const double tree =
                annihilation_spins(rules->model, &made, rules->model->sin2_theta_w).polarization;
            if (should_flip(*minus, tree, spins->polarization, rng))
                *minus = -*minus, *plus = -*plus;
        }
    }
    if (*minus == 0.0F && *plus == 0.0F)
        *minus = draw_helicity(spins->polarization, rng);
    if (*plus == 0.0F)
        *plus = (float)-spins->along * *minus;
    if (*minus == 0.0F)
        *minus = (float)-spins->along * *plus;
}

/* A photon that the matrix element has emitted is the hardest one. */
static double photon_scale(const event *ev, const int ends[2])
{
    const particle *a = &ev->particles[ends[0]], *b = &ev->particles[ends[1]];
    double least2 = INFINITY;
    for (int i = 2; i < ev->n_particles; i++)
        if (ev->particles[i].pdg == PDG_PHOTON && ev->particles[i].born == a->born)
            least2 = min_of(least2, photon_hardness(ev->particles[i].p, a->p, b->p));
    return sqrt_or_zero(least2);
}

static bool note_leptons(void *workspace, event *ev, rng_state *rng)
{
    const lepton_rules *rules = workspace;
    lepton_pairs_find(ev, rules->model);
    for (int k = 0; k < ev->n_lepton_pairs; k++) {
        int ends[2];
        lepton_pair_ends(ev, k, ends);
        ev->lepton_pairs[k].photon_scale = photon_scale(ev, ends);
        particle *first = &ev->particles[ends[0]];
        if (ev->particles[ends[1]].pdg == -PDG_TAU)
            set_pair_spins(rules, ev, k, ends, rng);
        else if (abs(first->pdg) == PDG_TAU && first->helicity == 0.0F)
            first->helicity = first->pdg > 0 ? -1.0F : 1.0F;
    }
    return true;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    (void)counts;
    lepton_rules *work = ARENA_NEW(memory, lepton_rules, 1);
    if (work)
        *work = *(const lepton_rules *)object;
    return work;
}

squall_status hard_leptons_stage_create(arena *memory, const settings *config,
                                        const standard_model *model, stage *out, squall_error *err)
{
    lepton_rules *rules = ARENA_NEW(memory, lepton_rules, 1);
    if (!rules)
        return error_no_memory(err);
    const double usual = min_of(EFFECTIVE_OVER_ON_SHELL * model->sin2_theta_w, 0.999);
    *rules = (lepton_rules){model, isnan(config->tau_sin2) ? usual : config->tau_sin2,
                            *config->lhe != '\0'};
    *out = (stage){"hard leptons", rules, create_work, note_leptons};
    return SQUALL_OK;
}
