/* particle_name.h: the names of data/particles.txt, such as Lambda_c~-, as physicists write them.
 */
#ifndef SQUALL_REPORT_PARTICLE_NAME_H
#define SQUALL_REPORT_PARTICLE_NAME_H
#include "model/species.h"

enum { PARTICLE_NAME_ROOM = 128 };

/* As TeX, between dollar signs. */
void particle_name_tex(const species *kind, char out[PARTICLE_NAME_ROOM]);

#endif
