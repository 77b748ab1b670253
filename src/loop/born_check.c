#include "loop/born_check.h"

#include "base/rescale.h"

/* The energies beyond threshold, in GeV: near the weak bosons, whose widths count there, and above.
 */
static const double ENERGIES[] = {100.0, 250.0, 700.0};

static void random_point(const loop_topology *shape, double energy, rng_state *rng, vec4 *p)
{
    const int n = shape->n_legs;
    double m[AMPLITUDE_MAX_LEGS] = {0}, threshold = 0.0;
    vec4 sum = {0};
    for (int i = 0; i < n; i++) {
        m[i] = model_hard_mass(shape->model, shape->pdg[i]);
        const double e = 0.5 + rng_uniform(rng);
        p[i] = i < 2 ? (vec4){1.0, 0.0, 0.0, 1.0 - 2.0 * i} : rng_isotropic(rng, e, e);
        sum = i < 2 ? sum : vec4_add(sum, p[i]);
        threshold += m[i];
    }
    const double sqrt_s = n == 3 ? m[2] : threshold + energy;
    rescale_to_mass(p, m, 2, sqrt_s);
    if (n == 3) {
        p[2] = (vec4){sqrt_s, 0.0, 0.0, 0.0};
        return;
    }
    for (int i = 2; i < n; i++)
        p[i] = vec4_boost_to_rest(p[i], sum, vec4_mass(sum));
    rescale_to_mass(p + 2, m + 2, n - 2, sqrt_s);
}

squall_status born_check(arena *scratch, amplitude_compiler *compiler, double tolerance,
                         const loop_provider *provider, const contract_item *item,
                         const amplitude_request *request, squall_error *err)
{
    amplitude_request summed = *request;
    summed.helicities = summed.colours = SUM_EXACT;
    const amplitude *tree;
    TRY(amplitude_compile(compiler, scratch, &summed, &tree, err));
    amplitude_work *work = amplitude_work_create(scratch, &tree, 1, SIMD_SCALAR);
    if (!work)
        return error_no_memory(err);

    rng_state rng = rng_from_seed(1);
    for (int point = 0; point < COUNT_OF(ENERGIES); point++) {
        vec4 p[AMPLITUDE_MAX_LEGS] = {{0}};
        random_point(item->shape, ENERGIES[point], &rng, p);
        batch_vec4 batch[AMPLITUDE_MAX_LEGS];
        for (int i = 0; i < summed.n_legs; i++)
            for (int lane = 0; lane < BATCH_SIZE; lane++)
                batch_set(&batch[i], lane, p[i]);
        batch_real me2;
        amplitude_evaluate(tree, work, batch, 0, &me2);
        const double ours = me2.lane[0] * pow(PROVIDER_ALPHA_S, item->shape->alpha_s_power);
        double theirs;
        provider_evaluate(provider, item, p, square(ENERGIES[point]), &theirs);
        if (!(fabs(theirs - ours) <= tolerance * ours))
            return error_set(err, SQUALL_ERR_SETTING,
                             "its tree-level |M|^2 for %s is %.9g times Squall's; it must use the "
                             "same masses, fixed widths and real G_F couplings (see loop.options "
                             "and loop.born_tolerance)",
                             topology_name(item->shape).text, theirs / ours);
    }
    return SQUALL_OK;
}
