#include "underlying/interactions.h"

#include "shower/guard.h"

/* The greatest ratio of energies between neighbouring tables. */
static const double ENERGY_STEP = 1.5;

/* How far the cross section may exceed the table's bounds: inside a cell, and at an energy between
 * those of two tables. */
static const double CELL_HEADROOM = 1.15, ENERGY_HEADROOM = 1.8;

typedef struct {
    const scatter_table *table;
    double log_cross_section, log_strength;
} energy_node;

struct interactions {
    interactions_request request;
    scatter_parameters parameters;
    overlap profile;
    bool rescaling;
    int n_nodes;
    double log_step;
    energy_node *nodes;
};

struct interactions_work {
    const interactions *self;
    tally *counts;
    shower_work *showers;
    shower_surroundings surroundings;
    scatter_space space;
    const scatter_table *table;
    double strength;
    double table_scale;    /* a table from a neighbouring energy has its shape, but not its size */
    double reached;        /* the lowest t of a branching since the last scattering */
    content_left noted[2]; /* as of the last time that the showers were told */
    hadron_content contents[2];  /* their partons are the initiators, in the order of the systems */
    hadron_content untouched[2]; /* nothing is ever taken from these */
};

static squall_status fill_node(interactions *self, arena *memory, const settings *config, int i,
                               squall_error *err)
{
    const interactions_request *request = &self->request;
    const double half = 0.5 * request->lowest_energy * exp(i * self->log_step);
    const collision beams = {{request->hadrons[0], request->hadrons[1]},
                             {{half, 0.0, 0.0, half}, {half, 0.0, 0.0, -half}}};
    const scatter_space space = scatter_space_of(&self->parameters, &beams);
    const scatter_table *table = scatter_table_create(memory, &space);
    if (!table)
        return error_no_memory(err);
    const double cross_section = scatter_table_total(table);
    if (!(cross_section > 0.0 && isfinite(cross_section)))
        return settings_refuse(config, "soft_pdf", err, "gives no QCD scattering at %g GeV",
                               2.0 * half);
    const double strength =
        overlap_strength(&self->profile, cross_section / request->cross_section_mb);
    self->nodes[i] = (energy_node){table, log(cross_section), log(strength)};
    return SQUALL_OK;
}

squall_status interactions_create(arena *memory, const settings *config,
                                  const standard_model *model, const interactions_request *request,
                                  const interactions **out, squall_error *err)
{
    const double log_range = log(request->highest_energy / request->lowest_energy);
    const int n_steps = (int)ceil(log_range / log(ENERGY_STEP));
    interactions *self = ARENA_NEW(memory, interactions, 1);
    energy_node *nodes = ARENA_NEW(memory, energy_node, n_steps + 1);
    if (!self || !nodes)
        return error_no_memory(err);
    *self = (interactions){.request = *request,
                           .parameters = scatter_parameters_of(config, model),
                           .profile = overlap_of(config),
                           .rescaling = config->underlying_rescaling,
                           .n_nodes = n_steps + 1,
                           .log_step = n_steps > 0 ? log_range / n_steps : 1.0,
                           .nodes = nodes};
    for (int i = 0; i < self->n_nodes; i++)
        TRY(fill_node(self, memory, config, i, err));
    *out = self;
    return SQUALL_OK;
}

/* The nearest table, and the rest by interpolation. */
static energy_node node_at(const interactions *self, double sqrt_s)
{
    if (self->n_nodes == 1)
        return self->nodes[0];
    const double place = max_of(log(sqrt_s / self->request.lowest_energy) / self->log_step, 0.0);
    const int i = (int)min_of(place, self->n_nodes - 2);
    const energy_node *low = &self->nodes[i], *high = low + 1;
    const double part = place - i;
    return (energy_node){part < 0.5 ? low->table : high->table,
                         low->log_cross_section +
                             part * (high->log_cross_section - low->log_cross_section),
                         low->log_strength + part * (high->log_strength - low->log_strength)};
}

double interactions_hard_cross_section(const interactions *self, double sqrt_s)
{
    return exp(node_at(self, sqrt_s).log_cross_section);
}

static double room_for_shower(void *context, int system, int side)
{
    return content_room(&((interactions_work *)context)->contents[side], system);
}

static double valence_for_shower(void *context, int system, int side, int quark)
{
    return content_valence_factor(&((interactions_work *)context)->contents[side], system, quark);
}

