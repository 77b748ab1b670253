/* file.h: an HDF5 file as tables of numbers, with texts as attributes. */
#ifndef SQUALL_IO_HDF5_FILE_H
#define SQUALL_IO_HDF5_FILE_H
#include "config/settings.h"
#include "io/hdf5/library.h"

typedef struct {
    hdf5_id id;
    int failure; /* the errno of the first write that failed; nothing is written after it */
} hdf5_file;

typedef enum { HDF5_REAL, HDF5_INT32, HDF5_INT64 } hdf5_type;

typedef struct {
    hdf5_id id;
    hdf5_type type;
    int rank; /* 1 for a plain list, which has one column */
    uint64_t rows, columns;
} hdf5_table;

static inline size_t hdf5_row_size(const hdf5_table *table)
{
    return table->columns * (table->type == HDF5_INT32 ? 4 : 8);
}

/* `name` stands for the file in messages. It is closed with the arena at the latest. */
squall_status hdf5_open(arena *memory, const char *path, const char *name, bool create,
                        hdf5_file **out, squall_error *err);
void hdf5_close(hdf5_file *file);

/* An empty table; a plain list if `columns` is 0. Its chunks hold so many rows. */
hdf5_table hdf5_add_table(hdf5_file *file, const char *name, hdf5_type type, int columns,
                          int chunk_rows);

/* With `data` NULL the rows are zeros, and take no room. */
void hdf5_append(hdf5_file *file, hdf5_table *table, const void *data, uint64_t rows);

/* An attribute of a table or, by its id, of the file: a list, or one text if `n` is 0. */
void hdf5_write_texts(hdf5_file *file, hdf5_id owner, const char *name, const char *const *texts,
                      int n);

/* False if there is none of that name with one or two dimensions. It is read as doubles. */
bool hdf5_find_table(const hdf5_file *file, const char *name, hdf5_table *table);
bool hdf5_read(const hdf5_table *table, uint64_t first, uint64_t rows, double *values);

/* Empty if there is no such attribute of texts. */
text_list hdf5_read_texts(arena *memory, hdf5_id owner, const char *name);

#endif
