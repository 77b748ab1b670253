/* squall.h: the Squall event generator.
 *
 *     squall_error err;
 *     squall_settings *settings = squall_settings_create();
 *     squall_settings_read(settings, "z.yaml", &err);
 *     squall_generator *generator;
 *     squall_generator_create(settings, 0, &generator, &err);
 *     const squall_event *event;
 *     squall_generator_event(generator, 0, &event, &err);
 *
 * A call that returns a status other than SQUALL_OK has filled in `err`. Objects share no state, so
 * each may be used on its own thread. Every free function accepts NULL. Units are GeV, mm and pb.
 * batch.h, steering.h and ranks.h have further calls.
 */
#ifndef SQUALL_SQUALL_H
#define SQUALL_SQUALL_H
#include <squall/error.h>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

const char *squall_version(void);

/* The cores that this process may use, by its affinity and its control group. */
int squall_available_cores(void);

/* ---- Settings ---- */

typedef struct squall_settings squall_settings;

/* All defaults; NULL when memory is out. */
squall_settings *squall_settings_create(void);
void squall_settings_free(squall_settings *config);

/* Reads a card, from a file or from text. Later values replace earlier ones. */
squall_status squall_settings_read(squall_settings *config, const char *path, squall_error *err);
squall_status squall_settings_read_text(squall_settings *config, const char *card,
                                        squall_error *err);

/* Sets a dotted key, such as "shower.model", to a YAML value. */
squall_status squall_settings_set(squall_settings *config, const char *key, const char *value,
                                  squall_error *err);

typedef struct {
    const char *key, *default_value, *unit, *meaning;
    const char *type;    /* "number", "integer", "flag", "choice", "text" or "list" */
    const char *choices; /* of a flag or a choice, separated by spaces */
    double min, max;     /* of a number or an integer */
} squall_setting;

/* The settings in turn, from index 0; false past the last. */
bool squall_setting_describe(int index, squall_setting *out);

/* The key that a misspelt one most resembles. */
const char *squall_setting_nearest(const char *key);

typedef struct {
    char name[160], summary[160];
} squall_analysis;

/* What the setting `analyses` can name, in turn from index 0; false past the last. */
bool squall_analysis_describe(int index, squall_analysis *out);

/* ---- Generators ---- */

typedef struct squall_generator squall_generator;

/* Does all the start-up work, integration included, on `threads` threads (0: all available).
 * The generator keeps its own copy of the settings. On failure *out is NULL. */
squall_status squall_generator_create(const squall_settings *config, int threads,
                                      squall_generator **out, squall_error *err);
void squall_generator_free(squall_generator *generator);

typedef struct {
    double value, error;
} squall_cross_section;

/* From the integration. For a Les Houches file, which this reads to its end, from all its events.
 * With filters or callbacks it makes trial events. */
squall_status squall_generator_cross_section(squall_generator *generator, squall_cross_section *out,
                                             squall_error *err);

/* What the matrix elements with one number of extra jets give to a merged sample, and cost. */
typedef struct {
    double share;             /* of the cross section */
    double efficiency;        /* the part of their events that is kept */
    double start_seconds;     /* of processor time */
    double seconds_per_event; /* to make a hard event that is kept */
} squall_multiplicity;

/* False without merging, and past the highest number. From trial events at start-up; for files,
 * from the events read so far. Not during a run. */
bool squall_generator_multiplicity(const squall_generator *generator, int jets,
                                   squall_multiplicity *out);

/* What the user should know about these settings or this input, in lines; NULL if nothing. */
const char *squall_generator_notice(const squall_generator *generator);

/* The names of the event weights in turn, the nominal one first; NULL past the last. */
const char *squall_generator_weight_name(const squall_generator *generator, int index);

/* NULL for a code that the generator does not know. */
const char *squall_generator_particle_name(const squall_generator *generator, int pdg);

/* ---- Single events ---- */

typedef struct squall_event squall_event;

/* Makes event number `index`, which is a function of the settings and the index alone. It lasts
 * until the next call on this generator. *out is NULL past the end of a Les Houches file, whose
 * events must be asked for in rising order. SQUALL_ERR_PHYSICS if the event cannot be completed. */
squall_status squall_generator_event(squall_generator *generator, uint64_t index,
                                     const squall_event **out, squall_error *err);

/* At fixed NLO an event may be a real emission with counter-events, whose weights count together.
 * Each call replaces the last event by the next of these; *out is NULL after the last. */
squall_status squall_generator_counter_event(squall_generator *generator, const squall_event **out,
                                             squall_error *err);

typedef struct {
    int pdg;
    int status; /* as in HepMC: 1 final, 2 decayed, 4 beam, above 20 an intermediate step */
    double px, py, pz, e, m;
    int colour, anticolour; /* tags; 0 for none */
    int born, ends;         /* vertices; -1 for none */
} squall_particle;

typedef struct {
    double x, y, z, ct;
} squall_vertex;

uint64_t squall_event_index(const squall_event *ev);

/* An event of a file or of the caller that a filter or a callback has refused. It stands as it did
 * then, with weights of 0. Squall's own events are drawn again instead. */
