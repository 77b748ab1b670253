#include "shower/ratio_table.h"

/* Cells in x / (1 - x) are the quarters of its octaves, which its leading bits number. */
enum {
    CELL_SHIFT = 50,
    CELLS_PER_OCTAVE = 4,
    LOWEST_OCTAVE = -32,
    N_CELLS = 40 * CELLS_PER_OCTAVE
};
/* At small x the ratios change slowly. There the first row of each octave bounds all of it, which
 * keeps the rows that are used most in the cache. */
enum { COARSE_CELLS = 24 * CELLS_PER_OCTAVE };
enum { N_SCALES = 3 }; /* the ends and the middle of a window */

/* For what happens between the points that are looked at. */
static const double HEADROOM = 1.04;

/* A density counts as vanishing, and its parton is soon replaced, below this share of those that
 * feed it. Real densities of gluons stay above theirs; those of sea quarks do up to large x. */
static const double GLUON_FLOOR = 1e-2, QUARK_FLOOR = 1e-4, ABSOLUTE_FLOOR = 1e-20;

/* A heavy quark's density vanishes at its threshold; its last chance is at this multiple in t. */
static const double ABOVE_THRESHOLD = 1.2;

typedef struct {
    double own[N_CELLS + 1], sources[N_CELLS + 1];
    double own_beyond[N_CELLS + 1], sources_beyond[N_CELLS + 1]; /* the largest from there on */
} density_profile;

static double cell_start(int cell)
{
    const double odds = ldexp(1.0 + (double)(cell % CELLS_PER_OCTAVE) / CELLS_PER_OCTAVE,
                              LOWEST_OCTAVE + cell / CELLS_PER_OCTAVE);
    return odds / (1.0 + odds);
}

static int first_of_row(int cell)
{
    return cell < COARSE_CELLS ? cell & -CELLS_PER_OCTAVE : cell;
}

const ratio_bound *ratio_table_row(const shower_pdf *table, int index, double x)
{
    const double odds = x / max_of(1.0 - x, 1e-9);
    const int cell =
        (int)axis_leading_bits(odds, CELL_SHIFT) - (1023 + LOWEST_OCTAVE) * CELLS_PER_OCTAVE;
    const int inside = cell < 0 ? 0 : cell < N_CELLS ? cell : N_CELLS - 1;
    return table->bounds + (size_t)(index * N_CELLS + first_of_row(inside)) * table->n_windows;
}

double ratio_table_sources(const double xf[PDF_ROOM], int index)
{
    if (index != PDF_GLUON)
        return max_of(xf[PDF_GLUON], 0.0);
    double sum = 0.0;
    for (int i = 0; i < PDF_PARTONS; i++)
        sum += i != PDF_GLUON ? max_of(xf[i], 0.0) : 0.0;
    return sum;
}

static void measure_profile(const pdf_set *set, const axis_point *x, int index, double t,
                            density_profile *profile)
{
    const axis_point q2 = pdf_locate_q2(set, t);
    double own_beyond = 0.0, sources_beyond = 0.0;
    for (int cell = N_CELLS; cell >= 0; cell--) {
        double xf[PDF_ROOM];
        if (index == PDF_GLUON) {
            pdf_xf_all_at(set, &x[cell], &q2, xf);
        } else {
            xf[index] = pdf_xf_at(set, index, &x[cell], &q2);
            xf[PDF_GLUON] = pdf_xf_at(set, PDF_GLUON, &x[cell], &q2);
        }
        profile->own[cell] = xf[index];
        profile->sources[cell] = ratio_table_sources(xf, index);
        profile->own_beyond[cell] = own_beyond = max_of(own_beyond, xf[index]);
        profile->sources_beyond[cell] = sources_beyond =
            max_of(sources_beyond, profile->sources[cell]);
    }
}

static ratio_bound bound_cell(const density_profile profiles[N_SCALES], int index, int cell)
{
    const int last = cell + (cell < COARSE_CELLS ? CELLS_PER_OCTAVE : 1);
    double sources = INFINITY;
    for (int s = 0; s < N_SCALES; s++)
        sources = min_of(sources, max_of(profiles[s].sources_beyond[last], 0.0));
    double own_beyond = 0.0;
    for (int s = 0; s < N_SCALES; s++)
        own_beyond = max_of(own_beyond, profiles[s].own_beyond[cell]);
    const double share = index == PDF_GLUON ? GLUON_FLOOR : QUARK_FLOOR;
    const double floor = max_of(share * sources, max_of(QUARK_FLOOR * own_beyond, ABSOLUTE_FLOOR));
    bool vanishes = false; /* then it may reach the floor anywhere between the points */
    for (int s = 0; s < N_SCALES; s++)
        for (int end = cell; end <= last; end++)
            vanishes |= profiles[s].own[end] < floor;
    double same = 1.0, change = 0.0;
    for (int s = 0; s < N_SCALES; s++) {
        for (int end = cell; end <= last; end++) {
            const double inverse = 1.0 / (vanishes ? floor : profiles[s].own[end]);
            same = max_of(same, profiles[s].own_beyond[end] * inverse);
            change = max_of(change, profiles[s].sources_beyond[end] * inverse);
        }
    }
    return (ratio_bound){(float)(HEADROOM * same), (float)(HEADROOM * change), (float)floor};
}

static void bound_parton(shower_pdf *table, const shower_ladder *ladder, const axis_point *x,
                         int index)
{
    density_profile profiles[N_SCALES];
    for (int w = 0; w < ladder->n_windows; w++) {
        const double low = max_of(exp(ladder->edges[w]), table->lowest_t[index]);
        const double high = max_of(exp(ladder->edges[w + 1]), low);
        if (w == 0)
            measure_profile(table->set, x, index, low, &profiles[0]);
        else
            profiles[0] = profiles[2];
        measure_profile(table->set, x, index, sqrt(low * high), &profiles[1]);
        measure_profile(table->set, x, index, high, &profiles[2]);
        for (int cell = 0; cell < N_CELLS; cell++)
            if (cell == first_of_row(cell))
                table->bounds[(index * N_CELLS + cell) * table->n_windows + w] =
                    bound_cell(profiles, index, cell);
    }
}

const shower_pdf *ratio_table_create(arena *memory, const pdf_set *set, const shower_ladder *ladder,
                                     const double quark_mass[PDG_TOP])
{
    shower_pdf *table = ARENA_NEW(memory, shower_pdf, 1);
    ratio_bound *bounds = ARENA_NEW(memory, ratio_bound, PDF_PARTONS * N_CELLS * ladder->n_windows);
    if (!table || !bounds)
        return NULL;
    *table = (shower_pdf){.set = set, .n_windows = ladder->n_windows, .bounds = bounds};
    axis_point x[N_CELLS + 1];
    for (int cell = 0; cell <= N_CELLS; cell++)
        x[cell] = pdf_locate_x(set, cell_start(cell));

    const pdf_info *info = pdf_describe(set);
    for (int index = 0; index < PDF_PARTONS; index++) {
        const int flavour = abs(index - PDF_GLUON);
        double threshold = flavour == PDG_BOTTOM  ? info->bottom_threshold
                           : flavour == PDG_CHARM ? info->charm_threshold
                                                  : 0.0;
        if (!(square(threshold) < info->q2_max)) /* a set without this quark */
            threshold = 0.0;
        threshold = max_of(threshold, quark_mass[flavour]);
        table->lowest_t[index] = max_of(info->q2_min, ABOVE_THRESHOLD * square(threshold));
        bound_parton(table, ladder, x, index);
    }
    return table;
}
