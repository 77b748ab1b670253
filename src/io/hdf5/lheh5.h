/* lheh5.h: Les Houches events in HDF5, version 2 (Bothmann et al., arXiv:2309.13154): its columns,
 * and a reader that gives the header and the events as the text that they stand for. */
#ifndef SQUALL_IO_HDF5_LHEH5_H
#define SQUALL_IO_HDF5_LHEH5_H
#include "io/hdf5/file.h"
#include "io/lhe/text.h"

enum { LHEH5_INIT_STRATEGY = 8, LHEH5_INIT_COLUMNS = 10 };
enum { LHEH5_PROCESS_ID, LHEH5_CROSS_SECTION = 3, LHEH5_PROCESS_COLUMNS = 6 };
enum { LHEH5_PARTICLE_COLUMNS = 13 };

/* Those of an event. */
enum {
    LHEH5_PROCESS,
    LHEH5_PARTICLES,
    LHEH5_START,
    LHEH5_TRIALS,
    LHEH5_SCALE,
    LHEH5_FACTORIZATION,
    LHEH5_RENORMALIZATION,
    LHEH5_ALPHA_EM,
    LHEH5_ALPHA_S,
    LHEH5_WEIGHTS
};

typedef struct lheh5_reader lheh5_reader;

/* As lhe_stream_open and lhe_stream_next. */
squall_status lheh5_open(arena *memory, const char *path, const hdf5_file *file, lheh5_reader **out,
                         lhe_text *header, squall_error *err);
squall_status lheh5_next(lheh5_reader *reader, lhe_text *text, squall_error *err);

#endif
