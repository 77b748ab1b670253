/* bare.h: the one stage of events that stay partons: it hangs the incoming ones on the beams. */
#ifndef SQUALL_EVENT_BARE_H
#define SQUALL_EVENT_BARE_H
#include "event/stage.h"

stage bare_stage(void);

#endif
