/* library.h: the calls of HDF5 1.10 and later that Squall uses, loaded when they are first needed.
 * Handles are 64-bit integers, and a negative result is a failure. */
#ifndef SQUALL_IO_HDF5_LIBRARY_H
#define SQUALL_IO_HDF5_LIBRARY_H
#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

typedef int64_t hdf5_id;

enum {
    HDF5_DEFAULT = 0,
    HDF5_READ_ONLY = 0,
    HDF5_TRUNCATE = 2,
    HDF5_SCALAR = 0,
    HDF5_SELECT_SET = 0,
    HDF5_CLOSE_STRONG = 3,
    HDF5_UTF8 = 1,
    HDF5_CLASS_STRING = 3
};

#define HDF5_CALLS(X)                                                                              \
    X(int, H5dont_atexit, void)                                                                    \
    X(int, H5open, void)                                                                           \
    X(int, H5get_libversion, unsigned *, unsigned *, unsigned *)                                   \
    X(int, H5free_memory, void *)                                                                  \
    X(int, H5Eset_auto2, hdf5_id, void *, void *)                                                  \
    X(int, H5Idec_ref, hdf5_id)                                                                    \
    X(hdf5_id, H5Pcreate, hdf5_id)                                                                 \
    X(int, H5Pset_fclose_degree, hdf5_id, int)                                                     \
    X(int, H5Pset_chunk, hdf5_id, int, const uint64_t *)                                           \
    X(int, H5Pset_chunk_cache, hdf5_id, size_t, size_t, double)                                    \
    X(int, H5Pset_obj_track_times, hdf5_id, unsigned)                                              \
    X(int, H5Pset_create_intermediate_group, hdf5_id, unsigned)                                    \
    X(hdf5_id, H5Fcreate, const char *, unsigned, hdf5_id, hdf5_id)                                \
    X(hdf5_id, H5Fopen, const char *, unsigned, hdf5_id)                                           \
    X(int, H5Fflush, hdf5_id, int)                                                                 \
    X(int, H5Fclose, hdf5_id)                                                                      \
    X(hdf5_id, H5Screate, int)                                                                     \
    X(hdf5_id, H5Screate_simple, int, const uint64_t *, const uint64_t *)                          \
    X(int, H5Sget_simple_extent_ndims, hdf5_id)                                                    \
    X(int, H5Sget_simple_extent_dims, hdf5_id, uint64_t *, uint64_t *)                             \
    X(int64_t, H5Sget_simple_extent_npoints, hdf5_id)                                              \
    X(int, H5Sselect_hyperslab, hdf5_id, int, const uint64_t *, const uint64_t *,                  \
      const uint64_t *, const uint64_t *)                                                          \
    X(hdf5_id, H5Dcreate2, hdf5_id, const char *, hdf5_id, hdf5_id, hdf5_id, hdf5_id, hdf5_id)     \
    X(hdf5_id, H5Dopen2, hdf5_id, const char *, hdf5_id)                                           \
    X(hdf5_id, H5Dget_space, hdf5_id)                                                              \
    X(int, H5Dset_extent, hdf5_id, const uint64_t *)                                               \
    X(int, H5Dwrite, hdf5_id, hdf5_id, hdf5_id, hdf5_id, hdf5_id, const void *)                    \
    X(int, H5Dread, hdf5_id, hdf5_id, hdf5_id, hdf5_id, hdf5_id, void *)                           \
    X(hdf5_id, H5Tcopy, hdf5_id)                                                                   \
    X(int, H5Tset_size, hdf5_id, size_t)                                                           \
    X(int, H5Tset_cset, hdf5_id, int)                                                              \
    X(size_t, H5Tget_size, hdf5_id)                                                                \
    X(int, H5Tget_class, hdf5_id)                                                                  \
    X(int, H5Tis_variable_str, hdf5_id)                                                            \
    X(hdf5_id, H5Acreate2, hdf5_id, const char *, hdf5_id, hdf5_id, hdf5_id, hdf5_id)              \
    X(hdf5_id, H5Aopen, hdf5_id, const char *, hdf5_id)                                            \
    X(hdf5_id, H5Aget_type, hdf5_id)                                                               \
    X(hdf5_id, H5Aget_space, hdf5_id)                                                              \
    X(int, H5Awrite, hdf5_id, hdf5_id, const void *)                                               \
    X(int, H5Aread, hdf5_id, hdf5_id, void *)

#define HDF5_HANDLES(X)                                                                            \
    X(H5T_NATIVE_DOUBLE_g)                                                                         \
    X(H5T_NATIVE_INT32_g)                                                                          \
    X(H5T_NATIVE_INT64_g)                                                                          \
    X(H5T_C_S1_g)                                                                                  \
    X(H5P_CLS_FILE_ACCESS_ID_g)                                                                    \
    X(H5P_CLS_DATASET_CREATE_ID_g)                                                                 \
    X(H5P_CLS_DATASET_ACCESS_ID_g)                                                                 \
    X(H5P_CLS_LINK_CREATE_ID_g)

typedef struct {
#define AS_CALL(result, name, ...) result (*(name))(__VA_ARGS__);
#define AS_HANDLE(name) const hdf5_id *(name);
    HDF5_CALLS(AS_CALL)
    HDF5_HANDLES(AS_HANDLE)
#undef AS_CALL
#undef AS_HANDLE
} hdf5_library;

/* Refuses, naming `path` as the file that needs it, if there is no library. */
squall_status hdf5_library_load(const char *path, squall_error *err);

/* Once it is loaded. Few builds of HDF5 are safe for threads, so calls go between these two. */
const hdf5_library *hdf5_library_enter(void);
void hdf5_library_leave(void);

#endif
