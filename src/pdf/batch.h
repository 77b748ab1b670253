/* batch.h: densities and the coupling for a batch of phase-space points, equal to the look-ups of
 * pdf.h up to rounding. A lane may hold any value; one outside the grid is just slower. */
#ifndef SQUALL_PDF_BATCH_H
#define SQUALL_PDF_BATCH_H
#include "base/batch.h"
#include "pdf/pdf.h"

/* x f of all partons, as xf[pdf_index(pdg)]. */
typedef void pdf_xf_function(const pdf_set *pdf, const batch_real *x, const batch_real *q2,
                             batch_real xf[PDF_ROOM]);
SIMD_DECLARE(pdf_xf_function, pdf_xf_batch);

typedef void pdf_alpha_s_function(const pdf_set *pdf, const batch_real *q2, batch_real *alpha_s);
SIMD_DECLARE(pdf_alpha_s_function, pdf_alpha_s_batch);

#endif
