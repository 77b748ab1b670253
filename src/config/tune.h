/* tune.h: tune files: cards that change the defaults of the models. */
#ifndef SQUALL_CONFIG_TUNE_H
#define SQUALL_CONFIG_TUNE_H
#include "config/settings.h"

/* Reads the tunes of the shower and of the hadronization, data/tune_MODEL.txt or that for NLO
 * merging, and the files of the setting `tune`, later ones over earlier ones. Their values go to
 * the settings that the user has not given, which still count as not given. */
squall_status tune_apply(settings *config, squall_error *err);

#endif
