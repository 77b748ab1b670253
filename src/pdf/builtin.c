/* The central fits of Martin, Stirling, Thorne and Watt, arXiv:0901.0002, at Q^2 = 1 GeV^2. */
#include "pdf/builtin.h"

/* x f = norm x^low (1 - x)^high (1 + root sqrt(x) + linear x + quadratic x^2) */
typedef struct {
    double norm, low, high, root, linear, quadratic;
} shape;

typedef struct {
    shape up_valence, down_valence;
    shape sea;           /* 2 (ubar + dbar) + s + sbar */
    shape sea_asymmetry; /* dbar - ubar */
    shape gluon, second_gluon;
    shape strange_sum, strange_difference;
} mstw_fit;

static const mstw_fit mstw_lo = {
    .up_valence = {1.4335, 0.45232, 3.0409, -2.3737, 8.9924, 0.0},
    .down_valence = {5.0903, 0.71978, 5.1244, -4.3654, 7.473, 0.0},
    .sea = {0.59964, -0.16276, 8.8801, -2.9012, 16.865, 0.0},
    .sea_asymmetry = {8.9413, 1.876, 8.8801 + 2.0, 0.0, 8.4703, -36.507},
    .gluon = {0.0012216, -0.83657, 2.3882, -38.997, 1445.5, 0.0},
    .strange_sum = {0.10302, -0.16276, 13.242, -2.9012, 16.865, 0.0},
    .strange_difference = {-0.011523, 0.2, 10.285, 0.0, -1.0 / 0.017414, 0.0},
};

static const mstw_fit mstw_nlo = {
    .up_valence = {0.25871, 0.29065, 3.2432, 4.0603, 30.687, 0.0},
    .down_valence = {12.288, 0.96809, 5.9435, -3.8911, 6.0542, 0.0},
    .sea = {0.3162, -0.21515, 9.2726, -2.6022, 30.785, 0.0},
    .sea_asymmetry = {8.1084, 1.8691, 9.2726 + 2.0, 0.0, 13.609, -59.289},
    .gluon = {1.0805, -0.42848, 3.0225, -2.2922, 3.4894, 0.0},
    .second_gluon = {-1.1168, -0.42776, 32.869, 0.0, 0.0, 0.0},
    .strange_sum = {0.047915, -0.21515, 9.7466, -2.6022, 30.785, 0.0},
    .strange_difference = {-0.011629, 0.2, 11.261, 0.0, -1.0 / 0.01605, 0.0},
};

static double shape_at(const shape *f, double x)
{
    return f->norm * pow(x, f->low) * pow(1.0 - x, f->high) *
           (1.0 + f->root * sqrt(x) + (f->linear + f->quadratic * x) * x);
}

static dglap_input mstw_input(const void *parameters, double x)
{
    const mstw_fit *fit = parameters;
    const double down = shape_at(&fit->down_valence, x), up = shape_at(&fit->up_valence, x);
    const double strange = shape_at(&fit->strange_sum, x);
    const double light_sea = 0.5 * (shape_at(&fit->sea, x) - strange);
    const double asymmetry = shape_at(&fit->sea_asymmetry, x);
    return (dglap_input){.sum = {down + light_sea + asymmetry, up + light_sea - asymmetry, strange},
                         .difference = {down, up, shape_at(&fit->strange_difference, x)},
                         .gluon = shape_at(&fit->gluon, x) + shape_at(&fit->second_gluon, x)};
}

/* The ids are those of the published grids of the same fits. */
const dglap_problem builtin_sets[BUILTIN_SETS] = {
    {.name = "MSTW2008lo",
     .lhapdf_id = 21000,
     .running = {.loops = 1, .value = 0.68183, .q2 = 1.0, .thresholds = {1.4, 4.75, INFINITY}},
     .input = mstw_input,
     .parameters = &mstw_lo},
    {.name = "MSTW2008nlo",
     .lhapdf_id = 21100,
     .running = {.loops = 2, .value = 0.49128, .q2 = 1.0, .thresholds = {1.4, 4.75, INFINITY}},
     .input = mstw_input,
     .parameters = &mstw_nlo},
};
