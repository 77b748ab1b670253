#include "report/picture.h"

#include "report/event_tree.h"
#include "report/particle_name.h"
#include "report/stroke.h"
#include "report/text.h"
#include "results/document.h"

static const double WIDTH = 1600, HEIGHT = 900, RADIUS_X = 690, RADIUS_Y = 385;
static const spot CENTRE = {800, 436};
enum { MOST_NAMED_LEAVES = 110 };

static const struct {
    const char *name, *colour;
} STAGES[EVENT_STAGES] = {{"Hard process", "#d62718"},
                          {"Final-state shower", "#ee8a0b"},
                          {"Initial-state shower", "#1668c4"},
                          {"Secondary scatterings", "#9a55c4"},
                          {"Beam remnants", "#12a5b8"},
                          {"Hadronization", "#5cb532"},
                          {"Decays", "#17663f"}};

typedef struct {
    FILE *out;
    const event *ev;
    const species_table *species;
    const char *title;
    event_tree tree;
    double pen; /* thinner for more particles */
} canvas;

static spot spot_of(polar place)
{
    return (spot){CENTRE.x + RADIUS_X * place.radius * cos(place.angle),
                  CENTRE.y - RADIUS_Y * place.radius * sin(place.angle)};
}

/* It arrives heading outward. */
static stroke stroke_of(const tree_branch *branch)
{
    const double bend = branch->stage >= STAGE_HADRON ? 0.35 : 0.6;
    const polar control = {(1.0 - bend) * branch->start.radius + bend * branch->end.radius,
                           branch->end.angle};
    return (stroke){spot_of(branch->start), spot_of(control), spot_of(branch->end)};
}

static void print_line(const canvas *c, stroke line, int pdg, const char *colour, double width)
{
    fprintf(c->out, "<path stroke=\"%s\" stroke-width=\"%.2f\"%s d=\"", colour,
            pdg == PDG_GLUON ? min_of(width, 0.7 * width + 0.25) : width,
            pdg == PDG_HIGGS || pdg_is_neutrino(pdg) ? " stroke-dasharray=\"7 6\"" : "");
    stroke_print(c->out, line, pdg, 1.2 + 1.9 * width);
    fputs("\"/>\n", c->out);
}

static void print_dot(const canvas *c, spot at, double radius, const char *colour)
{
    fprintf(c->out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"/>\n", at.x, at.y,
            radius, colour);
}

/* A white outline keeps it legible over lines. Without a colour it is white. */
static void print_name(const canvas *c, spot at, int pdg, double size, const char *colour)
{
    char name[PARTICLE_NAME_ROOM], attributes[160];
    particle_name_tex(species_of(c->species, pdg), name);
    for (int pass = size < 18 || !colour; pass < 2; pass++) {
        snprintf(attributes, sizeof attributes, "text-anchor=\"middle\" fill=\"%s\"%s",
                 pass && colour ? colour : "#fff",
                 pass ? "" : " stroke=\"#fff\" stroke-width=\"6\"");
        text_place(c->out, at.x, at.y + 0.3 * size, size, WIDTH, attributes, name);
    }
}

/* An arc in the ring between partons and hadrons, the farther out the shorter it is. */
static void print_colour_line(const canvas *c, double from, double to)
{
    const double turn = remainder(to - from, 2.0 * PI),
                 ring = TREE_HADRON_RADIUS - TREE_PARTON_RADIUS;
    const double rise = ring * (0.12 + 0.8 * sqrt(fabs(turn) / PI));
    const int steps = 12 + (int)(30.0 * fabs(turn));
    for (int i = 0; i <= steps; i++) {
        const double t = 0.5 - 0.5 * cos(PI * i / steps), height = pow(4.0 * t * (1.0 - t), 0.3);
        const spot at = spot_of((polar){TREE_PARTON_RADIUS + rise * height, from + t * turn});
        fprintf(c->out, "%s%.1f %.1f", i ? " " : "M", at.x, at.y);
    }
}

static bool is_hadronized(const canvas *c, int i)
{
    const tree_branch *own = &c->tree.branches[i];
    return own->drawn && event_ends_in(c->ev, own->last_copy, VERTEX_HADRONIZATION);
}

