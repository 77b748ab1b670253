#include "io/output.h"

#include "io/hdf5/writer.h"

static const event_format *const FORMATS[] = {&HEPMC3_FORMAT, &HEPMC2_FORMAT, &LHE_FORMAT,
                                              &LHEH5_FORMAT, &COLUMNS_FORMAT};

struct output {
    const event_format *format;
    const compression *packing; /* of the blocks; NULL for none */
    run_description run;
    size_t names_size;
    arena *memory;
    const char *path;
    sink *destination; /* NULL until it is started, and for HDF5 */
    hdf5_writer *tables;
    output_block *header, *footer;
};

struct output_formatter {
    const output *file;
    event_layout *layout;
    void *packer;
    buffer *text;
    squall_error fault; /* the first event that could not be written */
};

struct output_block {
    buffer *bytes;
};

static squall_status choose_format(output *file, const char *path, squall_error *err)
{
    file->format = strcmp(path, "-") == 0 ? &HEPMC3_FORMAT : NULL;
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (compression_path_has_ending(path, FORMATS[i]->ending))
            file->format = FORMATS[i];
    if (!file->format) {
        error_set(err, SQUALL_ERR_SETTING,
                  "cannot tell the format of '%s'; the endings are .hepmc, .hepmc2, .lhe, .lheh5, "
                  ".h5, .yoda and .html, each also with .gz or .zst, and - is HepMC3 on standard "
                  "output",
                  path);
        return SQUALL_ERR_SETTING;
    }
    if (file->format->tables)
        return hdf5_library_load(path, err);
    file->packing = compression_of_path(path);
    return SQUALL_OK;
}

squall_status output_check_path(const char *path, squall_error *err)
{
    TRY(choose_format(&(output){0}, path, err));
    return sink_check(path, err);
}

bool output_needs_hard_event(const output *file)
{
    return file->format->writes_hard_event;
}

output_formatter *output_formatter_create(const output *file, arena *memory)
{
    output_formatter *formatter = ARENA_NEW(memory, output_formatter, 1);
    if (!formatter)
        return NULL;
    formatter->file = file;
    formatter->layout = layout_create(memory);
    formatter->text = buffer_create(memory);
    if (file->packing && file->packing->create_work) {
        formatter->packer = file->packing->create_work(memory);
        if (!formatter->packer)
            return NULL;
    }
    return formatter->layout && formatter->text ? formatter : NULL;
}

output_block *output_block_create(arena *memory)
{
    output_block *block = ARENA_NEW(memory, output_block, 1);
    if (!block)
        return NULL;
    block->bytes = buffer_create(memory);
    return block->bytes ? block : NULL;
}

/* Lays the event out, or says why it cannot be written. */
static const char *prepare(output_formatter *formatter, const event *ev)
{
    const output *file = formatter->file;
    if (ev->n_weights != file->run.n_weights)
        return "its weights do not match their names";
    if (file->format->writes_hard_event && ev->n_systems != 1)
        return "a Les Houches file needs one hard scattering";
    if (file->format == &LHEH5_FORMAT && ev->info.group_size > 0)
        return "LHEH5 has no groups of events and counter-events";
    return layout_build(formatter->layout, ev) ? NULL : "it does not all descend from the beams";
}

void output_append(output_formatter *formatter, const event *finished, const event *hard)
{
    const output *file = formatter->file;
    const event *ev = file->format->writes_hard_event ? hard : finished;
    const char *fault = prepare(formatter, ev);
    if (fault) {
        if (formatter->fault.status == SQUALL_OK)
            error_set(&formatter->fault, SQUALL_ERR_OUTPUT, "cannot write event %llu: %s",
                      (unsigned long long)ev->info.index, fault);
        return;
    }
    const size_t items = (size_t)ev->n_particles + ev->n_vertices + ev->n_weights;
    char *out = buffer_reserve(formatter->text, FORMAT_ROOM_PER_EVENT + file->names_size +
                                                    FORMAT_ROOM_PER_ITEM * items);
    if (out)
        buffer_commit(formatter->text,
                      file->format->write_event(out, &file->run, formatter->layout));
}

