#include "merging/sieve.h"

#include "base/clock.h"

#include <inttypes.h>

sieve *sieve_create(arena *memory, const merger *rules, const event_source *input, uint64_t seed,
                    multiplicity_sums *rows)
{
    sieve *self = ARENA_NEW(memory, sieve, 1);
    if (!self)
        return NULL;
    self->rules = rules;
    self->input = *input;
    self->seed = seed;
    self->purpose = rng_purpose("merging");
    self->input_work = input->create_work(input->object, memory, &self->counts);
    self->merger = merger_work_create(rules, memory, &self->counts);
    self->read = event_create(memory);
    self->kept = event_create(memory);
    self->rows = rows;
    return self->input_work && self->merger && self->read && self->kept ? self : NULL;
}

/* A file may have been made with a lower cut, or with more jets than are wanted. */
static double factor_of(sieve *self, int jets, rng_state *rng)
{
    const merger *rules = self->rules;
    merger_work *work = self->merger;
    if (rules->core.f && jets > 0 &&
        resolver_least(&work->jets, &work->state) <= square(rules->cut))
        return 0.0;
    const double factor = merger_weigh(work, jets, rng);
    self->sums.with_history += rules->core.f != NULL;
    self->sums.incomplete += rules->core.f && work->past.kind == HISTORY_INCOMPLETE;
    return factor != 0.0 && merger_survives(work, rng) ? factor : 0.0;
}

/* An event that is both added and subtracted is written as one of the two, with twice its weight.
 * Returns what it adds to the cross section, over its own weight. */
static double keep(sieve *self, int jets, double factor, rng_state *rng)
{
    const int below = self->rules->scheme->subtracts ? merger_jets_below(self->merger) : -1;
    const bool subtracted = below >= 0 && rng_below(rng, 2);
    merger_write(self->merger, subtracted, self->kept);
    event_scale_weights(self->kept, below < 0 ? factor : subtracted ? -2.0 * factor : 2.0 * factor);
    self->sums.kept++;
    self->rows[jets].kept++;
    self->rows[jets].weight += self->read->weights[0] * factor;
    if (below < 0)
        return factor;
    self->rows[below].weight -= self->read->weights[0] * factor;
    return 0.0;
}

static void add_to_sums(sieve_sums *sums, const event *read, double f)
{
    const double w = read->weights[0];
    sums->read++;
    sums->w += w;
    sums->w2 += w * w;
    sums->wf += w * f;
    sums->w2f += w * w * f;
    sums->w2f2 += square(w * f);
    sums->cross_section = read->info.cross_section;
    sums->cross_section_error = read->info.cross_section_error;
}

/* In an FxFx file an event may have a real emission, which is not one of its jets. */
static squall_status discount_emission(sieve *self, int *jets, squall_error *err)
{
    const event_info *info = &self->read->info;
    merger_work *work = self->merger;
    int emitted = -info->born_partons;
    for (int k = 2; k < work->state.n; k++)
        emitted += state_is_light(work->state.particles[k].pdg, PDG_BOTTOM);
    if (!info->counts_born_partons || emitted < 0 || emitted > 1)
        return error_set(err, SQUALL_ERR_INPUT, "merging: event %" PRIu64 " of the input %s",
                         info->index,
                         info->counts_born_partons
                             ? "has neither npNLO partons nor one more"
                             : "has no npNLO, which MadGraph writes if parton_shower is PYTHIA8");
    *jets -= emitted;
    work->resolved -= emitted;
    return SQUALL_OK;
}

static squall_status sift(sieve *self, rng_state *rng, bool *found, squall_error *err)
{
    int jets = merger_read(self->merger, self->read);
    if (self->rules->scheme->at_nlo && jets <= STATE_MAX_PARTICLES)
        TRY(discount_emission(self, &jets, err));
    if (jets < 0)
        return error_set(err, SQUALL_ERR_INPUT,
                         "merging: event %" PRIu64 " of the input has fewer jets than the process "
                         "without extra jets; see merging.process",
                         self->read->info.index);
    double net = 0.0;
    if (jets <= self->rules->jets) {
        const double start = clock_seconds(CLOCK_THREAD_CPUTIME_ID),
                     factor = factor_of(self, jets, rng);
        *found = factor != 0.0;
        net = *found ? keep(self, jets, factor, rng) : 0.0;
        self->rows[jets].tried++;
        self->rows[jets].seconds += clock_seconds(CLOCK_THREAD_CPUTIME_ID) - start;
    } else {
        tally_count(&self->counts, "merging: an event with more than merging.jets was left out");
    }
    add_to_sums(&self->sums, self->read, net);
    return SQUALL_OK;
}

squall_status sieve_next(sieve *self, bool *found, squall_error *err)
{
    const event_source *input = &self->input;
    for (*found = false; !*found; self->next_index++) {
        int count = 1;
        TRY(input->load(input->object, self->input_work, self->next_index, &count, err));
        if (count == 0)
            break;
        rng_state rng = rng_stream(self->seed, self->next_index, self->purpose, 0);
        event_begin(self->read, &input->beams, self->next_index);
        if (input->generate(self->input_work, self->read, &rng))
            TRY(sift(self, &rng, found, err));
        else
            TRY(input->fault(self->input_work, err));
    }
    return SQUALL_OK;
}

void sieve_estimate(const sieve_sums *sums, event_info *info)
{
    const double unit = sums->w != 0.0 ? sums->cross_section / sums->w : 0.0;
    const double mean = sums->w != 0.0 ? sums->wf / sums->w : 0.0;
    const double spread = sums->w2f2 - 2.0 * mean * sums->w2f + square(mean) * sums->w2;
    info->cross_section = mean * sums->cross_section;
    info->cross_section_error =
        hypot(mean * sums->cross_section_error, unit * sqrt_or_zero(spread));
    info->weight_unit = unit * sums->kept;
}
