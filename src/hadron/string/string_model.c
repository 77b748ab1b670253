#include "hadron/string/string_model.h"

#include "hadron/string/junction.h"
#include "hadron/string/loop.h"

/* A string is too light when so many draws of its first two hadrons do not fit. A junction gets as
 * many tries with its legs fragmented, and as many again with two of them merged. */
enum { LIGHT_TRIES = 10, MAX_RESTARTS = 100 };

/* Between breaks with the powers a_old and a_new, left-right symmetry asks for
 * z^(a_old - a_new - 1) (1 - z)^a_new. A heavy quark sweeps out less area than a light one, which
 * gives a further z^(-r b m^2): Bowler, Z. Phys. C11 (1981) 169. */
static bool build_samplers(lund_parameters *lund, arena *memory, const settings *config,
                           const standard_model *model)
{
    const double b = config->string_b;
    const double old_power[END_KINDS] = {
        [END_DIQUARK] = -config->string_a_diquark,
        [END_CHARM] = config->string_bowler_c * b * square(model_mass(model, PDG_CHARM)),
        [END_BOTTOM] = config->string_bowler_b * b * square(model_mass(model, PDG_BOTTOM))};
    for (int kind = 0; kind < END_KINDS; kind++) {
        for (int diquark = 0; diquark <= 1; diquark++) {
            const double extra = diquark ? config->string_a_diquark : 0.0;
            if (!lund_z_build(&lund->z[kind][diquark], memory, config->string_a + extra, b,
                              1.0 + old_power[kind] + extra))
                return false;
        }
    }
    return true;
}

static const void *create(arena *memory, const settings *config, const standard_model *model,
                          const flavour_selector *flavours)
{
    lund_parameters *lund = ARENA_NEW(memory, lund_parameters, 1);
    if (!lund)
        return NULL;
    lund->flavours = flavours;
    lund->b = config->string_b;
    lund->sigma = config->string_sigma * sqrt(0.5);
    gaussian_build(&lund->gaussian);
    lund->junction_reach = config->string_junction_reach;
    return build_samplers(lund, memory, config, model) ? lund : NULL;
}

static void *create_work(const void *object, arena *memory, tally *counts)
{
    string_work *work = ARENA_NEW(memory, string_work, 1);
    if (work) {
        work->lund = object;
        work->counts = counts;
    }
    return work;
}

/* Makes an open string of the singlet, which may take some hadrons off it. */
static bool open_up(string_work *work, const singlet *system, bool merge_legs, hadron_list *out,
                    string_piece *piece, rng_state *rng)
{
    out->n = 0;
    if (system->kind == SINGLET_LOOP)
        return string_loop_open(work, system, piece, rng);
    if (system->kind != SINGLET_OPEN)
        return string_junction_reduce(work, system, merge_legs, out, piece, rng);
    *piece = string_piece_open(work, system->all);
    return true;
}

static fragment_result fragment(void *memory, const singlet *system, hadron_list *out,
                                rng_state *rng)
{
    string_work *work = memory;
    const int light_tries = system->legs ? 2 * LIGHT_TRIES : LIGHT_TRIES;
    int too_light = 0, restarts = 0;
    while (too_light < light_tries && restarts < MAX_RESTARTS) {
        string_piece piece;
        const fragment_result result =
            open_up(work, system, too_light >= LIGHT_TRIES, out, &piece, rng)
                ? string_iterate(work, &piece, out, rng)
                : FRAGMENT_TOO_LIGHT;
        if (result == FRAGMENT_DONE)
            return result;
        if (result == FRAGMENT_TOO_LIGHT) {
            too_light++;
        } else {
            restarts++;
            tally_count(work->counts, "hadronization: a string was started again");
        }
    }
    return restarts < MAX_RESTARTS ? FRAGMENT_TOO_LIGHT : FRAGMENT_FAILED;
}

const hadron_model STRING_MODEL = {.name = "string",
                                   .flavour_weights = flavour_weights_of,
                                   .create = create,
                                   .create_work = create_work,
                                   .fragment = fragment};
