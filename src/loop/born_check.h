/* born_check.h: whether a provider means the same subprocess, with the same parameters. */
#ifndef SQUALL_LOOP_BORN_CHECK_H
#define SQUALL_LOOP_BORN_CHECK_H
#include "loop/provider.h"

/* Compares its squared tree amplitude with Squall's at a few points. `scratch` holds the latter. */
squall_status born_check(arena *scratch, amplitude_compiler *compiler, double tolerance,
                         const loop_provider *provider, const contract_item *item,
                         const amplitude_request *request, squall_error *err);

#endif
