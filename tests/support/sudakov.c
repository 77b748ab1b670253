#include "support/sudakov.h"

#include "dipole/kernel.h"
#include "model/alpha_s.h"
#include "model/qcd.h"

void sudakov_enter(branching_table *table, bool initial, int emitted, double t, double weight)
{
    if (!(t > table->t_min && t < table->t_max))
        return;
    const int bin = (int)(SUDAKOV_BINS * log(t / table->t_min) / log(table->t_max / table->t_min));
    const int flavour = emitted == PDG_GLUON       ? EMITS_GLUON
                        : abs(emitted) < PDG_CHARM ? EMITS_LIGHT_QUARK
                                                   : EMITS_HEAVY_QUARK;
    table->counts[initial][flavour][bin] += weight;
}

double sudakov_coupling(double t)
{
    static double last_t, last; /* the channels of a point share their scale */
    if (t == last_t)
        return last;
    const alpha_s_running running = {2, 0.118, square(91.1876), {1.5, 4.8, 173.0}};
    const double a = alpha_s_solve(&running, t) / (2.0 * PI);
    last_t = t;
    last = a + a * a * (67.0 / 6.0 - PI * PI / 2.0 - 5.0 / 9.0 * alpha_s_flavours(&running, t));
    return last;
}

double sudakov_point(int i, int points, double value[2], double bar[2])
{
    const double reach = 13.0, turns = (i + 0.5) * 0.6180339887498949;
    const double uniform[2] = {(i + 0.5) / points, turns - (int)turns};
    double weight = 1.0;
    for (int k = 0; k < 2; k++) {
        const double odds = exp(reach * (2.0 * uniform[k] - 1.0));
        bar[k] = 1.0 / (1.0 + odds);
        value[k] = odds * bar[k];
        weight *= 2.0 * reach * value[k] * bar[k];
    }
    return weight;
}

typedef struct {
    const shower_bench *bench;
    const particle *emitter, *spectator;
    dipole_type type;
    double q2, x; /* x is that of the incoming parton that changes */
    branching_table *table;
    double value[2], bar[2], weight; /* the point */
} dipole_integral;

static double density_ratio(const dipole_integral *d, int before, int after, double x, double t)
{
    if (d->x / x >= 1.0 - 2.0 / d->bench->beams.sqrt_s)
        return 0.0;
    return max_of(pdf_xf(d->bench->pdf, pdf_index(after), d->x / x, t), 0.0) /
           pdf_xf(d->bench->pdf, pdf_index(before), d->x, t);
}

static double kernel_of(const dipole_integral *d, const dipole_point *at, splitting kind)
{
    const bool gluon = d->emitter->pdg == PDG_GLUON;
    const double casimir = kind == SPLIT_Q_TO_QG ? QCD_CF : kind == SPLIT_G_TO_GG ? QCD_CA : 0.0;
    return (gluon ? 0.5 : 1.0) *
           max_of(dipole_kernel(at, kind) + casimir * dipole_soft_transfer(at), 0.0);
}

/* The point is (z, y) or (z, 1 - x). t is minus the square of j's part across the dipole. */
static void add_final(const dipole_integral *d, splitting kind, int emitted, double mi, double mj)
{
    dipole_point at = {.type = d->type,
                       .mi2 = mi * mi,
                       .mj2 = mj * mj,
                       .mk2 = square(d->spectator->m),
                       .mij2 = square(d->emitter->m)};
    const double gained = at.mi2 + at.mj2 - at.mij2;
    const double scale = d->type == DIPOLE_FF ? d->q2 - gained : d->q2 / d->bar[1];
    at.s_ij = d->value[1] * scale - (d->type == DIPOLE_FF ? 0.0 : gained);
    const double sum = d->type == DIPOLE_FF ? d->bar[1] * scale : scale;
    at.s_ik = d->value[0] * sum;
    at.s_jk = d->bar[0] * sum;
    const double gram = at.s_ij * at.s_jk * at.s_ik + 4.0 * at.mi2 * at.mj2 * at.mk2 -
                        at.mi2 * square(at.s_jk) - at.mj2 * square(at.s_ik) -
                        at.mk2 * square(at.s_ij);
    const double kallen_after = sum * sum - 4.0 * (at.s_ij + at.mi2 + at.mj2) * at.mk2;
    const double t = gram / kallen_after;
    if (!(at.s_ij > 0.0 && sum > 0.0 && gram > 0.0 && t > d->table->t_min && t < d->table->t_max))
        return;
    const int beam = d->spectator->pdg;
    const double measure =
        d->type == DIPOLE_FF
            ? scale * sum / (sqrt(square(d->q2) - 4.0 * at.mij2 * at.mk2) * (at.s_ij + gained))
            : density_ratio(d, beam, beam, d->bar[1], t) / d->value[1];
    const double coupling = sudakov_coupling(at.mj2 > 0.0 ? at.s_ij + gained : t);
    sudakov_enter(d->table, false, emitted, t,
                  d->weight * measure * coupling * kernel_of(d, &at, kind));
}

