#include "analysis/booking.h"

#include "base/spelling.h"
#include "results/document.h"

#include <ctype.h>
#include <string.h>

static const observer *const OBSERVERS[] = {
    &EVENT_SHAPES_OBSERVER,     &PARTICLE_FLOW_OBSERVER, &JET_RATES_OBSERVER,
    &SPECTRA_OBSERVER,          &IDENTIFIED_OBSERVER,    &B_FRAGMENTATION_OBSERVER,
    &MINIMUM_BIAS_OBSERVER,     &RAPIDITY_GAPS_OBSERVER, &HADRON_YIELDS_OBSERVER,
    &UNDERLYING_EVENT_OBSERVER, &Z_BOSON_OBSERVER,       &W_BOSON_OBSERVER,
    &Z_JETS_OBSERVER,           &RESONANCES_OBSERVER,    &JETS_OBSERVER,
    &JET_SHAPES_OBSERVER,       &LUND_PLANE_OBSERVER,    &SPLITTING_SCALES_OBSERVER};

static const char HISTOGRAM_KEYS[] = "bins edges per scale window title of x_label y_label";
static const char NORMALIZATIONS[] = "count pb area range";

const observer *booking_find_observer(booker *book, const char *name)
{
    const char *names[COUNT_OF(OBSERVERS)];
    for (int i = 0; i < COUNT_OF(OBSERVERS); i++)
        names[i] = OBSERVERS[i]->name;
    const observer *nearest = OBSERVERS[spelling_nearest(name, names, COUNT_OF(names))];
    if (strcmp(nearest->name, name) == 0)
        return nearest;
    error_set(book->err, SQUALL_ERR_SETTING, "unknown observer '%s'; did you mean '%s'?", name,
              nearest->name);
    return NULL;
}

bool booking_takes(const observer *kind, const char *key)
{
    for (const char *at = kind->options; *key && (at = strstr(at, key)); at++)
        if ((at == kind->options || at[-1] == ' ') && at[strlen(key)] == '=')
            return true;
    return false;
}

static squall_status check_options(booker *book, const observer_options *options)
{
    const code_list *lists[] = {&options->species, &options->over};
    for (int k = 0; k < COUNT_OF(lists); k++)
        for (int i = 0; i < lists[k]->size; i++)
            if (!species_find(&book->set->model->particles, (int)lists[k]->codes[i]))
                return error_set(book->err, SQUALL_ERR_SETTING, "there is no particle %.0f",
                                 lists[k]->codes[i]);
    if (options->mass_max > 0.0 && options->mass_min >= options->mass_max)
        return error_set(book->err, SQUALL_ERR_SETTING, "mass_min must be below mass_max");
    if (options->jet_pt_max > 0.0 && options->jet_pt_min >= options->jet_pt_max)
        return error_set(book->err, SQUALL_ERR_SETTING, "jet_pt_min must be below jet_pt_max");
    return SQUALL_OK;
}

static squall_status read_options(booker *book, const histogram_request *request,
                                  observer_options *options)
{
    const observer *kind = request->kind;
    words all;
    TRY(words_parse(&book->scratch, kind->options, &all, book->err));
    TRY(words_override(&all, request->keys, book->err));
    for (int i = 0; i < all.n_pairs; i++) {
        if (booking_takes(kind, all.keys[i]))
            TRY(options_set(options, all.keys[i], all.values[i], book->err));
        else if (words_index(HISTOGRAM_KEYS, all.keys[i]) < 0)
            return error_set(book->err, SQUALL_ERR_SETTING,
                             "unknown key '%s'; there are %s, and the options %s", all.keys[i],
                             HISTOGRAM_KEYS, kind->options);
    }
    return check_options(book, options);
}

