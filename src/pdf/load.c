/* load.c: from the name of a set to the set. */
#include "base/spelling.h"
#include "pdf/builtin.h"
#include "pdf/lhapdf/files.h"
#include "pdf/lhapdf/member.h"
#include "pdf/set.h"

#include <stdio.h>
#include <stdlib.h>

static const char digits[] = "0123456789";

/* Removes the ending, if the name has it. */
static bool cut_ending(char *name, const char *ending)
{
    const size_t length = strlen(name), cut = strlen(ending);
    if (length <= cut || strcmp(name + length - cut, ending) != 0)
        return false;
    name[length - cut] = '\0';
    return true;
}

/* Removes a number that ends the name after `mark`, and returns it; -1 if there is none. */
static int cut_number(char *name, char mark)
{
    char *at = strrchr(name, mark);
    const size_t length = at ? strlen(at + 1) : 0;
    if (length == 0 || length > 9 || strspn(at + 1, digits) != length)
        return -1;
    *at = '\0';
    return (int)strtol(at + 1, NULL, 10);
}

/* The .info file of a set that is given by its folder; NULL if there is none. */
static const char *info_in_folder(arena *scratch, const char *folder)
{
    const char *slash = strrchr(folder, '/');
    const char *path = file_name(scratch, "%s/%s.info", folder, slash ? slash + 1 : folder);
    return file_exists(path) ? path : NULL;
}

static squall_status refuse_name(const char *name, const search_path *search, squall_error *err)
{
    const char *slash = strrchr(name, '/');
    if (slash)
        return error_set(err, SQUALL_ERR_INPUT,
                         "no LHAPDF set at %s: there is no file %s.info in it", name, slash + 1);
    const char *names[BUILTIN_SETS];
    for (int i = 0; i < BUILTIN_SETS; i++)
        names[i] = builtin_sets[i].name;
    char folders[sizeof err->message] = "";
    for (int i = 0; i < search->size; i++) {
        const size_t used = strlen(folders);
        snprintf(folders + used, sizeof folders - used, "%s, ", search->folders[i]);
    }
    return error_set(err, SQUALL_ERR_INPUT,
                     "no set of parton densities is called '%s'. The nearest built-in one is %s. "
                     "For an LHAPDF set, add the folder that holds it to LHAPDF_DATA_PATH; looked "
                     "in %sthe current folder",
                     name, names[spelling_nearest(name, names, BUILTIN_SETS)], folders);
}

static squall_status refuse_member(const char *name, int member, squall_error *err)
{
    return error_set(err, SQUALL_ERR_INPUT,
                     "the built-in set %s has no member %d, only its central one, 0", name, member);
}

/* `name` is that of an LHAPDF set, or its folder. */
static squall_status load_set(arena *memory, arena *scratch, const char *name, int member,
                              const pdf_set **out, squall_error *err)
{
    search_path search;
    TRY(search_path_read(scratch, &search, err));
    const char *info = NULL;
    if (!strchr(name, '/'))
        info = search_path_find(scratch, &search, file_name(scratch, "%s/%s.info", name, name));
    if (!info)
        info = info_in_folder(scratch, name);
    if (!info)
        return refuse_name(name, &search, err);
    const char *stem = arena_text(scratch, info, strlen(info) - strlen(".info"));
    return stem ? lhapdf_load_member(memory, stem, member, NULL, out, err) : error_no_memory(err);
}

static squall_status load_named(arena *memory, arena *scratch, char *name, const pdf_set **out,
                                squall_error *err)
{
    if (cut_ending(name, ".info"))
        return lhapdf_load_member(memory, name, 0, NULL, out, err);
    if (cut_ending(name, ".dat")) {
        const int member = cut_number(name, '_');
        if (member < 0)
            return error_set(err, SQUALL_ERR_INPUT,
                             "%s.dat is not named as an LHAPDF member is, like SET_0000.dat", name);
        return lhapdf_load_member(memory, name, member, NULL, out, err);
    }
    const int member = cut_number(name, '/');
    cut_ending(name, "/");
    for (int i = 0; i < BUILTIN_SETS; i++)
        if (strcmp(name, builtin_sets[i].name) == 0)
            return member > 0 ? refuse_member(name, member, err)
                              : dglap_solve(memory, &builtin_sets[i], out, err);
    return load_set(memory, scratch, name, member > 0 ? member : 0, out, err);
}

squall_status pdf_load(arena *memory, const char *name, const pdf_set **out, squall_error *err)
{
    arena scratch = {0};
    char *copy = arena_text(&scratch, name, strlen(name));
    const squall_status status =
        copy ? load_named(memory, &scratch, copy, out, err) : error_no_memory(err);
    arena_free(&scratch);
    return status;
}

squall_status pdf_load_member(arena *memory, const pdf_set *loaded, int member, const pdf_set **out,
                              squall_error *err)
{
    *out = loaded;
    if (member == loaded->info.member)
        return SQUALL_OK;
    if (!loaded->stem)
        return refuse_member(loaded->info.name, member, err);
    return lhapdf_load_member(memory, loaded->stem, member, loaded, out, err);
}
