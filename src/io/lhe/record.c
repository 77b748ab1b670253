#include "io/lhe/record.h"

#include "event/resonance_tree.h"
#include "io/lhe/colour.h"

/* Relative to the energy that takes part: what rounding to six digits can explain. */
static const double TOLERANCE = 1e-5;

enum { PRODUCTION = -1, LEFT_OUT = -2, MAX_NESTING = 16 };

typedef struct {
    event *ev;
    const species_table *table;
    const spectrum *spectrum;
    const lhe_text *text;
    squall_error *err;
    lhe_particle *rows;
    int n_rows;
    int16_t parent[LHE_MAX_PARTICLES]; /* the row of a resonance, PRODUCTION or LEFT_OUT */
} builder;

static squall_status check_row(const builder *build, const lhe_particle *row)
{
    const lhe_text *text = build->text;
    for (int k = 0; k < 2; k++)
        if (row->mothers[k] < 0 || row->mothers[k] > build->n_rows)
            return lhe_fault(text, row->at, build->err, "mother %d is not among the %d particles",
                             row->mothers[k], build->n_rows);
    if (row->status == LHE_BEAM || row->status == LHE_SPACELIKE || row->status == LHE_DOCUMENTATION)
        return SQUALL_OK;
    if (row->status != LHE_INCOMING && row->status != LHE_OUTGOING && row->status != LHE_RESONANCE)
        return lhe_fault(text, row->at, build->err, "unknown status %d", row->status);
    if (!species_find(build->table, row->pdg))
        return lhe_fault(text, row->at, build->err,
                         "unknown particle %d; a new one needs its mass and QNUMBERS, in <slha> or "
                         "in the file of the setting slha",
                         row->pdg);
    const spectrum_decays *decays =
        build->spectrum ? spectrum_of(build->spectrum, build->table, row->pdg) : NULL;
    if (decays && decays->obstacle && row->status == LHE_OUTGOING)
        return lhe_fault(text, row->at, build->err, "particle %d cannot be completed: %d %s",
                         row->pdg, decays->culprit, decays->obstacle);
    if (!(row->p.e > 0.0 && vec4_mass2(row->p) >= -10.0 * TOLERANCE * square(row->p.e)))
        return lhe_fault(text, row->at, build->err,
                         "an energy of %g GeV does not fit a momentum of %g GeV", row->p.e,
                         vec4_length(row->p));
    return SQUALL_OK;
}

/* Follows first mothers, past the rows that only document, to a resonance or to the collision. */
static squall_status find_parent(builder *build, int i)
{
    const lhe_particle *row = &build->rows[i];
    build->parent[i] = LEFT_OUT;
    if (row->status != LHE_OUTGOING && row->status != LHE_RESONANCE)
        return SQUALL_OK;
    build->parent[i] = PRODUCTION;
    int depth = 0;
    for (int up = row->mothers[0] - 1; up >= 0; up = build->rows[up].mothers[0] - 1) {
        const int status = build->rows[up].status;
        if (status == LHE_INCOMING)
            break;
        if (status == LHE_OUTGOING)
            return lhe_fault(build->text, row->at, build->err,
                             "its mother %d has status 1, so it should not have decayed", up + 1);
        if (++depth > MAX_NESTING)
            return lhe_fault(build->text, row->at, build->err,
                             "its mothers form a loop or are nested more than %d deep",
                             MAX_NESTING);
        if (status == LHE_RESONANCE && build->parent[i] == PRODUCTION)
            build->parent[i] = (int16_t)up;
    }
    return SQUALL_OK;
}

static int count_products(const builder *build, int parent)
{
    int n = 0;
    for (int i = 0; i < build->n_rows; i++)
        n += build->parent[i] == parent;
    return n;
}

/* A resonance with one product is a copy, one with none is a remark, and a gluon is only a
 * propagator, whose mass no shower keeps. */
