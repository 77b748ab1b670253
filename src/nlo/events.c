/* events.c: an accepted point as an event: an S event with its first emission, an H event, or at
 * fixed order the real emission and then its counter-events. */
#include "hard/record.h"
#include "nlo/work.h"

typedef struct {
    const amplitude *amplitude;
    int n_legs;
    const int *pdg;
    const batch_vec4 *p;
    const batch_real *formulas;
    double shower_scale; /* 0 for the default */
} configuration;

static void record_configuration(nlo_work *work, const sampler *s, const configuration *c,
                                 rng_state *rng, event *ev)
{
    const integrand *f = s->f;
    const int lane = work->lane;
    hard_point point = {.part = work->part->cuts->born,
                        .n_legs = c->n_legs,
                        .pdg = c->pdg,
                        .mirrored = s->frame.mirrored.lane[lane] > 0.0,
                        .renormalization_scale = c->formulas[RENORMALIZATION_SCALE].lane[lane],
                        .factorization_scale = c->formulas[FACTORIZATION_SCALE].lane[lane],
                        .shower_scale = c->shower_scale};
    point.alpha_s = integrand_alpha_s(f, f->pdf, square(point.renormalization_scale));
    batch_vec4 lab[MAX_LEGS];
    SIMD_SELECT(f->isa, collision_boost)(&s->frame, c->p, c->n_legs, lab);
    for (int leg = 0; leg < c->n_legs; leg++)
        point.lab[leg] = batch_get(&lab[leg], lane);
    for (int leg = 0; leg < 2 && f->pdf; leg++) {
        const double x =
            s->frame.x[leg].lane[lane] * c->p[leg].e.lane[lane] / s->points.p[leg].e.lane[lane];
        point.xf[leg] =
            pdf_xf(f->pdf, pdf_beam_index(collision_beam(f, &s->frame, leg, lane), c->pdg[leg]),
                   min_of(x, 1.0), square(point.factorization_scale));
    }
    batch_real unused;
    amplitude_evaluate(c->amplitude, work->dipoles.amplitudes, c->p, 0, &unused);
    amplitude_choose_flow(c->amplitude, work->dipoles.amplitudes, lane, rng, &point.flow);
    record_point(f, &point, ev);

    /* One scale holds for all partons, also those that an annihilation's Z has made. */
    for (int i = 2; i < ev->n_particles; i++)
        ev->particles[i].scale = 0.0F;
    ev->info.radiation_limited = true;
    const cut_set *cuts = &work->part->cuts->born->cuts;
    ev->info.secondary_scale = cuts->jets ? 0.0 : f->beams.sqrt_s;
    for (uint32_t left = cuts->jets; left; left &= left - 1)
        ev->info.secondary_scale =
            max_of(ev->info.secondary_scale, sqrt(vec4_pt2(point.lab[__builtin_ctz(left)])));
}

/* From the pieces between `first` and `end`, in units of the channel's size. */
static void set_weights(const nlo_work *work, const variation_list *variations, int first, int end,
                        double factor, event *ev)
{
    factor /= work->sizes[work->channel].lane[work->lane];
    const bool whole = first == 0 && end == work->pieces.size;
    ev->n_weights = variations->size;
    for (int i = 0; i < variations->size; i++)
        ev->weights[i] =
            factor * (i == 0 && whole ? work->weights[work->channel].lane[work->lane]
                                      : pieces_vary(&work->pieces, first, end, work->lane,
                                                    work->channel, &variations->items[i]));
}

static int choose_channel(const nlo_work *work, rng_state *rng)
{
    double total = 0.0;
    for (int c = 0; c < work->part->n_channels; c++)
        total += work->sizes[c].lane[work->lane];
    double left = total * rng_uniform(rng);
    int chosen = 0;
    for (int c = 0; c < work->part->n_channels && left > 0.0; c++) {
        chosen = work->sizes[c].lane[work->lane] > 0.0 ? c : chosen;
        left -= work->sizes[c].lane[work->lane];
    }
    return chosen;
}

static bool has_weight(const nlo_work *work, int index)
{
    return work->pieces.items[index].value.lane[work->lane] != 0.0;
}

/* At fixed order, piece 0 of a real part is the real emission, and piece 1 + d is dipole d. */
void events_record_partner(void *workspace, sampler *s, const variation_list *variations,
                           rng_state *rng, event *ev)
{
    nlo_work *work = workspace;
    while (!has_weight(work, work->next_piece))
        work->next_piece++;
    ev->info.group_size = work->group_size;
    ev->info.group_index = work->group_index++;
    const int index = work->next_piece++;
    const real_process *real = work->part->real;
    configuration c = {real->amplitude, real->n_legs, work->part->channels[work->channel]->pdg,
                       s->points.p,     s->formulas,  0.0};
    int born_pdg[MAX_LEGS];
    if (index > 0) {
        const term_values *values = &work->dipoles.terms[index - 1];
        real_born_flavours(&real->terms[index - 1], real->n_legs, c.pdg, born_pdg);
        c = (configuration){real->terms[index - 1].born,
                            real->n_legs - 1,
                            born_pdg,
                            values->p,
                            values->formulas,
                            0.0};
    }
    record_configuration(work, s, &c, rng, ev);
    set_weights(work, variations, index, index + 1, 1.0, ev);
}

static configuration own_configuration(const nlo_work *work, const sampler *s)
{
    const nlo_part *part = work->part;
    return (configuration){part->real ? part->real->amplitude : part->born,
                           part->part->source->request.n_legs,
                           part->channels[work->channel]->pdg,
                           s->points.p,
                           s->formulas,
                           0.0};
}

void events_record_emission(nlo_work *work, const sampler *s, rng_state *rng, first_emission *first,
                            event *ev)
{
    emission_generate(work, s, rng, first);
    configuration c = own_configuration(work, s);
    if (first->way)
        c = (configuration){
            first->way->real->amplitude, c.n_legs + 1, first->pdg, first->p, s->formulas, 0.0};
    c.shower_scale = sqrt(first->t);
    record_configuration(work, s, &c, rng, ev);
}

void events_record(void *workspace, sampler *s, int lane, const variation_list *variations,
                   rng_state *rng, event *ev)
{
    nlo_work *work = workspace;
    const nlo_part *part = work->part;
    const bool matched = work->plan->scheme.kind != SCHEME_FIXED_ORDER;
    work->lane = lane;
    work->channel = choose_channel(work, rng);
    if (part->real && !matched) {
        work->next_piece = work->group_size = work->group_index = 0;
        for (int i = 0; i < work->pieces.size; i++)
            work->group_size += has_weight(work, i);
        events_record_partner(work, s, variations, rng, ev);
        return;
    }
    ev->info.group_size = !matched;
    first_emission first;
    first.weight = 1.0;
    const configuration c = own_configuration(work, s);
    if (matched && !part->real)
        events_record_emission(work, s, rng, &first, ev);
    else
        record_configuration(work, s, &c, rng, ev);
    set_weights(work, variations, 0, work->pieces.size, first.weight, ev);
}
