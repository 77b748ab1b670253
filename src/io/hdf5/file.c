/* HDF5 refuses a negative handle, so a sequence of calls needs to be checked only at its end. */
#include "io/hdf5/file.h"

#include "base/maths.h"

#include <errno.h>
#include <string.h>

enum { MAX_TEXTS = 1 << 16, MAX_TEXT_BYTES = 1 << 24, CACHE_SLOTS = 7 };

static void release_all(const hdf5_library *h5, const hdf5_id *ids, int n)
{
    for (int i = 0; i < n; i++)
        if (ids[i] > 0)
            h5->H5Idec_ref(ids[i]);
}

static void note(hdf5_file *file, bool done)
{
    if (!done && !file->failure)
        file->failure = errno ? errno : EIO;
}

void hdf5_close(hdf5_file *file)
{
    if (file->id <= 0)
        return;
    const hdf5_library *h5 = hdf5_library_enter();
    errno = 0;
    note(file, h5->H5Fflush(file->id, 0) >= 0);
    if (!file->failure) /* closing would then leave HDF5 with freed memory in use */
        note(file, h5->H5Fclose(file->id) >= 0);
    hdf5_library_leave();
    file->id = 0;
}

static void release(void *file)
{
    hdf5_close(file);
}

squall_status hdf5_open(arena *memory, const char *path, const char *name, bool create,
                        hdf5_file **out, squall_error *err)
{
    TRY(hdf5_library_load(name, err));
    hdf5_file *file = *out = ARENA_NEW(memory, hdf5_file, 1);
    if (!file || !arena_adopt(memory, file, release))
        return error_no_memory(err);
    const hdf5_library *h5 = hdf5_library_enter();
    const hdf5_id access = h5->H5Pcreate(*h5->H5P_CLS_FILE_ACCESS_ID_g);
    h5->H5Pset_fclose_degree(access, HDF5_CLOSE_STRONG);
    errno = 0;
    file->id = create ? h5->H5Fcreate(path, HDF5_TRUNCATE, HDF5_DEFAULT, access)
                      : h5->H5Fopen(path, HDF5_READ_ONLY, access);
    note(file, file->id > 0);
    release_all(h5, &access, 1);
    hdf5_library_leave();
    if (!file->failure)
        return SQUALL_OK;
    if (create)
        return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s: %s", name,
                         strerror(file->failure));
    return error_set(err, SQUALL_ERR_INPUT,
                     "cannot read %s: it is truncated, damaged, or still being written", name);
}

static hdf5_id type_id(const hdf5_library *h5, hdf5_type type)
{
    return type == HDF5_REAL    ? *h5->H5T_NATIVE_DOUBLE_g
           : type == HDF5_INT32 ? *h5->H5T_NATIVE_INT32_g
                                : *h5->H5T_NATIVE_INT64_g;
}

hdf5_table hdf5_add_table(hdf5_file *file, const char *name, hdf5_type type, int columns,
                          int chunk_rows)
{
    hdf5_table table = {0, type, columns > 0 ? 2 : 1, 0, columns > 0 ? (uint64_t)columns : 1};
    const uint64_t size[2] = {0, table.columns}, most[2] = {UINT64_MAX, table.columns};
    const uint64_t chunk[2] = {(uint64_t)chunk_rows, table.columns};
    const hdf5_library *h5 = hdf5_library_enter();
    enum { SPACE, LINK, CREATION, ACCESS };
    const hdf5_id ids[] = {h5->H5Screate_simple(table.rank, size, most),
                           h5->H5Pcreate(*h5->H5P_CLS_LINK_CREATE_ID_g),
                           h5->H5Pcreate(*h5->H5P_CLS_DATASET_CREATE_ID_g),
                           h5->H5Pcreate(*h5->H5P_CLS_DATASET_ACCESS_ID_g)};
    h5->H5Pset_create_intermediate_group(ids[LINK], 1);
    h5->H5Pset_chunk(ids[CREATION], table.rank, chunk);
    h5->H5Pset_obj_track_times(ids[CREATION], 0); /* equal runs give equal bytes */
    h5->H5Pset_chunk_cache(ids[ACCESS], CACHE_SLOTS, chunk[0] * hdf5_row_size(&table), 1.0);
    table.id = h5->H5Dcreate2(file->id, name, type_id(h5, type), ids[SPACE], ids[LINK],
                              ids[CREATION], ids[ACCESS]);
    note(file, table.id > 0);
    release_all(h5, ids, COUNT_OF(ids));
    hdf5_library_leave();
    return table;
}

/* Whole rows, as a space in memory and one in the file. */
static bool select_rows(const hdf5_library *h5, const hdf5_table *table, uint64_t first,
                        uint64_t rows, hdf5_id spaces[2])
{
    const uint64_t start[2] = {first, 0}, count[2] = {rows, table->columns};
    spaces[0] = h5->H5Screate_simple(table->rank, count, NULL);
    spaces[1] = h5->H5Dget_space(table->id);
    return h5->H5Sselect_hyperslab(spaces[1], HDF5_SELECT_SET, start, NULL, count, NULL) >= 0;
}

