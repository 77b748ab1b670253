/* api_steering.c: the public calls that change a generator between events. */
#include "config/card.h"
#include "run/api.h"
#include "run/plain_numbers.h"

#include <stdio.h>
#include <string.h>

static squall_status set_callback(squall_generator *one, squall_stage after,
                                  stage_callback callback, squall_error *err)
{
    TRY(selection_set_callback(&one->rules, &one->links, after, callback, err));
    generator_drop_workspaces(one);
    return SQUALL_OK;
}

squall_status squall_generator_on_stage(squall_generator *generator, squall_stage after,
                                        squall_callback *callback, void *context, squall_error *err)
{
    TRY(set_callback(generator, after, (stage_callback){callback, context}, err));
    for (int i = 0; i < GENERATOR_MAX_ENERGIES && generator->others[i]; i++)
        TRY(set_callback(generator->others[i], after, (stage_callback){callback, context}, err));
    return SQUALL_OK;
}

static bool has_energies(const squall_generator *one, double first, double second)
{
    const beam_pair *beams = &one->links.source.beams;
    return beams->p[0].e == first && beams->p[1].e == second;
}

static squall_status build_at(squall_generator *other, const squall_generator *original,
                              double first, double second, squall_error *err)
{
    USE_PLAIN_NUMBERS;
    other->config = original->config;
    other->config.memory = &other->memory;
    other->threads = original->threads;
    char energies[64];
    snprintf(energies, sizeof energies, "[%.17g, %.17g]", first, second);
    TRY(card_override(&other->config, "energy", energies, "the new beams", err));
    TRY(chain_build_like(&other->links, &original->links, &other->memory, &other->config,
                         other->threads, err));
    TRY(selection_create(&other->rules, &other->links, &other->memory, err));
    for (squall_stage after = 0; after < SQUALL_STAGES; after++)
        TRY(set_callback(other, after, original->rules.callbacks[after], err));
    return SQUALL_OK;
}

squall_status squall_generator_set_energy(squall_generator *generator, double first, double second,
                                          squall_error *err)
{
    if (generator->links.source.load)
        return error_set(err, SQUALL_ERR_SETTING, "the input file fixes the beam energies");
    if (has_energies(generator, first, second)) {
        generator->now = generator;
        return SQUALL_OK;
    }
    squall_generator **others = generator->others;
    int i = 0;
    while (i + 1 < GENERATOR_MAX_ENERGIES && others[i] && !has_energies(others[i], first, second))
        i++;
    squall_generator *chosen = others[i];
    if (!chosen || !has_energies(chosen, first, second)) {
        chosen = calloc(1, sizeof *chosen);
        const squall_status status =
            chosen ? build_at(chosen, generator, first, second, err) : error_no_memory(err);
        squall_generator_free(status == SQUALL_OK ? others[i] : chosen);
        TRY(status);
    }
    for (; i > 0; i--)
        others[i] = others[i - 1];
    generator->now = others[0] = chosen;
    return SQUALL_OK;
}
