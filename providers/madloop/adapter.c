/* The BLHA2 interface for MadLoop's standalone output, as far as Squall uses it. */
#include "table.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void OLP_Start(char *path, int *status);
void OLP_SetParameter(char *key, const double *re, const double *im, int *status);
void OLP_EvalSubProcess2(const int *label, const double *momenta, const double *mu, double *result,
                         double *accuracy);

/* Fortran, with the lengths of texts as last arguments. */
enum { PATH_LENGTH = 512 };
void setmadlooppath_(char *folder, size_t length);
void setpara2_(char *card, size_t length);
void setparamlog_(int *on);
void update_as_param2_(double *mu2, double *alpha_s);
void print_to_(const char *path, size_t length);

static double mass[26], width[26], yukawa[26], g_fermi, alpha, alpha_s;
static bool card_is_read;

static double *parameter(const char *key)
{
    static const struct {
        const char *name;
        double *value;
    } table[] = {{"mass(", mass},  {"width(", width}, {"yuk(", yukawa},
                 {"Gf", &g_fermi}, {"alpha", &alpha}, {"alphas", &alpha_s}};
    for (size_t i = 0; i < sizeof table / sizeof *table; i++) {
        const size_t n = strlen(table[i].name);
        if (strncmp(key, table[i].name, n) != 0)
            continue;
        const long pdg = strtol(key + n, NULL, 10);
        if (key[n - 1] == '(' ? pdg > 0 && pdg < 26 : key[n] == '\0')
            return table[i].value + pdg;
    }
    return NULL;
}

void OLP_SetParameter(char *key, const double *re, const double *im, int *status)
{
    double *value = *im == 0.0 ? parameter(key) : NULL;
    *status = value ? 1 : 2;
    if (value) {
        card_is_read &= *value == *re || value == &alpha_s;
        *value = *re;
    }
}

static void call_with_path(void (*function)(char *, size_t), const char *path)
{
    char padded[PATH_LENGTH + 1];
    snprintf(padded, sizeof padded, "%-*s", PATH_LENGTH, path);
    function(padded, PATH_LENGTH);
}

/* MadLoop takes parameters from a file alone. It derives the W mass from alpha, G_F and the Z mass.
 */
static bool read_card(void)
{
    char path[PATH_LENGTH];
    snprintf(path, sizeof path, "%s/param_card_%ld.dat", madloop_resources, (long)getpid());
    FILE *card = fopen(path, "w");
    if (!card) {
        perror(path);
        return false;
    }
    fprintf(card,
            "Block loop\n 1 91.188\nBlock sminputs\n 1 %.13e\n 2 %.13e\n 3 %.13e\nBlock mass\n",
            1.0 / alpha, g_fermi, alpha_s);
    for (int pdg = 1; pdg < 26; pdg++)
        fprintf(card, " %d %.13e\n", pdg, mass[pdg]);
    fputs("Block yukawa\n", card);
    for (int pdg = 1; pdg < 16; pdg++)
        fprintf(card, " %d %.13e\n", pdg, yukawa[pdg]);
    for (int pdg = 1; pdg < 26; pdg++)
        fprintf(card, "DECAY %d %.13e\n", pdg, width[pdg]);
    card_is_read = fclose(card) == 0;
    if (card_is_read)
        call_with_path(setpara2_, path);
    unlink(path);
    return card_is_read;
}

/* Writes one line of the contract; false if it is a refusal. */
static bool answer(const char *line, long *alpha_s_power, FILE *contract)
{
    static const char power[] = "CouplingPower QCD ", massive[] = "# Massive fermions:";
    static const char *const known[] = {"InterfaceVersion BLHA2", "Model SMdiag",
                                        "CorrectionType QCD", "IRregularisation CDR",
                                        "AmplitudeType Loop"};
    if (strncmp(line, massive, strlen(massive)) == 0 && strcmp(line, madloop_massive) != 0) {
        fputs("model.massive | Error: built for other masses; run build.py for this card\n",
              contract);
        return false;
    }
    bool accepted = line[0] == '#' || line[0] == '\0';
    if (strncmp(line, power, strlen(power)) == 0) {
        *alpha_s_power = strtol(line + strlen(power), NULL, 10);
        accepted = true;
    }
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        accepted |= strcmp(line, known[i]) == 0;
    for (int i = 0; i < madloop_n_subprocesses; i++) {
        const madloop_subprocess *entry = &madloop_subprocesses[i];
        if (entry->alpha_s_power == *alpha_s_power && strcmp(line, entry->line) == 0)
            return fprintf(contract, "%s | 1 %d\n", line, i + 1) > 0;
    }
    fprintf(contract, "%s | %s\n", line,
            accepted ? "OK" : "Error: not in this library; run build.py for this card");
    return accepted;
}

/* Replaces the order file by the contract. */
void OLP_Start(char *path, int *status)
{
    char *order = NULL, *rest;
    size_t room = 0;
    FILE *file = fopen(path, "r");
    bool good = file && getdelim(&order, &room, '\0', file) > 0;
    if (file)
        fclose(file);
    file = good ? fopen(path, "w") : NULL;
    if (file) {
        long alpha_s_power = -1;
        for (char *line = strtok_r(order, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
            good &= answer(line, &alpha_s_power, file);
    }
    *status = file && fclose(file) == 0 && good;
    free(order);

    char name[PATH_LENGTH];
    snprintf(name, sizeof name, "%s/madloop.log", madloop_resources);
    print_to_(name, strlen(name));
    snprintf(name, sizeof name, "%s/", madloop_resources);
    call_with_path(setmadlooppath_, name);
    setparamlog_(&(int){0});
}

void OLP_EvalSubProcess2(const int *label, const double *momenta, const double *mu, double *result,
                         double *accuracy)
{
    enum { BORN, FINITE, SINGLE_POLE, DOUBLE_POLE, ROOM = 256, UNSTABLE = 4 };
    *accuracy = INFINITY;
    if (*label < 1 || *label > madloop_n_subprocesses || (!card_is_read && !read_card()))
        return;
    const madloop_subprocess *entry = &madloop_subprocesses[*label - 1];
    double p[MAX_LEGS][4], terms[ROOM] = {0}, errors[ROOM] = {0};
    for (int i = 0; i < entry->n_legs; i++)
        memcpy(p[i], momenta + 5 * entry->leg[i], sizeof p[i]);
    int code;
    update_as_param2_(&(double){*mu * *mu}, &alpha_s);
    entry->function(p[0], terms, &(double){-1.0}, errors, &code);

    result[0] = terms[DOUBLE_POLE];
    result[1] = terms[SINGLE_POLE];
    result[2] = terms[FINITE];
    result[3] = terms[BORN];
    *accuracy = code / 100 == UNSTABLE ? INFINITY : fmax(errors[0], 0.0);
}
