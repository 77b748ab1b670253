/* yoda_block.h: the table below the annotations of one YODA object. For this folder only. */
#ifndef SQUALL_RESULTS_YODA_BLOCK_H
#define SQUALL_RESULTS_YODA_BLOCK_H
#include "results/results.h"

enum { YODA_MAX_COLUMNS = 2048 };

typedef enum { YODA_HISTOGRAM, YODA_PROFILE, YODA_ESTIMATE, YODA_SCATTER } yoda_content;

typedef struct {
    yoda_content content;
    bool discrete;        /* its axis has values or names in place of edges */
    char *edges, *masked; /* the lists that YODA 2 writes, after their '['; NULL in YODA 1 */
    int n_rows;
    char **rows;
} yoda_block;

/* Reads the numbers that start a row, with NaN for "---"; returns how many. */
int yoda_numbers(const char *row, double values[YODA_MAX_COLUMNS]);

/* Cuts the next scalar off *rest and takes its quotes off. It ends at one of `stops`. */
char *yoda_scalar(char **rest, const char *stops);

/* Fills in the points, for which there is room for each row. Returns what is wrong, or NULL. */
const char *yoda_block_points(yoda_block *block, series *out);

/* Then the sums of a histogram of YODA 1, for which there is room too. */
const char *yoda_block_sums(const yoda_block *block, series *out);

#endif
