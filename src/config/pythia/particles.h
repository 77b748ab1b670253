/* particles.h: Pythia's commands on particles, such as "23:onIfAny = 11 13" and "6:m0 = 173". */
#ifndef SQUALL_CONFIG_PYTHIA_PARTICLES_H
#define SQUALL_CONFIG_PYTHIA_PARTICLES_H
#include "config/pythia/processes.h"

/* The decays of the Z that the file leaves on, as a bit for each fermion's code. */
unsigned command_z_fermions(command_lines *all);

/* "+" or "-" if only that W has decays left on, otherwise "". */
const char *command_w_charge(command_lines *all);

/* Masses, widths, lifetimes, stable particles and the channels of W, H and, unless the process has
 * decayed it, Z. */
void command_translate_particles(command_lines *all, command_process process);

#endif
