#include "report/plot.h"

#include "base/maths.h"
#include "report/frame.h"
#include "report/text.h"

#include <string.h>

static const double WIDTH = 480, HEIGHT = 430, LEFT = 76, RIGHT = 464, TOP = 30, BOTTOM = 380;
static const double DIVIDE = 282; /* between the two panels */
static const double TICK_FONT = 13, LABEL_FONT = 15, LEGEND_FONT = 12.5, LEGEND_ROW = 17;
static const char DATA_NAME[] = "Data";

/* One of the two panels. `base` is NULL in the upper one. */
typedef struct {
    FILE *out;
    const frame *axes;
    const ruler *y;
    const series *base;
} panel;

/* Hues that stay apart for the colour-blind, from Okabe and Ito. */
const char *plot_colour(int index)
{
    static const char *const COLOURS[] = {"#d5401e", "#0072b2", "#009e73",
                                          "#b8569a", "#e69f00", "#56b4e9"};
    return COLOURS[index % COUNT_OF(COLOURS)];
}

static const char *dashes_of(int index)
{
    static const char *const DASHES[] = {"none", "6 2", "2 2", "8 2 2 2", "4 4"};
    return DASHES[index % COUNT_OF(DASHES)];
}

/* What the values at this point are multiplied by; NaN if they are not shown. */
static double factor_at(const panel *in, const series_point *point)
{
    const series_point *base = in->base ? figure_counterpart(in->base, point) : NULL;
    if (!isfinite(point->y) || !isfinite(point->high - point->low))
        return NAN;
    return !in->base ? 1.0 : base && base->y != 0.0 ? 1.0 / base->y : NAN;
}

/* The left end, the middle and the right end of a point in the picture. */
static void span_of(const panel *in, const series_point *point, double x[3])
{
    const double margin = point->high > point->low ? 0.0 : in->axes->half_width;
    x[0] = max_of(ruler_place(&in->axes->x, point->low) - margin, LEFT);
    x[2] = min_of(ruler_place(&in->axes->x, point->high) + margin, RIGHT);
    x[1] = margin > 0.0 ? ruler_place(&in->axes->x, point->x) : 0.5 * (x[0] + x[2]);
}

static void print_box(const panel *in, const series_point *point, double low, double high)
{
    const double factor = factor_at(in, point);
    double x[3];
    span_of(in, point, x);
    if (isfinite(factor * (high - low)))
        fprintf(in->out, "M%.1f %.1fH%.1fV%.1fH%.1fz", x[0], ruler_place(in->y, factor * low), x[2],
                ruler_place(in->y, factor * high), x[0]);
}

static void print_error_bars(const panel *in, const series *one)
{
    for (const series_point *point = one->points; point < one->points + one->n_points; point++) {
        const double factor = factor_at(in, point);
        double x[3];
        span_of(in, point, x);
        if (isfinite(factor) && point->down + point->up > 0.0)
            fprintf(in->out, "M%.1f %.1fV%.1f", x[1],
                    ruler_place(in->y, factor * (point->y - point->down)),
                    ruler_place(in->y, factor * (point->y + point->up)));
    }
}

static void print_steps(const panel *in, const series *one)
{
    double end = NAN;
    for (const series_point *point = one->points; point < one->points + one->n_points; point++) {
        const double factor = factor_at(in, point), y = ruler_place(in->y, factor * point->y);
        double x[3];
        span_of(in, point, x);
        if (isnan(factor))
            continue;
        if (fabs(x[0] - end) < 0.05)
            fprintf(in->out, "V%.1fH%.1f", y, x[2]);
        else
            fprintf(in->out, "M%.1f %.1fH%.1f", x[0], y, x[2]);
        end = x[2];
    }
}

