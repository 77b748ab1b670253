/* For each line "x q2" of the input, prints x f of the set's partons from -5 to 5, and alpha_s. */
#include "pdf/pdf.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    arena memory = {0};
    squall_error err;
    const pdf_set *pdf;
    if (pdf_load(&memory, argv[argc - 1], &pdf, &err) != SQUALL_OK) {
        fprintf(stderr, "%s\n", err.message);
        return 1;
    }
    for (double x, q2; scanf("%lf %lf", &x, &q2) == 2;) {
        double xf[PDF_ROOM];
        pdf_xf_all(pdf, x, q2, xf);
        for (int k = 0; k < PDF_PARTONS; k++)
            printf("%.17g ", xf[k]);
        printf("%.17g\n", pdf_alpha_s(pdf, q2));
    }
    arena_free(&memory);
    return 0;
}
