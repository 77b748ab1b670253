/* Final particles as columns, with the offset at which each event's begin. */
#include "io/hdf5/writer.h"

static const char *const REALS[] = {"particles/px", "particles/py", "particles/pz",
                                    "particles/e",  "particles/m",  "particles/x",
                                    "particles/y",  "particles/z",  "particles/ct"};
enum { INDEX, OFFSETS, WEIGHTS, PDG, FIRST_REAL, N_REALS = COUNT_OF(REALS) };

/* The weights follow, and then each column of the particles. */
typedef struct {
    int64_t index, n_particles;
    double cross_section[2];
} record_start;

static char *write_event(char *out, const run_description *run, const event_layout *layout)
{
    const event *ev = layout->ev;
    size_t n = 0;
    for (int i = 0; i < ev->n_particles; i++)
        n += event_is_final(ev, i);
    const record_start start = {(int64_t)ev->info.index,
                                (int64_t)n,
                                {ev->info.cross_section, ev->info.cross_section_error}};
    out = put_bytes(out, &start, sizeof start);
    out = put_bytes(out, ev->weights, (size_t)run->n_weights * sizeof(double));
    char *reals = out + n * sizeof(int32_t);
    for (int k = 0; k < ev->n_particles; k++) {
        if (!event_is_final(ev, layout->listed[k]))
            continue;
        const particle *entry = &ev->particles[layout->listed[k]];
        const vec4 p = entry->p, at = ev->vertices[entry->born].position;
        const double values[N_REALS] = {p.x, p.y, p.z, p.e, entry->m, at.x, at.y, at.z, at.e};
        out = put_bytes(out, &entry->pdg, sizeof(int32_t));
        for (size_t column = 0; column < N_REALS; column++)
            put_bytes(reals + column * n * sizeof(double), &values[column], sizeof(double));
        reals += sizeof(double);
    }
    return out + N_REALS * n * sizeof(double);
}

static void begin(hdf5_writer *writer)
{
    const run_description *run = writer->run;
    hdf5_writer_add_table(writer, "events/index", HDF5_INT64, 0);
    hdf5_writer_add_table(writer, "events/offsets", HDF5_INT64, 0);
    hdf5_writer_add_table(writer, "events/weights", HDF5_REAL, run->n_weights);
    hdf5_writer_add_table(writer, "particles/pdg", HDF5_INT32, 0);
    for (int i = 0; i < N_REALS; i++)
        hdf5_writer_add_table(writer, REALS[i], HDF5_REAL, 0);
    hdf5_write_texts(writer->file, writer->tables[WEIGHTS].id, "names", run->weight_names,
                     run->n_weights);
    hdf5_writer_push(writer, OFFSETS, &(int64_t){0}, sizeof(int64_t));
}

static const char *store(hdf5_writer *writer, const char *record)
{
    record_start start;
    memcpy(&start, record, sizeof start);
    memcpy(writer->cross_section, start.cross_section, sizeof start.cross_section);
    const size_t n = (size_t)start.n_particles;
    hdf5_writer_push(writer, INDEX, &start.index, sizeof start.index);
    record = hdf5_writer_push(writer, WEIGHTS, record + sizeof start,
                              (size_t)writer->run->n_weights * sizeof(double));
    record = hdf5_writer_push(writer, PDG, record, n * sizeof(int32_t));
    for (int i = 0; i < N_REALS; i++)
        record = hdf5_writer_push(writer, FIRST_REAL + i, record, n * sizeof(double));
    const uint64_t offset = hdf5_writer_rows(writer, PDG);
    hdf5_writer_push(writer, OFFSETS, &offset, sizeof offset);
    return record;
}

static void end(hdf5_writer *writer)
{
    hdf5_table table = hdf5_add_table(writer->file, "cross_section", HDF5_REAL, 0, 2);
    hdf5_append(writer->file, &table, writer->cross_section, 2);
}

static const table_format TABLES = {begin, store, end};
const event_format COLUMNS_FORMAT = {
    .ending = ".h5", .write_event = write_event, .tables = &TABLES};
