/* A BLHA2 provider for u u~ > a a. Its tree is right and its loop is made up: in units of
 * alpha_s / (2 pi) times the tree, -1, mu and t / s. "Extra fault WORD" makes it misbehave. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#define PI 3.14159265358979323846

static double alpha, alpha_s;
static char fault[32];
static volatile int busy;

void OLP_SetParameter(char *key, const double *re, const double *im, int *status)
{
    double *value = strcmp(key, "alpha") == 0    ? &alpha
                    : strcmp(key, "alphas") == 0 ? &alpha_s
                                                 : NULL;
    *status = value && *im == 0.0 ? 1 : 2;
    if (value)
        *value = *re;
}

/* Answers an order file in place, and leaves a contract as it is. It forgets the couplings. */
void olp_start(char *path, int *status)
{
    char lines[32][128];
    int n = 0;
    fault[0] = '\0';
    alpha = alpha_s = 0.0;
    FILE *file = fopen(path, "r");
    while (n < 32 && fscanf(file, " %127[^\n]", lines[n]) == 1)
        sscanf(lines[n++], "Extra fault %31s", fault);
    fclose(file);
    *status = strcmp(fault, "start") != 0;
    if (n == 0 || strchr(lines[n - 1], '|'))
        return;
    file = fopen(path, "w");
    for (int i = 0; i < n; i++)
        fprintf(file, "%s | %s\n", lines[i],
                strcmp(lines[i], "2 -2 -> 22 22") == 0 ? "2 7 4"
                : strstr(lines[i], "->")               ? "ERROR: no such process"
                                                       : "OK");
    fclose(file);
}

/* Label 7 is the t channel and label 4 the u channel. */
void OLP_EvalSubProcess2(const int *label, const double *p, const double *mu, double *result,
                         double *accuracy)
{
    const int others = busy++;
    const double s = 4.0 * p[0] * p[5], t = -2.0 * (p[0] * p[10] - p[3] * p[13]), u = -s - t;
    const double born = pow(4.0 * PI * alpha * 4.0 / 9.0, 2) / 3.0 * (*label == 7 ? u / t : t / u);
    result[3] = strcmp(fault, "tree") == 0 ? 1.0001 * born : born;
    const double unit = result[3] * alpha_s / (2.0 * PI);
    result[0] = -unit;
    result[1] = *mu * unit;
    result[2] = t / s * unit;
    *accuracy = *mu < 1.0 || others ? 1.0 : 1e-9;
    busy--;
}