squall_status output_seal(output_formatter *formatter, output_block *block, squall_error *err)
{
    const compression *packing = formatter->file->packing;
    buffer *text = formatter->text;
    block->bytes->size = 0;
    if (formatter->fault.status != SQUALL_OK) {
        *err = formatter->fault;
        return err->status;
    }
    if (text->failed)
        return error_no_memory(err);
    if (!packing) {
        const buffer emptied = *block->bytes;
        *block->bytes = *text;
        *text = emptied;
    } else if (text->size > 0 && !packing->pack(formatter->packer, text, block->bytes)) {
        return error_no_memory(err);
    }
    text->size = 0;
    return SQUALL_OK;
}

squall_status output_write(output *file, const output_block *block, squall_error *err)
{
    if (file->tables)
        return hdf5_writer_write(file->tables, block->bytes, err);
    return sink_write(file->destination, block->bytes->data, block->bytes->size, err);
}

/* Readers split names at blanks, and the formats quote them in different ways. */
static const char *plain_name(arena *memory, const char *name)
{
    char *copy = arena_text(memory, name, strlen(name));
    for (char *c = copy; c && *c; c++)
        if ((unsigned char)*c <= ' ' || strchr("\"'<>&\\", *c))
            *c = '_';
    return copy;
}

static bool keep_description(output *file, arena *memory, const run_description *run)
{
    const char **names = ARENA_NEW(memory, const char *, run->n_weights);
    if (!names)
        return false;
    for (int i = 0; i < run->n_weights; i++) {
        names[i] = plain_name(memory, run->weight_names[i]);
        if (!names[i])
            return false;
        file->names_size += strlen(names[i]);
    }
    file->run = *run;
    file->run.weight_names = names;
    return true;
}

/* Seals the header and the footer, so that closing needs no memory. */
static squall_status seal_ends(output *file, output_block *header, squall_error *err)
{
    arena scratch = {0};
    output_formatter *formatter = output_formatter_create(file, &scratch);
    squall_status status = formatter ? SQUALL_OK : error_no_memory(err);
    if (status == SQUALL_OK) {
        file->format->write_header(formatter->text, &file->run);
        status = output_seal(formatter, header, err);
    }
    if (status == SQUALL_OK) {
        file->format->write_footer(formatter->text, &file->run);
        status = output_seal(formatter, file->footer, err);
    }
    arena_free(&scratch);
    return status;
}

squall_status output_create(arena *memory, const char *path, const run_description *run,
                            output **out, squall_error *err)
{
    output *file = ARENA_NEW(memory, output, 1);
    output_block *header = output_block_create(memory);
    if (!file || !header || !keep_description(file, memory, run))
        return error_no_memory(err);
    file->footer = output_block_create(memory);
    if (!file->footer)
        return error_no_memory(err);
    TRY(choose_format(file, path, err));
    if (!file->format->tables)
        TRY(seal_ends(file, header, err));
    file->memory = memory;
    file->path = path;
    file->header = header;
    *out = file;
    return SQUALL_OK;
}

squall_status output_start(output *file, squall_error *err)
{
    if (file->format->tables)
        return hdf5_writer_start(file->memory, file->path, file->format->tables,
                                 compression_of_path(file->path), &file->run, &file->tables, err);
    TRY(sink_open(file->memory, file->path, &file->destination, err));
    return output_write(file, file->header, err);
}

buffer *output_block_bytes(output_block *block)
{
    return block->bytes;
}

squall_status output_close(output *file, squall_error *err)
{
    if (file->tables)
        return hdf5_writer_close(file->tables, err);
    output_write(file, file->footer, err); /* a failure is remembered */
    return sink_close(file->destination, err);
}
