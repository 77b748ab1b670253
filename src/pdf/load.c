/* load.c: from the name of a set to the set. */
#include "pdf/builtin.h"

squall_status pdf_load(arena *memory, const char *name, const pdf_set **out, squall_error *err)
{
    for (int i = 0; i < BUILTIN_SETS; i++)
        if (strcmp(name, builtin_sets[i].name) == 0)
            return dglap_solve(memory, &builtin_sets[i], out, err);
    return error_set(err, SQUALL_ERR_INPUT, "no set of parton densities is called '%s'", name);
}
