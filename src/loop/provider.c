#include "loop/provider.h"

#include "model/ckm.h"

#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A provider's state is global to the process and not thread-safe, so its lock is global too. */
static pthread_mutex_t provider_lock = PTHREAD_MUTEX_INITIALIZER;

typedef void olp_start(char *contract, int *status);
typedef void olp_set(char *key, double *re, double *im, int *status);

typedef struct {
    olp_start *start;
    olp_set *set;
} provider_setup;

typedef void any_function(void);

/* Some providers have their names in lower case. */
static any_function *find_function(void *library, const char *prefix, const char *name,
                                   squall_error *err)
{
    char symbol[256];
    snprintf(symbol, sizeof symbol, "%s%s", prefix, name);
    union {
        void *address;
        any_function *function;
    } found = {dlsym(library, symbol)};
    for (char *c = symbol; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    if (!found.address)
        found.address = dlsym(library, symbol);
    if (!found.address)
        error_set(err, SQUALL_ERR_INPUT, "the library has no BLHA2 function %s%s", prefix, name);
    return found.function;
}

/* The library stays loaded: Fortran run-times do not survive being unloaded. */
static bool load(const settings *config, provider_setup *setup, loop_provider *provider,
                 squall_error *err)
{
    /* A bare name is a file in this folder if there is one, and otherwise on the system's path. */
    const char *name = config->loop_provider;
    char path[4096];
    snprintf(path, sizeof path, "%s%s", name[0] != '/' && access(name, F_OK) == 0 ? "./" : "",
             name);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        error_set(err, SQUALL_ERR_INPUT, "%s", dlerror());
        return false;
    }
    const char *prefix = config->loop_prefix;
    provider->evaluate = (olp_evaluate *)find_function(library, prefix, "OLP_EvalSubProcess2", err);
    setup->set = (olp_set *)find_function(library, prefix, "OLP_SetParameter", err);
    setup->start = (olp_start *)find_function(library, prefix, "OLP_Start", err);
    return provider->evaluate && setup->set && setup->start;
}

/* Providers differ in the keys that they know; the check of the tree shows whether these sufficed.
 */
static void set(const provider_setup *setup, const char *name, int pdg, double complex value)
{
    char key[32];
    if (pdg)
        snprintf(key, sizeof key, "%s(%d)", name, pdg);
    else
        snprintf(key, sizeof key, "%s", name);
    double re = creal(value), im = cimag(value);
    int status;
    setup->set(key, &re, &im, &status);
}

static bool is_external(const contract_item *items, int n, int pdg)
{
    for (int i = 0; i < n; i++)
        for (int leg = 0; leg < items[i].shape->n_legs; leg++)
            if (abs(items[i].shape->pdg[leg]) == pdg)
                return true;
    return false;
}

static void set_parameters(const provider_setup *setup, const settings *config,
                           const contract_item *items, int n)
{
    static const int species_with_mass[] = {PDG_CHARM, PDG_BOTTOM, PDG_TOP,  PDG_TAU,
                                            PDG_Z,     PDG_W,      PDG_HIGGS};
    const standard_model *model = items[0].shape->model;
    for (int i = 0; i < COUNT_OF(species_with_mass); i++) {
        const int pdg = species_with_mass[i];
        set(setup, "mass", pdg, model_hard_mass(model, pdg));
        set(setup, "width", pdg, is_external(items, n, pdg) ? 0.0 : model_width(model, pdg));
        if (pdg < PDG_Z)
            set(setup, "yuk", pdg, model_yukawa_mass(model, pdg));
    }
    set(setup, "Gf", 0, model->g_fermi);
    set(setup, "alpha", 0, model->alpha_em);
    set(setup, "alphas", 0, PROVIDER_ALPHA_S);
    for (int i = 0; config->ckm && i < 9; i++) {
        const char key[] = {'V', "UCT"[i / 3], "DSB"[i % 3], '\0'};
        set(setup, key, 0, ckm_element(PDG_UP + i / 3 * 2, PDG_DOWN + i % 3 * 2));
    }
}

/* Some providers need the parameters before they start, and others reset them when they do. */
static squall_status sign(const provider_setup *setup, const settings *config, char *path,
                          contract_item *items, int n, squall_error *err)
{
    int status = 0;
    pthread_mutex_lock(&provider_lock);
    set_parameters(setup, config, items, n);
    setup->start(path, &status);
    if (status == 1)
        set_parameters(setup, config, items, n);
    pthread_mutex_unlock(&provider_lock);
    if (status == 1)
        return contract_read(path, items, n, err);
    if (contract_read(path, items, n, err) == SQUALL_OK)
        return error_set(err, SQUALL_ERR_INPUT, "OLP_Start failed with status %d", status);
    return error_prefix(err, "OLP_Start failed: ");
}

squall_status provider_start(const settings *config, contract_item *items, int n,
                             loop_provider *out, squall_error *err)
{
    provider_setup setup;
    *out = (loop_provider){.accuracy = config->loop_accuracy};
    if (!load(config, &setup, out, err))
        return SQUALL_ERR_INPUT;

    char path[4096];
    if (config->loop_contract[0]) {
        snprintf(path, sizeof path, "%s", config->loop_contract);
        TRY(contract_read(path, items, n, err));
        return sign(&setup, config, path, items, n, err);
    }
    const char *folder = getenv("TMPDIR");
    snprintf(path, sizeof path, "%s/squall-order-XXXXXX", folder && folder[0] ? folder : "/tmp");
    const int descriptor = mkstemp(path);
    if (descriptor < 0)
        return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s: %s", path, strerror(errno));
    close(descriptor);
    squall_status status = contract_order(path, config, items, n, err);
    if (status == SQUALL_OK)
        status = sign(&setup, config, path, items, n, err);
    unlink(path);
    return status;
}

loop_value provider_evaluate(const loop_provider *provider, const contract_item *item,
                             const vec4 *p, double mu2, double *born)
{
    enum { DOUBLE_POLE, SINGLE_POLE, FINITE, BORN, ROOM = 64 };
    const loop_topology *shape = item->shape;
    double momenta[AMPLITUDE_MAX_LEGS][5], sum[BORN + 1] = {0};
    for (int i = 0; i < shape->n_legs; i++) {
        const double leg[] = {p[i].e, p[i].x, p[i].y, p[i].z,
                              model_hard_mass(shape->model, shape->pdg[i])};
        memcpy(momenta[i], leg, sizeof leg);
    }
    bool accurate = true;
    pthread_mutex_lock(&provider_lock);
    for (int i = 0; i < item->n_labels; i++) {
        int label = item->labels[i];
        double mu = sqrt(mu2), result[ROOM] = {0}, accuracy = 0.0;
        provider->evaluate(&label, momenta[0], &mu, result, &accuracy);
        accurate &= accuracy <= provider->accuracy;
        for (int term = 0; term <= BORN; term++)
            sum[term] += result[term];
    }
    pthread_mutex_unlock(&provider_lock);

    *born = sum[BORN];
    const double unit = sum[BORN] * PROVIDER_ALPHA_S / (2.0 * PI);
    const loop_value v = {sum[DOUBLE_POLE] / unit, sum[SINGLE_POLE] / unit, sum[FINITE] / unit};
    return accurate && isfinite(v.double_pole + v.single_pole + v.finite)
               ? v
               : (loop_value){NAN, NAN, NAN};
}