void hdf5_append(hdf5_file *file, hdf5_table *table, const void *data, uint64_t rows)
{
    const uint64_t first = table->rows;
    table->rows += rows;
    if (file->failure || rows == 0)
        return;
    const hdf5_library *h5 = hdf5_library_enter();
    hdf5_id spaces[2] = {0, 0};
    errno = 0;
    note(file, h5->H5Dset_extent(table->id, (uint64_t[]){table->rows, table->columns}) >= 0);
    if (data)
        note(file, select_rows(h5, table, first, rows, spaces) &&
                       h5->H5Dwrite(table->id, type_id(h5, table->type), spaces[0], spaces[1],
                                    HDF5_DEFAULT, data) >= 0);
    release_all(h5, spaces, 2);
    hdf5_library_leave();
}

void hdf5_write_texts(hdf5_file *file, hdf5_id owner, const char *name, const char *const *texts,
                      int n)
{
    const hdf5_library *h5 = hdf5_library_enter();
    const hdf5_id type = h5->H5Tcopy(*h5->H5T_C_S1_g);
    h5->H5Tset_size(type, SIZE_MAX); /* of variable length */
    h5->H5Tset_cset(type, HDF5_UTF8);
    const hdf5_id space = n > 0 ? h5->H5Screate_simple(1, &(uint64_t){(uint64_t)n}, NULL)
                                : h5->H5Screate(HDF5_SCALAR);
    const hdf5_id attribute = h5->H5Acreate2(owner, name, type, space, HDF5_DEFAULT, HDF5_DEFAULT);
    note(file, h5->H5Awrite(attribute, type, texts) >= 0);
    release_all(h5, (hdf5_id[]){attribute, space, type}, 3);
    hdf5_library_leave();
}

bool hdf5_find_table(const hdf5_file *file, const char *name, hdf5_table *table)
{
    const hdf5_library *h5 = hdf5_library_enter();
    const hdf5_id id = h5->H5Dopen2(file->id, name, HDF5_DEFAULT), space = h5->H5Dget_space(id);
    const int rank = h5->H5Sget_simple_extent_ndims(space);
    uint64_t size[2] = {0, 1};
    const bool found =
        (rank == 1 || rank == 2) && h5->H5Sget_simple_extent_dims(space, size, NULL) >= 0;
    *table = (hdf5_table){id, HDF5_REAL, rank, size[0], size[1]};
    release_all(h5, &space, 1);
    hdf5_library_leave();
    return found;
}

bool hdf5_read(const hdf5_table *table, uint64_t first, uint64_t rows, double *values)
{
    const hdf5_library *h5 = hdf5_library_enter();
    hdf5_id spaces[2];
    const bool done = select_rows(h5, table, first, rows, spaces) &&
                      h5->H5Dread(table->id, *h5->H5T_NATIVE_DOUBLE_g, spaces[0], spaces[1],
                                  HDF5_DEFAULT, values) >= 0;
    release_all(h5, spaces, 2);
    hdf5_library_leave();
    return done;
}

/* Texts of variable length come as pointers, and others side by side. */
static text_list read_texts(const hdf5_library *h5, arena *memory, hdf5_id attribute, hdf5_id type,
                            int n)
{
    const bool variable = h5->H5Tis_variable_str(type) > 0;
    const size_t size = variable ? sizeof(char *) : h5->H5Tget_size(type);
    char *raw = size * (size_t)n <= MAX_TEXT_BYTES ? arena_alloc(memory, (size_t)n, size) : NULL;
    const char **items = ARENA_NEW(memory, const char *, n);
    if (!raw || !items || h5->H5Aread(attribute, type, raw) < 0)
        return (text_list){0};
    bool whole = true;
    for (int i = 0; i < n; i++) {
        char *text = raw + size * (size_t)i;
        if (variable)
            text = ((char **)raw)[i];
        items[i] =
            text ? arena_text(memory, text, strnlen(text, variable ? MAX_TEXT_BYTES : size)) : "";
        whole &= items[i] != NULL;
        if (variable)
            h5->H5free_memory(text);
    }
    return (text_list){whole ? n : 0, items};
}

text_list hdf5_read_texts(arena *memory, hdf5_id owner, const char *name)
{
    const hdf5_library *h5 = hdf5_library_enter();
    const hdf5_id attribute = h5->H5Aopen(owner, name, HDF5_DEFAULT);
    const hdf5_id type = h5->H5Aget_type(attribute), space = h5->H5Aget_space(attribute);
    const int64_t n = h5->H5Sget_simple_extent_npoints(space);
    text_list texts = {0};
    if (n > 0 && n <= MAX_TEXTS && h5->H5Tget_class(type) == HDF5_CLASS_STRING)
        texts = read_texts(h5, memory, attribute, type, (int)n);
    release_all(h5, (hdf5_id[]){space, type, attribute}, 3);
    hdf5_library_leave();
    return texts;
}
