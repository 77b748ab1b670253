#include "pdf/dglap.h"

#include "base/maths.h"
#include "pdf/mesh.h"
#include "pdf/set.h"

enum { X_KNOTS = 150, LIGHT_FLAVOURS = 3, FLAVOURS = 5 };

/* The columns of the mesh, one for each convolution. Heavy quarks equal their antiquarks at this
 * order. The last three columns follow from the others. */
enum { SUMS = 0, DIFFERENCES = 5, GLUON = 8, GLUON_TO_QUARK, SINGLET_TO_QUARK, SINGLET_TO_GLUON };

static splitting_kind kind_of_column(int column)
{
    static const splitting_kind singlet[] = {SPLITTING_GLUON_FROM_GLUON, SPLITTING_QUARK_FROM_GLUON,
                                             SPLITTING_PURE_SINGLET, SPLITTING_GLUON_FROM_QUARK};
    if (column >= GLUON)
        return singlet[column - GLUON];
    return column >= DIFFERENCES ? SPLITTING_MINUS : SPLITTING_PLUS;
}

typedef struct {
    const alpha_s_running *running;
    int nf;
    mesh_table loop_weights[2];
    mesh_table weights; /* their sum at the current scale, with the coupling */
    mesh_table densities;
    mesh_table trial, slope, next; /* of a Runge-Kutta step */
} evolution;

static void set_flavours(evolution *state, int nf)
{
    splitting_kind kinds[MESH_COLUMNS];
    for (int c = 0; c < MESH_COLUMNS; c++)
        kinds[c] = kind_of_column(c);
    state->nf = nf;
    for (int loop = 1; loop <= state->running->loops; loop++)
        mesh_weigh(loop, nf, kinds, &state->loop_weights[loop - 1]);
}

/* result = a f + b g */
static void combine(mesh_table *result, double a, const mesh_table *f, double b,
                    const mesh_table *g)
{
    for (int i = 0; i < MESH_NODES; i++)
        for (int c = 0; c < MESH_COLUMNS; c++)
            result->at[i][c] = a * f->at[i][c] + b * g->at[i][c];
}

static void set_scale(evolution *state, double q2)
{
    const double a = alpha_s_solve(state->running, q2) / (2.0 * PI);
    combine(&state->weights, a, &state->loop_weights[0], a * a, &state->loop_weights[1]);
}

/* Sets `slope` to the derivative of f by ln q2. */
static void differentiate(evolution *state, mesh_table *f)
{
    for (int i = 0; i < MESH_NODES; i++) {
        double *row = f->at[i], singlet = 0.0;
        for (int q = 0; q < FLAVOURS; q++)
            singlet += row[SUMS + q];
        row[SINGLET_TO_QUARK] = row[SINGLET_TO_GLUON] = singlet;
        row[GLUON_TO_QUARK] = row[GLUON];
    }
    mesh_convolve(&state->weights, f, &state->slope);
    for (int i = 0; i < MESH_NODES; i++) {
        double *row = state->slope.at[i];
        const double sea = (row[SINGLET_TO_QUARK] + row[GLUON_TO_QUARK]) / state->nf;
        for (int q = 0; q < state->nf; q++)
            row[SUMS + q] += sea;
        row[GLUON] += row[SINGLET_TO_GLUON];
    }
}

/* One step of the classical Runge-Kutta method. */
static void evolve(evolution *state, double from, double to)
{
    static const double positions[] = {0.0, 0.5, 0.5, 1.0}, shares[] = {1.0, 2.0, 2.0, 1.0};
    const double step = log(to / from);
    state->next = state->densities;
    for (int k = 0; k < 4; k++) {
        combine(&state->trial, 1.0, &state->densities, positions[k] * step, &state->slope);
        set_scale(state, from * exp(positions[k] * step));
        differentiate(state, &state->trial);
        combine(&state->next, 1.0, &state->next, shares[k] * step / 6.0, &state->slope);
    }
    state->densities = state->next;
}

static void start(evolution *state, const dglap_problem *problem)
{
    state->running = &problem->running;
    for (int i = 0; i < MESH_NODES; i++) {
        const dglap_input input = problem->input(problem->parameters, mesh_x(i));
        double *row = state->densities.at[i];
        memcpy(row + SUMS, input.sum, sizeof input.sum);
        memcpy(row + DIFFERENCES, input.difference, sizeof input.difference);
        row[GLUON] = input.gluon;
    }
}

