#include "nlo/parts.h"

#include "hard/divergence.h"
#include "model/qcd.h"

#include <string.h>

typedef struct {
    arena *memory;
    integrand *f;
    nlo_plan *plan;
    squall_error *err;
} builder;

static squall_status list_channels(const builder *b, nlo_part *out)
{
    const flavour_channel *first = out->part->source->channels;
    for (const flavour_channel *c = first; c; c = c->next)
        out->n_channels++;
    out->channels = ARENA_NEW(b->memory, const flavour_channel *, out->n_channels);
    bool complete = out->channels && out->cuts;
    int n = 0;
    for (const flavour_channel *c = first; c && complete; c = c->next, n++) {
        out->channels[n] = c;
        complete = flavour_choice_add(b->memory, &out->flavours, n, c->pdg);
    }
    return complete ? SQUALL_OK : error_no_memory(b->err);
}

static branching *find_branching(arena *memory, nlo_part *out, const real_process *real, int index)
{
    for (branching *known = out->branchings; known; known = known->next)
        if (known->real == real && known->index == index)
            return known;
    branching *added = ARENA_NEW(memory, branching, 1);
    if (!added)
        return NULL;
    const real_term *term = &real->terms[index];
    *added =
        (branching){real, index,          term, term->i < 2 ? term->i : term->k < 2 ? term->k : -1,
                    NULL, out->branchings};
    out->n_branchings++;
    return out->branchings = added;
}

/* One way for a leg of one channel to radiate: it becomes `after`, and emits `emitted`. */
static squall_status add_splitting(const builder *b, nlo_part *out, int channel, int leg, int after,
                                   int emitted)
{
    const int last = b->f->parsed.n_legs;
    int pdg[MAX_LEGS];
    memcpy(pdg, out->channels[channel]->pdg, sizeof pdg);
    const bool changed = leg < 2 && pdg[leg] != after;
    pdg[leg] = after;
    pdg[last] = emitted;
    const real_process *real;
    TRY(real_find(b->plan->catalogue, pdg, &real, b->err));
    bool complete = !changed || flavour_choice_add(b->memory, &out->changed[leg], channel, pdg);
    for (int d = 0; d < real->n_terms && complete; d++) {
        if (real->terms[d].i != leg || real->terms[d].j != last)
            continue;
        branching *found = find_branching(b->memory, out, real, d);
        complete = found && flavour_choice_add(b->memory, &found->flavours, channel, pdg);
    }
    return complete ? SQUALL_OK : error_no_memory(b->err);
}

static squall_status add_splittings(const builder *b, nlo_part *out, int channel, int leg)
{
    const int pdg = out->channels[channel]->pdg[leg], flavours = b->f->parsed.light_quarks;
    TRY(add_splitting(b, out, channel, leg, pdg, PDG_GLUON));
    if (pdg != PDG_GLUON)
        return leg < 2 ? add_splitting(b, out, channel, leg, PDG_GLUON, -pdg) : SQUALL_OK;
    for (int quark = leg < 2 ? -flavours : 1; quark <= flavours; quark++)
        if (quark != 0)
            TRY(add_splitting(b, out, channel, leg, quark, leg < 2 ? quark : -quark));
    return SQUALL_OK;
}

static squall_status describe_born(const builder *b, const integrand_part *part, nlo_part *out)
{
    *out = (nlo_part){.part = part, .cuts = resolver_create(b->memory, part)};
    TRY(list_channels(b, out));
    const amplitude_request *request = &part->source->request;
    TRY(real_find_born(b->plan->catalogue, request->pdg, &out->born, b->err));
    for (int channel = 0; channel < out->n_channels; channel++)
        for (int leg = 0; leg < request->n_legs; leg++)
            if (qcd_casimir(request->pdg[leg]) > 0.0)
                TRY(add_splittings(b, out, channel, leg));
    return SQUALL_OK;
}

/* The cuts and formulas of the Born process, for the colourless particles of a real subprocess. */
static squall_status bind_born_like(const builder *b, const subprocess *real, integrand_part **out)
{
    subprocess *source = ARENA_NEW(b->memory, subprocess, 1);
    *out = ARENA_NEW(b->memory, integrand_part, 1);
    if (!source || !*out)
        return error_no_memory(b->err);
    source->request = real->request;
    source->request.n_legs--;
    (*out)->source = source;
    return integrand_bind(b->memory, b->f, *out, b->err);
}

/* Maps keep the masses of colourless systems and lower that of the whole, so only those limits of
 * the Born hold for the real emission. */
