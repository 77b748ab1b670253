/* processes.h: Pythia's process switches and phase-space cuts. */
#ifndef SQUALL_CONFIG_PYTHIA_PROCESSES_H
#define SQUALL_CONFIG_PYTHIA_PROCESSES_H
#include "config/pythia/lines.h"

typedef struct {
    bool is_hard;
    bool z_is_decayed; /* the process has the fermions of the Z in its place */
    bool w_has_one_charge;
} command_process;

/* `leptons` are the beams as a process names them, or NULL for hadrons. Switches that are no one
 * process of Squall's are left unhonoured. */
command_process command_translate_process(command_lines *all, const char *leptons);

#endif
