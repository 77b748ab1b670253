#include "shower/angular/model.h"

#include "shower/angular/angular.h"
#include "shower/guard.h"

static double cone(jet_momentum own, jet_momentum partner)
{
    return angular_cone(own.m2, partner.m2, vec4_dot(own.p, partner.p));
}

static const jet_model ANGULAR = {.by_angle = true,
                                  .cone = cone,
                                  .final_state = angular_final_state,
                                  .initial_state = angular_initial_state};

static const void *choose(const settings *config)
{
    static const angular_scheme SCHEMES[] = {ANGULAR_KEEPS_PT, ANGULAR_KEEPS_PRODUCT,
                                             ANGULAR_ENERGIES};
    const char *word = config->angular_scheme;
    return &SCHEMES[strcmp(word, "pt") == 0 ? 0 : strcmp(word, "dot-product") == 0 ? 1 : 2];
}

static void *create_work(arena *memory)
{
    return ARENA_NEW(memory, jet_shower, 1);
}

static void schedule(shower_work *work, int system, double log_t)
{
    (void)log_t;
    jet_shower *jets = jet_begin(work, system);
    if (work->ev->info.merging.guard && work->ev->info.merging.guard->idle)
        return;
    if (jets->system->exact.kind != CORRECT_NOTHING)
        angular_fill_dead_zone(jets);
    jet_run(jets, &ANGULAR);
}

const shower_model angular_shower = {.name = "angular",
                                     .choose = choose,
                                     .create_work = create_work,
                                     .schedule = schedule,
                                     .renew = jet_renew_nothing};