static void print_curve(const panel *in, const figure_curve *curve, int index)
{
    const series *one = curve->nominal;
    const char *colour = plot_colour(index);
    if (curve->n_variations > 0) {
        fprintf(in->out, "<path class=\"band\" fill=\"%s\" fill-opacity=\".22\" d=\"", colour);
        for (int i = 0; i < one->n_points; i++)
            print_box(in, &one->points[i], curve->lowest[i], curve->highest[i]);
        fputs("\"/>\n", in->out);
    }
    fprintf(in->out, "<path stroke=\"%s\" d=\"", colour);
    if (one != in->base)
        print_error_bars(in, one);
    fprintf(in->out,
            "\"/>\n<path class=\"run\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.6\" "
            "stroke-dasharray=\"%s\" d=\"",
            colour, dashes_of(index));
    print_steps(in, one);
    fputs("\"/>\n", in->out);
}

static void print_data_points(const panel *in, const series *data)
{
    fputs("<g class=\"data\">", in->out);
    double x[3];
    for (const series_point *point = data->points; point < data->points + data->n_points; point++) {
        span_of(in, point, x);
        if (isfinite(factor_at(in, point)))
            fprintf(in->out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", x[1],
                    ruler_place(in->y, point->y), data->n_points > 45 ? 1.8 : 2.5);
    }
    fputs("<path stroke=\"#000\" d=\"", in->out);
    print_error_bars(in, data);
    for (const series_point *point = data->points; point < data->points + data->n_points; point++) {
        span_of(in, point, x);
        if (isfinite(factor_at(in, point)) && point->high > point->low)
            fprintf(in->out, "M%.1f %.1fH%.1f", x[0], ruler_place(in->y, point->y), x[2]);
    }
    fputs("\"/></g>\n", in->out);
}

static void print_error_band(const panel *in, const series *data)
{
    fputs("<path fill=\"#dcdcdc\" d=\"", in->out);
    for (const series_point *point = data->points; point < data->points + data->n_points; point++)
        print_box(in, point, point->y - point->down, point->y + point->up);
    fputs("\"/>\n", in->out);
}

/* Ticks point inward from all four sides. */
static void print_box_and_ticks(const panel *in, bool named_points)
{
    const double low = in->y->from, high = in->y->to;
    ruler_tick ticks[RULER_MAX_TICKS];
    fprintf(in->out, "<path fill=\"none\" stroke=\"#000\" d=\"M%g %gH%gV%gH%gz", LEFT, low, RIGHT,
            high, LEFT);
    for (int i = named_points ? 0 : ruler_ticks(&in->axes->x, 6, ticks); i-- > 0;) {
        const double x = ruler_place(&in->axes->x, ticks[i].value), size = ticks[i].major ? 8 : 4;
        fprintf(in->out, "M%.1f %gv%gM%.1f %gv%g", x, low, -size, x, high, size);
    }
    const int n = ruler_ticks(in->y, in->base ? 4 : 6, ticks);
    for (int i = 0; i < n; i++) {
        const double y = ruler_place(in->y, ticks[i].value), size = ticks[i].major ? 8 : 4;
        fprintf(in->out, "M%g %.1fh%gM%g %.1fh%g", LEFT, y, size, RIGHT, y, -size);
    }
    fputs("\"/>\n", in->out);
    for (int i = 0; i < n; i++) {
        const double y = ruler_place(in->y, ticks[i].value);
        if (*ticks[i].label && !(in->base && y < high + 12))
            text_place(in->out, LEFT - 5, y + 4.5, TICK_FONT, 48, "text-anchor=\"end\"",
                       ticks[i].label);
    }
}

static void print_panel(const panel *in, const figure *content, int number, bool named_points)
{
    const char side = in->base ? 'r' : 'm';
    fprintf(in->out,
            "<clipPath id=\"%c%d\"><rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\"/></clipPath>"
            "<g class=\"%s\" clip-path=\"url(#%c%d)\">\n",
            side, number, LEFT, in->y->to, RIGHT - LEFT, in->y->from - in->y->to,
            in->base ? "ratio" : "main", side, number);
    if (in->base)
        print_error_band(in, in->base);
    if (in->base)
        fprintf(in->out, "<path stroke=\"#555\" stroke-width=\".7\" d=\"M%g %.1fH%g\"/>\n", LEFT,
                ruler_place(in->y, 1.0), RIGHT);
    for (int k = content->n_curves; k-- > 0;)
        if (content->curves[k].nominal)
            print_curve(in, &content->curves[k], k);
    if (!in->base && content->data)
        print_data_points(in, content->data);
    fputs("</g>\n", in->out);
    print_box_and_ticks(in, named_points);
}

