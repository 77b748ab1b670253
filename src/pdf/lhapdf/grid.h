/* grid.h: the numbers of a member's file, in the format lhagrid1. */
#ifndef SQUALL_PDF_LHAPDF_GRID_H
#define SQUALL_PDF_LHAPDF_GRID_H
#include "pdf/pdf.h"

typedef struct subgrid subgrid;
struct subgrid {
    int n_q2;
    double *q2;
    double *values; /* x f at [x knot][q2 knot][PDF_ROOM] */
    subgrid *next;
};

typedef struct {
    int n_x, n_q2;
    double *x, *q2; /* valid knots for an axis; q2 has those of all subgrids in turn */
    subgrid *first;
} grid_file;

/* The length of the YAML header, which ends at the first "---" or with the text. */
size_t grid_header_length(const char *text);

/* Reads the partons that are `wanted`, by index; the others stay zero. */
squall_status grid_read(arena *memory, const char *path, const char *text,
                        const bool wanted[PDF_PARTONS], grid_file *out, squall_error *err);

/* The index of an id in a file, where 0 also means the gluon; -1 for what is not a parton here. */
int grid_parton_index(double id);

#endif
