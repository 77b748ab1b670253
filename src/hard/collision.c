#include "hard/collision.h"

#include "pdf/batch.h"

static batch_real squared(const batch_real *scale)
{
    batch_real q2;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        q2.lane[lane] = square(scale->lane[lane]);
    return q2;
}

void collision_coupling(const integrand *f, const batch_real *scale, batch_real *alpha_s)
{
    const batch_real q2 = squared(scale);
    if (!f->running) {
        SIMD_SELECT(f->isa, pdf_alpha_s_batch)(f->pdf, &q2, alpha_s);
        return;
    }
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        alpha_s->lane[lane] = lane > 0 && q2.lane[lane] == q2.lane[lane - 1]
                                  ? alpha_s->lane[lane - 1]
                                  : coupling_value(f->running, q2.lane[lane]);
}

void collision_densities(const integrand *f, const collision_frame *frame, int leg,
                         const batch_real *x, const batch_real *scale, batch_real xf[PDF_ROOM])
{
    const batch_real q2 = squared(scale);
    SIMD_SELECT(f->isa, pdf_xf_batch)(f->pdf, x, &q2, xf);
    if (f->beams.pdg[0] > 0 && f->beams.pdg[1] > 0)
        return;
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const bool is_antiproton = collision_beam(f, frame, leg, lane) < 0;
        for (int flavour = 1; flavour <= PDG_BOTTOM && is_antiproton; flavour++) {
            const double quark = xf[pdf_index(flavour)].lane[lane];
            xf[pdf_index(flavour)].lane[lane] = xf[pdf_index(-flavour)].lane[lane];
            xf[pdf_index(-flavour)].lane[lane] = quark;
        }
    }
}