static void print_x_labels(const panel *in, const series *named)
{
    static const char CENTRED[] = "text-anchor=\"middle\"";
    ruler_tick ticks[RULER_MAX_TICKS];
    for (int i = named ? named->n_points : 0; i-- > 0;)
        text_place(in->out, ruler_place(&in->axes->x, named->points[i].x), BOTTOM + 17, TICK_FONT,
                   0.9 * (RIGHT - LEFT) / named->n_points, CENTRED, named->points[i].label);
    for (int i = named ? 0 : ruler_ticks(&in->axes->x, 6, ticks); i-- > 0;)
        if (*ticks[i].label)
            text_place(in->out, ruler_place(&in->axes->x, ticks[i].value), BOTTOM + 18, TICK_FONT,
                       60, CENTRED, ticks[i].label);
}

static void format_chi2(const figure_curve *curve, char *text, size_t room)
{
    const double each = curve->chi2 / curve->n_compared;
    *text = '\0';
    if (curve->n_compared)
        snprintf(text, room, "$\\chi^2/n$ = %.*f", each < 100 ? 2 : 0, each);
}

/* How far the curves reach up between two places of the picture. */
static double highest_between(const panel *in, const figure *content, double left, double right)
{
    double highest = in->y->from, x[3];
    for (int k = -1; k < content->n_curves; k++) {
        const series *one = k < 0 ? content->data : content->curves[k].nominal;
        for (int i = 0; one && i < one->n_points; i++) {
            span_of(in, &one->points[i], x);
            const double y = k < 0 ? one->points[i].y : content->curves[k].highest[i];
            if (x[2] > left && x[0] < right && isfinite(y))
                highest = min_of(highest, ruler_place(in->y, y));
        }
    }
    return highest;
}

typedef struct {
    double left, name_width, width, height;
} legend;

static legend measure_legend(const figure *content)
{
    legend box = {.name_width = content->data ? LEGEND_FONT * text_width(DATA_NAME) : 0.0,
                  .height = 14 + (content->data ? LEGEND_ROW : 0.0)};
    double chi2_width = 0.0;
    for (int k = 0; k < content->n_curves; k++) {
        const figure_curve *curve = &content->curves[k];
        char chi2[64];
        format_chi2(curve, chi2, sizeof chi2);
        if (!curve->nominal)
            continue;
        box.name_width = max_of(box.name_width, LEGEND_FONT * text_width(curve->name));
        chi2_width = max_of(chi2_width, *chi2 ? 12 + LEGEND_FONT * text_width(chi2) : 0.0);
        box.height += LEGEND_ROW;
    }
    box.name_width = min_of(box.name_width, 200);
    box.width = 30 + box.name_width + chi2_width;
    return box;
}

/* Takes the upper corner that has more room, and lowers the curves until the legend is clear. */
static legend make_room(const panel *in, const figure *content, frame *axes)
{
    legend box = measure_legend(content);
    const double places[2] = {RIGHT - 16 - box.width, LEFT + 16};
    for (int percent = 6; percent < 60; percent += 4) {
        frame_choose(content, 0.01 * percent, axes);
        double room[2];
        for (int k = 0; k < 2; k++)
            room[k] = highest_between(in, content, places[k] - 6, places[k] + box.width + 6) - TOP;
        box.left = places[room[1] > room[0] && room[0] < box.height + 20];
        if (max_of(room[0], room[1]) > box.height + 10)
            break;
    }
    return box;
}

