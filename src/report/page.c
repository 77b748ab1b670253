#include "report/page.h"

#include "base/maths.h"
#include "report/plot.h"
#include "report/text.h"
#include "results/document.h"

#include <stdlib.h>
#include <string.h>

extern const char data_report_style[], data_report_script[];

typedef struct {
    const char *title;
    const results *files;
    int n_files, n_empty;
    figure *figures;
} page;

/* The length of "/ANALYSIS" in a path. */
static size_t group_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) : 0;
}

static bool same_group(const figure *a, const figure *b)
{
    const size_t length = group_length(a->path);
    return length == group_length(b->path) && strncmp(a->path, b->path, length) == 0;
}

static bool leads_group(const page *content, const figure *one)
{
    const figure *first = content->figures;
    while (first && !same_group(first, one))
        first = first->next;
    return first == one;
}

static void print_group_name(FILE *out, const figure *one)
{
    char name[200];
    const int length = (int)group_length(one->path);
    snprintf(name, sizeof name, "%.*s", length > 1 ? length - 1 : 0, one->path + (length > 1));
    text_escape(out, *name ? name : "Histograms");
}

/* To the second digit of the error. */
static void print_value(FILE *out, double value, double error)
{
    if (!(error > 0.0 && isfinite(error) && isfinite(value))) {
        fprintf(out, "%.6g", value);
        return;
    }
    const int size = (int)floor(log10(max_of(fabs(value), error)));
    const int power = size > 5 || size < -3 ? size : 0;
    const int decimals = (int)min_of(max_of(1 + power - floor(log10(error)), 0.0), 8.0);
    fprintf(out, "%s%.*f&nbsp;± %.*f", power ? "(" : "", decimals, value / pow(10.0, power),
            decimals, error / pow(10.0, power));
    if (power)
        fprintf(out, ")&nbsp;×&nbsp;10<sup>%s%d</sup>", power < 0 ? "−" : "", abs(power));
}

static void print_run_name(FILE *out, const page *content, int k)
{
    fprintf(out, "<span class=\"key\" style=\"background:%s\"></span>", plot_colour(k));
    text_typeset(out, content->files[k].name, TEXT_HTML);
}

static void print_run(FILE *out, const page *content, int k)
{
    const results *run = &content->files[k];
    fputs("<article><h2>", out);
    print_run_name(out, content, k);
    fputs("</h2><dl>", out);
    if (isfinite(run->totals->cross_section)) {
        fputs("<dt>Cross section</dt><dd>", out);
        print_value(out, run->totals->cross_section, run->totals->cross_section_error);
        fputs(" pb</dd>", out);
    }
    if (run->totals->events > 0.0)
        fprintf(out, "<dt>Events</dt><dd>%.0f</dd>", run->totals->events);
    int n_variations = 0;
    for (const figure *one = content->figures; one && !n_variations; one = one->next)
        n_variations = one->curves[k].n_variations;
    if (n_variations > 0)
        fprintf(out, "<dt>Band</dt><dd>the envelope of %d more weights</dd>", n_variations);
    if (run->generator) {
        fputs("<dt>Made by</dt><dd>", out);
        text_escape(out, run->generator);
        fputs("</dd>", out);
    }
    fputs("</dl>", out);
    if (run->card) {
        fputs("<pre>", out);
        text_escape(out, run->card);
        fputs("</pre>", out);
    }
    fputs("</article>\n", out);
}

static void print_run_heads(FILE *out, const page *content, const char *more)
{
    for (int k = 0; k < content->n_files; k++) {
        if (!figures_file_is_run(&content->files[k]))
            continue;
        fputs("<th>", out);
        print_run_name(out, content, k);
        fprintf(out, "%s</th>", more);
    }
    fputs("</tr>\n", out);
}

static void print_group_row(FILE *out, const page *content, const figure *leader, bool compared)
{
    int n = 0;
    for (const figure *one = leader; one; one = one->next)
        n += same_group(leader, one);
    fprintf(out, "</a></td><td>%d</td>", n);
    for (int k = 0; k < content->n_files && compared; k++) {
        double chi2 = 0.0;
        int bins = 0;
        for (const figure *one = leader; one; one = one->next) {
            chi2 += same_group(leader, one) ? one->curves[k].chi2 : 0.0;
            bins += same_group(leader, one) ? one->curves[k].n_compared : 0;
        }
        if (figures_file_is_run(&content->files[k]))
            fprintf(out, bins ? "<td>%.0f / %d</td>" : "<td></td>", chi2, bins);
    }
    fputs("</tr>\n", out);
}

static void print_contents(FILE *out, const page *content)
{
    bool compared = false;
    for (const figure *one = content->figures; one; one = one->next)
        compared |= one->data != NULL;
    fputs("<nav class=\"scroll\"><table><tr><th>Analysis</th><th>Histograms</th>", out);
    if (compared)
        print_run_heads(out, content, " χ²&nbsp;/&nbsp;bins");
    else
        fputs("</tr>\n", out);
    int number = 0;
    for (const figure *one = content->figures; one; one = one->next) {
        if (!leads_group(content, one))
            continue;
        fprintf(out, "<tr><td><a href=\"#a%d\">", number++);
        print_group_name(out, one);
        print_group_row(out, content, one, compared);
    }
    fputs("</table></nav>\n", out);
}

