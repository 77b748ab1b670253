/* ckm.h: the quark mixing matrix. */
#ifndef SQUALL_MODEL_CKM_H
#define SQUALL_MODEL_CKM_H
#include <complex.h>

/* V for an up-type and a down-type quark, given by their positive codes. Exactly unitary. */
double complex ckm_element(int up, int down);

#endif