/* The point is (x, u) or (x, v / (1 - x)). */
static void add_initial(const dipole_integral *d, splitting kind, int parent, int emitted)
{
    const double x = d->value[0], sum = d->q2 / x;
    dipole_point at = {.type = d->type, .mk2 = square(d->spectator->m)};
    at.s_ij = d->value[1] * sum * (d->type == DIPOLE_II ? d->bar[0] : 1.0);
    at.s_jk = d->bar[0] * sum * (d->type == DIPOLE_II ? d->bar[1] : 1.0);
    at.s_ik = d->type == DIPOLE_II ? sum : d->bar[1] * sum;
    const double t = at.s_ij * at.s_jk / sum;
    if (!(t > d->table->t_min && t < d->table->t_max))
        return;
    const double mj2 = emitted == PDG_GLUON ? 0.0 : square(model_mass(testing_model(), emitted));
    const bool inside =
        d->type == DIPOLE_II ||
        (at.s_jk - mj2) * at.s_ij * at.s_ik > mj2 * square(at.s_ik) + at.mk2 * square(at.s_ij);
    if (!inside || t < 1.2 * mj2)
        return;
    sudakov_enter(d->table, true, emitted, t,
                  d->weight / d->value[1] * sudakov_coupling(t) * kernel_of(d, &at, kind) *
                      density_ratio(d, d->emitter->pdg, parent, x, t));
}

static void add_channels(const dipole_integral *d)
{
    const int pdg = d->emitter->pdg;
    const splitting soft = pdg == PDG_GLUON ? SPLIT_G_TO_GG : SPLIT_Q_TO_QG;
    if (d->type < DIPOLE_IF)
        add_final(d, soft, PDG_GLUON, d->emitter->m, 0.0);
    else
        add_initial(d, soft, pdg, PDG_GLUON);
    if (d->type >= DIPOLE_IF && pdg != PDG_GLUON)
        add_initial(d, SPLIT_G_TO_QQ, PDG_GLUON, -pdg);
    for (int quark = PDG_DOWN; quark <= PDG_BOTTOM && pdg == PDG_GLUON; quark++) {
        const double m = model_mass(testing_model(), quark);
        if (d->type < DIPOLE_IF) {
            add_final(d, SPLIT_G_TO_QQ, quark, m, m);
        } else {
            add_initial(d, SPLIT_Q_TO_GQ, quark, quark);
            add_initial(d, SPLIT_Q_TO_GQ, -quark, -quark);
        }
    }
}

/* Particles 2 and 3 of the bench's event are the incoming ones. */
static void integrate_dipole(const shower_bench *bench, int i, int k, int points,
                             branching_table *table)
{
    const particle *all = bench->ev->particles;
    const int incoming = i < 4 ? i : k;
    dipole_integral d = {.bench = bench,
                         .emitter = &all[i],
                         .spectator = &all[k],
                         .type = dipole_type_of(i < 4, k < 4),
                         .q2 = 2.0 * vec4_dot(all[i].p, all[k].p),
                         .x = 2.0 * all[incoming].p.e / bench->beams.sqrt_s,
                         .table = table};
    for (int point = 0; point < points; point++) {
        d.weight = sudakov_point(point, points, d.value, d.bar) / points;
        add_channels(&d);
    }
}

void sudakov_integrate(const shower_bench *bench, int points, branching_table *table)
{
    const event *ev = bench->ev;
    for (int i = 2; i < ev->n_particles; i++) {
        for (int k = 2; k < ev->n_particles; k++) {
            for (int slot = 0; slot < 2 && k != i; slot++) {
                const int32_t tag = ev->particles[i].colour[slot];
                if (tag && tag == ev->particles[k].colour[(i < 4) == (k < 4) ? 1 - slot : slot])
                    integrate_dipole(bench, i, k, points, table);
            }
        }
    }
}

void sudakov_compare(shower_bench *bench, const branching_table *exponents,
                     const shower_surroundings *surroundings)
{
    enum { EVENTS = 20000, G = PDG_GLUON };
    static const double QUADRATURE_ERROR = 0.01;
    branching_table offered = {.t_min = exponents->t_min, .t_max = exponents->t_max};
    branching_table first = offered;
    for (int i = 0; i < EVENTS; i++) {
        shower_begin(bench->work, bench->ev, &bench->rng, surroundings);
        shower_add_system(bench->work, 0, surroundings != NULL);
        bool is_first = true;
        for (const shower_branching *b; (b = shower_next(bench->work, exponents->t_min));) {
            sudakov_enter(&offered, b->initial && !exponents->pooled, b->emitted, b->t, 1.0);
            sudakov_enter(&first, false, G, b->t, is_first);
            is_first &= b->t > exponents->t_max;
        }
    }
    double above = 0.0, quiet = EVENTS;
    for (int bin = SUDAKOV_BINS - 1; bin >= 0; bin--) {
        for (int k = 0; k < 2 * SUDAKOV_FLAVOURS; k++) {
            const double expected = EVENTS * exponents->counts[k % 2][k / 2][bin];
            CHECK_NEAR(offered.counts[k % 2][k / 2][bin], expected,
                       hypot(4.0 * sqrt(expected), QUADRATURE_ERROR * expected));
            above += expected / EVENTS;
        }
        quiet -= first.counts[0][EMITS_GLUON][bin];
        const double expected = EVENTS * exp(-above);
        CHECK_NEAR(quiet, expected,
                   hypot(4.0 * sqrt(expected * (1.0 - exp(-above))), QUADRATURE_ERROR * expected));
    }
    CHECK(above > 0.05 && tally_total(&bench->counts, "shower") == 0);
}
