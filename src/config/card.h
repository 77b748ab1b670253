/* card.h: settings as YAML: a card, or one key=value of the command line. */
#ifndef SQUALL_CONFIG_CARD_H
#define SQUALL_CONFIG_CARD_H
#include "config/settings.h"

squall_status card_read_file(settings *config, const char *path, squall_error *err);

/* `name` stands for the file in messages. */
squall_status card_read_text(settings *config, const char *text, const char *name,
                             squall_error *err);

/* Sets a dotted key to a YAML value, which may be a mapping of the keys below it. */
squall_status card_override(settings *config, const char *key, const char *value,
                            const char *origin, squall_error *err);

/* A card with all that the user set, except the number of events, which changes none of them.
 * NULL when memory is out. */
const char *card_write(const settings *config, arena *memory);

#endif