interactions_work *interactions_work_create(const interactions *self, arena *memory, tally *counts)
{
    interactions_work *work = ARENA_NEW(memory, interactions_work, 1);
    if (!work)
        return NULL;
    const interactions_request *request = &self->request;
    work->self = self;
    work->counts = counts;
    work->showers = shower_work_create(request->radiation, memory, counts);
    work->surroundings =
        (shower_surroundings){.context = work,
                              .room = room_for_shower,
                              .valence = self->rescaling ? valence_for_shower : NULL,
                              .unsqueezed = !self->rescaling,
                              .damped_pdf = {request->shower_pdfs[0], request->shower_pdfs[1]},
                              .axis = work->space.beams.axis};
    for (int side = 0; side < 2; side++)
        content_begin(&work->untouched[side], request->hadrons[side]);
    return work->showers ? work : NULL;
}

const collision *interactions_begin(interactions_work *work, const vec4 axes[2])
{
    const interactions *self = work->self;
    const collision beams = {{self->request.hadrons[0], self->request.hadrons[1]},
                             {axes[0], axes[1]}};
    work->space = scatter_space_of(&self->parameters, &beams);
    work->surroundings.pt0 = sqrt(work->space.pt02);
    const energy_node node = node_at(self, sqrt(work->space.s));
    work->table = node.table;
    work->table_scale = exp(node.log_cross_section) / scatter_table_total(node.table);
    work->strength = exp(node.log_strength);
    for (int side = 0; side < 2; side++) {
        content_begin(&work->contents[side], beams.hadron[side]);
        work->noted[side] = work->contents[side].left;
    }
    return &work->space.beams;
}

/* The factor on the table's bounds that the hadrons need now. The gluon and the sea rise as valence
 * quarks go; squeezing raises a density where it grows with x; and each companion adds a little. */
static double headroom_of(const interactions_work *work)
{
    static const double FOR_SQUEEZING = 0.35, FOR_A_COMPANION = 0.08;
    double headroom = work->self->n_nodes > 1 ? ENERGY_HEADROOM : CELL_HEADROOM;
    for (int side = 0; side < 2 && work->self->rescaling; side++) {
        const hadron_content *content = &work->contents[side];
        const double squeezing = 1.0 + FOR_SQUEEZING * (1.0 - content->left.x);
        headroom *= max_of(content_sea_factor(content), 1.0) * squeezing +
                    FOR_A_COMPANION * content->n_unpaired;
    }
    return headroom;
}

/* The veto step: adds the trial to the record with the probability that makes it exact. */
static bool try_scattering(interactions_work *work, const scatter_trial *trial, double headroom,
                           event *ev, rng_state *rng)
{
    const hadron_content *contents = work->contents;
    scatter_point point;
    const double density = scatter_density(
        &work->space, work->self->rescaling ? contents : work->untouched, trial->place, &point);
    const double bound = trial->bound * headroom * work->table_scale;
    if (density > bound)
        tally_count(work->counts, "underlying event: overestimate exceeded");
    return density > bound * rng_uniform(rng) &&
           scatter_leaves_room(&work->space, contents[0].left.x - point.x[0],
                               contents[1].left.x - point.x[1]) &&
           scatter_add(&work->space, &point, ev, rng);
}

/* Evolutions that end without a scattering are repeated, so each may as well be given a trial. */
bool interactions_add_first(interactions_work *work, event *ev, rng_state *rng)
{
    enum { MAX_EVOLUTIONS = 10000 };
    const scatter_table *table = work->table;
    const double mean = overlap_draw_inclusive(&work->self->profile, work->strength, rng);
    const double headroom = headroom_of(work);
    const double free_path = scatter_table_total(table) / (mean * headroom);
    const double any_trial = -expm1(-table->overestimate[SCATTER_SLICES] / free_path);
    for (int i = 0; i < MAX_EVOLUTIONS; i++) {
        scatter_trial trial = scatter_trial_at(table, 0.0);
        double step = -free_path * log1p(-any_trial * rng_uniform(rng));
        while (scatter_trial_advance(&trial, table, step, rng)) {
            if (try_scattering(work, &trial, headroom, ev, rng))
                return true;
            step = -free_path * log(rng_uniform(rng));
        }
    }
    tally_count(work->counts, "underlying event: no first scattering found");
    return false;
}

/* Tells the other initiators of a beam that it has changed enough to matter to them: its valence
 * quarks, or for those at large x its momentum. */
