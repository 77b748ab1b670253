/* idle_settings.h: a warning about settings that the run accepts and does not use. They are not
 * refused, since a stage is often switched off by an override on a card that tunes it. */
#ifndef SQUALL_RUN_IDLE_SETTINGS_H
#define SQUALL_RUN_IDLE_SETTINGS_H
#include "hard/integrand.h"

/* What the settings have come to. */
typedef struct {
    const settings *config;
    const integrand *process; /* at leading order; NULL unless it is Squall's own */
    bool hadron_beams;
    bool soft;        /* the process is a class of collisions, such as inelastic */
    bool scatterings; /* the model of secondary scatterings is in use */
} run_outline;

/* Adds a line to *notice, which may be NULL, for each reason why some settings are idle. */
squall_status idle_settings_warn(const run_outline *run, arena *memory, const char **notice,
                                 squall_error *err);

#endif
