/* The text formats of HepMC3 (Asciiv3; Buckley et al., arXiv:1912.08005) and of HepMC2
 * (IO_GenEvent; Dobbs and Hansen, Comput. Phys. Commun. 134 (2001) 41). */
#include "io/format.h"

static bool has_pdf_info(const run_description *run, const event *ev)
{
    return beams_are_hadrons(&run->beams) && ev->n_systems > 0;
}

/* id1 id2 x1 x2 Q xf1 xf2 set1 set2 */
static char *put_pdf_info(char *out, const run_description *run, const event *ev)
{
    const int *incoming = ev->systems[0].incoming;
    for (int side = 0; side < 2; side++)
        out = put_integer(out, ev->particles[incoming[side]].pdg);
    for (int side = 0; side < 2; side++)
        out = put_real(out, beams_fraction(&run->beams, side, ev->particles[incoming[side]].p));
    out = put_real(out, ev->info.scale);
    for (int side = 0; side < 2; side++)
        out = put_real(out, ev->info.xf[side]);
    for (int side = 0; side < 2; side++)
        out = put_integer(out, ev->info.lhapdf_id);
    return out;
}

static char *put_weights(char *out, const event *ev)
{
    for (int i = 0; i < ev->n_weights; i++)
        out = put_weight(out, ev->weights[i]);
    return out;
}

static char *put_cross_section(char *out, const event *ev)
{
    return put_real(put_real(out, ev->info.cross_section), ev->info.cross_section_error);
}

/* ---- HepMC3. Inside an event each line is ended by the start of the next. ---- */

static void append_escaped(buffer *text, const char *words, size_t length)
{
    for (const char *c = words; c < words + length; c++) {
        if (*c == '\n' || *c == '\\')
            buffer_append_text(text, *c == '\n' ? "\\|" : "\\\\");
        else if (*c != '\r')
            buffer_append(text, c, 1);
    }
}

/* The settings stand in the tool's description, since Delphes searches attributes for its words.
 * It takes lines of up to 16 kB, so the tool is named as often as that needs. */
static void append_tools(buffer *text, const run_description *run)
{
    enum { PIECE = 7000 };
    const char *rest = run->settings && *run->settings ? run->settings : "event generator";
    while (*rest) {
        size_t length = strnlen(rest, PIECE);
        length += strcspn(rest + length, "\n");
        length += rest[length] == '\n';
        buffer_append_text(text, "\nT Squall\\|");
        append_escaped(text, run->version, strlen(run->version));
        buffer_append_text(text, "\\|");
        append_escaped(text, rest, length);
        rest += length;
    }
}

static void write_header3(buffer *text, const run_description *run)
{
    buffer_append_text(text, "HepMC::Version 3.02.07\nHepMC::Asciiv3-START_EVENT_LISTING\nW ");
    for (int i = 0; i < run->n_weights; i++) {
        buffer_append_text(text, i > 0 ? "\\|" : "");
        append_escaped(text, run->weight_names[i], strlen(run->weight_names[i]));
    }
    append_tools(text, run);
    buffer_append_text(text, "\n");
}

static void write_footer3(buffer *text, const run_description *run)
{
    (void)run;
    buffer_append_text(text, "HepMC::Asciiv3-END_EVENT_LISTING\n");
}

static char *put_event_attributes(char *out, const run_description *run, const event *ev)
{
    out = put_cross_section(put_text(out, "\nA 0 GenCrossSection"), ev);
    out = put_text(out, " -1 -1"); /* counts of events would depend on where the run began */
    if (has_pdf_info(run, ev))
        out = put_pdf_info(put_text(out, "\nA 0 GenPdfInfo"), run, ev);
    out = put_real(put_text(out, "\nA 0 alphaQCD"), ev->info.alpha_s);
    out = put_real(put_text(out, "\nA 0 alphaQED"), ev->info.alpha_em);
    out = put_real(put_text(out, "\nA 0 event_scale"), ev->info.scale);
    out = put_integer(put_text(out, "\nA 0 mpi"), ev->n_systems);
    return put_integer(put_text(out, "\nA 0 signal_process_id"), ev->info.process_id);
}

static char *put_colour_attributes(char *out, const event_layout *layout)
{
    for (int i = 0; i < layout->ev->n_particles; i++) {
        const int32_t *colour = layout->ev->particles[i].colour;
        for (int side = 0; side < 2; side++) {
            if (colour[side] == 0)
                continue;
            out = put_integer(put_text(out, "\nA"), layout->number[i]);
            out = put_text(out, " flow");
            *out++ = (char)('1' + side);
            out = put_integer(out, colour[side]);
        }
    }
    return out;
}

static char *put_particle3(char *out, const event_layout *layout, int i, int parent)
{
    const particle *entry = &layout->ev->particles[i];
    out = number_write_unsigned(put_text(out, "\nP "), (uint64_t)layout->number[i]);
    out = put_integer(put_integer(out, parent), entry->pdg);
    out = put_momentum(out, entry);
    *out++ = ' ';
    return number_write_unsigned(out, (uint64_t)event_status(layout->ev, i));
}

/* A vertex at the origin with one incoming particle needs no line: its daughters name that one. */
static char *put_vertex3(char *out, const event_layout *layout, int v)
{
    const int id = layout->vertex_number[v];
    const event_graph *graph = &layout->graph;
    const vec4 position = layout->ev->vertices[v].position;
    const bool displaced = position.e != 0.0 || vec4_dot3(position, position) != 0.0;
    int parent = layout->number[graph->first_in[v]];
    if (displaced || graph->next_in[graph->first_in[v]] >= 0) {
        out = put_text(put_integer(put_text(out, "\nV"), id), " 0 [");
        for (int i = graph->first_in[v]; i >= 0; i = graph->next_in[i]) {
            out = number_write_unsigned(out, (uint64_t)layout->number[i]);
            *out++ = ',';
        }
        out[-1] = ']';
        if (displaced)
            out = put_position(put_text(out, " @"), position);
        parent = id;
    }
    for (int i = graph->first_out[v]; i >= 0; i = graph->next_out[i])
        out = put_particle3(out, layout, i, parent);
    return out;
}

