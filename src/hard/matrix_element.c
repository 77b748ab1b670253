#include "hard/matrix_element.h"

#include "hard/subprocess.h"
#include "model/qcd.h"

/* Relative to the total energy: loose enough for momenta printed with seven digits. */
static const double TOLERANCE = 1e-5;

static squall_status only_flavours(const subprocess_context *context, flavour_channel *channel,
                                   squall_error *err)
{
    for (int leg = 0; leg < context->parsed->n_legs; leg++) {
        const int label = process_leg(context->parsed, leg)->label;
        int members[LABEL_MAX_MEMBERS];
        if (label_members(label, members) != 1)
            return settings_refuse(context->config, "process", err,
                                   "a matrix element needs definite particles, but %s stands for "
                                   "several",
                                   label_names[label]);
        channel->pdg[leg] = members[0];
    }
    return SQUALL_OK;
}

static squall_status make_request(const subprocess_context *context, amplitude_request *request,
                                  squall_error *err)
{
    flavour_channel channel = {0};
    amplitude_request common;
    TRY(only_flavours(context, &channel, err));
    TRY(subprocess_choose_order(context, &channel, &common, err));
    *request = process_request(context->parsed, context->model, channel.pdg);
    request->ew_order = common.ew_order;
    request->effective_higgs = common.effective_higgs;
    request->helicities = request->colours = SUM_EXACT;
    return SQUALL_OK;
}

squall_status matrix_element_create(matrix_element *me, arena *memory, const settings *config,
                                    squall_error *err)
{
    simd_isa isa;
    if (!simd_choose(config->simd, &isa))
        return settings_refuse(config, "simd", err, "this processor has no %s", config->simd);
    process parsed;
    subprocess_context context = {.config = config, .parsed = &parsed};
    TRY(model_create(memory, config, &context.model, err));
    if (process_parse(config->process, context.model, &parsed, err) != SQUALL_OK)
        return settings_blame(config, "process", err);
    TRY(amplitude_compiler_create(memory, config, context.model, &context.compiler, err));
    amplitude_request request;
    TRY(make_request(&context, &request, err));
    if (amplitude_compile(context.compiler, memory, &request, &me->compiled, err) != SQUALL_OK)
        return settings_blame(config, "process", err);

    me->n_legs = request.n_legs;
    for (int leg = 0; leg < me->n_legs; leg++)
        me->mass[leg] = model_hard_mass(context.model, request.pdg[leg]);
    me->couplings = pow(isnan(config->alpha_s) ? QCD_ALPHA_S_MZ : config->alpha_s,
                        amplitude_describe(me->compiled)->alpha_s_power);
    me->work = amplitude_work_create(memory, &me->compiled, 1, isa);
    return me->work ? SQUALL_OK : error_no_memory(err);
}

static vec4 momentum_of(const double *point, int leg)
{
    return (vec4){point[4 * leg], point[4 * leg + 1], point[4 * leg + 2], point[4 * leg + 3]};
}

static squall_status check_point(const matrix_element *me, const double *point, squall_error *err)
{
    vec4 left = {0};
    for (int leg = 0; leg < me->n_legs; leg++) {
        const vec4 p = momentum_of(point, leg);
        if (!(p.e > 0.0 && fabs(vec4_mass2(p) - square(me->mass[leg])) < TOLERANCE * square(p.e)))
            return error_set(
                err, SQUALL_ERR_INPUT,
                "particle %d has E = %g and p^2 = %g, but its mass is %g; the order is "
                "E px py pz",
                leg + 1, p.e, vec4_mass2(p), me->mass[leg]);
        left = vec4_combine(1.0, left, leg < 2 ? 1.0 : -1.0, p);
    }
    if (fabs(left.e) + fabs(left.x) + fabs(left.y) + fabs(left.z) >
        TOLERANCE * (point[0] + point[4]))
        return error_set(err, SQUALL_ERR_INPUT,
                         "momentum is not conserved: (%g, %g, %g, %g) is left", left.e, left.x,
                         left.y, left.z);
    return SQUALL_OK;
}

static void evaluate_batch(matrix_element *me, const double *points, int n, double *values)
{
    batch_vec4 p[AMPLITUDE_MAX_LEGS];
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        for (int leg = 0; leg < me->n_legs; leg++)
            batch_set(&p[leg], lane, momentum_of(points + 4 * me->n_legs * (lane % n), leg));
    batch_real me2;
    amplitude_evaluate(me->compiled, me->work, p, 0, &me2);
    for (int lane = 0; lane < n; lane++)
        values[lane] = me->couplings * me2.lane[lane];
}

squall_status matrix_element_evaluate(matrix_element *me, const double *points, int n_points,
                                      double *values, int *done, squall_error *err)
{
    const size_t stride = 4 * (size_t)me->n_legs;
    *done = 0;
    while (*done < n_points && check_point(me, points + stride * *done, err) == SQUALL_OK)
        ++*done;
    for (int first = 0; first < *done; first += BATCH_SIZE)
        evaluate_batch(me, points + stride * first,
                       *done - first < BATCH_SIZE ? *done - first : BATCH_SIZE, values + first);
    return *done == n_points ? SQUALL_OK : err->status;
}
