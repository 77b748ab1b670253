/* error.h: filling in a squall_error. Each call returns the status, to be returned in turn. */
#ifndef SQUALL_BASE_ERROR_H
#define SQUALL_BASE_ERROR_H
#include <squall/error.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

squall_status error_set(squall_error *err, squall_status status, const char *format, ...)
    PRINTF_LIKE(3);

/* Puts context, such as "card.yaml:3: ", before the message that is there. */
squall_status error_prefix(squall_error *err, const char *format, ...) PRINTF_LIKE(2);

static inline squall_status error_no_memory(squall_error *err)
{
    error_set(err, SQUALL_ERR_MEMORY, "out of memory");
    return SQUALL_ERR_MEMORY;
}

/* Returns from the caller if the call fails. For code whose memory is all in an arena. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const squall_status try_status = (call);                                                   \
        if (try_status != SQUALL_OK)                                                               \
            return try_status;                                                                     \
    } while (0)

#endif
