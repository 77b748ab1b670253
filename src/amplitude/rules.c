#include "amplitude/rules.h"

#include "base/maths.h"
#include "model/ckm.h"
#include "model/electroweak.h"

/* The codes of the contact fields, in this file alone. HH joins two Higgs bosons to two more, and
 * HV joins them to two vectors. */
enum { T_GLUON = 101, T_NEUTRAL, T_CHARGED, S_HH, S_HV, FIRST_CONTACT = T_GLUON };

/* With fields in the order of the name:
 *   FFV  psibar V-slash (g_L P_L + g_R P_R) psi      FFS  g psibar psi S
 *   VVV  g (e1.e2 (p2 - p1).e3 + cyclic)             VVT  g e1^mu e2^nu T_munu
 *   VVS  g e1.e2 S                                   GGS  g G1_munu G2^munu S / 2
 * Three octets have the colour factor tr(123) - tr(132). */
typedef enum { FFV, FFS, VVV, VVT, VVS, SSS, GGS } structure;

typedef struct {
    structure form;
    int codes[3];
    int ew_order;
    double complex g, g_right;
} vertex_row;

typedef struct {
    feynman_rules *rules;
    int codes[MAX_FIELDS];
} rule_builder;

static void add_field(rule_builder *b, int code, bool has_anti, field entry)
{
    static const field_shape ANTI_SHAPE[] = {SHAPE_SCALAR, SHAPE_ROW, SHAPE_COLUMN, SHAPE_VECTOR,
                                             SHAPE_TENSOR};
    const int first = b->rules->n_fields;
    entry.pdg = code < FIRST_CONTACT ? code : 0;
    entry.anti = first + has_anti;
    b->codes[first] = code;
    b->rules->fields[b->rules->n_fields++] = entry;
    if (!has_anti)
        return;
    b->codes[first + 1] = -code;
    b->rules->fields[b->rules->n_fields++] =
        (field){-entry.pdg, first,      ANTI_SHAPE[entry.shape], entry.colour == 3 ? -3 : 1,
                entry.mass, entry.width};
}

static void add_fields(rule_builder *b, const standard_model *model)
{
    for (int pdg = PDG_DOWN; pdg <= PDG_HIGGS; pdg++) {
        const bool fermion = pdg_is_quark(pdg) || pdg_is_lepton(pdg);
        if (!fermion && pdg < PDG_GLUON)
            continue;
        const species *kind = species_of(&model->particles, pdg);
        const double mass = model_hard_mass(model, pdg);
        add_field(b, pdg, kind->anti_pdg != pdg,
                  (field){.shape = fermion            ? SHAPE_COLUMN
                                   : pdg == PDG_HIGGS ? SHAPE_SCALAR
                                                      : SHAPE_VECTOR,
                          .colour = kind->colour,
                          .mass = mass,
                          .width = mass > 0.0 ? kind->width : 0.0});
    }
    add_field(b, T_GLUON, false, (field){.shape = SHAPE_TENSOR, .colour = 8});
    add_field(b, T_NEUTRAL, false, (field){.shape = SHAPE_TENSOR, .colour = 1});
    add_field(b, T_CHARGED, true, (field){.shape = SHAPE_TENSOR, .colour = 1});
    add_field(b, S_HH, false, (field){.shape = SHAPE_SCALAR, .colour = 1});
    add_field(b, S_HV, true, (field){.shape = SHAPE_SCALAR, .colour = 1});
}

static int index_of(const rule_builder *b, int code)
{
    int i = 0;
    while (b->codes[i] != code)
        i++;
    return i;
}

