#include "shower/coupling.h"

#include "model/qcd.h"

static const double LARGEST_ALPHA_S = 3.0;

static double exact_coupling(const alpha_s_running *running, double q2, bool cmw)
{
    const double coupling = alpha_s_solve(running, q2) / (2.0 * PI);
    const double k = QCD_CA * (67.0 / 18.0 - PI * PI / 6.0) -
                     10.0 / 9.0 * QCD_TR * alpha_s_flavours(running, q2);
    return cmw ? coupling * (1.0 + k * coupling) : coupling;
}

bool shower_coupling_build(shower_coupling *coupling, const shower_ladder *ladder,
                           const alpha_s_running *running, double factor, bool cmw,
                           double log_cutoff)
{
    coupling->log_cutoff = log_cutoff;
    const int first = (int)ladder_position(ladder, log_cutoff);
    for (int step = 0; step < COUNT_OF(coupling->values); step++) {
        const double log_t = ladder->edges[0] + max_of(step, first) / LADDER_DENSITY;
        coupling->values[step] = exact_coupling(running, square(factor) * exp(log_t), cmw);
    }
    if (!(2.0 * PI * coupling->values[0] < LARGEST_ALPHA_S))
        return false;
    for (int w = 0; w < ladder->n_windows; w++)
        coupling->bounds[w] = ladder->edges[w + 1] > log_cutoff
                                  ? shower_coupling_at(coupling, ladder, ladder->edges[w])
                                  : 0.0;
    return true;
}

static double coupling_of(const shower_coupling *coupling, const shower_ladder *ladder, double t)
{
    return shower_coupling_at(coupling, ladder, min_of(log(t), ladder->edges[ladder->n_windows]));
}

double shower_coupling_ratio(const shower_coupling *coupling, const shower_ladder *ladder,
                             double higher, double t)
{
    return coupling_of(coupling, ladder, higher) / coupling_of(coupling, ladder, t);
}

double shower_coupling_screened(const shower_coupling *coupling, const shower_ladder *ladder,
                                double t, double t0)
{
    return coupling_of(coupling, ladder, t + t0) * t / (t + t0);
}

void shower_screening_build(shower_screening *screening, const shower_coupling *coupling,
                            const shower_ladder *ladder, double t0)
{
    screening->t0 = t0;
    for (int w = 0; w < ladder->n_windows; w++) {
        const double low = exp(ladder->edges[w]), high = exp(ladder->edges[w + 1]);
        screening->bounds[w] = coupling->bounds[w] > 0.0
                                   ? coupling_of(coupling, ladder, low + t0) * high / (high + t0)
                                   : 0.0;
    }
}
