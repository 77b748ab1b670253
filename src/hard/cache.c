/* A file holds the samples of all parts, the state of each one's phase space, and a hash of those
 * bytes that starts from the key. */
#include "hard/cache.h"

#include "base/hash.h"
#include "config/table.h"
#include "hard/integrate.h"
#include "hard/sampler.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Raise this whenever the layout of the file or the course of the integration changes. */
enum { FORMAT_VERSION = 3 };

static const char *const RELEVANT_KEYS[] = {
    "process",     "orders",         "accuracy",
    "model",       "scales",         "jets",
    "matching",    "loop",           "cuts",
    "isolation",   "weights.bias",   "integration.decay_window",
    "decays.mass", "beam_radiation", "beam_radiation_min_mass"};

static uint64_t add_text(uint64_t hash, const char *text)
{
    return hash_add_bytes(hash, text, strlen(text));
}

static uint64_t add_setting(uint64_t hash, const settings *config, int index)
{
    const setting_row *row = &setting_table[index];
    const void *field = (const char *)config + row->offset;
    hash = hash_add(hash, settings_given(config, row->key));
    if (row->type == SETTING_CHOICE || row->type == SETTING_TEXT)
        return add_text(hash, *(const char *const *)field);
    if (row->type != SETTING_LIST && row->type != SETTING_MAP)
        return hash_add_bytes(hash, field,
                              row->type == SETTING_FLAG ? sizeof(bool) : sizeof(double));
    const text_list *list = field;
    for (int i = 0; i < list->size; i++)
        hash = add_text(hash, list->items[i]);
    return hash;
}

/* The densities by their values, since a name may come to mean another file. */
static uint64_t add_densities(uint64_t hash, const pdf_set *pdf)
{
    for (int i = 0; i < 400; i++) {
        const double x = pow(0.999 - i % 20 * 0.045, 5.0), q2 = pow(2.5, floor(i / 20.0));
        double xf[PDF_ROOM];
        pdf_xf_all(pdf, x, q2, xf);
        xf[PDF_PARTONS] = pdf_alpha_s(pdf, q2);
        hash = hash_add_bytes(hash, xf, sizeof xf);
    }
    return hash;
}

/* A few weights of each part tell apart builds that compute or round differently. */
static uint64_t add_parts(uint64_t hash, sampler *s)
{
    for (int i = 0; i < s->f->n_parts; i++) {
        const integrand_part *part = &s->f->parts[i];
        for (const flavour_channel *c = part->source->channels; c; c = c->next)
            hash = hash_add_bytes(hash_add_bytes(hash, c->pdg, sizeof c->pdg), &c->threshold,
                                  sizeof c->threshold);
        rng_state rng = rng_from_seed(0);
        sampler_start(s, part, 64 * (int64_t)BATCH_SIZE);
        if (sampler_next(s, &rng) > 0)
            hash = hash_add_bytes(hash, &s->size, sizeof s->size);
    }
    return hash;
}

static uint64_t key_of(sampler *s)
{
    const integrand *f = s->f;
    const double numbers[] = {
        f->beams.axis[0].e,    f->beams.axis[1].e, f->beams.pdg[0], f->beams.pdg[1], f->isa,
        integrate_precision(f)};
    uint64_t hash = hash_add(add_text(FORMAT_VERSION, SQUALL_VERSION), integrate_seed(f));
    hash = hash_add_bytes(hash, numbers, sizeof numbers);
    const extra_jets *extra = &f->rules.extra;
    const double of_merging[] = {extra->count, extra->cut, extra->radius, extra->cone,
                                 extra->exclusive};
    hash = hash_add_bytes(hash, of_merging, sizeof of_merging);
    for (int i = 0; i < SETTING_COUNT; i++)
        for (int k = 0; k < COUNT_OF(RELEVANT_KEYS); k++)
            if (setting_is_under(setting_table[i].key, RELEVANT_KEYS[k]))
                hash = add_setting(hash, f->config, i);
    return add_parts(f->pdf ? add_densities(hash, f->pdf) : hash, s);
}

