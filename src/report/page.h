/* page.h: a report: one HTML page that needs no other file. */
#ifndef SQUALL_REPORT_PAGE_H
#define SQUALL_REPORT_PAGE_H
#include "base/error.h"
#include "results/results.h"

/* Shows each file's run, and overlays the distributions that have the same path. */
squall_status page_write(const char *path, const char *title, const results *files, int n_files,
                         squall_error *err);

#endif
