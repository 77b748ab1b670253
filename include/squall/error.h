/* error.h: how Squall reports failure. The library never prints and never exits. */
#ifndef SQUALL_ERROR_H
#define SQUALL_ERROR_H

typedef enum {
    SQUALL_OK = 0,
    SQUALL_ERR_SETTING, /* a bad card, setting or combination of settings */
    SQUALL_ERR_INPUT,   /* an input file that is missing or malformed */
    SQUALL_ERR_OUTPUT,  /* an output that cannot be opened or written */
    SQUALL_ERR_MEMORY,
    SQUALL_ERR_PHYSICS /* an event failed the check, or none could be made */
} squall_status;

/* Filled by a call that fails; the message names the bad value and where it came from. */
typedef struct {
    squall_status status;
    char message[512];
} squall_error;

#endif