bool squall_event_vetoed(const squall_event *ev);

/* Indices run from 0 to below the counts. Particles 0 and 1 are the beams. */
int squall_event_particle_count(const squall_event *ev);
int squall_event_vertex_count(const squall_event *ev);
int squall_event_weight_count(const squall_event *ev);
squall_particle squall_event_particle(const squall_event *ev, int index);
squall_vertex squall_event_vertex(const squall_event *ev, int index);
double squall_event_weight(const squall_event *ev, int index);

/* All at once, into arrays with room for the counts. Any of them may be NULL. */
void squall_event_copy(const squall_event *ev, squall_particle *particles, squall_vertex *vertices,
                       double *weights);

/* Whether squall_generator_draw could write this path, which ends in .svg. Touches no file. */
squall_status squall_picture_check(const char *path, squall_error *err);

/* A picture of one of the generator's events, coloured by stage. */
squall_status squall_generator_draw(const squall_generator *generator, const squall_event *ev,
                                    const char *path, squall_error *err);

/* ---- Runs: many events, on many threads, into files ---- */

#define SQUALL_UNKNOWN_COUNT UINT64_MAX

typedef struct {
    uint64_t first; /* index; for a run, 0 means the setting `first`, and `events` says how many */
    int threads;    /* 0: all available. The files do not depend on it. */
    int n_outputs;
    /* Paths, whose endings pick the formats; "-" is standard output. The analyses run if one ends
     * in .yoda, .yoda.gz or .html, and those are written last. */
    const char *const *outputs;
    /* Optional. Called on the caller's thread before the first event, then ten times a second.
     * `total` may be SQUALL_UNKNOWN_COUNT. Returning false ends the run early, with complete files.
     */
    bool (*progress)(void *context, uint64_t done, uint64_t total);
    void *context;
} squall_run_options;

typedef struct {
    const char *cause;
    uint64_t count;
} squall_retry;

typedef struct {
    uint64_t events;        /* completed and written */
    uint64_t failed_events; /* left out: no attempt completed them */
    uint64_t trials;        /* that filters or callbacks chose them from; 0 without those */
    uint64_t next;          /* the index with which a further run would go on */
    squall_cross_section cross_section;
    squall_cross_section in_event_files; /* with vetoes, those have what was known at start-up */
    /* What the weights of these events stand for, and histograms are normalized to. It differs from
     * cross_section only with weights.bias, where a few heavy events make their sum scatter. */
    squall_cross_section of_weights;
    double negative_weight_fraction;
    double effective_events; /* (sum of weights)^2 / sum of squared weights */
    double mean_final, mean_charged;
    double seconds;
    int n_retries; /* recurring trouble, by cause; lasts until the generator's next run */
    const squall_retry *retries;
} squall_run_summary;

/* The settings `first` and `events`, as a run takes them. The count may be SQUALL_UNKNOWN_COUNT. */
void squall_generator_range(const squall_generator *generator, uint64_t *first, uint64_t *count);

/* Whether a run could write this path. Touches no file, and needs no generator. */
squall_status squall_output_check(const char *path, squall_error *err);

/* On failure too, the files are complete and the summary filled in for the events before it.
 * If there are none, no file is touched. */
squall_status squall_generator_run(squall_generator *generator, const squall_run_options *options,
                                   squall_run_summary *summary, squall_error *err);

typedef struct {
    uint64_t events;
    squall_cross_section cross_section;
} squall_merge_summary;

/* Joins the YODA files of n runs of one card into that of a run of all their events. */
squall_status squall_merge(const char *const *inputs, int n, const char *output,
                           squall_merge_summary *summary, squall_error *err);

/* ---- Reports ---- */

typedef struct {
    const char *path; /* of a YODA file */
    const char *name; /* for legends; NULL for the file's own */
    bool measured;    /* it is data. Without this, only paths under /REF are. */
} squall_plot_input;

typedef struct {
    int n_inputs;
    const squall_plot_input *inputs;
    const char *output; /* ends in .html */
    const char *title;  /* may be NULL */
} squall_plot_options;

/* One page that overlays the histograms of the same path. Rivet's data are added where found. */
squall_status squall_plot(const squall_plot_options *options, squall_error *err);

/* ---- Matrix elements ---- */

typedef struct squall_matrix_element squall_matrix_element;

/* For the settings' `process`, which must name definite particles. On failure *out is NULL. */
squall_status squall_matrix_element_create(const squall_settings *config,
                                           squall_matrix_element **out, squall_error *err);
void squall_matrix_element_free(squall_matrix_element *me);

int squall_matrix_element_legs(const squall_matrix_element *me);

/* |M|^2 at model.alpha_s, summed over final and averaged over initial spins and colours, with the
 * factor for identical particles. A point is E, px, py, pz of each leg in turn; eight points take
 * as long as one. Stops at a point that is not physical; *done is the number of values written. */
squall_status squall_matrix_element_evaluate(squall_matrix_element *me, const double *points,
                                             int n_points, double *values, int *done,
                                             squall_error *err);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
