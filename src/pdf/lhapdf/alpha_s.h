/* alpha_s.h: the coupling and the quark thresholds that a member's metadata describes. */
#ifndef SQUALL_PDF_LHAPDF_ALPHA_S_H
#define SQUALL_PDF_LHAPDF_ALPHA_S_H
#include "pdf/coupling.h"
#include "pdf/lhapdf/metadata.h"

/* Where c, b and t turn on in the densities. */
squall_status lhapdf_thresholds(const metadata *keys, double thresholds[3], squall_error *err);

squall_status lhapdf_coupling(arena *memory, const metadata *keys, pdf_coupling *out, int *loops,
                              squall_error *err);

#endif
