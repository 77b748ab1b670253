/* writer.h: an HDF5 output. Workers write events as flat records, which the format then deals out
 * to its tables, in order. */
#ifndef SQUALL_IO_HDF5_WRITER_H
#define SQUALL_IO_HDF5_WRITER_H
#include "io/format.h"
#include "io/hdf5/spool.h"

enum { HDF5_MAX_TABLES = 16 };

typedef struct {
    const table_format *format;
    const run_description *run;
    hdf5_file *file;
    int n_tables;
    hdf5_table tables[HDF5_MAX_TABLES];
    buffer *waiting[HDF5_MAX_TABLES]; /* rows that are not yet in the file */
    double cross_section[2];          /* and its error, as in the latest event */
    int most_particles;

    arena *memory;
    const char *path;
    const compression *packing;
    input *spooled; /* NULL if HDF5 writes to the path itself */
    sink *destination;
} hdf5_writer;

struct table_format {
    void (*begin)(hdf5_writer *writer);
    const char *(*store)(hdf5_writer *writer, const char *record); /* returns its end */
    void (*end)(hdf5_writer *writer);
};

squall_status hdf5_writer_start(arena *memory, const char *path, const table_format *format,
                                const compression *packing, const run_description *run,
                                hdf5_writer **out, squall_error *err);
squall_status hdf5_writer_write(hdf5_writer *writer, const buffer *records, squall_error *err);
squall_status hdf5_writer_close(hdf5_writer *writer, squall_error *err);

/* For formats. Tables are numbered as they are added; `columns` is 0 for a plain list. */
void hdf5_writer_add_table(hdf5_writer *writer, const char *name, hdf5_type type, int columns);

/* Appends to a table, and returns the end of the data. */
const char *hdf5_writer_push(hdf5_writer *writer, int table, const void *data, size_t size);
uint64_t hdf5_writer_rows(const hdf5_writer *writer, int table);

static inline char *put_bytes(char *out, const void *data, size_t size)
{
    memcpy(out, data, size);
    return out + size;
}

#endif
