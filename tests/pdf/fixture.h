/* fixture.h: a small LHAPDF set of two members in the temporary folder. */
#ifndef SQUALL_TESTS_PDF_FIXTURE_H
#define SQUALL_TESTS_PDF_FIXTURE_H
#include "pdf/pdf.h"
#include "support/testing.h"

#include <stdio.h>

enum { FIXTURE_XS = 7, FIXTURE_QS = 10 };
static const double fixture_x[FIXTURE_XS] = {1e-5, 3e-4, 0.01, 0.2, 0.2001, 0.6, 1.0};
static const double fixture_q[FIXTURE_QS] = {1, 1.5, 1.5, 2, 5, 5, 8, 40, 100, 1000};
static const int fixture_subgrids[] = {0, 2, 5, FIXTURE_QS}; /* their first Q knots */

#define FIXTURE_TABLE                                                                              \
    "AlphaS_Type: ipol\nAlphaS_Qs: [1, 2, 5, 5, 10, 100]\n"                                        \
    "AlphaS_Vals: [0.4, 0.3, 0.2, 0.21, 0.17, 0.12]\n"

/* Far from smooth, with a step at each threshold. The down quark has either sign. */
static inline double fixture_value(int member, int pdg, int i, int j)
{
    const double wiggle = sin(1.0 + member + pdg + 2.3 * i + 0.7 * j * j);
    return pdg == 1 ? wiggle : (2.0 + wiggle) * pow(fixture_x[i], -0.2);
}

static inline void fixture_write_member(int member, const char *header)
{
    char name[32];
    snprintf(name, sizeof name, "toy_%04d.dat", member);
    FILE *file = fopen(testing_path(name), "w");
    CHECK(file);
    fprintf(file, "PdfType: central\n%s---\n", header);
    for (int s = 0; s < 3; s++) {
        for (int i = 0; i < FIXTURE_XS; i++)
            fprintf(file, "%.17g ", fixture_x[i]);
        fprintf(file, "\r\n");
        for (int j = fixture_subgrids[s]; j < fixture_subgrids[s + 1]; j++)
            fprintf(file, "\t%.17g", fixture_q[j]);
        fprintf(file, "\n# a comment\n0 22 1 -4 4\n");
        for (int i = 0; i < FIXTURE_XS; i++)
            for (int j = fixture_subgrids[s]; j < fixture_subgrids[s + 1]; j++)
                fprintf(file, " %.17E 7 %.17g %.17g %.17g\n", fixture_value(member, 21, i, j),
                        fixture_value(member, 1, i, j), fixture_value(member, -4, i, j),
                        fixture_value(member, 4, i, j));
        fprintf(file, "---\n");
    }
    fclose(file);
}

/* Returns the path of the .info file, to which `keys` are added. */
static inline const char *fixture_write(const char *keys)
{
    char info[1024];
    snprintf(info, sizeof info, "NumMembers: 2\nFlavors: [-4, 1, 4, 21, 22]\n%s", keys);
    fixture_write_member(0, "");
    fixture_write_member(1, "MCharm: 1.6\n");
    return testing_file("toy.info", info);
}

static inline const pdf_set *fixture_load(const char *name)
{
    const pdf_set *pdf;
    CHECK_OK(pdf_load(testing_memory(), name, &pdf, &testing_error));
    return pdf;
}

#endif