/* For each structure and each leg taken as the output: the kernel, its two inputs, and a sign. */
static const struct {
    kernel_kind kernel;
    int first, second, sign;
} VIEWS[][3] = {
    [FFV] = {{KERNEL_COLUMN_V, 1, 2, 1}, {KERNEL_ROW_V, 0, 2, 1}, {KERNEL_FF_V, 0, 1, 1}},
    [FFS] = {{KERNEL_FS_F, 1, 2, 1}, {KERNEL_FS_F, 0, 2, 1}, {KERNEL_FF_S, 0, 1, 1}},
    [VVV] = {{KERNEL_VV_V, 1, 2, 1}, {KERNEL_VV_V, 2, 0, 1}, {KERNEL_VV_V, 0, 1, 1}},
    [VVT] = {{KERNEL_VT_V, 1, 2, 1}, {KERNEL_VT_V, 0, 2, -1}, {KERNEL_VV_T, 0, 1, 1}},
    [VVS] = {{KERNEL_VS_V, 1, 2, 1}, {KERNEL_VS_V, 0, 2, 1}, {KERNEL_VV_S, 0, 1, 1}},
    [SSS] = {{KERNEL_SS_S, 1, 2, 1}, {KERNEL_SS_S, 0, 2, 1}, {KERNEL_SS_S, 0, 1, 1}},
    [GGS] = {{KERNEL_GS_V, 1, 2, 1}, {KERNEL_GS_V, 0, 2, 1}, {KERNEL_GG_S, 0, 1, 1}}};

static double strength_of(const vertex_row *row)
{
    const double scale2 = square(100.0); /* the weak scale, for couplings that have a dimension */
    const double g2 = square(cabs(row->g)) + square(cabs(row->g_right));
    return row->form == GGS ? g2 * scale2 : row->form >= VVS ? g2 / scale2 : g2;
}

static void add_vertex(rule_builder *b, vertex_row row)
{
    feynman_rules *rules = b->rules;
    if (row.g == 0.0 && row.g_right == 0.0)
        return;
    for (int leg = 0; leg < 3; leg++) {
        if (leg > 0 && (row.codes[leg] == row.codes[0] || row.codes[leg] == row.codes[leg - 1]))
            continue; /* the same view again */
        const int first = index_of(b, row.codes[VIEWS[row.form][leg].first]);
        const int second = index_of(b, row.codes[VIEWS[row.form][leg].second]);
        const double sign = VIEWS[row.form][leg].sign;
        fusion view = {.kernel = VIEWS[row.form][leg].kernel,
                       .out = rules->fields[index_of(b, row.codes[leg])].anti,
                       .ew_order = row.ew_order,
                       .effective = row.form == GGS,
                       .g = {{sign * creal(row.g), sign * cimag(row.g)},
                             {sign * creal(row.g_right), sign * cimag(row.g_right)}},
                       .strength = strength_of(&row)};
        if (view.kernel == KERNEL_GS_V && rules->fields[view.out].shape == SHAPE_TENSOR)
            view.kernel = KERNEL_GS_T;
        rules->fusions[first][second][rules->n_fusions[first][second]++] = view;
        view.swapped = true;
        if (first != second)
            rules->fusions[second][first][rules->n_fusions[second][first]++] = view;
    }
}

typedef struct {
    double e, g, sw, cw, v; /* g is the weak coupling */
    double strong;          /* g_s / sqrt(2), for the normalization of the colour matrices */
} couplings;

static void add_fermion_vertices(rule_builder *b, const standard_model *model, couplings c, int f)
{
    const double charge = pdg_fermion_charge3(f) / 3.0;
    const double z_left = c.e * electroweak_z_coupling(model->sin2_theta_w, f, true);
    const double z_right = c.e * electroweak_z_coupling(model->sin2_theta_w, f, false);
    const double yukawa = -model_yukawa_mass(model, f) / c.v;
    const double strong = pdg_is_quark(f) ? c.strong : 0.0;
    const vertex_row rows[] = {
        {FFV, {-f, f, PDG_GLUON}, 0, strong, strong},
        {FFV, {-f, f, PDG_PHOTON}, 1, c.e * charge, c.e * charge},
        {FFV, {-f, f, PDG_Z}, 1, z_left, z_right},
        {FFS, {-f, f, PDG_HIGGS}, 1, yukawa, yukawa},
    };
    for (int i = 0; i < COUNT_OF(rows); i++)
        add_vertex(b, rows[i]);
}