static void drop_idle_resonances(builder *build)
{
    for (int r = build->n_rows - 1; r >= 0; r--) {
        const lhe_particle *row = &build->rows[r];
        if (row->status != LHE_RESONANCE || (row->pdg != PDG_GLUON && count_products(build, r) > 1))
            continue;
        for (int i = 0; i < build->n_rows; i++)
            if (build->parent[i] == r)
                build->parent[i] = build->parent[r];
        build->parent[r] = LEFT_OUT;
    }
}

/* The mass column has more digits than E^2 - p^2, but the momenta decide if the two disagree. */
static double final_mass(const builder *build, const lhe_particle *row)
{
    const species *kind = species_of(build->table, row->pdg);
    if (pdg_is_hadron(row->pdg) && kind->width == 0.0)
        return kind->mass;
    const bool agree = fabs(vec4_mass2(row->p) - square(row->m)) <= TOLERANCE * square(row->p.e);
    return agree ? fabs(row->m) : vec4_mass(row->p);
}

static int add_row(const builder *build, const lhe_particle *row, particle_role role, int born)
{
    const double m = final_mass(build, row);
    const int i = event_add(build->ev, row->pdg, vec4_on_shell(row->p, m), m, role, born);
    particle *entry = &build->ev->particles[i];
    entry->scale = (float)row->scale;
    if (abs(row->pdg) == PDG_TAU && fabs(row->spin) <= 1.0)
        entry->helicity = (float)row->spin;
    for (int side = 0; side < 2 && role != ROLE_RESONANCE; side++)
        entry->colour[side] = row->colour[side];
    return i;
}

static squall_status check_products(const builder *build, int parent, vec4 total, const char *where)
{
    vec4 off = vec4_scale(-1.0, total);
    for (int i = 0; i < build->n_rows; i++)
        if (build->parent[i] == parent)
            off = vec4_add(off, build->rows[i].p);
    if (!(sqrt(square(off.e) + vec4_dot3(off, off)) <= TOLERANCE * total.e))
        return lhe_fault(build->text, where, build->err,
                         "momentum is not conserved: %s is off by (px, py, pz, E) = "
                         "(%.3g, %.3g, %.3g, %.3g) GeV",
                         parent == PRODUCTION ? "the event" : "this resonance's decay", off.x,
                         off.y, off.z, off.e);
    if (count_products(build, parent) > RESONANCE_MAX_PRODUCTS)
        return lhe_fault(build->text, where, build->err, "more than %d particles leave one vertex",
                         RESONANCE_MAX_PRODUCTS);
    return SQUALL_OK;
}

/* Adds what leaves a vertex, each resonance followed by its products, and gives their momentum. */
static squall_status add_products(const builder *build, int parent, int at, vec4 *sum)
{
    event *ev = build->ev;
    *sum = (vec4){0};
    for (int i = 0; i < build->n_rows; i++) {
        if (build->parent[i] != parent)
            continue;
        const lhe_particle *row = &build->rows[i];
        const bool decays = row->status == LHE_RESONANCE;
        particle *entry =
            &ev->particles[add_row(build, row, decays ? ROLE_RESONANCE : ROLE_OUTGOING, at)];
        if (decays) {
            TRY(check_products(build, i, row->p, row->at));
            entry->ends = event_add_vertex(ev, VERTEX_RESONANCE);
            TRY(add_products(build, i, entry->ends, &entry->p));
            entry->m = vec4_mass(entry->p);
        }
        *sum = vec4_add(*sum, entry->p);
    }
    return SQUALL_OK;
}

/* Gives the two incoming rows in the order of the beams. A lepton collision that runs against the
 * order in the init block is turned around the x axis. */
