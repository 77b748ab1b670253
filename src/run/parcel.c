#include "run/parcel.h"

#include <stdio.h>
#include <string.h>

enum { CAUSE_ROOM = 160 };

/* Ranks run the same program on like machines, so structs travel as they are. */
typedef struct {
    event_span span;
    size_t n_bytes;
    int n_bins, n_causes;
    bool last;
} label;

typedef struct {
    char text[CAUSE_ROOM];
    uint64_t count;
} cause;

parcel *parcel_create(const chain *links, const pipeline_job *job, arena *memory)
{
    parcel *self = ARENA_NEW(memory, parcel, 1);
    if (!self || !(self->bytes = buffer_create(memory)))
        return NULL;
    self->job = job;
    if (job->histograms)
        self->histograms = analysis_sums_create(links->analyses, links->source.n_weights, memory);
    return self->histograms || !job->histograms ? self : NULL;
}

static size_t bytes_of_sums(const weighted_sums *histograms)
{
    return (size_t)histograms->n_touched * (size_t)histograms->n_weights * sizeof(bin_sums);
}

void parcel_begin(parcel *self, uint64_t first)
{
    self->span = (event_span){.first = first};
    self->bytes->size = self->read = 0;
    weighted_sums *histograms = self->histograms;
    if (!histograms)
        return;
    memset(histograms->sums, 0, bytes_of_sums(histograms));
    while (histograms->n_touched > 0)
        histograms->place[histograms->touched[--histograms->n_touched]] = 0;
}

bool parcel_add_block(parcel *self, output_block *const *bytes)
{
    const size_t before = self->bytes->size;
    for (int k = 0; k < self->job->n_outputs; k++) {
        const buffer *sealed = output_block_bytes(bytes[k]);
        buffer_append(self->bytes, (const char *)&sealed->size, sizeof sealed->size);
        buffer_append(self->bytes, sealed->data, sealed->size);
    }
    if (self->bytes->failed)
        self->bytes->size = before;
    return !self->bytes->failed;
}

bool parcel_next_block(parcel *self, output_block *const *bytes)
{
    if (self->read == self->bytes->size)
        return false;
    for (int k = 0; k < self->job->n_outputs; k++) {
        size_t size;
        memcpy(&size, self->bytes->data + self->read, sizeof size);
        buffer *sealed = output_block_bytes(bytes[k]);
        sealed->size = 0;
        buffer_append(sealed, self->bytes->data + self->read + sizeof size, size);
        self->read += sizeof size + size;
        if (sealed->failed) {
            error_no_memory(&self->span.fault);
            return false;
        }
    }
    return true;
}

static void send_bytes(const squall_ranks *ranks, const void *data, size_t size)
{
    if (size > 0)
        ranks->send(ranks->context, 0, data, size);
}

static void receive_bytes(const squall_ranks *ranks, int from, void *data, size_t size)
{
    if (size > 0)
        ranks->receive(ranks->context, from, data, size);
}

void parcel_send(const parcel *self, const tally *counts)
{
    const squall_ranks *ranks = self->job->ranks;
    const weighted_sums *histograms = self->histograms;
    const label head = {self->span, self->bytes->size, histograms ? histograms->n_touched : 0,
                        counts ? counts->size : 0, counts != NULL};
    send_bytes(ranks, &head, sizeof head);
    if (histograms) {
        send_bytes(ranks, histograms->touched, (size_t)head.n_bins * sizeof(int));
        send_bytes(ranks, histograms->sums, bytes_of_sums(histograms));
    }
    for (int i = 0; counts && i < head.n_causes; i++) {
        cause one = {.count = counts->counts[i]};
        snprintf(one.text, sizeof one.text, "%s", counts->causes[i]);
        send_bytes(ranks, &one, sizeof one);
    }
    if (head.n_bytes == 0)
        return;
    bool has_room;
    receive_bytes(ranks, 0, &has_room, sizeof has_room);
    send_bytes(ranks, self->bytes->data, has_room ? head.n_bytes : 0);
}

static void receive_cause(const squall_ranks *ranks, int from, tally *counts, arena *texts)
{
    cause one;
    receive_bytes(ranks, from, &one, sizeof one);
    const tally part = {1, {arena_text(texts, one.text, strlen(one.text))}, {one.count}};
    if (part.causes[0])
        tally_merge(counts, &part);
}

bool parcel_receive(parcel *self, int from, tally *counts, arena *texts)
{
    const squall_ranks *ranks = self->job->ranks;
    weighted_sums *histograms = self->histograms;
    parcel_begin(self, 0);
    label head;
    receive_bytes(ranks, from, &head, sizeof head);
    self->span = head.span;
    if (histograms) {
        histograms->n_touched = head.n_bins;
        receive_bytes(ranks, from, histograms->touched, (size_t)head.n_bins * sizeof(int));
        receive_bytes(ranks, from, histograms->sums, bytes_of_sums(histograms));
    }
    for (int i = 0; i < head.n_causes; i++)
        receive_cause(ranks, from, counts, texts);
    if (head.n_bytes == 0)
        return head.last;
    const bool has_room = buffer_reserve(self->bytes, head.n_bytes) != NULL;
    ranks->send(ranks->context, from, &has_room, sizeof has_room);
    if (has_room) {
        self->bytes->size = head.n_bytes;
        receive_bytes(ranks, from, self->bytes->data, head.n_bytes);
    } else {
        parcel_begin(self, head.span.first);
        error_no_memory(&self->span.fault);
    }
    return head.last;
}
