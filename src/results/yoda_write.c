#include "io/compress.h"
#include "results/document.h"
#include "results/yoda.h"

#include <math.h>

/* Annotations are YAML, so free text goes in double quotes. */
static void print_annotation(FILE *out, const char *key, const char *text)
{
    if (!text)
        return;
    fprintf(out, "%s: \"", key);
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            fprintf(out, "\\%c", *text);
        else if (*text == '\n')
            fputs("\\n", out);
        else
            fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
    }
    fputs("\"\n", out);
}

/* Readers end a path at a blank, and a weight's name at a bracket. */
static void print_path(FILE *out, const char *path, const char *weight)
{
    fputs(path, out);
    if (weight) {
        fputc('[', out);
        for (; *weight; weight++)
            fputc((unsigned char)*weight <= ' ' || *weight == '[' || *weight == ']' ||
                          *weight == '#'
                      ? '_'
                      : *weight,
                  out);
        fputc(']', out);
    }
    fputc('\n', out);
}

static void begin_block(FILE *out, const char *block, const char *type, bool measured,
                        const char *path, const char *weight)
{
    const char *prefix = measured ? "/REF" : "";
    fprintf(out, "BEGIN YODA_%s_V2 %s", block, prefix);
    print_path(out, path, weight);
    fprintf(out, "Path: %s", prefix);
    print_path(out, path, weight);
    fprintf(out, "Type: %s\n", type);
}

static void print_look(FILE *out, const series_look *look)
{
    print_annotation(out, "Title", look->title);
    print_annotation(out, "XLabel", look->x_label);
    print_annotation(out, "YLabel", look->y_label);
    if (look->x_scale != SCALE_AUTOMATIC)
        fprintf(out, "LogX: %d\n", look->x_scale == SCALE_LOGARITHMIC);
    if (look->y_scale != SCALE_AUTOMATIC)
        fprintf(out, "LogY: %d\n", look->y_scale == SCALE_LOGARITHMIC);
}

static void print_norm(FILE *out, const series *one)
{
    if (one->has_norm)
        fprintf(out, "Norm: %.15e\n", one->norm);
    if (!one->means)
        return;
    fputs("MeanSums: \"", out);
    for (const mean_sums *at = one->means; at < one->means + one->n_points; at++)
        fprintf(out, " %.15g %.15g %.15g %.15g %.15g", at->a, at->b, at->aa, at->ab, at->bb);
    fputs("\"\n", out);
}

static void print_sums(FILE *out, series_sums sums)
{
    fprintf(out, "\t%.9e\t%.9e\t%.9e\t%.9e\t%.0f\n", sums.w, sums.w2, sums.wx, sums.wx2,
            sums.entries);
}

static void print_histogram(FILE *out, const series *one)
{
    series_sums total = {0};
    for (const series_sums *bin = one->sums; bin < one->sums + one->n_points + 2; bin++)
        total = (series_sums){total.w + bin->w, total.w2 + bin->w2, total.wx + bin->wx,
                              total.wx2 + bin->wx2, total.entries + bin->entries};
    begin_block(out, "HISTO1D", "Histo1D", one->measured, one->path, one->weight);
    print_look(out, &one->look);
    print_norm(out, one);
    fprintf(out, "ScaledBy: %.12e\n---\n", one->scaled_by);
    fputs("# xlow\txhigh\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\nTotal\tTotal", out);
    print_sums(out, total);
    fputs("Underflow\tUnderflow", out);
    print_sums(out, one->sums[0]);
    fputs("Overflow\tOverflow", out);
    print_sums(out, one->sums[one->n_points + 1]);
    for (int i = 0; i < one->n_points; i++) {
        fprintf(out, "%.12g\t%.12g", one->points[i].low, one->points[i].high);
        print_sums(out, one->sums[i + 1]);
    }
    fputs("END YODA_HISTO1D_V2\n\n", out);
}

static void print_scatter(FILE *out, const series *one)
{
    begin_block(out, "SCATTER2D", "Scatter2D", one->measured, one->path, one->weight);
    print_look(out, &one->look);
    print_norm(out, one);
    fputs("---\n# xval\txerr-\txerr+\tyval\tyerr-\tyerr+\n", out);
    for (const series_point *at = one->points; at < one->points + one->n_points; at++)
        fprintf(out, "%.12g\t%.12g\t%.12g\t%.9e\t%.9e\t%.9e\n", at->x, at->x - at->low,
                at->high - at->x, at->y, at->down, at->up);
    fputs("END YODA_SCATTER2D_V2\n\n", out);
}

/* Rivet's two objects for the bookkeeping of a run. */
static void print_total(FILE *out, const results *all, const result_total *total)
{
    begin_block(out, "COUNTER", "Counter", false, "/_EVTCOUNT", total->name);
    fprintf(out, "---\n# sumW\tsumW2\tnumEntries\n%.12e\t%.12e\t%.0f\nEND YODA_COUNTER_V2\n\n",
            total->sum, total->sum2, total->events);
    begin_block(out, "SCATTER1D", "Scatter1D", false, "/_XSEC", total->name);
    if (!total->name) {
        print_annotation(out, "Generator", all->generator);
        print_annotation(out, "Card", all->card);
        print_annotation(out, "Events", all->ranges);
        if (all->own_error > 0.0)
            fprintf(out, "OwnError: %.9e\n", all->own_error);
    }
    fprintf(out, "---\n# xval\txerr-\txerr+\n%.9e\t%.9e\t%.9e\nEND YODA_SCATTER1D_V2\n\n",
            total->cross_section, total->cross_section_error, total->cross_section_error);
}

static bool print_results(FILE *out, const void *content)
{
    const results *all = content;
    for (const series *one = all->first; one; one = one->next)
        (one->sums ? print_histogram : print_scatter)(out, one);
    for (int k = 0; k < all->n_totals; k++)
        print_total(out, all, &all->totals[k]);
    return true;
}

bool yoda_is_meant(const char *path)
{
    return compression_path_has_ending(path, ".yoda");
}

squall_status yoda_write(const char *path, const results *all, squall_error *err)
{
    return document_write(path, print_results, all, err);
}
