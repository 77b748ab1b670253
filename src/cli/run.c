/* run.c: `squall run` and `squall xsec`, with their summaries for people and for scripts. */
#include "commands.h"
#include "progress.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const double WORRYING_FAILURES = 1e-3, WORRYING_MISMATCH = 0.02;

static bool speaks(const arguments *args)
{
    return !args->ranks || args->ranks->rank == 0;
}

/* An indented line goes on with the one before it. */
static void print_warnings(const char *lines)
{
    while (lines && *lines) {
        const int length = (int)strcspn(lines, "\n");
        fprintf(stderr, "%s%.*s\n", *lines == ' ' ? "" : "squall: warning: ", length, lines);
        lines += length + (lines[length] == '\n');
    }
}

squall_status start_generator(const arguments *args, squall_generator **out, squall_error *err)
{
    const squall_status status =
        squall_generator_create_shared(args->settings, args->threads, args->ranks, out, err);
    if (status == SQUALL_OK && speaks(args))
        print_warnings(squall_generator_notice(*out));
    return status;
}

void print_cross_section(FILE *out, squall_cross_section sigma)
{
    fprintf(out, "cross section   %.6g +- %.2g pb\n", sigma.value, sigma.error);
}

static void print_json_start(squall_cross_section sigma, double init_seconds)
{
    printf("{\"cross_section_pb\": %.10g, \"cross_section_error_pb\": %.6g, \"init_s\": %.4f",
           sigma.value, sigma.error, init_seconds);
}

static double rate_of(const squall_run_summary *summary)
{
    return summary->seconds > 0.0 ? (double)summary->events / summary->seconds : 0.0;
}

static void print_summary(const squall_generator *generator, const squall_run_summary *summary,
                          const arguments *args, double init_seconds)
{
    const double events = (double)summary->events;
    print_cross_section(stderr, summary->cross_section);
    fprintf(stderr, "events          %" PRIu64 " (%" PRIu64 " failed)\n", summary->events,
            summary->failed_events);
    if (summary->trials > 0)
        fprintf(stderr, "filter          kept them out of %" PRIu64 " trials (%.3g%%)\n",
                summary->trials, 100.0 * events / (double)summary->trials);
    if (summary->in_event_files.value != summary->cross_section.value)
        fprintf(stderr,
                "                event files say %.6g +- %.2g pb, as known at start-up from "
                "filter.trials\n",
                summary->in_event_files.value, summary->in_event_files.error);
    if (fabs(summary->effective_events - events) > 1e-3 * events)
        fprintf(stderr, "weights         %.2f%% negative, worth %.0f unweighted events\n",
                100.0 * summary->negative_weight_fraction, summary->effective_events);
    print_multiplicities(generator);
    fprintf(stderr, "final particles %.2f an event, %.2f charged\n", summary->mean_final,
            summary->mean_charged);
    fprintf(stderr, "time            %.2f s to start, %.2f s to generate: %.0f events/s\n",
            init_seconds, summary->seconds, rate_of(summary));
    for (int k = 0; k < args->n_outputs; k++)
        fprintf(stderr, "%-15s %s\n", k == 0 ? "written to" : "", args->outputs[k]);
    if (summary->n_retries > 0)
        fputs("retries and other trouble, by cause\n", stderr);
    for (int i = 0; i < summary->n_retries; i++)
        fprintf(stderr, "%14" PRIu64 "  %s\n", summary->retries[i].count,
                summary->retries[i].cause);
    if ((double)summary->failed_events > WORRYING_FAILURES * events)
        fputs("squall: warning: the failed events are missing from the sample, which may bias it\n",
              stderr);
    const double mismatch = summary->of_weights.value / summary->in_event_files.value;
    const bool is_biased = summary->of_weights.value != summary->cross_section.value;
    if (is_biased && fabs(mismatch - 1.0) > WORRYING_MISMATCH)
        fprintf(stderr,
                "squall: warning: with this bias the weights add up to %.3f of the cross section.\n"
                "  Squall's histograms allow for that. Those of programs that divide by the sum of "
                "weights,\n  such as Rivet, need that factor; or keep the bias away from 0, as in "
                "1 + (pt(j1) / 100)^4\n",
                mismatch);
}