/* The one point of a figure that is better shown as a row of a table; otherwise NULL. */
static const series_point *single_point(const figure *one)
{
    const series_point *point = one->data ? one->data->points : NULL;
    for (int k = 0; k < one->n_curves; k++) {
        const series *own = one->curves[k].nominal;
        if (own && own->n_points != 1)
            return NULL;
        point = own && !point ? own->points : point;
    }
    return !one->data || one->data->n_points == 1 ? point : NULL;
}

static void print_cell(FILE *out, const series *one, const figure_curve *curve)
{
    fputs("<td>", out);
    if (one)
        print_value(out, one->points->y, 0.5 * (one->points->down + one->points->up));
    if (one && curve && curve->n_variations > 0)
        fprintf(out, " <small>%.4g to %.4g</small>", curve->lowest[0], curve->highest[0]);
    if (one && curve && curve->n_compared > 0)
        fprintf(out, " <small%s>χ²&nbsp;=&nbsp;%.1f</small>",
                curve->chi2 > 9.0 ? " class=\"off\"" : "", curve->chi2);
    fputs("</td>", out);
}

static void print_numbers(FILE *out, const page *content, const figure *leader)
{
    bool any = false, measured = false;
    for (const figure *one = leader; one; one = one->next) {
        any |= same_group(leader, one) && single_point(one);
        measured |= same_group(leader, one) && single_point(one) && one->data;
    }
    if (!any)
        return;
    fprintf(out, "<div class=\"scroll\"><table><tr><th></th>%s", measured ? "<th>Data</th>" : "");
    print_run_heads(out, content, "");
    for (const figure *one = leader; one; one = one->next) {
        if (!same_group(leader, one) || !single_point(one))
            continue;
        fputs("<tr><td>", out);
        text_typeset(out, one->look.title ? one->look.title : "", TEXT_HTML);
        fputs(" <small>", out);
        text_escape(out, one->path + group_length(one->path) + (*one->path == '/'));
        fputs("</small></td>", out);
        if (measured)
            print_cell(out, one->data, NULL);
        for (int k = 0; k < content->n_files; k++)
            if (figures_file_is_run(&content->files[k]))
                print_cell(out, one->curves[k].nominal, &one->curves[k]);
        fputs("</tr>\n", out);
    }
    fputs("</table></div>\n", out);
}

static void print_figure(FILE *out, const figure *one, int number)
{
    fputs("<figure>", out);
    plot_print(out, one, number);
    fputs("<figcaption><span>", out);
    text_escape(out, one->path);
    fputs("</span>", out);
    bool unmatched = false;
    for (int k = 0; k < one->n_curves; k++)
        unmatched |= one->data && one->curves[k].nominal && one->curves[k].n_compared == 0;
    fprintf(out, "%s<button>Save SVG</button></figcaption></figure>\n",
            unmatched ? "<em>no bins in common with the data</em>" : "");
}

static void print_groups(FILE *out, const page *content)
{
    int group = 0, number = 0;
    for (const figure *leader = content->figures; leader; leader = leader->next) {
        if (!leads_group(content, leader))
            continue;
        fprintf(out, "<section id=\"a%d\"><h2>", group++);
        print_group_name(out, leader);
        fputs("</h2>\n<div class=\"plots\">\n", out);
        for (const figure *one = leader; one; one = one->next)
            if (same_group(leader, one) && !single_point(one))
                print_figure(out, one, number++);
        fputs("</div>\n", out);
        print_numbers(out, content, leader);
        fputs("</section>\n", out);
    }
}

static bool print_page(FILE *out, const void *whole)
{
    const page *content = whole;
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<link rel=\"icon\" href=\"data:,\">\n<title>",
          out);
    text_escape(out, content->title);
    fprintf(out, "</title>\n<style>\n%s</style></head>\n<body><h1>", data_report_style);
    text_escape(out, content->title);
    fputs("</h1>\n<header>\n", out);
    for (int k = 0; k < content->n_files; k++)
        if (figures_file_is_run(&content->files[k]) || content->files[k].generator)
            print_run(out, content, k);
    if (content->figures)
        print_contents(out, content);
    fputs("</header>\n", out);
    print_groups(out, content);
    fputs("<footer>Error bars of runs are statistical. A grey band is the error of what a ratio is "
          "taken to. χ² has the errors of run and data, takes bins as independent, and leaves out "
          "those that a run has no entries in.",
          out);
    if (content->n_empty > 0)
        fprintf(out, " Histograms left out for having no entries: %d.", content->n_empty);
    fprintf(out, "</footer>\n<script>\n%s</script></body></html>\n", data_report_script);
    return true;
}

squall_status page_write(const char *path, const char *title, const results *files, int n_files,
                         squall_error *err)
{
    arena memory = {0};
    page content = {.title = title, .files = files, .n_files = n_files};
    const squall_status status =
        figures_collect(&memory, files, n_files, &content.figures, &content.n_empty)
            ? document_write(path, print_page, &content, err)
            : error_no_memory(err);
    arena_free(&memory);
    return status;
}
