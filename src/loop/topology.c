#include "loop/topology.h"

#include <stdio.h>

static void add_carrier(loop_topology *shape, amplitude_line line)
{
    line.pdg = abs(line.pdg);
    for (int i = 0; i < shape->n_carriers; i++)
        if (shape->carriers[i].pdg == line.pdg)
            return;
    shape->carriers[shape->n_carriers++] = line; /* a W alone, or some of photon, Z and H */
}

/* With at most three coloured legs, a line that has some of them on either side is coloured. */
static void find_carriers(loop_topology *shape, const amplitude_info *tree, uint32_t colourless)
{
    for (int v = 0; v < tree->n_vertices; v++) {
        const amplitude_line *lines = tree->vertices[v].lines;
        int n_without_colour = 0, which = 0;
        for (int i = 0; i < 3; i++) {
            if ((lines[i].legs & ~colourless) == 0) {
                n_without_colour++;
                which = i;
            }
        }
        if (n_without_colour != 1)
            continue;
        if (lines[which].legs != colourless) {
            shape->n_carriers = 0;
            return;
        }
        add_carrier(shape, lines[which]);
    }
}

loop_topology topology_of(const standard_model *model, const loop_subprocess *subprocess)
{
    const amplitude_request *request = subprocess->request;
    loop_topology shape = {.model = model,
                           .n_legs = request->n_legs,
                           .ew_order = request->ew_order,
                           .alpha_s_power = subprocess->tree->alpha_s_power,
                           .effective_higgs = request->effective_higgs,
                           .decay_chain = request->n_resonances > 0};
    uint32_t colourless = 0;
    for (int i = 0; i < request->n_legs; i++) {
        const int pdg =
            i < 2 ? species_of(&model->particles, request->pdg[i])->anti_pdg : request->pdg[i];
        leg_list *list = pdg_is_quark(pdg)  ? (pdg > 0 ? &shape.quarks : &shape.antiquarks)
                         : pdg == PDG_GLUON ? &shape.gluons
                                            : &shape.colourless;
        list->leg[list->size++] = i;
        shape.pdg[i] = pdg;
        shape.massive_quarks |= pdg_is_quark(pdg) && model_hard_mass(model, pdg) > 0.0;
        colourless |= list == &shape.colourless ? 1U << i : 0;
    }
    if (request->n_legs - shape.colourless.size <= 3)
        find_carriers(&shape, subprocess->tree, colourless);
    return shape;
}

topology_words topology_name(const loop_topology *shape)
{
    topology_words name = {{0}};
    int used = 0;
    for (int i = 0; i < shape->n_legs; i++)
        used +=
            snprintf(name.text + used, sizeof name.text - (size_t)used, "%s%.4s",
                     i == 0   ? ""
                     : i == 2 ? " > "
                              : " ",
                     species_of(&shape->model->particles, topology_physical_pdg(shape, i))->name);
    return name;
}

bool topology_is_vector_current(const loop_topology *shape)
{
    for (int i = 0; i < shape->n_carriers; i++)
        if (shape->carriers[i].pdg == PDG_HIGGS)
            return false;
    return shape->n_carriers > 0 && !shape->massive_quarks && !shape->effective_higgs;
}

bool topology_is_higgs_current(const loop_topology *shape)
{
    return shape->n_carriers == 1 && shape->carriers[0].pdg == PDG_HIGGS &&
           !shape->massive_quarks && shape->effective_higgs;
}
