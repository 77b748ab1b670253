/* A photon, Z or W with a quark pair and a gluon: V + jet, and e+ e- > 3 jets. */
#include "loop/built_in.h"
#include "loop/laurent.h"
#include "loop/quark_triangle.h"
#include "loop/vector_amplitudes.h"
#include "model/electroweak.h"

enum { QUARK, ANTIQUARK, GLUON, LEPTON, ANTILEPTON };
enum { RIGHT, LEFT };

/* Couplings times propagators, up to a common factor. */
typedef struct {
    double complex line[2][2]; /* by the chiralities of quark and lepton */
    double complex loop[2];    /* of the closed quark loops, with their integral; by the lepton's */
} vector_couplings;

/* The vector part vanishes by Furry's theorem, and the axial part of a massless doublet cancels. */
static double complex closed_loops(const standard_model *model, double s, double q2)
{
    double complex sum = 0.0;
    for (int pdg = model->light_quarks / 2 * 2 + 1; pdg <= PDG_TOP; pdg++)
        sum += (electroweak_z_coupling(model->sin2_theta_w, pdg, false) -
                electroweak_z_coupling(model->sin2_theta_w, pdg, true)) *
               quark_triangle(model_hard_mass(model, pdg), s, q2);
    return sum;
}

/* `lepton` is 0 for a boson that does not decay, which is given right-handed leptons. */
static vector_couplings couplings_of(const loop_topology *shape, int lepton, double s, double q2)
{
    const int quark = shape->pdg[shape->quarks.leg[0]];
    vector_couplings c = {0};
    for (int i = 0; i < shape->n_carriers; i++) {
        const amplitude_line *boson = &shape->carriers[i];
        const double complex loops = boson->pdg == PDG_Z ? closed_loops(shape->model, s, q2) : 0.0;
        for (int l = RIGHT; l <= LEFT; l++) {
            const double complex decay =
                lepton == 0 ? l == RIGHT
                            : electroweak_coupling(shape->model, boson->pdg, lepton, l == LEFT) /
                                  (q2 - square(boson->mass) + boson->mass * boson->width * I);
            c.loop[l] += decay * loops;
            for (int q = RIGHT; q <= LEFT; q++)
                c.line[q][l] +=
                    decay * electroweak_coupling(shape->model, boson->pdg, quark, q == LEFT);
        }
    }
    return c;
}

typedef struct {
    double q2;
    loop_ratio with_gluon[2], pair; /* the first by QUARK and ANTIQUARK */
    vector_couplings couplings;
    double born, interference;
} helicity_sum;

static void add_helicities(helicity_sum *sum, const vec4 *k)
{
    spinor_products products[2];
    spinor_fill(k, &products[0], &products[1]);
    for (int states = 0; states < 8; states++) {
        const int q = states & 1, l = states >> 1 & 1, mirror = states >> 2;
        const double complex line = sum->couplings.line[q][l];
        if (line == 0.0)
            continue;
        const int plus = q ^ mirror, minus = !plus; /* which of the two has the gluon's helicity */
        const vector_amplitudes a = vector_amplitudes_of(
            &(vector_helicities){&products[mirror], &products[!mirror], QUARK + plus, QUARK + minus,
                                 GLUON, ANTILEPTON - (l ^ mirror), LEPTON + (l ^ mirror), sum->q2,
                                 &sum->with_gluon[plus], &sum->with_gluon[minus], &sum->pair});
        const double complex tree = conj(line * a.tree);
        const double complex axial = (q == RIGHT ? 1.0 : -1.0) * sum->couplings.loop[l] * a.axial;
        const double born = square(creal(tree)) + square(cimag(tree));
        /* The logarithm of V^cc + V^sc that differs between helicities; see common_terms. */
        sum->interference += creal(tree * (line * a.finite + axial)) +
                             1.5 * QCD_NC * creal(sum->with_gluon[minus].log) * born;
        sum->born += born;
    }
}

