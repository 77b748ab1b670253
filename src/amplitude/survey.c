#include "amplitude/survey.h"

#include <string.h>

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return (hash ^ hash >> 32) + 1;
}

static uint64_t mix_real(uint64_t hash, double x)
{
    uint64_t word;
    x += 0.0; /* turns -0 into 0 */
    memcpy(&word, &x, sizeof word);
    return mix(hash, word);
}

/* Divides *factor by n! for each n identical products of one decay, or of the scattering, and
 * likewise inside each product. Returns a signature of the products that ignores their order.
 * `open` has a bit for each resonance of the request that is not an ancestor. */
static uint64_t divide_by_symmetry(const amplitude_request *request, uint32_t legs, uint32_t open,
                                   double *factor)
{
    uint64_t signatures[AMPLITUDE_MAX_LEGS], sum = 0;
    for (int n = 0; legs; n++) {
        const int leg = __builtin_ctz(legs);
        amplitude_line product = {.legs = 1U << leg, .pdg = request->pdg[leg]};
        uint32_t own_bit = 0;
        for (int r = 0; r < request->n_resonances; r++) {
            const amplitude_line *line = &request->resonances[r];
            if (open >> r & 1 && (line->legs & product.legs) == product.legs) {
                product = *line;
                own_bit = 1U << r;
            }
        }
        signatures[n] =
            mix(own_bit ? divide_by_symmetry(request, product.legs, open ^ own_bit, factor) : 0,
                (uint64_t)product.pdg);
        int alike = 0;
        for (int other = 0; other <= n; other++)
            alike += signatures[other] == signatures[n];
        *factor /= alike;
        sum += signatures[n];
        legs &= ~product.legs;
    }
    return sum;
}

double survey_average_factor(const skeleton *graph, const amplitude_request *request)
{
    double factor = 1.0;
    for (int leg = 0; leg < 2; leg++) {
        const field *kind = &graph->currents[leg].kind;
        const bool three_states = kind->shape == SHAPE_VECTOR && kind->mass > 0.0;
        factor /= abs(kind->colour) * (kind->shape == SHAPE_SCALAR ? 1 : 2 + three_states);
    }
    divide_by_symmetry(request, (1U << graph->n_legs) - 4, (1U << request->n_resonances) - 1,
                       &factor);
    return factor;
}

uint64_t survey_fingerprint(const skeleton *graph, const amplitude_request *request)
{
    uint64_t hash = mix_real((uint64_t)request->ew_order, survey_average_factor(graph, request));
    for (int r = 0; r < request->n_resonances; r++)
        hash = mix(hash, request->resonances[r].legs);
    for (int c = 0; c < graph->n_currents; c++) {
        const current *made = &graph->currents[c];
        const field *kind = &made->kind;
        const bool light_fermion = kind->mass == 0.0 && kind->shape != SHAPE_VECTOR;
        hash = mix(mix(hash, made->legs), (uint64_t)(light_fermion ? 0 : kind->pdg));
        hash = mix(mix(mix(hash, kind->shape), (uint64_t)kind->colour), (uint64_t)made->n_steps);
        hash = mix_real(mix_real(hash, kind->mass), kind->width);
    }
    for (int s = 0; s < graph->n_steps; s++) {
        const step *link = &graph->steps[s];
        hash = mix(mix(mix(hash, (uint64_t)link->a), (uint64_t)link->b), link->kernel);
        for (int chirality = 0; chirality < 2; chirality++)
            hash = mix_real(mix_real(hash, link->g[chirality].re), link->g[chirality].im);
    }
    return hash | 1;
}

bool survey_has_one_trace(const skeleton *graph)
{
    for (int c = 0; c < graph->n_currents; c++)
        if (abs(graph->currents[c].kind.colour) == 3)
            return false;
    return true;
}

bool survey_is_resonance(const skeleton *graph, int c)
{
    const current *made = &graph->currents[c];
    return c >= graph->n_legs && !made->amputated && made->kind.mass > 0.0 &&
           legs_outgoing_side(made->legs, graph->n_legs) != 0;
}

bool survey_has_resonances(const skeleton *graph)
{
    for (int c = 0; c < graph->n_currents; c++)
        if (survey_is_resonance(graph, c))
            return true;
    return false;
}

static int compare_vertices(const void *first, const void *second)
{
    const amplitude_line *x = ((const amplitude_vertex *)first)->lines;
    const amplitude_line *y = ((const amplitude_vertex *)second)->lines;
    for (int i = 0; i < 3; i++) {
        if (x[i].legs != y[i].legs)
            return x[i].legs < y[i].legs ? -1 : 1;
        if (x[i].pdg != y[i].pdg)
            return x[i].pdg < y[i].pdg ? -1 : 1;
    }
    return 0;
}

bool survey_vertices(const skeleton *graph, arena *memory, amplitude_info *info)
{
    const current *root = &graph->currents[graph->n_currents - 1];
    amplitude_vertex *vertices = ARENA_NEW(memory, amplitude_vertex, root->first_step);
    if (!vertices)
        return false;
    for (const current *made = graph->currents; made < root; made++) {
        for (int s = made->first_step; s < made->first_step + made->n_steps; s++) {
            const current *a = &graph->currents[graph->steps[s].a];
            const current *b = &graph->currents[graph->steps[s].b];
            vertices[s] = (amplitude_vertex){{current_line(a, a->legs), current_line(b, b->legs),
                                              current_line(made, root->legs ^ made->legs)}};
        }
    }
    /* Currents that differ only in their coupling order repeat a vertex. */
    qsort(vertices, (size_t)root->first_step, sizeof *vertices, compare_vertices);
    int n = 0;
    for (int s = 0; s < root->first_step; s++)
        if (n == 0 || compare_vertices(&vertices[n - 1], &vertices[s]) != 0)
            vertices[n++] = vertices[s];
    info->vertices = vertices;
    info->n_vertices = n;
    return true;
}