/* The ring of hadronization, and in it the colour lines between the partons. */
static void print_strings(const canvas *c)
{
    const tree_branch *branches = c->tree.branches;
    const particle *particles = c->ev->particles;
    bool any = false;
    for (int i = 0; i < c->ev->n_particles; i++)
        any |= is_hadronized(c, i);
    for (int k = 0; k < 2 && any; k++) {
        const double radius = k ? TREE_PARTON_RADIUS : TREE_HADRON_RADIUS;
        fprintf(c->out, "<ellipse cx=\"%g\" cy=\"%g\" rx=\"%g\" ry=\"%g\" fill=\"%s\"/>\n",
                CENTRE.x, CENTRE.y, radius * RADIUS_X, radius * RADIUS_Y, k ? "#fff" : "#e9f6df");
    }
    fprintf(c->out, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\" opacity=\".75\" d=\"",
            STAGES[STAGE_HADRON].colour, 1.2 * c->pen);
    for (int i = 0; i < c->ev->n_particles; i++) {
        const int tag = is_hadronized(c, i) ? particles[branches[i].last_copy].colour[0] : 0;
        for (int k = 0; k < c->ev->n_particles && tag; k++)
            if (is_hadronized(c, k) && particles[branches[k].last_copy].colour[1] == tag)
                print_colour_line(c, branches[i].end.angle, branches[k].end.angle);
    }
    fputs("\"/>\n", c->out);
}

static void print_stage(const canvas *c, event_stage stage)
{
    const char *colour = STAGES[stage].colour;
    const double width = stage == STAGE_HARD        ? 3.2
                         : stage == STAGE_SECONDARY ? 0.8
                         : stage >= STAGE_HADRON    ? 0.75 * c->pen
                                                    : 0.5 + 0.6 * c->pen;
    for (int i = 0; i < c->ev->n_particles; i++) {
        const tree_branch *own = &c->tree.branches[i];
        if (!own->drawn || own->stage != stage)
            continue;
        const int pdg = c->ev->particles[i].pdg;
        print_line(c, stroke_of(own), stage == STAGE_DECAY && c->pen < 1.5 ? 0 : pdg, colour,
                   width);
        print_dot(c, spot_of(own->end), stage == STAGE_HADRON ? 2.6 * c->pen : 1.0 + width, colour);
    }
}

/* The lines from the beams to the scatterings, of the hard one or of the others. */
static void print_incoming(const canvas *c, bool hard)
{
    for (int i = 2; i < c->ev->n_particles; i++) {
        const particle *entry = &c->ev->particles[i];
        if (!event_tree_is_incoming(entry) || (entry->system == 0) != hard ||
            entry->born == NO_VERTEX || entry->ends == NO_VERTEX)
            continue;
        const spot from = spot_of(c->tree.vertices[entry->born]);
        const spot to = spot_of(c->tree.vertices[entry->ends]);
        const stroke line = {from, {0.5 * (from.x + to.x), 0.5 * (from.y + to.y)}, to};
        const bool scatters = event_ends_in(c->ev, i, VERTEX_SCATTERING);
        const char *colour = STAGES[!hard      ? STAGE_SECONDARY
                                    : scatters ? STAGE_HARD
                                               : STAGE_INITIAL_SHOWER]
                                 .colour;
        print_line(c, line, hard ? entry->pdg : 0, colour, hard ? (scatters ? 3.2 : 2.2) : 0.35);
        print_dot(c, to, scatters ? (hard ? 15 : 5.5) : hard ? 5 : 1.8, colour);
    }
}

static void print_beams(const canvas *c)
{
    for (int side = 0; side < 2; side++) {
        const particle *beam = &c->ev->particles[side];
        const spot at =
            spot_of(c->tree.vertices[beam->ends == NO_VERTEX ? c->ev->n_vertices : beam->ends]);
        const double toward = side ? -1.0 : 1.0, edge = side ? WIDTH - 62 : 62;
        fprintf(c->out,
                "<path stroke=\"#333\" stroke-width=\"3.2\" d=\"M%g %gH%.1f\"/>"
                "<path fill=\"#333\" d=\"M%g %gl%g -9v18z\"/>\n",
                edge, CENTRE.y, at.x, edge + 42 * toward, CENTRE.y, -22 * toward);
        if (pdg_is_hadron(beam->pdg))
            fprintf(c->out,
                    "<ellipse cx=\"%.1f\" cy=\"%.1f\" rx=\"11\" ry=\"22\" fill=\"#555\"/>\n", at.x,
                    at.y);
        print_name(c, (spot){edge - 28 * toward, CENTRE.y}, beam->pdg, 30, "#222");
    }
}

