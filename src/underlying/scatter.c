#include "underlying/scatter.h"

#include "underlying/closed_form.h"
#include "underlying/light_cone.h"

static const double REFERENCE_ENERGY = 7000.0; /* GeV: where pt0 is given */
static const double LOWEST_COUPLING_Q2 = 1.0;  /* GeV^2 */
static const double TYPICAL_Q2 = 6.0;    /* GeV^2: from here, running seldom crosses a threshold */
static const double REMNANTS_MASS = 3.0; /* GeV: what two remnants need at the least */

/* Q stands for a quark or an antiquark. */
typedef enum {
    GG_TO_GG,
    GG_TO_QQBAR,
    QG_ELASTIC,
    GQ_ELASTIC,
    QQ_DIFFERENT,
    QQ_IDENTICAL,
    QQBAR_ELASTIC,
    QQBAR_TO_OTHER,
    QQBAR_TO_GG
} channel;

scatter_parameters scatter_parameters_of(const settings *config, const standard_model *model)
{
    alpha_s_running coupling = {
        .loops = 1,
        .value = config->underlying_alpha_s,
        .q2 = square(model_mass(model, PDG_Z)),
        .thresholds = {model_mass(model, PDG_CHARM), model_mass(model, PDG_BOTTOM), INFINITY}};
    coupling.value = alpha_s_solve(&coupling, TYPICAL_Q2);
    coupling.q2 = TYPICAL_Q2;
    return (scatter_parameters){.model = model,
                                .coupling = coupling,
                                .pt0_reference = config->underlying_pt0,
                                .pt0_power = config->underlying_pt0_power,
                                .pt_min = config->underlying_pt_min,
                                .x_saturation = config->underlying_x_saturation};
}

scatter_space scatter_space_of(const scatter_parameters *given, const collision *beams)
{
    const double s = collision_s(beams);
    const double pt02 =
        square(given->pt0_reference) * pow(s / square(REFERENCE_ENERGY), given->pt0_power);
    const double top = 1.0 / (0.25 * s + pt02), bottom = 1.0 / (square(given->pt_min) + pt02);
    return (scatter_space){given, *beams, s, pt02, top, bottom - top};
}

bool scatter_leaves_room(const scatter_space *space, double left0, double left1)
{
    return left0 > 0.0 && left0 * left1 * space->s > square(REMNANTS_MASS);
}

static void look_up_densities(const scatter_space *space, const hadron_content *hadron, double x,
                              const axis_point *q2, double xf[PDF_ROOM])
{
    content_xf_all(hadron, max_of(x, space->given->x_saturation), q2, xf);
    for (int i = 0; i < PDF_GLUON && hadron->hadron->pdg < 0; i++) {
        const double own = xf[i];
        xf[i] = xf[pdf_anti_index(i)];
        xf[pdf_anti_index(i)] = own;
    }
}

static void weigh_channels(scatter_point *point)
{
    const double *first = point->xf[0], *second = point->xf[1];
    double quarks[2] = {0.0, 0.0}, identical = 0.0, conjugate = 0.0;
    for (int i = 0; i < PDF_PARTONS; i++) {
        if (i == PDF_GLUON)
            continue;
        quarks[0] += first[i];
        quarks[1] += second[i];
        identical += first[i] * second[i];
        conjugate += first[i] * second[pdf_anti_index(i)];
    }
    const double gluons = first[PDF_GLUON] * second[PDF_GLUON];
    const double different = max_of(quarks[0] * quarks[1] - identical - conjugate, 0.0);
    point->total = 0.0;
    for (int swapped = 0; swapped < 2; swapped++) {
        const double s = point->s, t = swapped ? point->u : point->t;
        const double u = swapped ? point->t : point->u;
        double *weights = &point->weights[swapped * SCATTER_CHANNELS];
        weights[GG_TO_GG] = gluons * closed_form_gg_to_gg(s, t, u);
        weights[GG_TO_QQBAR] = gluons * point->n_flavours * closed_form_gg_to_qqbar(s, t, u);
        weights[QG_ELASTIC] = quarks[0] * second[PDF_GLUON] * closed_form_qg_to_qg(s, t, u);
        weights[GQ_ELASTIC] = first[PDF_GLUON] * quarks[1] * closed_form_qg_to_qg(s, t, u);
        weights[QQ_DIFFERENT] = different * closed_form_qq_different(s, t, u);
        weights[QQ_IDENTICAL] = identical * closed_form_qq_identical(s, t, u);
        weights[QQBAR_ELASTIC] = conjugate * closed_form_qqbar_to_same(s, t, u);
        weights[QQBAR_TO_OTHER] =
            conjugate * (point->n_flavours - 1) * closed_form_qqbar_to_other(s, t, u);
        weights[QQBAR_TO_GG] = conjugate * closed_form_qqbar_to_gg(s, t, u);
        for (int k = 0; k < SCATTER_CHANNELS; k++)
            point->total += weights[k];
    }
}

