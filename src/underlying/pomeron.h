/* pomeron.h: the parton densities of the pomeron. */
#ifndef SQUALL_UNDERLYING_POMERON_H
#define SQUALL_UNDERLYING_POMERON_H
#include "pdf/pdf.h"

squall_status pomeron_pdf_create(arena *memory, const pdf_set **out, squall_error *err);

#endif
