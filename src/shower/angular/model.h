/* model.h: the angular-ordered shower of Gieseke, Stephens and Webber, hep-ph/0310083. */
#ifndef SQUALL_SHOWER_ANGULAR_MODEL_H
#define SQUALL_SHOWER_ANGULAR_MODEL_H
#include "shower/work.h"

extern const shower_model angular_shower;

#endif