/* Fills in the kinematics, and returns dy3 dy4 per area of the cube. With d = |y3 - y4| / 2, the
 * pair has s = 4 pT^2 cosh^2 d, and its rapidity reaches log(sqrt(s_beams / s)). */
static double map_place(const scatter_space *space, scatter_place place, scatter_point *point)
{
    const double pt2 = scatter_pt2(space, place.depth);
    const double cosh2_max = 0.25 * space->s / pt2;
    if (!(cosh2_max > 1.0))
        return 0.0;
    const double d_max = log(sqrt(cosh2_max) + sqrt(cosh2_max - 1.0));
    const double ratio = exp(2.0 * d_max * place.opening);
    point->pt2 = pt2;
    point->t = -pt2 * (1.0 + 1.0 / ratio);
    point->u = -pt2 * (1.0 + ratio);
    point->s = -point->t - point->u;
    const double tau = point->s / space->s, rapidity_span = -log(tau);
    point->x[0] = exp((place.rapidity - 1.0) * rapidity_span);
    point->x[1] = tau / point->x[0];
    return 2.0 * d_max * rapidity_span;
}

double scatter_density(const scatter_space *space, const hadron_content hadrons[2],
                       scatter_place place, scatter_point *point)
{
    const double area = map_place(space, place, point);
    if (!(area > 0.0) || !scatter_leaves_room(space, hadrons[0].left.x - point->x[0],
                                              hadrons[1].left.x - point->x[1]))
        return 0.0;
    axis_point q2 = structure_locate_q2(hadrons[0].hadron, point->pt2);
    look_up_densities(space, &hadrons[0], point->x[0], &q2, point->xf[0]);
    if (hadrons[1].hadron->pdf != hadrons[0].hadron->pdf)
        q2 = structure_locate_q2(hadrons[1].hadron, point->pt2);
    look_up_densities(space, &hadrons[1], point->x[1], &q2, point->xf[1]);
    const alpha_s_running *coupling = &space->given->coupling;
    point->n_flavours = alpha_s_flavours(coupling, 0.25 * point->s);
    weigh_channels(point);
    const double alpha_s =
        alpha_s_solve(coupling, max_of(point->pt2 + space->pt02, LOWEST_COUPLING_Q2));
    /* The screening factor cancels the denominator of dpT^2 / d depth. */
    return MB_PER_INVERSE_GEV2 * PI * square(alpha_s * point->pt2 / point->s) * point->total *
           space->inverse_span * area;
}

static int draw_quark(const double xf[PDF_ROOM], rng_state *rng)
{
    double weights[PDF_PARTONS], total = 0.0;
    for (int i = 0; i < PDF_PARTONS; i++)
        total += weights[i] = i == PDF_GLUON ? 0.0 : xf[i];
    return rng_pick(rng, weights, PDF_PARTONS, total) - PDF_GLUON;
}

