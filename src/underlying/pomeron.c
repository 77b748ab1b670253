/* The shapes are modelled on H1's 2006 Fit B to diffractive DIS (hep-ex/0606004) at 2.5 GeV^2, with
 * its share of gluons, scaled to carry all the momentum and evolved at leading order. */
#include "underlying/pomeron.h"

#include "base/maths.h"
#include "pdf/builtin.h"

static const double INPUT_Q2 = 2.5;

static dglap_input shapes_at(const void *scale, double x)
{
    const double edge = x < 1.0 ? *(const double *)scale * exp(-0.01 / (1.0 - x)) : 0.0;
    const double each_flavour = edge * 0.70 * pow(x, 1.5) * pow(max_of(1.0 - x, 0.0), 0.45) / 3.0;
    return (dglap_input){.sum = {each_flavour, each_flavour, each_flavour}, .gluon = edge * 0.37};
}

squall_status pomeron_pdf_create(arena *memory, const pdf_set **out, squall_error *err)
{
    enum { STEPS = 1000 };
    double scale = 1.0, momentum = 0.0;
    for (int i = 0; i < STEPS; i++) {
        const dglap_input xf = shapes_at(&scale, (i + 0.5) / STEPS);
        momentum += (xf.gluon + 3.0 * xf.sum[0]) / STEPS;
    }
    scale = 1.0 / momentum;
    dglap_problem problem = {.name = "pomeron",
                             .running = builtin_sets[0].running,
                             .input = shapes_at,
                             .parameters = &scale};
    problem.running.value = alpha_s_solve(&problem.running, INPUT_Q2);
    problem.running.q2 = INPUT_Q2;
    return dglap_solve(memory, &problem, out, err);
}
