/* Hard events as LHEH5, with the content of our Les Houches text files. */
#include "io/hdf5/lheh5.h"
#include "io/hdf5/writer.h"

enum { EVENTS, PARTICLES };

/* A record is the cross section and its error, the event's row, and those of its particles. */
static char *write_event(char *out, const run_description *run, const event_layout *layout)
{
    const event *ev = layout->ev;
    const event_info *info = &ev->info;
    const double start[2 + LHEH5_WEIGHTS] = {info->cross_section,
                                             info->cross_section_error,
                                             [2 + LHEH5_PROCESS] = 1.0,
                                             [2 + LHEH5_PARTICLES] = ev->n_particles - LAYOUT_BEAMS,
                                             [2 + LHEH5_TRIALS] = 1.0,
                                             ev->systems[0].scale,
                                             info->scale,
                                             info->renormalization_scale,
                                             info->alpha_em,
                                             info->alpha_s};
    out = put_bytes(out, start, sizeof start);
    for (int i = 0; i < run->n_weights; i++)
        out = put_bytes(out, &(double){format_weight_unit(ev) * ev->weights[i]}, sizeof(double));
    for (int k = LAYOUT_BEAMS; k < ev->n_particles; k++) {
        const particle *entry = &ev->particles[layout->listed[k]];
        const lhe_ancestry from = layout_ancestry(layout, layout->listed[k]);
        const double row[LHEH5_PARTICLE_COLUMNS] = {entry->pdg,
                                                    from.status,
                                                    from.mothers[0],
                                                    from.mothers[1],
                                                    entry->colour[0],
                                                    entry->colour[1],
                                                    entry->p.x,
                                                    entry->p.y,
                                                    entry->p.z,
                                                    entry->p.e,
                                                    entry->m,
                                                    0.0,
                                                    entry->helicity == 0.0F ? 9.0
                                                                            : entry->helicity};
        out = put_bytes(out, row, sizeof row);
    }
    return out;
}

static void name_columns(hdf5_writer *writer, const hdf5_table *table, const char *const *names,
                         int n)
{
    hdf5_write_texts(writer->file, table->id, "properties", names, n);
}

static void begin(hdf5_writer *writer)
{
    static const char *const PARTICLE_NAMES[LHEH5_PARTICLE_COLUMNS] = {
        "id", "status", "mother1", "mother2", "color1",   "color2", "px",
        "py", "pz",     "e",       "m",       "lifetime", "spin"};
    const char *names[LHEH5_WEIGHTS + EVENT_MAX_WEIGHTS] = {
        "pid",    "nparticles", "start", "trials", "scale",
        "fscale", "rscale",     "aqed",  "aqcd",   "NOMINAL"};
    const run_description *run = writer->run;
    for (int i = 1; i < run->n_weights; i++)
        names[LHEH5_WEIGHTS + i] = run->weight_names[i];
    hdf5_writer_add_table(writer, "events", HDF5_REAL, LHEH5_WEIGHTS + run->n_weights);
    hdf5_writer_add_table(writer, "particles", HDF5_REAL, LHEH5_PARTICLE_COLUMNS);
    name_columns(writer, &writer->tables[EVENTS], names, LHEH5_WEIGHTS + run->n_weights);
    name_columns(writer, &writer->tables[PARTICLES], PARTICLE_NAMES, LHEH5_PARTICLE_COLUMNS);
    if (run->slha)
        hdf5_write_texts(writer->file, writer->file->id, "slha", &run->slha, 0);
}

static const char *store(hdf5_writer *writer, const char *record)
{
    double row[LHEH5_WEIGHTS];
    memcpy(writer->cross_section, record, sizeof writer->cross_section);
    record += sizeof writer->cross_section;
    memcpy(row, record, sizeof row);
    row[LHEH5_START] = (double)hdf5_writer_rows(writer, PARTICLES);
    const int n = (int)row[LHEH5_PARTICLES];
    writer->most_particles = n > writer->most_particles ? n : writer->most_particles;
    hdf5_writer_push(writer, EVENTS, row, sizeof row);
    record = hdf5_writer_push(writer, EVENTS, record + sizeof row,
                              (size_t)writer->run->n_weights * sizeof(double));
    return hdf5_writer_push(writer, PARTICLES, record,
                            (size_t)n * LHEH5_PARTICLE_COLUMNS * sizeof(double));
}

static void write_init(hdf5_writer *writer)
{
    static const char *const NAMES[LHEH5_INIT_COLUMNS] = {
        "beamA",     "beamB",   "energyA", "energyB",           "PDFgroupA",
        "PDFgroupB", "PDFsetA", "PDFsetB", "weightingStrategy", "numProcesses"};
    const beam_pair *beams = &writer->run->beams;
    const double init[LHEH5_INIT_COLUMNS] = {
        beams->pdg[0], beams->pdg[1], beams->p[0].e, beams->p[1].e, -1, -1, -1, -1, -4, 1};
    hdf5_table table = hdf5_add_table(writer->file, "init", HDF5_REAL, 0, LHEH5_INIT_COLUMNS);
    hdf5_append(writer->file, &table, init, LHEH5_INIT_COLUMNS);
    name_columns(writer, &table, NAMES, LHEH5_INIT_COLUMNS);

    table = hdf5_add_table(writer->file, "version", HDF5_INT32, 0, 3);
    hdf5_append(writer->file, &table, (int32_t[]){2, 0, 1}, 3); /* 2.0.0 has a unit of GeV^-2 */
}

/* Readers fetch npLO rows of particles for each event, so there must be as many in all. */
static void end(hdf5_writer *writer)
{
    static const char *const NAMES[LHEH5_PROCESS_COLUMNS] = {"procId",   "npLO",  "npNLO",
                                                             "xSection", "error", "unitWeight"};
    hdf5_table *particles = &writer->tables[PARTICLES];
    hdf5_append(writer->file, particles, NULL,
                writer->tables[EVENTS].rows * (uint64_t)writer->most_particles - particles->rows);
    const double *sigma = writer->cross_section;
    const double process[] = {1.0,      writer->most_particles, -1.0, sigma[0],
                              sigma[1], fabs(sigma[0])};
    hdf5_table table =
        hdf5_add_table(writer->file, "procInfo", HDF5_REAL, LHEH5_PROCESS_COLUMNS, 1);
    hdf5_append(writer->file, &table, process, 1);
    name_columns(writer, &table, NAMES, LHEH5_PROCESS_COLUMNS);
    write_init(writer);
}

static const table_format TABLES = {begin, store, end};
const event_format LHEH5_FORMAT = {
    .ending = ".lheh5", .writes_hard_event = true, .write_event = write_event, .tables = &TABLES};
