/* api_merge.c: the public call that joins the histograms of several runs. */
#include "io/sink.h"
#include "results/document.h"
#include "results/merge.h"
#include "results/yoda.h"
#include "run/plain_numbers.h"

#include <squall/squall.h>

static squall_status merge_files(const char *const *inputs, int n, const char *output,
                                 squall_merge_summary *summary, arena *memory, squall_error *err)
{
    if (n < 1)
        return error_set(err, SQUALL_ERR_SETTING, "there are no files to merge");
    if (!yoda_is_meant(output))
        return error_set(err, SQUALL_ERR_SETTING,
                         "'%s' must end in .yoda, perhaps with .gz or .zst", output);
    TRY(sink_check(output, err));
    results all;
    TRY(merge_yoda_files(memory, inputs, n, &all, err));
    *summary = (squall_merge_summary){(uint64_t)all.totals->events,
                                      {all.totals->cross_section, all.totals->cross_section_error}};
    return yoda_write(output, &all, err);
}

squall_status squall_merge(const char *const *inputs, int n, const char *output,
                           squall_merge_summary *summary, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    arena memory = {0};
    const squall_status status = merge_files(inputs, n, output, summary, &memory, err);
    arena_free(&memory);
    return status;
}
