/* format.h: what each event format provides, and the fields that all are written with. */
#ifndef SQUALL_IO_FORMAT_H
#define SQUALL_IO_FORMAT_H
#include "base/number.h"
#include "io/buffer.h"
#include "io/layout.h"
#include "io/output.h"

typedef struct table_format table_format; /* see hdf5/writer.h */

typedef struct {
    const char *ending;
    bool writes_hard_event;
    void (*write_header)(buffer *text, const run_description *run);
    /* Returns the end of the text. There is room for FORMAT_ROOM_PER_ITEM bytes for each particle,
     * vertex and weight, for the weights' names, and for FORMAT_ROOM_PER_EVENT more. */
    char *(*write_event)(char *out, const run_description *run, const event_layout *layout);
    void (*write_footer)(buffer *text, const run_description *run);
    const table_format *tables; /* for HDF5, which has no header and footer; otherwise NULL */
} event_format;

enum { FORMAT_ROOM_PER_ITEM = 10 * NUMBER_ROOM, FORMAT_ROOM_PER_EVENT = 40 * NUMBER_ROOM };

extern const event_format HEPMC3_FORMAT, HEPMC2_FORMAT, LHE_FORMAT, LHEH5_FORMAT, COLUMNS_FORMAT;

#define HEPMC2_COMMENT "HepMC::IO_GenEvent-COMMENT "

/* <tag>, the words as XML on lines of their own, and </tag>. */
void format_append_element(buffer *text, const char *tag, const char *words);

/* pb: what turns an event's weights into those of a Les Houches file. */
static inline double format_weight_unit(const event *ev)
{
    return ev->info.weight_unit != 0.0 ? ev->info.weight_unit : ev->info.cross_section;
}

/* Momenta are written to 1e-12 GeV. Rounding then moves E^2 - p^2 by at most 3e-12 GeV x E, which
 * is 1e-7 GeV^2 for a 50 TeV proton: less than the error of the double itself. Positions are
 * written to a picometre, weights with 12 or 13 digits, and scales and couplings with 9 or 10. */
enum { MOMENTUM_DECIMALS = 12, POSITION_DECIMALS = 9, WEIGHT_DECIMALS = 12, INFO_DECIMALS = 9 };

static inline char *put_text(char *out, const char *text)
{
    const size_t length = strlen(text);
    memcpy(out, text, length + 1);
    return out + length;
}

/* Each of the others begins with a space. */

static inline char *put_integer(char *out, int64_t n)
{
    *out = ' ';
    return number_write_integer(out + 1, n);
}

static inline char *put_real(char *out, double x)
{
    *out = ' ';
    return number_write_real(out + 1, x, INFO_DECIMALS);
}

static inline char *put_weight(char *out, double weight)
{
    *out = ' ';
    return number_write_real(out + 1, weight, WEIGHT_DECIMALS);
}

static inline __attribute__((always_inline)) char *put_fixed(char *out, double x, int decimals)
{
    *out = ' ';
    return number_write_fixed(out + 1, x, decimals);
}

/* px py pz E m */
static inline char *put_momentum(char *out, const particle *entry)
{
    out = put_fixed(out, entry->p.x, MOMENTUM_DECIMALS);
    out = put_fixed(out, entry->p.y, MOMENTUM_DECIMALS);
    out = put_fixed(out, entry->p.z, MOMENTUM_DECIMALS);
    out = put_fixed(out, entry->p.e, MOMENTUM_DECIMALS);
    return put_fixed(out, entry->m, MOMENTUM_DECIMALS);
}

/* x y z ct */
static inline char *put_position(char *out, vec4 position)
{
    out = put_fixed(out, position.x, POSITION_DECIMALS);
    out = put_fixed(out, position.y, POSITION_DECIMALS);
    out = put_fixed(out, position.z, POSITION_DECIMALS);
    return put_fixed(out, position.e, POSITION_DECIMALS);
}

#endif