static void draw_two_quarks(const scatter_point *point, channel kind, int pdg[2], rng_state *rng)
{
    const double *first = point->xf[0], *second = point->xf[1];
    double weights[PDF_ROOM] = {0}, all = 0.0;
    for (int i = 0; i < PDF_PARTONS; i++)
        all += i == PDF_GLUON ? 0.0 : second[i];
    for (int i = 0; i < PDF_PARTONS; i++)
        weights[i] = first[i] * (kind == QQ_DIFFERENT
                                     ? max_of(all - second[i] - second[pdf_anti_index(i)], 0.0)
                                     : second[kind == QQ_IDENTICAL ? i : pdf_anti_index(i)]);
    pdg[0] = draw_quark(weights, rng);
    pdg[1] = kind == QQ_IDENTICAL ? pdg[0] : -pdg[0];
    if (kind != QQ_DIFFERENT)
        return;
    for (int i = 0; i < PDF_PARTONS; i++)
        weights[i] = abs(i - PDF_GLUON) == abs(pdg[0]) ? 0.0 : second[i];
    pdg[1] = draw_quark(weights, rng);
}

static void draw_flavours(const scatter_point *point, channel kind, int pdg[4], rng_state *rng)
{
    pdg[0] = kind == QG_ELASTIC ? draw_quark(point->xf[0], rng) : PDG_GLUON;
    pdg[1] = kind == GQ_ELASTIC ? draw_quark(point->xf[1], rng) : PDG_GLUON;
    if (kind >= QQ_DIFFERENT)
        draw_two_quarks(point, kind, pdg, rng);
    pdg[2] = kind == QQBAR_TO_GG ? PDG_GLUON : pdg[0];
    pdg[3] = kind == QQBAR_TO_GG ? PDG_GLUON : pdg[1];
    if (kind == GG_TO_QQBAR || kind == QQBAR_TO_OTHER) {
        pdg[2] = 1 + rng_below(rng, point->n_flavours - (kind == QQBAR_TO_OTHER));
        pdg[2] += pdg[2] >= abs(pdg[0]);
        pdg[3] = -pdg[2];
    }
}

static void give_colours(event *ev, const int legs[4], const int pdg[4], double s, double t,
                         double u, rng_state *rng)
{
    int tags[4][2];
    const int32_t offset = ev->last_colour;
    ev->last_colour += closed_form_colours(pdg, s, t, u, rng, tags);
    for (int leg = 0; leg < 4; leg++)
        for (int slot = 0; slot < 2; slot++)
            ev->particles[legs[leg]].colour[slot] = tags[leg][slot] ? offset + tags[leg][slot] : 0;
}

/* Outgoing charm and bottom get their masses at fixed s and angle. */
bool scatter_add(const scatter_space *space, const scatter_point *point, event *ev, rng_state *rng)
{
    const int drawn = rng_pick(rng, point->weights, 2 * SCATTER_CHANNELS, point->total);
    const bool swapped = drawn >= SCATTER_CHANNELS;
    int pdg[4];
    draw_flavours(point, (channel)(drawn % SCATTER_CHANNELS), pdg, rng);
    const standard_model *model = space->given->model;
    const double m[2] = {model_mass(model, pdg[2 + swapped]), model_mass(model, pdg[3 - swapped])};
    if (square(m[0] + m[1]) >= point->s)
        return false;

    const bool hardest = ev->n_systems == 0;
    int legs[4];
    double total[2];
    for (int side = 0; side < 2; side++) {
        const vec4 p = vec4_scale(point->x[side], space->beams.axis[side]);
        legs[side] = event_add(ev, pdg[side], p, 0.0,
                               hardest ? ROLE_INCOMING : ROLE_SECONDARY_INCOMING, NO_VERTEX);
        total[side] = 2.0 * p.e;
    }
    const int at = event_add_scattering(ev, legs[0], legs[1], sqrt(point->pt2));
    vec4 p[2];
    light_cone_two_body(total, m, -2.0 * point->t / point->s, rng, p);
    for (int leg = 2; leg < 4; leg++) {
        const int k = (leg - 2) ^ swapped;
        legs[leg] = event_add(ev, pdg[leg], p[k], m[k],
                              hardest ? ROLE_OUTGOING : ROLE_SECONDARY_OUTGOING, at);
        ev->particles[legs[leg]].system = (uint16_t)(ev->n_systems - 1);
    }
    give_colours(ev, legs, pdg, point->s, swapped ? point->u : point->t,
                 swapped ? point->t : point->u, rng);
    return true;
}
