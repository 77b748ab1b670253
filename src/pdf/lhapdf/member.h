/* member.h: one member of an LHAPDF 6 set (Buckley et al., arXiv:1412.7420), from its files. */
#ifndef SQUALL_PDF_LHAPDF_MEMBER_H
#define SQUALL_PDF_LHAPDF_MEMBER_H
#include "pdf/pdf.h"

/* `stem` is the path of the set's files, less ".info" or "_0000.dat". With a `sibling`, the member
 * is lean and shares its axes where they are the same. */
squall_status lhapdf_load_member(arena *memory, const char *stem, int member,
                                 const pdf_set *sibling, const pdf_set **out, squall_error *err);

#endif
