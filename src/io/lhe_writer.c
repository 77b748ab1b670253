/* Hard events as a Les Houches event file (Alwall et al., hep-ph/0609017; version 3 in
 * arXiv:1405.1067). Weights are in pb and average to the cross section, which is IDWTUP -4: the one
 * convention that also holds for excess, biased and negative weights. */
#include "io/format.h"

static void append_xml(buffer *text, const char *words)
{
    for (const char *c = words; *c; c++) {
        const char *entity = *c == '<' ? "&lt;" : *c == '>' ? "&gt;" : *c == '&' ? "&amp;" : NULL;
        buffer_append(text, entity ? entity : c, entity ? strlen(entity) : 1);
    }
}

void format_append_element(buffer *text, const char *tag, const char *words)
{
    for (int closing = 0; closing < 2; closing++) {
        buffer_append_text(text, closing ? "\n</" : "<");
        buffer_append_text(text, tag);
        buffer_append_text(text, ">\n");
        append_xml(text, closing ? "" : words);
    }
}

static void append_weight_names(buffer *text, const run_description *run)
{
    buffer_append_text(text, "<initrwgt>\n");
    for (int i = 1; i < run->n_weights; i++) {
        buffer_append_text(text, "<weight id=\"");
        buffer_append_text(text, run->weight_names[i]);
        buffer_append_text(text, "\"> </weight>\n");
    }
    buffer_append_text(text, "</initrwgt>\n");
}

static void append_init(buffer *text, const run_description *run)
{
    char *out = buffer_reserve(text, FORMAT_ROOM_PER_EVENT);
    if (!out)
        return;
    out = put_text(out, "<init>\n");
    for (int side = 0; side < 2; side++)
        out = put_integer(out, run->beams.pdg[side]);
    for (int side = 0; side < 2; side++)
        out = put_fixed(out, run->beams.p[side].e, MOMENTUM_DECIMALS);
    out = put_text(out, " -1 -1 -1 -1 -4 1\n");
    out = put_real(put_real(out, run->cross_section), run->cross_section_error);
    buffer_commit(text, put_text(put_real(out, fabs(run->cross_section)), " 1\n"));
    buffer_append_text(text, "<generator name=\"Squall\" version=\"");
    append_xml(text, run->version);
    buffer_append_text(text, "\"> </generator>\n</init>\n");
}

static void write_header(buffer *text, const run_description *run)
{
    buffer_append_text(text, "<LesHouchesEvents version=\"3.0\">\n<header>\n");
    format_append_element(text, "squall", run->settings ? run->settings : "");
    if (run->slha)
        format_append_element(text, "slha", run->slha);
    if (run->n_weights > 1)
        append_weight_names(text, run);
    buffer_append_text(text, "</header>\n");
    append_init(text, run);
}

/* status mother1 mother2 */
static char *put_ancestry(char *out, const event_layout *layout, int i)
{
    const lhe_ancestry from = layout_ancestry(layout, i);
    return put_integer(put_integer(put_integer(out, from.status), from.mothers[0]),
                       from.mothers[1]);
}

/* 9 stands for an unknown spin. */
static char *put_spin(char *out, const particle *entry)
{
    out = entry->helicity == 0.0F ? put_text(out, " 9") : put_real(out, entry->helicity);
    return put_text(out, "\n");
}

static char *put_attribute(char *out, double value)
{
    return put_text(number_write_real(put_text(out, "=\""), value, INFO_DECIMALS), "\"");
}

/* Written only if SCALUP does not say it all. */
static char *put_scales(char *out, const event_layout *layout)
{
    const event *ev = layout->ev;
    const double start = ev->systems[0].scale;
    bool needed = ev->info.scale != start || ev->info.renormalization_scale != start;
    char *end = put_attribute(put_text(out, "<scales muf"), ev->info.scale);
    end = put_attribute(put_text(end, " mur"), ev->info.renormalization_scale);
    end = put_attribute(put_text(end, " mups"), start);
    for (int k = LAYOUT_BEAMS; k < ev->n_particles; k++) {
        const float scale = ev->particles[layout->listed[k]].scale;
        if (scale > 0.0F) {
            end = number_write_integer(put_text(end, " pt_start_"), k + 1 - LAYOUT_BEAMS);
            end = put_attribute(end, scale);
            needed = true;
        }
    }
    return needed ? put_text(end, "></scales>\n") : out;
}

static char *put_variations(char *out, const run_description *run, const event *ev, double unit)
{
    out = put_text(out, "<rwgt>\n");
    for (int i = 1; i < ev->n_weights; i++) {
        out = put_text(put_text(put_text(out, "<wgt id=\""), run->weight_names[i]), "\">");
        out = put_text(put_weight(out, unit * ev->weights[i]), " </wgt>\n");
    }
    return put_text(out, "</rwgt>\n");
}

static char *write_event(char *out, const run_description *run, const event_layout *layout)
{
    const event *ev = layout->ev;
    const double unit = format_weight_unit(ev);
    if (ev->info.group_size > 0 && ev->info.group_index == 0)
        out = put_text(out, "<eventgroup>\n");
    out = put_integer(put_text(out, "<event>\n"), ev->n_particles - LAYOUT_BEAMS);
    out = put_weight(put_text(out, " 1"), unit * ev->weights[0]);
    out = put_real(out, ev->systems[0].scale);
    out = put_text(put_real(put_real(out, ev->info.alpha_em), ev->info.alpha_s), "\n");
    for (int k = LAYOUT_BEAMS; k < ev->n_particles; k++) {
        const particle *entry = &ev->particles[layout->listed[k]];
        out = put_ancestry(put_integer(out, entry->pdg), layout, layout->listed[k]);
        out = put_integer(put_integer(out, entry->colour[0]), entry->colour[1]);
        out = put_spin(put_text(put_momentum(out, entry), " 0"), entry); /* no flight */
    }
    if (ev->n_weights > 1)
        out = put_variations(out, run, ev, unit);
    out = put_text(put_scales(out, layout), "</event>\n");
    return ev->info.group_index + 1 == ev->info.group_size ? put_text(out, "</eventgroup>\n") : out;
}

static void write_footer(buffer *text, const run_description *run)
{
    (void)run;
    buffer_append_text(text, "</LesHouchesEvents>\n");
}

const event_format LHE_FORMAT = {.ending = ".lhe",
                                 .writes_hard_event = true,
                                 .write_header = write_header,
                                 .write_event = write_event,
                                 .write_footer = write_footer};