squall_status cache_locate(const integrand *f, cache_entry *entry, squall_error *err)
{
    *entry = (cache_entry){0};
    const char *folder = f->config->integration_cache, *below = "";
    if (strcmp(folder, "auto") == 0) {
        const char *standard = getenv("XDG_CACHE_HOME");
        folder = standard && *standard ? standard : getenv("HOME");
        below = standard && *standard ? "/squall" : "/.cache/squall";
    }
    if (!folder || !*folder || strcmp(folder, "none") == 0)
        return SQUALL_OK;
    arena scratch = {0};
    sampler *s = sampler_create(&scratch, f);
    entry->key = s ? key_of(s) : 0;
    arena_free(&scratch);
    if (!s)
        return error_no_memory(err);
    if (snprintf(entry->path, sizeof entry->path, "%s%s/%016" PRIx64 ".integral", folder, below,
                 entry->key) >= CACHE_MAX_PATH)
        return settings_refuse(f->config, "integration.cache", err, "the path is too long");
    return SQUALL_OK;
}

/* Without the closing hash. */
static size_t content_size(const integrand *f)
{
    size_t total = f->n_parts * sizeof(weight_sample), size;
    for (int i = 0; i < f->n_parts; i++) {
        phasespace_state(f->parts[i].space, &size);
        total += size;
    }
    return total;
}

static bool read_checked(const cache_entry *entry, char *content, size_t size)
{
    FILE *file = fopen(entry->path, "rb");
    if (!file)
        return false;
    uint64_t hash;
    const bool whole =
        fread(content, size, 1, file) == 1 && fread(&hash, sizeof hash, 1, file) == 1;
    fclose(file);
    return whole && hash == hash_add_bytes(entry->key, content, size);
}

bool cache_read(const cache_entry *entry, integrand *f, weight_sample *samples)
{
    const size_t total = content_size(f);
    char *content = *entry->path ? malloc(total) : NULL;
    const bool good = content && read_checked(entry, content, total);
    if (good) {
        size_t at = f->n_parts * sizeof(weight_sample), size;
        memcpy(samples, content, at);
        for (int i = 0; i < f->n_parts; i++, at += size) {
            void *state = phasespace_state(f->parts[i].space, &size);
            memcpy(state, content + at, size);
        }
    }
    free(content);
    return good;
}

static void make_folders(char *path)
{
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
}

static bool write_atomically(const cache_entry *entry, const char *content, size_t size)
{
    char draft[CACHE_MAX_PATH + 8];
    snprintf(draft, sizeof draft, "%s.XXXXXX", entry->path);
    make_folders(draft);
    const int descriptor = mkstemp(draft);
    if (descriptor < 0)
        return false;
    bool written =
        fchmod(descriptor, 0644) == 0 && write(descriptor, content, size) == (ssize_t)size;
    written &= close(descriptor) == 0;
    if (written && rename(draft, entry->path) == 0)
        return true;
    unlink(draft);
    return false;
}

bool cache_write(const cache_entry *entry, const integrand *f, const weight_sample *samples)
{
    if (!*entry->path)
        return true;
    char *content = malloc(content_size(f) + sizeof(uint64_t));
    if (!content)
        return false;
    size_t at = f->n_parts * sizeof(weight_sample), size;
    memcpy(content, samples, at);
    for (int i = 0; i < f->n_parts; i++, at += size) {
        const void *state = phasespace_state(f->parts[i].space, &size);
        memcpy(content + at, state, size);
    }
    const uint64_t hash = hash_add_bytes(entry->key, content, at);
    memcpy(content + at, &hash, sizeof hash);
    const bool written = write_atomically(entry, content, at + sizeof hash);
    free(content);
    return written;
}
