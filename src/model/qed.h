/* qed.h: the coupling of real photons. */
#ifndef SQUALL_MODEL_QED_H
#define SQUALL_MODEL_QED_H

#define QED_ALPHA (1.0 / 137.036)

#endif
