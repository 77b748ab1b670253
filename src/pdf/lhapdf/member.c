#include "pdf/lhapdf/member.h"

#include "base/number.h"
#include "pdf/lhapdf/alpha_s.h"
#include "pdf/lhapdf/files.h"
#include "pdf/lhapdf/grid.h"
#include "pdf/set.h"

#include <limits.h>

enum { MAX_MEMBERS = 10000 };

/* What a standard lhapdf.conf says, for machines that have none. */
static const char defaults[] = "{Interpolator: logcubic, Extrapolator: continuation, "
                               "AlphaS_Type: analytic, MZ: 91.1876, "
                               "MCharm: 1.29, MBottom: 4.19, MTop: 172.9}";

typedef struct {
    arena *memory, *scratch;
    pdf_set *pdf;
    const pdf_set *sibling;
    search_path search;
    metadata keys;
    squall_error *err;
} loader;

static squall_status add_keys(loader *in, const char *path)
{
    char *text;
    TRY(file_read(in->scratch, path, &text, in->err));
    return metadata_add(&in->keys, path, text, strlen(text), in->err);
}

static squall_status read_set_keys(loader *in)
{
    const char *info = file_name(in->scratch, "%s.info", in->pdf->stem);
    if (!info)
        return error_no_memory(in->err);
    in->keys = (metadata){.memory = in->scratch, .home = info};
    TRY(metadata_add(&in->keys, "defaults", defaults, strlen(defaults), in->err));
    const char *configuration = search_path_find(in->scratch, &in->search, "lhapdf.conf");
    if (configuration)
        TRY(add_keys(in, configuration));
    return add_keys(in, info);
}

static squall_status count_members(const loader *in)
{
    pdf_info *info = &in->pdf->info;
    TRY(metadata_integer(&in->keys, "NumMembers", 1, MAX_MEMBERS, &info->n_members, in->err));
    if (info->n_members == 0)
        return metadata_refuse(&in->keys, "NumMembers", "the number of members", in->err);
    if (info->member < 0 || info->member >= info->n_members)
        return error_set(in->err, SQUALL_ERR_INPUT, "%s has no member %d, only 0 to %d", info->name,
                         info->member, info->n_members - 1);
    return SQUALL_OK;
}

/* The id of member 0 from pdfsets.index, whose lines are "id name version"; 0 if it is not there.
 */
static int indexed_id(const loader *in)
{
    const char *path = search_path_find(in->scratch, &in->search, "pdfsets.index");
    const char *name = in->pdf->info.name;
    char *text;
    squall_error unused;
    if (!path || file_read(in->scratch, path, &text, &unused) != SQUALL_OK)
        return 0;
    for (const char *at = text; *at; at += strcspn(at, "\n")) {
        int64_t id;
        at += strspn(at, " \t\r\n");
        if (!number_read_integer(&at, &id) || id <= 0 || id > INT_MAX - MAX_MEMBERS)
            continue;
        at += strspn(at, " \t");
        if (strcspn(at, " \t\r\n") == strlen(name) && strncmp(at, name, strlen(name)) == 0)
            return (int)id;
    }
    return 0;
}

static squall_status identify(const loader *in)
{
    int first = indexed_id(in);
    if (first == 0 && metadata_integer(&in->keys, "SetIndex", 1, INT_MAX - MAX_MEMBERS, &first,
                                       in->err) != SQUALL_OK)
        first = 0; /* unpublished sets have all sorts of things there */
    in->pdf->info.lhapdf_id = first > 0 ? first + in->pdf->info.member : 0;
    if (metadata_has(&in->keys, "Particle") && !metadata_is(&in->keys, "Particle", "2212"))
        return metadata_refuse(&in->keys, "Particle", "2212, the proton", in->err);
    if (metadata_has(&in->keys, "Format") && !metadata_is(&in->keys, "Format", "lhagrid1"))
        return metadata_refuse(&in->keys, "Format", "lhagrid1", in->err);
    return SQUALL_OK;
}

static squall_status read_partons(const loader *in, bool present[PDF_PARTONS])
{
    double *ids, thresholds[3];
    int size, positivity = 0;
    TRY(metadata_reals(&in->keys, "Flavors", &ids, &size, in->err));
    for (int i = 0; i < size; i++)
        if (grid_parton_index(ids[i]) >= 0)
            present[grid_parton_index(ids[i])] = true;

    static const double floors[] = {-INFINITY, 0.0, 1e-10};
    TRY(metadata_integer(&in->keys, "ForcePositive", 0, 2, &positivity, in->err));
    for (int k = 0; k < PDF_ROOM; k++)
        in->pdf->floors[k] = k < PDF_PARTONS && present[k] ? floors[positivity] : -INFINITY;

    TRY(lhapdf_thresholds(&in->keys, thresholds, in->err));
    in->pdf->info.charm_threshold = present[pdf_index(4)] ? thresholds[0] : INFINITY;
    in->pdf->info.bottom_threshold = present[pdf_index(5)] ? thresholds[1] : INFINITY;
    return SQUALL_OK;
}

