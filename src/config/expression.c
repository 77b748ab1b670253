/* A recursive-descent parser. Each rule returns the index of its term. After a failure they all
 * return quickly, and the first message stands. */
#include "config/expression.h"

#include "base/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_WORD = 32, MAX_DEPTH = 64, MAX_WORDS = 64 };

static const struct {
    const char *name;
    term_kind kind;
} FUNCTIONS[] = {{"m", TERM_MASS},     {"pt", TERM_PT},          {"mt", TERM_MT},
                 {"E", TERM_ENERGY},   {"pz", TERM_PZ},          {"eta", TERM_ETA},
                 {"y", TERM_RAPIDITY}, {"phi", TERM_PHI},        {"theta", TERM_THETA},
                 {"dR", TERM_DELTA_R}, {"dphi", TERM_DELTA_PHI}, {"deta", TERM_DELTA_ETA},
                 {"dy", TERM_DELTA_Y}, {"angle", TERM_ANGLE},    {"mt_pair", TERM_MT_PAIR},
                 {"abs", TERM_ABS},    {"sqrt", TERM_SQRT},      {"log", TERM_LOG},
                 {"exp", TERM_EXP},    {"cos", TERM_COS},        {"min", TERM_MIN},
                 {"max", TERM_MAX}};

typedef struct {
    const char *at;
    const expression_vocabulary *vocabulary;
    expression *formula;
    squall_error *err;
    bool failed;
    int depth;
} parser;

static int fail(parser *in, const char *problem)
{
    if (!in->failed && *in->at)
        error_set(in->err, SQUALL_ERR_SETTING, "%s at '%.20s'", problem, in->at);
    else if (!in->failed)
        error_set(in->err, SQUALL_ERR_SETTING, "%s at the end", problem);
    in->failed = true;
    in->at = "";
    return 0;
}

/* The index of a word among the names; fails with the nearest if it is none of them. */
static int look_up(parser *in, const char *what, const char *word, const char *const *names, int n)
{
    const int nearest = spelling_nearest(word, names, n);
    if (strcasecmp(names[nearest], word) == 0 || in->failed)
        return nearest;
    error_set(in->err, SQUALL_ERR_SETTING, "unknown %s '%s'; did you mean '%s'?", what, word,
              names[nearest]);
    in->failed = true;
    return fail(in, "");
}

