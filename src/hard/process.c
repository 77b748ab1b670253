#include "hard/process.h"

#include "base/spelling.h"

#include <string.h>
#include <strings.h>

enum { MAX_WORD = 32 };

static const char SPACES[] = " \t\n", WORD_ENDS[] = " \t\n>,()";

typedef struct {
    const char *at;
    process *parsed;
    squall_error *err;
} reader;

/* Also the shaft of the arrow "->". */
static void skip_spaces(reader *in)
{
    in->at += strspn(in->at, SPACES);
    in->at += strncmp(in->at, "->", 2) == 0;
}

static bool accept(reader *in, char mark)
{
    skip_spaces(in);
    const bool found = *in->at == mark;
    in->at += found;
    return found;
}

static bool is_label(const char *text, size_t length, bool whole)
{
    for (int i = 0; i < PROCESS_LABEL_COUNT; i++)
        if (strncasecmp(text, label_names[i], length) == 0 && !(whole && label_names[i][length]))
            return true;
    return false;
}

/* Two names may be written as one word, as in pp or mu+mu-. "ta" is more likely a tau that lacks
 * its sign than a top and a photon, so the start of a name is never split. */
static size_t name_length(const char *text)
{
    const size_t length = strcspn(text, WORD_ENDS);
    for (size_t first = 1; first < length && first < MAX_WORD; first++)
        if (is_label(text, first, true) && is_label(text + first, length - first, true))
            return is_label(text, length, false) ? length : first;
    return length;
}

/* Sets *label to -1 if no name follows. */
static squall_status read_label(reader *in, int *label)
{
    skip_spaces(in);
    const size_t length = name_length(in->at);
    char word[MAX_WORD] = "";
    memcpy(word, in->at, length < MAX_WORD ? length : MAX_WORD - 1);
    in->at += length;
    *label = length > 0 ? spelling_nearest(word, label_names, PROCESS_LABEL_COUNT) : -1;
    if (length == 0 || strcasecmp(word, label_names[*label]) == 0)
        return SQUALL_OK;
    if (strpbrk(word, "=/$[{@"))
        return error_set(in->err, SQUALL_ERR_SETTING,
                         "'%s' is not understood: a process has only particles and decays, and the "
                         "setting orders.ew chooses among its diagrams",
                         word);
    return error_set(in->err, SQUALL_ERR_SETTING,
                     "unknown particle '%s'; did you mean '%s'? (names are separated by spaces)",
                     word, label_names[*label]);
}

static squall_status read_particles(reader *in, int mother, int *count)
{
    process *parsed = in->parsed;
    for (*count = 0;; ++*count) {
        int label;
        TRY(read_label(in, &label));
        if (label < 0)
            return SQUALL_OK;
        if (parsed->n_particles == PROCESS_MAX_PARTICLES)
            return error_set(in->err, SQUALL_ERR_SETTING, "more than %d final particles",
                             MAX_LEGS - 2);
        parsed->particles[parsed->n_particles++] =
            (process_particle){.label = label, .mother = mother};
    }
}

/* The first particle of this label from `first` on that has no decay yet; -1 if there is none. */
static int find_undecayed(const process *parsed, int first, int label)
{
    for (int i = first; i < parsed->n_particles; i++)
        if (parsed->particles[i].label == label && !parsed->particles[i].decayed_pdg)
            return i;
    return -1;
}

static squall_status read_decays(reader *in, int first);

/* "t > b w+" or "(t > b w+, w+ > e+ ve)", for a mother among the particles from `first` on. */
static squall_status read_decay(reader *in, int first, int *label)
{
    const bool bracketed = accept(in, '(');
    TRY(read_label(in, label));
    if (*label < 0 || !accept(in, '>'))
        return error_set(in->err, SQUALL_ERR_SETTING, "a decay is written as in t > b e+ ve");
    int pdg[LABEL_MAX_MEMBERS];
    const char *name = label_names[*label];
    if (label_members(*label, pdg) != 1 || (abs(pdg[0]) != PDG_TOP && abs(pdg[0]) < PDG_Z))
        return error_set(in->err, SQUALL_ERR_SETTING,
                         "only t, w+, w-, z and h can be decayed here, not %s", name);
    const int mother = find_undecayed(in->parsed, first, *label);
    if (mother < 0)
        return error_set(in->err, SQUALL_ERR_SETTING, "there is no %s left to decay", name);
    in->parsed->particles[mother].decayed_pdg = pdg[0];
    const int first_product = in->parsed->n_particles;
    int count;
    TRY(read_particles(in, mother, &count));
    if (count < 2)
        return error_set(in->err, SQUALL_ERR_SETTING, "%s must decay to two particles or more",
                         name);
    if (!bracketed)
        return SQUALL_OK;
    TRY(read_decays(in, first_product));
    return accept(in, ')') ? SQUALL_OK : error_set(in->err, SQUALL_ERR_SETTING, "')' is missing");
}

