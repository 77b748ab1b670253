/* model.h: the virtuality-ordered shower of Pythia before 6.4 (hep-ph/0603175, section 10) and of
 * Sherpa before 1.2. */
#ifndef SQUALL_SHOWER_VIRTUALITY_MODEL_H
#define SQUALL_SHOWER_VIRTUALITY_MODEL_H
#include "shower/work.h"

extern const shower_model virtuality_shower;

#endif
