#include "underlying/content.h"

#include <string.h>

void content_begin(hadron_content *content, const hadron_structure *hadron)
{
    content->hadron = hadron;
    content->left = (content_left){1.0, {hadron->n_valence[0], hadron->n_valence[1]}, 0.0};
    content->n_taken = content->n_unpaired = 0;
}

/* The place of a density's flavour in the arrays over valence flavours. */
static int valence_flavour(int index)
{
    return index - pdf_index(PDG_DOWN);
}

static content_left left_without(const hadron_content *content, int skip)
{
    content_left left = content->left;
    if (skip == NO_PARTON)
        return left;
    const taken_parton *parton = &content->taken[skip];
    left.x += parton->x;
    if (parton->kind == TAKEN_VALENCE)
        left.n_valence[valence_flavour(parton->index)]++;
    else if (parton->kind == TAKEN_SEA)
        left.companion_x += parton->partner == NO_PARTON
                                ? -parton->left.mean_x
                                : content->taken[parton->partner].left.mean_x;
    return left;
}

static double sea_factor(const hadron_structure *hadron, const content_left *left)
{
    const double now = 1.0 - left->companion_x - left->n_valence[0] * hadron->valence_x[0] -
                       left->n_valence[1] * hadron->valence_x[1];
    return max_of(now, 0.0) * hadron->inverse_sea_x;
}

double content_sea_factor(const hadron_content *content)
{
    return sea_factor(content->hadron, &content->left);
}

double content_valence_factor(const hadron_content *content, int skip, int quark)
{
    const hadron_structure *hadron = content->hadron;
    content_left left = left_without(content, skip);
    if (left.n_valence[0] == hadron->n_valence[0] && left.n_valence[1] == hadron->n_valence[1])
        return 1.0;
    left.companion_x = 0.0;
    const int v = quark - PDG_DOWN;
    return left.n_valence[v] / (hadron->n_valence[v] * sea_factor(hadron, &left));
}

/* Takes the valence part out of the density of a quark, and returns what is left of that part. */
static double split_valence(const hadron_content *content, int v, double *quark, double antiquark)
{
    if (content->hadron->n_valence[v] == 0)
        return 0.0;
    const double excess = max_of(*quark - antiquark, 0.0);
    *quark -= excess;
    return excess * content->left.n_valence[v] / content->hadron->n_valence[v];
}

void content_xf_all(const hadron_content *content, double x, const axis_point *q2,
                    double xf[PDF_ROOM])
{
    if (x >= content->left.x) {
        memset(xf, 0, PDF_ROOM * sizeof *xf);
        return;
    }
    const double share = x / content->left.x, factor = content_sea_factor(content);
    structure_xf_all(content->hadron, share, q2, xf);
    double valence[2];
    for (int v = 0; v < 2; v++)
        valence[v] = split_valence(content, v, &xf[pdf_index(v + 1)], xf[pdf_index(-v - 1)]);
    for (int i = 0; i < PDF_ROOM; i++)
        xf[i] *= factor;
    xf[pdf_index(PDG_DOWN)] += valence[0];
    xf[pdf_index(PDG_UP)] += valence[1];
    for (int k = 0; k < content->n_unpaired; k++) {
        const taken_parton *sea_quark = &content->taken[content->unpaired[k]];
        xf[pdf_anti_index(sea_quark->index)] += companion_xf(&sea_quark->left, share);
    }
}

static void mark_unpaired(hadron_content *content, int place)
{
    content->taken[place].partner = NO_PARTON;
    content->unpaired[content->n_unpaired++] = place;
}

static void unmark_unpaired(hadron_content *content, int place)
{
    int k = 0;
    while (content->unpaired[k] != place)
        k++;
    content->unpaired[k] = content->unpaired[--content->n_unpaired];
}

static void put_back(hadron_content *content, int place)
{
    const taken_parton *parton = &content->taken[place];
    content->left = left_without(content, place);
    if (parton->partner != NO_PARTON)
        mark_unpaired(content, parton->partner);
    else if (parton->kind == TAKEN_SEA)
        unmark_unpaired(content, place);
}

/* Sets the kind and partner of a quark, in proportion to the parts of its density. */
static void choose_origin(const hadron_content *content, taken_parton *quark, double share,
                          double q2, rng_state *rng)
{
    const int v = valence_flavour(quark->index);
    const bool light = v == 0 || v == 1;
    bool ambiguous = light && content->left.n_valence[v] > 0;
    for (int k = 0; k < content->n_unpaired; k++)
        ambiguous |= content->taken[content->unpaired[k]].index == pdf_anti_index(quark->index);
    quark->kind = TAKEN_SEA;
    if (!ambiguous)
        return;
    double sea[2];
    structure_xf_pair(content->hadron, quark->index, share, q2, sea);
    const double as_valence = light ? split_valence(content, v, &sea[0], sea[1]) : 0.0;
    double total = as_valence + sea[0] * content_sea_factor(content);
    if (total * rng_uniform(rng) < as_valence)
        quark->kind = TAKEN_VALENCE;
    for (int k = 0; k < content->n_unpaired; k++) {
        const taken_parton *other = &content->taken[content->unpaired[k]];
        if (other->index != pdf_anti_index(quark->index))
            continue;
        const double as_companion = companion_xf(&other->left, share);
        total += as_companion;
        if (total * rng_uniform(rng) < as_companion) {
            quark->kind = TAKEN_SEA;
            quark->partner = content->unpaired[k];
        }
    }
}

static void take_quark(hadron_content *content, int place, double q2, rng_state *rng)
{
    /* Densities vanish at 1, but their ratios have a limit. */
    static const double MAX_SHARE = 0.99;
    taken_parton *quark = &content->taken[place];
    const double room = content->left.x;
    const double share = quark->x < MAX_SHARE * room ? quark->x / room : MAX_SHARE;
    choose_origin(content, quark, share, q2, rng);
    if (quark->kind == TAKEN_VALENCE) {
        content->left.n_valence[valence_flavour(quark->index)]--;
        return;
    }
    quark->left = companion_of(&content->hadron->companions, share);
    if (quark->partner == NO_PARTON) {
        mark_unpaired(content, place);
        content->left.companion_x += quark->left.mean_x;
    } else {
        unmark_unpaired(content, quark->partner);
        content->taken[quark->partner].partner = place;
        content->left.companion_x -= content->taken[quark->partner].left.mean_x;
    }
}

void content_take(hadron_content *content, int place, int pdg, double x, double q2, rng_state *rng)
{
    if (place == content->n_taken)
        content->n_taken++;
    else
        put_back(content, place);
    taken_parton *parton = &content->taken[place];
    *parton =
        (taken_parton){.kind = TAKEN_NEUTRAL, .index = PDF_GLUON, .x = x, .partner = NO_PARTON};
    if (pdg_is_quark(pdg) && abs(pdg) < PDG_TOP) {
        parton->index = pdf_beam_index(content->hadron->pdg, pdg);
        take_quark(content, place, q2, rng);
    }
    content->left.x -= x;
}
