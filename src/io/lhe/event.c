#include "io/lhe/event.h"

#include "base/number.h"

/* Leaves the value alone if the tag has no such attribute. */
static squall_status read_attribute(const lhe_text *text, const lhe_tag *tag, const char *name,
                                    double *value, squall_error *err)
{
    span found;
    if (!lhe_find_attribute(tag, name, &found))
        return SQUALL_OK;
    return lhe_read_real(text, &found.start, name, value, err);
}

squall_status lhe_summary_parse(lhe_summary *summary, const lhe_text *text, squall_error *err)
{
    *summary = (lhe_summary){0};
    lhe_next_tag(text->start, &summary->tag);
    TRY(read_attribute(text, &summary->tag, "trials", &summary->trials, err));
    if (summary->trials < 0.0)
        return lhe_fault(text, text->start, err, "the number of trials is negative");
    const char *at = lhe_next_row(summary->tag.end);
    TRY(lhe_read_integer(text, &at, "the number of particles", &summary->n_particles, err));
    if (summary->n_particles < 3 || summary->n_particles > LHE_MAX_PARTICLES)
        return lhe_fault(text, at, err, "the number of particles is %d; it must be 3 to %d",
                         summary->n_particles, LHE_MAX_PARTICLES);
    TRY(lhe_read_integer(text, &at, "the process number", &summary->process_id, err));
    TRY(lhe_read_real(text, &at, "the event's weight", &summary->weight, err));
    TRY(lhe_read_real(text, &at, "the scale SCALUP", &summary->scale, err));
    TRY(lhe_read_real(text, &at, "alpha_QED", &summary->alpha_em, err));
    TRY(lhe_read_real(text, &at, "alpha_QCD", &summary->alpha_s, err));
    summary->end = at;
    return SQUALL_OK;
}

static squall_status read_particle(lhe_particle *row, const lhe_text *text, const char **at,
                                   squall_error *err)
{
    *row = (lhe_particle){.at = *at};
    TRY(lhe_read_integer(text, at, "the particle code", &row->pdg, err));
    TRY(lhe_read_integer(text, at, "the status", &row->status, err));
    for (int k = 0; k < 2; k++)
        TRY(lhe_read_integer(text, at, "a mother", &row->mothers[k], err));
    for (int k = 0; k < 2; k++)
        TRY(lhe_read_integer(text, at, "a colour tag", &row->colour[k], err));
    TRY(lhe_read_real(text, at, "px", &row->p.x, err));
    TRY(lhe_read_real(text, at, "py", &row->p.y, err));
    TRY(lhe_read_real(text, at, "pz", &row->p.z, err));
    TRY(lhe_read_real(text, at, "the energy", &row->p.e, err));
    TRY(lhe_read_real(text, at, "the mass", &row->m, err));
    double unused;
    TRY(lhe_read_real(text, at, "the lifetime", &unused, err));
    return lhe_read_real(text, at, "the spin", &row->spin, err);
}

static squall_status read_particles(lhe_event *parsed, const lhe_text *text, squall_error *err)
{
    const int n = parsed->summary.n_particles;
    const char *at = parsed->summary.end;
    for (int i = 0; i < n; i++) {
        at = lhe_next_row(at + strcspn(at, "\n"));
        if (*at == '<' || *at == '\0')
            return lhe_fault(text, at, err, "the event announces %d particles but has %d", n, i);
        TRY(read_particle(&parsed->particles[i], text, &at, err));
    }
    parsed->extras = at;
    return SQUALL_OK;
}

/* The particle that an attribute pt_start_N belongs to, or NULL. */
static lhe_particle *scale_owner(lhe_event *parsed, span name)
{
    static const char prefix[] = "pt_start_";
    const size_t length = sizeof prefix - 1;
    if (name.length <= length || !span_is((span){name.start, length}, prefix))
        return NULL;
    const char *digits = name.start + length;
    int64_t n;
    if (!number_read_integer(&digits, &n) || n < 1 || n > parsed->summary.n_particles)
        return NULL;
    return &parsed->particles[n - 1];
}

static squall_status read_scales(lhe_event *parsed, const lhe_text *text, const lhe_tag *tag,
                                 squall_error *err)
{
    span name, value;
    for (const char *at = NULL; lhe_next_attribute(tag, &at, &name, &value);) {
        lhe_particle *owner = scale_owner(parsed, name);
        double *scale = owner                   ? &owner->scale
                        : span_is(name, "muf")  ? &parsed->factorization_scale
                        : span_is(name, "mur")  ? &parsed->renormalization_scale
                        : span_is(name, "mups") ? &parsed->shower_scale
                                                : NULL;
        if (!scale)
            continue;
        double given;
        TRY(lhe_read_real(text, &value.start, "a scale", &given, err));
        if (given > 0.0)
            *scale = given;
    }
    return SQUALL_OK;
}

/* Sherpa gives the squared scales in the event's tag. */
static squall_status read_squared_scale(const lhe_text *text, const lhe_tag *tag, const char *name,
                                        double *scale, squall_error *err)
{
    double scale2 = 0.0;
    TRY(read_attribute(text, tag, name, &scale2, err));
    if (scale2 > 0.0)
        *scale = sqrt(scale2);
    return SQUALL_OK;
}

/* Of the two, the one that does not apply is -1. */
static squall_status read_born_partons(lhe_event *parsed, const lhe_text *text, squall_error *err)
{
    double at_lo = -1.0, at_nlo = -1.0;
    TRY(read_attribute(text, &parsed->summary.tag, "npLO", &at_lo, err));
    TRY(read_attribute(text, &parsed->summary.tag, "npNLO", &at_nlo, err));
    parsed->born_partons = (int)min_of(max_of(max_of(at_lo, at_nlo), -1.0), LHE_MAX_PARTICLES);
    return SQUALL_OK;
}

/* The optional comment "#pdf id1 id2 x1 x2 Q xf1 xf2". */
static void read_densities(lhe_event *parsed)
{
    const char *at = strstr(parsed->extras, "#pdf");
    double fields[7];
    parsed->xf[0] = parsed->xf[1] = 0.0;
    if (!at)
        return;
    at += strlen("#pdf");
    for (int i = 0; i < COUNT_OF(fields); i++) {
        at += strspn(at, " \t");
        if (!number_read_real(&at, &fields[i]))
            return;
    }
    parsed->xf[0] = fields[5];
    parsed->xf[1] = fields[6];
}

squall_status lhe_event_parse(lhe_event *parsed, const lhe_text *text, squall_error *err)
{
    const lhe_summary *summary = &parsed->summary;
    TRY(lhe_summary_parse(&parsed->summary, text, err));
    TRY(read_particles(parsed, text, err));
    read_densities(parsed);
    TRY(read_born_partons(parsed, text, err));
    parsed->shower_scale = summary->scale;
    parsed->factorization_scale = parsed->renormalization_scale = summary->scale;
    TRY(read_squared_scale(text, &summary->tag, "muf2", &parsed->factorization_scale, err));
    TRY(read_squared_scale(text, &summary->tag, "mur2", &parsed->renormalization_scale, err));
    lhe_tag tag;
    for (const char *at = parsed->extras; lhe_next_tag(at, &tag); at = tag.end)
        if (span_is(tag.name, "scales"))
            TRY(read_scales(parsed, text, &tag, err));
    return SQUALL_OK;
}
