/* qcd.h: the colour factors of SU(3). */
#ifndef SQUALL_MODEL_QCD_H
#define SQUALL_MODEL_QCD_H

#define QCD_NC 3.0
#define QCD_CA 3.0
#define QCD_CF (4.0 / 3.0)
#define QCD_TR 0.5

#endif