static void real_limits(const builder *b, const integrand_part *born, mass2_range *ranges)
{
    const int n_final = b->f->parsed.n_legs - 2;
    const uint32_t born_whole = (1U << n_final) - 1, whole = 2 * born_whole + 1;
    mass2_range limits[1 << (MAX_LEGS - 2)];
    double least_pt;
    cuts_limits(&born->cuts, b->f->model, &b->f->beams, limits, &least_pt);
    const double least = limits[born_whole].min;
    cuts_mass_limits(&born->cuts, b->f->model, &b->f->beams, limits);
    for (uint32_t set = 0; set <= whole; set++) {
        const bool kept =
            set <= born_whole && (!(set & ~(born->colourless >> 2)) || !(set & (set - 1)));
        ranges[set] = kept ? limits[set] : (mass2_range){0.0, square(b->f->beams.sqrt_s)};
    }
    ranges[whole].min = least;
    phasespace_close_ranges(ranges, n_final + 1);
}

/* With the partons kept apart, the singularities that are left are not those of QCD. */
static void check_divergences(const builder *b, const process *parsed, const integrand_part *part,
                              const integrand_part *born, const mass2_range *ranges,
                              divergence_report *report)
{
    integrand shielded = *b->f;
    integrand_part view = *part;
    shielded.parsed = *parsed;
    shielded.rules.pt_min = max_of(shielded.rules.pt_min, 0.1);
    shielded.rules.radius = 0.01;
    shielded.rules.cosh_radius = cosh(shielded.rules.radius);
    view.cuts = born->cuts;
    view.cuts.rules = &shielded.rules;
    view.cuts.request = &part->source->request;
    view.cuts.jets |= 1U << (parsed->n_legs - 1);
    view.cuts.jets |= view.cuts.all_jets;
    view.cuts.all_jets = 0;
    view.cuts.partons |= view.cuts.jets;
    divergence_check(&shielded, &view, ranges, report);
}

static squall_status make_real(const builder *b, const process *parsed, integrand_part *part,
                               nlo_part *out)
{
    static const cut_rules NO_CUTS = {.decay_window = INFINITY};
    integrand_part *born;
    TRY(bind_born_like(b, part->source, &born));
    *out = (nlo_part){.part = part, .cuts = resolver_create(b->memory, born)};
    TRY(list_channels(b, out));
    TRY(real_find(b->plan->catalogue, part->source->request.pdg, &out->real, b->err));
    part->amplitude = out->real->amplitude;
    part->alpha_s_power = amplitude_describe(part->amplitude)->alpha_s_power;
    part->cuts = (cut_set){.rules = &NO_CUTS, .request = &part->source->request};
    part->guide = &born->cuts;

    mass2_range ranges[1 << (MAX_LEGS - 2)];
    real_limits(b, born, ranges);
    divergence_report report = {0};
    check_divergences(b, parsed, part, born, ranges, &report);
    if (divergence_verdict(b->f->config, &report, b->err) != SQUALL_OK)
        return error_prefix(b->err, "with a real emission, ");
    return integrand_make_phase_space(b->memory, b->f, part, ranges, 0.0, b->err);
}

squall_status parts_create(arena *memory, integrand *f, nlo_plan *plan, squall_error *err)
{
    const builder b = {memory, f, plan, err};
    process parsed = f->parsed;
    process_add_jet(&parsed);
    const subprocess_context context = {f->config, f->model, &parsed, f->compiler,
                                        &f->parts[0].source->request};
    subprocess *first;
    TRY(subprocess_list(memory, &context, &f->beams, f->named_labels | 1 << LABEL_JET, &first,
                        err));
    int n = plan->n_born = f->n_parts;
    for (const subprocess *source = first; source; source = source->next)
        n++;

    integrand_part *parts = ARENA_NEW(memory, integrand_part, n);
    plan->parts = ARENA_NEW(memory, nlo_part, n);
    plan->catalogue = real_catalogue_create(memory, f);
    if (!parts || !plan->parts || !plan->catalogue)
        return error_no_memory(err);
    f->parts = memcpy(parts, f->parts, f->n_parts * sizeof *parts);
    for (int i = 0; i < plan->n_born; i++)
        TRY(describe_born(&b, &parts[i], &plan->parts[i]));
    for (const subprocess *source = first; source; source = source->next, f->n_parts++) {
        parts[f->n_parts].source = source;
        TRY(make_real(&b, &parsed, &parts[f->n_parts], &plan->parts[f->n_parts]));
    }
    return SQUALL_OK;
}
