#include "report/text.h"

#include "base/maths.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum { MAX_DEPTH = 16, SMALL_LETTERS = 22 /* the first of the symbols */ };

static const double INDEX_SIZE = 0.72, INDEX_DROP = 0.24, INDEX_RISE = 0.42; /* of the font size */

static const char *const SYMBOLS[][2] = {
    {"alpha", "α"},  {"beta", "β"},       {"gamma", "γ"},  {"delta", "δ"},  {"epsilon", "ε"},
    {"zeta", "ζ"},   {"eta", "η"},        {"theta", "θ"},  {"kappa", "κ"},  {"lambda", "λ"},
    {"mu", "μ"},     {"nu", "ν"},         {"xi", "ξ"},     {"pi", "π"},     {"rho", "ρ"},
    {"sigma", "σ"},  {"tau", "τ"},        {"phi", "φ"},    {"varphi", "φ"}, {"chi", "χ"},
    {"psi", "ψ"},    {"omega", "ω"},      {"Gamma", "Γ"},  {"Delta", "Δ"},  {"Theta", "Θ"},
    {"Lambda", "Λ"}, {"Xi", "Ξ"},         {"Pi", "Π"},     {"Sigma", "Σ"},  {"Upsilon", "Υ"},
    {"Phi", "Φ"},    {"Psi", "Ψ"},        {"Omega", "Ω"},  {"ell", "ℓ"},    {"perp", "⊥"},
    {"langle", "⟨"}, {"rangle", "⟩"},     {"pm", "±"},     {"mp", "∓"},     {"times", "×"},
    {"cdot", "·"},   {"geq", "≥"},        {"ge", "≥"},     {"leq", "≤"},    {"le", "≤"},
    {"to", "→"},     {"rightarrow", "→"}, {"sum", "Σ"},    {"sqrt", "√"},   {"infty", "∞"},
    {"prime", "′"},  {"ast", "*"},        {"star", "*"},   {"circ", "°"},   {"approx", "≈"},
    {"sim", "∼"},    {"parallel", "∥"},   {"in", "∈"},     {"left", ""},    {"right", ""},
    {"quad", " "},   {"pT", "p⊥"},        {"rm", ""},      {"big", ""},     {"ln", "ln "},
    {"log", "log "}, {"cos", "cos "},     {"sin", "sin "}, {"exp", "exp "}, {"tan", "tan "}};

typedef struct {
    bool math, upright;
    int level; /* 1 above the line, -1 below */
} text_style;

typedef struct {
    FILE *out; /* NULL to measure only */
    text_markup markup;
    const char *at, *end;
    int depth;
    bool open, italic; /* of the element that is being written */
    int level;
    double width;
    double index_width, back; /* of the last index; how far the next letter goes back over it */
} typesetter;