static void add_charged_current(rule_builder *b, couplings c, int up, int down, double complex v)
{
    add_vertex(b, (vertex_row){FFV, {-up, down, PDG_W}, 1, c.g / sqrt(2.0) * v, 0});
    add_vertex(b, (vertex_row){FFV, {-down, up, -PDG_W}, 1, c.g / sqrt(2.0) * conj(v), 0});
}

static void add_boson_vertices(rule_builder *b, const standard_model *model, couplings c)
{
    enum { G = PDG_GLUON, A = PDG_PHOTON, Z = PDG_Z, W = PDG_W, H = PDG_HIGGS };
    const double mw = model_mass(model, W), mh = model_mass(model, H);
    const double heavy_top = -1.0 / (3.0 * PI * c.v);
    const vertex_row rows[] = {
        {VVV, {G, G, G}, 0, c.strong, 0},
        {VVT, {G, G, T_GLUON}, 0, c.strong, 0},

        {VVV, {W, -W, A}, 1, c.g * c.sw, 0},
        {VVV, {W, -W, Z}, 1, c.g * c.cw, 0},
        {VVT, {W, -W, T_NEUTRAL}, 1, c.g, 0},
        {VVT, {A, W, -T_CHARGED}, 1, c.g * c.sw, 0},
        {VVT, {Z, W, -T_CHARGED}, 1, c.g * c.cw, 0},
        {VVT, {-W, A, T_CHARGED}, 1, c.g * c.sw, 0},
        {VVT, {-W, Z, T_CHARGED}, 1, c.g * c.cw, 0},

        {VVS, {W, -W, H}, 1, c.g * mw, 0},
        {VVS, {Z, Z, H}, 1, c.g * mw / square(c.cw), 0},
        {SSS, {H, H, H}, 1, -3.0 * mh * mh / c.v, 0},

        /* A scalar contact has the propagator -1. */
        {SSS, {H, H, S_HH}, 1, mh / c.v, 0},
        {SSS, {H, H, S_HV}, 1, -c.g, 0},
        {VVS, {W, -W, -S_HV}, 1, 0.5 * c.g, 0},
        {VVS, {Z, Z, -S_HV}, 1, 0.5 * c.g / square(c.cw), 0},

        /* alpha_s / (12 pi v) H F^2. Through the tensor it is right once in a diagram, not twice.
         */
        {GGS, {G, G, H}, 1, heavy_top, 0},
        {GGS, {G, T_GLUON, H}, 1, heavy_top, 0},
        {GGS, {T_GLUON, T_GLUON, H}, 1, heavy_top, 0},
    };
    for (int i = 0; i < COUNT_OF(rows); i++)
        add_vertex(b, rows[i]);
}

void rules_build(feynman_rules *rules, const standard_model *model, bool mixing)
{
    couplings c = {.e = sqrt(4.0 * PI * model->alpha_em),
                   .sw = sqrt(model->sin2_theta_w),
                   .cw = sqrt(1.0 - model->sin2_theta_w),
                   .strong = sqrt(2.0 * PI)};
    c.g = c.e / c.sw;
    c.v = 2.0 * model_mass(model, PDG_W) / c.g;

    rule_builder b = {.rules = rules};
    add_fields(&b, model);
    for (int f = PDG_DOWN; f <= PDG_NU_TAU; f++)
        if (pdg_is_quark(f) || pdg_is_lepton(f))
            add_fermion_vertices(&b, model, c, f);
    for (int up = PDG_UP; up <= PDG_TOP; up += 2)
        for (int down = PDG_DOWN; down <= PDG_BOTTOM; down += 2)
            add_charged_current(&b, c, up, down, mixing ? ckm_element(up, down) : up == down + 1);
    for (int lepton = PDG_ELECTRON; lepton <= PDG_TAU; lepton += 2)
        add_charged_current(&b, c, lepton + 1, lepton, 1.0);
    add_boson_vertices(&b, model, c);
}

int rules_field_of(const feynman_rules *rules, int pdg)
{
    for (int i = 0; i < rules->n_fields; i++)
        if (pdg != 0 && rules->fields[i].pdg == pdg)
            return i;
    return -1;
}