/* Histograms with the same observer and options share its work. */
static squall_status find_observation(booker *book, const histogram_request *request,
                                      observation **out)
{
    analysis_set *set = book->set;
    const observer *kind = request->kind;
    if (kind->beams == (beams_are_hadrons(set->beams) ? FOR_LEPTON_BEAMS : FOR_HADRON_BEAMS))
        return error_set(book->err, SQUALL_ERR_SETTING, "it is for %s beams",
                         kind->beams == FOR_LEPTON_BEAMS ? "lepton" : "hadron");
    observation wanted = {.next = set->observations, .kind = kind, .formulae = request->formulae};
    TRY(read_options(book, request, &wanted.options));
    for (*out = set->observations; *out; *out = (*out)->next)
        if ((*out)->kind == kind && (*out)->formulae == wanted.formulae &&
            options_equal(&(*out)->options, &wanted.options))
            return SQUALL_OK;
    wanted.histograms = ARENA_NEW(book->memory, histogram *, kind->n_observables);
    wanted.count_bin = set->n_bins++;
    *out = ARENA_NEW(book->memory, observation, 1);
    if (!*out || !wanted.histograms)
        return error_no_memory(book->err);
    **out = wanted;
    set->observations = *out;
    set->n_observations++;
    return SQUALL_OK;
}

static squall_status choose_bins(booker *book, const histogram_request *request, binning *axis)
{
    const char *bins = words_value(request->keys, "bins");
    const char *edges = words_value(request->keys, "edges");
    const char *usual = request->kind->observables[request->observable].bins;
    if ((bins != NULL) + (edges != NULL) + (request->data != NULL) > 1)
        return error_set(book->err, SQUALL_ERR_SETTING,
                         "bins come from one of `bins`, `edges` and a measurement");
    if (request->data)
        return binning_from_series(book->memory, request->data, axis, book->err);
    if (edges)
        return binning_from_edges(book->memory, edges, axis, book->err);
    if (bins || usual)
        return binning_from_range(book->memory, bins ? bins : usual, axis, book->err);
    const double energy = book->set->beams->sqrt_s;
    series_point only = {.low = energy, .x = energy, .high = energy};
    return binning_from_series(book->memory, &(series){.n_points = 1, .points = &only}, axis,
                               book->err);
}

static bool has_second_variable(const histogram_request *request)
{
    return request->kind == &LUND_PLANE_OBSERVER || request->kind == &SPLITTING_SCALES_OBSERVER ||
           (request->kind == &JETS_OBSERVER &&
            strcmp(request->kind->observables[request->observable].name, "pt") == 0);
}

static squall_status read_scaling(booker *book, const histogram_request *request, histogram *h)
{
    const words *keys = request->keys;
    const char *per = words_value(keys, "per"), *scale = words_value(keys, "scale");
    const char *window = words_value(keys, "window");
    if (per && h->per == PER_BIN_SUM)
        return error_set(book->err, SQUALL_ERR_SETTING, "a mean takes no `per`");
    if (per && words_index(NORMALIZATIONS, per) < 0)
        return error_set(book->err, SQUALL_ERR_SETTING, "per is one of: %s; not '%s'",
                         NORMALIZATIONS, per);
    h->per = per ? (normalization)words_index(NORMALIZATIONS, per) : h->per;
    if (scale && (words_numbers(scale, &h->scale, 1) != 1 || h->scale <= 0.0))
        return error_set(book->err, SQUALL_ERR_SETTING, "scale is a positive number, not '%s'",
                         scale);
    if (window && !has_second_variable(request))
        return error_set(book->err, SQUALL_ERR_SETTING, "it has no second variable for a `window`");
    if (window && (words_numbers(window, h->window, 2) != 2 || h->window[0] >= h->window[1]))
        return error_set(book->err, SQUALL_ERR_SETTING, "window is two rising numbers, not '%s'",
                         window);
    h->scale /= window ? h->window[1] - h->window[0] : 1.0;
    return SQUALL_OK;
}

static const char *usual_y_label(arena *memory, const observable_row *row, const histogram *h)
{
    const char *slash = *row->unit ? "/" : "";
    if (h->per == PER_PB)
        return document_format(memory, "$\\mathrm{d}\\sigma/\\mathrm{d}%s$ [pb%s%s]", row->symbol,
                               slash, row->unit);
    return document_format(memory, "$1/N\\ \\mathrm{d}N/\\mathrm{d}%s$%s%s%s", row->symbol,
                           *row->unit ? " [1/" : "", row->unit, *row->unit ? "]" : "");
}

