/* rig.h: a shower with a small coupling and a very long evolution, on a quark pair or on Drell-Yan.
 *
 * The model and the core are the product's. Only their tables are made here: for a coupling with
 * five massless flavours, and in rungs, since one ladder spans no more than 32 units of ln t. */
#ifndef SQUALL_VALIDATION_NLL_RIG_H
#define SQUALL_VALIDATION_NLL_RIG_H
#include "shower/work.h"
#include "support/showering.h"

#include <stdio.h>

enum { MOST_RUNGS = 12, RUNG_HEIGHT = 30 };
static const double QUARK_X = 0.1;

typedef struct {
    bool hadrons;
    double alpha_s, q;         /* the coupling at the hard scale, and that scale */
    double log_start, log_end; /* of t */
    double oversampling;
} rig_plan;

typedef struct {
    rig_plan plan;
    shower_bench *bench;
    const pdf_set *pdf;
    shower rungs[MOST_RUNGS];
} shower_rig;

/* At leading order densities depend on the scale through the integral of the coupling alone. So
 * those of MSTW2008lo, below 1e6 GeV, become those of our coupling by stretching ln Q. */
static const pdf_set *stretch_densities(const pdf_set *proton, const rig_plan *plan)
{
    enum { X_KNOTS = 200, Q_KNOTS = 60 };
    const double high = log(1e6), low = log(5.0);
    const double stretch = pdf_alpha_s(proton, exp(2.0 * high)) / plan->alpha_s;
    testing_file("long.info", "NumMembers: 1\nFlavors: [-5, -4, -3, -2, -1, 21, 1, 2, 3, 4, 5]\n"
                              "Extrapolator: nearest\nAlphaS_Type: ipol\nAlphaS_Qs: [1, 2]\n"
                              "AlphaS_Vals: [0.1, 0.1]\n");
    const char *path = testing_path("long_0000.dat");
    FILE *file = fopen(path, "w");
    CHECK(file);
    double x[X_KNOTS], log_q[Q_KNOTS];
    fputs("---\n", file);
    for (int i = 0; i < X_KNOTS; i++)
        fprintf(file, "%.15g ", x[i] = pow(0.05, 1.0 - i / (X_KNOTS - 1.0)));
    fputs("\n", file);
    for (int k = 0; k < Q_KNOTS; k++) {
        log_q[k] = low + (high - low) * k / (Q_KNOTS - 1.0);
        fprintf(file, "%.15g ", plan->q * exp(stretch * (log_q[k] - high)));
    }
    fputs("\n-5 -4 -3 -2 -1 21 1 2 3 4 5\n", file);
    for (int knot = 0; knot < X_KNOTS * Q_KNOTS; knot++) {
        double xf[PDF_ROOM];
        pdf_xf_all(proton, x[knot / Q_KNOTS], exp(2.0 * log_q[knot % Q_KNOTS]), xf);
        for (int i = 0; i < PDF_PARTONS; i++)
            fprintf(file, "%.9g%c", xf[i], i < PDF_PARTONS - 1 ? ' ' : '\n');
    }
    fputs("---\n", file);
    CHECK(fclose(file) == 0);
    const pdf_set *stretched;
    CHECK_OK(pdf_load(testing_memory(), path, &stretched, &testing_error));
    return stretched;
}

static void build_rung(shower_rig *rig, int index)
{
    const rig_plan *plan = &rig->plan;
    const double bottom = plan->log_end + index * RUNG_HEIGHT;
    shower *rung = &rig->rungs[index];
    *rung = *rig->bench->shower;
    rung->beams = rig->bench->beams;
    rung->log_max = bottom + RUNG_HEIGHT;
    memset(rung->quark_mass, 0, sizeof rung->quark_mass);
    ladder_build(&rung->ladder, (double[]){bottom, bottom}, rung->log_max);
    const shower_coupling_recipe recipe = {
        {2, plan->alpha_s, square(plan->q), {0.0, 0.0, INFINITY}}, 1.0, bottom, true};
    for (int initial = 0; initial < 2; initial++)
        CHECK(shower_coupling_build(&rung->hard_coupling[initial], &rung->ladder, &recipe,
                                    plan->oversampling));
    shower_screening_build(&rung->screening, &rung->hard_coupling[1], &rung->ladder, 0.0);
    if (plan->hadrons && bottom < plan->log_start)
        CHECK((rung->pdf = shower_pdf_create(testing_memory(), rung, rig->pdf)));
}

/* Both quarks are along z. */
static void make_hard_event(shower_rig *rig)
{
    shower_bench *bench = rig->bench;
    const double scale = exp(0.5 * rig->plan.log_start);
    if (rig->plan.hadrons) {
        showering_event(bench, LEGS({2, 1, 0, 0}, {-2, 0, 1, 0}, {PDG_Z, 0, 0, 0}), QUARK_X,
                        QUARK_X, scale);
    } else {
        showering_event(bench, LEGS({11, 0, 0, 0}, {-11, 0, 0, 0}, {1, 1, 0, 0}, {-1, 0, 1, 0}),
                        1.0, 1.0, scale);
        for (int side = 0; side < 2; side++)
            bench->ev->particles[4 + side].p = bench->beams.axis[side];
    }
    bench->ev->info.radiation_limited = true;
}

static void rig_build(shower_rig *rig, const char *model, const rig_plan *plan)
{
    char card[64];
    snprintf(card, sizeof card, "shower: {model: %s}", model);
    rig->plan = *plan;
    rig->bench = showering_bench(card, plan->hadrons ? PDG_PROTON : PDG_ELECTRON, 1000.0);
    rig->pdf = plan->hadrons ? stretch_densities(rig->bench->pdf, plan) : NULL;
    beam_pair *beams = &rig->bench->beams;
    beams->sqrt_s = plan->hadrons ? plan->q / QUARK_X : plan->q;
    for (int side = 0; side < 2; side++)
        beams->p[side] = beams->axis[side] =
            vec4_scale(0.5 * beams->sqrt_s, (vec4){1.0, 0.0, 0.0, 1.0 - 2.0 * side});
    for (int i = 0; plan->log_end + i * RUNG_HEIGHT < 2.0 * log(plan->q); i++) {
        CHECK(i < MOST_RUNGS);
        build_rung(rig, i);
    }
    make_hard_event(rig);
}

static const shower *rig_rung(const shower_rig *rig, double log_t)
{
    return &rig->rungs[(int)((log_t - rig->plan.log_end) / RUNG_HEIGHT)];
}

static void rig_begin(shower_rig *rig)
{
    shower_bench *bench = rig->bench;
    bench->work->shower = rig_rung(rig, rig->plan.log_start);
    bench->ev->last_colour = 1000;
    shower_begin(bench->work, bench->ev, &bench->rng, NULL);
    shower_add_system(bench->work, 0, false);
}

/* shower_next, from rung to rung. */
static const shower_branching *rig_next(shower_rig *rig)
{
    shower_work *work = rig->bench->work;
    for (;;) {
        const shower_branching *next = shower_next(work, 0.0);
        if (next || work->shower == rig->rungs)
            return next;
        const shower *rung = --work->shower;
        work->systems[0].couplings =
            (shower_couplings){&rung->hard_coupling[0], &rung->hard_coupling[1], &rung->screening};
        rung->model->schedule(work, 0, rung->log_max);
    }
}

#endif