static bool in_word(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static bool accept(parser *in, const char *token)
{
    in->at += strspn(in->at, " \t\n");
    const size_t length = strlen(token);
    if (strncasecmp(in->at, token, length) != 0 || (in_word(*token) && in_word(in->at[length])))
        return false;
    in->at += length;
    return true;
}

static void take_word(parser *in, const char *also, char word[MAX_WORD])
{
    int length = 0;
    in->at += strspn(in->at, " \t\n");
    while (length < MAX_WORD - 1 && *in->at && (in_word(*in->at) || strchr(also, *in->at)))
        word[length++] = *in->at++;
    word[length] = '\0';
}

static int add_term(parser *in, expression_term term)
{
    if (in->formula->n_terms == EXPRESSION_MAX_TERMS)
        return fail(in, "too long");
    in->formula->terms[in->formula->n_terms] = term;
    return in->formula->n_terms++;
}

static int add_number(parser *in, double number)
{
    return add_term(in, (expression_term){.kind = TERM_NUMBER, .number = number});
}

static bool is_condition(term_kind kind)
{
    return kind == TERM_NOT || kind >= TERM_LESS;
}

/* Arithmetic on plain numbers is done at once, so that expression_range sees through it. */
static int add_operation(parser *in, term_kind kind, int first, int second)
{
    const expression_term *a = &in->formula->terms[first], *b = &in->formula->terms[second];
    const bool logical = kind == TERM_NOT || kind >= TERM_AND;
    if (logical && !(is_condition(a->kind) && is_condition(b->kind)))
        return fail(in, "'and', 'or' and 'not' need comparisons");
    if (a->kind == TERM_NUMBER && b->kind == TERM_NUMBER && kind >= TERM_ADD &&
        kind <= TERM_POWER) {
        const double x = a->number, y = b->number;
        const double results[] = {x + y, x - y, x * y, x / y, pow(x, y)};
        return add_number(in, results[kind - TERM_ADD]);
    }
    return add_term(in, (expression_term){.kind = kind, .operands = {first, second}});
}

/* A slot for the next particle, other than those that this call has taken. */
static int parse_particle(parser *in, uint32_t taken)
{
    char word[MAX_WORD];
    take_word(in, "+-~[]", word);
    if (!*word)
        return fail(in, "expected a particle");
    char *suffix = word + strcspn(word, "[0123456789"), *end = suffix;
    const long rank = *suffix ? strtol(suffix + (*suffix == '['), &end, 10) : 0;
    if (*suffix && (rank < 1 || rank > 99 || strcmp(end, *suffix == '[' ? "]" : "") != 0))
        return fail(in, "a particle's rank is written as in j1 or j[1], counting from 1");
    *suffix = '\0';
    const int name =
        look_up(in, "particle", word, in->vocabulary->particles, in->vocabulary->n_particles);

    expression *formula = in->formula;
    for (int i = 0; i < formula->n_slots; i++) {
        const expression_slot slot = formula->slots[i];
        if (slot.name == name && (slot.rank == 0) != (rank == 0))
            return fail(in, "a particle is named both with and without a rank");
        if (slot.name == name && slot.rank == rank && !(taken >> i & 1))
            return i;
        if (slot.name == name && slot.rank == rank && rank > 0)
            return fail(in, "a particle is named twice");
    }
    if (formula->n_slots == EXPRESSION_MAX_SLOTS)
        return fail(in, "too many particles");
    formula->slots[formula->n_slots] = (expression_slot){name, (int)rank};
    return formula->n_slots++;
}

static int parse_momenta(parser *in, term_kind kind)
{
    expression_term term = {.kind = kind};
    int n = 0;
    do {
        const int slot = parse_particle(in, term.slots);
        term.operands[n++ % 2] = slot;
        term.slots |= 1U << slot;
    } while (accept(in, ","));
    if (kind >= TERM_DELTA_R && n != 2)
        return fail(in, "this function takes two particles");
    return add_term(in, term);
}

static int parse_or(parser *in);
static int parse_signed(parser *in);

static int parse_call(parser *in, const char *word)
{
    const char *names[COUNT_OF(FUNCTIONS)];
    for (int i = 0; i < COUNT_OF(FUNCTIONS); i++)
        names[i] = FUNCTIONS[i].name;
    const term_kind kind = FUNCTIONS[look_up(in, "function", word, names, COUNT_OF(names))].kind;
    int term = kind < TERM_ABS ? parse_momenta(in, kind) : parse_or(in);
    if (kind >= TERM_ABS && kind < TERM_MIN)
        term = add_operation(in, kind, term, term);
    if (kind >= TERM_MIN && *in->at != ',')
        return fail(in, "min and max take two numbers or more");
    while (kind >= TERM_MIN && accept(in, ","))
        term = add_operation(in, kind, term, parse_or(in));
    return accept(in, ")") ? term : fail(in, "expected ')'");
}

static int parse_name(parser *in, const char *word)
{
    const char *names[MAX_WORDS] = {"HT"};
    int n = 1;
    for (; n <= in->vocabulary->n_constants && n < MAX_WORDS; n++)
        names[n] = in->vocabulary->constants[n - 1];
    const int found = look_up(in, "name", word, names, n);
    if (found > 0)
        return add_number(in, in->vocabulary->values[found - 1]);
    in->formula->uses_ht = true;
    return add_term(in, (expression_term){.kind = TERM_HT});
}

static int parse_atom(parser *in)
{
    if (accept(in, "(")) {
        const int term = parse_or(in);
        return accept(in, ")") ? term : fail(in, "expected ')'");
    }
    if (isdigit((unsigned char)*in->at) || (*in->at == '.' && isdigit((unsigned char)in->at[1]))) {
        char *end;
        const double number = strtod(in->at, &end);
        in->at = end;
        const double unit = accept(in, "GeV")   ? 1.0
                            : accept(in, "TeV") ? 1e3
                            : accept(in, "MeV") ? 1e-3
                                                : 1.0;
        return add_number(in, number * unit);
    }
    char word[MAX_WORD];
    take_word(in, "", word);
    if (!*word)
        return fail(in, "expected a number, a name or '('");
    return accept(in, "(") ? parse_call(in, word) : parse_name(in, word);
}

static int parse_signed(parser *in)
{
    if (++in->depth > MAX_DEPTH)
        return fail(in, "nested too deeply");
    int term;
    if (accept(in, "-")) {
        const int zero = add_number(in, 0.0);
        term = add_operation(in, TERM_SUBTRACT, zero, parse_signed(in));
    } else {
        accept(in, "+");
        term = parse_atom(in);
        if (accept(in, "^") || accept(in, "**"))
            term = add_operation(in, TERM_POWER, term, parse_signed(in));
    }
    in->depth--;
    return term;
}

static int parse_product(parser *in)
{
    int term = parse_signed(in);
    for (bool times; (times = accept(in, "*")) || accept(in, "/");)
        term = add_operation(in, times ? TERM_MULTIPLY : TERM_DIVIDE, term, parse_signed(in));
    return term;
}

static int parse_sum(parser *in)
{
    int term = parse_product(in);
    for (bool plus; (plus = accept(in, "+")) || accept(in, "-");)
        term = add_operation(in, plus ? TERM_ADD : TERM_SUBTRACT, term, parse_product(in));
    return term;
}

/* a < b < c means a < b and b < c. */
static int parse_comparison(parser *in)
{
    int left = parse_sum(in), chain = -1;
    for (bool less; (less = accept(in, "<")) || accept(in, ">");) {
        const term_kind kind = accept(in, "=") ? TERM_LESS_EQUAL : TERM_LESS;
        const int right = parse_sum(in);
        const int link = add_operation(in, kind, less ? left : right, less ? right : left);
        chain = chain < 0 ? link : add_operation(in, TERM_AND, chain, link);
        left = right;
    }
    return chain < 0 ? left : chain;
}

static int parse_not(parser *in)
{
    bool negated = false;
    while (accept(in, "not"))
        negated = !negated;
    const int term = parse_comparison(in);
    return negated ? add_operation(in, TERM_NOT, term, term) : term;
}

static int parse_and(parser *in)
{
    int term = parse_not(in);
    while (accept(in, "and") || accept(in, "&&"))
        term = add_operation(in, TERM_AND, term, parse_not(in));
    return term;
}

static int parse_or(parser *in)
{
    int term = parse_and(in);
    while (accept(in, "or") || accept(in, "||"))
        term = add_operation(in, TERM_OR, term, parse_and(in));
    return term;
}

squall_status expression_compile(arena *memory, const char *text,
                                 const expression_vocabulary *vocabulary, const expression **out,
                                 squall_error *err)
{
    expression *formula = ARENA_NEW(memory, expression, 1);
    if (!formula)
        return error_no_memory(err);
    formula->text = text;
    parser in = {.at = text, .vocabulary = vocabulary, .formula = formula, .err = err};
    formula->is_condition = is_condition(formula->terms[parse_or(&in)].kind);
    if (*in.at)
        fail(&in, "expected an operator");
    if (in.failed)
        return error_prefix(err, "in '%.80s': ", text);
    *out = formula;
    return SQUALL_OK;
}

/* Narrows the range of `term` by what is known: that term `known` lies between low and high. */
static void narrow(const expression_term *terms, int known, double low, double high, int term,
                   double range[2])
{
    const term_kind kind = terms[known].kind;
    if (known == term) {
        range[0] = max_of(range[0], low);
        range[1] = min_of(range[1], high);
    }
    if (kind < TERM_ABS)
        return;
    const int first = terms[known].operands[0], second = terms[known].operands[1];
    const bool holds = low > 0.0, compares = kind == TERM_LESS || kind == TERM_LESS_EQUAL;
    const double a = terms[first].number, b = terms[second].number;
    if (kind == TERM_AND && holds) {
        narrow(terms, first, 1.0, 1.0, term, range);
        narrow(terms, second, 1.0, 1.0, term, range);
    } else if (compares && holds && terms[first].kind == TERM_NUMBER) {
        narrow(terms, second, a, INFINITY, term, range);
    } else if (compares && holds && terms[second].kind == TERM_NUMBER) {
        narrow(terms, first, -INFINITY, b, term, range);
    } else if (kind == TERM_SUBTRACT && terms[second].kind == TERM_NUMBER) {
        narrow(terms, first, low + b, high + b, term, range);
    } else if (kind == TERM_ABS) {
        narrow(terms, first, -high, high, term, range);
    }
}

void expression_range(const expression *condition, int term, double *min, double *max)
{
    double range[2] = {-INFINITY, INFINITY};
    narrow(condition->terms, condition->n_terms - 1, 1.0, 1.0, term, range);
    *min = range[0];
    *max = range[1];
}

static bool is_choice(term_kind kind, bool negated)
{
    return kind == (negated ? TERM_AND : TERM_OR);
}

static int count_alternatives(const expression_term *terms, int i, bool negated)
{
    const expression_term *term = &terms[i];
    if (term->kind == TERM_NOT)
        return count_alternatives(terms, term->operands[0], !negated);
    if (term->kind < TERM_AND)
        return 1;
    const int first = count_alternatives(terms, term->operands[0], negated);
    const int second = count_alternatives(terms, term->operands[1], negated);
    return is_choice(term->kind, negated) ? first + second : first * second;
}

int expression_alternatives(const expression *condition)
{
    return count_alternatives(condition->terms, condition->n_terms - 1, false);
}

/* 'and', 'or' and 'not' are the least, the greatest and 1 - x, which serve for degrees as well. */
static void soften(expression_term *terms, int i, bool negated, int alternative)
{
    expression_term *term = &terms[i];
    if (term->kind == TERM_NOT) {
        soften(terms, term->operands[0], !negated, alternative);
        return;
    }
    if (term->kind < TERM_AND) {
        term->kind = TERM_SOFTLY_LESS;
        return;
    }
    const int of_first = count_alternatives(terms, term->operands[0], negated);
    if (is_choice(term->kind, negated)) {
        const bool second = alternative >= of_first;
        term->operands[!second] = term->operands[second];
        soften(terms, term->operands[0], negated, second ? alternative - of_first : alternative);
    } else {
        soften(terms, term->operands[0], negated, alternative % of_first);
        soften(terms, term->operands[1], negated, alternative / of_first);
    }
}

expression expression_soften(const expression *condition, int alternative)
{
    expression soft = *condition;
    soft.is_condition = false;
    soften(soft.terms, soft.n_terms - 1, false, alternative % expression_alternatives(condition));
    return soft;
}