/* Decays go to their mothers in order. The only decay of a species serves all its particles. */
static squall_status read_decays(reader *in, int first)
{
    const char *texts[PROCESS_LABEL_COUNT] = {0};
    int counts[PROCESS_LABEL_COUNT] = {0};
    while (accept(in, ',')) {
        const char *text = in->at;
        int label;
        TRY(read_decay(in, first, &label));
        texts[label] = text;
        counts[label]++;
    }
    for (int i = first; i < in->parsed->n_particles; i++) {
        int label = in->parsed->particles[i].label;
        if (in->parsed->particles[i].decayed_pdg || counts[label] == 0)
            continue;
        if (counts[label] > 1)
            return error_set(in->err, SQUALL_ERR_SETTING,
                             "give one decay for every %s, or one for them all",
                             label_names[label]);
        TRY(read_decay(&(reader){texts[label], in->parsed, in->err}, first, &label));
    }
    return SQUALL_OK;
}

static uint32_t number_legs(process *parsed, int mother)
{
    uint32_t legs = 0;
    for (int i = 0; i < parsed->n_particles; i++) {
        process_particle *entry = &parsed->particles[i];
        if (entry->mother != mother)
            continue;
        if (entry->decayed_pdg) {
            entry->legs = number_legs(parsed, i);
        } else {
            entry->legs = 1U << parsed->n_legs;
            parsed->particle_of_leg[parsed->n_legs++ % MAX_LEGS] = i;
        }
        legs |= entry->legs;
    }
    return legs;
}

squall_status process_parse(const char *text, const standard_model *model, process *out,
                            squall_error *err)
{
    *out = (process){.light_quarks = model->light_quarks};
    reader in = {text, out, err};
    if (!text[strspn(text, SPACES)])
        return error_set(err, SQUALL_ERR_SETTING, "not set; give one such as p p > e+ e-");
    int incoming, outgoing = 0;
    TRY(read_particles(&in, NO_MOTHER, &incoming));
    if (accept(&in, '>'))
        TRY(read_particles(&in, NO_MOTHER, &outgoing));
    if (incoming != 2 || outgoing == 0)
        return error_set(err, SQUALL_ERR_SETTING,
                         "expected two particles, '>' and the final state, as in p p > e+ e-");
    TRY(read_decays(&in, 2));
    if (*in.at)
        return error_set(err, SQUALL_ERR_SETTING,
                         "unexpected '%.20s'; decays follow commas, as in p p > z j, z > e+ e-",
                         in.at);
    number_legs(out, NO_MOTHER);
    if (out->n_legs > MAX_LEGS)
        return error_set(err, SQUALL_ERR_SETTING, "more than %d final particles", MAX_LEGS - 2);
    return SQUALL_OK;
}

void process_add_jet(process *parsed)
{
    parsed->particles[parsed->n_particles] =
        (process_particle){.label = LABEL_JET, .mother = NO_MOTHER, .legs = 1U << parsed->n_legs};
    parsed->particle_of_leg[parsed->n_legs++] = parsed->n_particles++;
}

int process_members(const process *parsed, int leg, int pdg[LABEL_MAX_MEMBERS])
{
    const int label = process_leg(parsed, leg)->label, n_all = label_members(label, pdg);
    int n = 0;
    for (int i = 0; i < n_all; i++)
        if (process_label_holds(parsed, label, pdg[i]))
            pdg[n++] = pdg[i];
    return n;
}

amplitude_request process_request(const process *parsed, const standard_model *model,
                                  const int *leg_pdg)
{
    amplitude_request request = {.n_legs = parsed->n_legs};
    memcpy(request.pdg, leg_pdg, parsed->n_legs * sizeof(int));
    for (int i = 2; i < parsed->n_particles; i++) {
        const int pdg = parsed->particles[i].decayed_pdg;
        if (pdg)
            request.resonances[request.n_resonances++] = (amplitude_line){
                parsed->particles[i].legs, pdg, model_mass(model, pdg), model_width(model, pdg)};
    }
    return request;
}