static void print_json(const squall_generator *generator, const squall_run_summary *summary,
                       double init_seconds)
{
    print_json_start(summary->cross_section, init_seconds);
    print_multiplicities_json(generator);
    if (summary->trials > 0)
        printf(", \"trials\": %" PRIu64, summary->trials);
    printf(", \"events\": %" PRIu64 ", \"failed_events\": %" PRIu64
           ", \"negative_weight_fraction\": %.6g, \"effective_events\": %.8g"
           ", \"events_per_s\": %.1f, \"mean_final\": %.4f, \"mean_charged\": %.4f, \"retries\": {",
           summary->events, summary->failed_events, summary->negative_weight_fraction,
           summary->effective_events, rate_of(summary), summary->mean_final, summary->mean_charged);
    for (int i = 0; i < summary->n_retries; i++)
        printf("%s\"%s\": %" PRIu64, i > 0 ? ", " : "", summary->retries[i].cause,
               summary->retries[i].count);
    puts("}}");
}

static void explain_early_end(const squall_generator *generator, const squall_run_summary *summary,
                              const arguments *args)
{
    uint64_t first, count;
    squall_generator_range(generator, &first, &count);
    const uint64_t done = summary->next - (args->first > 0 ? args->first : first);
    if (progress_signal() != 0)
        fprintf(stderr,
                "squall: interrupted; the files are complete, and --first %" PRIu64
                " goes on from here\n",
                summary->next);
    else if (count != SQUALL_UNKNOWN_COUNT && done < count)
        fprintf(stderr,
                "squall: warning: the input ended%s after %" PRIu64 " of the %" PRIu64
                " events that were asked for\n",
                args->ranks ? ", or a rank was interrupted," : "", done, count);
}

squall_status command_run(const arguments *args, squall_error *err)
{
    for (int k = 0; k < args->n_outputs; k++)
        if (args->json && strcmp(args->outputs[k], "-") == 0)
            return arguments_refuse(err, "--json and -o - would both write to standard output");
    progress_heed_signals();
    const double start = progress_clock();
    squall_generator *generator;
    if (start_generator(args, &generator, err) != SQUALL_OK)
        return err->status;

    progress_display display = {.silent = !speaks(args)};
    const squall_run_options options = {.first = args->first,
                                        .threads = args->threads,
                                        .n_outputs = args->n_outputs,
                                        .outputs = args->outputs,
                                        .progress = progress_update,
                                        .context = &display};
    squall_run_summary summary;
    const squall_status status = squall_generator_run(generator, &options, &summary, err);
    progress_clear(&display);
    const bool reports = speaks(args) && (status == SQUALL_OK || summary.events > 0);
    const double before_events = progress_clock() - start - summary.seconds;
    if (reports)
        print_summary(generator, &summary, args, before_events);
    if (reports && args->json)
        print_json(generator, &summary, before_events);
    if (reports && status == SQUALL_OK)
        explain_early_end(generator, &summary, args);
    squall_generator_free(generator);
    return status;
}

squall_status command_xsec(const arguments *args, squall_error *err)
{
    const double start = progress_clock();
    squall_generator *generator;
    if (start_generator(args, &generator, err) != SQUALL_OK)
        return err->status;
    squall_cross_section sigma;
    const squall_status status = squall_generator_cross_section(generator, &sigma, err);
    const bool reports = status == SQUALL_OK && speaks(args);
    if (reports) {
        print_cross_section(args->json ? stderr : stdout, sigma);
        print_multiplicities(generator);
    }
    if (reports && args->json) {
        print_json_start(sigma, progress_clock() - start);
        print_multiplicities_json(generator);
        puts("}");
    }
    squall_generator_free(generator);
    return status;
}
