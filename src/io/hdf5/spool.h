/* spool.h: HDF5 reads and writes only plain files, so what is packed or goes through a pipe passes
 * through a temporary one, in $TMPDIR. */
#ifndef SQUALL_IO_HDF5_SPOOL_H
#define SQUALL_IO_HDF5_SPOOL_H
#include "io/compress.h"
#include "io/hdf5/file.h"
#include "io/input.h"
#include "io/sink.h"

#define HDF5_SIGNATURE "\x89HDF"

/* Opens the HDF5 file that `source` has been opened on, and has given the bytes of `start`. */
squall_status spool_open_input(arena *memory, const char *path, input *source, const buffer *start,
                               hdf5_file **out, squall_error *err);

/* A new HDF5 file without a name, and the means to read its bytes once it is closed. */
squall_status spool_create(arena *memory, const char *name, hdf5_file **file, input **bytes,
                           squall_error *err);

/* Hands those bytes on and closes the destination. `packing` may be NULL. */
squall_status spool_deliver(arena *memory, input *bytes, const compression *packing,
                            sink *destination, squall_error *err);

#endif