/* 0 if no character that XML allows starts here. */
static int character_length(const char *text)
{
    const unsigned char *c = (const unsigned char *)text;
    if (c[0] < 0x80)
        return c[0] >= ' ' || c[0] == '\n' || c[0] == '\t';
    const int length = c[0] < 0xC2 || c[0] > 0xF4 ? 0 : c[0] < 0xE0 ? 2 : c[0] < 0xF0 ? 3 : 4;
    unsigned code = c[0] & 0x7FU >> length;
    for (int i = 1; i < length; i++) {
        if ((c[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (c[i] & 0x3F);
    }
    const unsigned least = length == 4 ? 0x10000 : length == 3 ? 0x800 : 0x80;
    const bool barred = (code >= 0xD800 && code < 0xE000) || code >> 1 == 0x7FFF || code > 0x10FFFF;
    return code >= least && !barred ? length : 0;
}

/* Returns the number of bytes that it took. */
static int escape_character(FILE *out, const char *c)
{
    const int length = character_length(c);
    if (out && length == 0)
        fputs("\xEF\xBF\xBD", out);
    else if (out && strchr("<>&\"'", *c))
        fprintf(out, "&#%d;", *c);
    else if (out)
        fwrite(c, 1, length, out);
    return length ? length : 1;
}

void text_escape(FILE *out, const char *text)
{
    while (*text)
        text += escape_character(out, text);
}

static void close_element(typesetter *t)
{
    if (t->out && t->open)
        fputs(t->markup == TEXT_SVG ? "</tspan>"
              : t->level == 0       ? "</span>"
              : t->level > 0        ? "</sup>"
                                    : "</sub>",
              t->out);
    t->open = false;
}

static double drop_of(int level)
{
    return level > 0 ? -INDEX_RISE : level < 0 ? INDEX_DROP : 0.0;
}

static void use_style(typesetter *t, int level, bool italic)
{
    if (level == t->level && italic == t->italic && (t->open || (!level && !italic)))
        return;
    close_element(t);
    const double size = level ? INDEX_SIZE : 1.0;
    if (t->out && t->markup == TEXT_SVG)
        fprintf(t->out, "<tspan dx=\"%.2fem\" dy=\"%.3fem\" font-size=\"%.0f%%\"%s>",
                -t->back / size, (drop_of(level) - drop_of(t->level)) / size, 100.0 * size,
                italic ? " font-style=\"italic\"" : "");
    else if (t->out)
        fprintf(t->out, "<%s%s>",
                level == 0  ? "span"
                : level > 0 ? "sup"
                            : "sub",
                italic ? " class=\"i\"" : "");
    t->width -= t->back;
    t->back = 0.0;
    t->open = true;
    t->level = level;
    t->italic = italic;
}

/* Writes the first `size` bytes, or a little more to end a character. */
static int put(typesetter *t, const char *text, size_t size, int level, bool italic)
{
    const char *c = text;
    for (; c < text + size; c += escape_character(t->out, c)) {
        use_style(t, level, italic);
        const double width = strchr(" .,:;|/()[]ijltfr1'", *c)                 ? 0.33
                             : isupper((unsigned char)*c) || strchr("mw%", *c) ? 0.74
                                                                               : 0.57;
        t->width += level ? INDEX_SIZE * width : width;
    }
    return (int)(c - text);
}

static void put_word(typesetter *t, const char *text, text_style style)
{
    put(t, text, strlen(text), style.level, false);
}

static void set_item(typesetter *t, text_style style);

static void set_argument(typesetter *t, text_style style)
{
    while (t->at < t->end && *t->at == ' ')
        t->at++;
    if (t->at < t->end)
        set_item(t, style);
}

static bool is_word(const char *word, size_t length, const char *name)
{
    return strlen(name) == length && strncmp(word, name, length) == 0;
}

static void set_command(typesetter *t, text_style style)
{
    const char *word = t->at;
    while (t->at < t->end && isalpha((unsigned char)*t->at))
        t->at++;
    const size_t length = (size_t)(t->at - word);
    if (length == 0) {
        if (t->at < t->end && strchr(",;: !", *t->at))
            put_word(t, *t->at++ == '!' ? "" : " ", style);
        else if (t->at < t->end)
            t->at += put(t, t->at, 1, style.level, false);
        return;
    }
    for (int i = 0; i < COUNT_OF(SYMBOLS); i++) {
        if (is_word(word, length, SYMBOLS[i][0])) {
            const bool letter = i < SMALL_LETTERS;
            put(t, SYMBOLS[i][1], strlen(SYMBOLS[i][1]), style.level, letter && !style.upright);
            return;
        }
    }
    if (is_word(word, length, "frac")) {
        set_argument(t, style);
        put_word(t, "/", style);
        set_argument(t, style);
        put_word(t, " ", style);
    } else if (is_word(word, length, "bar") || is_word(word, length, "overline")) {
        set_argument(t, style);
        put(t, "\xCC\x84", 2, t->level, t->italic);
        t->width -= 0.57;
    } else if (strncmp(word, "math", 4) == 0 || strncmp(word, "text", 4) == 0) {
        set_argument(t, (text_style){*word == 'm', true, style.level});
    } else {
        put(t, word, length, style.level, false);
    }
}

/* An index above one below, or the reverse, starts where that did if it is at least as wide. */
static void set_index(typesetter *t, text_style style, int level)
{
    typesetter trial = *t;
    trial.out = NULL;
    style.level = level;
    set_argument(&trial, style);
    const double own = trial.width - t->width;
    if (t->level == -level && t->markup == TEXT_SVG)
        t->back = min_of(t->index_width, own);
    trial.width -= t->back;
    if (t->out)
        set_argument(t, style);
    else
        *t = trial;
    t->index_width = own;
}

static void set_item(typesetter *t, text_style style)
{
    const char c = *t->at;
    if (t->depth == MAX_DEPTH || !(strchr("{\\", c) || (style.math && strchr("_^ ~-<>=", c)))) {
        t->at += put(t, t->at, 1, style.level, !style.upright && isalpha((unsigned char)c));
        return;
    }
    t->at++;
    t->depth++;
    if (c == '{') {
        while (t->at < t->end && *t->at != '}')
            set_item(t, style);
        t->at += t->at < t->end;
    } else if (c == '\\') {
        set_command(t, style);
    } else if (c == '_' || c == '^') {
        set_index(t, style, c == '^' ? 1 : -1);
    } else if (c != ' ') {
        const char relation[] = {' ', c, ' ', '\0'};
        put_word(t, c == '-' ? "−" : c == '~' ? " " : relation, style);
    }
    t->depth--;
}

static void set_text(typesetter *t, const char *text)
{
    for (const char *close; *text; text = close + 1) {
        const char *open = text + strcspn(text, "$");
        close = *open ? strchr(open + 1, '$') : NULL;
        put(t, text, close ? (size_t)(open - text) : strlen(text), 0, false);
        if (!close)
            break;
        for (t->at = open + 1, t->end = close; t->at < t->end;)
            set_item(t, (text_style){.math = true});
    }
    close_element(t);
}

void text_typeset(FILE *out, const char *text, text_markup markup)
{
    set_text(&(typesetter){.out = out, .markup = markup}, text);
}

double text_width(const char *text)
{
    typesetter t = {.markup = TEXT_SVG};
    set_text(&t, text);
    return t.width;
}

void text_place(FILE *out, double x, double y, double size, double room, const char *attributes,
                const char *text)
{
    size = max_of(min_of(size, room / (text_width(text) + 1e-9)), 0.55 * size);
    fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\"%s%s>", x, y, size,
            *attributes ? " " : "", attributes);
    text_typeset(out, text, TEXT_SVG);
    fputs("</text>\n", out);
}