static void record(const evolution *state, double x, double xf[PDF_ROOM])
{
    double row[MESH_COLUMNS];
    mesh_interpolate(&state->densities, x, row);
    xf[PDF_GLUON] = row[GLUON];
    for (int q = 0; q < FLAVOURS; q++) {
        const double difference = q < LIGHT_FLAVOURS ? row[DIFFERENCES + q] : 0.0;
        xf[pdf_index(q + 1)] = 0.5 * (row[SUMS + q] + difference);
        xf[pdf_index(-q - 1)] = 0.5 * (row[SUMS + q] - difference);
    }
}

static void fill_grid(evolution *state, const pdf_set *pdf, double *values)
{
    const double *q2 = pdf->q2->knots;
    for (int j = 0; j < pdf->q2->size; j++) {
        if (j > 0 && q2[j] > q2[j - 1]) {
            const int nf = alpha_s_flavours(state->running, sqrt(q2[j - 1] * q2[j]));
            if (nf != state->nf)
                set_flavours(state, nf);
            evolve(state, q2[j - 1], q2[j]);
        }
        for (int i = 0; i < pdf->x->size; i++)
            record(state, pdf->x->knots[i], values + pdf_knot_offset(pdf, i, j));
    }
}

/* Knots are evenly spaced in this, so they crowd where the powers of 1 - x are steep. */
static double knot_measure(double log_x)
{
    const double x = exp(log_x);
    return 0.5 * log_x + 5.0 * x - 3.0 * log(1.02 - x);
}

static const axis *create_x_axis(arena *memory)
{
    const double first = knot_measure(log(MESH_X_MIN)), last = knot_measure(0.0);
    double knots[X_KNOTS] = {MESH_X_MIN};
    for (int i = 1; i + 1 < X_KNOTS; i++) {
        const double target = first + (last - first) * i / (X_KNOTS - 1);
        double log_x = 0.0;
        for (int halving = -4; halving < 20; halving++)
            if (knot_measure(log_x - ldexp(1.0, -halving)) > target)
                log_x -= ldexp(1.0, -halving);
        knots[i] = exp(log_x);
    }
    knots[X_KNOTS - 1] = 1.0;
    return axis_create(memory, knots, X_KNOTS, AXIS_LAGRANGE);
}

static pdf_set *create_set(arena *memory, const dglap_problem *problem)
{
    const alpha_s_running *running = &problem->running;
    double knots[COUPLING_MAX_KNOTS];
    const int size = coupling_knots(running->q2, 1e12, running->thresholds, 0.06, knots);
    const axis *x = create_x_axis(memory), *q2 = axis_create(memory, knots, size, AXIS_LAGRANGE);
    pdf_set *pdf = ARENA_NEW(memory, pdf_set, 1);
    if (!x || !q2 || !pdf)
        return NULL;
    *pdf = (pdf_set){.x = x, .q2 = q2, .x_stride = size * PDF_ROOM};
    pdf->info = (pdf_info){.name = problem->name,
                           .n_members = 1,
                           .lhapdf_id = problem->lhapdf_id,
                           .loops = running->loops,
                           .x_min = x->min,
                           .q2_min = q2->min,
                           .q2_max = q2->max,
                           .charm_threshold = running->thresholds[0],
                           .bottom_threshold = running->thresholds[1]};
    for (int k = 0; k < PDF_ROOM; k++)
        pdf->floors[k] = -INFINITY;
    return pdf;
}

squall_status dglap_solve(arena *memory, const dglap_problem *problem, const pdf_set **out,
                          squall_error *err)
{
    pdf_set *pdf = create_set(memory, problem);
    if (!pdf)
        return error_no_memory(err);
    TRY(coupling_from_running(memory, &problem->running, &pdf->coupling, err));
    double *values = ARENA_NEW(memory, double, pdf_knot_offset(pdf, X_KNOTS, 0));
    arena scratch = {0};
    evolution *state = values ? ARENA_NEW(&scratch, evolution, 1) : NULL;
    if (!state)
        return error_no_memory(err);
    start(state, problem);
    fill_grid(state, pdf, values);
    arena_free(&scratch);
    pdf->values = values;
    *out = pdf;
    return SQUALL_OK;
}
