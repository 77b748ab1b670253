/* card.h: settings as YAML: a card, or one key=value of the command line. */
#ifndef SQUALL_CONFIG_CARD_H
#define SQUALL_CONFIG_CARD_H
#include "config/settings.h"

/* The file may also be a command file of Pythia: see pythia/command_file.h. */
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

/* What an output records: the version; a card with all that the user set, the seed and the
 * instruction set, for a run that begins at event `first`; and every other setting as a comment. */
const char *card_record(const settings *config, uint64_t first, arena *memory);

/* Reads such a record, and keeps it for card_notice. */
squall_status card_read_record(settings *config, const char *text, const char *name,
                               squall_error *err);

/* Once tunes are applied: the warnings about the card, such as that a repeated run differs in its
 * version or defaults, followed by `more`. NULL if there is nothing, or no memory. */
const char *card_notice(const settings *config, const char *more, arena *memory);

#endif