static void print_legend(FILE *out, const figure *content, legend box)
{
    double y = TOP + 22;
    if (content->data) {
        fprintf(out,
                "<path stroke=\"#000\" d=\"M%.1f %gh22m-11 -6v12\"/><circle cx=\"%.1f\" cy=\"%g\" "
                "r=\"2.5\"/>",
                box.left, y, box.left + 11, y);
        text_place(out, box.left + 30, y + 4.5, LEGEND_FONT, 200, "", DATA_NAME);
        y += LEGEND_ROW;
    }
    for (int k = 0; k < content->n_curves; k++) {
        const figure_curve *curve = &content->curves[k];
        if (!curve->nominal)
            continue;
        if (curve->n_variations > 0)
            fprintf(out, "<path fill=\"%s\" fill-opacity=\".22\" d=\"M%.1f %gh22v10h-22z\"/>",
                    plot_colour(k), box.left, y - 5);
        fprintf(out,
                "<path stroke=\"%s\" stroke-width=\"1.6\" stroke-dasharray=\"%s\" "
                "d=\"M%.1f %gh22\"/>",
                plot_colour(k), dashes_of(k), box.left, y);
        text_place(out, box.left + 30, y + 4.5, LEGEND_FONT, box.name_width + 1, "", curve->name);
        char chi2[64];
        format_chi2(curve, chi2, sizeof chi2);
        if (*chi2)
            text_place(out, box.left + 42 + box.name_width, y + 4.5, LEGEND_FONT, 200,
                       "class=\"chi2\" fill=\"#444\"", chi2);
        y += LEGEND_ROW;
    }
}

/* The first series, if its points have names. */
static const series *named_series(const figure *content)
{
    const series *first = content->data;
    for (int k = 0; k < content->n_curves && !first; k++)
        first = content->curves[k].nominal;
    return first && first->points[0].label ? first : NULL;
}

void plot_print(FILE *out, const figure *content, int number)
{
    static const char UPRIGHT[] = "transform=\"rotate(-90)\" text-anchor=\"middle\"";
    const double foot = frame_base(content) ? DIVIDE : BOTTOM;
    frame axes = {.x = {.from = LEFT, .to = RIGHT},
                  .y = {.from = foot, .to = TOP},
                  .ratio = {.from = BOTTOM, .to = DIVIDE}};
    const panel upper = {out, &axes, &axes.y, NULL};
    const legend box = make_room(&upper, content, &axes);
    const series *named = named_series(content);
    const series_look *look = &content->look;

    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %g %g\" role=\"img\" "
            "font-family=\"" TEXT_FONTS "\" aria-label=\"",
            WIDTH, HEIGHT);
    text_escape(out, content->path);
    fprintf(out, "\">\n<rect width=\"%g\" height=\"%g\" fill=\"#fff\"/>\n", WIDTH, HEIGHT);
    print_panel(&upper, content, number, named);
    if (axes.base) {
        print_panel(&(panel){out, &axes, &axes.ratio, axes.base}, content, number, named);
        text_place(out, -0.5 * (DIVIDE + BOTTOM), 21, TICK_FONT, BOTTOM - DIVIDE, UPRIGHT,
                   content->data ? "MC / Data" : "Ratio");
    }
    print_x_labels(&upper, named);
    print_legend(out, content, box);
    text_place(out, LEFT, TOP - 9, LABEL_FONT, RIGHT - LEFT, "",
               look->title                   ? look->title
               : strrchr(content->path, '/') ? strrchr(content->path, '/') + 1
                                             : content->path);
    if (look->x_label)
        text_place(out, RIGHT, HEIGHT - 10, LABEL_FONT, RIGHT - LEFT, "text-anchor=\"end\"",
                   look->x_label);
    if (look->y_label)
        text_place(out, -0.5 * (TOP + foot), 21, LABEL_FONT, foot - TOP + 16, UPRIGHT,
                   look->y_label);
    fputs("</svg>\n", out);
}
