/* The vertices of the diagrams tell where a propagator can reach its pole. Where the limits that
 * the cuts plainly set do not rule that out, the cuts are shown points that lie there. */
#include "hard/divergence.h"

#include "hard/probe.h"

#include <stdio.h>
#include <string.h>

enum { INCOMING = 3, MAX_TEXT = 96 };

typedef struct {
    const integrand *f;
    const integrand_part *part;
    const mass2_range *ranges;
    bool tried[SINGULAR_SMALL + 1][1 << (MAX_LEGS - 2)];
    divergence_report *report;
} inspection;

/* As the process names the legs. Returns whether all are a j. */
static bool name_legs(const inspection *check, uint32_t legs, char text[MAX_TEXT])
{
    bool all_jets = !(legs & ~check->part->cuts.jets);
    for (int length = 0; legs; legs &= legs - 1) {
        const int label = process_leg(&check->f->parsed, __builtin_ctz(legs))->label;
        all_jets &= label_holds(label, PDG_GLUON);
        length += snprintf(text + length, MAX_TEXT - length, "%s%s", length ? ", " : "",
                           label_names[label]);
    }
    return all_jets;
}

static void append(char text[DIVERGENCE_MAX_TEXT], const char *addition)
{
    const size_t used = strlen(text);
    if (addition && !strstr(text, addition) && used + strlen(addition) + 2 < DIVERGENCE_MAX_TEXT)
        snprintf(text + used, DIVERGENCE_MAX_TEXT - used, "%s%s", used ? ", " : "", addition);
}

static void suggest_cut(inspection *check, singularity where, const char *names, bool all_jets)
{
    const cut_set *cuts = &check->part->cuts;
    const bool of_one = where.kind == SINGULAR_BEAM || where.kind == SINGULAR_SOFT;
    char condition[2 * MAX_TEXT] = "";
    if (where.mass > 0.0)
        snprintf(condition, sizeof condition, "\"abs(m(%s) - %g) > 10\"", names, where.mass);
    else if (all_jets && (check->f->pdf || where.kind == SINGULAR_BEAM ||
                          cuts->rules->pt_min > 0.0 || __builtin_popcount(cuts->jets) == 1))
        check->report->jets = "jets: {pt_min: 20, radius: 0.4}";
    else if (all_jets)
        check->report->jets = check->report->jets ? check->report->jets : "jets: {y_cut: 0.01}";
    else if (!of_one && where.legs & cuts->photons && where.legs & cuts->partons &&
             where.kind != SINGULAR_SMALL)
        check->report->isolation = "isolation: {radius: 0.4}";
    else
        snprintf(condition, sizeof condition, "\"%s(%s) > 10\"", of_one ? "pt" : "m", names);
    append(check->report->conditions, condition);
}

static void try_singularity(inspection *check, singularity where)
{
    bool *tried = &check->tried[where.kind][where.legs >> 2];
    if (*tried && where.kind != SINGULAR_BEAM && where.mass == 0.0)
        return;
    *tried = true;
    if ((where.kind == SINGULAR_SMALL && *check->report->finding) ||
        !probe_passes_cuts(check->f, &check->part->cuts, check->ranges, where))
        return;
    char names[MAX_TEXT] = "";
    suggest_cut(check, where, names, name_legs(check, where.legs, names));
    const char *how = where.kind == SINGULAR_BEAM   ? "runs along a beam"
                      : where.kind == SINGULAR_SOFT ? "is soft"
                      : where.mass == 0.0           ? "have a vanishing mass"
                                          : "come from a particle that has no width, as it is also "
                                            "in the final state or model.width says so";
    if (!*check->report->finding)
        snprintf(check->report->finding, sizeof check->report->finding, "%s %s", names, how);
}

static bool is_external(amplitude_line line)
{
    return (line.legs & (line.legs - 1)) == 0;
}

/* `emitted` is a massless final leg, `partner` another external leg, and `inner` the third line. */
static void try_emission(inspection *check, amplitude_line emitted, amplitude_line partner,
                         amplitude_line inner)
{
    const cut_set *cuts = &check->part->cuts;
    const int n_final = check->f->parsed.n_legs - 2;
    const bool has_pt = cuts_least_pt(cuts, emitted.legs) > 0.0;
    const bool is_boson = emitted.pdg == PDG_GLUON || emitted.pdg == PDG_PHOTON;
    const uint32_t pair = emitted.legs | partner.legs;
    if (partner.mass != inner.mass || is_external(inner))
        return;
    if (partner.mass == 0.0 && partner.legs & INCOMING && !has_pt)
        try_singularity(check, (singularity){SINGULAR_BEAM, emitted.legs, 0.0, partner.legs == 2});
    if (!(partner.legs & INCOMING) && check->ranges[pair >> 2].min > square(partner.mass))
        return;
    if (partner.mass == 0.0 && !(partner.legs & INCOMING) && (check->f->pdf || n_final > 2))
        try_singularity(check, (singularity){.kind = SINGULAR_MASS, .legs = pair});
    if (is_boson && !has_pt && (check->f->pdf || n_final > 2))
        try_singularity(check, (singularity){.kind = SINGULAR_SOFT, .legs = emitted.legs});
}

static void try_propagator(inspection *check, amplitude_line line)
{
    const uint32_t whole = process_final_legs(&check->f->parsed);
    if (is_external(line) || line.pdg == 0 || line.width > 0.0)
        return;
    if (line.mass == 0.0 && check->f->pdf && check->ranges[whole >> 2].min == 0.0)
        try_singularity(check, (singularity){.kind = SINGULAR_SMALL, .legs = whole});
    const mass2_range range = check->ranges[line.legs >> 2];
    if (line.legs & INCOMING ||
        (line.legs == whole && !check->f->pdf && check->f->beams.radiation_exponent == 0.0) ||
        square(line.mass) <= range.min * (1.0 + 1e-9) || square(line.mass) >= range.max)
        return;
    try_singularity(check, (singularity){SINGULAR_MASS, line.legs, line.mass, 0});
}

void divergence_check(const integrand *f, const integrand_part *part, const mass2_range *ranges,
                      divergence_report *report)
{
    inspection check = {.f = f, .part = part, .ranges = ranges, .report = report};
    const amplitude_info *info = amplitude_describe(part->amplitude);
    for (int i = 0; i < 6 * info->n_vertices; i++) {
        const amplitude_line *lines = info->vertices[i / 6].lines;
        const int a = i % 3, b = (a + 1 + i / 3 % 2) % 3;
        const amplitude_line emitted = lines[a], partner = lines[b], inner = lines[3 - a - b];
        if (is_external(emitted) && !(emitted.legs & INCOMING) && emitted.mass == 0.0 &&
            is_external(partner) && inner.pdg != 0)
            try_emission(&check, emitted, partner, inner);
    }
    for (int i = 0; i < 3 * info->n_vertices; i++)
        try_propagator(&check, info->vertices[i / 3].lines[i % 3]);
}

squall_status divergence_verdict(const settings *config, const divergence_report *report,
                                 squall_error *err)
{
    if (!*report->finding)
        return SQUALL_OK;
    char advice[DIVERGENCE_MAX_TEXT] = "";
    append(advice, report->jets);
    append(advice, report->isolation);
    const bool listed = *report->conditions;
    return settings_refuse(
        config, "process", err,
        "the cross section diverges without a cut where %s; add for example %s%s%s%s%s",
        report->finding, advice, *advice && listed ? ", " : "", listed ? "cuts: [" : "",
        report->conditions, listed ? "]" : "");
}
