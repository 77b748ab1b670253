#include "underlying/structure.h"

static void find_valence_momenta(hadron_structure *hadron)
{
    enum { STEPS = 100 };
    const axis_point q2 = structure_locate_q2(hadron, STRUCTURE_SUM_RULE_Q2);
    for (int i = 0; i < STEPS; i++) {
        const double root_x = (i + 0.5) / STEPS;
        double xf[PDF_ROOM];
        structure_xf_all(hadron, square(root_x), &q2, xf);
        for (int v = 0; v < 2; v++) {
            const double valence = xf[pdf_index(v + 1)] - xf[pdf_index(-v - 1)];
            hadron->valence_x[v] +=
                max_of(valence, 0.0) * 2.0 * root_x / STEPS / hadron->n_valence[v];
        }
    }
}

void structure_init(hadron_structure *hadron, int pdg, const pdf_set *pdf, const settings *config)
{
    const pdf_info *info = pdf_describe(pdf);
    *hadron =
        (hadron_structure){.pdg = pdg, .pdf = pdf, .x_min = info->x_min, .q2_min = info->q2_min};
    companion_table_fill(&hadron->companions, (int)config->remnant_companion_power);
    double sea_x = 1.0;
    if (abs(pdg) != PDG_POMERON) {
        hadron->n_valence[0] = 1;
        hadron->n_valence[1] = 2;
        find_valence_momenta(hadron);
        sea_x -= hadron->valence_x[0] + 2.0 * hadron->valence_x[1];
    }
    hadron->inverse_sea_x = 1.0 / sea_x;
}

void structure_xf_pair(const hadron_structure *hadron, int index, double x, double q2, double xf[2])
{
    const axis_point at_x = pdf_locate_x(hadron->pdf, max_of(x, hadron->x_min));
    const axis_point at_q2 = structure_locate_q2(hadron, q2);
    xf[0] = max_of(pdf_xf_at(hadron->pdf, index, &at_x, &at_q2), 0.0);
    xf[1] = max_of(pdf_xf_at(hadron->pdf, pdf_anti_index(index), &at_x, &at_q2), 0.0);
}
