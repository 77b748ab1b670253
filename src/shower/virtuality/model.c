#include "shower/virtuality/model.h"

#include "shower/virtuality/virtuality.h"

/* In the soft limit q~^2 is 2 E^2 (1 - beta cos(theta)), for a gluon at the angle theta. */
static double cone(jet_momentum own, jet_momentum partner)
{
    return 2.0 * vec4_dot(own.p, partner.p) * own.p.e / partner.p.e;
}

static const jet_model VIRTUALITY = {
    .cone = cone, .final_state = virtuality_final_state, .initial_state = virtuality_initial_state};

static const void *choose(const settings *config)
{
    return &config->virtuality_veto;
}

static void *create_work(arena *memory)
{
    return ARENA_NEW(memory, virtuality_work, 1);
}

static void schedule(shower_work *work, int system, double log_t)
{
    (void)log_t;
    jet_run(jet_begin(work, system), &VIRTUALITY);
}

const shower_model virtuality_shower = {.name = "virtuality",
                                        .choose = choose,
                                        .create_work = create_work,
                                        .schedule = schedule,
                                        .renew = jet_renew_nothing};
