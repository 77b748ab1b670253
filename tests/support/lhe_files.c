#include "support/lhe_files.h"

#include "io/lhe_source.h"

#include <string.h>

static squall_status take_event(lhe_reading *reading, void *work, uint64_t index)
{
    static event *records[LHE_EVENTS_KEPT + 1];
    const int place = reading->n_events < LHE_EVENTS_KEPT ? reading->n_events : LHE_EVENTS_KEPT;
    if (!records[place])
        records[place] = testing_new_event();
    event *ev = records[place];
    rng_state rng = rng_from_seed(index);
    event_begin(ev, &reading->source.beams, index);
    if (!reading->source.generate(work, ev, &rng)) {
        reading->n_failed++;
        return reading->source.fault(work, &testing_error);
    }
    CHECK_EVENT(ev);
    if (place < LHE_EVENTS_KEPT)
        reading->events[place] = ev;
    reading->last = ev;
    reading->n_events++;
    return SQUALL_OK;
}

static squall_status read_events(lhe_reading *reading, uint64_t next)
{
    enum { BATCH = 3 };
    const event_source *source = &reading->source;
    void *work = source->create_work(source->object, testing_memory(), &reading->counts);
    CHECK(work);
    for (int count = BATCH; count == BATCH; next += BATCH) {
        const squall_status loaded =
            source->load(source->object, work, next, &count, &testing_error);
        for (int i = 0; i < count; i++)
            TRY(take_event(reading, work, next + (uint64_t)i));
        TRY(loaded);
    }
    return SQUALL_OK;
}

lhe_reading testing_read_lhe_file(const char *path, uint64_t first)
{
    settings config = *testing_settings("");
    config.lhe = path;
    lhe_reading reading = {0};
    reading.status = lhe_source_create(testing_memory(), &config, testing_model(), &reading.source,
                                       &testing_error);
    if (reading.status == SQUALL_OK)
        reading.status = read_events(&reading, first);
    return reading;
}

lhe_reading testing_read_lhe(const char *text)
{
    return testing_read_lhe_file(testing_file("events.lhe", text), 0);
}

const char *testing_replace(const char *text, const char *old, const char *replacement)
{
    size_t n = 0;
    for (const char *at = text; (at = strstr(at, old)) != NULL; at += strlen(old))
        n++;
    char *result = ARENA_NEW(testing_memory(), char, strlen(text) + n * strlen(replacement) + 1);
    CHECK(result && n > 0);
    for (char *out = result; *text;) {
        if (strncmp(text, old, strlen(old)) == 0) {
            out = stpcpy(out, replacement);
            text += strlen(old);
        } else {
            *out++ = *text++;
        }
    }
    return result;
}
