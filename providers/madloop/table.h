/* table.h: what build.py tells the adapter about one MadLoop output. */
#ifndef SQUALL_MADLOOP_TABLE_H
#define SQUALL_MADLOOP_TABLE_H

enum { MAX_LEGS = 12 };

/* SLOOPMATRIX_THRES of one process. */
typedef void madloop_function(double *p, double *result, double *asked, double *found, int *code);

typedef struct {
    const char *line; /* as in the order file */
    int alpha_s_power, n_legs;
    int leg[MAX_LEGS]; /* for each of MadLoop's legs, the one of the order file */
    madloop_function *function;
} madloop_subprocess;

extern const madloop_subprocess madloop_subprocesses[];
extern const int madloop_n_subprocesses;
extern const char madloop_resources[]; /* the folder of MadLoop's data files */
extern const char madloop_massive[];   /* the order file's line that names the massive fermions */

#endif
