#include "support/generating.h"

#include "run/api.h"

#include <stdio.h>

squall_generator *generating_create(const char *format, ...)
{
    char card[4096];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(card, sizeof card, format, arguments);
    va_end(arguments);
    CHECK(length < (int)sizeof card);

    squall_settings *config = squall_settings_create();
    CHECK(config);
    CHECK_OK(squall_settings_read_text(config, card, &testing_error));
    squall_generator *generator;
    CHECK_OK(squall_generator_create(config, 1, &generator, &testing_error));
    squall_settings_free(config);
    return generator;
}

const event *generating_event(squall_generator *generator, int index)
{
    const squall_event *made;
    CHECK_OK(squall_generator_event(generator, (uint64_t)index, &made, &testing_error));
    return made->record;
}
