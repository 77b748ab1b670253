#include "io/lhe/header.h"

#include "base/number.h"

enum { FIRST_LHAPDF_ID = 10000 }; /* lower numbers belong to PDFLIB or to the generator itself */

static squall_status read_beams(lhe_header *header, const standard_model *model,
                                const lhe_text *text, const char **at, squall_error *err)
{
    int pdg[2], group[2], set[2];
    double energy[2];
    for (int side = 0; side < 2; side++)
        TRY(lhe_read_integer(text, at, "a beam's particle code", &pdg[side], err));
    for (int side = 0; side < 2; side++)
        TRY(lhe_read_real(text, at, "a beam's energy", &energy[side], err));
    for (int side = 0; side < 2; side++)
        TRY(lhe_read_integer(text, at, "a PDF group", &group[side], err));
    for (int side = 0; side < 2; side++)
        TRY(lhe_read_integer(text, at, "a PDF set", &set[side], err));
    header->lhapdf_id = set[0] == set[1] && set[0] >= FIRST_LHAPDF_ID ? set[0] : 0;
    squall_error cause;
    if (beams_make(&header->beams, model, pdg, energy, &cause) != SQUALL_OK)
        return lhe_fault(text, *at, err, "%s", cause.message);
    return SQUALL_OK;
}

static squall_status read_processes(lhe_header *header, const lhe_text *text, const char *at,
                                    squall_error *err)
{
    bool all_ones = true; /* Sherpa's way of leaving the cross section to the weights */
    for (int i = 0; i < header->n_processes; i++) {
        lhe_process *process = &header->processes[i];
        double cross_section, error;
        at = lhe_next_row(at + strcspn(at, "\n"));
        TRY(lhe_read_real(text, &at, "a process's cross section", &cross_section, err));
        TRY(lhe_read_real(text, &at, "the error of a process's cross section", &error, err));
        TRY(lhe_read_real(text, &at, "a process's largest weight", &process->max_weight, err));
        TRY(lhe_read_integer(text, &at, "a process's number", &process->id, err));
        process->max_weight = fabs(process->max_weight);
        header->max_weight = max_of(header->max_weight, process->max_weight);
        header->cross_section += cross_section;
        header->cross_section_error = hypot(header->cross_section_error, max_of(error, 0.0));
        all_ones &= cross_section == 1.0 && error == 1.0;
    }
    header->has_cross_section = header->cross_section > 0.0 && !all_ones;
    return SQUALL_OK;
}

static squall_status read_init(lhe_header *header, arena *memory, const standard_model *model,
                               const lhe_text *text, const char *at, squall_error *err)
{
    at = lhe_next_row(at);
    TRY(read_beams(header, model, text, &at, err));
    TRY(lhe_read_integer(text, &at, "the weight strategy IDWTUP", &header->strategy, err));
    if (header->strategy == 0 || abs(header->strategy) > 4)
        return lhe_fault(text, at, err, "IDWTUP is %d; it must be 1 to 4 or -1 to -4",
                         header->strategy);
    header->strategy = abs(header->strategy);
    TRY(lhe_read_integer(text, &at, "the number of processes", &header->n_processes, err));
    if (header->n_processes < 1 || header->n_processes > LHE_MAX_PROCESSES)
        return lhe_fault(text, at, err, "the number of processes is %d; it must be 1 to %d",
                         header->n_processes, LHE_MAX_PROCESSES);
    header->processes = ARENA_NEW(memory, lhe_process, header->n_processes);
    return header->processes ? read_processes(header, text, at, err) : error_no_memory(err);
}

/* The value in a line "value = key ! comment" of MadGraph's run card; empty if there is none. */
static span run_card_value(const char *text, const char *key)
{
    for (const char *line = lhe_skip_space(text); *line;) {
        const char *start = line + strspn(line, "'\"");
        const span value = {start, strcspn(start, " \t\n='\"")};
        const char *equals = start + value.length + strspn(start + value.length, " \t'\"");
        if (*line != '#' && *equals == '=') {
            const char *name = equals + 1 + strspn(equals + 1, " \t");
            if (span_is((span){name, strcspn(name, " \t\n!#")}, key))
                return value;
        }
        line = lhe_skip_space(line + strcspn(line, "\n"));
    }
    return (span){"", 0};
}

double lhe_header_run_card_number(const lhe_header *header, const char *key)
{
    const char *at = run_card_value(header->text.start, key).start;
    double value;
    return number_read_real(&at, &value) ? value : 0.0;
}

static void read_run_card(lhe_header *header, const char *text)
{
    const span norm = run_card_value(text, "event_norm");
    header->weights_not_averaged = span_is(norm, "sum") || span_is(norm, "unity");
    header->made_for_mcatnlo = run_card_value(text, "parton_shower").length > 0;
    const double ickkw = lhe_header_run_card_number(header, "ickkw");
    if (ickkw > 0.0)
        header->merging = ickkw == 1.0 ? "MLM" : ickkw == 3.0 ? "FxFx" : "multi-jet";
    else if (lhe_header_run_card_number(header, "ktdurham") > 0.0 ||
             lhe_header_run_card_number(header, "ptlund") > 0.0)
        header->merging = "CKKW-L";
}

squall_status lhe_header_parse(lhe_header *header, arena *memory, const standard_model *model,
                               const lhe_text *text, squall_error *err)
{
    *header = (lhe_header){.text = *text};
    read_run_card(header, text->start);
    header->from_powheg =
        strstr(text->start, "generated with POWHEG") || strstr(text->start, "POWHEG-BOX");
    header->from_own_matching =
        strstr(text->start, "<squall") && strstr(text->start, "accuracy: 'nlo'");
    lhe_tag tag;
    for (const char *at = text->start; lhe_next_tag(at, &tag); at = tag.end)
        if (span_is(tag.name, "init"))
            return read_init(header, memory, model, text, tag.end, err);
    return lhe_fault(text, text->start, err, "there is no <init> block");
}

squall_status lhe_header_check_beams(const lhe_header *header, const lhe_header *first,
                                     squall_error *err)
{
    static const double ROUNDING = 1e-6;
    for (int side = 0; side < 2; side++) {
        const double energy = header->beams.p[side].e, expected = first->beams.p[side].e;
        if (header->beams.pdg[side] != first->beams.pdg[side] ||
            fabs(energy - expected) > ROUNDING * expected)
            return error_set(err, SQUALL_ERR_INPUT,
                             "%s has a beam of %d at %g GeV, where %s has %d at %g GeV",
                             header->text.path, header->beams.pdg[side], energy, first->text.path,
                             first->beams.pdg[side], expected);
    }
    return SQUALL_OK;
}