static squall_status label(booker *book, const histogram_request *request, histogram *h)
{
    const observable_row *row = &request->kind->observables[request->observable];
    const char *title = words_value(request->keys, "title"), *of = words_value(request->keys, "of");
    const char *x = words_value(request->keys, "x_label");
    const char *y = words_value(request->keys, "y_label");
    y = y ? y : row->y_label;
    arena *memory = book->memory;
    const int bracket = *row->symbol == '(', length = (int)strlen(row->symbol) - 2 * bracket;
    h->look = (series_look){
        .title = document_format(memory, "%s%s%s", title ? title : row->title, of ? ", " : "",
                                 of ? of : ""),
        .x_label = x ? document_format(memory, "%s", x)
                     : document_format(memory, "$%.*s$%s%s%s", length, row->symbol + bracket,
                                       *row->unit ? " [" : "", row->unit, *row->unit ? "]" : ""),
        .y_label = y ? document_format(memory, "%s", y) : usual_y_label(memory, row, h),
        .x_scale = h->axis.logarithmic ? SCALE_LOGARITHMIC : SCALE_AUTOMATIC};
    return h->look.title && h->look.x_label && h->look.y_label ? SQUALL_OK
                                                               : error_no_memory(book->err);
}

static squall_status check_name(booker *book, const char *name)
{
    bool valid = isalnum((unsigned char)*name);
    for (const char *c = name; *c; c++)
        valid &= isalnum((unsigned char)*c) || strchr("_-.+", *c);
    return valid ? SQUALL_OK
                 : error_set(book->err, SQUALL_ERR_SETTING,
                             "a name starts with a letter or digit and goes on with those and "
                             "_-.+ alone, unlike '%.60s'",
                             name);
}

static squall_status choose_path(booker *book, const histogram_request *request, histogram *h)
{
    TRY(check_name(book, request->analysis));
    TRY(check_name(book, request->name));
    h->path = document_format(book->memory, "/%s/%s", request->analysis, request->name);
    if (!h->path)
        return error_no_memory(book->err);
    for (const histogram *other = book->set->first; other; other = other->next)
        if (strcmp(other->path, h->path) == 0)
            return error_set(book->err, SQUALL_ERR_SETTING,
                             "%s is there twice; give one of them another `name`", h->path);
    return SQUALL_OK;
}

/* The report of the run shows the measurement beside the histogram. */
static squall_status keep_measurement(booker *book, const series *data, const histogram *h)
{
    series *copy = results_add(&book->set->measurements, book->memory, h->path, data->n_points);
    if (!copy)
        return error_no_memory(book->err);
    memcpy(copy->points, data->points, data->n_points * sizeof *data->points);
    copy->measured = true;
    copy->look = h->look;
    return SQUALL_OK;
}

squall_status booking_add(booker *book, const histogram_request *request)
{
    analysis_set *set = book->set;
    observation *source = NULL;
    TRY(find_observation(book, request, &source));
    histogram *h = ARENA_NEW(book->memory, histogram, 1);
    if (!h || !source)
        return error_no_memory(book->err);
    *h = (histogram){.next_alike = source->histograms[request->observable],
                     .first_bin = set->n_bins,
                     .count_bin = source->count_bin,
                     .per = request->kind->observables[request->observable].per,
                     .scale = 1.0,
                     .window = {-INFINITY, INFINITY}};
    TRY(choose_path(book, request, h));
    TRY(choose_bins(book, request, &h->axis));
    TRY(read_scaling(book, request, h));
    TRY(label(book, request, h));
    set->n_bins += h->axis.n + 2;
    source->histograms[request->observable] = h;
    *(set->last ? &set->last->next : &set->first) = h;
    set->last = h;
    return request->data ? keep_measurement(book, request->data, h) : SQUALL_OK;
}
