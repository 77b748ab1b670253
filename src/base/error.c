#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

squall_status error_set(squall_error *err, squall_status status, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(err->message, sizeof err->message, format, args);
    va_end(args);
    return err->status = status;
}

squall_status error_prefix(squall_error *err, const char *format, ...)
{
    const squall_error old = *err;
    va_list args;
    va_start(args, format);
    vsnprintf(err->message, sizeof err->message, format, args);
    va_end(args);
    const size_t used = strlen(err->message);
    const size_t kept = strnlen(old.message, sizeof err->message - used - 1);
    memcpy(err->message + used, old.message, kept);
    err->message[used + kept] = '\0';
    return err->status;
}