static void refresh_showers(interactions_work *work, int changed, int side, double t)
{
    static const double MOMENTUM_STEP = 0.8, LARGE_X = 0.03;
    const hadron_content *content = &work->contents[side];
    const content_left *now = &content->left;
    content_left *noted = &work->noted[side];
    const bool valence =
        now->n_valence[0] != noted->n_valence[0] || now->n_valence[1] != noted->n_valence[1];
    const bool momentum = now->x < MOMENTUM_STEP * noted->x;
    if (!(valence || momentum) || !work->self->rescaling ||
        work->self->request.order != SCATTERINGS_INTERLEAVED)
        return;
    for (int s = 0; s < content->n_taken; s++) {
        const taken_parton *parton = &content->taken[s];
        const int flavour = parton->index - PDF_GLUON;
        if (s != changed && ((valence && (flavour == PDG_DOWN || flavour == PDG_UP)) ||
                             (momentum && parton->x > LARGE_X * now->x)))
            shower_refresh(work->showers, s, side, t);
    }
    const double x = momentum ? now->x : noted->x;
    *noted = *now;
    noted->x = x;
}

/* Makes the branchings above t_min, and returns 0. Stops early, and returns the scale, once one of
 * them leaves the hadrons in need of more than `headroom`. */
static double radiate_down_to(interactions_work *work, double t_min, double headroom,
                              rng_state *rng)
{
    for (shower_branching made; shower_step(work->showers, t_min, &made);) {
        work->reached = min_of(work->reached, made.t);
        if (made.side < 0)
            continue;
        for (int side = 0; side < 2; side++) {
            if (side != made.side && !made.both_sides)
                continue;
            const shower_initiator parton = shower_initiator_of(work->showers, made.system, side);
            content_take(&work->contents[side], made.system, parton.pdg, parton.x, made.t, rng);
            refresh_showers(work, made.system, side, work->reached);
        }
        if (headroom_of(work) > headroom)
            return work->reached;
    }
    return 0.0;
}

static void start_showers(interactions_work *work, const event *ev, bool screened, rng_state *rng)
{
    const int system = ev->n_systems - 1;
    const scattering *newest = &ev->systems[system];
    for (int side = 0; side < 2; side++) {
        const particle *parton = &ev->particles[newest->incoming[side]];
        content_take(&work->contents[side], system, parton->pdg,
                     parton->p.e / work->space.beams.axis[side].e, square(newest->scale), rng);
        refresh_showers(work, system, side, square(newest->scale));
    }
    work->reached = INFINITY;
    shower_add_system(work->showers, system, screened);
    for (int side = 0; side < 2; side++) { /* some models have showered the whole system by now */
        const shower_initiator now = shower_initiator_of(work->showers, system, side);
        if (now.x != work->contents[side].taken[system].x)
            content_take(&work->contents[side], system, now.pdg, now.x, work->space.pt02, rng);
    }
}

static void add_secondaries(interactions_work *work, event *ev, double limit, rng_state *rng)
{
    static const double SLACK = 1.03; /* so that few branchings call for a new trial */
    const scatter_table *table = work->table;
    const bool interleaved = work->self->request.order == SCATTERINGS_INTERLEAVED;
    const double depth = scatter_depth(&work->space, square(limit));
    const double mean = overlap_draw_triggered(&work->self->profile, work->strength,
                                               scatter_table_share_above(table, depth), rng);
    const double free_path = scatter_table_total(table) / mean;
    scatter_trial trial = scatter_trial_at(table, depth);
    while (!ev->overflowed && !shower_was_stopped(ev)) {
        if (!interleaved)
            radiate_down_to(work, 0.0, INFINITY, rng);
        const double headroom = SLACK * headroom_of(work), from = trial.place.depth;
        const double step = -free_path / headroom * log(rng_uniform(rng));
        const bool found = scatter_trial_advance(&trial, table, step, rng);
        const double pt2 = found ? scatter_pt2(&work->space, trial.place.depth) : 0.0;
        const double stop = radiate_down_to(work, pt2, headroom, rng);
        if (stop > 0.0) {
            trial = scatter_trial_at(table, max_of(scatter_depth(&work->space, stop), from));
        } else if (!found) {
            return;
        } else if (ev->n_systems == EVENT_MAX_SYSTEMS) {
            tally_count(work->counts, "underlying event: stopped at the most scatterings that fit");
            return;
        } else if (try_scattering(work, &trial, headroom, ev, rng) && !ev->overflowed) {
            start_showers(work, ev, true, rng);
        }
    }
}

bool interactions_complete(interactions_work *work, event *ev, double limit, bool screened,
                           rng_state *rng)
{
    shower_begin(work->showers, ev, rng, &work->surroundings);
    start_showers(work, ev, screened, rng);
    if (work->self->request.order != SCATTERINGS_NONE)
        add_secondaries(work, ev, limit, rng);
    radiate_down_to(work, 0.0, INFINITY, rng);
    return shower_finish(work->showers);
}