static char *write_event3(char *out, const run_description *run, const event_layout *layout)
{
    const event *ev = layout->ev;
    out = put_integer(put_text(out, "E"), (int64_t)ev->info.index);
    out = put_integer(put_integer(out, ev->n_vertices), ev->n_particles);
    out = put_weights(put_text(out, "\nU GEV MM\nW"), ev);
    out = put_event_attributes(out, run, ev);
    out = put_colour_attributes(out, layout);
    for (int beam = 0; beam < 2; beam++)
        out = put_particle3(out, layout, beam, 0);
    for (int k = 0; k < ev->n_vertices; k++)
        out = put_vertex3(out, layout, layout->graph.order[k]);
    return put_text(out, "\n");
}

const event_format HEPMC3_FORMAT = {.ending = ".hepmc",
                                    .write_header = write_header3,
                                    .write_event = write_event3,
                                    .write_footer = write_footer3};

/* ---- HepMC2 ---- */

static void write_header2(buffer *text, const run_description *run)
{
    (void)run;
    buffer_append_text(text, "HepMC::Version 2.06.09\nHepMC::IO_GenEvent-START_EVENT_LISTING\n");
}

/* Readers take comments only outside the listing, and want nothing before it. The closing line is
 * repeated after them, so that it still marks a complete file. */
static void write_footer2(buffer *text, const run_description *run)
{
    static const char END[] = "HepMC::IO_GenEvent-END_EVENT_LISTING\n";
    buffer_append_text(text, END);
    if (!run->settings)
        return;
    for (const char *line = run->settings; *line;) {
        const size_t length = strcspn(line, "\n");
        buffer_append_text(text, HEPMC2_COMMENT);
        buffer_append(text, line, length);
        buffer_append_text(text, "\n");
        line += length + (line[length] == '\n');
    }
    buffer_append_text(text, END);
}

static int vertex_barcode(const event_layout *layout, int v)
{
    return v == NO_VERTEX ? 0 : layout->vertex_number[v];
}

static char *put_particle2(char *out, const event_layout *layout, int i)
{
    const particle *entry = &layout->ev->particles[i];
    out = put_integer(put_integer(put_text(out, "\nP"), layout->number[i]), entry->pdg);
    out = put_integer(put_momentum(out, entry), event_status(layout->ev, i));
    out = put_integer(put_text(out, " 0 0"), vertex_barcode(layout, entry->ends));
    out = put_integer(out, (entry->colour[0] != 0) + (entry->colour[1] != 0));
    for (int side = 0; side < 2; side++)
        if (entry->colour[side])
            out = put_integer(put_integer(out, side + 1), entry->colour[side]);
    return out;
}

static char *put_vertex2(char *out, const event_layout *layout, int v)
{
    const event_graph *graph = &layout->graph;
    const particle *beams = layout->ev->particles;
    int n_out = 0;
    for (int i = graph->first_out[v]; i >= 0; i = graph->next_out[i])
        n_out++;
    out = put_text(put_integer(put_text(out, "\nV"), vertex_barcode(layout, v)), " 0");
    out = put_position(out, layout->ev->vertices[v].position);
    out = put_integer(out, (beams[0].ends == v) + (beams[1].ends == v));
    out = put_text(put_integer(out, n_out), " 0");
    for (int beam = 0; beam < 2; beam++)
        if (beams[beam].ends == v)
            out = put_particle2(out, layout, beam);
    for (int i = graph->first_out[v]; i >= 0; i = graph->next_out[i])
        out = put_particle2(out, layout, i);
    return out;
}

static char *put_event_line2(char *out, const event_layout *layout)
{
    const event *ev = layout->ev;
    const int signal =
        ev->n_systems > 0 ? ev->particles[ev->systems[0].incoming[0]].ends : NO_VERTEX;
    out = put_integer(put_integer(put_text(out, "E"), (int64_t)ev->info.index), ev->n_systems);
    out = put_real(put_real(put_real(out, ev->info.scale), ev->info.alpha_s), ev->info.alpha_em);
    out = put_integer(put_integer(out, ev->info.process_id), vertex_barcode(layout, signal));
    out = put_text(put_integer(out, ev->n_vertices), " 1 2 0"); /* the beams; no random states */
    return put_weights(put_integer(out, ev->n_weights), ev);
}

static char *write_event2(char *out, const run_description *run, const event_layout *layout)
{
    const event *ev = layout->ev;
    out = put_integer(put_text(put_event_line2(out, layout), "\nN"), run->n_weights);
    for (int i = 0; i < run->n_weights; i++)
        out = put_text(put_text(put_text(out, " \""), run->weight_names[i]), "\"");
    out = put_cross_section(put_text(out, "\nU GEV MM\nC"), ev);
    if (has_pdf_info(run, ev))
        out = put_pdf_info(put_text(out, "\nF"), run, ev);
    for (int k = 0; k < ev->n_vertices; k++)
        out = put_vertex2(out, layout, layout->graph.order[k]);
    return put_text(out, "\n");
}

const event_format HEPMC2_FORMAT = {.ending = ".hepmc2",
                                    .write_header = write_header2,
                                    .write_event = write_event2,
                                    .write_footer = write_footer2};
