#include "loop/contract.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static void write_head(FILE *file, const settings *config, const standard_model *model)
{
    fputs("# BLHA2 order file from Squall\n# Massive fermions:", file);
    for (int pdg = PDG_DOWN; pdg <= PDG_TAU; pdg++)
        if ((pdg_is_quark(pdg) || pdg_is_lepton(pdg)) && model_hard_mass(model, pdg) > 0.0)
            fprintf(file, " %d", pdg);
    fprintf(file, "\nInterfaceVersion BLHA2\nModel %s\nCorrectionType QCD\nIRregularisation CDR\n",
            config->ckm ? "SMnondiag" : "SMdiag");
    for (int i = 0; i < config->loop_options.size; i++)
        fprintf(file, "%s\n", config->loop_options.items[i]);
    fputs("AmplitudeType Loop\n", file);
}

squall_status contract_order(const char *path, const settings *config, const contract_item *items,
                             int n, squall_error *err)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s: %s", path, strerror(errno));
    write_head(file, config, items[0].shape->model);
    for (int i = 0; i < n; i++) {
        const loop_topology *shape = items[i].shape;
        if (i == 0 || shape->alpha_s_power != items[i - 1].shape->alpha_s_power)
            fprintf(file, "CouplingPower QCD %d\n", shape->alpha_s_power);
        for (int leg = 0; leg < shape->n_legs; leg++)
            fprintf(file, "%s%d",
                    leg == 0   ? ""
                    : leg == 2 ? " -> "
                               : " ",
                    topology_physical_pdg(shape, leg));
        fputc('\n', file);
    }
    const bool failed = ferror(file);
    if (fclose(file) != 0 || failed)
        return error_set(err, SQUALL_ERR_OUTPUT, "cannot write %s: %s", path, strerror(errno));
    return SQUALL_OK;
}

/* Reads up to `most` integers, passing over an arrow. Returns their number, or -1 if there is more.
 */
static int read_integers(const char *text, int *values, int most)
{
    for (int n = 0;; n++) {
        text += strspn(text, " \t\r\n");
        text += strncmp(text, "->", 2) == 0 ? 2 : 0;
        char *end;
        const long value = strtol(text, &end, 10);
        if (end == text || n == most)
            return *text == '\0' ? n : -1;
        values[n] = (int)value;
        text = end;
    }
}

/* What the lines so far say about the subprocesses after them. */
typedef struct {
    bool loop;
    int alpha_s_power; /* -1 if it is not given */
} contract_section;

static bool is_item(const loop_topology *shape, contract_section section, const int *pdg, int n)
{
    bool same = section.loop && n == shape->n_legs &&
                (section.alpha_s_power < 0 || section.alpha_s_power == shape->alpha_s_power);
    for (int leg = 0; same && leg < n; leg++)
        same = pdg[leg] == topology_physical_pdg(shape, leg);
    return same;
}

static squall_status read_setting(const char *line, contract_section *section, squall_error *err)
{
    char key[32], value[32], power[32];
    const int n = sscanf(line, "%31s %31s %31s", key, value, power);
    if (n >= 2 && strcasecmp(key, "AmplitudeType") == 0)
        section->loop = strcasecmp(value, "Loop") == 0;
    if (n == 3 && strcasecmp(key, "CouplingPower") == 0 && strcasecmp(value, "QCD") == 0)
        read_integers(power, &section->alpha_s_power, 1);
    /* At one loop the scheme of 't Hooft and Veltman gives the same numbers. */
    if (n >= 2 && strcasecmp(key, "IRregularisation") == 0 && strcasecmp(value, "CDR") != 0 &&
        strcasecmp(value, "tHV") != 0)
        return error_set(err, SQUALL_ERR_INPUT, "the regularization must be CDR, not %s", value);
    return SQUALL_OK;
}

static squall_status read_line(char *line, contract_section *section, contract_item *items, int n,
                               squall_error *err)
{
    line[strcspn(line, "#\r\n")] = '\0';
    char *answer = strchr(line, '|');
    if (!answer)
        return SQUALL_OK;
    *answer++ = '\0';
    answer += strspn(answer, " \t");
    if (strncasecmp(answer, "Error", 5) == 0)
        return error_set(err, SQUALL_ERR_INPUT, "the provider refuses %s(%s)", line, answer);
    if (!strstr(line, "->"))
        return read_setting(line, section, err);

    int pdg[AMPLITUDE_MAX_LEGS], numbers[1 + CONTRACT_MAX_LABELS];
    const int n_legs = read_integers(line, pdg, COUNT_OF(pdg));
    const int n_labels = read_integers(answer, numbers, COUNT_OF(numbers)) - 1;
    if (n_labels < 1 || numbers[0] != n_labels)
        return error_set(err, SQUALL_ERR_INPUT, "\"%s\" is not a count and 1 to %d labels", answer,
                         CONTRACT_MAX_LABELS);
    for (int i = 0; i < n; i++) {
        if (is_item(items[i].shape, *section, pdg, n_legs)) {
            items[i].n_labels = n_labels;
            memcpy(items[i].labels, numbers + 1, (size_t)n_labels * sizeof *numbers);
        }
    }
    return SQUALL_OK;
}

squall_status contract_read(const char *path, contract_item *items, int n, squall_error *err)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return error_set(err, SQUALL_ERR_INPUT, "cannot read %s: %s", path, strerror(errno));
    contract_section section = {.loop = true, .alpha_s_power = -1};
    squall_status status = SQUALL_OK;
    char *line = NULL;
    size_t room = 0;
    while (status == SQUALL_OK && getline(&line, &room, file) >= 0)
        status = read_line(line, &section, items, n, err);
    free(line);
    fclose(file);
    for (int i = 0; i < n && status == SQUALL_OK; i++)
        if (items[i].n_labels == 0)
            status = error_set(err, SQUALL_ERR_INPUT, "the contract has no loop for %s",
                               topology_name(items[i].shape).text);
    return status;
}