static squall_status read_rules(const loader *in, axis_rule *rule)
{
    *rule = metadata_is(&in->keys, "Interpolator", "log") ? AXIS_LINEAR : AXIS_HERMITE;
    if (*rule == AXIS_HERMITE && !metadata_is(&in->keys, "Interpolator", "logcubic"))
        return metadata_refuse(&in->keys, "Interpolator", "logcubic or log", in->err);
    in->pdf->frozen = metadata_is(&in->keys, "Extrapolator", "nearest");
    if (!in->pdf->frozen && !metadata_is(&in->keys, "Extrapolator", "continuation"))
        return metadata_refuse(&in->keys, "Extrapolator", "continuation or nearest", in->err);
    return SQUALL_OK;
}

static const axis *share_or_create(arena *memory, const axis *known, const double *knots, int size,
                                   axis_rule rule)
{
    if (known && known->rule == rule && known->size == size &&
        memcmp(known->knots, knots, size * sizeof *knots) == 0)
        return known;
    return axis_create(memory, knots, size, rule);
}

static squall_status lay_axes(const loader *in, const grid_file *grid, axis_rule rule)
{
    pdf_set *pdf = in->pdf;
    const pdf_set *sibling = in->sibling;
    pdf->x = share_or_create(in->memory, sibling ? sibling->x : NULL, grid->x, grid->n_x, rule);
    pdf->q2 = share_or_create(in->memory, sibling ? sibling->q2 : NULL, grid->q2, grid->n_q2, rule);
    if (!pdf->x || !pdf->q2)
        return error_no_memory(in->err);
    pdf->x_stride = axis_room(pdf->q2) * PDF_ROOM;
    pdf->info.x_min = pdf->x->min;
    pdf->info.q2_min = pdf->q2->min;
    pdf->info.q2_max = pdf->q2->max;
    return SQUALL_OK;
}

static squall_status join_subgrids(const loader *in, const grid_file *grid)
{
    pdf_set *pdf = in->pdf;
    const size_t size = pdf_knot_offset(pdf, grid->n_x, 0);
    double *values = ARENA_NEW(in->sibling ? in->scratch : in->memory, double, size);
    float *lean = ARENA_NEW(in->memory, float, in->sibling ? size : 0);
    if (!values || !lean)
        return error_no_memory(in->err);
    int first = 0;
    for (const subgrid *part = grid->first; part; first += part->n_q2, part = part->next) {
        const size_t row = (size_t)part->n_q2 * PDF_ROOM;
        for (int i = 0; i < grid->n_x; i++)
            memcpy(values + pdf_knot_offset(pdf, i, first), part->values + i * row,
                   row * sizeof *values);
    }
    for (size_t i = 0; in->sibling && i < size; i++)
        lean[i] = (float)values[i];
    pdf->values = in->sibling ? NULL : values;
    pdf->lean_values = in->sibling ? lean : NULL;
    return SQUALL_OK;
}

static squall_status load(loader *in)
{
    pdf_set *pdf = in->pdf;
    TRY(search_path_read(in->scratch, &in->search, in->err));
    TRY(read_set_keys(in));
    TRY(count_members(in));

    const char *path = file_name(in->scratch, "%s_%04d.dat", pdf->stem, pdf->info.member);
    if (!path)
        return error_no_memory(in->err);
    char *text;
    TRY(file_read(in->scratch, path, &text, in->err));
    TRY(metadata_add(&in->keys, path, text, grid_header_length(text), in->err));

    bool present[PDF_PARTONS] = {0};
    axis_rule rule;
    grid_file grid;
    TRY(identify(in));
    TRY(read_partons(in, present));
    TRY(read_rules(in, &rule));
    TRY(lhapdf_coupling(in->memory, &in->keys, &pdf->coupling, &pdf->info.loops, in->err));
    TRY(grid_read(in->scratch, path, text, present, &grid, in->err));
    TRY(lay_axes(in, &grid, rule));
    return join_subgrids(in, &grid);
}

squall_status lhapdf_load_member(arena *memory, const char *stem, int member,
                                 const pdf_set *sibling, const pdf_set **out, squall_error *err)
{
    pdf_set *pdf = ARENA_NEW(memory, pdf_set, 1);
    stem = arena_text(memory, stem, strlen(stem));
    if (!pdf || !stem)
        return error_no_memory(err);
    const char *slash = strrchr(stem, '/');
    *pdf = (pdf_set){.info = {.name = slash ? slash + 1 : stem, .member = member}, .stem = stem};
    arena scratch = {0};
    loader in = {.memory = memory, .scratch = &scratch, .pdf = pdf, .sibling = sibling, .err = err};
    const squall_status status = load(&in);
    arena_free(&scratch);
    *out = status == SQUALL_OK ? pdf : NULL;
    return status;
}