static squall_status find_incoming(const builder *build, const beam_pair *beams,
                                   lhe_particle *incoming[2])
{
    int n = 0;
    for (int i = 0; i < build->n_rows; i++)
        if (build->rows[i].status == LHE_INCOMING)
            incoming[n++ > 0] = &build->rows[i];
    if (n != 2) {
        lhe_fault(build->text, build->text->start, build->err,
                  "the event has %d incoming particles (status -1), not 2", n);
        return SQUALL_ERR_INPUT;
    }
    int forward = incoming[1]->p.z > incoming[0]->p.z;
    if (!beams_are_hadrons(beams) && incoming[forward]->pdg == beams->pdg[1]) {
        for (int i = 0; i < build->n_rows; i++) {
            vec4 *p = &build->rows[i].p;
            *p = (vec4){p->e, p->x, -p->y, -p->z};
        }
        forward = 1 - forward;
    }
    lhe_particle *backward = incoming[1 - forward];
    incoming[0] = incoming[forward];
    incoming[1] = backward;
    return SQUALL_OK;
}

static bool beam_can_give(const beam_pair *beams, int side, int pdg)
{
    if (!beams_are_hadrons(beams))
        return pdg == beams->pdg[side];
    return pdg_is_light_parton(pdg);
}

/* Makes the incoming particles massless and along the beams, keeping their sum. */
static squall_status add_incoming(const builder *build, const beam_pair *beams,
                                  lhe_particle *const incoming[2], vec4 total)
{
    if (sqrt(vec4_pt2(total)) > TOLERANCE * total.e)
        return lhe_fault(build->text, incoming[0]->at, build->err,
                         "the incoming particles have a transverse momentum of %g GeV",
                         sqrt(vec4_pt2(total)));
    for (int side = 0; side < 2; side++) {
        const lhe_particle *row = incoming[side];
        double x = beams_fraction(beams, side, incoming[0]->p) +
                   beams_fraction(beams, side, incoming[1]->p);
        if (!beams_are_hadrons(beams) && fabs(x - 1.0) < TOLERANCE)
            x = 1.0;
        if (!beam_can_give(beams, side, row->pdg))
            return lhe_fault(build->text, row->at, build->err,
                             "Squall cannot take an incoming particle %d from a beam of %d",
                             row->pdg, beams->pdg[side]);
        if (!(x > 0.0 && x <= 1.0))
            return lhe_fault(build->text, row->at, build->err,
                             "the incoming particle takes %g times its beam's momentum", x);
        particle *entry = &build->ev->particles[add_row(build, row, ROLE_INCOMING, NO_VERTEX)];
        entry->p = vec4_scale(x, beams->axis[side]);
        entry->m = 0.0;
    }
    return SQUALL_OK;
}

squall_status lhe_record_fill(event *ev, lhe_event *parsed, const beam_pair *beams,
                              const standard_model *model, const lhe_text *text, squall_error *err)
{
    builder build = {ev,
                     &model->particles,
                     model->spectrum,
                     text,
                     err,
                     parsed->particles,
                     parsed->summary.n_particles,
                     {0}};
    for (int i = 0; i < build.n_rows; i++)
        TRY(check_row(&build, &build.rows[i]));
    for (int i = 0; i < build.n_rows; i++)
        TRY(find_parent(&build, i));
    drop_idle_resonances(&build);

    lhe_particle *incoming[2];
    TRY(find_incoming(&build, beams, incoming));
    vec4 total = vec4_add(incoming[0]->p, incoming[1]->p);
    TRY(check_products(&build, PRODUCTION, total, text->start));
    TRY(add_incoming(&build, beams, incoming, total));
    const double scale = parsed->shower_scale > 0.0 ? parsed->shower_scale : vec4_mass(total);
    const int at = event_add_scattering(ev, ev->n_particles - 2, ev->n_particles - 1, scale);
    TRY(add_products(&build, PRODUCTION, at, &total));

    const char *fault = lhe_connect_colours(ev, build.table);
    return fault ? lhe_fault(text, text->start, err, "%s", fault) : SQUALL_OK;
}