/* The sum over a boson's spins is the mean over the directions of its decay. The lepton tensor is
 * quadratic in the direction, so the corners of a tetrahedron give that mean exactly. */
static void add_boson_spins(helicity_sum *sum, vec4 *k, vec4 boson)
{
    static const vec4 corners[] = {{0, 1, 1, 1}, {0, 1, -1, -1}, {0, -1, 1, -1}, {0, -1, -1, 1}};
    const double mass = sqrt(sum->q2);
    for (int i = 0; i < COUNT_OF(corners); i++) {
        const vec4 at_rest = vec4_on_shell(vec4_scale(mass / sqrt(12.0), corners[i]), 0.0);
        k[LEPTON] = vec4_boost_from_rest(at_rest, boson, mass);
        k[ANTILEPTON] = vec4_sub(boson, k[LEPTON]);
        add_helicities(sum, k);
    }
}

/* The terms V^cc + V^sc, which go as the tree. The paper's are in the four-dimensional helicity
 * scheme, from which conventional regularization differs by -C_F. */
static loop_value common_terms(const helicity_sum *sum, int light_quarks, double mu2)
{
    loop_value v = {.finite = -3.0 * QCD_NC + 3.5 / QCD_NC - QCD_CF};
    laurent_add(&v, -QCD_NC, 0.0, sum->with_gluon[QUARK].s, mu2);
    laurent_add(&v, -QCD_NC, 0.0, sum->with_gluon[ANTIQUARK].s, mu2);
    laurent_add(&v, 1.0 / QCD_NC, 0.0, sum->pair.s, mu2);
    laurent_add(&v, 0.0, -3.0 * QCD_CF, sum->q2, mu2);
    laurent_renormalize(&v, 1, light_quarks);
    return v;
}

static loop_value vector_jet(const loop_topology *shape, const vec4 *momenta, double mu2)
{
    vec4 k[SPINOR_LEGS] = {momenta[shape->quarks.leg[0]], momenta[shape->antiquarks.leg[0]],
                           momenta[shape->gluons.leg[0]]};
    const int *others = shape->colourless.leg;
    int lepton = 0;
    if (shape->colourless.size == 2) {
        const int first = shape->pdg[others[0]] > 0 ? 0 : 1;
        lepton = shape->pdg[others[first]];
        k[LEPTON] = momenta[others[first]];
        k[ANTILEPTON] = momenta[others[!first]];
    }
    const double q2 =
        lepton ? 2.0 * vec4_dot(k[LEPTON], k[ANTILEPTON]) : vec4_mass2(momenta[others[0]]);
    helicity_sum sum = {.q2 = q2, .pair = ratio_of(2.0 * vec4_dot(k[QUARK], k[ANTIQUARK]), q2)};
    for (int i = QUARK; i <= ANTIQUARK; i++)
        sum.with_gluon[i] = ratio_of(2.0 * vec4_dot(k[i], k[GLUON]), q2);
    sum.couplings = couplings_of(shape, lepton, sum.pair.s, q2);
    if (lepton)
        add_helicities(&sum, k);
    else
        add_boson_spins(&sum, k, momenta[others[0]]);

    loop_value v = common_terms(&sum, shape->model->light_quarks, mu2);
    v.finite += sum.interference / sum.born;
    return v;
}

built_in_function *vector_jet_match(const loop_topology *shape)
{
    if (!topology_has(shape, 1, 1) || !topology_is_vector_current(shape))
        return NULL;
    const int *others = shape->colourless.leg;
    const bool boson =
        shape->colourless.size == 1 && others[0] >= 2 && shape->carriers[0].mass > 0.0;
    const bool leptons = shape->colourless.size == 2 &&
                         topology_is_massless_lepton(shape, others[0]) &&
                         topology_is_massless_lepton(shape, others[1]);
    return boson || leptons ? vector_jet : NULL;
}
