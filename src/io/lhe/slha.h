/* slha.h: the masses, quantum numbers and decay tables of a SUSY Les Houches Accord file (Skands et
 * al., hep-ph/0311123; QNUMBERS in Alwall et al., arXiv:0712.3311). */
#ifndef SQUALL_IO_LHE_SLHA_H
#define SQUALL_IO_LHE_SLHA_H
#include "io/lhe/text.h"
#include "model/model.h"

enum { SLHA_MAX_MB = 32 };

/* The contents of a header's <slha>; they start at NULL if it has none. */
squall_status slha_in_header(arena *memory, const lhe_text *header, lhe_text *out,
                             squall_error *err);
squall_status slha_in_file(arena *memory, const char *path, lhe_text *out, squall_error *err);

/* The model of the settings, with the spectrum's particles and decay tables, and with its masses
 * and widths of t, W, Z and H where the card gives none. The text must outlast it. */
squall_status slha_make_model(arena *memory, const settings *config, const lhe_text *text,
                              const standard_model **out, squall_error *err);

#endif
