#include "io/hdf5/writer.h"

#include "io/lhe/paths.h"

/* Rows go to the file in whole chunks, so that its bytes do not depend on where blocks end. */
enum { CHUNK_BYTES = 1 << 16 };

static size_t chunk_rows(const hdf5_table *table)
{
    return 1 + (CHUNK_BYTES - 1) / hdf5_row_size(table);
}

void hdf5_writer_add_table(hdf5_writer *writer, const char *name, hdf5_type type, int columns)
{
    const hdf5_table shape = {.type = type, .columns = columns > 0 ? (uint64_t)columns : 1};
    writer->tables[writer->n_tables++] =
        hdf5_add_table(writer->file, name, type, columns, (int)chunk_rows(&shape));
}

const char *hdf5_writer_push(hdf5_writer *writer, int table, const void *data, size_t size)
{
    hdf5_table *to = &writer->tables[table];
    buffer *waiting = writer->waiting[table];
    buffer_append(waiting, data, size);
    const size_t chunk = chunk_rows(to) * hdf5_row_size(to);
    while (waiting->size >= chunk) {
        hdf5_append(writer->file, to, waiting->data, chunk_rows(to));
        waiting->size -= chunk;
        memmove(waiting->data, waiting->data + chunk, waiting->size);
    }
    return (const char *)data + size;
}

uint64_t hdf5_writer_rows(const hdf5_writer *writer, int table)
{
    const hdf5_table *to = &writer->tables[table];
    return to->rows + writer->waiting[table]->size / hdf5_row_size(to);
}

static squall_status report(const hdf5_writer *writer, squall_error *err)
{
    for (int i = 0; i < writer->n_tables; i++)
        if (writer->waiting[i]->failed)
            return error_no_memory(err);
    if (!writer->file->failure)
        return SQUALL_OK;
    return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s%s: %s", writer->path,
                     writer->spooled ? " to a temporary file" : "",
                     strerror(writer->file->failure));
}

squall_status hdf5_writer_start(arena *memory, const char *path, const table_format *format,
                                const compression *packing, const run_description *run,
                                hdf5_writer **out, squall_error *err)
{
    hdf5_writer *writer = ARENA_NEW(memory, hdf5_writer, 1);
    if (!writer)
        return error_no_memory(err);
    *writer = (hdf5_writer){.format = format,
                            .run = run,
                            .cross_section = {run->cross_section, run->cross_section_error},
                            .memory = memory,
                            .path = path,
                            .packing = packing};
    for (int i = 0; i < HDF5_MAX_TABLES; i++) {
        writer->waiting[i] = buffer_create(memory);
        if (!writer->waiting[i])
            return error_no_memory(err);
    }
    if (packing || lhe_path_is_pipe(path)) {
        TRY(spool_create(memory, path, &writer->file, &writer->spooled, err));
        TRY(sink_open(memory, path, &writer->destination, err));
    } else {
        TRY(hdf5_open(memory, path, path, true, &writer->file, err));
    }
    hdf5_write_texts(writer->file, writer->file->id, "squall_version", &run->version, 0);
    if (run->settings)
        hdf5_write_texts(writer->file, writer->file->id, "settings", &run->settings, 0);
    format->begin(writer);
    *out = writer;
    return report(writer, err);
}

squall_status hdf5_writer_write(hdf5_writer *writer, const buffer *records, squall_error *err)
{
    for (size_t done = 0; done < records->size;)
        done = (size_t)(writer->format->store(writer, records->data + done) - records->data);
    return report(writer, err);
}

squall_status hdf5_writer_close(hdf5_writer *writer, squall_error *err)
{
    for (int i = 0; i < writer->n_tables; i++) {
        hdf5_table *table = &writer->tables[i];
        hdf5_append(writer->file, table, writer->waiting[i]->data,
                    writer->waiting[i]->size / hdf5_row_size(table));
    }
    writer->format->end(writer);
    hdf5_close(writer->file);
    TRY(report(writer, err));
    if (!writer->spooled)
        return SQUALL_OK;
    TRY(spool_deliver(writer->memory, writer->spooled, writer->packing, writer->destination, err));
    if (input_failure(writer->spooled))
        return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s from its temporary file: %s",
                         writer->path, input_failure(writer->spooled));
    return SQUALL_OK;
}