static void print_names(const canvas *c)
{
    if (c->tree.central_pdg) {
        print_dot(c, CENTRE, 24, STAGES[STAGE_HARD].colour);
        print_name(c, CENTRE, c->tree.central_pdg, 26, NULL);
    }
    for (int i = 0; i < c->ev->n_particles; i++) {
        const tree_branch *own = &c->tree.branches[i];
        const int pdg = c->ev->particles[own->last_copy].pdg;
        const bool is_leaf = own->first_child < 0, early = own->stage < STAGE_HADRON;
        const bool renamed = own->parent < 0 || c->ev->particles[own->parent].pdg != pdg;
        if (!own->drawn)
            continue;
        const stroke line = stroke_of(own);
        const spot normal = stroke_normal(line, 1.0), middle = stroke_at(line, 0.6);
        if (is_leaf && early && own->end.radius > TREE_HADRON_RADIUS) {
            print_name(c, (spot){line.to.x - 24 * normal.y, line.to.y + 24 * normal.x}, pdg,
                       own->stage == STAGE_HARD || pdg_is_lepton(pdg) ? 26 : 15,
                       STAGES[own->stage].colour);
        } else if (own->stage == STAGE_HARD && renamed) {
            const spot side = stroke_normal(line, 0.6);
            const double aside = own->parent >= 0 && own->next_sibling < 0 ? -24.0 : 22.0;
            print_name(c, (spot){middle.x + aside * side.x, middle.y + aside * side.y}, pdg, 24,
                       STAGES[STAGE_HARD].colour);
        } else if (is_leaf && !early && c->tree.n_leaves <= MOST_NAMED_LEAVES) {
            print_name(c, (spot){line.to.x - 16 * normal.y, line.to.y + 16 * normal.x}, pdg, 15,
                       "#222");
        } else if (own->stage == STAGE_HADRON && c->tree.n_leaves <= MOST_NAMED_LEAVES) {
            const spot at = stroke_at(line, 0.65);
            print_name(c, (spot){at.x + 15 * normal.x, at.y + 15 * normal.y}, pdg, 15, "#3c8a1a");
        }
    }
}

static void print_captions(const canvas *c)
{
    bool present[EVENT_STAGES] = {0};
    int n_final = 0;
    for (int i = 0; i < c->ev->n_particles; i++) {
        present[c->tree.branches[i].stage] |= c->tree.branches[i].drawn;
        n_final += event_is_final(c->ev, i);
    }
    double x = 0.5 * WIDTH + 15;
    for (int pass = 0; pass < 2; pass++) {
        for (int stage = 0; stage < EVENT_STAGES; stage++) {
            const double width = present[stage] ? 56 + 19 * text_width(STAGES[stage].name) : 0.0;
            if (pass == 1 && present[stage]) {
                print_dot(c, (spot){x + 8, HEIGHT - 30}, 8, STAGES[stage].colour);
                text_place(c->out, x + 24, HEIGHT - 23, 20, WIDTH, "", STAGES[stage].name);
            }
            x += pass == 0 ? -0.5 * width : width;
        }
    }
    fputs("<text x=\"28\" y=\"46\" font-size=\"26\" font-weight=\"bold\">", c->out);
    text_escape(c->out, c->title);
    fprintf(c->out,
            "</text>\n<text x=\"28\" y=\"74\" font-size=\"18\" fill=\"#555\">Event %llu: %d final "
            "particles</text>\n",
            (unsigned long long)c->ev->info.index, n_final);
}

static bool print_picture(FILE *out, const void *content)
{
    canvas c = *(const canvas *)content;
    c.out = out;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
            "viewBox=\"0 0 %g %g\" font-family=\"" TEXT_FONTS "\" stroke-linejoin=\"round\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            WIDTH, HEIGHT, WIDTH, HEIGHT);
    print_strings(&c);
    fputs("<g fill=\"none\" stroke-linecap=\"round\">\n", out);
    print_incoming(&c, false);
    for (int stage = EVENT_STAGES; stage-- > 0;)
        print_stage(&c, (event_stage)stage);
    print_incoming(&c, true);
    fputs("</g>\n", out);
    print_beams(&c);
    print_names(&c);
    print_captions(&c);
    fputs("</svg>\n", out);
    return true;
}

squall_status picture_write(const char *path, const event *ev, const species_table *particles,
                            const char *title, squall_error *err)
{
    arena memory = {0};
    canvas c = {.ev = ev, .species = particles, .title = title};
    const bool built = event_tree_build(&memory, ev, &c.tree);
    c.pen = min_of(max_of(20.0 / sqrt(c.tree.n_leaves + 1.0), 0.7), 2.2);
    const squall_status status =
        built ? document_write(path, print_picture, &c, err) : error_no_memory(err);
    arena_free(&memory);
    return status;
}
