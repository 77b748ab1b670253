/* Generators on threads of one process, which stand for ranks and talk through pipes. */
#include "support/testing.h"

#include <squall/ranks.h>

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MAX_RANKS = 3 };

typedef struct {
    squall_ranks ranks;
    int (*pipes)[MAX_RANKS][2]; /* from, to */
    const char *card;
    squall_run_options options;
    size_t broadcast_bytes; /* that it has sent */
    squall_status status;
    squall_error err;
    squall_run_summary summary;
} member;

static void send_to(void *context, int to, const void *data, size_t bytes)
{
    const member *self = context;
    if (write(self->pipes[self->ranks.rank][to][1], data, bytes) != (ssize_t)bytes)
        abort();
}

static void receive_from(void *context, int from, void *data, size_t bytes)
{
    const member *self = context;
    for (ssize_t got = 0; bytes > 0; bytes -= (size_t)got, data = (char *)data + got)
        if ((got = read(self->pipes[from][self->ranks.rank][0], data, bytes)) <= 0)
            abort();
}

static void broadcast_from(void *context, int from, void *data, size_t bytes)
{
    member *self = context;
    if (from != self->ranks.rank) {
        receive_from(self, from, data, bytes);
        return;
    }
    self->broadcast_bytes += bytes;
    for (int to = 0; to < self->ranks.size; to++)
        if (to != from)
            send_to(self, to, data, bytes);
}

static void *take_part(void *context)
{
    member *self = context;
    squall_settings *config = squall_settings_create();
    squall_generator *generator = NULL;
    self->status = squall_settings_read_text(config, self->card, &self->err);
    if (self->status == SQUALL_OK)
        self->status =
            squall_generator_create_shared(config, 1, &self->ranks, &generator, &self->err);
    if (self->status == SQUALL_OK)
        self->status = squall_generator_run(generator, &self->options, &self->summary, &self->err);
    squall_generator_free(generator);
    squall_settings_free(config);
    return NULL;
}

typedef struct {
    member members[MAX_RANKS];
    const char *events, *histograms;
} shared_run;

/* The last rank alone has the progress call. */
static shared_run run(const char *card, int size, const char *ending,
                      bool (*progress)(void *, uint64_t, uint64_t))
{
    const char *paths[] = {testing_path(ending), testing_path("shared.yoda")};
    int pipes[MAX_RANKS][MAX_RANKS][2];
    for (int i = 0; i < MAX_RANKS * MAX_RANKS; i++)
        CHECK(pipe(pipes[i / MAX_RANKS][i % MAX_RANKS]) == 0);
    shared_run all = {0};
    pthread_t threads[MAX_RANKS];
    for (int rank = 0; rank < size; rank++) {
        member *one = &all.members[rank];
        *one = (member){.ranks = {rank, size, one, send_to, receive_from, broadcast_from},
                        .pipes = pipes,
                        .card = card,
                        .options = {.threads = 1 + rank % 2,
                                    .n_outputs = 2,
                                    .outputs = paths,
                                    .progress = rank == size - 1 ? progress : NULL}};
        CHECK(pthread_create(&threads[rank], NULL, take_part, one) == 0);
    }
    for (int rank = 0; rank < size; rank++)
        pthread_join(threads[rank], NULL);
    for (int i = 0; i < 2 * MAX_RANKS * MAX_RANKS; i++)
        close(pipes[i / 2 / MAX_RANKS][i / 2 % MAX_RANKS][i % 2]);
    all.events = testing_read(paths[0], NULL);
    all.histograms = testing_read(paths[1], NULL);
    return all;
}

static shared_run check_alike(const char *card, int size, const char *ending)
{
    const shared_run alone = run(card, 1, ending, NULL), shared = run(card, size, ending, NULL);
    CHECK(strcmp(alone.events, shared.events) == 0);
    CHECK(strcmp(alone.histograms, shared.histograms) == 0);
    const squall_run_summary *a = &alone.members[0].summary, *b = &shared.members[0].summary;
    CHECK(a->events == b->events && a->trials == b->trials && a->mean_final == b->mean_final);
    CHECK(a->cross_section.value == b->cross_section.value);
    CHECK(alone.members[0].status == shared.members[0].status);
    return shared;
}

/* Parcels end at multiples of 1024, so the first rank has a few events at either end. */
#define QUARKS                                                                                     \
    "beams: e+ e-\nenergy: 91.2\nprocess: e+ e- > j j\n"                                           \
    "integration: {precision: 0.01, cache: none}\nshower.model: none\nhadronization.model: none\n" \
    "histograms: {x: pt(j1), bins: [10, 0, 50]}\n"

TEST(ranks_give_the_files_of_one_process)
{
    const shared_run shared =
        check_alike(QUARKS "first: 1000\nevents: 2100\nweights.unweighted: false\n"
                           "filter: {hard: 'pt(j1) > 20', trials: 1500}",
                    3, "shared.hepmc");
    CHECK(shared.members[0].status == SQUALL_OK && shared.members[0].summary.events == 2100);
    CHECK(shared.members[1].broadcast_bytes > 0); /* it has done a part of the integration */
}

TEST(a_fault_that_another_rank_meets_ends_the_run_there)
{
    const char *text = run(QUARKS "events: 1300", 1, "whole.lhe", NULL).events;
    char card[512], *cut = arena_text(testing_memory(), text, strlen(text) * 9 / 10);
    snprintf(card, sizeof card,
             "lhe: %s\nanalyses: spectra\nshower.model: none\nhadronization.model: none",
             testing_file("cut.lhe", cut));
    const member root = check_alike(card, 3, "shared.hepmc").members[0];
    CHECK(root.status == SQUALL_ERR_INPUT && strstr(root.err.message, "cut.lhe:"));
    CHECK(root.summary.events > 1024 && root.summary.events < 1300);
}

static bool stop_at_once(void *context, uint64_t done, uint64_t total)
{
    (void)context, (void)done, (void)total;
    return false;
}

TEST(one_rank_that_stops_ends_the_run_without_a_gap)
{
    const shared_run shared =
        run(QUARKS "first: 1000\nevents: 1e12", 3, "shared.hepmc", stop_at_once);
    CHECK(shared.members[0].status == SQUALL_OK && shared.members[0].summary.next == 2048);
    CHECK(strstr(shared.events, "\nE 2047 ") && strstr(shared.events, "END_EVENT_LISTING"));
    CHECK(!strstr(shared.events, "\nE 3072 "));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranks_give_the_files_of_one_process),
        cmocka_unit_test(a_fault_that_another_rank_meets_ends_the_run_there),
        cmocka_unit_test(one_rank_that_stops_ends_the_run_without_a_gap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
